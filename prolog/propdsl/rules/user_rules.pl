:- module(propdsl_user_rules,
          [ user_head/5,                % ?Language, @Subject, ?Truth, -Id, -Bindings
            has_user_rule/2,            % +Language, @Subject
            has_user_rules/0,
            is_overridden/0,
            user_function/4,            % ?Term, ?Language, ?Dependence, ?Id
            is_user_function/1,         % +Term
            opaque/2                    % +Language, -Opaque
          ]).

/** <module> What is known of users' rules

loader.pl fills these tables.
*/

%!  user_head(?Language:atom, @Subject, ?Truth, -Id:integer, -Bindings:compound) is nondet.
%
%   The rule Id matches Subject. Truth is the B of a reified or half-reified rule.

%!  has_user_rules is semidet.
%!  is_overridden is semidet.
%
%   There are rules by a user, and one of them can match a constraint that has
%   only built-in functions.

%!  user_function(?Term, ?Language:atom, ?Dependence, ?Id:integer) is nondet.
%
%   The rule Id has a pattern with the functor of Term, which is not built in. Whether it
%   matches depends on the `shape` of a constraint alone, also on the `values` of its variables,
%   or on a `condition`. It is definition(Head, Expression) if the rule only says that the two
%   are equal, and `called` if the functor stands in the actions of a rule.

:- dynamic
    user_head/5,
    has_user_rules/0,
    is_overridden/0,
    user_function/4.

%!  has_user_rule(+Language:atom, @Subject) is semidet.

has_user_rule(Language, Subject) :-
    nonvar(Subject),
    \+ \+ user_head(Language, Subject, _, _, _).

%!  is_user_function(+Term) is semidet.

is_user_function(Term) :-
    user_function(Term, _, Dependence, _),
    Dependence \== called,
    !.

%!  opaque(+Language:atom, -Opaque) is det.
%
%   Opaque has linear_terms/6 leave a sum that a user's rule matches to that rule.

opaque(Language, Opaque) :-
    ( has_user_rules -> Opaque = if(propdsl_user_rules:has_user_rule(Language)) ; Opaque = none ).
