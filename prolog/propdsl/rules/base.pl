:- module(propdsl_rule_base,
          [ match/2,                    % +Out, +Constraint
            linear_form/6,              % +Out, ?Left, ?Right, -Coefficients, -Xs, -Constant
            reified_linear_form/7,      % +Out, ?Left, ?Right, -Cs, -Xs, -Constant, -Defined
            has_user_rules/0,
            is_overridden/0
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../constraints/evaluation', [evaluated/2]).
:- use_module('../support/operators').
:- use_module('../store/watch', [watch/2]).
:- use_module(output).
:- use_module(shapes).
:- autoload(compiler, [builtin_clauses/2]).
:- set_prolog_flag(optimise, true).

/** <module> The compiled rules, and what their actions call

A user's rule, which library(propdsl/rules) adds, is a clause of user_head/4
and one of user_body/3. The built-in rules are compiled into this module.
Out is an output of output.pl throughout.
*/

:- dynamic
    user_head/4,                        % Language, Subject, Id, Bindings
    user_body/3,                        % Id, Bindings, results(Out, R, D)
    has_user_rules/0,
    is_overridden/0.

%!  has_user_rules is semidet.
%!  is_overridden is semidet.
%
%   There are rules by a user, and one of them can match a constraint that has
%   only built-in functions.

has_user_rule(Language, Subject) :-
    \+ \+ user_head(Language, Subject, _, _).

%!  match(+Out, +Constraint) is semidet.
%
%   Posts one of the six relations by the matching rules. It must be acyclic.

match(Out, Constraint) :-
    (   user_head(matching, Constraint, Id, Bindings)
    ->  user_body(Id, Bindings, results(Out, _, _))
    ;   builtin_match(Constraint, Out)
    ).

%   parse(+Out, ?E, ?R): E is defined and has the value R, by the parsing rules.

parse(Out, E, R) :-
    (   nonvar(E),
        \+ integer(E),
        user_head(parsing, E, Id, Bindings)
    ->  user_body(Id, Bindings, results(Out, R, _))
    ;   builtin_parse(E, Out, R)
    ).

%   decompose(+Out, ?E, -R) parses E into a new variable, if it needs one.

decompose(Out, E, R) :-
    (   leaf(E, R)
    ->  emit_integer(Out, R)
    ;   emit_auxiliary(Out, R),
        parse(Out, E, R)
    ).

%   parse_reified(+Out, ?E, -R, -D): D is 1 if E is defined, and then R is its
%   value, by the reification rules.

parse_reified(Out, E, R, D) :-
    (   nonvar(E),
        \+ integer(E),
        user_head(reification, E, Id, Bindings)
    ->  user_body(Id, Bindings, results(Out, R, D))
    ;   builtin_parse_reified(E, Out, R, D)
    ).

%!  linear_form(+Out, ?Left, ?Right, -Coefficients:list(integer), -Xs:list,
%!              -Constant:integer) is semidet.
%
%   Left - Right is defined, and is the scalar product of Coefficients and Xs
%   minus Constant. The caller posts a primitive on Xs, which attaches them.

linear_form(Out, Left, Right, Coefficients, Xs, Constant) :-
    opaque(parsing, Opaque),
    linear_terms(Opaque, Left, Right, Coefficients, Terms, Constant),
    distinct_parts(Terms, Xs, Parts),
    decompose_parts(Parts, Out).

decompose_parts([], _).
decompose_parts([Term-X|Parts], Out) :-
    decompose(Out, Term, X),
    decompose_parts(Parts, Out).

%!  reified_linear_form(+Out, ?Left, ?Right, -Coefficients:list(integer), -Xs:list,
%!                      -Constant:integer, -Defined) is semidet.
%
%   As linear_form/6, but Defined says whether Left - Right is defined.

reified_linear_form(Out, Left, Right, Coefficients, Xs, Constant, Defined) :-
    opaque(reification, Opaque),
    linear_terms(Opaque, Left, Right, Coefficients, Terms, Constant),
    distinct_parts(Terms, Xs, Parts),
    reify_parts(Parts, Out, 1, Defined).

reify_parts([], _, Defined, Defined).
reify_parts([Term-X|Parts], Out, Defined0, Defined) :-
    parse_reified(Out, Term, X, D),
    both_defined(Out, D, Defined0, Defined1),
    reify_parts(Parts, Out, Defined1, Defined).

% A sum that a user's rule matches is left to that rule.
opaque(Language, Opaque) :-
    ( has_user_rules -> Opaque = if(propdsl_rule_base:has_user_rule(Language)) ; Opaque = none ).

% Actions

geq(Out, X, Y) :-
    emit(Out, pgeq(X, Y)).

neq(Out, X, Y) :-
    emit(Out, pneq(X, Y)).

% A goal that another library has delayed may need any of the variables of Terms.
keep_if_delayed(Terms) :-
    term_variables(Terms, Variables),
    (   member(X, Variables),
        get_attrs(X, Attributes),
        Attributes \= att(propdsl, _, [])
    ->  maplist(make_permanent, Variables)
    ;   true
    ).

all_defined(Out, Conditions, Defined) :-
    all_defined(Conditions, Out, 1, Defined).

all_defined([], _, Defined, Defined).
all_defined([D|Ds], Out, Defined0, Defined) :-
    both_defined(Out, D, Defined0, Defined1),
    all_defined(Ds, Out, Defined1, Defined).

% Not a connective, which would discard one operand while its expression is still being parsed.
both_defined(Out, D1, D2, Defined) :-
    (   D1 == 1
    ->  Defined = D2
    ;   D2 == 1
    ->  Defined = D1
    ;   emit_auxiliary(Out, Defined),
        emit(Out, pmin(D1, D2, Defined))
    ).

%   guard(+Out, +Condition, ?X, +Default, -Guarded, -Holds)

guard(Out, Condition, X, Default, Guarded, Holds) :-
    condition_truth(Condition, Out, Holds),
    (   Holds == 1
    ->  Guarded = X
    ;   emit_auxiliary(Out, Guarded),
        emit(Out, shown(guard, pchoose(Holds, X, Default, Guarded)))
    ).

condition_truth(Condition, Out, Holds) :-
    (   \+ compound(Condition)
    ->  Holds = Condition
    ;   comparison(Condition, Holds, Test, Primitive),
        (   ground(Condition),
            call(Test)
        ->  Holds = 1
        ;   emit_auxiliary(Out, Holds),
            emit(Out, Primitive)
        )
    ).

comparison(X #= Y, B, X =:= Y, eq_iff(X, Y, 0, B)).
comparison(X #\= Y, B, X =\= Y, ne_iff(X, Y, 0, B)).
comparison(X #=< Y, B, X =< Y, le_iff(X, Y, 0, B)).
comparison(X #>= Y, B, X >= Y, le_iff(Y, X, 0, B)).
comparison(X #< Y, B, X < Y, le_iff(X, Y, -1, B)).
comparison(X #> Y, B, X > Y, le_iff(Y, X, -1, B)).

skeleton(Out, Y, Conditions, Defined, Goal) :-
    condition_truth(Y #\= 0, Out, Nonzero),
    all_defined(Out, [Nonzero|Conditions], Defined),
    term_variables(Goal, Variables),
    (   var(Nonzero)
    ->  watch(Nonzero, if_nonzero(Nonzero, Variables, Goal))
    ;   if_nonzero(Nonzero, Variables, Goal)
    ).

if_nonzero(Nonzero, Variables, Goal) :-
    (   Nonzero == 1,
        \+ is_any_discarded(Variables)
    ->  call(Goal)
    ;   true
    ).

is_any_discarded([X|Xs]) :-
    ( X == discarded -> true ; is_any_discarded(Xs) ).

% The built-in rules

term_expansion(builtin_rules(Language), Clauses) :-
    builtin_clauses(Language, Clauses).

builtin_rules(matching).
builtin_rules(parsing).
builtin_rules(reification).
