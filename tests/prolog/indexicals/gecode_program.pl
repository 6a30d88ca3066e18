:- module(test_gecode_program,
          [ gecode_program/4            % +Generated, +Main, +Options, -Program
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex), [directory_file_path/3, make_directory_path/1]).
:- use_module(library(lists), [append/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../support/programs', [program_output/4, project_path/2]).

/** <module> Programs that use Gecode, compiled only when their text changes
*/

%!  gecode_program(+Generated:atom, +Main:atom, +Options:list, -Program:atom) is semidet.
%
%   Program is built, with the compiler's Options, from the C++ file Generated
%   followed by the project's file Main.

gecode_program(Generated, Main, Options, Program) :-
    project_path(Main, Source),
    maplist(file_text, [Generated, Source], Texts),
    variant_sha1(Options-Texts, Hash),
    project_path('build/gecode-programs', Directory),
    directory_file_path(Directory, Hash, Program),
    (   exists_file(Program)
    ->  true
    ;   make_directory_path(Directory),
        file_name_extension(Program, new, Unfinished),
        append([Options, ['-include', Generated, Source, '-o', Unfinished],
                ['-lgecodesearch', '-lgecodeint', '-lgecodekernel', '-lgecodesupport']],
               Arguments),
        program_output(path('g++'), Arguments, [], _),
        rename_file(Unfinished, Program)
    ).

file_text(File, Text) :-
    read_file_to_string(File, Text, []).
