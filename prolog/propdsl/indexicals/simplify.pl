:- module(propdsl_idx_simplify,
          [ simplify/2                  % +Tree0, -Tree
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(ast, [binder/4, is_test/1, may_be_infinite/1, rebind/4]).
:- use_module(facts,
              [ after_instruction/3, assume/3, enter_block/2, enter_loop/4, follows/2,
                negation/2, signs/4
              ]).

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

instruction(fail, _, [fail]).
instruction(post(Call0), Facts, [post(Call)]) :-
    simplified(Facts, Call0, Call).
instruction(in(Var0, Set0), Facts, Instrs) :-
    (   Var0 = const(Int)
    ->  instruction(once(not(member(Int, Set0)), [fail]), Facts, Instrs)
    ;   maplist(simplified(Facts), [Var0, Set0], [Var, Set]),
        Instrs = [in(Var, Set)]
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
    (   rule(Node0, Facts, Node1)
    ->  reduced(Node1, Facts, Node)
    ;   is_test(Node0),
        follows(Facts, Node0)
    ->  Node = true
    ;   Node = Node0
    ).

%   rule(+Node, +Facts, -Simpler): the operands of Node are simplified.

rule(min(const(Int)), _, Int).
rule(max(const(Int)), _, Int).
rule(val(const(Int)), _, Int).
rule(value(const(Int)), _, Int).
rule(dom(const(Int)), _, enum([Int])).
rule(ground(const(_)), _, true).
rule(neg(A), _, Int) :-
    integer(A),
    Int is -A.
rule(neg(neg(A)), _, A).
rule(neg(inf), _, sup).
rule(neg(sup), _, inf).
rule(op(Operator, A, B), _, Int) :-
    integer(A),
    integer(B),
    folded(Operator, A, B, Int).
rule(op(+, A, 0), _, A).
rule(op(+, 0, A), _, A).
rule(op(-, A, 0), _, A).
rule(op(*, A, 1), _, A).
rule(op(*, 1, A), _, A).
rule(op(*, _, 0), _, 0).
rule(op(*, 0, _), _, 0).
rule(op(max, A, 0), Facts, Int) :-
    by_sign(Facts, A, A, 0, Int).
rule(op(min, A, 0), Facts, Int) :-
    by_sign(Facts, A, 0, A, Int).
rule(b2i(true), _, 1).
rule(b2i(false), _, 0).
rule(least(dom(Var)), _, min(Var)).
rule(greatest(dom(Var)), _, max(Var)).
rule(cmp(Operator, A, B), _, Bool) :-
    integer(A),
    integer(B),
    (   compares(Operator, A, B)
    ->  Bool = true
    ;   Bool = false
    ).
rule(cmp(=, A, B), _, ground(Var)) :-
    memberchk(A-B, [min(Var)-max(Var), max(Var)-min(Var), card(dom(Var))-1]).
rule(member(A, enum([B])), _, cmp(=, A, B)) :-
    \+ may_be_infinite(A).
rule(member(A, set_op(minus, univ, enum([B]))), _, cmp(\=, A, B)) :-
    \+ may_be_infinite(A).
rule(not(Bool), _, Negation) :-
    negation(Bool, Negation),
    Negation \== not(Bool).
rule(and(true, B), _, B).
rule(and(A, true), _, A).
rule(and(false, _), _, false).
rule(and(_, false), _, false).
rule(or(false, B), _, B).
rule(or(A, false), _, A).
rule(or(true, _), _, true).
rule(or(_, true), _, true).
rule(all(_, _, true), _, true).
rule(some(_, _, false), _, false).
rule(all(Loop, Set, member(Loop, rng(Array))), _, subseteq(Set, rng(Array))).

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
