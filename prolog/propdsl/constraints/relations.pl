:- module(propdsl_relations,
          [ (#=)/2,                     % ?X, ?Y
            (#\=)/2,                    % ?X, ?Y
            (#<)/2,                     % ?X, ?Y
            (#>)/2,                     % ?X, ?Y
            (#=<)/2,                    % ?X, ?Y
            (#>=)/2,                    % ?X, ?Y
            post_relation/2             % +Out, +Constraint
          ]).
:- use_module(library(error), [domain_error/2]).
:- use_module('../support/operators').
:- use_module(monotonic_flag, [must_be_monotonic/1]).
:- use_module('../rules/base', [match/2]).
:- use_module('../toplevel/entry_points').

/** <module> The six arithmetic constraints

An expression is an integer, a variable, #(X) or ?(X) for either of those, or
one of these applied to expressions:

    + - * / // div mod rem rdiv ^ abs sign min max << >> /\ \/ xor \ msb lsb popcount

A constraint in which a function is undefined, as for a zero divisor, fails.
Any other term raises domain_error(clpfd_expression, Term).
*/

%!  #=(?X, ?Y) is semidet.
%
%   The expressions X and Y have the same value.
%
%   ```prolog
%   ?- 3*X + 1 #= 22.
%   X = 7.
%   ```

X #= Y :- post_relation(post, X #= Y).

%!  #\=(?X, ?Y) is semidet.
%
%   The expressions X and Y have different values.
%
%   ```prolog
%   ?- X in 1..5, X + 1 #\= 4.
%   X in 1..2\/4..5.
%   ```

X #\= Y :- post_relation(post, X #\= Y).

%!  #<(?X, ?Y) is semidet.
%
%   The expression X is less than the expression Y.
%
%   ```prolog
%   ?- 2*X #< 9.
%   X in inf..4.
%   ```

X #< Y :- post_relation(post, X #< Y).

%!  #>(?X, ?Y) is semidet.
%
%   The expression X is greater than the expression Y.
%
%   ```prolog
%   ?- X #> Y, Y = 2.
%   Y = 2,
%   X in 3..sup.
%   ```

X #> Y :- post_relation(post, X #> Y).

%!  #=<(?X, ?Y) is semidet.
%
%   The expression X is at most the expression Y.
%
%   ```prolog
%   ?- abs(X) #=< 3.
%   X in -3..3.
%   ```

X #=< Y :- post_relation(post, X #=< Y).

%!  #>=(?X, ?Y) is semidet.
%
%   The expression X is at least the expression Y.
%
%   ```prolog
%   ?- X #>= 2^10.
%   X in 1024..sup.
%   ```

X #>= Y :- post_relation(post, X #>= Y).

%!  post_relation(+Out, +Constraint) is semidet.
%
%   Checks one of the six constraints, and applies the matching rules with the output Out.

post_relation(Out, Constraint) :-
    (   acyclic_term(Constraint)
    ->  must_be_monotonic(Constraint),
        match(Out, Constraint)
    ;   arg(_, Constraint, Side),
        cyclic_term(Side)
    ->  domain_error(clpfd_expression, Side)
    ).
