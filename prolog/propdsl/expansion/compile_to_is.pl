:- module(propdsl_compile_to_is,
          [ compile_to_is/4,            % @Constraint, @Fresh, +Else, -Goal
            results/2,                  % @Constraint, -Results
            if_all/4,                   % +Tests, +Then, +Else, -Goal
            conjoined/2                 % +Goals, -Conjunction
          ]).
:- use_module(library(apply), [include/3]).
:- use_module('../rules/evaluation', [comparison/2, evaluation//2]).
:- use_module('../rules/formula', [conjunction/3, disjunction/3, equivalence/3]).
:- use_module('../rules/shapes', [is_relation/1]).
:- use_module('../support/operators').

/** <module> Compiling a constraint for the case that it is about integers */

%!  compile_to_is(@Constraint, @Fresh:list, +Else, -Goal) is det.
%
%   Goal does the work of Constraint with Prolog's own arithmetic if its variables are integers,
%   but perhaps its result. Otherwise it calls Else. The variables Fresh are unbound by then.

compile_to_is(Constraint, Fresh, Else, Goal) :-
    (   Fresh == [],
        decision(Constraint, Decision, Conditions, []),
        tests(Constraint, Conditions, Tests)
    ->  if_all(Tests, Decision, Else, Decided)
    ;   Decided = Else
    ),
    (   ( Constraint = (Left #= Right) ; Constraint = (Left #<==> Right) )
    ->  assigned(Constraint, Right, Left, Fresh, Decided, Second),
        assigned(Constraint, Left, Right, Fresh, Second, Goal)
    ;   Goal = Decided
    ).

assigned(Constraint, Result, Source, Fresh, Else, Goal) :-
    (   result_variable(Result, Z),
        ( Fresh == [] -> Tests = [var(Z)|Others] ; Fresh == [Z], Tests = Others ),
        term_variables(Source, Variables),
        term_variables(Source-Z, WithResult),
        WithResult \== Variables,
        assignment(Constraint, Z, Source, Assignment, Conditions, []),
        tests(Source, Conditions, Others)
    ->  if_all(Tests, Assignment, Else, Goal)
    ;   Goal = Else
    ).

%!  results(@Constraint, -Results:list) is det.
%
%   Results are the sides of an equation or equivalence that are variables, bare or wrapped.

results(Constraint, Results) :-
    (   ( Constraint = (Left #= Right) ; Constraint = (Left #<==> Right) )
    ->  include(is_result, [Left, Right], Results)
    ;   Results = []
    ).

is_result(Side) :-
    result_variable(Side, _).

result_variable(Result, Z) :-
    (   var(Result)
    ->  Z = Result
    ;   ( Result = #(Z) -> true ; Result = ?(Z) ),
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
    ->  { Formula =.. [Relation, Left, Right] },
        evaluation(Left, X),
        evaluation(Right, Y),
        { Evaluable =.. [Relation, X, Y], comparison(Evaluable, Goal) }
    ;   { Formula = (X in Domain) }
    ->  { nonvar(Domain), Domain = Low..High, is_operand(X), is_operand(Low), is_operand(High) },
        { Goal = ( Low =< X, X =< High ) }
    ;   { Formula = (#\ P) }
    ->  decision(P, Holds),
        { Goal = (\+ Holds) }
    ;   { combination(Formula, P, Q, First, Second, Goal) },
        decision(P, First),
        decision(Q, Second)
    ).

is_operand(X) :-
    ( var(X) -> true ; integer(X) ).

combination(Formula, P, Q, First, Second, Goal) :-
    (   disjunction(Formula, P, Q)
    ->  Goal = ( First -> true ; Second )
    ;   conjunction(Formula, P, Q)
    ->  Goal = ( First, Second )
    ;   equivalence(Formula, P, Q),
        Goal = (\+ \+ ( ( First -> T = 1 ; T = 0 ), ( Second -> T = 1 ; T = 0 ) ))
    ).

tests(Term, Conditions, Tests) :-
    term_variables(Term, Variables),
    undecided(Conditions, Open),
    integer_tests(Variables, Open, Tests).

integer_tests([], Tests, Tests).
integer_tests([X|Xs], Open, [integer(X)|Tests]) :-
    integer_tests(Xs, Open, Tests).

undecided([], []).
undecided([Condition|Conditions], Open) :-
    (   ground(Condition)
    ->  call(Condition),
        Open = Others
    ;   Open = [Condition|Others]
    ),
    undecided(Conditions, Others).

%!  if_all(+Tests:list, +Then, +Else, -Goal) is det.

if_all(Tests, Then, Else, Goal) :-
    ( conjoined(Tests, Condition) -> Goal = ( Condition -> Then ; Else ) ; Goal = Then ).

%!  conjoined(+Goals:list, -Conjunction) is semidet.

conjoined([Goal|Goals], Conjunction) :-
    ( conjoined(Goals, Later) -> Conjunction = ( Goal, Later ) ; Conjunction = Goal ).
