:- module(test_labeling, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, numlist/3, sum_list/2]).
:- use_module(library(random), [random_member/2, random_permutation/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(labeling_models).
:- use_module(random_searches, [nodes_during/2]).
:- use_module('../support/peer').
:- use_module('../support/seeds').

/** <module> Labeling without objectives: order, errors, determinism, and the extra options
*/

% The leftmost variable gives one order whatever the propagation. The other choices look at the
% domains, so their order is clpfd's only in models that both libraries prune alike.

same_order(Kind, Selections) :-
    random_model(Kind, Vars, Model, _),
    forall(( member(Selection, Selections), clpfd_strategy(Selection, Options) ),
           same_as_clpfd(Vars, ( Model, labeling(Options, Vars) ))).

each_solution_once(Selection) :-
    random_model(any, Vars, Model, Solutions),
    random_strategy(Selection, Options),
    findall(Vars, ( Model, labeling(Options, Vars) ), Found),
    msort(Found, Solutions).

answers_upto_in_cover_the_solutions :-
    random_model(any, Vars, Model, Solutions),
    random_strategy(_, Options),
    findall(Count-Covered,
            ( Model,
              labeling([upto_in(Count)|Options], Vars),
              findall(Vars, label(Vars), Covered)
            ),
            Answers),
    forall(member(Count-Covered, Answers), length(Covered, Count)),
    findall(Solution, ( member(_-Covered, Answers), member(Solution, Covered) ), Found),
    msort(Found, Solutions).

% The frozen goals prune, and so steer the choice of variable if they wake in time.
frozen_goals_wake_as_in_clpfd :-
    random_model(alike, Vars, Model, _),
    random_permutation(Vars, [X, Y, Z|_]),
    random_member(Selection, [leftmost, ff, min, max]),
    forall(clpfd_strategy(Selection, Options),
           same_as_clpfd(Vars, ( Model,
                                 freeze(X, Y #\= X),
                                 freeze(Z, ( Z mod 3 =\= 0, X #=< Z + 1 )),
                                 labeling(Options, Vars)
                               ))).

% X < Y as a Prolog propagator, for either library.

:- multifile propdsl:run_propagator/2, clpfd:run_propagator/2.

propdsl:run_propagator(test_below(X, Y), _) :- prune_below(propdsl, X, Y).
clpfd:run_propagator(test_below(X, Y), _) :- prune_below(clpfd, X, Y).

prune_below(Library, X, Y) :-
    Library:( fd_inf(X, Min), fd_sup(Y, Max), Least is Min + 1, Most is Max - 1,
              Y in Least..sup, X in inf..Most ).

prolog_propagators_prune_as_in_clpfd :-
    random_model(alike, Vars, Model, _),
    random_permutation(Vars, [X, Y|_]),
    random_member(Selection, [leftmost, ff, min, max]),
    forall(clpfd_strategy(Selection, Options),
           same_as_clpfd(Vars, ( Model,
                                 make_propagator(test_below(X, Y), P),
                                 init_propagator(X, P), init_propagator(Y, P), trigger_once(P),
                                 labeling(Options, Vars)
                               ))).

no_choice_point_beyond_clpfd :-
    random_model(alike, Vars, Model, _),
    random_member(Selection, [leftmost, ff, max]),
    forall(clpfd_strategy(Selection, Options),
           ( Goal = ( once(Model), call_cleanup(labeling(Options, Vars), Last = true) ),
             answers(clpfd, Last, Goal, Theirs),
             answers(propdsl, Last, Goal, Ours),
             subsumes_term(Theirs, Ours)
           )).

odd_options(Options) :-
    member(Options, [ _, a, [ff|_], [ff|a], [_], [a], [1], ["ff"], [f(_)], [ff(1)], [[ff]],
                      [a, _], [_, a], [ff, ff, a], [a, ff, ff],
                      [min(_, _)], [min(a)], [max(1.5)], [min(_)],
                      [max(1//0)], [min(3), max(3)], [random_variable(_)], [random_variable(a)],
                      [random_value(_)], [random_value(1.0)], [random_value(1), random_value(2)],
                      [random_value(1), bisect], [upto_in(a)], [upto_in(1), upto_ground] ]).
odd_options([A, B]) :-
    Options = [leftmost, ff, ffc, min, max, up, down, step, enum, bisect, upto_ground],
    member(A, Options),
    member(B, Options).
odd_options([A, B]) :-
    member(A-B, [ff-random_variable(1), random_value(1)-down, random_value(1)-random_value(1)]).

odd_variables(X, Goal, Vars) :-
    member(Goal, [true, X in 1..2, X in 1..sup, X in inf..0 \/ 5, X #\= 0, freeze(X, true)]),
    member(Vars, [ X, a, [], [X], [X, X], [1, X], [X|_], [X|a], [a], [1.0], [X, a], [a, X], [[X]],
                   [X + 1], [#(X)] ]).

first_values(Options, Domain, Values) :-
    findall(X, ( X in Domain, labeling(Options, [X]) ), Values).

% The variable that is chosen first is the one that wakes first.
chosen_first(Option, Vars, Place) :-
    length(Vars, Length),
    numlist(1, Length, Places),
    maplist(throw_when_bound, Vars, Places),
    catch(labeling([Option], Vars), chosen(Place), true).

throw_when_bound(X, Place) :-
    freeze(X, throw(chosen(Place))).

shuffled(Options, Solutions) :-
    length(Vars, 3),
    findall(Vars, ( Vars ins 0..2, labeling(Options, Vars) ), Solutions).

% A clique that cannot be coloured, behind free variables that a fixed order would try first.
hidden_conflict(Vars) :-
    length(Free, 12),
    Free ins 0..1,
    length(Clique, 4),
    Clique ins 1..3,
    all_different(Clique),
    append(Free, Clique, Vars).

:- begin_tests(labeling).

test(leftmost_gives_the_order_of_clpfd_in_any_model) :-
    for_each_seed(15, same_order(any, [leftmost])).

test(every_strategy_gives_the_order_of_clpfd_where_pruning_is_alike) :-
    for_each_seed(15, same_order(alike, [ff, ffc, min, max])).

test(ffc_counts_entailed_constraints_as_clpfd_does) :-
    forall(member(Constraint, [Y #\= Z, Y #< Z, Y + 1 #\= Z, all_different([Y, Z]), 2*Y #=< Z]),
           same_as_clpfd(X-Y, ( [X, Y] ins 1..2, Z in 0..9, Constraint, Z = 9,
                                labeling([ffc], [X, Y]) ))).

test(every_strategy_finds_each_solution_once, forall(selection(Selection))) :-
    for_each_seed(20, each_solution_once(Selection)).

test(answers_upto_in_cover_the_solutions) :-
    for_each_seed(100, answers_upto_in_cover_the_solutions).

test(upto_in_leaves_open_what_clpfd_does) :-
    forall(member(Model, [true, X #\= Y, X #< Y, X + Y #= 4, X = 1, (X #= 1 #\/ Y #= 1)]),
           same_as_clpfd(Count-Doms, ( [X, Y, Z] ins 1..3, Model,
                                       labeling([upto_in(Count)], [X, Y, Z]),
                                       maplist(fd_dom, [X, Y, Z], Doms) ))).

test(frozen_goals_wake_as_in_clpfd) :-
    for_each_seed(15, frozen_goals_wake_as_in_clpfd).

test(prolog_propagators_prune_as_in_clpfd) :-
    for_each_seed(15, prolog_propagators_prune_as_in_clpfd).

test(a_frozen_goal_may_leave_choices_or_label, forall(member(Branching, [step, enum, bisect]))) :-
    same_as_clpfd([X, Y, Z, Tag],
                  ( [X, Y, Z] ins 1..3, X #\= Z,
                    freeze(X, member(Tag, [a, b])), freeze(Y, labeling([down], [Z])),
                    labeling([Branching], [X, Y, Z]) )).

test(no_choice_point_is_left_where_clpfd_leaves_none) :-
    for_each_seed(15, no_choice_point_beyond_clpfd).

test(fixed_variables_leave_no_choice_point, forall(selection(Selection))) :-
    label([]),
    indomain(3),
    labeling([Selection, down, enum, upto_in(1), progress, restart(luby, 1)], [1, 2]).

test(odd_options_are_treated_as_in_clpfd) :-
    forall(odd_options(Options), same_as_clpfd(X, ( X in 1..2, labeling(Options, [X]) ))).

test(odd_variables_are_treated_as_in_clpfd) :-
    forall(( odd_variables(X, Goal, Vars),
             member(Labeling, [ label(Vars), indomain(Vars), labeling([ff], Vars),
                                labeling([a], Vars), labeling(a, Vars) ])
           ),
           same_as_clpfd(X, ( Goal, Labeling ))).

test(the_error_names_what_is_wrong_with_an_extra_option,
     [ forall(member(Options-Expected,
                     [ [restart(constant, 1)]-constant, [restart(luby, 0)]-0,
                       [restart(geometric(1), 5)]-1, [progress(soon)]-soon, [progress(-1)]-(-1),
                       [progress, progress(1)]-[progress, progress(1)],
                       [anti_ff, ff]-[anti_ff, ff], [median, bisect]-median
                     ])),
       Culprit == Expected
     ]) :-
    answers(propdsl, X, ( X in 1..2, labeling(Options, [X]) ), error(Formal)),
    arg(2, Formal, Culprit).

test(huge_domains_are_entered_at_once) :-
    Huge is 2^200,
    Least is -Huge,
    forall(clpfd_strategy(ff, Options),
           same_as_clpfd(X, ( X in Least..0 \/ Huge, limit(3, labeling(Options, [X])) ))),
    forall(member(Order, [median, middle, random_value(1)]),
           aggregate_all(count, ( X in Least..Huge, limit(3, labeling([Order], [X])) ), 3)).

test(median_and_middle_go_outwards, Orders == [[3, 2, 7, 1, 20], [7, 3, 2, 1, 20]]) :-
    first_values([median], 1..3 \/ 7 \/ 20, Median),
    first_values([middle], 1..3 \/ 7 \/ 20, Middle),
    Orders = [Median, Middle].

test(the_extra_choices_pick_their_variable,
     [ forall(member(Option-Expected, [anti_ff-2, max_regret-3, occurrence-4, dom_w_deg-5])),
       Place == Expected
     ]) :-
    A in 1..3, B in 1..20, C in 1 \/ 5..9, D in 1..19, E in 1..2,
    D + B #\= 9, D + C #\= 9, D + E #\= 9,
    chosen_first(Option, [A, B, C, D, E], Place).

test(weights_count_each_fused_constraint,
     [forall(member(Relation, [#\=, #=<, #>=])), Place == 4]) :-
    [A, B, C, Hub] ins 1..3,
    maplist(call(Relation, Hub), [A, B, C]),
    chosen_first(dom_w_deg, [A, B, C, Hub], Place).

% Some propagators replace themselves deep in the first search, and must still count in the second.
test(an_earlier_search_does_not_change_the_order_of_ffc, Later == Fresh) :-
    Vars = [A, B, C, D, E],
    Vars ins 0..5,
    all_distinct([A, C, E, D]),
    D #< A #<==> B #\= E,
    max(C, E) #>= B,
    B + 2 #=< D #\/ D + 1 #=< B,
    2*E - 3*B + C - A + D #=< 2,
    _ #= C + A,
    Search = ( B-C = 5-5, labeling([ffc], Vars) ),
    findall(Vars, Search, Fresh),
    forall(( member(Options, [[], [ff, down], [ffc, middle, enum]]), labeling(Options, Vars) ),
           true),
    findall(Vars, Search, Later).

test(a_seed_decides_the_order, forall(member(Name, [random_variable, random_value]))) :-
    findall(Solutions,
            ( member(Seed, [1, 1, -7, 0x1000000000000000000005]),
              Option =.. [Name, Seed],
              shuffled([Option], Solutions)
            ),
            [First, Again|Others]),
    First == Again,
    sort([First|Others], [_, _, _]).

test(random_values_stay_random_between_frozen_goals, true(between(20, 80, Ones))) :-
    length(Vars, 100),
    Vars ins 0..1,
    maplist([X]>>freeze(X, true), Vars),
    once(labeling([random_value(1)], Vars)),
    sum_list(Vars, Ones).

test(restarts_let_weights_find_the_conflict, true(Learning * 10 < Blind)) :-
    hidden_conflict(Vars),
    nodes_during(\+ labeling([ff, learning(never)], Vars), Blind),
    nodes_during(\+ labeling([dom_w_deg, restart(luby, 2), learning(never)], Vars), Learning).

:- end_tests(labeling).
