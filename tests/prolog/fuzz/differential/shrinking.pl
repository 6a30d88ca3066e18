:- module(test_shrinking,
          [ shrunk/3                    % :Faulty, +Program, -Smallest
          ]).
:- use_module(library(propdsl), [op(_, _, _)]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [member/2, nth1/4, select/3, select/4]).
:- use_module(library(occurs), [free_of_var/2]).

/** <module> Making a faulty program small

Every change keeps a program well formed, and makes no exponent larger.
*/

:- meta_predicate shrunk(1, +, -).

%!  shrunk(:Faulty, +Program, -Smallest) is det.
%
%   Smallest comes from Program by simplifications after each of which
%   call(Faulty, Simpler) held, and allows no further one.

shrunk(Faulty, Program, Smallest) :-
    (   simpler(Program, Simpler),
        \+ \+ call(Faulty, Simpler)
    ->  shrunk(Faulty, Simpler, Smallest)
    ;   Smallest = Program
    ).

simpler(program(Vars, Values, Steps0, Options), program(Vars, Values, Steps, Options)) :-
    select(Step, Steps0, Steps),
    Step \= domain(_).
simpler(program(Vars, Values, Steps, Options0), program(Vars, Values, Steps, Options)) :-
    select(_, Options0, Options).
simpler(program(Vars0, Values0, Steps0, Options), program(Vars, Values, Steps, Options)) :-
    nth1(Index, Vars0, Unused, Vars),
    Vars \== [],
    exclude(==(domain(Unused)), Steps0, Steps),
    free_of_var(Unused, Steps-Options),
    nth1(Index, Values0, _, Values).
simpler(program(Vars, Values, Steps0, Options), program(Vars, Values, Steps, Options)) :-
    select(Step0, Steps0, Step, Steps),
    simpler_step(Step0, Step).
simpler(program(Vars, Values0, Steps, Options), program(Vars, Values, Steps, Options)) :-
    select(List0, Values0, List, Values),
    select(_, List0, List),
    List \== [].

simpler_step(frozen(_, Constraint), post(Constraint)).
simpler_step(frozen(Var, Constraint0), frozen(Var, Constraint)) :-
    simpler_constraint(Constraint0, Constraint).
simpler_step(post(Constraint0), post(Constraint)) :-
    simpler_constraint(Constraint0, Constraint).

simpler_constraint(Constraint0, Constraint) :-
    compound(Constraint0),
    Constraint0 =.. [Name|Arguments0],
    (   Constraint0 = ( Guard, Guarded0 )
    ->  simpler_constraint(Guarded0, Guarded),
        Constraint = ( Guard, Guarded )
    ;   memberchk(Name, [#\, #/\, #\/, #==>, #<==, #<==>])
    ->  (   member(Constraint, Arguments0),
            compound(Constraint)
        ;   one_simpler(simpler_constraint, Name, Arguments0, Constraint)
        )
    ;   memberchk(Name, [#=, #\=, #<, #>, #=<, #>=]),
        one_simpler(simpler_expression, Name, Arguments0, Constraint)
    ).

simpler_expression(Expression0, Expression) :-
    compound(Expression0),
    Expression0 =.. [Name|Arguments],
    (   member(Expression, Arguments)
    ;   one_simpler(simpler_expression, Name, Arguments, Expression)
    ).

one_simpler(Simplify, Name, Arguments0, Term) :-
    select(Argument0, Arguments0, Argument, Arguments),
    call(Simplify, Argument0, Argument),
    Term =.. [Name|Arguments].
