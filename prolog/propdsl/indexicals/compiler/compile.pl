:- module(propdsl_idx_compile,
          [ compile_file/4,             % +File, +Target, +OutFile, +Options
            write_unit/5,               % +File, +Codes, +Options, +Unit, +Stem
            write_library/1             % +Directory
          ]).
:- use_module(library(apply),
              [convlist/3, exclude/3, foldl/4, include/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(error), [existence_error/2]).
:- use_module(library(filesex), [directory_file_path/3, make_directory_path/1]).
:- use_module(library(lists), [append/3]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../../support/source_text', [read_source_text/2]).
:- use_module('../syntax/ast', [is_meta/1]).
:- use_module('../syntax/reader', [library_files/1, text_indexicals/4]).
:- use_module('../syntax/slips', [print_slips/2]).
:- use_module(constraint_text, [predicate_name/2]).
:- use_module(target_c, [write_c/4]).
:- use_module(target_gecode, [write_gecode/2]).
:- use_module(transform, [grounded/3, with_level/4]).

/** <module> From files of indexicals to files of code

Nothing is written unless all of it could be generated.
*/

%!  compile_file(+File, +Target, +OutFile, +Options:list) is det.
%
%   Options are those of use_indexicals/2.

compile_file(File, Target, OutFile, Options) :-
    read_source_text(File, Codes),
    postable(File, Codes, Options, Definitions, Slips),
    print_slips(File, Slips),
    variant_sha1(Codes-Options, Unit),
    with_output_to(string(Text), write_target(Target, Unit, Definitions)),
    update_file(OutFile, Text).

write_target(c, Unit, Definitions) :-
    write_c(current_output, Unit, Definitions, _).
write_target(gecode, _, Definitions) :-
    write_gecode(current_output, Definitions).

%!  write_unit(+File, +Codes, +Options:list, +Unit:atom, +Stem:atom) is det.
%
%   Writes Stem.c for the text Codes of File, and Stem.unit, which holds the term
%   unit(HashOfCodes, Constraints, Slips). Unit and Constraints are as for write_c/4.

write_unit(File, Codes, Options, Unit, Stem) :-
    postable(File, Codes, Options, Definitions, Slips),
    with_output_to(string(Text), write_c(current_output, Unit, Definitions, Constraints)),
    variant_sha1(Codes, Hash),
    format(string(Description), '~k.~n', [unit(Hash, Constraints, Slips)]),
    maplist(atom_concat(Stem), ['.c', '.unit'], Files),
    maplist(update_file, Files, [Text, Description]).

%!  write_library(+Directory:atom) is det.
%
%   Writes a unit to Directory for each file of the library. The build calls this.

write_library(Directory) :-
    make_directory_path(Directory),
    library_files(Files),
    maplist(write_library_unit(Directory), Files).

write_library_unit(Directory, File) :-
    file_base_name(File, Base),
    file_name_extension(Name, _, Base),
    directory_file_path(Directory, Name, Stem),
    read_source_text(File, Codes),
    write_unit(File, Codes, [], Name, Stem).

postable(File, Codes, Options, Definitions, Slips) :-
    text_indexicals(File, Codes, All, Slips),
    exclude(is_meta, All, Written),
    partition(subsumes_term(ground(_, _)), Options, Groundings, Levels),
    append(Levels, Groundings, Ordered),
    foldl(transformed, Ordered, Written, Definitions).

transformed(ground(Indicator, Parameter), Definitions0, Definitions) :-
    changed(Indicator, Parameter, grounded(Parameter), Definitions0, Grounded),
    append(Definitions0, Grounded, Definitions).
transformed(reasoning(Indicator, Parameter, Level), Definitions0, Definitions) :-
    changed(Indicator, Parameter, with_level(Parameter, Level), Definitions0, _),
    maplist(levelled(Indicator, Parameter, Level), Definitions0, Definitions).

levelled(Indicator, Parameter, Level, Definition0, Definition) :-
    (   defines(Indicator, Definition0),
        with_level(Parameter, Level, Definition0, Weaker)
    ->  Definition = Weaker
    ;   Definition = Definition0
    ).

:- meta_predicate changed(+, +, 2, +, -).

changed(Indicator, Parameter, Change, Definitions, Changed) :-
    include(defines(Indicator), Definitions, Overloads),
    convlist(Change, Overloads, Changed),
    (   Overloads == []
    ->  existence_error(indexical, Indicator)
    ;   Changed == []
    ->  existence_error(variable_parameter, Parameter)
    ;   true
    ).

defines(Name/Arity, def(Written, Params, _, _)) :-
    predicate_name(Written, Name),
    length(Params, Arity).

%   A file that would not change keeps its date, so that the build leaves it alone.

update_file(File, Text) :-
    (   exists_file(File),
        read_file_to_string(File, Text, [encoding(utf8)])
    ->  true
    ;   setup_call_cleanup(open(File, write, Out, [encoding(utf8)]), write(Out, Text), close(Out))
    ).
