:- module(test_minizinc, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(process), [process_create/3, process_kill/2, process_wait/2]).
:- use_module(library(readutil), [read_file_to_string/3, read_line_to_string/2]).
:- use_module(minizinc).
:- use_module('../support/programs').

% Not under sanitizers: the solver runs in a process of its own.

/** <module> Models through the real MiniZinc, and fzn-propdsl as a program
*/

model(Name, File) :-
    atom_concat('tests/data/minizinc/', Name, Relative),
    project_path(Relative, File).

solved(Solver, Name, Flags, Solutions, Status) :-
    model(Name, File),
    minizinc(Solver, [File|Flags], Output),
    output_solutions(Output, Solutions, Status).

failing(Name, Flags, Output) :-
    model(Name, File),
    solver_arguments(propdsl, Selection),
    append(Selection, [File|Flags], Arguments),
    run_program(path(minizinc), Arguments, [], exit(1), Output).

contains(Text, Part) :-
    once(sub_string(Text, _, _, _, Part)).

launcher(Launcher) :-
    project_path('dsl/minizinc/fzn-propdsl', Launcher).

% Sends the signal once the solver has printed a solution of a problem that it cannot finish.
interrupted(Signal, Ending, Rest) :-
    model('endless.mzn', Model),
    minizinc(propdsl, ['-c', '--no-output-ozn', '--output-fzn-to-stdout', Model], Text),
    launcher(Launcher),
    with_text_file(Text, fzn, File,
                   ( process_create(Launcher, ['-a', '-s', File],
                                    [stdin(null), stdout(pipe(Out)), process(Pid)]),
                     call_cleanup(( read_line_to_string(Out, _),
                                    process_kill(Pid, Signal),
                                    read_string(Out, _, Rest)
                                  ),
                                  close(Out)),
                     process_wait(Pid, Ending)
                   )).

:- begin_tests(minizinc).

test(every_global, [forall(member(Data, ['ascending=true', 'ascending=false'])), Got == Want]) :-
    solved(reference, 'every_global.mzn', ['-D', Data], [Want], _),
    solved(propdsl, 'every_global.mzn', ['-D', Data], [Got], _).

test(globals_stay_whole, Missing == []) :-
    model('every_global.mzn', File),
    minizinc(propdsl, ['-c', '--no-output-ozn', '--output-fzn-to-stdout', '-Dascending=true', File],
             Text),
    findall(Name,
            ( member(Name, [ all_different_int, inverse, regular, table, circuit, lex_less_int,
                             lex_lesseq_int, lex_less_bool, lex_lesseq_bool, global_cardinality,
                             global_cardinality_low_up, count_eq, cumulative, disjunctive,
                             disjunctive_strict, diffn, int_maximum, int_minimum, nvalue,
                             subcircuit, diffn_nonstrict, cost_regular
                           ]),
              \+ ( member(Prefix, [fzn, propdsl, array]),
                   format(string(Call), "constraint ~w_~w(", [Prefix, Name]),
                   contains(Text, Call)
                 )
            ),
            Missing).

test(sets_options_and_connectives, Got == Want) :-
    solved(reference, 'committee.mzn', ['-a'], Theirs, complete),
    solved(propdsl, 'committee.mzn', ['-a', '--non-unique'], Ours, complete),
    Theirs = [_, _|_],
    msort(Theirs, Want),
    msort(Ours, Got).

test(optional_tasks, [forall(between(1, 4, Kind)), Got == Want]) :-
    format(atom(Data), '-Dkind=~d', [Kind]),
    model('optional_tasks.mzn', File),
    minizinc(propdsl, ['-c', '--no-output-ozn', '--output-fzn-to-stdout', Data, File], Text),
    contains(Text, "constraint fzn_cumulative("),
    solved(reference, 'optional_tasks.mzn', ['-a', Data], Theirs, complete),
    solved(propdsl, 'optional_tasks.mzn', ['-a', Data], Ours, complete),
    Theirs = [_, _|_],
    msort(Theirs, Want),
    msort(Ours, Got).

test(optimum_passes_the_independent_check,
     [forall(member(Flags, [[], ['-f']])), Objective == 10]) :-
    project_path('examples/workshop.mzn', File),
    minizinc(propdsl, [File, '--output-mode', dzn, '--output-objective'|Flags], Output),
    output_solutions(Output, [Best], complete),
    accepted_solution([File], Best),
    solution_objective(Best, Objective).

test(example_prints_the_recorded_answer, Got == Want) :-
    project_path('examples/workshop.mzn', Model),
    minizinc(propdsl, [Model], Got),
    project_path('tests/data/examples/workshop.txt', Recorded),
    read_file_to_string(Recorded, Want, []).

test(figure_6,
     [forall(member(Flags, [[], ['--engine', heap_var]])), Got == ["x = [2, 1, 2, 0, 0]"]]) :-
    model('magic_sequence.mzn', File),
    solver_arguments(propdsl, Selection),
    append(Selection, ['-a', File|Flags], Arguments),
    program_output(path(minizinc), Arguments, [], WithWarnings),
    output_solutions(WithWarnings, [Got], complete).

test(the_check_refuses_a_wrong_solution, fail) :-
    model('endless.mzn', File),
    accepted_solution([File], ["hole = [1 | pigeon in 1..30];"]).

test(solution_limit_and_statistics, Counts == 2-2) :-
    model('committee.mzn', File),
    minizinc(propdsl, [File, '-n', 2, '-s', '-r', 7, '-p', 2], Output),
    output_solutions(Output, Solutions, incomplete),
    length(Solutions, Printed),
    output_statistic(Output, solutions, Counted),
    Counts = Printed-Counted.

% A busy machine may need a longer limit to get as far as the first solution.
test(best_solution_at_the_time_limit, Solutions-Status == [["holes = 30"]]-incomplete) :-
    once(( member(Limit, [500, 4000, 30000]),
           solved(propdsl, 'endless.mzn', ['--solver-time-limit', Limit], Solutions, Status),
           Status \== unknown
         )).

test(unknown_at_the_time_limit, Output == "=====UNKNOWN=====\n") :-
    launcher(Launcher),
    model('sample.fzn', File),
    program_output(Launcher, ['-t', 1, File], [], Output).

test(interrupt, [forall(member(Signal, [int, term])), Outcome == exit(0)-incomplete-1]) :-
    interrupted(Signal, Ending, Rest),
    output_solutions(Rest, _, Status),
    output_statistic(Rest, solutions, Count),
    Outcome = Ending-Status-Count.

% MiniZinc 2.10 looks for a bare name only on the PATH.
test(the_configuration_gives_the_path_of_the_solver) :-
    project_path('dsl/minizinc/propdsl.msc', File),
    read_file_to_string(File, Text, []),
    contains(Text, "\"executable\": \"./fzn-propdsl\"").

test(floats_are_refused) :-
    failing('radius.mzn', [], Output),
    contains(Output, "float variables are not supported"),
    contains(Output, "=====ERROR=====").

test(errors_name_the_file_and_line) :-
    launcher(Launcher),
    with_text_file("var 1..2: x;\nconstraint nonsense(x);", fzn, File,
                   run_program(Launcher, [File], [], exit(1), Output)),
    format(string(Message), "~w:2:11: the constraint nonsense/1 is not supported", [File]),
    contains(Output, Message).

test(unreadable_file, forall(member(Name, ['absent.fzn', '.']))) :-
    launcher(Launcher),
    model(Name, File),
    run_program(Launcher, [File], [], exit(1), Output),
    contains(Output, "is not a file that can be read").

:- end_tests(minizinc).
