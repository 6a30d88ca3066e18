:- module(test_learning, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/solve), [fd_count/3]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/3, member/2, sum_list/2]).
:- use_module(library(random), [random_between/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(labeling_models, [random_model/4]).
:- use_module(random_searches).
:- use_module('../support/seeds').

/** <module> Labeling that calls on the learner and the optimiser
*/

% The last way starts to learn in the middle of the search.
keeps_its_answers :-
    random_between(1, 60, Nodes),
    keeps_its_answers([ [learning(always)]-[], [learning(auto)]-[],
                        [learning(always)]-[delay(Nodes)] ]).

keeps_its_order_at_any_origin :-
    random_model(any, Vars, Model, _),
    Vars = [X, Y|_],
    forall(( member(Options, [[], [ff, down], [max(X - Y)]]),
             member(More, [learning(always), threads(2)])
           ),
           ( findall(Vars, ( Model, labeling([learning(never)|Options], Vars) ), Expected),
             findall(Vars, ( Model, labeling([More|Options], Vars) ), Expected)
           )).

% Unless Switch is 1, the last variables have no values. Plain search finds that out under each of
% the 2^60 settings of the bits between.
hidden_conflict(Switch, [Switch|Vars]) :-
    Switch in 0..1,
    length(Bits, 60),
    Bits ins 0..1,
    sum(Bits, #>=, Switch),
    length(Last, 4),
    Last ins 1..4,
    each_differs(Last),
    Top #= 3 + Switch,
    maplist(#>=(Top), Last),
    append(Bits, Last, Vars).

:- begin_tests(learning).

test(random_programs_keep_their_answers) :-
    for_each_seed(1000, keeps_its_answers).

test(a_hopeless_part_of_the_tree_is_left,
     [ forall(member(Options, [[], [ff], [bisect], [threads(2)], [ff, threads(2)]])),
       Ends == [[1, 1, 2, 3, 4], [1, 1, 2, 4, 3]]
     ]) :-
    hidden_conflict(Switch, Vars),
    length(End, 5),
    once(append(_, End, Vars)),
    findall(End, ( limit(2, labeling(Options, Vars)), Switch == 1 ), Ends).

test(a_search_fails_that_could_not_end_alone, fail) :-
    hidden_conflict(0, Vars),
    label(Vars).

test(counting_learns_too, Count == 0) :-
    hidden_conflict(0, Vars),
    Vars = [_|Rest],
    sum(Rest, #\=, 40),
    fd_count(Vars, [], Count).

test(learning_may_start_after_many_solutions, Found == Expected) :-
    length(Bits, 16),
    Bits ins 0..1,
    sum(Bits, #=<, 3),
    findall(Bits, labeling([learning(never)], Bits), Expected),
    findall(Bits, label_with([delay(300)], [learning(always)], Bits), Found).

test(the_optimiser_proves_what_branch_and_bound_cannot,
     [forall(member(Options, [[], [ff], [threads(2)]])), Switch-Sum == 1-12]) :-
    hidden_conflict(Switch, Vars),
    once(labeling([min(Switch)|Options], Vars)),
    sum_list(Vars, Sum).

test(an_objective_that_is_fixed_leaves_the_learner_at_work, Switch == 1) :-
    hidden_conflict(Switch, Vars),
    Cost #= 7,
    once(labeling([min(Cost)], Vars)).

test(under_a_time_limit_the_best_so_far_is_the_optimisers, Switch == 1) :-
    hidden_conflict(Switch, Vars),
    length(Pigeons, 30),
    Pigeons ins 1..30,
    Highest in 1..30,
    each_differs(Pigeons),
    maplist(#>=(Highest), Pigeons),
    append(Vars, [Highest|Pigeons], All),
    call_with_time_limit(1, labeling([min(Highest + Switch)], All)).

test(never_means_never, throws(time_limit_exceeded)) :-
    hidden_conflict(0, Vars),
    call_with_time_limit(0.3, labeling([learning(never)], Vars)).

test(a_time_limit_interrupts_the_learner,
     [ forall(member(Options, [[], [min(Z)], [max(Z), threads(2)]])),
       throws(time_limit_exceeded)
     ]) :-
    market_split(Bits),
    ( term_variables(Options, [Objective]) -> Bits = [Objective|_] ; true ),
    call_with_time_limit(0.1, labeling([learning(always)|Options], Bits)).

test(a_run_repeats_exactly, Second == First) :-
    nodes_during(( hidden_conflict(_, Xs), label(Xs) ), First),
    nodes_during(( hidden_conflict(_, Ys), label(Ys) ), Second).

test(frozen_goals_wake_at_every_node, Woken == 3) :-
    [X, Y, Z] ins 1..2,
    each_differs([X, Y, Z]),
    Count = count(0),
    V in 1..3,
    V + X #\= Y + 9*Z,
    freeze(V, ( arg(1, Count, N), M is N + 1, nb_setarg(1, Count, M) )),
    \+ labeling([learning(always)], [V, X, Y, Z]),
    arg(1, Count, Woken).

test(large_values_keep_their_order) :-
    for_each_seed(60, keeps_its_order_at_any_origin).

test(large_integers_are_left_to_plain_search, all(X-Y == [0-1, 1-0, 1-1])) :-
    [X, Y] ins 0..1,
    X * 2^80 + Y * 2^70 #\= 0,
    labeling([learning(always)], [X, Y]).

test(an_objective_must_still_get_a_value, error(instantiation_error)) :-
    [X, Y] ins 0..3,
    Y #>= X,
    labeling([learning(always), min(Y)], [X]).

test(a_bad_setting_is_named,
     [ forall(member(When-Error, [_-instantiation_error, soon-domain_error(learning, soon)])),
       error(Error)
     ]) :-
    labeling([learning(When)], []).

:- end_tests(learning).
