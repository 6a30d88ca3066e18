:- module(propdsl_linear_reading,
          [ linear_relation/5,          % +Relation, +Coefficients, +Xs, +Constant, -Constraint
            linear_expression/4         % +Coefficients, +Xs, +Constant, -Expression
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3, partition/4]).
:- use_module('../support/operators').

/** <module> Linear terms as a person writes them */

%!  linear_relation(+Relation, +Coefficients:list(integer), +Xs:list, +Constant:integer,
%!                  -Constraint) is det.
%
%   Constraint says that the scalar product stands in Relation, one of #=, #\=,
%   #=< and #>, to Constant. It has no negative coefficient, and each variable once.

linear_relation(Relation, Coefficients, Xs, Constant0, Constraint) :-
    terms(Coefficients, Xs, Constant0, Terms, Constant),
    partition(is_positive, Terms, Left, Negative),
    maplist(opposite, Negative, Right),
    (   Left == [],
        Right \== []
    ->  mirrored(Relation, Mirrored),
        Opposite is -Constant,
        sides(Mirrored, Right, [], Opposite, Constraint)
    ;   sides(Relation, Left, Right, Constant, Constraint)
    ).

mirrored(#=, #=).
mirrored(#\=, #\=).
mirrored(#=<, #>=).
mirrored(#>, #<).

sides(Relation0, Left, Right, Constant0, Constraint) :-
    (   Right \== [],
        Constant0 =:= -1,
        without_constant(Relation0, Relation)
    ->  Constant = 0
    ;   Relation = Relation0,
        Constant = Constant0
    ),
    (   Right \== [],
        Constant < 0
    ->  Opposite is -Constant,
        sum(Left, Opposite, L),
        sum(Right, 0, R)
    ;   sum(Left, 0, L),
        sum(Right, Constant, R)
    ),
    Constraint =.. [Relation, L, R].

without_constant(#=<, #<).
without_constant(#>, #>=).

%!  linear_expression(+Coefficients:list(integer), +Xs:list, +Constant:integer, -Expression) is det.
%
%   Expression is the scalar product minus Constant.

linear_expression(Coefficients, Xs, Constant0, Expression) :-
    terms(Coefficients, Xs, Constant0, Terms, Constant),
    Offset is -Constant,
    sum(Terms, Offset, Expression).

%   terms(+Coefficients, +Xs, +Constant0, -Terms, -Constant) folds integers into
%   the constant and merges repeated variables. A term is Coefficient*Variable.

terms(Coefficients, Xs, Constant0, Terms, Constant) :-
    term_variables(Xs, Variables),
    copy_term_nat(Variables-Xs, Totals-Slots),
    maplist(new_total, Variables, Totals),
    add_terms(Coefficients, Slots, Constant0, Constant),
    exclude(is_zero, Totals, Terms).

new_total(Variable, 0 * Variable).

add_terms([], [], Constant, Constant).
add_terms([Coefficient|Coefficients], [Slot|Slots], Constant0, Constant) :-
    (   integer(Slot)
    ->  Constant1 is Constant0 - Coefficient * Slot
    ;   arg(1, Slot, Total0),
        Total is Total0 + Coefficient,
        setarg(1, Slot, Total),
        Constant1 = Constant0
    ),
    add_terms(Coefficients, Slots, Constant1, Constant).

is_zero(0 * _).

is_positive(Coefficient * _) :-
    Coefficient > 0.

opposite(Coefficient * X, Opposite * X) :-
    Opposite is -Coefficient.

sum([], Constant, Constant).
sum([Coefficient * X|Terms], Constant, Sum) :-
    ( Coefficient =:= -1 -> First = -X ; product(Coefficient, X, First) ),
    foldl(add, Terms, First, Variables),
    (   Constant > 0 -> Sum = Variables + Constant
    ;   Constant < 0 -> Magnitude is -Constant, Sum = Variables - Magnitude
    ;   Sum = Variables
    ).

add(Coefficient * X, Sum0, Sum) :-
    Magnitude is abs(Coefficient),
    product(Magnitude, X, Product),
    ( Coefficient > 0 -> Sum = Sum0 + Product ; Sum = Sum0 - Product ).

product(Coefficient, X, Product) :-
    ( Coefficient =:= 1 -> Product = X ; Product = Coefficient * X ).
