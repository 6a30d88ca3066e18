:- module(propdsl_partial_evaluation,
          [ compile_to_primitives/4,    % @Constraint, @Fresh, +Else, -Goal
            recorded_events/3           % -Out, :Goal, -Events
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/3]).
:- use_module(library(lists), [append/2, append/3, list_to_set/2, member/2, reverse/2]).
:- use_module('../constraints/monotonic_flag', [must_be_monotonic/1]).
:- use_module('../rules/base', [match/2]).
:- use_module('../rules/formula', [is_connective/1, must_have_formulas/1]).
:- use_module('../rules/output', [notify/2, perform/1]).
:- use_module('../rules/shapes', [is_leaf/1, is_relation/1, leaf/2]).
:- use_module('../rules/user_rules', [has_user_rules/0, is_user_function/1, user_function/4]).
:- use_module('../store/attribute', [attach/1, auxiliary/1, has_domain/1]).
:- use_module('../store/protocol', [apply_changes/1, serve_request/2]).
:- use_module('../store/store', [constrain_to_integer/1, post/1, restrict/2]).
:- use_module('../support/foreign', [post_goals/3]).
:- use_module('../support/operators').
:- use_module(compile_to_is, [conjoined/2, if_all/4, results/2]).

/** <module> Applying the rules before the variables are known

The rules run on the constraint as it is written, with an output that only
records. The primitives are right for any variables and integers in place of
its variables. Where an integer would have led to a better choice, as a factor
does, they are used only for a variable.
*/

:- meta_predicate recorded_events(-, 0, -).

:- public posted_plain/2, plain_variables/1, record/2.

%!  compile_to_primitives(@Constraint, @Fresh:list, +Else, -Goal) is det.
%
%   Goal posts Constraint in one foreign call where it can, and otherwise calls Else. The
%   variables Fresh are unlikely to have a domain by then. No rule may override built-in ones.
%   Goal is to run in this module.

compile_to_primitives(Constraint, Fresh, Else, Goal) :-
    (   catch(posting(Constraint, Fresh, Quick, Tests, Goals), error(_, _), fail)
    ->  conjoined(Goals, Posting),
        if_all(Tests, Posting, Else, Otherwise),
        if_all(Quick, Posting, Otherwise, Goal)
    ;   Goal = Else
    ).

% The tests Quick, for the case that all are variables, need no choice point.
posting(Constraint, Fresh, Quick, Tests, Goals) :-
    term_variables(Constraint, Variables),
    phrase(compounds(Constraint), Terms),
    user_rule_tests(Terms, Variables, RuleTests),
    phrase(formula_tests(Constraint), TypeTests0),
    list_to_set(TypeTests0, TypeTests),
    recorded_events(Out, applied(Out, Constraint), Events),
    term_variables(Variables, Unchanged),
    Unchanged == Variables,
    convlist(event(primitive), Events, Primitives),
    \+ memberchk(shown(guard, _), Primitives),  % At run time the guard is seldom needed.
    term_variables(Primitives, Mentioned),
    without(Variables, Mentioned, []),
    phrase(variables_only(Terms, Primitives), VariableTests),
    foldl(called(var), Variables, Quick, RuleTests),
    append([VariableTests, TypeTests, RuleTests], Tests),
    ( Primitives = [Posted] -> true ; Posted = Primitives ),
    phrase(kinds(Events, Variables, Mentioned), Goals, Posting),
    phrase(posted(Constraint, Terms, Fresh, Posted), Posting).

applied(Out, Constraint) :-
    (   is_connective(Constraint)
    ->  must_have_formulas(Constraint),
        ( has_user_rules -> notify(Out, permanent(Constraint)) ; true )
    ;   true
    ),
    match(Out, Constraint).

%!  recorded_events(-Out, :Goal, -Events:list) is semidet.
%
%   Events are those that Goal sends to the output Out.
%
%   @error permission_error(compile, rule, Event) if a rule needs the store.

recorded_events(observer(propdsl_partial_evaluation:record(Log)), Goal, Events) :-
    Log = log([]),
    once(Goal),
    arg(1, Log, LastFirst),
    reverse(LastFirst, Events).

