:- module(propdsl_plan,
          [ plan/4                      % @Constraint, @Fresh, -Tests, -Goal
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, list_to_set/2, member/2, reverse/2]).
:- use_module('../support/operators').
:- use_module('../store/attribute', [attach/1, auxiliary/1, has_domain/1]).
:- use_module('../constraints/evaluation', [is_function/1]).
:- use_module('../constraints/formula', [connective/2, is_formula/1, post_formula/2]).
:- use_module('../support/foreign', [post_goals/3]).
:- use_module('../support/monotonic_flag', [must_be_monotonic/1]).
:- use_module('../rules/base', [match/2]).
:- use_module('../rules/shapes', [is_leaf/1, is_relation/1, leaf/2]).
:- use_module('../store/protocol', [apply_changes/1, serve_request/2]).
:- use_module('../store/store', [post/1]).

/** <module> Applying the rules at compile time

The rules run on the constraint as it is written, with an output that only
records. The primitives are right for any variables and integers in place of
its variables. Where an integer would have led to a better choice, as a factor
does, the plan is used only for a variable.
*/

:- public post_plain/1, plain_variables/1, new_auxiliaries/1, record/2.

%!  plan(@Constraint, @Fresh:list, -Tests:list, -Goal) is semidet.
%
%   If Tests succeed, then Goal posts Constraint, in one foreign call. The
%   variables Fresh are unlikely to have a domain by then.

plan(Constraint, Fresh, Tests, Goal) :-
    phrase(formula_tests(Constraint), TypeTests0),
    term_variables(Constraint, Variables),
    catch(events(Constraint, Events), error(_, _), fail),
    term_variables(Variables, Unchanged),
    Unchanged == Variables,
    convlist(primitive_event, Events, Primitives),
    \+ memberchk(shown(guard, _), Primitives),  % At run time the guard is seldom needed.
    term_variables(Primitives, Mentioned),
    term_variables(Mentioned-Variables, All),
    All == Mentioned,
    phrase(variables_only(Constraint, Primitives), VariableTests),
    list_to_set(TypeTests0, TypeTests),
    convlist(auxiliary_event, Events, Auxiliaries),
    phrase(state_tests(Constraint, Auxiliaries), StateTests),
    append([VariableTests, TypeTests, StateTests], Tests),
    ( Primitives = [Posted] -> true ; Posted = Primitives ),
    posting(Constraint, Fresh, Posted, Goal).

%   The store turns down a variable without a domain. That costs a call, which
%   is saved for the likely ones, but it makes the flag clpfd_monotonic free.

posting(Constraint, Fresh, Posted, Goal) :-
    phrase(compounds(Constraint), Terms),
    results(Constraint, Results),
    term_variables(Fresh-Results, New),
    (   Constraint = (X in _)
    ->  Goal = ( propdsl_store:constrain_to_integer(X), propdsl_store:post(Posted) )
    ;   member(Term, Terms),
        ( is_leaf(Term) ; Term = (_ in _) )
    ->  foldl(attached, New, propdsl_store:post(Posted), Post),
        Goal = ( propdsl_monotonic:must_be_monotonic(Constraint), Post )
    ;   New == []
    ->  Goal = propdsl_plan:post_plain(Posted)
    ;   Goal = ( propdsl_plan:plain_variables(New), propdsl_plan:post_plain(Posted) )
    ).

