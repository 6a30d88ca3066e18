:- module(propdsl_engine_trial,
          [ run_trial/4,                % :Goal, +Engine, +Limits, -Trial
            take_census/3               % :Goal, +Limits, -Census
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../search/search', [search_statistics/1]).
:- use_module('../support/foreign', [census_counts/3, start_census/1]).
:- use_module(choice, [call_quietly_with_engine/2, prepare_engine/3, would_warn/1]).
:- autoload(library(time), [alarm/4, current_alarm/4, remove_alarm/1]).

/** <module> One measured run of a goal under an engine

The goal is called once and undone, and what it writes to the current output is dropped. Limits is
limits(Allowance, Deadline): the seconds of this thread's CPU time that it may take, which other
work on the machine does not use up, and a time stamp.
*/

:- meta_predicate
    run_trial(0, +, +, -),
    take_census(0, +, -).

%!  run_trial(:Goal, +Engine, +Limits:compound, -Trial:dict) is det.
%
%   Trial has the `cputime`, `propagations` and `nodes` of the run, which includes reading the
%   description. Its `ending` is `finished`, `cut` by the allowance, or `void`: the deadline came,
%   or the description does not fit the model and would be warned about.

run_trial(Goal, Engine, Limits, Trial) :-
    search_statistics(Before),
    statistics(cputime, Start),
    prepare_engine(Engine, optimised, Prepared),
    call_within(Limits, call_quietly_with_engine(Prepared, Goal), Ended),
    statistics(cputime, End),
    search_statistics(After),
    Seconds is End - Start,
    growth(propagations, Before, After, Propagations),
    growth(nodes, Before, After, Nodes),
    ( would_warn(Prepared) -> Ending = void ; Ending = Ended ),
    Trial = trial{ending: Ending, cputime: Seconds, propagations: Propagations, nodes: Nodes}.

growth(Key, Before, After, Growth) :-
    memberchk(Key-Old, Before),
    memberchk(Key-New, After),
    Growth is New - Old.

%!  take_census(:Goal, +Limits:compound, -Census:compound) is det.
%
%   Census is census(ByPriority, Names) for the arcs that Goal makes within Limits. ByPriority has
%   their number for each priority, and Names has name(Owner, Name, Arcs), where Owner is
%   `variable` or `constraint`.

take_census(Goal, Limits, census(ByPriority, Names)) :-
    prepare_engine(text("All: true; All as list(wfor) of {each var as list(for) key any.var.name}"),
                   optimised, Prepared),
    arg(1, Prepared, Compiled),
    start_census(Compiled),
    call_within(Limits, call_quietly_with_engine(Prepared, Goal), _),
    census_counts(Compiled, ByPriority, Names).

%   The clocks decide the ending, since Goal may have caught the ball that stops it.

call_within(limits(Allowance, Deadline), Goal, Ending) :-
    statistics(cputime, Start),
    CpuLimit is Start + Allowance,
    Watch = watch(CpuLimit, Deadline),
    catch(setup_call_cleanup(set_alarm(Watch), \+ \+ ignore(silently(Goal)), remove_alarms(Watch)),
          time_limit_exceeded(Watch),
          true),
    seconds_left(Watch, Cpu, Wall),
    (   Cpu =< 0  -> Ending = cut
    ;   Wall =< 0 -> Ending = void
    ;   Ending = finished
    ).

seconds_left(watch(CpuLimit, Deadline), Cpu, Wall) :-
    statistics(cputime, Used),
    get_time(Now),
    Cpu is CpuLimit - Used,
    Wall is Deadline - Now.

set_alarm(Watch) :-
    seconds_left(Watch, Cpu, Wall),
    Delay is max(0.001, min(Cpu, Wall)),
    alarm(Delay, ring(Watch), _, []).

:- public ring/1.

ring(Watch) :-
    seconds_left(Watch, Cpu, Wall),
    (   min(Cpu, Wall) =< 0
    ->  throw(time_limit_exceeded(Watch))
    ;   set_alarm(Watch)
    ).

remove_alarms(Watch) :-
    findall(Alarm, current_alarm(_, ring(Watch), Alarm, _), Alarms),
    forall(member(Alarm, Alarms), remove_alarm(Alarm)).

silently(Goal) :-
    current_output(Output),
    setup_call_cleanup(( open_null_stream(Null), set_output(Null) ),
                       once(Goal),
                       ( set_output(Output), close(Null) )).
