:- module(propdsl_idx_definedness,
          [ make_total/2                % +Tree0, -Tree
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module('../syntax/ast', [binder/4, conjoin/3, for_every/4, is_test/1, rebind/4]).

/** <module> Explicit tests for indices and divisors

An index out of range and a zero divisor are undefined. The nearest test around
them is then false; where there is none, the instruction does nothing. This pass
writes that out, so that no later one meets an undefined value. simplify/2 drops
the tests that are known to hold.
*/

%!  make_total(+Tree0, -Tree) is det.
%
%   Tree0 is a Bool or a list of instructions, as types.pl gives them.

make_total(Tree0, Tree) :-
    total(Tree0, Tree, true, _).

%   total(+Node0, -Node, +Defined0, -Defined): Defined adds to Defined0 what Node needs.

total(set_differ(S0, T0), Bool, Defined, Defined) :-
    !,
    operands(set_eq(S0, T0), Equal, Needed),
    conjoin(Needed, not(Equal), Bool).
total(Node0, Node, Defined0, Defined) :-
    operands(Node0, Node1, Operands),
    own_condition(Node1, Own),
    conjoin(Operands, Own, Needed),
    (   Needed == true
    ->  Node = Node1,
        Defined = Defined0
    ;   discharge(Node1, Needed, Node)
    ->  Defined = Defined0
    ;   Node = Node1,
        conjoin(Defined0, Needed, Defined)
    ).

operands(Node0, Node, Defined) :-
    (   binder(Node0, Loop, Set0, Body0)
    ->  total(Set0, Set, true, OfSet),
        total(Body0, Body, true, OfBody),
        rebind(Node0, Set, Body, Node),
        for_every(Loop, Set, OfBody, Throughout),
        conjoin(OfSet, Throughout, Defined)
    ;   is_list(Node0)
    ->  foldl(total, Node0, Node, true, Defined)
    ;   compound(Node0)
    ->  compound_name_arguments(Node0, Name, Children0),
        foldl(total, Children0, Children, true, Defined),
        compound_name_arguments(Node, Name, Children)
    ;   Node = Node0,
        Defined = true
    ).

own_condition(elem(Array, Index), member(Index, rng(Array))) :- !.
own_condition(op(Operator, _, Divisor), cmp(\=, Divisor, 0)) :-
    memberchk(Operator, [/, mod]),
    !.
own_condition(_, true).

discharge(Test, Needed, and(Needed, Test)) :-
    is_test(Test).
discharge(in(Var, Set, At), Needed, once(Needed, [in(Var, Set, At)])).
discharge(named(Name, Node, Rest), Needed, once(Needed, [named(Name, Node, Rest)])).
discharge(post(Call, Id), Needed, once(Needed, [post(Call, Id)])).
discharge(forall(Loop, Set, Body), Needed, once(Needed, [forall(Loop, Set, Body)])).
discharge(lambda(Name, Params, true, Call), Needed, lambda(Name, Params, Needed, Call)).
