:- module(propdsl_engine_description,
          [ read_engine/3,              % +Source, -Description, -Warnings
            shipped_engine/1            % ?Name
          ]).
:- use_module(library(error), [must_be/2]).
:- use_module('../support/source_text', [decode_source_text/3, read_source_text/2]).
:- use_module(check, [check_engine/2]).
:- use_module(parser, [parse_engine/3]).
:- use_module(simplify, [simplify_engine/3]).

/** <module> From the text of an engine to its simplified description
*/

%!  shipped_engine(?Name:atom) is nondet.
%
%   Name is described in dsl/engines/NAME.engine.

shipped_engine(prop).
shipped_engine(var).
shipped_engine('7qd').
shipped_engine(heap_var).
shipped_engine(heap_var_prio).
shipped_engine(two_coll).

%!  read_engine(+Source, -Description:compound, -Warnings:list(pair)) is det.
%
%   Description is the checked and simplified form of Source, which is
%   text(Text), file(Path) or the name of a shipped engine. The terms are those
%   of parse_engine/3 and simplify_engine/3.
%
%   @error syntax_error(engine_expected(Alternatives, Found)), with the context
%          file(File, Line, Column, CharNo).

read_engine(Source, Description, Warnings) :-
    (   shipped_reading(Source, Known, KnownWarnings)
    ->  true
    ;   read_anew(Source, Known, KnownWarnings),
        ( shipped_engine(Source) -> assertz(shipped_reading(Source, Known, KnownWarnings)) ; true )
    ),
    Description-Warnings = Known-KnownWarnings.

:- dynamic shipped_reading/3.

% A saved state has no files to read.
:- initialization(forall(shipped_engine(Name), read_engine(Name, _, _)), prepare_state).

read_anew(Source, Description, Warnings) :-
    source_codes(Source, Label, Codes),
    parse_engine(Label, Codes, Parsed),
    check_engine(Parsed, Checked),
    simplify_engine(Checked, Description, Warnings).

source_codes(text(Text), '<engine>', Codes) :-
    !,
    must_be(text, Text),
    text_to_string(Text, String),
    string_bytes(String, Bytes, utf8),
    decode_source_text('<engine>', Bytes, Codes).
source_codes(file(File), Path, Codes) :-
    !,
    absolute_file_name(File, Path, [access(read), extensions(['', engine])]),
    read_source_text(Path, Codes).
source_codes(Name, Path, Codes) :-
    module_property(propdsl_engine_description, file(Here)),
    atom_concat('../../../dsl/engines/', Name, Relative),
    absolute_file_name(Relative, Path, [relative_to(Here), extensions([engine]), access(read)]),
    read_source_text(Path, Codes).
