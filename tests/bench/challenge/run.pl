:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [convlist/3, maplist/3]).
:- use_module(library(csv), [csv_read_file/3]).
:- use_module(library(lists), [append/2, last/2, member/2]).
:- use_module(library(main), [argv_options/3, argv_usage/1, main/0]).
:- use_module(library(option), [option/3]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../../prolog/flatzinc/minizinc', [output_solutions/3, solution_objective/2]).
:- use_module('../../prolog/support/programs').
:- initialization(main, main).

/** <module> A race on instances of the MiniZinc Challenge

FOLDER is a copy of https://github.com/MiniZinc/mzn-challenge, and PEER a solver's .msc file. Each
solver gets the model flattened for it, and the same CPU seconds. The share is the Challenge's score:
the better answer takes the point, and two proofs split it by their times, each plus 0.1 s.
*/

opt_type(limit, limit, natural).
opt_type(from, from, natural).
opt_type(to, to, natural).
opt_type(free, free, boolean).

opt_meta(limit, 'SECONDS').
opt_meta(from, 'YEAR').
opt_meta(to, 'YEAR').

opt_help(help(usage), " FOLDER PEER [OPTION]...").
opt_help(limit, "CPU seconds for one run (default 10)").
opt_help(from, "The first year (default 2018)").
opt_help(to, "The last year (default 2023)").
opt_help(free, "Search freely (default); --no-free follows each model's own search").

main(Argv) :-
    argv_options(Argv, Positional, Options),
    (   maplist(absolute_file_name, Positional, [Folder, Peer])
    ->  project_path('tests/bench/challenge/instances.tsv', Table),
        csv_read_file(Table, [_|Rows], [separator(0'\t), convert(false)]),
        convlist(race(Folder, Peer, Options), Rows, Results),
        summarise(Results)
    ;   argv_usage(debug),
        halt(2)
    ).

%   Fails for an instance of another year, or one that this MiniZinc cannot flatten.

race(Folder, Peer, Options, row(Problem, Model, Data, Kind), result(Ours, Theirs, Points)) :-
    sub_atom(Model, 0, 4, _, Prefix),
    atom_number(Prefix, Year),
    option(from(First), Options, 2018),
    option(to(Last), Options, 2023),
    between(First, Last, Year),
    findall(Path, ( member(File, [Model, Data]), File \== (-), directory_file_path(Folder, File, Path) ),
            Files),
    project_path('dsl/minizinc/propdsl.msc', Own),
    (   maplist(outcome(Files, Kind, Options), [Own, Peer], [Ours, Theirs])
    ->  points(Ours, Theirs, Points),
        ( disagree(Ours, Theirs) -> Note = '  DISAGREE' ; Note = '' ),
        format("~w~t~28|~@   peer~@ ~t~0f%~80|~w~n",
               [Problem, show(Ours), show(Theirs), 100 * Points, Note])
    ;   format("~w~t~28|cannot be flattened~n", [Problem]),
        fail
    ).

%   An outcome is outcome(Cost, Proved, Seconds). Cost is an integer, `infeasible` or `none`.

outcome(Files, Kind, Options, Solver, outcome(Cost, Proved, Seconds)) :-
    with_scratch_directory(Scratch, solver_output(Scratch, Solver, Files, Kind, Options, Output, Seconds)),
    output_solutions(Output, Solutions, Status),
    (   last(Solutions, Solution)
    ->  cost(Kind, Solution, Cost)
    ;   ( Status == unsatisfiable -> Cost = infeasible ; Cost = none )
    ),
    (   ( Status == complete ; Status == unsatisfiable ; Kind == sat, Cost \== none )
    ->  Proved = true
    ;   Proved = false
    ).

cost(sat, _, 0).
cost(min, Solution, Cost) :- solution_objective(Solution, Cost).
cost(max, Solution, Cost) :- solution_objective(Solution, Value), Cost is -Value.

solver_output(Scratch, Solver, Files, Kind, Options, Output, Seconds) :-
    run_program(path(minizinc), [ '-c', '--solver', Solver, '--output-mode', dzn, '--output-objective',
                                  '--fzn', 'model.fzn', '--ozn', 'model.ozn' | Files ],
                [cwd(Scratch)], exit(0), _),
    executable(Solver, Executable),
    option(limit(Limit), Options, 10),
    ( option(free(true), Options, true) -> Free = ['-f'] ; Free = [] ),
    ( Kind == sat -> All = [] ; All = ['-a'] ),
    Script = '(ulimit -t "$1"; shift; env time -q -o seconds -f "%U+%S" "$@" model.fzn) \c
              >answers 2>/dev/null; minizinc --ozn-file model.ozn <answers 2>/dev/null',
    append([['-c', Script, sh, Limit, Executable], Free, All], Arguments),
    run_program(path(sh), Arguments, [cwd(Scratch)], _, Output),
    directory_file_path(Scratch, seconds, Timing),
    read_file_to_string(Timing, Text, []),
    term_string(Sum, Text),
    Seconds is Sum.

executable(Solver, Executable) :-
    read_file_to_string(Solver, Text, []),
    split_string(Text, "\"", "", Parts),
    once(append([_, ["executable", _, Name], _], Parts)),
    absolute_file_name(Name, Executable, [relative_to(Solver)]).

%   Less is better.

rank(outcome(Cost, Proved, _), rank(Missing, Unproved, Cost)) :-
    ( Cost == none -> Missing = 1 ; Missing = 0 ),
    ( Proved == true -> Unproved = 0 ; Unproved = 1 ).

points(Ours, Theirs, Points) :-
    maplist(rank, [Ours, Theirs], [Rank, Other]),
    (   Rank \== Other
    ->  ( Rank @< Other -> Points = 1 ; Points = 0 )
    ;   Ours = outcome(_, true, Seconds), Theirs = outcome(_, _, Peer)
    ->  Points is (Peer + 0.1) / (Seconds + Peer + 0.2)
    ;   Points = 0.5
    ).

%   One has proved what the other's answer refutes.

disagree(Ours, Theirs) :-
    member(outcome(Proved, true, _)-outcome(Found, _, _), [Ours-Theirs, Theirs-Ours]),
    integer(Found),
    ( Proved == infeasible ; integer(Proved), Found < Proved ),
    !.

show(outcome(Cost, Proved, Seconds)) :-
    ( Proved == true -> Mark = (*) ; Mark = ' ' ),
    format(atom(Text), "~t~w~11|~w ~t~2f s~21|", [Cost, Mark, Seconds]),
    write(Text).

summarise(Results) :-
    length(Results, Count),
    aggregate_all(sum(Points), member(result(_, _, Points), Results), Total),
    aggregate_all(count, member(result(outcome(_, true, _), _, _), Results), Ours),
    aggregate_all(count, member(result(_, outcome(_, true, _), _), Results), Theirs),
    format("share ~1f%; proved ~d of ~d, peer ~d~n", [100 * Total / max(1, Count), Ours, Count, Theirs]),
    \+ ( member(result(A, B, _), Results), disagree(A, B) ).
