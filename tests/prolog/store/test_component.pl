:- module(test_component, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/store/component)).
:- use_module(library(propdsl/store/query), [var_ranges/2]).
:- use_module(library(propdsl/store/store), [post/1]).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(transport).

/** <module> A component is a model with the solutions of the store
*/

program([X, Y, Z], ( X #< Y, Y #\= Z )).
program([X, Y, Z], ( X * Y #= Z + 1 #\/ X #= 1 )).
program([X, Y, Z], ( X * Y #= Z + 1 #\/ X #< 2, X #< 2, Y #> Z )).
program([X, Y, Z], ( all_different([X, Y, W]), W = Z, X + Y #> Z )).
program([X, Y, Z], ( X #= Y + 1, Y #= W + 1, W #=< Z )).
program([X, Y, Z], ( element(X, [2, Y, 1], Z), X #\= Y, X #\= Y )).

model_solutions(Own, Vars, Primitives, Solutions) :-
    maplist(var_ranges, Vars, Domains),
    copy_term_nat(Own-Vars-Primitives, Shown-Copies-Posted),
    maplist([X, Ranges, domain(X, Ranges)]>>true, Copies, Domains, Goals),
    findall(Shown, ( post(Goals), post(Posted), label(Shown) ), Solutions).

:- begin_tests(component).

test(has_the_solutions, [forall(( program(Own, Goal), transport_way(Way) )), Got == Want]) :-
    Own ins 0..3,
    Goal,
    findall(Own, label(Own), Want),
    transport(Way, Own, Copy),
    component(Copy, Vars, Primitives),
    \+ member(shown(_, _), Primitives),
    term_variables(Copy, First),
    append(Prefix, _, Vars),
    Prefix == First,
    !,
    model_solutions(Copy, Vars, Primitives, Got).

test(each_primitive_once, Count == 3) :-
    X #< Y,
    Y #\= Z,
    all_different([X, Y, Z]),
    component(X, _, Primitives),
    length(Primitives, Count).

test(follows_constraints_only, Vars == [X, Y]) :-
    X #< Y,
    Z in 1..3,
    freeze(Y, Z = 1),
    component(X, Vars, _).

:- end_tests(component).
