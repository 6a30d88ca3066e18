:- module(test_sandbox, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [member/2]).
:- use_module(library(sandbox), [safe_call/1, safe_goal/1]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/diagnose)).
:- use_module(library(propdsl/engine)).
:- use_module(library(propdsl/globals)).
:- use_module(library(propdsl/indexicals)).
:- use_module(library(propdsl/reif)).
:- use_module(library(propdsl/rules)).
:- use_module(library(propdsl/solve)).
:- use_module(sessions).
:- use_module('../support/programs').

%   outcome(+Goal, -Outcome) uses a thread of its own, since the sandbox may mark the thread.

outcome(Goal, Outcome) :-
    thread_create(Goal, Thread),
    thread_join(Thread, Status),
    (   Status = exception(error(permission_error(call, sandboxed, _), _))
    ->  Outcome = refused
    ;   Outcome = Status
    ).

constraint(Goal) :-
    member(Library, [propdsl, propdsl_globals, propdsl_reif]),
    module_property(Library, exports(Exports)),
    member(Name/Arity, Exports),
    functor(Goal, Name, Arity).

compiled(X, Y) :-
    X in 1..5,
    Y #= 2*X + 1,
    Y #> 9 #\/ Y #< 0.

allowed(compiled(_, 11)).
allowed(( X in 1..3, labeling([ff, max(X), engine(prop)], [X]), X == 3 )).
allowed(( member(Option, [ff]), X in 1..3, labeling([Option], [X]) )).
allowed(( Engine = text("All: true; All as queue(one) of {each prop as list(for)}"),
          with_engine(Engine, _ #< _) )).
allowed(( X in 1..3, fd_solve([X], [maximize(X), threads(1), on_solution(X > 0)], optimal) )).
allowed(( X in 1..3, Options = [on_solution(compiled(_, _))], fd_solve([X], Options, feasible) )).
allowed(( X in 1..3, fd_count([X], [ff], 3) )).
allowed(( X in 1..3, fd_conflict([large-(X #> 3)], [X], [_]), fd_tighten([X]) )).
allowed(( Items = [compiled(X, _), X #< 0], fd_relax(Items, [X], [_]) )).
allowed(fd_named(first, _ #< _)).
allowed(indexical(maximum([1, 2], 2), [])).
allowed(( set_prolog_flag(clpfd_monotonic, true), #(_) #= 1 )).

forbidden(labeling([engine(file(mine))], [])).
forbidden(labeling([threads(2)], [])).
forbidden(( Options = [engine(file(mine))], labeling(Options, []) )).
forbidden(( member(Count, [2]), labeling([ff, threads(Count)], []) )).
forbidden(fd_solve([], [threads(2)], _)).
forbidden(fd_solve([], [launcher([true])], _)).
forbidden(fd_solve([], [on_solution(getenv('HOME', _))], _)).
forbidden(( Goal = getenv('HOME', _), fd_solve([], [on_solution(Goal)], _) )).
forbidden(fd_count([], [engine(file(mine))], _)).
forbidden(( Options = [launcher([true])], fd_count([], Options, _) )).
forbidden(fd_conflict([home-getenv('HOME', _)], [], _)).
forbidden(( Items = [getenv('HOME', _)], fd_relax(Items, [], _) )).
forbidden(with_engine(file(mine), true)).
forbidden(( member(Engine, [file(mine)]), with_engine(Engine, true) )).
forbidden(( Rest = [file(mine)], compare_engines([prop|Rest], true) )).
forbidden(with_engine(prop, getenv('HOME', _))).
forbidden(fd_named(first, getenv('HOME', _))).
forbidden(tune_engine(getenv('HOME', _), [], _)).
forbidden(engine_dot(prop, true, user_output)).
forbidden(use_rules(mine)).
forbidden(shadowed_rules(mine, _)).
forbidden(use_indexicals(mine)).
forbidden(check_indexicals(mine)).
forbidden(compile_indexicals(mine, c, 'mine.c')).
forbidden(set_prolog_flag(propdsl_heap_limit, 0)).
forbidden(set_prolog_flag(propdsl_sandboxed, false)).
forbidden(propdsl_store:post([])).

:- begin_tests(sandbox).

test(every_constraint_is_safe, Outcome == true) :-
    outcome(forall(constraint(Goal), safe_goal(Goal)), Outcome).

test(allowed, [forall(allowed(Goal)), Outcome == true]) :-
    outcome(safe_call(Goal), Outcome).

test(forbidden, [forall(forbidden(Goal)), Outcome == refused]) :-
    outcome(safe_call(Goal), Outcome).

test(a_compiled_indexical_is_safe, Outcome == true) :-
    project_path('dsl/indexicals/order.idx', File),
    use_indexicals(test_sandbox_order:File),
    outcome(safe_call(test_sandbox_order:increasing([1, _, 1])),
            Outcome).

test(a_goal_whose_options_are_plain_leaves_the_thread_unmarked, Outcome == true) :-
    outcome(( safe_goal(labeling([ff, min(_)], _)), current_prolog_flag(propdsl_sandboxed, false) ),
            Outcome).

test(the_library_loads_no_sandbox, Output == "") :-
    session([], [ '-g', 'use_module(library(propdsl)), labeling([ff], [])',
                  '-g', '\\+ module_property(sandbox, file(_))',
                  '-g', '\\+ module_property(propdsl_sandbox_policy, file(_))' ],
            Output).

:- end_tests(sandbox).