results(Constraint, Results) :-
    (   ( Constraint = (Left #= Right) ; Constraint = (Left #<==> Right) )
    ->  include(is_leaf, [Left, Right], Results)
    ;   Results = []
    ).

attached(X, Goal, ( propdsl_store:constrain_to_integer(X), Goal )).

events(Constraint, Events) :-
    Log = log([]),
    Out = observer(propdsl_plan:record(Log)),
    (   is_relation(Constraint)
    ->  match(Out, Constraint)
    ;   is_formula(Constraint),
        post_formula(Out, Constraint)
    ),
    !,
    arg(1, Log, LastFirst),
    reverse(LastFirst, Events).

record(Log, Event) :-
    arg(1, Log, Events),
    setarg(1, Log, [Event|Events]).

primitive_event(primitive(Primitive), Primitive).

auxiliary_event(auxiliary(X), X).

%   formula_tests(@Formula)// checks that each variable is a leaf at run time.
%   It fails on anything that is not built in.

formula_tests(Formula) -->
    (   { var(Formula) }
    ->  [ ( var(Formula) -> true ; Formula == 0 -> true ; Formula == 1 ) ]
    ;   { integer(Formula) }
    ->  []
    ;   { Formula = #(X) ; Formula = ?(X) }
    ->  formula_tests(X)
    ;   { Formula = (X in Domain) }
    ->  { ground(Domain) },
        expression_tests(X)
    ;   { Formula =.. [_|Arguments] },
        (   { is_relation(Formula) }
        ->  foldl(expression_tests, Arguments)
        ;   { connective(Formula, _) },
            foldl(formula_tests, Arguments)
        )
    ).

expression_tests(Expression) -->
    (   { var(Expression) }
    ->  [ ( var(Expression) -> true ; integer(Expression) ) ]
    ;   { integer(Expression) }
    ->  []
    ;   { is_function(Expression),
          Expression =.. [_|Arguments]
        },
        foldl(expression_tests, Arguments)
    ).

%   variables_only(@Constraint, +Primitives)// asks for a variable in each factor,
%   which could be a coefficient, and in comparisons that could form a domain.

variables_only(Constraint, Primitives) -->
    (   { Primitives = [_] }
    ->  []
    ;   { phrase(compounds(Constraint), Terms),
          include(is_atomic_formula, Terms, Atoms)
        },
        foldl(variable_factors, Terms),
        ( { Atoms = [_, _|_] } -> foldl(variable_sides, Atoms) ; [] )
    ).

compounds(Term) -->
    (   { compound(Term) }
    ->  [Term],
        { Term =.. [_|Arguments] },
        foldl(compounds, Arguments)
    ;   []
    ).

is_atomic_formula(Term) :-
    ( is_relation(Term) -> true ; Term = (_ in _) ).

variable_factors(Term) -->
    (   { Term = Left * Right,
          term_variables(Left, [X|_]),
          term_variables(Right, [Y|_])
        }
    ->  [var(X), var(Y)]
    ;   []
    ).

variable_sides(Atom) -->
    (   { Atom =.. [_|Sides], maplist(leaf, Sides, [X, Y]), var(X), var(Y) }
    ->  [var(X), var(Y)]
    ;   []
    ).

state_tests(Constraint, Auxiliaries) -->
    (   { is_relation(Constraint) }
    ->  [\+ propdsl_rule_base:is_overridden]
    ;   [\+ propdsl_rule_base:has_user_rules]
    ),
    ( { Auxiliaries == [] } -> [] ; [propdsl_plan:new_auxiliaries(Auxiliaries)] ).

% At run time

%   post_plain(+Goals) is post/1 for the primitives of a constraint without wrappers.

post_plain(Goals) :-
    b_getval('$propdsl_store', Handle),
    post_goals(Handle, Goals, Result),
    (   var(Result)
    ->  true
    ;   Result = changes(_, _, _)
    ->  apply_changes(Result)
    ;   term_variables(Goals, Variables),
        plain_variables(Variables),
        serve_request(Result, Goals),
        post(Goals)
    ).

plain_variables([]).
plain_variables([X|Xs]) :-
    (   ( nonvar(X) ; has_domain(X) )
    ->  true
    ;   must_be_monotonic(X),
        attach([X])
    ),
    plain_variables(Xs).

% They are not new if a meta-predicate calls the same goal term again.
new_auxiliaries([]).
new_auxiliaries([X|Xs]) :-
    var(X),
    \+ attvar(X),
    auxiliary(X),
    new_auxiliaries(Xs).
