:- module(propdsl_rules_loader,
          [ load_rules/3                % +File, +Module, +Rules
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [reverse/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../constraints/evaluation', [is_function/1]).
:- use_module(base, []).
:- use_module(check, [building_block/3]).
:- use_module(compiler, [compile_rule/3]).
:- use_module(shapes, [is_relation/1]).

/** <module> Adding a user's rules to the rule base */

:- dynamic loaded/3.                    % File, Reach, Id of the rule

%!  load_rules(+File:atom, +Module:atom, +Rules:list) is det.
%
%   Rules, whose goals run in Module, go ahead of all others and replace those of File.

load_rules(File, Module, Rules) :-
    reverse(Rules, LastFirst),
    maplist(rule_clauses(Module), LastFirst, Compiled),
    with_mutex(propdsl_rules,
               transaction(( unload(File),
                             maplist(add_rule(File), Compiled),
                             update_summary
                           ))).

rule_clauses(Module, Rule, clauses(Id, Reach, Head, Body)) :-
    Rule = rule(Language, Matcher, _, _, _),
    reach(Matcher, Reach),
    compile_rule(user(Module), Rule, compiled(Subject, Results, Test, Actions)),
    flag(propdsl_rule, Id, Id + 1),
    term_variables(Subject-Test, Variables),
    Bindings =.. [bindings|Variables],
    Head = ( user_head(Language, Subject, Id, Bindings) :- Test ),
    Body = ( user_body(Id, Bindings, Results) :- Actions ).

%   reach(+Matcher, -Reach): a rule `extends` the built-in ones if it needs a new function to match.

reach(Matcher, Reach) :-
    (   Matcher \= g(_),
        arg(1, Matcher, Pattern),
        sub_term(Term, Pattern),
        callable(Term),
        \+ is_relation(Term),
        \+ building_block(Term, _, _),
        \+ is_function(Term)
    ->  Reach = extends
    ;   Reach = overrides
    ).

% The bodies stay, for a thread that has just matched a head.
unload(File) :-
    forall(retract(loaded(File, _, Id)), retractall(propdsl_rule_base:user_head(_, _, Id, _))).

add_rule(File, clauses(Id, Reach, Head, Body)) :-
    assertz(propdsl_rule_base:Body),
    asserta(propdsl_rule_base:Head),
    assertz(loaded(File, Reach, Id)).

update_summary :-
    holds_if(has_user_rules, loaded(_, _, _)),
    holds_if(is_overridden, loaded(_, overrides, _)).

holds_if(Fact, Condition) :-
    retractall(propdsl_rule_base:Fact),
    ( call(Condition) -> assertz(propdsl_rule_base:Fact) ; true ).
