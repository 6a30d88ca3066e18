:- module(propdsl_lexer,
          [ lexemes/4                   % +Lexicon, +Source, +Codes, -Lexemes
          ]).
:- use_module(library(dcg/basics), [string_without//2]).
:- use_module(library(lists), [member/2]).
:- use_module(source_text, [place_after/3]).

/** <module> The lexer of the engine language and the indexical language

Both have the comments `% ...`, `// ...` and those of C. A lexicon is a list that says
what else a language has:

  - symbols(Atoms): a symbol comes before those that are its prefix
  - digits(Count): the most in an integer, as converting them takes quadratic time
  - `signs`: an integer may start with `+` or `-`
  - `strings`: text in double quotes
  - `ascii_words`: a word is in ASCII and starts with a letter
*/

%!  lexemes(+Lexicon:list, +Source:atom, +Codes:list(code), -Lexemes:list(pair)) is det.
%
%   Lexemes has a pair Lexeme-file(Source, Line, Column, CharNo) for each word(Atom),
%   integer(Integer), string(Atom), symbol(Atom) and line_comment(Opener, Codes) of
%   Codes. The last is `end`, placed right after the last token, or else fault(Cause)
%   with a Cause `open_comment`, `open_string`, digits(Count) or character(Code).

lexemes(Lexicon, Source, Codes, Lexemes) :-
    Start = file(Source, 1, 1, 0),
    lexemes(Codes, Lexicon, Start, Start, Lexemes).

lexemes([], _, _, AfterLast, [end-AfterLast]) :-
    !.
lexemes(Codes, Lexicon, At, AfterLast, Lexemes) :-
    once(lexeme(Lexicon, Lexeme, Codes, Rest)),
    advance(Codes, Rest, At, Next),
    (   Lexeme == layout
    ->  lexemes(Rest, Lexicon, Next, AfterLast, Lexemes)
    ;   Lexeme = fault(_)
    ->  Lexemes = [Lexeme-At]
    ;   ( Lexeme = line_comment(_, _) -> After = AfterLast ; After = Next ),
        Lexemes = [Lexeme-At|More],
        lexemes(Rest, Lexicon, Next, After, More)
    ).

%   advance(+Codes, +Rest, +At, -Next): Next is the place of Rest, a tail of Codes.

advance(Codes, Rest, At, At) :-
    same_term(Codes, Rest),
    !.
advance([Code|Codes], Rest, At0, At) :-
    place_after(Code, At0, At1),
    advance(Codes, Rest, At1, At).

%   The no-break space comes with text pasted from a web page.

lexeme(_, layout) -->
    [Code],
    { memberchk(Code, `\s\n\t\r\f\v\xA0\\xFEFF\`) }.
lexeme(_, line_comment(Opener, Text)) -->
    ( "%" -> { Opener = '%' } ; "//", { Opener = (//) } ),
    string_without(`\n`, Text).
lexeme(_, Lexeme) -->
    "/*",
    ( comment_rest -> { Lexeme = layout } ; { Lexeme = fault(open_comment) } ).
lexeme(Lexicon, Lexeme) -->
    sign(Lexicon, Sign),
    run(is_digit, [First|Digits]),
    {   length([First|Digits], Count),
        memberchk(digits(Most), Lexicon),
        (   Count =< Most
        ->  number_codes(Magnitude, [First|Digits]),
            Integer is Sign * Magnitude,
            Lexeme = integer(Integer)
        ;   Lexeme = fault(digits(Count))
        )
    }.
lexeme(Lexicon, word(Word)) -->
    (   { memberchk(ascii_words, Lexicon) }
    ->  \+ "_",
        run(is_ascii_word_code, [First|Codes])
    ;   run(is_word_code, [First|Codes])
    ),
    { atom_codes(Word, [First|Codes]) }.
lexeme(Lexicon, Lexeme) -->
    "\"",
    { memberchk(strings, Lexicon) },
    (   string_rest(Codes)
    ->  { atom_codes(Text, Codes), Lexeme = string(Text) }
    ;   { Lexeme = fault(open_string) }
    ).
lexeme(Lexicon, symbol(Symbol)) -->
    [First],
    {   memberchk(symbols(Symbols), Lexicon),
        member(Symbol, Symbols),
        atom_codes(Symbol, [First|Codes])
    },
    literal(Codes).
lexeme(_, fault(character(Code))) -->
    [Code].

comment_rest --> "*/", !.
comment_rest --> [_], comment_rest.

sign(Lexicon, -1) --> "-", { memberchk(signs, Lexicon) }.
sign(Lexicon, 1)  --> "+", { memberchk(signs, Lexicon) }.
sign(_, 1)        --> [].

run(Test, Run) -->
    (   [Code],
        { call(Test, Code) }
    ->  { Run = [Code|Codes] },
        run(Test, Codes)
    ;   { Run = [] }
    ).

is_digit(Code) :-
    between(0'0, 0'9, Code).

is_word_code(Code) :-
    code_type(Code, prolog_identifier_continue).

is_ascii_word_code(Code) :-
    Code < 128,
    is_word_code(Code).

string_rest([])           --> "\"", !.
string_rest([Code|Codes]) --> string_code(Code), !, string_rest(Codes).

string_code(0'")  --> "\\\"", !.
string_code(0'\\) --> "\\\\", !.
string_code(Code) --> [Code], { Code \== 0'\n }.

literal([])           --> [].
literal([Code|Codes]) --> [Code], literal(Codes).
