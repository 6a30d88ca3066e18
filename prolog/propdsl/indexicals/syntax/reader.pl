:- module(propdsl_idx_reader,
          [ read_indexicals/2,          % +File, -Definitions
            text_indexicals/3,          % +Source, +Codes, -Definitions
            text_indexicals/4,          % +Source, +Codes, -Definitions, -Slips
            library_files/1             % -Files
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/3]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(filesex), [directory_member/3]).
:- use_module(library(lists), [append/2, append/3, list_to_set/2, member/2]).
:- use_module('../../support/source_text', [read_source_text/2]).
:- use_module('../analysis/budget', [within_inferences/2]).
:- use_module('../analysis/definedness', [make_total/2]).
:- use_module(ast, [builtins/2]).
:- use_module(errors, [refuse/2]).
:- use_module('../analysis/guards', [guard_instructions/2]).
:- use_module('../analysis/inline', [inlined_definition/3]).
:- use_module(lexicon, [tokens/4]).
:- use_module(parser, [parse_definitions/2]).
:- use_module(slips, [comment_slips/3, definition_slips/2, print_slips/2]).
:- use_module(types, [definition_key/3, typed_definition/3]).

/** <module> From a file to its definitions

The files of dsl/indexicals/ make up one scope, the library, and any file is a scope
in front of it: a definition there hides the library's of the same name and types,
though not from the library itself. Within a scope, a second definition of one
name and types adds its propagators to the first. The solver's own constraints are a scope
between the two.
*/

%!  read_indexicals(+File, -Definitions:list) is det.
%
%   Definitions are those of File, in order, as ast.pl describes them. Warns of slips.
%
%   @error syntax_error(indexical(Cause)), with the context
%          file(File, Line, Column, CharNo), for any fault in the text.

read_indexicals(File, Definitions) :-
    absolute_file_name(File, Path, [access(read)]),
    read_source_text(Path, Codes),
    text_indexicals(Path, Codes, Definitions, Slips),
    print_slips(Path, Slips).

%!  text_indexicals(+Source:atom, +Codes:list(code), -Definitions:list) is det.
%!  text_indexicals(+Source:atom, +Codes:list(code), -Definitions:list, -Slips:list) is det.
%
%   As read_indexicals/2 for the text Codes, but without warnings. Errors name Source.

text_indexicals(Source, Codes, Definitions) :-
    text_indexicals(Source, Codes, Definitions, _).

text_indexicals(Source, Codes, Definitions, Slips) :-
    parsed_text(Source, Codes, Parsed, InComments),
    definition_slips(Parsed, InDefinitions),
    append(InComments, InDefinitions, Slips),
    library_scope(Library),
    scope(file, Parsed, Library, scope(_, Table), Keys),
    maplist(bounded_definition(Table), Keys, Definitions).

%!  library_files(-Files:list(atom)) is det.
%
%   Files are the absolute paths of the library's files, in standard order.

library_files(Files) :-
    library_path('.', Directory),
    findall(File,
            ( exists_directory(Directory),
              directory_member(Directory, File, [extensions([idx]), hidden(false)])
            ),
            Unsorted),
    sort(Unsorted, Files).

library_path(Name, Path) :-
    module_property(propdsl_idx_reader, file(Self)),
    atom_concat('../../../../dsl/indexicals/', Name, Relative),
    absolute_file_name(Relative, Path, [relative_to(Self)]).

parsed_text(Source, Codes, Parsed, Slips) :-
    tokens(Source, Codes, Tokens, Comments),
    comment_slips(Tokens, Comments, Slips),
    catch(parse_definitions(Tokens, Parsed),
          error(syntax_error(indexical(Cause)), Position),
          refuse_after(Slips, Cause, Position)).

%   A comment that was meant as an operator has often swallowed what the parser misses.

refuse_after(Slips, Cause, Position) :-
    Position = file(_, Line, _, _),
    (   member(slip(comment_as_operator(Opener), Earlier, _), Slips),
        Earlier =< Line
    ->  refuse(after_comment(Cause, Opener, Earlier), Position)
    ;   refuse(Cause, Position)
    ).

