:- module(propdsl_idx_parser,
          [ parse_definitions/2         % +Tokens, -Definitions
          ]).
:- use_module(errors, [refuse/2]).
:- use_module(lexicon, [spelling/2]).

/** <module> The grammar of the indexical language

A deterministic descent that stops at the first token that cannot continue the
text. All expressions share one grammar; types.pl tells them apart. Each name and
expression is paired with its position.

    Definition  ::= def(Name, [Type-Name], [Part])
    Part        ::= propagator(Name | unnamed, [Instruction]) | checker(Expression)-Position
    Instruction ::= in(Expression, Expression) | fail(Position) | post(Call, Name | first)
                  | once(Expression, [Instruction]) | forall(Name, Expression, [Instruction])
                  | local(Name, [Type-Name], Call) | named(Type, Name, Expression)
    Expression  ::= number(N) | constant(Word) | name(Atom) | index(Atom, Expression)
                  | apply(Operator, [Expression]) | enum([Expression])
                  | over(Operator, Name, Expression, Expression) | query(Kind, Call) | Call
    Call        ::= call(Expression, [Expression])
*/

%!  parse_definitions(+Tokens:list(pair), -Definitions:list) is det.
%
%   @error syntax_error(indexical(Cause)) at the offending token.

parse_definitions(Tokens, Definitions) :-
    phrase(definitions(Definitions), Tokens).

definitions([]) -->
    [end_of_file-_],
    !.
definitions([def(Name, Parameters, Parts)|Definitions]) -->
    expect_keyword(def),
    word(Name),
    expect('('),
    sequence(parameter, ')', Parameters),
    expect('{'),
    parts(Parts),
    definitions(Definitions).

parameter(Type-Name) -->
    (   [keyword(Base)-_],
        { memberchk(Base, [int, bool, set, vint, cstr]) }
    ->  []
    ;   unexpected(a('a type (int, bool, set, vint or cstr)'))
    ),
    (   ['['-_]
    ->  expect(']'),
        { Type = array(Base) }
    ;   { Type = Base }
    ),
    identifier(Name).

parts([]) -->
    ['}'-_],
    !.
parts([Part|Parts]) -->
    part(Part),
    parts(Parts).

part(propagator(Name, Instructions)) -->
    [keyword(propagator)-_],
    !,
    propagator_name(Name),
    expect('{'),
    instructions(0, Instructions).
part(checker(Condition)-Position) -->
    [keyword(checker)-Position],
    !,
    expect('{'),
    expression(0, Condition),
    optional(;),
    expect('}').
part(_) -->
    unexpected(a('`propagator`, `checker` or `}`')).

propagator_name(unnamed) --> ['('-_, ')'-_], !.
propagator_name(Name)    --> ['('-_], !, word(Name), expect(')').
propagator_name(unnamed) --> [].

                 /*******************************
                 *         INSTRUCTIONS         *
                 *******************************/

instructions(_, []) -->
    ['}'-_],
    !.
instructions(Depth, [Instruction|Instructions]) -->
    instruction(Depth, Instruction),
    instructions(Depth, Instructions).

instruction(_, fail(Position)) -->
    [keyword(fail)-Position],
    !,
    expect(;).
instruction(Depth, post(Call, Propagator)) -->
    [keyword(post)-_],
    !,
    expect('('),
    invocation(Depth, Call),
    (   [','-_], \+ [')'-_]
    ->  word(Propagator)
    ;   optional(','),
        { Propagator = first }
    ),
    expect(')'),
    expect(;).
instruction(Depth, once(Condition, Body)) -->
    [keyword(once)-_],
    !,
    parenthesised(Depth, Condition),
    body(Depth, Body).
instruction(Depth, forall(Name, Set, Body)) -->
    [keyword(forall)-_],
    !,
    generator(Depth, Name, Set),
    body(Depth, Body).
