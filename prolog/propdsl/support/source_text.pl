:- module(propdsl_source_text,
          [ read_source_text/2,         % +File, -Codes
            decode_source_text/3,       % +Source, +Bytes, -Codes
            place_after/3               % +Code, +Place, -Next
          ]).
:- use_module(library(lists), [append/3]).
:- use_module(library(readutil), [read_stream_to_codes/2]).

/** <module> Reading description files as editors save them

Every language of propdsl reads its files here, so that the encoding and the
line ends of a file never change its meaning.

Without a byte-order mark the encoding is told from where the zero bytes of the
first character are: all of the languages start with an ASCII character.
*/

%!  read_source_text(+File, -Codes:list(code)) is det.
%
%   Codes is the text of File, which is in UTF-8, UTF-16 or UTF-32, of either
%   byte order, with or without a byte-order mark. In Codes every line, the
%   last one too, ends in a single newline.
%
%   @error existence_error(source_sink, File) if File cannot be read.
%   @error syntax_error(undecodable_text(Encoding)), with the context
%          file(File, Line, Column, CharNo), for bytes that are not text.

read_source_text(File, Codes) :-
    absolute_file_name(File, Path, [access(read)]),
    setup_call_cleanup(open(Path, read, In, [type(binary)]),
                       read_stream_to_codes(In, Bytes),
                       close(In)),
    decode_source_text(Path, Bytes, Codes).

%!  decode_source_text(+Source:atom, +Bytes:list(byte), -Codes:list(code)) is det.
%
%   As read_source_text/2 for the contents Bytes. Errors name Source.

decode_source_text(Source, Bytes, Codes) :-
    encoding(Bytes, Encoding, Body),
    characters(Body, Encoding, Raw, Undecoded),
    (   Undecoded == []
    ->  lines(Raw, 0'\n, Codes)
    ;   undecodable(Source, Encoding, Raw)
    ).

%!  place_after(+Code:code, +Place, -Next) is det.
%
%   Next follows the character Code at Place. Both are file(Source, Line, Column, CharNo).

place_after(Code, file(Source, Line0, Column0, CharNo0), file(Source, Line, Column, CharNo)) :-
    CharNo is CharNo0 + 1,
    (   Code == 0'\n
    ->  Line is Line0 + 1,
        Column = 1
    ;   Line = Line0,
        Column is Column0 + 1
    ).

encoding([0xEF, 0xBB, 0xBF|Body], utf8, Body) :- !.
encoding([0xFF, 0xFE, 0, 0|Body], utf32le, Body) :- !.
encoding([0, 0, 0xFE, 0xFF|Body], utf32be, Body) :- !.
encoding([0xFF, 0xFE|Body], utf16le, Body) :- !.
encoding([0xFE, 0xFF|Body], utf16be, Body) :- !.
encoding(Bytes, Encoding, Bytes) :-
    (   Bytes = [_, 0, 0, 0|_] -> Encoding = utf32le
    ;   Bytes = [0, 0, 0, _|_] -> Encoding = utf32be
    ;   Bytes = [_, 0|_]       -> Encoding = utf16le
    ;   Bytes = [0, _|_]       -> Encoding = utf16be
    ;   Encoding = utf8
    ).

%   characters(+Bytes, +Encoding, -Codes, -Undecoded) decodes as far as it can.

characters([Byte|Bytes], utf8, [Byte|Codes], Undecoded) :-
    Byte < 0x80,
    Byte > 0,
    !,
    characters(Bytes, utf8, Codes, Undecoded).
characters(Bytes, Encoding, [Code|Codes], Undecoded) :-
    character(Encoding, Code, Bytes, Rest),
    is_text(Code),
    !,
    characters(Rest, Encoding, Codes, Undecoded).
characters(Undecoded, _, [], Undecoded).

is_text(Code) :-
    between(1, 0x10FFFF, Code),
    \+ between(0xD800, 0xDFFF, Code).

character(utf8, Code) -->
    [Lead],
    { utf8_lead(Lead, Count, Bits, Least) },
    utf8_tail(Count, Bits, Code),
    { Code >= Least }.
character(utf16le, Code) --> utf16(little, Code).
character(utf16be, Code) --> utf16(big, Code).
character(utf32le, Code) -->
    unit(little, Low), unit(little, High), { Code is High << 16 + Low }.
character(utf32be, Code) -->
    unit(big, High), unit(big, Low), { Code is High << 16 + Low }.

utf8_lead(Lead, 1, Bits, 0x80)    :- Lead >> 5 =:= 0b110,   Bits is Lead /\ 0x1F.
utf8_lead(Lead, 2, Bits, 0x800)   :- Lead >> 4 =:= 0b1110,  Bits is Lead /\ 0x0F.
utf8_lead(Lead, 3, Bits, 0x10000) :- Lead >> 3 =:= 0b11110, Bits is Lead /\ 0x07.

utf8_tail(0, Code, Code) --> !.
utf8_tail(Count, Bits0, Code) -->
    [Byte],
    { Byte >> 6 =:= 0b10,
      Bits is Bits0 << 6 + (Byte /\ 0x3F),
      Left is Count - 1
    },
    utf8_tail(Left, Bits, Code).

utf16(Order, Code) -->
    unit(Order, First),
    (   { between(0xD800, 0xDBFF, First) }
    ->  unit(Order, Second),
        { between(0xDC00, 0xDFFF, Second),
          Code is 0x10000 + (First - 0xD800) << 10 + (Second - 0xDC00)
        }
    ;   { Code = First }
    ).

unit(little, Unit) --> [Low, High], { Unit is High << 8 + Low }.
unit(big, Unit)    --> [High, Low], { Unit is High << 8 + Low }.

%   lines(+Raw, +Previous, -Codes) turns CRLF and CR into LF, and ends the last line.

lines([], Previous, Codes) :-
    (   ( Previous == 0'\n ; Previous == 0'\r )
    ->  Codes = []
    ;   Codes = [0'\n]
    ).
lines([Code|Raw], Previous, Codes) :-
    (   Code == 0'\r
    ->  Codes = [0'\n|Rest]
    ;   Code == 0'\n, Previous == 0'\r
    ->  Codes = Rest
    ;   Codes = [Code|Rest]
    ),
    lines(Raw, Code, Rest).

undecodable(Source, Encoding, Decoded) :-
    append(Decoded, `?`, Marked),
    lines(Marked, 0'\n, Codes),
    string_codes(Text, Codes),
    split_string(Text, "\n", "", Lines),
    once(append(Before, [Last, ""], Lines)),
    length([Last|Before], Line),
    string_length(Last, Column),
    length(Decoded, CharNo),
    throw(error(syntax_error(undecodable_text(Encoding)),
                file(Source, Line, Column, CharNo))).

:- multifile prolog:error_message//1.

prolog:error_message(syntax_error(undecodable_text(Encoding))) -->
    { encoding_name(Encoding, Name) },
    [ 'Syntax error: these bytes are not ~w text (save the file as UTF-8)'-[Name] ].

encoding_name(utf8,    'UTF-8').
encoding_name(utf16le, 'UTF-16LE').
encoding_name(utf16be, 'UTF-16BE').
encoding_name(utf32le, 'UTF-32LE').
encoding_name(utf32be, 'UTF-32BE').
