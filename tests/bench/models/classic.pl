% Classic models, searched left to right: model(+Name, +Size, -Answer).
% GNU Prolog reads this file too, so it names no solver. A driver loads one, and defines count/2
% and minimum/2.

model(queens, N, Count) :-
    count((queens(N, Qs), label(Qs)), Count).
model(golomb, M, Length) :-
    golomb(M, Marks, Length),
    minimum(Marks, Length).
model(magic_square, Corner, Count) :-
    count((magic_square(Cells), Cells = [First|_], First #=< Corner, label(Cells)), Count).
model(magic_sequence, N, Zeros) :-
    magic_sequence(N, Xs),
    once(label(Xs)),
    Xs = [Zeros|_].
model(langford, N, Count) :-
    count((langford(N, Ps), label(Ps)), Count).
model(partition, N, Count) :-
    count((partition_squares(N, Bs), label(Bs)), Count).
model(pythagoras, N, Count) :-
    count(( [A,B,C] ins 1..N, A #< B, B #< C, A*A + B*B #= C*C, label([A,B,C]) ), Count).
model(jobshop, N, Makespan) :-
    jobshop(N, Orders, Starts, Makespan),
    append(Orders, [Makespan|Starts], Vars),
    minimum(Vars, Makespan).
model(latin, N, Count) :-
    count((reduced_latin(N, Cells), label(Cells)), Count).
model(tour, N, Cost) :-
    tour(N, Next, Cost),
    minimum(Next, Cost).
model(table, N, Count) :-
    count((table_ring(N, Xs), label(Xs)), Count).
model(roster, Days, Count) :-
    count((roster(Days, Shifts), label(Shifts)), Count).
model(own_search, N, Count) :-
    count((queens(N, Qs), own_search(Qs)), Count).
model(posting, N, N) :-
    queens(N, _).
model(factorial, N, Found) :-
    factorial(N, F),
    once(factorial(Found, F)).
model(ground, N, Sum) :-
    collatz_sum(N, 0, Sum).

queens(N, Qs) :-
    length(Qs, N),
    Qs ins 1..N,
    safe(Qs).

safe([]).
safe([Q|Qs]) :-
    unattacked(Qs, Q, 1),
    safe(Qs).

unattacked([], _, _).
unattacked([R|Rs], Q, D) :-
    Q #\= R,
    Q #\= R + D,
    R #\= Q + D,
    E is D + 1,
    unattacked(Rs, Q, E).

golomb(M, Marks, Length) :-
    Max is M * M,
    length(Marks, M),
    Marks ins 0..Max,
    Marks = [0|_],
    last(Marks, Length),
    ascending(Marks),
    distances(Marks, Max, Ds),
    all_different(Ds),
    Ds = [First|_],
    last(Ds, Last),
    First #< Last.

ascending([_]).
ascending([A,B|Cs]) :-
    A #< B,
    ascending([B|Cs]).

distances([], _, []).
distances([A|As], Max, Ds) :-
    maplist(distance(Max, A), As, Ds0),
    distances(As, Max, Ds1),
    append(Ds0, Ds1, Ds).

distance(Max, A, B, D) :-
    D in 1..Max,
    D #= B - A.

magic_square(Cells) :-
    Cells = [A,B,C,D, E,F,G,H, I,J,K,L, M,N,O,P],
    Cells ins 1..16,
    all_different(Cells),
    maplist(sums_to(34),
            [[A,B,C,D], [E,F,G,H], [I,J,K,L], [M,N,O,P], [A,E,I,M],
             [B,F,J,N], [C,G,K,O], [D,H,L,P], [A,F,K,P], [D,G,J,M]]).

sums_to(S, Xs) :-
    sum(Xs, #=, S).

magic_sequence(N, Xs) :-
    Top is N - 1,
    length(Xs, N),
    Xs ins 0..Top,
    findall(I, between(0, Top, I), Is),
    maplist(occurs(Xs), Is, Xs),
    sum(Xs, #=, N).

occurs(Xs, I, Count) :-
    maplist(equals(I), Xs, Bs),
    sum(Bs, #=, Count).

equals(I, X, B) :-
    X #= I #<==> B.

langford(N, Firsts) :-
    Max is 2 * N,
    findall(I, between(1, N, I), Is),
    length(Firsts, N),
    length(Seconds, N),
    append(Firsts, Seconds, All),
    All ins 1..Max,
    maplist(apart, Is, Firsts, Seconds),
    all_different(All).

apart(I, A, B) :-
    Gap is I + 1,
    B #= A + Gap.

partition_squares(N, Bs) :-
    length(Bs, N),
    Bs ins 0..1,
    findall(I, between(1, N, I), Is),
    findall(S, (between(1, N, I), S is I * I), Squares),
    Half is N // 2,
    Sum is N * (N + 1) // 4,
    SquareSum is N * (N + 1) * (2 * N + 1) // 12,
    sum(Bs, #=, Half),
    scalar_product(Is, Bs, #=, Sum),
    scalar_product(Squares, Bs, #=, SquareSum).

% N jobs on 4 machines; routes and durations come from formulas.
jobshop(N, Orders, Starts, Makespan) :-
    Horizon is 18 * N,
    Makespan in 0..Horizon,
    findall(op(J, K, Machine, Duration, _),
            ( between(1, N, J), between(1, 4, K),
              Machine is (J + K * (2 * (J mod 2) + 1)) mod 4,
              Duration is (7 * J * J + 5 * K + 3 * J * K) mod 9 + 1 ),
            Ops),
    maplist(arg(5), Ops, Starts),
    Starts ins 0..Horizon,
    routes(Ops, Makespan),
    machines(Ops, Orders).

routes([], _).
routes([op(_,K,_,D,S)|Ops], Makespan) :-
    ( K =:= 4 -> Next = Makespan ; Ops = [op(_,_,_,_,Next)|_] ),
    S + D #=< Next,
    routes(Ops, Makespan).

machines([], []).
machines([Op|Ops], Orders) :-
    no_overlap(Ops, Op, Orders, Rest),
    machines(Ops, Rest).

no_overlap([], _, Bs, Bs).
no_overlap([op(_,_,M2,D2,S2)|Ops], Op, Bs0, Bs) :-
    Op = op(_,_,M1,D1,S1),
    (   M1 =:= M2
    ->  S1 + D1 #=< S2 #<==> B, S2 + D2 #=< S1 #<==> C, B + C #= 1, Bs0 = [B|Bs1]
    ;   Bs1 = Bs0
    ),
    no_overlap(Ops, Op, Bs1, Bs).

reduced_latin(N, Cells) :-
    findall(I, between(1, N, I), Is),
    findall([I|Row], (member(I, Is), M is N - 1, length(Row, M)), Rows),
    Rows = [Is|_],
    append(Rows, Cells),
    Cells ins 1..N,
    transpose(Rows, Columns),
    maplist(all_distinct, Rows),
    maplist(all_distinct, Columns).

tour(N, Next, Cost) :-
    length(Next, N),
    circuit(Next),
    findall(Row, ( between(1, N, I),
                   findall(D, (between(1, N, J), D is (31*I*I + 17*J*J + 13*I*J) mod 47 + 1),
                           Row) ),
            Rows),
    maplist(element, Next, Rows, Legs),
    sum(Legs, #=, Cost).

table_ring(N, Xs) :-
    findall([A,B,C], ( between(0, 11, A), between(0, 11, B), between(0, 11, C),
                       (7*A*A + 11*B*B*B + 5*C*C + 3*A*C + B*C + A) mod 23 < 3 ),
            Relation),
    length(Xs, N),
    Xs = [X1,X2|_],
    append(Xs, [X1,X2], Ring),
    windows(Ring, Windows),
    tuples_in(Windows, Relation).

windows([_,_], []).
windows([A,B,C|Xs], [[A,B,C]|Ws]) :-
    windows([B,C|Xs], Ws).

% 1 = off, 2 = day, 3 = night: at most three working days running, and no day shift after a night.
roster(Days, Shifts) :-
    length(Shifts, Days),
    Shifts ins 1..3,
    Third is Days // 3,
    Off is Days - 2 * Third,
    automaton(Shifts, [source(o), sink(o), sink(d1), sink(d2), sink(n1), sink(n2), sink(w3)],
              [arc(o,1,o), arc(o,2,d1), arc(o,3,n1), arc(d1,1,o), arc(d1,2,d2), arc(d1,3,n2),
               arc(n1,1,o), arc(n1,3,n2), arc(d2,1,o), arc(d2,2,w3), arc(d2,3,w3),
               arc(n2,1,o), arc(n2,3,w3), arc(w3,1,o)]),
    global_cardinality(Shifts, [1-Off, 2-Third, 3-Third]).

own_search(Vars0) :-
    exclude(integer, Vars0, Vars),
    (   Vars == []
    ->  true
    ;   Vars = [X|_], fd_inf(X, Min),
        ( X = Min ; X #\= Min ),
        own_search(Vars)
    ).

factorial(0, 1).
factorial(N, F) :-
    N #> 0,
    M #= N - 1,
    F #= N * G,
    factorial(M, G).

collatz_sum(0, Sum, Sum) :-
    !.
collatz_sum(N, Sum0, Sum) :-
    collatz(N, Sum0, Sum1),
    M #= N - 1,
    collatz_sum(M, Sum1, Sum).

collatz(1, Steps, Steps) :-
    !.
collatz(N, Steps0, Steps) :-
    ( N mod 2 #= 0 -> M #= N // 2 ; M #= 3 * N + 1 ),
    Steps1 #= Steps0 + 1,
    collatz(M, Steps1, Steps).
