:- module(propdsl_solve,
          [ fd_solve/3                  % +Vars, :Options, -Status
          ]).
:- set_prolog_flag(emulated_dialect, swi).
:- use_module('../propdsl', []).
:- reexport(search/count, [fd_count/3]).
:- use_module(constraints/relations, [(#=)/2]).
:- use_module(domains/domain, [must_be_fd_list/1]).
:- use_module(sandbox/hooks, [must_be_allowed/2]).
:- use_module(search/launcher, [outliving_ranks/2]).
:- use_module(search/model, [wakes_other_goals/2]).
:- use_module(search/plain_solving, [plain_solution/5]).
:- use_module(search/portfolio, [account_value/3, best_solution/4, new_account/2, post_better/2]).
:- use_module(search/solve_options, [must_be_solve_options/1]).
:- use_module(search/solve_progress, [progress_report/2]).
:- use_module(store/component, [component/3]).
:- use_module(store/query, [var_bounds/3]).
:- use_module(store/store, [constrain_to_integer/1]).
:- use_module(support/operators).
:- use_module(library(apply), [include/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, nth1/3, same_length/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).

/** <module> Solving and counting

docs/solving.md teaches these.
*/

:- meta_predicate fd_solve(+, :, -).

%!  fd_solve(+Vars:list, :Options:list, -Status:atom) is det.
%
%   Looks for one solution, or the best, by any means and in no promised order. It searches Vars and
%   all variables that constraints connect them to. With a solution it binds Vars and the variables
%   of the objectives; else it binds nothing. Status is `optimal`, `feasible`, `infeasible` or
%   `unknown`. Options are:
%
%     - minimize(Expression), maximize(Expression): a later one decides among ties
%     - time_limit(Seconds), work_limit(Count)
%     - bound(-Bound): the best proved bound on the first objective
%     - hint(Pairs): Var-Value pairs to try first
%     - on_solution(:Goal): called for each better solution, whose bindings are then undone
%     - strategy(Name): `auto`, `learning`, `depth_first`, `neighbourhood` or `cores`
%     - launcher(Words): search on the MPI ranks that these start, as in `[mpirun, '-n', 8]`
%     - seed(Integer), threads(Count), and `progress` or progress(Seconds)
%
%   ```prolog
%   ?- [X,Y] ins 0..9, X + Y #= 9, X #< Y, fd_solve([X,Y], [maximize(X*Y)], Status).
%   X = 4, Y = 5, Status = optimal.
%   ```
%
%   @error type_error(integer, X) if Vars, or a hint, holds anything but variables and integers.
%   @error domain_error(fd_solve_option, Option) for an unknown option.

fd_solve(Vars, Module:Options, Status) :-
    must_be_allowed(option, Module:Options),
    must_be_fd_list(Vars),
    must_be_solve_options(Options),
    include(is_objective, Options, Objectives),
    term_variables(Vars-Objectives, Shown),
    duplicate_term(result(none, none, stopped), Result),
    catch(outliving_ranks(\+ \+ solve(Shown, Objectives, Module:Options, Result),
                          \+ arg(1, Result, none)),
          propdsl_limit_reached, true),
    Result = result(Solution, Bound, Ending),
    status(Solution, Objectives, Ending, Outcome),
    ( Solution = Values-_ -> once(Shown = Values) ; true ),
    (   Bound \== none, Outcome \== infeasible, option(bound(Asked), Options)
    ->  Asked = Bound
    ;   true
    ),
    Status = Outcome.

is_objective(minimize(_)).
is_objective(maximize(_)).

status(none, _, Ending, Status) =>
    ( Ending == proved -> Status = infeasible ; Status = unknown ).
status(_, Objectives, Ending, Status) =>
    ( Ending == proved, Objectives \== [] -> Status = optimal ; Status = feasible ).

%   Result is result(Solution, Bound, Ending), and survives backtracking. Solution is `none`, or the
%   values of the shown variables and those of the objectives, as a pair.
%
%   A variable that gets fixed no longer connects the others. So what is to be searched is found
%   before anything is posted, and grows by what frozen goals then constrain.

solve(Shown, Objectives, Module:Options, Result) :-
    account(Options, Account),
    option(on_solution(OnSolution), Options, true),
    option(hint(Hints), Options, []),
    Run = run(Shown, Goals, Module:OnSolution, Account, Result),
    forall(( maplist(constrain_to_integer, Shown),
             component(Shown, Connected, Primitives),
             held_variables(Connected, Primitives, Held),
             widening(maplist(objective_variable, Objectives, Goals), scope(Connected, Held), Scope)
           ),
           optimise(Goals, Hints, Held, Scope, Run)),
    ( arg(1, Result, _-[Best|_]) -> nb_setarg(2, Result, Best) ; true ),
    nb_setarg(3, Result, proved).

held_variables(Connected, Primitives, Held) :-
    ( wakes_other_goals(Connected, Primitives) -> term_attvars(Connected, Held) ; Held = [] ).

%   Calls Goal. Held are the variables that other libraries' goals may reach. Once some of those
%   have run, all that they may have constrained is searched.

widening(Goal, scope(Searched, []), Scope) =>
    call(Goal),
    Scope = scope(Searched, []).
widening(Goal, scope(Searched, Held), Scope) =>
    call_residue_vars(Goal, Touched),
    (   maplist(var, Held)
    ->  Scope = scope(Searched, Held)
    ;   term_attvars(Held-Touched, Reached),
        Scope = scope(Searched-Reached, Reached)
    ).

account(Options, Account) :-
    progress_report(Options, Reporting),
    option(time_limit(Seconds), Options, 1.0e300),
    get_time(Now),
    Deadline is Now + min(Seconds, 1.0e300),
    append([deadline(Deadline)|Reporting], Options, All),
    new_account(All, Account).

objective_variable(minimize(Expression), minimize(Z)) :-
    #(Z) #= Expression.
objective_variable(maximize(Expression), maximize(Z)) :-
    #(Z) #= Expression.

%   Posting the objectives may have woken a goal that has other choices. A bound that is found here
%   then does not hold for those.

optimise([], Hints, _, Scope, Run) :-
    ignore(improve(satisfy, Hints, Scope, Run)).
optimise([First|Later], Hints, Held, Scope, Run) :-
    Run = run(_, _, _, Account, Result),
    First =.. [Sense, Z],
    ( maplist(var, Held) -> Bounds = Result ; Bounds = result(_, _, _) ),
    ( Sense == minimize -> nb_setarg(2, Result, inf) ; nb_setarg(2, Result, sup) ),
    var_bounds(Z, Low, High),
    ( Sense == minimize -> nb_setarg(2, Bounds, Low) ; nb_setarg(2, Bounds, High) ),
    call_cleanup(forall(improve(First, Hints, Scope, Run), true), note_bound(Account, Bounds)),
    (   arg(1, Result, _-[Best|_])
    ->  nb_setarg(2, Bounds, Best),
        break_ties(Later, 1, Scope, Run)
    ;   true
    ).

note_bound(Account, Result) :-
    account_value(Account, bound, Bound),
    ( Bound == none -> true ; nb_setarg(2, Result, Bound) ).

%   The objectives up to Place are at their optimum in the best solution.

break_ties([], _, _, _).
break_ties([Goal|Later], Place, Scope0, Run) :-
    Run = run(Shown, Goals, _, _, result(Values-Scores, _, _)),
    nth1(Place, Goals, Earlier),
    arg(1, Earlier, Settled),
    nth1(Place, Scores, Score),
    Next is Place + 1,
    nth1(Next, Scores, ToBeat),
    pairs_keys_values(Hints, Shown, Values),
    forall(( widening(( Settled = Score, post_better(Goal, ToBeat) ), Scope0, Scope),
             improve(Goal, Hints, Scope, Run)
           ),
           true),
    forall(widening(Settled = Score, Scope0, Scope), break_ties(Later, Next, Scope, Run)).

%   Succeeds for each better solution. It is called for each choice that a frozen goal has left, so
%   an earlier call may have found a better one.

improve(Objective, Hints, scope(Connected, _), run(Shown, Goals, OnSolution, Account, Result)) :-
    maplist(arg(1), Goals, Zs),
    append(Zs, Shown, Wanted),
    Searched = Wanted-Connected,
    best_solution(problem(Wanted, Searched, goal(Objective, Shown, [], false, Hints)),
                  plain_solution(Wanted, Searched, Objective, Hints, Account), Account, All),
    same_length(Zs, Scores),
    append(Scores, Values, All),
    is_better(Goals, Scores, Result),
    nb_setarg(1, Result, Values-Scores),
    ( OnSolution = _:true -> true ; \+ \+ ( Wanted = All, ignore(OnSolution) ) ).

is_better(_, _, result(none, _, _)) =>
    true.
is_better(Goals, Scores, result(_-Best, _, _)) =>
    maplist(cost, Goals, Scores, Costs),
    maplist(cost, Goals, Best, Least),
    Costs @< Least.

cost(minimize(_), Score, Score).
cost(maximize(_), Score, Cost) :- Cost is -Score.
