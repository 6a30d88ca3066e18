:- module(job_shop, []).
:- use_module(library(propdsl)).
:- use_module(support/drawing, [palette_colour/2]).
:- use_module(support/minimising, [example_options/3, minimise/4, report/4]).
:- use_module(library(apply), [foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, member/2, nth1/3, numlist/3, sum_list/2]).
:- use_module(library(main), [main/0]).
:- use_module(library(option), [option/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(random), [random_between/3, random_permutation/2]).
:- initialization(main, main).

/** <module> A shop of 15 jobs and 15 machines, and its Gantt chart

A job visits the machines in its own order, and a machine does one thing at a time. The schedule
ends as early as possible. Each job is printed as its visits: machine, start and end.
*/

% A route is a list of Machine-Minutes.
random_route(Machines, Route) :-
    random_permutation(Machines, Order),
    maplist(random_visit, Order, Route).

random_visit(Machine, Machine-Minutes) :-
    random_between(1, 99, Minutes).

schedule(Machines, Routes, Jobs, Makespan) :-
    append(Routes, Visits),
    pairs_values(Visits, Durations),
    sum_list(Durations, Horizon),
    Makespan in 0..Horizon,
    maplist(job(Makespan), Routes, Jobs),
    append(Jobs, Operations),
    maplist(one_at_a_time(Operations), Machines).

job(Makespan, Route, Operations) :-
    foldl(operation, Route, Operations, 0, End),
    End #=< Makespan.

operation(Machine-Minutes, operation(Machine, Start, Minutes), Ready, Start + Minutes) :-
    Start #>= Ready.

one_at_a_time(Operations, Machine) :-
    include(runs_on(Machine), Operations, Own),
    maplist(arg(2), Own, Starts),
    maplist(arg(3), Own, Durations),
    serialized(Starts, Durations).

runs_on(Machine, operation(Machine, _, _)).

main(Arguments) :-
    example_options(Arguments, [name(job_shop), size(15)], Options),
    option(size(Size), Options),
    numlist(1, Size, Machines),
    length(Routes, Size),
    maplist(random_route(Machines), Routes),
    schedule(Machines, Routes, Jobs, Makespan),
    term_variables(Jobs, Starts),
    minimise(Starts, Makespan, Options, Progress),
    forall(nth1(Job, Jobs, Operations), print_job(Job, Operations)),
    findall(Shape, shape(Size, Jobs, Makespan, Shape), Shapes),
    report("Makespan", Progress, Shapes, Options).

print_job(Job, Operations) :-
    format("job ~d:", [Job]),
    forall(member(operation(Machine, Start, Minutes), Operations),
           ( End is Start + Minutes, format(" ~d@~d-~d", [Machine, Start, End]) )),
    nl.

shape(Size, _, _, text(-0.01-(Machine - 0.5) / Size, end, Name, black)) :-
    between(1, Size, Machine),
    format(atom(Name), 'machine ~d', [Machine]).
shape(Size, Jobs, Makespan, Shape) :-
    nth1(Job, Jobs, Operations),
    palette_colour(Job, Colour),
    member(operation(Machine, Start, Minutes), Operations),
    (   Shape = box(Start / Makespan-(Machine - 0.9) / Size, Minutes / Makespan-0.8 / Size, Colour)
    ;   Minutes / Makespan > 0.02,
        Shape = text((Start + Minutes / 2) / Makespan-(Machine - 0.5) / Size, middle, Job, black)
    ).
