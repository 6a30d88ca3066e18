:- module(propdsl_formula,
          [ is_formula/1,               % @Term
            post_formula/2,             % +Out, +Formula
            connective/2                % ?Formula, ?Meaning
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3]).
:- use_module('../support/operators').
:- use_module('../store/attribute', [auxiliary/1]).
:- use_module('../domains/fdset', [fdset_ranges/2]).
:- use_module('../store/store', [post/1]).
:- use_module('../globals/table', [must_be_table/2, tuple_truth/4]).
:- use_module('../domains/domain', [domain_ranges/2, must_be_fd/1]).
:- use_module('../rules/base', [is_overridden/0, match/2, reified_linear_form/7]).
:- use_module('../rules/output', [emit/2, emit_auxiliary/2, emit_domain/3, emit_integer/2]).
:- use_module('../rules/shapes', [is_relation/1, leaf/2, linear_terms/6]).
:- set_prolog_flag(optimise, true).

/** <module> From formulas to primitives

A *literal* is Formula-Truth, and holds if Formula has the truth value Truth.
Negation only flips that value, so it costs no variable. Nested conjunctions and
disjunctions become one primitive each, and what must hold is posted as it is.
*/

%!  reification(+Constraint, ?Truth, -Goal) is semidet.
%
%   Hook that makes Constraint reifiable. Goal, which is qualified with its
%   module, makes Truth 1 if Constraint holds and 0 if it does not. The hook
%   itself binds no variable of Constraint and posts nothing.

:- multifile reification/3.

reification(X in_set Set, Truth, post(in_iff(X, Ranges, Truth))) :-
    must_be_fd(X),
    fdset_ranges(Set, Ranges).
reification(tuples_in(Tuples, Relation), Truth, reify_tuples(Tuples, Relation, Truth)) :-
    must_be_table(Tuples, Relation).

reify_tuples([Tuple], Relation, Truth) :-
    !,
    tuple_truth(Relation, Tuple, Truth, Primitive),
    post(Primitive).
reify_tuples(Tuples, Relation, Truth) :-
    maplist(tuple_truth(Relation), Tuples, Truths, Primitives),
    maplist(auxiliary, Truths),
    post(Primitives),
    post(all_of_iff(Truths, [], Truth)).

%!  connective(?Formula, ?Meaning) is semidet.
%
%   Meaning is not(P), or one of any(A, B), all(A, B) and same(A, B) on two literals.

