:- module(propdsl_reading,
          [ reading/2,                  % +Recorded, -Reading
            stated/2                    % +Reading, -Statement
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module('../support/operators').
:- use_module('../store/attribute', [is_auxiliary/1]).
:- use_module('../domains/ranges', [ranges_domain/2]).
:- use_module('../rules/formula', [is_connective/1]).
:- use_module('../globals/table', [cells_rows/3]).
:- use_module(linear, [linear_expression/4, linear_relation/5]).

/** <module> How one primitive reads in the user's notation

A reading is one of

  - value(Expression, Z): Z is the value of Expression
  - sum(Expression, Z, Equation): the same for a linear Equation, which need not be about Z
  - truth(Formula, B): B is the truth of Formula
  - holds(Formula)
  - goal(Goal), for anything else
*/

%!  primitive_goal(+Primitive, -Goal) is semidet.
%
%   Hook: answers show Primitive as Goal, which is qualified with its module
%   unless library(propdsl) exports it.

:- multifile primitive_goal/2.

%!  reading(+Recorded, -Reading) is det.
%
%   Recorded is a primitive or a shown/2 term.

reading(Recorded, Reading) :-
    (   known(Recorded, Known)
    ->  Reading = Known
    ;   primitive_goal(Recorded, Goal)
    ->  Reading = goal(Goal)
    ;   Reading = goal(propdsl_store:post(Recorded))
    ).

%!  stated(+Reading, -Statement) is det.
%
%   Statement is Reading as holds/1 or goal/1.

stated(value(Expression, Z), holds(Expression #= Z)).
stated(sum(_, _, Equation), holds(Equation)).
stated(truth(Formula, B), holds(Statement)) :-
    (   B == 1 -> Statement = Formula
    ;   B == 0 -> negated(Formula, Statement)
    ;   Statement = (Formula #<==> B)
    ).
stated(holds(Formula), holds(Formula)).
stated(goal(Goal), goal(Goal)).

negated(Formula, Negation) :-
    ( nonvar(Formula), Formula = (#\ P) -> Negation = P ; Negation = (#\ Formula) ).

known(shown(Goal, Primitive), Reading) :-
    !,
    shown(Goal, Primitive, Reading).
known(Primitive, holds(Comparison)) :-
    comparison(Primitive, X, Y, Comparison),
    var(X),
    var(Y),
    X \== Y,
    !.
known(Primitive, Reading) :-
    linear(Primitive, Relation, Cs, Xs, C, Mode),
    !,
    linear_reading(Mode, Relation, Cs, Xs, C, Reading).
known(Primitive, value(Expression, Z)) :-
    function(Primitive, Expression, Z),
    !.
known(Primitive, Reading) :-
    other(Primitive, Reading).

shown(Goal, Primitive, Reading) :-
    (   (   Goal == guard
        ;   linear(Primitive, _, _, _, _, if(B)), integer(B)
        )
    ->  known(Primitive, Reading)
    ;   Goal = (Formula #<==> B),
        \+ compound(B)
    ->  Reading = truth(Formula, B)
    ;   is_connective(Goal)
    ->  Reading = holds(Goal)
    ;   Reading = goal(Goal)
    ).

%   The commonest primitives read as they would through linear/6, with less work.

comparison(pneq(X, Y), X, Y, X #\= Y).
comparison(x_leq_y_plus_c(X, Y, C), X, Y, X #< Y) :- C == -1.

%   linear(?Primitive, ?Relation, ?Cs, ?Xs, ?C, ?Mode)

linear(peq(X, Y), #=, [1, -1], [X, Y], 0, plain).
linear(pneq(X, Y), #\=, [1, -1], [X, Y], 0, plain).
linear(x_neq_y_plus_z(X, Y, Z), #\=, [1, -1, -1], [X, Y, Z], 0, plain).
linear(x_leq_y_plus_c(X, Y, C), #=<, [1, -1], [X, Y], C, plain).
linear(pplus(X, Y, Z), #=, [1, 1, -1], [X, Y, Z], 0, plain) :- \+ is_complement(Y, Z).
linear(linear_eq(Cs, Xs, C), #=, Cs, Xs, C, plain).
linear(linear_ne(Cs, Xs, C), #\=, Cs, Xs, C, plain).
linear(linear_le(Cs, Xs, C), #=<, Cs, Xs, C, plain).
linear(linear_eq_iff(Cs, Xs, C, B), #=, Cs, Xs, C, iff(B)).
linear(linear_ne_iff(Cs, Xs, C, B), #\=, Cs, Xs, C, iff(B)).
linear(linear_le_iff(Cs, Xs, C, B), #=<, Cs, Xs, C, iff(B)).
linear(linear_eq_if(Cs, Xs, C, B), #=, Cs, Xs, C, if(B)).
linear(linear_ne_if(Cs, Xs, C, B), #\=, Cs, Xs, C, if(B)).
linear(linear_le_if(Cs, Xs, C, B), #=<, Cs, Xs, C, if(B)).
linear(eq_iff(X, Y, C, B), #=, [1, -1], [X, Y], C, iff(B)).
linear(ne_iff(X, Y, C, B), #\=, [1, -1], [X, Y], C, iff(B)).
linear(le_iff(X, Y, C, B), #=<, [1, -1], [X, Y], C, iff(B)).

is_complement(Result, Sum) :-
    Sum == -1,
    is_auxiliary(Result).

linear_reading(plain, Relation, Cs, Xs, C, Reading) :-
    linear_relation(Relation, Cs, Xs, C, Constraint),
    (   Relation == (#=),
        last(Xs, Z),
        is_auxiliary(Z),
        append(Coefficients, [-1], Cs),
        append(Operands, [_], Xs),
        \+ ( member(X, Operands), X == Z )
    ->  linear_expression(Coefficients, Operands, C, Expression),
        Reading = sum(Expression, Z, Constraint)
    ;   Reading = holds(Constraint)
    ).
linear_reading(iff(B), Relation, Cs, Xs, C, Reading) :-
    ( B == 0 -> complement(Relation, Actual), Truth = 1 ; Actual = Relation, Truth = B ),
    linear_relation(Actual, Cs, Xs, C, Constraint),
    Reading = truth(Constraint, Truth).
linear_reading(if(B), Relation, Cs, Xs, C, holds(Formula)) :-
    linear_relation(Relation, Cs, Xs, C, Constraint),
    ( B == 1 -> Formula = Constraint ; Formula = (B #==> Constraint) ).

complement(#=, #\=).
complement(#\=, #=).
complement(#=<, #>).

function(pplus(X, Z, -1), \X, Z).
function(ptimes(X, Y, Z), X * Y, Z).
function(times_eq_c(X, Y, Z), X * Y, Z).
function(psquare(X, Z), X ^ 2, Z).
function(pexp(X, Y, Z), X ^ Y, Z).
function(ptzdiv(X, Y, Z), X // Y, Z).
function(pdiv(X, Y, Z), X div Y, Z).
function(prdiv(X, Y, Z), X rdiv Y, Z).
function(pmod(X, Y, Z), X mod Y, Z).
function(mod_eq_c(X, Y, Z), X mod Y, Z).
function(prem(X, Y, Z), X rem Y, Z).
function(pabs(X, Z), abs(X), Z).
function(absdiff_eq(X, Y, Z), Distance, Z) :- distance(X, Y, Distance).
function(psign(X, Z), sign(X), Z).
function(pmin(X, Y, Z), min(X, Y), Z).
function(pmax(X, Y, Z), max(X, Y), Z).
function(pshift_left(X, Y, Z), X << Y, Z).
function(pshift_right(X, Y, Z), X >> Y, Z).
function(pand(X, Y, Z), X /\ Y, Z).
function(por(X, Y, Z), X \/ Y, Z).
function(pxor(X, Y, Z), X xor Y, Z).
function(pmsb(X, Z), msb(X), Z).
function(plsb(X, Z), lsb(X), Z).
function(ppopcount(X, Z), popcount(X), Z).
function(pchoose(B, X, Y, Z), Choice, Z) :-
    (   B == 1 -> Choice = X
    ;   B == 0 -> Choice = Y
    ;   Choice = B * X + (1 - B) * Y
    ).

distance(X, Y, Distance) :-
    ( Y == 0 -> Distance = abs(X) ; Distance = abs(X - Y) ).

other(pgeq(X, Y), holds(X #>= Y)).
other(absdiff_neq(X, Y, Z), holds(Distance #\= Z)) :-
    distance(X, Y, Distance).
other(absdiff_geq(X, Y, Z), holds(Distance #>= Z)) :-
    distance(X, Y, Distance).
other(in_iff(X, Ranges, B), truth(X in Domain, B)) :-
    ranges_domain(Ranges, Domain).
other(in_if(X, Ranges, B), holds(B #==> X in Domain)) :-
    ranges_domain(Ranges, Domain).
other(tuples_in_iff(Tuple, Cells, B), truth(tuples_in([Tuple], Rows), B)) :-
    cells_rows(Tuple, Cells, Rows).
other(any_of(Positives, Negatives), holds(Formula)) :-
    disjunction(Positives, Negatives, Formula).
other(any_of_iff(Positives, Negatives, B), truth(Formula, B)) :-
    disjunction(Positives, Negatives, Formula).
other(all_of_iff(Positives0, Negatives0, B), truth(Formula, B)) :-
    exclude(==(1), Positives0, Positives),
    exclude(==(0), Negatives0, Negatives),
    maplist(negated, Negatives, Negations),
    append(Positives, Negations, Literals),
    joined(#/\, 1, Literals, Formula).

disjunction(Positives0, Negatives0, Formula) :-
    exclude(==(0), Positives0, Positives),
    exclude(==(1), Negatives0, Negatives),
    joined(#\/, 0, Positives, Conclusion),
    joined(#/\, 1, Negatives, Premise),
    (   Negatives == [] -> Formula = Conclusion
    ;   Positives == [] -> Formula = (#\ Premise)
    ;   Formula = (Premise #==> Conclusion)
    ).

joined(Connective, Neutral, Operands, Formula) :-
    (   Operands = [First|Rest]
    ->  foldl(join(Connective), Rest, First, Formula)
    ;   Formula = Neutral
    ).

join(Connective, Right, Left, Formula) :-
    Formula =.. [Connective, Left, Right].
