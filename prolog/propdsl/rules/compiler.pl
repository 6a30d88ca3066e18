:- module(propdsl_rules_compiler,
          [ builtin_clauses/2,          % +Language, -Clauses
            builtin_rule_file/2,        % +Language, -File
            compile_rule/3              % +Origin, +Rule, -Compiled
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(prolog_code), [comma_list/2]).
:- use_module(check, [building_block/3, is_primitive_term/1]).
:- use_module(reader, [read_rules/3]).
:- use_module(vocabulary, [resolved_goal/4]).

/** <module> From rules to Prolog clauses

The goals made here run in module propdsl_rule_base (base.pl). Their variable
Out is the output, as output.pl describes it.
*/

%!  builtin_rule_file(+Language:atom, -File:atom) is det.
%
%   File, in dsl/, holds the built-in rules of Language.

builtin_rule_file(Language, File) :-
    module_property(propdsl_rules_compiler, file(Here)),
    atomic_list_concat(['../../../dsl/', Language, '.rules'], Relative),
    absolute_file_name(Relative, File, [relative_to(Here)]).

%!  builtin_clauses(+Language:atom, -Clauses:list) is det.
%
%   Clauses apply the built-in rules of Language, and commit to the first that matches.

builtin_clauses(Language, Clauses) :-
    builtin_rule_file(Language, File),
    read_rules(File, system, Rules),
    maplist(builtin_clause, Rules, Clauses).

builtin_clause(Rule, (Head :- Test, !, Body)) :-
    compile_rule(builtin, Rule, compiled(Subject, Results, Test, Body)),
    arg(1, Rule, Language),
    builtin_head(Language, Subject, Results, Head).

builtin_head(matching, Constraint, results(Out, _, _), builtin_match(Constraint, Out)).
builtin_head(parsing, E, results(Out, R, _), builtin_parse(E, Out, R)).
builtin_head(reification, E, results(Out, R, D), builtin_parse_reified(E, Out, R, D)).

%!  compile_rule(+Origin, +Rule, -Compiled) is det.
%
%   Compiled is compiled(Subject, results(Out, R, D), Test, Body). Rule applies
%   to a term that unifies with Subject and passes Test, neither of which binds
%   a variable of that term. Body then performs its actions. Origin is `builtin`,
%   or user(Module) for a rule whose goals run in Module.

compile_rule(Origin, rule(Language, Head, Actions, Roles, Place), Compiled) :-
    Compiled = compiled(Subject, results(Out, Result, D), Test, Body),
    Roles = roles(_, R, D),
    Context = context(Origin, Language, Subject, Roles, Out),
    phrase(test(Language, Head, Context, Operands), Tests),
    phrase(( announcement(Origin, Language, Place, Out),
             operands(Operands, Context, Defined),
             body(Head, Actions, Context, Defined),
             result(Origin, Language, Head, Out, R, Result)
           ),
           Goals),
    conjunction(Tests, Test),
    conjunction(Goals, Body).

conjunction([], true) :- !.
conjunction(Goals, Conjunction) :- once(comma_list(Conjunction, Goals)).

% Heads

%   test(+Language, +Head, +Context, -Operands)// gives Subterm-Variable for
%   each variable of the pattern.

test(matching, m(Pattern), Context, Operands) -->
    !,
    { Context = context(_, _, Subject, _, _),
      Pattern =.. [Relation, Left, Right],
      Subject =.. [Relation, X, Y]
    },
    pattern(Left, X, [], Seen),
    pattern(Right, Y, Seen, Operands).
test(matching, m_c(Pattern, Condition), Context, Operands) -->
    !,
    test(matching, m(Pattern), Context, Operands),
    goal(Condition, Context).
test(_, g(Condition), Context, []) -->
    !,
    { Context = context(_, _, E, roles(E, _, _), _) },
    goal(Condition, Context).
test(_, m(Pattern), context(_, _, E, roles(E, _, _), _), Operands) -->
    { term_variables(Pattern, Variables),
      copy_term(Variables-Pattern, Subterms-Shape),
      maplist(pair, Subterms, Variables, Operands),
      with_any(Shape, Blocks)
    },
    pattern(Blocks, E, [], _).

pair(Key, Value, Key-Value).

% In the parsing languages a plain variable does what any/1 does in the matching language.
with_any(Shape, Pattern) :-
    (   var(Shape)
    ->  Pattern = any(Shape)
    ;   compound(Shape)
    ->  compound_name_arguments(Shape, Name, Shapes),
        maplist(with_any, Shapes, Patterns),
        Pattern = '$compound'(Name, Patterns)
    ;   Pattern = Shape
    ).

%   pattern(+Pattern, ?Term, +Seen0, -Seen)// tests Term. A variable that comes
%   again must stand for an identical subterm.

pattern(Pattern, Term, Seen0, Seen) -->
    (   { building_block(Pattern, Kind, Variable) }
    ->  block(Kind, Term, Value),
        (   { integer(Variable) ; sub_var(Variable, Seen0) }
        ->  [Value == Variable],
            { Seen = Seen0 }
        ;   { Value = Variable, Seen = [Variable-Variable|Seen0] }
        )
    ;   { compound_pattern(Pattern, Name, Patterns) }
    ->  { maplist(pair, Patterns, Arguments, Pairs),
          compound_name_arguments(Shape, Name, Arguments)
        },
        [nonvar(Term), Term = Shape],
        patterns(Pairs, Seen0, Seen)
    ;   [Term == Pattern],
        { Seen = Seen0 }
    ).

compound_pattern('$compound'(Name, Patterns), Name, Patterns) :- !.
compound_pattern(Pattern, Name, Patterns) :-
    compound(Pattern),
    compound_name_arguments(Pattern, Name, Patterns).

patterns([], Seen, Seen) --> [].
patterns([Pattern-Term|Pairs], Seen0, Seen) -->
    pattern(Pattern, Term, Seen0, Seen1),
    patterns(Pairs, Seen1, Seen).

block(any, Term, Term) --> [].
block(integer, Term, Term) --> [integer(Term)].
block(var, Term, Value) -->
    [ (   var(Term) -> Value = Term
      ;   integer(Term) -> Value = Term
      ;   wrapped(Term, Value)
      ) ].

% Bodies

announcement(Origin, Language, file(File, Line, _, _), Out) -->
    { Origin == builtin -> Source = dsl(Language) ; Source = File },
    [ ( Out == post -> true ; notify(Out, rule(Source, Line)) ) ].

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
        ;   [ ( var(Term) -> emit_integer(Out, Term) ; true ) ]
        )
    ),
    operands(Operands, Context, Others).

%   With an m/1 head all operands have their attribute, so auxiliary variables
%   can be marked first: the store takes the mark off one that is aliased to a
%   user's variable, which is what a/2 and a/3 ask for.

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
    goal(Goal, Context),
    (   { Context = context(user(Module), _, _, _, Out),
          \+ resolved_goal(user(Module), Out, Goal, _:propdsl_rule_base:_)
        }
    ->  { term_variables(Goal, Variables) },
        [keep_if_delayed(Variables)]
    ;   []
    ).
action(p(Primitive), context(_, _, _, _, Out), _, _) -->
    !,
    (   { is_primitive_term(Primitive) }
    ->  [emit(Out, Primitive)]
    ;   [emit_propagator(Out, Primitive)]
    ).
action(r(X, Y), context(_, _, Subject, _, Out), _, _) -->
    !,
    { Subject =.. [Relation|_],
      Constraint =.. [Relation, X, Y]
    },
    [match(Out, Constraint)].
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
result(user(_), Language, g(_), Out, R, Result) -->
    { Language \== matching },
    !,
    [emit_integer(Out, R), Result = R].
result(_, _, _, _, R, R) --> [].
