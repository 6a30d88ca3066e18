:- module(propdsl_idx_polarity,
          [ operand_contexts/4,         % +Node, +Direction, +Facts, -Contexts
            is_safe/2,                  % +Node, +Facts
            opposite/2                  % ?Direction, ?Opposite
          ]).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module('../syntax/ast', [binder/4]).
:- use_module(facts, [assume/3, enter_loop/4, follows/2, signs/4]).

/** <module> How operands must move for an expression to move one way

As a store gets stronger, an expression goes `up` if it can only increase, grow or
become true, `down` if it can only do the reverse, and is `fixed` if it does both.
The guards and the proof of monotonicity both follow this table.
*/

%!  opposite(?Direction, ?Opposite) is det.

opposite(up, down).
opposite(down, up).
opposite(fixed, fixed).

%!  operand_contexts(+Node:compound, +Direction, +Facts, -Contexts:list(pair)) is det.
%
%   Contexts has a Direction-Facts for each argument of Node: if every argument
%   moves in its direction then Node moves in Direction, and an argument is
%   evaluated only where its facts hold.

operand_contexts(Node, Direction, Facts, Contexts) :-
    compound_name_arguments(Node, _, Operands),
    (   operand_facts(Node, Facts, Known)
    ->  true
    ;   maplist(constant(Facts), Operands, Known)
    ),
    (   Direction \== fixed,
        slopes(Node, Known, Slopes)
    ->  true
    ;   maplist(constant(0), Operands, Slopes)
    ),
    maplist(context(Direction), Slopes, Known, Contexts).

constant(Value, _, Value).

context(Direction0, Slope, Facts, Direction-Facts) :-
    (   Slope > 0
    ->  Direction = Direction0
    ;   Slope < 0
    ->  opposite(Direction0, Direction)
    ;   Direction = fixed
    ).

operand_facts(and(A, _), Facts, [Facts, Then]) :-
    assume(A, Facts, Then).
operand_facts(or(A, _), Facts, [Facts, Else]) :-
    assume(not(A), Facts, Else).
operand_facts(Node, Facts, Known) :-
    binder(Node, Loop, Set, _),
    enter_loop(Loop, Set, Facts, Inside),
    (   functor(Node, _, 3)
    ->  Known = [Facts, Facts, Inside]
    ;   Known = [Facts, Facts, Facts, Inside]
    ).

%   slopes(+Node, +Known, -Slopes): Node follows an argument of slope 1, goes against
%   one of slope -1, and may go either way with one of slope 0.

slopes(card(_),                  _, [1]).
slopes(least(_),                 _, [-1]).
slopes(greatest(_),              _, [1]).
slopes(b2i(_),                   _, [1]).
slopes(neg(_),                   _, [-1]).
slopes(op(+, _, _),              _, [0, 1, 1]).
slopes(op(-, _, _),              _, [0, 1, -1]).
slopes(op(min, _, _),            _, [0, 1, 1]).
slopes(op(max, _, _),            _, [0, 1, 1]).
slopes(fold(min, _, _, _),       _, [0, 0, -1, 1]).
slopes(fold(max, _, _, _),       _, [0, 0, 1, 1]).
slopes(range(_, _),              _, [-1, 1]).
slopes(set_neg(_),               _, [1]).
slopes(set_op(minus, _, _),      _, [0, 1, -1]).
slopes(set_op(_, _, _),          _, [0, 1, 1]).
slopes(set_fold(union, _, _, _), _, [0, 0, 1, 1]).
slopes(set_fold(inter, _, _, _), _, [0, 0, -1, 1]).
slopes(set_fold(sum, _, _, _),   _, [0, 0, 0, 1]).
slopes(filter(_, _, _),          _, [0, 1, 1]).
slopes(cmp(<, _, _),             _, [0, -1, 1]).
slopes(cmp(=<, _, _),            _, [0, -1, 1]).
slopes(member(_, _),             _, [0, 1]).
slopes(subseteq(_, _),           _, [-1, 1]).
slopes(set_eq(_, enum([])),      _, [-1, 0]).
slopes(set_eq(enum([]), _),      _, [0, -1]).
slopes(not(_),                   _, [-1]).
slopes(and(_, _),                _, [1, 1]).
slopes(or(_, _),                 _, [1, 1]).
slopes(all(_, _, _),             _, [0, -1, 1]).
slopes(some(_, _, _),            _, [0, 1, 1]).
slopes(op(*, A, B), [Facts|_], [0, SignB, SignA]) :-
    maplist(sign(Facts), [A, B], [SignA, SignB]).
slopes(op(/, A, B), [Facts|_], [0, SignB, Slope]) :-
    maplist(sign(Facts), [A, B], [SignA, SignB]),
    Slope is -SignA * abs(SignB).
slopes(fold(sum, _, _, Body), [_, _, _, Inside], [0, 0, Sign, 1]) :-
    sign(Inside, Body, Sign).

%   Sign is 1 if Int is never negative, -1 if it is never positive, and otherwise 0.

sign(Facts, Int, Sign) :-
    signs(Facts, Int, Least, Greatest),
    (   Least >= 0
    ->  Sign = 1
    ;   Greatest =< 0
    ->  Sign = -1
    ;   Sign = 0
    ).

%!  is_safe(+Node, +Facts) is semidet.
%
%   Node can be evaluated wherever Facts hold: it needs no other test before it.

is_safe(Node, Facts) :-
    (   compound(Node),
        Node \= loop(_, _)
    ->  forall(precondition(Node, Bool), follows(Facts, Bool)),
        operand_contexts(Node, fixed, Facts, Contexts),
        compound_name_arguments(Node, _, Operands),
        maplist(is_safe_in, Operands, Contexts)
    ;   true
    ).

is_safe_in(Node, _-Facts) :-
    is_safe(Node, Facts).

precondition(elem(Array, Index), member(Index, rng(Array))).
precondition(value(Var), ground(Var)).
precondition(op(Operator, _, Divisor), cmp(\=, Divisor, 0)) :-
    memberchk(Operator, [/, mod]).
