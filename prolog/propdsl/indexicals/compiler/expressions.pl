:- module(propdsl_idx_expressions,
          [ int//3,                     % +Lane, +Int, -Expr
            bool//3,                    % +Lane, +Bool, -Expr
            set//3,                     % +Lane, +Set, -Expr
            reference//3,               % +Lane, +Ref, -Expr
            parameter_name/2,           % +Name, -CName
            length_name/2,              % +Name, -CName
            operation/5,                % +Lane, +Int, +ExprA, +ExprB, -Expr
            set_function/2,             % ?Operator, ?Function
            stored//4,                  % +Type, +Hint, +Expr, -Simple
            negated/2,                  % +Expr, -Negation
            runtime/3                   % +Function, +Arguments, -Expr
          ]).
:- use_module(library(apply), [foldl/5, maplist/2]).
:- use_module(library(lists), [append/3]).
:- use_module(folds, [bound_value//3, collected//4, folded//3, quantified//3]).
:- use_module(lanes, [is_finite/2, is_plain/2, is_trusted_index/1, is_word/2]).

/** <module> From expressions to C

Each nonterminal gives the statements (c_text.pl) that must run before Expr is
evaluated. The functions that start with `ix_` are those of c/indexicals/, which
each back end provides.
*/

%!  runtime(+Function:atom, +Arguments:list, -Expr) is det.
%
%   Expr calls Function in the running frame.

runtime(Function, Arguments, call(Function, [f|Arguments])).

%!  parameter_name(+Name, -CName) is det.
%!  length_name(+Name, -CName) is det.

parameter_name(Name, name(Name, parameter)).

length_name(Name, name(Hint, length)) :-
    atom_concat(Name, '_length', Hint).

%!  stored(+Type, +Hint, +Expr, -Simple)// is det.
%
%   Simple has the value that Expr has now, and costs nothing to read again.

stored(_, _, Expr, Expr) -->
    { atomic(Expr) ; Expr = name(_, _) },
    !.
stored(Type, Hint, Expr, name(Hint, Key)) -->
    { atom_concat('const ', Type, Constant) },
    [declare(Constant, name(Hint, Key), Expr)].

%!  reference(+Lane, +Ref, -Expr)// is det.

reference(_, arg(Name), Expr) -->
    !,
    { parameter_name(Name, Expr) }.
reference(Lane, elem(Name, Int), index(Array, Index)) -->
    int(Lane, Int, Given),
    {   parameter_name(Name, Array),
        (   is_trusted_index(Int)
        ->  Index = Given
        ;   length_name(Name, Length),
            runtime(ix_index, [Given, Length], Index)
        )
    }.

%!  int(+Lane, +Int, -Expr)// is det.

int(Lane, Integer, Expr) -->
    { integer(Integer) },
    !,
    {   is_word(Lane, Integer)
    ->  Expr = Integer
    ;   literal(Integer, Expr)
    }.
int(Lane, Int, Expr) -->
    integer_node(Int, Lane, Expr),
    !.

literal(Integer, Expr) :-
    Magnitude is abs(Integer),
    runtime(ix_literal, [string(Magnitude)], Positive),
    (   Integer < 0
    ->  Expr = prefix(-, Positive)
    ;   Expr = Positive
    ).

integer_node(inf, _, 'IX_INF') --> [].
integer_node(sup, _, 'IX_SUP') --> [].
integer_node(loop(Name, Number-_), _, name(Name, Number)) --> [].
integer_node(int(Ref), Lane, Expr) --> reference(Lane, Ref, Expr).
integer_node(min(Var), Lane, call(ix_min, [Expr])) --> reference(Lane, Var, Expr).
integer_node(max(Var), Lane, call(ix_max, [Expr])) --> reference(Lane, Var, Expr).
integer_node(value(Var), Lane, call(ix_min, [Expr])) --> reference(Lane, Var, Expr).
integer_node(initial(Bound), Lane, Expr) -->
    { memberchk(Bound-Function, [min(Var)-ix_initial_min, max(Var)-ix_initial_max]) },
    reference(Lane, Var, Variable),
    { runtime(Function, [Variable], Expr) }.
integer_node(card(rng(Name)), _, Expr) --> { length_name(Name, Expr) }.
integer_node(card(dom(Var)), small, call(ix_size, [Expr])) --> reference(small, Var, Expr).
integer_node(card(Set), Lane, Expr) --> on_sets(Lane, ix_card, [Set], Expr).
integer_node(least(Set), Lane, call(ix_least, [Expr])) --> set(Lane, Set, Expr).
integer_node(greatest(Set), Lane, call(ix_greatest, [Expr])) --> set(Lane, Set, Expr).
integer_node(b2i(Bool), Lane, call(ix_b2i, [Expr])) --> bool(Lane, Bool, Expr).
integer_node(neg(Int), Lane, prefix(-, Expr)) --> int(Lane, Int, Expr).
integer_node(op(Operator, A, B), Lane, Expr) -->
    int(Lane, A, OfA),
    int(Lane, B, OfB),
    { operation(Lane, op(Operator, A, B), OfA, OfB, Expr) }.
integer_node(fold(Operator, Loop, Set, Body), Lane, Expr) -->
    folded(Lane, fold(Operator, Loop, Set, Body), Expr).
integer_node(Node, Lane, Expr) -->
    bound_value(Lane, Node, Expr).

%!  operation(+Lane, +Int, +ExprA, +ExprB, -Expr) is det.
%
%   Expr computes Int, an op/3, from its operands: by the machine where that is exact.

operation(Lane, Int, OfA, OfB, Expr) :-
    Int = op(Operator, A, B),
    (   memberchk(Operator-Quick-General, [min-ix_lesser_word-ix_lesser,
                                           max-ix_greater_word-ix_greater])
    ->  (   ( is_word(Lane, A) ; is_word(Lane, B) )
        ->  Expr = call(Quick, [OfA, OfB])
        ;   Expr = call(General, [OfA, OfB])
        )
    ;   is_machine_operation(Operator, A, B),
        maplist(is_plain(Lane), [A, B, Int])
    ->  Expr = infix(Operator, OfA, OfB)
    ;   Operator == (/),
        maplist(is_plain(Lane), [A, B])
    ->  Expr = call(ix_divide_words, [OfA, OfB])
    ;   memberchk(Operator-Function, [(+)-ix_add, (-)-ix_subtract, (*)-ix_multiply,
                                      (/)-ix_divide, mod-ix_mod]),
        runtime(Function, [OfA, OfB], Expr)
    ).

%   C would compute on two literals in int.

is_machine_operation(Operator, A, B) :-
    \+ ( is_literal(A), is_literal(B) ),
    (   Operator == (/)
    ->  integer(B),
        B =\= 0
    ;   Operator \== mod
    ).

is_literal(neg(Int)) :-
    !,
    is_literal(Int).
is_literal(Int) :-
    integer(Int).

%!  bool(+Lane, +Bool, -Expr)// is det.

bool(Lane, Bool, Expr) -->
    test(Bool, Lane, Expr),
    !.

test(true, _, true) --> [].
test(false, _, false) --> [].
test(bool(Ref), Lane, infix('!=', Expr, 0)) --> reference(Lane, Ref, Expr).
test(ground(Var), Lane, call(ix_is_fixed, [Expr])) --> reference(Lane, Var, Expr).
test(not(Bool), Lane, Expr) -->
    bool(Lane, Bool, Positive),
    { negated(Positive, Expr) }.
test(and(A, B), Lane, Expr) --> connective(Lane, &&, A, B, Expr).
test(or(A, B), Lane, Expr) --> connective(Lane, '||', A, B, Expr).
test(iff(A, B), Lane, infix(==, call(ix_b2i, [OfA]), call(ix_b2i, [OfB]))) -->
    bool(Lane, A, OfA),
    bool(Lane, B, OfB).
test(cmp(Operator, A, B), Lane, Expr) -->
    int(Lane, A, OfA),
    int(Lane, B, OfB),
    {   memberchk(Operator-Symbol, [(=)-(==), (\=)-'!=', (<)-(<), (=<)-(<=)]),
        (   ( is_word(Lane, A) ; is_word(Lane, B) )
        ->  Expr = infix(Symbol, OfA, OfB)
        ;   Expr = infix(Symbol, call(ix_compare, [OfA, OfB]), 0)
        )
    }.
test(member(Int, rng(Name)), Lane, call(ix_is_index, [Expr, Length])) -->
    int(Lane, Int, Expr),
    { length_name(Name, Length) }.
test(member(Int, dom(Var)), Lane, call(Function, [Variable, Expr])) -->
    int(Lane, Int, Expr),
    reference(Lane, Var, Variable),
    {   is_plain(Lane, Int)
    ->  Function = ix_contains
    ;   Function = ix_wide_contains
    }.
test(member(Int, Set), Lane, Expr) -->
    int(Lane, Int, Element),
    set(Lane, Set, Elements),
    {   is_finite(Lane, Int)
    ->  Expr = call(ix_set_contains, [Elements, Element])
    ;   Expr = call(ix_is_member, [Element, Elements])
    }.
test(subseteq(rng(A), rng(B)), Lane, Expr) -->
    bool(Lane, cmp(=<, card(rng(A)), card(rng(B))), Expr).
test(subseteq(S, T), Lane, Expr) -->
    on_sets(Lane, ix_is_subset, [S, T], Expr).
test(set_eq(rng(A), rng(B)), Lane, Expr) -->
    bool(Lane, cmp(=, card(rng(A)), card(rng(B))), Expr).
test(set_eq(set_op(inter, dom(X), dom(Y)), enum([])), Lane, prefix(!, Expr)) -->
    reference(Lane, X, OfX),
    reference(Lane, Y, OfY),
    { runtime(ix_overlap, [OfX, OfY], Expr) }.
test(set_eq(set_op(inter, dom(X), range(Low, High)), enum([])), small, prefix(!, Expr)) -->
    { maplist(is_plain(small), [Low, High]) },
    reference(small, X, Variable),
    foldl(int(small), [Low, High], Ends),
    { Expr = call(ix_meets, [Variable|Ends]) }.
test(set_eq(Set, enum([])), Lane, call(ix_is_empty, [Expr])) -->
    set(Lane, Set, Expr).
test(set_eq(S, T), Lane, Expr) -->
    on_sets(Lane, ix_is_same_set, [S, T], Expr).
test(temp(Id, Bool), Lane, Expr) -->
    bound_value(Lane, temp(Id, Bool), Expr).
test(Quantifier, Lane, Expr) -->
    quantified(Lane, Quantifier, Expr).

connective(Lane, Operator, A, B, Expr) -->
    bool(Lane, A, OfA),
    { phrase(bool(Lane, B, OfB), Before) },
    (   { Before == [], ( OfA == OfB ; OfA = infix(Operator, _, Last), Last == OfB ) }
    ->  { Expr = OfA }
    ;   { Before == [] }
    ->  { Expr = infix(Operator, OfA, OfB) }
    ;   {   Expr = name(holds, _),
            ( Operator == && -> Undecided = Expr ; negated(Expr, Undecided) ),
            append(Before, [assign(Expr, OfB)], Second)
        },
        [declare(bool, Expr, OfA), if(Undecided, Second)]
    ).

%!  negated(+Expr, -Negation) is det.

negated(prefix(!, Expr), Expr) :- !.
negated(Expr, prefix(!, Expr)).

%!  set(+Lane, +Set, -Expr)// is det.

set(Lane, Set, Expr) -->
    set_node(Set, Lane, Expr),
    !.

set_node(univ, Lane, Expr) -->
    set(Lane, range(inf, sup), Expr).
set_node(enum([Int]), Lane, Expr) -->
    int(Lane, Int, Element),
    { runtime(ix_singleton, [Element], Expr) }.
set_node(rng(Name), Lane, Expr) -->
    set(Lane, range(1, card(rng(Name))), Expr).
set_node(range(Low, High), Lane, Expr) -->
    int(Lane, Low, From),
    int(Lane, High, To),
    { runtime(ix_interval, [From, To], Expr) }.
set_node(set(Ref), Lane, Expr) -->
    reference(Lane, Ref, Expr).
set_node(dom(Var), Lane, Expr) -->
    reference(Lane, Var, Variable),
    { runtime(ix_domain, [Variable], Expr) }.
set_node(set_neg(Set), Lane, Expr) -->
    on_sets(Lane, ix_set_negated, [Set], Expr).
set_node(set_op(minus, univ, Set), Lane, Expr) -->
    on_sets(Lane, ix_complement, [Set], Expr).
set_node(set_op(Operator, S, T), Lane, Expr) -->
    { set_function(Operator, Function) },
    on_sets(Lane, Function, [S, T], Expr).
set_node(set_fold(Operator, Loop, Set, Body), Lane, Expr) -->
    { Operator \== union },
    folded(Lane, set_fold(Operator, Loop, Set, Body), Expr).
set_node(Node, Lane, Expr) -->
    bound_value(Lane, Node, Expr).
set_node(Set, Lane, Built) -->
    collected(Lane, Set, call(ix_builder_of_set, []), Builder),
    { runtime(ix_built, [Builder], Expr) },
    stored(ix_set, set, Expr, Built).

on_sets(Lane, Function, Sets, Expr) -->
    foldl(set(Lane), Sets, Arguments),
    { runtime(Function, Arguments, Expr) }.

%!  set_function(?Operator, ?Function) is nondet.

set_function(union, ix_union).
set_function(inter, ix_intersection).
set_function(minus, ix_difference).
set_function(+, ix_set_add).
set_function(-, ix_set_subtract).
set_function(*, ix_set_multiply).
set_function(/, ix_set_divide).
set_function(mod, ix_set_mod).
