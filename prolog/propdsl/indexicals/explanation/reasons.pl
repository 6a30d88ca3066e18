:- module(propdsl_idx_reasons,
          [ why//2,                     % +Bool, +Facts
            moved//3,                   % +Direction, +Node, +Facts
            operands_moved//3,          % +Direction, +Node, +Facts
            either//3,                  % +Bool, :Then, :Else
            named//3,                   % +Int, -Name, :Steps
            fresh_loop/2                % +Hint, -Loop
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../syntax/ast', [binder/4, is_static/1, is_test/1, substitute/4]).
:- use_module('../analysis/facts', [assume/3, enter_loop/4, follows/2, negation/2]).
:- use_module('../analysis/finiteness', [is_constant/1, may_be_infinite/1]).
:- use_module('../analysis/guarantees', [is_short/1]).
:- use_module('../analysis/polarity', [is_safe/2, operand_contexts/4]).
:- use_module('../analysis/simplify', [simplify/2]).
:- use_module(bounds, [compared//4, exact//3]).
:- use_module(exclusion, [excludes/4, includes/4]).

/** <module> Why a test holds, and why a set is as it is

The nonterminals give the steps of a reason (derivation.pl), for a place where Facts hold.
They throw no_reason(Cause) on what may turn the other way as the store shrinks. Where no
sharper rule applies, each operand is explained in the direction of polarity.pl.
*/

:- meta_predicate either(+, //, //, ?, ?), named(+, -, //, ?, ?), each(+, +, //, ?, ?).

%!  why(+Bool, +Facts)// is det.
%
%   The reason, in a store where Bool holds, that it does in an assignment.

why(Bool, Facts) -->
    (   { is_static(Bool) }
    ->  []
    ;   { restated(Bool, Plainer) }
    ->  why(Plainer, Facts)
    ;   reason(Bool, Facts)
    ->  []
    ;   { Bool = not(Test) }
    ->  operands_moved(down, Test, Facts)
    ;   operands_moved(up, Bool, Facts)
    ).

restated(not(Bool), Negation) :-
    negation(Bool, Negation),
    Negation \== not(Bool).
restated(iff(A, B), or(and(A, B), and(not(A), not(B)))).
restated(not(iff(A, B)), iff(A, not(B))).
restated(set_eq(enum([]), Set), set_eq(Set, enum([]))).
restated(set_eq(filter(Loop, Set, Test), enum([])), all(Loop, Set, not(Test))).
restated(cmp(\=, A, B), not(member(Value, enum([Other])))) :-
    member(Value-Other, [A-B, B-A]),
    Value = value(_),
    is_static(Other).
restated(cmp(\=, A, B), or(cmp(<, A, B), cmp(<, B, A))).
restated(cmp(=, A, B), and(cmp(=<, A, B), cmp(=<, B, A))).
restated(member(Int, filter(Loop, Set, Test0)), and(member(Int, Set), Test)) :-
    is_constant(Int),
    substitute(Loop, Int, Test0, Test).
restated(member(Int, Set), Bool) :-
    is_constant(Int),
    includes(Set, Int, Int, Bool),
    Bool \= subseteq(_, _).
restated(not(member(Int, Set)), Bool) :-
    is_constant(Int),
    excludes(Set, Int, Int, Bool).
restated(all(Loop, filter(Own, Set, Test0), Bool), all(Loop, Set, or(not(Test), Bool))) :-
    \+ is_static(filter(Own, Set, Test0)),
    substitute(Own, Loop, Test0, Test).
restated(all(Loop, set_op(inter, S, T), Bool), all(Loop, Set, or(not(member(Loop, Open)), Bool))) :-
    member(Set-Open, [S-T, T-S]),
    is_static(Set),
    is_short(Set),
    \+ is_static(Open).

%   In an assignment every variable is ground.

reason(ground(_), _) -->
    [].
reason(and(A, B), Facts0) -->
    why(A, Facts0),
    { assume(A, Facts0, Facts) },
    why(B, Facts).
reason(or(A, B), Facts0) -->
    (   { is_static(B), is_safe(B, Facts0) }
    ->  either(B, [], why(A, Facts0))
    ;   { assume(not(A), Facts0, Facts) },
        either(A, why(A, Facts0), why(B, Facts))
    ).
reason(cmp(Operator, A, B), Facts) -->
    compared(Operator, A, B, Facts).
reason(all(Loop, Set, Bool), Facts0) -->
    (   { Set = set_op(inter, S, T), member(dom(Var)-Static, [S-T, T-S]), is_static(Static) }
    ->  because(Var, set_op(minus, univ, set_op(minus, Static, dom(Var))), Facts0)
    ;   moved(down, Set, Facts0)
    ),
    { enter_loop(Loop, Set, Facts0, Facts) },
    each(Loop, Set, why(Bool, Facts)).
reason(some(Loop, Set, Bool), Facts0) -->
    {   enter_loop(Loop, Set, Facts0, Facts),
        phrase(( why(member(Loop, Set), Facts0), why(Bool, Facts) ), Steps)
    },
    [witness(Loop, Set, first(Bool, Steps))].
reason(member(value(Var), Set), Facts) -->
    { is_static(Set) },
    because(Var, Set, Facts).
reason(not(member(value(Var), Set)), Facts) -->
    { is_static(Set) },
    because(Var, set_op(minus, univ, Set), Facts).
reason(Bool, Facts) -->
    {   memberchk(Bool-Instance, [ member(Int, Set)-member(Name, Set),
                                   not(member(Int, Set))-not(member(Name, Set))
                                 ]),
        \+ is_static(Int),
        \+ may_be_infinite(Int)
    },
    moved(fixed, Int, Facts),
    named(Int, Name, why(Instance, Facts)).
reason(subseteq(dom(Var), Set), Facts) -->
    moved(up, Set, Facts),
    because(Var, Set, Facts).
reason(set_eq(set_op(inter, dom(X), dom(Y)), enum([])), Facts) -->
    { Below = cmp(<, max(X), min(Y)), Above = cmp(<, max(Y), min(X)) },
    either(Below, why(Below, Facts),
           either(Above, why(Above, Facts),
                  either(cmp(=<, card(dom(X)), card(dom(Y))),
                         kept_out(dom(X), Y, Facts),
                         kept_out(dom(Y), X, Facts)))).
reason(set_eq(set_op(inter, S, T), enum([])), Facts) -->
    { member(Set-dom(Var), [S-T, T-S]) },
    kept_out(Set, Var, Facts).

kept_out(Set, Var, Facts) -->
    moved(down, Set, Facts),
    because(Var, set_op(minus, univ, Set), Facts).

because(Var, Set, Facts) -->
    moved(fixed, Var, Facts),
    [because(Var, Set)].

%!  moved(+Direction, +Node, +Facts)// is det.
%
%   The reason that Node, of any type, is in an assignment what it is now or further in
%   Direction.

moved(Direction, Node, Facts) -->
    (   { is_static(Node) }
    ->  []
    ;   { Node = dom(Var) }
    ->  { ( Direction == down -> true ; must_be_ground(Node, Direction, Facts) ) },
        because(Var, Node, Facts)
    ;   { Node = value(Var) ; Node = min(Var) ; Node = max(Var) },
        { Direction == fixed }
    ->  { ( Node = value(_) -> true ; must_be_ground(Node, Direction, Facts) ) },
        because(Var, enum([Node]), Facts)
    ;   { is_bool(Node) }
    ->  truth_moved(Direction, Node, Facts)
    ;   { Direction \== fixed, is_int(Node) }
    ->  exact(Direction, Node, Facts)
    ;   operands_moved(Direction, Node, Facts)
    ).

truth_moved(up, Bool, Facts) -->
    either(Bool, why(Bool, Facts), []).
truth_moved(down, Bool, Facts) -->
    either(Bool, [], why(not(Bool), Facts)).
truth_moved(fixed, Bool, Facts) -->
    (   { follows(Facts, Bool) }
    ->  []
    ;   either(Bool, why(Bool, Facts), why(not(Bool), Facts))
    ).

must_be_ground(Accessor, Direction, Facts) :-
    arg(1, Accessor, Var),
    (   follows(Facts, ground(Var))
    ->  true
    ;   throw(no_reason(against(Accessor, Direction)))
    ).

is_bool(Node) :-
    (   is_test(Node)
    ->  true
    ;   memberchk(Node, [not(_), and(_, _), or(_, _), iff(_, _)])
    ).

is_int(Node) :-
    functor(Node, Name, _),
    memberchk(Name, [min, max, value, card, least, greatest, b2i, neg, op, fold]).

%!  operands_moved(+Direction, +Node, +Facts)// is det.
%
%   As moved//3, by the operands of Node alone.

operands_moved(Direction, Node, Facts) -->
    (   { Node = query(_, _) }
    ->  { throw(no_reason(argument)) }
    ;   { memberchk(Node, [ground(Var), min(Var), max(Var)]) }
    ->  { must_be_ground(Node, Direction, Facts) },
        because(Var, dom(Var), Facts)
    ;   { operand_contexts(Node, Direction, Facts, Contexts) },
        operands_in(Node, Contexts)
    ).

operands_in(Node, Contexts) -->
    (   { binder(Node, Loop, Set, Body) }
    ->  { once(append(_, [OfSet, OfBody], Contexts)) },
        operand_moved(Set, OfSet),
        each(Loop, Set, operand_moved(Body, OfBody))
    ;   { compound_name_arguments(Node, _, Operands) },
        foldl(operand_moved, Operands, Contexts)
    ).

operand_moved(Node, Direction-Facts) -->
    moved(Direction, Node, Facts).

%!  either(+Bool, :Then, :Else)// is det.

either(Bool0, Then, Else) -->
    { ( is_static(Bool0) -> simplify(Bool0, Bool) ; Bool = Bool0 ) },
    (   { Bool == true }
    ->  Then
    ;   { Bool == false }
    ->  Else
    ;   { phrase(Then, IfTrue), phrase(Else, IfFalse) },
        ( { IfTrue-IfFalse == []-[] } -> [] ; [either(Bool, IfTrue, IfFalse)] )
    ).

each(Loop, Set, Body) -->
    { phrase(Body, Steps) },
    ( { Steps == [] } -> [] ; [forall(Loop, Set, Steps)] ).

%!  named(+Int, -Name, :Steps)// is det.
%
%   In Steps, Name stands for the present value of Int, and reads no store. They are left
%   out while Int is infinite, unless it is written so.

named(Int, Name, Steps) -->
    (   { atomic(Int) ; Int = loop(_, _) ; Int = int(arg(_)) }
    ->  { Name = Int },
        Steps
    ;   { fresh_loop(bound, Name) },
        each(Name, enum([Int]), Steps)
    ).

%!  fresh_loop(+Hint:atom, -Loop) is det.

fresh_loop(Hint, loop(Hint, Number)) :-
    flag(propdsl_idx_reason_loop, Count, Count + 1),
    Number is -1 - Count.
