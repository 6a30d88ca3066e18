:- module(bench_diagnosis, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(library(main), [argv_options/3, main/0]).
:- use_module(library(option), [option/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/diagnose)).
:- use_module('../../prolog/diagnose/rule_sets').
:- initialization(main, main).

/** <module> A diagnosis among many rules, beside one refutation of them

The refutation posts the rules and labels only the variables that clash.
*/

opt_type(rules, rules, between(10, 1_000_000)).

opt_meta(rules, 'N').

opt_help(help(usage), " [OPTION]...").
opt_help(rules, "The number of rules (default 5,000)").

main(Argv) :-
    argv_options(Argv, [], Options),
    option(rules(Count), Options, 5000),
    format("~w~14|~w~16+~w~16+~w~n", ['Clash', 'Refutation (s)', 'fd_conflict/3', 'fd_relax/3']),
    forall(clash(Kind, Own, Few), compare_on(Count, Kind, Own, Few)).

compare_on(Count, Kind, Own, Few) :-
    rules(Count, Few, Others, Items),
    append(Own, Others, Vars),
    pairs_values(Items, Goals),
    maplist(least_seconds,
            [ \+ ( maplist(call, Goals), label(Own) ),
              fd_conflict(Items, Vars, _),
              fd_relax(Items, Vars, _) ],
            [Refutation, Conflict, Relax]),
    format("~w~14|~3f~16+~1f times~16+~1f times~n",
           [Kind, Refutation, Conflict / Refutation, Relax / Refutation]).

least_seconds(Goal, Least) :-
    aggregate_all(min(Seconds), ( between(1, 2, _), seconds(Goal, Seconds) ), Least).

seconds(Goal, Seconds) :-
    statistics(cputime, Start),
    \+ \+ Goal,
    statistics(cputime, End),
    Seconds is End - Start.
