:- module(test_random_engines,
          [ random_engine/2,            % +Iterators, -Text
            random_usual_engine/1       % -Text
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, intersection/3, numlist/3]).
:- use_module(library(random), [maybe/0, maybe/1, random_between/3, random_member/2,
                                random_permutation/2]).

/** <module> Random well-formed engine descriptions

They use the whole grammar, and may deserve any warning. The variables and
constraints that they name are `x`, `y`, `c` and `d`.
*/

%!  random_engine(+Iterators:list(atom), -Text:string) is det.
%
%   Text describes an engine whose top iterator is one of Iterators, which must
%   hold `one` or `wone`.

random_engine(Iterators, Text) :-
    random_between(1, 4, Count),
    numlist(1, Count, Numbers),
    maplist(atom_concat('G'), Numbers, Groups),
    random_permutation(Groups, Shuffled),
    (   Shuffled = [_, Second|Rest], maybe(0.1)
    ->  Placed = [Second|Rest]
    ;   Placed = Shuffled
    ),
    words_text(( groups(Groups), structure(Placed, Iterators, 3, queue) ), Text).

words_text(Grammar, Text) :-
    phrase(Grammar, Words),
    atomic_list_concat(Words, ' ', Atom),
    atom_string(Atom, Text).

%!  random_usual_engine(-Text:string) is det.
%
%   Text describes a complete engine in or near the shapes that have loops of their own.

random_usual_engine(Text) :-
    words_text(usual_engine, Text).

usual_engine -->
    { maybe },
    !,
    ['G: true;'], usual_structure('G', [wone]).
usual_engine -->
    ['G:'], any_of(['prop.arity > 2', 'cstr.name == "c"', 'in(x)', 'var.name == "y"']),
    ['; H: true;'],
    any_of(['list(wone)', 'list(wone)', 'queue(wone)', 'list(wfor)']), ['of {'],
    usual_structure('G', [one, wone]), [','], usual_structure('H', [one, wone]), ['}'].

usual_structure(Group, Iterators) -->
    [Group, as],
    (   { maybe }
    ->  any_of([queue, queue, list, heap]), ['('], any_of([wone|Iterators]), [') of {'],
        usual_leaves, ['key any.var.card }']
    ;   ['list('], any_of([wone|Iterators]), [') of { each'],
        any_of(['prop.prioDyn', 'prop.prioDyn', 'prop.priority', 'cstr.arity', 'var.card']),
        any_of(['as queue(one)', 'as queue(one)', 'as queue(wone)', 'as list(for)']),
        ['of {'], usual_leaves, ['}}']
    ).

usual_leaves -->
    [each], any_of([prop, prop, var]), any_of(['as list(for)', 'as list(for)', 'as queue(wone)']).

groups([Last]) -->
    { maybe(0.7) },
    !,
    [Last, ': true;\n'].
groups([]) -->
    [].
groups([Group|Groups]) -->
    [Group, :], test(2), [';\n'],
    groups(Groups).

test(Depth) -->
    { Depth > 0, maybe(0.4), Inner is Depth - 1 },
    !,
    (   { maybe(0.3) }
    ->  [!], test(Inner)
    ;   ['('], test(Inner), any_of(['&&', '||']), test(Inner), [')']
    ).
test(_) -->
    { maybe(0.3) },
    !,
    any_of(['in(x)', 'in(y)', 'in("c")', 'in(d)', 'in(x, d)', true]).
test(_) -->
    { attribute(Attribute) },
    [Attribute],
    any_of([==, '!=', <, <=, >, >=]),
    (   { sub_atom(Attribute, _, _, 0, name) }
    ->  any_of(['"x"', '"y"', '"c"', '"d"', '""'])
    ;   any_of([1, 2, 3, 4])
    ).

%   structure(+Groups, +Iterators, +Depth, +ParentKind)

structure([Group], Iterators, _, Parent) -->
    { maybe(0.7) },
    !,
    [Group, as], collection(Iterators, Kind), ['of {'], each(2, Kind), ['}'], key(Parent).
structure(Groups, Iterators, Depth, Parent) -->
    collection(Iterators, Kind), ['of {'], items(Groups, Depth, Kind), ['}'], key(Parent).

items(Groups, Depth, Parent) -->
    (   { Depth > 0, maybe }
    ->  { findall(Some-Others, ( append(Some, Others, Groups), Some \== [] ), Splits),
          random_member(Taken-Rest, Splits),
          Inner is Depth - 1
        },
        structure(Taken, [one, wone, for, wfor], Inner, Parent)
    ;   { Groups = [Group|Rest] },
        [Group],
        ( { wants_key(Parent), attribute(Attribute) } -> [key, Attribute] ; [] )
    ),
    (   { Rest == [] }
    ->  []
    ;   [','], items(Rest, Depth, Parent)
    ).

each(Depth, Parent) -->
    { attribute(Attribute) },
    [each, Attribute, as],
    collection([one, wone, for, wfor], Kind),
    (   { Depth > 0, maybe, Inner is Depth - 1 }
    ->  ['of {'], each(Inner, Kind), ['}'], key(Parent)
    ;   { Kind == heap, attribute(Key) }
    ->  [key], aggregates, [Key]
    ;   key(Parent)
    ).

collection(Iterators, Kind) -->
    { random_member(Kind-Words,
                    [ queue-queue, queue-queue, list-list, list-list, list-'rev list',
                      heap-heap, heap-'max heap' ]),
      ( Kind == list -> Allowed = Iterators ; intersection(Iterators, [one, wone], Allowed) )
    },
    [Words, '('], any_of(Allowed), [')'].

key(Parent) -->
    (   { wants_key(Parent) }
    ->  [key], aggregates,
        ( { maybe(0.2) } -> [size] ; { attribute(Attribute) }, [Attribute] )
    ;   []
    ).

wants_key(heap).
wants_key(list) :- maybe.

aggregates -->
    (   { maybe(0.6) }
    ->  any_of(['any.', 'min.', 'max.', 'sum.']), aggregates
    ;   []
    ).

attribute(Attribute) :-
    random_member(Attribute,
                  [ var, var, 'var.name', 'var.card', cstr, 'cstr.name', 'cstr.arity',
                    prop, prop, 'prop.arity', 'prop.priority', 'prop.prioDyn' ]).

any_of(Words) -->
    { random_member(Word, Words) },
    [Word].
