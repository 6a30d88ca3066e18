:- module(test_operations,
          [ operation/2,                % ?Primitive, ?Constraint
            function/3,                 % ?Primitive, ?Expression, ?Result
            random_instance/3,          % +Shape, +Primitive, -Domains
            ranges_values/2             % +Ranges, -Values
          ]).
:- use_module(library(propdsl), [op(_, _, _)]).
:- use_module(library(apply), [foldl/4, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2]).
:- use_module('../support/enumeration', [value/2]).

/** <module> The non-linear primitives: their meanings, and random domains for them

Domains are drawn around one assignment, which is a solution more often than not.
*/

%!  function(?Primitive, ?Expression, ?Result) is nondet.
%
%   Primitive says that Result is the value of Expression.

function(ptimes(X, Y, Z), X * Y, Z).
function(psquare(X, Z), X * X, Z).
function(pexp(X, Y, Z), X ^ Y, Z).
function(ptzdiv(X, Y, Z), X // Y, Z).
function(pdiv(X, Y, Z), X div Y, Z).
function(prdiv(X, Y, Z), X rdiv Y, Z).
function(pmod(X, Y, Z), X mod Y, Z).
function(prem(X, Y, Z), X rem Y, Z).
function(pabs(X, Z), abs(X), Z).
function(psign(X, Z), sign(X), Z).
function(pmin(X, Y, Z), min(X, Y), Z).
function(pmax(X, Y, Z), max(X, Y), Z).
function(pshift_left(X, Y, Z), X << Y, Z).
function(pshift_right(X, Y, Z), X >> Y, Z).
function(pand(X, Y, Z), X /\ Y, Z).
function(por(X, Y, Z), X \/ Y, Z).
function(pxor(X, Y, Z), X xor Y, Z).
function(pmsb(X, Z), msb(X), Z).
function(plsb(X, Z), lsb(X), Z).
function(ppopcount(X, Z), popcount(X), Z).
function(absdiff_eq(X, Y, Z), abs(X - Y), Z).

%!  operation(?Primitive, ?Constraint) is nondet.
%
%   Primitive, whose last argument stands against an expression, means Constraint.

operation(Primitive, Expression #= Result) :-
    function(Primitive, Expression, Result).
operation(absdiff_neq(X, Y, Z), abs(X - Y) #\= Z).
operation(absdiff_geq(X, Y, Z), abs(X - Y) #>= Z).

%!  random_instance(+Shape, +Primitive, -Domains:list) is det.
%
%   May unify arguments of Primitive with each other. Domains has a term
%   domain(Var, Ranges, Witness) for each variable, and Witness is in Ranges.
%   Shape is `few` (up to 8 values), `many` (up to 90) or `vast`.

random_instance(Shape, Primitive, Domains) :-
    Primitive =.. [_|Arguments],
    maybe_repeat(Arguments),
    operation(Primitive, Constraint),
    Constraint =.. [_, Expression, Result],
    term_variables(Expression, Operands),
    maplist(operand_witness(Expression), Operands, Values),
    copy_term(Operands-Expression, Values-Ground),
    maplist(domain_around(Shape, Expression), Operands, Values, OperandDomains),
    (   member(Operand, Operands),
        Operand == Result
    ->  Domains = OperandDomains
    ;   ( maybe(0.9), value(Ground, Value) -> true ; random_between(-9, 9, Value) ),
        domain_around(Shape, Expression, Result, Value, Domain),
        append(OperandDomains, [Domain], Domains)
    ),
    !.

maybe_repeat(Arguments) :-
    (   maybe(0.2)
    ->  random_member(X, Arguments),
        random_member(X, Arguments)
    ;   true
    ).

% Exponents and counts stay small, so that every value can be computed.
is_count(Expression, Var) :-
    Expression =.. [Name, _, Count],
    memberchk(Name, [^, <<, >>]),
    Count == Var.

operand_witness(Expression, Var, Value) :-
    (   is_count(Expression, Var)
    ->  random_member(Most, [3, 6, 70]),
        random_between(-3, Most, Value)
    ;   random_member(Scale, [2, 2, 9, 9, 40, 300, 100_000, edge]),
        random_number(Scale, Value)
    ).

random_number(edge, Value) :-
    !,
    random_member(Bits, [31, 32, 61, 62, 63, 64, 100]),
    random_member(Sign, [-1, 1]),
    random_between(-2, 2, Offset),
    Value is Sign * 2 ^ Bits + Offset.
random_number(Most, Value) :-
    Least is -Most,
    random_between(Least, Most, Value).

domain_around(Shape, Expression, Var, Witness, domain(Var, Ranges, Witness)) :-
    (   maybe(0.2)
    ->  Ranges = [Witness-Witness]
    ;   ( Shape == vast, is_count(Expression, Var) -> Fitting = count ; Fitting = Shape ),
        maplist(side(Fitting, Witness), [-1, 1], [Below, Above]),
        foldl(mirrored, Below, Above, Pieces),
        joined(Pieces, Ranges)
    ).

mirrored(Near-Far, Ranges, [Far-Near|Ranges]).

% The two sides meet at the witness.
joined([Lo-Middle, Middle-Hi|Ranges], [Lo-Hi|Ranges]) :- !.
joined([Range|Ranges0], [Range|Ranges]) :- joined(Ranges0, Ranges).

% The ranges from the witness outwards, each with its near end first.
side(Shape, Witness, Sign, Ranges) :-
    step(Shape, Witness, Sign, End),
    (   integer(End),
        maybe(0.3)
    ->  random_member(Gap, [2, 2, 3, 10, 70]),
        Start is End + Sign * Gap,
        step(Shape, Start, Sign, Last),
        Ranges = [Witness-End, Start-Last]
    ;   Ranges = [Witness-End]
    ).

step(Shape, From, Sign, To) :-
    lengths(Shape, Lengths),
    random_member(Most, Lengths),
    (   Most == infinite
    ->  memberchk(Sign-To, [-1-inf, 1-sup])
    ;   random_between(0, Most, Length),
        To is From + Sign * Length
    ).

lengths(few, [1]).
lengths(many, [3, 10, 20]).
lengths(count, [0, 3, 100, infinite]).
lengths(vast, [0, 10, 100, 1000, 10_000_000_000, 1_000_000_000_000_000_000_000, infinite, infinite]).

%!  ranges_values(+Ranges:list(pair), -Values:list(integer)) is det.

ranges_values(Ranges, Values) :-
    findall(Value, ( member(Lo-Hi, Ranges), between(Lo, Hi, Value) ), Values).
