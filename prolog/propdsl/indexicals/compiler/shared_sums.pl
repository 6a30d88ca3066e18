:- module(propdsl_idx_shared_sums,
          [ with_shared_sums/2          % +Steps0, -Steps
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../syntax/ast', [binder/4, mentions/2, node/2, rewrite/3, substitute/4]).
:- use_module('../explanation/reasons', [fresh_loop/2]).
:- use_module(lanes, [is_finite/2]).

/** <module> Computing and explaining each sum of a reason once

A guard and the indexical under it often read one sum, and a reason (derivation.pl) reads a store
that does not change.
*/

%!  with_shared_sums(+Steps0:list, -Steps:list) is det.

with_shared_sums(Steps0, Steps) :-
    rewrite(joined, Steps0, Joined),
    maplist(naming_sums, Joined, Steps).

%   Of two bounds on a sum in one direction, the reason for the tighter one serves both.

joined([First, Second|Rest], [Outer|Rest]) :-
    under_names(First, spread(Loop, Set, shares(Earlier, Share)), Outer, Inner),
    under_names(Second, spread(Loop, Set, shares(Later, _)), Inner, Spread),
    tighter(Earlier, Later, Loop, Both),
    Spread = spread(Loop, Set, shares(Both, Share)).

%   under_names(+Step, -Spread, -Context, -Hole): Step is Context with Spread in its Hole.

under_names(spread(Loop, Set, Shares), spread(Loop, Set, Shares), Hole, Hole).
under_names(forall(Name, enum([Int]), [Step]), Spread, forall(Name, enum([Int]), [Context]), Hole) :-
    is_finite(small, Int),
    under_names(Step, Spread, Context, Hole).

tighter(cmp(=<, A, Sum), cmp(=<, B, Sum), Loop, cmp(=<, op(max, A, B), Sum)) :-
    Sum = fold(sum, Loop, _, _).
tighter(cmp(=<, Sum, A), cmp(=<, Sum, B), Loop, cmp(=<, Sum, op(min, A, B))) :-
    Sum = fold(sum, Loop, _, _).

%   A sum that a test computes is named, if the steps that follow need it again.

naming_sums(Step0, Step) :-
    (   Step0 = either(Test, Then, Else),
        certain_sum(Test, Sum),
        mentions(Then, Sum),
        \+ rebinds_a_loop_of(Then-Else, Sum)
    ->  fresh_loop(total, Name),
        rewrite(renamed(Sum, Name), Step0, Step1),
        naming_sums(Step1, Inner),
        Step = forall(Name, enum([Sum]), [Inner])
    ;   Step0 = either(Test, Then0, Else0)
    ->  maplist(maplist(naming_sums), [Then0, Else0], [Then, Else]),
        Step = either(Test, Then, Else)
    ;   memberchk(Step0-Step, [ at(Target, Body0)-at(Target, Body),
                                forall(Loop, Set, Body0)-forall(Loop, Set, Body)
                              ])
    ->  maplist(naming_sums, Body0, Body)
    ;   Step = Step0
    ).

certain_sum(Node, Sum) :-
    (   Node = fold(sum, _, _, _)
    ->  is_finite(small, Node),
        Sum = Node
    ;   memberchk(Node, [cmp(_, _, _), op(_, _, _), neg(_)]),
        arg(_, Node, Operand),
        compound(Operand),
        certain_sum(Operand, Sum)
    ).

rebinds_a_loop_of(Steps, Sum) :-
    node(Steps, Node),
    binder(Node, Loop, _, _),
    substitute(Loop, 0, Sum, Closed),
    Closed \== Sum.

renamed(Sum, Name, Sum, Name).
