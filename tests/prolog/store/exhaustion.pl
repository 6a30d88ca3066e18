:- module(test_exhaustion_probes,
          [ fail_each_allocation/1,     % +Allocator
            exhaust_memory/0
          ]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [fd_name/2, fd_named/2, with_engine/2]).
:- use_module(library(propdsl/globals)).
:- use_module(library(propdsl/store/handle), [renew_store/0]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(prolog_propagators).

/** <module> Running out of memory, in a process of its own
*/

:- dynamic fail_allocation_after/1, allocation_has_failed/0.

% problem(?Name, +Vars, -Goal): Goal constrains four variables in 1..4.

problem(linear, [A, B, C, D], ( A + 2*B #= C + D, A #\= B, C #=< D, A #= C #\/ B #> D )).
problem(functions, [A, B, C, D], ( A * B #>= C ^ 2, abs(A - D) #\= 1, max(B, C) mod D #= A // 2 )).
problem(large_integers, [A, B, C, _],
        ( _ #= 3^50_000, Y #= A * 3^90 + B, X #= 2^70 * C, X #< Y )).
% Each operation on these allocates, so any of them may be the one that gives no result.
problem(huge_integers(Function), [A, B, C, D],
        ( [A, B, C, D] = [2, 3, _, 1], X #= 3^42_000 + Low, Low in 0..1, Y in 2..3, Z #= Function,
          Z #\= 0, Low = 1, Y = 3 )) :-
    member(Function, [ X * Y, X // Y, X mod Y + 1, X ^ Y, X >> Y, X xor Y, abs(X - Y), max(X, Y),
                       msb(X) + Y ]).
problem(holes, [A, B|_], ( X #= 5000 * A, X #\= 7000, Y #= X + B, Y #\= 10_001, fd_dom(Y, _) )).
problem(many_variables, [A|_], ( length(Vars, 700), maplist(#=<(A), Vars), maplist(#>(3), Vars) )).
problem(slow_convergence, [A|_], ( [X, Y] ins 0..1_000_000_000, X #< Y, A #= 1 #==> Y #< X )).
problem(copies, [A, B|_], ( A #< B, copy_term(A-B, B-C), copy_term(C, _, _) )).
problem(coroutines, [A, B, C, D], ( dif(A, B), at_most(C, D) )).
problem(distinct, Vars, ( all_different(Vars), all_distinct(Vars), all_different_bounds(Vars) )).
problem(graphs, Vars, ( circuit(Vars), length(Inverse, 4), inverse(Vars, Inverse) )).
problem(counting, Vars, ( global_cardinality(Vars, [1-_, 2-1, 3-_, 4-1]), nvalue(3, Vars) )).
problem(tables, [A, B, C, D],
        ( tuples_in([[A, B, C]], [[1, 2, 3], [2, 2, 4], [4, 1, 1]]), element(D, [A, B, 2], 2) )).
problem(automaton, Vars,
        automaton(Vars, [source(a), sink(b)], [arc(a, 1, a), arc(a, 2, b), arc(b, 4, b)])).
problem(scheduling, [A, B, C, D],
        ( serialized([A, B], [1, 2]), disjoint2([r(A, 1, B, 2), r(C, 2, D, 1)]),
          cumulative([task(B, 2, _, 1, _), task(C, 1, _, 2, _), task(D, 1, _, 1, _)], [limit(2)]) )).
problem(optimisation, [A, B, C, D], ( A #\= B, once(labeling([ff, max(A*B - C)], [A, B, C, D])) )).
problem(engine(Engine), [A, B, C, D],
        with_engine(Engine, ( fd_name([A, B], x), fd_named(sum, A + B #= C + D), A * C #\= D,
                              label([A, B]) ))) :-
    member(Engine, [prop, '7qd', heap_var_prio, native(var), native('7qd')]).

%!  fail_each_allocation(+Allocator:atom) is semidet.
%
%   Whichever allocation of a problem fails, it gives its solutions or a resource error, and then
%   the same variables give the solutions. Allocator is tests/c/failing_allocator.c, preloaded.

fail_each_allocation(Allocator) :-
    abolish(fail_allocation_after/1),
    abolish(allocation_has_failed/0),
    load_foreign_library(Allocator, install),
    forall(problem(Name, Vars, Goal),
           (   survives_each_failure(Vars, Goal)
           ->  true
           ;   format("~q~n", [Name])
           )).

survives_each_failure(Vars, Goal) :-
    Vars = [A, _, _, D],
    Vars ins 1..4,
    A + D #\= 8,
    findall(Vars, ( Goal, label(Vars) ), Solutions),
    Solutions = [_|_],
    survives_from(0, Vars, Goal, Solutions, Count),
    Count > 5.

survives_from(Index, Vars, Goal, Solutions, Count) :-
    findall(Outcome, once(survives(Index, Vars, Goal, Solutions, Outcome)), [Outcome]),
    (   Outcome == all_succeeded
    ->  Count = Index
    ;   Next is Index + 1,
        survives_from(Next, Vars, Goal, Solutions, Count)
    ).

survives(Index, Vars, Goal, Solutions, Outcome) :-
    renew_store,
    fail_allocation_after(Index),
    catch(( maplist(fd_size, Vars, _) -> findall(Vars, ( Goal, label(Vars) ), Found) ),
          error(resource_error(memory), _), true),
    ( allocation_has_failed -> Outcome = one_failed ; nonvar(Found), Outcome = all_succeeded ),
    Found = Solutions,
    findall(Vars, ( Goal, label(Vars) ), Solutions).

%!  exhaust_memory is semidet.
%
%   In a process whose memory is capped, each of several appetites ends in a resource error, after
%   which the store is as it was.

exhaust_memory :-
    [X, Y] ins 1..3,
    X #< Y,
    forall(appetite(X, Goal),
           ( catch(Goal, error(resource_error(Resource), _), true),
             nonvar(Resource),
             findall(X-Y, label([X, Y]), [1-2, 1-3, 2-3])
           )).

% Each level of the search saves the domains of all variables.
appetite(X, ( length(Vars, 6000), Vars ins 0..100_000, all_different([X|Vars]), label(Vars) )).
% Each variable keeps a bound of a megabyte.
appetite(X, ( length(Vars, 4000), Large is 2^8_000_000, Y #> X + Large, maplist(#<(Y), Vars) )).
% The Prolog stacks.
appetite(X, endless_chain(X)).

endless_chain(X) :-
    X #\= Y,
    endless_chain(Y),
    integer(X).
