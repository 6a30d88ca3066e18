:- module(test_exhaustion, []).
:- use_module(library(plunit)).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module('../support/programs').

/** <module> Failing each allocation in turn
*/

build_allocator(Directory, Allocator) :-
    project_path('tests/c/failing_allocator.c', Source),
    directory_file_path(Directory, 'failing_allocator.so', Allocator),
    current_prolog_flag(home, Home),
    atomic_list_concat(['-I', Home, '/include'], Includes),
    program_output(path(cc), ['-shared', '-fPIC', Includes, Source, '-o', Allocator, '-ldl'], [], _).

% The allocator goes in front of a sanitizer's, which must be told to allow that.
preloading(Allocator, ['LD_PRELOAD'=Libraries, 'ASAN_OPTIONS'=Options]) :-
    ( getenv('LD_PRELOAD', Others) -> true ; Others = '' ),
    ( getenv('ASAN_OPTIONS', Usual) -> true ; Usual = '' ),
    atomic_list_concat([Allocator, Others], ' ', Libraries),
    atom_concat(Usual, ':verify_asan_link_order=0', Options).

faulty_problems(Directory, Output) :-
    build_allocator(Directory, Allocator),
    preloading(Allocator, Environment),
    project_path('tests/prolog/store/exhaustion.pl', Probes),
    format(atom(Goal), '~q', [fail_each_allocation(Allocator)]),
    swipl_arguments(['-g', Goal, '-t', halt, Probes], Arguments),
    program_output(path(swipl), Arguments, [environment(Environment)], Output).

:- begin_tests(exhaustion).

test(each_allocation_may_fail, Output == "") :-
    with_scratch_directory(Directory, faulty_problems(Directory, Output)).

:- end_tests(exhaustion).
