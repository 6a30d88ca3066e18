:- module(propdsl_idx_facts,
          [ assume/3,                   % +Bool, +Facts0, -Facts
            enter_loop/4,               % +Loop, +Set, +Facts0, -Facts
            enter_block/2,              % +Facts0, -Facts
            hull/3,                     % +Set, -Low, -High
            follows/2,                  % +Facts, +Bool
            signs/4,                    % +Facts, +Int, -Least, -Greatest
            negation/2                  % +Bool, -Negation
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/2]).
:- use_module(library(lists), [max_list/2, member/2, min_list/2]).
:- use_module('../syntax/ast', [mentions/2, node/2, substitute/4]).

/** <module> What is known at a place in a propagator

Facts are a list of Bool that hold whenever that place is reached; [] at the start.
The reasoning is cheap and incomplete: it finds indices in range, and signs.
*/

%!  negation(+Bool, -Negation) is det.
%
%   Negation holds just when Bool does not, with not/1 moved inwards.

negation(true, false) :- !.
negation(false, true) :- !.
negation(not(Bool), Bool) :- !.
negation(cmp(=, A, B), cmp(\=, A, B)) :- !.
negation(cmp(\=, A, B), cmp(=, A, B)) :- !.
negation(cmp(<, A, B), cmp(=<, B, A)) :- !.
negation(cmp(=<, A, B), cmp(<, B, A)) :- !.
negation(and(A, B), or(NotA, NotB)) :- !, negation(A, NotA), negation(B, NotB).
negation(or(A, B), and(NotA, NotB)) :- !, negation(A, NotA), negation(B, NotB).
negation(all(Loop, Set, B), some(Loop, Set, NotB)) :- !, negation(B, NotB).
negation(some(Loop, Set, B), all(Loop, Set, NotB)) :- !, negation(B, NotB).
negation(Bool, not(Bool)).

%!  assume(+Bool, +Facts0, -Facts) is det.
%
%   Facts adds Bool, and its plain consequences, to Facts0.

assume(true, Facts, Facts) :-
    !.
assume(and(A, B), Facts0, Facts) :-
    !,
    foldl(assume, [A, B], Facts0, Facts).
assume(Bool, Facts0, Facts) :-
    (   memberchk(Bool, Facts0)
    ->  Facts = Facts0
    ;   findall(Consequence, consequence(Bool, Facts0, Consequence), Consequences),
        foldl(assume, Consequences, [Bool|Facts0], Facts)
    ).

consequence(not(Bool), _, Negation) :-
    negation(Bool, Negation).
consequence(set_eq(S, T), _, and(subseteq(S, T), subseteq(T, S))).
consequence(cmp(=, A, B), _, and(cmp(=<, A, B), cmp(=<, B, A))).
consequence(cmp(=<, card(rng(A)), card(rng(B))), _, subseteq(rng(A), rng(B))).
consequence(subseteq(dom(Var), Set), _, and(cmp(=<, Low, min(Var)), cmp(=<, max(Var), High))) :-
    hull(Set, Low, High).
consequence(member(I, Set), _, and(cmp(=<, Low, I), cmp(=<, I, High))) :-
    hull(Set, Low, High).
consequence(member(I, filter(Loop, Set, Test)), _, and(member(I, Set), Instance)) :-
    substitute(Loop, I, Test, Instance).
consequence(member(I, set_op(inter, S, T)), _, and(member(I, S), member(I, T))).
consequence(member(I, set_op(minus, S, _)), _, member(I, S)).
consequence(member(I, S), Facts, member(I, T)) :-
    member(subseteq(S, T), Facts).
consequence(member(I, S), Facts, Instance) :-
    I = loop(_, _),
    member(all(Loop, S, Body), Facts),
    \+ mentions(Body, I),
    substitute(Loop, I, Body, Instance).

%!  hull(+Set, -Low, -High) is semidet.
%
%   Set is seen to lie within Low..High.

hull(range(Low, High), Low, High).
hull(rng(Array), 1, card(rng(Array))).
hull(enum([I|Is]), Low, High) :-
    maplist(integer, [I|Is]),
    min_list([I|Is], Low),
    max_list([I|Is], High).

%!  enter_loop(+Loop, +Set, +Facts0, -Facts) is det.
%
%   Facts hold in the body of a loop through Set.

enter_loop(Loop, Set, Facts0, Facts) :-
    exclude(is_about(Loop), Facts0, Facts1),
    (   mentions(Set, Loop)
    ->  Facts = Facts1
    ;   assume(member(Loop, Set), Facts1, Facts)
    ).

is_about(Loop, Fact) :-
    mentions(Fact, Loop).

%!  enter_block(+Facts0, -Facts) is det.
%
%   Facts are those of Facts0 that still hold after instructions have pruned.

enter_block(Facts0, Facts) :-
    include(lasts, Facts0, Facts).

lasts(Fact) :-
    is_settled(Fact),
    !.
lasts(and(A, B)) :-
    lasts(A),
    lasts(B).
lasts(all(_, Set, Body)) :-
    is_settled(Set),
    lasts(Body).
lasts(ground(Var)) :-
    is_settled(Var).
lasts(subseteq(dom(Var), Set)) :-
    is_settled(Var-Set).
