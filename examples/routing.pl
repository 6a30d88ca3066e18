:- module(routing, []).
:- use_module(library(propdsl)).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(lists), [nth1/3, same_length/2]).
:- initialization(main, main).

/** <module> The shortest delivery round

Each stop has a variable for the number of the stop after it. circuit/1 makes
these a single round, and element/3 looks up the length of each leg.
*/

% stop(Name, East, North), on a grid of streets
stops([ stop(depot, 0, 0), stop(bakery, 2, 7), stop(clinic, 9, 3), stop(dairy, 5, 5),
        stop(garage, 12, 9), stop(hotel, 7, 11), stop(library, 1, 12), stop(market, 11, 0),
        stop(school, 4, 1)
      ]).

round(Stops, Successors, Legs, Length) :-
    same_length(Stops, Successors),
    circuit(Successors),
    maplist(leg(Stops), Stops, Successors, Legs),
    sum(Legs, #=, Length),
    labeling([min(Length)], Successors).

leg(Stops, From, Successor, Leg) :-
    maplist(distance(From), Stops, Distances),
    element(Successor, Distances, Leg).

distance(stop(_, X0, Y0), stop(_, X, Y), Distance) :-
    Distance is abs(X - X0) + abs(Y - Y0).

main :-
    stops(Stops),
    once(round(Stops, Successors, Legs, Length)),
    format("The shortest round is ~d blocks long.~n~n", [Length]),
    print_legs(1, Stops, Successors, Legs).

print_legs(From, Stops, Successors, Legs) :-
    nth1(From, Successors, To),
    nth1(From, Legs, Leg),
    nth1(From, Stops, stop(Origin, _, _)),
    nth1(To, Stops, stop(Destination, _, _)),
    format("~w~8| -> ~w~20|~t~d~3+~n", [Origin, Destination, Leg]),
    ( To =:= 1 -> true ; print_legs(To, Stops, Successors, Legs) ).
