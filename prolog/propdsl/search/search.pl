:- module(propdsl_search,
          [ search/2,                   % +Phases, :Options
            search_statistics/1         % -Statistics
          ]).
:- use_module('../support/foreign',
              [next_event/4, record_narrowing/2, start_search/5, thread_totals/1]).
:- use_module('../store/handle', [current_handle/1]).
:- use_module('../store/protocol', [apply_changes/1, serve_request/2]).
:- use_module(assistance, [with_assistant/4]).
:- use_module(binding, [later_event/4]).
:- use_module(branch_and_bound, [better_solution/3, demand_steadily/1, is_wanted/2]).
:- use_module(probing, [is_probe/4, probe/3]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [selectchk/3]).
:- autoload(library(pairs), [pairs_keys_values/3]).
:- autoload(library(error), [resource_error/1]).

/** <module> Depth-first search in C

C takes phases and options by name, and returns with an event; see c/swipl/search.c. At a `pause` a
goal of another library, or a Prolog propagator, must run. A new search then explores what is below
that node.
*/

:- set_prolog_flag(optimise, true).

:- meta_predicate search(+, :).

%!  search(+Phases:list, :Options:list) is nondet.
%
%   Fixes the variables of each phase(Vars, VariableChoice, Branching) in turn.
%
%     - VariableChoice has MiniZinc's names: `input_order`, `first_fail`, `most_constrained`,
%       `smallest`, `largest`, `anti_first_fail`, `occurrence`, `max_regret`, `dom_w_deg` or
%       `random_order`
%     - Branching is step(Value), enum(Value) or exclude(Value), where Value is `min`, `max`,
%       `median`, `middle` or `random`; or lower_half(Cut) or upper_half(Cut), where Cut is
%       `truncate` or `floor` for the mean of the bounds, or `first_run`
%
%   Of two Options of a kind, the later counts:
%
%     - minimize(Z), maximize(Z): each solution is better than the one before
%     - given(Goal): search below each solution of Goal, as part of one optimisation
%     - restart(Kind, Scale): restart after Scale times the next number of the sequence Kind, in
%       failures. Kind is `luby`, geometric(Growth), `linear` or `constant`. Without an objective,
%       restarts end at the first solution, so that none comes twice
%     - seed(Integer): for the random choices
%     - pulse(Nodes, Goal): call ignore(Goal) after every so many nodes, and whenever goals of
%       other libraries have run; its bindings are undone
%     - finite: raise an instantiation error for an infinite domain, rather than enumerate it
%     - upto_in: leave a variable open once no constraint on it is left
%     - count(-Count): succeed at most once, bind no variable, and give the number of solutions. No
%       goal of another library may wait on a variable that the search can fix
%
%   A search of one phase may be assisted (c/swipl/assistant.h):
%
%     - learning(When): `never` (default), `auto`, `early` or `always`
%     - delay(Nodes): put off learning(always)
%     - threads(Count), and grain(Work) for how soon they split a subproblem
%     - hints(Closure): call(Closure, Pairs) gives pairs Variable-Value that may be a solution
%     - origin(-Origin): is `optimiser` for a solution that the search has not met itself. Such a
%       solution binds the phase and the objective behind the store's back, and is only to be read

search(Phases, _:Options) :-
    Options == [finite, learning(auto)], % plain labeling, which programs may call for each variable
    !,
    explore(Phases, search(Options, none, host(none, true, true, no_hints, _), _)).
search(Phases, Module:Options) :-
    Host = host(none, true, true, no_hints, _),
    options_for_c(Options, Module, Host, ForC),
    Host = host(Objective, Given, _, _, _),
    Search = search(ForC, Bounds, Host, _),
    (   Objective == none
    ->  call(Given),
        explore(Phases, Search)
    ;   better_solution(Objective, Bounds, ( Given, improve(Phases, Search) ))
    ).

%   With its objective fixed a search needs just one solution, and is assisted as any such search.

