:- module(propdsl_connectives,
          [ (#\)/1,                     % ?P
            (#/\)/2,                    % ?P, ?Q
            (#\/)/2,                    % ?P, ?Q
            (#\)/2,                     % ?P, ?Q
            (#==>)/2,                   % ?P, ?Q
            (#<==)/2,                   % ?P, ?Q
            (#<==>)/2,                  % ?P, ?Q
            post_connective/2           % +Out, +Formula
          ]).
:- use_module('../rules/base', [match/2]).
:- use_module('../rules/formula', [must_have_formulas/1]).
:- use_module('../rules/output', [notify/2]).
:- use_module('../rules/user_rules', [has_user_rules/0]).
:- use_module('../support/operators').
:- use_module(monotonic_flag, [must_be_monotonic/1]).
:- use_module('../toplevel/entry_points').

/** <module> The Boolean connectives

A formula is 0, 1, a variable for one of those, an arithmetic constraint, in/2,
in_set/2, tuples_in/2, or a connective applied to formulas. An arithmetic
constraint in which a function is undefined is false. Any other operand raises
domain_error(clpfd_reifiable_expression, Operand).
*/

%!  #\(?P) is semidet.
%
%   The formula P is false.
%
%   ```prolog
%   ?- #\ X in 1..9.
%   X in inf..0\/10..sup.
%   ```

#\ P :- post_connective(post, #\ P).

%!  #/\(?P, ?Q) is semidet.
%
%   The formulas P and Q are both true.
%
%   ```prolog
%   ?- X #> 2 #/\ X #< 6.
%   X in 3..5.
%   ```

P #/\ Q :- post_connective(post, P #/\ Q).

%!  #\/(?P, ?Q) is semidet.
%
%   At least one of the formulas P and Q is true.
%
%   ```prolog
%   ?- X #= 2 #\/ X #= 7.
%   X in 2\/7.
%   ```

P #\/ Q :- post_connective(post, P #\/ Q).

%!  #\(?P, ?Q) is semidet.
%
%   Exactly one of the formulas P and Q is true.
%
%   ```prolog
%   ?- X #> 0 #\ Y #> 0, X = 3.
%   X = 3,
%   Y in inf..0.
%   ```

P #\ Q :- post_connective(post, P #\ Q).

%!  #==>(?P, ?Q) is semidet.
%
%   If the formula P is true, so is the formula Q.
%
%   ```prolog
%   ?- X #> 0 #==> Y #= 12 // X, X = 4.
%   X = 4,
%   Y = 3.
%   ```

P #==> Q :- post_connective(post, P #==> Q).

%!  #<==(?P, ?Q) is semidet.
%
%   The formula P is true if the formula Q is.
%
%   ```prolog
%   ?- X #= 0 #<== B, X = 5.
%   X = 5,
%   B = 0.
%   ```

P #<== Q :- post_connective(post, P #<== Q).

%!  #<==>(?P, ?Q) is semidet.
%
%   The formulas P and Q are both true or both false.
%
%   ```prolog
%   ?- (X/0 #= Y/0) #<==> B.
%   B = 0,
%   X in inf..sup,
%   Y in inf..sup.
%   ```

P #<==> Q :- post_connective(post, P #<==> Q).

%!  post_connective(+Out, +Formula) is semidet.
%
%   Checks the operands of the connective Formula, and posts it to the output Out.

post_connective(Out, Formula) :-
    must_have_formulas(Formula),
    must_be_monotonic(Formula),
    (   has_user_rules                          % A rule's auxiliary variables outlive its formulas.
    ->  notify(Out, permanent(Formula))
    ;   true
    ),
    match(Out, Formula).
