:- module(propdsl_attribute,
          [ attach/1,                   % +Vars
            attach_interval/2,          % @Term, +Ranges
            has_domain/1,               % @Term
            auxiliary/1,                % ?Var
            is_auxiliary/1,             % @Term
            merge_kinds/2,              % +Attribute, +Var
            portable_attribute/4,       % +Var, +Ranges, +Entries, -Attribute
            record_for_adoption/2,      % +Var, +Goal
            recorded_goals/2,           % +Vars, -Goals
            goals_in/3,                 % +Attribute, -Goals, ?Tail
            entries_in/3,               % +Attribute, -Entries, ?Tail
            entry_goal/2,               % +Entry, -Goal
            goal_variables/2            % +Goals, -Vars
          ]).
:- use_module('../as_clpfd/mixing', [warn_if_clpfd_has/1]).
:- use_module(library(apply), [convlist/3, foldl/4]).
:- use_module(library(lists), [append/3, list_to_set/2]).
:- set_prolog_flag(optimise, true).

/** <module> The attribute of a constrained variable

It is fd(Index, Variable, Kind, Snapshot, Outdated, Goal, Goal, MoreGoals), and C fills in all but
the variable and its kind; see c/swipl/attribute.h.

Kind is `user` or `auxiliary`. An auxiliary variable stands for a part of one expression. Once it is
of no more use its kind is `discarded`; see discard.pl.
*/

%!  attach(+Vars:list(var)) is det.
%
%   Gives our attribute to those of Vars that lack it.

attach([]).
attach([X|Xs]) :-
    (   \+ attvar(X)
    ->  put_attr(X, propdsl, fd(_, X, user, _, _, _, _, _))
    ;   get_attr(X, propdsl, _)
    ->  true
    ;   warn_if_clpfd_has(X),
        put_attr(X, propdsl, fd(_, X, user, _, _, _, _, _))
    ),
    attach(Xs).

%!  attach_interval(@Term, +Ranges:list(pair)) is semidet.
%
%   Term is a variable without attributes, and gets the domain Ranges, which is an interval of
%   several small integers. The store hears of it only if it is used, so it can be collected.

attach_interval(X, Ranges) :-
    var(X),
    \+ attvar(X),
    Ranges = [Lo-Hi],
    integer(Lo),
    integer(Hi),
    -0x1000000000000 < Lo, Lo < Hi, Hi < 0x1000000000000,
    put_attr(X, propdsl, fd(_, X, user, Ranges, _, _, _, _)).

%!  has_domain(@Term) is semidet.

has_domain(X) :-
    get_attr(X, propdsl, _).

%!  auxiliary(?Var) is det.
%
%   Marks Var as auxiliary, unless it is bound. It can be discarded only if the store has not met it
%   yet.

auxiliary(X) :-
    (   nonvar(X)
    ->  true
    ;   get_attr(X, propdsl, Attribute)
    ->  setarg(3, Attribute, auxiliary)
    ;   put_attr(X, propdsl, fd(_, X, auxiliary, _, _, _, _, _))
    ).

%!  is_auxiliary(@Term) is semidet.

is_auxiliary(X) :-
    get_attr(X, propdsl, Attribute),
    arg(3, Attribute, auxiliary).

%!  merge_kinds(+Attribute:compound, +Var:var) is det.
%
%   The variable that had Attribute is now Var, which stays auxiliary only if both were.

merge_kinds(Attribute, X) :-
    (   arg(3, Attribute, user),
        is_auxiliary(X)
    ->  get_attr(X, propdsl, Kept),
        setarg(3, Kept, user)
    ;   true
    ).

%!  portable_attribute(+Var:var, +Ranges:list(pair), +Entries:list, -Attribute:compound) is det.
%
%   Attribute is one for Var that no store owns, with the domain Ranges and with Entries.

portable_attribute(X, Ranges, Entries, Attribute) :-
    get_attr(X, propdsl, Own),
    arg(3, Own, Kind),
    foldl(with_entry(X, Kind, Ranges), Entries, fd(-1, X, Kind, Ranges, _, _, _, _), Attribute).

