:- module(propdsl_idx_resume,
          [ marked_resumed/2,           % +Instrs0, -Instrs
            resumed//1                  % +Bindings
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3]).
:- use_module('../syntax/ast', [is_static/1, mentions/2, rewrite/3]).
:- use_module(expressions, [length_name/2, parameter_name/2, runtime/3]).
:- use_module(folds, [accumulators/3, bindings//2]).

/** <module> Folds that go on from the first open element

Search tends to fix an array from its start, and the term of a fixed element never
changes. So a propagator remembers, until backtracking, how far its array is fixed and
the value of its folds up to there. This is for one loop of the small lane, and adds:

    Instr ::= resumed([Binding])               as let/1 of hoist.pl
*/

%   IX_POSTED in c/indexicals/frame.h, less the word for the index.

most_accumulators(4).

%!  marked_resumed(+Instrs0:list, -Instrs:list) is det.

marked_resumed(Instrs0, Instrs) :-
    (   append(Before, [let(Bindings)|After], Instrs0),
        maplist(is_elementwise, Bindings),
        accumulators(small, Bindings, Names),
        length(Names, Count),
        most_accumulators(Most),
        Count =< Most
    ->  append(Before, [resumed(Bindings)|After], Instrs)
    ;   Instrs = Instrs0
    ).

%   Each term reads its own element, and nothing else that can change.

is_elementwise(binding(_, fold(_, Loop, rng(Array), Term), _)) :-
    \+ mentions(Term, temp(_, _)),
    rewrite(unread(elem(Array, Loop)), Term, Rest),
    Rest \== Term,
    is_static(Rest).

unread(Element, Node, unread) :-
    Node =.. [Accessor, Element],
    memberchk(Accessor, [min, max, value, dom, ground]).

%!  resumed(+Bindings:list)// is det.

resumed(Bindings) -->
    {   Bindings = [binding(_, fold(_, _, rng(Array), _), _)|_],
        phrase(bindings(small, Bindings), Plain),
        append(Start, [for(declare(Type, Counter, 1), Test, Step, Body)], Plain),
        parameter_name(Array, Elements),
        length_name(Array, Length),
        accumulators(small, Bindings, Names),
        maplist(recall, Names, Recall),
        maplist(remember, Names, Names, Remember),
        [Done, Open] = [name(done, resumed), name(open, resumed)],
        recall(Done, assign(_, Recalled)),
        remember(Done, infix(-, Open, 1), Progress),
        runtime(ix_newly_open, [Elements, Done, Length], NewlyOpen),
        maplist(slot, [Done|Names], Slots)
    },
    Start,
    [ enum(Slots),
      declare('const ix_int', Done, Recalled),
      declare('const ix_int', Open, NewlyOpen),
      if(infix(<, 0, Done), Recall),
      for(declare(Type, Counter, infix(+, Done, 1)), Test, Step,
          [if(infix(==, Counter, Open), [Progress|Remember])|Body])
    ].

recall(Name, assign(Name, Call)) :-
    slot(Name, Slot),
    runtime(ix_recall, [Slot], Call).

remember(Name, Value, do(Call)) :-
    slot(Name, Slot),
    runtime(ix_remember, [Slot, Value], Call).

slot(name(Hint, Key), name(Slot, Key)) :-
    atom_concat(Hint, '_slot', Slot).
