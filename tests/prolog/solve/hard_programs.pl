:- module(test_hard_programs,
          [ hard_program/3              % -Vars, -Constraints, -Cost
          ]).
:- use_module(library(propdsl), [op(_, _, _)]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2, random_permutation/2]).

/** <module> Random programs that are large enough for hundreds of conflicts

Each has a theme, whose global constraints span most variables, and some small constraints of any
kind. Plain search can still solve them, and holds/1 can check a solution.
*/

%!  hard_program(-Vars:list, -Constraints:list, -Cost) is det.
%
%   The first of Constraints give the domains.

hard_program(Vars, Constraints, Cost) :-
    random_member(Theme, [ tasks, machines, boxes, tour, permutation, words, counts, arithmetic,
                           lookups, logic, colours, bits ]),
    phrase(( theme(Theme, Vars, Costly), some(0, 3, small(Vars)) ), Constraints),
    foldl(with_terms(Costly), Costly, 0, Cost).

%   Distances that are to be great pull against each other, which makes the proof long.

with_terms(Vars, X, Sum, Sum + Weight * X - 3 * abs(X - Y) - 2 * abs(X - Z)) :-
    random_member(Weight, [-3, -1, 1, 1, 2, 3]),
    picked(2, Vars, [Y, Z]).

some(Least, Most, Item) -->
    { random_between(Least, Most, Count), length(Rounds, Count) },
    foldl(one(Item), Rounds).

one(Item, _) --> call(Item).

vars(Count, Domain, Vars) -->
    { length(Vars, Count) },
    [Vars ins Domain].

numbers(Count, Low, High, Numbers) :-
    length(Numbers, Count),
    maplist(random_between(Low, High), Numbers).

picked(Count, Vars, Picked) :-
    random_permutation(Vars, Shuffled),
    length(Picked, Count),
    append(Picked, _, Shuffled).

%   Mostly constants, and now and then one of the variables.

amounts(Count, Low, High, Vars, Amounts) :-
    numbers(Count, Low, High, Numbers),
    maplist(number_or_variable(Vars), Numbers, Amounts).

number_or_variable(Vars, Number, Amount) :-
    ( maybe(0.25) -> random_member(Amount, Vars) ; Amount = Number ).

theme(tasks, Vars, Vars) -->
    vars(6, 0..9, Starts), vars(2, 0..3, Sizes), vars(1, 2..5, [Room]),
    { append([Starts, Sizes, [Room]], Vars) },
    some(1, 2, resource(Starts, Sizes, Room)).
theme(machines, Vars, Vars) -->
    vars(7, 0..13, Starts), vars(1, 0..3, Sizes),
    { append(Starts, Sizes, Vars) },
    some(2, 3, machine(Starts, Sizes)).
theme(boxes, Vars, Vars) -->
    vars(5, 0..3, Xs), vars(5, 0..4, Ys), vars(1, 0..2, Sizes),
    { append([Xs, Ys, Sizes], Vars), amounts(5, 1, 3, Sizes, Ws), amounts(5, 1, 2, Sizes, Hs) },
    [diffn(Xs, Ys, Ws, Hs)].
theme(tour, Vars, Legs) -->
    vars(8, 1..8, Next), vars(8, 0..30, Legs),
    { append(Next, Legs, Vars) },
    [circuit(Next)],
    foldl(leg, Next, Legs).
theme(permutation, Vars, Xs) -->
    { random_between(7, 9, Top), random_member(Name, [all_different, all_distinct]) },
    vars(7, 1..Top, Xs),
    (   { maybe(0.3) }
    ->  vars(7, 1..7, Ys), [inverse(Xs, Ys)], { append(Xs, Ys, Vars) }
    ;   { Distinct =.. [Name, Xs], Vars = Xs }, [Distinct]
    ),
    some(1, 3, small(Vars)).
theme(words, Vars, Vars) -->
    vars(12, 1..3, Vars),
    some(2, 3, word(Vars)).
theme(counts, Vars, Vars) -->
    vars(9, 0..3, Xs), vars(3, 1..4, [A, B, N]),
    { append(Xs, [A, B, N], Vars), picked(7, Xs, Some), picked(5, Xs, Others) },
    [open_global_cardinality(Some, [0-A, 1-B, 3-2]), nvalue(N, Others)],
    some(1, 3, small(Vars)).
theme(arithmetic, Vars, Vars) -->
    vars(7, -5..6, Vars),
    some(3, 5, function(Vars)).
theme(lookups, Vars, Vars) -->
    vars(9, 1..5, Vars),
    some(3, 6, lookup(Vars)).
theme(logic, Vars, Vars) -->
    vars(13, 0..2, Vars),
    some(14, 22, rule(Vars)).
