:- module(test_rule_sets,
          [ clash/3,                    % ?Kind, -Vars, -Goals
            rules/4,                    % +Count, +Few, -Vars, -Items
            pigeons/3                   % +Count, -Pigeons, -Goals
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [nth1/3, numlist/3]).
:- use_module(library(propdsl)).

/** <module> Many rules with a conflict among a few */

%!  clash(?Kind:atom, -Vars:list, -Goals:list) is nondet.
%
%   Goals have no solution, and it takes Kind to see that.

clash(propagation, [X, Y], [X #> 4, Y #> X, Y #< 6]) :-
    [X, Y] ins 0..9.
clash(search, Pigeons, Goals) :-
    pigeons(3, Pigeons, Goals).
clash(unbounded, [X, Y, Z], [[X, Y, Z] ins 1..2, X #\= Y, Y #\= Z, X #\= Z]).
clash(waking, [X, Y, Z], [dif(X, Y), dif(Y, Z), dif(X, Z)]) :-
    [X, Y, Z] ins 1..2.

%!  rules(+Count:positive_integer, +Few:list, -Vars:list, -Items:list(pair)) is det.
%
%   Items are rules on Count variables that hold together, with the goals Few spread among them.

rules(Count, Few, Vars, Items) :-
    length(Vars, Count),
    Vars ins 0..9,
    Table =.. [vars|Vars],
    numlist(1, Count, Numbers),
    length(Few, FewCount),
    Gap is Count // FewCount,
    maplist(rule(Table, Count, Gap, Few), Numbers, Items).

rule(Table, Count, Gap, Few, Number, Item) :-
    (   Number mod Gap =:= 0,
        Index is Number // Gap,
        nth1(Index, Few, Goal)
    ->  Item = clash-Goal
    ;   Other is Number * 7 mod Count + 1,
        arg(Number, Table, X),
        arg(Other, Table, Y),
        Item = rule(Number)-( X #> 5 #==> X + Y #< 16 )
    ).

%!  pigeons(+Count:positive_integer, -Pigeons:list, -Goals:list) is det.

pigeons(Count, Pigeons, Goals) :-
    length(Pigeons, Count),
    Holes is Count - 1,
    Pigeons ins 1..Holes,
    findall(I-J, ( between(1, Count, I), between(1, Count, J), I < J ), Pairs),
    maplist(apart(Pigeons), Pairs, Goals).

apart(Pigeons, I-J, X #\= Y) :-
    nth1(I, Pigeons, X),
    nth1(J, Pigeons, Y).
