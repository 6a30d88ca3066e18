:- module(propdsl_compiled,
          [ compiled_call/4,            % @Constraint, @Fresh, +Integers, -Call
            forget_compiled/0
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../constraints/connectives', []).
:- use_module('../constraints/relations', []).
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

%!  compiled_call(@Constraint, @Fresh:list, +Integers:boolean, -Call) is det.
%
%   Call posts Constraint, whose variables Fresh are unlikely to have a domain by then. Integers
%   says whether the first way is needed. Users' .qlf files hold such calls, so their form must
%   stay.

compiled_call(Constraint, Fresh, Integers, propdsl_compiled:constraint(Key, Arguments)) :-
    copy_term_nat(c(Constraint, Fresh, Integers), Plain),
    format(atom(Key), "~k", [Plain]),
    arguments(Constraint, Arguments).

arguments(Constraint, Arguments) :-
    term_variables(Constraint, Variables),
    Arguments =.. [v|Variables].

:- public constraint/2.
:- dynamic constraint/2.

% Compiled clauses go ahead of this one.
constraint(Key, Arguments) :-
    post_uncompiled(Key, Arguments).

post_uncompiled(Key, Actual) :-
    read_term_from_atom(Key, c(Constraint, Fresh, Integers), [module(propdsl_compiled)]),
    arguments(Constraint, Arguments),
    by_rules(Constraint, General),
    (   is_due
    ->  with_mutex(propdsl_rules,
                   ( body(Constraint, Fresh, Integers, General, Body),
                     add_clause(constraint(Key, Arguments), Body)
                   )),
        constraint(Key, Actual)
    ;   Arguments = Actual,
        call(General)
    ).

% Compiling costs about as much as ten posts, which a program with thousands of constraints that
% run once must not pay. So the more are compiled, the more calls are let pass between two.
is_due :-
    get_flag(propdsl_compiled, Count),
    flag(propdsl_uncompiled_calls, Calls, Calls + 1),
    Calls mod min(Count // 100 + 1, 20) =:= 0.

by_rules(Constraint, Home:Constraint) :-
    (   is_relation(Constraint) -> Home = propdsl_relations
    ;   Constraint = (_ in _) -> Home = propdsl_domain
    ;   Home = propdsl_connectives
    ).

body(Constraint, Fresh, Integers, General, Body) :-
    (   is_overridden
    ->  Body = General
    ;   compile_to_primitives(Constraint, Fresh, General, Posting),
        ( is_relation(Constraint) -> Language = parsing ; Language = reification ),
        (   Integers == true,
            unfolded(Language, 4, Constraint, Unfolded)
        ->  compile_to_is(Unfolded, [], Posting, Body)
        ;   Body = Posting
        )
    ).

% A server that is sent ever new programs must not keep them all.
add_clause(Head, Body) :-
    ( get_flag(propdsl_compiled, 20_000) -> forget_compiled ; true ),
    flag(propdsl_compiled, Count, Count + 1),
    current_prolog_flag(optimise, Optimise),
    setup_call_cleanup(set_prolog_flag(optimise, true),
                       asserta(propdsl_partial_evaluation:(propdsl_compiled:Head :- !, Body)),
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
    forall(( clause(constraint(Key, _), _, Clause), nonvar(Key) ), erase(Clause)),
    set_flag(propdsl_compiled, 0).
