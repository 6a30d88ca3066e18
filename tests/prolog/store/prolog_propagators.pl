:- module(test_prolog_propagators,
          [ at_most/2,                  % ?X, ?Y
            prolog_constraint/2         % +Constraint, +Vars
          ]).
:- use_module(library(propdsl)).
:- use_module(library(apply), [maplist/2]).

/** <module> Propagators written in Prolog, as a user would write them
*/

%!  prolog_constraint(+Constraint, +Vars:list) is semidet.
%
%   Posts a Constraint for which propdsl:run_propagator/2 has a clause, to wake on Vars.

prolog_constraint(Constraint, Vars) :-
    propdsl:make_propagator(Constraint, Propagator),
    maplist(wake_on(Propagator), Vars),
    propdsl:trigger_once(Propagator).

wake_on(Propagator, X) :-
    propdsl:init_propagator(X, Propagator).

%!  at_most(?X, ?Y) is semidet.
%
%   X =< Y, by bounds.

at_most(X, Y) :-
    prolog_constraint(test_prolog_propagators:at_most(X, Y), [X, Y]).

:- multifile propdsl:run_propagator/2.

propdsl:run_propagator(test_prolog_propagators:at_most(X, Y), State) :-
    (   X == Y
    ->  propdsl:kill(State)
    ;   fd_inf(X, Least),
        fd_sup(Y, Most),
        X in inf..Most,
        Y in Least..sup
    ).
