:- module(propdsl_optimisation,
          [ best_first/4                % +Objectives, +Phase, +Reporting, +Options
          ]).
:- use_module('../support/operators').
:- use_module(progress, [progress_options/4]).
:- use_module('../constraints/relations', [(#=)/2]).
:- use_module(search, [search/2]).
:- use_module('../store/store', [post/1]).
:- use_module(library(apply), [maplist/3]).

/** <module> All solutions, the better before the worse

The term best(Value, Solution, Stage) survives backtracking. It holds the newest solution of branch
and bound, with the value of the objective that is being improved. Stage is `searching` until the
caller has had an answer.
*/

%!  best_first(+Objectives:list, +Phase, +Reporting, +Options:list) is nondet.
%
%   As search/2 of one phase, in the order of Objectives, each min(Expression) or max(Expression).
%   If a time limit expires before the first answer, that answer is the best solution so far, and
%   backtracking into it raises the exception. Reporting is as for progress_options/4.

best_first(Objectives, Phase, Reporting, Options0) :-
    maplist(objective_variable, Objectives, Goals),
    duplicate_term(best(none, none, searching), Best),
    progress_options(Reporting, Best, Options0, Options),
    catch(( in_order(Goals, Phase, Options, Best),
            nb_setarg(3, Best, answered)
          ),
          Ball,
          best_so_far(Ball, Phase, Best)).

objective_variable(min(Expression), minimize(Z)) :-
    #(Z) #= Expression.
objective_variable(max(Expression), maximize(Z)) :-
    #(Z) #= Expression.

best_so_far(Ball, phase(Vars, _, _), best(_, Solution, Stage)) :-
    (   is_time_limit(Ball),
        Stage == searching,
        Solution \== none,
        Vars = Solution
    ;   throw(Ball)
    ).

is_time_limit(time_limit_exceeded).
is_time_limit(time_limit_exceeded(_)).

%   First come the solutions at the optimum of the first goal, in the order of the other goals, and
%   then the rest in the same way.

in_order([], Phase, Options, _) :-
    search([Phase], Options).
in_order([Goal|Goals], Phase, Options, Best) :-
    optimum(Goal, Phase, Options, Best),
    arg(1, Best, Value),
    arg(2, Best, Solution),
    (   arg(1, Goal, Value),
        (   Goals == [],
            \+ needs_second_search(Phase, Options)
        ->  known_first(Solution, Phase, Options)
        ;   in_order(Goals, Phase, Options, Best)
        )
    ;   post_worse(Goal, Value),
        in_order([Goal|Goals], Phase, Options, Best)
    ).

optimum(Goal, Phase, Options, Best) :-
    arg(1, Goal, Z),
    arg(1, Phase, Vars),
    nb_setarg(1, Best, none),
    forall(search([Phase], [Goal|Options]), sig_atomic(keep(Best, Z, Vars))),
    \+ arg(1, Best, none).

keep(Best, Value, Solution) :-
    nb_setarg(1, Best, Value),
    nb_setarg(2, Best, Solution).

post_worse(minimize(Z), Value) :-
    post(x_leq_y_plus_c(Value, Z, -1)).
post_worse(maximize(Z), Value) :-
    post(x_leq_y_plus_c(Z, Value, -1)).

%   clpfd labels again once the objective is fixed, and its dynamic variable choices may then meet
%   another optimal solution first. Under a static order the one in hand is the first, and under the
%   other strategies there is no order to keep.

needs_second_search(phase(_, Variable, Value), Options) :-
    memberchk(Variable, [first_fail, most_constrained, smallest, largest]),
    arg(1, Value, Choice),
    memberchk(Choice, [min, max, truncate]),
    \+ memberchk(restart(_, _), Options).

known_first(Solution, phase(Solution, _, _), _).
known_first(Solution, Phase, Options) :-
    search([Phase], Options),
    \+ arg(1, Phase, Solution).
