:- module(propdsl_plain_solving,
          [ plain_solution/4            % +Vars, +Objective, +Hints, +Account
          ]).
:- use_module('../store/component', [component/3]).
:- use_module('../store/query', [var_bounds/3]).
:- use_module(portfolio, [account_value/3, charge_work/2]).
:- use_module(search, [search/2, search_statistics/1]).
:- use_module(library(apply), [exclude/3, maplist/2, partition/4]).
:- use_module(library(lists), [append/2]).

/** <module> fd_solve/3 by depth-first search in the store

This takes everything: large integers, infinite domains, and goals of other libraries.
*/

%   An objective without a bound that has improved to so many bits is taken to have no optimum.
endless_bits(4096).

%!  plain_solution(+Vars:list, +Objective, +Hints:list(pair), +Account:dict) is nondet.
%
%   Fixes Vars and all that is connected to them. Each solution is better than the one before.
%
%   @error propdsl(unbounded_objective)

plain_solution(Vars, Objective, Hints, Account) :-
    failures(Failures),
    duplicate_term(failures(Failures), Meter),
    account_value(Account, seed, Seed),
    Options = [seed(Seed), pulse(64, charge(Meter, Account))],
    component(Vars-Objective, Connected, _),
    phases(Vars, Objective, Connected, Phases),
    ( has_bound(Objective) -> Check = true ; Check = must_not_be_endless(Objective) ),
    search(Phases, [Objective, given(tried_first(Hints)), restart(geometric(2), 100)|Options]),
    call(Check).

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

:- public tried_first/1, charge/2, must_not_be_endless/1.

must_not_be_endless(Objective) :-
    arg(1, Objective, Z),
    endless_bits(Bits),
    ( Objective = minimize(_) -> Gain is -Z ; Gain = Z ),
    ( Gain >> Bits > 0 -> throw(error(propdsl(unbounded_objective), _)) ; true ).

tried_first(Hints) :-
    Hints \== [],
    maplist(try_hint, Hints).
tried_first(_).

try_hint(X-Value) :-
    (   get_attr(X, propdsl, _)
    ->  ignore(X = Value)
    ;   true
    ).

failures(Failures) :-
    search_statistics(Statistics),
    memberchk(failures-Failures, Statistics).

%   Each failure is a unit of work, and so is each pulse.

charge(Meter, Account) :-
    arg(1, Meter, Before),
    failures(Now),
    nb_setarg(1, Meter, Now),
    Work is Now - Before + 1,
    charge_work(Account, Work).

:- multifile prolog:error_message//1.

prolog:error_message(propdsl(unbounded_objective)) -->
    [ 'the objective improves without end: give it a bound' ].
