:- module(propdsl_attribute,
          [ attach/1,                   % +Vars
            reattach/1,                 % +Var
            has_domain/1,               % @Term
            auxiliary/1,                % ?Var
            is_auxiliary/1,             % @Term
            merge_kinds/2,              % +Attribute, +Var
            recorded_goals/2,           % +Vars, -Goals
            record_for_adoption/2,      % +Var, +Goal
            goals_in/3,                 % +Attribute, -Goals, ?Tail
            live_goals/2,               % +Recorded, -Goals
            primitives/3,               % +Goals, -Primitives, ?Tail
            goal_variables/2            % +Goals, -Vars
          ]).
:- use_module('../as_clpfd/mixing', [warn_if_clpfd_has/1]).
:- use_module(library(apply), [convlist/3, exclude/3, foldl/4]).
:- use_module(library(lists), [list_to_set/2]).
:- set_prolog_flag(optimise, true).

/** <module> The attribute of a constrained variable

It is fd(Index, Variable, Kind, Goal, Goal, Goal, MoreGoals), and C fills in the index and the
goals; see c/swipl/attribute.h. Kind is `user` or `auxiliary`. Among the goals are the attributes of
the variables that were unified with this one.

An auxiliary variable stands for a part of one expression, and the user never holds it. Once it is
of no more use it is bound to the atom `discarded`, which cancels the goals that mention it.
*/

%!  attach(+Vars:list(var)) is det.
%
%   Gives our attribute to those of Vars that lack it.

attach([]).
attach([X|Xs]) :-
    (   \+ attvar(X)
    ->  put_attr(X, propdsl, fd(_, X, user, _, _, _, _))
    ;   get_attr(X, propdsl, _)
    ->  true
    ;   warn_if_clpfd_has(X),
        put_attr(X, propdsl, fd(_, X, user, _, _, _, _))
    ),
    attach(Xs).

%!  reattach(+Var:var) is det.
%
%   Replaces the attribute by one of the same kind, with no index and no goals.

reattach(X) :-
    get_attr(X, propdsl, fd(_, _, Kind, _, _, _, _)),
    put_attr(X, propdsl, fd(_, X, Kind, _, _, _, _)).

%!  has_domain(@Term) is semidet.

has_domain(X) :-
    get_attr(X, propdsl, _).

%!  auxiliary(?Var) is det.
%
%   Marks Var as auxiliary, unless it is bound.

auxiliary(X) :-
    (   nonvar(X)
    ->  true
    ;   get_attr(X, propdsl, Attribute)
    ->  setarg(3, Attribute, auxiliary)
    ;   put_attr(X, propdsl, fd(_, X, auxiliary, _, _, _, _))
    ).

%!  is_auxiliary(@Term) is semidet.

is_auxiliary(X) :-
    get_attr(X, propdsl, fd(_, _, auxiliary, _, _, _, _)).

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

%!  recorded_goals(+Vars:list(var), -Goals:list) is det.
%
%   Goals were posted on Vars. They come once each, the oldest of each variable first. Some may be
%   entailed by now. Names are left out.

recorded_goals(Vars, Goals) :-
    foldl(goals_on, Vars, Repeated, []),
    list_to_set(Repeated, Distinct),
    exclude(is_cancelled, Distinct, Named),
    convlist(without_names, Named, Goals).

goals_on(X, Goals, Tail) :-
    get_attr(X, propdsl, Attribute),
    goals_in(Attribute, Goals, Tail).

without_names(shown(variable_name(_, _, _), _), _) => fail.
without_names(shown(named(_), Goal), Plain)        => Plain = Goal.
without_names(Goal, Plain)                         => Plain = Goal.

%!  record_for_adoption(+Var:var, +Goal) is det.
%
%   Adds Goal to those of Var, whose neighbours the current store must not own either.

record_for_adoption(X, Goal) :-
    attach([X]),
    get_attr(X, propdsl, Old),
    arg(3, Old, Kind),
    put_attr(X, propdsl, fd(-1, X, Kind, Old, Goal, _, _)).

%!  goals_in(+Attribute:compound, -Goals:list, ?Tail) is det.
%
%   Some of Goals may be cancelled.

goals_in(Attribute, Goals, Tail) :-
    cell_goals(4, 6, Attribute, Goals, Rest),
    arg(7, Attribute, Root),
    chunk_goals([Root|End], End, Rest, Tail).

%   chunk_goals(+Queue, -End)// walks the tree of c/swipl/cells.h, up to its first missing chunk.

chunk_goals([Chunk|Queue], End) -->
    (   { var(Chunk) }
    ->  []
    ;   { functor(Chunk, _, Arity),
          arg(1, Chunk, Left),
          arg(2, Chunk, Right),
          End = [Left, Right|NewEnd]
        },
        cell_goals(3, Arity, Chunk),
        chunk_goals(Queue, NewEnd)
    ).

cell_goals(Position, Last, Term) -->
    (   { Position =< Last,
          arg(Position, Term, Cell),
          nonvar(Cell)
        }
    ->  (   { Cell = fd(_, _, _, _, _, _, _) }
        ->  goals_in(Cell)
        ;   [Cell]
        ),
        { Next is Position + 1 },
        cell_goals(Next, Last, Term)
    ;   []
    ).

%!  live_goals(+Recorded:list, -Goals:list) is det.
%
%   Goals are those of Recorded that are not cancelled, sorted and once each. A goal comes from each
%   of its variables, so this is to be done before any walk over their arguments.

live_goals(Recorded, Goals) :-
    sort(Recorded, Distinct),
    exclude(is_cancelled, Distinct, Goals).

is_cancelled(Goal) :-
    primitives(Goal, Primitives, []),
    mentions_discarded(Primitives).

mentions_discarded([Term|Terms]) :-
    (   Term == discarded
    ->  true
    ;   compound(Term),
        parts(Term, Parts),
        mentions_discarded(Parts)
    ->  true
    ;   mentions_discarded(Terms)
    ).

parts(Term, Parts) :-
    (   Term = [_|_]
    ->  Parts = Term
    ;   compound_name_arguments(Term, _, Parts)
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

%!  primitives(+Goals, -Primitives:list(compound), ?Tail) is det.
%
%   Primitives are those in Goals, which is as for post/1.

primitives([], Primitives, Tail) =>
    Primitives = Tail.
primitives([Goal|Goals], Primitives, Tail) =>
    primitives(Goal, Primitives, Rest),
    primitives(Goals, Rest, Tail).
primitives(shown(_, Goal), Primitives, Tail) =>
    primitives(Goal, Primitives, Tail).
primitives(Primitive, Primitives, Tail) =>
    Primitives = [Primitive|Tail].
