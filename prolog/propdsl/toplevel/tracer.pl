:- module(propdsl_tracer,
          [ is_inner_step/2             % +Port, +Frame
          ]).
:- use_module('../support/interface', [calls_goals/1, exported_by/2, is_own_module/1]).
:- use_module('../support/operators', []).
:- use_module(frames, [frame_predicate/2, is_library_module/1]).

/** <module> Showing a constraint as one step of the tracer

The flag generate_debug_info cannot do this alone. It does not hide foreign or dynamic predicates,
nor the type tests that goal expansion writes into a clause. This module is loaded when the tracer
first runs.
*/

%!  is_inner_step(+Port, +Frame:integer) is semidet.

is_inner_step(Port, Frame) :-
    (   nb_current('$propdsl_failed_test', Tester),
        nb_delete('$propdsl_failed_test'),
        Port = redo(_),
        Tester == Frame
    ->  true
    ;   prolog_frame_attribute(Frame, parent, Parent),
        frame_predicate(Frame, Goal),
        (   is_inner_goal(Goal, Parent)
        ->  true
        ;   Goal = system:_,
            is_expanded_test(Frame, Parent),
            ( Port == fail -> nb_setval('$propdsl_failed_test', Parent) ; true )
        )
    ).

is_inner_goal(Module:Goal, Parent) :-
    (   is_own_module(Module)
    ->  ( is_step(Module:Goal) -> is_within_library(Parent) ; true )
    ;   ( is_library_module(Module) ; is_hook(Module:Goal) )
    ->  is_within_library(Parent)
    ).

is_step(Goal) :-
    ( exported_by(Goal, _) -> true ; Goal = propdsl_compiled:constraint(_, _) ).

%   Such as exception/3, which makes the first store of a thread.

is_hook(user:Goal) :-
    predicate_property(user:Goal, multifile).

is_within_library(Frame) :-
    frame_predicate(Frame, Module:Goal),
    (   is_own_module(Module)
    ->  \+ ( calls_goals(Module:Goal), exported_by(Module:Goal, _) )
    ;   ( is_library_module(Module) ; is_hook(Module:Goal) ),
        prolog_frame_attribute(Frame, parent, Parent)
    ->  is_within_library(Parent)
    ).

%   The goal of Frame stands in a condition that chooses between is/2 and posting.

is_expanded_test(Frame, Parent) :-
    prolog_frame_attribute(Frame, pc, Position),
    prolog_frame_attribute(Parent, clause, Clause),
    catch(( '$clause_term_position'(Clause, Position, [2|Path]), clause(_, Body, Clause) ),
          error(_, _),
          fail),
    leads_into_test(Path, Body).

leads_into_test([Argument|Path], Term) :-
    (   [Argument|Path] = [1, 1|_],
        is_expansion(Term)
    ->  true
    ;   compound(Term),
        integer(Argument),
        arg(Argument, Term, Part),
        leads_into_test(Path, Part)
    ).

is_expansion(Term) :-
    subsumes_term(( _ -> _ ; _ ), Term),
    Term = ( Tests -> _ ; Else ),
    starts_with_type_test(Tests),
    ( subsumes_term(propdsl_compiled:_, Else) -> true ; is_expansion(Else) ).

starts_with_type_test(( First, _ )) => starts_with_type_test(First).
starts_with_type_test(var(_))       => true.
starts_with_type_test(integer(_))   => true.
starts_with_type_test(_)            => fail.

:- multifile user:portray/1.

user:portray(Module:Goal) :-
    atom(Module),
    callable(Goal),
    (   called_constraint(Module:Goal, Shown)
    ->  true
    ;   is_own_module(Module),
        exported_by(Module:Goal, _),
        Shown = Goal
    ),
    current_prolog_flag(debugger_write_options, Options),
    write_term(Shown, [module(propdsl_operators)|Options]).

called_constraint(propdsl_compiled:constraint(Key, Arguments), Constraint) :-
    atom(Key),
    read_term_from_atom(Key, Described, []),
    arg(1, Described, Constraint),
    term_variables(Constraint, Variables),
    compound(Arguments),
    Arguments =.. [v|Variables].
