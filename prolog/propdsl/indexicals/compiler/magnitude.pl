:- module(propdsl_idx_magnitude,
          [ number_loops/2,             % +Tree0, -Tree
            tree_magnitude/2,           % +Tree, -Magnitude
            is_index/1,                 % +Int
            is_index_set/1              % +Set
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2]).
:- use_module('../syntax/ast', [binder/4, substitute/4]).
:- use_module('../analysis/finiteness', [may_be_infinite/1]).

/** <module> How large the numbers of a propagator can be

A magnitude bound(Factor, A, B) stands for Factor * m^A * n^B. Here m is the largest
absolute value among the arguments and n the greatest length of an array, each at
least 1. It bounds an integer, or the finite ends of a set's ranges. A propagator
runs on machine words when the bound on all its numbers fits one.
*/

%!  number_loops(+Tree0, -Tree) is det.
%
%   Each loop of Tree is loop(Name, Number-Magnitude), with a Number of its own.
%   The rest of this module needs such loops.

number_loops(Tree0, Tree) :-
    numbered(Tree0, Tree, 1, _).

numbered(Node0, Node, Next0, Next) :-
    (   binder(Node0, Loop0, Set0, Body0)
    ->  numbered(Set0, Set, Next0, Number),
        magnitude(Set, Magnitude),
        Loop0 = loop(Name, _),
        Loop = loop(Name, Number-Magnitude),
        substitute(Loop0, Loop, Body0, Body1),
        Next1 is Number + 1,
        numbered(Body1, Body, Next1, Next),
        same_binder(Node0, Node),
        binder(Node, Loop, Set, Body)
    ;   compound(Node0)
    ->  compound_name_arguments(Node0, Name, Children0),
        foldl(numbered, Children0, Children, Next0, Next),
        compound_name_arguments(Node, Name, Children)
    ;   Node = Node0,
        Next = Next0
    ).

same_binder(Node0, Node) :-
    functor(Node0, Name, Arity),
    functor(Node, Name, Arity),
    (   Arity =:= 4
    ->  arg(1, Node0, Operator),
        arg(1, Node, Operator)
    ;   true
    ).

%!  tree_magnitude(+Tree, -Magnitude) is det.
%
%   Magnitude bounds the arguments, and every number that Tree computes.

tree_magnitude(Tree, Magnitude) :-
    join_all(Tree, bound(1, 1, 0), Magnitude).

join_all(Node, Magnitude0, Magnitude) :-
    join(Node, Magnitude0, Magnitude1),
    (   Node = temp(_, Definition)
    ->  join_all(Definition, Magnitude1, Magnitude)
    ;   compound(Node),
        Node \= loop(_, _)
    ->  compound_name_arguments(Node, _, Children),
        foldl(join_all, Children, Magnitude1, Magnitude)
    ;   Magnitude = Magnitude1
    ).

%!  is_index(+Int) is semidet.
%
%   Int is within a modest multiple of an array's length, whatever the arguments.

is_index(Node) :-
    magnitude(Node, bound(Factor, 0, Degree)),
    Factor =< 1 << 20,
    Degree =< 1.

%!  is_index_set(+Set) is semidet.
%
%   Set is finite, and is_index/1 holds for its elements.

is_index_set(rng(_)).
is_index_set(range(Low, High)) :-
    is_index_set(enum([Low, High])).
is_index_set(enum(Ints)) :-
    maplist(is_finite_index, Ints).
is_index_set(filter(_, Set, _)) :-
    is_index_set(Set).
is_index_set(set_op(minus, Set, _)) :-
    is_index_set(Set).
is_index_set(set_op(inter, S, T)) :-
    once(( is_index_set(S) ; is_index_set(T) )).

is_finite_index(Int) :-
    \+ may_be_infinite(Int),
    is_index(Int).

magnitude(Node, Magnitude) :-
    (   bound(Node, Magnitude0)
    ->  Magnitude = Magnitude0
    ;   Magnitude = bound(1, 0, 0)
    ).

bound(Integer, bound(Factor, 0, 0)) :-
    integer(Integer),
    Factor is max(1, abs(Integer)).
bound(loop(_, _-Magnitude), Magnitude).
bound(int(_), bound(1, 1, 0)).
bound(set(_), bound(1, 1, 0)).
bound(min(_), bound(1, 1, 0)).
bound(max(_), bound(1, 1, 0)).
bound(value(_), bound(1, 1, 0)).
bound(dom(_), bound(1, 1, 0)).
bound(rng(_), bound(1, 0, 1)).
bound(card(Set), Magnitude) :-
    count(Set, Magnitude).
bound(Node, Magnitude) :-
    bounded_by(Node, Operands),
    foldl(join, Operands, bound(1, 0, 0), Magnitude).
bound(Node, Magnitude) :-
    arithmetic(Node, Operator, A, B),
    magnitude(A, OfA),
    magnitude(B, OfB),
    combined(Operator, OfA, OfB, Magnitude).
bound(Node, Magnitude) :-
    memberchk(Node, [fold(sum, _, Set, Body), set_fold(sum, _, Set, Body)]),
    count(Set, Count),
    magnitude(Body, Term),
    combined(*, Count, Term, Magnitude).

bounded_by(temp(_, Node), [Node]).
bounded_by(others(Total, _, _), [Total]).
bounded_by(runner_up(Total), [Total]).
bounded_by(initial(Bound), [Bound]).
bounded_by(share(Term, Loosest), [Term, Loosest]).
bounded_by(neg(A), [A]).
bounded_by(set_neg(Set), [Set]).
bounded_by(least(Set), [Set]).
bounded_by(greatest(Set), [Set]).
bounded_by(enum(Ints), Ints).
bounded_by(range(Low, High), [Low, High]).
bounded_by(filter(_, Set, _), [Set]).
bounded_by(set_op(minus, Set, _), [Set]) :-
    is_index_set(Set).
bounded_by(set_op(inter, Set, _), [Set]) :-
    is_index_set(Set).
bounded_by(set_op(inter, _, Set), [Set]) :-
    is_index_set(Set).
bounded_by(Node, [A, B]) :-
    arithmetic(Node, Operator, A, B),
    memberchk(Operator, [min, max, union, inter, /, mod]).
bounded_by(Node, [Body]) :-
    memberchk(Node, [fold(Operator, _, _, Body), set_fold(Operator, _, _, Body)]),
    Operator \== sum.

arithmetic(op(Operator, A, B), Operator, A, B).
arithmetic(set_op(Operator, A, B), Operator, A, B).

count(rng(_), bound(1, 0, 1)) :-
    !.
count(Set, Count) :-
    magnitude(Set, Magnitude),
    combined(*, bound(3, 0, 0), Magnitude, Count).

%   Factors stop growing where they no longer fit a word.

combined(Operator, bound(F, A, B), bound(G, C, D), bound(Factor, M, N)) :-
    (   Operator == (*)
    ->  Factor is min(F * G, 1 << 62), M is A + C, N is B + D
    ;   Factor is min(F + G, 1 << 62), M is max(A, C), N is max(B, D)
    ).

join(Node, bound(F, A, B), bound(Factor, M, N)) :-
    magnitude(Node, bound(G, C, D)),
    Factor is min(max(F, G), 1 << 62),
    M is max(A, C),
    N is max(B, D).
