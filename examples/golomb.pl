:- module(golomb, []).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [compare_engines/2, fd_name/2]).
:- use_module(library(propdsl/globals), [all_different_bounds/1]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [last/2]).
:- use_module(library(main), [main/0]).
:- initialization(main, main).

/** <module> The shortest Golomb ruler, under six propagation engines

Usage: examples/run golomb [MARKS]

No two pairs of marks on a Golomb ruler are the same distance apart. The six engines of dsl/engines/
all search the same tree, and differ in how many propagators they run on the way.
*/

ruler(Count, Marks) :-
    length(Marks, Count),
    fd_name(Marks, mark),
    Longest is Count * Count,
    Marks ins 0..Longest,
    Marks = [0|_],
    chain(Marks, #<),
    phrase(distances(Marks), Distances),
    all_different_bounds(Distances),
    Distances = [First|_],
    last(Distances, Last),
    First #< Last.                      % rules out the mirror image

distances([])           --> [].
distances([Mark|Marks]) --> foldl(distance(Mark), Marks), distances(Marks).

distance(From, To) -->
    [Distance],
    { Distance #> 0, Distance #= To - From }.

shortest_ruler(Count, Marks) :-
    ruler(Count, Marks),
    last(Marks, Length),
    once(labeling([min(Length)], Marks)).

main([]) :-
    !,
    study(10).
main([Text]) :-
    atom_number(Text, Count),
    integer(Count),
    Count >= 3,
    !,
    study(Count).
main(_) :-
    format(user_error, "Give the number of marks, 3 or more.~n", []),
    halt(2).

study(Count) :-
    shortest_ruler(Count, Marks),
    format("The shortest ruler with ~d marks is ~w.~n~n", [Count, Marks]),
    compare_engines([prop, var, '7qd', heap_var, heap_var_prio, two_coll],
                    shortest_ruler(Count, _)).
