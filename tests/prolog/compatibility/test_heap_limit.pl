:- module(test_heap_limit, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/diagnose)).
:- use_module(library(propdsl/engine)).
:- use_module(library(propdsl/solve)).

%   Each Goal runs in a thread of its own, which starts with an empty heap.

outcome(Megabytes, Goal, Outcome) :-
    Bytes is Megabytes << 20,
    thread_create(( set_prolog_flag(propdsl_heap_limit, Bytes), Goal ), Thread),
    thread_join(Thread, Status),
    ( Status = exception(error(Formal, _)) -> Outcome = Formal ; Outcome = Status ).

%   The upper bound of each X takes half a megabyte of the C heap, and nothing on the stacks.

hold(Count) :-
    Exponent in 0..4_000_000,
    Large #= 1 << Exponent,
    length(Xs, Count),
    maplist(#>=(Large), Xs).

nested(0) :- !.
nested(Depth) :-
    Below is Depth - 1,
    with_engine(default, ( hold(8), nested(Below) )).

%   The learner has a literal for each value, and the store one bit.

permutation(Vars) :-
    length(Vars, 300),
    Vars ins 1..300,
    all_different(Vars).

learns(solve) :-
    permutation(Vars),
    fd_solve(Vars, [strategy(learning)], feasible).
learns(diagnose) :-
    permutation(Vars),
    \+ fd_conflict([], Vars, _).

:- begin_tests(heap_limit).

test(a_store_stays_within_the_limit, Outcomes == [resource_error(memory), true, true]) :-
    findall(Outcome, ( member(Limit, [16, 256, 0]), outcome(Limit, hold(60), Outcome) ), Outcomes).

test(the_stores_of_a_thread_count_together, Outcomes == [true, resource_error(memory)]) :-
    findall(Outcome, ( member(Depth, [1, 8]), outcome(24, nested(Depth), Outcome) ), Outcomes).

test(abandoned_stores_do_not_count, Outcome == true) :-
    outcome(24, forall(between(1, 12, _), nested(1)), Outcome).

test(the_learner_stays_within_the_limit,
     [forall(member(How, [solve, diagnose])), Outcomes == [true, resource_error(memory), true]]) :-
    findall(Outcome,
            ( member(Limit-Goal, [2-permutation(_), 2-learns(How), 512-learns(How)]),
              outcome(Limit, Goal, Outcome)
            ),
            Outcomes).

test(constraints_outlive_the_error, Outcome == true) :-
    outcome(16,
            ( X #< Y,
              catch(( hold(60), fail ), error(resource_error(memory), _), true),
              Y in 0..5,
              fd_sup(X, 4)
            ),
            Outcome).

:- end_tests(heap_limit).
