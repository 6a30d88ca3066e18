:- module(bench_threads, []).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/solve), [fd_count/3]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(main), [argv_options/3, main/0]).
:- use_module(library(option), [option/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- initialization(main, main).

/** <module> Counting and all-solution searches on one thread and on several

Prints a Markdown table of wall times. Differing answers make the run fail.
*/

:- include('../models/swi_models').

opt_type(threads, threads, natural).

opt_meta(threads, 'N').

opt_help(help(usage), " [OPTION]... [MODEL]...").
opt_help(threads, "Compare this many threads with one (default 2)").

size(queens, 14).
size(langford, 12).
size(partition, 28).
size(pythagoras, 6000).
size(roster, 20).
size(all_interval, 13).
size(costas, 10).
size(permutation, 12).

main(Argv) :-
    argv_options(Argv, Only, Options),
    option(threads(Threads), Options, 2),
    format("| Model | Size | Way | 1 thread (s) | ~d threads (s) | Speed-up |~n", [Threads]),
    format("|---|--:|---|--:|--:|--:|~n"),
    findall(Way-Ratio,
            ( size(Model, Size),
              once(( Only == [] ; memberchk(Model, Only) )),
              member(Way, [counter, labeler]),
              compare_threads(Model, Size, Way, Threads, Ratio)
            ),
            Ratios),
    forall(( member(Way, [counter, labeler]),
             aggregate_all(count-sum(log(Ratio)), member(Way-Ratio, Ratios), Count-Sum),
             Count > 0
           ),
           ( Mean is exp(Sum / Count), format("~w: geometric mean ~2fx~n", [Way, Mean]) )).

compare_threads(Model, Size, Way, Threads, Ratio) :-
    timed(Model, Size, Way, 1, Answer, Alone),
    timed(Model, Size, Way, Threads, Other, Together),
    (   Answer == Other
    ->  Ratio is Alone / Together,
        format("| ~w | ~d | ~w | ~2f | ~2f | ~2f |~n", [Model, Size, Way, Alone, Together, Ratio]),
        flush_output
    ;   format(user_error, "~w gives ~w and ~w~n", [Model, Answer, Other]),
        halt(1)
    ).

timed(Model, Size, Way, Threads, Answer, Seconds) :-
    Setting =.. [Way, [threads(Threads)]],
    get_time(Start),
    setup_call_cleanup(assertz(Setting),
                       findall(Found, once(model(Model, Size, Found)), [Answer]),
                       retract(Setting)),
    get_time(End),
    Seconds is End - Start.
