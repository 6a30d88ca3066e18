:- module(test_workloads,
          [ workload/1,                 % ?Name
            work/2,                     % +Name, +Scale
            store_survives/1            % :Goal
          ]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [with_engine/2]).
:- use_module(library(propdsl/globals)).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, numlist/3, reverse/2]).
:- use_module('../search/random_searches', [market_split/1]).

/** <module> Work that would keep the C library busy for years
*/

:- meta_predicate store_survives(0).

%!  store_survives(:Goal) is semidet.
%
%   Goal is stopped by the ball `stop` or a time limit, and earlier constraints are as they were.

store_survives(Goal) :-
    [X, Y] ins 1..3,
    X #< Y,
    catch(( X #> 1, Goal ), Ball, true),
    nonvar(Ball),
    memberchk(Ball, [stop, time_limit_exceeded]),
    findall(X-Y, label([X, Y]), [1-2, 1-3, 2-3]).

%!  workload(?Name:atom) is nondet.

workload(Name) :-
    (   clause(work(Name, _), _),
        atom(Name)
    ;   clause(constrain(Name, _, _), _)
    ).

%!  work(+Name:atom, +Scale:positive_integer) is failure.
%
%   Posts a problem whose size is Scale, from 30 up, and does not come to an end.

work(optimisation, Scale) :-
    !,
    length(Vars, Scale),
    Vars ins 0..10_000,
    all_different(Vars),
    sum(Vars, #=, Total),
    labeling([min(Total)], Vars).
work(learning, _) :-
    !,
    market_split(Bits),
    labeling([learning(always)], Bits).
work(one_propagation, _) :-
    !,
    [X, Y] ins 0..10_000_000,
    Y #=< X,
    repeat,
    1_000_000_000 * X #=< 999_999_999 * Y,
    fail.
work(described_engine, Scale) :-
    !,
    with_engine(heap_var, work(all_different, Scale)).
work(Name, Scale) :-
    length(Vars, Scale),
    constrain(Name, Vars, Scale),
    % Labeled last, this makes each solution a failure, so the search stays in C. The learner would
    % see through it.
    length(Pigeons, 3),
    Pigeons ins 1..2,
    all_different(Pigeons),
    search_order(Name, Options),
    append(Vars, Pigeons, All),
    labeling([learning(never)|Options], All).

search_order(Name, Options) :-
    ( Name == many_holes -> Options = [anti_ff] ; Options = [] ).

constrain(unconstrained, Vars, _) :-
    Vars ins 0..9.
constrain(many_holes, [X, Y, Z|Others], Scale) :-
    Count is 100 * Scale,
    numlist(1, Count, Numbers),
    foldl(add_multiple, Numbers, 0, Domain),
    [X, Y, Z] ins Domain,
    Others ins 0..0.
constrain(large_integers, [X, Y, Z|Others], Scale) :-
    Least is 7^(100 * Scale),
    Most is 2 * Least,
    [X, Y] ins Least..Most,
    Z #= X * X // Y + X mod 1000,
    Others ins 0..0.
constrain(sum, Vars, Scale) :-
    Vars ins 0..Scale,
    sum(Vars, #=, Scale).
constrain(all_different, Vars, Scale) :-
    Vars ins 1..Scale,
    all_different(Vars).
constrain(all_distinct, Vars, Scale) :-
    Vars ins 1..Scale,
    all_distinct(Vars).
constrain(all_different_bounds, Vars, Scale) :-
    Vars ins 1..Scale,
    all_different_bounds(Vars).
constrain(circuit, Vars, _) :-
    circuit(Vars).
constrain(inverse, Vars, Scale) :-
    length(Inverse, Scale),
    inverse(Vars, Inverse).
constrain(nvalue, Vars, Scale) :-
    Vars ins 1..Scale,
    Half is Scale // 2,
    nvalue(Half, Vars).
constrain(global_cardinality, Vars, Scale) :-
    numlist(1, Scale, Values),
    maplist(at_most_twice, Values, Pairs),
    global_cardinality(Vars, Pairs).
constrain(element, Vars, Scale) :-
    Vars ins 1..Scale,
    maplist(element_of(Vars), Vars).
constrain(tuples_in, Vars, Scale) :-
    findall([X, Y, Z], ( between(1, Scale, X), between(1, 9, Y), Z is (X + Y) mod Scale ), Rows),
    maplist(triple, Vars, Tuples),
    tuples_in(Tuples, Rows).
constrain(automaton, Vars, Scale) :-
    findall(arc(From, Letter, To),
            ( between(1, Scale, From), between(0, 2, Letter), To is From * Letter mod Scale + 1 ),
            Arcs),
    automaton(Vars, [source(1), sink(1)], Arcs).
constrain(serialized, Vars, Scale) :-
    Last is 4 * Scale,
    Vars ins 0..Last,
    maplist(constant(3), Vars, Durations),
    serialized(Vars, Durations).
constrain(cumulative, Vars, Scale) :-
    Vars ins 0..Scale,
    maplist(task, Vars, Tasks),
    cumulative(Tasks, [limit(7)]).
constrain(disjoint2, Vars, Scale) :-
    Vars ins 0..Scale,
    reverse(Vars, Ys),
    maplist(square, Vars, Ys, Squares),
    disjoint2(Squares).

add_multiple(Number, Domain, Domain \/ Multiple) :-
    Multiple is 1000 * Number.

at_most_twice(Value, Value-Count) :-
    Count in 0..2.

element_of(Vars, Index) :-
    element(Index, Vars, _).

triple(X, [X, _, _]).

constant(Value, _, Value).

task(Start, task(Start, 3, _, 2, _)).

square(X, Y, square(X, 2, Y, 2)).
