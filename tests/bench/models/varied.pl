% Models with other constraints and labeling options than those of classic.pl: model(+Name, +Size,
% -Answer). An answer is a count or an optimum, which no strength of propagation changes.

% A Sudoku of which Blanks cells in a hundred are empty.
model(sudoku, Blanks, Count) :-
    matrix(9, 9, sudoku_cell(Blanks), Rows),
    append(Rows, Cells),
    Cells ins 1..9,
    transpose(Rows, Columns),
    matrix(9, 9, box_cell(Rows), Boxes),
    maplist(maplist(all_different), [Rows, Columns, Boxes]),
    count(labeling([ff], Cells), Count).
% Four colours for a graph of N vertices.
model(colouring, N, Count) :-
    length(Colours, N),
    Colours ins 1..4,
    Colours = [1|_],
    matrix(N, 4, edge(N, Colours), _),
    count(labeling([ffc], Colours), Count).
% N items, each taken up to twice, under three capacities.
model(knapsack, N, Profit) :-
    length(Amounts, N),
    Amounts ins 0..2,
    matrix(4, N, noise(10, 59), [Profits|Weights]),
    Capacity is 20 * N,
    maplist(within_capacity(Amounts, Capacity), Weights),
    scalar_product(Profits, Amounts, #=, Profit),
    once(labeling([down, max(Profit)], Amounts)).
% N tasks on a resource, each after the one three places before it.
model(project, N, Makespan) :-
    Horizon is 4 * N,
    Makespan in 0..Horizon,
    row(N, project_task(Makespan), Tasks),
    row(N, after_third_last(Tasks), _),
    cumulative(Tasks, [limit(5)]),
    maplist(arg(1), Tasks, Starts),
    append(Starts, [Makespan], Vars),
    once(labeling([min, min(Makespan)], Vars)).
% Rectangles of 1 by 2, 2 by 3, ... N by N + 1 in a tight box.
model(packing, N, Count) :-
    Width is 2 * N,
    Height is (N * (N + 1) * (N + 2) // 3) // Width + 2,
    row(N, rectangle(N, Width, Height), Rectangles),
    disjoint2(Rectangles),
    term_variables(Rectangles, Corners),
    count(labeling([ff], Corners), Count).
% Block designs on seven points with triples as blocks, every pair lying in Lambda of them.
model(design, Lambda, Count) :-
    Blocks is 7 * Lambda,
    PerPoint is 3 * Lambda,
    matrix(7, Blocks, boolean, Rows),
    transpose(Rows, Columns),
    maplist(sums_to(PerPoint), Rows),
    maplist(sums_to(3), Columns),
    each_pair(meet(Lambda), Rows),
    lex_chain(Rows),
    lex_chain(Columns),
    append(Rows, Cells),
    count(label(Cells), Count).
model(all_interval, N, Count) :-
    length(Notes, N),
    Notes ins 1..N,
    all_different(Notes),
    at_distance(1, Notes, Firsts, Seconds),
    maplist(interval, Firsts, Seconds, Intervals),
    all_different(Intervals),
    count(labeling([ff, enum], Notes), Count).
model(costas, N, Count) :-
    length(Rows, N),
    Rows ins 1..N,
    all_different(Rows),
    Distances is N - 2,
    row(Distances, distinct_differences(Rows), _),
    count(labeling([max, down], Rows), Count).
model(congruence, N, Count) :-
    Vars = [X, Y, Z],
    Vars ins 1..N,
    (X * Y) mod 31 #= Z mod 17,
    abs(X - Y) // 3 + Z #= N // 2,
    X * Z #>= Y,
    count(labeling([bisect], Vars), Count).
% N shops are each supplied from one of six depots, which cost 30 to open.
model(depots, N, Cost) :-
    length(Suppliers, N),
    matrix(N, 6, noise(1, 40), Distances),
    maplist(element, Suppliers, Distances, Costs),
    row(6, depot_open(N, Suppliers), Open),
    sum(Costs, #=, Transport),
    sum(Open, #=, Depots),
    Cost #= Transport + 30 * Depots,
    once(labeling([ff, min(Cost)], Suppliers)).
% The models of a formula with N variables and 3.5 N clauses of three literals.
model(clauses, N, Count) :-
    length(Bits, N),
    Bits ins 0..1,
    Clauses is 7 * N // 2,
    matrix(Clauses, 3, literal(N, Bits), Formula),
    maplist(some_true, Formula),
    count(labeling([down], Bits), Count).
% N jobs visit two machines in any order, with the least sum of starting times.
model(open_shop, N, Sum) :-
    Horizon is 12 * N,
    matrix(N, 2, noise(1, 9), Durations),
    maplist(maplist(start_before(Horizon)), Durations, Starts),
    maplist(serialized, Starts, Durations),
    transpose(Starts, MachineStarts),
    transpose(Durations, MachineDurations),
    maplist(serialized, MachineStarts, MachineDurations),
    append(Starts, Operations),
    sum(Operations, #=, Sum),
    once(labeling([min, bisect, min(Sum)], Operations)).
% Three boxes for the numbers 1 to N, none of which holds A, B and A + B for A < B.
model(schur, N, Count) :-
    length(Boxes, N),
    Boxes ins 1..3,
    matrix(N, N, sum_free(Boxes), _),
    count(labeling([ff, down], Boxes), Count).
% Permutations whose third power is the identity.
model(permutation, N, Count) :-
    length(Images, N),
    Images ins 1..N,
    all_distinct(Images),
    row(N, returns_in_three(Images), _),
    count(labeling([enum], Images), Count).

% row(+N, :Cell, -Xs): Xs are the X of call(Cell, I, X) for I in 1..N.
row(N, Cell, Xs) :-
    numlist(1, N, Is),
    maplist(Cell, Is, Xs).

% matrix(+M, +N, :Cell, -Rows): the same for call(Cell, I, J, X).
matrix(M, N, Cell, Rows) :-
    row(M, matrix_row(N, Cell), Rows).

matrix_row(N, Cell, I, Row) :-
    row(N, call(Cell, I), Row).

% Data in Low..High that looks random, and is the same in gecode/model.h.
noise(Low, High, I, J, X) :-
    Seed is 131 * I + 977 * J,
    X is Low + (Seed * Seed mod 10007) * Seed mod 10009 mod (High - Low + 1).

each_pair(_, []).
each_pair(Goal, [X|Xs]) :-
    maplist(call(Goal, X), Xs),
    each_pair(Goal, Xs).

at_distance(Distance, Xs, Firsts, Seconds) :-
    length(Skipped, Distance),
    append(Skipped, Seconds, Xs),
    same_length(Firsts, Seconds),
    append(Firsts, _, Xs).

sudoku_cell(Blanks, I, J, Cell) :-
    noise(0, 99, I, J, Draw),
    ( Draw < Blanks -> true ; Cell is (3 * (I - 1) + (I - 1) // 3 + J - 1) mod 9 + 1 ).

box_cell(Rows, Box, Place, Cell) :-
    I is (Box - 1) // 3 * 3 + (Place - 1) // 3,
    J is (Box - 1) mod 3 * 3 + (Place - 1) mod 3,
    nth0(I, Rows, Row),
    nth0(J, Row, Cell).

edge(N, Colours, I, K, _) :-
    noise(1, N, I, K, J),
    nth1(I, Colours, A),
    nth1(J, Colours, B),
    ( I =:= J -> true ; A #\= B ).

within_capacity(Amounts, Capacity, Weights) :-
    scalar_product(Weights, Amounts, #=<, Capacity).

project_task(Makespan, I, task(Start, Duration, End, Use, I)) :-
    noise(1, 4, I, 1, Duration),
    noise(2, 4, I, 2, Use),
    start_before(Makespan, Duration, Start),
    End #= Start + Duration.

start_before(Makespan, Duration, Start) :-
    Start #>= 0,
    Start + Duration #=< Makespan.

after_third_last(Tasks, I, _) :-
    (   Later is I + 3,
        nth1(Later, Tasks, task(Start, _, _, _, _))
    ->  nth1(I, Tasks, task(_, _, End, _, _)),
        End #=< Start
    ;   true
    ).

rectangle(N, BoxWidth, BoxHeight, I, r(X, Width, Y, Height)) :-
    Height is N + 1 - I,
    Width is Height + 1,
    Right is BoxWidth - Width,
    Top is BoxHeight - Height,
    X in 0..Right,
    Y in 0..Top.

boolean(_, _, B) :-
    B in 0..1.

meet(Lambda, Xs, Ys) :-
    maplist(both, Xs, Ys, Bs),
    sum(Bs, #=, Lambda).

both(X, Y, B) :-
    B #<==> X #/\ Y.

interval(A, B, Interval) :-
    Interval #= abs(A - B).

distinct_differences(Xs, Distance, _) :-
    at_distance(Distance, Xs, Firsts, Seconds),
    maplist(difference, Firsts, Seconds, Differences),
    all_different(Differences).

difference(A, B, Difference) :-
    Difference #= B - A.

depot_open(N, Suppliers, Depot, Open) :-
    maplist(equals(Depot), Suppliers, Served),
    sum(Served, #=, Load),
    Load #=< N // 3,
    Open #<==> Load #> 0.

literal(N, Bits, Clause, K, Literal) :-
    noise(1, N, Clause, K, Index),
    Other is K + 3,
    noise(0, 1, Clause, Other, Positive),
    nth1(Index, Bits, Bit),
    ( Positive =:= 1 -> Literal = Bit ; Literal = (#\ Bit) ).

some_true([A, B, C]) :-
    A #\/ B #\/ C.

sum_free(Boxes, A, B, _) :-
    (   A < B,
        Sum is A + B,
        nth1(Sum, Boxes, Z)
    ->  nth1(A, Boxes, X),
        nth1(B, Boxes, Y),
        X #= Y #==> X #\= Z
    ;   true
    ).

returns_in_three(Images, I, _) :-
    nth1(I, Images, Once),
    element(Once, Images, Twice),
    element(Twice, Images, I).
