:- module(job_shop, []).
:- use_module(library(propdsl)).
:- use_module(library(apply), [foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, member/2]).
:- initialization(main, main).

/** <module> A job shop, and its Gantt chart

A job visits machines in a given order, and a machine does one thing at a time.
The schedule ends as early as possible.
*/

machines([saw, lathe, drill, paint]).

% Name-Route, where a route is a list of Machine-Hours
jobs([ a-[saw-3, lathe-4, drill-2, paint-3],
       b-[lathe-5, saw-2, paint-4],
       c-[saw-4, drill-5, lathe-2, paint-2],
       d-[drill-3, paint-3, saw-5, lathe-3]
     ]).

schedule(Machines, Jobs, Operations, Makespan) :-
    Makespan in 0..100,
    maplist(job(Makespan), Jobs, Routes),
    append(Routes, Operations),
    maplist(one_at_a_time(Operations), Machines),
    maplist(arg(3), Operations, Starts),
    label([Makespan|Starts]).                   % the first makespan that allows a schedule

job(Makespan, Name-Route, Operations) :-
    foldl(operation(Name), Route, Operations, 0, End),
    End #=< Makespan.

operation(Job, Machine-Hours, operation(Job, Machine, Start, Hours), Ready, Start + Hours) :-
    Start #>= Ready.

one_at_a_time(Operations, Machine) :-
    include(runs_on(Machine), Operations, Own),
    maplist(arg(3), Own, Starts),
    maplist(arg(4), Own, Durations),
    serialized(Starts, Durations).

runs_on(Machine, operation(_, Machine, _, _)).

main :-
    machines(Machines),
    jobs(Jobs),
    once(schedule(Machines, Jobs, Operations, Makespan)),
    format("All jobs are done after ~d hours.~n~n", [Makespan]),
    maplist(print_bar(Operations, Makespan), Machines).

print_bar(Operations, Makespan, Machine) :-
    format("~w~6||", [Machine]),
    forall(between(1, Makespan, Hour),
           (   member(operation(Job, Machine, Start, Hours), Operations),
               Start < Hour,
               Hour =< Start + Hours
           ->  format("~w~w", [Job, Job])
           ;   write('  ')
           )),
    writeln('|').
