:- module(propdsl_idx_events,
          [ reads/2,                    % +Tree, ?Access
            narrowed/2,                 % +Tree, ?Access
            wake_events/4,              % +Tree, +Params, -Selector, -Events
            marked_onward/2             % +Instrs0, -Instrs
          ]).
:- use_module(library(apply), [foldl/5, include/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth0/3]).
:- use_module('../syntax/ast', [binder/4, node/2]).

/** <module> What a propagator reads and what it narrows

An access is Name-Event: a parameter, and one of the events `min`, `max`, `hole`
and `fix`.
*/

%!  reads(+Tree, ?Access) is nondet.
%
%   The value of Tree may change with Access.

reads(Tree, Name-Event) :-
    node(Tree, Node),
    accessor(Node, Var, Events),
    arg(1, Var, Name),
    member(Event, Events).

accessor(min(Var), Var, [min]).
accessor(max(Var), Var, [max]).
accessor(dom(Var), Var, [min, max, hole]).
accessor(ground(Var), Var, [fix]).

%!  narrowed(+Tree, ?Access) is nondet.
%
%   An instruction in Tree may cause Access.

narrowed(Tree, Name-Event) :-
    node(Tree, in(Var, Set, _)),
    arg(1, Var, Name),
    effects(Set, Events),
    member(Event, Events).
narrowed(Tree, Name-Event) :-
    node(Tree, builtin(_, Arrays, _, _)),
    member(array(Name), Arrays),
    member(Event, [min, max, hole, fix]).

effects(range(inf, _), [max, fix]) :- !.
effects(range(_, sup), [min, fix]) :- !.
effects(_, [min, max, hole, fix]).

%!  wake_events(+Tree, +Params:list, -Selector:integer, -Events:list(list)) is det.
%
%   Events has, for each parameter, those that may give Tree more to do. They include
%   `fix`, as a constraint is decided when its last variable is. An array also has
%   `if_selected` if Tree reads it only at the values that one variable has left: the
%   parameter at Selector, from 0.

wake_events(Tree, Params, Selector, Events) :-
    (   nth0(Selector, Params, param(Index, vint)),
        include(is_selected(Tree, Index), Params, Selected),
        Selected \== []
    ->  true
    ;   Selector = 0,
        Selected = []
    ),
    maplist(parameter_events(Tree, Selected), Params, Events).

parameter_events(Tree, Selected, param(Name, Type), Events) :-
    findall(Event,
            (   Event = fix
            ;   reads(Tree, Name-Event)
            ;   memberchk(param(Name, Type), Selected),
                Event = if_selected
            ),
            All),
    sort(All, Events).

is_selected(Tree, Index, param(Array, array(vint))) :-
    once(reads(Tree, Array-_)),
    forall(( node(Tree, Node), accessor(Node, elem(Array, Position), _) ),
           is_value_of(Index, Tree, Position)).

%   Each loop has a number of its own, though rules may have copied it.

is_value_of(Index, _, value(arg(Index))).
is_value_of(Index, Tree, loop(Name, Number)) :-
    forall(( node(Tree, Node), binder(Node, loop(Name, Number), Set, _) ),
           is_within_domain(Set, Index)).

is_within_domain(dom(arg(Index)), Index).
is_within_domain(filter(_, Set, _), Index) :-
    is_within_domain(Set, Index).
is_within_domain(set_op(inter, S, T), Index) :-
    ( is_within_domain(S, Index) ; is_within_domain(T, Index) ).

%!  marked_onward(+Instrs0:list, -Instrs:list) is det.
%
%   Instrs has onward(Instr) for each indexical whose changes call for no further
%   round, because all that reads them comes later in this one.

marked_onward(Instrs0, Instrs) :-
    foldl(marked, Instrs0, Instrs, [], _).

marked(Instr0, Instr, Read0, Read) :-
    with_reads(Instr0, Read0, Read),
    (   Instr0 = in(Var, Set0, _),
        foreign_part(Set0, Var, Set),
        with_reads(Var-Set, Read0, Before),
        \+ ( narrowed(Instr0, Access), memberchk(Access, Before) )
    ->  Instr = onward(Instr0)
    ;   Instr0 =.. [Conditional, Test, Body0],
        memberchk(Conditional, [once, busy])
    ->  with_reads(Test, Read0, Before),
        foldl(marked, Body0, Body, Before, _),
        Instr =.. [Conditional, Test, Body]
    ;   Instr0 = forall(Loop, Set, Body0)
    ->  foldl(marked, Body0, Body, Read, _),
        Instr = forall(Loop, Set, Body)
    ;   Instr = Instr0
    ).

%   Choosing among a variable's own values does not depend on those that go.

foreign_part(filter(Loop, set_op(inter, Set, dom(Var)), Test), Var, filter(Loop, Set, Test)) :- !.
foreign_part(Set, _, Set).

with_reads(Tree, Read0, Read) :-
    findall(Access, reads(Tree, Access), Accesses),
    append(Accesses, Read0, All),
    sort(All, Read).
