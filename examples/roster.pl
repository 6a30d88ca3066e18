:- module(roster, []).
:- use_module(library(propdsl)).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, nth0/3, nth1/3]).
:- initialization(main, main).

/** <module> A week's staff roster

Each person has a row of seven shifts: 0 is a day off, 1 a day shift, 2 a night.
*/

% person(Name, DaysOfLeave), Monday being day 1
staff([ person(ana, [6, 7]), person(ben, [1]), person(chen, []), person(dara, [3, 4]),
        person(eli, [5])
      ]).

roster(Staff, Rows) :-
    maplist(week, Staff, Rows),
    transpose(Rows, Days),
    maplist(covered, Days),
    append(Days, Shifts),
    label(Shifts).

% Two people by day and one by night.
covered(Shifts) :-
    global_cardinality(Shifts, [0-_, 1-2, 2-1]).

week(person(_, Leave), Shifts) :-
    length(Shifts, 7),
    maplist(day_off(Shifts), Leave),
    Off in 2..3,
    Nights in 1..2,
    global_cardinality(Shifts, [0-Off, 1-_, 2-Nights]),
    rested(Shifts).

day_off(Shifts, Day) :-
    nth1(Day, Shifts, 0).

% At most three shifts in a row, and no day shift straight after a night. A state tells the last
% shift and how many have been worked since the last day off.
rested(Shifts) :-
    automaton(Shifts,
              [source(off), sink(off), sink(day1), sink(day2), sink(night1), sink(night2),
               sink(third)],
              [ arc(off, 0, off),    arc(off, 1, day1),   arc(off, 2, night1),
                arc(day1, 0, off),   arc(day1, 1, day2),  arc(day1, 2, night2),
                arc(day2, 0, off),   arc(day2, 1, third), arc(day2, 2, third),
                arc(night1, 0, off),                      arc(night1, 2, night2),
                arc(night2, 0, off),                      arc(night2, 2, third),
                arc(third, 0, off)
              ]).

main :-
    staff(Staff),
    once(roster(Staff, Rows)),
    print_line(['', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']),
    maplist(print_week, Staff, Rows).

print_week(person(Name, _), Shifts) :-
    maplist(shift_name, Shifts, Names),
    print_line([Name|Names]).

shift_name(Shift, Name) :-
    nth0(Shift, [-, day, night], Name).

print_line(Cells) :-
    format("~w~7|~w~7+~w~7+~w~7+~w~7+~w~7+~w~7+~w~n", Cells).
