:- module(roster, []).
:- use_module(library(propdsl)).
:- use_module(support/drawing, [palette_colour/2]).
:- use_module(support/minimising, [example_options/3, minimise/4, report/4]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, member/2, nth0/3, nth1/3]).
:- use_module(library(main), [main/0]).
:- use_module(library(option), [option/2]).
:- use_module(library(random), [random_between/3, randseq/3]).
:- initialization(main, main).

/** <module> Four weeks' roster for 32 nurses

Each nurse has a row of shifts: 0 is a day off, 1 early, 2 late and 3 a night. Each has wishes, and
the roster refuses as little of their weight as it can. In the picture a dot marks a refusal.
*/

days(28).

% wish(Day, Shift, Weight), for ten of the days
random_wishes(Wishes) :-
    days(Days),
    randseq(10, Days, Chosen),
    maplist(random_wish, Chosen, Wishes).

random_wish(Day, wish(Day, Shift, Weight)) :-
    random_between(0, 3, Shift),
    random_between(1, 3, Weight).

roster(Wishes, Rows, Refused) :-
    length(Wishes, Nurses),
    ByDay is max(1, Nurses // 4),
    ByNight is Nurses // 8,
    maplist(fair_row(Nurses, ByDay, ByNight), Wishes, Rows),
    maplist(rested, Rows),
    transpose(Rows, Days),
    maplist(covered(ByDay, ByNight), Days),
    maplist(refusals, Wishes, Rows, Costs),
    append(Costs, AllCosts),
    sum(AllCosts, #=, Refused).

covered(ByDay, ByNight, Shifts) :-
    global_cardinality(Shifts, [0-_, 1-ByDay, 2-ByDay, 3-ByNight]).

% Nobody is far from the mean number of days off, or has many more nights than the mean.
fair_row(Nurses, ByDay, ByNight, _, Shifts) :-
    days(Days),
    length(Shifts, Days),
    MeanOff is Days * (Nurses - 2 * ByDay - ByNight) // Nurses,
    Off #>= MeanOff - 1,
    Off #=< MeanOff + 2,
    Nights #=< Days * ByNight // Nurses + 2,
    global_cardinality(Shifts, [0-Off, 1-_, 2-_, 3-Nights]).

% At most five shifts in a row, and none earlier than that of the day before. A state is the last
% shift and the number worked since a day off.
rested(Shifts) :-
    findall(arc(From, Shift, To), may_follow(From, Shift, To), Arcs),
    findall(sink(State), state(State), Sinks),
    automaton(Shifts, [source(after(0, 0))|Sinks], Arcs).

state(after(0, 0)).
state(after(Shift, Run)) :-
    between(1, 3, Shift),
    between(1, 5, Run).

may_follow(State, 0, after(0, 0)) :-
    state(State).
may_follow(after(Last, Run), Shift, after(Shift, Longer)) :-
    state(after(Last, Run)),
    Longer is Run + 1,
    state(after(Shift, Longer)),
    Shift >= Last.

refusals(Wishes, Shifts, Costs) :-
    maplist(refusal(Shifts), Wishes, Costs).

refusal(Shifts, wish(Day, Wanted, Weight), Cost) :-
    nth1(Day, Shifts, Shift),
    IsRefused #<==> Shift #\= Wanted,
    Cost #= Weight * IsRefused.

main(Arguments) :-
    example_options(Arguments, [name(roster), size(32)], Options),
    option(size(Nurses), Options),
    length(Wishes, Nurses),
    maplist(random_wishes, Wishes),
    roster(Wishes, Rows, Refused),
    append(Rows, Shifts),
    minimise(Shifts, Refused, Options, Progress),
    forall(nth1(Nurse, Rows, Row), print_row(Nurse, Row)),
    findall(Shape, shape(Wishes, Rows, Shape), Shapes),
    report("Weight of refused wishes", Progress, Shapes, Options).

print_row(Nurse, Shifts) :-
    maplist(letter, Shifts, Letters),
    atomic_list_concat(Letters, ' ', Line),
    format("nurse ~d: ~11|~w~n", [Nurse, Line]).

letter(Shift, Letter) :-
    nth0(Shift, [-, 'E', 'L', 'N'], Letter).

shape(Wishes, Rows, Shape) :-
    days(Days),
    length(Rows, Nurses),
    nth1(Nurse, Rows, Shifts),
    nth1(Nurse, Wishes, Own),
    Y = (Nurse - 0.5) / Nurses,
    (   Shape = text(-0.01-Y, end, Nurse, black)
    ;   nth1(Day, Shifts, Shift),
        (   ( Shift =:= 0 -> Colour = whitesmoke ; palette_colour(Shift, Colour) ),
            Shape = box((Day - 1) / Days-(Nurse - 1) / Nurses, 1 / Days-1 / Nurses, Colour)
        ;   letter(Shift, Letter),
            Shape = text((Day - 0.5) / Days-Y, middle, Letter, black)
        ;   member(wish(Day, Wanted, _), Own),
            Wanted =\= Shift,
            Shape = dot((Day - 0.18) / Days-Y, firebrick)
        )
    ).
