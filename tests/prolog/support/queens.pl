:- module(test_queens,
          [ queens/2,                   % +N, -Qs
            safe/1                      % +Qs
          ]).
:- use_module(library(propdsl)).
:- use_module(library(apply), [foldl/4]).

/** <module> N queens, for tests that need some model to solve
*/

queens(N, Qs) :-
    length(Qs, N),
    Qs ins 1..N,
    safe(Qs).

safe([]).
safe([Q|Qs]) :-
    foldl(unattacked(Q), Qs, 1, _),
    safe(Qs).

unattacked(Q, Other, Distance, Next) :-
    Q #\= Other,
    abs(Q - Other) #\= Distance,
    Next is Distance + 1.
