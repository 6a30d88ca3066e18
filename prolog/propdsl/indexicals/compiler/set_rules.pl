:- module(propdsl_idx_set_rules,
          [ without_sets/3              % +Lane, +Instrs0, -Instrs
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../syntax/ast', [is_static/1, rewrite/3, substitute/4]).
:- use_module('../analysis/facts', [negation/2]).
:- use_module(all_but, [all_but/4]).
:- use_module(lanes, [is_finite/2, is_nonempty/1, may_abandon/2]).

/** <module> Answering questions about sets without building them

Most sets in a propagator are only asked for a member, a bound or emptiness. These
rules turn the questions into tests on integers. The result is still a tree of ast.pl.
*/

%!  without_sets(+Lane, +Instrs0:list, -Instrs:list) is det.

without_sets(Lane, Instrs0, Instrs) :-
    rewrite(reduced(Lane), Instrs0, Instrs).

reduced(Lane, Node0, Node) :-
    rule(Node0, Lane, Node1),
    rewrite(reduced(Lane), Node1, Node).

%   Rules copy only operands that are short, so that nested ones do not double the tree.

is_short(Tree) :-
    term_size(Tree, Cells),
    Cells =< 60.

rule(member(Int, Set), Lane, Bool) :-
    is_short(Int),
    is_finite(Lane, Int),
    membership(Set, Int, Lane, Bool).
rule(subseteq(S, T), Lane, Bool) :-
    inclusion(S, T, Lane, Bool).
rule(set_eq(enum([]), Set), _, set_eq(Set, enum([]))) :-
    Set \== enum([]).
rule(set_eq(Set, enum([])), Lane, Bool) :-
    emptiness(Set, Lane, Bool).
rule(not(Bool), _, Negation) :-
    negation(Bool, Negation),
    Negation \== not(Bool).
rule(and(true, Bool), _, Bool).
rule(or(false, Bool), _, Bool).
rule(least(Set), Lane, Int) :-
    extremum(Set, min, Lane, Int).
rule(greatest(Set), Lane, Int) :-
    extremum(Set, max, Lane, Int).
rule(card(filter(Loop, Set, Test)), _, fold(sum, Loop, Set, b2i(Test))).
rule(in(Var, filter(Loop, Set, Test), At), _, in(Var, filter(Loop, Candidates, Test), At)) :-
    Set \= dom(Var),
    Set \= set_op(inter, _, dom(Var)),
    \+ is_static(Test),
    Candidates = set_op(inter, Set, dom(Var)).
rule(set_neg(Set), _, range(neg(High), neg(Low))) :-
    solid(Set, Low, High).
rule(set_op(Operator, enum([A]), enum([B])), Lane, enum([op(Operator, A, B)])) :-
    memberchk(Operator, [+, -, *]),
    is_finite(Lane, A),
    is_finite(Lane, B).
rule(set_op(+, S, T), _, range(op(+, A, C), op(+, B, D))) :-
    solid(S, A, B),
    solid(T, C, D).
rule(set_op(-, S, T), _, range(op(-, A, D), op(-, B, C))) :-
    solid(S, A, B),
    solid(T, C, D).
rule(set_fold(sum, Loop, Set, Body), _,
     range(fold(sum, Loop, Set, Low), fold(sum, Loop, Set, High))) :-
    is_short(Set),
    solid(Body, Low, High).

%   A quantifier over all indices but one becomes a count, which hoist.pl can share.
rule(all(Loop, Set, Test), _, cmp(=<, fold(sum, Loop, Set, b2i(not(Test))), 0)) :-
    all_but(fold(sum, Loop, Set, b2i(Test)), _, _, _).
rule(some(Loop, Set, Test), _, cmp(<, 0, fold(sum, Loop, Set, b2i(Test)))) :-
    all_but(fold(sum, Loop, Set, b2i(Test)), _, _, _).

%   solid(+Set, -Low, -High): Set is Low..High, and is not empty.

solid(enum([Int]), Int, Int) :-
    is_short(Int),
    is_nonempty(range(Int, Int)).
solid(range(Low, High), Low, High) :-
    is_nonempty(range(Low, High)).

membership(univ, _, _, true).
membership(range(Low, High), Int, _, and(cmp(=<, Low, Int), cmp(=<, Int, High))).
membership(enum(Ints), Int, _, Bool) :-
    foldl(or_equal(Int), Ints, false, Bool).
membership(set_neg(Set), Int, _, member(neg(Int), Set)).
membership(set_op(union, S, T), Int, _, or(member(Int, S), member(Int, T))).
membership(set_op(inter, S, T), Int, _, and(member(Int, S), member(Int, T))).
membership(set_op(minus, S, T), Int, _, and(member(Int, S), not(member(Int, T)))).
membership(set_op(Operator, Set, enum([Shift])), Int, Lane, member(op(Inverse, Int, Shift), Set)) :-
    memberchk(Operator-Inverse, [(+)-(-), (-)-(+)]),
    is_finite(Lane, Shift).
membership(filter(Loop, Set, Test0), Int, _, and(member(Int, Set), Test)) :-
    substitute(Loop, Int, Test0, Test).
membership(set_fold(union, Loop, Set, Body), Int, _, some(Loop, Set, member(Int, Body))).
membership(set_fold(inter, Loop, Set, Body), Int, _, all(Loop, Set, member(Int, Body))).

or_equal(A, B, Bool, or(Bool, cmp(=, A, B))).

inclusion(enum([Int]), Set, Lane, member(Int, Set)) :-
    is_finite(Lane, Int).
inclusion(S, T, _, and(cmp(=<, Low, Least), cmp(=<, Greatest, High))) :-
    (   S = dom(Var)
    ->  Least = min(Var),
        Greatest = max(Var)
    ;   solid(S, Least, Greatest)
    ),
    (   T = range(Low, High)
    ;   T = rng(_),
        Low = 1,
        High = card(T)
    ;   solid(T, Low, High)
    ).

emptiness(set_op(inter, S, T), Lane, not(member(Int, Other))) :-
    member(enum([Int])-Other, [S-T, T-S]),
    is_finite(Lane, Int).
emptiness(set_op(inter, S, T), _, or(cmp(<, B, C), cmp(<, D, A))) :-
    solid(S, A, B),
    solid(T, C, D).
emptiness(filter(Loop, Set, Test), _, all(Loop, Set, not(Test))).

extremum(dom(Var), Operator, _, Int) :-
    Int =.. [Operator, Var].
extremum(set_op(union, S, T), Operator, _, op(Operator, OfS, OfT)) :-
    memberchk(Operator-OfS-OfT, [min-least(S)-least(T), max-greatest(S)-greatest(T)]).
extremum(filter(Loop, Set, Test), Operator, Lane,
         fold(Operator, Loop, filter(Loop, Set, Test), Loop)) :-
    \+ may_abandon(Lane, all(Loop, Set, true)).
extremum(Set, Operator, _, Int) :-
    solid(Set, Low, High),
    memberchk(Operator-Int, [min-Low, max-High]).
