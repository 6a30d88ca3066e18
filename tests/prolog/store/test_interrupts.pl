:- module(test_interrupts, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../support/programs').
:- use_module('../support/seeds').
:- use_module(workloads).

/** <module> Stopping long work, and what is left afterwards

Delays are in the working thread's CPU time, so a busy machine does not lengthen them.
*/

% longest_delay(:Goal, +Seconds, :Handler, -Delay) keeps signalling a thread to call Handler, until
% it has spent Seconds on Goal. Then it stops the thread, whose store must be right.
longest_delay(Goal, Seconds, Handler, Delay) :-
    thread_self(Me),
    thread_create(store_survives(( thread_send_message(Me, started), Goal )), Worker),
    thread_get_message(started),
    thread_statistics(Worker, cputime, Start),
    End is Start + Seconds,
    keep_signalling(Worker, End, Handler, 0, Delay),
    thread_signal(Worker, throw(stop)),
    thread_join(Worker).

keep_signalling(Worker, End, Handler, Longest0, Longest) :-
    thread_self(Me),
    thread_signal(Worker, answer(Me, Handler)),
    thread_statistics(Worker, cputime, Sent),
    thread_get_message(Me, answered(Handled, Outcome), [timeout(120)]),
    Outcome == true,
    Longest1 is max(Longest0, Handled - Sent),
    (   Handled < End
    ->  keep_signalling(Worker, End, Handler, Longest1, Longest)
    ;   Longest = Longest1
    ).

answer(Sender, Handler) :-
    statistics(cputime, Now),
    ( catch(Handler, _, fail) -> Outcome = true ; Outcome = false ),
    thread_send_message(Sender, answered(Now, Outcome)).

solve_something_else :-
    [A, B] ins 0..9,
    A + B #= 10,
    A * B #= 21,
    findall(A, label([A, B]), [3, 7]),
    once(label([A])).

% Many short searches, so that signals come between their calls to C.
short_searches :-
    length(Vars, 4),
    Vars ins 1..4,
    all_different(Vars),
    Vars = [First, Second|_],
    repeat,
    \+ ( \+ ( First + Second #< 3, label(Vars) ),
         aggregate_all(count, label(Vars), 24),
         aggregate_all(count, ( dif(First, 2), labeling([bisect], Vars) ), 18)
       ),
    !.

halts(Goal, Output) :-
    project_path('tests/prolog/store/workloads.pl', Workloads),
    format(atom(Text), '~k', [Goal]),
    swipl_arguments(['-g', Text, '-t', halt, Workloads], Arguments),
    program_output(path(swipl), Arguments, [], Output).

:- begin_tests(interrupts).

test(within_100_ms, [forall(workload(Name)), true(Delay < 0.1)]) :-
    fuzz_rounds(6, Rounds),
    Seconds is Rounds / 100,
    longest_delay(work(Name, 200), Seconds, true, Delay).

test(a_signal_may_solve_constraints,
     [forall(member(Goal, [work(one_propagation, 30), work(circuit, 30), short_searches]))]) :-
    longest_delay(Goal, 0.2, solve_something_else, _).

test(a_signal_may_move_the_stacks, [forall(member(Name, [large_integers, element]))]) :-
    longest_delay(work(Name, 30), 0.1, ( garbage_collect, trim_stacks ), _).

test(a_thread_may_exit_inside_a_search, Status == exited(done)) :-
    thread_create(work(circuit, 30), Worker),
    sleep(0.05),
    thread_signal(Worker, thread_exit(done)),
    thread_join(Worker, Status),
    garbage_collect_atoms.

test(halt_with_live_stores_threads_and_engines, Output == "") :-
    halts(( forall(member(Name, [one_propagation, circuit, described_engine]),
                   thread_create(work(Name, 30), _, [detached(true)])),
            engine_create(X, propdsl:( X in 1..9, label([X]) ), Engine),
            engine_next(Engine, _),
            propdsl:( [Y, Z] ins 1..9, Y #< Z, label([Y]) ),
            sleep(0.1),
            halt
          ),
          Output).

test(stores_outlive_the_unloading_of_the_library, Output == "") :-
    halts(( thread_create(propdsl:( _ in 1..9 ), Thread),
            thread_join(Thread),
            propdsl_foreign:core_handle(Handle),
            close_shared_object(Handle),
            garbage_collect_atoms
          ),
          Output).

:- end_tests(interrupts).
