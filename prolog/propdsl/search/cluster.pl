:- module(propdsl_cluster,
          [ start_solving/6,            % +Words, +Model, +Goal, +Wanted, +Settings, -Ranks
            ranks_event/2,              % +Ranks, -Event
            ranks_standing/3,           % +Ranks, -Bound, -Counts
            ranks_values/3,             % +Ranks, +Operands, -Values
            stop_ranks/1,               % +Ranks
            counting_commission/5,      % +Phase, +Learning, +Seed, -Files, -Bytes
            count_on_ranks/5            % +Words, +Files, +Bytes, :OnEffort, -Count
          ]).
:- use_module('../store/heap', [heap_room/1]).
:- use_module('../store/query', [var_degree/2]).
:- use_module('../support/foreign', [write_commission/5]).
:- use_module(launcher, [end_launch/1, launch/4, next_report/2]).
:- use_module(model, [component_model/4, free_model/1]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- autoload(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- autoload(library(error), [resource_error/1]).
:- use_module(library(lists), [append/3]).
:- autoload(library(pairs), [pairs_keys_values/3]).

/** <module> Solving and counting on the ranks of an MPI job

The ranks get a *commission* (c/cluster/commission.h), and rank 0 answers with reports
(c/cluster/rank/). Only a report can say that a search is complete: a launcher that ends without one
raises an error.
*/

:- meta_predicate count_on_ranks(+, +, +, 2, -).

%   Compiled indexicals are loaded from their files. Those of a saved state have none.

commission(Model, Goal, Purpose, Files, Bytes) :-
    write_commission(Model, Goal, Purpose, Files, Bytes),
    maplist(exists_file, Files).

report(Launch, Report) :-
    next_report(Launch, Next),
    ( Next = refused(Cause) -> raise(Cause) ; Report = Next ).

raise(memory)    => resource_error(memory).
raise(too_large) => resource_error(integer_size).
raise(Cause)     => throw(error(propdsl(launcher(refused(Cause))), _)).

%!  start_solving(+Words:list, +Model, +Goal, +Wanted:list, +Settings, -Ranks) is semidet.
%
%   As new_portfolio/4, on the ranks that the launcher Words starts. Values can be asked for the
%   operands Wanted and for the objective. Fails if the model cannot be sent.

start_solving(Words, Model, Goal, Wanted, settings(Strategy, Threads, Seed, Room, Deadline),
              Ranks) :-
    arg(1, Goal, Objective),
    Objective =.. [_|Scored],
    append(Scored, Wanted, Operands),
    include(compound, Operands, Open),
    sort(Open, Shown),
    commission(Model, Goal, solving(Seed, Room, Strategy, Shown, Threads), Files, Bytes),
    launch(Words, Files, Bytes, Launch),
    Ranks = ranks(Launch, Shown, Deadline, none-counts(0, 0, 0, 0, 0, 0, 0), []).

%!  ranks_event(+Ranks, -Event:atom) is det.
%!  ranks_standing(+Ranks, -Bound, -Counts:compound) is det.
%!  ranks_values(+Ranks, +Operands:list, -Values:list(integer)) is det.
%
%   As run_portfolio/3, portfolio_standing/3 and portfolio_values/3. Bound is `none` at first.

ranks_event(Ranks, Event) :-
    Ranks = ranks(Launch, _, Deadline, _, _),
    get_time(Now),
    ( Now < Deadline -> report(Launch, Report) ; Report = expired ),
    (   Report = standing(Event, Bound, Counts, Values)
    ->  nb_setarg(4, Ranks, Bound-Counts),
        nb_setarg(5, Ranks, Values)
    ;   Report == expired
    ->  Event = expired
    ;   Report == unsolvable
    ->  Event = finished
    ;   Event = suspended
    ).

ranks_standing(ranks(_, _, _, Bound-Counts, _), Bound, Counts).

ranks_values(ranks(_, Shown, _, _, Solution), Operands, Values) :-
    pairs_keys_values(Pairs, Shown, Solution),
    ord_list_to_assoc(Pairs, Assoc),
    maplist(operand_value(Assoc), Operands, Values).

operand_value(Assoc, Operand, Value) :-
    ( compound(Operand) -> get_assoc(Operand, Assoc, Value) ; Value = Operand ).

%!  stop_ranks(+Ranks) is det.

stop_ranks(ranks(Launch, _, _, _, _)) :-
    end_launch(Launch).

%!  counting_commission(+Phase, +Learning, +Seed:integer, -Files:list, -Bytes:string) is semidet.
%
%   Bytes ask for the number of solutions of a phase, as in search/2, and need the compiled
%   indexicals in Files. Fails if the model cannot be sent, or leaves nothing to search.

counting_commission(phase(Vars, Variable, Branching), Learning, Seed, Files, Bytes) :-
    term_variables(Vars, Open),
    Open \== [],
    component_model(Open, _, Model, Numbered),
    maplist(var_degree, Open, Degrees),
    heap_room(Room),
    SmallSeed is Seed mod (1 << 60),
    Goal = goal(satisfy, Numbered, [phase(Numbered, Variable, Branching)], false, []),
    Purpose = counting(SmallSeed, Room, Learning, Degrees),
    call_cleanup(commission(Model, Goal, Purpose, Files, Bytes), free_model(Model)).

%!  count_on_ranks(+Words:list, +Files:list, +Bytes:string, :OnEffort, -Count:nonneg) is det.
%
%   Count answers a counting commission. call(OnEffort, Nodes, Failures) is called now and then.

count_on_ranks(Words, Files, Bytes, OnEffort, Count) :-
    setup_call_cleanup(launch(Words, Files, Bytes, Launch),
                       await_count(Launch, OnEffort, Count),
                       end_launch(Launch)).

await_count(Launch, OnEffort, Count) :-
    repeat,
    report(Launch, Report),
    (   Report = effort(Nodes, Failures)
    ->  call(OnEffort, Nodes, Failures),
        fail
    ;   Report == unsolvable
    ->  Total = 0
    ;   Report = counted(Total)
    ),
    !,
    Count = Total.
