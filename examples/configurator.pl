:- module(configurator, []).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/diagnose)).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_values/2]).
:- initialization(main, main).

/** <module> A bicycle configurator

    examples/run configurator frame=carbon gears=hub

It says which values are still possible after some choices. If the choices clash, it says which of
them do and by which rules, and gives up as few as it can.
*/

% part(Name, Values): each value with its price. A part's variable is the position of its value.
part(frame,  [steel-300, aluminium-450, carbon-1400]).
part(gears,  [single-40, hub-260, derailleur-180]).
part(drive,  [chain-30, belt-150]).
part(brakes, [rim-50, disc-160, coaster-35]).
part(motor,  [none-0, front-550, middle-950]).
part(rack,   [none-0, touring-70]).

rules(Bike, [ 'a belt cannot run through a derailleur'-(Belt #==> #\ Derailleur),
              'a coaster brake cannot go with a derailleur'-(Coaster #==> #\ Derailleur),
              'a motor needs disc brakes'-(NoMotor #\/ Disc),
              'a middle motor needs gears'-(Middle #==> #\ Single),
              'a carbon frame takes a derailleur'-(Carbon #==> Derailleur),
              'a carbon frame takes no rack'-(Carbon #==> #\ Rack),
              'a steel frame has no mounts for discs'-(Steel #==> #\ Disc),
              'the budget is 1700'-(Price #=< 1700)
            ]) :-
    maplist(choice(Bike),
            [ drive=belt, gears=derailleur, gears=single, brakes=coaster, brakes=disc, motor=none,
              motor=middle, frame=carbon, frame=steel, rack=touring ],
            [Belt, Derailleur, Single, Coaster, Disc, NoMotor, Middle, Carbon, Steel, Rack]),
    maplist(part_price, Bike, Prices),
    sum(Prices, #=, Price).

bike(Bike) :-
    findall(Name-_, part(Name, _), Bike).

part_price(Name-Position, Price) :-
    part(Name, Values),
    pairs_values(Values, Prices),
    element(Position, Prices, Price).

choice(Bike, Name=Value, Position #= Index) :-
    memberchk(Name-Position, Bike),
    part(Name, Values),
    once(nth1(Index, Values, Value-_)).

main(Arguments) :-
    bike(Bike),
    rules(Bike, Rules),
    (   Arguments == []
    ->  Words = ['motor=middle', 'drive=belt', 'rack=touring']
    ;   Words = Arguments
    ),
    maplist(wish(Bike), Words, Wishes),
    pairs_values(Bike, Vars),
    append(Wishes, Rules, Items),
    print_names("You chose", Wishes),
    ( fd_conflict(Items, Vars, Conflict) -> print_names("These clash", Conflict) ; true ),
    pairs_values(Rules, Constraints),
    maplist(call, Constraints),
    fd_relax(Wishes, Vars, Dropped),
    ( Dropped == [] -> true ; print_names("Giving up", Dropped) ),
    fd_tighten(Vars),
    format("Still possible:~n"),
    maplist(print_possible, Bike).

wish(Bike, Word, Word-Constraint) :-
    (   atomic_list_concat([Name, Value], =, Word),
        choice(Bike, Name=Value, Constraint)
    ->  true
    ;   format(user_error, "~w is not part=value. The parts are:~n", [Word]),
        forall(( part(Name, Priced), pairs_keys(Priced, Values) ),
               format(user_error, "  ~w: ~w~n", [Name, Values])),
        halt(2)
    ).

print_names(Heading, Items) :-
    format("~s:~n", [Heading]),
    forall(member(Name-_, Items), format("  ~w~n", [Name])).

print_possible(Name-Position) :-
    part(Name, Values),
    fd_set(Position, Set),
    findall(Value, ( nth1(Index, Values, Value-_), fdset_member(Index, Set) ), Possible),
    atomic_list_concat(Possible, ', ', Text),
    format("  ~w:~10|~w~n", [Name, Text]).
