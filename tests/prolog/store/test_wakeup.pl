:- module(test_wakeup, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(apply), [include/3, maplist/2]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(transport).

/** <module> Goals that wake see all that a unification has done, and wake in their order
*/

note_order(X, Name, Log) :-
    freeze(X, append_to(Log, Name)).

append_to(Log, Name) :-
    ( var(Log) -> Log = [Name|_] ; Log = [_|Later], append_to(Later, Name) ).

with_occurs_check(Goal) :-
    thread_create(( set_prolog_flag(occurs_check, true), Goal ), Thread),
    thread_join(Thread).

:- begin_tests(wakeup).

test(the_binding_that_woke_it, all(Y == [4])) :-
    freeze(X, once(label([Y]))),
    [X, Y] ins 0..5,
    X #< Y,
    X = 3.

test(as_an_operand, all(Z == [4])) :-
    freeze(X, ( Y = 1, label([Z]) )),
    Z #= X + Y,
    X = 3.

test(a_later_binding, Seen == 4..5) :-
    [X, Y] ins 0..5,
    X #< Y,
    freeze(Trigger, fd_dom(Y, Seen)),
    Trigger-X = go-3.

test(a_later_aliasing, Seen == 2..2) :-
    X in 0..2,
    Y in 2..5,
    Z #= X,
    freeze(Trigger, fd_dom(Z, Seen)),
    Trigger-X = go-Y.

test(a_binding_in_a_copy, [forall(transport_way(Way)), Seen == 5]) :-
    [X, Y] ins 0..5,
    X #< Y,
    transport(Way, X-Y, A-B),
    freeze(Trigger, copy_term_nat(B, Seen)),
    Trigger-A = go-4.

test(objectives_with_a_frozen_choice, all(X-Y == [0-1, 0-0, 1-1, 1-0])) :-
    [X, Y] ins 0..1,
    freeze(X, ( Y = 0 ; Y = 1 )),
    labeling([min(X), max(Y)], [X, Y]).

test(consequences_wake_in_the_place_of_our_hook, Log = [before, consequence, after, other|_]) :-
    note_order(X, before, Log),
    Y #= X + 1,
    note_order(Y, consequence, Log),
    when(nonvar(X), append_to(Log, after)),
    note_order(Other, other, Log),
    X-Other = 1-2.

test(an_earlier_hook_fails_before_the_type_error, fail) :-
    freeze(X, integer(X)),
    X #> 0,
    X = a.

test(an_empty_list_of_attributes, Z == 3) :-
    maplist([Var]>>put_attrs(Var, []), [Alone, First, Beside]),
    Z #= Y + 1,
    Alone = 1,
    First-Beside-Y = 1-1-2.

test(other_libraries_alone, Log = [first, second|_]) :-
    note_order(X, first, Log),
    note_order(Y, second, Log),
    dif(X, Y),
    X-Y = 1-2.

:- end_tests(wakeup).

:- begin_tests(residue).

test(none_under_the_occurs_check) :-
    with_occurs_check(( call_residue_vars(( X #> 0, X = 1 ), Vars), Vars == [] )).

test(reachable_variables_can_be_labeled, Count == 9) :-
    call_residue_vars(( [X, Y, Z] ins 1..3, X * Y #= Z + 1 #\/ X #= 1 ), Vars),
    X = 1,
    include(nonvar, Vars, Bound),
    maplist(integer, Bound),
    aggregate_all(count, label(Vars), Count).

test(the_value_of_a_discarded_variable_constrains_no_copy,
     [forall(transport_way(Way)), Count == 9]) :-
    [X, Y, Z] ins 1..3,
    X * Y #= Z + 1 #\/ Y #< Z #\/ X #= 1,
    X = 1,
    transport(Way, [Y, Z], Copy),
    aggregate_all(count, label(Copy), Count).

:- end_tests(residue).
