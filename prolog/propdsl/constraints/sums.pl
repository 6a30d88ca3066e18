:- module(propdsl_sums,
          [ sum/3,                      % +Xs, +Relation, ?Expression
            scalar_product/4,           % +Coefficients, +Xs, +Relation, ?Expression
            post_sum/2                  % +Out, +Constraint
          ]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [same_length/2]).
:- use_module('../support/operators').
:- use_module('../domains/domain', [must_be_fd_list/1]).
:- use_module(monotonic_flag, [must_be_monotonic/1]).
:- use_module('../rules/base', [match/2]).
:- use_module('../toplevel/entry_points').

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
    post_sum(post, sum(Xs, Relation, Expression)).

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
    post_sum(post, scalar_product(Coefficients, Xs, Relation, Expression)).

%!  post_sum(+Out, +Constraint) is semidet.
%
%   Checks a goal of sum/3 or scalar_product/4, and applies the matching rules with the output Out.

post_sum(Out, Constraint) :-
    (   Constraint = sum(Xs, Relation, Expression)
    ->  must_be_fd_list(Xs),
        ones(Xs, Coefficients)
    ;   Constraint = scalar_product(Coefficients, Xs, Relation, Expression),
        must_be(list(integer), Coefficients),
        must_be_fd_list(Xs)
    ),
    must_be(callable, Relation),
    (   memberchk(Relation, [#=, #\=, #<, #>, #=<, #>=])
    ->  true
    ;   domain_error(scalar_product_relation, Relation)
    ),
    must_be(acyclic, Expression),
    must_be_monotonic(Expression),
    same_length(Coefficients, Xs),
    match(Out, scalar_product(Coefficients, Xs, Relation, Expression)).

ones([], []).
ones([_|Xs], [1|Ones]) :-
    ones(Xs, Ones).
