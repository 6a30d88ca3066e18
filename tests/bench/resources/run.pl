:- module(bench_resources, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(main), [argv_options/3, main/0]).
:- use_module(library(option), [option/3]).
:- use_module('../../prolog/support/programs').
:- initialization(main, main).

/** <module> Load time, memory and scaling, beside library(clpfd)
*/

opt_type(runs, runs, natural).
opt_type(size, size, between(1000, 10_000_000)).

opt_meta(runs, 'N').
opt_meta(size, 'N').

opt_help(help(usage), " [OPTION]...").
opt_help(runs, "Take the best of this many runs (default 3)").
opt_help(size, "Constraints in the smaller problem (default 20,000)").

shape(disequality, 'X #\\= Y+1').
shape(inequality, 'X #=< Y+5').
shape(distance, 'abs(X-Y) #\\= 3').

main(Argv) :-
    argv_options(Argv, [], Options),
    option(runs(Runs), Options, 3),
    option(size(Size), Options, 20_000),
    Tenfold is 10 * Size,
    format("| Library | Load (s) | Load 5,000 clauses (s) |~n|---|--:|--:|~n"),
    forall(member(Library, [propdsl, clpfd]),
           ( best_cost(Runs, [Library, inequality, 1000], cost(Load, _, _)),
             with_scratch_directory(Folder, program_seconds(Folder, Runs, Library, Program)),
             format("| ~w | ~3f | ~3f |~n", [Library, Load, Program])
           )),
    format("~nEach of ~D binary constraints, and the growth of the totals from ~D:~n~n",
           [Tenfold, Size]),
    format("| Constraint | Library | Posting (us) | Bytes | Growth in time | Growth in memory |~n\c
            |---|---|--:|--:|--:|--:|~n"),
    forall(( shape(Shape, Text), member(Library, [propdsl, clpfd]) ),
           ( best_cost(Runs, [Library, Shape, Size], cost(_, Seconds0, Bytes0)),
             best_cost(Runs, [Library, Shape, Tenfold], cost(_, Seconds, Bytes)),
             format("| `~w` | ~w | ~2f | ~0f | ~1fx | ~1fx |~n",
                    [ Text, Library, 1.0e6 * Seconds / Tenfold, Bytes / Tenfold,
                      Seconds / Seconds0, Bytes / Bytes0
                    ])
           )).

clause_text("p~d(X, Y, Z) :- X #= Y * ~d + Z, X #> Y, Z #\\= 3.~n").
clause_text("q~d(X, Y, B) :- X in 0..~d, Z #= X - 1, Z #< Y #<==> B.~n").

% The time to load a program, once the library is loaded.
program_seconds(Folder, Runs, Library, Seconds) :-
    directory_file_path(Folder, 'program.pl', File),
    setup_call_cleanup(open(File, write, Out),
                       forall(( between(1, 2500, N), clause_text(Text) ),
                              format(Out, Text, [N, N])),
                       close(Out)),
    format(atom(Goal),
           "use_module(library(~w)), A is cputime, consult(~q), B is cputime - A, print(B)",
           [Library, File]),
    swipl_arguments(['-g', Goal, '-t', halt], Arguments),
    aggregate_all(min(S),
                  ( between(1, Runs, _),
                    program_output(path(swipl), Arguments, [], Output),
                    number_string(S, Output)
                  ),
                  Seconds).

best_cost(Runs, Job, cost(Load, Seconds, Bytes)) :-
    project_path('tests/bench/resources/probe.pl', Probe),
    swipl_arguments([Probe|Job], Arguments),
    aggregate_all(r(count, min(L), min(S), min(B)),
                  ( between(1, Runs, _),
                    program_output(path(swipl), Arguments, [], Output),
                    term_string(cost(L, S, B), Output)
                  ),
                  r(Runs, Load, Seconds, Bytes)).
