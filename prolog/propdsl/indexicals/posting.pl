:- module(propdsl_idx_posting,
          [ post_indexical/2            % :Goal, +Options
          ]).
:- use_module(library(apply), [foldl/4, foldl/6, include/3, maplist/2, maplist/3]).
:- use_module(library(error), [domain_error/2, existence_error/2, must_be/2]).
:- use_module(library(lists), [last/2, member/2, nth1/3]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module('../domain', [domain_ranges/2, must_be_fd/1]).
:- use_module('../fdset', [fdset_ranges/2, is_fdset/1, list_to_fdset/2]).
:- use_module('../formula', []).
:- use_module('../operators').
:- use_module('../store', [post/1]).
:- use_module(catalogue, [defined_constraint/4]).
:- use_module(units, [library_constraint/2]).

/** <module> From a goal to the primitive of a compiled constraint

| Type | Argument |
|---|---|
| vint | a variable or an integer |
| int | an integer |
| bool | `true` or `false`, or 1 or 0 |
| set | a domain, an FD set, or a list of integers |
| an array | a list |
*/

:- meta_predicate post_indexical(:, +).

%!  post_indexical(:Goal, +Options:list) is semidet.
%
%   Options are those of indexical/2.

post_indexical(Qualified, Options) :-
    strip_module(Qualified, Module, Goal),
    must_be(callable, Goal),
    (   overloads(Module, Goal, Overloads)
    ->  primitive(Overloads, Goal, Options, [], Primitive),
        shown(Module, Goal, Options, Shown),
        post(shown(Shown, Primitive))
    ;   functor(Goal, Name, Arity),
        existence_error(indexical, Name/Arity)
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
    (   defined_constraint(Module, Name, Arity, _)
    ;   Module = propdsl_generated,
        current_predicate(Module:Name/Arity),
        predicate_property(Module:Goal, exported)
    ),
    !.

%   overloads(+Module, +Goal, -Overloads): those that Module sees, or else the library's.

overloads(Module, Goal, Overloads) :-
    functor(Goal, Name, Arity),
    (   defined_constraint(_, Name, Arity, _),
        predicate_property(Module:Goal, implementation_module(Owner)),
        defined_constraint(Owner, Name, Arity, _)
    ->  findall(Constraint, defined_constraint(Owner, Name, Arity, Constraint), Overloads)
    ;   findall(Constraint, ( library_constraint(Name, Constraint), has_arity(Arity, Constraint) ),
                Overloads),
        Overloads \== []
    ).

has_arity(Arity, constraint(_, Types, _, _, _)) :-
    length(Types, Arity).

primitive(Overloads, Goal, Options, Truths, Primitive) :-
    must_be(list, Options),
    maplist(must_be_option, Options),
    Goal =.. [_|Arguments],
    chosen(Overloads, Arguments, Options, constraint(_, Types, Name, Ids, _)),
    (   memberchk(propagator(Id), Options)
    ->  ( position(Ids, Id, Position) -> true ; existence_error(propagator, Id) )
    ;   Position = 1
    ),
    ( memberchk(reasoning(Level), Options) -> level(Level, Rank) ; Rank = 1 ),
    foldl(parameter, Types, Arguments, Lengths, items(Vars, Ints, Sets), items([], [], [])),
    Primitive =.. [Name, Position, Rank, Lengths, Vars, Ints, Sets, Truths].

must_be_option(Option) :-
    must_be(ground, Option),
    (   ( Option = propagator(_) ; Option = reasoning(Level), level(Level, _) )
    ->  true
    ;   domain_error(indexical_option, Option)
    ).

level(domain, 1).
level(bounds, 2).
level(value, 3).

position(Ids, Id, Position) :-
    (   integer(Id)
    ->  length(Ids, Count),
        between(1, Count, Id),
        Position = Id
    ;   once(nth1(Position, Ids, Id))
    ).

%   The most specific overload that fits is taken. If none does, the most general
%   one says what is wrong.

chosen([Only], _, _, Only) :-
    !.
chosen(Overloads, Arguments, Options, Chosen) :-
    map_list_to_pairs(generality, Overloads, Ranked),
    keysort(Ranked, Sorted),
    pairs_values(Sorted, Ordered),
    include(fits(Arguments), Ordered, Fitting),
    (   memberchk(propagator(Id), Options),
        member(Chosen, Fitting),
        Chosen = constraint(_, _, _, Ids, _),
        position(Ids, Id, _)
    ->  true
    ;   Fitting = [Chosen|_]
    ->  true
    ;   last(Ordered, Chosen)
    ).

%   An integer can also stand for a variable, a set or a truth value.

generality(constraint(_, Types, _, _, _), Generality) :-
    foldl(add_generality, Types, 0, Generality).

add_generality(Type, Sum0, Sum) :-
    ( Type = array(Base) -> true ; Base = Type ),
    memberchk(Base-Rank, [int-0, vint-1, set-2, bool-2]),
    Sum is Sum0 + Rank.

fits(Arguments, constraint(_, Types, _, _, _)) :-
    \+ \+ catch(foldl(parameter, Types, Arguments, _, items(_, _, _), _), error(Error, Context),
                ( is_misfit(Error) -> fail ; throw(error(Error, Context)) )).

is_misfit(instantiation_error).
is_misfit(type_error(_, _)).
is_misfit(domain_error(_, _)).

parameter(Type, Argument, Length, Items0, Items) :-
    (   Type = array(Base)
    ->  must_be(list, Argument),
        length(Argument, Length),
        foldl(item(Base), Argument, Items0, Items)
    ;   Length = 1,
        item(Type, Argument, Items0, Items)
    ).

item(vint, X, items([X|Vars], Ints, Sets), items(Vars, Ints, Sets)) :-
    must_be_fd(X).
item(int, Integer, items(Vars, [Integer|Ints], Sets), items(Vars, Ints, Sets)) :-
    must_be(integer, Integer).
item(bool, Truth, items(Vars, [Bit|Ints], Sets), items(Vars, Ints, Sets)) :-
    must_be(nonvar, Truth),
    (   memberchk(Truth-Bit, [false-0, true-1, 0-0, 1-1])
    ->  true
    ;   must_be(boolean, Truth)
    ).
item(set, Set, items(Vars, Ints, [Ranges|Sets]), items(Vars, Ints, Sets)) :-
    must_be(nonvar, Set),
    (   is_list(Set)
    ->  list_to_fdset(Set, FdSet),
        fdset_ranges(FdSet, Ranges)
    ;   is_fdset(Set)
    ->  fdset_ranges(Set, Ranges)
    ;   domain_ranges(Set, Ranges)
    ).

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
    ;   primitive(Checked, Goal, Options, [Truth], Primitive)
    ),
    shown(Module, Goal, Options, Shown).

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
    member(Owner, [Named, _]),
    is_predicate_of(Owner, Goal),
    !.

has_checker(constraint(_, _, _, _, true)).
