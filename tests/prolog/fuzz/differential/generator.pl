:- module(test_generator,
          [ random_program/1,           % -Program
            random_formula/3            % -Vars, -ValueLists, -Constraint
          ]).
:- use_module(library(propdsl), [op(_, _, _)]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, last/2, member/2, numlist/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2, random_permutation/2]).
:- use_module('../../support/enumeration', [holds/1, value/2, values_domain/2]).

/** <module> Random constraint programs

A program is program(Vars, ValueLists, Steps, LabelingOptions). A step is

  - domain(Var): restrict Var to its list of values
  - post(Constraint)
  - frozen(Var, Constraint): post Constraint once Var is known
  - transfer(How): go on with a copy made by `copy_term`, `findall` or `residuals`

Most random constraints have no solution, and would test little. So one
assignment is drawn first, and most constraints are chosen to hold for it.

While a program is drawn, its variables are v(Var, Kind, Values, Witness).
Exponents and shift counts are built from those whose Kind is not `large`,
which keeps every value computable.
*/

%!  random_program(-Program) is det.

random_program(program(Vars, ValueLists, Steps, Options)) :-
    list_of(2, 4, variable, Scope),
    maplist(arg(1), Scope, Vars),
    maplist(arg(3), Scope, ValueLists),
    list_of(1, 3, constraint_step(Scope), Constraints),
    maplist(domain_step, Vars, Domains),
    append(Domains, Constraints, Ordered),
    ( maybe(0.4) -> Posts = Ordered ; random_permutation(Ordered, Posts) ),
    foldl(with_transfer, Posts, Steps, []),
    labeling_options(Scope, Options).

%!  random_formula(-Vars:list, -ValueLists:list(list), -Constraint) is det.
%
%   Constraint is one arithmetic constraint or one connective on some of Vars.

random_formula(Vars, ValueLists, Constraint) :-
    list_of(2, 4, variable, Scope),
    maplist(arg(1), Scope, Vars),
    maplist(arg(3), Scope, ValueLists),
    random_member(Kind, [comparison, formula]),
    likely_constraint(4, Kind, Scope, Drawn),
    ( Drawn = (_ ins _, Formula) -> Constraint = Formula ; Constraint = Drawn ).

domain_step(Var, domain(Var)).

with_transfer(Step, [Step|Steps0], Steps) :-
    (   maybe(0.08)
    ->  random_member(How, [copy_term, findall, residuals]),
        Steps0 = [transfer(How)|Steps]
    ;   Steps0 = Steps
    ).

labeling_options(Scope, Options) :-
    random_member(Selection, [[], [], [leftmost], [ff], [ffc], [min], [max]]),
    random_member(Order, [[], [up], [down]]),
    random_member(Branching, [[], [step], [enum], [bisect]]),
    ( maybe(0.15) -> list_of(1, 2, objective(Scope), Objectives) ; Objectives = [] ),
    append([Selection, Order, Branching, Objectives], Options).

objective(Scope, Objective) :-
    list_of(2, 2, operand(Scope), [X, Y]),
    random_member(Cost, [X, X + Y, X - 2 * Y, X * Y, abs(X - Y), max(X, Y)]),
    random_member(Objective, [min(Cost), max(Cost)]).

list_of(Least, Most, Generator, List) :-
    random_between(Least, Most, Length),
    length(List, Length),
    maplist(Generator, List).

% Variables and constants

variable(v(_, Kind, Values, Witness)) :-
    random_member(Kind, [boolean, index, index, small, small, small, large]),
    values(Kind, Values0),
    sort(Values0, Values),
    random_member(Witness, Values).

values(boolean, [0, 1]).
values(index, Values) :-
    list_of(3, 6, random_between(0, 4), Values).
values(small, Values) :-
    (   maybe(0.5)
    ->  list_of(2, 5, random_between(-7, 7), Values)
    ;   random_between(-5, 1, Low),
        High is Low + 4,
        numlist(Low, High, Values)
    ).
values(large, Values) :-
    edge(Edge),
    list_of(2, 4, near(Edge), Cluster),
    list_of(0, 1, constant, Others),
    append(Cluster, Others, Values).

edge(Edge) :-
    random_member(Bits, [6, 31, 31, 32, 62, 63, 63, 64, 100]),
    random_member(Sign, [-1, 1]),
    Edge is Sign * 2 ^ Bits.

