:- module(propdsl_idx_catalogue,
          [ define_constraints/3,       % +Module, +File, +Constraints
            defined_constraint/4        % ?Module, ?Name, ?Arity, -Constraint
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(error), [permission_error/3]).
:- use_module(library(lists), [member/2]).

/** <module> The predicates that use_indexicals/1 has defined
*/

:- dynamic defined/5.                   % Name, Arity, Module, File, Constraint
:- volatile defined/5.

%!  defined_constraint(?Module, ?Name, ?Arity, -Constraint) is nondet.
%
%   Constraint is one of the overloads behind Module:Name/Arity.

defined_constraint(Module, Name, Arity, Constraint) :-
    defined(Name, Arity, Module, _, Constraint).

%!  define_constraints(+Module:atom, +File:atom, +Constraints:list) is det.
%
%   Module has a predicate for each name and arity of Constraints, in the place of
%   those from an earlier version of File, and of any of those names that it had
%   imported or had from another file of indexicals.
%
%   @error permission_error(define, procedure, PI) if Module has any other such predicate.

define_constraints(Module, File, Constraints) :-
    maplist(indicator, Constraints, All),
    sort(All, Indicators),
    with_mutex(propdsl_indexicals,
               ( maplist(must_be_free(Module), Indicators),
                 sig_atomic(replace(Module, File, Indicators, Constraints))
               )).

indicator(constraint(Name, Types, _, _, _), Name/Arity) :-
    length(Types, Arity).

must_be_free(Module, Name/Arity) :-
    functor(Head, Name, Arity),
    (   \+ defined(Name, Arity, Module, _, _),
        (   current_predicate(system:Name/Arity),
            predicate_property(system:Head, iso)
        ;   has_predicate(Module, Head),
            predicate_property(Module:Head, implementation_module(Module))
        )
    ->  permission_error(define, procedure, Module:Name/Arity)
    ;   true
    ).

%   Unlike most questions about a predicate, this one does not autoload it.

has_predicate(Module, Head) :-
    current_predicate(_, Module:Head).

replace(Module, File, Indicators, Constraints) :-
    forall(( defined(Name, Arity, Module, Source, _),
             once(( Source == File ; memberchk(Name/Arity, Indicators) ))
           ),
           undefine(Module, Name/Arity)),
    forall(( member(Constraint, Constraints), indicator(Constraint, Name/Arity) ),
           assertz(defined(Name, Arity, Module, File, Constraint))),
    maplist(define(Module), Indicators).

undefine(Module, Name/Arity) :-
    retractall(defined(Name, Arity, Module, _, _)),
    abolish(Module:Name/Arity).

define(Module, Name/Arity) :-
    functor(Head, Name, Arity),
    redefine_system_predicate(Module:Head),
    assertz(Module:(Head :- propdsl_idx_posting:post_indexical(Module:Head, []))),
    compile_predicates([Module:Name/Arity]).
