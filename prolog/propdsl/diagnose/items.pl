:- module(propdsl_items,
          [ numbered_items/2,           % +Qualified, -Items
            selected_items/3,           % +Numbers, +Qualified, -Selected
            post_items/1,               % +Items
            item_numbers/2,             % +Items, -Numbers
            partition_items/4,          % +Items, +Numbers, -Among, -Others
            split_at/4                  % +Count, +List, -Front, -Back
          ]).
:- use_module('../sandbox/hooks', [must_be_allowed/2]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/3]).

/** <module> The goals that a diagnosis is about

Each is item(Number, Goal, Selector), and lists of them rise by Number. Selector is for oracle.pl.
*/

%!  numbered_items(+Qualified:compound, -Items:list) is det.
%
%   Qualified is the caller's list of Goal and Name-Goal, with its module.

numbered_items(Qualified, Items) :-
    strip_module(Qualified, Module, Given),
    must_be(list, Given),
    foldl(numbered_item(Module), Given, Items, 1, _),
    must_be_allowed(item, Module:Given).

numbered_item(Module, Given, item(Number, Module:Goal, _), Number, Next) :-
    ( nonvar(Given), Given = _-Named -> Goal = Named ; Goal = Given ),
    ( callable(Goal) -> true ; must_be(callable, Goal) ),
    Next is Number + 1.

%!  selected_items(+Numbers:list(integer), +Qualified:compound, -Selected:list) is det.
%
%   Selected are the items with Numbers, as the caller wrote them.

selected_items(Numbers, Qualified, Selected) :-
    strip_module(Qualified, _, Given),
    compound_name_arguments(Table, items, Given),
    maplist(numbered_in(Table), Numbers, Selected).

numbered_in(Table, Number, Given) :-
    arg(Number, Table, Given).

%!  post_items(+Items:list) is nondet.

post_items([]).
post_items([item(_, Goal, _)|Items]) :-
    call(Goal),
    post_items(Items).

%!  item_numbers(+Items:list, -Numbers:list(integer)) is det.

item_numbers(Items, Numbers) :-
    maplist(arg(1), Items, Numbers).

%!  partition_items(+Items:list, +Numbers:list(integer), -Among:list, -Others:list) is det.
%
%   Numbers rise too.

partition_items([], _, [], []).
partition_items([Item|Items], Numbers, Among, Others) :-
    (   Numbers = [Least|Later]
    ->  arg(1, Item, Number),
        (   Number =:= Least
        ->  Among = [Item|More],
            partition_items(Items, Later, More, Others)
        ;   Number < Least
        ->  Others = [Item|More],
            partition_items(Items, Numbers, Among, More)
        ;   partition_items([Item|Items], Later, Among, Others)
        )
    ;   Among = [],
        Others = [Item|Items]
    ).

%!  split_at(+Count:nonneg, +List:list, -Front:list, -Back:list) is det.
%
%   List has at least Count elements.

split_at(Count, List, Front, Back) :-
    length(Front, Count),
    append(Front, Back, List).
