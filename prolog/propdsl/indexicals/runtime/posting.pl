:- module(propdsl_idx_posting,
          [ post_indexical/2,           % :Goal, +Options
            post_defined/2,             % +Module, +Goal
            post_generated/1            % +Goal
          ]).
:- use_module('../../rules/formula', []).
:- use_module('../../support/operators').
:- use_module('../../store/store', [post/1]).
:- autoload(library(apply), [include/3]).
:- autoload(library(error), [existence_error/2, must_be/2]).
:- autoload(arguments, [goal_primitive/5]).
:- autoload(catalogue, [defined_overloads/4]).
:- autoload(units, [library_overloads/3]).

/** <module> Posting and reifying compiled constraints

This module finds the constraint that a goal means, and the goal that answers show.
*/

:- meta_predicate post_indexical(:, +).

%!  post_defined(+Module:atom, +Goal) is semidet.
%
%   The body of a predicate that use_indexicals/1 has given to Module.

post_defined(Module, Goal) :-
    functor(Goal, Name, Arity),
    (   defined_overloads(Module, Name, Arity, Overloads)
    ->  post_as(Module:Goal, Overloads, Goal, [])
    ;   existence_error(indexical, Name/Arity)
    ).

%!  post_generated(+Goal) is semidet.
%
%   The body of a predicate of globals/from_indexicals.pl.

post_generated(Goal) :-
    functor(Goal, Name, Arity),
    library_overloads(Name, Arity, Overloads),
    post_as(propdsl_from_indexicals:Goal, Overloads, Goal, []).

%!  post_indexical(:Goal, +Options:list) is semidet.
%
%   Options are those of indexical/2.

post_indexical(Qualified, Options) :-
    strip_module(Qualified, Module, Goal),
    must_be(callable, Goal),
    overloads(Module, Goal, Overloads),
    shown(Module, Goal, Options, Shown),
    post_as(Shown, Overloads, Goal, Options).

post_as(Shown, Overloads, Goal, Options) :-
    goal_primitive(Overloads, Goal, Options, [], Primitive),
    post(shown(Shown, Primitive)).

%   overloads(+Module, +Goal, -Overloads): those that Module sees, or else the library's.

overloads(Module, Goal, Overloads) :-
    functor(Goal, Name, Arity),
    (   once(defined_overloads(_, Name, Arity, _)),
        seen_from(Module, Goal, Owner),
        defined_overloads(Owner, Name, Arity, Defined)
    ->  Overloads = Defined
    ;   library_overloads(Name, Arity, Overloads)
    ).

%   Answers show a goal that can be called again.

shown(Module, Goal, Options, Shown) :-
    (   Options == [],
        is_predicate_of(Module, Goal)
    ->  Shown = Module:Goal
    ;   Module == user
    ->  Shown = propdsl_indexicals:indexical(Goal, Options)
    ;   Shown = propdsl_indexicals:indexical(Module:Goal, Options)
    ).

is_predicate_of(Module, Goal) :-
    functor(Goal, Name, Arity),
    (   defined_overloads(Module, Name, Arity, _)
    ;   Module = propdsl_from_indexicals,
        current_predicate(Module:Name/Arity),
        predicate_property(Module:Goal, exported)
    ),
    !.

%   A formula has no module. An unqualified constraint is the one that `user` has loaded,
%   or else that of the first module to load one of its name, or else that of
%   library(propdsl/globals).

:- multifile propdsl_formula:reification/3.

propdsl_formula:reification(Term, Truth, propdsl_store:post(shown(Shown #<==> Truth, Primitive))) :-
    reified_goal(Term, Module, Goal, Options),
    overloads(Module, Goal, Overloads),
    include(has_checker, Overloads, Checked),
    (   Checked == []
    ->  functor(Goal, Name, Arity),
        existence_error(checker, Name/Arity)
    ;   goal_primitive(Checked, Goal, Options, [Truth], Primitive)
    ),
    shown(Module, Goal, Options, Qualified),
    operand(Qualified, Shown).

%   The toplevel drops the module of a goal that it can see, but not that of an operand.

operand(Module:Goal, Operand) :-
    (   seen_from(user, Goal, Module)
    ->  Operand = Goal
    ;   Operand = Module:Goal
    ).

reified_goal(Term, Module, Goal, Options) :-
    strip_module(user:Term, Outer, Plain),
    (   subsumes_term(indexical(_, _), Plain)
    ->  Plain = indexical(Qualified, Options),
        strip_module(Outer:Qualified, Named, Goal),
        callable(Goal),
        ( Named == user, owner(user, Goal, Owner) -> Module = Owner ; Module = Named )
    ;   Goal = Plain,
        Options = [],
        callable(Goal),
        owner(Outer, Goal, Module)
    ).

owner(Named, Goal, Owner) :-
    ( seen_from(Named, Goal, Owner) ; true ),
    is_predicate_of(Owner, Goal),
    !.

seen_from(Module, Goal, Owner) :-
    current_predicate(_, Module:Goal),
    predicate_property(Module:Goal, implementation_module(Owner)).

has_checker(constraint(_, _, _, _, true)).
