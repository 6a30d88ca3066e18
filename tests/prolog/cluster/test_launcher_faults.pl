:- module(test_launcher_faults, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/solve)).
:- use_module(library(propdsl/support/foreign), [core_file/1]).
:- use_module(library(filesex), [link_file/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(ranks).
:- use_module('../support/programs').
:- use_module('../support/queens', [queens/2]).

% Starts early: it mostly waits for launchers.
% Not under sanitizers: it is about processes, and test_launcher.pl runs the same C.

:- dynamic warned/1, on_progress/1.
:- multifile user:message_hook/3.

user:message_hook(error(propdsl(launcher(Cause)), _), warning, _) :-
    assertz(warned(Cause)).
user:message_hook(propdsl(progress(_, _, _, _)), information, _) :-
    forall(retract(on_progress(Goal)), Goal).

%   Runs a goal on the Marks of a long ruler in another swipl.
in_child(Environment, Goal, Marks-Length, Status, Output) :-
    project_path('tests/prolog/cluster/ranks.pl', Ranks),
    format(string(Text), '~k', [( ruler(14, Marks, Length), Goal )]),
    swipl_arguments(['-g', 'use_module(library(propdsl/solve))', '-g', Text, '-t', halt, Ranks],
                    Arguments),
    run_program(path(swipl), Arguments, [environment(Environment)], Status, Output).

:- begin_tests(launcher_faults).

test(a_death_leaves_the_best_solution_and_a_warning,
     [forall(member(Whom, [rank, launcher])), Status == feasible]) :-
    ruler(14, Marks, Length),
    watched(Launcher, Watch,
            fd_solve(Marks, [Launcher, minimize(Length), on_solution(kill_one(Watch, Whom))],
                     Status)),
    ground(Marks),
    once(retract(test_launcher_faults:warned(ended(_, _, _)))).

test(the_death_of_a_rank_gives_no_count, Error = propdsl(launcher(ended(_, exit(_), _)))) :-
    queens(30, Queens),
    watched(Launcher, Watch,
            ( assertz(test_launcher_faults:on_progress(kill_one(Watch, rank))),
              catch(fd_count(Queens, [Launcher, progress(0)], _), error(Error, _), true) )),
    nonvar(Error).

test(an_exception_stops_the_ranks, Ball == enough) :-
    queens(30, Queens),
    watched(Launcher, Watch,
            ( thread_create(( await_ranks(Watch), sleep(0.3), thread_signal(main, throw(enough)) ),
                            Thread),
              catch(fd_count(Queens, [Launcher], _), Ball, true),
              thread_join(Thread) )).

test(a_limit_stops_the_ranks, [forall(member(Limit, [time_limit(0.5), work_limit(500)]))]) :-
    ruler(14, Marks, Length),
    watched(Launcher, _, fd_solve(Marks, [Launcher, minimize(Length), Limit], Status)),
    memberchk(Status, [feasible, unknown]).

test(the_end_of_the_caller_stops_the_ranks,
     [ forall(member(End-Expected,
                     [ halt(7)-exit(7),
                       ( current_prolog_flag(pid, Pid), process_kill(Pid, kill) )-killed(9) ])),
       Status == Expected ]) :-
    watched(Launcher, _,
            in_child([], fd_solve(Marks, [Launcher, minimize(Length), on_solution(End)], _),
                     Marks-Length, Status, _)).

test(a_launcher_that_stalls_keeps_the_time_limit, Status == unknown) :-
    queens(40, Queens),
    script('printf Waiting; exec sleep 600', Launcher),
    call_with_time_limit(100, fd_solve(Queens, [Launcher, time_limit(0.3)], Status)).

fault('exit 0', ended(sh, exit(0), "")).
fault('echo "propdsl_report(2,unsolvable)."', garbled(sh)).
fault('printf "propdsl_report(1,unsolvable)"', ended(sh, exit(0), "")).
fault('echo "propdsl_report(1,counted(12"', garbled(sh)).
fault('printf "propdsl_report(1,started).\\n%s\\n" "propdsl_report(1,started)."', garbled(sh)).
fault('head -c 100 | mpirun -n 2 "$0"', refused(damaged)).
fault('{ dd bs=8 count=1; dd bs=8 count=1 >&2; printf 12345678; cat; } | mpirun -n 2 "$0"',
      refused(other_build)).

test(no_answer_without_a_sound_report,
     [forall(fault(Script, Cause)), error(propdsl(launcher(Cause)))]) :-
    queens(6, Queens),
    script(Script, Launcher),
    fd_solve(Queens, [Launcher], _).

test(a_build_without_mpi_says_what_to_install) :-
    core_file(Core),
    with_scratch_directory(Folder,
                           ( file_base_name(Core, Base),
                             atomic_list_concat([Folder, Base], /, Copy),
                             link_file(Core, Copy, symbolic),
                             Goal = fd_count(Marks, [launcher([true])], _),
                             in_child(['PROPDSL_BUILD'=Folder], Goal, Marks-_, _, Output) )),
    once(sub_string(Output, _, _, _, "apt-get install libopenmpi-dev")).

:- end_tests(launcher_faults).
