:- module(propdsl_idx_encoding,
          [ acceptance/3,               % +Instrs, +Longest, -Formula
            satisfaction/3,             % +Bool, +Longest, -Formula
            parameter_term/4,           % +Type, +Name, +Indices, -Term
            length_term/2               % +Name, -Term
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/2, append/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../analysis/finiteness', [always_has_value/1, is_finite_set/2, reaches/3]).
:- use_module(logic, [fresh_variable/1, tidy/2]).

/** <module> What a propagator or checker says of an assignment, as a formula

Every variable is ground, so its accessors all give its value, and a propagator either
fails or changes nothing. An array is a function and a length, a set a predicate, and a
constraint that is an argument a predicate too.

An Int becomes end(IsInf, IsSup, Term), where Term counts if neither formula holds.
The context is at(Longest, Loops): Loops gives each loop variable its term, and Longest
bounds the lengths of arrays, or is `sup`. A loop is unrolled when its set has few
enough candidates, and quantified otherwise. The Int chosen(Name) is any function of the
loops around it.

The predicates here fail on what has no encoding.
*/

%!  acceptance(+Instrs:list, +Longest, -Formula) is semidet.
%
%   Formula holds for the assignments that the guarded Instrs do not fail on.

acceptance(Instrs, Longest, Formula) :-
    foldl(accepted, Instrs, true, Bool),
    satisfaction(Bool, Longest, Formula).

accepted(Instr, Earlier, and(Earlier, Bool)) :-
    instruction(Instr, Bool).

instruction(fail(_), false).
instruction(builtin(_, _, checker(Bool), _), Bool).
instruction(post(Call), query(check, Call)).
instruction(in(Var, Set, _), member(value(Var), Set)).
instruction(once(Test, Body), or(not(Test), Bool)) :-
    foldl(accepted, Body, true, Bool).
instruction(forall(Loop, Set, Body), all(Loop, Set, Bool)) :-
    foldl(accepted, Body, true, Bool).

%!  satisfaction(+Bool, +Longest, -Formula) is semidet.
%
%   Formula holds for the assignments in which Bool does.

satisfaction(Bool, Longest, Formula) :-
    always_has_value(Bool),
    once(bool(Bool, at(Longest, []), Raw)),
    tidy(Raw, Formula).

%!  parameter_term(+Type, +Name, +Indices:list, -Term) is det.
%
%   Term is the value of the parameter Name of base Type. Indices hold the index if it
%   is an array, and then the candidate member if it is a set.

parameter_term(Type, Name, Indices, app(Sort, parameter(Name), Indices)) :-
    memberchk(Type-Sort, [int-int, vint-int, bool-bool, set-bool]).

%!  length_term(+Name, -Term) is det.

length_term(Name, app(int, length(Name), [])).

reference(arg(Name), _, Name, []).
reference(elem(Name, Int), At, Name, [Index]) :-
    int(Int, At, end(_, _, Index)).

stored(Type, Ref, At, Extra, Term) :-
    reference(Ref, At, Name, Index),
    append(Index, Extra, Indices),
    parameter_term(Type, Name, Indices, Term).

                 /*******************************
                 *             LOOPS            *
                 *******************************/

%   over(+Binder, +Set, +At, :Body, -Result): Binder is forall, exists or sum, and
%   call(Body, Member, Part) gives the part of each member of Set.

:- meta_predicate over(+, +, +, 2, -).

over(Binder, Set, At, Body, Result) :-
    (   candidates(Set, At, Candidates)
    ->  unrolled(Candidates, Binder, Set, At, Body, Result)
    ;   fresh_variable(V),
        has(Set, V, At, Inside),
        call(Body, V, Part),
        restricted(Binder, Inside, Part, Restricted),
        Result = bind(Binder, V, Restricted)
    ).

unrolled([], Binder, _, _, _, Unit) :-
    memberchk(Binder-Unit, [forall-true, exists-false, sum-0]).
unrolled([Term|Terms], Binder, Set, At, Body, Result) :-
    has(Set, Term, At, Inside),
    (   Binder == sum
    ->  foldl(and_unequal(Term), Terms, Inside, Counts)
    ;   Counts = Inside
    ),
    call(Body, Term, Part),
    restricted(Binder, Counts, Part, First),
    unrolled(Terms, Binder, Set, At, Body, Rest),
    memberchk(Binder-Result, [forall-and(First, Rest), exists-or(First, Rest), sum-(First + Rest)]).

and_unequal(A, B, Formula, and(Formula, not(A = B))).

restricted(forall, Inside, Part, or(not(Inside), Part)).
restricted(exists, Inside, Part, and(Inside, Part)).
restricted(sum, Inside, Part, ite(Inside, Part, 0)).

inside(Loop, at(Longest, Loops), Term, at(Longest, [Loop-Term|Loops])).

%   round(:Encoder, +Loop, +Node, +At, +Member, -Part) encodes Node in one round of Loop.

:- meta_predicate round(3, +, +, +, +, -).

round(Encoder, Loop, Node, At0, Member, Part) :-
    inside(Loop, At0, Member, At),
    call(Encoder, Node, At, Part).

%   candidates(+Set, +At, -Terms): every member of Set is one of Terms.

candidates(Set, At, [Term]) :-
    singleton(Set, At, Term),
    !.
candidates(enum(Ints), At, Terms) :-
    maplist(int_term(At), Ints, Terms).
candidates(rng(Name), At, Terms) :-
    candidates(range(1, card(rng(Name))), At, Terms).
candidates(range(A, B), At, Terms) :-
    At = at(Longest, _),
    maplist(finite(At), [A, B], [From, To]),
    extent(From, Longest, Low, _),
    extent(To, Longest, _, High),
    High - Low < 16,
    findall(Integer, between(Low, High, Integer), Terms).
candidates(filter(_, Set, _), At, Terms) :-
    candidates(Set, At, Terms).
candidates(set_op(minus, Set, _), At, Terms) :-
    candidates(Set, At, Terms).
candidates(set_op(inter, S, T), At, Terms) :-
    ( candidates(S, At, Terms) -> true ; candidates(T, At, Terms) ).
candidates(set_op(union, S, T), At, Terms) :-
    candidates(S, At, OfS),
    candidates(T, At, OfT),
    append(OfS, OfT, Terms).
candidates(set_fold(union, Loop, Set, Body), At, Terms) :-
    candidates(Set, At, Members),
    maplist(round(candidates, Loop, Body, At), Members, Parts),
    append(Parts, Terms).

extent(Integer, _, Integer, Integer) :-
    integer(Integer).
extent(Term, Longest, 0, Longest) :-
    length_term(_, Term),
    integer(Longest).
extent(A + B, Longest, Low, High) :-
    extent(A, Longest, LowA, HighA),
    extent(B, Longest, LowB, HighB),
    Low is LowA + LowB,
    High is HighA + HighB.
extent(0 - A, Longest, Low, High) :-
    extent(A, Longest, LowA, HighA),
    Low is -HighA,
    High is -LowA.

                 /*******************************
                 *             SETS             *
                 *******************************/

%   singleton(+Set, +At, -Term): Set is {Term}.

singleton(dom(Var), At, Term) :-
    finite(At, value(Var), Term).
singleton(enum([Int]), At, Term) :-
    finite(At, Int, Term).
singleton(range(A, B), At, Term) :-
    maplist(finite(At), [A, B], [Term, Term]).
singleton(set_neg(Set), At, 0 - Term) :-
    singleton(Set, At, Term).
singleton(set_op(Operator, S, T), At, Term) :-
    memberchk(Operator, [+, -, *]),
    singleton(S, At, A),
    singleton(T, At, B),
    arithmetic(Operator, A, B, Term).
singleton(set_fold(sum, Loop, Set, Body), At, Term) :-
    over(sum, Set, At, round(singleton, Loop, Body, At), Term).

%   has(+Set, +Term, +At, -Formula)

has(Set, Term, At, Formula) :-
    (   singleton(Set, At, Only)
    ->  Formula = (Term = Only)
    ;   membership(Set, Term, At, Formula)
    ->  true
    ).

membership(univ, _, _, true).
membership(set(Ref), Term, At, Formula) :-
    stored(set, Ref, At, [Term], Formula).
membership(enum(Ints), Term, At, Formula) :-
    foldl(or_equal(Term, At), Ints, false, Formula).
membership(rng(Name), Term, _, and(1 =< Term, Term =< Length)) :-
    length_term(Name, Length).
membership(range(A, B), Term, At, and(Above, Below)) :-
    int(A, At, Low),
    int(B, At, High),
    comparison(=<, Low, end(false, false, Term), Above),
    comparison(=<, end(false, false, Term), High, Below).
membership(set_neg(Set), Term, At, Formula) :-
    has(Set, 0 - Term, At, Formula).
membership(filter(Loop, Set, Test), Term, At, and(Inside, Passes)) :-
    has(Set, Term, At, Inside),
    round(bool, Loop, Test, At, Term, Passes).
membership(set_fold(Operator, Loop, Set, Body), Term, At, Formula) :-
    memberchk(Operator-Binder, [union-exists, inter-forall]),
    over(Binder, Set, At, round(contains(Term), Loop, Body, At), Formula).
membership(set_fold(sum, Loop, Set, range(A, B)), Term, At, and(NoneEmpty, Formula)) :-
    \+ reaches(arguments, A, _),
    \+ reaches(arguments, B, _),
    bool(all(Loop, Set, cmp(=<, A, B)), At, NoneEmpty),
    has(range(fold(sum, Loop, Set, A), fold(sum, Loop, Set, B)), Term, At, Formula).
membership(set_op(Operator, S, T), Term, At, Formula) :-
    (   memberchk(Operator-Formula,
                  [union-or(InS, InT), inter-and(InS, InT), minus-and(InS, not(InT))])
    ->  has(S, Term, At, InS),
        has(T, Term, At, InT)
    ;   Operator == (+), \+ candidates(T, At, _)
    ->  over(exists, S, At, left_operand(+, T, Term, At), Formula)
    ;   Operator == (-), \+ candidates(T, At, _)
    ->  has(set_op(+, S, set_neg(T)), Term, At, Formula)
    ;   over(exists, T, At, left_operand(Operator, S, Term, At), Formula)
    ).

contains(Term, Set, At, Formula) :-
    has(Set, Term, At, Formula).

or_equal(Term, At, Int, Formula, or(Formula, Equal)) :-
    int(Int, At, End),
    comparison(=, end(false, false, Term), End, Equal).

%   Formula says that some member of Set, with Right, gives Result.

left_operand(+, Set, Result, At, Right, Formula) :-
    !,
    has(Set, Result - Right, At, Formula).
left_operand(-, Set, Result, At, Right, Formula) :-
    !,
    has(Set, Result + Right, At, Formula).
left_operand(Operator, Set, Result, At, Right, Formula) :-
    over(exists, Set, At, gives(Operator, Right, Result), Formula).

gives(Operator, Right, Result, Left, and(Defined, Result = Term)) :-
    arithmetic(Operator, Left, Right, Term),
    (   Operator == (*)
    ->  Defined = true
    ;   Defined = not(Right = 0)
    ).

                 /*******************************
                 *           INTEGERS           *
                 *******************************/

int(Int, At, end(IsInf, IsSup, Term)) :-
    (   integer(Int)
    ->  Raw = end(false, false, Int)
    ;   end(Int, At, Raw)
    ->  true
    ),
    tidy(Raw, end(IsInf, IsSup, Term)).

finite(At, Int, Term) :-
    int(Int, At, End),
    End = end(false, false, Term).

int_term(At, Int, Term) :-
    int(Int, At, end(_, _, Term)).

end(inf, _, end(true, false, 0)).
end(sup, _, end(false, true, 0)).
end(loop(Name, Number), at(_, Loops), end(false, false, Term)) :-
    memberchk(loop(Name, Number)-Term, Loops).
end(int(Ref), At, end(false, false, Term)) :-
    stored(int, Ref, At, [], Term).
end(chosen(Name), at(_, Loops), end(false, false, app(int, chosen(Name), Terms))) :-
    pairs_values(Loops, Terms).
end(Accessor, At, End) :-
    memberchk(Accessor, [min(Var), max(Var), val(Var), value(Var)]),
    (   Var = const(Int)
    ->  int(Int, At, End)
    ;   end(int(Var), At, End)
    ).
end(b2i(Bool), At, end(false, false, ite(Formula, 1, 0))) :-
    bool(Bool, At, Formula).
end(neg(A), At, end(IsSup, IsInf, 0 - Term)) :-
    int(A, At, end(IsInf, IsSup, Term)).
end(op(-, A, B), At, End) :-
    end(op(+, A, neg(B)), At, End).
end(op(Operator, A, B), At, End) :-
    Operator \== (-),
    int(A, At, Left),
    int(B, At, Right),
    operation(Operator, Left, Right, End).
end(card(rng(Name)), _, end(false, false, Length)) :-
    length_term(Name, Length).
end(card(Set), At, End) :-
    is_finite_set(arguments, Set),
    end(fold(sum, loop(member, 0), Set, 1), At, End).
end(least(Set), At, End) :-
    is_finite_set(arguments, Set),
    end(fold(min, loop(member, 0), Set, loop(member, 0)), At, End).
end(greatest(Set), At, End) :-
    is_finite_set(arguments, Set),
    end(fold(max, loop(member, 0), Set, loop(member, 0)), At, End).
end(fold(max, Loop, Set, Body), At, End) :-
    end(neg(fold(min, Loop, Set, neg(Body))), At, End).
end(fold(min, Loop, Set, Body), At, end(IsInf, IsSup, Least)) :-
    over(exists, Set, At, round(part(1), Loop, Body, At), IsInf),
    over(forall, Set, At, round(part(2), Loop, Body, At), IsSup),
    fresh_variable(V),
    has(Set, V, At, Inside),
    round(int, Loop, Body, At, V, end(_, Skipped, Term)),
    Least = bind(least, V, where(and(Inside, not(Skipped)), Term)).
end(fold(sum, Loop, Set, Body), At, end(IsInf, IsSup, Sum)) :-
    over(exists, Set, At, round(part(1), Loop, Body, At), IsInf),
    over(exists, Set, At, round(part(2), Loop, Body, At), IsSup),
    over(sum, Set, At, round(part(3), Loop, Body, At), Sum).

part(Position, Int, At, Part) :-
    int(Int, At, End),
    arg(Position, End, Part).

operation(+, end(InfA, SupA, A), end(InfB, SupB, B), end(or(InfA, InfB), or(SupA, SupB), A + B)).
operation(min, Left, Right, End) :-
    choice(Left, Right, Left, Right, End).
operation(max, Left, Right, End) :-
    choice(Left, Right, Right, Left, End).
operation(mod, end(false, false, A), end(false, false, B), end(false, false, modulo(A, B))).
operation(Operator, Left, Right, end(and(Infinite, Negative), and(Infinite, Positive), Term)) :-
    Left = end(InfA, SupA, A),
    Right = end(InfB, SupB, B),
    (   Operator == (*)
    ->  Term = ite(Infinite, 0, A * B)
    ;   Operator == (/),
        InfB-SupB == false-false,
        Term = quot(A, B)
    ),
    Infinite = or(or(InfA, SupA), or(InfB, SupB)),
    maplist(sides, [Left, Right], [BelowA-AboveA, BelowB-AboveB]),
    Negative = or(and(BelowA, AboveB), and(AboveA, BelowB)),
    Positive = or(and(BelowA, BelowB), and(AboveA, AboveB)).

sides(End, Below-Above) :-
    Zero = end(false, false, 0),
    comparison(<, End, Zero, Below),
    comparison(<, Zero, End, Above).

%   End is Then if Left is at most Right, and Else otherwise.

choice(Left, Right, end(InfA, SupA, A), end(InfB, SupB, B), end(IsInf, IsSup, ite(If, A, B))) :-
    comparison(=<, Left, Right, If),
    IsInf = or(and(If, InfA), and(not(If), InfB)),
    IsSup = or(and(If, SupA), and(not(If), SupB)).

arithmetic(+, A, B, A + B).
arithmetic(-, A, B, A - B).
arithmetic(*, A, B, A * B).
arithmetic(/, A, B, quot(A, B)).
arithmetic(mod, A, B, modulo(A, B)).

                 /*******************************
                 *           BOOLEANS           *
                 *******************************/

comparison(=<, end(InfA, SupA, A), end(InfB, SupB, B),
           or(or(InfA, SupB), and(and(not(SupA), not(InfB)), A =< B))).
comparison(<, Left, Right, not(AtLeast)) :-
    comparison(=<, Right, Left, AtLeast).
comparison(=, Left, Right, and(AtLeast, AtMost)) :-
    comparison(=<, Right, Left, AtLeast),
    comparison(=<, Left, Right, AtMost).
comparison(\=, Left, Right, not(Equal)) :-
    comparison(=, Left, Right, Equal).

bool(true, _, true).
bool(false, _, false).
bool(ground(_), _, true).
bool(bool(Ref), At, Formula) :-
    stored(bool, Ref, At, [], Formula).
bool(not(A), At, not(Formula)) :-
    bool(A, At, Formula).
bool(and(A, B), At, and(Left, Right)) :-
    bool(A, At, Left),
    bool(B, At, Right).
bool(or(A, B), At, or(Left, Right)) :-
    bool(A, At, Left),
    bool(B, At, Right).
bool(iff(A, B), At, and(or(not(Left), Right), or(Left, not(Right)))) :-
    bool(A, At, Left),
    bool(B, At, Right).
bool(cmp(Operator, A, B), At, Formula) :-
    int(A, At, Left),
    int(B, At, Right),
    comparison(Operator, Left, Right, Formula).
bool(member(Int, Set), At, and(not(or(IsInf, IsSup)), Inside)) :-
    int(Int, At, end(IsInf, IsSup, Term)),
    has(Set, Term, At, Inside).
bool(subseteq(S, T), At, Formula) :-
    (   S-T = rng(_)-rng(_)
    ->  bool(cmp(=<, card(S), card(T)), At, Formula)
    ;   over(forall, S, At, is_in(T, At), Formula)
    ).
bool(set_eq(S, T), At, Formula) :-
    bool(and(subseteq(S, T), subseteq(T, S)), At, Formula).
bool(all(Loop, Set, Body), At, Formula) :-
    over(forall, Set, At, round(bool, Loop, Body, At), Formula).
bool(some(Loop, Set, Body), At, Formula) :-
    over(exists, Set, At, round(bool, Loop, Body, At), Formula).
bool(query(_, unknown(Ref, Arguments)), At, app(bool, constraint(Name, Shape), Terms)) :-
    reference(Ref, At, Name, Index),
    foldl(argument(At), Arguments, Shape, Terms, Index).

is_in(Set, At, Term, Formula) :-
    has(Set, Term, At, Formula).

%   A scalar is an operand of the predicate; an array or a set parameter is part of its name.

argument(At, Type-Node, Shape) -->
    (   { memberchk(Type-Int, [vint-value(Node), int-Node, bool-b2i(Node)]) }
    ->  { finite(At, Int, Term),
          Shape = Type
        },
        [Term]
    ;   { memberchk(Node, [array(_), set(arg(_))]),
          Shape = Node
        }
    ).