record(Log, Event) :-
    (   ( Event == goal ; Event = propagator(_) )
    ->  throw(error(permission_error(compile, rule, Event), _))
    ;   arg(1, Log, Events),
        setarg(1, Log, [Event|Events])
    ).

event(Name, Event, Argument) :-
    Event =.. [Name, Argument].

%   without(@Term, @Other, -Variables): Variables are those of Term that Other lacks.

without(Term, Other, Variables) :-
    term_variables(Other, Known),
    term_variables(Known-Term, All),
    append(Known, Rest, All),
    Variables = Rest.

%   kinds(+Events, +Variables, +Mentioned)// makes the variables that the rules brought in.

kinds(Events, Variables, Mentioned) -->
    { convlist(event(auxiliary), Events, Marked),
      convlist(event(permanent), Events, Kept),
      without(Marked, Variables-Kept, Auxiliaries),
      without(Mentioned, Variables-Auxiliaries, Plain),
      without(Variables, Kept, Unkept),
      without(Variables, Unkept, Permanent)
    },
    foldl(called(auxiliary), Auxiliaries),
    ( { Plain == [] } -> [] ; [attach(Plain)] ),
    ( { Permanent == [] } -> [] ; [perform(permanent(Permanent))] ).

called(Name, X) -->
    { Goal =.. [Name, X] },
    [Goal].

%   The store turns down a variable without a domain. That costs a call, which
%   is saved for the likely ones, but it makes the flag clpfd_monotonic free.

posted(Constraint, Terms, Fresh, Posted) -->
    { results(Constraint, Results),
      term_variables(Fresh-Results, New)
    },
    (   { Constraint = (_ in _), Posted = domain(X, Ranges) }
    ->  [restrict(X, Ranges)]
    ;   { member(Term, Terms), ( is_leaf(Term) ; Term = (_ in _) ) }
    ->  [must_be_monotonic(Constraint)],
        foldl(called(constrain_to_integer), New),
        [post(Posted)]
    ;   ( { New == [] } -> [] ; [plain_variables(New)] ),
        plain_post(Posted)
    ).

plain_post(Posted) -->
    [ Goals = Posted,
      b_getval('$propdsl_store', Handle),
      post_goals(Handle, Goals, Result),
      ( var(Result) -> true ; posted_plain(Result, Goals) )
    ].

%   user_rule_tests(+Terms, +Variables, -Tests): if Tests succeed, then those of a user's rules
%   match that match now.

user_rule_tests(Terms, Variables, Tests) :-
    findall(Dependence,
            ( has_user_rules,
              member(Term, Terms),
              ( arg(_, Term, Function) ; Function = Term ),
              callable(Function),
              is_user_function(Function),
              ( Reached = Function ; user_function(Reached, _, called, _) ),
              user_function(Reached, _, Dependence, _)
            ),
            Dependences),
    \+ memberchk(condition, Dependences),
    (   memberchk(values, Dependences)
    ->  Tests = [term_variables(Variables, Distinct), Distinct == Variables]
    ;   Tests = []
    ).

%   formula_tests(@Formula)// checks that each variable is a leaf at run time.

formula_tests(Formula) -->
    (   { leaf(Formula, X) }
    ->  ( { var(X) } -> [ ( var(X) -> true ; X == 0 -> true ; X == 1 ) ] ; [] )
    ;   { is_connective(Formula) }
    ->  { Formula =.. [_|Operands] },
        foldl(formula_tests, Operands)
    ;   { Formula = (_ in Domain) -> ground(Domain) ; true },
        { term_variables(Formula, Variables) },
        foldl(leaf_test, Variables)
    ).

leaf_test(X) -->
    [ ( var(X) -> true ; integer(X) ) ].

%   variables_only(@Terms, +Primitives)// asks for a variable in each factor,
%   which could be a coefficient, and in comparisons that could form a domain.

variables_only(Terms, Primitives) -->
    (   { Primitives = [_] }
    ->  []
    ;   { include(is_atomic_formula, Terms, Atoms) },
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

% At run time

%   posted_plain(+Result, +Goals) is the rest of post/1, for a constraint without wrappers.

posted_plain(Result, Goals) :-
    (   Result = changes(_, _, _)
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
