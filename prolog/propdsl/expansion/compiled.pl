:- module(propdsl_compiled,
          [ compiled_call/3,            % @Constraint, @Fresh, -Call
            forget_compiled/0
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../constraints/connectives', [post_connective/2]).
:- use_module('../constraints/relations', [post_relation/2]).
:- use_module('../domains/domain', []).
:- use_module('../rules/shapes', [is_relation/1]).
:- use_module('../rules/user_rules', [is_overridden/0, is_user_function/1, user_function/4]).
:- use_module('../support/operators').
:- use_module(compile_to_is, [compile_to_is/4]).
:- use_module(partial_evaluation, [compile_to_primitives/4]).

/** <module> The constraints of clauses, compiled when they first run

An expanded clause holds only the text of its constraint, as a key, and the variables. So loading
is quick, equal constraints share their code, and a .qlf file depends neither on the rules nor on
the store. The code is a choice between up to three ways, by what the variables turn out to be:

  1. integers, but perhaps the result: is/2 or a comparison
  2. variables and integers: the primitives that the rules chose, in one foreign call
  3. anything else: the rules
*/

%!  compiled_call(@Constraint, @Fresh:list, -Call) is det.
%
%   Call posts Constraint, whose variables Fresh are unlikely to have a domain by then. Users'
%   .qlf files hold such calls, so their form must stay.

compiled_call(Constraint, Fresh, propdsl_compiled:constraint(Key, Arguments)) :-
    copy_term_nat(Constraint-Fresh, Plain),
    format(atom(Key), "~k", [Plain]),
    arguments(Constraint, Arguments).

arguments(Constraint, Arguments) :-
    term_variables(Constraint, Variables),
    Arguments =.. [v|Variables].

:- public constraint/2.
:- dynamic constraint/2.

% Compiled clauses go ahead of this one, and start with a cut.
constraint(Key, Arguments) :-
    post_uncompiled(Key, Arguments).

post_uncompiled(Key, Actual) :-
    read_term_from_atom(Key, Constraint-Fresh, [module(propdsl_compiled)]),
    arguments(Constraint, Arguments),
    by_rules(Constraint, General),
    (   is_due(Key)
    ->  with_mutex(propdsl_rules, add_clause(Key, Arguments, Constraint, Fresh, General)),
        constraint(Key, Actual)
    ;   Arguments = Actual,
        call(General)
    ).

% Compiling costs about as much as ten posts, which a program with thousands of constraints that
% run once must not pay. So the more are compiled, the more calls it takes.
is_due(Key) :-
    get_flag(propdsl_compiled, Count),
    (   Count < 100
    ->  true
    ;   flag(Key, Calls, Calls + 1),
        Calls >= min(Count // 100, 20)
    ).

by_rules(Constraint, Goal) :-
    (   is_relation(Constraint)
    ->  Goal = post_relation(post, Constraint)
    ;   Constraint = (_ in _)
    ->  Goal = propdsl_domain:Constraint
    ;   Goal = post_connective(post, Constraint)
    ).

add_clause(Key, Arguments, Constraint, Fresh, General) :-
    (   is_overridden
    ->  Body = General
    ;   compile_to_primitives(Constraint, Fresh, General, Posting),
        ( is_relation(Constraint) -> Language = parsing ; Language = reification ),
        (   unfolded(Language, 4, Constraint, Unfolded)
        ->  compile_to_is(Unfolded, [], Posting, Body)
        ;   Body = Posting
        )
    ),
    flag(propdsl_compiled, Count, Count + 1),
    current_prolog_flag(optimise, Optimise),
    setup_call_cleanup(set_prolog_flag(optimise, true),
                       asserta(( constraint(Key, Arguments) :- !, Body )),
                       set_prolog_flag(optimise, Optimise)).

%   unfolded(+Language, +Depth, @Term, -Unfolded) replaces each of a user's functions by the
%   expression that its rules define it as, if that is all they do.

unfolded(Language, Depth, Term, Unfolded) :-
    (   callable(Term),
        is_user_function(Term)
    ->  Depth > 0,
        \+ ( user_function(Term, _, Dependence, _),
             \+ memberchk(Dependence, [definition(_, _), called])
           ),
        once(user_function(Term, Language, definition(Term, Expression), _)),
        Below is Depth - 1,
        unfolded(Language, Below, Expression, Unfolded)
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        maplist(unfolded(Language, Depth), Arguments, Parts),
        compound_name_arguments(Unfolded, Name, Parts)
    ;   Unfolded = Term
    ).

%!  forget_compiled is det.
%
%   Each constraint will be compiled again. The caller holds the mutex propdsl_rules.

forget_compiled :-
    forall(retract(( constraint(_, _) :- !, _ )), true),
    set_flag(propdsl_compiled, 0).
