:- module(propdsl_idx_monotonicity,
          [ is_monotonic/1,             % +Instrs
            moves/2,                    % +Node, +Context
            corner_operands/3           % +Int, +Context, -Operands
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(facts, [assume/3, enter_block/2, enter_loop/4, follows/2]).
:- use_module(finiteness, [always_has_value/1]).
:- use_module(guarantees, [after_instruction/3]).
:- use_module(polarity, [operand_contexts/4]).

/** <module> Proof of monotonicity

A propagator is monotonic if, in a stronger store, it runs at least the same
instructions and each allows at most the same values. So tests and the sets of loops
must go up, and the sets of indexicals down (polarity.pl). The proof follows the
syntax: it holds for arrays of every length, and misses some monotonic propagators.
A constraint that is an argument, or the solver's own, is taken to be monotonic itself.
*/

%!  is_monotonic(+Instrs:list) is semidet.
%
%   The guarded instructions Instrs are proved monotonic.

is_monotonic(Instrs) :-
    always_has_value(Instrs),
    block(Instrs, []).

block(Instrs, Facts0) :-
    enter_block(Facts0, Facts),
    foldl(step, Instrs, Facts, _).

step(Instr, Facts0, Facts) :-
    instruction(Instr, Facts0),
    after_instruction(Instr, Facts0, Facts).

instruction(fail(_), _).
instruction(builtin(_, _, _, _), _).
instruction(post(Call), Facts) :-
    moves(Call, fixed-Facts).
instruction(in(Var, Set, _), Facts) :-
    moves(Var, fixed-Facts),
    moves(Set, down-Facts).
instruction(once(Test, Body), Facts0) :-
    moves(Test, up-Facts0),
    assume(Test, Facts0, Facts),
    block(Body, Facts).
instruction(forall(Loop, Set, Body), Facts0) :-
    (   moves(Set, up-Facts0)
    ->  true
    ;   only_removes(Body, Loop, Var),
        loses_only_removed(Set, Var, Facts0)
    ->  true
    ),
    enter_loop(Loop, Set, Facts0, Facts),
    block(Body, Facts).

%   A loop may lose the rounds that would remove a value which is gone already.

only_removes(Instrs, Value, Var) :-
    maplist(removes(Value, Var), Instrs).

removes(Value, Var, once(_, Body)) :-
    only_removes(Body, Value, Var).
removes(Value, Var, in(Var, set_op(minus, All, enum([Value])), _)) :-
    memberchk(All, [univ, dom(Var)]).

loses_only_removed(Set, Var, Facts) :-
    memberchk(Set, [dom(Var), range(min(Var), max(Var))]),
    moves(Var, fixed-Facts).
loses_only_removed(set_op(inter, S, T), Var, Facts) :-
    member(Shrinking-Other, [S-T, T-S]),
    loses_only_removed(Shrinking, Var, Facts),
    moves(Other, up-Facts).
loses_only_removed(filter(_, Set, Test), Var, Facts) :-
    loses_only_removed(Set, Var, Facts),
    moves(Test, up-Facts).

%!  moves(+Node, +Context:pair) is semidet.
%
%   Node is proved to move in Direction where Facts hold, for the Context Direction-Facts.
%   value/1 is fixed: it is read only where it has its last value.

moves(Node, _) :-
    atomic(Node),
    !.
moves(Node, Direction-Facts) :-
    natural_direction(Node, Subject, Natural),
    !,
    moves(Subject, fixed-Facts),
    (   Direction == Natural
    ->  true
    ;   follows(Facts, ground(Subject))
    ).
moves(Node, Context) :-
    corner_operands(Node, Context, _),
    !.
moves(Node, Direction-Facts) :-
    operand_contexts(Node, Direction, Facts, Contexts),
    compound_name_arguments(Node, _, Operands),
    maplist(moves, Operands, Contexts).

natural_direction(min(Var), Var, up).
natural_direction(max(Var), Var, down).
natural_direction(dom(Var), Var, down).
natural_direction(ground(Var), Var, up).
natural_direction(query(entailed, Call), Call, up).
natural_direction(query(satisfiable, Call), Call, down).

%!  corner_operands(+Int, +Context:pair, -Operands:list) is semidet.
%
%   Int is an extreme of the corners of the two Operands, and moves as Context asks.
%   The least product of the ends of two intervals is the least of all their
%   products, so it goes up whatever the signs are; likewise the greatest goes down.
%   So do quotients by a fixed divisor.

corner_operands(op(Extreme, A, B), Direction-Facts, [Left, Right]) :-
    memberchk(Extreme-Direction, [min-up, max-down]),
    phrase(candidates(op(Extreme, A, B), Extreme), Candidates),
    sort(Candidates, Corners),
    Corners = [op(Operator, Left, Right)|_],
    ends(Left, Facts, Lefts),
    ends(Right, Facts, Rights),
    ( Operator == (*) ; Operator == (/), Rights = [_] ),
    findall(op(Operator, L, R), ( member(L, Lefts), member(R, Rights) ), All),
    sort(All, Corners).

candidates(op(Extreme, A, B), Extreme) -->
    !,
    candidates(A, Extreme),
    candidates(B, Extreme).
candidates(Int, _) -->
    [Int].

ends(Int, Facts, Ends) :-
    (   memberchk(Int, [min(Var), max(Var)])
    ->  moves(Var, fixed-Facts),
        Ends = [min(Var), max(Var)]
    ;   moves(Int, fixed-Facts),
        Ends = [Int]
    ).
