:- module(test_minizinc_support,
          [ solver_arguments/2,         % ?Solver, -Arguments
            minizinc/3,                 % +Solver, +Arguments, -Output
            output_solutions/3,         % +Output, -Solutions, -Status
            output_statistic/3,         % +Output, +Key, -Value
            solution_objective/2,       % +Solution, -Objective
            accepted_solution/2,        % +Model, +Solution
            with_text_file/4            % +Text, +Extension, -File, :Goal
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module('../support/programs').

/** <module> Running MiniZinc, reading what solvers print, and checking a solution
*/

:- meta_predicate with_text_file(+, +, -, 0).

%!  solver_arguments(?Solver, -Arguments:list) is nondet.
%
%   Arguments select Solver. `reference` is Gecode on MiniZinc's own decompositions,
%   which shares nothing with propdsl. `gecode` has its own global constraints.

solver_arguments(propdsl, ['--solver', File]) :-
    project_path('dsl/minizinc/propdsl.msc', File).
solver_arguments(gecode, ['--solver', File]) :-
    project_path('tests/bench/minizinc/gecode/gecode.msc', File).
solver_arguments(reference, ['--solver', 'org.gecode.gecode', '-G', std]).

%!  minizinc(+Solver, +Arguments:list, -Output:string) is semidet.
%
%   Output is the standard output. The other stream, with its warnings, is shown only on failure.

minizinc(Solver, Arguments, Output) :-
    solver_arguments(Solver, Selection),
    append(Selection, Arguments, All),
    Script = '{ said=$(minizinc "$@" 2>&1 >&3); } 3>&1 || ! echo "$said"',
    program_output(path(sh), ['-c', Script, sh|All], [], Output).

%!  output_solutions(+Output:string, -Solutions:list(list(string)), -Status) is det.
%
%   Each solution is a list of lines. Status is `complete`, `incomplete`,
%   `unsatisfiable`, `unknown`, or other(Lines) for anything else at the end.

output_solutions(Output, Solutions, Status) :-
    split_string(Output, "\n", "", Lines),
    exclude(is_layout, Lines, Content),
    solutions(Content, Solutions, Rest),
    (   status_lines(Known, Rest)
    ->  Status = Known
    ;   Status = other(Rest)
    ).

is_layout("").
is_layout(Line) :-
    sub_string(Line, 0, _, _, "%").

solutions(Lines, Solutions, Rest) :-
    (   append(Solution, ["----------"|After], Lines)
    ->  Solutions = [Solution|More],
        solutions(After, More, Rest)
    ;   Solutions = [],
        Rest = Lines
    ).

status_lines(incomplete, []).
status_lines(complete, ["=========="]).
status_lines(unsatisfiable, ["=====UNSATISFIABLE====="]).
status_lines(unknown, ["=====UNKNOWN====="]).

%!  output_statistic(+Output:string, +Key:atom, -Value:number) is semidet.
%
%   Value is the last that Output gives for Key.

output_statistic(Output, Key, Value) :-
    split_string(Output, "\n", "", Lines),
    format(string(Prefix), "%%%mzn-stat: ~w=", [Key]),
    findall(Text, ( member(Line, Lines), string_concat(Prefix, Text, Line) ), Texts),
    last(Texts, Last),
    number_string(Value, Last).

%!  solution_objective(+Solution:list(string), -Objective:integer) is semidet.
%
%   For a solution printed with --output-objective.

solution_objective(Solution, Objective) :-
    member(Line, Solution),
    split_string(Line, "=", " ;", ["_objective", Text]),
    !,
    number_string(Objective, Text).

%!  accepted_solution(+Model:list, +Solution:list(string)) is semidet.
%
%   Given Solution as more data, the reference solver finds Model satisfied, with the
%   same objective. Model is MiniZinc's arguments, and Solution was printed with
%   `--output-mode dzn --output-objective`.

accepted_solution(Model, Solution) :-
    exclude(is_objective, Solution, Assignments),
    Assignments \== [],
    atomic_list_concat(Assignments, '\n', Data),
    with_text_file(Data, dzn, File,
                   minizinc(reference,
                            [ '--allow-multiple-assignments', '--output-mode', dzn,
                              '--output-objective', File
                            | Model
                            ],
                            Output)),
    output_solutions(Output, [Checked], _),
    forall(solution_objective(Solution, Objective), solution_objective(Checked, Objective)).

is_objective(Line) :-
    solution_objective([Line], _).

%!  with_text_file(+Text, +Extension:atom, -File:atom, :Goal) is semidet.
%
%   Calls Goal once, while File holds Text.

with_text_file(Text, Extension, File, Goal) :-
    setup_call_cleanup(tmp_file_stream(File, Out, [extension(Extension), encoding(utf8)]),
                       ( call_cleanup(write(Out, Text), close(Out)), once(Goal) ),
                       delete_file(File)).
