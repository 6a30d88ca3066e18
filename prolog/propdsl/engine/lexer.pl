:- module(propdsl_engine_lexer,
          [ engine_tokens/3             % +Source, +Codes, -Tokens
          ]).
:- use_module(library(dcg/basics), [digit//1, digits//1, eos//0, string_without//2]).
:- use_module('../support/source_text', [place_after/3]).
:- use_module(syntax_error, [expected/3]).

/** <module> The tokens of the engine language

No word is reserved: the parser tells keywords from names by where they stand.
*/

%!  engine_tokens(+Source:atom, +Codes:list(code), -Tokens:list(pair)) is det.
%
%   Tokens holds a pair Token-At for each word(Atom), integer(Integer),
%   string(Atom) and symbol(Atom) in Codes, and then `end`, which is placed
%   right after the last of them. At is file(Source, Line, Column, CharNo).
%
%   @error syntax_error(engine_expected(Alternatives, Found))

engine_tokens(Source, Codes, Tokens) :-
    Start = file(Source, 1, 1, 0),
    tokens(Codes, Start, Start, Tokens).

tokens([], _, AfterLast, [end-AfterLast]) :-
    !.
tokens(Codes, At, AfterLast, Tokens) :-
    once(lexeme(At, Lexeme, Codes, Rest)),
    advance(Codes, Rest, At, Next),
    (   Lexeme == layout
    ->  tokens(Rest, Next, AfterLast, Tokens)
    ;   Tokens = [Lexeme-At|More],
        tokens(Rest, Next, Next, More)
    ).

%   advance(+Codes, +Rest, +At, -Next): Next is the place of Rest, a tail of Codes.

advance(Codes, Rest, At, At) :-
    same_term(Codes, Rest),
    !.
advance([Code|Codes], Rest, At0, At) :-
    place_after(Code, At0, At1),
    advance(Codes, Rest, At1, At).

lexeme(_, layout) -->
    [Code],
    { is_layout(Code) }.
lexeme(_, layout) -->
    ( "%" | "//" ),
    string_without(`\n`, _).
lexeme(At, layout) -->
    "/*",
    comment_rest(At).
lexeme(_, word(Word)) -->
    word_code(First),
    { \+ between(0'0, 0'9, First) },
    word_codes(Codes),
    { atom_codes(Word, [First|Codes]) }.
lexeme(At, integer(Integer)) -->
    sign(Sign),
    digit(First),
    digits(Digits),
    { integer_value(Sign, [First|Digits], At, Integer) }.
lexeme(At, string(Text)) -->
    "\"",
    string_rest(At, Codes),
    { atom_codes(Text, Codes) }.
lexeme(_, symbol(Symbol)) -->
    { symbol(Symbol),
      atom_codes(Symbol, Codes)
    },
    literal(Codes).
lexeme(At, _) -->
    [Code],
    { unknown_character(Code, At) }.

%   The no-break space comes with text pasted from a web page.

is_layout(Code) :-
    memberchk(Code, `\s\t\n\v\f\xA0\`).

comment_rest(_)  --> "*/", !.
comment_rest(At) --> eos, !, { expected(['*/'], end, At) }.
comment_rest(At) --> [_], comment_rest(At).

word_codes([Code|Codes]) --> word_code(Code), !, word_codes(Codes).
word_codes([])           --> [].

word_code(Code) -->
    [Code],
    { code_type(Code, prolog_identifier_continue) }.

sign(-1) --> "-", !.
sign(1)  --> "+", !.
sign(1)  --> [].

integer_value(Sign, Digits, At, Integer) :-
    length(Digits, Count),
    (   Count =< 18
    ->  number_codes(Magnitude, Digits),
        Integer is Sign * Magnitude
    ;   expected([a(small_integer)], digits(Count), At)
    ).

string_rest(_, [])            --> "\"", !.
string_rest(At, [Code|Codes]) --> string_code(Code), !, string_rest(At, Codes).
string_rest(At, _)            --> { expected(['"'], end_of_line, At) }.

string_code(0'")  --> "\\\"", !.
string_code(0'\\) --> "\\\\", !.
string_code(Code) --> [Code], { Code \== 0'\n }.

literal([])           --> [].
literal([Code|Codes]) --> [Code], literal(Codes).

%   A symbol comes before those that are its prefix.

symbol('&&'). symbol('||'). symbol('=='). symbol('!='). symbol('<='). symbol('>=').
symbol('<').  symbol('>').  symbol('!').  symbol(':').  symbol(';').  symbol(',').
symbol('.').  symbol('(').  symbol(')').  symbol('{').  symbol('}').

unknown_character(Code, At) :-
    (   char_code(Half, Code),
        atom_concat(Half, Half, Symbol),
        symbol(Symbol)
    ->  expected([Symbol], character(Code), At)
    ;   expected([a(token)], character(Code), At)
    ).
