:- module(propdsl_evaluation,
          [ evaluation//2,              % @Expression, -Evaluable
            evaluated/2,                % @Expression, -Integer
            is_function/1,              % +Term
            is_total/1,                 % @Expression
            comparison/2                % ?Constraint, ?Comparison
          ]).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2]).
:- autoload(library(prolog_code), [comma_list/2]).
:- use_module('../support/operators').
:- set_prolog_flag(optimise, true).

/** <module> Expressions on integers, by is/2

Where is/2 would raise an error, leave the integers or make a huge number, a
test fails instead, and the expression is left to the propagators.
*/

%!  is_function(+Term) is semidet.
%
%   The functor of Term is that of a built-in function, or of a wrapper.

is_function(Term) :-
    (   ( Term = #(_) ; Term = ?(_) ; total(Term) )
    ->  true
    ;   partial(Term, _, _, _)
    ).

%!  comparison(?Constraint, ?Comparison) is nondet.
%
%   On integers, Comparison decides Constraint.

comparison(X #= Y, X =:= Y).
comparison(X #\= Y, X =\= Y).
comparison(X #< Y, X < Y).
comparison(X #> Y, X > Y).
comparison(X #=< Y, X =< Y).
comparison(X #>= Y, X >= Y).

%!  evaluation(@Expression, -Evaluable)// is semidet.
%
%   If the variables of Expression are integers and the listed goals succeed,
%   is/2 finds its value from Evaluable. Fails on an unknown function.

evaluation(X, X) -->
    { var(X) ; integer(X) },
    !.
evaluation(#(X), X) -->
    !,
    { var(X) -> true ; integer(X) }.
evaluation(?(X), Evaluable) -->
    !,
    evaluation(#(X), Evaluable).
evaluation(Power mod Modulus, powm(B, E, M)) -->
    { nonvar(Power), Power = Base ^ Exponent },
    !,
    operands([Base, Exponent, Modulus], [B, E, M]),
    [B >= 0, E >= 0, M > 0].
evaluation(Expression, Evaluable) -->
    { compound(Expression),
      compound_name_arguments(Expression, Name, Arguments)
    },
    (   { total(Expression) }
    ->  evaluations(Arguments, Evaluables),
        { compound_name_arguments(Evaluable, Name, Evaluables) }
    ;   operands(Arguments, Operands),
        { compound_name_arguments(Application, Name, Operands) },
        partial(Application, Evaluable)
    ).

evaluations([], []) --> [].
evaluations([Argument|Arguments], [Evaluable|Evaluables]) -->
    evaluation(Argument, Evaluable),
    evaluations(Arguments, Evaluables).

% An operand that is tested is computed once.
operands([], []) --> [].
operands([Argument|Arguments], [Operand|Operands]) -->
    evaluation(Argument, Evaluable),
    ( { compound(Evaluable) } -> [Operand is Evaluable] ; { Operand = Evaluable } ),
    operands(Arguments, Operands).

total(_ + _).
total(_ - _).
total(- _).
total(_ * _).
total(abs(_)).
total(sign(_)).
total(min(_, _)).
total(max(_, _)).
total(_ /\ _).
total(_ \/ _).
total(_ xor _).
total(\ _).

partial(X / Y, X // Y) --> [Y =\= 0].
partial(X // Y, X // Y) --> [Y =\= 0].
partial(X div Y, X div Y) --> [Y =\= 0].
partial(X mod Y, X mod Y) --> [Y =\= 0].
partial(X rem Y, X rem Y) --> [Y =\= 0].
partial(X rdiv Y, X // Y) --> [Y =\= 0, X mod Y =:= 0].
partial(X ^ Y, X ^ Y) --> [Y >= 0, Y < 4096].
partial(X << Y, X << Y) --> [Y >= 0, Y < 62].      % Larger counts depend on the word size.
partial(X >> Y, X >> Y) --> [Y >= 0, Y < 62].
partial(msb(X), msb(X)) --> [X > 0].
partial(lsb(X), lsb(X)) --> [X > 0].
partial(popcount(X), popcount(X)) --> [X >= 0].

%!  is_total(@Expression) is semidet.
%
%   Expression has only built-in functions, and is plainly defined for all integers.

is_total(Expression) :-
    evaluation(Expression, _, Conditions, []),
    \+ ( member(Condition, Conditions),
         Condition \= (_ is _),
         \+ ( ground(Condition), call(Condition) )
       ).

%!  evaluated(@Expression, -Integer) is semidet.
%
%   Expression has no variables, and is/2 finds that its value is Integer.

evaluated(Expression, Integer) :-
    (   integer(Expression)
    ->  Integer = Expression
    ;   var(Expression)
    ->  fail
    ;   ( Expression = #(X) ; Expression = ?(X) )
    ->  integer(X),
        Integer = X
    ;   Expression = Power mod Modulus,
        nonvar(Power),
        Power = Base ^ Exponent
    ->  maplist(evaluated, [Base, Exponent, Modulus], [B, E, M]),
        B >= 0, E >= 0, M > 0,
        Integer is powm(B, E, M)
    ;   applied(Expression, Integer)
    ).

% applied/2 has a clause for each function above.
term_expansion(applied_clauses, Clauses) :-
    findall(Clause, applied_clause(Clause), Clauses).

applied_clause(( applied(Expression, Integer) :- Body )) :-
    ( total(Application) ; phrase(partial(Application, _), _) ),
    phrase(evaluation(Application, Evaluable), Goals, [Integer is Evaluable]),
    Application =.. [Name|Operands],
    maplist(operand_goal, Arguments, Operands, OperandGoals),
    Expression =.. [Name|Arguments],
    append(OperandGoals, Goals, All),
    once(comma_list(Body, All)).

operand_goal(Argument, Operand, evaluated(Argument, Operand)).

applied_clauses.
