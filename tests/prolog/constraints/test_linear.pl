:- module(test_linear, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/store/store), [post/1]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2, nth1/3, numlist/3, same_length/2, select/3, sum_list/2]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2]).
:- use_module(primitive_trials).
:- use_module('../support/seeds').

/** <module> The linear primitives against enumeration: solutions and consistency
*/

% Origins and strides put a domain in each of its forms, and on both sides of each lane's edge.

random_origin(Origin) :-
    random_member(Expression, [ 0, 0, 0, 0, 0, 40, -5000, 2^30, 2^59, -(2^60), 2^61, 2^62, -(2^62),
                                2^63, -(2^100) ]),
    Origin is Expression.

random_values(Origin, Values) :-
    random_member(Stride, [1, 1, 1, 1, 1, 1, 21, 500, 0x40000000]),
    random_between(1, 5, Count),
    length(Steps, Count),
    maplist(random_between(-2, 2), Steps),
    findall(Value, ( member(Step, [0|Steps]), Value is Origin + Step * Stride ), Repeated),
    sort(Repeated, Values).

random_coefficient(Kind, A) :-
    (   Kind == unit
    ->  random_member(A, [1, -1])
    ;   Kind == small
    ->  random_between(-4, 4, A)
    ;   random_member(Expression, [1, -1, 3, 1000, -1001, 2^31, -(2^60), 2^62 - 1, 2^64]),
        A is Expression
    ).

% The constant is near the sum of some values, so that the relation is seldom decided at once.

random_primitive(Name, Vars, ValueLists, B, Primitive) :-
    once(( linear(Primitive, linear(As, Xs, _, C, Control)), functor(Primitive, Name, _) )),
    ( ground(Control) -> true ; arg(1, Control, B) ),
    (   var(As)
    ->  random_member(Kind, [unit, unit, small, small, large]),
        same_length(Vars, As),
        maplist(random_coefficient(Kind), As)
    ;   true
    ),
    Xs = Vars,
    (   var(C)
    ->  maplist(random_member, Values, ValueLists),
        random_member(Miss, [0, 0, 0, 1, -1]),
        foldl(add_product, As, Values, Miss, C)
    ;   true
    ).

add_product(A, Value, Sum0, Sum) :-
    Sum is Sum0 + A * Value.

primitive_name(Name, Length) :-
    linear(Primitive, linear(_, Xs, _, _, _)),
    functor(Primitive, Name, _),
    ( is_list(Xs) -> length(Xs, Count), Length = Count ; Length = any ).

short_trial(Name, Length) :-
    ( Length == any -> random_member(Count, [0, 1, 2, 2, 3, 3, 4]) ; Count = Length ),
    length(ValueLists, Count),
    random_origin(Origin),
    maplist(random_values(Origin), ValueLists),
    (   Length == 3
    ->  ValueLists = [First, _, Third],
        random_values(0, Second),
        linear_trial(Name, [First, Second, Third])
    ;   linear_trial(Name, ValueLists)
    ).

% Long enough to be sorted, and with enough Booleans for them to be counted apart.
long_trial(Name) :-
    random_between(5, 7, FlagCount),
    findall([0, 1], between(1, FlagCount, _), Flags),
    random_origin(Origin),
    Next is Origin + 2,
    random_member(Others, [[], [[Origin, Next]], [[-1, 0, 2], [Origin], [3], [Origin, Next]]]),
    foldl(insert_anywhere, Others, Flags, ValueLists),
    linear_trial(Name, ValueLists).

insert_anywhere(Element, List0, List) :-
    findall(Longer, select(Element, Longer, List0), Lists),
    random_member(List, Lists).

linear_trial(Name, ValueLists) :-
    same_length(ValueLists, Vars),
    random_primitive(Name, Vars, ValueLists, B, Primitive),
    trial([B|Vars], [[0, 1]|ValueLists], [Primitive], has_stated_consistency(Primitive)).

