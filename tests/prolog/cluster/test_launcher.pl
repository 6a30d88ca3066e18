:- module(test_launcher, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/flatzinc/command_line), [parse_command_line/2]).
:- use_module(library(propdsl/globals), [bin_packing/3]).
:- use_module(library(propdsl/indexicals), [use_indexicals/1]).
:- use_module(library(propdsl/solve)).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(library(sandbox), [safe_goal/1]).
:- use_module(library(propdsl/sandbox/policy), []).
:- use_module(ranks).
:- use_module('../flatzinc/flatzinc', [flatzinc_solutions/4]).
:- use_module('../flatzinc/minizinc', [with_text_file/4]).
:- use_module('../search/random_searches', [each_differs/1, random_options/2, random_program/3]).
:- use_module('../support/queens', [queens/2]).
:- use_module('../support/seeds', [for_each_seed/2]).

% Starts early: it mostly waits for launchers.

% Whatever reaches this launcher ends in an error.
unused(launcher([false])).

:- dynamic seen/1.

note(Value) :-
    assertz(seen(Value)).

:- begin_tests(launcher).

test(better_solutions_come_back_and_the_last_is_proved, Status-Length-Bound == optimal-25-25) :-
    mpirun(3, Launcher),
    ruler(7, Marks, Length),
    fd_solve(Marks, [ Launcher, threads(2), minimize(Length), bound(Bound),
                      on_solution(note(Length)) ], Status),
    findall(Seen, retract(test_launcher:seen(Seen)), Lengths),
    sort(0, @>, Lengths, Lengths),
    last(Lengths, 25).

% Rank 9 is two links away from rank 0.
test(a_refutation_on_a_tree_of_ranks, Status == infeasible) :-
    mpirun(10, Launcher),
    length(Pigeons, 6),
    Pigeons ins 1..5,
    each_differs(Pigeons),
    fd_solve(Pigeons, [Launcher], Status).

test(a_count_that_is_shared_out_and_large, Count =:= 14200 * 10^30) :-
    mpirun(3, Launcher),
    queens(12, Queens),
    length(Digits, 30),
    Digits ins 0..9,
    term_variables(Queens-Digits, Vars),
    fd_count(Vars, [Launcher], Count).

test(random_programs_count_and_solve_as_they_do_here) :-
    mpirun(2, Launcher),
    for_each_seed(2, ( once(( repeat,
                              random_program(Vars, _, Goals),
                              random_options(Vars, [Selection, Order, Branching]),
                              maplist(call, Goals) )),
                       fd_count(Vars, [], Count),
                       fd_count(Vars, [Launcher, Selection, Order, Branching], Count),
                       Vars = [X, Y, Z|_],
                       findall(Status-Bound,
                               ( member(Where, [[], [Launcher]]),
                                 fd_solve(Vars, [maximize(X*Y - Z), bound(Bound)|Where], Status) ),
                               [Here, Away]),
                       Here =@= Away )).

test(indexicals_of_the_library_and_of_the_user_go_along, Count == Expected) :-
    with_text_file("def GAP(vint X, vint Y){ checker{ val(X) + 1 <= val(Y) }
                    propagator{ X in inf .. max(Y) - 1; Y in min(X) + 1 .. sup; } }",
                   idx, File, use_indexicals(File)),
    Bins = [A, B, _, _],
    Bins ins 1..3,
    Loads = [_, _, _],
    Loads ins 0..5,
    bin_packing(Bins, [1, 2, 3, 4], Loads),
    Gap =.. [gap, A, B],
    call(Gap),
    fd_count(Bins, [], Expected),
    mpirun(2, Launcher),
    fd_count(Bins, [Launcher], Count).

test(a_model_larger_than_a_pipe_passes_a_launcher_that_labels_lines, Status == feasible) :-
    queens(40, Queens),
    script('echo Welcome; sleep 0.2; exec mpirun -n 2 --tag-output "$0"', Launcher),
    fd_solve(Queens, [Launcher], Status),
    ground(Queens).

test(flatzinc_has_a_flag, Best-Status == [1]-Complete) :-
    parse_command_line(['--launcher', 'mpirun  -n 2', file], solve(_, Options)),
    Options == [launcher(["mpirun", "-n", "2"])],
    Text = "var 1..9: x :: output_var;
            solve :: warm_start([x], [5]) minimize x;",
    flatzinc_solutions(Text, [], _, Complete),
    flatzinc_solutions(Text, Options, [Best], Status),
    unused(Unused),
    catch(( flatzinc_solutions(Text, [Unused], _, _), fail ), error(propdsl(launcher(_)), _), true).

test(goals_of_other_libraries_keep_the_search_here, Count-X-Status == 4-8-optimal) :-
    unused(Launcher),
    X in 1..9,
    freeze(X, X mod 2 =:= 0),
    fd_count([X], [Launcher], Count),
    fd_solve([X], [Launcher, maximize(X)], Status).

test(large_integers_keep_the_search_here, Count-X-Status == 3-3-optimal) :-
    unused(Launcher),
    X in 1..9,
    Y #= X * 2^70,
    Y #=< 3 * 2^70,
    fd_count([X], [Launcher], Count),
    fd_solve([X], [Launcher, maximize(X)], Status).

test(nothing_to_search_starts_nothing, Count == 1) :-
    unused(Launcher),
    fd_count([1, 2], [Launcher], Count).

test(words_reach_no_shell, Complaint == "$HOME; `id` *|two words|8|") :-
    X in 1..2,
    Words = [sh, '-c', 'printf "%s|" "$0" "$1" "$2" >&2', '$HOME; `id` *', "two words", 8],
    catch(fd_count([X], [launcher(Words)], _),
          error(propdsl(launcher(ended(sh, exit(0), Complaint))), _), true).

bad_words(_, instantiation_error).
bad_words([mpirun|_], instantiation_error).
bad_words([mpirun, _], instantiation_error).
bad_words('mpirun -n 8', type_error(list, _)).
bad_words([], domain_error(non_empty_list, _)).
bad_words([mpirun, -n], type_error(atomic, _)).
bad_words([mpirun, 'a\0\b'], domain_error(launcher_word, _)).
bad_words(['no such launcher'], propdsl(launcher(not_found(_)))).

test(bad_words, [forall(( bad_words(Words, Error), member(Name, [fd_solve, fd_count]) )),
                 error(Error)]) :-
    call(Name, [], [launcher(Words)], _).

test(two_launchers, error(domain_error(consistent_labeling_options, _))) :-
    fd_count([], [launcher([true]), launcher([false])], _).

test(the_sandbox_refuses_it, [ forall(member(Name, [fd_solve, fd_count])),
                               error(permission_error(call, sandboxed, launcher(_))) ]) :-
    Goal =.. [Name, [], [launcher([true])], _],
    safe_goal(test_launcher:Goal).

:- end_tests(launcher).
