:- module(propdsl_idx_exclusion,
          [ excludes/4,                 % +Set, +Low, +High, -Bool
            includes/4                  % +Set, +Low, +High, -Bool
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../syntax/ast', [conjoin/3, is_static/1]).
:- use_module('../analysis/facts', [negation/2]).
:- use_module('../analysis/finiteness', [is_constant/1]).

/** <module> Whether a set has none of a range of values, as a test on its parts

Low and High are finite, in order, and read no store. The tests are exact for one value.
For more they may miss that each value has a cause of its own; the caller then asks again
about smaller ranges.
*/

%!  excludes(+Set, +Low, +High, -Bool) is det.
%
%   Where Bool holds, Set has no value from Low to High.

excludes(Set, Low, High, Bool) :-
    (   excluded(Set, Low, High, Test)
    ->  Bool = Test
    ;   Bool = set_eq(set_op(inter, Set, range(Low, High)), enum([]))
    ).

excluded(univ, _, _, false).
excluded(rng(Array), Low, High, Bool) :-
    excluded(range(1, card(rng(Array))), Low, High, Bool).
excluded(range(From, To), Low, High, Bool) :-
    ( From == inf -> Below = false ; Below = cmp(<, High, From) ),
    ( To == sup -> Above = false ; Above = cmp(<, To, Low) ),
    disjoin(Below, Above, Bool).
excluded(enum(Ints), Low, High, Bool) :-
    foldl(and_apart(Low, High), Ints, true, Bool).
excluded(set_neg(Set), Low, High, Bool) :-
    excludes(Set, neg(High), neg(Low), Bool).
excluded(set_op(union, S, T), Low, High, and(OfS, OfT)) :-
    excludes(S, Low, High, OfS),
    excludes(T, Low, High, OfT).
excluded(set_op(inter, S, T), Low, High, Bool) :-
    excludes(S, Low, High, OfS),
    excludes(T, Low, High, OfT),
    disjoin(OfS, OfT, Bool).
excluded(set_op(minus, S, T), Low, High, Bool) :-
    excludes(S, Low, High, OfS),
    includes(T, Low, High, OfT),
    disjoin(OfT, OfS, Bool).
excluded(set_op(+, S, T), Low, High, Bool) :-
    member(Set-enum([Shift]), [S-T, T-S]),
    is_constant(Shift),
    excludes(Set, op(-, Low, Shift), op(-, High, Shift), Bool).
excluded(set_op(-, S, T), Low, High, Bool) :-
    (   T = enum([Shift])
    ->  excluded(set_op(+, S, enum([neg(Shift)])), Low, High, Bool)
    ;   excluded(set_op(+, S, set_neg(T)), Low, High, Bool)
    ).
excluded(set_fold(union, Loop, Set, Part), Low, High, all(Loop, Set, Bool)) :-
    excludes(Part, Low, High, Bool).
excluded(set_fold(inter, Loop, Set, Part), Low, High, some(Loop, Set, Bool)) :-
    excludes(Part, Low, High, Bool).
excluded(filter(Loop, Set, Test), Low, High, all(Loop, Clipped, Negation)) :-
    clipped(Set, range(Low, High), Clipped),
    negation(Test, Negation).

and_apart(Low, High, Int, Bool0, Bool) :-
    ( Int = value(Var) -> Set = dom(Var) ; Set = range(Int, Int) ),
    excludes(Set, Low, High, Apart),
    conjoin(Bool0, Apart, Bool).

disjoin(false, Bool, Bool) :- !.
disjoin(Bool, false, Bool) :- !.
disjoin(Left, Right, or(Left, Right)).

%   The range joins the part of a set that reads no store.

clipped(filter(Loop, Set0, Test), Range, filter(Loop, Set, Test)) :-
    !,
    clipped(Set0, Range, Set).
clipped(set_op(inter, S, T), Range, set_op(inter, set_op(inter, Static, Range), Other)) :-
    member(Static-Other, [S-T, T-S]),
    is_static(Static),
    !.
clipped(Set, Range, set_op(inter, Set, Range)).

%!  includes(+Set, +Low, +High, -Bool) is det.
%
%   Where Bool holds, Set has every value from Low to High.

includes(Set, Low, High, Bool) :-
    (   included(Set, Low, High, Test)
    ->  Bool = Test
    ;   Bool = subseteq(range(Low, High), Set)
    ).

included(univ, _, _, true).
included(range(From, To), Low, High, and(cmp(=<, From, Low), cmp(=<, High, To))).
included(enum([Int]), Low, High, and(cmp(=<, High, Low), cmp(=, Int, Low))).
included(set_op(inter, S, T), Low, High, and(OfS, OfT)) :-
    includes(S, Low, High, OfS),
    includes(T, Low, High, OfT).
included(set_op(union, S, T), Low, High, or(OfS, OfT)) :-
    includes(S, Low, High, OfS),
    includes(T, Low, High, OfT).
included(set_op(minus, S, T), Low, High, and(OfS, OfT)) :-
    includes(S, Low, High, OfS),
    excludes(T, Low, High, OfT).
included(set_fold(union, Loop, Set, Part), Low, High, some(Loop, Set, Bool)) :-
    includes(Part, Low, High, Bool).
included(set_fold(inter, Loop, Set, Part), Low, High, all(Loop, Set, Bool)) :-
    includes(Part, Low, High, Bool).