near(Centre, N) :-
    random_between(-2, 2, Offset),
    N is Centre + Offset.

constant(N) :-
    ( maybe(0.1) -> edge(Edge), near(Edge, N) ; random_between(-4, 5, N) ).

some_var(Scope, Var) :-
    random_member(v(Var, _, _, _), Scope).

operand(Scope, X) :-
    ( Scope \== [], maybe(0.75) -> some_var(Scope, X) ; constant(X) ).

small_operand(Scope, X) :-
    include(of_kind([boolean, index, small]), Scope, Small),
    ( Small \== [], maybe(0.6) -> some_var(Small, X) ; random_between(-2, 4, X) ).

of_kind(Kinds, v(_, Kind, _, _)) :-
    memberchk(Kind, Kinds).

% A value that some variable can take, so that tables and keys meet the domains.
likely_value(Scope, Value) :-
    random_member(v(_, _, Values, _), Scope),
    random_member(Value, Values).

at_witness(Scope, Term, Instance) :-
    maplist(arg(1), Scope, Vars),
    maplist(arg(4), Scope, Witness),
    copy_term(Vars-Term, Witness-Instance).

% Expressions

expression(Scope, Depth, Expression) :-
    (   ( Depth =:= 0 ; maybe(0.2) )
    ->  operand(Scope, X),
        ( maybe(0.03) -> random_member(Expression, [#(X), ?(X)]) ; Expression = X )
    ;   Below is Depth - 1,
        expression(Scope, Below, A),
        expression(Scope, Below, B),
        count(Scope, N),
        random_member(Unit, [-1, 0, 1]),
        random_member(Expression,
                      [ A + B, A + B, A - B, A - B, A * B, A * B, A * A, -A, A + B - A,
                        A / B, A // B, A div B, A mod B, A rem B, A rdiv B, A ^ N, A ^ N, Unit ^ A,
                        abs(A), abs(A - B), min(A, B), max(A, B), sign(A),
                        A << N, A >> N, A /\ B, A \/ B, A xor B, \A, msb(A), lsb(A), popcount(A)
                      ])
    ).

count(Scope, Count) :-
    list_of(2, 2, small_operand(Scope), [X, Y]),
    random_member(Count, [X, X, X, X, X - Y, X + Y]).

relation(Relation) :-
    random_member(Relation, [#=, #=, #=, #\=, #<, #>, #=<, #>=]).

comparison(Scope, Comparison) :-
    random_member(Left-Right, [0-0, 1-0, 1-0, 1-0, 0-1, 1-1, 2-0, 2-1, 3-0]),
    expression(Scope, Left, L),
    (   maybe(0.25),
        at_witness(Scope, L, Instance),
        value(Instance, R)
    ->  true
    ;   expression(Scope, Right, R)
    ),
    relation(Relation),
    Comparison =.. [Relation, L, R].

domain(Scope, Domain) :-
    list_of(2, 2, likely_value(Scope), Ends),
    msort(Ends, [Low, High]),
    list_of(1, 3, likely_value(Scope), Values),
    values_domain(Values, Set),
    random_member(Domain, [Low..High, inf..High, Low..sup, inf..Low \/ High..sup, Set]).

fd_set_between([], empty).
fd_set_between([Low], from_to(n(Low), sup)).
fd_set_between([Low, High|Ends], Set) :-
    Hole is High + 1,
    (   Ends = [Next|_],
        Next > Hole
    ->  fd_set_between(Ends, Above),
        Set = split(Hole, from_to(n(Low), n(High)), Above)
    ;   Set = from_to(n(Low), n(High))
    ).

% Formulas, whose truth values are among Booleans

formula(Scope, Booleans, Depth, Formula) :-
    (   Depth > 0
    ->  Below is Depth - 1,
        random_between(0, Below, Other),
        formula(Scope, Booleans, Below, P),
        formula(Scope, Booleans, Other, Q),
        random_member(Formula, [#\ P, P #/\ Q, P #\/ Q, P #\ Q, P #==> Q, P #<== Q, P #<==> Q])
    ;   maybe(0.25)
    ->  append([Booleans, Booleans, Booleans, [0, 1]], Truths),
        random_member(Formula, Truths)
    ;   random_member(Other, [in, in, in_set, table, table]),
        ( maybe(0.7) -> Kind = comparison ; Kind = Other ),
        constraint(Kind, Scope, Formula)
    ).

% Constraints

constraint_step(Scope, Step) :-
    random_member(Kind,
                  [ comparison, comparison, comparison, comparison, comparison, comparison,
                    comparison, comparison, formula, formula, formula, formula, formula,
                    alias, in, in_set, sum, scalar_product, distinct, element, table, chain,
                    lex_chain, zcompare, cardinality, circuit, serialized, cumulative, disjoint2,
                    automaton, counters
                  ]),
    random_member(Tries, [1, 12, 12, 12, 12]),
    likely_constraint(Tries, Kind, Scope, Constraint),
    (   maybe(0.08)
    ->  some_var(Scope, Var),
        Step = frozen(Var, Constraint)
    ;   Step = post(Constraint)
    ).

likely_constraint(Tries, Kind, Scope, Constraint) :-
    between(1, Tries, Try),
    once(constraint(Kind, Scope, Constraint)),
    ( Try =:= Tries ; at_witness(Scope, Constraint, Instance), holds(Instance) ),
    !.

constraint(comparison, Scope, Comparison) :-
    comparison(Scope, Comparison).
constraint(formula, Scope, Constraint) :-
    include(of_kind([boolean]), Scope, Truths),
    maplist(arg(1), Truths, Booleans),
    random_member(Depth, [1, 1, 2, 3]),
    formula(Scope, Booleans, Depth, Formula),
    % A truth value that an earlier step has fixed at 2 would be an error, not a failure.
    ( Booleans == [] -> Constraint = Formula ; Constraint = ( Booleans ins 0..1, Formula ) ).
constraint(alias, Scope, Alias) :-
    list_of(3, 3, some_var(Scope), [X, Y, Z]),
    likely_value(Scope, Value),
    random_member(Alias, [X = Y, X = Y, X = Value, X-Y = Z-Value, X-Y = Y-Z]).
constraint(in, Scope, X in Domain) :-
    operand(Scope, X),
    domain(Scope, Domain).
constraint(in_set, Scope, X in_set Set) :-
    operand(Scope, X),
    list_of(0, 4, likely_value(Scope), Ends),
    sort(Ends, Rising),
    fd_set_between(Rising, Set).
constraint(sum, Scope, sum(Xs, Relation, Total)) :-
    list_of(0, 5, operand(Scope), Xs),
    relation(Relation),
    expression(Scope, 1, Total).
constraint(scalar_product, Scope, scalar_product(Cs, Xs, Relation, Total)) :-
    constraint(sum, Scope, sum(Xs, Relation, Total)),
    maplist(for(constant), Xs, Cs).
constraint(distinct, Scope, Constraint) :-
    operands(Scope, Xs),
    random_member(Constraint, [all_different(Xs), all_distinct(Xs)]).
constraint(element, Scope, element(Index, Xs, X)) :-
    operand(Scope, Index),
    random_member(Entry, [operand(Scope), likely_value(Scope)]),
    list_of(1, 5, Entry, Xs),
    operand(Scope, X).
constraint(table, Scope, tuples_in(Tuples, Rows)) :-
    random_between(1, 3, Arity),
    list_of(1, 2, list_of(Arity, Arity, operand(Scope)), Tuples),
    list_of(0, 8, list_of(Arity, Arity, likely_value(Scope)), Rows0),
    at_witness(Scope, Tuples, Hits),
    ( maybe(0.6) -> append(Rows0, Hits, Rows) ; Rows = Rows0 ).
constraint(chain, Scope, chain(Xs, Relation)) :-
    list_of(0, 4, operand(Scope), Xs),
    random_member(Relation, [#=, #<, #>, #=<, #>=]).
constraint(lex_chain, Scope, lex_chain(Lists)) :-
    random_between(1, 3, Length),
    list_of(1, 3, list_of(Length, Length, operand(Scope)), Lists).
constraint(zcompare, Scope, Constraint) :-
    list_of(2, 2, operand(Scope), [X, Y]),
    random_member(Order, [<, =, >]),
    random_member(Constraint, [zcompare(Order, X, Y), ( zcompare(Later, X, Y), Later = Order )]).
constraint(cardinality, Scope, Constraint) :-
    operands(Scope, Xs),
    at_witness(Scope, Xs, Hits),
    list_of(1, 3, likely_value(Scope), Others),
    append(Hits, Others, Keys0),
    sort(Keys0, Keys1),
    random_permutation(Keys1, Keys),
    maplist(for(maybe_unknown(small_operand(Scope))), Keys, Counts),
    pairs_keys_values(Pairs, Keys, Counts),
    length(Keys, Width),
    maplist(for(list_of(Width, Width, constant)), Xs, Matrix),
    maybe_unknown(operand(Scope), Cost),
    random_member(Constraint, [ global_cardinality(Xs, Pairs),
                                global_cardinality(Xs, Pairs, [consistency(value)]),
                                global_cardinality(Xs, Pairs, [cost(Cost, Matrix)])
                              ]).
constraint(circuit, Scope, circuit(Successors)) :-
    random_between(1, 5, Length),
    numlist(1, Length, Nodes),
    random_permutation(Nodes, Permutation),
    maplist(maybe_hidden(Scope), Permutation, Successors).
constraint(serialized, Scope, serialized(Starts, Durations)) :-
    operands(Scope, Starts),
    maplist(for(random_between(0, 3)), Starts, Durations).
constraint(cumulative, Scope, ( Bounds, Constraint )) :-
    list_of(1, 4, task(Scope), Tasks),
    foldl(bounded, Scope, true, Bounds),        % cumulative/2 wants finite domains
    random_between(1, 5, Limit),
    random_member(Constraint, [cumulative(Tasks), cumulative(Tasks, [limit(Limit)])]).
constraint(disjoint2, Scope, ( Sides ins 0..sup, disjoint2(Rectangles) )) :-
    list_of(2, 3, rectangle(Scope), Pairs),
    pairs_keys_values(Pairs, Rectangles, SideLists),
    append(SideLists, AllSides),
    term_variables(AllSides, Sides).
constraint(automaton, Scope, automaton(Xs, [source(a)|Nodes], Arcs)) :-
    list_of(1, 4, operand(Scope), Xs),
    random_member(Nodes, [[sink(a)], [sink(b), sink(c)], [source(b), sink(a), sink(c)]]),
    list_of(6, 14, arc(Scope), Arcs).
constraint(counters, Scope, automaton(Xs, X, Xs, Nodes, Arcs, [C], [Initial], [Final])) :-
    list_of(1, 3, some_var(Scope), Xs),
    Nodes = [source(a), sink(a), sink(b)],
    findall(From-Symbol,
            ( member(From, [a, b]), member(v(_, _, Values, _), Scope), member(Symbol, Values) ),
            Moves0),
    sort(Moves0, Moves),
    maplist(counting_arc(X, C), Moves, Arcs),
    constant(Initial),
    operand(Scope, Final).

for(Generator, _, X) :-
    call(Generator, X).

maybe_unknown(Generator, X) :-
    ( maybe(0.6) -> true ; call(Generator, X) ).

% Mostly each variable once, which repeats would otherwise crowd out.
operands(Scope, Xs) :-
    maplist(arg(1), Scope, Vars),
    list_of(0, 1, operand(Scope), Extra),
    append(Vars, Extra, All),
    random_permutation(All, Xs).

maybe_hidden(Scope, Value, X) :-
    (   member(v(Var, _, _, Value), Scope),
        maybe(0.8)
    ->  X = Var
    ;   maybe(0.3)
    ->  some_var(Scope, X)
    ;   X = Value
    ).

bounded(v(Var, _, Values, _), Bounds, ( Var in Low..High, Bounds )) :-
    Values = [Low|_],
    last(Values, High).

task(Scope, task(Start, Duration, End, Use, _)) :-
    operand(Scope, Start),
    size(Scope, Duration),
    size(Scope, Use),
    ( maybe(0.15) -> some_var(Scope, End) ; true ).

rectangle(Scope, r(X, Width, Y, Height)-[Width, Height]) :-
    list_of(2, 2, operand(Scope), [X, Y]),
    list_of(2, 2, size(Scope), [Width, Height]).

size(Scope, Size) :-
    ( maybe(0.25) -> some_var(Scope, Size) ; random_between(1, 3, Size) ).

arc(Scope, arc(From, Symbol, To)) :-
    random_member(From, [a, b, c]),
    likely_value(Scope, Symbol),
    random_member(To, [a, b, c]).

counting_arc(X, C, From-Symbol, Arc) :-
    random_member(To, [a, b]),
    random_member(Update, [C + 1, C - X, max(C, X), 0]),
    random_member(Arc, [arc(From, Symbol, To), arc(From, Symbol, To, [Update])]).
