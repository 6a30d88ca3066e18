:- module(propdsl_idx_simplify,
          [ simplify/2                  % +Tree0, -Tree
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../syntax/ast', [binder/4, is_test/1, rebind/4, substitute/4]).
:- use_module(facts, [assume/3, enter_block/2, enter_loop/4, follows/2, negation/2, signs/4]).
:- use_module(finiteness, [is_finite_set/2, may_be_infinite/1]).
:- use_module(guarantees, [after_instruction/3]).

/** <module> Folding constants and tests that are known
*/

%!  simplify(+Tree0, -Tree) is det.
%
%   Tree means what Tree0 does, which is a Bool or a list of instructions. Tree
%   has no const(Int) in the place of a variable, outside the arguments of an
%   unknown constraint.

simplify(Tree0, Tree) :-
    (   is_list(Tree0)
    ->  block(Tree0, [], Tree)
    ;   simplified([], Tree0, Tree)
    ).

block([], _, []).
block([Instr0|Instrs0], Facts0, Instrs) :-
    instruction(Instr0, Facts0, First),
    append(First, Rest, Instrs),
    foldl(after_instruction, First, Facts0, Facts),
    block(Instrs0, Facts, Rest).

instruction(fail(Origin), _, [fail(Origin)]).
instruction(builtin(Name, Arrays, Check0, At), _, [builtin(Name, Arrays, Check, At)]) :-
    simplified([], Check0, Check).
instruction(post(Call0), Facts, [post(Call)]) :-
    simplified(Facts, Call0, Call).
instruction(in(Var0, Set0, Origin), Facts, Instrs) :-
    (   Var0 = const(Int)
    ->  outside(Set0, Int, Outside),
        instruction(once(Outside, [fail(Origin)]), Facts, Instrs)
    ;   maplist(simplified(Facts), [Var0, Set0], [Var, Set]),
        Instrs = [in(Var, Set, Origin)]
    ).
instruction(once(Test0, Body0), Facts0, Instrs) :-
    simplified(Facts0, Test0, Test),
    assume(Test, Facts0, Facts1),
    enter_block(Facts1, Facts),
    block(Body0, Facts, Body),
    conditional(Test, Body, Instrs).
instruction(forall(Loop, Set0, Body0), Facts0, Instrs) :-
    simplified(Facts0, Set0, Set),
    enter_loop(Loop, Set, Facts0, Facts1),
    enter_block(Facts1, Facts),
    block(Body0, Facts, Body),
    (   Body == []
    ->  Instrs = []
    ;   Instrs = [forall(Loop, Set, Body)]
    ).

%   An integer that stands for a variable is finite (inline.pl). Comparing it with the ends of
%   a range shows which way it may move.

outside(range(inf, High), Int, cmp(<, High, Int)) :- !.
outside(range(Low, sup), Int, cmp(<, Int, Low)) :- !.
outside(Set, Int, not(member(Int, Set))).

conditional(true, Body, Body) :- !.
conditional(false, _, []) :- !.
conditional(_, [], []) :- !.
conditional(Test, Body, [once(Test, Body)]).

simplified(Facts, Node0, Node) :-
    (   compound(Node0)
    ->  operands(Node0, Facts, Node1),
        reduced(Node1, Facts, Node)
    ;   Node = Node0
    ).

operands(and(A0, B0), Facts0, and(A, B)) :-
    !,
    simplified(Facts0, A0, A),
    assume(A, Facts0, Facts),
    simplified(Facts, B0, B).
operands(or(A0, B0), Facts0, or(A, B)) :-
    !,
    simplified(Facts0, A0, A),
    assume(not(A), Facts0, Facts),
    simplified(Facts, B0, B).
operands(Node0, Facts0, Node) :-
    binder(Node0, Loop, Set0, Body0),
    !,
    simplified(Facts0, Set0, Set),
    enter_loop(Loop, Set, Facts0, Facts),
    simplified(Facts, Body0, Body),
    rebind(Node0, Set, Body, Node).
operands(Node0, Facts, Node) :-
    compound_name_arguments(Node0, Name, Children0),
    maplist(simplified(Facts), Children0, Children),
    compound_name_arguments(Node, Name, Children).

reduced(Node0, Facts, Node) :-
    (   simpler(Node0, Facts, Node1)
    ->  reduced(Node1, Facts, Node)
    ;   is_test(Node0),
        follows(Facts, Node0)
    ->  Node = true
    ;   Node = Node0
    ).

%   simpler(+Node, +Facts, -Simpler): the operands of Node are simplified.

simpler(min(const(Int)), _, Int).
simpler(max(const(Int)), _, Int).
simpler(val(const(Int)), _, Int).
simpler(value(const(Int)), _, Int).
simpler(dom(const(Int)), _, enum([Int])).
simpler(ground(const(_)), _, true).
simpler(neg(A), _, Int) :-
    integer(A),
    Int is -A.
simpler(neg(neg(A)), _, A).
simpler(neg(inf), _, sup).
simpler(neg(sup), _, inf).
simpler(op(Operator, A, B), _, Int) :-
    integer(A),
    integer(B),
    folded(Operator, A, B, Int).
simpler(op(+, A, 0), _, A).
simpler(op(+, 0, A), _, A).
simpler(op(-, A, 0), _, A).
simpler(op(*, A, 1), _, A).
simpler(op(*, 1, A), _, A).
simpler(op(*, _, 0), _, 0).
simpler(op(*, 0, _), _, 0).
simpler(op(max, A, 0), Facts, Int) :-
    by_sign(Facts, A, A, 0, Int).
simpler(op(min, A, 0), Facts, Int) :-
    by_sign(Facts, A, 0, A, Int).
simpler(b2i(true), _, 1).
simpler(b2i(false), _, 0).
simpler(least(dom(Var)), _, min(Var)).
simpler(greatest(dom(Var)), _, max(Var)).
simpler(cmp(Operator, A, B), _, Bool) :-
    integer(A),
    integer(B),
    (   compares(Operator, A, B)
    ->  Bool = true
    ;   Bool = false
    ).
simpler(cmp(=, A, B), _, ground(Var)) :-
    memberchk(A-B, [min(Var)-max(Var), max(Var)-min(Var), card(dom(Var))-1]).
simpler(member(A, enum([B])), _, cmp(=, A, B)) :-
    \+ may_be_infinite(A).
simpler(member(A, set_op(minus, univ, enum([B]))), _, cmp(\=, A, B)) :-
    \+ may_be_infinite(A).
simpler(member(Int, set_op(*, S, T)), Facts, Bool) :-
    member(Factors-Others, [S-T, T-S]),
    is_finite_set(domains, Factors),
    \+ is_finite_set(domains, Others),
    \+ may_be_infinite(Int),
    !,
    multiple(Int, Factors, Others, Test),
    simplified(Facts, Test, Bool).
simpler(not(Bool), _, Negation) :-
    negation(Bool, Negation),
    Negation \== not(Bool).
simpler(and(true, B), _, B).
simpler(and(A, true), _, A).
simpler(and(false, _), _, false).
simpler(and(_, false), _, false).
simpler(or(false, B), _, B).
simpler(or(A, false), _, A).
simpler(or(true, _), _, true).
simpler(or(_, true), _, true).
simpler(all(_, _, true), _, true).
simpler(some(_, _, false), _, false).
simpler(all(Loop, Set, member(Loop, rng(Array))), _, subseteq(Set, rng(Array))).

%   A product with an infinite set cannot be built, but an integer can be divided.

multiple(Int, Factors, Others, Bool) :-
    term_hash(Int-Others, Number),
    Factor = loop(factor, Number),
    Test = or(and(cmp(=, Factor, 0), and(cmp(=, Int, 0), not(set_eq(Others, enum([]))))),
              and(cmp(\=, Factor, 0),
                  and(cmp(=, op(mod, Int, Factor), 0), member(op(/, Int, Factor), Others)))),
    (   Factors = enum([Only]),
        \+ may_be_infinite(Only)
    ->  substitute(Factor, Only, Test, Bool)
    ;   Bool = some(Factor, Factors, Test)
    ).

folded(+, A, B, Int)   :- Int is A + B.
folded(-, A, B, Int)   :- Int is A - B.
folded(*, A, B, Int)   :- msb(abs(A) + 1) + msb(abs(B) + 1) < 4096, Int is A * B.
folded(/, A, B, Int)   :- B =\= 0, Int is A // B.
folded(mod, A, B, Int) :- B =\= 0, Int is A mod B.
folded(min, A, B, Int) :- Int is min(A, B).
folded(max, A, B, Int) :- Int is max(A, B).

compares(=, A, B)  :- A =:= B.
compares(\=, A, B) :- A =\= B.
compares(<, A, B)  :- A < B.
compares(=<, A, B) :- A =< B.

by_sign(Facts, Int, IfNonNegative, IfNonPositive, Result) :-
    signs(Facts, Int, Least, Greatest),
    (   Least >= 0
    ->  Result = IfNonNegative
    ;   Greatest =< 0
    ->  Result = IfNonPositive
    ).
