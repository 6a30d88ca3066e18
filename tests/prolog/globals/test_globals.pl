:- module(test_globals, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(apply), [foldl/5, foldl/6, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, append/3, last/2, member/2, nextto/3, nth1/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2, random_permutation/2]).
:- use_module(global_trials).
:- use_module('../support/seeds').

% Each generator draws a trial. Pools of scattered values and long lists of constants lead to the
% propagators' general forms, and the rest to their forms for one word.

:- meta_predicate trials(+, 3).

trials(Rounds, Generator) :-
    for_each_seed(Rounds, ( once(call(Generator, Consistency, Scope, Constraint)),
                            trial(Consistency, Scope, Constraint)
                          )).

scope(Least, Most, PoolSize, Pool, Scope, Vars) :-
    random_pool(PoolSize, Pool),
    random_between(Least, Most, Count),
    random_scope(Count, Pool, Scope),
    pairs_keys(Scope, Vars).

% The variables, each once; or with repeats and constants, which only need to be checked.
places(Scope, Pool, Promised, Consistency, Places) :-
    (   maybe(0.7)
    ->  pairs_keys(Scope, Places),
        Consistency = Promised
    ;   random_places(Scope, Pool, Places),
        Consistency = checking
    ).

distinct(Name, Promised, Consistency, Scope, Constraint) :-
    random_between(4, 7, Size),
    scope(2, 6, Size, Pool, Scope, _),
    places(Scope, Pool, Promised, Consistency, Xs),
    Constraint =.. [Name, Xs].

% Domains of long ranges, which the matching takes as wholes.
distinct_ranges(domain, Scope, all_distinct(Xs)) :-
    random_offset(Near),
    Far is Near + 5000,
    maplist(range, [Near, Far], [3, 2], [Low, High]),
    append(Low, High, Both),
    random_list(5, [Low, Low, High, High, Both], ValueLists),
    pairs_keys_values(Scope, Xs, ValueLists).

index_scope(First, Length, Index-Values) :-
    Before is First - 1,
    Count is Length + 2,
    range(Before, Count, Indexes),
    some_of(12, Indexes, Values),
    var(Index).

constant_element(domain, [Index-Indexes, Value-Values], element(Index, First, Entries, Value)) :-
    random_member(Length-Size, [1-2, 5-4, 9-9, 64-64, 70-5, 150-150]),
    random_pool(Size, Pool),
    random_list(Length, Pool, Entries),
    random_offset(First),
    index_scope(First, Length, Index-Indexes),
    Most is Size + 1,
    some_of(Most, Pool, Values).

variable_element(domain, [Index-Indexes|Scope], element(Index, First, Entries, Value)) :-
    scope(2, 4, 6, Pool, Scope, [Value|Vars]),
    random_member(Count, [0, 0, 1, 2, 70]),
    random_list(Count, Pool, Constants),
    append(Constants, Vars, Entries),
    length(Entries, Length),
    random_offset(First),
    index_scope(First, Length, Index-Indexes).

aliased_element(checking, Scope, element(Index, Entries, Value)) :-
    Pool = [1, 2, 3, 4],
    random_scope(2, Pool, Scope),
    pairs_keys(Scope, Vars),
    random_list(2, Vars, [Index, Value]),
    append(Vars, Pool, Both),
    random_member(Candidates, [Pool, Both]),
    random_list(4, Candidates, Entries).

one_tuple(domain, Scope, tuples_in([Tuple], Rows)) :-
    scope(1, 4, 5, Pool, Scope, _),
    places(Scope, Pool, _, _, Tuple),
    length(Tuple, Arity),
    random_member(Count, [0, 3, 20, 70, 300]),
    random_lists(Count, Arity, Pool, Rows).

% Columns with several words of values, or too many for supports.
wide_tuple(domain, Scope, tuples_in([[X, Y, Z]], Rows)) :-
    random_member(Size, [100, 900]),
    random_pool(Size, Pool),
    random_lists(Size, 3, Pool, Others),
    random_scope(3, Pool, Scope),
    Scope = [X-Xs, Y-Ys, Z-Zs],
    findall([A, B, C], ( member(A, Xs), member(B, Ys), member(C, Zs), maybe(0.2) ), Hits),
    append(Hits, Others, Rows).

% Two columns whose values fit one word each, or nearly.
pair_tuple(domain, Scope, tuples_in([Tuple], Rows)) :-
    random_member(Size-Count, [3-6, 5-12, 7-30, 64-900, 66-900]),
    scope(2, 2, Size, Pool, Scope, Tuple),
    random_lists(Count, 2, Pool, Rows).

several_tuples(checking, Scope, tuples_in(Tuples, Rows)) :-
    scope(2, 4, 3, Pool, Scope, Vars),
    random_lists(2, 2, Vars, Pairs),
    random_lists(1, 3, Vars, Triples),
    append(Pairs, Triples, Tuples),
    random_lists(9, 2, Pool, Short),
    random_lists(20, 3, Pool, Long),
    append(Short, Long, Rows).

