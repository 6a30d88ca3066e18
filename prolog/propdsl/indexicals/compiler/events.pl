:- module(propdsl_idx_events,
          [ reads/2,                    % +Tree, ?Access
            narrowed/2,                 % +Tree, ?Access
            wake_events/3,              % +Tree, +Params, -Wakes
            marked_onward/2             % +Instrs0, -Instrs
          ]).
:- use_module(library(apply), [foldl/5, include/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth0/3]).
:- use_module('../syntax/ast', [binder/4, is_static/1, mentions/2, node/2, rewrite/3]).
:- use_module('../analysis/facts', [assume/3]).
:- use_module(factors, [spares_product/4, with_products/2]).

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

%!  wake_events(+Tree, +Params:list, -Wakes) is det.
%
%   Wakes is wakes(Selector, Factors, Events). Events has, for each parameter, those that may
%   give Tree more to do. An array also has `if_selected` if Tree reads it only at the values
%   that the variable at Selector has left. It has `of_product` if its one bound is that of
%   its products with the array at Factors. Both positions count from 0. It has `in_builtin` if
%   Tree posts one of the solver's constraints on it.

wake_events(Tree, Params, wakes(Selector, Factors, Events)) :-
    (   nth0(Selector, Params, param(Index, vint)),
        include(is_selected(Tree, Index), Params, Selected),
        Selected \== []
    ->  true
    ;   Selector = 0,
        Selected = []
    ),
    with_products(Tree, Weighted),
    (   Selected == [],
        reads(Weighted, product(Weights, _)-_)
    ->  once(nth0(Factors, Params, param(Weights, _)))
    ;   Factors = 0,
        Weights = []
    ),
    maplist(parameter_events(Tree, Weighted-Weights, Selected), Params, Events).

parameter_events(Tree, Weighted-Weights, Selected, param(Name, Type), Events) :-
    (   setof(Access, reads_parameter(Weighted, Name, Access), [product(Weights, Name)-End])
    ->  Read = [End, of_product]
    ;   findall(Event,
                (   reads(Tree, Name-Event)
                ;   memberchk(param(Name, Type), Selected),
                    Event = if_selected
                ),
                All),
        sort(All, Read)
    ),
    (   node(Tree, builtin(_, Arrays, _, _)),
        memberchk(array(Name), Arrays)
    ->  Events = [in_builtin|Read]
    ;   Events = Read
    ).

reads_parameter(Tree, Name, Access) :-
    member(Access, [Name-_, product(_, Name)-_]),
    reads(Tree, Access).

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
%   Instrs has onward(Instr) for each indexical, or loop, whose changes call for no further
%   round, because all that reads them comes later in this one.

marked_onward(Instrs0, Instrs) :-
    foldl(marked([]), Instrs0, Instrs, [], _).

marked(Facts0, Instr0, Instr, Read0, Read) :-
    with_reads(Instr0, Read0, Read),
    (   Instr0 = in(Var, Set0, _),
        foreign_part(Set0, Var, Set),
        with_reads(Var-Set, Read0, Before),
        \+ ( member(Access, Before), disturbs(Instr0, Facts0, Access) )
    ->  Instr = onward(Instr0)
    ;   Instr0 =.. [Conditional, Test, Body0],
        memberchk(Conditional, [once, busy])
    ->  with_reads(Test, Read0, Before),
        (   is_static(Test),
            \+ mentions(Test, temp(_, _))
        ->  assume(Test, Facts0, Facts)
        ;   Facts = Facts0
        ),
        foldl(marked(Facts), Body0, Body, Before, _),
        Instr =.. [Conditional, Test, Body]
    ;   Instr0 = forall(Loop, Set, Body0)
    ->  foldl(marked(Facts0), Body0, Body, Read, _),
        (   is_all_onward(Body)
        ->  Instr = onward(Instr0)
        ;   Instr = forall(Loop, Set, Body)
        )
    ;   Instr = Instr0
    ).

is_all_onward(Instrs) :-
    rewrite(unmarked, Instrs, Rest),
    \+ narrowed(Rest, _).

unmarked(onward(_), []).

disturbs(Indexical, Facts, Access) :-
    (   Access = product(_, Array)-_
    ->  member(Event, [min, max]),
        narrowed(Indexical, Array-Event),
        \+ spares_product(Indexical, Facts, Event, Access)
    ;   narrowed(Indexical, Access)
    ).

%   Choosing among a variable's own values does not depend on those that go.

foreign_part(filter(Loop, set_op(inter, Set, dom(Var)), Test), Var, filter(Loop, Set, Test)) :- !.
foreign_part(Set, _, Set).

with_reads(Tree, Read0, Read) :-
    with_products(Tree, Weighted),
    findall(Access, reads(Weighted, Access), Accesses),
    append(Accesses, Read0, All),
    sort(All, Read).
