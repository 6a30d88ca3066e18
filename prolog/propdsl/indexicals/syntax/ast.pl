:- module(propdsl_idx_ast,
          [ rewrite/3,                  % :Rule, +Tree0, -Tree
            substitute/4,               % +Loop, +Int, +Tree0, -Tree
            binder/4,                   % +Node, ?Loop, ?Set, ?Body
            rebind/4,                   % +Node0, +Set, +Body, -Node
            is_test/1,                  % +Node
            conjoin/3,                  % +Bool1, +Bool2, -Bool
            for_every/4,                % +Loop, +Set, +Body, -Bool
            node/2,                     % +Tree, ?Node
            mentions/2,                 % +Tree, +Pattern
            is_static/1,                % +Tree
            builtins/2,                 % +Tree, -Posts
            is_meta/1                   % +Definition
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(library(occurs), [sub_term/2]).

/** <module> The typed tree of the indexical language

read_indexicals/2 (reader.pl) gives a list of Def: ground terms, well typed,
with every invocation inlined.

    Def    ::= def(Name, [Param], [Prop], Check)    Name as written: 'MY_SUM'
    Param  ::= param(Name, Type)
    Type   ::= Base | array(Base)                   Base: int bool set vint cstr
    Prop   ::= propagator(Id, [Instr])              Id: its name, or its position from 1
    Check  ::= checker(Bool) | none                 reads variables by val/1 only

    Instr  ::= in(Var, Set, Origin) | fail(Origin)  Origin: an atom such as 'line 7'
             | once(Bool, [Instr]) | forall(Loop, Set, [Instr])
             | builtin(Name, [Array], Check, Origin)   posts the solver's own constraint
    Array  ::= array(Name) | const(array(Name))     of variables, or of integers

    Ref    ::= arg(Name) | elem(Name, Int)          a parameter, or its element (from 1)
    Var    ::= Ref
    Loop   ::= loop(Name, Number)                   scoped lexically

    Int    ::= an integer | inf | sup | Loop | int(Ref)
             | min(Var) | max(Var)
             | val(Var)                             still needs a guard
             | value(Var)                           is reached only when Var is ground
             | card(Set) | least(Set) | greatest(Set) | b2i(Bool) | neg(Int)
             | op(Op, Int, Int)                     Op: + - * / mod min max
             | fold(Op, Loop, Set, Int)             Op: sum min max

    Set    ::= univ | enum([Int]) | range(Int, Int) | set(Ref) | rng(Name) | dom(Var)
             | set_neg(Set)                         pointwise
             | set_op(Op, Set, Set)                 Op: union inter minus, pointwise + - * / mod
             | set_fold(Op, Loop, Set, Set)         Op: union inter sum
             | filter(Loop, Set, Bool)

    Bool   ::= true | false | bool(Ref) | ground(Var)
             | cmp(Op, Int, Int)                    Op: = \= < =<
             | member(Int, Set) | subseteq(Set, Set) | set_eq(Set, Set)
             | not(Bool) | and(Bool, Bool) | or(Bool, Bool) | iff(Bool, Bool)
             | all(Loop, Set, Bool) | some(Loop, Set, Bool)

A meta-constraint (is_meta/1) runs only inlined in its callers. Its own Def is
for the analysis, and keeps the invocations of its parameters:

    Instr  ::= post(Call)
    Bool   ::= query(Kind, Call)                    Kind: entailed satisfiable check
    Call   ::= unknown(Ref, [Type-Argument])        an array is passed as array(Name)

## From a Def to code

  - guard_instructions/2 (guards.pl) turns each val/1 into value/1 behind a
    ground/1 test. Its result can run in any store. Transform before it.
  - approximation/3 (entailment.pl) turns a checker into a test of entailment
    or of satisfiability that can run in any store.
  - simplify/2 (simplify.pl) folds constants. It also removes const(Int) from
    the place of a Var, which is how a variable is grounded.

## Meaning

Instructions run in order, each on the store that the one before left. A loop
computes its set once, and goes through it upwards. and/2, or/2, all/3 and
some/3 stop as soon as the answer is known, and the tree relies on that: it
holds an explicit test before each index that may be out of range and each
divisor that may be 0 (definedness.pl).

`/` truncates and `mod` follows the divisor's sign; their pointwise forms pass
over the divisor 0. inf and sup lie below and above all integers and are in no
set. They absorb integers in sums and products, except that 0 * inf is 0; inf / N
is infinite and N / inf is 0. Over the empty set min and least/1 are sup, max and
greatest/1 are inf, sum is 0 or {0}, and inter is univ. An infinite set has the
card/1 sup.

What has no value (finiteness.pl: inf + sup, inf / sup, mod with an infinite side, a loop
over an infinite set, a pointwise product with one or a division by one) abandons the
innermost instruction, which then prunes nothing. A back end may do the same with a long
loop or pointwise operation in an instruction that reads the store, unless the loop is over
an array's indices. It must run all else, as later instructions rely on that (guarantees.pl).
*/

:- meta_predicate rewrite(2, +, -).

%!  rewrite(:Rule, +Tree0, -Tree) is det.
%
%   Rewrites Tree0 from the leaves up: each compound node for which
%   call(Rule, Node, New) succeeds becomes New.

rewrite(Rule, Tree0, Tree) :-
    (   compound(Tree0)
    ->  compound_name_arguments(Tree0, Name, Children0),
        maplist(rewrite(Rule), Children0, Children),
        compound_name_arguments(Node, Name, Children),
        (   call(Rule, Node, New)
        ->  Tree = New
        ;   Tree = Node
        )
    ;   Tree = Tree0
    ).

%!  substitute(+Loop, +Int, +Tree0, -Tree) is det.
%
%   Tree is Tree0 with Int for each free occurrence of Loop.

substitute(Loop, Int, Tree0, Tree) :-
    (   Tree0 == Loop
    ->  Tree = Int
    ;   binder(Tree0, Loop, Set0, Body)
    ->  substitute(Loop, Int, Set0, Set),
        rebind(Tree0, Set, Body, Tree)
    ;   compound(Tree0)
    ->  compound_name_arguments(Tree0, Name, Children0),
        maplist(substitute(Loop, Int), Children0, Children),
        compound_name_arguments(Tree, Name, Children)
    ;   Tree = Tree0
    ).

%!  binder(+Node, ?Loop, ?Set, ?Body) is semidet.
%
%   Node runs Loop through Set in Body. The last two are of explanation/derivation.pl.

binder(forall(Loop, Set, Body), Loop, Set, Body).
binder(fold(_, Loop, Set, Body), Loop, Set, Body).
binder(set_fold(_, Loop, Set, Body), Loop, Set, Body).
binder(filter(Loop, Set, Body), Loop, Set, Body).
binder(all(Loop, Set, Body), Loop, Set, Body).
binder(some(Loop, Set, Body), Loop, Set, Body).
binder(witness(Loop, Set, Body), Loop, Set, Body).
binder(spread(Loop, Set, Body), Loop, Set, Body).

%!  rebind(+Node0, +Set, +Body, -Node) is det.
%
%   Node is the binder Node0 with another Set and Body.

rebind(Node0, Set, Body, Node) :-
    Node0 =.. Parts0,
    once(append(Head, [_, _], Parts0)),
    append(Head, [Set, Body], Parts),
    Node =.. Parts.

%!  is_test(+Node) is semidet.
%
%   Node is a Bool that reads integers, sets or parameters: no mere connective.

is_test(bool(_)).
is_test(ground(_)).
is_test(cmp(_, _, _)).
is_test(member(_, _)).
is_test(subseteq(_, _)).
is_test(set_eq(_, _)).
is_test(all(_, _, _)).
is_test(some(_, _, _)).
is_test(query(_, _)).

%!  conjoin(+Bool1, +Bool2, -Bool) is det.
%
%   Bool is and(Bool1, Bool2), without a side that is `true`.

conjoin(true, Bool, Bool) :- !.
conjoin(Bool, true, Bool) :- !.
conjoin(Left, Right, and(Left, Right)).

%!  for_every(+Loop, +Set, +Body, -Bool) is det.
%
%   Bool is all(Loop, Set, Body), or `true` if Body is.

for_every(_, _, true, true) :- !.
for_every(Loop, Set, Body, all(Loop, Set, Body)).

%!  node(+Tree, ?Node:compound) is nondet.
%
%   Node is a compound part of Tree, or Tree itself. Outer ones come first.

node(Tree, Node) :-
    compound(Tree),
    (   Node = Tree
    ;   arg(_, Tree, Child),
        node(Child, Node)
    ).

%!  mentions(+Tree, +Pattern) is semidet.
%
%   Some node of Tree unifies with Pattern. Binds nothing.

mentions(Tree, Pattern) :-
    \+ \+ sub_term(Pattern, Tree).

%!  is_static(+Tree) is semidet.
%
%   Tree does not read the store.

is_static(Tree) :-
    \+ ( node(Tree, Node), reads_store(Node) ).

reads_store(min(_)).
reads_store(max(_)).
reads_store(val(_)).
reads_store(value(_)).
reads_store(dom(_)).
reads_store(ground(_)).
reads_store(query(_, _)).

%!  builtins(+Tree, -Posts:list(pair)) is det.
%
%   Posts is the ordered set of Name-Arrays for the built-in constraints that Tree posts.

builtins(Tree, Posts) :-
    findall(Name-Arrays, node(Tree, builtin(Name, Arrays, _, _)), All),
    sort(All, Posts).

%!  is_meta(+Definition) is semidet.
%
%   Definition takes a constraint as an argument.

is_meta(def(_, Params, _, _)) :-
    (   memberchk(param(_, cstr), Params)
    ->  true
    ;   memberchk(param(_, array(cstr)), Params)
    ).
