:- module(propdsl_idx_lemmas,
          [ first_order/3               % +Effort, +Formula, -Assertions
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(encoding, [length_term/2]).
:- use_module(logic, [free_in/2, fresh_variable/1, map_operands/3, replace/4, tidy/2]).

/** <module> Sums and minima over any number of terms, for a solver that has neither

Each aggregate becomes an uninterpreted function of its free variables, and true
statements about it are added. So whatever satisfies the formula satisfies the
assertions too, and their unsatisfiability is a proof for all lengths.

A minimum is characterised in full: it is below every term, and equal to one.

Of sums, a single fact is used, which needs induction and is therefore given: if a
combination of their terms is nowhere negative, then the same combination of the sums
is not negative. It is stated for the sums without their terms at the pivots, the
values that the formula says exist, such as the round in which a loop fails. That
relates the sum of all terms to the sum of all but one.
*/

%!  first_order(+Effort, +Formula, -Assertions:list) is det.
%
%   Assertions have no aggregates, and are satisfiable if the closed Formula is.
%   Effort is `low` to compare sums in pairs, or `high` to take threes and lengths too.

first_order(Effort, Formula0, [Formula|Lemmas]) :-
    skolemised(Formula0, Formula1, [], Pivots),
    lifted(Formula1, Formula2, [], Aggregates0),
    sort(Aggregates0, Aggregates),
    findall(Axiom, ( member(Aggregate, Aggregates), least_axiom(Aggregate, Axiom) ), Axioms),
    findall(Sum, sum_instance(Effort, Aggregates, Pivots, Sum), Sums0),
    sort(1, @<, Sums0, Sums),
    findall(Lemma, limit(400, sum_lemma(Effort, Sums, Pivots, Lemma)), SumLemmas),
    append(Axioms, SumLemmas, Lemmas0),
    maplist(close_over(Pivots), [Formula2|Lemmas0], [Formula|Lemmas]).

%   Pivots are variables at first, so that aggregates take them as arguments.

skolemised(bind(exists, V, Body0), Formula, Pivots0, Pivots) :-
    !,
    fresh_variable(Pivot),
    replace(V, Pivot, Body0, Body),
    skolemised(Body, Formula, [Pivot|Pivots0], Pivots).
skolemised(Formula0, Formula, Pivots0, Pivots) :-
    Formula0 =.. [Connective, A0, B0],
    memberchk(Connective, [and, or]),
    !,
    foldl(skolemised, [A0, B0], [A, B], Pivots0, Pivots),
    Formula =.. [Connective, A, B].
skolemised(Formula, Formula, Pivots, Pivots).

close_over(Pivots, Formula0, Formula) :-
    foldl(pivot_constant, Pivots, Formula0, Formula1),
    free_in(Formula1, Variables),
    foldl(quantified, Variables, Formula1, Formula2),
    tidy(Formula2, Formula).

pivot_constant(v(Number), Formula0, Formula) :-
    replace(v(Number), app(int, pivot(Number), []), Formula0, Formula).

quantified(V, Formula, bind(forall, V, Formula)).

                 /*******************************
                 *            LIFTING           *
                 *******************************/

%   lifted(+Node0, -Node, +Aggregates0, -Aggregates) collects Application-Aggregate pairs.
%   Aggregates that differ only in the names of variables get one symbol.

lifted(Node, Node, Aggregates, Aggregates) :-
    atomic(Node),
    !.
lifted(bind(Kind, V, Body0), Application, Aggregates0, [Application-Aggregate|Aggregates]) :-
    memberchk(Kind, [sum, least]),
    !,
    lifted(Body0, Body, Aggregates0, Aggregates),
    Aggregate = bind(Kind, V, Body),
    free_in(Aggregate, Arguments),
    foldl(number_variable, Arguments, [], Numbers),
    shape(Numbers, Aggregate, Shape),
    Application = app(int, aggregate(Shape), Arguments).
lifted(app(Sort, Symbol, Terms0), app(Sort, Symbol, Terms), Aggregates0, Aggregates) :-
    !,
    foldl(lifted, Terms0, Terms, Aggregates0, Aggregates).
lifted(Node0, Node, Aggregates0, Aggregates) :-
    compound_name_arguments(Node0, Name, Operands0),
    foldl(lifted, Operands0, Operands, Aggregates0, Aggregates),
    compound_name_arguments(Node, Name, Operands).

number_variable(V, Numbers, [V-slot(Number)|Numbers]) :-
    length(Numbers, Number).

shape(Numbers0, Node, Shape) :-
    (   atomic(Node)
    ->  Shape = Node
    ;   Node = v(_)
    ->  memberchk(Node-Shape, Numbers0)
    ;   Node = bind(_, V, _)
    ->  number_variable(V, Numbers0, Numbers),
        map_operands(shape(Numbers), Node, Shape)
    ;   map_operands(shape(Numbers0), Node, Shape)
    ).

                 /*******************************
                 *            LEMMAS            *
                 *******************************/

least_axiom(Least-bind(least, V, where(Counts, Term)), Axiom) :-
    Axiom = or(not(Counts), and(Least =< Term, Attained)),
    Least = app(int, Symbol, Arguments),
    replace(V, app(int, witness(Symbol), Arguments), and(Counts, Least = Term), Attained).

%   sum_instance(...) gives sum(Total, V, Term), with no free variables but pivots.

sum_instance(_, Aggregates, Pivots, sum(Total, V, Term)) :-
    member(Application-bind(sum, V, Body), Aggregates),
    Application = app(_, _, Arguments),
    limit(9, foldl(at_pivot(Pivots), Arguments, Application-Body, Total-Term)).
sum_instance(high, Aggregates, _, sum(Length, V, ite(and(1 =< V, V =< Length), 1, 0))) :-
    length_term(_, Length),
    sub_term(Length, Aggregates),
    fresh_variable(V).

at_pivot(Pivots, V, Node0, Node) :-
    (   memberchk(V, Pivots)
    ->  Node = Node0
    ;   member(Pivot, Pivots),
        replace(V, Pivot, Node0, Node)
    ).

sum_lemma(Effort, Sums, Pivots, or(and(Elsewhere, not(0 =< Terms)), 0 =< Rests)) :-
    signs(Effort, Signs),
    chosen(Signs, Sums, Combination),
    fresh_variable(v(Number)),
    Witness = app(int, witness(Number), []),
    unequal_to_all(Pivots, Witness, Elsewhere),
    foldl(add_signed(term_at(Witness)), Combination, 0, Terms),
    foldl(add_signed(rest(Pivots)), Combination, 0, Rests).

signs(_, Signs) :-
    member(Signs, [[+], [-], [+, -], [-, +]]).
signs(high, Signs) :-
    member(Signs, [ [+, +], [-, -],
                    [+, +, -], [+, -, +], [-, +, +], [-, -, +], [-, +, -], [+, -, -]
                  ]).

chosen([], _, []).
chosen([Sign|Signs], Sums, [Sign-Sum|Combination]) :-
    append(_, [Sum|Later], Sums),
    chosen(Signs, Later, Combination).

:- meta_predicate add_signed(2, +, +, -).

add_signed(Part, Sign-Sum, Total0, Total) :-
    call(Part, Sum, Term),
    Total =.. [Sign, Total0, Term].

term_at(Place, sum(_, V, Body), Term) :-
    replace(V, Place, Body, Term).

rest([], sum(Total, _, _), Total).
rest([Pivot|Pivots], Sum, Rest - ite(Distinct, Term, 0)) :-
    unequal_to_all(Pivots, Pivot, Distinct),
    term_at(Pivot, Sum, Term),
    rest(Pivots, Sum, Rest).

unequal_to_all([], _, true).
unequal_to_all([Pivot|Pivots], Term, and(not(Term = Pivot), Others)) :-
    unequal_to_all(Pivots, Term, Others).
