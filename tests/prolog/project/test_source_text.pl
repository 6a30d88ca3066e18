:- module(test_source_text, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/2, member/2, reverse/2]).
:- use_module(library(utf8), [utf8_codes//1]).
:- use_module('../../../prolog/propdsl/support/source_text').

:- begin_tests(source_text).

encoded(Encoding, Codes, Bytes) :-
    findall(Byte, ( member(Code, Codes), code_byte(Encoding, Code, Byte) ), Bytes).

code_byte(utf8, Code, Byte) :-
    phrase(utf8_codes([Code]), Bytes),
    member(Byte, Bytes).
code_byte(utf16(Order), Code, Byte) :-
    (   Code < 0x10000
    ->  Unit = Code
    ;   (   Unit is 0xD800 + (Code - 0x10000) // 1024
        ;   Unit is 0xDC00 + (Code - 0x10000) mod 1024
        )
    ),
    unit_byte(Order, [0, 8], Unit, Byte).
code_byte(utf32(Order), Code, Byte) :-
    unit_byte(Order, [0, 8, 16, 24], Code, Byte).

unit_byte(Order, Ascending, Unit, Byte) :-
    (   Order == little -> Shifts = Ascending ; reverse(Ascending, Shifts) ),
    member(Shift, Shifts),
    Byte is (Unit >> Shift) /\ 0xFF.

read_bytes(Bytes, Codes) :-
    setup_call_cleanup(tmp_file_stream(binary, File, Out),
                       ( maplist(put_byte(Out), Bytes),
                         close(Out),
                         read_source_text(File, Codes)
                       ),
                       delete_file(File)).

test(every_way_to_save_gives_the_same_text,
     [ forall(( member(Encoding, [utf8, utf16(little), utf16(big), utf32(little), utf32(big)]),
                member(Mark, [[], [0xFEFF]]),
                member(End, [`\n`, `\r\n`, `\r`]),
                member(LastEnd, [[], End])
              )),
       true(Codes == [0'a, 0'\n, 0'\n, 0xE9, 0x20AC, 0x1F600, 0'\n])
     ]) :-
    append([Mark, `a`, End, End, [0xE9, 0x20AC, 0x1F600], LastEnd], Text),
    encoded(Encoding, Text, Bytes),
    read_bytes(Bytes, Codes).

test(empty, [forall(member(Bytes, [[], [0xEF, 0xBB, 0xBF], [0xFF, 0xFE]])), true(Codes == [])]) :-
    read_bytes(Bytes, Codes).

test(undecodable_text_is_located,
     [ forall(member(Bytes-Want,
                     [ [0'a, 0'\r, 0'\n, 0'b, 0xE9, 0'c] - at(utf8, 2, 2),
                       [0xC0, 0x80]                      - at(utf8, 1, 1),
                       [0xED, 0xA0, 0x80]                - at(utf8, 1, 1),
                       [0'a, 0'b, 0]                     - at(utf8, 1, 3),
                       [0xFF, 0xFE, 0'a, 0, 0'b]         - at(utf16le, 1, 2),
                       [0xFE, 0xFF, 0xD8, 0, 0, 0'a]     - at(utf16be, 1, 1),
                       [0'a, 0, 0, 0, 0, 0, 0x11, 0]     - at(utf32le, 1, 2)
                     ])),
       true(at(Encoding, Line, Column) == Want)
     ]) :-
    catch(read_bytes(Bytes, _),
          error(syntax_error(undecodable_text(Encoding)), file(_, Line, Column, _)),
          true).

test(missing_file, error(existence_error(source_sink, 'no such file'))) :-
    read_source_text('no such file', _).

:- end_tests(source_text).
