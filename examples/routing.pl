:- module(routing, []).
:- use_module(library(propdsl)).
:- use_module(support/minimising, [example_options/3, minimise/4, report/4]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3, same_length/2]).
:- use_module(library(main), [main/0]).
:- use_module(library(option), [option/2]).
:- use_module(library(random), [random_between/3]).
:- initialization(main, main).

/** <module> A short round through 70 towns

Each town has a variable for the number of the town after it. circuit/1 makes these a single round,
and element/3 looks up the length of each leg.
*/

map(780, 520).

random_town(town(East, South)) :-
    map(Width, Height),
    random_between(0, Width, East),
    random_between(0, Height, South).

round(Towns, Successors, Length) :-
    same_length(Towns, Successors),
    circuit(Successors),
    maplist(leg(Towns), Towns, Successors, Legs),
    sum(Legs, #=, Length).

leg(Towns, From, Successor, Leg) :-
    maplist(distance(From), Towns, Distances),
    element(Successor, Distances, Leg).

distance(town(X0, Y0), town(X, Y), Distance) :-
    Distance is round(sqrt((X - X0)^2 + (Y - Y0)^2)).

main(Arguments) :-
    example_options(Arguments, [name(routing), size(70)], Options),
    option(size(Size), Options),
    length(Towns, Size),
    maplist(random_town, Towns),
    round(Towns, Successors, Length),
    minimise(Successors, Length, Options, Progress),
    visits(1, Towns, Successors, Visits),
    forall(member(Number-town(X, Y), Visits), format("town ~d: ~10|~d ~d~n", [Number, X, Y])),
    maplist(place, Visits, [Home|Places]),
    findall(dot(Place, black), member(Place, [Home|Places]), Dots),
    append([Home|Places], [Home], Round),
    report("Length of the round", Progress, [path(Round, seagreen)|Dots], Options).

visits(From, Towns, Successors, [From-Town|Visits]) :-
    nth1(From, Towns, Town),
    nth1(From, Successors, To),
    ( To =:= 1 -> Visits = [] ; visits(To, Towns, Successors, Visits) ).

place(_-town(East, South), East / Width-South / Height) :-
    map(Width, Height).