improve(Phases, Search) :-
    Search = search(Options, Bounds, host(Objective, Given, OnPulse, Hints, Origin), _),
    (   arg(1, Objective, Z),
        integer(Z)
    ->  is_wanted(Z, Bounds),
        selectchk(Objective, Options, Others),
        once(explore(Phases, search(Others, none, host(none, Given, OnPulse, Hints, Origin), _)))
    ;   explore(Phases, Search)
    ).

%   What is Prolog's business goes into host(Objective, Given, OnPulse, Hints, Origin).

options_for_c([], _, _, []).
options_for_c([Option|Options], Module, Host, ForC) :-
    option_for_c(Option, Module, Host, ForC, Rest),
    options_for_c(Options, Module, Host, Rest).

option_for_c(minimize(Z), _, Host) --> !, [minimize(Z)], { setarg(1, Host, minimize(Z)) }.
option_for_c(maximize(Z), _, Host) --> !, [maximize(Z)], { setarg(1, Host, maximize(Z)) }.
option_for_c(satisfy, _, _) --> !.
option_for_c(given(Goal), M, Host) --> !, { setarg(2, Host, M:Goal) }.
option_for_c(pulse(Nodes, Goal), M, Host) --> !, [pulse(Nodes)], { setarg(3, Host, M:Goal) }.
option_for_c(hints(Closure), M, Host) --> !, { setarg(4, Host, M:Closure) }.
option_for_c(origin(Origin), _, Host) --> !, { arg(5, Host, Origin) }.
option_for_c(seed(Seed), _, _) --> !, { Small is Seed mod (1 << 60) }, [seed(Small)].
option_for_c(Option, _, _) --> [Option].

:- public no_hints/1.

no_hints([]).

%   Search is search(OptionsForC, Bounds, Host, HasPaused).

explore(Phases, Search) :-
    arg(1, Search, Options),
    current_handle(Handle),
    start_search(Handle, Phases, Options, Level, Result),
    (   var(Result)
    ->  first_node(run(Handle, Level), Phases, Search)
    ;   Result == stale,
        is_probe(Phases, Options, X, End)
    ->  probe(X, End, explore_after(stale, Phases, Search))
    ;   explore_after(Result, Phases, Search)
    ).

explore_after(Request, Phases, Search) :-
    arg(1, Search, Options),
    serve_request(Request, vars(Phases, Options)),
    explore(Phases, Search).

first_node(Run, Phases, Search) :-
    arg(2, Search, Bounds),
    next_event(Run, Bounds, Event, Changes),
    (   atom(Changes)
    ->  resource_error(memory)
    ;   on_event(Event, Changes, Run, Phases, Search)
    ).

%   It fails for `exhausted`.

on_event(last(Node), Changes, Run, Phases, Search) :-
    show(Node, Changes, Run, Phases, Search).
on_event(solution, Changes, Run, Phases, Search) :-
    (   show(solution, Changes, Run, Phases, Search)
    ;   later_node(Run, Phases, Search)
    ).
on_event(pause, Changes, Run, Phases, Search) :-
    (   show(pause, Changes, Run, Phases, Search)
    ;   later_node(Run, Phases, Search)
    ).
on_event(pulse, _, Run, Phases, Search) :-
    pulse(Search),
    first_node(Run, Phases, Search).
on_event(needs_model, _, Run, Phases, Search) :-
    Search = search(_, _, host(Objective, _, _, Hints, _), _),
    with_assistant(Run, Phases-Objective, Hints, go_on(Run, Phases, Search)).
on_event(offer(Pairs), _, Run, Phases, Search) :-
    (   Search = search(_, _, host(_, _, _, _, optimiser), _),
        pairs_keys_values(Pairs, Vars, Values),
        maplist(del_attrs, Vars),
        Vars = Values
    ;   first_node(Run, Phases, Search)
    ).
on_event(counted(Count), _, _, _, search(Options, _, _, _)) :-
    memberchk(count(Count), Options).