connective(#\ P, not(P)).
connective(P #\/ Q, any(P-1, Q-1)).
connective(P #==> Q, any(P-0, Q-1)).
connective(P #<== Q, any(Q-0, P-1)).
connective(P #/\ Q, all(P-1, Q-1)).
connective(P #<==> Q, same(P-1, Q-1)).
connective(P #\ Q, same(P-1, Q-0)).

%!  is_formula(@Term) is semidet.
%
%   The acyclic Term can be reified. Its expressions are not looked at.

is_formula(Term) :-
    (   leaf(Term, X)
    ->  ( integer(Term) -> between(0, 1, X) ; true )
    ;   is_relation(Term)
    ->  true
    ;   Term = (#\ P)
    ->  is_formula(P)
    ;   connective(Term, _)
    ->  arg(2, Term, Q),
        is_formula(Q),
        arg(1, Term, P),
        is_formula(P)
    ;   Term = (X in Domain)
    ->  must_be_fd(X),
        domain_ranges(Domain, _)
    ;   \+ \+ reification(Term, _, _)
    ).

%   shape(+Literal, -Shape) says what Literal is, with negation pushed one level in.

shape(Formula-Truth, Shape) :-
    (   leaf(Formula, X)
    ->  Shape = boolean(X, Truth)
    ;   connective(Formula, Meaning)
    ->  (   Meaning = not(P)
        ->  opposite(Formula-Truth, _-Opposite),
            shape(P-Opposite, Shape)
        ;   Truth =:= 1
        ->  Shape = Meaning
        ;   negation(Meaning, Shape)
        )
    ;   is_relation(Formula)
    ->  Shape = relation(Formula, Truth)
    ;   Formula = (X in Domain)
    ->  ( Truth =:= 1 -> Shape = member(X, Domain) ; Shape = member(X, \Domain) )
    ;   Shape = other(Formula, Truth)
    ).

negation(any(A, B), all(NotA, NotB)) :- opposite(A, NotA), opposite(B, NotB).
negation(all(A, B), any(NotA, NotB)) :- opposite(A, NotA), opposite(B, NotB).
negation(same(A, B), same(A, NotB)) :- opposite(B, NotB).

opposite(Formula-Truth, Formula-Opposite) :-
    Opposite is 1 - Truth.

%   operands(+Junction, -Literals) flattens any/2 or all/2.

operands(Junction, Literals) :-
    junction(Junction, Kind, A, B),
    operands(Kind, B, [], Right),
    operands(Kind, A, Right, Literals).

operands(Kind, Literal, Literals0, Literals) :-
    shape(Literal, Shape),
    (   junction(Shape, Kind, A, B)
    ->  operands(Kind, B, Literals0, Right),
        operands(Kind, A, Right, Literals)
    ;   Literals = [Literal|Literals0]
    ).

junction(any(A, B), any, A, B).
junction(all(A, B), all, A, B).

% Literals that must hold

%!  post_formula(+Out, +Formula) is semidet.
%
%   Posts Formula, for which is_formula/1 holds, to the output Out.

post_formula(Out, Formula) :-
    impose(Out, Formula-1).

impose(Out, Literal) :-
    shape(Literal, Shape),
    (   Shape = any(_, _)
    ->  impose_any(Shape, Literal, Out)
    ;   impose_shape(Shape, Out)
    ).

impose_shape(boolean(X, Truth), Out) :-
    emit(Out, domain(X, [Truth-Truth])).
impose_shape(relation(Relation, Truth), Out) :-
    (   Truth =:= 1
    ->  match(Out, Relation)
    ;   reify_shape(relation(Relation, 1), Out, 0)
    ).
impose_shape(member(X, Domain), Out) :-
    emit_domain(Out, X, Domain).
impose_shape(other(Constraint, Truth), Out) :-
    reify_shape(other(Constraint, 1), Out, Truth).
impose_shape(all(A, B), Out) :-
    operands(all(A, B), Literals),
    maplist(impose(Out), Literals).
impose_shape(same(A, B), Out) :-
    (   shape(B, boolean(X, Truth))
    ->  equate(A, Truth, Out, X)
    ;   shape(A, boolean(X, Truth))
    ->  equate(B, Truth, Out, X)
    ;   truth(Out, A, X),
        reify(Out, B, X)
    ).

impose_any(Junction, Formula-Truth, Out) :-
    operands(Junction, Literals),
    (   membership(Literals, X, Domain)
    ->  emit_domain(Out, X, Domain)
    ;   \+ is_overridden,
        implication(Literals, Premise, Conclusion)
    ->  truth(Out, Premise, Condition),
        implied(Conclusion, Out, Condition, Primitive),
        ( Truth =:= 1 -> Shown = Formula ; Shown = (#\ Formula) ),
        emit(Out, shown(Shown, Primitive))
    ;   signed_truths(Literals, Out, Positives, Negatives),
        emit(Out, any_of(Positives, Negatives))
    ).

equate(Literal, Truth, Out, X) :-
    emit_integer(Out, X),
    (   Truth =:= 1
    ->  reify(Out, Literal, X)
    ;   opposite(Literal, Opposite),
        reify(Out, Opposite, X)
    ).

%   membership(+Literals, -X, -Domain): one of Literals holds if X is in Domain.

membership([Literal|Literals], X, Domain) :-
    restriction(Literal, X, First),
    foldl(united(X), Literals, First, Domain).

united(X, Literal, Domain, Domain \/ Other) :-
    restriction(Literal, Y, Other),
    Y == X.

restriction(Literal, X, Domain) :-
    shape(Literal, Shape),
    (   Shape = member(X, Domain)
    ->  true
    ;   Shape = relation(Relation, Truth),
        Relation =.. [Name, Left, Right],
        leaf(Left, A),
        leaf(Right, B),
        (   integer(B)
        ->  X = A,
            compared(Name, B, Values, _)
        ;   integer(A),
            X = B,
            compared(Name, A, _, Values)
        ),
        ( Truth =:= 1 -> Domain = Values ; Domain = \Values )
    ),
    var(X).

%   compared(+Name, +N, -Left, -Right): the values that may stand on each side of N.

compared(#=, N, N, N).
compared(#\=, N, \N, \N).
compared(#=<, N, inf..N, N..sup).
compared(#>=, N, N..sup, inf..N).
compared(#<, N, \ (N..sup), \ (inf..N)).
compared(#>, N, \ (inf..N), \ (N..sup)).

%   implication(+Literals, -Premise, -Conclusion) reads a disjunction of two as
%   an implication, whose conclusion needs no truth value. Nothing is discarded
%   when that is entailed, so both sides must be free of auxiliary variables.

implication([A, B], Premise, Conclusion) :-
    (   is_premise(A, Premise),
        is_linear(B, Conclusion)
    ->  true
    ;   is_premise(B, Premise),
        is_linear(A, Conclusion)
    ).

is_premise(Literal, Premise) :-
    opposite(Literal, Premise),
    ( shape(Premise, boolean(_, 1)) -> true ; is_linear(Premise, _) ).

is_linear(Literal, relation(Relation, Truth)) :-
    shape(Literal, relation(Relation, Truth)),
    Relation =.. [_, Left, Right],
    linear_terms(none, Left, Right, _, Terms, _),
    maplist(leaf, Terms, _).

implied(relation(Relation, Truth), Out, Condition, Primitive) :-
    linear(Out, Relation, Linear0, 1),
    with_truth(Truth, Linear0, Linear),
    half_reified(Linear, Condition, Primitive).

% Literals whose truth is a variable

%   truth(+Out, +Literal, -B) is reify/3 with a new variable, if it needs one.

truth(Out, Literal, B) :-
    (   shape(Literal, boolean(X, 1))
    ->  B = X
    ;   emit_auxiliary(Out, B),
        reify(Out, Literal, B)
    ).

%   reify(+Out, +Literal, ?B): B is 1 if Literal holds, and else 0.

reify(Out, Literal, B) :-
    (   B == 1
    ->  impose(Out, Literal)
    ;   B == 0
    ->  opposite(Literal, Opposite),
        impose(Out, Opposite)
    ;   shape(Literal, Shape),
        reify_shape(Shape, Out, B)
    ).

reify_shape(boolean(X, Truth), Out, B) :-
    emit(Out, domain(X, [0-1])),
    (   Truth =:= 1
    ->  emit(Out, peq(X, B))
    ;   emit(Out, shown(#\ X #<==> B, eq_iff(X, 0, 0, B)))
    ).
reify_shape(relation(Relation, Truth), Out, B) :-
    linear(Out, Relation, Linear0, Defined),
    (   Defined == 1
    ->  with_truth(Truth, Linear0, Linear),
        reified(Linear, B, Primitive),
        emit(Out, Primitive)
    ;   reify_partial(Relation-Truth, Linear0, Defined, Out, B)
    ).
reify_shape(member(X, Domain), Out, B) :-
    domain_ranges(Domain, Ranges),
    emit(Out, in_iff(X, Ranges, B)).
reify_shape(other(Constraint, Truth), Out, B) :-
    emit(Out, domain(B, [0-1])),
    (   Truth =:= 1
    ->  Holds = B
    ;   emit_auxiliary(Out, Holds),
        reify_shape(boolean(Holds, 0), Out, B)
    ),
    once(reification(Constraint, Holds, Goal)),
    call(Goal).
reify_shape(any(P, Q), Out, B) :-
    operands(any(P, Q), Literals),
    (   membership(Literals, X, Domain)
    ->  reify_shape(member(X, Domain), Out, B)
    ;   signed_truths(Literals, Out, Positives, Negatives),
        emit(Out, any_of_iff(Positives, Negatives, B))
    ).
reify_shape(all(P, Q), Out, B) :-
    operands(all(P, Q), Literals),
    (   maplist(opposite, Literals, Opposites),
        membership(Opposites, X, Domain)
    ->  reify_shape(member(X, \Domain), Out, B)
    ;   signed_truths(Literals, Out, Positives, Negatives),
        emit(Out, all_of_iff(Positives, Negatives, B))
    ).
reify_shape(same(P, Q), Out, B) :-
    signed_truths([P, Q], Out, Positives, Negatives),
    append(Positives, Negatives, [X, Y]),
    emit(Out, [domain(X, [0-1]), domain(Y, [0-1])]),
    (   Positives = [_]
    ->  emit(Out, shown((X #\ Y) #<==> B, ne_iff(X, Y, 0, B)))
    ;   emit(Out, shown((X #<==> Y) #<==> B, eq_iff(X, Y, 0, B)))
    ).

%   signed_truths(+Literals, +Out, -Positives, -Negatives): each literal holds if
%   its variable is 1, for those in Positives, or 0, for those in Negatives.

signed_truths([], _, [], []).
signed_truths([Literal|Literals], Out, Positives0, Negatives0) :-
    (   shape(Literal, boolean(B, Truth))
    ->  true
    ;   Literal = Formula-Truth,
        truth(Out, Formula-1, B)
    ),
    (   Truth =:= 1
    ->  Positives0 = [B|Positives], Negatives0 = Negatives
    ;   Positives0 = Positives, Negatives0 = [B|Negatives]
    ),
    signed_truths(Literals, Out, Positives, Negatives).

% Relations

%   linear(+Out, +Relation, -Linear, -Defined): where Defined is 1, Relation is
%   eq(Cs, Xs, C), ne(Cs, Xs, C) or le(Cs, Xs, C).

linear(Out, Relation, Linear, Defined) :-
    normal(Relation, Left, Right, Linear, Cs-Xs-C),
    reified_linear_form(Out, Left, Right, Cs, Xs, C, Defined).

normal(X #= Y, X, Y, eq(Cs, Xs, C), Cs-Xs-C).
normal(X #\= Y, X, Y, ne(Cs, Xs, C), Cs-Xs-C).
normal(X #=< Y, X, Y, le(Cs, Xs, C), Cs-Xs-C).
normal(X #>= Y, Y, X, le(Cs, Xs, C), Cs-Xs-C).
normal(X #< Y, X + 1, Y, le(Cs, Xs, C), Cs-Xs-C).
normal(X #> Y, Y + 1, X, le(Cs, Xs, C), Cs-Xs-C).

with_truth(1, Linear, Linear).
with_truth(0, Linear, Complement) :-
    complement(Linear, Complement).

complement(eq(Cs, Xs, C), ne(Cs, Xs, C)).
complement(ne(Cs, Xs, C), eq(Cs, Xs, C)).
complement(le(Cs, Xs, C), le(Opposites, Xs, Bound)) :-
    maplist(plus_is_zero, Cs, Opposites),
    Bound is -C - 1.

plus_is_zero(C, Opposite) :-
    Opposite is -C.

reified(eq(Cs, Xs, C), B, Primitive) :-
    (   difference(Cs, Xs, X, Y)
    ->  Primitive = eq_iff(X, Y, C, B)
    ;   Primitive = linear_eq_iff(Cs, Xs, C, B)
    ).
reified(ne(Cs, Xs, C), B, Primitive) :-
    (   difference(Cs, Xs, X, Y)
    ->  Primitive = ne_iff(X, Y, C, B)
    ;   Primitive = linear_ne_iff(Cs, Xs, C, B)
    ).
reified(le(Cs, Xs, C), B, Primitive) :-
    (   difference(Cs, Xs, X, Y)
    ->  Primitive = le_iff(X, Y, C, B)
    ;   Primitive = linear_le_iff(Cs, Xs, C, B)
    ).

%   difference(+Cs, +Xs, -X, -Y): the scalar product is X - Y, whose primitives need no lists.

difference([1], [X], X, 0).
difference([-1], [Y], 0, Y).
difference([1, -1], [X, Y], X, Y).
difference([-1, 1], [Y, X], X, Y).

half_reified(eq(Cs, Xs, C), B, linear_eq_if(Cs, Xs, C, B)).
half_reified(ne(Cs, Xs, C), B, linear_ne_if(Cs, Xs, C, B)).
half_reified(le(Cs, Xs, C), B, linear_le_if(Cs, Xs, C, B)).

% Answers show the relation as it was written: its parts are then definitions that nothing uses.
reify_partial(Relation-Truth, Linear, Defined, Out, B) :-
    emit_auxiliary(Out, Holds),
    reified(Linear, Holds, Primitive),
    emit(Out, Primitive),
    (   Truth =:= 1
    ->  emit(Out, shown(Relation #<==> B, all_of_iff([Defined, Holds], [], B)))
    ;   emit(Out, shown(#\ Relation #<==> B, any_of_iff([], [Defined, Holds], B)))
    ).
