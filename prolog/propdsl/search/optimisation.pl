:- module(propdsl_optimisation,
          [ best_first/4                % +Objectives, +Phase, +Reporting, +Options
          ]).
:- use_module('../support/operators').
:- use_module(progress, [progress_options/4]).
:- use_module('../constraints/relations', [(#=)/2]).
:- use_module(search, [search/2]).
:- use_module('../store/store', [post/1]).
:- use_module(library(apply), [maplist/2, maplist/4]).
:- autoload(library(error), [must_be/2]).
:- use_module(library(lists), [reverse/2, selectchk/4]).
:- autoload(library(pairs), [pairs_keys_values/3]).

/** <module> All solutions, the better before the worse

The term best(Value, Solution, Stage, Origin) survives backtracking. It holds the newest solution of
branch and bound, with the value of the objective that is being improved. Stage is `searching` until
the caller has had an answer. Origin is `optimiser` if that has found the solution, and else
`search`.
*/

%!  best_first(+Objectives:list, +Phase, +Reporting, +Options:list) is nondet.
%
%   As search/2 of one phase, in the order of Objectives, each min(Expression) or max(Expression).
%   If a time limit expires before the first answer, that answer is the best solution so far, and
%   backtracking into it raises the exception. Reporting is as for progress_options/4.

best_first(Objectives, Phase, Reporting, Options0) :-
    maplist(objective_goal, Objectives, Goals, Definitions),
    ( posts_without_choice(Definitions) -> Given = [] ; reverse(Definitions, Given) ),
    duplicate_term(best(none, none, searching, search), Best),
    progress_options(Reporting, Best, [hints(best_values(Phase, Best))|Options0], Options),
    catch(( in_order(Goals, Given, Phase, Options, Best),
            nb_setarg(3, Best, answered)
          ),
          Ball,
          best_so_far(Ball, Phase, Best)).

objective_goal(min(Expression), minimize(Z), defined(Z, Expression)).
objective_goal(max(Expression), maximize(Z), defined(Z, Expression)).

posts_without_choice(Definitions) :-
    call_cleanup(maplist(impose_one, Definitions), IsDeterministic = true),
    (   IsDeterministic == true
    ->  true
    ;   !,
        fail
    ).

best_so_far(Ball, phase(Vars, _, _), best(_, Solution, Stage, _)) :-
    (   is_time_limit(Ball),
        Stage == searching,
        Solution \== none,
        Vars = Solution
    ;   throw(Ball)
    ).

is_time_limit(time_limit_exceeded).
is_time_limit(time_limit_exceeded(_)).

%   First come the solutions at the optimum of the first goal, in the order of the other goals, and
%   then the rest in the same way. Given holds what that has decided of the objectives, the newest
%   first. Each search posts it anew: it may wake a goal that leaves a choice point, and the
%   solutions under all of that goal's choices must be ordered together.

in_order([], Given, Phase, Options, _) :-
    search([Phase], [given(impose(Given))|Options]).
in_order([Goal|Goals], Given, Phase, Options, Best) :-
    optimum(Goal, Phase, [given(impose(Given))|Options], Best),
    arg(1, Best, Value),
    arg(2, Best, Solution),
    arg(4, Best, Origin),
    arg(1, Goal, Z),
    ( Given = [worse(Same, _)|Earlier], Same == Goal -> true ; Earlier = Given ),
    (   Optimal = [equal(Z, Value)|Earlier],
        (   Goals == [],
            may_keep_solution(Phase, Options, Origin)
        ->  known_first(Solution, Optimal, Phase, Options)
        ;   Origin == optimiser,
            selectchk(learning(auto), Options, learning(early), Eager)
        ->  in_order(Goals, Optimal, Phase, Eager, Best)
        ;   in_order(Goals, Optimal, Phase, Options, Best)
        )
    ;   in_order([Goal|Goals], [worse(Goal, Value)|Earlier], Phase, Options, Best)
    ).

:- public impose/1.

impose([]).
impose([Decided|Earlier]) :-
    impose(Earlier),
    impose_one(Decided).

impose_one(defined(Z, Expression)) :-
    #(Z) #= Expression.
impose_one(equal(Z, Z)).
impose_one(worse(Goal, Value)) :-
    post_worse(Goal, Value).

optimum(Goal, Phase, Options, Best) :-
    arg(1, Goal, Z),
    arg(1, Phase, Vars),
    nb_setarg(1, Best, none),
    forall(search([Phase], [Goal, origin(Origin)|Options]),
           sig_atomic(keep(Best, Z, Vars, Origin))),
    \+ arg(1, Best, none),
    (   arg(4, Best, optimiser)
    ->  must_decide(Z, Vars, Options, Best)
    ;   true
    ).

keep(Best, Value, Solution, Origin) :-
    ( var(Origin) -> Finder = search ; Finder = Origin ),
    nb_setarg(1, Best, Value),
    nb_setarg(2, Best, Solution),
    nb_setarg(4, Best, Finder).

%   The optimiser gives the objective a value even where labeling would not.

must_decide(Z, Vars, Options, Best) :-
    memberchk(given(Given), Options),
    arg(2, Best, Solution),
    forall(( call(Given), Vars = Solution ), must_be(integer, Z)).

:- public best_values/3.

best_values(phase(Vars, _, _), Best, Pairs) :-
    arg(2, Best, Solution),
    ( Solution == none -> Pairs = [] ; pairs_keys_values(Pairs, Vars, Solution) ).

post_worse(minimize(Z), Value) :-
    post(x_leq_y_plus_c(Value, Z, -1)).
post_worse(maximize(Z), Value) :-
    post(x_leq_y_plus_c(Z, Value, -1)).

%   The solutions at the optimum come in the order of a search that starts with the objective fixed,
%   as in clpfd. That search need not find the first one again if branch and bound has found it and
%   no choice looks at the domains, or if the choices depend on past failures, and so have no order
%   to keep.

may_keep_solution(phase(_, Variable, Branching), Options, Origin) :-
    (   Origin == search,
        Variable == input_order,
        arg(1, Branching, Value),
        memberchk(Value, [min, max, truncate])
    ->  true
    ;   Variable == dom_w_deg
    ->  true
    ;   memberchk(restart(_, _), Options)
    ).

known_first(Solution, Given, phase(Vars, _, _), _) :-
    impose(Given),
    Vars = Solution.
known_first(Solution, Given, Phase, Options) :-
    impose(Given),
    search([Phase], Options),
    \+ arg(1, Phase, Solution).
