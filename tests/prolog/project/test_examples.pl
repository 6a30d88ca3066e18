:- module(test_examples, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../support/programs').

/** <module> The programs in examples/

Every one must run cleanly. tests/data/examples/NAME.txt, where there is one,
holds its exact output: for the examples that need only library(propdsl), the
output that they give on library(clpfd). Those that optimise and draw are left to
test_optimising_examples.pl.
*/

example(Name) :-
    project_path('examples/*.pl', Pattern),
    expand_file_name(Pattern, Files),
    member(File, Files),
    read_file_to_string(File, Text, []),
    once(sub_string(Text, _, _, _, ":- initialization(main")),
    \+ sub_string(Text, _, _, _, "support/minimising"),
    file_base_name(File, Base),
    file_name_extension(Name, pl, Base).

output(Name, Arguments, Output) :-
    project_path(examples/Name, Program),
    file_name_extension(Program, pl, File),
    swipl_arguments(['--on-warning=status', File|Arguments], All),
    program_output(path(swipl), All, [], Output).

recorded(Name, Output) :-
    project_path(tests/data/examples/Name, Base),
    file_name_extension(Base, txt, File),
    exists_file(File),
    read_file_to_string(File, Output, []).

:- begin_tests(examples).

test(prints_the_recorded_answer, [forall(( example(Name), recorded(Name, Want) )), Got == Want]) :-
    output(Name, [], Got).

test(runs_and_prints, [forall(( example(Name), \+ recorded(Name, _) )), true(Got \== "")]) :-
    output(Name, [], Got).

test(puzzle_takes_words, Got == "CROSS + ROADS = DANGER\n96233 + 62513 = 158746\n") :-
    output(puzzle, ['CROSS', 'ROADS', 'DANGER'], Got).

test(golomb_takes_marks, First-Rows == "The shortest ruler with 6 marks is [0,1,4,10,12,17]."-6) :-
    output(golomb, ['6'], Got),
    split_string(Got, "\n", "", [First, "", _Header, _Rule|Lines]),
    once(append(Engines, [""], Lines)),
    length(Engines, Rows).

:- end_tests(examples).
