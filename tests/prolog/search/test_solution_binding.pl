:- module(test_solution_binding, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(propdsl)).

/** <module> What each solution of a search leaves behind

Later solutions are bound by a shorter way than the first (c/swipl/binding.h). Each must leave the
store that unifying the labeled variables would.
*/

:- begin_tests(solution_binding).

%   model(-Labeled, -Others): the first solution fixes some of Others that a later one leaves open.

model([X], [Y, Z]) :-
    X in 0..3, [Y, Z] ins 0..9,
    Y #= X*Z, Z #=< 3*X.
model([X, Y], [B, Z]) :-
    [X, Y] ins 0..2, Z in 0..5,
    X #= Y #<==> B, B #==> Z #= X.
model([X], [Y, Z]) :-
    X in 0..3, Z in 0..1,
    Y #= 2^100 + X*Z, Z #=< X.
model([X, Y], [Z, Seen]) :-
    [X, Y, Z] ins 1..3, all_different([X, Y, Z]),
    freeze(Z, Seen is 10*Z).
model([X, X, Y], [Y, Z]) :-
    [X, Y] ins 0..2, Z in 0..2,
    Z #=< X.

by_unification(X) :-
    fd_dom(X, Domain),
    between(0, 3, Value),
    Value in Domain,
    X = Value.

outcome(N, Search, Labeled-Domains-Completions) :-
    call_nth(model(Labeled, Others), N),
    call(Search, Labeled),
    maplist(fd_dom, Others, Domains),
    findall(Copy, ( copy_term(Others, Copy), label(Copy) ), Completions),
    findall(Others, label(Others), Completions).

test(as_unification, [forall(between(1, 5, N)), true(Got == Want)]) :-
    findall(O, outcome(N, maplist(by_unification), O), Want),
    findall(O, outcome(N, label, O), Got),
    assertion(Want = [_, _, _|_]).

% Most of the variables keep their values from one solution to the next. Of the last two, one is
% now and then open, and the other is not small.
test(dense_solutions, [forall(member(Options, [[], [ff], [down, enum], [max, bisect]])),
                       true(Got == Want)]) :-
    length(Bits, 22),
    Bits ins 0..1,
    sum(Bits, #=<, 3),
    Bits = [First|_], last(Bits, Last),
    Open in 0..1, Open #=< Last,
    Large #= 2^100 + First,
    findall(Bits-Domain-Large, ( labeling(Options, Bits), fd_dom(Open, Domain) ), Found),
    msort(Found, Got),
    findall(Bits-Domain-Large, ( maplist(by_unification, Bits), fd_dom(Open, Domain) ), Want).

test(posting_between_solutions, all(X-Y-Z == [0-0-0, 1-1-1, 2-2-2, 3-3-3])) :-
    [X, Y] ins 0..3,
    Y #=< X,
    label([X]),
    Z #= Y,
    Z #>= X.

:- end_tests(solution_binding).
