:- module(test_globals_interface, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/globals)).
:- use_module(library(clpfd), []).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, last/2, member/2, numlist/3, reverse/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).

exported(Kind, Module, Sorted) :-
    Property =.. [Kind, List],
    module_property(Module, Property),
    sort(List, Sorted).

% Odd arguments, on which library(clpfd) is the reference: the same error, failure or answer.

outcome(Module, Goal0, Outcome) :-
    copy_term(Goal0, Goal),
    catch(( Module:Goal -> Raw = true(Goal) ; Raw = false ), error(Formal, _), Raw = raised(Formal)),
    copy_term_nat(Raw, Outcome).

odd(Goal) :-
    member(Name, [all_different, all_distinct, circuit]),
    member(List, [_, foo, [_|_], [1|foo], [a], [_, 1.0], [_, 1+1], [], [_], [1, 1], [2, 1]]),
    Goal =.. [Name, List].
odd(( X in 1..2, Goal )) :-
    member(Goal, [all_different(X), all_distinct(X), circuit(X), element(1, X, _), lex_chain(X)]).
odd(element(Index, List, Value)) :-
    member(Index-List-Value,
           [ 1-_-1, _-foo-_, _-[]-_, a-[1]-_, 1-[a]-_, 1-[1]-a, 2-[1, f(_)]-_, 0-[1]-_, 3-[1, 2]-_,
             _-[4]-_, _-[1, 2|_]-_
           ]).
odd(tuples_in(Tuples, Rows)) :-
    member(Tuples, [_, foo, [_], [a], [[a]], [], [[]], [[_]], [[1, _]], [[_], [_, 2]], [[1|_]]]),
    member(Rows, [_, foo, [_], [1], [[a]], [[_]], [], [[]], [[1], [1, 2]], [[1|_]]]).
odd(lex_chain(Lists)) :-
    member(Lists, [ _, [_], [a], [[a]], [[1], [x]], [], [[]], [[], []], [[1], [1, 2]], [[1, 2], [1]],
                    [[0], [1, 2]], [[0, 2], [1]], [[], [1]], [[2], [1]]
                  ]).
odd(transpose(Rows, _)) :-
    member(Rows, [_, [_], [a], [[a|_]], [], [[]], [[], []], [[a], []], [[], [a]], [[a, b], [c, d]]]).
odd(global_cardinality(Vars, Pairs)) :-
    member(Vars, [_, foo, [a], [], [1], [_]]),
    member(Pairs, [_, foo, [_], [a], [a-1], [_-1], [1-a], [1-_, 1-_], [1-_], [1-2], [2-(-1)]]).
odd(global_cardinality([1, 2], [2-_, 1-_], Options)) :-
    member(Options, [ _, foo, [unknown], [consistency(value)], [consistency(other)],
                      [cost(_, _)], [cost(_, [[a, 1], [1, 1]])], [cost(_, [[1, 2]])],
                      [cost(_, [[1, 2], [4, 8]])], [cost(_ + 1, [[1, 2], [4, 8]])],
                      [cost(a, [[1, 2], [4, 8]])], [cost(_, [[1, 2, 3], [4]])], [cost(_, [[1], [4]])]
                    ]).
odd(automaton(Symbols, Nodes, Arcs)) :-
    member(Symbols, [_, foo, [a], [], [_], [1, 1]]),
    member(Nodes-Arcs,
           [ _-[], [source(s), sink(s)]-_, [source(s), sink(s)]-foo, [source(s), sink(s)]-[],
             [source(s), sink(s)]-[arc(s, 1, s)], [source(s), other, sink(t)]-[arc(s, 1, t)],
             [source(s), sink(s)]-[arc(s, a, s)], [source(s), sink(s)]-[arc(s, _, s)],
             [source(s), sink(s)]-[arc(s, 1, s, [])], [source(1), sink(1.0)]-[arc(1, 1, 1)],
             [source(S), sink(T)]-[arc(S, 1, T)], [source(s), sink(s)]-[foo]
           ]).
