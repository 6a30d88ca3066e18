:- module(propdsl_engine_check,
          [ check_engine/2,             % +Parsed, -Checked
            item_within/2               % +Item, ?Part
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(assoc), [del_assoc/4, empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [last/2, max_list/2, member/2]).
:- use_module(syntax_error, [expected/3]).

/** <module> What the grammar of engines cannot say

Groups are declared once and placed at most once, and every item of a heap has a
key. Keys are completed here, so that later passes find exactly one aggregate
for each level between a container and its arcs.
*/

%!  check_engine(+Parsed:compound, -Checked:compound) is det.
%
%   Checked is the description Parsed with complete keys.
%
%   @error syntax_error(engine_expected(Alternatives, Found))

check_engine(engine(Groups, Node0), engine(Groups, Node)) :-
    empty_assoc(None),
    foldl(declare, Groups, None, Declared),
    findall(Name-At, item_within(Node0, arcs(Name, _, At)), Placements),
    foldl(place(Groups), Placements, Declared, _),
    complete_keys(Node0, Node).

%!  item_within(+Item:compound, ?Part:compound) is nondet.
%
%   Part is Item or lies in it, in preorder.

item_within(Item, Item).
item_within(node(_, _, Items, _, _), Part) :-
    member(Item, Items),
    item_within(Item, Part).

declare(group(Name, _, At), Declared0, Declared) :-
    (   get_assoc(Name, Declared0, _)
    ->  expected([a(new_group)], word(Name), At)
    ;   put_assoc(Name, Declared0, At, Declared)
    ).

place(Groups, Name-At, Unplaced0, Unplaced) :-
    (   del_assoc(Name, Unplaced0, _, Unplaced)
    ->  true
    ;   memberchk(group(Name, _, _), Groups)
    ->  expected([a(unplaced_group)], word(Name), At)
    ;   maplist(arg(1), Groups, Names),
        expected([declared_group(Names)], word(Name), At)
    ).

complete_keys(arcs(Name, Key, At), arcs(Name, Key, At)).
complete_keys(node(Split, Collection, Items0, Key0, At), Node) :-
    Node = node(Split, Collection, Items, Key, At),
    (   Collection = collection(heap, _, _)
    ->  heap_items(Split, Items0, Key0, At, Items1)
    ;   Items1 = Items0
    ),
    maplist(complete_keys, Items1, Items),
    height(Node, Height),
    complete_key(Key0, Height, Key).

%   The grammar has no place for the key of the arcs in an innermost `each`, so
%   in a heap they take the attribute of that heap's own key.

heap_items(each(_), [arcs(Name, none, NameAt)], Key, At, [arcs(Name, ArcKey, NameAt)]) :-
    !,
    (   Key = key(_, Measure, KeyAt)
    ->  (   Measure == size
        ->  expected([a(arc_key)], word(size), KeyAt)
        ;   ArcKey = key([], Measure, KeyAt)
        )
    ;   expected([a(heap_key)], no_key, At)
    ).
heap_items(_, Items, _, _, Items) :-
    maplist(must_have_key, Items).

must_have_key(Item) :-
    (   ( Item = arcs(_, none, At) ; Item = node(_, _, _, none, At) )
    ->  expected([a(heap_key)], no_key, At)
    ;   true
    ).

height(arcs(_, _, _), 0).
height(node(_, _, Items, _, _), Height) :-
    maplist(height, Items, Heights),
    max_list(Heights, Highest),
    Height is Highest + 1.

%   An attribute belongs to arcs, so the last aggregate repeats down to them.

complete_key(none, _, none).
complete_key(key(Written, Measure, At), Height, key(Aggregates, Measure, At)) :-
    (   Measure == size
    ->  Aggregates = Written
    ;   last([any|Written], Last),
        length(Aggregates, Height),
        pad(Aggregates, Written, Last)
    ).

pad([], _, _).
pad([Aggregate|Aggregates], Written, Last) :-
    (   Written = [Aggregate|Rest]
    ->  pad(Aggregates, Rest, Last)
    ;   Aggregate = Last,
        pad(Aggregates, [], Last)
    ).