theme(colours, Vars, Vars) -->
    vars(10, 1..4, Vars),
    { picked(4, Vars, Clique), findall(I-K, ( between(1, 4, I), between(1, I, K), K < I ), Pairs) },
    foldl(differ(Clique), Pairs),
    some(8, 14, apart(Vars)).
theme(bits, Vars, Vars) -->
    vars(7, 0..7, Vars),
    some(3, 5, bitwise(Vars)).

resource(Starts, Sizes, Room) -->
    { amounts(6, 1, 4, Sizes, Lengths), amounts(6, 1, 3, Sizes, Uses),
      random_member(Capacity, [3, 4, Room])
    },
    [cumulative(Starts, Lengths, Uses, Capacity)].

machine(Starts, Sizes) -->
    { picked(4, Starts, Own), amounts(4, 1, 5, Sizes, Lengths), Own = [S, T|_],
      random_between(1, 4, D), numbers(4, 0, 5, Fixed),
      random_member(Goal, [ serialized(Own, Fixed), disjunctive(Own, Lengths),
                            S + D #=< T #\/ T + 2 #=< S ])
    },
    [Goal].

leg(Next, Leg) -->
    { numbers(8, 0, 30, Row) },
    [element(Next, Row, Leg)].

word(Vars) -->
    { picked(8, Vars, Symbols), numbers(12, 0, 4, Table),
      picked(4, Vars, Xs), picked(4, Vars, Ys),
      random_member(Goal, [ regular(Symbols, 4, 3, Table, 1, [1, 2, 3]),
                            regular(Symbols, 4, 3, Table, 2, [1, 3, 4]), lex_less(Xs, Ys) ])
    },
    [Goal].

function(Vars) -->
    { picked(4, Vars, [X, Y, Z, W]), random_between(2, 4, C),
      random_member(Value, [ X * Y, X * X, X // Y, X div C, X // C, X mod C, X rem C, X mod Y,
                             X div abs(Y), abs(X), abs(X - Y), min(X, Y), max(X, Y), X * C - Y ]),
      relation(Value, Z + W, Goal)
    },
    [Goal].

lookup(Vars) -->
    { picked(7, Vars, [I, X, A, B, C, D, E]), random_between(2, 3, Arity), picked(Arity, Vars, Tuple),
      Count is 4 ^ Arity, length(Rows, Count), maplist(numbers(Arity, 1, 5), Rows),
      numbers(5, 0, 6, Entries),
      random_member(Goal, [ element(I, [A, B, C, D, E], X), element(I, [A, 2, C, 5, A], X),
                            element(I, Entries, X), tuples_in([Tuple], Rows),
                            tuples_in([Tuple], Rows) #<==> X #> 2 ])
    },
    [Goal].

rule(Vars) -->
    { maplist(test(Vars), [P, Q, R]),
      random_member(Goal, [P #\/ Q #\/ R, P #/\ Q #==> R, (P #<==> Q) #\/ R, (P #\ Q) #\/ R])
    },
    [Goal].

test(Vars, Test) :-
    picked(3, Vars, [X, Y, Z]),
    random_between(0, 2, C),
    random_member(Left-Right, [X-C, X-C, X-Y, X-(Y + 1), (X + Y)-Z, (2 * X + Y)-(Z + C)]),
    ( maybe(0.1) -> Test = (X in 0 \/ 2) ; relation(Left, Right, Test) ).

differ(Clique, I-K) -->
    { Term =.. [clique|Clique], arg(I, Term, X), arg(K, Term, Y) },
    [X #\= Y].

apart(Vars) -->
    { picked(2, Vars, [X, Y]), random_member(Goal, [X #\= Y, X #\= Y, X #\= Y + 1, abs(X - Y) #\= 1]) },
    [Goal].

bitwise(Vars) -->
    { picked(4, Vars, [X, Y, Z, W]),
      random_member(Value, [X /\ Y, X \/ Y, X xor Y, X >> (Y mod 3), popcount(X), (X mod 3) ^ 3]),
      random_member(Right, [Z, Z - W]),
      relation(Value, Right, Goal)
    },
    [Goal].

small(Vars) -->
    { picked(4, Vars, Xs), numbers(4, -3, 4, Cs), random_between(0, 9, C), Xs = [X, Y, Z|_],
      random_member(Relation, [#=<, #>=, #\=, #=]),
      random_member(Goal, [ scalar_product(Cs, Xs, Relation, C), X #< Y + 2, X #\= Y,
                            abs(X - Y) #>= Z - 2, X #= Y #\/ Y #< Z, max(X, Y) #\= Z ])
    },
    [Goal].

relation(Left, Right, Goal) :-
    random_member(Name, [#=, #=, #\=, #<, #=<, #>=]),
    Goal =.. [Name, Left, Right].
