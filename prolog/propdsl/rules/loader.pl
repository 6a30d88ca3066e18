:- module(propdsl_rules_loader,
          [ load_rules/3                % +File, +Module, +Rules
          ]).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, reverse/2, same_length/2]).
:- use_module(library(occurs), [occurrences_of_var/3, sub_term/2]).
:- use_module('../support/operators').
:- use_module(base, []).
:- use_module(check, [building_block/3, head_parts/4]).
:- use_module(compiler, [compile_rule/3]).
:- use_module(evaluation, [is_function/1]).
:- use_module(formula, [is_connective/1, is_flat_constraint/1]).
:- use_module(shapes, [is_relation/1]).
:- use_module(user_rules, []).

/** <module> Adding a user's rules to the rule base */

:- dynamic loaded/3.                    % File, Reach, Id of the rule

%!  load_rules(+File:atom, +Module:atom, +Rules:list) is det.
%
%   Rules, whose goals run in Module, go ahead of all others and replace those of
%   File. The caller holds the mutex propdsl_rules.

load_rules(File, Module, Rules) :-
    reverse(Rules, LastFirst),
    maplist(rule_clauses(Module), LastFirst, Compiled),
    transaction(( unload(File), maplist(add_rule(File), Compiled), update_summary )).

%   A rule `extends` the built-in ones if it needs a new function to match.

rule_clauses(Module, Rule, clauses(Id, Reach, [Head|Functions], Body)) :-
    Rule = rule(Language, _, Actions, _, _),
    flag(propdsl_rule, Id, Id + 1),
    findall(user_function(Term, Language, Dependence, Id),
            (   pattern_function(Rule, Term),
                dependence(Rule, Dependence)
            ;   Dependence = called,
                member(Action, Actions),
                arg(_, Action, Argument),
                new_function(Argument, Term)
            ),
            Functions),
    ( pattern_function(Rule, _) -> Reach = extends ; Reach = overrides ),
    compile_rule(user(Module), Rule, compiled(Subject, Results, Test, Goals)),
    term_variables(Subject-Test, Variables),
    Bindings =.. [bindings|Variables],
    ( memberchk(Language, [reified, half_reified]) -> arg(2, Results, Truth) ; true ),
    Head = ( user_head(Language, Subject, Truth, Id, Bindings) :- propdsl_rules_base:Test ),
    Body = ( user_body(Id, Bindings, Results) :- Goals ).

pattern_function(rule(Language, Matcher, _, _, _), Function) :-
    Matcher \= g(_),
    (   memberchk(Language, [parsing, reification])
    ->  arg(1, Matcher, Pattern)
    ;   head_parts(Matcher, Language, Pattern, _),
        \+ is_flat_constraint(Pattern),
        Pattern \= scalar_product(_, _, _, _)
    ),
    new_function(Pattern, Function).

new_function(Whole, Function) :-
    sub_term(Term, Whole),
    callable(Term),
    \+ is_relation(Term),
    \+ is_connective(Term),
    \+ building_block(Term, _, _),
    \+ is_function(Term),
    \+ memberchk(Term, [_ in _, _ .. _, inf, sup]),
    (   compound(Term)
    ->  compound_name_arity(Term, Name, Arity),
        compound_name_arity(Function, Name, Arity)
    ;   Function = Term
    ).

%   dependence(+Rule, -Dependence) is described at user_function/4.

dependence(rule(Language, Matcher, Actions, roles(_, R, _), _), Dependence) :-
    arg(1, Matcher, Pattern),
    (   Matcher = m_c(_, _)
    ->  Dependence = condition
    ;   sub_term(Term, Pattern),
        (   var(Term)
        ->  \+ occurrences_of_var(Term, Pattern, 1)
        ;   ( integer(Term) ; Term = integer(_) )
        )
    ->  Dependence = values
    ;   memberchk(Language, [parsing, reification]),
        definition(Pattern, Actions, R, Expression)
    ->  Dependence = definition(Pattern, Expression)
    ;   Dependence = shape
    ).

% Each operand is used, so that the two are undefined together.
definition(Pattern, Actions, R, Expression) :-
    exclude(is_bookkeeping, Actions, [g(Goal)]),
    nonvar(Goal),
    ( Goal = (Result #= Expression) ; Goal = (Expression #= Result) ),
    Result == R,
    term_variables(Pattern, Operands),
    \+ ( compound(Pattern), arg(_, Pattern, Operand), nonvar(Operand) ),
    term_variables(Expression, Used),
    term_variables(Pattern-Expression, All),
    same_length(Operands, Used),
    same_length(Operands, All).

is_bookkeeping(Action) :-
    memberchk(Action, [d(_), a(_), a(_, _), a(_, _, _)]).

% The bodies stay, for a thread that has just matched a head.
unload(File) :-
    forall(retract(loaded(File, _, Id)),
           ( retractall(propdsl_user_rules:user_head(_, _, _, Id, _)),
             retractall(propdsl_user_rules:user_function(_, _, _, Id))
           )).

add_rule(File, clauses(Id, Reach, Clauses, Body)) :-
    assertz(propdsl_rules_base:Body),
    forall(member(Clause, Clauses), asserta(propdsl_user_rules:Clause)),
    assertz(loaded(File, Reach, Id)).

update_summary :-
    holds_if(has_user_rules, loaded(_, _, _)),
    holds_if(is_overridden, loaded(_, overrides, _)).

holds_if(Fact, Condition) :-
    retractall(propdsl_user_rules:Fact),
    ( call(Condition) -> assertz(propdsl_user_rules:Fact) ; true ).
