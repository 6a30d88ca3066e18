:- module(propdsl_expansion, []).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/3]).
:- use_module(library(lists), [append/3, reverse/2]).
:- autoload(library(prolog_code), [comma_list/2]).
:- use_module('../support/operators').
:- use_module(compile_to_is, [integer_way/4]).
:- use_module(partial_evaluation, [plan/4]).
:- use_module('../rules/base', [is_overridden/0]).

/** <module> Goal expansion

A constraint in a clause becomes a choice between up to three ways, by what its
variables turn out to be:

  1. all integers, but perhaps the result: is/2 or a comparison
  2. variables and integers: the primitives that the rules chose at compile time
  3. anything else: the rules, at run time

The flag optimise_clpfd, or clpfd_goal_expansion as it was once called, turns this off
when it is `false`.
*/

:- create_prolog_flag(optimise_clpfd, true, [keep(true)]).

expansion(Goal, Expansion) :-
    \+ current_prolog_flag(optimise_clpfd, false),
    \+ current_prolog_flag(clpfd_goal_expansion, false),
    \+ is_overridden,
    imported_from(Goal, Home),
    general_way(Home, Constraint, General),
    is_worth_expanding(Goal),
    term_variables(Goal, Variables),
    include(is_fresh, Variables, Fresh),
    renamed(Goal, Fresh, Constraint, Aliases),
    ways(plan, Constraint, Aliases, Plans),
    (   Fresh \== [],
        is_goal_of_clause(Goal)
    ->  ways(integer_way, Goal, Fresh, Outer),
        Inner = Plans
    ;   ways(integer_way, Constraint, [], IntegerWays),
        append(Plans, IntegerWays, Inner),
        Outer = []
    ),
    Outer-Inner \== []-[],
    foldl(or_else, Inner, General, Choice),
    foldl(unified, Fresh, Aliases, Choice, Otherwise),
    foldl(or_else, Outer, Otherwise, Expansion).

% A huge clause is a generated model, which runs once: expanding it would take longer than that.
is_worth_expanding(Goal) :-
    acyclic_term(Goal),
    '$term_size'(Goal, 1000, _),
    ( prolog_load_context(term, Clause) -> '$term_size'(Clause, 4000, _) ; true ).

is_fresh(Variable) :-
    (   var_property(Variable, singleton(true))
    ->  true
    ;   \+ var_property(Variable, fresh(false))
    ).

%   is_goal_of_clause(+Goal): a fresh variable is unbound when Goal runs. In the
%   argument of a meta-predicate, such as a lambda or freeze/2, it need not be.

is_goal_of_clause(Goal) :-
    prolog_load_context(term, Clause),
    nonvar(Clause),
    ( Clause = (_ :- Body) ; Clause = (_ => Body) ; Clause = (_ --> Body) ),
    is_early_in(Body, 100, Goal),
    !.

is_early_in(Body, Depth, Goal) :-
    (   Body == Goal
    ->  true
    ;   Depth > 0,
        nonvar(Body),
        memberchk(Body, [(_, _), (_ ; _), (_ -> _), (_ *-> _), \+ _, {_}]),
        Below is Depth - 1,
        arg(_, Body, Part),
        is_early_in(Part, Below, Goal)
    ).

% One module can use library(clpfd) while another uses this library.
imported_from(Goal, Home) :-
    prolog_load_context(module, Module),
    current_predicate(_, Module:Goal),
    predicate_property(Module:Goal, imported_from(Home)),
    !.

general_way(propdsl_relations, Constraint, propdsl_relations:post_relation(post, Constraint)).
general_way(propdsl_connectives, Constraint, propdsl_connectives:post_connective(post, Constraint)).
general_way(propdsl_domain, X in Domain, call(propdsl_domain:in, X, Domain)).

%   renamed(+Goal, +Fresh, -Constraint, -Aliases) gives an alias to each variable
%   that first appears in Goal: the compiler warns of type tests on those.

renamed(Goal, Fresh, Constraint, Aliases) :-
    term_variables(Fresh-Goal, Variables),
    append(Fresh, Others, Variables),
    copy_term_nat(Fresh-Others-Goal, Aliases-Others-Constraint).

unified(Variable, Alias, Goal, ( Alias = Variable, Goal )).

%   ways(+Finder, +Constraint, +Fresh, -Ways): Ways are Tests-Goal, the last to try first.

ways(Finder, Constraint, Fresh, Ways) :-
    copy_term_nat(Constraint-Fresh, Plain-PlainFresh),
    findall(Plain-(Tests-Goal), call(Finder, Plain, PlainFresh, Tests, Goal), Found),
    maplist(shared_with(Constraint), Found, InOrder),
    reverse(InOrder, Ways).

shared_with(Constraint, Constraint-Way, Way).

or_else(Tests-Goal, Else, Choice) :-
    (   Tests == []
    ->  Choice = Goal
    ;   once(comma_list(Condition, Tests)),
        Choice = ( Condition -> Goal ; Else )
    ).

:- multifile system:goal_expansion/2.
:- dynamic system:goal_expansion/2.

system:goal_expansion(X #= Y, Goal) :- expansion(X #= Y, Goal).
system:goal_expansion(X #\= Y, Goal) :- expansion(X #\= Y, Goal).
system:goal_expansion(X #< Y, Goal) :- expansion(X #< Y, Goal).
system:goal_expansion(X #> Y, Goal) :- expansion(X #> Y, Goal).
system:goal_expansion(X #=< Y, Goal) :- expansion(X #=< Y, Goal).
system:goal_expansion(X #>= Y, Goal) :- expansion(X #>= Y, Goal).
system:goal_expansion(X in Domain, Goal) :- expansion(X in Domain, Goal).
system:goal_expansion(#\ P, Goal) :- expansion(#\ P, Goal).
system:goal_expansion(P #/\ Q, Goal) :- expansion(P #/\ Q, Goal).
system:goal_expansion(P #\/ Q, Goal) :- expansion(P #\/ Q, Goal).
system:goal_expansion(P #\ Q, Goal) :- expansion(P #\ Q, Goal).
system:goal_expansion(P #==> Q, Goal) :- expansion(P #==> Q, Goal).
system:goal_expansion(P #<== Q, Goal) :- expansion(P #<== Q, Goal).
system:goal_expansion(P #<==> Q, Goal) :- expansion(P #<==> Q, Goal).
