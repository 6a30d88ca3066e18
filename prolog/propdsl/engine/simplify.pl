:- module(propdsl_engine_simplify,
          [ simplify_engine/3           % +Checked, -Simplified, -Warnings
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(check, [item_within/2]).

/** <module> Rewriting an engine description into a smaller one

These are the simplifications that hold for every model. Those that depend on
the constraints are made by the container tree as it takes in arcs. Apart from
dropping an unused group, none changes the order in which arcs are revised.
*/

%!  simplify_engine(+Checked:compound, -Simplified:compound, -Warnings:list(pair)) is det.
%
%   Simplified is Checked without unused groups, groups and structures that are
%   empty in every model, repeated `each` attributes, and keys that order
%   nothing. Warnings has a pair At-Warning for each, in the order of the source.

simplify_engine(engine(Groups0, Node0), engine(Groups, Node), Warnings) :-
    findall(Name-At, item_within(Node0, arcs(Name, _, At)), Placements),
    list_to_assoc(Placements, Placed),
    phrase(( live_groups(Groups0, Placed, open, Groups),
             { findall(Name-At, member(group(Name, _, At), Groups), Kept),
               list_to_assoc(Kept, Live)
             },
             prune(Live, Node0, Node1),
             drop_keys(queue, Node1, Node2),
             merge_repeats([], movable, Node2, Node)
           ),
           Unsorted),
    keysort(Unsorted, Warnings).

%   live_groups(+Groups0, +Placed, +Supply, -Groups): Supply is `exhausted` after
%   a group that takes every arc.

live_groups([], _, _, []) -->
    [].
live_groups([group(Name, Test0, At)|Groups0], Placed, Supply, Groups) -->
    { fold_test(Test0, Test) },
    (   { \+ get_assoc(Name, Placed, _) }
    ->  [At-unused_group(Name)],
        live_groups(Groups0, Placed, Supply, Groups)
    ;   { Supply == exhausted ; Test == false }
    ->  [At-empty_group(Name)],
        live_groups(Groups0, Placed, Supply, Groups)
    ;   { Groups = [group(Name, Test, At)|Rest],
          ( Test == true -> Left = exhausted ; Left = open )
        },
        live_groups(Groups0, Placed, Left, Rest)
    ).

%   fold_test(+Test0, -Test): Test is `true`, `false`, or holds neither.

fold_test(not(Test0), Test) :-
    !,
    fold_test(Test0, Inner),
    negation(Inner, Test).
fold_test(and(Tests), Test) :-
    !,
    fold_connective(and, false, Tests, Test).
fold_test(or(Tests), Test) :-
    !,
    fold_connective(or, true, Tests, Test).
fold_test(Test, Test).

negation(true, false) :- !.
negation(false, true) :- !.
negation(not(Test), Test) :- !.
negation(Test, not(Test)).

fold_connective(Connective, Decisive, Tests0, Test) :-
    negation(Decisive, Neutral),
    maplist(fold_test, Tests0, Folded),
    findall(Part, ( member(Part, Folded), Part \== Neutral ), Parts),
    (   memberchk(Decisive, Parts) -> Test = Decisive
    ;   Parts == []                -> Test = Neutral
    ;   Parts = [Test]             -> true
    ;   Test =.. [Connective, Parts]
    ).

%   prune(+Live, +Node0, -Node) removes what holds no live group.

prune(Live, node(Split, Collection, Items0, Key, At), node(Split, Collection, Items, Key, At)) -->
    prune_items(Items0, Live, Items),
    (   { Items == [], Split == whole }
    ->  [At-empty_structure]
    ;   []
    ).

prune_items([], _, []) -->
    [].
prune_items([Item0|Items0], Live, Items) -->
    (   { Item0 = arcs(Name, _, _) }
    ->  { get_assoc(Name, Live, _) -> Items = [Item0|Rest] ; Items = Rest }
    ;   prune(Live, Item0, Item),
        { Item = node(_, _, [], _, _) -> Items = Rest ; Items = [Item|Rest] }
    ),
    prune_items(Items0, Live, Rest).

%   drop_keys(+Kind, +Item0, -Item): Item0 lies in a collection of Kind. Like an
%   item of a queue, the top structure is compared with nothing.

drop_keys(Kind, arcs(Name, Key0, At), arcs(Name, Key, At)) -->
    !,
    drop_key(Kind, Key0, [], Key).
drop_keys(Kind, node(Split, Collection, Items0, Key0, At), Node) -->
    { Node = node(Split, Collection, Items, Key, At),
      Collection = collection(OwnKind, _, _)
    },
    drop_key(Kind, Key0, Items0, Key),
    foldl(drop_keys(OwnKind), Items0, Items).

%   A key that the arcs inside have taken for their own is of use.

drop_key(queue, key(_, _, At), Items, none) -->
    !,
    (   { Items = [arcs(_, key(_, _, At), _)] }
    ->  []
    ;   [At-unused_key]
    ).
drop_key(_, Key, _, Key) -->
    [].

%   merge_repeats(+Outer, +Levels, +Item0, -Item)
%
%   Outer holds the splits around Item0. An `each` that repeats one of them makes
%   a single container, which can stand in for its parent. Levels is `counted`
%   under a key whose value would change with the number of levels.

merge_repeats(Outer, Levels0, Item0, Item) -->
    (   { Item0 = node(Split, Collection, Items0, Key, At) }
    ->  { counts_levels(Key) -> Levels = counted ; Levels = Levels0 },
        repeat_warning([Split|Outer], Items0, Repeats),
        (   { Repeats == true, Levels == movable }
        ->  { Items0 = [node(_, Inner, InnerItems, _, _)],
              merge_collections(Collection, Inner, Merged)
            },
            merge_repeats(Outer, Levels, node(Split, Merged, InnerItems, Key, At), Item)
        ;   foldl(merge_repeats([Split|Outer], Levels), Items0, Items),
            { Item = node(Split, Collection, Items, Key, At) }
        )
    ;   { Item = Item0 }
    ).

repeat_warning(Splits, [node(each(Attribute), _, _, _, At)], true) -->
    { memberchk(each(Attribute), Splits) },
    !,
    [At-repeated_attribute(Attribute)].
repeat_warning(_, _, false) -->
    [].

counts_levels(key(_, size, _)) :-
    !.
counts_levels(key(Aggregates, _, _)) :-
    sort(Aggregates, [_, _|_]).

merge_collections(collection(_, _, Outer), collection(Kind, Order, Inner), Merged) :-
    Merged = collection(Kind, Order, Iterator),
    (   repeated(Outer, Outer)
    ->  repeated(Inner, Iterator)
    ;   Iterator = Inner
    ).

repeated(one,  wone).
repeated(wone, wone).
repeated(for,  wfor).
repeated(wfor, wfor).
