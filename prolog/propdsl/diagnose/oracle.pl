:- module(propdsl_oracle,
          [ with_oracle/4,              % +Items, +Scope, -Oracle, :Goal
            ask_oracle/3,               % +Oracle, +Items, -Answer
            oracle_problem/2            % +Oracle, -Problem
          ]).
:- use_module(items, [item_numbers/2, post_items/1]).
:- use_module(learner, [learner_answer/4, with_learner/3]).
:- use_module(plain_search, [find_solution/2]).
:- use_module(problem, [items_problem/3, problem_model/2]).
:- use_module(library(apply), [maplist/2, maplist/3]).

/** <module> Whether some of the items have a solution

The learner is asked first. Its solution counts if nothing was left out of its model, and its
refutation if no domain was clipped. Search in the store settles the rest.
*/

:- meta_predicate with_oracle(+, +, -, 0).

%!  with_oracle(+Items:list, +Scope:compound, -Oracle, :Goal) is semidet.
%
%   Calls Goal once. Scope is scope(Vars, Others), as for find_solution/2.

with_oracle(Items, Scope, oracle(Scope, Problem, Learner), Goal) :-
    items_problem(Items, Scope, Problem),
    problem_model(Problem, Model),
    with_learner(Model, Learner, Goal).

%!  oracle_problem(+Oracle, -Problem:compound) is det.

oracle_problem(oracle(_, Problem, _), Problem).

%!  ask_oracle(+Oracle, +Items:list, -Answer) is det.
%
%   Answer is `solved`, refuted(Numbers) with those of Items that it took, unposted(Error) if an
%   item needs another that is not among Items, or undecided(Error).

ask_oracle(oracle(Scope, problem(_, _, _, Fidelity, Extent), Learner), Items, Answer) :-
    maplist(assumption, Items, Assumptions),
    (   Fidelity == exact,
        maplist(is_captured, Items)
    ->  Faithful = true
    ;   Faithful = false
    ),
    ( Faithful-Extent == true-whole -> Effort = full ; Effort = brief ),
    learner_answer(Learner, Assumptions, Effort, Reply),
    (   Reply == solved,
        Faithful == true
    ->  Answer = solved
    ;   Reply = refuted(Positions),
        at_positions(Positions, Items, Core),
        ( Extent == whole -> true ; search_store(Scope, Core, refuted(_)) )
    ->  item_numbers(Core, Numbers),
        Answer = refuted(Numbers)
    ;   search_store(Scope, Items, Answer)
    ).

assumption(item(_, _, selector(Index, _)), within(Index, 1, 1)).

is_captured(item(_, _, selector(_, exact))).

at_positions(Positions, Items, Core) :-
    compound_name_arguments(Table, items, Items),
    maplist(at_position(Table), Positions, Core).

at_position(Table, Position, Item) :-
    arg(Position, Table, Item).

search_store(scope(Vars, Others), Items, Answer) :-
    Stage = stage(unposted),
    Error = error(instantiation_error, _),
    catch(( \+ ( post_items(Items),
                 nb_setarg(1, Stage, undecided),
                 find_solution(Vars, Others)
               )
          ->  item_numbers(Items, Numbers),
              Found = refuted(Numbers)
          ;   Found = solved
          ),
          Error,
          ( arg(1, Stage, Kind), Found =.. [Kind, Error] )),
    Answer = Found.
