:- module(landing, []).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/globals), [maximum/2]).
:- use_module(library(propdsl/indexicals), [check_indexicals/1, use_indexicals/1]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- initialization(main, main).

/** <module> Landing aircraft on one runway, with a constraint of our own

landing.idx describes separated/2. The program has it proved, and then uses it to
make the longest delay as short as it can be.
*/

:- use_indexicals('landing.idx').

% flight(Name, Due, Latest), in minutes
flights([ flight(ab12, 0, 20), flight(cd34, 1, 4), flight(ef56, 2, 15), flight(gh78, 6, 9),
          flight(ij90, 7, 30), flight(kl21, 12, 13), flight(mn43, 13, 25), flight(op65, 21, 22)
        ]).

schedule(Flights, Times, Longest) :-
    maplist(landing, Flights, Times, Delays),
    separated(Times, 3),
    maximum(Delays, Longest),
    labeling([min(Longest)], Times).

landing(flight(_, Due, Latest), Time, Delay) :-
    Time in Due..Latest,
    Delay #= Time - Due.

main :-
    module_property(landing, file(Program)),
    file_name_extension(Stem, pl, Program),
    check_indexicals(Stem),
    flights(Flights),
    once(schedule(Flights, Times, Longest)),
    pairs_keys_values(Landings, Times, Flights),
    keysort(Landings, InOrder),
    format("~nFlight~t~8|~tDue~4+~tLands~7+~n"),
    forall(member(Time-flight(Name, Due, _), InOrder),
           format("~w~t~8|~t~d~4+~t~d~7+~n", [Name, Due, Time])),
    format("The longest delay is ~d minutes.~n", [Longest]).
