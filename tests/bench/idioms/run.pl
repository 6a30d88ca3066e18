:- module(bench_idioms, []).
:- use_module(library(main), [argv_options/3, main/0]).
:- use_module(library(propdsl)).
:- use_module('../../prolog/support/programs').
:- initialization(main, main).

/** <module> The idioms of Prolog programs, at two sizes, beside library(clpfd)
*/

:- include(idioms).

opt_type(_, _, _) :- fail.
opt_meta(_, _) :- fail.

opt_help(help(usage), " [IDIOM]...").

main(Argv) :-
    argv_options(Argv, Chosen, _),
    format("Speed is clpfd's CPU time over ours.~n\c
            Growth is the time at ten times the size over the time at the size.~n\c
            Memory is the rise in the peak of resident memory.~n~n\c
            | Idiom | Size | Speed | At ten times | Growth | clpfd's | Memory (MB) | clpfd's |~n\c
            |---|--:|--:|--:|--:|--:|--:|--:|~n"),
    forall(( idiom(Name, Size), ( Chosen == [] -> true ; memberchk(Name, Chosen) ) ),
           print_row(Name, Size)).

print_row(Name, Size) :-
    costs(propdsl, Name, costs(Small, Large, Bytes, Answer)),
    costs(clpfd, Name, costs(PeerSmall, PeerLarge, PeerBytes, PeerAnswer)),
    (   Answer == PeerAnswer,
        Answer \== failed
    ->  format("| ~w | ~D | ~1fx | ~1fx | ~1fx | ~1fx | ~1f | ~1f |~n",
               [ Name, Size, PeerSmall / Small, PeerLarge / Large, Large / Small,
                 PeerLarge / PeerSmall, Bytes / 1.0e6, PeerBytes / 1.0e6
               ])
    ;   format(user_error, "~w: the answers are ~q and ~q~n", [Name, Answer, PeerAnswer]),
        fail
    ).

costs(Library, Name, Costs) :-
    project_path('tests/bench/idioms/probe.pl', Probe),
    swipl_arguments([Probe, Library, Name], Arguments),
    program_output(path(swipl), Arguments, [], Output),
    term_string(Costs, Output).
