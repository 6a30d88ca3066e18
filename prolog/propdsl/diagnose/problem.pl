:- module(propdsl_problem,
          [ items_problem/3,            % +Items, +Scope, -Problem
            problem_model/2             % +Problem, -Model
          ]).
:- use_module(capture, [captured//3, component_constraints/4]).
:- use_module(learner, [learner_range/1]).
:- use_module(plain_search, [window/3]).
:- use_module('../domains/ranges', [ranges_intersection/3]).
:- use_module('../search/model', [domains_model/6]).
:- use_module('../store/query', [var_ranges/2]).
:- use_module(library(apply), [foldl/5, maplist/3, maplist/4, partition/4]).
:- use_module(library(lists), [append/3]).

/** <module> The store and the items as one model, in which a variable selects each item

A problem is problem(Vars, Domains, Primitives, Fidelity, Extent). Vars start with the selectors.
Fidelity is that of the store's part; see capture.pl. Extent is `clipped` if domains were cut down
to what the learner takes, so that the problem may have lost solutions, and else `whole`.
*/

%!  items_problem(+Items:list, +Scope, -Problem:compound) is det.
%
%   Problem has the constraints that are connected to the variables of Scope. The selector of each
%   item becomes selector(Index, Fidelity).

items_problem(Items, Scope, problem(Vars, Domains, Primitives, Fidelity, Extent)) :-
    (   component_constraints(Scope, _, Base, Fidelity)
    ->  true
    ;   Base = [],
        Fidelity = relaxed
    ),
    foldl(selected, Items, Selectors, 0-Parts, _-[]),
    partition(is_declaration, Parts, Declarations, Conditional),
    append(Base, Conditional, Primitives),
    append(Selectors, Declarations, Declared),
    maplist(declaration, Declared, New, NewDomains),
    term_variables(New-Primitives, Vars),
    append(New, Old, Vars),
    maplist(var_ranges, Old, OldDomains),
    append(NewDomains, OldDomains, Whole),
    learner_range(Range),
    maplist(clipped([Range]), Whole, Domains),
    ( Domains == Whole -> Extent = whole ; Extent = clipped ).

selected(item(_, Goal, selector(Index, Fidelity)), new(Selector, [0-1]), Index-Parts, Next-Tail) :-
    Next is Index + 1,
    captured(Goal, Selector, Fidelity, Parts, Tail).

is_declaration(new(_, _)).

declaration(new(X, Ranges), X, Ranges).

%   Bounds can close in value by value, so an infinite range is cut far shorter than the learner
%   allows. It leaves out a variable that has no value in its range.

clipped(Range, Ranges, Clipped) :-
    window(0x1000000, Ranges, Finite),
    ranges_intersection(Finite, Range, Common),
    ( Common == [] -> Clipped = Ranges ; Clipped = Common ).

%!  problem_model(+Problem:compound, -Model:blob) is det.

problem_model(problem(Vars, Domains, Primitives, _, _), Model) :-
    domains_model(Vars, Domains, Primitives, [], Model, _).
