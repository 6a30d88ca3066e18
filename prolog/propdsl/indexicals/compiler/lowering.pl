:- module(propdsl_idx_lowering,
          [ lowered/3,                  % +Lanes, +Definition, -Lowered
            explainers/2,               % +Definition, -Explainers
            finite_sets/2               % +Definition, -Names
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/5, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../syntax/ast', [binder/4, mentions/2, node/2, rewrite/3]).
:- use_module('../analysis/entailment', [approximation/3]).
:- use_module('../analysis/finiteness', [lacks_value/2]).
:- use_module('../analysis/guards', [guard_instructions/2]).
:- use_module(all_but, [busy_test/2]).
:- use_module(events, [marked_onward/2, wake_events/3]).
:- use_module(explainer, [explainer/3]).
:- use_module(hoist, [hoisted/3]).
:- use_module(magnitude, [number_loops/2, tree_magnitude/2]).
:- use_module(resume, [marked_resumed/2]).
:- use_module(set_rules, [without_sets/3]).
:- use_module(statements, [function_body/4]).
:- use_module(transform, [at_level/3, reasoning_level/1]).

/** <module> The passes of the compiler, in order

A lowered definition is all that a back end needs to write a constraint:

    Lowered ::= lowered(Name, [Param], [Variant], Truth)
    Variant ::= variant(Id, Level, Code)       a propagator at a level of reasoning
              | variant(Id, Level, same_as(Level))
    Truth   ::= Code | none                    says whether the checker is decided
    Code    ::= code(Magnitude, Depth, Wakes, [Lane-[Statement]])

Depth is the deepest nesting of loops. Wakes is that of events.pl.
*/

%!  lowered(+Lanes:list, +Definition, -Lowered) is det.

lowered(Lanes, def(Name, Params, Propagators, Check), lowered(Name, Params, Variants, Truth)) :-
    (   Check = checker(Bool)
    ->  approximation(entailed, Bool, Entailed),
        approximation(satisfiable, Bool, Satisfiable),
        Last = [once(Entailed, [conclude('IX_ENTAILED')])],
        code(truth, Lanes, Params, [once(not(Satisfiable), [fail('the checker')])|Last], [], Truth)
    ;   Last = [],
        Truth = none
    ),
    findall(Id-Level-Instrs,
            ( member(propagator(Id, Written), Propagators),
              reasoning_level(Level),
              at_level(Level, Written, Instrs)
            ),
            Levelled),
    foldl(variant(Lanes, Params, Last), Levelled, Variants, none, _).

variant(Lanes, Params, Last, Id-Level-Written, variant(Id, Level, Code), Previous, Latest) :-
    (   Previous = Id-Stronger-Written
    ->  Code = same_as(Stronger),
        Latest = Previous
    ;   guard_instructions(Written, Instrs),
        code(propagator, Lanes, Params, Instrs, Last, Code),
        Latest = Id-Level-Written
    ).

%   The instructions Last only save work, so they add no events.

code(Role, Lanes, Params, Instrs, Last, code(Magnitude, Depth, Wakes, Functions)) :-
    rewrite(without_checker, Instrs, Plain),
    number_loops(Plain-Last, Numbered),
    maplist(lane_code(Role, Params, Numbered), Lanes, Trees, Functions),
    Trees = [Reduced-Small|_],
    tree_magnitude(Small, Magnitude),
    Functions = [small-Statements|_],
    depth(Statements, Depth),
    wake_events(Reduced, Params, Wakes).

without_checker(builtin(Name, Arrays, _, Origin), builtin(Name, Arrays, none, Origin)).

lane_code(Role, Params, Numbered, Lane, Reduced-Hoisted, Lane-Statements) :-
    without_sets(Lane, Numbered, Reduced-Last),
    with_conclusion(Reduced, Last, Whole),
    hoisted(Lane, Whole, Hoisted),
    marked_onward(Hoisted, Marked),
    (   Role-Lane == propagator-small
    ->  marked_resumed(Marked, Resumed),
        maplist(marked_optional, Resumed, Final)
    ;   Final = Marked
    ),
    function_body(Lane, Params, Final, Statements).

%   The test that guards a last loop tends to hold just when the constraint is entailed,
%   so that is asked first. If the loop then prunes, another round asks again.

with_conclusion(Instrs, Last, Whole) :-
    (   append(Front, [Loop], Instrs),
        busy_test(Loop, _)
    ->  append([Front, Last, [Loop]], Whole)
    ;   append(Instrs, Last, Whole)
    ).

%   A solver that gains little from entailment may skip a test that needs a loop of its own.

marked_optional(Instr0, Instr) :-
    (   Instr0 = once(Test, [conclude(_)]),
        rewrite(without_definition, Test, Own),
        node(Own, Node),
        binder(Node, _, _, _)
    ->  Instr = optional(Instr0)
    ;   Instr = Instr0
    ).

without_definition(temp(_, _), temp).

depth(Statements, Depth) :-
    aggregate_all(max(Inner), ( Inner = 0 ; nested(Statements, Inner) ), Depth).

nested(Statements, Depth) :-
    member(Statement, Statements),
    (   Statement = if(_, Body)
    ->  depth(Body, Depth)
    ;   Statement = for(_, _, _, Body),
        depth(Body, Inner),
        Depth is Inner + 1
    ).

%!  explainers(+Definition, -Explainers:list(pair)) is det.
%
%   Explainers has an explainer of explainer.pl for each propagator(Id), and for the
%   `violation` and `entailment` of the checker, where one can be derived. Weaker reasoning
%   prunes less, so one explainer serves all levels.

explainers(Definition, Explainers) :-
    Definition = def(_, Params, _, _),
    findall(Subject-Explainer,
            ( explained(Definition, Subject, Instrs),
              explainer(Params, Instrs, Explainer),
              Explainer \== none
            ),
            Explainers).

explained(def(_, _, Propagators, _), propagator(Id), Instrs) :-
    member(propagator(Id, Written), Propagators),
    guard_instructions(Written, Instrs).
explained(def(_, _, _, checker(Bool)), Subject, [once(Test, [fail('the checker')])]) :-
    member(Subject-Check, [violation-not(Bool), entailment-Bool]),
    approximation(entailed, Check, Test).

%!  finite_sets(+Definition, -Names:list) is det.
%
%   Names are the parameters whose sets must be finite for the checker to have a value.

finite_sets(def(_, Params, _, Check), Names) :-
    findall(Name,
            ( member(param(Name, Type), Params),
              memberchk(Type, [set, array(set)]),
              once(goes_through(Check, Name))
            ),
            Names).

goes_through(checker(Bool), Name) :-
    approximation(entailed, Bool, Entailed),
    number_loops(Entailed, Numbered),
    without_sets(small, Numbered, Reduced),
    node(Reduced, Node),
    Node \= op(_, _, _),
    lacks_value(domains, Node),
    \+ lacks_value(arguments, Node),
    ( binder(Node, _, Set, _) -> true ; Set = Node ),
    ( mentions(Set, arg(Name)) ; mentions(Set, elem(Name, _)) ).
