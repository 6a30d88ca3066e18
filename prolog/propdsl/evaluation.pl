:- module(propdsl_evaluation,
          [ evaluation//2,              % @Expression, -Evaluable
            evaluated/2,                % @Expression, -Integer
            is_function/1               % +Term
          ]).
:- use_module(library(apply), [foldl/5, maplist/2]).

/** <module> Expressions on integers, by is/2

Where is/2 would raise an error, leave the integers or make a huge number, a
test fails instead, and the expression is left to the propagators.
*/

%!  evaluated(@Expression, -Integer) is semidet.
%
%   Integer is the value of Expression, which has no variables.

evaluated(Expression, Integer) :-
    phrase(evaluation(Expression, Evaluable), Tests),
    maplist(call, Tests),
    Integer is Evaluable.

%!  is_function(+Term) is semidet.
%
%   The functor of Term is that of a built-in function, or of a wrapper.

is_function(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, Arity),
    compound_name_arity(General, Name, Arity),
    phrase(evaluation(General, _), _),
    !.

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
      compound_name_arguments(Expression, Name, Arguments),
      length(Arguments, Arity)
    },
    (   { is_total(Name/Arity) }
    ->  foldl(evaluation, Arguments, Evaluables),
        { compound_name_arguments(Evaluable, Name, Evaluables) }
    ;   operands(Arguments, Operands),
        { compound_name_arguments(Application, Name, Operands) },
        partial(Application, Evaluable)
    ).

% An operand that is tested is computed once.
operands([], []) --> [].
operands([Argument|Arguments], [Operand|Operands]) -->
    evaluation(Argument, Evaluable),
    ( { compound(Evaluable) } -> [Operand is Evaluable] ; { Operand = Evaluable } ),
    operands(Arguments, Operands).

is_total(Function) :-
    memberchk(Function, [ (+)/2, (-)/2, (-)/1, (*)/2, abs/1, sign/1, min/2, max/2,
                          (/\)/2, (\/)/2, (xor)/2, (\)/1
                        ]).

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
