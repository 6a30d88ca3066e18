:- module(bench_indexicals, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(main), [argv_options/3, main/0]).
:- use_module(library(option), [option/3]).
:- use_module(library(propdsl/support/foreign), [core_file/1]).
:- use_module(library(propdsl/indexicals/compiler/constraint_text), [predicate_name/2]).
:- use_module(library(propdsl/indexicals/compiler/target_gecode), [write_gecode/2]).
:- use_module(library(propdsl/indexicals/syntax/reader), [library_files/1, read_indexicals/2]).
:- use_module('../../prolog/indexicals/gecode_program').
:- use_module('../../prolog/support/programs').
:- initialization(main, main).

/** <module> Generated propagators beside hand-written ones

The method is that of Table 1 in Monette, Flener and Pearson. A constraint defines a
result as a function of other variables, so all its versions search the same tree as a
model without it. The time of that model is subtracted, and leaves the propagation.
*/

opt_type(variables, variables, between(2, 12)).
opt_type(values, values, between(2, 12)).
opt_type(runs, runs, natural).

opt_meta(variables, 'N').
opt_meta(values, 'N').
opt_meta(runs, 'N').

opt_help(help(usage), " [OPTION]...").
opt_help(variables, "Length of the array (default 9, as in the paper; Element has 2 fewer)").
opt_help(values, "Values of each variable (default 5; the paper's 9 takes hours)").
opt_help(runs, "Take the best of this many runs, made in turns (default 3)").

constraints([maximum, sum, exactly, element]).

%   row(?Label, ?Solver, ?Version)

row('Hand-written, propdsl', kernel, written).
row('Hand-written, Gecode', gecode, written).
row('Generated, propdsl', kernel, generated).
row('Generated, Gecode', gecode, generated).
row('Decomposition, propdsl', kernel, decomposed).
row('Automaton, propdsl', kernel, automaton).

%   Our maximum is the generated one.
is_missing(kernel, written, maximum).
%   As in the paper: these automata would need counters.
is_missing(kernel, automaton, sum).
is_missing(kernel, automaton, exactly).

main(Argv) :-
    argv_options(Argv, [], Options),
    option(runs(Runs), Options, 3),
    option(variables(Variables), Options, 9),
    option(values(Values), Options, 5),
    programs(Programs),
    constraints(Constraints),
    maplist(measured(Programs, Runs, Variables-Values), Constraints, Columns),
    format("Propagation time in percent of the fastest hand-written version, and in \c
            nanoseconds for each solution:~n~n| | Maximum | Sum | Exactly | Element |~n\c
            |---|--:|--:|--:|--:|~n"),
    forall(row(Label, Solver, Version), print_row(Label, Solver-Version, Columns)),
    print_growth(Programs, Runs).

programs([kernel-(Kernel-[Library]), gecode-(Gecode-[])]) :-
    project_path('tools/build', Build),
    program_output(Build, [bench_indexicals], [], _),
    core_file(Core),
    file_directory_name(Core, Tree),
    maplist(directory_file_path(Tree), [bench_indexicals, indexicals], [Kernel, Library]),
    with_scratch_directory(Directory, built_for_gecode(Directory, Gecode)).

built_for_gecode(Directory, Program) :-
    library_files(Files),
    constraints(Names),
    findall(Definition,
            ( member(File, Files),
              read_indexicals(File, Definitions),
              member(Definition, Definitions),
              arg(1, Definition, Written),
              predicate_name(Written, Name),
              memberchk(Name, Names)
            ),
            Wanted),
    directory_file_path(Directory, 'generated.cpp', Generated),
    setup_call_cleanup(open(Generated, write, Out), write_gecode(Out, Wanted), close(Out)),
    gecode_program(Generated, 'tests/bench/indexicals/gecode.cpp', ['-O2', '-DNDEBUG'], Program).

%   Column has Solver-Version-Nanoseconds for each row. The index of Element multiplies
%   both its solutions and its heuristics, so its array is shorter.

measured(Programs, Runs, Variables0-Values, Constraint, Column) :-
    (   Constraint == element
    ->  Variables is max(2, Variables0 - 2)
    ;   Variables = Variables0
    ),
    findall(timed(Solver, Version, Count, Seconds),
            ( between(1, Runs, _),
              member(Solver-Program, Programs),
              ( Version = absent ; version(Constraint, Solver, Version) ),
              best(Program, 1, [Constraint, Version, Variables, Values], Count, Seconds)
            ),
            Timings),
    findall(Solver-Version-Nanoseconds,
            ( version(Constraint, Solver, Version),
              fastest(Timings, Solver, absent, Solutions, Search),
              fastest(Timings, Solver, Version, Found, Seconds),
              must_agree(Constraint-Solver-Version, Solutions, Found),
              Nanoseconds is 1.0e9 * (Seconds - Search) / Solutions
            ),
            Column).

version(Constraint, Solver, Version) :-
    row(_, Solver, Version),
    \+ is_missing(Solver, Version, Constraint).

fastest(Timings, Solver, Version, Count, Seconds) :-
    aggregate_all(min(Time, Counted), member(timed(Solver, Version, Counted, Time), Timings),
                  min(Seconds, Count)).

must_agree(Version, Expected, Found) :-
    (   Expected =:= Found
    ->  true
    ;   throw(error(format("~w has ~D solutions, not ~D", [Version, Found, Expected]), _))
    ).

best(Program-First, Runs, Job, Count, Seconds) :-
    append(First, Job, Arguments),
    aggregate_all(min(Time, Counted),
                  ( between(1, Runs, _),
                    program_output(Program, Arguments, [], Output),
                    term_string(result(Counted, Time), Output)
                  ),
                  min(Seconds, Count)).

print_row(Label, Solver-Version, Columns) :-
    format("| ~w |", [Label]),
    forall(member(Column, Columns),
           (   memberchk(Solver-Version-Time, Column)
           ->  aggregate_all(min(Written), member(_-written-Written, Column), Fastest),
               format(" ~0f% (~1f) |", [100 * Time / Fastest, Time])
           ;   format(" |")
           )),
    nl.

print_growth(Programs, Runs) :-
    memberchk(kernel-Program, Programs),
    format("~nOne call of the generated Sum that prunes every variable:~n~n\c
            | Length | Microseconds | Nanoseconds for each variable |~n|--:|--:|--:|~n"),
    forall(member(Length, [10, 100, 1000, 10_000, 100_000]),
           ( Calls is 20_000_000 // Length,
             best(Program, Runs, [sum, call, Length, Calls], Counted, Seconds),
             format("| ~D | ~2f | ~1f |~n",
                    [Length, 1.0e6 * Seconds / Counted, 1.0e9 * Seconds / Counted / Length])
           )).
