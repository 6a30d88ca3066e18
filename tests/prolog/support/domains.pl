:- module(test_domains_support,
          [ values/2,                   % ?X, -Values
            domain_goal/3               % ?X, +Values, -Goal
          ]).
:- use_module(library(propdsl)).
:- use_module(enumeration, [values_domain/2]).

/** <module> Domains as lists of values
*/

%!  values(?X, -Values:list(integer)) is det.
%
%   Values are those left to X, rising.

values(X, Values) :-
    fd_set(X, Set),
    fdset_to_list(Set, Values).

%!  domain_goal(?X, +Values:list(integer), -Goal) is det.
%
%   Goal restricts X to Values.

domain_goal(X, Values, X in Domain) :-
    values_domain(Values, Domain).
