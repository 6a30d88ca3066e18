:- module(bench_models, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [append/2, append/3, member/2, subtract/3]).
:- use_module(library(main), [argv_options/3, argv_usage/1, main/0]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../prolog/support/programs').
:- use_module(plot).
:- use_module(suite).
:- initialization(main, main).

/** <module> The same models timed on propdsl and on its peers

Prints a Markdown table for each peer. A ratio is the peer's CPU time over ours:
above 1, we are faster. Differing answers make a row faulty, and the run fail.
*/

opt_type(runs, runs, natural).
opt_type(limit, limit, natural).
opt_type(count, count, boolean).
opt_type(plot, plot, file(write)).

opt_meta(runs, 'N').
opt_meta(limit, 'SECONDS').

opt_help(help(usage), " [OPTION]... PEER... [GROUP | MODEL]...").
opt_help(help(footer),
         "Peers: clpfd gnu gecode. Groups: classic varied globals prolog. Models: see suite.pl").
opt_help(runs, "Take the best of this many runs, made in turns (default 1)").
opt_help(limit, "Time allowed for one run (default 60)").
opt_help(count, "Count solutions with fd_count/3, where a model counts them").
opt_help(plot, "Also draw the ratios, as SVG").

main(Argv) :-
    argv_options(Argv, Words, Options),
    findall(Peer, ( member(Peer, Words), once(benchmark(_, _, Peer, _)) ), Peers),
    subtract(Words, Peers, Only),
    (   Peers \== [],
        forall(member(Name, Only), ( benchmark(Name, _, _, _) ; benchmark(_, Name, _, _) ))
    ->  with_scratch_directory(Scratch, maplist(against(Scratch, Only, Options), Peers, Tables)),
        append(Tables, Rows),
        ( option(plot(File), Options) -> plot_ratios(File, Rows) ; true ),
        ( memberchk(fault(_), Rows) -> halt(1) ; true )
    ;   argv_usage(debug),
        halt(2)
    ).

% Rows are ratio(Peer, Group, Model, Ratio) or fault(Model).
against(Scratch, Only, Options, Peer, Rows) :-
    ( option(count(true), Options) -> Way = 'counter([])' ; Way = propdsl ),
    solver_command(Way, Scratch, Ours),
    solver_command(Peer, Scratch, Theirs),
    format("~n| Model | Size | propdsl (s) | ~w (s) | Ratio |~n|---|--:|--:|--:|--:|~n", [Peer]),
    findall(Row,
            ( benchmark(Group, Model, Peer, Size),
              once(( Only == [] ; member(Name, Only), memberchk(Name, [Group, Model]) )),
              race(Ours, Theirs, [Model, Size], Options, Our, Their),
              report(Our, Their, job(Peer, Group, Model, Size), Row)
            ),
            Rows),
    nl,
    forall(member(Group, [classic, varied, globals]), summarise(Peer, Group, Rows)).

report(Seconds-Answer, PeerSeconds-Answer, job(Peer, Group, Model, Size),
       ratio(Peer, Group, Model, Ratio)) :-
    Seconds > 0,
    PeerSeconds > 0,
    !,
    Ratio is PeerSeconds / Seconds,
    format("| ~w ~t~17|| ~t~d~7+ | ~t~5f~12+ | ~t~5f~12+ | ~t~2f~11+ |~n",
           [Model, Size, Seconds, PeerSeconds, Ratio]),
    flush_output.
report(_-Ours, _-Theirs, job(_, _, Model, Size), fault(Model)) :-
    format("| ~w | ~d | ~w | ~w | FAULT |~n", [Model, Size, Ours, Theirs]).

summarise(Peer, Group, Rows) :-
    (   aggregate_all(r(count, sum(log(Ratio)), min(Ratio, Model)),
                      member(ratio(_, Group, Model, Ratio), Rows),
                      r(Count, Sum, min(Least, Worst))),
        Count > 0
    ->  Mean is exp(Sum / Count),
        format("Against ~w, ~d ~w models: geometric mean ~2fx, worst ~w ~2fx~n",
               [Peer, Count, Group, Mean, Worst, Least])
    ;   true
    ).

% A result is Seconds-Answer. A failed run takes 0 seconds, so that one of them spoils the row.
race(Ours, Theirs, Job, Options, Our, Their) :-
    option(runs(Runs), Options, 1),
    option(limit(Limit), Options, 60),
    findall(A-B,
            ( between(1, Runs, _), measure(Ours, Job, Limit, A), measure(Theirs, Job, Limit, B) ),
            Turns),
    pairs_keys_values(Turns, As, Bs),
    msort(As, [Our|_]),
    msort(Bs, [Their|_]).

measure(Command, Job, Limit, Result) :-
    append([Limit|Command], Job, Arguments),
    run_program(path(timeout), Arguments, [], Status, Output),
    (   split_string(Output, " ", "\n", ["result", Answer, Time])
    ->  number_string(Seconds, Time),
        Result = Seconds-Answer
    ;   Status == exit(124)
    ->  Result = 0-'time-out'
    ;   format(user_error, "~s", [Output]),
        Result = 0-'no result'
    ).

solver_command(gnu, Scratch, [Program]) :-
    !,
    directory_file_path(Scratch, gnu, Program),
    project_path('tests/bench/models', Here),
    program_output(path(gplc), ['--no-top-level', 'gnu_driver.pl', '-o', Program], [cwd(Here)], _).
solver_command(gecode, Scratch, [Program]) :-
    !,
    directory_file_path(Scratch, gecode, Program),
    project_files('tests/bench/models/gecode'/'*.cpp', Sources),
    maplist(atom_concat('-lgecode'), [minimodel, search, set, float, int, kernel, support],
            Libraries),
    append([['-O2', '-DNDEBUG', '-o', Program], Sources, Libraries], Arguments),
    program_output(path('g++'), Arguments, [], _).
solver_command(Library, _, [swipl|Arguments]) :-
    project_path('tests/bench/models/swi_driver.pl', Driver),
    swipl_arguments([Driver, Library], Arguments).
