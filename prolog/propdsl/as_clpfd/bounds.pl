:- module(propdsl_clpfd_bounds,
          [ cis/2,                      % -Bound, +Expression
            cis_lt/2, cis_leq/2, cis_gt/2, cis_geq/2,
            cis_min/3, cis_max/3, cis_plus/3, cis_minus/3, cis_times/3, cis_uminus/2, cis_abs/2
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2, instantiation_error/1]).

/** <module> clpfd's arithmetic on bounds, which are `inf`, n(Integer) and `sup` */

cis(Bound, Expression) :-
    (   var(Expression)
    ->  instantiation_error(Expression)
    ;   rank(Expression, _)
    ->  Bound = Expression
    ;   operation(Expression, Operands, Values, Bound, Goal)
    ->  maplist(cis, Values, Operands),
        call(Goal)
    ;   domain_error(cis_expression, Expression)
    ).

operation(A + B,     [A, B], [X, Y], Z, cis_plus(X, Y, Z)).
operation(A - B,     [A, B], [X, Y], Z, cis_minus(X, Y, Z)).
operation(A * B,     [A, B], [X, Y], Z, cis_times(X, Y, Z)).
operation(min(A, B), [A, B], [X, Y], Z, cis_min(X, Y, Z)).
operation(max(A, B), [A, B], [X, Y], Z, cis_max(X, Y, Z)).
operation(-A,        [A],    [X],    Z, cis_uminus(X, Z)).
operation(abs(A),    [A],    [X],    Z, cis_abs(X, Z)).

%   Ranks compare in the standard order as their bounds do.

rank(inf,  -1-0).
rank(n(N), 0-N).
rank(sup,  1-0).

cis_lt(A, B) :-
    rank(A, Lower),
    rank(B, Higher),
    Lower @< Higher.

cis_gt(A, B) :- cis_lt(B, A).
cis_leq(A, B) :- \+ cis_lt(B, A).
cis_geq(A, B) :- \+ cis_lt(A, B).

cis_min(A, B, Min) :-
    ( cis_lt(B, A) -> Min = B ; Min = A ).

cis_max(A, B, Max) :-
    ( cis_lt(A, B) -> Max = B ; Max = A ).

cis_uminus(inf, sup).
cis_uminus(n(N), n(Opposite)) :- Opposite is -N.
cis_uminus(sup, inf).

cis_abs(A, Abs) :-
    cis_uminus(A, Opposite),
    cis_max(A, Opposite, Abs).

%   Of two infinities, the first counts.

cis_plus(A, B, Sum) :-
    (   A = n(X)
    ->  ( B = n(Y) -> Z is X + Y, Sum = n(Z) ; Sum = B )
    ;   Sum = A
    ).

cis_minus(A, B, Difference) :-
    cis_uminus(B, Opposite),
    cis_plus(A, Opposite, Difference).

cis_times(A, B, Product) :-
    (   A-B = n(X)-n(Y)
    ->  Z is X * Y,
        Product = n(Z)
    ;   ( A == n(0) ; B == n(0) )
    ->  Product = n(0)
    ;   ( cis_gt(A, n(0)) -> cis_gt(B, n(0)) ; cis_lt(B, n(0)) )
    ->  Product = sup
    ;   Product = inf
    ).
