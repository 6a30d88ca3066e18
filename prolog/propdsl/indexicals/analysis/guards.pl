:- module(propdsl_idx_guards,
          [ guard_instructions/2,       % +Instrs0, -Instrs
            guard_condition/3,          % +Direction, +Bool0, -Bool
            is_known/1                  % +Tree
          ]).
:- use_module(library(apply), [foldl/4, foldl/6]).
:- use_module(library(lists), [append/3]).
:- use_module('../syntax/ast', [binder/4, conjoin/3, for_every/4, is_test/1, mentions/2]).
:- use_module(facts, [assume/3, enter_block/2, enter_loop/4]).
:- use_module(guarantees, [after_instruction/3]).
:- use_module(polarity, [operand_contexts/4]).
:- use_module(simplify, [simplify/2]).

/** <module> Guards for val

val(X) has a value only once X is ground. Until then the nearest test around it
gives the answer that prunes less. Where neither answer is known to, the wait moves
outwards, at most to the instruction.
*/

%!  guard_instructions(+Instrs0:list, -Instrs:list) is det.
%
%   Instrs can run in any store: each val/1 is a value/1 behind a guard.

guard_instructions(Instrs0, Instrs) :-
    block(Instrs0, [], Instrs1),
    simplify(Instrs1, Instrs).

%!  guard_condition(+Direction, +Bool0, -Bool) is det.
%
%   Bool can be tested in any store, and equals Bool0 in an assignment. While it
%   waits it is false if Direction is `up`, and true if it is `down`.

guard_condition(Direction, Bool0, Bool) :-
    guarded(Bool0, Direction-[], Bool, true, _).

%!  is_known(+Tree) is semidet.
%
%   Tree waits for no variable.

is_known(Tree) :-
    \+ mentions(Tree, val(_)),
    \+ mentions(Tree, query(check, _)).

block([], _, []).
block([Instr0|Instrs0], Facts0, [once(Ready, [Instr])|Instrs]) :-
    instruction(Instr0, Facts0, Instr, Ready),
    after_instruction(Instr0, Facts0, Facts),
    block(Instrs0, Facts, Instrs).

instruction(fail(Origin), _, fail(Origin), true).
instruction(builtin(Name, Arrays, Check, At), _, builtin(Name, Arrays, Check, At), true).
instruction(post(Call0), Facts, post(Call), Ready) :-
    guarded(Call0, fixed-Facts, Call, true, Ready).
instruction(in(Var0, Set0, Origin), Facts, in(Var, Set, Origin), Ready) :-
    foldl(guarded, [Var0, Set0], [fixed-Facts, down-Facts], [Var, Set], true, Ready).
instruction(once(Test0, Body0), Facts0, once(Test, Body), Ready) :-
    guarded(Test0, up-Facts0, Test, true, Ready),
    assume(Test0, Facts0, Facts1),
    enter_block(Facts1, Facts),
    block(Body0, Facts, Body).
instruction(forall(Loop, Set0, Body0), Facts0, forall(Loop, Set, Body), Ready) :-
    guarded(Set0, up-Facts0, Set, true, Ready),
    enter_loop(Loop, Set0, Facts0, Facts1),
    enter_block(Facts1, Facts),
    block(Body0, Facts, Body).

%   guarded(+Node0, +Context, -Node, +Ready0, -Ready): Ready adds to Ready0 what
%   must hold before Node is evaluated.

guarded(Node, _, Node, Ready, Ready) :-
    is_known(Node),
    !.
guarded(query(check, Call), Direction-Facts, Node, Ready0, Ready) :-
    memberchk(Direction-Kind, [up-entailed, down-satisfiable]),
    !,
    guarded(query(Kind, Call), Direction-Facts, Node, Ready0, Ready).
guarded(Node0, Direction-Facts, Node, Ready0, Ready) :-
    operand_contexts(Node0, Direction, Facts, Contexts),
    operands(Node0, Contexts, Node1, Operands),
    own_wait(Node1, Node2, Own),
    conjoin(Operands, Own, Needed),
    (   Direction \== fixed,
        ( is_test(Node2) ; Node2 = iff(_, _) )
    ->  waiting(Direction, Needed, Node2, Node),
        Ready = Ready0
    ;   Node = Node2,
        conjoin(Ready0, Needed, Ready)
    ).

waiting(up, Needed, Test, and(Needed, Test)).
waiting(down, Needed, Test, or(not(Needed), Test)).

%   The last operand of a loop or a connective is waited for only where it is evaluated.

operands(Node0, Contexts, Node, Ready) :-
    compound_name_arguments(Node0, Name, Children0),
    once(append(Front0, [Last0], Children0)),
    once(append(FrontContexts, [LastContext], Contexts)),
    foldl(guarded, Front0, FrontContexts, Front, true, FrontReady),
    guarded(Last0, LastContext, Last, true, LastReady),
    append(Front, [Last], Children),
    compound_name_arguments(Node, Name, Children),
    where_evaluated(Node, LastReady, Reached),
    conjoin(FrontReady, Reached, Ready).

where_evaluated(_, true, true) :- !.
where_evaluated(and(A, _), Ready, or(not(A), Ready)) :- !.
where_evaluated(or(A, _), Ready, or(A, Ready)) :- !.
where_evaluated(Node, Ready, Throughout) :-
    binder(Node, Loop, Set, _),
    !,
    for_every(Loop, Set, Ready, Throughout).
where_evaluated(_, Ready, Ready).

own_wait(val(Var), value(Var), ground(Var)) :-
    !.
own_wait(query(check, unknown(Ref, Arguments)), query(check, unknown(Ref, Arguments)), Ready) :-
    !,
    foldl(ground_argument, Arguments, true, Ready).
own_wait(Node, Node, true).

ground_argument(vint-Var, Ready0, Ready) :-
    !,
    conjoin(Ready0, ground(Var), Ready).
ground_argument(array(vint)-array(Name), Ready0, Ready) :-
    !,
    Loop = loop(each, 0),
    conjoin(Ready0, all(Loop, rng(Name), ground(elem(Name, Loop))), Ready).
ground_argument(_, Ready, Ready).
