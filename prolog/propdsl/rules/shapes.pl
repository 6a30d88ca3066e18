:- module(propdsl_rules_shapes,
          [ is_relation/1,              % @Term
            is_leaf/1,                  % @Expression
            leaf/2,                     % @Expression, -X
            wrapped/2,                  % @Expression, -X
            is_sum/1,                   % @Expression
            either_is_sum/2,            % @Left, @Right
            power/3,                    % @Expression, -Base, -Exponent
            linear_terms/6,             % +Opaque, @Left, @Right, -Coefficients, -Terms, -Constant
            distinct_parts/3,           % @Terms, -Xs, -Parts
            normal_relation/4,          % @Constraint, -Left, -Relation, -Right
            normal_linear/5,            % +Coefficients, +Xs, +Relation, +Constant, -Linear
            written_out/5,              % +Coefficients, +Xs, +Relation, ?Right, -Constraint
            difference/4                % @Coefficients, @Xs, -X, -Y
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [list_to_set/2, same_length/2]).
:- use_module('../support/operators').
:- use_module('../domains/domain', [must_be_fd/1]).
:- use_module(evaluation, [evaluated/2]).

:- set_prolog_flag(optimise, true).

/** <module> The shapes of expressions

Nothing here binds a variable of the expression or touches the store, and no
test looks further than a fixed depth, so that parsing takes linear time.
*/

%!  is_relation(@Term) is semidet.
%
%   Term is one of the six arithmetic constraints.

is_relation(Term) :-
    nonvar(Term),
    relation(Term).

relation(_ #= _).
relation(_ #\= _).
relation(_ #< _).
relation(_ #> _).
relation(_ #=< _).
relation(_ #>= _).

%!  normal_relation(@Constraint, -Left, -Relation:atom, -Right) is semidet.
%
%   Constraint, which is no variable, says that Left is #=, #\= or #=< Right.

normal_relation(X #= Y, X, #=, Y).
normal_relation(X #\= Y, X, #\=, Y).
normal_relation(X #=< Y, X, #=<, Y).
normal_relation(X #>= Y, Y, #=<, X).
normal_relation(X #< Y, X + 1, #=<, Y).
normal_relation(X #> Y, Y + 1, #=<, X).

%!  is_leaf(@Expression) is semidet.
%!  leaf(@Expression, -X) is semidet.
%
%   Expression is the variable or integer X, bare or wrapped.

is_leaf(Expression) :-
    leaf(Expression, _).

leaf(Expression, X) :-
    (   var(Expression) -> X = Expression
    ;   integer(Expression) -> X = Expression
    ;   wrapped(Expression, X)
    ).

%!  wrapped(+Expression, -X) is semidet.
%
%   Expression is #(X) or ?(X).
%
%   @error type_error(integer, X) unless X is a variable or an integer.

wrapped(#(X), X) :- must_be_fd(X).
wrapped(?(X), X) :- must_be_fd(X).

%!  is_sum(@Expression) is semidet.
%!  either_is_sum(@Left, @Right) is semidet.
%
%   The outermost operation is linear.

is_sum(Expression) :-
    nonvar(Expression),
    linear_operation(Expression).

linear_operation(_ + _).
linear_operation(_ - _).
linear_operation(- _).
linear_operation(X * Y) :- scaled(X, Y, _, _).

either_is_sum(Left, Right) :-
    ( is_sum(Left) -> true ; is_sum(Right) ).

%   scaled(@X, @Y, -Factor, -Rest): X * Y is the integer Factor times Rest.

scaled(X, Y, Factor, Rest) :-
    (   constant(X, Factor)
    ->  Rest = Y
    ;   constant(Y, Factor)
    ->  Rest = X
    ;   plainly_scaled(X, Factor, Left)
    ->  Rest = Left * Y
    ;   plainly_scaled(Y, Factor, Right),
        Rest = X * Right
    ).

plainly_scaled(Expression, Factor, Rest) :-
    nonvar(Expression),
    (   Expression = -Rest
    ->  Factor = -1
    ;   Expression = First * Second,
        (   integer(First) -> Factor = First, Rest = Second
        ;   integer(Second), Factor = Second, Rest = First
        )
    ).

constant(Expression, Value) :-
    (   integer(Expression)
    ->  Value = Expression
    ;   compound(Expression),
        is_shallow_ground(Expression, 5),
        evaluated(Expression, Value)
    ).

is_shallow_ground(Expression, Depth) :-
    (   compound(Expression)
    ->  Depth > 0,
        Below is Depth - 1,
        \+ ( arg(_, Expression, Argument), \+ is_shallow_ground(Argument, Below) )
    ;   integer(Expression)
    ).

%!  power(@Expression, -Base, -Exponent:integer) is semidet.
%
%   Expression is Base to the natural number Exponent, or a product in which
%   each factor is the variable Base.

power(Expression, Base, Exponent) :-
    nonvar(Expression),
    (   Expression = Base ^ Exponent
    ->  integer(Exponent),
        Exponent >= 0
    ;   Expression = _ * _,
        first_factor(Expression, 32, Base),
        factor_count(Expression, Base, 32, 0, Exponent)
    ).

first_factor(Expression, Depth, X) :-
    (   leaf(Expression, X)
    ->  var(X)
    ;   Expression = _ * Right,
        Depth > 0,
        Below is Depth - 1,
        first_factor(Right, Below, X)
    ).

factor_count(Expression, Base, Depth, Count0, Count) :-
    (   leaf(Expression, X)
    ->  X == Base,
        Count is Count0 + 1
    ;   Expression = Left * Right,
        Depth > 0,
        Below is Depth - 1,
        factor_count(Right, Base, Below, Count0, Count1),
        factor_count(Left, Base, Below, Count1, Count)
    ).

%!  linear_terms(+Opaque, @Left, @Right, -Coefficients:list(integer), -Terms:list,
%!               -Constant:integer) is det.
%
%   Left - Right is the scalar product of Coefficients and Terms, minus
%   Constant. Terms are in the order written. None of them is an integer, and
%   none is a sum unless it is opaque. Opaque is `none`, or if(Module:Test) for
%   the terms that pass Test.

linear_terms(Opaque, Left, Right, Coefficients, Terms, Constant) :-
    terms(Right, -1, Opaque, [], Cs, [], Ts, 0, C),
    terms(Left, 1, Opaque, Cs, Coefficients, Ts, Terms, C, Constant).

% Works from the right, so that a long sum as it is usually written needs no stack.
terms(E, Factor, Opaque, Cs0, Cs, Ts0, Ts, C0, C) :-
    (   var(E)
    ->  Cs = [Factor|Cs0], Ts = [E|Ts0], C = C0
    ;   integer(E)
    ->  Cs = Cs0, Ts = Ts0, C is C0 - Factor * E
    ;   Opaque \== none,
        Opaque = if(Test),
        call(Test, E)
    ->  Cs = [Factor|Cs0], Ts = [E|Ts0], C = C0
    ;   E = X + Y
    ->  terms(Y, Factor, Opaque, Cs0, Cs1, Ts0, Ts1, C0, C1),
        terms(X, Factor, Opaque, Cs1, Cs, Ts1, Ts, C1, C)
    ;   E = X - Y
    ->  Opposite is -Factor,
        terms(Y, Opposite, Opaque, Cs0, Cs1, Ts0, Ts1, C0, C1),
        terms(X, Factor, Opaque, Cs1, Cs, Ts1, Ts, C1, C)
    ;   E = -X
    ->  Opposite is -Factor,
        terms(X, Opposite, Opaque, Cs0, Cs, Ts0, Ts, C0, C)
    ;   E = X * Y,
        scaled(X, Y, Scale, Rest)
    ->  Product is Factor * Scale,
        terms(Rest, Product, Opaque, Cs0, Cs, Ts0, Ts, C0, C)
    ;   Cs = [Factor|Cs0], Ts = [E|Ts0], C = C0
    ).

%!  distinct_parts(@Terms:list, -Xs:list, -Parts:list(pair)) is det.
%
%   Xs has a variable for each of Terms, the same one for identical terms. Parts
%   has Term-X, in the order written, for each term that has yet to be parsed.

distinct_parts(Terms, Xs, Parts) :-
    parts(Terms, Xs, All),
    (   All = [_, _|_],
        sort(1, @<, All, Distinct),
        \+ same_length(All, Distinct)
    ->  keysort(All, Sorted),
        share_results(Sorted),
        list_to_set(All, Parts)
    ;   Parts = All
    ).

parts([], [], []).
parts([Term|Terms], [X|Xs], Parts) :-
    (   var(Term) -> X = Term, Parts = Later
    ;   wrapped(Term, X) -> Parts = Later
    ;   Parts = [Term-X|Later]
    ),
    parts(Terms, Xs, Later).

share_results(Parts) :-
    (   Parts = [Term-X|Later],
        Later = [Next-Y|_]
    ->  ( Term == Next -> X = Y ; true ),
        share_results(Later)
    ;   true
    ).

%!  normal_linear(+Coefficients:list(integer), +Xs:list, +Relation:atom, +Constant:integer,
%!                -Linear) is det.
%
%   The flat constraint Linear says that the scalar product stands in Relation to Constant.

normal_linear(Cs, Xs, Relation, C, Linear) :-
    (   Relation == (#<)
    ->  Most is C - 1,
        Linear = flat_linear(Cs, Xs, #=<, Most)
    ;   ( Relation == (#>=) -> Most is -C ; Relation == (#>) -> Most is -C - 1 )
    ->  opposites(Cs, Opposites),
        Linear = flat_linear(Opposites, Xs, #=<, Most)
    ;   Linear = flat_linear(Cs, Xs, Relation, C)
    ).

opposites([], []).
opposites([C|Cs], [Opposite|Opposites]) :-
    Opposite is -C,
    opposites(Cs, Opposites).

%!  written_out(+Coefficients:list(integer), +Xs:list, +Relation:atom, ?Right,
%!              -Constraint) is det.
%
%   Constraint has the scalar product on its left, as one would write it.

written_out(Coefficients, Xs, Relation, Right, Constraint) :-
    (   Coefficients = [C|Cs]
    ->  Xs = [X|Others],
        ( C =:= 1 -> First = X ; First = C * X ),
        foldl(with_term, Cs, Others, First, Left)
    ;   Left = 0
    ),
    Constraint =.. [Relation, Left, Right].

with_term(C, X, Left, Sum) :-
    ( C =:= 1 -> Sum = Left + X ; C =:= -1 -> Sum = Left - X ; Sum = Left + C * X ).

%!  difference(@Coefficients, @Xs, -X, -Y) is semidet.
%
%   The scalar product is X - Y, whose primitives need no lists.

difference(Cs, Xs, X, Y) :-
    (   Cs == [1, -1] -> Xs = [X, Y]
    ;   Cs == [-1, 1] -> Xs = [Y, X]
    ;   Cs == [1] -> Xs = [X], Y = 0
    ;   Cs == [-1] -> Xs = [Y], X = 0
    ).
