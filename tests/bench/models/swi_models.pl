% All the models, for a file that has imported library(propdsl) or library(clpfd).

:- discontiguous model/3.
:- include(classic).
:- include(varied).
:- include(globals).

% counter(Options) has the models count with fd_count/3, and labeler(Options) adds to labeling's.
:- dynamic counter/1, labeler/1.

count((Model, Search), Count) :-
    !,
    ( call(Model) -> count(Search, Count) ; Count = 0 ).
count(label(Vars), Count) :-
    !,
    count(labeling([], Vars), Count).
count(labeling(Options, Vars), Count) :-
    counter(More),
    !,
    append(Options, More, All),
    fd_count(Vars, All, Count).
count(labeling(Options, Vars), Count) :-
    labeler(More),
    !,
    append(Options, More, All),
    aggregate_all(count, labeling(All, Vars), Count).
count(Goal, Count) :-
    aggregate_all(count, Goal, Count).

minimum(Vars, Cost) :-
    once(labeling([min(Cost)], Vars)).
