:- module(test_application,
          [ write_application/3,        % +Folder, +Prologue, -File
            application_output/1        % -Output
          ]).
:- use_module(library(filesex), [copy_file/2, directory_file_path/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../support/programs').

/** <module> A program that uses rules, indexicals and engines, for tests of how it is loaded
*/

%!  write_application(+Folder:atom, +Prologue:string, -File:atom) is det.
%
%   File is the program, after the text Prologue. Its rules and indexicals are beside it in Folder.

write_application(Folder, Prologue, File) :-
    forall(member(Name, ['examples/distance.rules', 'examples/landing.idx']),
           ( project_path(Name, From), copy_file(From, Folder) )),
    project_text('tests/data/platform/application.pl', Text),
    directory_file_path(Folder, 'application.pl', File),
    setup_call_cleanup(open(File, write, Out), format(Out, "~s~n~s", [Prologue, Text]), close(Out)).

%!  application_output(-Output:string) is det.

application_output(Output) :-
    project_text('tests/data/platform/application.txt', Output).

project_text(Name, Text) :-
    project_path(Name, File),
    read_file_to_string(File, Text, []).
