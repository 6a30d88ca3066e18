:- module(test_flatzinc_support,
          [ flatzinc_output/3,          % +Text, +Options, -Output
            flatzinc_solutions/4        % +Text, +Options, -Solutions, -Status
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(propdsl/flatzinc/solve), [solve_flatzinc/2]).
:- use_module(minizinc, [output_solutions/3, with_text_file/4]).

/** <module> Solving FlatZinc text inside the test's own process
*/

%!  flatzinc_output(+Text, +Options:list, -Output:string) is det.

flatzinc_output(Text, Options, Output) :-
    with_text_file(Text, fzn, File,
                   with_output_to(string(Output), \+ \+ solve_flatzinc(File, Options))).

%!  flatzinc_solutions(+Text, +Options:list, -Solutions:list(list), -Status) is det.
%
%   Each solution lists the values of the outputs, which are scalars.

flatzinc_solutions(Text, Options, Solutions, Status) :-
    flatzinc_output(Text, Options, Output),
    output_solutions(Output, Printed, Status),
    maplist(maplist(assigned_value), Printed, Solutions).

assigned_value(Line, Value) :-
    split_string(Line, "=", " ;", [_, Text]),
    term_string(Value, Text).