instruction(Depth, local(Name, Parameters, Call)) -->
    [keyword(cstr)-_],
    !,
    identifier(Name),
    (   ['('-_]
    ->  sequence(parameter, ')', Parameters)
    ;   { Parameters = [] }
    ),
    expect(:=),
    invocation(Depth, Call),
    expect(;).
instruction(Depth, named(Type, Name, Value)) -->
    [keyword(Type)-_],
    { memberchk(Type, [int, bool, set]) },
    !,
    identifier(Name),
    expect(:=),
    expression(Depth, Value),
    expect(;).
instruction(Depth, in(Variable, Set)) -->
    [name(Name)-Position],
    !,
    reference(Depth, Name-Position, Variable),
    (   [keyword(in)-_]
    ->  []
    ;   { spelling(Name, Advice) }
    ->  { refuse(misspelt(Name, Advice), Position) }
    ;   unexpected(in)
    ),
    expression(Depth, Set),
    expect(;).
instruction(_, _) -->
    unexpected(a('an instruction')).

body(Depth0, Instructions) -->
    deeper(Depth0, Depth),
    (   ['{'-_]
    ->  instructions(Depth, Instructions)
    ;   instruction(Depth, Instruction),
        { Instructions = [Instruction] }
    ).

generator(Depth, Name, Set) -->
    expect('('),
    identifier(Name),
    expect_keyword(in),
    expression(Depth, Set),
    expect(')').

invocation(Depth, call(Target, Arguments)-Position) -->
    word(Name-Position),
    reference(Depth, Name-Position, Target),
    (   ['('-_]
    ->  sequence(expression(Depth), ')', Arguments)
    ;   { Arguments = [] }
    ).

reference(Depth, Name-Position, index(Name, Index)-Position) -->
    ['['-_],
    !,
    expression(Depth, Index),
    expect(']').
reference(_, Name-Position, name(Name)-Position) --> [].

                 /*******************************
                 *          EXPRESSIONS         *
                 *******************************/

expression(Depth, Expression) -->
    expression(1, Depth, Expression).

%   expression(+Level, +Depth, -Expression)// takes the operators of Level and above.

expression(Level, Depth0, Expression) -->
    deeper(Depth0, Depth),
    operand(Depth, First),
    operations(Level, Depth, First, Expression).

operations(Level, Depth0, Left, Expression) -->
    [Token-Position],
    { infix(Token, Operator, Binding),
      Binding >= Level
    },
    !,
    { Tighter is Binding + 1 },
    expression(Tighter, Depth0, Right),
    unchained(Binding),
    deeper(Depth0, Depth),
    operations(Level, Depth, apply(Operator, [Left, Right])-Position, Expression).
operations(_, _, Expression, Expression) --> [].

unchained(Binding) -->
    (   { level(comparison, Binding) },
        [Token-Position],
        { infix(Token, _, Binding) }
    ->  { refuse(chained_comparison, Position) }
    ;   []
    ).

infix(Token, Operator, Binding) :-
    (   Token = keyword(Operator)
    ->  true
    ;   Operator = Token
    ),
    infix_class(Operator, Class),
    level(Class, Binding).

infix_class(or,       disjunction).
infix_class(and,      conjunction).
infix_class(=,        comparison).
infix_class('!=',     comparison).
infix_class(<,        comparison).
infix_class(<=,       comparison).
infix_class(>,        comparison).
infix_class(>=,       comparison).
infix_class(memberOf, comparison).
infix_class(subseteq, comparison).
infix_class(union,    union).
infix_class(minus,    union).
infix_class(inter,    intersection).
infix_class('..',     range).
infix_class(+,        sum).
infix_class(-,        sum).
infix_class(*,        product).
infix_class(/,        product).
infix_class(mod,      product).

level(disjunction,  1).
level(conjunction,  2).
level(comparison,   3).
level(union,        4).
level(intersection, 5).
level(range,        6).
level(sum,          7).
level(product,      8).
level(sign,         9).

operand(Depth, Expression) -->
    [Token-Position],
    operand(Token, Position, Depth, Expression),
    !.
