:- module(propdsl_engine_parser,
          [ parse_engine/3              % +Source, +Codes, -Description
          ]).
:- use_module(library(lists), [append/3]).
:- use_module(lexicon, [engine_tokens/3]).
:- use_module(syntax_error, [expected/3]).

/** <module> The grammar of the engine language

A description is engine(Groups, Node), where At is always a place in the source:

    Group      ::= group(Name, Test, At)
    Test       ::= true | not(Test) | and(Tests) | or(Tests) | in(Name)
                 | compare(Attribute, Operator, IntegerOrName)
    Node       ::= node(Split, Collection, Items, Key, At)
    Item       ::= Node | arcs(GroupName, Key, At)
    Split      ::= whole | each(Attribute)
    Collection ::= collection(queue|list|heap, ascending|descending, one|wone|for|wfor)
    Key        ::= none | key(Aggregates, Attribute|size, At)

An attribute is an atom spelled as in the source, such as 'var.card'. A regular
structure `G as C of {each A as D}` becomes a chain of nodes that ends in the
arcs of G, so later passes know a single kind of tree.
*/

%!  parse_engine(+Source:atom, +Codes:list(code), -Description:compound) is det.
%
%   Description is the syntax tree of Codes. Places and errors name Source.
%
%   @error syntax_error(engine_expected(Alternatives, Found))

parse_engine(Source, Codes, Description) :-
    engine_tokens(Source, Codes, Tokens),
    phrase(description(Description), Tokens).

description(engine([Group|Groups], Node)) -->
    (   group(Group)
    ->  groups(Groups)
    ;   \+ collection(_), word(_), \+ word(as)
    ->  refuse([:])
    ;   refuse([a(declaration)])
    ),
    (   structure(0, Node)
    ->  []
    ;   word(_)
    ->  refuse([:, as])
    ;   refuse([a(declaration), a(collection)])
    ),
    ( symbol(;) -> [] ; [] ),
    ( [end-_] -> [] ; refuse([a(end)]) ).

                 /*******************************
                 *            GROUPS            *
                 *******************************/

groups([Group|Groups]) --> group(Group), !, groups(Groups).
groups([])             --> [].

%   One figure of the paper that defines the language ends a group with a colon.

group(group(Name, Test, At)) -->
    [word(Name)-At],
    symbol(:),
    disjunction(0, Test),
    (   ( symbol(;) | symbol(:) )
    ->  []
    ;   refuse(['&&', '||', ;])
    ).

disjunction(Depth, Test) -->
    separated('||', conjunction(Depth), Tests),
    { connect(Tests, or(Tests), Test) }.

conjunction(Depth, Test) -->
    separated('&&', test(Depth), Tests),
    { connect(Tests, and(Tests), Test) }.

connect([Test], _, Test) :- !.
connect(_, Test, Test).

test(Depth0, not(Test)) -->
    opens('!', Depth0, Depth),
    !,
    test(Depth, Test).
test(Depth0, Test) -->
    opens('(', Depth0, Depth),
    !,
    disjunction(Depth, Test),
    require(')', ['&&', '||']).
test(_, true) -->
    word(true),
    !.
test(_, Test) -->
    word(in),
    !,
    require('('),
    separated(',', membership, Tests),
    require(')', [',']),
    { connect(Tests, or(Tests), Test) }.
test(_, Test) -->
    attribute(Attribute),
    !,
    operator(Operator),
    comparison(Attribute, Operator, Test).
test(_, _) -->
    refuse([true, in, '!', '(', a(attribute)]).

membership(in(Name)) -->
    (   ( word(Name) | [string(Name)-_] )
    ->  []
    ;   refuse([a(name)])
    ).

operator(Operator) -->
    (   symbol(Operator),
        { memberchk(Operator, [==, '!=', <, <=, >, >=]) }
    ->  []
    ;   refuse([a(comparison)])
    ).

comparison(Attribute, Operator, compare(Named, Operator, Name)) -->
    { name_attribute(Attribute, Named) },
    [string(Name)-_],
    !.
comparison(Attribute, _, _) -->
    { name_attribute(_, Attribute) },
    !,
    refuse([a(string)]).
comparison(Attribute, Operator, compare(Attribute, Operator, Integer)) -->
    (   [integer(Integer)-_]
    ->  []
    ;   refuse([a(integer)])
    ).

name_attribute(var,         'var.name').
name_attribute('var.name',  'var.name').
name_attribute(cstr,        'cstr.name').
name_attribute('cstr.name', 'cstr.name').

attribute(Attribute) -->
    word(Owner),
    { fields(Owner, Fields) },
    (   symbol('.')
    ->  one_of(Fields, attribute_of(Owner, Fields), Field),
        { atomic_list_concat([Owner, Field], '.', Attribute) }
    ;   { Attribute = Owner }
    ).

fields(var,  [name, card]).
fields(cstr, [name, arity]).
fields(prop, [arity, priority, prioDyn]).

