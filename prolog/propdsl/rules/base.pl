:- module(propdsl_rules_base,
          [ match/2,                    % +Out, +Constraint
            post_formula/2,             % +Out, ?Formula
            reify/3,                    % +Out, ?Formula, ?B
            imply/3                     % +Out, ?B, ?Formula
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../domains/domain', [domain_ranges/2]).
:- use_module('../domains/fdset', [fdset_ranges/2]).
:- use_module('../support/operators').
:- use_module('../store/discard', [discard_witness/2, is_any_discarded/1]).
:- use_module('../store/store', [post/1]).
:- use_module('../store/watch', [watch/2]).
:- use_module(evaluation, [comparison/2, evaluated/2]).
:- use_module(formula).
:- use_module(output).
:- use_module(shapes).
:- use_module(user_rules).
:- autoload(compiler, [builtin_clauses/1]).
:- set_prolog_flag(optimise, true).

/** <module> The compiled rules, and what their actions call

A user's rule, which library(propdsl/rules) adds, is a clause of user_head/5
and one of user_body/3. The built-in rules are compiled into this module.
Out is an output of output.pl throughout.
*/

:- dynamic user_body/3.                 % Id, Bindings, results(Out, R, D)

user_rule(Id, Bindings, Results) :-
    ( nb_current('$propdsl_in_rule', true) -> Before = true ; Before = false ),
    b_setval('$propdsl_in_rule', true),
    user_body(Id, Bindings, Results),
    b_setval('$propdsl_in_rule', Before).

% A rule that turns a relation into sum/3 must not get that relation back.
is_for_user_rules :-
    has_user_rules,
    \+ nb_current('$propdsl_in_rule', true).

%!  match(+Out, +Constraint) is semidet.
%!  post_formula(+Out, ?Formula) is semidet.
%
%   Posts an acyclic relation or formula by the matching rules. Only Formula may be a variable.

match(Out, Constraint) :-
    (   user_head(matching, Constraint, _, Id, Bindings)
    ->  user_rule(Id, Bindings, results(Out, _, _))
    ;   builtin_match(Constraint, Out)
    ).

post_formula(Out, Formula) :-
    ( var(Formula) -> match(Out, #(Formula)) ; match(Out, Formula) ).

%!  reify(+Out, ?Formula, ?B) is semidet.
%
%   B is the truth of Formula, by the reified rules.

reify(Out, Formula, B) :-
    (   var(Formula)
    ->  reify(Out, #(Formula), B)
    ;   user_head(reified, Formula, B, Id, Bindings)
    ->  user_rule(Id, Bindings, results(Out, B, _))
    ;   builtin_reify(Formula, Out, B)
    ).

%!  imply(+Out, ?B, ?Formula) is semidet.
%
%   Formula holds if B is 1, by the half-reified rules.

imply(Out, B, Formula) :-
    (   var(Formula)
    ->  imply(Out, B, #(Formula))
    ;   user_head(half_reified, Formula, B, Id, Bindings)
    ->  user_rule(Id, Bindings, results(Out, B, _))
    ;   builtin_imply(Formula, Out, B)
    ).

%   truth(+Out, ?Formula, -B) reifies Formula into a new variable, if it needs one.

truth(Out, Formula, B) :-
    (   leaf(Formula, X)
    ->  B = X
    ;   emit_auxiliary(Out, B),
        reify(Out, Formula, B)
    ).

%   truths(+Out, +Formulas, -Positives, -Negatives): each formula holds if its
%   variable is 1, for those in Positives, or 0, for those in Negatives.

truths(Out, Formulas, Positives, Negatives) :-
    (   Formulas = [Formula|Later]
    ->  signed_truth(Out, Formula, Positives, Ps, Negatives, Ns),
        truths(Out, Later, Ps, Ns)
    ;   Positives = [],
        Negatives = []
    ).

signed_truth(Out, Formula, Positives0, Positives, Negatives0, Negatives) :-
    (   negated(Formula, Operand)
    ->  signed_truth(Out, Operand, Negatives0, Negatives, Positives0, Positives)
    ;   truth(Out, Formula, B),
        Positives0 = [B|Positives],
        Negatives0 = Negatives
    ).

%   parse(+Out, ?E, ?R): E is defined and has the value R, by the parsing rules.

parse(Out, E, R) :-
    (   nonvar(E),
        \+ integer(E),
        user_head(parsing, E, _, Id, Bindings)
    ->  user_rule(Id, Bindings, results(Out, R, _))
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
        user_head(reification, E, _, Id, Bindings)
    ->  user_rule(Id, Bindings, results(Out, R, D))
    ;   builtin_parse_reified(E, Out, R, D)
    ).

%   linear_form(+Out, ?Left, ?Right, -Coefficients, -Xs, -Constant): Left - Right
%   is defined, and is the scalar product of Coefficients and Xs minus Constant.
%   The caller posts a primitive on Xs, which attaches them.

linear_form(Out, Left, Right, Coefficients, Xs, Constant) :-
    opaque(parsing, Opaque),
    linear_terms(Opaque, Left, Right, Coefficients, Terms, Constant),
    distinct_parts(Terms, Xs, Parts),
    decompose_parts(Parts, Out).

decompose_parts([], _).
decompose_parts([Term-X|Parts], Out) :-
    decompose(Out, Term, X),
    decompose_parts(Parts, Out).

% The same, but Defined says whether Left - Right is defined.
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

% Actions

geq(Out, X, Y) :-
    emit(Out, pgeq(X, Y)).

neq(Out, X, Y) :-
    emit(Out, pneq(X, Y)).

connective(Out, Formula) :-
    must_have_formulas(Formula),
    notify(Out, permanent(Formula)),
    match(Out, Formula).

reify_by_hook(Out, Constraint, B) :-
    (   propdsl_formula:reification(Constraint, B, Goal)
    ->  notify(Out, goal),
        call(Goal)
    ;   domain_error(clpfd_reifiable_expression, Constraint)
    ).

missing_rule_error(E) :-
    functor(E, Name, Arity),
    format(atom(Message), "under a connective ~q needs a reification rule, and none matches",
           [Name/Arity]),
    throw(error(domain_error(clpfd_expression, E), context(_, Message))).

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
    ;   ground(Condition),
        comparison(Condition, Test),
        call(Test)
    ->  Holds = 1
    ;   emit_auxiliary(Out, Holds),
        builtin_reify(Condition, Out, Holds)
    ).

skeleton(Out, Y, Conditions, Defined, Goal) :-
    condition_truth(Y #\= 0, Out, Nonzero),
    all_defined(Out, [Nonzero|Conditions], Defined),
    discard_witness(Goal, Witness),
    notify(Out, goal),
    (   var(Nonzero)
    ->  watch(Nonzero, if_nonzero(Nonzero, Witness, Goal))
    ;   if_nonzero(Nonzero, Witness, Goal)
    ).

if_nonzero(Nonzero, Witness, Goal) :-
    (   Nonzero == 1,
        \+ is_any_discarded(Witness)
    ->  call(Goal)
    ;   true
    ).

% The built-in rules

term_expansion(builtin_rules, Clauses) :-
    builtin_clauses(Clauses).

builtin_rules.

% Clauses that release 0.1.0 expanded can live on in .qlf files. They ask these two before they
% post any primitive, and so take the way through post_relation/2 or post_connective/2.

:- public propdsl_rule_base:is_overridden/0, propdsl_rule_base:has_user_rules/0.

propdsl_rule_base:is_overridden.
propdsl_rule_base:has_user_rules.
