:- module(propdsl_rules_check,
          [ check_rule/3,               % @Term, +Language, +Context
            rule_language/1,            % ?Language
            head_parts/4,               % +Head, ?Language, -Pattern, -Truth
            parsing_part/3,             % +Actions, -Parsing, -Rest
            building_block/3,           % @Pattern, -Kind, -Variable
            is_primitive_term/1,        % @Term
            malformed/3,                % +What, +Names, +Place
            name_variables/2            % +Names, ?Term
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module('../store/store', [is_primitive/1]).
:- use_module('../store/watch', []).
:- use_module('../support/operators').
:- use_module(evaluation, [comparison/2, is_function/1]).
:- use_module(formula, [is_connective/1, is_flat_constraint/1]).
:- use_module(shapes, [is_relation/1]).

/** <module> What a well-formed rule is */

%!  rule_language(?Language:atom) is nondet.

rule_language(matching).
rule_language(parsing).
rule_language(reification).

%!  head_parts(+Head, ?Language:atom, -Pattern, -Truth) is semidet.
%
%   The shape of Head, in the language `matching`, puts its rule in Language:
%   `reified` or `half_reified`, for Pattern and the variable Truth, or `matching`.

head_parts(Head, Language, Pattern, Truth) :-
    arg(1, Head, Whole),
    (   subsumes_term(_ #<==> var(_), Whole),
        Whole = (Pattern #<==> var(Truth)),
        var(Truth)
    ->  Language = reified
    ;   subsumes_term(var(_) #==> _, Whole),
        Whole = (var(Truth) #==> Pattern),
        var(Truth)
    ->  Language = half_reified
    ;   Language = matching,
        Pattern = Whole
    ).

%!  parsing_part(+Actions:list, -Parsing:list, -Rest:list) is det.
%
%   Actions are Parsing and then Rest, which starts after the last d/2 or defined/1.

parsing_part(Actions, Parsing, Rest) :-
    append(Parsing, Rest, Actions),
    \+ ( member(Action, Rest), ( Action = d(_, _) ; Action = defined(_) ) ),
    !.

%!  check_rule(@Term, +Language:atom, +Context:pair) is det.
%
%   Term is a rule of Language, which is `none` before the first rules/1
%   directive. Context is Names-Place, for the error that is raised otherwise.

check_rule(Term, Language, Names-Place) :-
    (   fault(Term, Language, Names, What)
    ->  malformed(What, Names, Place)
    ;   true
    ).

%!  malformed(+What, +Names:list, +Place) is det.
%
%   Raises the syntax error What, whose variables are shown with their Names.

malformed(What, Names, Place) :-
    name_variables(Names, What),
    throw(error(syntax_error(What), Place)).

%!  name_variables(+Names:list, ?Term) is det.

name_variables(Names, Term) :-
    maplist(name_variable, Names),
    term_variables(Term, Anonymous),
    maplist(=('$VAR'('_')), Anonymous).

name_variable(Name = '$VAR'(Name)).

fault(Term, _, _, rule_too_deep) :-
    deeper_than(200, Term).
fault(Term, _, _, rule_expected) :-
    \+ subsumes_term((_ => _), Term).
fault(_, none, _, rule_language_missing).
fault((Head => _), Language, Names, What) :-
    head_fault(Language, Head, Names, What).
fault((_ => Actions), _, _, rule_actions(Actions)) :-
    \+ is_list(Actions).
fault((Head => Actions), Declared, _, What) :-
    ( Declared == matching -> head_parts(Head, Language, _, _) ; Language = Declared ),
    member(Action, Actions),
    action_fault(Language, Action, What).
fault((Head => Actions), matching, _, rule_rematch) :-
    \+ ( arg(1, Head, Pattern), is_relation(Pattern) ),
    memberchk(r(_, _), Actions).
fault((Head => Actions), matching, _, What) :-
    head_parts(Head, reified, _, Truth),
    parsing_part(Actions, Parsing, _),
    (   sub_var(Truth, Parsing)
    ->  What = rule_early_truth(Truth)
    ;   append(Earlier, [d(X, Y)|_], Parsing),
        ( nonvar(Y) -> true ; sub_var(Y, Head-X-Earlier) ),
        What = rule_old_result(d(X, Y))
    ).

% The tail of a list counts as no deeper than the list.
deeper_than(Depth, Term) :-
    compound(Term),
    (   Depth =:= 0
    ->  true
    ;   Below is Depth - 1,
        (   Term = [First|Rest]
        ->  ( deeper_than(Below, First) -> true ; deeper_than(Depth, Rest) )
        ;   arg(_, Term, Argument),
            deeper_than(Below, Argument)
        )
    ).

head_fault(Language, Head, _, rule_head(Language, Head)) :-
    \+ ( nonvar(Head), head(Language, Head) ).
head_fault(matching, Head, _, What) :-
    head_parts(Head, Language, Pattern, _),
    (   Language == matching,
        \+ is_postable(Pattern)
    ->  What = rule_relation(Pattern)
    ;   ( formula_fault(Pattern, What) ; pattern_fault(Pattern, What) )
    ).
head_fault(matching, m_c(_, Condition), _, rule_goal(Condition)) :-
    \+ is_goal(Condition).
head_fault(_, g(Condition), _, rule_goal(Condition)) :-
    \+ is_goal(Condition).
head_fault(Language, m(Pattern), Names, What) :-
    Language \== matching,
    (   var(Pattern)
    ->  What = rule_pattern_is_variable
    ;   role_name(Language, Name),
        memberchk(Name=Variable, Names),
        sub_var(Variable, Pattern),
        What = rule_reserved_name(Name)
    ).

head(_, m(_)).
head(matching, m_c(_, _)).
head(parsing, g(_)).
head(reification, g(_)).

role_name(_, 'E').
role_name(_, 'R').
role_name(reification, 'D').

is_postable(Pattern) :-
    (   is_relation(Pattern)
    ;   is_connective(Pattern)
    ;   is_flat_constraint(Pattern)
    ;   building_block(Pattern, _, _)
    ;   subsumes_term(scalar_product(_, _, _, _), Pattern)
    ),
    !.

% Any other term may be a new constraint.
formula_fault(Pattern, What) :-
    (   is_connective(Pattern)
    ->  arg(_, Pattern, Operand),
        formula_fault(Operand, What)
    ;   compound(Pattern),
        ( is_function(Pattern) ; comparison(_, Pattern) ; Pattern = (_ = _) ; Pattern = (_ \= _) ),
        What = rule_relation(Pattern)
    ).

pattern_fault(Pattern, What) :-
    (   var(Pattern)
    ->  What = rule_bare_variable(Pattern)
    ;   building_block(Pattern, _, Variable)
    ->  nonvar(Variable),
        \+ integer(Variable),
        What = rule_building_block(Pattern)
    ;   compound(Pattern),
        arg(_, Pattern, Argument),
        pattern_fault(Argument, What)
    ).

%!  building_block(@Pattern, -Kind:atom, -Variable) is semidet.
%
%   Pattern is any(Variable), var(Variable) or integer(Variable).

building_block(Pattern, Kind, Variable) :-
    compound(Pattern),
    compound_name_arguments(Pattern, Kind, [Variable]),
    memberchk(Kind, [any, var, integer]).

action_fault(Language, Action, rule_action(Language, Action)) :-
    \+ ( nonvar(Action), action(Language, Action) ).
action_fault(Language, shown(_, Action), What) :-
    (   nonvar(Action),
        memberchk(Action, [p(_), r(_), reify(_, _), imply(_, _)])
    ->  action_fault(Language, Action, What)
    ;   What = rule_shown(Action)
    ).
action_fault(_, g(Goal), rule_goal(Goal)) :-
    \+ is_goal(Goal).
action_fault(_, skeleton(_, _, Goal), rule_goal(Goal)) :-
    \+ is_goal(Goal).
action_fault(_, guard(Condition, _, _, _), rule_relation(Condition)) :-
    nonvar(Condition),
    \+ is_relation(Condition).
action_fault(_, p(Primitive), rule_propagator(Primitive)) :-
    \+ is_primitive_term(Primitive),
    \+ has_prolog_propagator(Primitive).

%!  is_primitive_term(@Term) is semidet.

is_primitive_term(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, Arity),
    is_primitive(Name/Arity).

has_prolog_propagator(Constraint) :-
    compound(Constraint),
    clause(propdsl:run_propagator(Constraint, _), _).

action(_, g(_)).
action(_, p(_)).
action(_, r(_)).
action(_, reify(_, _)).
action(_, imply(_, _)).
action(_, shown(_, _)).
action(Language, d(_, _)) :- Language \== reification.
action(matching, r(_, _)).
action(reified, defined(_)).
action(half_reified, defined(_)).
action(parsing, Action) :- marks_auxiliary(Action).
action(reification, d(_)).
action(reification, skeleton(_, _, _)).
action(reification, guard(_, _, _, _)).
action(reification, Action) :- marks_auxiliary(Action).

marks_auxiliary(a(_)).
marks_auxiliary(a(_, _)).
marks_auxiliary(a(_, _, _)).

is_goal(Goal) :-
    (   var(Goal)
    ->  true
    ;   control(Goal, Parts)
    ->  maplist(is_goal, Parts)
    ;   callable(Goal)
    ).

control((A, B), [A, B]).
control((A ; B), [A, B]).
control('|'(A, B), [A, B]).
control((A -> B), [A, B]).
control((A *-> B), [A, B]).
control(\+ A, [A]).
control(_:A, [A]).

:- multifile prolog:error_message//1.

prolog:error_message(syntax_error(What)) -->
    { message(What, Format, Arguments) },
    [ 'Malformed rule: ', Format-Arguments ].

message(rule_expected, 'expected Head => Actions', []).
message(rule_too_deep, 'it is nested too deeply', []).
message(rule_language_missing,
        'it must follow :- rules(matching), :- rules(parsing) or :- rules(reification)', []).
message(rule_directive(Directive),
        '~p is not rules(matching), rules(parsing), rules(reification) or a valid op/3',
        [Directive]).
message(rule_head(Language, Head),
        'the head of a ~w rule is ~w, not ~p', [Language, Heads, Head]) :-
    ( Language == matching -> Heads = 'm/1 or m_c/2' ; Heads = 'm/1 or g/1' ).
message(rule_relation(Pattern),
        '~p is none of the relations #=, #\\=, #<, #>, #=< and #>=', [Pattern]).
message(rule_bare_variable(X), '~p must stand in any/1, var/1 or integer/1', [X]).
message(rule_building_block(Pattern), 'the argument of ~p must be a variable or an integer',
        [Pattern]).
message(rule_pattern_is_variable, 'a pattern that is only a variable would be parsed for ever', []).
message(rule_reserved_name(Name),
        'the name ~w has a fixed meaning, and cannot stand in a pattern', [Name]).
message(rule_actions(Actions), '~p is not a list of actions', [Actions]).
message(rule_action(Language, Action), '~p is not an action of a ~w rule', [Action, Language]).
message(rule_rematch, 'r/2 needs a head that is one of the six relations; use r/1', []).
message(rule_early_truth(B), '~p must not be used before the last d/2 or defined/1', [B]).
message(rule_old_result(Action),
        'the result of ~p must be a new variable, since the formula need not hold', [Action]).
message(rule_shown(Action), '~p is none of the actions p/1, r/1, reify/2 and imply/2', [Action]).
message(rule_goal(Goal), '~p is not a goal', [Goal]).
message(rule_propagator(Term),
        '~p is no primitive, and has no clause of propdsl:run_propagator/2 yet', [Term]).