parsed_file(File, Parsed) :-
    read_source_text(File, Codes),
    parsed_text(File, Codes, Parsed, _).

:- dynamic cached_library/1.

library_scope(Scope) :-
    cached_library(Scope),
    !.
library_scope(Scope) :-
    library_files(Files),
    maplist(parsed_file, Files, ByFile),
    append(ByFile, Parsed),
    empty_assoc(Empty),
    scope(library, Parsed, scope(Empty, Empty), Library, _),
    library_path('solver/builtins.idx', File),
    parsed_file(File, Builtins),
    scope(solver, Builtins, Library, Scope, _),
    assertz(cached_library(Scope)).

%   A scope(Overloads, Table) maps names to their keys, and keys to the entries of inline.pl.

scope(Name, Parsed, scope(Overloads0, Table0), scope(Overloads, Table), Distinct) :-
    maplist(definition_key(Name), Parsed, Keys),
    foldl(add_overload, Keys, Overloads0, Overloads),
    foldl(add_definition(Overloads), Keys, Parsed, Table0, Table),
    list_to_set(Keys, Distinct).

add_overload(Key, Overloads0, Overloads) :-
    Key = key(_, Name, Types),
    (   get_assoc(Name, Overloads0, Earlier)
    ->  exclude(subsumes_term(key(_, _, Types)), Earlier, Others)
    ;   Others = []
    ),
    append(Others, [Key], Keys),
    put_assoc(Name, Overloads0, Keys, Overloads).

add_definition(Overloads, Key, Parsed, Table0, Table) :-
    typed_definition(Overloads, Parsed, typed(Name-Position, Params, Parts)),
    (   memberchk(propagator(_, _), Parts)
    ->  true
    ;   refuse(no_propagator(Name), Position)
    ),
    (   get_assoc(Key, Table0, Entry0)
    ->  true
    ;   Entry0 = entry(Position, Params, [], none)
    ),
    foldl(add_part(Name, Params), Parts, Entry0, Entry),
    put_assoc(Key, Table0, Entry, Table).

add_part(Name, Params, Part, entry(At, First, Codes0, Check0), entry(At, First, Codes, Check)) :-
    (   Part = propagator(Label, Instrs0)
    ->  propagator_id(Label, Name, Codes0, Id),
        make_total(Instrs0, Instrs),
        append(Codes0, [Id-code(Params, Instrs)], Codes),
        Check = Check0
    ;   Part = checker(Bool0)-Position,
        (   Check0 == none
        ->  make_total(Bool0, Bool)
        ;   refuse(second_checker(Name), Position)
        ),
        Check = code(Params, Bool),
        Codes = Codes0
    ).

propagator_id(unnamed, _, Earlier, Id) :-
    length([_|Earlier], Id).
propagator_id(Id-Position, Name, Earlier, Id) :-
    (   memberchk(Id-_, Earlier)
    ->  refuse(second_propagator(Name, Id), Position)
    ;   true
    ).

%   Inlining and guarding can each square the size of a definition, at every level of
%   nesting. Both run here under a budget, so that no later pass meets such a tree.

bounded_definition(Table, Key, Definition) :-
    (   within_inferences(10_000_000, guardable_definition(Table, Key, Definition))
    ->  true
    ;   Key = key(_, Name, _),
        get_assoc(Key, Table, entry(Position, _, _, _)),
        refuse(too_large(Name), Position)
    ).

guardable_definition(Table, Key, Definition) :-
    inlined_definition(Table, Key, Definition),
    Definition = def(_, _, Propagators, _),
    forall(member(propagator(_, Instrs), Propagators),
           ( guard_instructions(Instrs, _), has_few_builtins(Instrs) )).

%   Generated code has one word to note which it has posted.

has_few_builtins(Instrs) :-
    builtins(Instrs, Builtins),
    length(Builtins, Count),
    Count =< 62.