lasts(cmp(Operator, Low, High)) :-
    memberchk(Operator, [<, =<]),
    ( Low = max(Below) -> true ; Below = Low ),
    ( High = min(Above) -> true ; Above = High ),
    is_settled(Below-Above).

is_settled(Tree) :-
    \+ ( node(Tree, Node), may_change(Node) ).

may_change(min(_)).
may_change(max(_)).
may_change(dom(_)).
may_change(ground(_)).
may_change(query(_, _)).

%!  follows(+Facts, +Bool) is semidet.
%
%   Bool is seen to hold wherever Facts do.

follows(Facts, Bool) :-
    (   memberchk(Bool, Facts)
    ->  true
    ;   derived(Bool, Facts)
    ->  true
    ).

derived(member(Int, Set), Facts) :-
    memberchk(Int, [val(Var), value(Var)]),
    within(dom(Var), Set, Facts).
derived(subseteq(S, T), Facts) :-
    within(S, T, Facts).
derived(set_eq(S, T), Facts) :-
    within(S, T, Facts),
    within(T, S, Facts).
derived(cmp(Operator, A, B), Facts) :-
    ( A == 0 ; B == 0 ),
    signs(Facts, A, LeastA, GreatestA),
    signs(Facts, B, LeastB, GreatestB),
    (   Operator == (=<)
    ->  GreatestA =< LeastB
    ;   Operator == (<)
    ->  GreatestA < LeastB
    ;   Operator == (\=),
        ( GreatestA < LeastB ; GreatestB < LeastA )
    ).

within(Set, Set, _).
within(S, T, Facts) :-
    member(subseteq(S, Between), Facts),
    (   Between == T
    ;   memberchk(subseteq(Between, T), Facts)
    ).
within(filter(_, S, _), T, Facts) :-
    within(S, T, Facts).
within(set_op(minus, S, _), T, Facts) :-
    within(S, T, Facts).
within(set_op(inter, S1, S2), T, Facts) :-
    ( within(S1, T, Facts) ; within(S2, T, Facts) ).

%!  signs(+Facts, +Int, -Least:integer, -Greatest:integer) is det.
%
%   The sign of Int, which is -1, 0 or 1, lies between Least and Greatest.

signs(_, Int, Sign, Sign) :-
    integer(Int),
    !,
    Sign is sign(Int).
signs(Facts, Int, Least, Greatest) :-
    (   shape_signs(Int, Facts, Least0, Greatest0)
    ->  true
    ;   Least0 = -1,
        Greatest0 = 1
    ),
    foldl(stated_signs(Int), Facts, Least0-Greatest0, Least-Greatest).

stated_signs(Int, Fact, Least0-Greatest0, Least-Greatest) :-
    (   Fact = cmp(Operator, Low, High),
        memberchk(Operator-Gap, [(<)-1, (=<)-0])
    ->  (   integer(Low), at_most(High, Int)
        ->  Least is max(Least0, sign(Low + Gap))
        ;   Least = Least0
        ),
        (   integer(High), at_most(Int, Low)
        ->  Greatest is min(Greatest0, sign(High - Gap))
        ;   Greatest = Greatest0
        )
    ;   Least = Least0,
        Greatest = Greatest0
    ).

at_most(Int, Int) :- !.
at_most(Low, High) :-
    accessor_rank(Low, Var, LowRank),
    accessor_rank(High, Var, HighRank),
    LowRank =< HighRank.

accessor_rank(min(Var), Var, 0).
accessor_rank(val(Var), Var, 1).
accessor_rank(value(Var), Var, 1).
accessor_rank(max(Var), Var, 2).

shape_signs(inf, _, -1, -1).
shape_signs(sup, _, 1, 1).
shape_signs(b2i(_), _, 0, 1).
shape_signs(card(_), _, 0, 1).
shape_signs(neg(A), Facts, Least, Greatest) :-
    signs(Facts, A, LeastA, GreatestA),
    Least is -GreatestA,
    Greatest is -LeastA.
shape_signs(op(Operator, A, B), Facts, Least, Greatest) :-
    signs(Facts, A, LeastA, GreatestA),
    signs(Facts, B, LeastB, GreatestB),
    findall(Sign,
            ( between(LeastA, GreatestA, SignA),
              between(LeastB, GreatestB, SignB),
              result_sign(Operator, SignA, SignB, Sign)
            ),
            Signs),
    min_list(Signs, Least),
    max_list(Signs, Greatest).
shape_signs(fold(sum, Loop, Set, Body), Facts0, Least, Greatest) :-
    enter_loop(Loop, Set, Facts0, Facts),
    signs(Facts, Body, LeastTerm, GreatestTerm),
    Least is min(0, LeastTerm),
    Greatest is max(0, GreatestTerm).

result_sign(+, A, B, Sign) :-
    (   A * B < 0
    ->  between(-1, 1, Sign)
    ;   Sign is sign(A + B)
    ).
result_sign(-, A, B, Sign) :-
    Negated is -B,
    result_sign(+, A, Negated, Sign).
result_sign(*, A, B, Sign)   :- Sign is A * B.
result_sign(/, A, B, Sign)   :- ( Sign is A * B ; Sign = 0 ).
result_sign(mod, _, B, Sign) :- ( Sign = B ; Sign = 0 ).
result_sign(min, A, B, Sign) :- Sign is min(A, B).
result_sign(max, A, B, Sign) :- Sign is max(A, B).
