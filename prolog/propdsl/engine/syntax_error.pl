:- module(propdsl_engine_syntax_error,
          [ expected/3                  % +Alternatives, +Found, +At
          ]).

/** <module> Errors in engine descriptions

Every fault in a description is reported in one form: what was expected at a
place, and what was found there. A place is file(File, Line, Column, CharNo).
*/

%!  expected(+Alternatives:list, +Found, +At:compound) is det.
%
%   Throws the error for Found, a token, at the place At. An alternative is a
%   literal word or symbol, or one of the terms that alternative//1 describes.
%
%   @error syntax_error(engine_expected(Alternatives, Found)), always.

expected(Alternatives, Found, At) :-
    throw(error(syntax_error(engine_expected(Alternatives, Found)), At)).

:- multifile prolog:error_message//1.

prolog:error_message(syntax_error(engine_expected(Alternatives, Found))) -->
    [ 'Syntax error: expected ' ],
    alternatives(Alternatives),
    [ ', found ' ],
    found(Found).

alternatives([Only]) -->
    !,
    alternative(Only).
alternatives([First, Last]) -->
    !,
    alternative(First), [ ' or ' ], alternative(Last).
alternatives([First|Rest]) -->
    alternative(First), [ ', ' ], alternatives(Rest).

alternative(Literal) -->
    { atom(Literal) },
    !,
    [ '`~w`'-[Literal] ].
alternative(a(Thing)) -->
    { thing(Thing, Text) },
    [ Text ].
alternative(iterator_of(Kind, Iterators)) -->
    [ 'an iterator of a ~w ('-[Kind] ], alternatives(Iterators), [ ')' ].
alternative(attribute_of(Owner, Fields)) -->
    [ 'an attribute of ~w ('-[Owner] ], alternatives(Fields), [ ')' ].
alternative(declared_group(Names)) -->
    [ 'a declared group (' ], alternatives(Names), [ ')' ].
alternative(nesting_within(Limit)) -->
    [ 'at most ~d levels of nesting'-[Limit] ].

thing(attribute,      'an attribute (`var`, `cstr` or `prop`)').
thing(collection,     'a collection (`queue`, `list` or `heap`)').
thing(comparison,     'a comparison (`==`, `!=`, `<`, `<=`, `>` or `>=`)').
thing(declaration,    'a group declaration (such as `All: true;`)').
thing(end,            'the end of the description').
thing(group,          'the name of a group').
thing(heap_key,       'a `key`, which every item of a heap needs').
thing(arc_key,        'a key with an attribute, to order the arcs of this heap').
thing(integer,        'an integer').
thing(small_integer,  'an integer of at most 18 digits').
thing(name,           'the name of a variable or a constraint').
thing(new_group,      'a name that no other group has').
thing(string,         'a quoted string').
thing(token,          'a word, a number, a string or an operator').
thing(unplaced_group, 'a group that has no other place in the structure').

found(word(Word))      --> [ '`~w`'-[Word] ].
found(symbol(Symbol))  --> [ '`~w`'-[Symbol] ].
found(integer(Number)) --> [ '`~d`'-[Number] ].
found(string(Text))    --> [ 'the string "~w"'-[Text] ].
found(character(Code)) --> [ 'the character `~c` (U+~|~`0t~16R~4+)'-[Code, Code] ].
found(digits(Count))   --> [ '~D digits'-[Count] ].
found(end_of_line)     --> [ 'the end of the line' ].
found(end)             --> [ 'the end of the description' ].
found(no_key)          --> [ 'an item without one' ].
