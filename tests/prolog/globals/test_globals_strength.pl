:- module(test_globals_strength, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl), [op(_, _, _)]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, numlist/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2, random_permutation/2]).
:- use_module('../fuzz/differential/comparison').
:- use_module(global_trials, [random_list/3, random_lists/4, some_of/3]).
:- use_module('../support/seeds').

/** <module> One global constraint at a time, beside library(clpfd)

The programs of the differential test are too small for the rules that need
several variables on the same few values.
*/

is_no_weaker(Kind) :-
    random_between(3, 6, Count),
    length(Vars, Count),
    ( memberchk(Kind, [distinct, circuit]) -> Least = 1 ; Least = 0 ),
    numlist(Least, Count, Pool),
    random_member(Most, [4, 8, 16]),
    maplist(values(Most, Pool), Vars, ValueLists),
    once(constraint(Kind, Vars, Pool, Constraint)),
    maplist(domain_step, Vars, Domains),
    random_list(3, Vars, [X, Y, Z]),
    random_member(Value, Pool),
    random_member(Later, [[], [post(X #\= Value)], [post(X = Value)], [post(Y = Z)]]),
    random_member(Parts, [[Domains, [post(Constraint)], Later], [[post(Constraint)], Domains, Later]]),
    append(Parts, Steps),
    \+ ( program_fault(strength, program(Vars, ValueLists, Steps, []), Fault), print_fault(Fault) ).

values(Most, Pool, _, Values) :-
    some_of(Most, Pool, Values).

domain_step(Var, domain(Var)).

places(Vars, Pool, Places) :-
    append(Vars, Pool, Candidates),
    ( maybe(0.3) -> random_list(1, Candidates, Extra) ; Extra = [] ),
    append(Extra, Vars, All),
    random_permutation(All, Places).

constraint(distinct, Vars, Pool, Constraint) :-
    places(Vars, Pool, Xs),
    random_member(Constraint, [all_different(Xs), all_distinct(Xs)]).
constraint(circuit, Vars, Pool, circuit(Xs)) :-
    places(Vars, Pool, Xs).
constraint(element, Vars, Pool, element(Index, Entries, Value)) :-
    places(Vars, Pool, [Index, Value|Entries]).
constraint(tuples, Vars, Pool, tuples_in(Tuples, Rows)) :-
    random_member(Arity-Count, [2-20, 3-80]),
    random_lists(2, Arity, Vars, Tuples),
    random_lists(Count, Arity, Pool, Rows).
constraint(lex, Vars, Pool, lex_chain(Lists)) :-
    append([Vars, Vars, Vars, Pool], Candidates),
    random_list(2, [2, 3], [Count, Length]),
    random_lists(Count, Length, Candidates, Lists).
constraint(cardinality, Vars, Pool, global_cardinality(Xs, Pairs, Options)) :-
    places(Vars, Pool, [A, B|Xs]),
    some_of(8, Pool, Keys),
    maplist(count([A, B]), Keys, Counts),
    pairs_keys_values(Pairs, Keys, Counts),
    maplist(length, [Xs, Keys], [Height, Width]),
    random_lists(Height, Width, [0, 1, 2], Matrix),
    random_member(Options, [[], [], [consistency(value)], [cost(A, Matrix)]]).
constraint(automaton, Vars, Pool, automaton(Xs, [source(a), sink(a), sink(b)], Arcs)) :-
    places(Vars, Pool, Xs),
    findall(arc(From, Symbol, To), move(Pool, From, Symbol, To), Arcs).
constraint(counters, [Final|Xs], Pool,
           automaton(Xs, X, Xs, [source(a), sink(a), sink(b)], Arcs, [C], [0], [Final])) :-
    findall(From-Symbol-To, move(Pool, From, Symbol, To), Moves),
    maplist(counting_arc([C, C + 1, C + X, max(C, X), 0]), Moves, Arcs).

count(Vars, _, Count) :-
    append(Vars, [_, _, _, 0, 1, 1, 2], Candidates),
    random_member(Count, Candidates).

move(Pool, From, Symbol, To) :-
    member(From, [a, b, c]),
    member(Symbol, Pool),
    maybe(0.6),
    random_member(To, [a, b, c]).

counting_arc(Updates, From-Symbol-To, arc(From, Symbol, To, [Update])) :-
    random_member(Update, Updates).

:- begin_tests(globals_strength).

test(no_domain_is_wider_than_in_clpfd,
     forall(member(Kind-Rounds, [ distinct-100, circuit-60, element-40, tuples-20, lex-40,
                                  cardinality-100, automaton-10, counters-10
                                ]))) :-
    for_each_seed(Rounds, is_no_weaker(Kind)).

:- end_tests(globals_strength).
