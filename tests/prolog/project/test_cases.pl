:- module(test_cases, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2, numlist/3, same_length/2]).
:- use_module(library(thread), [concurrent_maplist/3]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(library(yall), [(>>)/4]).
:- use_module('../support/enumeration', [enumerated/4]).

/** <module> Cases that users reported

Each runs twice: called as at the toplevel, and after goal expansion as in a file.
*/

:- include(reported_cases).

% The time limit only turns a hang into a report.
outcome(Goal, Expected, Outcome) :-
    catch(call_with_time_limit(20, attempt(Expected, Goal, Outcome)),
          error(Formal, _),
          ( Expected = throws(General), subsumes_term(General, Formal)
          ->  Outcome = Expected
          ;   Outcome = throws(Formal)
          )).

attempt(solutions(Template, _), Goal, solutions(Template, List)) :-
    !,
    findall(Template, Goal, List).
attempt(_, Goal, Outcome) :-
    ( \+ Goal -> Outcome = fails ; Outcome = true ).

% The solver finds what enumeration finds, whether the domains are posted first or last.
agrees(Vars, Low..High, Formula) :-
    numlist(Low, High, Values),
    same_length(Vars, ValueLists),
    maplist(=(Values), ValueLists),
    enumerated(Vars, ValueLists, Formula, Solutions),
    findall(Vars, ( Vars ins Low..High, Formula, label(Vars) ), Solutions),
    findall(Vars, ( Formula, Vars ins Low..High, label(Vars) ), Solutions).

replay(Vars, Copy) :-
    copy_term(Vars, Copy, Goals),
    maplist(call, Goals),
    label(Copy).

leaves_nothing(Goal) :-
    call_residue_vars(Goal, Vars),
    copy_term(Vars, _, []).

% Defines a predicate by one clause, as if that were read from a file.
compiled(Clause0) :-
    copy_term(Clause0, Clause),
    Clause = (Head :- _),
    functor(Head, Name, Arity),
    functor(Any, Name, Arity),
    retractall(Any),
    in_this_module(expand_term(Clause, Expanded)),
    assertz(Expanded).

in_this_module(Goal) :-
    setup_call_cleanup('$set_source_module'(Old, test_cases), once(Goal),
                       '$set_source_module'(Old)).

:- meta_predicate on_copy(0).

on_copy(Goal) :-
    copy_term(Goal, Copy),
    call(Copy).

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), once(Goal), set_prolog_flag(Flag, Old)).

:- table stairs/2.

stairs(N, 1) :-
    N in 0..1.
stairs(N, Ways) :-
    N #> 1,
    A #= N - 1,
    B #= N - 2,
    stairs(A, U),
    stairs(B, V),
    Ways #= U + V.

% Q is -P once P is known.
mirror(P, Q) :-
    propdsl:make_propagator(mirror(P, Q), Propagator),
    propdsl:init_propagator(P, Propagator),
    propdsl:trigger_once(Propagator).

:- multifile propdsl:run_propagator/2.

propdsl:run_propagator(mirror(P, Q), State) :-
    (   integer(P)
    ->  propdsl:kill(State),
        P + Q #= 0
    ;   true
    ).

:- begin_tests(cases).

test(called, [forall(case(Name, _, _)), Outcome == Expected]) :-
    case(Name, Goal, Expected),
    outcome(Goal, Expected, Outcome).

test(compiled, [forall(case(Name, _, _)), Outcome == Expected]) :-
    case(Name, Goal, Expected),
    in_this_module(expand_goal(Goal, Expanded)),
    outcome(Expanded, Expected, Outcome).

:- end_tests(cases).
