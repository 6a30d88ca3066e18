:- module(test_blocks,
          [ document_lines/2,           % +File, -Lines
            fenced_blocks/3,            % +Fence, +Lines, -Blocks
            block_parts/2,              % +Lines, -Parts
            lines_text/2                % +Lines, -Text
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(library(strings), [dedent_lines/3]).

/** <module> Finding the examples in a document

A line is a pair Number-String.
*/

%!  document_lines(+File, -Lines:list(pair)) is det.
%
%   Lines are those of File, without the sign of a comment if File is Prolog.

document_lines(File, Lines) :-
    read_file_to_string(File, Text, [encoding(utf8)]),
    split_string(Text, "\n", "", Raw),
    ( file_name_extension(_, pl, File) -> maplist(uncommented, Raw, Strings) ; Strings = Raw ),
    foldl(numbered, Strings, Lines, 1, _).

uncommented(Line, Text) :-
    ( string_concat("%", Text, Line) -> true ; Text = Line ).

numbered(String, Number-String, Number, Next) :-
    Next is Number + 1.

%!  lines_text(+Lines:list(pair), -Text:string) is det.

lines_text(Lines, Text) :-
    pairs_values(Lines, Strings),
    atomic_list_concat(Strings, "\n", Atom),
    atom_string(Atom, Indented),
    dedent_lines(Indented, Text, []).

%!  fenced_blocks(+Fence:string, +Lines:list(pair), -Blocks:list) is det.
%
%   Blocks has a term block(Tag, Body) for each run of lines between two that
%   start with Fence. Tag is the rest of the opening line.

fenced_blocks(Fence, Lines, [block(Tag, Body)|Blocks]) :-
    append(_, [Opening|Inside], Lines),
    starts_with(Fence, Opening, Tag),
    append(Body, [Closing|Rest], Inside),
    starts_with(Fence, Closing, ""),
    !,
    fenced_blocks(Fence, Rest, Blocks).
fenced_blocks(_, _, []).

starts_with(Prefix, _-String, Rest) :-
    split_string(String, "", " \t", [Trimmed]),
    string_concat(Prefix, Rest, Trimmed).

%!  block_parts(+Lines:list(pair), -Parts:list) is det.
%
%   Parts are the terms program(Line, Text) and query(Line, Text, AnswerLines)
%   of a block. An answer ends at the next query, or at an empty line that
%   follows a full stop.

block_parts([], []).
block_parts([First|Lines], [Part|Parts]) :-
    First = Number-_,
    (   is_query(First)
    ->  once(( append(Query, Below, [First|Lines]), ends_in_full_stop(Query) )),
        once(( append(Answer, Rest, Below), ends_answer(Answer, Rest) )),
        lines_text(Query, Text),
        Part = query(Number, Text, Answer)
    ;   once(( append(Program, Rest, Lines), ends_part(Rest) )),
        lines_text([First|Program], Text),
        Part = program(Number, Text)
    ),
    block_parts(Rest, Parts).

is_query(Line) :-
    starts_with("?-", Line, _).

ends_part([]).
ends_part([Line|_]) :-
    is_query(Line).

ends_answer(_, Rest) :-
    ends_part(Rest).
ends_answer(Answer, [Line|_]) :-
    starts_with("", Line, ""),
    ends_in_full_stop(Answer).

ends_in_full_stop(Lines) :-
    append(_, [Line], Lines),
    starts_with("", Line, Text),
    string_concat(Before, ".", Text),
    \+ string_concat(_, ".", Before).
