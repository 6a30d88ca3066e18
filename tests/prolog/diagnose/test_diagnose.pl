:- module(test_diagnose, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [convlist/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, append/3, member/2, nth1/3, select/3]).
:- use_module(library(ordsets), [is_ordset/1, ord_subset/2, ord_subtract/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3, pairs_values/2]).
:- use_module(library(random), [random_between/3, random_member/2, random_permutation/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/diagnose)).
:- use_module(rule_sets).
:- use_module('../fuzz/differential/generator', [random_program/1]).
:- use_module('../support/enumeration', [holds/1]).
:- use_module('../support/seeds').

/** <module> Diagnoses against enumeration

A case has four variables, a few constraints that are posted, and some items. Each constraint is
Goal-Test, and Test decides it by plain arithmetic once the variables are integers.
*/

%   In the setting `unbounded` the store has no domains. Each item then bounds its own variables, so
%   that enumeration still decides.

setting(small, 0).
setting(large, Base) :- Base is 2^70.
setting(waking, 0).
setting(unbounded, 0).

values(Base, Values) :-
    findall(Value, ( member(Step, [-1, 0, 1, 3]), Value is Base + Step ), Values).

constraint(_, [X, Y|_], _, ( X #< Y )-( X < Y )).
constraint(_, [X, Y|_], _, ( X #\= Y )-( X =\= Y )).
constraint(_, [X, Y|_], _, ( X = Y )-( X =:= Y )).
constraint(_, [X|_], K, ( X = K )-( X =:= K )).
constraint(_, [X|_], K, ( X #>= K )-( X >= K )).
constraint(_, [X, Y, Z|_], K, ( X + Y #= Z + K )-( X + Y =:= Z + K )).
constraint(_, [X, Y, Z|_], K, ( (X - K) * (Y - K) #> Z - K )-( (X - K) * (Y - K) > Z - K )).
constraint(_, [X, Y|_], K, ( 3 // (X - K) #= Y - K )-( X =\= K, 3 // (X - K) =:= Y - K )).
constraint(_, [X, Y, Z|_], K, ( X #= K #==> Y #> Z )-( X =\= K ; Y > Z )).
constraint(_, [X, Y, Z|_], _, ( X in 0..1, X #<==> Y #> Z )-( Y > Z -> X =:= 1 ; X =:= 0 )).
constraint(_, [X, Y, Z|_], _, all_different([X, Y, Z])-( X =\= Y, X =\= Z, Y =\= Z )).
constraint(_, [X, Y, Z|_], K, element(X, [Y, K, Z], Y)-( between(1, 3, X), nth1(X, [Y, K, Z], Y) )).
constraint(_, [X, Y, Z|_], _, serialized([X, Y, Z], [1, 1, 1])-( X =\= Y, X =\= Z, Y =\= Z )).
constraint(_, [X, Y|_], K, tuples_in([[X, Y]], [[K, 0], [1, K]])-( X-Y == K-0 ; X-Y == 1-K )).
constraint(_, [X, Y|_], K, ( X #> K ; Y = K )-( X > K ; Y =:= K )).
constraint(waking, [X, Y|_], _, dif(X, Y)-( X =\= Y )).
constraint(waking, [X, Y|_], _, freeze(X, Y #> X)-( Y > X )).
constraint(waking, [X, Y|_], _, when(ground(X-Y), X + Y =\= 1)-( X + Y =\= 1 )).

random_constraint(Setting, Vars, Values, Goal-Test) :-
    random_permutation(Vars, Shuffled),
    random_member(K, Values),
    findall(Shuffled-Pair, constraint(Setting, Shuffled, K, Pair), Pairs),
    random_member(Shuffled-(Plain-Test), Pairs),
    (   Setting == unbounded
    ->  term_variables(Plain, Own),
        Goal = ( maplist(is_among(Values), Own), Plain )
    ;   Goal = Plain
    ).

is_among(Values, X) :-
    list_to_fdset(Values, Set),
    X in_set Set.

%   case(Vars, Values, Posted, Items)

random_case(Setting, case(Vars, Values, Posted, Items)) :-
    setting(Setting, Base),
    values(Base, Values),
    length(Vars, 4),
    random_between(0, 2, PostedCount),
    random_between(0, 7, ItemCount),
    maplist(length, [Posted, Items], [PostedCount, ItemCount]),
    maplist(maplist(random_constraint(Setting, Vars, Values)), [Posted, Items]).

%   Check is called if the store takes the case. It gets the items as Number-Goal, and for each
%   solution of the store, Solution-Numbers with the numbers of the items that hold in it.

agrees(Check, Setting) :-
    random_case(Setting, case(Vars, Values, Posted, Items)),
    maplist(pairs_keys, [Posted, Items], [Goals, ItemGoals]),
    maplist(pairs_values, [Posted, Items], [Tests, ItemTests]),
    findall(Number, nth1(Number, Items, _), Numbers),
    maplist(named, Numbers, ItemGoals, Named),
    findall(Vars-Holding,
            ( maplist(one_of(Values), Vars),
              maplist(once, Tests),
              findall(Number, ( nth1(Number, ItemTests, Test), once(Test) ), Holding)
            ),
            Table),
    (   \+ memberchk(( _ ; _ ), Goals),
        \+ memberchk(( _, ( _ ; _ ) ), Goals),
        ( Setting == unbounded -> true ; maplist(is_among(Values), Vars) ),
        maplist(call, Goals)
    ->  call(Check, Named, Vars, Table)
    ;   true
    ).

named(Number, Goal, Number-Goal).

one_of(Values, X) :-
    member(X, Values).

can_hold(Numbers, Table) :-
    member(_-Holding, Table),
    ord_subset(Numbers, Holding),
    !.

conflict_is_minimal(Items, Vars, Table) :-
    copy_term(Vars, Before, Residue),
    (   fd_conflict(Items, Vars, Conflict)
    ->  pairs_keys(Conflict, Numbers),
        is_ordset(Numbers),
        \+ can_hold(Numbers, Table),
        forall(select(_, Numbers, Fewer), can_hold(Fewer, Table)),
        copy_term(Vars, After, ResidueAfter),
        Before-Residue =@= After-ResidueAfter
    ;   pairs_keys(Items, All),
        can_hold(All, Table)
    ).

relaxation_is_smallest(Items, Vars, Table) :-
    (   fd_relax(Items, Vars, Dropped)
    ->  maplist(pairs_keys, [Items, Dropped], [All, Numbers]),
        ord_subtract(All, Numbers, Kept),
        can_hold(Kept, Table),
        length(Kept, Count),
        \+ ( member(_-Holding, Table), length(Holding, More), More > Count ),
        once(( member(Vars-_, Table) )),
        memberchk(Vars-Holding, Table),
        ord_subset(Kept, Holding)
    ;   Table == []
    ).

domains_are_tight(_, Vars, Table) :-
    (   fd_tighten(Vars)
    ->  forall(nth1(Index, Vars, X),
               ( setof(Value, supported(Index, Table, Value), Values),
                 fd_set(X, Set),
                 fdset_to_list(Set, Values) ))
    ;   Table == []
    ).

supported(Index, Table, Value) :-
    member(Solution-_, Table),
    nth1(Index, Solution, Value).

%   The differential test's programs have every function and global constraint. Their constraints
%   mostly hold together, so bindings are added as items.

program_agrees(Check) :-
    random_program(program(Vars, ValueLists, Steps, _)),
    convlist(step_item, Steps, Constraints),
    maplist(random_binding, Vars, ValueLists, Bindings),
    append(Constraints, Bindings, Ordered),
    random_permutation(Ordered, Pairs),
    pairs_keys_values(Pairs, Goals, Meanings),
    findall(Number, nth1(Number, Goals, _), Numbers),
    maplist(named, Numbers, Goals, Items),
    findall(Vars-Holding,
            ( maplist(one_of, ValueLists, Vars),
              findall(Number, ( nth1(Number, Meanings, Meaning), once(holds(Meaning)) ), Holding)
            ),
            Table),
    maplist(is_among, ValueLists, Vars),
    call(Check, Items, Vars, Table).

step_item(post(Constraint), Constraint-Constraint).
step_item(frozen(X, Constraint), freeze(X, Constraint)-Constraint).

random_binding(X, Values, ( X #= Value )-( X #= Value )) :-
    random_member(Value, Values).

%   Tightening has no items, so it needs more constraints in the store.

tight_with_items(Items, Vars, Table) :-
    (   Items = [1-First, 2-Second|_],
        findall(yes, ( First, Second ), [yes])
    ->  once(( First, Second )),
        findall(Solution-[], member(Solution-[1, 2|_], Table), Narrowed),
        domains_are_tight([], Vars, Narrowed)
    ;   domains_are_tight([], Vars, Table)
    ).

inferences(Goal, Count) :-
    statistics(inferences, Before),
    call(Goal),
    statistics(inferences, After),
    Count is After - Before.

globals_differ :-
    b_getval(test_diagnose, X-Y),
    X #\= Y.

names(Goal, Names) :-
    call(Goal, Items),
    pairs_keys(Items, Names).

:- begin_tests(diagnose).

test(conflicts_are_minimal, [forall(setting(Setting, _))]) :-
    for_each_seed(60, agrees(conflict_is_minimal, Setting)).

test(relaxations_are_smallest, [forall(setting(Setting, _))]) :-
    for_each_seed(40, agrees(relaxation_is_smallest, Setting)).

test(tightening_leaves_the_values_of_solutions,
     [forall(member(Setting, [small, large, waking]))]) :-
    for_each_seed(40, agrees(tight_with_items, Setting)).

test(all_kinds_of_constraint_can_be_items,
     [forall(member(Check, [conflict_is_minimal, relaxation_is_smallest]))]) :-
    for_each_seed(100, program_agrees(Check)).

test(a_store_without_solutions_has_the_empty_conflict, Conflict == []) :-
    pigeons(4, Pigeons, Items),
    maplist(call, Items),
    fd_conflict([X #> 0, X #< 0], Pigeons, Conflict),
    \+ fd_relax([], Pigeons, _),
    \+ fd_tighten(Pigeons).

test(a_conflict_that_only_search_finds, Conflict == Items) :-
    pigeons(6, Pigeons, Items),
    append([[_ #> 3], Items, [_ in 1..2]], All),
    fd_conflict(All, Pigeons, Conflict).

test(items_may_bind_to_any_term, Names == [red, blue]) :-
    names(fd_conflict([red-(Colour = red), size-(_ in 1..2), blue-(Colour = blue)], []), Names).

test(an_item_may_need_an_earlier_one, Names == [size, domain, large]) :-
    names(fd_conflict([size-(N = 3), free-(_ #> 0), domain-(X in 1..N), large-(X #> 5)], [X]),
          Names).

test(an_item_may_reach_variables_through_a_global, Names == [hidden, small]) :-
    [X, Y] ins 0..1,
    b_setval(test_diagnose, X-Y),
    names(fd_conflict([hidden-globals_differ, small-(X + Y #\= 1)], [X, Y]), Names).

test(what_a_woken_goal_posts_is_searched_too, Names == [late]) :-
    X in 1..2,
    Ys = [_, _, _],
    names(fd_conflict([late-freeze(X, ( Ys ins 1..2, all_different(Ys) ))], [X]), Names).

test(a_solution_may_lie_far_out, fail) :-
    fd_conflict([X #> 10^30, Y #> X, Y mod 1000 #= 999], [X, Y], _).

test(a_cycle_on_infinite_domains, Names == [a, b, c]) :-
    names(fd_conflict([a-(X #< Y), free-(Z #> 0), b-(Y #< Z), c-(Z #< X)], [X, Y, Z]), Names).

test(what_cannot_be_decided_is_an_error, error(instantiation_error)) :-
    fd_conflict([X #> 0, X*X #= 2*Y*Y], [X, Y], _).

test(a_faulty_item_raises_its_error, error(domain_error(clpfd_expression, a))) :-
    fd_conflict([_ #= a], [], _).

test(an_item_must_be_a_goal, error(type_error(callable, 3))) :-
    fd_relax([name-3], [], _).

test(relaxing_a_limit_on_a_count, Count == 8) :-
    length(Bits, 12),
    Bits ins 0..1,
    sum(Bits, #=<, 4),
    maplist([Bit, Bit = 1]>>true, Bits, Items),
    fd_relax(Items, Bits, Dropped),
    length(Dropped, Count).

test(relaxing_many_separate_conflicts, [forall(member(Domain, [0..9, inf..sup])), Count == 30]) :-
    length(Xs, 30),
    Xs ins Domain,
    maplist([X, [X #> 5, X #< 3, X #< 4]]>>true, Xs, Groups),
    append(Groups, Items),
    fd_relax(Items, Xs, Dropped),
    length(Dropped, Count).

test(wide_domains_are_tightened_by_ranges, Domains == [0..999999998, 1..999999999, 3..sup]) :-
    [A, B] ins 0..999999999,
    A #< B,
    [P, Q] ins 1..2,
    C #>= 1,
    all_different([P, Q, C]),
    fd_tighten([A, B]),
    fd_tighten([C]),
    maplist(fd_dom, [A, B, C], Domains).

test(a_frozen_goal_may_constrain_a_free_variable, Domain == 2..3) :-
    [X, Y] ins 1..3,
    freeze(X, Y #> X),
    fd_tighten([X, Y]),
    fd_dom(Y, Domain).

test(tightening_many_variables_takes_few_solutions, true(Count < 2_000_000)) :-
    rules(500, [true], Vars, Items),
    pairs_values(Items, Goals),
    maplist(call, Goals),
    inferences(fd_tighten(Vars), Count).

test(endlessly_many_holes_are_an_error, error(instantiation_error)) :-
    X #> 0,
    X mod 2 #= 0,
    fd_tighten([X]).

test(a_few_rules_among_thousands_cost_a_few_refutations,
     [forall(member(Kind, [propagation, search])), Names == [clash, clash, clash]]) :-
    clash(Kind, Own, Few),
    rules(5000, Few, Others, Items),
    append(Own, Others, Vars),
    pairs_values(Items, Goals),
    inferences(\+ ( maplist(call, Goals), label(Own) ), Refutation),
    inferences(names(fd_conflict(Items, Vars), Names), Diagnosis),
    Diagnosis < 10 * Refutation.

:- end_tests(diagnose).
