:- module(propdsl_adoption,
          [ adopt/1                     % +Term
          ]).
:- use_module('../support/foreign', [adopt_components/3]).
:- use_module(protocol, [call_store/2]).

/** <module> Taking over variables that the current store does not own

Posting, unifying and asking adopt as little as they need; see c/swipl/adoption.h.
*/

%!  adopt(+Term) is semidet.
%
%   Makes the current store own the constrained variables of Term, and all that they are connected
%   to.

adopt(Term) :-
    term_variables(Term, Vars),
    call_store(adopt_vars(Vars), vars(Vars)).

adopt_vars(Vars, Handle, Result) :-
    adopt_components(Handle, Vars, Result).
