:- module(test_threads, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/solve), [fd_count/3]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(solution_sequences), [call_nth/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(random_searches).
:- use_module('../support/programs').
:- use_module('../support/seeds').

/** <module> labeling/2 and fd_count/3 on several threads
*/

permutations(Size, Vars) :-
    length(Vars, Size),
    Vars ins 1..Size,
    all_different(Vars).

% The threads of this process that Prolog does not know, where the system tells.
workers(Count) :-
    (   exists_directory('/proc/self/task')
    ->  directory_files('/proc/self/task', Entries),
        length(Entries, Length),
        aggregate_all(count, thread_property(_, system_thread_id(_)), Known),
        Count is Length - 2 - Known
    ;   Count = 0
    ).

% The system may still list a thread just after it is joined.
leaves_no_worker(Goal) :-
    catch(call_with_time_limit(0.001, sleep(1)), time_limit_exceeded, true),
    workers(Before),
    call(Goal),
    between(1, 200, _),
    workers(After),
    ( After =< Before -> ! ; sleep(0.005), fail ).

:- begin_tests(search_threads).

test(random_programs_keep_their_answers) :-
    for_each_seed(150, keeps_its_answers([ [threads(3)]-[], [threads(3)]-[grain(0)],
                                           [threads(8)]-[grain(0)],
                                           [threads(3), learning(always)]-[grain(0)] ])).

test(many_solutions_keep_their_order,
     [ forall(member(Options, [[], [down, bisect], [ff], [max, middle, enum]])),
       Found == Expected
     ]) :-
    permutations(7, Vars),
    findall(Vars, labeling(Options, Vars), Expected),
    findall(Vars, label_with([grain(5000)], [threads(3)|Options], Vars), Found).

test(wide_domains_keep_their_order_and_count,
     [ forall(( member(Options, [[], [down], [enum], [down, bisect], [ff], [learning(always)]]),
                member(Grain, [0, 2000]) )),
       Found-Count == Expected-Length
     ]) :-
    Vars = [A, B, C],
    Vars ins -60..60\/90..140,
    A*A + B*B #= C*C,
    A #\= 0,
    findall(Vars, labeling(Options, Vars), Expected),
    length(Expected, Length),
    findall(Vars, label_with([grain(Grain)], [threads(3)|Options], Vars), Found),
    fd_count(Vars, [threads(3)|Options], Count).

test(choices_by_past_failures_keep_the_solutions,
     [forall(member(Options, [[dom_w_deg], [ff, restart(luby, 1)]])), Found == Expected]) :-
    permutations(5, Vars),
    findall(Vars, label(Vars), Expected),
    findall(Vars, label_with([grain(0)], [threads(3)|Options], Vars), Unordered),
    msort(Unordered, Found).

% A model's sum has its repeated variable merged, and prunes more than the store's.
test(the_order_is_the_callers_where_the_workers_prune_more, Found == Expected) :-
    Vars = [A, B, C, D, E, F],
    Vars ins 0..5,
    A + B + C + D + E + F #=< 7,
    E = F,
    findall(Vars, labeling([ff], Vars), Expected),
    findall(Vars, label_with([grain(0)], [ff, threads(3)], Vars), Found).

test(a_solution_may_be_constrained_further, all(X-Y-Z == [0-0-1, 0-1-2, 1-0-2, 1-1-3])) :-
    [X, Y] ins 0..1,
    labeling([threads(2)], [X, Y]),
    Z #= X + Y + 1.

test(large_counts_add_up, Count =:= 720 * 10^40) :-
    permutations(6, Vars),
    length(Free, 4),
    Free ins 1..10000000000,
    append(Vars, Free, All),
    fd_count(All, [threads(3)], Count).

test(what_a_model_cannot_hold_runs_on_one_thread,
     [forall(member(Kind, [large, frozen])), Found == Expected]) :-
    permutations(4, Vars),
    Vars = [X, Y|_],
    (   Kind == large
    ->  X * 2^70 #\= Y * 2^71
    ;   thread_self(Me),
        freeze(Y, ( thread_self(Me), X < Y ))
    ),
    findall(Vars, label(Vars), Expected),
    findall(Vars, labeling([threads(3)], Vars), Found).

test(workers_run_while_a_search_is_open, true(During >= Before + 3)) :-
    permutations(20, Vars),
    workers(Before),
    (   exists_directory('/proc/self/task')
    ->  once(( labeling([threads(3)], Vars), workers(During) ))
    ;   During = 3
    ).

test(a_cut_stops_the_workers) :-
    permutations(20, Vars),
    leaves_no_worker(call_nth(labeling([threads(3)], Vars), 1000)).

test(an_exception_stops_the_workers) :-
    permutations(20, Vars),
    leaves_no_worker(catch(( labeling([ff, threads(3)], Vars), throw(stop) ), stop, true)).

test(a_time_limit_stops_the_workers,
     forall(member(Search, [labeling([threads(3)], Vars), fd_count(Vars, [threads(3)], _)]))) :-
    market_split(Vars),
    leaves_no_worker(catch(( call_with_time_limit(0.05, Search), fail ),
                           time_limit_exceeded,
                           true)).

test(halt_stops_the_workers, Status-Output == exit(0)-"1\n") :-
    swipl_arguments([ '-g', 'use_module(library(propdsl))',
                      '-g', 'length(Xs, 20), Xs ins 1..20, all_different(Xs), \c
                             labeling([threads(3)], Xs), Xs = [X|_], writeln(X), halt' ],
                    Arguments),
    run_program(path(swipl), Arguments, [], Status, Output).

% Each solution is a record of at least three words, and the threads may hold some 2^20 words.
test(workers_wait_for_a_slow_reader, true(Nodes < 2000000)) :-
    length(Vars, 3),
    Vars ins 1..1000000,
    nodes_during(once(( call_nth(labeling([threads(2)], Vars), N),
                        ( N == 1 -> sleep(0.5), fail ; N == 20000 ) )),
                 Nodes).

test(searches_may_nest, Count == 36) :-
    permutations(3, Xs),
    permutations(3, Ys),
    aggregate_all(count, ( labeling([threads(2)], Xs), labeling([ff, threads(2)], Ys) ), Count).

test(a_bad_number_is_named,
     [ forall(member(Count-Error, [ _-instantiation_error, a-type_error(integer, a),
                                    0-domain_error(between(1, 1024), 0) ])),
       error(Error)
     ]) :-
    labeling([threads(Count)], []).

:- end_tests(search_threads).
