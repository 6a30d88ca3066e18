:- module(test_boolean, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/domains/domain), [domain_ranges/2]).
:- use_module(library(propdsl/store/store), [post/1]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, is_set/1, member/2, same_length/2]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2, random_permutation/2]).
:- use_module('../support/enumeration', [values_domain/2]).
:- use_module(primitive_trials).
:- use_module('../support/seeds').

/** <module> Clauses and reified membership against enumeration: solutions and consistency
*/

random_booleans(Most, Vars, ValueLists) :-
    random_between(1, Most, Count),
    length(Vars, Count),
    same_length(Vars, ValueLists),
    maplist(random_boolean_values, ValueLists).

random_boolean_values(Values) :-
    ( maybe(0.9) -> Values = [0, 1] ; Values = [-1, 0, 1, 70] ).

clause_primitive(any_of,     Ps, Ns, _, any_of(Ps, Ns)).
clause_primitive(any_of_iff, Ps, Ns, B, any_of_iff(Ps, Ns, B)).
clause_primitive(all_of_iff, Ps, Ns, B, all_of_iff(Ps, Ns, B)).

random_split(List, Front, Back) :-
    length(List, Length),
    random_between(0, Length, Count),
    length(Front, Count),
    append(Front, Back, List).

clause_trial(Name) :-
    random_booleans(6, Vars, ValueLists),
    Vars = [B|Literals],
    random_split(Literals, Ps, Ns),
    clause_primitive(Name, Ps, Ns, B, Primitive),
    trial(Vars, ValueLists, [Primitive], is_consistent_if_distinct(Vars, Primitive)).

is_consistent_if_distinct(Vars, Primitive) :-
    include(var, Vars, Open),
    ( is_set(Open) -> is_domain_consistent(Primitive) ; true ).

% Search moves the watches of clauses that share variables, and does not move them back.
formula_trial :-
    random_booleans(6, Vars, ValueLists),
    random_between(2, 6, Count),
    length(Primitives, Count),
    maplist(random_clause(Vars), Primitives),
    trial(Vars, ValueLists, Primitives, true).

random_clause(Vars, Primitive) :-
    random_between(1, 5, Count),
    length(Literals, Count),
    maplist(one_of([0, 1|Vars]), [B|Literals]),
    random_split(Literals, Ps, Ns),
    random_member(Name, [any_of, any_of, any_of_iff, all_of_iff]),
    clause_primitive(Name, Ps, Ns, B, Primitive).

one_of(List, Element) :-
    random_member(Element, List).

membership_trial(Name) :-
    random_member(Origin, [0, 0, -(2^62), 2^62, 2^100]),
    random_member(Stride, [1, 1, 40, 2^40]),
    some_values(Origin, Stride, Values),
    some_values(Origin, Stride, Members),
    values_domain(Members, Set),
    random_member(Domain, [Set, \ Set]),
    domain_ranges(Domain, Ranges),
    ( Name == domain -> Primitive = domain(X, Ranges) ; Primitive =.. [Name, X, Ranges, B] ),
    trial([X, B], [Values, [0, 1]], [Primitive], is_domain_consistent(Primitive)).

some_values(Origin, Stride, Values) :-
    length(Steps, 4),
    maplist(random_between(-3, 3), Steps),
    findall(Value, ( member(Step, Steps), Value is Origin + Step * Stride ), Repeated),
    sort(Repeated, Values).

:- begin_tests(boolean).

test(one_clause, forall(clause_primitive(Name, _, _, _, _))) :-
    for_each_seed(150, clause_trial(Name)).

test(clauses_that_share_variables) :-
    for_each_seed(200, formula_trial).

test(membership, forall(member(Name, [domain, in_if, in_iff]))) :-
    for_each_seed(150, membership_trial(Name)).

test(a_long_clause_fixes_its_last_literal_after_any_backtracking) :-
    length(Literals, 200),
    post(any_of(Literals, [])),
    for_each_seed(20, ( random_permutation(Literals, [Last|Others]),
                        maplist(=(0), Others),
                        Last == 1
                      )).

:- end_tests(boolean).
