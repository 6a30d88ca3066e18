:- module(propdsl_search,
          [ search/2,                   % +Phases, :Options
            search_statistics/1         % -Statistics
          ]).
:- use_module('../support/foreign',
              [next_event/4, record_narrowing/2, start_search/5, thread_totals/1]).
:- use_module('../store/handle', [current_handle/1]).
:- use_module('../store/protocol', [apply_changes/1, serve_request/2]).
:- use_module(binding, [later_event/4]).
:- use_module(branch_and_bound, [better_solution/3]).
:- use_module(library(lists), [append/3]).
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

search(Phases, _:Options) :-
    Options == [finite],                % plain labeling, which programs may call for each variable
    !,
    explore(Phases, search(Options, none, true)).
search(Phases, Module:Options) :-
    Host = host(satisfy, true, true),
    options_for_c(Options, Host, ForC),
    Host = host(Objective, Given, OnPulse),
    Search = search(ForC, Allowed, Module:OnPulse),
    (   Objective == satisfy
    ->  call(Module:Given),
        explore(Phases, Search)
    ;   better_solution(Objective, Allowed, ( Module:Given, explore(Phases, Search) ))
    ).

%   What is Prolog's business goes into host(Objective, Given, OnPulse).

options_for_c([], _, []).
options_for_c([Option|Options], Host, ForC) :-
    option_for_c(Option, Host, ForC, Rest),
    options_for_c(Options, Host, Rest).

option_for_c(minimize(Z), Host) --> !, [objective(Z)], { setarg(1, Host, minimize(Z)) }.
option_for_c(maximize(Z), Host) --> !, [objective(Z)], { setarg(1, Host, maximize(Z)) }.
option_for_c(satisfy, _) --> !.
option_for_c(given(Goal), Host) --> !, { setarg(2, Host, Goal) }.
option_for_c(pulse(Nodes, Goal), Host) --> !, [pulse(Nodes)], { setarg(3, Host, Goal) }.
option_for_c(seed(Seed), _) --> !, { Small is Seed mod (1 << 60) }, [seed(Small)].
option_for_c(Option, _) --> [Option].

%   Search is search(OptionsForC, Allowed, OnPulse).

explore(Phases, Search) :-
    arg(1, Search, Options),
    current_handle(Handle),
    start_search(Handle, Phases, Options, Level, Result),
    (   var(Result)
    ->  first_node(run(Handle, Level), Phases, Search)
    ;   serve_request(Result, vars(Phases, Options)),
        explore(Phases, Search)
    ).

first_node(Run, Phases, Search) :-
    arg(2, Search, Allowed),
    next_event(Run, Allowed, Event, Changes),
    (   atom(Changes)
    ->  resource_error(memory)
    ;   Event = last(Node)
    ->  show(Node, Changes, Run, Phases, Search)
    ;   Event = counted(Count)
    ->  arg(1, Search, Options),
        memberchk(count(Count), Options)
    ;   is_node(Event)
    ->  (   show(Event, Changes, Run, Phases, Search)
        ;   later_node(Run, Phases, Search)
        )
    ;   serve(Event, Search),
        first_node(Run, Phases, Search)
    ).

%   Most solutions need nothing more, so the way to that test is kept short.

later_node(Run, Phases, Search) :-
    ( leaves_variables_open(Search) -> Complete = none ; Complete = solution ),
    arg(2, Search, Allowed),
    later_event(Run, Allowed, Event, Changes),
    (   Event == Complete,
        var(Changes)
    ->  true
    ;   atom(Changes)
    ->  resource_error(memory)
    ;   Event = last(Node)
    ->  !,
        show(Node, Changes, Run, Phases, Search)
    ;   is_node(Event)
    ->  show(Event, Changes, Run, Phases, Search)
    ;   \+ serve(Event, Search),
        !,
        fail
    ).

is_node(solution).
is_node(pause).

%   Acts on an event that shows no node. Fails if the search is over.

serve(pulse, search(_, _, OnPulse)) :-
    \+ \+ ignore(OnPulse).

leaves_variables_open(search(Options, _, _)) :-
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
    serve(pulse, Search),               % the search below may be too short for a pulse
    arg(1, Search, Options),
    change_seeds(Options),
    explore_in_slices(Phases, Search).

%   The search below a pause must not repeat the random choices.

change_seeds([]).
change_seeds([Option|Options]) :-
    (   Option = seed(Seed)
    ->  Next is (Seed + 0x9E3779B97F) /\ 0xFFFFFFFFFFFF,
        nb_setarg(1, Option, Next)
    ;   true
    ),
    change_seeds(Options).

%   Each search keeps a copy of its variables, and there may be a pause for each of them. So a long
%   list that is labeled in order, without restarts, is handed over a slice at a time.

explore_in_slices(Phases, Search) :-
    (   Phases = [phase(Vars, input_order, Branching)],
        arg(1, Search, Options),
        \+ memberchk(restart(_, _), Options),
        length(Slice, 256),
        append(Slice, Later, Vars),
        Later \== []
    ->  explore([phase(Slice, input_order, Branching)], Search),
        explore_in_slices([phase(Later, input_order, Branching)], Search)
    ;   explore(Phases, Search)
    ).

%!  search_statistics(-Statistics:list(pair)) is det.
%
%   The running totals of this thread, as Key-Count.

search_statistics([ propagations-Propagations, nodes-Nodes, failures-Failures, restarts-Restarts,
                    peak_depth-Depth ]) :-
    thread_totals(statistics(Propagations, Nodes, Failures, Restarts, Depth)).
