:- module(propdsl_expansion, []).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/2, member/2, reverse/2]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(prolog_code), [comma_list/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module(operators).
:- use_module(evaluation, [evaluation//2]).
:- use_module(plan, [plan/3]).
:- use_module(rules/base, [is_overridden/0]).
:- use_module(rules/shapes, [is_relation/1]).

/** <module> Goal expansion

A constraint in a clause becomes a choice between up to three ways, by what its
variables turn out to be:

  1. all integers, but perhaps the result: is/2 or a comparison
  2. variables and integers: the primitives that the rules chose at compile time
  3. anything else: the rules, at run time

The flag clpfd_goal_expansion turns this off when it is `false`.
*/

expansion(Goal, Expansion) :-
    \+ current_prolog_flag(clpfd_goal_expansion, false),
    \+ is_overridden,
    imported_from(Goal, Home),
    general_way(Home, Constraint, General),
    acyclic_term(Goal),
    term_size(Goal, Cells),
    Cells < 1000,
    renamed(Goal, Constraint, Expansion, Choice),
    findall(Constraint-Way, way(Constraint, Way), [Found|More]),
    maplist(shared_with(Constraint), [Found|More], Ways),
    reverse(Ways, LastFirst),
    foldl(or_else, LastFirst, General, Choice).

% One module can use library(clpfd) while another uses this library.
imported_from(Goal, Home) :-
    prolog_load_context(module, Module),
    current_predicate(_, Module:Goal),
    predicate_property(Module:Goal, imported_from(Home)),
    !.

general_way(propdsl_relations, Constraint, propdsl_relations:post_relation(post, Constraint)).
general_way(propdsl_connectives, Constraint, propdsl_connectives:post_connective(post, Constraint)).

%   renamed(+Goal, -Constraint, -Expansion, ?Choice) gives an alias to each
%   variable that first appears in Goal: the compiler warns of type tests on those.

renamed(Goal, Constraint, Expansion, Choice) :-
    term_variables(Goal, Variables),
    copy_term_nat(Variables-Goal, Aliases-Constraint),
    foldl(alias, Variables, Aliases, Expansion, Choice).

alias(Variable, Alias, Goal, Rest) :-
    (   var_property(Variable, fresh(false))
    ->  Alias = Variable,
        Goal = Rest
    ;   Goal = ( Alias = Variable, Rest )
    ).

shared_with(Constraint, Constraint-Way, Way).

or_else(Tests-Goal, Else, Choice) :-
    (   Tests == []
    ->  Choice = Goal
    ;   once(comma_list(Condition, Tests)),
        Choice = ( Condition -> Goal ; Else )
    ).

%   way(+Constraint, -Way): Way is Tests-Goal.

way(Left #= Right, [var(Z)|Tests]-Goal) :-
    member(Result-Expression, [Left-Right, Right-Left]),
    result_variable(Result, Z),
    \+ sub_var(Z, Expression),
    integer_tests([Expression], [X], Tests),
    ( compound(X) -> Goal = (Z is X) ; Goal = (Z = X) ).
way(Constraint, Tests-Goal) :-
    is_relation(Constraint),
    Constraint =.. [Relation, Left, Right],
    comparison(Relation, Comparison),
    integer_tests([Left, Right], [X, Y], Tests),
    Goal =.. [Comparison, X, Y].
way(Constraint, Tests-Goal) :-
    plan(Constraint, Tests, Goal).

result_variable(Result, Z) :-
    (   var(Result)
    ->  current_prolog_flag(clpfd_monotonic, false),
        Z = Result
    ;   ( Result = #(Z) ; Result = ?(Z) ),
        var(Z)
    ).

comparison(#=, =:=).
comparison(#\=, =\=).
comparison(#<, <).
comparison(#>, >).
comparison(#=<, =<).
comparison(#>=, >=).

integer_tests(Expressions, Evaluables, Tests) :-
    phrase(foldl(evaluation, Expressions, Evaluables), Conditions),
    term_variables(Expressions, Variables),
    maplist(integer_test, Variables, TypeTests),
    undecided(Conditions, Open),
    (   current_module(propdsl_rules)           % Only a program that can add rules pays for asking.
    ->  Rules = [\+ propdsl_rule_base:is_overridden]
    ;   Rules = []
    ),
    append([TypeTests, Rules, Open], Tests).

integer_test(X, integer(X)).

undecided([], []).
undecided([Condition|Conditions], Open) :-
    (   ground(Condition)
    ->  call(Condition),
        Open = Others
    ;   Open = [Condition|Others]
    ),
    undecided(Conditions, Others).

:- multifile system:goal_expansion/2.
:- dynamic system:goal_expansion/2.

system:goal_expansion(X #= Y, Goal) :- expansion(X #= Y, Goal).
system:goal_expansion(X #\= Y, Goal) :- expansion(X #\= Y, Goal).
system:goal_expansion(X #< Y, Goal) :- expansion(X #< Y, Goal).
system:goal_expansion(X #> Y, Goal) :- expansion(X #> Y, Goal).
system:goal_expansion(X #=< Y, Goal) :- expansion(X #=< Y, Goal).
system:goal_expansion(X #>= Y, Goal) :- expansion(X #>= Y, Goal).
system:goal_expansion(#\ P, Goal) :- expansion(#\ P, Goal).
system:goal_expansion(P #/\ Q, Goal) :- expansion(P #/\ Q, Goal).
system:goal_expansion(P #\/ Q, Goal) :- expansion(P #\/ Q, Goal).
system:goal_expansion(P #\ Q, Goal) :- expansion(P #\ Q, Goal).
system:goal_expansion(P #==> Q, Goal) :- expansion(P #==> Q, Goal).
system:goal_expansion(P #<== Q, Goal) :- expansion(P #<== Q, Goal).
system:goal_expansion(P #<==> Q, Goal) :- expansion(P #<==> Q, Goal).
