:- module(propdsl_idx_places,
          [ head_place/5,               % +Instr, +Facts, -Place, -Head, -Body
            body_facts/3,               % +Instr, +Facts0, -Facts
            inner_places/3,             % +Node, +Place, -Places
            subexpression/5,            % +Instr, +Facts, -Age, -Node, -Place
            fold_at/4                   % +Node, +Place, -Fold, -Part
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module('../syntax/ast', [binder/4, is_static/1, node/2]).
:- use_module('../analysis/facts', [assume/3, enter_block/2, enter_loop/4, follows/2]).
:- use_module('../analysis/polarity', [operand_contexts/4]).
:- use_module(all_but, [all_but/4]).
:- use_module(magnitude, [is_index_set/1]).

/** <module> Where in an instruction an expression stands

A place(Direction, Facts, Loops, Reach) says which way an expression must move
(polarity.pl, or `any`), what is known there, which loops lie around it within the
instruction, and whether it is evaluated `always` or `maybe`. Its facts do not
read the store, so they also hold for values that are out of date.
*/

%!  head_place(+Instr, +Facts, -Place, -Head, -Body:list) is det.
%
%   Instr evaluates the expression Head, and then runs the instructions Body.

head_place(Instr, Facts, place(Direction, Static, [], always), Head, Body) :-
    include(is_static, Facts, Static),
    head(Instr, Direction, Head, Body).

head(fail(_), any, true, []).
head(builtin(_, _, _, _), any, true, []).
head(conclude(_), any, true, []).
head(in(_, Set, _), down, Set, []).
head(once(Test, Body), up, Test, Body).
head(busy(Test, Body), any, Test, Body).
head(forall(_, Set, Body), up, Set, Body).

%!  body_facts(+Instr, +Facts0, -Facts) is det.
%
%   Facts hold throughout the body of Instr.

body_facts(Instr, Facts0, Facts) :-
    (   Instr = once(Test, _)
    ->  assume(Test, Facts0, Facts1)
    ;   Instr = forall(Loop, Set, _)
    ->  enter_loop(Loop, Set, Facts0, Facts1)
    ;   Facts1 = Facts0
    ),
    enter_block(Facts1, Facts).

%!  inner_places(+Node, +Place, -Places:list) is semidet.
%
%   Places are those of the arguments of Node. Fails if none of them holds a loop, as
%   places only serve to move loops.

inner_places(Node, place(Direction, Facts, Loops, Reach), Places) :-
    compound(Node),
    \+ \+ ( arg(_, Node, Operand), has_loop(Operand) ),
    (   Direction == any
    ->  operand_contexts(Node, fixed, Facts, Contexts0),
        maplist(any_direction, Contexts0, Contexts)
    ;   operand_contexts(Node, Direction, Facts, Contexts)
    ),
    once(append(Front, [Last], Contexts)),
    maplist(operand_place(Loops, Reach), Front, FrontPlaces),
    last_place(Node, Direction, Loops, Reach, Last, LastPlace),
    append(FrontPlaces, [LastPlace], Places).

has_loop(Tree) :-
    node(Tree, Node),
    binder(Node, _, _, _).

any_direction(_-Facts, any-Facts).

operand_place(Loops, Reach, Direction-Facts, place(Direction, Static, Loops, Reach)) :-
    include(is_static, Facts, Static).

last_place(Node, Outer, Loops, Reach, Context, Place) :-
    (   binder(Node, Loop, _, _)
    ->  operand_place([Loop|Loops], maybe, Context, Place)
    ;   Outer \== any,
        ( Node = and(_, _) ; Node = or(_, _) )
    ->  operand_place(Loops, maybe, Context, Place)
    ;   Node = op(/, _, _)
    ->  Context = _-Facts,
        operand_place(Loops, Reach, fixed-Facts, Place)
    ;   operand_place(Loops, Reach, Context, Place)
    ).

%!  subexpression(+Instr, +Facts, -Age, -Node, -Place) is nondet.
%
%   Node stands at Place in Instr; all loops are among the answers. Age is `fresh` if
%   nothing is pruned between the start of Instr and its evaluation, and else `stale`.

subexpression(Instr, Facts, Age, Node, Place) :-
    subexpression(Instr, Facts, []-always-fresh, Age, Node, Place).

subexpression(Instr, Facts0, Loops-Reach-Age0, Age, Node, Place) :-
    once(has_loop(Instr)),
    head_place(Instr, Facts0, place(Direction, Static, _, _), Head, Body),
    (   Age = Age0,
        within(Head, place(Direction, Static, Loops, Reach), Node, Place)
    ;   (   Instr = forall(Loop, _, _)
        ->  Inside = [Loop|Loops]
        ;   Inside = Loops
        ),
        body_facts(Instr, Facts0, Facts),
        member(Inner, Body),
        subexpression(Inner, Facts, Inside-maybe-stale, Age, Node, Place)
    ).

within(Node, Place, Node, Place).
within(Outer, OuterPlace, Node, Place) :-
    inner_places(Outer, OuterPlace, Places),
    arg(Position, Outer, Operand),
    nth1(Position, Places, OperandPlace),
    within(Operand, OperandPlace, Node, Place).

%!  fold_at(+Node, +Place, -Fold, -Part) is semidet.
%
%   Node can be read from a binding of Fold. Part is `total`, `runner_up` or
%   without(Loop, Own).

fold_at(runner_up(Fold), _, Fold, runner_up) :-
    !.
fold_at(Node, place(_, Facts, _, _), Fold, without(Loop, Own)) :-
    all_but(Node, Fold, Loop, Own),
    binder(Fold, _, Set, _),
    is_span(Set),
    follows(Facts, member(Loop, Set)),
    !.
fold_at(Node, _, Node, total) :-
    binder(Node, _, _, _),
    Node \= filter(_, _, _).

is_span(Set) :-
    is_index_set(Set),
    memberchk(Set, [rng(_), range(_, _), set_op(inter, rng(_), range(_, _))]).
