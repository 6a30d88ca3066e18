:- module(test_convergence, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [fd_statistics/2, with_engine/2]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module('../support/seeds').

/** <module> Constraints on which bounds would close in by a few values at a time */

% A crawl through these domains would not end, so the limit need not be tight.
ends(Goal) :-
    call_with_time_limit(60, Goal).

% One for each lane.
vast(Vars) :-
    member(Power, [17, 30]),
    Most is 10 ^ Power,
    Vars ins 0..Most.

post_on_vast(Goal) :-
    term_variables(Goal, Vars),
    vast(Vars),
    ends(Goal).

% By a cycle of differences.
refuted(X * X #< X).
refuted(X #> abs(X)).
refuted(( Y #> 0, X * Y #= Z, Z #< X )).
refuted(X mod _ #> X).
refuted(_ mod Y #>= Y).
refuted(X >> _ #> X).
refuted(X << _ #< X).
refuted(( 2 * X #< 3 * Y, 3 * Y #< 2 * X )).
refuted(X // 2 * 2 #> X).
refuted(X div 7 * 7 + 6 #< X).
refuted(X div -7 * -7 #< X).
refuted(X rdiv 2 * 2 #> X).
refuted((X >> 1) << 1 #> X).
refuted(( Z #= max(X, Y), Z #> X, Z #> Y )).
refuted(( Z #= min(X, Y), Z #< X, Z #< Y )).
% By congruences.
refuted(( X #= 2 * _, X #= 2 * _ + 1 )).
refuted(( X mod 2 #= 0, (X + 1) mod 2 #= 0 )).
refuted(( X mod 4 #= 0, (X + 2) rem 8 #= 1 )).
refuted(( X mod 2 #= 1, Y mod 2 #= 0, X #= Y + 2 )).
refuted(( X mod 2 #= 1, X #= _ << 1 )).
refuted(( X /\ 1 #= 1, X /\ 3 #= 0 )).
refuted(( X \/ -4 #= -1, X mod 2 #= 0 )).
refuted(( lsb(X) #= 1, X mod 2 #= 1 )).

% No shortcut is known: crawls(Constraints, X, Y).
crawls(( X mod 10 #< 3, X mod 10 #> 5, Y #= 0 ), X, Y).
crawls(( X * X #= 2 * Y * Y, X #> 0 ), X, Y).
crawls(( popcount(X) #= 15, popcount(X + 0 * Y) #= 16 ), X, Y).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

% Three periodic constraints that hold for X = Witness.
planted(Witness, X, [First, Second, Third]) :-
    random_between(1_000_000_000_000, 2_000_000_000_000, Witness),
    maplist(planted_constraint(Witness, X), [First, Second, Third]).

planted_constraint(Witness, X, Constraint) :-
    random_between(2, 3000, M),
    random_between(-9, 9, K),
    random_member(Sign, [-1, 1]),
    N is Sign * M,
    random_member(V-Expression,
                  [ V-(V + K) mod N, V-(K - V) rem N, V-(V - V // N * N), V-(V - N * (V div N)),
                    V-(3 * V + K) mod N, V-(V /\ N), V-(V - (V >> 5) << 5), V-lsb(V + K),
                    V-(max(V, V + K) - V), V-(abs(K - V) - V), V-(V \/ -1024)
                  ]),
    copy_term(V-Expression, Witness-Ground),
    Value is Ground,
    V = X,
    Constraint = (Expression #= Value).

:- begin_tests(convergence).

test(is_refuted_in_few_steps, forall(refuted(Goal))) :-
    fd_statistics(propagations, Before),
    \+ post_on_vast(Goal),
    fd_statistics(propagations, After),
    assertion(After - Before < 100_000).

test(an_absolute_value_is_one_of_two, fail) :-
    X in -100_000_000_000_000_000..100_000_000_000_000_000,
    ends(( Y #= abs(X), Y #> X, Y + X #> 0 )).

test(is_refuted_on_infinite_domains,
     [ forall(member(Goal, [ X #> X * X, X #> abs(X), ( X #> 0, X #< Y, Y #< X ),
                             ( X #> 0, Y #> 0, X * Y #< X ), ( X #> 0, X #= 2 * Y, X #= 2 * _ + 1 ),
                             ( X #> 0, X mod 2 #= 0, (X + 1) mod 2 #= 0 ), ( X #> 0, 2 ^ X #< X )
                           ])),
       fail
     ]) :-
    ends(Goal).

test(ends_on_infinite_domains, forall(( refuted(Goal) ; crawls(Goal, _, _) ))) :-
    ends(ignore(Goal)).

test(remainders_of_sums_lead_to_the_least_solution, Least == 688013067647010847) :-
    X in 0..1_000_000_000_000_000_000,
    ends(( X mod 1000003 #= 5, (X + 7) mod 1000033 #= 9, (X + 1) mod 999983 #= 4 )),
    fd_inf(X, Least).

test(a_crawl_that_was_stopped_admits_no_solution, forall(crawls(Goal, X, Y))) :-
    [X, Y] ins 0..100_000_000_000_000_000,
    ends(Goal),
    forall(member(End, [fd_inf, fd_sup]),
           \+ ( call(End, X, X0), X = X0, call(End, Y, Y0), Y = Y0 )).

test(a_described_engine_stops_a_crawl, forall(member(Engine, [var, native('7qd')]))) :-
    with_engine(Engine, ( X in 0..100_000_000_000_000_000,
                          ends(( X mod 10 #< 3, X mod 10 #> 5 )),
                          fd_inf(X, Least),
                          X \= Least
                        )).

test(search_takes_up_a_crawl_that_was_stopped, X-Y == 1311738121-927538920) :-
    X in 1_311_000_000..2_000_000_000,
    Y in 0..2_000_000_000,
    ends(( X * X #= 2 * Y * Y + 1855077841, once(label([X, Y])) )).

test(shortcuts_keep_solutions) :-
    for_each_seed(25, ( planted(Witness, X, Constraints),
                        X in 0..4_000_000_000_000,
                        ends(maplist(call, Constraints)),
                        X = Witness
                      )).

test(a_long_chain_is_no_crawl, Least == 1999) :-
    length(Vars, 2000),
    Vars ins 0..1_000_000_000_000,
    chain(Vars, #>),
    copy_term(Vars, [First|_]),
    fd_inf(First, Least).

test(factorial_runs_backwards, N == 60) :-
    once(factorial(60, F)),
    ends(once(factorial(N, F))).

test(a_search_for_roots_can_be_interrupted, throws(time_limit_exceeded)) :-
    Power is 3 ^ 2_000_000 + 2,
    call_with_time_limit(0.05, ( X #> 1, Y #> 1, X ^ Y #= Power, label([Y]) )).

test(a_tower_of_powers_is_too_large, error(resource_error(_))) :-
    ends(( _ #= 7 ^ 7 ^ 7 ^ Y, Y = 7 )).

:- end_tests(convergence).
