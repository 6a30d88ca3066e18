:- module(propdsl_engine_lexicon,
          [ engine_tokens/3             % +Source, +Codes, -Tokens
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [last/2]).
:- use_module('../support/lexer', [lexemes/4]).
:- use_module(syntax_error, [expected/3]).

/** <module> The tokens of the engine language

No word is reserved: the parser tells keywords from names by where they stand.
*/

symbols(['&&', '||', ==, '!=', <=, >=, <, >, !, :, ;, ',', '.', '(', ')', '{', '}']).

%!  engine_tokens(+Source:atom, +Codes:list(code), -Tokens:list(pair)) is det.
%
%   Tokens are the lexemes of Codes (support/lexer.pl), without the comments.
%
%   @error syntax_error(engine_expected(Alternatives, Found))

engine_tokens(Source, Codes, Tokens) :-
    symbols(Symbols),
    lexemes([symbols(Symbols), digits(18), signs, strings], Source, Codes, Lexemes),
    (   last(Lexemes, fault(Cause)-At)
    ->  mismatch(Cause, Wanted, Found),
        expected([Wanted], Found, At)
    ;   exclude(subsumes_term(line_comment(_, _)-_), Lexemes, Tokens)
    ).

mismatch(open_comment, '*/', end).
mismatch(open_string, '"', end_of_line).
mismatch(digits(Count), a(small_integer), digits(Count)).
mismatch(character(Code), Wanted, character(Code)) :-
    atom_codes(Doubled, [Code, Code]),
    symbols(Symbols),
    ( memberchk(Doubled, Symbols) -> Wanted = Doubled ; Wanted = a(token) ).