go_on(Run, Phases, Search, IsAssisted) :-
    (   IsAssisted == true,
        Search = search(_, Bounds, host(Objective, _, _, _, _), _),
        Objective \== none
    ->  demand_steadily(Bounds)
    ;   true
    ),
    first_node(Run, Phases, Search).

%   Most solutions need nothing more, so the way to that test is kept short.

later_node(Run, Phases, Search) :-
    ( leaves_variables_open(Search) -> Complete = none ; Complete = solution ),
    arg(2, Search, Bounds),
    later_event(Run, Bounds, Event, Changes),
    (   Event == Complete,
        var(Changes)
    ->  true
    ;   atom(Changes)
    ->  resource_error(memory)
    ;   Event == pulse
    ->  pulse(Search),
        fail
    ;   Event == exhausted
    ->  !,
        fail
    ;   Event = last(Node)
    ->  !,
        show(Node, Changes, Run, Phases, Search)
    ;   show(Event, Changes, Run, Phases, Search)
    ).
later_node(Run, Phases, Search) :-
    first_node(Run, Phases, Search).

pulse(search(_, _, host(_, _, OnPulse, _, _), _)) :-
    \+ \+ ignore(OnPulse).

leaves_variables_open(search(Options, _, _, _)) :-
    memberchk(upto_in, Options).

%   Decisions are not goals, so a copy would not know of those that leave a variable open.

show(solution, Changes, Run, _, Search) :-
    (   leaves_variables_open(Search)
    ->  record_narrowing(Run, _)
    ;   true
    ),
    apply_changes(Changes).
show(pause, Changes, Run, Phases, Search) :-
    record_narrowing(Run, _),
    apply_changes(Changes),
    pulse(Search),                      % the search below may be too short for a pulse
    Search = search(Options, Bounds, Host, true),
    options_below(Options, Below),
    explore_below(Phases, search(Below, Bounds, Host, _)).

%   The search below a pause has no assistant, and must not repeat the random choices.

options_below([], []).
options_below([Option|Options], Below) :-
    (   ( Option = learning(_) ; Option = threads(_) )
    ->  Below = Rest
    ;   Option = seed(Seed)
    ->  Next is (Seed + 0x9E3779B97F) /\ 0xFFFFFFFFFFFF,
        nb_setarg(1, Option, Next),
        Below = [Option|Rest]
    ;   Below = [Option|Rest]
    ),
    options_below(Options, Rest).

%   Each search keeps a copy of its variables, and there may be a pause for each of them. So a list
%   that is labeled in order, without restarts, is handed over in slices, which double in length
%   until the next pause.

explore_below(Phases, Search) :-
    (   Phases = [phase(Vars, input_order, Branching)],
        arg(1, Search, Options),
        \+ memberchk(restart(_, _), Options)
    ->  explore_in_slices(Vars, 1, Branching, Search)
    ;   explore(Phases, Search)
    ).

explore_in_slices(Vars, Length, Branching, search(Options, Bounds, Host, _)) :-
    Search = search(Options, Bounds, Host, HasPaused),
    open_variables(Vars, Length, Slice, Later),
    explore([phase(Slice, input_order, Branching)], Search),
    (   Later == []
    ->  true
    ;   ( HasPaused == true -> Next = 1 ; Next is 2 * Length ),
        explore_in_slices(Later, Next, Branching, Search)
    ).

open_variables([], _, [], []).
open_variables([X|Xs], Length, Slice, Later) :-
    (   nonvar(X)
    ->  open_variables(Xs, Length, Slice, Later)
    ;   Length =:= 0
    ->  Slice = [],
        Later = [X|Xs]
    ;   Slice = [X|Rest],
        Left is Length - 1,
        open_variables(Xs, Left, Rest, Later)
    ).

%!  search_statistics(-Statistics:list(pair)) is det.
%
%   The running totals of this thread, as Key-Count.

search_statistics([ propagations-Propagations, nodes-Nodes, failures-Failures, restarts-Restarts,
                    peak_depth-Depth ]) :-
    thread_totals(statistics(Propagations, Nodes, Failures, Restarts, Depth)).
