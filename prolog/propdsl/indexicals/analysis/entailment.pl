:- module(propdsl_idx_entailment,
          [ approximation/3             % +Kind, +Checker, -Bool
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module('../syntax/ast', [binder/4, rebind/4, substitute/4]).
:- use_module(finiteness, [may_be_infinite/1]).
:- use_module(guards, [guard_condition/3, is_known/1]).
:- use_module(polarity, [opposite/2]).
:- use_module(simplify, [simplify/2]).

/** <module> Tests of entailment and satisfiability, derived from a checker

A checker speaks of the values that variables will have. Here each val/1 becomes a
bound or a domain where that is sound, and waits for its variable where it is not.
An approximation `up` is at most what it stands for, in every assignment that the
store allows; an approximation `down` is at least that.
*/

%!  approximation(+Kind, +Checker, -Bool) is det.
%
%   Bool can be tested in any store, and equals the Bool Checker in an assignment.
%   If Kind is `entailed`, Bool holds only when Checker is sure to. If Kind is
%   `satisfiable`, Bool is false only when Checker is sure to be.

approximation(Kind, Checker0, Bool) :-
    memberchk(Kind-Direction, [entailed-up, satisfiable-down]),
    simplify(Checker0, Checker),
    condition(Checker, Direction, Bool0),
    simplify(Bool0, Bool).

condition(Bool0, Direction, Bool) :-
    (   is_known(Bool0)
    ->  Bool = Bool0
    ;   restated(Bool0, Bool1)
    ->  condition(Bool1, Direction, Bool)
    ;   relaxed(Bool0, Direction, Bool1)
    ->  Bool = Bool1
    ;   guard_condition(Direction, Bool0, Bool)
    ).

restated(cmp(\=, A, B), not(cmp(=, A, B))).
restated(iff(A, B), or(and(A, B), and(not(A), not(B)))).
restated(member(Int, range(Low, High)), and(cmp(=<, Low, Int), cmp(=<, Int, High))) :-
    \+ may_be_infinite(Int).
restated(member(Int, enum(Ints)), Bool) :-
    \+ is_known(Ints),
    \+ may_be_infinite(Int),
    foldl(or_equal(Int), Ints, false, Bool).
restated(all(Loop, Filter, Body), all(Loop, Set, or(not(Test), Body))) :-
    open_filter(Filter, Loop, Set, Test).
restated(some(Loop, Filter, Body), some(Loop, Set, and(Test, Body))) :-
    open_filter(Filter, Loop, Set, Test).

or_equal(A, B, Bool, or(Bool, cmp(=, A, B))).

open_filter(filter(Own, Set, Test0), Loop, Set, Test) :-
    \+ is_known(Test0),
    substitute(Own, Loop, Test0, Test).

relaxed(not(A0), Direction, not(A)) :-
    opposite(Direction, Opposite),
    condition(A0, Opposite, A).
relaxed(and(A0, B0), Direction, and(A, B)) :-
    condition(A0, Direction, A),
    condition(B0, Direction, B).
relaxed(or(A0, B0), Direction, or(A, B)) :-
    condition(A0, Direction, A),
    condition(B0, Direction, B).
relaxed(Quantified, Direction, Bool) :-
    binder(Quantified, _, Set, Body0),
    is_known(Set),
    condition(Body0, Direction, Body),
    rebind(Quantified, Set, Body, Bool).
relaxed(cmp(=, A, B), Direction, Bool) :-
    (   values(A, OfA),
        values(B, OfB)
    ->  Direction == down,
        overlap(OfA, OfB, Bool)
    ;   relaxed(cmp(=<, A, B), Direction, AtMost),
        relaxed(cmp(=<, B, A), Direction, AtLeast),
        Bool = and(AtMost, AtLeast)
    ).
relaxed(cmp(Operator, A0, B0), Direction, cmp(Operator, A, B)) :-
    Operator \== (=),
    opposite_bound(A0, Direction, A),
    bound(B0, Direction, B).
relaxed(member(Int, Set), Direction, Bool) :-
    is_known(Set),
    values(Int, Values),
    (   Direction == up
    ->  Bool = subseteq(Values, Set)
    ;   overlap(Values, Set, Bool)
    ).

overlap(enum([Int]), Set, member(Int, Set)) :- !.
overlap(Set, enum([Int]), member(Int, Set)) :- !.
overlap(S, T, not(set_eq(set_op(inter, S, T), enum([])))).

%   values(+Int, -Set): Set holds the values that Int may take, and is cheap to compute.

values(Int, enum([Int])) :-
    is_known(Int),
    !,
    \+ may_be_infinite(Int).
values(val(Var), dom(Var)) :-
    is_known(Var).
values(neg(Int), set_neg(Set)) :-
    values(Int, Set).
values(op(Operator, A, B), set_op(Operator, OfA, OfB)) :-
    memberchk(Operator, [+, -]),
    once(( is_known(A) ; is_known(B) )),
    values(A, OfA),
    values(B, OfB).

%   bound(+Int, +Direction, -Bound) fails where no bound is derived.

bound(Int, Direction, Bound) :-
    (   is_known(Int)
    ->  Bound = Int
    ;   open_bound(Int, Direction, Bound)
    ->  true
    ).

open_bound(val(Var), up, min(Var)) :-
    is_known(Var).
open_bound(val(Var), down, max(Var)) :-
    is_known(Var).
open_bound(b2i(Bool0), Direction, b2i(Bool)) :-
    condition(Bool0, Direction, Bool).
open_bound(neg(A0), Direction, neg(A)) :-
    opposite_bound(A0, Direction, A).
open_bound(op(Operator, A0, B0), Direction, op(Operator, A, B)) :-
    memberchk(Operator, [+, min, max]),
    bound(A0, Direction, A),
    bound(B0, Direction, B).
open_bound(op(-, A0, B0), Direction, op(-, A, B)) :-
    bound(A0, Direction, A),
    opposite_bound(B0, Direction, B).
open_bound(op(*, A, B), Direction, Bound) :-
    (   is_known(A)
    ->  scaled(A, B, Direction, Bound)
    ;   is_known(B),
        scaled(B, A, Direction, Bound)
    ).
open_bound(op(/, A0, Divisor), Direction, op(/, A, Divisor)) :-
    integer(Divisor),
    Divisor > 0,
    bound(A0, Direction, A).
open_bound(fold(Operator, Loop, Set, Body0), Direction, fold(Operator, Loop, Set, Body)) :-
    is_known(Set),
    bound(Body0, Direction, Body).
open_bound(card(filter(Loop, Set, Test)), Direction, Bound) :-
    bound(fold(sum, Loop, Set, b2i(Test)), Direction, Bound).

%   Whatever the sign of Factor, one of the two products is 0.

scaled(Factor, Int, Direction, op(+, op(*, op(max, Factor, 0), Along),
                                     op(*, op(min, Factor, 0), Against))) :-
    bound(Int, Direction, Along),
    opposite_bound(Int, Direction, Against).

opposite_bound(Int, Direction, Bound) :-
    opposite(Direction, Opposite),
    bound(Int, Opposite, Bound).
