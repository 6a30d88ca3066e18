:- module(bench_tuning, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(main), [argv_options/3, argv_usage/1, main/0]).
:- use_module(library(option), [option/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [tune_engine/3, with_engine/2]).
:- use_module(library(propdsl/solve), [fd_count/3]).
:- use_module('../../prolog/support/programs', [program_output/4, project_path/2]).
:- use_module('../models/suite', [benchmark/4]).
:- initialization(main, main).

/** <module> What tune_engine/3 finds for the benchmark models, and for FlatZinc files

Prints Markdown tables. A model's tuned engine is timed again beside the default, on the whole
search, and the benchmark fails if it is more than 5% slower.
*/

:- include('../models/swi_models').

opt_type(seconds, seconds, number).

opt_meta(seconds, 'S').

opt_help(help(usage), " [OPTION]... [GROUP | MODEL | FILE.fzn]...").
opt_help(help(footer), "Groups: classic varied globals (the default). Models: ../models/suite.pl").
opt_help(seconds, "The tuner's time limit for each (default 5)").

main(Argv) :-
    argv_options(Argv, Words, Options),
    option(seconds(Seconds), Options, 5),
    ( Words == [] -> Wanted = [classic, varied, globals] ; Wanted = Words ),
    partition(exists_file, Wanted, Files, Names),
    (   maplist(jobs, Names, JobLists)
    ->  append(JobLists, Jobs),
        table("Model | Best description / default | Tuned / default", model_row(Seconds), Jobs, Ratios),
        table("File | Gain", file_row(Seconds), Files, _),
        ( member(Ratio, Ratios), Ratio > 1.05 -> halt(1) ; true )
    ;   argv_usage(debug),
        halt(2)
    ).

jobs(Name, Jobs) :-
    findall(Model-Size,
            ( benchmark(Group, Model, gecode, Size), memberchk(Name, [Group, Model]) ),
            Jobs),
    Jobs \== [].

table(_, _, [], []) :-
    !.
table(Columns, Row, Items, Figures) :-
    format("~n| ~s | Engine |~n|---|", [Columns]),
    forall(sub_string(Columns, _, _, _, "|"), format("--:|")),
    format("---|~n"),
    maplist(Row, Items, Figures).

% The best description is timed again, whether or not the tuner chose it.
model_row(Seconds, Model-Size, Tuned) :-
    tune_engine(model(Model, Size, _), [time_limit(Seconds), trials(Trials)], Engine),
    aggregate_all(min(Cost, Text), member(text(Text)-Cost, Trials), min(_, Best)),
    retimed(text(Best), Model-Size, Ratio),
    ( Engine == default -> Tuned = 1.0 ; Tuned = Ratio ),
    format("| ~w | ~2f | ~2f | `~@` |~n", [Model, Ratio, Tuned, write_on_one_line(Best)]),
    flush_output.

retimed(Engine, Job, Ratio) :-
    findall(Tuned-Default,
            ( between(1, 3, _), seconds(Engine, Job, Tuned), seconds(default, Job, Default) ),
            Turns),
    pairs_keys_values(Turns, Tuneds, Defaults),
    min_list(Tuneds, Fastest),
    min_list(Defaults, Standard),
    Ratio is Fastest / Standard.

seconds(Engine, Model-Size, Seconds) :-
    statistics(cputime, Start),
    \+ \+ with_engine(Engine, model(Model, Size, _)),
    statistics(cputime, End),
    Seconds is End - Start.

% The solver is stopped soon after it has tuned.
file_row(Seconds, File, Gain) :-
    project_path('dsl/minizinc/fzn-propdsl', Solver),
    Tuning is round(1000 * Seconds),
    Limit is Tuning + 1000,
    program_output(Solver, ['--tune', Tuning, '-t', Limit, File], [], Output),
    split_string(Output, "\n", "", Lines),
    (   member(Line, Lines),
        split_string(Line, " ", "", ["%", "This", "engine", "was", Figure|_])
    ->  number_string(Gain, Figure),
        findall(Part, ( member(Comment, Lines), string_concat("%   ", Part, Comment) ), Parts),
        atomic_list_concat(Parts, ' ', Engine)
    ;   Gain = 1.0, Engine = default
    ),
    file_base_name(File, Name),
    format("| ~w | ~2f | `~@` |~n", [Name, Gain, write_on_one_line(Engine)]),
    flush_output.

write_on_one_line(Text) :-
    normalize_space(current_output, Text).
