% A program with its own rules and indexicals, and a use of each part that loads on demand.
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [with_engine/2]).
:- use_module(library(propdsl/globals), [maximum/2]).
:- use_module(library(propdsl/indexicals), [use_indexicals/1]).
:- use_module(library(propdsl/rules), [use_rules/1]).
:- use_module(library(propdsl/solve), [fd_count/3, fd_solve/3]).
:- initialization(main, main).

:- use_rules(distance).
:- use_indexicals(landing).

main :-
    forall(result(Result), ( print(Result), nl )).

result(compiled(X)) :- X + 1 #= 3.
result(rule(X)) :- X #= batches(30, 8).
result(rule_at_run_time(X)) :- Goal = ( X #= distance(3, 10) ), call(Goal).
result(indexical(X)) :- X in 4..7, separated([X, 5], 2).
result(reified_indexical(B)) :- separated([4, 5], 2) #<==> B.
result(library_indexical(X)) :- maximum([3, 8, 1], X).
result(engine(X)) :- with_engine(heap_var, ( X in 0..9, X * X #= 49 )).
result(described_engine(X)) :-
    with_engine(text('A: true; A as queue(wone) of {each prop as list(for)}'),
                ( [X, Y] ins 2..9, X * Y #= 9, label([X]) )).
result(rules_read_at_run_time(X)) :-
    tmp_file_stream(text, File, Out),
    format(Out, ':- rules(parsing).~nm(twice(X)) => [g(R #= 2 * X)].~n', []),
    close(Out),
    use_rules(File),
    call(#=, X, twice(distance(1, 5))).
result(optimum(X)) :- X in 1..9, X mod 4 #= 3, once(labeling([max(X)], [X])).
result(solved(X)) :-
    [X, Y] ins 0..9,
    separated([X, Y], 3),
    X #< Y,
    fd_solve([X, Y], [maximize(X), threads(2)], optimal).
result(counted(Count)) :- X in 1..9, X #\= 4, fd_count([X], [], Count).
result(residual(Count)) :- X #> Y, copy_term(X-Y, _, Goals), length(Goals, Count).
