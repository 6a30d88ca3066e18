:- module(propdsl_idx_finiteness,
          [ always_has_value/1,         % +Tree
            always_has_value/2,         % +Finite, +Tree
            lacks_value/2,              % +Finite, +Node
            may_be_infinite/1,          % +Int
            is_constant/1,              % +Int
            reaches/3,                  % +Finite, +Int, ?End
            is_finite_set/2             % +Finite, +Set
          ]).
:- use_module('../syntax/ast', [binder/4, is_static/1, node/2]).
:- use_module(facts, [signs/4]).

/** <module> What may be infinite, and what may have no value

An instruction is abandoned when it meets an operation without a value. The proofs make
sure here that this cannot happen, and the compiler asks here where to test for it.
Finite says what is taken to be finite:

  - `arguments`: domains and set arguments, in the proofs;
  - `domains`: in the small lane;
  - `nothing`: in the wide lane, and for what must hold in every store.
*/

%!  always_has_value(+Tree) is semidet.
%!  always_has_value(+Finite, +Tree) is semidet.
%
%   No operation in Tree can be without a value. Finite is by default `arguments`.

always_has_value(Tree) :-
    always_has_value(arguments, Tree).

always_has_value(Finite, Tree) :-
    \+ ( node(Tree, Node), lacks_value(Finite, Node) ).

%!  lacks_value(+Finite, +Node) is semidet.
%
%   Node may have no value, though its operands have.

lacks_value(Finite, Node) :-
    once(may_lack_value(Node, Finite)).

may_lack_value(op(+, A, B), Finite) :-
    may_lack_value(op(-, A, neg(B)), Finite).
may_lack_value(op(-, A, B), Finite) :-
    reaches(Finite, A, End),
    reaches(Finite, B, End).
may_lack_value(op(/, A, B), Finite) :-
    reaches(Finite, A, _),
    reaches(Finite, B, _).
may_lack_value(op(mod, A, B), Finite) :-
    reaches(Finite, op(+, A, B), _).
may_lack_value(fold(sum, _, _, Body), Finite) :-
    reaches(Finite, Body, inf),
    reaches(Finite, Body, sup).
may_lack_value(set_op(*, S, _), Finite) :-
    \+ is_finite_set(Finite, S).
may_lack_value(set_op(Operator, _, T), Finite) :-
    memberchk(Operator, [*, /, mod]),
    \+ is_finite_set(Finite, T).
may_lack_value(Node, Finite) :-
    binder(Node, _, Set, _),
    \+ is_finite_set(Finite, Set).

%!  may_be_infinite(+Int) is semidet.
%
%   Int is not seen to be an integer in every store.

may_be_infinite(Int) :-
    once(reaches(nothing, Int, _)).

%!  is_constant(+Int) is semidet.
%
%   Int is the same integer in every store.

is_constant(Int) :-
    is_static(Int),
    \+ may_be_infinite(Int).

%!  reaches(+Finite, +Int, ?End) is nondet.
%
%   Int may be End, which is inf or sup. It may hold the nodes of compiler/hoist.pl.

reaches(Finite, Int, End) :-
    other_end(End, _),
    once(can_be(Int, Finite, End)).

other_end(inf, sup).
other_end(sup, inf).

can_be(inf, _, inf).
can_be(sup, _, sup).
can_be(min(_), nothing, inf).
can_be(max(_), nothing, sup).
can_be(temp(_, Int), Finite, End) :-
    can_be(Int, Finite, End).
can_be(others(Total, _, _), Finite, End) :-
    can_be(Total, Finite, End).
can_be(runner_up(Total), Finite, End) :-
    can_be(Total, Finite, End).
can_be(least(Set), Finite, End) :-
    ( End == sup ; \+ is_finite_set(Finite, Set) ).
can_be(greatest(Set), Finite, End) :-
    ( End == inf ; \+ is_finite_set(Finite, Set) ).
can_be(card(Set), Finite, sup) :-
    \+ is_finite_set(Finite, Set).
can_be(neg(A), Finite, End) :-
    other_end(End, Other),
    can_be(A, Finite, Other).
can_be(op(Operator, A, B), Finite, End) :-
    result_can_be(Operator, A, B, Finite, End).
can_be(fold(Operator, _, _, Body), Finite, End) :-
    ( memberchk(Operator-End, [min-sup, max-inf]) ; can_be(Body, Finite, End) ).

result_can_be(+, A, B, Finite, End) :-
    ( can_be(A, Finite, End) ; can_be(B, Finite, End) ).
result_can_be(-, A, B, Finite, End) :-
    result_can_be(+, A, neg(B), Finite, End).
result_can_be(*, A, B, Finite, End) :-
    ( result_can_be(/, A, B, Finite, End) ; result_can_be(/, B, A, Finite, End) ).
result_can_be(/, A, B, Finite, End) :-
    reaches(Finite, A, Own),
    signs([], B, Least, Greatest),
    ( Own == End -> Greatest > 0 ; Least < 0 ).
result_can_be(Operator, A, B, Finite, End) :-
    memberchk(Operator-Favoured, [min-inf, max-sup]),
    (   End == Favoured
    ->  result_can_be(+, A, B, Finite, End)
    ;   reaches(Finite, A, End),
        reaches(Finite, B, End)
    ).

%!  is_finite_set(+Finite, +Set) is semidet.
%
%   Set cannot be infinite.

is_finite_set(Finite, Set) :-
    once(finite(Set, Finite)).

finite(enum(_), _).
finite(rng(_), _).
finite(set(_), arguments).
finite(dom(_), Finite) :-
    Finite \== nothing.
finite(range(Low, High), Finite) :-
    \+ can_be(Low, Finite, inf),
    \+ can_be(High, Finite, sup).
finite(set_neg(Set), Finite) :-
    finite(Set, Finite).
finite(filter(_, Set, _), Finite) :-
    finite(Set, Finite).
finite(set_op(Operator, S, T), Finite) :-
    (   Operator == inter
    ->  ( finite(S, Finite) ; finite(T, Finite) )
    ;   Operator == minus
    ->  finite(S, Finite)
    ;   is_finite_set(Finite, S),
        finite(T, Finite)
    ).
finite(set_fold(Operator, _, Set, Body), Finite) :-
    Operator \== inter,
    is_finite_set(Finite, Set),
    finite(Body, Finite).
