:- module(propdsl_rules_vocabulary,
          [ resolved_goal/4,            % +Origin, ?Out, +Goal, -Resolved
            is_word/1,                  % @Goal
            is_pure/1                   % @Goal
          ]).
:- use_module(library(apply), [maplist/4]).
:- use_module(evaluation, [comparison/2]).
:- use_module(formula, [is_connective/1]).
:- use_module(shapes, [is_relation/1]).

/** <module> The goals that every rule may call

A word of the vocabulary becomes a call of the rule base that passes the output
on, so that what it posts is explained, or compiled, with the rest of the rule.
*/

%!  resolved_goal(+Origin, ?Out, +Goal, -Resolved) is det.
%
%   Resolved, called in the rule base, does what Goal means in a rule of Origin.

resolved_goal(builtin, Out, Goal, Resolved) :-
    (   ( Goal = truths(_, _, _) ; Goal = reify_by_hook(_, _) )
    ->  Goal =.. [Name|Arguments],
        Resolved =.. [Name, Out|Arguments]
    ;   resolved(system, Out, Goal, Resolved)
    ).
resolved_goal(user(Module), Out, Goal, Module:Resolved) :-
    resolved(Module, Out, Goal, Resolved).

resolved(Module, Out, Goal, Resolved) :-
    (   \+ callable(Goal)
    ->  Resolved = Goal
    ;   word_call(Goal, Out, Call)
    ->  Resolved = propdsl_rules_base:Call
    ;   Goal \= _:_,
        predicate_property(Module:Goal, meta_predicate(Declaration))
    ->  Goal =.. [Name|Arguments],
        Declaration =.. [_|Modes],
        maplist(resolved_argument(Module, Out), Modes, Arguments, ResolvedArguments),
        Resolved =.. [Name|ResolvedArguments]
    ;   Resolved = Goal
    ).

resolved_argument(Module, Out, Mode, Argument, Resolved) :-
    (   Mode == 0
    ->  resolved(Module, Out, Argument, Resolved)
    ;   integer(Mode),
        callable(Argument),
        Argument =.. [Name|Given],
        length(Given, Count),
        Arity is Count + Mode,
        word(Name/Arity, Predicate)
    ->  Closure =.. [Predicate, Out|Given],
        Resolved = propdsl_rules_base:Closure
    ;   Resolved = Argument
    ).

%!  is_word(@Goal) is semidet.

is_word(Goal) :-
    \+ \+ word_call(Goal, _, _).

%!  is_pure(@Goal) is semidet.
%
%   Goal uses only the vocabulary, unification and arithmetic. Where it succeeds
%   on the variables of a clause, it does the same for any integers in their place.

is_pure(Goal) :-
    callable(Goal),
    (   Goal = (First, Second)
    ->  is_pure(First),
        is_pure(Second)
    ;   ( is_word(Goal) ; comparison(_, Goal) ; memberchk(Goal, [true, _ = _, _ is _]) )
    ->  true
    ).

word_call(Constraint, Out, match(Out, Constraint)) :-
    is_relation(Constraint),
    !.
word_call(Formula, Out, connective(Out, Formula)) :-
    is_connective(Formula),
    !.
word_call(Goal, Out, Call) :-
    Goal =.. [Name|Arguments],
    length(Arguments, Arity),
    word(Name/Arity, Predicate),
    Call =.. [Predicate, Out|Arguments].

%   word(?Word, ?Predicate): Predicate takes the output, and then the arguments of Word.

word((in)/2, emit_domain).
word(constrain_to_integer/1, emit_integer).
word(parse_clpfd/2, parse).
word(parse_reified/3, parse_reified).
word(geq/2, geq).
word(neq/2, neq).
word(neq_num/2, neq).
word(linear_form/5, linear_form).
word(reified_linear_form/6, reified_linear_form).
