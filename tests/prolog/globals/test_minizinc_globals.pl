:- module(test_minizinc_globals, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/globals)).
:- use_module(library(propdsl/solve), [fd_solve/3]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, member/2, numlist/3, sum_list/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2]).
:- use_module(global_trials).
:- use_module('../support/enumeration', [enumerated/4, holds/1, values_domain/2]).
:- use_module('../support/seeds').

/** <module> Global constraints that are known from MiniZinc's library, against enumeration
*/

% terms(+Count, +Pool, -Terms)//: constants, and new variables with their entries in the scope.
terms(Count, Pool, Terms) -->
    { length(Terms, Count) },
    foldl(term(Pool), Terms).

term(Pool, Term) -->
    (   { maybe(0.55) }
    ->  { random_member(Term, Pool) }
    ;   variable(3, Pool, Term)
    ).

variable(Most, Pool, X) -->
    { some_of(Most, Pool, Values) },
    [X-Values].

variables(Count, Most, Pool, Xs) -->
    { length(Xs, Count) },
    foldl(variable(Most, Pool), Xs).

starts(Count, Starts) -->
    { random_offset(Offset), range(Offset, 4, Times) },
    terms(Count, Times, Starts).

drawn(subcircuit(Successors, First)) -->
    { random_offset(First), random_between(0, 5, Count), Size is Count + 1,
      range(First, Size, Nodes)
    },
    variables(Count, 7, Nodes, Successors).
drawn(subcircuit([X, Y, X, Z])) -->
    variables(3, 5, [1, 2, 3, 4], [X, Y, Z]).
drawn(seq_precede_chain(Xs)) -->
    { random_between(0, 5, Count) },
    variables(Count, 5, [-1, 0, 1, 1, 2, 3, 4], Xs).
drawn(knapsack(Weights, Profits, Amounts, Weight, Profit)) -->
    { random_between(0, 3, Count), random_lists(2, Count, [0, 1, 2, 3], [Weights, Profits]) },
    variables(Count, 4, [-1, 0, 1, 2], Amounts),
    variables(2, 9, [0, 1, 2, 3, 4, 5, 6], [Weight, Profit]).
drawn(bin_packing_load(Loads, Bins, Sizes)) -->
    { random_between(0, 3, Count), random_list(Count, [0, 1, 2], Sizes) },
    variables(Count, 4, [0, 1, 2, 3], Bins),
    variables(2, 7, [0, 1, 2, 3, 4], Loads).
drawn(bin_packing(Bins, Sizes, Loads)) -->
    drawn(bin_packing_load(Loads, Bins, Sizes)).
drawn(value_precede_chain(Values, Xs)) -->
    { random_member(Values, [[], [2], [1, 2, 3], [3, 0, 1], [1, 2, 1]]),
      random_between(0, 5, Count)
    },
    variables(Count, 5, [0, 1, 2, 3], Xs).
drawn(value_precede(S, T, Xs)) -->
    { random_list(2, [0, 1, 2, 3], [S, T]) },
    terms(5, [0, 1, 2, 3], Xs).
drawn(all_different_except([X, Y, Z, W, Again], Set)) -->
    { random_member(Set, [0, inf..1, 0\/2..sup, 7]), random_member(Again, [X, 0, 3]) },
    variables(4, 4, [0, 1, 2, 3], [X, Y, Z, W]).
drawn(arg_max(Xs, Index)) -->
    { random_between(0, 4, Count) },
    variables(Count, 4, [-1, 0, 1, 2], Xs),
    variable(4, [0, 1, 2, 3, 4], Index).
drawn(arg_min(Xs, Index)) -->
    drawn(arg_max(Xs, Index)).
drawn(cost_regular(Symbols, 3, 2, Table, 1, Finals, Costs, Total)) -->
    { random_list(6, [0, 1, 2, 3], Table), random_list(6, [-1, 0, 1, 2], Costs),
      random_member(Finals, [[], [1], [1, 3], [3, 2, 1]]), random_between(0, 4, Count)
    },
    variables(Count, 6, [0, 1, 2, 3], Symbols),
    variable(8, [-1, 0, 1, 2, 3, 4], Total).
drawn(diffn_nonstrict(Xs, Ys, Widths, Heights)) -->
    starts(3, Xs),
    starts(3, Ys),
    terms(3, [-1, 0, 2, 2, 3], Widths),
    terms(3, [0, 2, 3, 3], Heights).
drawn(cumulative(Starts, Durations, Uses, Capacity)) -->
    { random_between(0, 3, Count) },
    starts(Count, Starts),
    terms(Count, [-1, 0, 0, 1, 2, 2, 3, 3], Durations),
    terms(Count, [0, 1, 2, 3], Uses),
    variable(5, [-1, 0, 2, 3, 4], Capacity).
drawn(cumulative(Starts, Durations, Uses, Presences, Capacity)) -->
    starts(3, Starts),
    terms(3, [0, 2, 3], Durations),
    terms(3, [-1, 0, 1, 1, 2, 2, 3, 3], Uses),
    terms(3, [0, 0, 1, 1, 1, 1, 2], Presences),
    terms(1, [2, 3, 4], [Capacity]).
drawn(disjunctive(Starts, Durations, Presences)) -->
    starts(3, Starts),
    terms(3, [-1, 0, 1, 1, 2, 2, 3, 3], Durations),
    terms(3, [0, 0, 1, 1, 1, 1, 2], Presences).

