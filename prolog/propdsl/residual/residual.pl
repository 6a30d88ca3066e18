:- module(propdsl_residual, []).
:- use_module(library(apply), [convlist/3, exclude/3, foldl/4, include/3, maplist/2]).
:- use_module('../support/operators').
:- use_module('../store/adoption', [adopt/1]).
:- use_module('../store/attribute', [has_domain/1, is_auxiliary/1, recorded_goals/2]).
:- use_module('../domains/domain', [fd_dom/2]).
:- use_module(implied, [always_holds/1]).
:- use_module(inlining, [statements/2]).
:- use_module('../rules/shapes', [is_relation/1]).
:- use_module('../store/entailed', [is_entailed/1]).

/** <module> Residual goals

The first variable that is asked answers for all that it is connected to: their
domains, and then the constraints that are not entailed. The others are marked
and say nothing. copy_term/3 undoes the marks.
*/

%!  residual_goals(+X:var)// is det.

residual_goals(X, Goals, Tail) :-
    (   is_answered(X)
    ->  Goals = Tail
    ;   without_occurs_check(component_goals(X, Goals, Tail))
    ).

%   Nothing here makes a cyclic term, and the check would walk long lists once for each element.

:- meta_predicate without_occurs_check(0).

without_occurs_check(Goal) :-
    current_prolog_flag(occurs_check, Checks),
    (   Checks == false
    ->  call(Goal)
    ;   setup_call_cleanup(set_prolog_flag(occurs_check, false),
                           once(Goal),
                           set_prolog_flag(occurs_check, Checks))
    ).

component_goals(X) -->
    { unanswered(X, Variables),
      recorded_goals(Variables, Recorded),
      exclude(says_nothing, Recorded, Live),
      statements(Live, Statements),
      convlist(statement_goal, Statements, Goals),
      term_variables(Goals, Mentioned),
      include(is_answered, Mentioned, Ours),
      maplist(mark(mentioned), Ours)
    },
    foldl(domain_goal, Variables),
    foldl(emitted, Goals).

unanswered(X, Variables) :-
    adopt(X),
    term_attvars(X, Reached),
    include(has_domain, Reached, Ours),
    exclude(is_answered, Ours, Variables),
    maplist(mark(answered), Variables).

mark(Mark, X) :-
    put_attr(X, propdsl_residual, Mark).

is_answered(X) :-
    get_attr(X, propdsl_residual, _).

attr_unify_hook(_, _).

attribute_goals(_) --> [].

says_nothing(Goal) :-
    (   ( Goal = domain(_, _) ; Goal = watch(_) )
    ->  true
    ;   Goal = shown(zcompare(Order, _, _), _),
        nonvar(Order)                           % It has posted the comparison.
    ->  true
    ;   is_entailed(Goal)
    ).

statement_goal(holds(Formula), Formula) :-
    ( compares_two_variables(Formula) -> true ; \+ always_holds(Formula) ).
statement_goal(goal(Goal), Goal).

%   The store knows exactly when that is entailed.

compares_two_variables(Formula) :-
    is_relation(Formula),
    arg(1, Formula, X),
    arg(2, Formula, Y),
    var(X),
    var(Y),
    X \== Y.

domain_goal(X) -->
    { fd_dom(X, Domain) },
    (   { get_attr(X, propdsl_residual, mentioned) -> Domain \== inf..sup ; \+ is_auxiliary(X) }
    ->  emitted(X in Domain)
    ;   []
    ).

emitted(Goal) -->
    { Goal = _:_ -> Qualified = Goal ; qualifier(Goal, Module), Qualified = Module:Goal },
    [Qualified].

% The toplevel leaves out a qualifier only if that module defines the predicate.
qualifier(Goal, Module) :-
    (   nb_current('$propdsl_at_toplevel', true),
        predicate_property(propdsl:Goal, imported_from(Home)),
        '$current_typein_module'(TypeIn),
        current_predicate(_, TypeIn:Goal),
        predicate_property(TypeIn:Goal, imported_from(Home))
    ->  Module = Home
    ;   interface_module(StandIn)
    ->  Module = StandIn
    ;   Module = propdsl
    ).

:- multifile
    interface_module/1,                         % What library(propdsl/as_clpfd) puts in our place.
    propdsl:attribute_goals//1,
    propdsl:project_attributes/2.

propdsl:attribute_goals(X) --> residual_goals(X).

propdsl:project_attributes(_, _) :-
    b_setval('$propdsl_at_toplevel', true).
