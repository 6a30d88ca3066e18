:- module(propdsl_idx_events,
          [ reads/2,                    % +Tree, ?Access
            narrowed/2,                 % +Tree, ?Access
            wake_events/3,              % +Tree, +Name, -Events
            marked_onward/2             % +Instrs0, -Instrs
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).

/** <module> What a propagator reads and what it narrows

An access is Name-Event: a parameter, and one of the events `min`, `max`, `hole`
and `fix`.
*/

%!  reads(+Tree, ?Access) is nondet.
%
%   The value of Tree may change with Access.

reads(Tree, Name-Event) :-
    sub_term(Node, Tree),
    compound(Node),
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
    sub_term(Node, Tree),
    Node = in(Var, Set),
    arg(1, Var, Name),
    effects(Set, Events),
    member(Event, Events).

effects(range(inf, _), [max, fix]) :- !.
effects(range(_, sup), [min, fix]) :- !.
effects(_, [min, max, hole, fix]).

%!  wake_events(+Tree, +Name, -Events:list) is det.
%
%   Events are those of the parameter Name that may give Tree more to do. They
%   include `fix`, as a constraint is decided when its last variable is.

wake_events(Tree, Name, Events) :-
    findall(Event, ( Event = fix ; reads(Tree, Name-Event) ), All),
    sort(All, Events).

%!  marked_onward(+Instrs0:list, -Instrs:list) is det.
%
%   Instrs has onward(Instr) for each indexical whose changes call for no further
%   round, because all that reads them comes later in this one.

marked_onward(Instrs0, Instrs) :-
    foldl(marked, Instrs0, Instrs, [], _).

marked(Instr0, Instr, Read0, Read) :-
    with_reads(Instr0, Read0, Read),
    (   Instr0 = in(Var, Set0),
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