% The learner finds the cheapest solution, where each value of each variable has a random price.
learns_the_optimum(Scope, Constraint, Solutions) :-
    pairs_keys_values(Scope, Vars, ValueLists),
    maplist(price_list, ValueLists, Tables),
    (   maplist(priced, Tables, Vars, Prices),
        sum(Prices, #=, Total),
        call(Constraint),
        fd_solve(Vars, [strategy(learning), minimize(Total)], Status),
        Status \== infeasible
    ->  Status == optimal,
        holds(Constraint),
        aggregate_all(min(Sum), ( member(Solution, Solutions), cost(Tables, Solution, Sum) ), Total)
    ;   Solutions == []
    ).

price_list(Values, Table) :-
    findall([Value, Price], ( member(Value, Values), random_between(0, 20, Price) ), Table).

priced(Table, X, Price) :-
    tuples_in([[X, Price]], Table).

cost(Tables, Values, Sum) :-
    maplist(listed_price, Tables, Values, Prices),
    sum_list(Prices, Sum).

listed_price(Table, Value, Price) :-
    memberchk([Value, Price], Table).

% Nodes lie in clusters of three with few arcs between them, so that search often cuts the graph.
successors(Nodes, Node, _-Values) :-
    First is (Node - 1) // 3 * 3 + 1,
    range(First, 3, Cluster),
    ( maybe(0.6) -> random_member(Far, Nodes) ; Far = Node ),
    sort([Far|Cluster], Values).

restricted(X-Values) :-
    values_domain(Values, Domain),
    X in Domain.

prunes(( [A, B, C, D] ins 1..4, subcircuit([A, B, C, D]), A = 2, C #\= 3 ), B, 3..4).
prunes(( [A, B] ins 1..2, [C, D] ins 3..4, subcircuit([A, B, C, D]), C #\= 3 ), A, 1..1).
prunes(seq_precede_chain([_, _, X]), X, inf..3).
prunes(( length(Bins, 4), A #=< 5, bin_packing_load([A, B], Bins, [3, 3, 3, 3]) ), B, 7..12).
prunes(( S in 0..9, disjunctive([0, S], [4, 2], [1, P]), P = 1 ), S, 4..9).
prunes(( S in 0..9, disjunctive([0, S], [4, 2], [1, _]) ), S, 0..9).
prunes(( S in 0..9, cumulative([0, S], [4, 2], [2, 2], [1, P], C), P = 1, C #< 4 ), S, 4..9).
prunes(cost_regular([_, _], 1, 2, [1, 1], 1, [1], [3, 5], Total), Total, 6..10).

refused(subcircuit(_), instantiation_error).
refused(subcircuit([a]), type_error(integer, a)).
refused(subcircuit([1], _), instantiation_error).
refused(seq_precede_chain([1|_]), instantiation_error).
refused(knapsack([1], [1, 2], [_], _, _), domain_error(list_of_length(1), [1, 2])).
refused(knapsack([-1], [1], [_], _, _), type_error(nonneg, -1)).
refused(knapsack([1], [1], [_], a, _), type_error(integer, a)).
refused(cost_regular([_], 1, 1, [1], 1, [1], [], _), domain_error(list_of_length(1), [])).
refused(cumulative([_], [1], [], _), domain_error(list_of_length(1), [])).
refused(cumulative([_], [1], [1], [1], many), type_error(integer, many)).
refused(disjunctive([_], [1], [yes]), type_error(integer, yes)).
refused(diffn_nonstrict([_], [_], [1], []), domain_error(list_of_length(1), [])).

:- begin_tests(minizinc_globals).

test(against_enumeration, [forall(clause(drawn(Pattern, _, _), _))]) :-
    for_each_seed(60, ( copy_term(Pattern, Constraint),
                        once(phrase(drawn(Constraint), Scope)),
                        trial(checking, Scope, Constraint)
                      )).

test(under_learning, [forall(clause(drawn(Pattern, _, _), _))]) :-
    for_each_seed(15, ( copy_term(Pattern, Constraint),
                        once(phrase(drawn(Constraint), Scope)),
                        pairs_keys_values(Scope, Vars, ValueLists),
                        enumerated(Vars, ValueLists, Constraint, Solutions),
                        learns_the_optimum(Scope, Constraint, Solutions)
                      )).

% Too large to enumerate, so the solutions are those of plain search.
test(longer_tours_under_learning) :-
    numlist(1, 15, Nodes),
    for_each_seed(40, ( maplist(successors(Nodes), Nodes, Scope),
                        pairs_keys_values(Scope, Vars, _),
                        findall(Vars,
                                ( maplist(restricted, Scope), subcircuit(Vars),
                                  labeling([learning(never)], Vars)
                                ),
                                Solutions),
                        learns_the_optimum(Scope, subcircuit(Vars), Solutions)
                      )).

test(pruning, [forall(prunes(Goal, X, Want)), Got == Want]) :-
    call(Goal),
    fd_dom(X, Got).

test(bad_arguments, [forall(refused(Goal, Error)), throws(error(Error, _))]) :-
    call(Goal).

test(a_long_chain, Last == 1..20_000) :-
    length(Xs, 19_999),
    append([Xs, [X]], Chain),
    Chain ins 1..50_000,
    seq_precede_chain(Chain),
    fd_dom(X, Last).

:- end_tests(minizinc_globals).