with_entry(X, Kind, Ranges, Entry, Earlier, fd(-1, X, Kind, Ranges, _, Entry, Earlier, _)).

%!  record_for_adoption(+Var:var, +Goal) is det.
%
%   Adds Goal to those of Var, whose neighbours the current store must not own either.

record_for_adoption(X, Goal) :-
    attach([X]),
    get_attr(X, propdsl, Old),
    Old = fd(_, _, Kind, Snapshot, Outdated, _, _, _),
    put_attr(X, propdsl, fd(-1, X, Kind, Snapshot, Outdated, Old, Goal, _)).

%!  recorded_goals(+Vars:list(var), -Goals:list) is det.
%
%   Goals were posted on Vars. They come once each, the oldest of each variable first. Some may be
%   entailed by now. Names are left out.

recorded_goals(Vars, Goals) :-
    foldl(goals_on, Vars, Repeated, []),
    list_to_set(Repeated, Named),
    convlist(without_names, Named, Goals).

goals_on(X, Goals, Tail) :-
    get_attr(X, propdsl, Attribute),
    goals_in(Attribute, Goals, Tail).

without_names(shown(variable_name(_, _, _), _), _) => fail.
without_names(shown(named(_), Goal), Plain)        => Plain = Goal.
without_names(Goal, Plain)                         => Plain = Goal.

%!  goals_in(+Attribute:compound, -Goals:list, ?Tail) is det.
%
%   Goals are those that Attribute records, and that are not cancelled.

goals_in(Attribute, Goals, Tail) :-
    entries_in(Attribute, Entries, []),
    convlist(entry_goal, Entries, Live),
    append(Live, Tail, Goals).

%!  entry_goal(+Entry, -Goal) is semidet.
%
%   Entry stands for Goal, which is not cancelled.

entry_goal(fd(_, _, _, _, _, _, _, _), _)     => fail.
entry_goal(cancellable(Goal, Cancelled), Live) => var(Cancelled), Live = Goal.
entry_goal(Goal, Live)                         => Live = Goal.

%!  entries_in(+Attribute:compound, -Entries:list, ?Tail) is det.
%
%   Entries are as in c/swipl/goals.h. An attribute among them is followed by its own.

entries_in(Attribute, Entries, Tail) :-
    cell_entries(6, 7, Attribute, Entries, Rest),
    arg(8, Attribute, Root),
    chunk_entries([Root|End], End, Rest, Tail).

%   chunk_entries(+Queue, -End)// walks the tree of c/swipl/cells.h, up to its first missing chunk.

chunk_entries([Chunk|Queue], End) -->
    (   { var(Chunk) }
    ->  []
    ;   { functor(Chunk, _, Arity),
          arg(1, Chunk, Left),
          arg(2, Chunk, Right),
          End = [Left, Right|NewEnd]
        },
        cell_entries(3, Arity, Chunk),
        chunk_entries(Queue, NewEnd)
    ).

cell_entries(Position, Last, Term) -->
    (   { Position =< Last,
          arg(Position, Term, Cell),
          nonvar(Cell)
        }
    ->  [Cell],
        ( { Cell = fd(_, _, _, _, _, _, _, _) } -> entries_in(Cell) ; [] ),
        { Next is Position + 1 },
        cell_entries(Next, Last, Term)
    ;   []
    ).

%!  goal_variables(+Goals, -Vars:list(var)) is det.
%
%   Vars are the variables of the primitives in Goals, which is as for post/1.

goal_variables(Goals, Vars) :-
    (   ( Goals = [_|_] ; Goals = shown(_, _) )
    ->  primitives(Goals, Primitives, []),
        term_variables(Primitives, Vars)
    ;   term_variables(Goals, Vars)
    ).

primitives([], Primitives, Tail) =>
    Primitives = Tail.
primitives([Goal|Goals], Primitives, Tail) =>
    primitives(Goal, Primitives, Rest),
    primitives(Goals, Rest, Tail).
primitives(shown(_, Goal), Primitives, Tail) =>
    primitives(Goal, Primitives, Tail).
primitives(Primitive, Primitives, Tail) =>
    Primitives = [Primitive|Tail].
