:- module(propdsl_idx_finiteness,
          [ always_has_value/1,         % +Tree
            reaches/2,                  % +Int, ?End
            is_finite/1                 % +Set
          ]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../syntax/ast', [binder/4]).

/** <module> What stays finite when the domains and the set arguments are

An instruction is abandoned when it meets an operation without a value. The proofs
do not model that, so they first make sure here that it cannot happen.
*/

%!  always_has_value(+Tree) is semidet.
%
%   No operation in Tree can be without a value.

always_has_value(Tree) :-
    \+ ( sub_term(Node, Tree), may_lack_value(Node) ).

may_lack_value(op(+, A, B)) :-
    reaches(A, End),
    other_end(End, Other),
    reaches(B, Other).
may_lack_value(op(-, A, B)) :-
    reaches(A, End),
    reaches(B, End).
may_lack_value(op(/, A, B)) :-
    reaches(A, _),
    reaches(B, _).
may_lack_value(op(mod, A, B)) :-
    ( reaches(A, _) ; reaches(B, _) ).
may_lack_value(fold(sum, _, _, Body)) :-
    reaches(Body, inf),
    reaches(Body, sup).
may_lack_value(Node) :-
    binder(Node, _, Set, _),
    \+ is_finite(Set).

other_end(inf, sup).
other_end(sup, inf).

%!  reaches(+Int, ?End) is nondet.
%
%   Int may be End, which is inf or sup.

reaches(Int, End) :-
    other_end(End, _),
    once(can_be(Int, End)).

can_be(End, End).
can_be(least(Set), End) :-
    ( End == sup ; \+ is_finite(Set) ).
can_be(greatest(Set), End) :-
    ( End == inf ; \+ is_finite(Set) ).
can_be(card(Set), sup) :-
    \+ is_finite(Set).
can_be(neg(A), End) :-
    other_end(End, Other),
    can_be(A, Other).
can_be(op(Operator, A, B), End) :-
    (   memberchk(Operator, [+, min, max])
    ->  ( can_be(A, End) ; can_be(B, End) )
    ;   Operator == (-)
    ->  ( can_be(A, End) ; can_be(neg(B), End) )
    ;   ( reaches(A, _) ; reaches(B, _) )
    ).
can_be(fold(Operator, _, _, Body), End) :-
    ( memberchk(Operator-End, [min-sup, max-inf]) ; can_be(Body, End) ).

%!  is_finite(+Set) is semidet.
%
%   Set cannot be infinite.

is_finite(Set) :-
    once(finite(Set)).

finite(enum(_)).
finite(set(_)).
finite(rng(_)).
finite(dom(_)).
finite(range(Low, High)) :-
    \+ can_be(Low, inf),
    \+ can_be(High, sup).
finite(set_neg(Set)) :-
    is_finite(Set).
finite(filter(_, Set, _)) :-
    is_finite(Set).
finite(set_op(Operator, S, T)) :-
    (   Operator == inter
    ->  ( is_finite(S) ; is_finite(T) )
    ;   Operator == minus
    ->  is_finite(S)
    ;   is_finite(S),
        is_finite(T)
    ).
finite(set_fold(Operator, _, Set, Body)) :-
    Operator \== inter,
    is_finite(Set),
    is_finite(Body).
