:- module(propdsl_rules_compiler,
          [ builtin_clauses/1,          % -Clauses
            builtin_rule_file/2,        % +Name, -File
            compile_rule/3              % +Origin, +Rule, -Compiled
          ]).
:- use_module(library(apply), [convlist/3, exclude/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(prolog_code), [comma_list/2]).
:- use_module('../support/operators').
:- use_module(check, [head_parts/4, is_primitive_term/1, parsing_part/3]).
:- use_module(formula, [is_flat_constraint/1]).
:- use_module(patterns, [matching_tests//4, parsing_tests//3]).
:- use_module(reader, [read_rules/3]).
:- use_module(shapes, [is_relation/1]).
:- use_module(vocabulary, [is_pure/1, resolved_goal/4]).

/** <module> From rules to Prolog clauses

The goals made here run in module propdsl_rules_base (base.pl). Their variable
Out is the output, as output.pl describes it.
*/

%!  builtin_rule_file(+Name:atom, -File:atom) is det.
%
%   File, in dsl/, has the base name Name.

builtin_rule_file(Name, File) :-
    module_property(propdsl_rules_compiler, file(Here)),
    atomic_list_concat(['../../../dsl/', Name, '.rules'], Relative),
    absolute_file_name(Relative, File, [relative_to(Here)]).

%!  builtin_clauses(-Clauses:list) is det.
%
%   Clauses apply the built-in rules, and commit to the first that matches.

builtin_clauses(Clauses) :-
    maplist(builtin_rules, [matching, flat, connectives, parsing, reification], Lists),
    append(Lists, Rules),
    sort(1, @=<, Rules, ByLanguage),
    maplist(builtin_clause, ByLanguage, Clauses).

builtin_rules(Name, Rules) :-
    builtin_rule_file(Name, File),
    read_rules(File, system, Rules).

builtin_clause(Rule, (Head :- Test, !, Body)) :-
    compile_rule(builtin, Rule, compiled(Subject, Results, Test, Body)),
    arg(1, Rule, Language),
    builtin_head(Language, Subject, Results, Head).

builtin_head(matching, Constraint, results(Out, _, _), builtin_match(Constraint, Out)).
builtin_head(reified, Formula, results(Out, B, _), builtin_reify(Formula, Out, B)).
builtin_head(half_reified, Formula, results(Out, B, _), builtin_imply(Formula, Out, B)).
builtin_head(parsing, E, results(Out, R, _), builtin_parse(E, Out, R)).
builtin_head(reification, E, results(Out, R, D), builtin_parse_reified(E, Out, R, D)).

%!  compile_rule(+Origin, +Rule, -Compiled) is det.
%
%   Compiled is compiled(Subject, results(Out, R, D), Test, Body). Rule applies
%   to a term that unifies with Subject and passes Test, neither of which binds
%   a variable of that term. Body then performs its actions. Origin is `builtin`,
%   or user(Module) for a rule whose goals run in Module. In a reified or
%   half-reified rule, Subject is the formula and R is its truth value.

compile_rule(Origin, rule(Language, Head, Actions, Roles, source(Place, _)), Compiled) :-
    Compiled = compiled(Subject, results(Out, Result, D), Test, Body),
    Roles = roles(_, R, D),
    Context = context(Origin, Language, Subject, Roles, Out),
    phrase(test(Head, Context, Operands), Tests),
    phrase(( announcement(Origin, Place, Out),
             operands(Operands, Context, Defined),
             boolean_truth(Context),
             body(Head, Actions, Context, Defined),
             result(Origin, Head, Out, R, Result)
           ),
           Goals),
    conjunction(Tests, Test),
    conjunction(Goals, Body).

conjunction([], true) :- !.
conjunction(Goals, Conjunction) :- once(comma_list(Conjunction, Goals)).

test(Head, Context, Operands) -->
    { Context = context(_, Language, Subject, roles(E, _, _), _) },
    (   { Head = g(Condition) }
    ->  { Subject = E, Operands = [] },
        goal(Condition, Context)
    ;   { memberchk(Language, [parsing, reification]) }
    ->  { Subject = E, Head = m(Pattern) },
        parsing_tests(Pattern, E, Operands)
    ;   { head_parts(Head, Language, Pattern, Truth),
          ( Language == matching -> Known = [] ; Known = [Truth] )
        },
        matching_tests(Pattern, Subject, Known, Operands),
        ( { Head = m_c(_, Condition) } -> goal(Condition, Context) ; [] )
    ).

announcement(Origin, file(File, Line, _, _), Out) -->
    {   Origin == builtin
    ->  file_base_name(File, Base),
        file_name_extension(Name, _, Base),
        Source = dsl(Name)
    ;   Source = File
    },
    for_observers(Out, rule(Source, Line)).

for_observers(Out, Event) -->
    [ ( Out == post -> true ; notify(Out, Event) ) ].

%   operands(+Operands, +Context, -Defined)// parses the subterms. The operands
%   of a user's matching rule get their attribute first: a plain variable that
%   the rule unifies with an auxiliary one would become auxiliary itself.

operands([], _, []) --> [].
operands([Term-Variable|Operands], Context, Defined) -->
    { Context = context(Origin, Language, _, _, Out) },
    (   { Language == reification }
    ->  [parse_reified(Out, Term, Variable, D)],
        { Defined = [D|Others] }
    ;   { Defined = Others },
        (   { Language == parsing }
        ->  [decompose(Out, Term, Variable)]
        ;   { Origin == builtin }
        ->  []
        ;   [ ( var(Term) -> emit_integer(Out, Term) ; true ) ],
            kept_operand(Context, Term)
        )
    ),
    operands(Operands, Context, Others).

boolean_truth(context(Origin, Language, _, roles(_, B, _), Out)) -->
    (   { Origin = user(_), memberchk(Language, [reified, half_reified]) }
    ->  [emit(Out, domain(B, [0-1]))]
    ;   []
    ).

%   An entailed connective discards its auxiliary operands, which is right only
%   for a variable that is used once. A user's rule on formulas gets none.

kept_operand(Context, Term) -->
    { Context = context(_, _, Subject, _, Out) },
    (   { is_for_posted_relation(Context) }
    ->  []
    ;   { is_flat_constraint(Subject) }
    ->  [notify(Out, permanent(Term))]
    ;   [ ( var(Term) -> notify(Out, permanent(Term)) ; true ) ]
    ).

kept_formula(Context, Formula) -->
    (   { Context = context(user(_), Language, Subject, _, Out) }
    ->  { term_variables(Formula, All),
          (   ( is_for_posted_relation(Context) ; memberchk(Language, [parsing, reification]) )
          ->  Variables = All
          ;   exclude(is_in(Subject), All, Variables)
          )
        },
        [notify(Out, permanent(Variables))]
    ;   []
    ).

is_for_posted_relation(context(_, matching, Subject, _, _)) :-
    ( is_relation(Subject) -> true ; subsumes_term(scalar_product(_, _, _, _), Subject) ).

is_in(Term, Variable) :-
    sub_var(Variable, Term).

%   In a reified or half-reified rule, the actions after the last d/2 or
%   defined/1 are about the case that the formula is defined.
%
%   With an m/1 head all operands have their attribute, so auxiliary variables
%   can be marked first: the store takes the mark off one that is aliased to a
%   user's variable, which is what a/2 and a/3 ask for.

body(Head, Actions, Context, _) -->
    { Context = context(_, Language, _, roles(_, B, _), _),
      memberchk(Language, [reified, half_reified]),
      parsing_part(Actions, Parsing0, Rest),
      Parsing0 \== []
    },
    !,
    { foldl(reified_parsing, Parsing0, Parsing-Conditions, []-[]) },
    actions(Parsing, Context, [], Head),
    (   { Conditions = [Defined] }
    ->  []
    ;   action(d(Defined), Context, Conditions, _)
    ),
    where_defined(Language, Defined, B, Rest, Context, Head-Parsing).
body(Head, Actions0, Context, Defined) -->
    { phrase(( foldl(spelled_out(Head, Context), Actions0),
               definedness(Context, Head-Actions0)
             ),
             Actions1),
      (   Head = m(Pattern)
      ->  foldl(hoisted(Pattern), Actions1, Marks-Actions2, []-[]),
          append(Marks, Actions2, Actions)
      ;   Actions = Actions1
      ),
      convlist(guard_truth, Actions, Guards),
      append(Defined, Guards, Conditions)
    },
    actions(Actions, Context, Conditions, Head).

reified_parsing(Action, Actions0-Conditions0, Actions-Conditions) :-
    (   Action = defined(D)
    ->  Actions0 = Actions, Conditions0 = [D|Conditions]
    ;   Action = d(X, Y)
    ->  Actions0 = [g(parse_reified(X, Y, D))|Actions], Conditions0 = [D|Conditions]
    ;   Actions0 = [Action|Actions], Conditions0 = Conditions
    ).

where_defined(half_reified, Defined, B, Actions, Context, Earlier) -->
    { Context = context(_, _, _, _, Out) },
    [ ( Defined == 1 -> true ; geq(Out, Defined, B) ) ],
    actions(Actions, Context, [], Earlier).
where_defined(reified, Defined, B, Actions0, Context, Earlier) -->
    { Context = context(Origin, _, Formula, _, Out),
      term_variables(B-Actions0, [B|Others]),
      copy_term(B-Others-Actions0, Holds-Others-Actions),
      ( Origin == builtin -> New = emit_auxiliary(Out, Holds) ; New = emit_integer(Out, Holds) )
    },
    [ ( Defined == 1 -> Holds = B ; New ) ],
    actions(Actions, Context, [], Holds-Earlier),
    [ (   Defined == 1
      ->  true
      ;   reify(shown(Formula #<==> B, Out), flat_and([Defined, Holds], []), B)
      ) ].

spelled_out(_, _, guard(Condition, X, Default, Guarded)) -->
    !,
    [guard(Condition, X, Default, Guarded, _Holds)].
spelled_out(Head, context(_, _, _, roles(_, R, _), _), Action) -->
    [Action],
    ( { Action = skeleton(_, _, _), Head = m(_) } -> [a(R)] ; [] ).

definedness(context(_, Language, _, roles(_, _, D), _), Head-Actions) -->
    (   { Language == reification,
          \+ sub_var(D, Head-Actions),
          \+ member(d(_), Actions)
        }
    ->  [d(D)]
    ;   []
    ).

hoisted(Pattern, Action, Marks0-Actions0, Marks-Actions) :-
    (   marked(Action, A, _)
    ->  Actions0 = Actions,
        ( sub_var(A, Pattern) -> Marks0 = Marks ; Marks0 = [a(A)|Marks] )
    ;   Actions0 = [Action|Actions],
        Marks0 = Marks
    ).

marked(a(A), A, []).
marked(a(X, A), A, [X]).
marked(a(X, Y, A), A, [X, Y]).

guard_truth(guard(_, _, _, _, Holds), Holds).

%   actions(+Actions, +Context, +Conditions, +Earlier)//: E is defined if all
%   Conditions are 1, and the variables of Earlier may have a value.

actions([], _, _, _) --> [].
actions([Action|Actions], Context, Conditions, Earlier) -->
    action(Action, Context, Conditions, Earlier),
    actions(Actions, Context, Conditions, Action-Earlier).

action(g(Goal), Context, _, _) -->
    !,
    (   { Context = context(user(_), _, _, _, Out),
          \+ is_pure(Goal)
        }
    ->  for_observers(Out, goal),
        goal(Goal, Context),
        { term_variables(Goal, Variables) },
        [keep_if_delayed(Variables)]
    ;   goal(Goal, Context)
    ).
action(p(Primitive), context(_, _, _, _, Out), _, _) -->
    !,
    (   { is_primitive_term(Primitive) }
    ->  [ ( Out == post -> post(Primitive) ; notify(Out, primitive(Primitive)) ) ]
    ;   [notify(Out, propagator(Primitive))]
    ).
action(shown(Goal, Action), context(Origin, Language, Subject, Roles, Out), Conditions, Earlier) -->
    !,
    (   { Action = p(Primitive), is_primitive_term(Primitive) }
    ->  [emit(Out, shown(Goal, Primitive))]
    ;   [Shown = shown(Goal, Out)],
        action(Action, context(Origin, Language, Subject, Roles, Shown), Conditions, Earlier)
    ).
action(r(X, Y), Context, Conditions, Earlier) -->
    !,
    { Context = context(_, _, Subject, _, _),
      Subject =.. [Relation|_],
      Constraint =.. [Relation, X, Y]
    },
    action(r(Constraint), Context, Conditions, Earlier).
action(r(Constraint), Context, _, _) -->
    !,
    { Context = context(_, _, _, _, Out) },
    ( { is_relation(Constraint) } -> [] ; kept_formula(Context, Constraint) ),
    ( { var(Constraint) } -> [post_formula(Out, Constraint)] ; [match(Out, Constraint)] ).
action(reify(Formula, B), Context, _, Earlier) -->
    !,
    { Context = context(Origin, _, _, _, Out) },
    kept_formula(Context, Formula),
    (   { Origin == builtin, var(B), \+ sub_var(B, Earlier) }
    ->  [truth(Out, Formula, B)]
    ;   [reify(Out, Formula, B)]
    ).
action(imply(B, Formula), Context, _, _) -->
    !,
    { Context = context(_, _, _, _, Out) },
    kept_formula(Context, B-Formula),
    [imply(Out, B, Formula)].
action(d(X, Y), context(_, _, _, Roles, Out), _, Earlier) -->
    !,
    (   { var(Y), \+ sub_var(Y, X-Roles-Earlier) }
    ->  [decompose(Out, X, Y)]
    ;   [parse(Out, X, Y)]
    ).
action(d(D), context(_, _, _, _, Out), Conditions, _) -->
    !,
    [all_defined(Out, Conditions, D)].
action(guard(Condition, X, Default, Guarded, Holds), context(_, _, _, _, Out), _, _) -->
    !,
    [guard(Out, Condition, X, Default, Guarded, Holds)].
action(skeleton(Y, D, Goal), context(Origin, _, _, _, Out), Conditions, _) -->
    !,
    { resolved_goal(Origin, Out, Goal, Resolved) },
    [skeleton(Out, Y, Conditions, D, Resolved)].
action(Action, context(_, Language, _, roles(_, R, _), Out), _, _) -->
    { marked(Action, A, Others) },
    (   { Language == parsing, A == R }         % The caller knows whose variable that is.
    ->  []
    ;   { foldl(unless_same(A), Others, emit_auxiliary(Out, A), Goal) },
        [Goal]
    ).

unless_same(A, X, Goal, ( A == X -> true ; Goal )).

goal(Goal, context(Origin, _, _, _, Out)) -->
    { resolved_goal(Origin, Out, Goal, Resolved) },
    [Resolved].

% Where no pattern says what the operands are, a user's rule may return a plain variable.
result(user(_), g(_), Out, R, Result) -->
    !,
    [emit_integer(Out, R), Result = R].
result(_, _, _, R, R) --> [].
