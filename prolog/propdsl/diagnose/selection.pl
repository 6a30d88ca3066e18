:- module(propdsl_selection,
          [ fewest_unselected/4         % +Problem, +Items, +Conflicts, -Numbers
          ]).
:- use_module('../search/model', [domains_model/6, free_model/1]).
:- use_module('../store/heap', [heap_room/1]).
:- use_module('../support/foreign',
              [free_portfolio/1, new_portfolio/4, portfolio_values/3, run_portfolio/3]).
:- use_module(items, [split_at/4]).
:- use_module(library(apply), [foldl/5, maplist/2, maplist/3]).
:- use_module(library(error), [resource_error/1]).
:- use_module(library(lists), [append/3, same_length/2]).

/** <module> Selecting as many items as a model allows */

%!  fewest_unselected(+Problem:compound, +Items:list, +Conflicts:list(list), -Numbers) is semidet.
%
%   Numbers are those of the fewest Items without which Problem (problem.pl) has a solution, and
%   none of Conflicts is left whole. Only Conflicts count if the portfolio cannot take the problem
%   as it is. Fails if Problem has no solution.

fewest_unselected(problem(Vars, Domains, Primitives, _, Extent), Items, Conflicts, Numbers) :-
    length(Items, Count),
    split_at(Count, Vars, Selectors, _),
    compound_name_arguments(Table, selectors, Selectors),
    maplist(exclusion(Table), Conflicts, Clauses),
    (   Extent == whole,
        append(Clauses, Primitives, All),
        most_selected(Selectors, Vars, Domains, All, Outcome),
        Outcome \== unsuited
    ->  true
    ;   split_at(Count, Domains, Bits, _),
        most_selected(Selectors, Selectors, Bits, Clauses, Outcome)
    ),
    Outcome = best(Values),
    foldl(unselected, Items, Values, Numbers, []).

exclusion(Table, Conflict, any_of([], Selectors)) :-
    maplist(selector(Table), Conflict, Selectors).

selector(Table, item(_, _, selector(Index, _)), Selector) :-
    Position is Index + 1,
    arg(Position, Table, Selector).

unselected(item(Number, _, _), Value) -->
    ( { Value == 0 } -> [Number] ; [] ).

%   Outcome is best(Values), `infeasible` or `unsuited`.

most_selected(Selectors, Vars, Domains, Primitives, Outcome) :-
    length(Selectors, Count),
    same_length(Selectors, Ones),
    maplist(=(1), Ones),
    Sum = linear_eq([1|Ones], [Unselected|Selectors], Count),
    maplist(selected, Selectors, Hints),
    domains_model([Unselected|Vars], [[0-Count]|Domains], [Sum|Primitives],
                  goal(minimize(Unselected), Selectors, [], false, Hints), Model, Goal),
    heap_room(Bytes),
    Settings = settings(auto, 1, 0, Bytes, 1.0e300),
    (   setup_call_cleanup(call_cleanup(new_portfolio(Model, Goal, Settings, Portfolio),
                                        free_model(Model)),
                           optimum(Portfolio, Goal, Found),
                           free_portfolio(Portfolio))
    ->  Outcome = Found
    ;   Outcome = unsuited
    ).

selected(Selector, Selector-1).

optimum(Portfolio, Goal, Outcome) :-
    run_portfolio(Portfolio, 1_000_000, Event),
    (   memberchk(Event, [improved, suspended])
    ->  optimum(Portfolio, Goal, Outcome)
    ;   Event == finished
    ->  arg(2, Goal, Selectors),
        ( portfolio_values(Portfolio, Selectors, Values) -> Outcome = best(Values)
        ; Outcome = infeasible
        )
    ;   Event == out_of_memory
    ->  resource_error(memory)
    ;   Event == check_failed
    ->  throw(error(propdsl(check_failed), _))
    ;   Outcome = unsuited
    ).
