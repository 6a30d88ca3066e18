% Models whose time goes into one kind of global constraint: model(+Name, +Size, -Answer).
% The helpers are those of varied.pl.

% A Latin square of order 20, of which Blanks cells in a hundred are empty. Domains come last.
model(quasigroup, Blanks, Count) :-
    matrix(20, 20, cyclic_cell(20, Blanks), Rows),
    transpose(Rows, Columns),
    maplist(maplist(all_distinct), [Rows, Columns]),
    append(Rows, Cells),
    Cells ins 1..20,
    count(labeling([ff], Cells), Count).
% The pictures of N by N cells with the runs of a random one.
model(nonogram, N, Count) :-
    matrix(N, N, noise(0, 1), Picture),
    matrix(N, N, boolean, Rows),
    maplist(same_runs, Picture, Rows),
    maplist(transpose, [Picture, Rows], [Turned, Columns]),
    maplist(same_runs, Turned, Columns),
    append(Rows, Cells),
    count(label(Cells), Count).
% The Hamiltonian cycles of a ring of N nodes with two more arcs from each.
model(hamilton, N, Count) :-
    row(N, successor(N), Next),
    circuit(Next),
    count(labeling([ff], Next), Count).
% N cars of six classes in a line, where few neighbours may need the same option.
model(cars, N, Count) :-
    length(Classes, N),
    row(6, class_demand(N), Demands),
    global_cardinality(Classes, Demands),
    maplist(option_limit(Classes),
            [[1,0,0,0,1,1], [0,0,1,1,0,1], [1,0,0,0,1,0], [1,1,0,1,0,0], [0,0,1,0,0,0]],
            [1/2, 2/3, 1/3, 3/5, 1/5]),
    count(label(Classes), Count).
% A sequence of N numbers that counts its own members.
model(self_count, N, Zeros) :-
    length(Counts, N),
    Top is N - 1,
    numlist(0, Top, Keys),
    pairs_keys_values(Pairs, Keys, Counts),
    global_cardinality(Counts, Pairs),
    scalar_product(Keys, Counts, #=, N),
    once(label(Counts)),
    Counts = [Zeros|_].
% Squares of five by five letters, whose rows and columns are among N random words.
model(crossword, N, Count) :-
    Letters is N // 40 + 3,
    matrix(N, 5, noise(1, Letters), Words),
    length(Rows, 5),
    maplist(same_length(Rows), Rows),
    transpose(Rows, Columns),
    append(Rows, Columns, Slots),
    tuples_in(Slots, Words),
    append(Rows, Cells),
    count(labeling([ff], Cells), Count).
% N variables of ten values, with one of 20 random relations on about half of the pairs.
model(network, N, Count) :-
    length(Xs, N),
    Xs ins 1..10,
    row(20, random_relation, Relations),
    matrix(N, N, related(Xs, Relations), _),
    count(labeling([ff], Xs), Count).
% N plants on N sites, at the least sum of flow times distance.
model(layout, N, Cost) :-
    length(Sites, N),
    Sites ins 1..N,
    all_different(Sites),
    matrix(N, N, noise(1, 99), Matrix),
    append(Matrix, Distances),
    at_distance(1, Sites, Froms, Tos),
    maplist(lookup(N, Distances), Froms, Tos, Legs),
    Links is N - 1,
    row(Links, noise(1, 5, 0), Flows),
    scalar_product(Flows, Legs, #=, Cost),
    once(labeling([min(Cost)], Sites)).
% Idempotent quasigroups of order N in which (a b) (b a) = a.
model(schroeder, N, Count) :-
    matrix(N, N, idempotent_cell(N), Rows),
    transpose(Rows, Columns),
    maplist(maplist(all_different), [Rows, Columns]),
    append(Rows, Cells),
    matrix(N, N, schroeder_law(N, Cells), _),
    count(labeling([ff], Cells), Count).
% Distinct multiples of seven, one for each of 16 variables from a few of N, with the least sum.
model(frequencies, N, Sum) :-
    matrix(16, 6, noise(1, N), Choices),
    maplist(frequency, Choices, Xs),
    all_distinct(Xs),
    sum(Xs, #=, Sum),
    once(labeling([min(Sum)], Xs)).

cyclic_cell(N, Blanks, I, J, Cell) :-
    noise(0, 99, I, J, Draw),
    ( Draw < Blanks -> true ; Cell is (I + J) mod N + 1 ).

same_runs(Line, Cells) :-
    phrase(pattern([0|Line]), Pattern),
    length(Pattern, Last),
    Before is Last - 1,
    findall(arc(From, Symbol, To),
            ( nth1(To, Pattern, Symbol), ( To > 1, From is To - 1 ; Symbol = 0, From = To ) ),
            Arcs),
    automaton(Cells, [source(1), sink(Before), sink(Last)], Arcs).

% The line with one blank for each stretch of blanks, and one at its end.
pattern([X]) -->
    ( { X =:= 0 } -> [0] ; [1, 0] ).
pattern([X,Y|Xs]) -->
    ( { X + Y =:= 0 } -> [] ; [X] ),
    pattern([Y|Xs]).

successor(N, I, Next) :-
    Ring is I mod N + 1,
    maplist(noise(1, N, I), [1, 2], [A, B]),
    Next in Ring \/ A \/ B.

class_demand(N, Class, Class-Demand) :-
    Demand is (N + Class - 1) // 6.

option_limit(Classes, Needs, Most/Length) :-
    maplist(needs(Needs), Classes, Uses),
    limit_windows(Uses, Most, Length).

needs(Needs, Class, Use) :-
    element(Class, Needs, Use).

limit_windows(Uses, Most, Length) :-
    length(Window, Length),
    (   append(Window, _, Uses)
    ->  sum(Window, #=<, Most),
        Uses = [_|Later],
        limit_windows(Later, Most, Length)
    ;   true
    ).

random_relation(Seed, Relation) :-
    findall([A, B],
            ( between(1, 10, A), between(1, 10, B),
              Place is 10 * A + B, noise(0, 99, Seed, Place, Draw), Draw >= 25 ),
            Relation).

related(Xs, Relations, I, J, _) :-
    (   I < J,
        noise(1, 40, I, J, Draw),
        nth1(Draw, Relations, Relation)
    ->  nth1(I, Xs, X),
        nth1(J, Xs, Y),
        tuples_in([[X, Y]], Relation)
    ;   true
    ).

% Entry is in row I and column J of a matrix of width N whose rows are appended.
lookup(N, Entries, I, J, Entry) :-
    Place #= N * (I - 1) + J,
    element(Place, Entries, Entry).

idempotent_cell(N, I, J, Cell) :-
    ( I =:= J -> Cell = I ; Cell in 1..N ).

schroeder_law(N, Cells, A, B, _) :-
    lookup(N, Cells, A, B, AB),
    lookup(N, Cells, B, A, BA),
    lookup(N, Cells, AB, BA, A).

frequency(Channels, X) :-
    findall(Frequency, ( member(Channel, Channels), Frequency is 7 * Channel ), Frequencies),
    list_to_fdset(Frequencies, Set),
    X in_set Set.
