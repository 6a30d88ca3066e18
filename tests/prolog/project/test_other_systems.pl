:- module(test_other_systems, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex), [chmod/2, copy_file/2, directory_file_path/3, link_file/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(library(propdsl/support/foreign), [core_file/1, gmp_include_folder/1]).
:- use_module('../support/programs').

% Not under sanitizers: it builds libraries of its own, and runs an emulator.

/** <module> A library that meets another SWI-Prolog, processor or compiler than its build did
*/

contains(Text, Part) :-
    once(sub_string(Text, _, _, _, Part)).

write_text(Folder, Name, Format, Arguments, File) :-
    directory_file_path(Folder, Name, File),
    setup_call_cleanup(open(File, write, Out), format(Out, Format, Arguments), close(Out)).

write_script(Folder, Name, Format, Arguments, File) :-
    string_concat("#!/bin/sh~n", Format, Script),
    write_text(Folder, Name, Script, Arguments, File),
    chmod(File, +x).

first_on_path(Folder, 'PATH'=Path) :-
    getenv('PATH', Rest),
    atomic_list_concat([Folder, Rest], :, Path).

% The C library

refusal(Macro, Folder, Status, Output) :-
    current_prolog_flag(home, Home),
    directory_file_path(Home, include, Headers),
    project_path('tests/data/platform/other_version.c', Source),
    directory_file_path(Folder, 'propdsl_core.so', Core),
    ( current_prolog_flag(apple, true) -> Linking = ['-undefined', dynamic_lookup] ; Linking = [] ),
    program_output(path(cc), ['-shared', '-fPIC', '-D', Macro, '-I', Headers, '-o', Core, Source
                             |Linking], [], _),
    swipl_arguments(['-g', 'use_module(library(propdsl))', '-g', 'write(loaded)', '-t', halt],
                    Arguments),
    run_program(path(swipl), Arguments, [environment(['PROPDSL_BUILD'=Folder])], Status, Output).

% The build

% Folder/swipl is this SWI-Prolog, but says that it is version 99.0.Patch.
pretend_version(Folder, Patch) :-
    current_prolog_flag(executable, Real),
    write_script(Folder, swipl,
                 "'~w' \"$@\" | sed -e 's/version [0-9.]*/version 99.0.~d/' \c
                                    -e 's/PLVERSION=\"[0-9]*/PLVERSION=\"99000~d/'~n",
                 [Real, Patch, Patch], _).

compiles_for(Folder, Patch) :-
    pretend_version(Folder, Patch),
    first_on_path(Folder, Path),
    project_path('tools/build', Build),
    directory_file_path(Folder, tree, Tree),
    program_output(Build, ['build.ninja'],
                   [environment([Path, 'PROPDSL_BUILD'=Tree, 'PROPDSL_QUICK'=1])], _),
    directory_file_path(Tree, 'compile_commands.json', File),
    read_file_to_string(File, Commands, []),
    string_concat("-DPD_SWIPL_VERSION=99000", Patch, Definition),
    contains(Commands, Definition).

% The FlatZinc solver

run_solver(Solver, Environment, Status, Output) :-
    project_path('tests/data/minizinc/sample.fzn', Model),
    run_program(Solver, [Model], [environment(Environment)], Status, Output).

solver_beside_another_swipl(Folder, Status, Output) :-
    write_script(Folder, swipl, "exit 9~n", [], _),
    first_on_path(Folder, Path),
    project_path('dsl/minizinc/fzn-propdsl', Solver),
    directory_file_path(Folder, solver, Link),
    link_file(Solver, Link, symbolic),
    run_solver(Link, [Path], Status, Output).

solver_after_an_upgrade(Folder, Status, Output) :-
    core_file(Core),
    absolute_file_name('fzn-propdsl.state', State, [relative_to(Core)]),
    copy_file(State, Folder),
    current_prolog_flag(executable, Swipl),
    write_text(Folder, built_with, "~w~nSWI-Prolog version 8.2.1~n", [Swipl], _),
    write_text(Folder, 'built_with.date', "", [], _),
    project_path('dsl/minizinc/fzn-propdsl', Solver),
    run_solver(Solver, ['PROPDSL_BUILD'=Folder], Status, Output).

% The compiler of indexicals

compiler_arguments(Folder, Words) :-
    write_script(Folder, compiler, "printf '%s\\n' \"$@\"; exit 1~n", [], Compiler),
    Goal = 'catch(compile_shared_object(a, b), error(c_compiler_failed(_, _, S), _), write(S))',
    swipl_arguments(['-g', 'use_module(library(propdsl/indexicals/runtime/c_compiler))',
                     '-g', Goal, '-t', halt], Arguments),
    program_output(path(swipl), Arguments, [environment(['CC'=Compiler])], Output),
    split_string(Output, "\n", "", Lines),
    maplist(atom_string, Words, Lines).

:- begin_tests(other_systems).

test(a_library_for_another_version_is_refused,
     forall(member(Macro-Cause, [ 'OTHER'-"was built for SWI-Prolog 8.2.1, and this is version",
                                  'OUTDATED'-"an earlier version of propdsl",
                                  'UNLOADABLE'-"PL_no_longer_there"
                                ]))) :-
    with_scratch_directory(Folder, refusal(Macro, Folder, Status, Output)),
    Status = exit(Code),
    Code > 0,
    contains(Output, Cause),
    contains(Output, "tools/build"),
    \+ contains(Output, "loaded").

test(the_build_follows_an_upgrade_in_place) :-
    with_scratch_directory(Folder, ( compiles_for(Folder, 1), compiles_for(Folder, 2) )).

test(the_solver_runs_the_swipl_that_built_it, Status == exit(0)) :-
    with_scratch_directory(Folder, solver_beside_another_swipl(Folder, Status, Output)),
    contains(Output, "==========").

test(the_solver_says_that_its_swipl_is_gone, Status == exit(1)) :-
    with_scratch_directory(Folder, solver_after_an_upgrade(Folder, Status, Output)),
    contains(Output, "built for SWI-Prolog version 8.2.1"),
    contains(Output, "To rebuild it").

test(the_compiler_is_told_where_gmp_is) :-
    gmp_include_folder(Gmp),
    directory_file_path(Gmp, 'gmp.h', Header),
    exists_file(Header),
    with_scratch_directory(Folder, compiler_arguments(Folder, Words)),
    once(append(_, ['-I', Gmp|_], Words)).

:- if(current_prolog_flag(arch, 'x86_64-linux')).

test(counts_bits_on_a_processor_without_popcnt, Output == "4-3-24") :-
    current_prolog_flag(executable, Swipl),
    swipl_arguments([ '-g', 'use_module(library(propdsl))',
                      '-g', 'X in 1..3 \\/ 9, fd_size(X, Size), Ones #= popcount(_B), _B = 11, \c
                             length(Ys, 4), Ys ins 1..4, all_distinct(Ys), \c
                             findall(Ys, labeling([ff], Ys), All), length(All, Count), \c
                             write(Size-Ones-Count)',
                      '-t', halt
                    ], Arguments),
    program_output(path('qemu-x86_64'), ['-cpu', core2duo, Swipl|Arguments], [], Noisy),
    split_string(Noisy, "\n", "", Lines),       % qemu warns of features that it cannot emulate
    once(append(_, [Output], Lines)).

:- endif.

:- end_tests(other_systems).
