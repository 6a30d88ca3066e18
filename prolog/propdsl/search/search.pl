:- module(propdsl_search,
          [ search/2,                   % +Phases, +Options
            search_statistics/1         % -Statistics
          ]).
:- use_module('../support/foreign',
              [choose_direct/3, next_node/5, record_narrowing/2, start_search/5, thread_totals/1]).
:- use_module('../store/handle', [current_handle/1]).
:- use_module('../store/protocol', [apply_changes/1, serve_request/2]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3]).
:- autoload(library(error), [domain_error/2, instantiation_error/1, resource_error/1]).

/** <module> Depth-first search in C

C returns at each solution. It also returns at a node where a goal of another library, or a Prolog
propagator, must run; a new search then explores what is below that node.
*/

:- set_prolog_flag(optimise, true).

:- meta_predicate search(+, :).

%!  search(+Phases:list, :Options:list) is nondet.
%
%   Fixes the variables of each phase(Vars, VariableChoice, ValueChoice) in turn. The choices are
%   those of variable_choice/2 and value_choice/3 below. Options:
%
%     - minimize(Z), maximize(Z): each solution is better than the one before
%     - restart(Kind, Scale): restart after Scale times the next number of the sequence Kind, in
%       failures. Kind is `luby`, geometric(Growth), `linear` or `constant`. Without an objective,
%       restarts end at the first solution, so that none comes twice
%     - seed(Integer): for the random choices
%     - pulse(Nodes, Goal): call ignore(Goal) after every so many nodes, and whenever goals of
%       other libraries have run; its bindings are undone
%     - finite: raise an instantiation error for an infinite domain, rather than enumerate it
%     - upto_in: leave a variable open once no constraint on it is left

search(Phases, _:Options) :-
    Options == [finite],                % plain labeling, which programs may call for each variable
    !,
    encode_phases(Phases, 0, 1, Encoded),
    explore(search(Encoded, settings([], 0, 0, 0, 0, 1), objective(none, 0, []), true)).
search(Phases, Module:Options) :-
    flag_option(upto_in, Options, Skips),
    flag_option(finite, Options, Finite),
    encode_phases(Phases, Skips, Finite, Encoded),
    objective(Options, Objective, Objectives),
    known_option(seed(Seed), Options, seed(0)),
    known_option(pulse(Pulse, Goal), Options, pulse(0, true)),
    known_option(restart(Kind, Scale), Options, restart(none, 0)),
    restart_kind(Kind, KindNumber, Growth),
    SmallSeed is Seed mod (1 << 60),
    Settings = settings(Objectives, SmallSeed, Pulse, KindNumber, Scale, Growth),
    explore(search(Encoded, Settings, Objective, Module:Goal)),
    improve(Objective).

flag_option(Flag, Options, Value) :-
    (   memberchk(Flag, Options)
    ->  Value = 1
    ;   Value = 0
    ).

known_option(Option, Options, Default) :-
    (   memberchk(Option, Options)
    ->  true
    ;   Option = Default
    ).

%   The last argument holds the range that the objective must be in, and survives backtracking.

objective(Options, Objective, Objectives) :-
    (   memberchk(minimize(Z), Options)
    ->  Objective = objective(min, Z, _), Objectives = [Z]
    ;   memberchk(maximize(Z), Options)
    ->  Objective = objective(max, Z, _), Objectives = [Z]
    ;   Objective = objective(none, 0, _), Objectives = []
    ),
    nb_setarg(3, Objective, [inf-sup]).

improve(Objective) :-
    Objective = objective(Direction, Z, [Lo-Hi]),
    (   Direction == none
    ->  true
    ;   var(Z)
    ->  instantiation_error(Z)
    ;   Direction == min
    ->  ( Hi == sup -> true ; Z =< Hi ),
        Most is Z - 1,
        nb_setarg(3, Objective, [inf-Most])
    ;   ( Lo == inf -> true ; Z >= Lo ),
        Least is Z + 1,
        nb_setarg(3, Objective, [Least-sup])
    ).

explore(Search) :-
    Search = search(Phases, Settings, _, _),
    current_handle(Handle),
    start_search(Handle, Phases, Settings, Level, Result),
    (   var(Result)
    ->  first_node(run(Handle, Level), Search)
    ;   arg(1, Settings, Objectives),
        serve_request(Result, vars(Phases, Objectives)),
        explore(Search)
    ).

%   Answer is as for next_node/5 in c/swipl/search.c, and the outcomes as in c/search/search.h.

first_node(Run, Search) :-
    arg(3, Search, Objective),
    next_node(Run, Objective, _, Answer, Changes),
    (   atom(Changes)
    ->  resource_error(memory)
    ;   Answer /\ 4 =\= 0
    ->  continue(Answer, Changes, Run, Search)
    ;   Answer == 3
    ->  pulse(Search),
        first_node(Run, Search)
    ;   continue(Answer, Changes, Run, Search)
    ;   later_node(Run, Search)
    ).

%   The variables of Direct go without their attribute between nodes; see c/swipl/direct.h. Most
%   solutions need nothing more, so the way to that test is kept short.

