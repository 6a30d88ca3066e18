:- module(test_loading, []).
:- use_module(library(plunit)).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [member/2]).
:- use_module(application).
:- use_module('../support/programs').

% Not under sanitizers: it solves next to nothing.

/** <module> What loading the library does to a program, and a program to the library
*/

text_file(Folder, Text, File) :-
    directory_file_path(Folder, 'program.pl', File),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)).

file_output(File, Goal, Output) :-
    swipl_arguments(['--on-warning=status', '-g', Goal, '-t', halt, File], Arguments),
    program_output(path(swipl), Arguments, [], Output).

% Output is from go/0 of the program Text, which loads without a warning.
text_output(Text, Output) :-
    with_scratch_directory(Folder,
                           ( text_file(Folder, Text, File), file_output(File, go, Output) )).

public_library(propdsl).
public_library(propdsl/Name) :-
    project_path('prolog/propdsl/*.pl', Pattern),
    expand_file_name(Pattern, Files),
    member(File, Files),
    file_base_name(File, Base),
    file_name_extension(Name, pl, Base).

:- begin_tests(loading).

test(the_first_lambda_has_parameters_of_its_own, Output == "yes") :-
    text_output(":- create_prolog_flag(optimise_apply, true, []).   % the default in 9.0.4
                 :- use_module(library(propdsl)).
                 positive(X, Xs) :- maplist([X]>>(X #> 0), Xs).
                 go :- positive(5, [1, 2]), write(yes).",
                Output).

test(a_flag_turns_expansion_off,
     [ forall(member(Flag-Want, [ optimise_clpfd-"plain", clpfd_goal_expansion-"plain",
                                  another_flag-"expanded" ])),
       Got == Want
     ]) :-
    format(string(Text),
           ":- create_prolog_flag(~w, false, []).
            :- use_module(library(propdsl)).
            p(X, Y) :- X #< Y.
            go :- clause(p(_, _), Body), ( Body = (_ #< _) -> write(plain) ; write(expanded) ).",
           [Flag]),
    text_output(Text, Got).

test(each_library_loads_first_under_sicstus,
     [forall(public_library(Library)), Output == "sicstus"]) :-
    format(string(Text),
           ":- expects_dialect(sicstus).
            :- use_module(library(~q)).
            :- prolog_load_context(dialect, Dialect), write(Dialect).
            go.",
           [Library]),
    text_output(Text, Output).

test(settings_of_the_program_stay_out_of_the_library,
     [ forall(member(Prologue, [ ":- expects_dialect(sicstus).",
                                 ":- expects_dialect(sicstus4).",
                                 ":- set_prolog_flag(double_quotes, codes).",
                                 ":- op(900, fy, [post, set, domain, range, var]).",
                                 "goal_expansion(must_be(_, _), fail)."
                               ])),
       Got == Want
     ]) :-
    application_output(Want),
    with_scratch_directory(Folder,
                           ( write_application(Folder, Prologue, File),
                             file_output(File, true, Got)
                           )).

:- end_tests(loading).
