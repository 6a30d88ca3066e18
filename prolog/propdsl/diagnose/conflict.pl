:- module(propdsl_conflict,
          [ minimal_conflict/3,         % +Items, +Vars, -Numbers
            minimal_core/3              % +Oracle, +Items, -Core
          ]).
:- use_module(items, [item_numbers/2, partition_items/4, split_at/4]).
:- use_module(oracle, [ask_oracle/3, with_oracle/4]).
:- use_module(suspects, [suspects/2]).
:- use_module(library(lists), [append/3, reverse/2]).

/** <module> Shrinking a set of items that has no solution */

%!  minimal_conflict(+Items:list, +Vars:list, -Numbers:list(integer)) is semidet.

minimal_conflict(Items, Vars, Numbers) :-
    term_variables(Items, Mentioned),
    Scope = scope(Vars, Mentioned),
    (   suspects(Items, Suspects),
        conflict_among(Suspects, Scope, Found)
    ->  Numbers = Found
    ;   conflict_among(Items, Scope, Numbers)
    ).

conflict_among(Items, Scope, Numbers) :-
    with_oracle(Items, Scope, Oracle, minimal_core(Oracle, Items, Core)),
    item_numbers(Core, Numbers).

%!  minimal_core(+Oracle, +Items:list, -Core:list) is semidet.
%
%   Fails if Items have a solution.

minimal_core(Oracle, Items, Core) :-
    ask_oracle(Oracle, Items, Answer),
    (   Answer = refuted(Numbers)
    ->  partition_items(Items, Numbers, Candidates, _),
        shrink(Candidates, [], 1, Oracle, Core)
    ;   Answer \== solved,
        arg(1, Answer, Error),
        throw(Error)
    ).

%   shrink(+Candidates, +Needed, +Stride, +Oracle, -Core) tries without the first Stride candidates.
%   The stride doubles while that works, so a few items among many take few questions even if the
%   oracle names no smaller core. Needed has the latest first.

shrink([], Needed, _, _, Core) :-
    !,
    reverse(Needed, Core).
shrink(Candidates, Needed, Wanted, Oracle, Core) :-
    length(Candidates, Count),
    Stride is min(Wanted, Count),
    split_at(Stride, Candidates, Omitted, Rest),
    reverse(Needed, Earlier),
    append(Earlier, Rest, Trial),
    ask_oracle(Oracle, Trial, Answer),
    (   Answer = refuted(Numbers)
    ->  partition_items(Rest, Numbers, Used, _),
        Longer is 2 * Stride,
        shrink(Used, Needed, Longer, Oracle, Core)
    ;   Stride > 1
    ->  Shorter is Stride // 2,
        shrink(Candidates, Needed, Shorter, Oracle, Core)
    ;   Answer = undecided(Error)
    ->  throw(Error)
    ;   Omitted = [Item],
        shrink(Rest, [Item|Needed], 1, Oracle, Core)
    ).
