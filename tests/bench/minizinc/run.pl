:- module(bench_minizinc, []).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(csv), [csv_read_file/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(main), [argv_options/3, argv_usage/1, main/0]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../prolog/flatzinc/minizinc').
:- use_module('../../prolog/support/programs').
:- use_module(large_file).
:- use_module(measure).
:- initialization(main, main).

/** <module> MiniZinc instances beside Gecode, large files, and the cost of described engines

FOLDER is a copy of https://github.com/MiniZinc/minizinc-benchmarks.
*/

opt_type(runs, runs, natural).
opt_type(part, part, oneof([solve, read, engines])).
opt_type(problem, problem, atom).
opt_type(megabytes, megabytes, between(10, 10_000)).
opt_type(nodes, nodes, nonneg).

opt_meta(runs, 'N').
opt_meta(part, 'PART').
opt_meta(problem, 'NAME').
opt_meta(megabytes, 'N').
opt_meta(nodes, 'N').

opt_help(help(usage), " FOLDER [OPTION]...").
opt_help(runs, "Take the median of this many runs (default 3)").
opt_help(part, "Only solve, read or engines").
opt_help(problem, "Only this problem").
opt_help(megabytes, "The size of the large file (default 100)").
opt_help(nodes, "Compare engines on so many nodes; 0 is all (default 20000)").

main(Argv) :-
    argv_options(Argv, Positional, Options),
    (   Positional = [Folder],
        exists_directory(Folder)
    ->  with_scratch_directory(Scratch,
                               forall(( member(Part, [solve, read, engines]),
                                        option(part(Part), Options, Part)
                                      ),
                                      part(Part, [folder(Folder), scratch(Scratch)|Options])))
    ;   argv_usage(debug),
        halt(2)
    ).

% instance(Problem, Model, Answer): Model is MiniZinc's arguments.
instances(Options, Instances) :-
    project_path('tests/bench/minizinc/instances.tsv', Table),
    csv_read_file(Table, [_|Rows], [separator(0'\t)]),
    option(folder(Folder), Options),
    findall(instance(Problem, Model, Answer),
            ( member(row(Problem, File, Data, _, Answer), Rows),
              option(problem(Problem), Options, Problem),
              include(\==(-), [File, Data], Files),
              maplist(directory_file_path(Folder), Files, Model)
            ),
            Instances).

flattened(Solver, instance(Problem, Model, _), Options, File) :-
    option(scratch(Scratch), Options),
    format(atom(File), '~w/~w.~w.fzn', [Scratch, Problem, Solver]),
    (   exists_file(File)
    ->  true
    ;   output_model(File, OutputModel),
        minizinc(Solver,
                 [ '-c', '--output-mode', dzn, '--output-objective', '--fzn', File,
                   '--ozn', OutputModel
                 | Model
                 ],
                 _)
    ).

output_model(File, OutputModel) :-
    file_name_extension(File, ozn, OutputModel).

runs(Options, Runs) :-
    option(runs(Runs), Options, 3).

part(solve, Options) :-
    instances(Options, Instances),
    format("| Problem | Answer | propdsl (s) | Gecode (s) | Speed-up | Nodes | Gecode's nodes |~n\c
            |---|--:|--:|--:|--:|--:|--:|~n"),
    maplist(compared(Options), Instances, Logarithms),
    mean(Logarithms, Mean),
    format("~nGeometric mean of the speed-ups: ~2f~n~n", [exp(Mean)]).
part(read, Options) :-
    option(megabytes(Large), Options, 100),
    Small is Large // 10,
    format("| File (MB) | propdsl (s) | Gecode (s) | Ratio \c
            | propdsl (MB) | Gecode (MB) | Ratio |~n\c
            |--:|--:|--:|--:|--:|--:|--:|~n"),
    forall(member(Megabytes, [Small, Large]), compare_reading(Options, Megabytes)),
    nl.
part(engines, Options) :-
    instances(Options, Instances),
    format("| Engine | Parsing: mean | Deviation | Solving: mean | Deviation |~n\c
            |---|--:|--:|--:|--:|~n"),
    forall(member(Engine, [prop, var, '7qd']),
           ( maplist(overheads(Options, Engine), Instances, Pairs),
             pairs_keys_values(Pairs, Parsing, Solving),
             format("| `~w` | ~@ | ~@ |~n", [Engine, print_spread(Parsing), print_spread(Solving)])
           )).

compared(Options, Instance, Logarithm) :-
    Instance = instance(Problem, _, Answer),
    solver_runs(Options, propdsl, Instance, ['-t', 60000], Figures),
    forall(distinct_output(Figures, Output), must_be_answer(Options, Instance, Output)),
    solver_runs(Options, gecode, Instance, [], TheirFigures),
    maplist(figure(Figures), [seconds, nodes], [Ours, Nodes]),
    maplist(figure(TheirFigures), [seconds, nodes], [Theirs, TheirNodes]),
    Logarithm is log(Theirs / Ours),
    format("| ~w | ~w | ~3f | ~3f | ~2f | ~D | ~D |~n",
           [Problem, Answer, Ours, Theirs, Theirs / Ours, Nodes, TheirNodes]).

solver_runs(Options, Solver, Instance, Flags, Figures) :-
    flattened(Solver, Instance, Options, File),
    runs(Options, Runs),
    append(Flags, [File], Arguments),
    measure(Solver, Arguments, Runs, Figures).

% What the timed runs printed is put into the model's terms, and checked by another solver.
must_be_answer(Options, Instance, Printed) :-
    Instance = instance(Problem, Model, Answer),
    flattened(propdsl, Instance, Options, File),
    output_model(File, OutputModel),
    with_text_file(Printed, txt, Input,
                   program_output(path(sh),
                                  ['-c', 'minizinc --ozn-file "$0" <"$1"', OutputModel, Input],
                                  [], Output)),
    output_solutions(Output, Solutions, Status),
    (   is_answer(Answer, Model, Solutions, Status)
    ->  true
    ;   format(user_error, "~w: no checked answer ~w within 60 s~n", [Problem, Answer]),
        halt(1)
    ).

is_answer('UNSAT', _, [], unsatisfiable).
is_answer('SAT', Model, [Solution], _) :-
    accepted_solution(Model, Solution).
is_answer(Optimum, Model, [Best], complete) :-
    solution_objective(Best, Optimum),
    accepted_solution(Model, Best).

compare_reading(Options, Megabytes) :-
    option(scratch(Scratch), Options),
    directory_file_path(Scratch, 'large.fzn', File),
    write_large_file(File, Megabytes),
    size_file(File, Bytes),
    maplist(reading_cost(Options, File), [propdsl, gecode], [Ours-Memory, Theirs-TheirMemory]),
    format("| ~0f | ~2f | ~2f | ~2f | ~0f | ~0f | ~2f |~n",
           [ Bytes / 1.0e6, Ours, Theirs, Ours / Theirs,
             Memory / 1000, TheirMemory / 1000, Memory / TheirMemory
           ]).

reading_cost(Options, File, Solver, Seconds-Kilobytes) :-
    runs(Options, Runs),
    measure(Solver, [File], Runs, Figures),
    maplist(figure(Figures), [seconds, kilobytes, solutions], [Seconds, Kilobytes, 1]).

% What the described engine costs beyond the native one, in percent. They must do the same work.
overheads(Options, Engine, Instance, Parsing-Solving) :-
    Instance = instance(Problem, _, _),
    maplist(engine_cost(Options, Instance), [Engine, native(Engine)],
            [[Init, Solve|Work], [NativeInit, NativeSolve|NativeWork]]),
    (   Work == NativeWork
    ->  true
    ;   format(user_error, "~w under ~w: ~w nodes and propagations, but ~w natively~n",
               [Problem, Engine, Work, NativeWork]),
        halt(1)
    ),
    Parsing is 100 * (Init / NativeInit - 1),
    Solving is 100 * (Solve / NativeSolve - 1).

engine_cost(Options, Instance, Engine, Costs) :-
    format(atom(Flag), '--engine=~w', [Engine]),
    option(nodes(Nodes), Options, 20000),
    solver_runs(Options, propdsl, Instance, [Flag, '--node-limit', Nodes], Figures),
    maplist(figure(Figures), [initTime, solveTime, nodes, propagations], Costs).

print_spread(Percentages) :-
    mean(Percentages, Mean),
    findall(Square, ( member(X, Percentages), Square is (X - Mean)**2 ), Squares),
    mean(Squares, Variance),
    format("~1f% | ~1f", [Mean, sqrt(Variance)]).
