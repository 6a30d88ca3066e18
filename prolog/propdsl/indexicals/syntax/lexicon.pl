:- module(propdsl_idx_lexicon,
          [ tokens/3,                   % +Source, +Codes, -Tokens
            tokens/4,                   % +Source, +Codes, -Tokens, -Comments
            spelling/2                  % ?Foreign, ?Advice
          ]).
:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module('../../support/lexer', [lexemes/4]).
:- use_module(errors, [refuse/2]).

/** <module> The tokens of the indexical language, and those of others that users try

Names are ASCII, so that they are names in the generated code as well.
*/

symbols([ '(', ')', ',', ;, '{', '}', '[', ']', '..', :=, :,
          =:=, =\=, ==, =<, =>, =, '!=', !, <=, <>, <, >=, >, \==, \=, \+, \/, /\, '&&', '||',
          +, -, **, *, /, ^
        ]).

most_digits(10000).

keyword(Word) :-
    memberchk(Word,
              [ in, int, vint, bool, set, cstr, def, propagator, checker,
                post, fail, once, forall,
                min, max, val, dom, rng, card, b2i, sum, mod, inf, sup,
                univ, emptyset, union, inter, minus, memberOf, subseteq,
                true, false, not, and, or, entailed, satisfiable, check
              ]).

%!  spelling(?Foreign:atom, ?Advice:atom) is nondet.
%
%   The symbol or word Foreign is not of this language, and Advice says what is.

spelling(==,        '`=`').
spelling(=:=,       '`=`').
spelling(=<,        '`<=`').
spelling(=>,        '`>=`, or `not a or b` for an implication').
spelling(\=,        '`!=`').
spelling(\==,       '`!=`').
spelling(=\=,       '`!=`').
spelling(<>,        '`!=`').
spelling('&&',      '`and`').
spelling('||',      '`or`').
spelling(!,         '`not`').
spelling(\+,        '`not`').
spelling(/\,        '`and`, or `inter` for sets').
spelling(\/,        '`or`, or `union` for sets').
spelling(^,         'a product, as in `a * a`').
spelling(**,        'a product, as in `a * a`').
spelling(abs,       '`max({a, -a})` for the absolute value of a').
spelling(div,       '`/`, which truncates').
spelling(rem,       '`mod`, or `a - a / b * b`').
spelling(xor,       '`!=`').
spelling(if,        '`once`').
spelling(when,      '`once`').
spelling(else,      'a second `once`, with the opposite test').
spelling(for,       '`forall`').
spelling(foreach,   '`forall`').
spelling(exists,    '`or(i in Set)(Bool)`').
spelling(len,       '`card(rng(X))`').
spelling(length,    '`card(rng(X))`').
spelling(size,      '`card(dom(X))` for a domain, or `card(rng(X))` for an array').
spelling(value,     '`val`').
spelling(intersect, '`inter`').
spelling(diff,      '`minus`').
spelling(subset,    '`subseteq`').
spelling(memberof,  '`memberOf`').
spelling(bool2int,  '`b2i`').

%!  tokens(+Source:atom, +Codes:list(code), -Tokens:list(pair)) is det.
%!  tokens(+Source:atom, +Codes:list(code), -Tokens:list(pair), -Comments:list(pair)) is det.
%
%   Tokens are the Token-Position pairs of Codes, and end with `end_of_file`.
%   A Token is name(Atom), keyword(Atom), number(Integer) or the atom of a symbol.
%   Comments has a line_comment(Opener, Codes)-Position for each that ends a line.

tokens(Source, Codes, Tokens) :-
    tokens(Source, Codes, Tokens, _).

tokens(Source, Codes, Tokens, Comments) :-
    symbols(Symbols),
    most_digits(Most),
    lexemes([symbols(Symbols), digits(Most), ascii_words], Source, Codes, Lexemes),
    partition(subsumes_term(line_comment(_, _)-_), Lexemes, Comments, Others),
    maplist(placed_token, Others, Tokens).

placed_token(Lexeme-Position, Token-Position) :-
    token(Lexeme, Position, Token).

token(end, _, end_of_file).
token(integer(Integer), _, number(Integer)).
token(word(Word), _, Token) :-
    ( keyword(Word) -> Token = keyword(Word) ; Token = name(Word) ).
token(symbol(Symbol), Position, Symbol) :-
    (   spelling(Symbol, Advice)
    ->  refuse(misspelt(Symbol, Advice), Position)
    ;   true
    ).
token(fault(Cause), Position, _) :-
    (   Cause = digits(_)
    ->  most_digits(Most),
        refuse(long_number(Most), Position)
    ;   refuse(Cause, Position)
    ).
