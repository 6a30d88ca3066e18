:- module(propdsl_fzn_learning,
          [ model_solution/4            % +Strategy, +Wanted, +Account, -Values
          ]).
:- use_module('../search/portfolio', [account_value/3, best_solution/4, post_better/2]).
:- use_module('../search/search', [search_statistics/1]).
:- use_module('../store/store', [constrain_to_integer/1]).
:- use_module(strategy, [portfolio_goal/3, solution/2]).
:- use_module(library(apply), [maplist/2]).

/** <module> Solving a FlatZinc model with learning

Plain search in the store goes first, for a few milliseconds' worth of work. That is all that an
easy model needs, and spares it the making of a model and a learner.
*/

%   The propagations that plain search is given. A node counts for more in a large model, where
%   choosing a variable takes long.
head_start(given, 400_000).
head_start(auto, 50_000).

%!  model_solution(+Strategy, +Wanted:list, +Account:dict, -Values:list(integer)) is nondet.
%
%   Values are those of Wanted in better and better solutions of the posted model.

model_solution(Strategy, Wanted, Account, Values) :-
    portfolio_goal(Strategy, Variables, Goal),
    Goal = goal(Objective, _, _, _, Hints),
    duplicate_term(start(none, unfinished), Start),
    (   Hints == [],
        length(Variables, Size),
        catch(head_solution(Strategy, Objective, Size, Account, Start), head_start_is_over, fail),
        Values = Wanted
    ;   Start = start(Best, unfinished),
        post_better(Objective, Best),
        term_variables(Variables, Open),
        maplist(constrain_to_integer, Open),
        best_solution(problem(Wanted, Open, Goal), solution(Strategy, []), Account, Values)
    ).

head_solution(Strategy, Objective, Size, Account, Start) :-
    account_value(Account, strategy, Name),
    head_start(Name, Allowed),
    ( Name == given -> Weight = 8 ; Weight is 8 + Size // 4 ),
    effort(Weight, Before),
    Limit is Before + Allowed,
    (   solution(Strategy, [pulse(16, propdsl_fzn_learning:stop_at(Weight, Limit))]),
        ( Objective == satisfy -> true ; arg(1, Objective, Value), nb_setarg(1, Start, Value) )
    ;   nb_setarg(2, Start, finished),
        fail
    ).

effort(Weight, Effort) :-
    search_statistics([propagations-Propagations, nodes-Nodes|_]),
    Effort is Propagations + Weight * Nodes.

:- public stop_at/2.

stop_at(Weight, Limit) :-
    effort(Weight, Effort),
    ( Effort < Limit -> true ; throw(head_start_is_over) ).
