:- module(test_optimisation, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2, random_permutation/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module('../support/enumeration', [value/2]).
:- use_module(labeling_models).
:- use_module('../support/peer').
:- use_module('../support/seeds').

/** <module> Labeling with objectives: order, time limits and progress reports
*/

random_objectives(Vars, Objectives) :-
    random_between(1, 3, Count),
    length(Objectives, Count),
    maplist(random_objective(Vars), Objectives).

random_objective(Vars, Objective) :-
    random_permutation(Vars, [X, Y|_]),
    random_member(Expression, [X, X, X + Y, X - Y, abs(X - Y), max(X, Y), 3]),
    random_member(Objective, [min(Expression), max(Expression)]).

% With one variable for an objective, both libraries still prune alike once it is fixed.
same_order(alike) :-
    random_model(alike, Vars, Model, _),
    random_permutation(Vars, [X, Y|_]),
    random_member(Objectives, [[min(X)], [max(X)], [max(X), min(Y)]]),
    random_member(Selection, [ff, min, max]),
    same_order(Model, Vars, Selection, Objectives).
same_order(any) :-
    random_model(any, Vars, Model, _),
    random_objectives(Vars, Objectives),
    same_order(Model, Vars, leftmost, Objectives).

same_order(Model, Vars, Selection, Objectives) :-
    findall(Strategy, clpfd_strategy(Selection, Strategy), Strategies),
    random_member(Chosen, Strategies),
    append(Chosen, Objectives, Options),
    same_as_clpfd(Vars, ( Model, labeling(Options, Vars) )).

better_come_first :-
    random_model(any, Vars, Model, Solutions),
    random_objectives(Vars, Objectives),
    random_strategy(_, Strategy),
    append(Objectives, Strategy, Options),
    random_member(Observed, Vars),
    ( maybe(0.3) -> Observer = freeze(Observed, true) ; Observer = true ),
    findall(Costs-Vars,
            ( Model, Observer, labeling(Options, Vars), maplist(cost, Objectives, Costs) ),
            Answers),
    keysort(Answers, Answers),
    findall(Solution, member(_-Solution, Answers), Found),
    msort(Found, Solutions).

cost(min(Expression), Cost) :- value(Expression, Cost).
cost(max(Expression), Cost) :- value(-Expression, Cost).

% A goal that wakes on one variable chooses the value of another, in some order.
frozen_choices_keep_the_order :-
    random_model(any, Vars, Model, Solutions),
    random_objectives(Vars, Objectives),
    random_strategy(_, Strategy),
    append(Objectives, Strategy, Options),
    random_permutation(Vars, [X, Y|_]),
    findall(Y, member(Vars, Solutions), Repeated),
    sort(Repeated, Rising),
    random_permutation(Rising, Values),
    findall(Costs-Vars,
            ( Model,
              ( var(X) -> freeze(X, member(Y, Values)) ; true ),
              labeling(Options, Vars),
              maplist(cost, Objectives, Costs)
            ),
            Answers),
    keysort(Answers, Answers),
    findall(Solution, member(_-Solution, Answers), Found),
    msort(Found, Solutions).

creeping([A, B], A #\= B, [max(A + B)], [[N1, N], [N, N1]], N) :- N1 is N - 1.
creeping([A, B], A #\= B, [down, min(A + B)], [[1, 0], [0, 1]], _).
creeping([A, B], A #\= B, [ff, bisect, max(A + B)], [[N1, N], [N, N1]], N) :- N1 is N - 1.
creeping([A, B], A #> B, [enum, max(B), min(A)], [[N, N1], [N1, N2]], N) :-
    N1 is N - 1, N2 is N - 2.
creeping([A, B], freeze(B, true), [max(min(A, 777777)), max(B)], [[777777, N], [777778, N]], N).

% A time limit that expires at a known node: the one where X is bound to Value.
expires_at(X, Value) :-
    freeze(X, ( X == Value -> throw(time_limit_exceeded) ; true )).

% Solutions with a spare hole are found at once, and plain search never proves that one is needed.
pigeons(Count, Vars, Highest) :-
    length(Vars, Count),
    Vars ins 1..Count,
    all_different(Vars),
    maplist(#>=(Highest), Vars),
    Highest #=< Count.

:- thread_local reported/3.
:- multifile user:message_hook/3.

user:message_hook(propdsl(progress(_, Nodes, Failures, Best)), information, _) :-
    assertz(reported(Nodes, Failures, Best)).

reports(Goal, Reports) :-
    forall(Goal, true),
    findall(report(Nodes, Failures, Best), retract(reported(Nodes, Failures, Best)), Reports).

:- begin_tests(optimisation).

test(solutions_come_in_the_order_of_clpfd, forall(member(Kind, [alike, any]))) :-
    for_each_seed(25, same_order(Kind)).

test(every_strategy_gives_better_solutions_first) :-
    for_each_seed(150, better_come_first).

test(the_choices_of_a_frozen_goal_are_ordered_together, all(X-Y == [0-1, 0-0, 1-1, 1-0])) :-
    [X, Y] ins 0..1,
    freeze(X, ( Y = 0 ; Y = 1 )),
    labeling([min(X), max(Y)], [X, Y]).

test(a_choice_that_the_objective_itself_wakes_is_ordered_too, all(X-Y == [1-2, 1-1, 1-0])) :-
    X in 0..1,
    Y in 0..2,
    freeze(X, member(Y, [1, 0, 2])),
    labeling([max(Y // X)], [X, Y]).

test(better_solutions_come_first_under_frozen_choices) :-
    for_each_seed(100, frozen_choices_keep_the_order).

test(an_objective_may_creep_over_a_vast_range,
     [ forall(( member(N, [1000000000, 0x40000000000000000]),
                creeping(Vars, Constraint, Options, Expected, N) )),
       Found == Expected
     ]) :-
    Vars ins 0..N,
    call(Constraint),
    findall(Vars, limit(2, labeling(Options, Vars)), Found).

test(odd_objectives_are_treated_as_in_clpfd) :-
    forall(member(Goal-Options, [ true-[min(Y)], (Y #> X)-[min(Y)], (Y #= 2*X)-[max(Y)],
                                  true-[min(6 // X)], true-[min(X), max(Y)], (X #> 5)-[min(X)],
                                  true-[max(X * 2^100)], true-[min(X), upto_in] ]),
           same_as_clpfd(X, ( X in -1..2, Goal, labeling(Options, [X]) ))).

test(with_an_objective_each_answer_counts_one, all(X-Count == [2-1, 1-1])) :-
    X in 1..2,
    labeling([max(X), upto_in(Count)], [X]).

test(a_time_limit_gives_the_best_so_far, [forall(member(Selection, [leftmost, ff])), X == 4]) :-
    X in 1..9,
    expires_at(X, 5),
    once(labeling([Selection, max(X)], [X])).

test(a_time_limit_in_a_later_objective_keeps_the_earlier_optimum, X-Y == 3-4) :-
    X in 1..3,
    Y in 1..9,
    expires_at(Y, 5),
    once(labeling([max(X), max(Y)], [X, Y])).

% The optimum is bound once by branch and bound, and again for the search in clpfd's order.
test(a_time_limit_after_the_proof_gives_the_optimum, X-Y == 3-1) :-
    [X, Y] ins 1..3,
    Visits = visits(0),
    freeze(X, ( X == 3, arg(1, Visits, 1)
              ->  nb_setarg(1, Visits, 2), throw(time_limit_exceeded)
              ;   X == 3, arg(1, Visits, 0)
              ->  nb_setarg(1, Visits, 1)
              ;   true
              )),
    once(labeling([ff, max(X)], [X, Y])),
    assertion(Visits == visits(2)).

test(a_time_limit_before_any_solution_is_raised, throws(time_limit_exceeded)) :-
    X in 1..9,
    expires_at(X, 1),
    labeling([max(X)], [X]).

test(a_time_limit_is_raised_on_backtracking, throws(time_limit_exceeded)) :-
    X in 1..9,
    expires_at(X, 5),
    forall(labeling([max(X)], [X]), assertion(X == 4)).

test(a_time_limit_after_the_first_answer_is_raised, throws(time_limit_exceeded)) :-
    X in 1..9,
    expires_at(X, 3),
    forall(labeling([min(X)], [X]), assertion(X < 3)).

test(other_exceptions_pass_through, throws(stop)) :-
    X in 1..9,
    freeze(X, ( X == 5 -> throw(stop) ; true )),
    once(labeling([max(X)], [X])).

test(a_real_time_limit_interrupts_the_proof, Highest-Distinct == 40-40) :-
    pigeons(40, Vars, Highest),
    call_with_time_limit(1, labeling([min(Highest), down, learning(never)], [Highest|Vars])),
    sort(Vars, Values),
    length(Values, Distinct).

:- end_tests(optimisation).

:- begin_tests(progress).

test(reports_count_up_and_name_the_best_objective, Best == 8) :-
    pigeons(8, Vars, Highest),
    reports(once(labeling([min(Highest), down, progress(0)], [Highest|Vars])), Reports),
    Reports = [_, _|_],
    sort(Reports, Reports),
    last(Reports, report(Nodes, Failures, Best)),
    assertion(( 0 < Failures, Failures < Nodes )).

test(reports_go_on_between_frozen_goals, Best == none) :-
    length(Vars, 4),
    Vars ins 0..1,
    maplist([X]>>freeze(X, true), Vars),
    reports(labeling([progress(0)], Vars), [report(_, _, Best)|_]).

test(no_report_comes_before_its_time, Reports == []) :-
    pigeons(7, Vars, _),
    reports(labeling([progress(1000)], Vars), Reports).

test(a_report_reads_well, Text == "labeling: 2.0 s, 512 nodes, 40 failures, best objective -7\n") :-
    phrase(prolog:message(propdsl(progress(2.04, 512, 40, -7))), Lines),
    with_output_to(string(Text), print_message_lines(current_output, '', Lines)).

:- end_tests(progress).
