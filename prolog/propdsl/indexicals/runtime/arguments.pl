:- module(propdsl_idx_arguments,
          [ overloads_by_name/2,        % +Constraints, -Groups
            goal_primitive/5            % +Overloads, +Goal, +Options, +Truths, -Primitive
          ]).
:- use_module('../../domains/domain', [domain_ranges/2, must_be_fd/1]).
:- autoload(library(apply), [foldl/4, maplist/2, maplist/3]).
:- autoload(library(error), [domain_error/2, existence_error/2, must_be/2]).
:- autoload(library(lists), [last/2, member/2, nth1/3]).
:- autoload(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3, pairs_values/2]).
:- autoload('../../domains/fdset', [fdset_ranges/2, is_fdset/1, list_to_fdset/2]).

/** <module> From a goal to the primitive of a compiled constraint

Constraints are described as in compiler/target_c.pl, and the primitive as in
c/indexicals/kernel.h.

| Type | Argument |
|---|---|
| vint | a variable or an integer |
| int | an integer |
| bool | `true` or `false`, or 1 or 0 |
| set | a domain, an FD set, or a list of integers |
| finite_set | such a set, not infinite |
| an array | a list |
*/

%!  overloads_by_name(+Constraints:list, -Groups:list(pair)) is det.
%
%   Groups has a pair Name/Arity-Overloads for each predicate. The most specific
%   overload comes first.

overloads_by_name(Constraints, Groups) :-
    map_list_to_pairs(generality, Constraints, Ranked),
    keysort(Ranked, ByGenerality),
    pairs_values(ByGenerality, Ordered),
    map_list_to_pairs(indicator, Ordered, Named),
    keysort(Named, ByName),
    group_pairs_by_key(ByName, Groups).

indicator(constraint(Name, Types, _, _, _), Name/Arity) :-
    length(Types, Arity).

%   An integer can also stand for a variable, a set or a truth value.

generality(constraint(_, Types, _, _, _), Generality) :-
    foldl(add_generality, Types, 0, Generality).

add_generality(Type, Sum0, Sum) :-
    ( Type = array(Base) -> true ; Base = Type ),
    memberchk(Base-Rank, [int-0, vint-1, set-2, finite_set-2, bool-2]),
    Sum is Sum0 + Rank.

%!  goal_primitive(+Overloads:list, +Goal, +Options:list, +Truths:list, -Primitive) is det.
%
%   Primitive posts Goal by the first of Overloads that fits it. If none does, the last
%   says what is wrong. Options are those of indexical/2, and Truths is [] or holds the
%   truth value of Goal.

goal_primitive(Overloads, Goal, Options, Truths, Primitive) :-
    Goal =.. [_|Arguments],
    choices(Options, Id, Rank),
    (   member(constraint(_, Types, Name, Ids, _), Overloads),
        position(Id, Ids, Position),
        parameters(Types, Arguments, Lengths, Vars, Ints, Sets)
    ->  Primitive =.. [Name, Position, Rank, Lengths, Vars, Ints, Sets, Truths]
    ;   member(constraint(_, Types, _, _, _), Overloads),
        parameters(Types, Arguments, _, _, _, _)
    ->  existence_error(propagator, Id)
    ;   last(Overloads, constraint(_, Types, _, _, _)),
        maplist(must_fit, Types, Arguments)
    ).

choices(Options, Id, Rank) :-
    (   Options == []
    ->  Id = 1,
        Rank = 1
    ;   must_be(list, Options),
        maplist(must_be_option, Options),
        ( memberchk(propagator(Id), Options) -> true ; Id = 1 ),
        ( memberchk(reasoning(Level), Options) -> level(Level, Rank) ; Rank = 1 )
    ).

must_be_option(Option) :-
    must_be(ground, Option),
    (   ( Option = propagator(_) ; Option = reasoning(Level), level(Level, _) )
    ->  true
    ;   domain_error(indexical_option, Option)
    ).

level(domain, 1).
level(bounds, 2).
level(value, 3).

position(Id, Ids, Position) :-
    (   Id == 1
    ->  Position = 1
    ;   nth1(Position, Ids, Name),
        ( Id == Name ; Id == Position )
    ).

%   parameters(+Types, +Arguments, -Lengths, -Vars, -Ints, -Sets) fails for a misfit.

parameters([], [], [], [], [], []).
parameters([Type|Types], [Argument|Arguments], [Length|Lengths], Vars0, Ints0, Sets0) :-
    (   Type = array(Base)
    ->  is_list(Argument),
        length(Argument, Length),
        Items = Argument
    ;   Base = Type,
        Length = 1,
        Items = [Argument]
    ),
    (   Base == vint
    ->  variables(Items, Vars0, Vars),
        parameters(Types, Arguments, Lengths, Vars, Ints0, Sets0)
    ;   memberchk(Base, [set, finite_set])
    ->  foldl(set(Base), Items, Sets0, Sets),
        parameters(Types, Arguments, Lengths, Vars0, Ints0, Sets)
    ;   integers(Items, Base, Ints0, Ints),
        parameters(Types, Arguments, Lengths, Vars0, Ints, Sets0)
    ).

variables([], Vars, Vars).
variables([X|Xs], [X|Vars0], Vars) :-
    ( var(X) -> true ; integer(X) ),
    variables(Xs, Vars0, Vars).

integers([], _, Ints, Ints).
integers([Item|Items], Base, [Integer|Ints0], Ints) :-
    (   Base == int
    ->  integer(Item),
        Integer = Item
    ;   truth_bit(Item, Integer)
    ),
    integers(Items, Base, Ints0, Ints).

truth_bit(Truth, Bit) :-
    nonvar(Truth),
    memberchk(Truth-Bit, [false-0, true-1, 0-0, 1-1]).

set(Type, Set, [Ranges|Sets], Sets) :-
    catch(set_ranges(Type, Set, Ranges), error(Error, Context),
          ( is_misfit(Error) -> fail ; throw(error(Error, Context)) )).

is_misfit(instantiation_error).
is_misfit(type_error(_, _)).
is_misfit(domain_error(_, _)).

set_ranges(finite_set, Set, Ranges) :-
    set_ranges(set, Set, Ranges),
    (   ( memberchk(inf-_, Ranges) ; memberchk(_-sup, Ranges) )
    ->  domain_error(finite_set, Set)
    ;   true
    ).
set_ranges(set, Set, Ranges) :-
    must_be(nonvar, Set),
    (   is_list(Set)
    ->  list_to_fdset(Set, FdSet),
        fdset_ranges(FdSet, Ranges)
    ;   is_fdset(Set)
    ->  fdset_ranges(Set, Ranges)
    ;   domain_ranges(Set, Ranges)
    ).

must_fit(array(Base), Items) :-
    must_be(list, Items),
    maplist(must_fit(Base), Items).
must_fit(vint, X) :-
    must_be_fd(X).
must_fit(int, Integer) :-
    must_be(integer, Integer).
must_fit(bool, Truth) :-
    ( truth_bit(Truth, _) -> true ; must_be(boolean, Truth) ).
must_fit(set, Set) :-
    set_ranges(set, Set, _).
must_fit(finite_set, Set) :-
    set_ranges(finite_set, Set, _).
