:- module(test_bridge, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/store/handle), [renew_store/0]).
:- set_prolog_flag(propdsl_warn_mixing, false).
:- use_module(library(clpfd), []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, numlist/3, sum_list/2]).
:- use_module(library(thread), [first_solution/3]).
:- use_module(prolog_propagators).
:- use_module('../support/queens', [queens/2]).
:- use_module(transport).

/** <module> Constrained variables behave as Prolog variables do
*/

solutions(Vars, Solutions) :-
    findall(Vars, label(Vars), Solutions).

domains(Vars, Domains) :-
    maplist(fd_dom, Vars, Domains).

ordered(X, Y) :-
    [X, Y] ins 1..3,
    X #< Y.

differs_after_a_false_start(X, Y) :-
    \+ \+ ( length(Dropped, 8), maplist(#\=(X), Dropped) ),
    X #\= Y.

number_neighbour(_:Goal, Number, Next) :-
    ( Goal = (0 #\= Number) ; Goal = (Number #\= 0) ),
    !,
    Next is Number + 1.

:- begin_tests(backtracking).

test(each_branch_starts_afresh, Domains == [1..2, 8..9, 1..9]) :-
    X in 1..9,
    findall(Domain, ( ( X #< 3 ; X #> 7 ; true ), fd_dom(X, Domain) ), Domains).

test(a_failed_post_leaves_nothing, Solutions == [[1, 2], [1, 3], [2, 3]]) :-
    ordered(X, Y),
    \+ X + Y #= 6,
    solutions([X, Y], Solutions).

test(a_cut_keeps_what_was_posted, Domain == 4..9) :-
    X in 1..9,
    once(( member(N, [9, 3, 5]), X #> N )),
    fd_dom(X, Domain).

test(a_cut_search_is_undone_with_its_caller, Domains == [1..2, 2..3]) :-
    ordered(X, Y),
    \+ \+ once(label([X, Y])),
    domains([X, Y], Domains).

test(searches_nest_and_resume, Found == [1-2-[3], 1-3-[2], 2-3-[1]]) :-
    ordered(X, Y),
    findall(X-Y-Zs,
            ( label([X]), label([Y]), findall(Z, ( Z #= 6 - X - Y, label([Z]) ), Zs) ),
            Found).

% The log and the table are trees with 512 cells in a leaf, and a variable's goals are in chunks.
test(far_back, [forall(member(Count, [1, 3, 4, 9, 10, 511, 512, 513, 1100])), Sizes == [1, 2001]]) :-
    X in 0..2000,
    length(Others, Count),
    \+ \+ maplist(#<(X), Others),
    maplist(#=<(X), Others),
    copy_term(X-Others, Copy-Copies),
    maplist(=(0), Copies),
    maplist(fd_size, [Copy, X], Sizes).

% The counts lie on both sides of the ends of the chunks that hold a variable's goals.
test(goals_survive_backtracking_at_any_count,
     [forall(member(Count, [2, 3, 4, 9, 10, 21, 22, 33, 34, 129, 130, 600])), Copied == Numbers]) :-
    length(Others, Count),
    maplist(differs_after_a_false_start(X), Others),
    copy_term(X-Others, X1-Copied, Goals),
    numlist(1, Count, Numbers),
    X1 = 0,
    foldl(number_neighbour, Goals, 1, _).

:- end_tests(backtracking).

:- begin_tests(unification).

test(with_an_integer, Y == 3) :-
    ordered(X, Y),
    \+ X = 3,
    X = 2.

test(with_a_large_integer, Y =:= 2^100 + 1) :-
    Y #= X + 1,
    X is 2^100.

test(with_anything_else, [forall(member(Term, [a, 1.0, "1", f(1), [], [1], 1r2]))]) :-
    ordered(X, Y),
    catch(X = Term, error(type_error(integer, Culprit), _), true),
    Culprit == Term,
    domains([X, Y], [1..2, 2..3]).

test(with_each_other, Domain == 3..4\/6) :-
    X in 1..4\/6,
    Y in 3..9,
    X = Y,
    fd_dom(X, Domain).

test(aliasing_is_noticed,
     [forall(member(Goal, [X #\= Y, X #< Y, X #= Y + 1, all_different([X, _, Y])])), fail]) :-
    Goal,
    X = Y.

test(several_integers_at_once, Pairs == [1-2, 1-3, 2-3]) :-
    ordered(X, Y),
    findall(A-B, ( between(0, 4, A), between(0, 4, B), X-Y = A-B ), Pairs).

test(several_variables_at_once, Solutions == [[1, 2, 3]]) :-
    ordered(A, B),
    ordered(C, D),
    f(A, B, D) = f(X, C, Z),
    solutions([X, C, Z], Solutions).

test(a_ring_at_once, fail) :-
    ordered(A, B),
    ordered(C, D),
    f(A, B) = f(D, C).

test(with_the_occurs_check, X-Y == 2-3) :-
    ordered(X, Y),
    ordered(Z, W),
    unify_with_occurs_check(f(X, Y, Z), f(Z, W, 2)).

% The first hook discards the auxiliary variables of the goals that the second posts again.
test(while_goals_are_cancelled, Solutions == [[1, 0], [1, 1]]) :-
    length(Copy, 2),
    Copy ins 0..1,
    renew_store,
    [X, Y] ins 0..1,
    X #= 1 #\/ Y * Y #= X + 1,
    Copy = [_, Older],
    X-Y = 1-Older,
    solutions([X, Y], Solutions).

:- end_tests(unification).

:- begin_tests(copies).

test(a_copy_has_the_solutions,
     [forall(transport_way(Way)), Solutions == [[1, 2, 2], [1, 3, 3], [2, 3, 6]]]) :-
    ordered(X, Y),
    Z #= X * Y,
    transport(Way, [X, Y, Z], Copy),
    solutions(Copy, Solutions).

test(a_copy_is_independent, [forall(transport_way(Way)), Domains == [1..1, 2..3, 2..2, 3..3]]) :-
    ordered(X, Y),
    transport(Way, X-Y, A-B),
    X = 1,
    A = 2,
    domains([X, Y, A, B], Domains).

test(hidden_variables_come_along, [forall(transport_way(Way)), Domain == 1..2]) :-
    ordered(X, _),
    transport(Way, X, Copy),
    fd_dom(Copy, Domain).

test(a_copy_outlives_backtracking, Domains == [1..2, 8..9]) :-
    findall(X, ( X in 1..9, ( X #< 3 ; X #> 7 ) ), Copies),
    domains(Copies, Domains).

test(bagof_and_setof, Solutions == [[1, 2], [1, 3], [2, 3]]) :-
    bagof([X, Y], ordered(X, Y), [Vars]),
    setof(Vars, label(Vars), Solutions).

test(a_copy_knows_the_decisions_of_a_search, Domain == 1..2) :-
    [X, Y] ins 1..4,
    X #< 3 #<==> B,
    freeze(B, copy_term(X, Copy)),
    once(labeling([bisect], [X, Y])),
    fd_dom(Copy, Domain).

test(a_copy_knows_what_upto_in_left, Domains == [1..1, 2..3]) :-
    ordered(X, Y),
    once(labeling([upto_in], [X, Y])),
    copy_term([X, Y], Copy),
    domains(Copy, Domains).

test(copy_term_nat_drops_constraints, Copy == a) :-
    X in 1..3,
    copy_term_nat(X, Copy),
    Copy = a.

:- dynamic remembered/1.

test(assert_drops_constraints, [cleanup(retractall(remembered(_))), Domains == [inf..sup, 1..2]]) :-
    ordered(X, _),
    assertz(remembered(X)),
    remembered(Copy),
    domains([Copy, X], Domains).

test(a_global_variable_is_narrowed_and_restored, [cleanup(nb_delete(kept)), Domain == 1..2]) :-
    \+ \+ ( ordered(X, _), nb_setval(kept, X) ),
    \+ \+ ( nb_getval(kept, First), First #> 1, First == 2 ),
    nb_getval(kept, Second),
    fd_dom(Second, Domain).

test(a_ball_keeps_what_the_catcher_undoes, Domains == [1..9, 6..9]) :-
    X in 1..9,
    catch(( X #> 5, throw(ball(X)) ), ball(Copy), true),
    domains([X, Copy], Domains).

test(a_ball_from_inside_a_search, Solutions == [[1, 2], [1, 3], [2, 3]]) :-
    ordered(X, Y),
    catch(( freeze(X, throw(ball(Y))), label([X, Y]) ), ball(Copy), true),
    fd_dom(Copy, 2..3),
    solutions([X, Y], Solutions).

:- end_tests(copies).

:- begin_tests(errors).

mistake(X, _, X #= a).
mistake(X, Y, X * X + Y #= 2.5).
mistake(X, Y, X #> 1 #\/ Y #= f(1)).
mistake(X, Y, [X, Y, a] ins 2..2).
mistake(X, _, X in 2.._).
mistake(X, Y, sum([X, Y], #=, _ + a)).
mistake(X, Y, all_distinct([X, Y|_])).
mistake(X, Y, label([X, Y, _])).
mistake(X, Y, labeling([ff, ffc], [X, Y])).
mistake(X, Y, ( X #= 2, _ #= Y^7^7^7^7 )).
mistake(X, Y, ( Sum = X + Sum, Y #= Sum )).
mistake(X, Y, f(X, Y) = f(2, a)).

test(the_store_is_as_it_was,
     [forall(mistake(X, Y, Goal)), Solutions == [[1, 2], [1, 3], [2, 3]]]) :-
    ordered(X, Y),
    copy_term(X-Y, _, Before),
    catch(Goal, error(Error, _), true),
    nonvar(Error),
    copy_term(X-Y, _, After),
    Before =@= After,
    solutions([X, Y], Solutions).

:- end_tests(errors).

:- begin_tests(coroutines).

test(freeze_wakes_on_propagation, Seen == 3) :-
    ordered(X, Y),
    freeze(Y, Seen = Y),
    X #> 1.

test(a_woken_goal_sees_all_that_was_fixed, Seen == 2-3) :-
    ordered(X, Y),
    freeze(X, copy_term_nat(X-Y, Seen)),
    X + Y #= 5.

test(a_woken_goal_may_post_and_leave_choices, Zs == [4, 5]) :-
    ordered(X, Y),
    freeze(X, ( Z #> Y, Z #< 6, label([Z]) )),
    findall(Z, X #= 2, Zs).

% Were the frozen goal to wait for a solution, there would be 10^18 to try.
test(a_woken_goal_prunes_the_search, First == 9) :-
    length(Rest, 18),
    [First|Rest] ins 0..9,
    freeze(First, First > 8),
    once(label([First|Rest])).

test(when_sees_aliasing, Seen == yes) :-
    when(?=(X, Y), Seen = yes),
    X #= Y + Z,
    Z = 0.

test(dif_in_a_search, Solutions == [[1, 2], [2, 1]]) :-
    dif(X, Y),
    [X, Y] ins 1..2,
    solutions([X, Y], Solutions).

test(a_frozen_variable_takes_over_the_domain, Seen == 2) :-
    freeze(Older, Seen = Older),
    ordered(X, Y),
    X = Older,
    Y #< 4,
    Older #> 1.

test(long_lists_are_labeled_in_order, Lasts == [[0, 1], [1, 0], [1, 1]]) :-
    length(Zeros, 600),
    Zeros ins 0..1,
    maplist([Z]>>freeze(Z, Z =:= 0), Zeros),
    [X, Y] ins 0..1,
    X + Y #> 0,
    append(Zeros, [X, Y], Vars),
    findall([X, Y], label(Vars), Lasts).

:- end_tests(coroutines).

:- table path_cost/2.

path_cost(0, 0).
path_cost(Steps, Cost) :-
    path_cost(Before, Earlier),
    [Steps, Step] ins 1..3,
    Steps #= Before + 1,
    Cost #= Earlier + Step,
    Step #\= 2,
    label([Step]).

:- begin_tests(other_libraries).

test(tabling, Costs-Domain == [3, 5, 7, 9]-(1..2)) :-
    ordered(X, _),
    setof(Cost, Steps^( path_cost(Steps, Cost), Steps == 3 ), Costs),
    fd_dom(X, Domain).

test(shift_and_reset, Y == 3) :-
    reset(( ordered(X, Y), shift(X), X #> 1 ), Ball, Continuation),
    fd_dom(Ball, 1..2),
    call(Continuation).

test(shared_with_clpfd,
     [forall(member(Library, [propdsl, clpfd])), Solutions == [[1, 3], [2, 2]]]) :-
    [X, Y] ins 1..3,
    clpfd:([X, Y] ins 0..9),
    X #=< Y,
    clpfd:(X + Y #= 4),
    findall([X, Y], Library:label([X, Y]), Solutions).

:- end_tests(other_libraries).

:- begin_tests(stacks).

churn :-
    numlist(1, 50_000, Numbers),
    sum_list(Numbers, _),
    garbage_collect,
    garbage_collect_atoms,
    trim_stacks.

test(collected_and_shifted_between_solutions, Solutions == [[1, 2], [1, 3], [2, 3]]) :-
    ordered(X, Y),
    churn,
    findall([X, Y], ( label([X, Y]), churn ), Solutions).

test(renewed_between_solutions, Solutions == [[1, 2], [1, 3], [2, 3]]) :-
    ordered(X, Y),
    findall([X, Y], ( label([X]), renew_store, churn, label([Y]) ), Solutions).

test(an_old_store_comes_back, Domains == [1..2, 2..3]) :-
    ordered(X, Y),
    \+ \+ ( renew_store, X #> 1, Y == 3, churn ),
    domains([X, Y], Domains).

:- end_tests(stacks).

count_queens(Size, Count) :-
    queens(Size, Queens),
    aggregate_all(count, labeling([ff], Queens), Count).

solve_messages(Queue, Reply) :-
    thread_get_message(Queue, Message),
    (   Message = solve(Vars)
    ->  solutions(Vars, Solutions),
        thread_send_message(Reply, Solutions),
        solve_messages(Queue, Reply)
    ;   true
    ).

:- begin_tests(threads).

test(eight_at_once) :-
    length(Threads, 8),
    maplist(thread_create(forall(between(1, 5, _), count_queens(8, 92))), Threads),
    maplist(thread_join, Threads).

test(through_a_message_queue, Answers == [[[1, 2]], [[1, 2], [1, 3], [2, 3]]]) :-
    maplist(message_queue_create, [Queue, Reply]),
    thread_create(solve_messages(Queue, Reply), Thread),
    ordered(X, Y),
    forall(( Y #< 3 ; true ), thread_send_message(Queue, solve([X, Y]))),
    thread_send_message(Queue, stop),
    thread_join(Thread),
    length(Answers, 2),
    maplist(thread_get_message(Reply), Answers).

test(answers_of_other_threads_are_constrained, Solutions == [[1, 2], [1, 3], [2, 3]]) :-
    first_solution(X-Y, [ordered(X, Y), ordered(X, Y)], []),
    solutions([X, Y], Solutions).

test(engines_search_in_turn, Answers == [1-2, 1-2, 1-3, 1-3, 2-3, 2-3]) :-
    ordered(X, Y),
    maplist(engine_create(X-Y, label([X, Y])), [A, B]),
    maplist(engine_next, [A, B, B, A, A, B], Answers),
    maplist(engine_destroy, [A, B]).

test(an_engine_goes_on_in_another_thread, Last == 2-3) :-
    engine_create(X-Y, ( ordered(X, Y), label([X, Y]) ), Engine),
    engine_next(Engine, 1-2),
    thread_create(engine_next(Engine, 1-3), Thread),
    thread_join(Thread),
    engine_next(Engine, Last),
    engine_destroy(Engine).

:- end_tests(threads).

:- multifile propdsl:run_propagator/2.

% The example of clpfd's manual.
propdsl:run_propagator(oneground(X, Y, Z), State) :-
    (   ( integer(X) ; integer(Y) )
    ->  propdsl:kill(State),
        Z = 1
    ;   true
    ).
propdsl:run_propagator(counted(Counter), _) :-
    arg(1, Counter, Runs),
    More is Runs + 1,
    setarg(1, Counter, More).
propdsl:run_propagator(once_only(Counter), State) :-
    propdsl:kill(State),
    propdsl:run_propagator(counted(Counter), _).
propdsl:run_propagator(climbing(X), _) :-
    fd_inf(X, Least),
    X #> Least.
propdsl:run_propagator(throwing(X), _) :-
    ( X == 2 -> throw(two) ; true ).

:- begin_tests(prolog_propagators).

test(woken_by_binding, Z == 1) :-
    prolog_constraint(oneground(X, Y, Z), [X, Y]),
    var(Z),
    Y = 5.

test(woken_by_each_kind_of_change,
     [forall(member(Goal, [X #> 1, X #< 9, X #\= 5, X = 3, X + Y #< 4, label([X])]))]) :-
    [X, Y] ins 1..9,
    Counter = runs(_),
    setarg(1, Counter, 0),
    prolog_constraint(counted(Counter), [X]),
    once(Goal),
    arg(1, Counter, 2).

test(a_killed_one_sleeps, Counter == runs(1)) :-
    duplicate_term(runs(0), Counter),
    prolog_constraint(once_only(Counter), [X]),
    X #> 1,
    X = 5.

test(mixed_with_those_in_c, Domains == [1..7, 1..7, 2..8, 2..8]) :-
    [A, B, C, D] ins 1..9,
    at_most(A, B),
    B #< C,
    at_most(C, D),
    D #< 9,
    domains([A, B, C, D], Domains).

test(prunes_inside_a_search, Solutions == [[2, 2], [1, 2], [1, 1]]) :-
    [X, Y] ins 1..2,
    at_most(X, Y),
    findall([X, Y], labeling([down], [X, Y]), Solutions).

test(follows_aliasing, Domain == 1..3) :-
    Older in 1..9,
    [X, Y] ins 1..9,
    at_most(X, Y),
    Y = Older,
    Older #< 4,
    fd_dom(X, Domain).

test(copied, [forall(transport_way(Way)), Domain == 1..3]) :-
    [X, Y] ins 1..9,
    at_most(X, Y),
    transport(Way, X-Y, A-B),
    B #< 4,
    fd_dom(A, Domain).

test(shown_once, Shown = [_]) :-
    at_most(X, Y),
    copy_term([X, Y], _, Goals),
    findall(Goal, ( member(Goal, Goals), Goal = _:at_most(_, _) ), Shown).

test(reaches_its_own_fixpoint, fail) :-
    X in 0..1000,
    prolog_constraint(climbing(X), [X]).

test(ends_on_an_infinite_domain, Size == sup) :-
    X in 0..sup,
    prolog_constraint(climbing(X), [X]),
    fd_size(X, Size).

test(may_throw, Domain == 1..3) :-
    X in 1..3,
    prolog_constraint(throwing(X), [X]),
    catch(forall(label([X]), true), Ball, true),
    Ball == two,
    fd_dom(X, Domain).

:- end_tests(prolog_propagators).
