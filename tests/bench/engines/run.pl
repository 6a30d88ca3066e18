:- module(bench_engines, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(main), [argv_options/3, argv_usage/1, main/0]).
:- use_module(library(option), [option/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [fd_statistics/2, with_engine/2]).
:- use_module(library(propdsl/solve), [fd_count/3]).
:- use_module('../models/suite', [benchmark/4]).
:- initialization(main, main).

/** <module> What a described engine costs over its native twin

Prints a Markdown table. The CPU time of a run covers reading the description, posting and search.
Twins that differ in their answer or in any count make the benchmark fail.
*/

:- include('../models/swi_models').

opt_type(runs, runs, natural).
opt_type(small, small, boolean).

opt_meta(runs, 'N').

opt_help(help(usage), " [OPTION]... [GROUP | MODEL]...").
opt_help(help(footer), "Groups: classic (the default) varied globals. Models: see ../models/suite.pl").
opt_help(runs, "Take the best of this many runs, made in turns (default 5)").
opt_help(small, "Use the sizes meant for clpfd, where posting weighs more").

twins([prop, var, '7qd']).

main(Argv) :-
    argv_options(Argv, Words, Options),
    ( Words == [] -> Names = [classic] ; Names = Words ),
    ( memberchk(small(true), Options) -> Peer = clpfd ; Peer = gecode ),
    option(runs(Runs), Options, 5),
    (   maplist(jobs(Peer), Names, JobLists)
    ->  append(JobLists, Jobs),
        format("| Model | Size | native(prop) (s) | prop | native(var) (s) | var \c
                | native(7qd) (s) | 7qd |~n|---|--:|--:|--:|--:|--:|--:|--:|~n"),
        maplist(model_row(Runs), Jobs, Rows),
        mean_row(Rows)
    ;   argv_usage(debug),
        halt(2)
    ).

jobs(Peer, Name, Jobs) :-
    findall(Model-Size,
            ( benchmark(Group, Model, Peer, Size), Group \== prolog,
              memberchk(Name, [Group, Model])
            ),
            Jobs),
    Jobs \== [].

model_row(Runs, Model-Size, Overheads) :-
    twins(Engines),
    maplist(race(Runs, Model-Size), Engines, Times, Overheads),
    format("| ~w | ~d |", [Model, Size]),
    maplist(print_cells, Times, Overheads),
    nl,
    flush_output.

print_cells(Seconds, Overhead) :-
    format(" ~4f | ~1f% |", [Seconds, Overhead]).

mean_row(Rows) :-
    transpose(Rows, Columns),
    format("| **mean** | |"),
    forall(member(Column, Columns),
           (   sum_list(Column, Sum),
               length(Column, Count),
               format(" | **~1f%** |", [Sum / Count])
           )),
    nl.

race(Runs, Job, Engine, Native, Overhead) :-
    findall(A-B,
            ( between(1, Runs, _),
              measure(native(Engine), Job, A, Outcome),
              measure(Engine, Job, B, TwinOutcome),
              must_agree(Engine, Job, Outcome, TwinOutcome)
            ),
            Turns),
    pairs_keys_values(Turns, Natives, Twins),
    min_list(Natives, Native),
    min_list(Twins, Described),
    Overhead is 100 * (Described / Native - 1).

must_agree(Engine, Job, Outcome, TwinOutcome) :-
    (   Outcome == TwinOutcome
    ->  true
    ;   format(user_error, "~NOn ~w, native(~w) gives ~w, but ~w gives ~w~n",
               [Job, Engine, Outcome, Engine, TwinOutcome]),
        halt(1)
    ).

% A short run is repeated for a fifth of a second.
measure(Engine, Job, Seconds, Outcome) :-
    garbage_collect,
    garbage_collect_atoms,
    statistics(cputime, Start),
    between(1, inf, Count),
    outcome(Engine, Job, Outcome),
    statistics(cputime, Now),
    Now - Start >= 0.2,
    !,
    Seconds is (Now - Start) / Count.

outcome(Engine, Model-Size, Answer-Counts) :-
    findall(Count, fd_statistics(_, Count), Before),
    findall(Found, once(with_engine(Engine, model(Model, Size, Found))), [Answer]),
    findall(Count, fd_statistics(_, Count), After),
    maplist(plus, Before, Counts, After).
