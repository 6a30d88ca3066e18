:- module(propdsl_plain_solving,
          [ plain_solution/5            % +Vars, +Searched, +Objective, +Hints, +Account
          ]).
:- use_module('../store/component', [component/3]).
:- use_module('../store/query', [var_bounds/3]).
:- use_module('../store/store', [post/1]).
:- use_module(branch_and_bound, [better_solution/3]).
:- use_module(model, [wakes_other_goals/2]).
:- use_module(portfolio, [account_value/3, charge_work/2, post_better/2]).
:- use_module(search, [search/2, search_statistics/1]).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/2]).

/** <module> fd_solve/3 by depth-first search in the store

This takes everything: large integers, infinite domains, and goals of other libraries.
*/

%   An objective without a bound that has improved to so many bits is taken to have no optimum.
endless_bits(4096).

%   The work that hints are given, besides a unit for each variable.
patience_with_hints(1000).

%!  plain_solution(+Vars:list, +Searched, +Objective, +Hints:list(pair), +Account:dict) is nondet.
%
%   Fixes Vars, and then all that is connected to the term Searched, which has them. Each solution
%   is better than the one before.
%
%   @error propdsl(unbounded_objective)

plain_solution(Vars, Searched, Objective, Hints, Account) :-
    component(Searched, Connected, Primitives),
    ( wakes_other_goals(Connected, Primitives) -> term_attvars(Connected, Held) ; Held = [] ),
    Task = task(Vars, Objective, Connected, Held),
    ( has_bound(Objective) -> Check = true ; Check = must_not_be_endless(Objective) ),
    duplicate_term(best(none), Best),
    (   hinted_solution(Hints, Task, Account),
        ( Objective == satisfy -> true ; arg(1, Objective, Value), nb_setarg(1, Best, Value) )
    ;   arg(1, Best, ToBeat),
        search_options(Account, none, Options),
        free_solution(Task, post_better(Objective, ToBeat), Options)
    ),
    call(Check).

search_options(Account, MostWork, [seed(Seed), Pulse, restart(geometric(2), 100)]) :-
    account_value(Account, seed, Seed),
    failures(Failures),
    duplicate_term(failures(Failures), Meter),
    Pulse = pulse(64, charge(Meter, Account, MostWork)).

%   What lies below wrong hints may be vast, so it is soon given up.

hinted_solution(Hints, Task, Account) :-
    Hints \== [],
    arg(3, Task, Connected),
    length(Connected, Count),
    patience_with_hints(Patience),
    account_value(Account, work, Work),
    MostWork is Work + Patience + Count,
    search_options(Account, MostWork, Options),
    catch(once(whole_solution(Task, try_hints(Hints, Connected), Options)),
          propdsl_hints_are_spent, fail).

%   Branch and bound takes a solution once its phases are fixed. That is too soon if other goals
%   have run, so then each solution has a search of its own.

free_solution(task(Vars, Objective, Connected, []), Setup, Options) =>
    call(Setup),
    phases(Vars, Objective, Connected, Phases),
    search(Phases, [Objective|Options]).
free_solution(Task, Setup, Options), arg(2, Task, satisfy) =>
    whole_solution(Task, Setup, Options).
free_solution(Task, Setup, Options) =>
    arg(2, Task, Objective),
    arg(1, Objective, Z),
    better_solution(Objective, Bounds, each_demand(Z, Bounds, Task, Setup, Options)).

each_demand(Z, Bounds, Task, Setup, Options) :-
    repeat,
    arg(1, Bounds, Ranges),
    ( whole_solution(Task, ( Setup, post(domain(Z, Ranges)) ), Options) -> true ; !, fail ).

%   Goals of other libraries may constrain the variables that they hold, and new ones. Those need
%   values too.

whole_solution(task(Vars, Objective, Connected, Held), Setup, Options) :-
    call_residue_vars(( Setup,
                        phases(Vars, Objective, Connected, Phases),
                        search(Phases, Options)
                      ),
                      Touched),
    term_attvars(Held-Touched, Left),
    component(Left, Open, _),
    ( Open == [] -> true ; whole_solution(task(Open, satisfy, Open, Left), true, Options) ).

%   Finite domains come first: they may bound the others.

phases(Vars, Objective, Connected, Phases) :-
    term_variables(Objective, Objectives),
    term_variables(Vars, Open),
    exclude(is_among(Objectives), Open, Decisions),
    partition(is_bounded, Decisions, Bounded, Unbounded),
    partition(is_bounded, Connected, OtherBounded, OtherUnbounded),
    objective_phases(Objective, Best),
    append([ [phase(Bounded, dom_w_deg, step(min)), phase(Unbounded, input_order, step(min))],
             Best,
             [ phase(OtherBounded, input_order, step(min)),
               phase(OtherUnbounded, input_order, step(min))
             ]
           ],
           Phases).

is_among([Z], X) :-
    X == Z.

is_bounded(X) :-
    var_bounds(X, Low, High),
    integer(Low),
    integer(High).

objective_phases(satisfy, []).
objective_phases(minimize(Z), [phase([Z], input_order, lower_half(floor))]).
objective_phases(maximize(Z), [phase([Z], input_order, upper_half(floor))]).

has_bound(satisfy).
has_bound(minimize(Z)) :- var_bounds(Z, Low, _), integer(Low).
has_bound(maximize(Z)) :- var_bounds(Z, _, High), integer(High).

:- public charge/3, must_not_be_endless/1.

must_not_be_endless(Objective) :-
    arg(1, Objective, Z),
    endless_bits(Bits),
    ( Objective = minimize(_) -> Gain is -Z ; Gain = Z ),
    ( Gain >> Bits > 0 -> throw(error(propdsl(unbounded_objective), _)) ; true ).

%   A hint on a variable that is not searched has no part in the problem.

try_hints(Hints, Connected) :-
    copy_term_nat(Connected-Hints, Marks-Marked),
    maplist(=(searched), Marks),
    maplist(try_hint, Marked, Hints).

try_hint(Mark-_, X-Value) :-
    ( Mark == searched -> ignore(X = Value) ; true ).

failures(Failures) :-
    search_statistics(Statistics),
    memberchk(failures-Failures, Statistics).

%   Each failure is a unit of work, and so is each pulse.

charge(Meter, Account, MostWork) :-
    arg(1, Meter, Before),
    failures(Now),
    nb_setarg(1, Meter, Now),
    Work is Now - Before + 1,
    charge_work(Account, Work),
    account_value(Account, work, Total),
    ( MostWork \== none, Total > MostWork -> throw(propdsl_hints_are_spent) ; true ).

:- multifile prolog:error_message//1.

prolog:error_message(propdsl(unbounded_objective)) -->
    [ 'the objective improves without end: give it a bound' ].
