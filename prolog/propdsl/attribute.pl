:- module(propdsl_attribute,
          [ attach/1,                   % +Vars
            reattach/1,                 % +Var
            has_domain/1,               % @Term
            auxiliary/1,                % ?Var
            is_auxiliary/1,             % @Term
            merge_kinds/2,              % +Attribute, +Var
            recorded_goals/2,           % +Var, -Goals
            record_for_adoption/2,      % +Var, +Goal
            goals_in/3,                 % +Attribute, -Goals, ?Tail
            stain/1,                    % ?X
            is_cancelled/1,             % +Goal
            goal_variables/2            % +Goals, -Vars
          ]).
:- autoload(library(apply), [convlist/3, exclude/3]).
:- autoload(library(lists), [append/3, member/2]).
:- set_prolog_flag(optimise, true).

/** <module> The attribute of a constrained variable

It is fd(Index, Variable, Kind, Stained, Goal, Goal, MoreGoals), and C fills in the index and the
goals; see c/swipl/attribute.h. Kind is `user` or `auxiliary`. Among the goals are the attributes of the
variables that were unified with this one.

An auxiliary variable stands for a part of one expression, and the user never holds it. Once it is
of no more use it is bound to the atom `discarded`, which cancels the goals that mention it. Stained
is bound if there may be such goals, so that other variables' goals need not be searched.
*/

%!  attach(+Vars:list(var)) is det.
%
%   Gives our attribute to those of Vars that lack it.

attach([]).
attach([X|Xs]) :-
    (   get_attr(X, propdsl, _)
    ->  true
    ;   put_attr(X, propdsl, fd(_, X, user, _, _, _, _))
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

%!  recorded_goals(+Var:var, -Goals:list) is det.
%
%   Goals were posted on Var, oldest first. Some may be entailed by now. Names are left out.

recorded_goals(X, Goals) :-
    get_attr(X, propdsl, Attribute),
    goals_in(Attribute, Named, []),
    convlist(without_names, Named, Goals).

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
    put_attr(X, propdsl, fd(-1, X, Kind, _, Old, Goal, _)).

%!  goals_in(+Attribute:compound, -Goals:list, ?Tail) is det.

goals_in(Attribute, Goals, Tail) :-
    (   arg(4, Attribute, Stained),
        var(Stained)
    ->  chunk_goals(5, 7, Attribute, Goals, Tail)
    ;   chunk_goals(5, 7, Attribute, All, []),
        exclude(is_cancelled, All, Live),
        append(Live, Tail, Goals)
    ).

chunk_goals(Position, Arity, Chunk) -->
    { arg(Position, Chunk, Cell) },
    (   { var(Cell) }
    ->  []
    ;   { Position == Arity }
    ->  { functor(Cell, _, NextArity) },
        chunk_goals(1, NextArity, Cell)
    ;   (   { Cell = fd(_, _, _, _, _, _, _) }
        ->  goals_in(Cell)
        ;   [Cell]
        ),
        { Next is Position + 1 },
        chunk_goals(Next, Arity, Chunk)
    ).

%!  stain(?X) is det.
%
%   Notes that a goal of X may mention a discarded variable.

stain(X) :-
    (   get_attr(X, propdsl, Attribute)
    ->  arg(4, Attribute, stained)
    ;   true
    ).

%!  is_cancelled(+Goal:compound) is semidet.

is_cancelled(Goal) :-
    primitives(Goal, Primitives, []),
    member(Primitive, Primitives),
    arg(_, Primitive, Argument),
    (   is_list(Argument)
    ->  member(Part, Argument)
    ;   Part = Argument
    ),
    Part == discarded,
    !.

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