operand(_, _) -->
    unexpected(a('an expression')).

operand(number(Number), Position, _, number(Number)-Position) --> [].
operand(name(Name), Position, Depth, Expression) -->
    reference(Depth, Name-Position, Reference),
    (   ['('-_]
    ->  sequence(expression(Depth), ')', Arguments),
        { Expression = call(Reference, Arguments)-Position }
    ;   { Expression = Reference }
    ).
operand('(', _, Depth, Expression) -->
    expression(Depth, Expression),
    expect(')').
operand('{', Position, Depth, Node-Position) -->
    (   [name(Name)-At, keyword(in)-_]
    ->  expression(Depth, Set),
        expect(:),
        expression(Depth, Condition),
        expect('}'),
        { Node = over(filter, Name-At, Set, Condition) }
    ;   sequence(expression(Depth), '}', Elements),
        { Node = enum(Elements) }
    ).
operand(-, Position, Depth, Node-Position) -->
    prefixed(-, sign, Depth, Node).
operand(keyword(Word), Position, Depth, Node-Position) -->
    keyword_operand(Word, Depth, Node).

keyword_operand(not, Depth, Node) -->
    prefixed(not, comparison, Depth, Node).
keyword_operand(Word, _, constant(Word)) -->
    { memberchk(Word, [inf, sup, univ, emptyset, true, false]) }.
keyword_operand(Word, Depth, query(Word, Call)) -->
    { memberchk(Word, [entailed, satisfiable, check]) },
    expect('('),
    invocation(Depth, Call),
    expect(')').
keyword_operand(Word, Depth, apply(Word, [Argument])) -->
    { memberchk(Word, [min, max, val, dom, rng, card, b2i]) },
    \+ ['('-_, name(_)-_, keyword(in)-_],
    parenthesised(Depth, Argument).
keyword_operand(Word, Depth, over(Word, Name, Set, Body)) -->
    { memberchk(Word, [sum, min, max, union, inter, and, or]) },
    generator(Depth, Name, Set),
    parenthesised(Depth, Body).

prefixed(Operator, Class, Depth, apply(Operator, [Operand])) -->
    { level(Class, Level) },
    expression(Level, Depth, Operand).

parenthesised(Depth, Expression) -->
    expect('('),
    expression(Depth, Expression),
    expect(')').

                 /*******************************
                 *            TOKENS            *
                 *******************************/

%   sequence(:Item, +Closer, -Items)// reads items between commas, and Closer.

sequence(_, Closer, []) -->
    [Closer-_],
    !.
sequence(Item, Closer, Items) -->
    items(Item, Closer, Items).

items(Item, Closer, [First|Items]) -->
    call(Item, First),
    (   [','-_]
    ->  items(Item, Closer, Items)
    ;   [Closer-_]
    ->  { Items = [] }
    ;   { format(atom(Wanted), '`,` or `~w`', [Closer]) },
        unexpected(a(Wanted))
    ).

identifier(Name-Position) --> [name(Name)-Position], !.
identifier(_) --> unexpected(a('a name')).

%   Constraints and propagators may be named by reserved words: propagator(dom).

word(Word-Position) --> [keyword(Word)-Position], !.
word(Name) --> identifier(Name).

expect(Symbol) --> [Symbol-_], !.
expect(Symbol) --> unexpected(Symbol).

expect_keyword(Word) --> [keyword(Word)-_], !.
expect_keyword(Word) --> unexpected(Word).

optional(Symbol) --> [Symbol-_], !.
optional(_) --> [].

unexpected(Wanted) -->
    [Found-Position],
    {   Found = name(Name),
        spelling(Name, Advice)
    ->  refuse(misspelt(Name, Advice), Position)
    ;   refuse(expected(Wanted, Found), Position)
    }.

deeper(Depth0, Depth) -->
    { Limit = 500,
      Depth is Depth0 + 1
    },
    (   { Depth =< Limit }
    ->  []
    ;   [_-Position],
        { refuse(too_deep(Limit), Position) }
    ).
