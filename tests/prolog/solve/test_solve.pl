:- module(test_solve, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/solve)).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(time), [call_with_time_limit/2]).

/** <module> fd_solve/3, as a program uses it
*/

strategy(Name) :-
    member(Name, [auto, learning, depth_first, neighbourhood, cores]).

%   A ruler whose marks have distinct distances. Twelve marks are beyond a quick proof.

ruler(Count, Marks, Length) :-
    length(Marks, Count),
    Most is Count ^ 2 + 30,
    Marks ins 0..Most,
    Marks = [0|_],
    chain(Marks, #<),
    last(Marks, Length),
    distances(Marks, Distances),
    all_different(Distances).

distances([], []).
distances([X|Xs], All) :-
    foldl(distance(X), Xs, All, Rest),
    distances(Xs, Rest).

distance(X, Y, [D|Ds], Ds) :-
    D #= Y - X.

%   No solution, and no short proof of that.

crowded(Xs) :-
    length(Xs, 16),
    Xs ins 1..30,
    apart(Xs, 2).

apart([], _).
apart([X|Xs], Gap) :-
    maplist(apart(Gap, X), Xs),
    apart(Xs, Gap).

apart(Gap, X, Y) :-
    abs(X - Y) #>= Gap.

%   Three pigeons in two holes, which propagation does not notice, unless Y is Key.

only_search_refutes(Y, Key) :-
    Pigeons = [A, B, C],
    Pigeons ins 1..3, A #\= B, B #\= C, A #\= C,
    Y #\= Key #==> A #< 3 #/\ B #< 3 #/\ C #< 3.

record(Log, Item) :-
    arg(1, Log, Items),
    nb_setarg(1, Log, [Item|Items]).

:- dynamic heard/1.
:- multifile user:message_hook/3.

user:message_hook(propdsl(solving(_, _, _, _)), information, Lines) :-
    with_output_to(string(Text), print_message_lines(current_output, '', Lines)),
    assertz(heard(Text)).

:- begin_tests(solve).

test(finds_the_optimum, [forall(strategy(S)), Got == optimal-25-25]) :-
    ruler(7, Marks, Length),
    fd_solve(Marks, [minimize(Length), strategy(S), bound(Bound)], Status),
    Got = Status-Length-Bound.

test(finds_a_solution, [forall(strategy(S)), Status == feasible]) :-
    ruler(6, Marks, _),
    fd_solve(Marks, [strategy(S)], Status),
    ground(Marks).

test(binds_nothing_without_a_solution, [forall(strategy(S)), Got == infeasible-(1..2)]) :-
    [X, Y, Z] ins 1..2, X #\= Y, Y #\= Z, X #\= Z,
    fd_solve([X], [strategy(S), maximize(Y)], Status),
    fd_dom(X, Domain),
    Got = Status-Domain.

test(binds_only_vars_and_objectives, X-Y-Domain == 1-3-(2..5)) :-
    [X, Y] ins 1..3, Z in 0..5, Z #> X,
    fd_solve([X], [minimize(X - Y)], optimal),
    fd_dom(Z, Domain).

test(takes_integers_and_no_variables, Got == feasible-optimal-7) :-
    fd_solve([1, 2], [], First),
    fd_solve([], [minimize(3 + 4), bound(Bound)], Second),
    Got = First-Second-Bound.

test(later_objectives_break_ties, [forall(strategy(S)), Got == optimal-[2, 7, 0]-9]) :-
    Vars = [X, Y, Z], Vars ins 0..7, X + Y + Z #=< 9,
    fd_solve(Vars, [maximize(X + Y + Z), minimize(Z), maximize(Y), bound(Bound), strategy(S)],
             Status),
    Got = Status-Vars-Bound.

test(an_undefined_objective_has_no_solution, Status == infeasible) :-
    X in 0..3,
    fd_solve([X], [minimize(X // 0)], Status).

test(each_reported_solution_is_better, forall(strategy(S))) :-
    ruler(7, Marks, Length),
    Log = log([]),
    fd_solve(Marks, [minimize(Length), on_solution(record(Log, Length)), strategy(S)], optimal),
    arg(1, Log, [25|Earlier]),
    sort([25|Earlier], [25|Earlier]).

test(a_failing_report_does_no_harm, Length == 11) :-
    ruler(5, Marks, Length),
    fd_solve(Marks, [minimize(Length), on_solution(fail)], optimal).

test(an_exception_of_the_report_passes, throws(stop)) :-
    ruler(5, Marks, Length),
    fd_solve(Marks, [minimize(Length), on_solution(throw(stop)), threads(2)], _).

test(a_hint_comes_first, [forall(strategy(S)), Marks == [0, 3, 10, 30, 55]]) :-
    ruler(5, Marks, _),
    pairs_keys_values(Hints, Marks, [0, 3, 10, 30, 55]),
    fd_solve(Marks, [hint(Hints), strategy(S)], feasible).

test(wrong_hints_do_no_harm, [forall(strategy(S)), Length == 17]) :-
    ruler(6, Marks, Length),
    Marks = [_, A, B, C|_],
    Huge is 2^80,
    fd_solve(Marks, [hint([A-1, B-2, C-Huge, _-4, 5-6, A-9]), minimize(Length), strategy(S)],
             optimal).

test(a_limit_leaves_the_best_solution,
     forall(( strategy(S), member(Limit, [work_limit(600), time_limit(0.2)]), S \== cores ))) :-
    ruler(13, Marks, Length),
    fd_solve(Marks, [minimize(Length), Limit, bound(Bound), strategy(S)], Status),
    (   Status == unknown
    ->  Limit = time_limit(_)
    ;   Status == feasible, ground(Marks), Bound =< 106, Length >= 106
    ).

test(a_limit_may_come_before_any_solution,
     [ forall(( strategy(S), member(Limit, [work_limit(0), work_limit(200), time_limit(0.02)]) )),
       Status == unknown ]) :-
    crowded(Xs),
    fd_solve(Xs, [Limit, strategy(S)], Status),
    maplist(var, Xs).

test(work_repeats_exactly, First == Second) :-
    findall(Marks, ( between(1, 2, _), ruler(12, Marks, Length),
                     fd_solve(Marks, [minimize(Length), work_limit(4000), seed(7)], feasible) ),
            [First, Second]).

test(an_outer_time_limit_passes,
     [ forall(member(Options, [[], [threads(3)], [strategy(depth_first)]])),
       throws(time_limit_exceeded) ]) :-
    crowded(Xs),
    call_with_time_limit(0.05, fd_solve(Xs, Options, _)).

test(progress_shows_objective_bound_and_gap, setup(retractall(test_solve:heard(_)))) :-
    ruler(12, Marks, Length),
    fd_solve(Marks, [minimize(Length), work_limit(1500), progress(0)], feasible),
    once(( heard(Text), forall(member(Word, ["objective", "bound", "gap"]),
                               sub_string(Text, _, _, _, Word)) )).

test(a_heap_limit_is_kept, [ setup(set_prolog_flag(propdsl_heap_limit, 1_500_000)),
                             cleanup(set_prolog_flag(propdsl_heap_limit, 0)),
                             throws(error(resource_error(_), _)) ]) :-
    crowded(Xs),
    fd_solve(Xs, [strategy(learning), work_limit(100000)], _).

test(large_integers, [forall(( strategy(S), member(Bits, [36, 40, 62, 100]) )), X-Y == Low-High]) :-
    Low is 2^Bits + 1,
    High is 2^Bits + 3,
    [X, Y] ins Low..High, X #\= Y,
    fd_solve([X, Y], [minimize(X - Y), strategy(S)], optimal).

test(an_optimum_beyond_the_learners_limit, X == 1000000000000000) :-
    X in 0..1000000000000000, X mod 2 #= 0,
    fd_solve([X], [maximize(X)], optimal).

test(a_large_coefficient, X-Y == 1-0) :-
    [X, Y] ins 0..1, 2^70 * X + 2^69 * Y #=< 2^70,
    fd_solve([X, Y], [maximize(3 * X + 2 * Y)], optimal).

test(infinite_domains, [forall(strategy(S)), X-Y == 6-7]) :-
    X #> 5, Y #> X,
    fd_solve([X, Y], [minimize(X + Y), strategy(S)], optimal).

test(an_unconstrained_variable_gets_a_modest_value, X-Status == 0-feasible) :-
    fd_solve([X], [], Status).

test(a_solution_far_out, X == 100000000000001) :-
    X #> 10^14,
    fd_solve([X], [minimize(X)], optimal).

test(an_endless_objective, throws(error(propdsl(unbounded_objective), _))) :-
    X #> 0,
    fd_solve([X], [maximize(X)], _).

test(frozen_goals_count, [forall(strategy(S)), X-Y == 4-2]) :-
    [X, Y] ins 0..5,
    freeze(X, ( X mod 2 =:= 0, Y #= X // 2 )),
    fd_solve([X, Y], [maximize(X + Y), strategy(S)], optimal).

test(a_settled_objective_cuts_nothing_off, [forall(strategy(S)), X-Y == 0-1]) :-
    [X, Y] ins 0..1,
    only_search_refutes(Y, 1),
    fd_solve([X, Y], [minimize(X), minimize(Y), strategy(S)], optimal).

test(posting_an_objective_cuts_nothing_off, [forall(strategy(S)), Status == infeasible]) :-
    Y in 0..1,
    only_search_refutes(Y, 0),
    fd_solve([Y], [minimize(5 // Y), strategy(S)], Status).

test(leaving_the_learners_range_cuts_nothing_off, Y == 0) :-
    Y in 0 \/ 1000000000000000,
    only_search_refutes(Y, 0),
    fd_solve([Y], [maximize(Y)], optimal).

test(what_a_frozen_goal_constrains_is_searched,
     [ forall(( member(Age, [old, new]),
                member(Options-X, [[]-_, [minimize(X)]-X, [minimize(0), minimize(X)]-X]) )),
       X == 1 ]) :-
    X in 0..1,
    (   Age == old
    ->  Y in 0..1, only_search_refutes(Y, 1), freeze(X, X = Y)
    ;   freeze(X, only_search_refutes(X, 1))
    ),
    fd_solve([X], Options, _).

test(a_tie_break_that_wakes_a_goal_searches_its_constraints, X == 0) :-
    X in 0..1,
    freeze(X, only_search_refutes(X, 0)),
    fd_solve([X], [minimize(0), maximize(X)], optimal).

test(each_choice_of_a_frozen_goal_counts, X-Y == 0-3) :-
    X in 0..1, Y in 0..9,
    freeze(X, member(Y, [7, 3, 5])),
    fd_solve([X], [minimize(X), minimize(Y)], optimal).

test(a_frozen_goal_does_not_draw_in_other_problems, Status == optimal) :-
    only_search_refutes(0, 1),
    X in 0..3,
    freeze(X, true),
    fd_solve([X], [maximize(X)], Status).

test(a_vast_range_with_a_frozen_goal, X == 1000000000000000) :-
    [X, Y] ins 0..1000000000000000, X #= Y + 1,
    freeze(X, true),
    fd_solve([Y, X], [maximize(X)], optimal).

test(plain_search_gives_up_a_wrong_hint, Status-B == feasible-0) :-
    length(Xs, 14), Xs ins 1..14, B in 0..1,
    all_different(Xs),
    Most #= 14 - B,
    maplist(#>=(Most), Xs),
    fd_solve([B|Xs], [hint([B-1]), strategy(depth_first), work_limit(5000)], Status).

test(a_hint_on_another_variable_is_left_alone, Status == feasible) :-
    [X, Y] ins 0..3,
    freeze(Y, throw(woken)),
    fd_solve([X], [hint([Y-1]), strategy(depth_first)], Status).

test(a_short_task_passes_a_long_obstacle,
     [ forall(member(Sense-End, [minimize-0, maximize-9999999999])), A-B == End-End ]) :-
    Starts = [A, B, C, D],
    Starts ins 0..9999999999,
    cumulative([ task(A, 3000000000, _, 1, _), task(B, 3000000000, _, 1, _),
                 task(C, 1, _, 1, _), task(D, 1, _, 1, _) ], [limit(2)]),
    Objective =.. [Sense, A + B],
    fd_solve(Starts, [Objective, hint([A-End, B-End]), strategy(learning)], optimal).

test(posting_an_objective_may_wake_a_goal_with_choices, Got == optimal-9-9) :-
    X in 0..9, Y in 0..1,
    freeze(Y, ( X #< 3 ; X #> 6 )),
    fd_solve([X], [maximize(X // Y), bound(Bound)], Status),
    Got = Status-X-Bound.

test(a_copy_is_solved_alone, Got == 11-true) :-
    ruler(5, Marks, Length),
    copy_term(Marks-Length, Copies-Shortest),
    fd_solve(Copies, [minimize(Shortest)], optimal),
    ( var(Length) -> Got = Shortest-true ; Got = bound ).

test(a_clique_of_disequalities_is_counted, Status == infeasible) :-
    length(Xs, 16), Xs ins 1..15,
    findall(I-K, ( between(1, 16, I), between(1, I, K), K < I ), Pairs),
    Term =.. [xs|Xs],
    maplist(differ(Term), Pairs),
    fd_solve(Xs, [work_limit(10)], Status).

test(bad_input, [forall(bad(Vars, Options, Error)), throws(error(Error, _))]) :-
    fd_solve(Vars, Options, _).

:- end_tests(solve).

differ(Term, I-K) :-
    arg(I, Term, X),
    arg(K, Term, Y),
    X #\= Y.

bad(_, [], instantiation_error).
bad([a], [], type_error(integer, a)).
bad([], foo, type_error(list, foo)).
bad([], [_], instantiation_error).
bad([], [ff], domain_error(fd_solve_option, ff)).
bad([], [strategy(best)], domain_error(fd_solve_strategy, best)).
bad([], [seed(1), seed(2)], domain_error(consistent_fd_solve_options, _)).
bad([], [seed(1), seed(1)], domain_error(nonrepeating_fd_solve_options, _)).
bad([], [time_limit(-1)], type_error(_, -1)).
bad([], [work_limit(a)], type_error(_, a)).
bad([], [threads(0)], type_error(_, 0)).
bad([], [hint([a])], type_error(pair, a)).
bad([], [hint([_-a])], type_error(integer, a)).
bad([], [hint([_-_])], instantiation_error).
bad([], [on_solution(3)], type_error(callable, 3)).
bad([], [minimize(cost)], domain_error(clpfd_expression, cost)).