required_attribute(Attribute) -->
    (   attribute(Attribute)
    ->  []
    ;   refuse([a(attribute)])
    ).

                 /*******************************
                 *          STRUCTURES          *
                 *******************************/

structure(Depth0, node(whole, Collection, [Each], Key, At)) -->
    [word(Group)-At],
    word(as),
    !,
    required_collection(Collection),
    body(Depth0, Depth),
    each(Depth, arcs(Group, none, At), Each),
    require('}'),
    key(Key).
structure(Depth0, node(whole, Collection, Items, Key, At)) -->
    place(At),
    collection(Collection),
    body(Depth0, Depth),
    separated(',', item(Depth), Items),
    require('}', [',']),
    key(Key).

body(Depth0, Depth) -->
    one_of([of], of, _),
    (   opens('{', Depth0, Depth)
    ->  []
    ;   refuse(['{'])
    ).

item(Depth, Node) -->
    structure(Depth, Node),
    !.
item(_, arcs(Group, Key, At)) -->
    [word(Group)-At],
    !,
    (   [word(key)-KeyAt]
    ->  required_attribute(Attribute),
        { Key = key([], Attribute, KeyAt) }
    ;   { Key = none }
    ).
item(_, _) -->
    refuse([a(group), a(collection)]).

each(Depth0, Arcs, node(each(Attribute), Collection, [Item], Key, At)) -->
    place(At),
    one_of([each], each, _),
    required_attribute(Attribute),
    one_of([as], as, _),
    required_collection(Collection),
    (   \+ \+ ( word(of) | symbol('{') )
    ->  body(Depth0, Depth),
        each(Depth, Arcs, Item),
        require('}')
    ;   { Item = Arcs }
    ),
    key(Key).

required_collection(Collection) -->
    (   collection(Collection)
    ->  []
    ;   word(Kind), { iterators(Kind, _) }
    ->  refuse(['('])
    ;   refuse([a(collection)])
    ).

%   No word is reserved, so the token after a word tells whether it starts a
%   collection or names a group.

collection(collection(Kind, Order, Iterator)) -->
    \+ \+ ( word(_), ( symbol('(') | word(Next), { Next == of ; iterators(Next, _) } ) ),
    (   word(Modifier),
        { reversal(Modifier, Kind) }
    ->  one_of([Kind], Kind, _),
        { Order = descending }
    ;   one_of([queue, list, heap], a(collection), Kind),
        { Order = ascending }
    ),
    require('('),
    { iterators(Kind, Iterators) },
    one_of(Iterators, iterator_of(Kind, Iterators), Iterator),
    require(')').

reversal(rev, list).
reversal(max, heap).

iterators(queue, [one, wone]).
iterators(heap,  [one, wone]).
iterators(list,  [one, wone, for, wfor]).

key(key(Aggregates, Measure, At)) -->
    [word(key)-At],
    !,
    aggregates(0, Aggregates),
    (   word(size)
    ->  { Measure = size }
    ;   attribute(Measure)
    ->  []
    ;   refuse([any, min, max, sum, size, a(attribute)])
    ).
key(none) -->
    [].

aggregates(Depth0, [Aggregate|Aggregates]) -->
    word(Aggregate),
    { memberchk(Aggregate, [any, min, max, sum]) },
    !,
    (   opens('.', Depth0, Depth)
    ->  aggregates(Depth, Aggregates)
    ;   refuse(['.'])
    ).
aggregates(_, []) -->
    [].

                 /*******************************
                 *            TOKENS            *
                 *******************************/

word(Word)     --> [word(Word)-_].
symbol(Symbol) --> [symbol(Symbol)-_].

place(At), [Token-At] --> [Token-At].

refuse(Alternatives) -->
    [Token-At],
    { expected(Alternatives, Token, At) }.

require(Symbol) -->
    require(Symbol, []).

%   require(+Symbol, +Others): Others could also have stood here.

require(Symbol, _) -->
    symbol(Symbol),
    !.
require(Symbol, Others) -->
    { append(Others, [Symbol], Alternatives) },
    refuse(Alternatives).

one_of(Words, Alternative, Word) -->
    (   word(Word),
        { memberchk(Word, Words) }
    ->  []
    ;   refuse([Alternative])
    ).

separated(Separator, Element, [First|Rest]) -->
    call(Element, First),
    (   symbol(Separator)
    ->  separated(Separator, Element, Rest)
    ;   { Rest = [] }
    ).

%   opens(+Symbol, +Depth0, -Depth) reads a symbol that starts a nested part.
%   The limit also bounds the recursion of the container tree in C.

opens(Symbol, Depth0, Depth) -->
    [symbol(Symbol)-At],
    { Limit = 64,
      (   Depth0 < Limit
      ->  Depth is Depth0 + 1
      ;   expected([nesting_within(Limit)], symbol(Symbol), At)
      )
    }.
