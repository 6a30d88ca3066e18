% Usage: swipl probe.pl LIBRARY SHAPE SIZE
% Loads LIBRARY and posts SIZE constraints. Prints cost(LoadSeconds, PostSeconds, Bytes), where
% Bytes is what the constraints keep alive on the Prolog stacks and in the C heap.
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(main), [main/0]).
:- initialization(main, main).

:- dynamic load_seconds/1.

:- statistics(process_cputime, Start),
   (   current_prolog_flag(argv, [clpfd|_])
   ->  use_module(library(clpfd))
   ;   use_module(library(propdsl))
   ),
   statistics(process_cputime, End),
   Seconds is End - Start,
   assertz(load_seconds(Seconds)).

main([_Library, Shape, SizeText]) :-
    atom_number(SizeText, Size),
    set_prolog_flag(stack_limit, 4_000_000_000),
    post(Shape, 10, _),                         % whatever is loaded on first use is not counted
    bytes_in_use(Before),
    statistics(process_cputime, Start),
    post(Shape, Size, Vars),
    statistics(process_cputime, End),
    bytes_in_use(After),
    maplist(var, Vars),                         % and they stay alive until here
    load_seconds(Load),
    Seconds is End - Start,
    Bytes is After - Before,
    format("~q.~n", [cost(Load, Seconds, Bytes)]).

% Each variable is constrained with the ten after it, round a ring.
post(Shape, Size, Vars) :-
    Count is Size // 10,
    length(Vars, Count),
    Vars ins 0..1000,
    length(Distances, 10),
    foldl(constrain_next(Shape, Vars), Distances, Vars, _).

constrain_next(Shape, Vars, _, [First|Others], Rotated) :-
    append(Others, [First], Rotated),
    maplist(Shape, Vars, Rotated).

disequality(X, Y) :- X #\= Y + 1.
inequality(X, Y) :- X #=< Y + 5.
distance(X, Y) :- abs(X - Y) #\= 3.

bytes_in_use(Bytes) :-
    garbage_collect,
    statistics(globalused, Global),
    statistics(trailused, Trail),
    statistics(localused, Local),
    statistics(heapused, Heap),
    must_be(positive_integer, Heap),            % 0 unless SWI-Prolog is built with tcmalloc
    Bytes is Heap + Global + Trail + Local.
