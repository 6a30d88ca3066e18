:- module(propdsl_idx_catalogue,
          [ define_constraints/3,       % +Module, +File, +Constraints
            defined_overloads/4         % ?Module, ?Name, ?Arity, -Overloads
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [permission_error/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(arguments, [overloads_by_name/2]).

/** <module> The predicates that use_indexicals/1 has defined
*/

:- dynamic defined/5.                   % Name, Arity, Module, File, Overloads

%!  defined_overloads(?Module, ?Name, ?Arity, -Overloads:list) is nondet.
%
%   Overloads are the constraints behind Module:Name/Arity.

defined_overloads(Module, Name, Arity, Overloads) :-
    defined(Name, Arity, Module, _, Overloads).

%!  define_constraints(+Module:atom, +File:atom, +Constraints:list) is det.
%
%   Module has a predicate for each name and arity of Constraints, in the place of
%   those from an earlier version of File, and of any of those names that it had
%   imported or had from another file of indexicals.
%
%   @error permission_error(define, procedure, PI) if Module has any other such predicate.

define_constraints(Module, File, Constraints) :-
    overloads_by_name(Constraints, Groups),
    pairs_keys(Groups, Indicators),
    with_mutex(propdsl_indexicals,
               ( maplist(must_be_free(Module), Indicators),
                 sig_atomic(replace(Module, File, Indicators, Groups))
               )).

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

replace(Module, File, Indicators, Groups) :-
    forall(( defined(Name, Arity, Module, Source, _),
             once(( Source == File ; memberchk(Name/Arity, Indicators) ))
           ),
           undefine(Module, Name/Arity)),
    forall(member(Name/Arity-Overloads, Groups),
           assertz(defined(Name, Arity, Module, File, Overloads))),
    maplist(define(Module), Indicators).

undefine(Module, Name/Arity) :-
    retractall(defined(Name, Arity, Module, _, _)),
    abolish(Module:Name/Arity).

define(Module, Name/Arity) :-
    functor(Head, Name, Arity),
    redefine_system_predicate(Module:Head),
    assertz(Module:(Head :- propdsl_idx_posting:post_defined(Module, Head))),
    compile_predicates([Module:Name/Arity]).
