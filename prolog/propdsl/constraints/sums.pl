:- module(propdsl_sums,
          [ sum/3,                      % +Xs, +Relation, ?Expression
            scalar_product/4            % +Coefficients, +Xs, +Relation, ?Expression
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [append/3, same_length/2]).
:- use_module('../support/operators').
:- use_module('../domains/domain', [must_be_fd_list/1]).
:- use_module('../support/monotonic_flag', [must_be_monotonic/1]).
:- use_module('../rules/base', [linear_form/6]).
:- use_module('../store/store', [post/1]).

/** <module> Linear constraints on lists */

%!  sum(+Xs:list, +Relation:atom, ?Expression) is semidet.
%
%   The sum of the variables and integers Xs stands in Relation, which is one of
%   #=, #\=, #<, #>, #=< and #>=, to Expression.
%
%   ```prolog
%   ?- [X,Y,Z] ins 0..3, sum([X,Y,Z], #>, 8).
%   X = Y, Y = Z, Z = 3.
%   ```

sum(Xs, Relation, Expression) :-
    must_be_fd_list(Xs),
    ones(Xs, Ones),
    post_product(Ones, Xs, Relation, Expression).

ones([], []).
ones([_|Xs], [1|Ones]) :-
    ones(Xs, Ones).

%!  scalar_product(+Coefficients:list(integer), +Xs:list, +Relation:atom, ?Expression) is semidet.
%
%   As sum/3, with each of Xs multiplied by its coefficient. Fails if the lists
%   differ in length.
%
%   ```prolog
%   ?- [X,Y] ins 0..sup, scalar_product([5,7], [X,Y], #=, 31).
%   X = 2,
%   Y = 3.
%   ```

scalar_product(Coefficients, Xs, Relation, Expression) :-
    must_be(list(integer), Coefficients),
    must_be_fd_list(Xs),
    post_product(Coefficients, Xs, Relation, Expression).

post_product(Coefficients, Xs, Relation, Expression) :-
    must_be(callable, Relation),
    (   memberchk(Relation, [#=, #\=, #<, #>, #=<, #>=])
    ->  true
    ;   domain_error(scalar_product_relation, Relation)
    ),
    must_be(acyclic, Expression),
    must_be_monotonic(Expression),
    same_length(Coefficients, Xs),
    linear_form(post, 0, Expression, RightCs, RightXs, Constant),
    joined(Coefficients, RightCs, Cs),
    joined(Xs, RightXs, Vs),
    primitive(Relation, Cs, Vs, Constant, Primitive),
    post(Primitive).

joined(Long, Short, List) :-
    ( Short == [] -> List = Long ; append(Long, Short, List) ).

primitive(#=, Cs, Xs, C, linear_eq(Cs, Xs, C)).
primitive(#\=, Cs, Xs, C, linear_ne(Cs, Xs, C)).
primitive(#=<, Cs, Xs, C, linear_le(Cs, Xs, C)).
primitive(#<, Cs, Xs, C, linear_le(Cs, Xs, Bound)) :-
    Bound is C - 1.
primitive(#>=, Cs, Xs, C, linear_le(Opposites, Xs, Bound)) :-
    maplist(opposite, [C|Cs], [Bound|Opposites]).
primitive(#>, Cs, Xs, C, Primitive) :-
    Least is C + 1,
    primitive(#>=, Cs, Xs, Least, Primitive).

opposite(C, Opposite) :-
    Opposite is -C.