reified_tuple(domain, [Truth-Truths|Scope], tuples_in([Tuple], Rows) #<==> Truth) :-
    random_member(Truths, [[0, 1], [0, 1], [0], [1]]),
    random_between(2, 4, Size),
    scope(1, 3, Size, Pool, Scope, _),
    places(Scope, Pool, _, _, Tuple),
    length(Tuple, Arity),
    random_between(0, 40, Count),
    random_lists(Count, Arity, Pool, Rows).

% Hides some members of a solution. A hidden one may also take the values of the others.
hidden(Solution, Count, Terms, Scope) :-
    length(Solution, Length),
    range(1, Length, All),
    random_list(Count, All, Drawn),
    sort(Drawn, Places),
    findall(Value, ( member(Place, Places), nth1(Place, Solution, Value) ), Pool),
    foldl(hide(Places, Pool), All, Solution, Terms, Scope, []).

hide(Places, Pool, Place, Value, Term, Scope0, Scope) :-
    (   memberchk(Place, Places)
    ->  some_of(6, Pool, Others),
        ( maybe(0.9) -> sort([Value|Others], Values) ; Values = Others ),
        Scope0 = [Term-Values|Scope]
    ;   Term = Value,
        Scope0 = Scope
    ).

random_circuit(checking, Scope, circuit(Successors, First)) :-
    random_member(Length, [1, 2, 3, 4, 5, 6, 6, 7, 64, 65, 80, 256, 260]),
    random_offset(First),
    range(First, Length, Nodes),
    random_permutation(Nodes, Tour),
    Tour = [Start|_],
    last(Tour, End),
    findall(Node-Next, nextto(Node, Next, Tour), Arcs),
    keysort([End-Start|Arcs], Sorted),
    pairs_keys_values(Sorted, _, Solution),
    ( Length > 7 -> Count = 5 ; Count = 9 ),
    hidden(Solution, Count, Successors, Scope).

random_inverse(checking, Scope, inverse(Xs, FirstX, Ys, FirstY)) :-
    random_member(Length, [1, 2, 3, 3, 4, 4, 70]),
    maplist(random_offset, [FirstX, FirstY]),
    maplist(range, [FirstX, FirstY], [Length, Length], [Is, Js]),
    random_permutation(Js, Images),
    pairs_keys_values(Pairs, Images, Is),
    keysort(Pairs, Sorted),
    pairs_keys_values(Sorted, _, Origins),
    hidden(Images, 4, Xs, ScopeX),
    hidden(Origins, 4, Ys, ScopeY),
    append(ScopeX, ScopeY, Scope).

random_automaton(Consistency, Scope, automaton(Xs, Nodes, Arcs)) :-
    random_member(StateCount-Size-ArcCount, [2-3-5, 4-3-12, 4-4-14, 6-4-30, 70-3-250, 2-70-200]),
    scope(1, 4, Size, Pool, Scope, _),
    places(Scope, Pool, domain, Consistency, Xs),
    range(0, StateCount, States),
    findall(arc(q(From), Symbol, q(To)),
            ( between(1, ArcCount, _), random_list(2, States, [From, To]), random_member(Symbol, Pool) ),
            Arcs),
    some_of(3, States, Sources),
    some_of(StateCount, States, Sinks),
    findall(Node, ( member(S, Sources), Node = source(q(S)) ; member(S, Sinks), Node = sink(q(S)) ), Nodes).

random_regular(domain, Scope, regular(Xs, 4, 3, Table, 1, Finals)) :-
    random_scope(4, [0, 1, 2, 3, 4], Scope),
    pairs_keys(Scope, Xs),
    random_list(12, [0, 1, 2, 3, 4], Table),
    some_of(4, [1, 2, 3, 4], Finals).

counting_automaton(checking, [Final-Finals|Scope],
                   automaton(Items, item(X), Xs, Nodes, Arcs, [C, D], [1, 0], [Final, _])) :-
    random_scope(3, [-1, 0, 1, 2], Scope),
    pairs_keys(Scope, Xs),
    maplist(item, Xs, Items),
    range(-3, 8, Finals),
    Nodes = [source(a), sink(a), sink(b)],
    findall(From-Symbol, ( member(From, [a, b]), between(-1, 2, Symbol) ), Moves),
    random_member(Other, [C + D, C * X, (C + 1) mod 3, C // X, 2 ^ X]),
    maplist(counting_arc([C, D, X, 0, C + 1, D - X, max(C, X), Other]), Moves, Arcs).

item(X, item(X)).

counting_arc(Expressions, From-Symbol, Arc) :-
    random_member(To, [a, b]),
    random_list(2, Expressions, Updates),
    random_member(Arc, [arc(From, Symbol, To), arc(From, Symbol, To, Updates)]).

count_scope(Most, Values) :-
    (   maybe(0.5)
    ->  range(0, 7, Values)
    ;   random_between(0, Most, Least),
        random_between(1, 3, Count),
        range(Least, Count, Values)
    ).

% Enumeration runs over Xs alone: the counts follow, and their bounds are part of the constraint.
cardinality(Name, Options, Consistency, Scope, ( Constraint, Limits )) :-
    scope(2, 5, 4, Pool, Scope, _),
    ( Options == [] -> Promised = domain ; Promised = checking ),
    places(Scope, Pool, Promised, Consistency, Xs),
    some_of(12, Pool, Used),
    random_member(Extra, [0, 0, 1, 70]),
    range(7000, Extra, Unused),
    append(Used, Unused, Keys0),
    random_permutation(Keys0, Keys),
    pairs_keys_values(Pairs, Keys, _),
    foldl(count_limit(Used), Pairs, Keys, true, Limits),
    Constraint =.. [Name, Xs, Pairs, Options].

count_limit(Used, Key-Count, Key, Limits0, Limits) :-
    (   memberchk(Key, Used)
    ->  count_scope(2, [Least|Values]),
        last([Least|Values], Most),
        Limits = ( Count in Least..Most, Limits0 )
    ;   Limits = Limits0
    ).

self_counting(checking, Scope, global_cardinality(Xs, Pairs)) :-
    random_between(1, 5, Length),
    range(0, Length, Keys),
    length(Xs, Length),
    maplist(with_values(Keys), Xs, Scope),
    random_permutation(Xs, Counts),
    pairs_keys_values(Pairs, Keys, Counts).

with_values(Values, Var, Var-Values).

cardinality_with_cost(checking, Scope,
                      ( global_cardinality(Xs, Pairs, [cost(Cost, Matrix)]), Cost in Least..sup )) :-
    scope(1, 4, 4, Pool, Scope, _),
    places(Scope, Pool, _, _, Xs),
    random_permutation(Pool, Keys),
    pairs_keys_values(Pairs, Keys, _),
    maplist(length, [Xs, Keys], [Height, Width]),
    random_pool(5, Costs),
    random_lists(Height, Width, Costs, Matrix),
    random_member(Typical, Costs),
    Least is Typical * Height.

lex(Consistency, Scope, Constraint) :-
    scope(1, 6, 4, Pool, Scope, _),
    places(Scope, Pool, domain, Consistency, Places),
    length(Places, Length),
    Half is Length // 2,
    length(Xs, Half),
    append(Xs, Ys, Places),
    random_member(Constraint, [lex_less(Xs, Ys), lex_less(Ys, Xs), lex_lesseq(Xs, Ys), lex_lesseq(Ys, Xs)]).

chain_of_lists(checking, Scope, lex_chain(Lists)) :-
    scope(3, 5, 3, Pool, Scope, Vars),
    append([Vars, Vars, Pool], Candidates),
    random_lists(3, 3, Candidates, Lists).

random_nvalue(checking, [Count-Counts|Scope], nvalue(Count, Xs)) :-
    scope(1, 4, 5, Pool, Scope, _),
    places(Scope, Pool, _, _, Places),
    ( maybe(0.1) -> Xs = [Count|Places] ; Xs = Places ),
    count_scope(4, Counts).

:- begin_tests(globals).

test(all_different) :- trials(150, distinct(all_different, checking)).
test(all_different_bounds) :- trials(100, distinct(all_different_bounds, bounds)).
test(all_distinct) :- trials(300, distinct(all_distinct, domain)).
test(all_distinct_on_ranges) :- trials(50, distinct_ranges).
test(element_of_constants) :- trials(200, constant_element).
test(element_of_variables) :- trials(100, variable_element).
test(element_with_aliases) :- trials(300, aliased_element).
test(table) :- trials(200, one_tuple).
test(table_of_pairs) :- trials(80, pair_tuple).
test(table_with_many_values) :- trials(30, wide_tuple).
test(tables_that_share_a_relation) :- trials(100, several_tuples).
test(reified_table) :- trials(200, reified_tuple).
test(circuit) :- trials(100, random_circuit).
test(inverse) :- trials(100, random_inverse).
test(automaton) :- trials(200, random_automaton).
test(regular) :- trials(50, random_regular).
test(automaton_with_counters) :- trials(60, counting_automaton).
test(cardinality) :- trials(150, cardinality(global_cardinality, [])).
test(cardinality_by_value) :- trials(50, cardinality(global_cardinality, [consistency(value)])).
test(open_cardinality) :- trials(150, cardinality(open_global_cardinality, [])).
test(open_cardinality_by_value) :-
    trials(50, cardinality(open_global_cardinality, [consistency(value)])).
test(cardinality_of_its_own_counts) :- trials(15, self_counting).
test(cardinality_with_cost) :- trials(60, cardinality_with_cost).
test(lex) :- trials(200, lex).
test(lex_chain) :- trials(100, chain_of_lists).
test(nvalue) :- trials(150, random_nvalue).

:- end_tests(globals).
