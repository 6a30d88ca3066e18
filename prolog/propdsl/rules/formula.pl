:- module(propdsl_formula,
          [ must_have_formulas/1,       % @Connective
            is_connective/1,            % @Term
            is_flat_constraint/1,       % @Term
            disjunction/3,              % @Formula, -P, -Q
            conjunction/3,              % @Formula, -P, -Q
            equivalence/3,              % @Formula, -P, -Q
            implication/3,              % @Formula, -Premise, -Conclusion
            disjuncts/2,                % @Formula, -Formulas
            conjuncts/2,                % @Formula, -Formulas
            negated/2,                  % @Formula, -Operand
            restriction/3,              % @Formula, -X, -Domain
            linear_relation/2,          % @Formula, -Linear
            complement/2,               % @Formula, -Opposite
            is_flat/1                   % @Formula
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2]).
:- use_module('../support/operators').
:- use_module('../domains/domain', [domain_ranges/2, must_be_fd/1]).
:- use_module('../domains/fdset', [fdset_ranges/2]).
:- use_module(evaluation, [is_total/1]).
:- use_module(shapes, [is_leaf/1, is_relation/1, leaf/2, linear_terms/6, normal_relation/4]).
:- use_module(user_rules, [has_user_rule/2, is_overridden/0, opaque/2, user_head/5]).
:- set_prolog_flag(optimise, true).

/** <module> The shapes of formulas

These are the conditions of dsl/connectives.rules. They push negation inwards, so that it costs no
variable. None looks into a part of a formula that a user's reified rule matches.
*/

%!  reification(+Constraint, ?Truth, -Goal) is semidet.
%
%   Hook that makes Constraint reifiable. Goal, which is qualified with its
%   module, makes Truth 1 if Constraint holds and 0 if it does not. The hook
%   itself binds no variable of Constraint and posts nothing.

:- multifile reification/3.

% The nonvar Formula is not left to a user's rule.
goal_expansion(is_built_in(Formula), \+ user_head(reified, Formula, _, _, _)).

%!  must_have_formulas(@Connective) is det.
%
%   @error domain_error(clpfd_reifiable_expression, Operand) unless each operand
%          can be reified. Their expressions are not looked at.

must_have_formulas(Connective) :-
    arg(1, Connective, P),
    must_be_formula(P),
    ( arg(2, Connective, Q) -> must_be_formula(Q) ; true ).

must_be_formula(Term) :-
    (   acyclic_term(Term),
        is_formula(Term)
    ->  true
    ;   domain_error(clpfd_reifiable_expression, Term)
    ).