later_node(Run, Search) :-
    choose_direct(Run, Direct, _),
    term_variables(Direct, Vars),
    maplist(take_attribute, Vars, Attributes),
    ( leaves_variables_open(Search) -> Plain = none ; Plain = 1 ),
    arg(3, Search, Objective),
    nodes(Run, Objective, Direct, Answer, Changes),
    (   Answer == Plain,
        var(Changes)
    ->  true
    ;   atom(Changes)
    ->  resource_error(memory)
    ;   Answer == 3
    ->  pulse(Search),
        fail
    ;   ( Answer /\ 4 =\= 0 -> ! ; true ),
        ( Answer /\ 8 =\= 0 -> maplist(return_attribute, Vars, Attributes) ; true ),
        continue(Answer, Changes, Run, Search)
    ).

nodes(Run, Objective, Direct, Answer, Changes) :-
    repeat,
    next_node(Run, Objective, Direct, Answer0, Changes0),
    (   compound(Answer0)
    ->  nodes(Run, Objective, Answer0, Answer, Changes)
    ;   Answer0 == []
    ->  !,
        fail
    ;   Answer = Answer0,
        Changes = Changes0
    ).

take_attribute(X, Attribute) :-
    get_attr(X, propdsl, Attribute),
    del_attr(X, propdsl).

return_attribute(X, Attribute) :-
    (   var(X)
    ->  put_attr(X, propdsl, Attribute)
    ;   true
    ).

pulse(search(_, _, _, OnPulse)) :-
    \+ \+ ignore(OnPulse).

leaves_variables_open(search([phase(_, _, _, _, 1, _)|_], _, _, _)).

%   Decisions are not goals, so a copy would not know of those that leave a variable open.

continue(Answer, Changes, Run, Search) :-
    (   Answer /\ 3 =:= 1
    ->  (   leaves_variables_open(Search)
        ->  record_narrowing(Run, _)
        ;   true
        ),
        apply_changes(Changes)
    ;   Answer /\ 3 =:= 2,
        record_narrowing(Run, _),
        apply_changes(Changes),
        explore_below(Search)
    ).

%   The search below a pause may be too short for a pulse, and must not repeat the random choices.

explore_below(Search) :-
    pulse(Search),
    arg(2, Search, Settings),
    arg(2, Settings, Seed),
    NextSeed is (Seed + 0x9E3779B97F) /\ 0xFFFFFFFFFFFF,
    nb_setarg(2, Settings, NextSeed),
    explore_in_slices(Search).

%   Each search keeps a copy of its variables, and there may be a pause for each of them. So a long
%   list that is labeled in order, without restarts, is handed over a slice at a time.

explore_in_slices(Search) :-
    Search = search(Phases, Settings, Objective, OnPulse),
    (   Phases = [phase(Vars, 0, Value, Split, Skips, Finite)],
        arg(4, Settings, 0),
        length(Slice, 256),
        append(Slice, Later, Vars),
        Later \== []
    ->  explore(search([phase(Slice, 0, Value, Split, Skips, Finite)], Settings, Objective, OnPulse)),
        explore_in_slices(search([phase(Later, 0, Value, Split, Skips, Finite)], Settings, Objective,
                                 OnPulse))
    ;   explore(Search)
    ).

encode_phases([], _, _, []).
encode_phases([phase(Vars, Variable, Value)|Phases], Skips, Finite,
              [phase(Vars, VariableNumber, ValueNumber, Split, Skips, Finite)|Encoded]) :-
    (   variable_choice(Variable, VariableNumber),
        value_choice(Value, ValueNumber, Split)
    ->  encode_phases(Phases, Skips, Finite, Encoded)
    ;   domain_error(search_phase, Variable-Value)
    ).

%   The numbers are those of c/search/branching.h, and the names those of MiniZinc where it has one.

variable_choice(input_order,      0).
variable_choice(first_fail,       1).
variable_choice(most_constrained, 2).
variable_choice(smallest,         3).
variable_choice(largest,          4).
variable_choice(anti_first_fail,  5).
variable_choice(occurrence,       6).
variable_choice(max_regret,       7).
variable_choice(dom_w_deg,        8).
variable_choice(random_order,     9).

value_choice(step(Value),      Number, 0) :- value(Value, Number).
value_choice(enum(Value),      Number, 1) :- value(Value, Number).
value_choice(exclude(Value),   Number, 2) :- value(Value, Number).
value_choice(lower_half(Cut),  Number, 3) :- cut(Cut, Number).
value_choice(upper_half(Cut),  Number, 4) :- cut(Cut, Number).

value(min,    0).
value(max,    1).
value(median, 2).
value(middle, 3).
value(random, 4).

cut(truncate,  5).
cut(floor,     6).
cut(first_run, 7).

restart_kind(none,              0, 1).
restart_kind(luby,              1, 1).
restart_kind(geometric(Growth), 2, Growth).
restart_kind(linear,            3, 1).
restart_kind(constant,          4, 1).

%!  search_statistics(-Statistics:list(pair)) is det.
%
%   The running totals of this thread, as Key-Count.

search_statistics([ propagations-Propagations, nodes-Nodes, failures-Failures, restarts-Restarts,
                    peak_depth-Depth ]) :-
    thread_totals(statistics(Propagations, Nodes, Failures, Restarts, Depth)).
