:- module(bench_explanations, []).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(main), [argv_options/3, main/0]).
:- use_module(library(option), [option/3]).
:- use_module(library(propdsl/indexicals/runtime/cache), [cached_unit/4]).
:- use_module(library(propdsl/support/foreign), [core_file/1]).
:- use_module(library(propdsl/support/source_text), [read_source_text/2]).
:- use_module('../../prolog/support/programs').
:- initialization(main, main).

/** <module> Derived reasons beside hand-written and generic ones

The learner proves the optima of seeded models. Their linear, maximum or element constraints are
its own, or generated ones with the derived reasons, or the same with the generic reason.
*/

opt_type(instances, instances, natural).
opt_type(runs, runs, natural).

opt_meta(instances, 'N').
opt_meta(runs, 'N').

opt_help(help(usage), " [OPTION]...").
opt_help(instances, "Instances of each model (default 40)").
opt_help(runs, "Take the best of this many runs of each instance (default 5)").

main(Argv) :-
    argv_options(Argv, [], Options),
    option(instances(Instances), Options, 40),
    option(runs(Runs), Options, 5),
    program(Program, Unit),
    format("| Model | Reason | Conflicts | Of hand-written | Time of hand-written |~n\c
            |---|---|--:|--:|--:|~n"),
    forall(member(Model, [linear, maximum, element]),
           ( program_output(Program, [Unit, Model, Instances, Runs], [], Output),
             term_string(Rows, Output),
             Rows = [Written|_],
             forall(member(Row, Rows), print_row(Model, Written, Row))
           )).

program(Program, Unit) :-
    project_path('tools/build', Build),
    program_output(Build, [bench_explanations], [], _),
    core_file(Core),
    file_directory_name(Core, Tree),
    directory_file_path(Tree, bench_explanations, Program),
    project_path('tests/bench/explanations/models.idx', File),
    read_source_text(File, Codes),
    cached_unit(File, Codes, [], Stem),
    atom_concat(Stem, '.so', Unit).

print_row(Model, row(_, Expected, Fewest, Fastest), row(Reason, Optima, Conflicts, Seconds)) :-
    (   Optima =:= Expected
    ->  format("| ~w | ~w | ~D | ~0f% | ~0f% |~n",
               [Model, Reason, Conflicts, 100 * Conflicts / Fewest, 100 * Seconds / Fastest])
    ;   throw(error(format("~w has other optima with the ~w reason", [Model, Reason]), _))
    ).
