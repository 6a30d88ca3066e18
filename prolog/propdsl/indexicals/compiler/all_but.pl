:- module(propdsl_idx_all_but,
          [ all_but/4,                  % +Node, -Total, -Index, -Own
            busy_test/2                 % +Forall, -Bool
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, partition/4]).
:- use_module(library(lists), [list_to_set/2, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../syntax/ast', [binder/4, is_static/1, mentions/2, rebind/4, substitute/4]).
:- use_module(lanes, [is_plain/2]).

/** <module> Loops over all indices but one

A propagator for an array typically narrows each element by a sum, or an extremum,
of all the others. That is quadratic as written. hoist.pl makes it linear by
computing the total once, and adds a test that skips the loop when it has no work.
*/

%!  all_but(+Node, -Total, -Index, -Own) is semidet.
%
%   Node is the fold Total without its term Own, the one for the loop Index.

all_but(Node, Total, Index, Own) :-
    ( Node = fold(_, _, _, _) ; Node = set_fold(_, _, _, _) ),
    binder(Node, Loop, Others, Body),
    without(Others, Set, Index),
    Index = loop(_, _),
    is_static(Set),
    \+ mentions(Set-Body, Index),
    !,
    rebind(Node, Set, Body, Total),
    substitute(Loop, Index, Body, Own).

without(filter(Loop, Set, cmp(\=, Loop, Index)), Set, Index).
without(filter(Loop, Set, cmp(\=, Index, Loop)), Set, Index).
without(set_op(minus, Set, enum([Index])), Set, Index).

%!  busy_test(+Forall, -Bool) is semidet.
%
%   Where Bool is false, no turn of Forall prunes. Bool is for the small lane, and
%   may hold runner_up(Fold): the second best term of a minimum or a maximum. Fails
%   unless Forall needs a total, in whose loop the folds of Bool come almost free.

busy_test(forall(Loop, Set, Body), Bool) :-
    once(( sub_term(Node, Body),
           all_but(Node, Total, Loop, _),
           binder(Total, _, Set, _)
         )),
    phrase(foldl(occasions, Body), Occasions),
    foldl(for_some(Loop, Set), Occasions, Tests0, []),
    list_to_set(Tests0, Tests),
    foldl(either, Tests, false, Bool).

either(Test, false, Test) :- !.
either(Test, Bool, or(Bool, Test)).

%   An instruction prunes only if one of its occasions holds. A test of constants would never
%   spare the loop.

occasions(once(Test, _)) -->
    { \+ is_static(Test) },
    [Test].
occasions(in(Var, range(Low, High), _)) -->
    ( { Low == inf } -> [] ; [cmp(<, min(Var), Low)] ),
    ( { High == sup } -> [] ; [cmp(<, High, max(Var))] ).

for_some(Loop, Set, Occasion, [Test|Tests], Tests) :-
    once(relaxed(Occasion, Loop, Set, Test)).

%   relaxed(+Occasion, +Loop, +Set, -Test): Test holds if Occasion does for some Loop in Set.

relaxed(Test, Loop, _, Test) :-
    \+ mentions(Test, Loop).
relaxed(and(A, B), Loop, Set, Test) :-
    findall(Part, ( member(Side, [A, B]), once(relaxed(Side, Loop, Set, Part)) ), Parts),
    ( Parts = [Test] ; Parts = [First, Second], Test = and(First, Second) ).
relaxed(cmp(Operator, A, B), Loop, Set, Test) :-
    memberchk(Operator, [<, =<]),
    (   all_but(A, fold(max, Own, Set, Body), Loop, _),
        \+ mentions(B, Loop)
    ->  Test = cmp(Operator, runner_up(fold(max, Own, Set, Body)), B)
    ;   all_but(B, fold(min, Own, Set, Body), Loop, _),
        \+ mentions(A, Loop)
    ->  Test = cmp(Operator, A, runner_up(fold(min, Own, Set, Body)))
    ;   phrase(terms(op(-, B, A), 1, Loop, Set), Terms),
        maplist(is_plain_term, Terms),
        partition(varies(Loop), Terms, Varying, Fixed),
        msort(Varying, Sorted),
        best_case(Sorted, Fixed, Operator, Loop, Set, Test)
    ).

%   best_case(+Varying, +Fixed, +Operator, +Loop, +Set, -Test): 0 stands in the relation
%   Operator to the sum of all the terms, for some Loop.

best_case([Sign-b2i(_)], Fixed, Operator, _, _, cmp(Operator, Deficit, Best)) :-
    !,
    Best is max(Sign, 0),
    signed_sum(-1, Fixed, Deficit).
best_case([(-1)-Int], Fixed, Operator, Loop, Set, cmp(Operator, fold(min, Loop, Set, Int), Sum)) :-
    !,
    signed_sum(1, Fixed, Sum).
best_case(Varying, Fixed, Operator, Loop, Set, cmp(Operator, Deficit, fold(max, Loop, Set, Sum))) :-
    signed_sum(-1, Fixed, Deficit),
    signed_sum(1, Varying, Sum).

%   The terms of a sum, each as Sign-Int.

terms(op(Operator, A, B), Sign, Loop, Set) -->
    { memberchk(Operator-Factor, [(+)-1, (-)-(-1)]) },
    !,
    { Signed is Sign * Factor },
    terms(A, Sign, Loop, Set),
    terms(B, Signed, Loop, Set).
terms(Int, Sign, Loop, Set) -->
    (   { all_but(Int, fold(sum, Each, Set, Body), Loop, Own) }
    ->  terms(op(-, fold(sum, Each, Set, Body), Own), Sign, Loop, Set)
    ;   [Sign-Int]
    ).

is_plain_term(_-Int) :-
    is_plain(small, Int).

varies(Loop, _-Int) :-
    mentions(Int, Loop).

signed_sum(Factor, Terms, Sum) :-
    partition(has_sign(Factor), Terms, Added, Subtracted),
    foldl(add_term(+), Added, 0, Positive),
    foldl(add_term(-), Subtracted, Positive, Sum).

has_sign(Sign, Sign-_).

add_term(_, _-0, Sum, Sum) :- !.
add_term(+, _-Int, 0, Int) :- !.
add_term(Operator, _-Int, Sum, op(Operator, Sum, Int)).
