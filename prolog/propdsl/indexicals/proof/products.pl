:- module(propdsl_idx_products,
          [ linearised/3                % +Effort, +Assertions0, -Assertions
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(logic, [fresh_variable/1, map_operands/3, tidy/2]).

/** <module> Products and quotients as functions that are only known to be monotonic

A reason rests on no more than that, and Z3 gets lost in non-linear arithmetic where it has
two values for each variable.
*/

%!  linearised(+Effort, +Assertions0:list, -Assertions:list) is det.
%
%   Assertions are linear, and are satisfiable if Assertions0 are. A `low` Effort compares
%   only products that share a factor.

linearised(Effort, Assertions0, Assertions) :-
    maplist(abstracted, Assertions0, Linear),
    findall(Axiom,
            ( lemma(Effort, Function, Lemma),
              once(sub_term(app(int, Function, _), Linear)),
              closed(Lemma, Axiom)
            ),
            Axioms),
    append(Linear, Axioms, Assertions).

abstracted(Node0, Node) :-
    (   compound(Node0)
    ->  map_operands(abstracted, Node0, Node1),
        (   memberchk(Node1-Function, [(A * B)-times, quot(A, B)-quotient]),
            \+ integer(B),
            \+ ( Function == times, integer(A) )
        ->  Node = app(int, Function, [A, B])
        ;   Node = Node1
        )
    ;   Node = Node0
    ).

closed(Lemma, Axiom) :-
    term_variables(Lemma, Variables),
    maplist(fresh_variable, Variables),
    abstracted(Lemma, Linear),
    foldl(quantified, Variables, Linear, Quantified),
    tidy(Quantified, Axiom).

quantified(V, Formula, bind(forall, V, Formula)).

lemma(low, times, or(not(Raises), Ordered)) :-
    raises(A, X, Factor, Raises),
    ( Ordered = (Factor * A =< Factor * X) ; Ordered = (A * Factor =< X * Factor) ).
lemma(high, times, A * B = B * A).
lemma(high, times, or(not(and(First, Second)), A * B =< X * Y)) :-
    raises(A, X, B, First),
    raises(B, Y, X, Second).
lemma(high, times, and(or(not(Alike), 0 =< A * B), or(not(Unlike), A * B =< 0))) :-
    raises(0, A, B, Alike),
    raises(A, 0, B, Unlike).
lemma(high, times, or(not(Within), and(Above, Below))) :-
    Within = and(and(A =< X, X =< B), and(C =< Y, Y =< D)),
    Above = or(or(A * C =< X * Y, A * D =< X * Y), or(B * C =< X * Y, B * D =< X * Y)),
    Below = or(or(X * Y =< A * C, X * Y =< A * D), or(X * Y =< B * C, X * Y =< B * D)).
lemma(low, quotient, or(not(and(Raises, not(D = 0))), quot(A, D) =< quot(X, D))) :-
    raises(A, X, D, Raises).
lemma(high, quotient, or(not(and(SameSign, and(First, Second))), quot(A, B) =< quot(X, Y))) :-
    SameSign = or(and(1 =< B, 1 =< Y), and(B =< -1, Y =< -1)),
    raises(A, X, B, First),
    raises(Y, B, X, Second).
lemma(_, quotient, or(D =< 0, and(or(not(Dividend), Quotient), or(Dividend, not(Quotient))))) :-
    (   Dividend = (K * D - ite(K =< 0, D - 1, 0) =< A),
        Quotient = (K =< quot(A, D))
    ;   Dividend = (A =< K * D + ite(0 =< K, D - 1, 0)),
        Quotient = (quot(A, D) =< K)
    ).

%   Going From one operand To another does not lower its product with Factor.

raises(From, To, Factor,
       or(From = To, or(and(From =< To, 0 =< Factor), and(To =< From, Factor =< 0)))).
