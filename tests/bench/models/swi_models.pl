% All the models, for a file that has imported library(propdsl) or library(clpfd).

:- discontiguous model/3.
:- include(classic).
:- include(varied).
:- include(globals).

count(Goal, Count) :-
    aggregate_all(count, Goal, Count).

minimum(Vars, Cost) :-
    once(labeling([min(Cost)], Vars)).
