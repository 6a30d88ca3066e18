:- module(propdsl_idx_guarantees,
          [ after_instruction/3,        % +Instr, +Facts0, -Facts
            guaranteed/2,               % +Instr, -Bool
            is_short/1                  % +Set
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module('../syntax/ast', [binder/4, conjoin/3, for_every/4, is_static/1, node/2]).
:- use_module(facts, [assume/3, follows/2, hull/3, negation/2]).
:- use_module(finiteness, [always_has_value/2]).

/** <module> What later instructions may rely on

Only an instruction that runs in every store guarantees anything: one that cannot lack a
value, wait for a variable, or wait for a huge domain to shrink.
*/

%!  after_instruction(+Instr, +Facts0, -Facts) is det.
%
%   Facts hold for the rest of the block once Instr has run without failing. Their
%   number is bounded, so that a long block costs linear time.

after_instruction(Instr, Facts0, Facts) :-
    (   length(Facts0, Count),
        Count < 64
    ->  guaranteed(Instr, Bool),
        assume(Bool, Facts0, Facts)
    ;   Facts = Facts0
    ).

%!  guaranteed(+Instr, -Bool) is det.
%
%   Bool holds from the moment that Instr has been passed.

guaranteed(Instr, Bool) :-
    (   guarantee(Instr, Guarantee)
    ->  Bool = Guarantee
    ;   Bool = true
    ).

guarantee(once(Test, [fail(_)]), Negation) :-
    is_static(Test),
    always_runs(Test),
    negation(Test, Negation).
guarantee(in(Var, Set, _), subseteq(dom(Var), Wider)) :-
    is_static(Var),
    enclosure(Set, Wider),
    always_runs(Var-Set).
guarantee(forall(Loop, Set, Body), Bool) :-
    is_static(Set),
    always_runs(all(Loop, Set, true)),
    foldl(and_guaranteed, Body, true, Each),
    for_every(Loop, Set, Each, Bool).

and_guaranteed(Instr, Bool0, Bool) :-
    guaranteed(Instr, Guarantee),
    conjoin(Bool0, Guarantee, Bool).

enclosure(Set, range(Low, High)) :-
    is_static(Set),
    Set \= rng(_),
    hull(Set, Low, High).
enclosure(Set, rng(Array)) :-
    node(Set, rng(Array)),
    follows([], subseteq(Set, rng(Array))).

%   Generated code never puts off what reads no domain, however long it takes.

always_runs(Tree) :-
    always_has_value(nothing, Tree),
    (   is_static(Tree)
    ->  true
    ;   \+ ( node(Tree, Node), may_wait(Node) )
    ).

may_wait(val(_)).
may_wait(query(_, _)).
may_wait(set_op(Operator, _, _)) :-
    memberchk(Operator, [*, /, mod]).
may_wait(Node) :-
    binder(Node, _, Set, _),
    \+ is_short(Set).

%!  is_short(+Set) is nondet.
%
%   Set has no more members than an array has, or than are written.

is_short(rng(_)).
is_short(enum(_)).
is_short(filter(_, Set, _)) :-
    is_short(Set).
is_short(set_op(minus, Set, _)) :-
    is_short(Set).
is_short(set_op(inter, S, T)) :-
    ( is_short(S) ; is_short(T) ).
