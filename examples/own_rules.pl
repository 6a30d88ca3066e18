:- module(own_rules, []).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/rules), [use_rules/1]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- initialization(main, main).

:- use_rules(distance).

/** <module> Placing a depot, with functions from a rule file

Shops lie along one road. A van carries eight crates, and each load is a trip
from the depot to a shop and back. No shop may be more than 30 km away.
distance/2 and batches/2 come from distance.rules.
*/

% shop(Kilometre, Crates)
shops([shop(4, 30), shop(19, 6), shop(33, 9), shop(52, 17)]).

in_reach(Depot, shop(Kilometre, _)) :-
    distance(Depot, Kilometre) #=< 30.

add_trips(Depot, shop(Kilometre, Crates), Driven0, Driven) :-
    Driven #= Driven0 + 2 * batches(Crates, 8) * distance(Depot, Kilometre).

main :-
    shops(Shops),
    maplist(in_reach(Depot), Shops),
    fd_dom(Depot, First..Last),
    format("In reach of every shop: km ~d to ~d~n", [First, Last]),
    foldl(add_trips(Depot), Shops, 0, Driven),
    once(labeling([min(Driven)], [Depot])),
    format("Best place: km ~d, with ~d km to drive~n", [Depot, Driven]).
