:- module(propdsl_idx_lexer,
          [ tokens/3                    % +Source, +Codes, -Tokens
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module('../../support/source_text', [place_after/3]).
:- use_module(errors, [refuse/2]).

/** <module> Tokens of the indexical language
*/

%!  tokens(+Source:atom, +Codes:list(code), -Tokens:list(pair)) is det.
%
%   Tokens are the Token-Position pairs of Codes, and end with `end_of_file`.
%   A Token is name(Atom), keyword(Atom), number(Integer) or the atom of a symbol.

tokens(Source, Codes, Tokens) :-
    scan(Codes, file(Source, 1, 1, 0), Tokens).

scan([], Position, [end_of_file-Position]).
scan([Code|Codes], Position, Tokens) :-
    (   lexeme(Code, Position, Token, Text, Codes, Rest)
    ->  true
    ;   refuse(character(Code), Position)
    ),
    (   Token == layout
    ->  Tokens = More
    ;   Tokens = [Token-Position|More]
    ),
    foldl(place_after, [Code|Text], Position, Next),
    scan(Rest, Next, More).

%   lexeme(+First, +Position, -Token, -Text)// reads Text, the rest of a lexeme.

lexeme(First, _, layout, Text) -->
    { is_blank(First) },
    run(is_blank, Text).
lexeme(First, _, Token, Text) -->
    { is_letter(First) },
    run(continues_word, Text),
    { atom_codes(Word, [First|Text]),
      (   keyword(Word)
      ->  Token = keyword(Word)
      ;   Token = name(Word)
      )
    }.
lexeme(First, Position, number(Number), Text) -->
    { is_digit(First) },
    run(is_digit, Text),
    { decimal([First|Text], Position, Number) }.
lexeme(0'%, _, layout, Text) -->
    run(\==(0'\n), Text).
lexeme(0'/, _, layout, [0'/|Text]) -->
    "/",
    run(\==(0'\n), Text).
lexeme(0'/, Position, layout, [0'*|Text]) -->
    "*",
    (   comment_end(Text)
    ->  []
    ;   { refuse(open_comment, Position) }
    ).
lexeme(First, _, Symbol, [Second]) -->
    [Second],
    { digraph(First, Second),
      atom_codes(Symbol, [First, Second])
    }.
lexeme(First, _, Symbol, []) -->
    { memberchk(First, `(){}[],;:+-*/=<>`),
      char_code(Symbol, First)
    }.

run(Test, [Code|Codes]) -->
    [Code],
    { call(Test, Code) },
    !,
    run(Test, Codes).
run(_, []) --> [].

comment_end(`*/`) --> "*/", !.
comment_end([Code|Codes]) --> [Code], comment_end(Codes).

%   Converting digits takes quadratic time, hence the limit.

decimal(Digits, Position, Number) :-
    Limit = 10000,
    length(Digits, Length),
    (   Length =< Limit
    ->  number_codes(Number, Digits)
    ;   refuse(long_number(Limit), Position)
    ).

digraph(0'., 0'.).
digraph(0':, 0'=).
digraph(0'!, 0'=).
digraph(0'<, 0'=).
digraph(0'>, 0'=).

is_blank(Code) :-
    memberchk(Code, `\s\n\t\r\f\v\xA0\\xFEFF\`).

%   Names are ASCII, so that they are names in the generated code as well.

is_letter(Code) :-
    Code < 128,
    code_type(Code, csymf),
    Code \== 0'_.

continues_word(Code) :-
    Code < 128,
    code_type(Code, csym).

is_digit(Code) :-
    between(0'0, 0'9, Code).

keyword(Word) :-
    memberchk(Word,
              [ in, int, vint, bool, set, cstr, def, propagator, checker,
                post, fail, once, forall,
                min, max, val, dom, rng, card, b2i, sum, mod, inf, sup,
                univ, emptyset, union, inter, minus, memberOf, subseteq,
                true, false, not, and, or, entailed, satisfiable, check
              ]).