odd(automaton(Sequence, f(X), [1, 1], [source(s), sink(s)], [Arc], [C], Initials, _)) :-
    member(Sequence-Arc-Initials,
           [ _-arc(s, 1, s)-[3], [f(2), g(5)]-arc(s, 1, s, [C + X])-[0], [f(2)]-arc(s, 1, s)-[0],
             foo-arc(s, 1, s)-[0], _-arc(s, 1, s, [C, C])-[0],
             [f(a), f(1)]-arc(s, 1, s, [X])-[0], _-arc(s, 1, s, [foo])-[0], _-arc(s, 1, s)-_,
             _-arc(s, 1, s)-[a], _-arc(s, 1, s, [7])-[0]
           ]).
odd(Goal) :-
    Large is 2 ^ 70,
    Loop = [source(s), sink(s)],
    member(Goal,
           [ element(I, [2, 3, 3], I), element(Large, [1], _), element(_, [#(_)], _),
             element(_, [1, 2], _ + 1), all_different([#(_), 1]), circuit([Large]), circuit([_, _]),
             tuples_in([[#(_)]], [[1]]), tuples_in([[Large, _]], [[Large, 1], [1, 2]]),
             global_cardinality([_], [1-Large]), global_cardinality([X], [1-X]),
             global_cardinality([_], [1-_|_]), global_cardinality([_], [1-_], [_]),
             automaton([], [], []), automaton([_], [_], [arc(s, 1, s)]), automaton([_], Loop, [_]),
             automaton(_, _, [1], Loop, [arc(s, 1, s, [C + 1])], [C], [0, 0], _),
             automaton(_, _, [1], Loop, [arc(s, 1, s, [C + 1])], [C], [0], foo)
           ]).
odd(automaton(_, _, [], [source(s), sink(s)], [arc(s, 1, s)], [_], [4], _)).

% The goals that are left, but for domains.
left(Term, Goals) :-
    copy_term(Term, Term, Qualified),
    foldl(unless_domain, Qualified, Goals, []).

unless_domain(Qualified, Goals, Rest) :-
    strip_module(Qualified, _, Goal),
    ( Goal = (_ in _) -> Goals = Rest ; Goals = [Goal|Rest] ).

open_constraint([X, Y, Z], Goal) :-
    Sources = [source(a), sink(a)],
    member(Goal,
           [ all_different([X, Y, Z]), all_distinct([X, Y, Z]), all_different_bounds([X, Y, Z]),
             circuit([X, Y, Z]), circuit([X, Y, Z], 1), inverse([X, Y, Z], [Z, Y, X]),
             element(X, [3, 1, 2], Y), element(X, 0, [1, Y, 2, 3], Z),
             tuples_in([[X, Y], [Y, Z]], [[1, 2], [2, 3], [3, 1]]),
             lex_chain([[X, 2], [Y, Z]]), lex_less([X, Y], [Z, 2]), nvalue(2, [X, Y, Z]),
             global_cardinality([X, Y, Z], [1-1, 2-1, 3-1]),
             global_cardinality([X, Y], [1-1, 2-1], [cost(Z, [[0, 1], [1, 1]])]),
             open_global_cardinality([X, Y, Z], [1-1]),
             automaton([X, Y], Sources, [arc(a, 1, a), arc(a, 2, b), arc(b, 3, a)]),
             regular([X, Y], 2, 3, [1, 2, 0, 0, 0, 1], 1, [1]),
             cost_regular([X, Y], 2, 3, [1, 2, 0, 0, 0, 1], 1, [1], [1, 1, 0, 0, 0, 2], Z),
             subcircuit([X, Y, Z]), subcircuit([X, Y, Z], 1), seq_precede_chain([1, X, Y, Z]),
             knapsack([1, 1, 1], [1, 1, 1], [X, Y, Z], 6, 6), cumulative([X, Y], [2, 1], [2, 2], Z),
             diffn_nonstrict([X, Y], [1, 1], [Z, 1], [1, 1])
           ]).

entailed(( X in 1..2, Y in 3..4, all_different([X, Y, 0]) )).
entailed(( X in 1\/300, Y in 2..4, all_distinct([X, Y]) )).
entailed(( all_different([_, Y]), Y = 1 )).
entailed(( element(_, [4, 5, 4], V), V = 4 )).
entailed(( element(I, [_, _], _), I = 2 )).
entailed(( tuples_in([[X, _]], [[1, 1], [1, 2], [2, 1], [2, 2], [3, 1]]), X in 1..2 )).
entailed(( tuples_in([[X, Y]], [[1, 1], [1, 2], [2, 1], [2, 2], [3, 3]]), X #< 3, var(Y) )).
entailed(( X in 1..2, Y in 3..4, lex_chain([[X, _], [Y, _]]) )).
entailed(( X in 1..2, Y in 2..3, lex_lesseq([X, 1], [Y, 1]) )).
entailed(automaton([_, _], [source(a), sink(a)], [arc(a, 0, a), arc(a, 1, a)])).
entailed(( X in 2..5, open_global_cardinality([1, X], [1-_]) )).
entailed(( X in 1..2, nvalue(_, [1, 2, X]) )).

% Each of these would take hours, or all memory, if posting were quadratic.
long(Xs, Length, Goal) :-
    numlist(1, Length, Is),
    reverse(Is, Reversed),
    Half is Length // 2,
    member(Goal,
           [ ( Xs ins 1..Length, all_different(Xs) ),
             ( maplist(near, Is, Xs), all_distinct(Xs), Xs = [2|_], last(Xs, Last), Last > Length ),
             ( Xs ins 1..Length, all_different_bounds(Xs) ),
             ( maplist(own_or_far(Length), Is, Xs), all_different(Xs) ),
             ( maplist(own_or_far(Length), Is, Xs), maplist(at_most_once, Is, Pairs),
               open_global_cardinality(Xs, Pairs, [consistency(value)]) ),
             ( Xs ins 2..Length, \+ all_distinct(Xs) ),
             ( circuit(Xs), Xs = [2, Second|_], \+ Second = 1 ),
             ( element(I, Xs, 5), I = Half ),
             ( element(I, Reversed, V), V in 1..2, fd_size(I, 2) ),
             ( maplist(pair, Is, Reversed, Rows), tuples_in([[A, B]], Rows), A = 1, B == Length ),
             ( Xs = [_|Rest], append(Rest, [0], Shifted), maplist(pair, Xs, Shifted, Tuples),
               tuples_in(Tuples, [[0, 1], [1, 0]]), ground(Xs) ),
             ( automaton(Xs, [source(a), sink(a)], [arc(a, 0, a), arc(a, 1, b), arc(b, 1, b)]), ground(Xs) ),
             ( global_cardinality(Xs, [1-Half, 2-1, 3-Others]), Others =:= Half - 1 ),
             ( pairs_keys_values(Pairs, Is, Counts), Counts ins 0..1, global_cardinality(Xs, Pairs),
               ground(Counts) ),
             ( Xs ins 1..sup, lex_chain([Xs, Reversed]) ),
             ( length(Ys, Length), inverse(Xs, Ys), Xs = [2|_], Ys = [_, One|_], One == 1 ),
             ( Xs ins 1..3, nvalue(N, Xs), fd_sup(N, 3) )
           ]).

near(I, X) :-
    Next is I + 1,
    X in I..Next.

% Every other variable is fixed, and the rest lie around those values.
own_or_far(Length, I, X) :-
    Far is Length + I,
    Below is -I,
    ( I mod 2 =:= 0 -> X = I ; X in Below \/ I \/ Far ).

at_most_once(Key, Key-Count) :-
    Count in 0..1.

spread(I, X) :-
    Last is I + 1 + I * I mod 37,
    X in I..Last.

pair(A, B, [A, B]).

:- begin_tests(globals_interface).

test(exports_are_those_of_clpfd, [forall(member(Kind, [exports, exported_operators])), Ours == Theirs]) :-
    maplist(exported(Kind), [propdsl, clpfd], [Ours, Theirs]).

test(odd_arguments_as_in_clpfd, [forall(odd(Goal)), Ours =@= Theirs]) :-
    outcome(propdsl, Goal, Ours),
    outcome(clpfd, Goal, Theirs).

test(empty_arguments_on_which_clpfd_fails, Truth == 0) :-
    global_cardinality([], []),
    tuples_in([[1]], []) #<==> Truth.

test(bad_arguments, [forall(member(Goal-Formal,
        [ inverse(_, [])-instantiation_error,
          inverse([1], a, [1], 1)-type_error(integer, a),
          circuit([1], _)-instantiation_error,
          element(_, 1.5, [1], _)-type_error(integer, 1.5),
          lex_less([a], [1])-type_error(integer, a),
          nvalue(a, [])-type_error(integer, a),
          open_global_cardinality([], [], [fast])-domain_error(open_global_cardinality_option, fast),
          regular([], 1, 2, [1], 1, [1])-domain_error(list_of_length(2), [1]),
          regular([], 1, 1, [2], 1, [1])-type_error(between(0, 1), 2),
          automaton(_, _, [1], [source(s)], [arc(s, 1, s, [_])], [_], [0], _)
              -domain_error(variable_from_template_or_counters, _)
        ])), error(Formal)]) :-
    call(Goal).

test(answers_show_the_constraint, [forall(open_constraint(Vars, Goal)), Goals == [Goal]]) :-
    Vars ins 1..3,
    call(Goal),
    left(Vars, Goals).

test(answers_can_be_called, [forall(open_constraint(Vars, Goal)), Again == Solutions]) :-
    Vars ins 1..3,
    call(Goal),
    findall(Vars, label(Vars), Solutions),
    copy_term(Vars, Copies, Goals),
    findall(Copies, ( maplist(call, Goals), label(Copies) ), Again).

test(counters_show_as_one_goal, Goals =@= [Goal]) :-
    Xs = [_, _],
    Goal = automaton(Xs, X, Xs, [source(s), sink(s)], [arc(s, 0, s), arc(s, 2, s, [C + X])], [C], [0], [N]),
    call(Goal),
    left(Xs-N, Goals).

test(entailed_constraints_do_not_show, [forall(entailed(Goal)), Goals == []]) :-
    call(Goal),
    left(Goal, Goals).

test(value_propagation, Domains == [2..3, inf..0\/2..sup]) :-
    X in 1..3,
    all_different([X, Y, Z]),
    Z = 1,
    maplist(fd_dom, [X, Y], Domains).

test(hall_sets_prune_infinite_domains, [forall(member(Name-Domain,
        [all_distinct-(inf..0\/3..sup), all_different_bounds-(inf..sup)])), Left == Domain-(3..sup)]) :-
    [X, Y] ins 1..2,
    B in 1..sup,
    call(Name, [A, X, B, Y]),
    maplist(fd_dom, [A, B], [DomainA, DomainB]),
    Left = DomainA-DomainB.

test(repeats_are_not_distinct, [forall(member(Name, [all_different, all_distinct])), fail]) :-
    call(Name, [X, _, X]).

test(circuit_must_be_connected, [forall(member(Half, [3, 40, 200])), fail]) :-
    length(Lows, Half),
    length(Highs, Half),
    Next is Half + 1,
    Lows ins 1..Half,
    Highs ins Next..sup,
    append(Lows, Highs, Xs),
    circuit(Xs).

test(circuit_keeps_paths_open, Domain == 4..5) :-
    circuit([2, 3, X, _, _]),
    fd_dom(X, Domain).

test(inverse_passes_holes_on, Domain == 2..3) :-
    inverse([X, _, _], [_, Y, _]),
    X in 1\/3,
    fd_dom(Y, Domain).

test(nvalue_counts_disjoint_domains, Domain == 2..3) :-
    X in 1..2,
    [Y, Z] ins 5..sup,
    nvalue(N, [X, Y, Z]),
    fd_dom(N, Domain).

test(a_cycle_through_lex_chain_fails, fail) :-
    [X, Y] ins 0..1000000000000,
    lex_chain([[X, _], [Y, _]]),
    Y #< X.

% Such a list is posted in overlapping groups.
test(a_long_list_keeps_every_pair_apart) :-
    numlist(1, 600, Is),
    maplist(spread, Is, Xs),
    reverse(Xs, Reversed),
    all_different(Reversed),
    forall(( append(_, [X|Later], Xs), fd_sup(X, Max) ),
           ( X = Max, \+ ( member(Y, Later), fd_inf(Y, Min), Min =< Max, Y = Max ) )).

test(long_lists) :-
    Length = 50_000,
    length(Xs, Length),
    forall(long(Xs, Length, Goal), Goal).

test(a_bound_leaves_a_hall_interval_from_inside, [Low, High] == [0..1, 4..6]) :-
    [X, Y] ins 2..3, A in 0..2, B in 3..6,
    all_different_bounds([X, Y, A, B]),
    fd_dom(A, Low), fd_dom(B, High).

:- end_tests(globals_interface).
