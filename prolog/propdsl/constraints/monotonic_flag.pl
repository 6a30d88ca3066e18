:- module(propdsl_monotonic_flag,
          [ must_be_monotonic/1         % @Constraint
          ]).
:- use_module(library(error), [instantiation_error/1]).
:- use_module('../support/operators').
:- use_module('../store/attribute', [has_domain/1]).

/** <module> The flag clpfd_monotonic

A plain variable in a constraint could later be bound to an expression, and then
the order of the goals would matter. While the flag is true, it must be wrapped.
*/

:- create_prolog_flag(clpfd_monotonic, false, [type(boolean), keep(true)]).

%!  must_be_monotonic(@Constraint) is det.
%
%   @error instantiation_error if the flag is true, and a variable without a
%          domain stands for an expression or a formula in Constraint.

must_be_monotonic(Constraint) :-
    (   current_prolog_flag(clpfd_monotonic, true),
        has_plain_variable(Constraint)
    ->  instantiation_error(Constraint)
    ;   true
    ).

has_plain_variable(Term) :-
    (   var(Term)
    ->  \+ has_domain(Term)
    ;   compound(Term),
        \+ takes_only_integers(Term),
        arg(_, Term, Argument),
        has_plain_variable(Argument)
    ).

takes_only_integers(#(_)).
takes_only_integers(?(_)).
takes_only_integers(_ in _).
takes_only_integers(_ in_set _).
takes_only_integers([_|_]).
