:- module(propdsl_compile_to_is,
          [ integer_way/4               % @Constraint, @Fresh, -Tests, -Goal
          ]).
:- use_module(library(apply), [foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module('../support/operators').
:- use_module('../constraints/evaluation', [evaluation//2]).
:- use_module('../constraints/formula', [connective/2]).
:- use_module('../rules/shapes', [is_relation/1]).

/** <module> Compiling a constraint for the case that it is about integers */

%!  integer_way(@Constraint, @Fresh:list, -Tests:list, -Goal) is nondet.
%
%   If Tests succeed, then Goal does the work of Constraint with Prolog's own
%   arithmetic. The variables Fresh first appear in Constraint.

integer_way(Constraint, Fresh, Tests, Goal) :-
    result(Constraint, Z, Source),
    \+ has_any_of([Z], Source),
    phrase(assignment(Constraint, Z, Source, Goal), Conditions),
    tests(Source, Fresh, Conditions, SourceTests),
    ( has_any_of(Fresh, Z) -> Tests = SourceTests ; Tests = [var(Z)|SourceTests] ).
integer_way(Constraint, Fresh, Tests, Goal) :-
    phrase(decision(Constraint, Goal), Conditions),
    tests(Constraint, Fresh, Conditions, Tests).

has_any_of(Variables, Term) :-
    term_variables(Term, Own),
    member(X, Own),
    member(Y, Variables),
    X == Y,
    !.

%   result(@Constraint, -Z, -Source): the variable Z is the value or the truth of Source.

result(Constraint, Z, Source) :-
    ( Constraint = (Left #= Right) ; Constraint = (Left #<==> Right) ),
    member(Result-Source, [Left-Right, Right-Left]),
    (   var(Result)
    ->  current_prolog_flag(clpfd_monotonic, false),
        Z = Result
    ;   ( Result = #(Z) ; Result = ?(Z) ),
        var(Z)
    ).

assignment(_ #= _, Z, Expression, Goal) -->
    evaluation(Expression, X),
    { compound(X) -> Goal = (Z is X) ; Goal = (Z = X) }.
assignment(_ #<==> _, Z, Formula, ( Holds -> Z = 1 ; Z = 0 )) -->
    decision(Formula, Holds).

%   decision(@Formula, -Goal)//: where the listed conditions hold, Goal succeeds if Formula is true.

decision(Formula, Goal) -->
    (   { var(Formula) ; integer(Formula) }
    ->  [Formula >= 0, Formula =< 1],
        { Goal = (Formula =:= 1) }
    ;   { is_relation(Formula) }
    ->  { Formula =.. [Relation|Sides] },
        foldl(evaluation, Sides, [X, Y]),
        { comparison(Relation, X, Y, Goal) }
    ;   { Formula = (X in Domain) }
    ->  { nonvar(Domain), Domain = Low..High, maplist(is_operand, [X, Low, High]) },
        { Goal = ( Low =< X, X =< High ) }
    ;   { connective(Formula, Meaning) },
        combination(Meaning, Goal)
    ).

is_operand(X) :-
    ( var(X) -> true ; integer(X) ).

comparison(#=, X, Y, X =:= Y).
comparison(#\=, X, Y, X =\= Y).
comparison(#<, X, Y, X < Y).
comparison(#>, X, Y, X > Y).
comparison(#=<, X, Y, X =< Y).
comparison(#>=, X, Y, X >= Y).

combination(not(P), \+ Goal) --> decision(P, Goal).
combination(any(A, B), ( First -> true ; Second )) --> literal(A, First), literal(B, Second).
combination(all(A, B), ( First, Second )) --> literal(A, First), literal(B, Second).
combination(same(A, B), \+ \+ ( ( First -> T = 1 ; T = 0 ), ( Second -> T = 1 ; T = 0 ) )) -->
    literal(A, First),
    literal(B, Second).

literal(Formula-Truth, Goal) -->
    decision(Formula, Holds),
    { Truth =:= 1 -> Goal = Holds ; Goal = (\+ Holds) }.

tests(Term, Fresh, Conditions, Tests) :-
    \+ has_any_of(Fresh, Term),
    term_variables(Term, Variables),
    maplist(integer_test, Variables, TypeTests),
    undecided(Conditions, Open),
    (   current_module(propdsl_rules)           % Only a program that can add rules pays for asking.
    ->  Rules = [\+ propdsl_rule_base:is_overridden]
    ;   Rules = []
    ),
    append([TypeTests, Rules, Open], Tests).

integer_test(X, integer(X)).

undecided([], []).
undecided([Condition|Conditions], Open) :-
    (   ground(Condition)
    ->  call(Condition),
        Open = Others
    ;   Open = [Condition|Others]
    ),
    undecided(Conditions, Others).