is_formula(Term) :-
    (   leaf(Term, X)
    ->  ( integer(Term) -> between(0, 1, X) ; true )
    ;   is_relation(Term)
    ->  true
    ;   Term = (#\ P)
    ->  is_formula(P)
    ;   connective(Term)
    ->  arg(2, Term, Q),
        is_formula(Q),
        arg(1, Term, P),
        is_formula(P)
    ;   Term = (X in Domain)
    ->  must_be_fd(X),
        domain_ranges(Domain, _)
    ;   Term = (X in_set Set)
    ->  must_be_fd(X),
        fdset_ranges(Set, _)
    ;   \+ is_flat_constraint(Term),
        ( has_user_rule(reified, Term) -> true ; \+ \+ reification(Term, _, _) )
    ).

%!  is_connective(@Term) is semidet.

is_connective(Term) :-
    nonvar(Term),
    connective(Term).

connective(#\ _).
connective(_ #\/ _).
connective(_ #==> _).
connective(_ #<== _).
connective(_ #/\ _).
connective(_ #<==> _).
connective(_ #\ _).

%!  is_flat_constraint(@Term) is semidet.
%
%   Term is one of the constraints of dsl/flat.rules, which only rules can name.

is_flat_constraint(Term) :-
    nonvar(Term),
    flat_constraint(Term).

flat_constraint(flat_linear(_, _, _, _)).
flat_constraint(flat_in(_, _)).
flat_constraint(flat_or(_, _)).
flat_constraint(flat_and(_, _)).
flat_constraint(flat_same(_, _)).

%!  disjunction(@Formula, -P, -Q) is semidet.
%!  conjunction(@Formula, -P, -Q) is semidet.
%!  equivalence(@Formula, -P, -Q) is semidet.
%
%   Formula, which is no variable, means P #\/ Q, P #/\ Q or P #<==> Q.

disjunction(P #\/ Q, P, Q).
disjunction(P #==> Q, NotP, Q) :- opposite(P, NotP).
disjunction(P #<== Q, NotQ, P) :- opposite(Q, NotQ).
disjunction(#\ F, NotP, NotQ) :- negated_operands(conjunction, F, NotP, NotQ).

conjunction(P #/\ Q, P, Q).
conjunction(#\ F, NotP, NotQ) :- negated_operands(disjunction, F, NotP, NotQ).

negated_operands(Junction, Formula, NotP, NotQ) :-
    nonvar(Formula),
    call(Junction, Formula, P, Q),
    is_built_in(Formula),
    opposite(P, NotP),
    opposite(Q, NotQ).

equivalence(P #<==> Q, P, Q).
equivalence(P #\ Q, P, NotQ) :- opposite(Q, NotQ).
equivalence(#\ F, P, NotQ) :-
    nonvar(F),
    equivalence(F, P, Q),
    is_built_in(F),
    opposite(Q, NotQ).

opposite(Formula, Opposite) :-
    ( nonvar(Formula), Formula = (#\ P) -> Opposite = P ; Opposite = (#\ Formula) ).

%!  negated(@Formula, -Operand) is semidet.

negated(Formula, Operand) :-
    nonvar(Formula),
    Formula = (#\ Operand),
    is_built_in(Formula).

%!  implication(@Formula, -Premise, -Conclusion) is nondet.
%
%   Reads a disjunction in both directions.

implication(Formula, Premise, Conclusion) :-
    disjunction(Formula, P, Q),
    (   opposite(P, Premise),
        Conclusion = Q
    ;   opposite(Q, Premise),
        Conclusion = P
    ).

%!  disjuncts(@Formula, -Formulas:list) is semidet.
%!  conjuncts(@Formula, -Formulas:list) is semidet.
%
%   Formula is the disjunction, or the conjunction, of Formulas, and none of these is one.

disjuncts(Formula, Formulas) :-
    disjunction(Formula, P, Q),
    operands(or, Q, [], Right),
    operands(or, P, Right, Formulas).

conjuncts(Formula, Formulas) :-
    conjunction(Formula, P, Q),
    operands(and, Q, [], Right),
    operands(and, P, Right, Formulas).

operands(Kind, Formula, Formulas0, Formulas) :-
    (   nonvar(Formula),
        ( Kind == or -> disjunction(Formula, P, Q) ; conjunction(Formula, P, Q) ),
        is_built_in(Formula)
    ->  operands(Kind, Q, Formulas0, Right),
        operands(Kind, P, Right, Formulas)
    ;   Formulas = [Formula|Formulas0]
    ).

%!  restriction(@Formula, -X, -Domain) is semidet.
%
%   Formula, which is no variable, means X in Domain. It is in/2, a comparison
%   with an integer, or one disjunction or conjunction of these on one X.

restriction(Formula, X, Domain) :-
    (   disjunction(Formula, P, Q)
    ->  union(Q, X, none, Right),
        union(P, X, Right, Domain)
    ;   conjunction(Formula, P, Q)
    ->  union(#\ Q, X, none, Right),
        union(#\ P, X, Right, Outside),
        Domain = \Outside
    ;   values(Formula, X, Domain)
    ).

% While the domain is `none`, X is still to be found.
union(Formula, X, Domain0, Domain) :-
    nonvar(Formula),
    (   disjunction(Formula, P, Q)
    ->  is_built_in(Formula),
        union(Q, X, Domain0, Right),
        union(P, X, Right, Domain)
    ;   values(Formula, Y, Values),
        var(Y),
        is_built_in(Formula),
        ( Domain0 == none -> X = Y, Domain = Values ; X == Y, Domain = Values \/ Domain0 )
    ).

values(Formula, X, Domain) :-
    (   Formula = (X in Domain)
    ->  true
    ;   Formula = (#\ P)
    ->  nonvar(P),
        values(P, X, Outside),
        is_built_in(P),
        Domain = \Outside
    ;   compared(Formula, Left, Right, N, OnLeft, OnRight),
        leaf(Left, A),
        leaf(Right, B),
        (   integer(B)
        ->  X = A, N = B, Domain = OnLeft
        ;   integer(A),
            X = B, N = A, Domain = OnRight
        )
    ).

% The last two are the values that may stand on each side, if the other is N.
compared(X #= Y, X, Y, N, N, N).
compared(X #\= Y, X, Y, N, \N, \N).
compared(X #=< Y, X, Y, N, inf..N, N..sup).
compared(X #>= Y, X, Y, N, N..sup, inf..N).
compared(X #< Y, X, Y, N, \ (N..sup), \ (inf..N)).
compared(X #> Y, X, Y, N, \ (inf..N), \ (N..sup)).

%!  linear_relation(@Formula, -Linear) is semidet.
%
%   Formula is a relation between sums of variables, or the negation of one. It
%   means the flat constraint Linear.

linear_relation(Formula, flat_linear(Cs, Xs, Relation, C)) :-
    sides(Formula, Left, Relation, Right),
    opaque(reification, Opaque),
    linear_terms(Opaque, Left, Right, Cs, Terms, C),
    maplist(leaf, Terms, Xs).

sides(Formula, Left, Relation, Right) :-
    nonvar(Formula),
    (   Formula = (#\ P)
    ->  sides(P, X, Opposite, Y),
        negation(Opposite, X, Y, Left, Relation, Right)
    ;   normal_relation(Formula, Left, Relation, Right)
    ),
    is_built_in(Formula).

negation(#=, X, Y, X, #\=, Y).
negation(#\=, X, Y, X, #=, Y).
negation(#=<, X, Y, Y + 1, #=<, X).

%!  complement(@Formula, -Opposite) is semidet.
%
%   Formula is a relation that is always defined, and the relation Opposite is its negation.

complement(Formula, Opposite) :-
    \+ is_overridden,
    sides(#\ Formula, Left, Relation, Right),
    is_total(Left - Right),
    Opposite =.. [Relation, Left, Right].

%!  is_flat(@Formula) is semidet.
%
%   The truth of Formula takes at most one primitive.

is_flat(Formula) :-
    ( is_leaf(Formula) -> true ; linear_relation(Formula, _) ).
