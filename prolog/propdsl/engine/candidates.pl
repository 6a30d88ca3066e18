:- module(propdsl_engine_candidates,
          [ first_candidate/2,          % +Census, -Layers
            neighbour/3,                % +Census, +Layers, -Neighbour
            candidate_text/2            % +Layers, -Text
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, partition/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3, reverse/2, select/4, sum_list/2]).
:- use_module(library(solution_sequences), [distinct/2, limit/2, order_by/2]).

/** <module> The descriptions that the tuner tries

A candidate is a list of layers Test-Order. A layer is served only while those before it are
empty, and its arcs take turns in its Order. One layer has the Test `true`, and gets the arcs that
no other takes. Every candidate reaches a fixpoint. A Census is that of take_census/3.
*/

%!  first_candidate(+Census:compound, -Layers:list(pair)) is multi.
%
%   Layers treats all arcs alike. The likelier ones come first.

first_candidate(Census, [true-Order]) :-
    order(Census, Order).

order(_, by_priority('prop.priority')).
order(_, sweep(var, forwards)).
order(_, queue(var)).
order(_, by_priority('prop.prioDyn')).
order(_, sweep(var, backwards)).
order(_, queue(prop)).
order(_, sweep(prop, forwards)).
order(_, sweep(prop, backwards)).
order(census(_, Names), sweep(name, Direction)) :-
    memberchk(name(variable, _, _), Names),
    member(Direction, [forwards, backwards]).
order(_, smallest_domain).

%!  neighbour(+Census:compound, +Layers:list(pair), -Neighbour:list(pair)) is nondet.
%
%   Neighbour has one more layer, or another order in one layer.

neighbour(Census, Layers, Neighbour) :-
    memberchk(true-Order, Layers),
    test(Census, Test),
    \+ memberchk(Test-_, Layers),
    (   append(Layers, [Test-queue(prop)], Neighbour)
    ;   Test = in(_),
        Neighbour = [Test-Order|Layers]
    ).
neighbour(Census, Layers, Neighbour) :-
    select(Test-Old, Layers, Test-New, Neighbour),
    order(Census, New),
    New \== Old.

%   Each test divides the arcs that were counted.

test(census(ByPriority, _), costs_at_least(Priority)) :-
    findall(Used, ( nth1(Used, ByPriority, Arcs), Arcs > 0 ), [_|Rising]),
    reverse(Rising, Falling),
    member(Priority, Falling).
test(census(ByPriority, Names), in(Name)) :-
    sum_list(ByPriority, All),
    most_names(Most),
    limit(Most, distinct(Name, order_by([desc(Arcs)], dividing_name(Names, All, Name, Arcs)))).

most_names(8).

%   The language has no way to write a line break in a name.

dividing_name(Names, All, Name, Arcs) :-
    member(name(_, Name, Arcs), Names),
    Arcs < All,
    \+ ( sub_atom(Name, _, 1, _, Character), char_type(Character, cntrl) ).

%!  candidate_text(+Layers:list(pair), -Text:string) is det.

candidate_text([true-Order], Text) =>
    structure(Order, repeats, Structure),
    format(string(Text), "All: true;~nAll as ~w;~n", [Structure]).
candidate_text(Layers, Text) =>
    foldl(group, Layers, Groups, 1, _),
    partition(takes_the_rest, Groups, Rest, Tested),
    append(Tested, Rest, Declared),
    with_output_to(string(Text),
                   ( maplist(write_declaration, Declared),
                     format("list(wone) of {"),
                     foldl(write_layer, Groups, '', _),
                     format("~n};~n")
                   )).

group(Test-Order, group(Name, Test, Structure), Number, Next) :-
    ( Test == true -> Name = 'Rest' ; atom_concat('Layer', Number, Name) ),
    structure(Order, yields, Structure),
    Next is Number + 1.

takes_the_rest(group(_, true, _)).

write_declaration(group(Name, Test, _)) :-
    format("~w: ~@;~n", [Name, write_test(Test)]).

write_test(true) =>
    write(true).
write_test(costs_at_least(Priority)) =>
    format("prop.priority >= ~d", [Priority]).
write_test(in(Name)) =>
    atom_chars(Name, Characters),
    format("in(\"~@\")", [maplist(put_escaped, Characters)]).

put_escaped(Character) :-
    ( memberchk(Character, [\, '"']) -> put_char(\) ; true ),
    put_char(Character).

write_layer(group(Name, _, Structure), Separator, ',') :-
    format("~w~n    ~w as ~w", [Separator, Name, Structure]).

%   structure(+Order, +Turn, -Text): a structure that `yields` gives way after each step or sweep.

structure(Order, Turn, Text) :-
    parts(Order, Collection, Iterator, Each),
    ( Turn == repeats -> Prefix = w ; Prefix = '' ),
    format(atom(Text), "~w(~w~w) of {each ~w}", [Collection, Prefix, Iterator, Each]).

parts(queue(Item), queue, one, Each) :-
    atom_concat(Item, ' as list(for)', Each).
parts(by_priority(Priority), list, one, Each) :-
    atom_concat(Priority, ' as queue(one) of {each prop as list(for)}', Each).
parts(smallest_domain, heap, one, 'var as list(for) key any.var.card').
parts(sweep(Item, Direction), List, for, Each) :-
    ( Direction == forwards -> List = list ; List = 'rev list' ),
    (   Item == name
    ->  Each = 'var as list(for) key any.var.name'
    ;   atom_concat(Item, ' as list(for)', Each)
    ).
