:- module(test_documentation, []).
:- use_module(library(plunit)).
:- use_module(library(filesex), [directory_file_path/3, link_file/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(documentation/blocks).
:- use_module('../support/programs').

/** <module> The examples in the README, the manual and the PlDoc comments
*/

document(File) :-
    project_path('README*.md', Pattern),
    expand_file_name(Pattern, Readmes),
    project_files(docs/'*.md', Pages),
    project_files(prolog/'*.pl', Modules),
    append([Readmes, Pages, Modules], Files),
    member(File, Files),
    document_lines(File, Lines),
    fenced_blocks("```", Lines, Blocks),
    memberchk(block("prolog", _), Blocks).

% A document's working directory looks like the top of the tree, but is free to write in.
run_document(File, Status, Output) :-
    project_path('tests/prolog/project/documentation/runner.pl', Runner),
    format(atom(Goal), '~q', [run_document(File)]),
    swipl_arguments(['-g', Goal, '-t', halt, Runner], Arguments),
    with_scratch_directory(Directory,
                           ( forall(member(Name, [dsl, examples, tests]),
                                    link_into(Directory, Name)),
                             run_program(path(swipl), Arguments, [cwd(Directory)], Status, Output)
                           )).

link_into(Directory, Name) :-
    project_path(Name, Target),
    directory_file_path(Directory, Name, Link),
    link_file(Target, Link, symbolic).

% The numbers of the lines at which the runner finds fault with a page.
faulty_lines(Name, Numbers) :-
    project_path(Name, File),
    run_document(File, _, Output),
    split_string(Output, "\n", "", Lines),
    findall(Number,
            ( member(Line, Lines),
              atomic_list_concat([_, Place], File, Line),
              atomic_list_concat(['', Text, ''], :, Place),
              atom_number(Text, Number)
            ),
            Numbers).

:- begin_tests(documentation).

test(examples_answer_as_shown, [forall(document(File)), Status == exit(0)]) :-
    run_document(File, Status, Output),
    ( Status == exit(0) -> true ; format(user_error, "~N~s", [Output]) ).

test(the_runner_accepts_every_form_of_answer, Status-Output == exit(0)-"") :-
    project_path('tests/data/documentation/right.md', File),
    run_document(File, Status, Output).

test(the_runner_rejects_every_wrong_answer, Faulty == Queries) :-
    Page = 'tests/data/documentation/wrong.md',
    project_path(Page, File),
    document_lines(File, Lines),
    findall(Number, ( member(Number-Line, Lines), string_concat("?-", _, Line) ), Queries),
    faulty_lines(Page, Faulty).

:- end_tests(documentation).
