:- module(propdsl_idx_c_text,
          [ write_function/3,           % +Stream, +Heading, +Statements
            identifier/2,               % +Text, -Identifier
            string_literal/2            % +Text, -Literal
          ]).
:- use_module(library(apply), [foldl/5, maplist/2, maplist/3]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(dcg/high_order), [sequence//2, sequence//3]).
:- use_module(library(lists), [list_to_set/2, member/2]).
:- use_module(library(utf8), [utf8_codes//1]).
:- use_module('../syntax/ast', [node/2, rewrite/3]).

/** <module> Writing C

    Statement ::= declare(Type, Name, Expr) | assign(Expr, Expr) | assign(Op, Expr, Expr)
                | do(Expr) | return(Expr) | if(Expr, [Statement])
                | if(Expr, [Statement], [Statement])
                | for(Statement, Expr, Statement, [Statement]) | blank
                | enum([Name]) | comment(Atom)
    Expr      ::= an integer | an atom | Name | string(Text) | call(Atom, [Expr])
                | infix(Op, Expr, Expr) | prefix(Op, Expr) | index(Expr, Expr)
                | field(Expr, Atom)
    Name      ::= name(Hint, Key)

Atoms are written as they are, and never come from a description. Whatever does
passes through identifier/2 or string_literal/2. A Key is any term; an unbound one
makes a new name.
*/

%!  identifier(+Text, -Identifier:atom) is det.
%
%   Identifier has the ASCII letters, digits and underscores of Text, and spells
%   out any other character.

identifier(Text, Identifier) :-
    atom_codes(Text, Codes),
    maplist(identifier_part, Codes, Parts),
    atomic_list_concat(Parts, Identifier).

identifier_part(Code, Part) :-
    (   Code < 128,
        code_type(Code, csym)
    ->  char_code(Part, Code)
    ;   format(atom(Part), 'u~16r', [Code])
    ).

%!  string_literal(+Text, -Literal:atom) is det.
%
%   Literal is Text in UTF-8 and in quotes, with all but letters and digits escaped.

string_literal(Text, Literal) :-
    atom_codes(Text, Codes),
    phrase(utf8_codes(Codes), Bytes),
    maplist(literal_part, Bytes, Parts),
    atomic_list_concat(Parts, Inside),
    atomic_list_concat(['"', Inside, '"'], Literal).

literal_part(Byte, Part) :-
    (   Byte < 128,
        code_type(Byte, csym)
    ->  char_code(Part, Byte)
    ;   format(atom(Part), '\\~|~`0t~8r~3+', [Byte])
    ).

%!  write_function(+Stream, +Heading:text, +Statements:list) is det.

write_function(Out, Heading, Statements0) :-
    with_identifiers(Statements0, Statements),
    format(Out, '~w~n{~n', [Heading]),
    maplist(write_statement(Out, 4), Statements),
    format(Out, '}~n~n', []).

%   The underscore that ends each name keeps it apart from keywords and macros. A number
%   follows it where a function has several things of one name.

with_identifiers(Tree0, Tree) :-
    numbervars(Tree0, 0, _),
    findall(name(Hint, Key), node(Tree0, name(Hint, Key)), All),
    list_to_set(All, Names),
    empty_assoc(Unused),
    foldl(spelling, Names, Pairs, Unused, _),
    list_to_assoc(Pairs, Spellings),
    rewrite(spelled(Spellings), Tree0, Tree).

spelling(name(Hint, Key), name(Hint, Key)-Identifier, Uses0, Uses) :-
    identifier(Hint, Safe),
    split_string(Safe, "", "_", [Stem]),
    (   get_assoc(Stem, Uses0, Earlier)
    ->  Count is Earlier + 1,
        format(atom(Identifier), '~w_~d', [Stem, Count])
    ;   Count = 1,
        atom_concat(Stem, '_', Identifier)
    ),
    put_assoc(Stem, Uses0, Count, Uses).

spelled(Spellings, Name, Identifier) :-
    Name = name(_, _),
    get_assoc(Name, Spellings, Identifier).

write_statement(Out, Indent, Statement) :-
    (   Statement == blank
    ->  nl(Out)
    ;   Statement = comment(Text)
    ->  write_line(Out, Indent, ['/* ', Text, ' */'])
    ;   phrase(opening(Statement, Body), Tokens)
    ->  write_line(Out, Indent, Tokens),
        Deeper is Indent + 4,
        maplist(write_statement(Out, Deeper), Body),
        (   Statement = if(_, _, Else)
        ->  write_line(Out, Indent, ['} else {']),
            maplist(write_statement(Out, Deeper), Else)
        ;   true
        ),
        write_line(Out, Indent, ['}'])
    ;   once(phrase((simple(Statement), [;]), Tokens)),
        write_line(Out, Indent, Tokens)
    ).

opening(if(Test, Body), Body) -->
    ['if ('], expression(0, Test), [') {'].
opening(if(Test, Body, _), Body) -->
    opening(if(Test, Body), Body).
opening(for(Start, Test, Step, Body), Body) -->
    ['for ('], simple(Start), [;, gap], expression(0, Test), [;, gap], simple(Step), [') {'].

simple(blank) -->
    [].
simple(declare(Type, Name, Value)) -->
    [Type], ( { sub_atom(Type, _, 1, 0, *) } -> [] ; [' '] ), simple(assign(Name, Value)).
simple(assign(Place, Value)) -->
    simple(assign(=, Place, Value)).
simple(assign(Operator, Place, Value)) -->
    expression(0, Place), [' ', Operator, ' '], expression(0, Value).
simple(enum(Names)) -->
    ['enum { '], sequence(expression(0), [',', gap], Names), [' }'].
simple(do(Expr)) -->
    expression(0, Expr).
simple(return(Expr)) -->
    ['return '], expression(0, Expr).

%   expression(+Context, +Expr): in parentheses unless it binds tighter than Context.

expression(Context, Expr) -->
    (   { binding_power(Expr, Power), Power =< Context }
    ->  ['('], bare(Expr), [')']
    ;   bare(Expr)
    ).

binding_power(infix(Operator, _, _), Power) :-
    operator(Operator, Power, _).
binding_power(prefix(_, _), 7).
binding_power(Integer, 7) :-
    integer(Integer),
    Integer < 0.

%   operator(?Op, ?Power, ?Context): the context of its operands is stricter than C
%   asks where compilers warn, as of && within ||.

operator('||', 1, 2).
operator(&&, 2, 2).
operator(Operator, 3, 3) :- memberchk(Operator, [==, '!=', <, <=]).
operator(Operator, 4, 4) :- memberchk(Operator, [+, -]).
operator(Operator, 5, 5) :- memberchk(Operator, [*, /]).

bare(infix(Operator, A, B)) -->
    !,
    { once(operator(Operator, Power, Context)) },
    (   { Power =\= 3, A = infix(Inner, _, _), operator(Inner, Power, _) }
    ->  bare(A)
    ;   expression(Context, A)
    ),
    [' ', Operator, gap],
    expression(Context, B).
bare(prefix(Operator, A)) --> !, [Operator], expression(7, A).
bare(call(Function, Arguments)) -->
    !,
    [Function, '('], sequence(expression(0), [',', gap], Arguments), [')'].
bare(index(Array, Index)) --> !, expression(7, Array), ['['], expression(0, Index), [']'].
bare(field(Record, Field)) --> !, expression(7, Record), ['.', Field].
bare(string(Text)) --> !, { string_literal(Text, Literal) }, [Literal].
bare(Atomic) --> [Atomic].

%   A line is broken at a gap, before the word that would pass column 100.

write_line(Out, Indent, Tokens) :-
    once(phrase(words([First|Words]), Tokens)),
    format(Out, '~t~*|~w', [Indent, First]),
    forall(member(Word, Words), write_word(Out, Indent, Word)),
    nl(Out).

words([Word|Words]) -->
    sequence(token, Tokens),
    { atomic_list_concat(Tokens, Word) },
    ( [gap] -> words(Words) ; { Words = [] } ).

token(Token) -->
    [Token],
    { Token \== gap }.

write_word(Out, Indent, Word) :-
    line_position(Out, Column),
    atom_length(Word, Length),
    (   Column + Length < 100
    ->  format(Out, ' ~w', [Word])
    ;   Continued is Indent + 8,
        format(Out, '~n~t~*|~w', [Continued, Word])
    ).