%   The consistency that the propagators state. It is that of the open terms, with those of one
%   variable merged. Nothing is stated if the truth value is among them.

has_stated_consistency(Primitive) :-
    linear(Primitive, linear(As, Xs, Relation, C, Control)),
    term_variables(Xs, Open),
    maplist(merged_term(As, Xs), Open, Terms),
    foldl(subtract_fixed, As, Xs, C, Rest),
    arg(1, Control, B),
    (   member(X, Open), X == B
    ->  true
    ;   is_exact(Terms, Relation, Control)
    ->  is_domain_consistent(Primitive)
    ;   var(B)
    ->  is_undecided_by_bounds(Terms, Rest, Relation, Control)
    ;   forall(select(Term, Terms, Others), has_supported_bounds(Term, Others, Rest))
    ).

merged_term(As, Xs, X, A*X) :-
    foldl(add_if_same(X), As, Xs, 0, A).

add_if_same(X, A, Y, Sum0, Sum) :-
    ( X == Y -> Sum is Sum0 + A ; Sum = Sum0 ).

subtract_fixed(A, X, Rest0, Rest) :-
    ( var(X) -> Rest = Rest0 ; Rest is Rest0 - A * X ).

is_exact(_, #=<, _).
is_exact([], _, _).
is_exact([_], _, _).
is_exact([A*_, B*_], _, Control) :-
    abs(A) =:= 1,
    ( ground(Control) -> abs(B) =:= 1 ; B =:= -A ).
is_exact(_, _, Control) :- Control == if(0).
is_exact(_, #\=, Control) :- arg(1, Control, B), B == 1.
is_exact(_, #=, Control) :- Control == iff(0).

is_undecided_by_bounds(Terms, Constant, Relation, Control) :-
    (   Relation == (#\=), Control = if(_)
    ->  true
    ;   can_reach(Terms, Constant)
    ).

has_supported_bounds(A*X, Others, Constant) :-
    fd_inf(X, Min),
    fd_sup(X, Max),
    can_reach(Others, Constant - A * Min),
    can_reach(Others, Constant - A * Max).

can_reach(Terms, Target) :-
    maplist(term_bounds, Terms, Los, His),
    sum_list(Los, Lo),
    sum_list(His, Hi),
    Lo =< Target,
    Target =< Hi.

term_bounds(A*X, Lo, Hi) :-
    fd_inf(X, Min),
    fd_sup(X, Max),
    Lo is min(A * Min, A * Max),
    Hi is max(A * Min, A * Max).

% Binary constraints on the same few variables, which the default engine fuses.
network_trial :-
    length(ValueLists, 3),
    random_origin(Origin),
    maplist(random_values(Origin), ValueLists),
    same_length(ValueLists, Vars),
    random_between(2, 12, Count),
    length(Primitives, Count),
    maplist(random_edge(Vars, ValueLists), Primitives),
    trial(Vars, ValueLists, Primitives, maplist(is_domain_consistent, Primitives)).

random_edge(Vars, ValueLists, Primitive) :-
    random_member(Places, [[1, 2], [2, 1], [1, 3], [3, 2]]),
    maplist(at(Vars), Places, [X, Y]),
    maplist(at(ValueLists), Places, Lists),
    maplist(random_member, [V, W], Lists),
    (   maybe(0.7)
    ->  C is V - W,
        Primitive = linear_ne([1, -1], [X, Y], C)
    ;   C is abs(V - W),
        Primitive = x_leq_y_plus_c(X, Y, C)
    ).

at(List, Place, Element) :-
    nth1(Place, List, Element).

% Tests of one variable against constants, which the default engine fuses too.
tests_trial :-
    random_origin(Origin),
    random_values(Origin, Values),
    length(Truths, 4),
    random_between(2, 8, Count),
    length(Primitives, Count),
    maplist(random_test(X, Values, Truths), Primitives),
    findall([0, 1], member(_, Truths), Booleans),
    trial([X|Truths], [Values|Booleans], Primitives, maplist(has_stated_consistency, Primitives)).

random_test(X, Values, Truths, Primitive) :-
    random_member(V, Values),
    random_member(A, [1, -1]),
    C is A * V,
    random_member(B, Truths),
    random_member(Name, [ linear_eq_if, linear_ne_if, linear_le_if, linear_eq_iff, linear_ne_iff,
                          linear_le_iff ]),
    Primitive =.. [Name, [A], [X], C, B].

% Constants that mostly follow each other are read as a word of the domain. Before some of them
% another test is posted and undone.
counting_trial :-
    random_origin(Origin),
    random_member(Count, [5, 40, 200]),
    random_member(Margin, [0, 3, 5000]),
    Lo is Origin - Margin,
    Hi is Origin + Count + Margin,
    X in Lo..Hi,
    numlist(1, Count, Places),
    maplist(counted(X, Origin), Places, Tests),
    length(Narrowings, 8),
    maplist(narrow_and_check(X, Tests), Narrowings),
    fd_sup(X, Greatest),
    X = Greatest,
    maplist(is_as_decided(X), Tests).

counted(X, Origin, Place, C-B) :-
    Next is Origin + Place,
    ( maybe(0.1) -> C is Next + 2 ; C = Next ),
    random_member(Undone, [[], eq_iff(X, 0, Next, _), le_iff(X, 0, Next, _)]),
    \+ \+ post(Undone),
    post(eq_iff(X, 0, C, B)).

narrow_and_check(X, Tests, _) :-
    random_member(C-_, Tests),
    random_member(Narrowing, [X #\= C, X #\= C, X #\= C, X #> C, X #< C]),
    ignore(Narrowing),
    maplist(is_as_decided(X), Tests).

is_as_decided(X, C-B) :-
    fd_dom(X, Domain),
    ( X == C -> B == 1 ; C in Domain -> var(B) ; B == 0 ).

% Coefficients that are close make the bounds close in slowly, until the propagator jumps.
diophantine_trial :-
    random_between(5, 60, A),
    random_member(Sign, [1, -1]),
    random_between(1, 3, Gap),
    B is Sign * (A + Gap),
    random_between(-300, 300, C),
    findall(X-Y,
            ( between(-200, 200, X), Y is (C - A*X) // B, A*X + B*Y =:= C, abs(Y) =< 200 ),
            Expected),
    findall(X-Y, ( [X, Y] ins -200..200, post(linear_eq([A, B], [X, Y], C)), label([X]) ), Found),
    Found == Expected.

:- begin_tests(linear).

test(short_sums, forall(primitive_name(Name, Length))) :-
    for_each_seed(120, short_trial(Name, Length)).

test(long_sums, forall(primitive_name(Name, any))) :-
    for_each_seed(8, long_trial(Name)).

test(networks_of_binary_constraints) :-
    for_each_seed(150, network_trial).

test(many_tests_of_one_variable) :-
    for_each_seed(150, tests_trial).

test(tests_of_consecutive_values) :-
    for_each_seed(40, counting_trial).

test(equations_with_sparse_solutions) :-
    for_each_seed(200, diophantine_trial).

test(a_common_factor_is_seen_without_bounds, fail) :-
    post(linear_eq([2, 4], [_, _], 7)).

test(one_unbounded_term_is_bounded_by_the_others, Domain == -7..sup) :-
    Y in 0..2,
    Z in inf..3,
    post(linear_eq([1, 2, 1], [X, Y, Z], 0)),
    fd_dom(X, Domain).

test(a_very_long_sum_of_booleans_is_decided_by_its_last_unit, Sum == 5) :-
    numlist(1, 5000, Weights),
    same_length(Weights, Flags),
    Flags ins 0..1,
    post(linear_le(Weights, Flags, 15)),
    Flags = [1, 1, 1, 1, 1|_],
    sum_list(Flags, Sum).

test(lists_of_unequal_length_have_no_solution, fail) :-
    post(linear_le([1, 2], [_], 3)).

:- end_tests(linear).
