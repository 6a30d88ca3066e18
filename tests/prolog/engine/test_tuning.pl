:- module(test_tuning, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [last/2, member/2, reverse/2]).
:- use_module(library(random), [random_between/3, random_permutation/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine)).
:- use_module(library(propdsl/engine/candidates)).
:- use_module(library(propdsl/engine/description), [read_engine/3]).
:- use_module(library(propdsl/engine/trial)).
:- use_module(library(time), [call_with_time_limit/2, current_alarm/4]).
:- use_module(engine_runs).
:- use_module('../flatzinc/flatzinc').
:- use_module('../support/queens').
:- use_module('../support/seeds').

/** <module> tune_engine/3, and the sweeps of the default engine

Engines are compared by their propagations, which do not depend on the machine.
*/

% Tasks in a row, each before some later ones. Shuffle reorders the precedences.
precedences(Count, Shuffle, Starts) :-
    length(Starts, Count),
    Starts ins 0..1_000_000,
    fd_name(Starts, start),
    Tasks =.. [tasks|Starts],
    findall(I-J,
            ( between(1, Count, I), member(Step, [1, 5, 17]), J is I + Step, J =< Count ),
            Edges),
    call(Shuffle, Edges, Shuffled),
    maplist(precedence(Tasks), Shuffled).

precedence(Tasks, I-J) :-
    arg(I, Tasks, Before),
    arg(J, Tasks, After),
    Duration in 2..9,
    Before + Duration #=< After.

delays(Count, Shuffle) :-
    precedences(Count, Shuffle, [First|_]),
    forall(between(1, 20, Delay), First #>= 1000 * Delay).

shuffled_delays :-
    set_random(seed(1)),
    delays(150, random_permutation).

propagations(Engine, Goal, Count) :-
    fd_statistics(propagations, Before),
    \+ \+ with_engine(Engine, Goal),
    fd_statistics(propagations, After),
    Count is After - Before.

two_names :-
    [X, Y, Z] ins 1..5,
    fd_name([X, Y], 'a "b" \\'),
    fd_named(order, X #< Y),
    all_distinct([X, Y, Z]).

far(limits(100, Deadline)) :-
    get_time(Now),
    Deadline is Now + 100.

% The first alternative closes a cycle, and fails in the middle of a long propagation.
bounds_after_delay(Engine, Delay, Bounds) :-
    set_random(seed(Delay)),
    with_engine(Engine,
                (   precedences(200, random_permutation, Starts),
                    Starts = [First|_], last(Starts, Last),
                    ( Last #=< First + 397 ; First #>= Delay ; Last #=< Delay ),
                    maplist(fd_dom, Starts, Bounds)
                )).

:- begin_tests(tuning).

test(finds_a_sweep_that_with_engine_accepts, Warnings == []) :-
    tune_engine(shuffled_delays, [measure(propagations), time_limit(600), gain(Gain)], Engine),
    Engine = text(_),
    engine_warnings(propagations(Engine, shuffled_delays, Tuned), Warnings),
    propagations(default, shuffled_delays, Default),
    propagations(text("All: true; All as list(wfor) of {each var as list(for) key any.var.name}"),
                 shuffled_delays, Sweep),
    assertion(Tuned =< Sweep),
    assertion(abs(Gain - Default / Tuned) < 1.0e-6).

test(keeps_the_default_where_it_is_best, Engine-Gain == default-1.0) :-
    tune_engine(( queens(6, Qs), label(Qs), fail ),
                [measure(propagations), time_limit(600), gain(Gain), trials(Trials)], Engine),
    assertion(Trials = [text(_)-_|_]),
    forall(member(_-Ratio, Trials), assertion(Ratio > 1)).

test(counts_arcs_by_priority_and_name, Got == 5-[name(constraint, order, 2), Variables]) :-
    Variables = name(variable, 'a "b" \\', 4),
    far(Limits),
    take_census(( two_names, fail ), Limits, census([0, Binary, 0, 0, Quadratic, 0, 0], Names)),
    msort(Names, Sorted),
    Arcs is Binary + Quadratic,
    Got = Arcs-Sorted.

test(every_candidate_is_a_description_that_solves) :-
    far(Limits),
    take_census(two_names, Limits, Census),
    forall(( first_candidate(Census, First),
             ( Layers = First ; neighbour(Census, First, Layers) ),
             candidate_text(Layers, Text)
           ),
           (   read_engine(text(Text), _, []),
               engine_warnings(findall(Qs, with_engine(text(Text), ( queens(4, Qs), label(Qs) )),
                                       [[2, 4, 1, 3], [3, 1, 4, 2]]),
                               _)
           )).

test(tries_the_names_of_the_model, [forall(member(Test, ["in(\"order\")", "\\\"b\\\" \\\\"]))]) :-
    tune_engine(two_names, [measure(propagations), time_limit(600), trials(Trials)], _),
    once(( member(text(Text)-_, Trials), sub_string(Text, _, _, _, Test) )).

test(a_description_that_would_warn_is_void, Ending == void) :-
    far(Limits),
    run_trial(two_names, text("A: in(nobody); B: true; list(wone) of {A, B}"), Limits, Trial),
    get_dict(ending, Trial, Ending).

test(stops_an_endless_goal_and_leaves_no_alarm,
     [ forall(member(Goal, [ ( repeat, fail ), ( queens(30, Qs), label(Qs), fail ),
                             catch(( repeat, fail ), _, true) ])),
       Alarms == []
     ]) :-
    call_with_time_limit(60, tune_engine(Goal, [time_limit(0.2)], _)),
    findall(Id, current_alarm(_, propdsl_engine_trial:_, Id, _), Alarms).

test(binds_and_prints_nothing, Output-Domain == ""-(1..3)) :-
    X in 1..3,
    with_output_to(string(Output), tune_engine(( X #> 2, print(X) ), [time_limit(0.1)], _)),
    fd_dom(X, Domain).

test(passes_exceptions_on, throws(ball)) :-
    tune_engine(throw(ball), [], _).

test(bad_options,
     [ forall(member(Options-Error,
                     [ _-instantiation_error, [_]-instantiation_error,
                       [fast]-domain_error(tune_engine_option, fast),
                       [time_limit(0)]-domain_error(time_limit, 0),
                       [time_limit(a)]-type_error(number, a),
                       [measure(nodes)]-domain_error(measure, nodes) ])),
       throws(error(Error, _))
     ]) :-
    tune_engine(true, Options, _).

test(the_flag_reports_and_then_solves) :-
    flatzinc_output("var 1..3: x :: output_var; var 1..3: y; constraint int_lt(y, x);
                     solve minimize x;",
                    [tune(100)], Output),
    sub_string(Output, 0, _, _, "% "),
    once(sub_string(Output, _, _, 0, "\nx = 2;\n----------\n==========\n")).

test(the_default_sweeps_a_long_chain, [forall(member(Shuffle, [=, reverse]))]) :-
    propagations(default, delays(300, Shuffle), Default),
    propagations(prop, delays(300, Shuffle), Queue),
    assertion(Default < Queue / 2).

test(sweeps_reach_the_fixpoint_and_fail_cleanly) :-
    for_each_seed(3,
                  (   random_between(400, 4000, Delay),
                      findall(B, bounds_after_delay(default, Delay, B), Got),
                      Got = [_, _],
                      findall(B, bounds_after_delay(prop, Delay, B), Got)
                  )).

:- end_tests(tuning).
