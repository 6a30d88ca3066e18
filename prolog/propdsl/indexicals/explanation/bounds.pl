:- module(propdsl_idx_bounds,
          [ compared//4,                % +Operator, +A, +B, +Facts
            exact//3,                   % +Direction, +Int, +Facts
            product/5                   % +Int, ?Direction, -Factor, -IfPositive, -IfNegative
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../syntax/ast', [binder/4, is_static/1, node/2]).
:- use_module('../analysis/facts', [enter_loop/4, follows/2, signs/4]).
:- use_module('../analysis/finiteness', [is_finite_set/2, reaches/3]).
:- use_module('../analysis/monotonicity', [corner_operands/3]).
:- use_module('../analysis/polarity', [opposite/2]).
:- use_module(reasons, [either//3, fresh_loop/2, moved//3, named//3, operands_moved//3, why//2]).

/** <module> Why an integer is at least, or at most, a bound

A reason need only reach the bound that is asked for, so what an expression has to spare is
handed down to its parts. The direction `up` asks for a lower bound, and `down` for an upper
one. A bound reads no store, and is finite or is written as inf or sup.
*/

%!  compared(+Operator, +A, +B, +Facts)// is det.
%
%   The reason for cmp(Operator, A, B), where Operator is < or =<.

compared(Operator, A, B, Facts) -->
    { memberchk(Operator-Gap, [(<)-1, (=<)-0]) },
    (   { A == inf, is_finite(B) ; B == sup, is_finite(A) }
    ->  []
    ;   { Gap == 0, ( A == sup, Goal = up-B-A ; B == inf, Goal = down-A-B ) }
    ->  { Goal = Direction-Int-End },
        bound(Direction, Int, End, Facts)
    ;   { is_pivot(A, B) }
    ->  pivoted(down, A, Name, Facts, bound(up, B, op(+, Name, Gap), Facts))
    ;   { is_pivot(B, A) }
    ->  pivoted(up, B, Name, Facts, bound(down, A, op(-, Name, Gap), Facts))
    ;   exact(down, A, Facts),
        exact(up, B, Facts)
    ).

%   Of two operands one is explained as it is, and the other gets all that is to spare.

is_pivot(Int, Other) :-
    is_finite(Int),
    (   is_finite(Other)
    ->  weight(Int, Own),
        weight(Other, Others),
        Own =< Others
    ;   true
    ).

weight(Int, Weight) :-
    (   is_static(Int)
    ->  Weight = 0
    ;   node(Int, Node),
        binder(Node, _, _, _)
    ->  Weight = 2
    ;   Weight = 1
    ).

is_finite(Int) :-
    \+ reaches(domains, Int, _).

:- meta_predicate pivoted(+, +, -, +, //, ?, ?).

pivoted(Direction, Int, Name, Facts, Rest) -->
    (   { is_static(Int) }
    ->  { Name = Int },
        Rest
    ;   named(Int, Name, ( bound(Direction, Int, Name, Facts), Rest ))
    ).

%!  exact(+Direction, +Int, +Facts)// is det.
%
%   The reason that Int is in an assignment what it is now, or further in Direction.

exact(Direction, Int, Facts) -->
    pivoted(Direction, Int, _, Facts, []),
    { far_end(Direction, End) },
    (   { reaches(domains, Int, End) }
    ->  either(cmp(=, Int, End), bound(Direction, Int, End, Facts), [])
    ;   []
    ).

far_end(up, sup).
far_end(down, inf).

%   bound(+Direction, +Int, +Bound, +Facts)// is the reason, where Int has reached Bound, that
%   it has in an assignment.

bound(Direction, Int, Bound0, Facts) -->
    { plain(Bound0, Bound) },
    (   { is_static(Int) ; is_end(Bound), \+ reaches(domains, Int, Bound) }
    ->  []
    ;   { restated(Int, Plainer) }
    ->  bound(Direction, Plainer, Bound, Facts)
    ;   reached(Int, Direction, Bound, Facts)
    ->  []
    ;   operands_moved(Direction, Int, Facts)
    ).

is_end(Bound) :-
    memberchk(Bound, [inf, sup]).

plain(op(_, Int, 0), Int) :- !.
plain(op(_, End, _), End) :- is_end(End), !.
plain(neg(inf), sup) :- !.
plain(neg(sup), inf) :- !.
plain(neg(neg(Int)), Int) :- !.
plain(Int, Int).

restated(op(-, A, B), op(+, A, neg(B))).
restated(card(filter(Loop, Set, Test)), fold(sum, Loop, Set, b2i(Test))).
restated(Extremum, fold(Operator, Loop, Set, Loop)) :-
    memberchk(Extremum-Operator, [least(Set)-min, greatest(Set)-max]),
    is_finite_set(domains, Set),
    fresh_loop(member, Loop).

reached(Accessor, Direction, Bound, Facts) -->
    {   memberchk(Accessor-Direction, [value(Var)-_, min(Var)-up, max(Var)-down])
    ;   memberchk(Accessor, [min(Var), max(Var)]),
        follows(Facts, ground(Var))
    },
    moved(fixed, Var, Facts),
    { memberchk(Direction-Set, [up-range(Bound, sup), down-range(inf, Bound)]) },
    [because(Var, Set)].
reached(b2i(Bool), up, Bound, Facts) -->
    either(cmp(<, 0, Bound), why(Bool, Facts), []).
reached(b2i(Bool), down, Bound, Facts) -->
    either(cmp(<, Bound, 1), why(not(Bool), Facts), []).
reached(neg(Int), Direction, Bound, Facts) -->
    { opposite(Direction, Opposite) },
    bound(Opposite, Int, neg(Bound), Facts).
reached(op(+, A, B), Direction, Bound, Facts) -->
    { member(Pivot-Other, [A-B, B-A]), is_pivot(Pivot, Other) },
    pivoted(Direction, Pivot, Name, Facts, bound(Direction, Other, op(-, Bound, Name), Facts)).
reached(Int, Direction, Bound, Facts) -->
    { is_finite(Int), product(Int, Direction, Factor, IfPositive, IfNegative) },
    { opposite(Direction, Opposite), signs(Facts, Factor, Least, Greatest) },
    {   Least >= 0
    ->  IsPositive = true
    ;   Greatest =< 0
    ->  IsPositive = false
    ;   IsPositive = cmp(=<, 0, Factor)
    },
    either(IsPositive,
           scaled(Direction, Factor, Direction-IfPositive, Bound, Facts),
           scaled(Direction, Factor, Opposite-IfNegative, Bound, Facts)).
reached(op(/, Int, Divisor), Direction, Bound, Facts) -->
    { is_static(Divisor), is_finite(Divisor), is_finite(Int), signs(Facts, Divisor, 1, _) },
    { dividend_bound(Direction, Bound, Divisor, Least) },
    named(Least, Name, bound(Direction, Int, Name, Facts)).
reached(Int, Direction, _, Facts) -->
    { corner_operands(Int, Direction-Facts, Operands) },
    foldl(corner_moved(Facts), Operands).
reached(op(Extreme, A, B), Direction, Bound, Facts) -->
    { quantifier(Extreme, Direction, Kind) },
    { within(Direction, A, Bound, OfA), within(Direction, B, Bound, OfB) },
    ( { Kind == all } -> why(and(OfA, OfB), Facts) ; why(or(OfA, OfB), Facts) ).
reached(fold(Extreme, Loop, Set, Term), Direction, Bound, Facts) -->
    { quantifier(Extreme, Direction, Kind) },
    named(Bound, Name, quantified(Kind, Loop, Set, Direction-Term, Name, Facts)).
reached(fold(sum, Loop, Set, Term), Direction, Bound, Facts0) -->
    {   is_static(Set),
        is_finite(Term),
        enter_loop(Loop, Set, Facts0, Facts),
        within(Direction, fold(sum, Loop, Set, Term), Bound, Total),
        loosest(Term, Direction, Loosest),
        fresh_loop(share, Share),
        phrase(bound(Direction, Term, Share, Facts), Steps)
    },
    [spread(Loop, Set, shares(Total, forall(Share, enum([share(Term, Loosest)]), Steps)))].

quantifier(min, up, all).
quantifier(min, down, some).
quantifier(max, up, some).
quantifier(max, down, all).

quantified(Kind, Loop, Set, Direction-Term, Bound, Facts) -->
    { within(Direction, Term, Bound, Each), Bool =.. [Kind, Loop, Set, Each] },
    why(Bool, Facts).

within(up, Int, Bound, cmp(=<, Bound, Int)).
within(down, Int, Bound, cmp(=<, Int, Bound)).

corner_moved(Facts, Operand) -->
    (   { memberchk(Operand, [min(Var), max(Var)]) }
    ->  exact(up, min(Var), Facts),
        exact(down, max(Var), Facts)
    ;   moved(fixed, Operand, Facts)
    ).

%!  product(+Int, ?Direction, -Factor, -IfPositive, -IfNegative) is semidet.
%
%   Int is a constant Factor times one integer or the other, as its sign is.

product(op(*, A, B), _, Factor, Int, Int) :-
    member(Factor-Int, [A-B, B-A]),
    is_static(Factor),
    !.
product(op(Extreme, A, B), Direction, Factor, IfPositive, IfNegative) :-
    memberchk(Extreme-Direction-IfPositive-IfNegative,
              [min-up-min(Var)-max(Var), max-down-max(Var)-min(Var)]),
    product(A, none, Factor, First, _),
    product(B, none, Factor, Second, _),
    memberchk(First-Second, [min(Var)-max(Var), max(Var)-min(Var)]).

scaled(Direction, Factor, Own-Int, Bound, Facts) -->
    { loosest(Int, Own, Loosest), within(Direction, op(*, Factor, Loosest), Bound, Suffices) },
    either(Suffices, named(Loosest, Name, bound(Own, Int, Name, Facts)), exact(Own, Int, Facts)).

%   Division truncates, so the dividend has more to spare on the side away from 0.

dividend_bound(up, Bound, Divisor, op(-, op(*, Bound, Divisor), Spare)) :-
    Spare = op(*, op(-, Divisor, 1), b2i(cmp(=<, Bound, 0))).
dividend_bound(down, Bound, Divisor, op(+, op(*, Bound, Divisor), Spare)) :-
    Spare = op(*, op(-, Divisor, 1), b2i(cmp(=<, 0, Bound))).

%   loosest(+Int, +Direction, -Bound): Int has reached Bound, most often for no reason at all.

loosest(Int, Direction, Bound) :-
    (   \+ is_static(Int),
        initially(Int, Direction, Initial)
    ->  Bound = Initial
    ;   Bound = Int
    ).

initially(Accessor, Direction, initial(End)) :-
    memberchk(Accessor, [min(Var), max(Var), value(Var)]),
    memberchk(Direction-End, [up-min(Var), down-max(Var)]).
initially(b2i(_), up, 0).
initially(b2i(_), down, 1).
initially(neg(Int), Direction, neg(Bound)) :-
    opposite(Direction, Opposite),
    loosest(Int, Opposite, Bound).
initially(op(-, A, B), Direction, Bound) :-
    initially(op(+, A, neg(B)), Direction, Bound).
initially(Int, Direction, op(Extreme, op(*, Factor, Low), op(*, Factor, High))) :-
    product(Int, Direction, Factor, Other, _),
    memberchk(Direction-Extreme, [up-min, down-max]),
    loosest(Other, up, Low),
    loosest(Other, down, High).
initially(op(Operator, A, B), Direction, op(Operator, OfA, OfB)) :-
    memberchk(Operator, [+, min, max]),
    loosest(A, Direction, OfA),
    loosest(B, Direction, OfB).
