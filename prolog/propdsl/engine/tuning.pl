:- module(propdsl_engine_tuning,
          [ tune/3                      % :Goal, +Options, -Engine
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [min_member/2, reverse/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(candidates, [candidate_text/2, first_candidate/2, neighbour/3]).
:- use_module(trial, [run_trial/4, take_census/3]).

/** <module> Searching the engine language

The default engine sets the standard. The tuner tries each order on all arcs, climbs from the best
through its neighbours, and then races the winner against the default again, because the least of
many noisy times is too good to be true.

A candidate's Ratio is its cost over the default's, or `inf` if it was given up. Tried is a list
of Ratio-Layers, newest first.
*/

:- meta_predicate tune(0, +, -).

%   The shares of the time limit.

share(search, 2/3).
share(confirmation_run, 1/20).

%   A run gets the first of these shares within which the default shows enough to be judged by.

run_shares([1/48, 1/16, 1/6]).
enough_nodes(200).

%   The ratios that count as better: for a step of the climb, to earn a rematch although the default
%   may have been timed at a quiet moment, and to replace the default.

margin(step, 0.97).
margin(rematch, 1.3).
margin(confirmation, 0.9).

%   A run that is shorter than this many seconds is repeated.

least_measured(0.01).

%!  tune(:Goal, +Options:list, -Engine) is det.
%
%   See tune_engine/3.

tune(Goal, Options, Engine) :-
    must_be(list, Options),
    maplist(must_be_option, Options),
    option(time_limit(Limit), Options, 10),
    option(measure(Measure), Options, cputime),
    get_time(Start),
    share(search, Share),
    SearchEnd is Start + Limit * Share,
    Deadline is Start + Limit,
    Task = task{goal: Goal, measure: Measure, limit: Limit, deadline: SearchEnd},
    run_shares(Shares),
    set_standard(Shares, Task, Race),
    search(Race, Tried),
    confirm(Race.put(deadline, Deadline), Tried, Best, Gain),
    ( option(gain(Wanted), Options) -> Wanted = Gain ; true ),
    (   option(trials(Trials), Options)
    ->  reverse(Tried, InOrder),
        maplist(reported_trial, InOrder, Trials)
    ;   true
    ),
    Engine = Best.

must_be_option(Option) :-
    must_be(nonvar, Option),
    (   Option = time_limit(Seconds)
    ->  must_be(number, Seconds),
        ( Seconds > 0, Seconds < 1.0e9 -> true ; domain_error(time_limit, Seconds) )
    ;   Option = measure(Measure)
    ->  must_be(atom, Measure),
        ( memberchk(Measure, [cputime, propagations]) -> true ; domain_error(measure, Measure) )
    ;   memberchk(Option, [gain(_), trials(_)])
    ->  true
    ;   domain_error(tune_engine_option, Option)
    ).

reported_trial(Ratio-Layers, text(Text)-Ratio) :-
    candidate_text(Layers, Text).

%   Race is Task with the `allowance` of a run, and the default's trial as the `standard`.

set_standard([Share|Larger], Task, Race) :-
    Allowance is Task.limit * Share,
    measure(Task, default, Allowance, Trial),
    (   Trial.ending == cut,
        enough_nodes(Enough),
        Trial.nodes < Enough,
        Larger \== []
    ->  set_standard(Larger, Task, Race)
    ;   Race = Task.put(_{allowance: Allowance, standard: Trial})
    ).

search(Race, Tried) :-
    (   Race.standard.ending == void
    ->  Tried = []
    ;   allowance(Race, [], Allowance),
        take_census(Race.goal, limits(Allowance, Race.deadline), Census),
        findall(Layers, first_candidate(Census, Layers), Candidates),
        foldl(try(Race), Candidates, [], First),
        climb(Race, Census, First, Tried)
    ).

climb(Race, Census, Tried0, Tried) :-
    (   best(Tried0, Ratio, Layers)
    ->  findall(Neighbour, neighbour(Census, Layers, Neighbour), Neighbours),
        margin(step, Margin),
        Target is Ratio * Margin,
        try_until(Neighbours, Target, Race, Census, Tried0, Tried)
    ;   Tried = Tried0
    ).

try_until([], _, _, _, Tried, Tried).
try_until([Layers|Others], Target, Race, Census, Tried0, Tried) :-
    try(Race, Layers, Tried0, Tried1),
    (   best(Tried1, Ratio, _),
        Ratio < Target
    ->  climb(Race, Census, Tried1, Tried)
    ;   try_until(Others, Target, Race, Census, Tried1, Tried)
    ).

best(Tried, Ratio, Layers) :-
    min_member(Ratio-Layers, Tried),
    Ratio < inf.

try(Race, Layers, Tried0, Tried) :-
    (   \+ memberchk(_-Layers, Tried0),
        get_time(Now),
        Now < Race.deadline
    ->  candidate_text(Layers, Text),
        allowance(Race, Tried0, Allowance),
        measure(Race, text(Text), Allowance, Trial),
        ratio(Race.measure, Trial, Race.standard, Ratio),
        Tried = [Ratio-Layers|Tried0]
    ;   Tried = Tried0
    ).

%   Where runs finish, one is given up once it has lost to the best candidate, or badly to the
%   default.

allowance(Race, Tried, Allowance) :-
    (   Race.measure-Race.standard.ending == cputime-finished
    ->  ( best(Tried, Ratio, _) -> Factor is min(3, 1.1 * Ratio) ; Factor = 3 ),
        least_measured(Least),
        Allowance is max(Least, Factor * Race.standard.cputime)
    ;   Allowance = Race.allowance
    ).

measure(Task, Engine, Allowance, Trial) :-
    least_measured(Least),
    measure(Task, Engine, Allowance, Least, Trial).

measure(Task, Engine, Allowance, Due, Trial) :-
    run_trial(Task.goal, Engine, limits(Allowance, Task.deadline), First),
    Left is Due - First.cputime,
    (   Task.measure-First.ending == cputime-finished,
        Left > 0,
        measure(Task, Engine, Allowance, Left, Later),
        Later.ending == finished,
        Later.cputime < First.cputime
    ->  Trial = Later
    ;   Trial = First
    ).

%   Where the default did not finish, costs are compared for each node of the search. Without
%   nodes, what the default had spent is a lower bound on its cost.

ratio(Measure, Trial, Standard, Ratio) :-
    (   Trial.ending \== void,
        Standard.ending == cut,
        Standard.nodes > 0,
        Trial.nodes > 0
    ->  (   Trial.ending == finished
        ->  Progress is max(1, Trial.nodes / Standard.nodes)
        ;   Progress is Trial.nodes / Standard.nodes
        ),
        Ratio is float(Trial.Measure / Progress / max(epsilon, Standard.Measure))
    ;   Trial.ending == finished,
        Standard.Measure > 0
    ->  Ratio is float(Trial.Measure / Standard.Measure)
    ;   Ratio is inf
    ).

%   The winner must show its margin in five more races, or as many as there is time for. Of four or
%   more it may lose one, to noise.

confirm(Race, Tried, Engine, Gain) :-
    margin(rematch, Hopeful),
    margin(confirmation, Margin),
    (   best(Tried, Ratio, Layers),
        Ratio < Hopeful,
        candidate_text(Layers, Text),
        rematches(5, Race, text(Text), [], Ratios),
        sort(0, @>=, Ratios, WorstFirst),
        ( WorstFirst = [_, Worst, _, _|_] -> true ; WorstFirst = [Worst|_] ),
        Worst < Margin
    ->  Engine = text(Text),
        Gain is 1 / max(epsilon, Worst)
    ;   Engine = default,
        Gain = 1.0
    ).

rematches(Count, Race, Engine, Ratios0, Ratios) :-
    (   Count > 0,
        margin(confirmation, Margin),
        \+ include(=<(Margin), Ratios0, [_, _|_]),
        rematch(Race, Engine, Ratio)
    ->  Left is Count - 1,
        rematches(Left, Race, Engine, [Ratio|Ratios0], Ratios)
    ;   Ratios = Ratios0
    ).

rematch(Race, Engine, Ratio) :-
    share(confirmation_run, Share),
    Allowance is max(Race.allowance, Race.limit * Share),
    measure(Race, default, Allowance, Standard),
    Standard.ending \== void,
    measure(Race, Engine, Allowance, Trial),
    Trial.ending \== void,
    ratio(Race.measure, Trial, Standard, Ratio).
