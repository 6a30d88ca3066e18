:- module(propdsl_idx_loops,
          [ loop/7,                     % +Lane, +Loop, +Set, +While, +Body, -Setup, -Statement
            span/3                      % +Set, -Low, -High
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../syntax/ast', [substitute/4]).
:- use_module(expressions, [bool//3, int//3, reference//3, runtime/3, set//3, stored//4]).
:- use_module(lanes, [is_bounded_loop/2]).
:- use_module(magnitude, [is_index_set/1]).

/** <module> From a set to a C loop through it

A loop counts where it can, steps through a domain in place, and builds its set only
as a last resort.
*/

%!  loop(+Lane, +Loop, +Set, +While, +Body:list, -Setup:list, -Statement) is det.
%
%   After the statements Setup, Statement runs Body for each Loop in Set, for as
%   long as the C expression While holds. It may read Set while it runs.

loop(Lane, Loop, Set, While, Body, Setup, Statement) :-
    phrase(through(Set, Lane, Loop, While, Body, Statement), Setup),
    !.

through(Set, Lane, Loop, While, Body, Statement) -->
    { selection(Set, Loop, Source, Test) },
    {   phrase(bool(Lane, Test, Chosen), Before),
        append(Before, [if(Chosen, Body)], Selected)
    },
    through(Source, Lane, Loop, While, Selected, Statement).
through(Set, Lane, Loop, While, Body, for(Start, Test, Step, Body)) -->
    { is_bounded_loop(Lane, Set), stepped(Set, Low, High, Steps) },
    int(Lane, Loop, Counter),
    int(Lane, Low, First),
    int(Lane, High, Last0),
    stored(ix_int, last, Last0, Last),
    steps(Steps, Lane, Counter, First, Start, Step),
    {   (   is_index_set(Set),
            \+ has_loop(Body)
        ->  Going = While
        ;   runtime(ix_poll, [], Poll),
            both(While, Poll, Going)
        ),
        both(Going, infix(<=, Counter, Last), Test)
    }.
through(Set, Lane, Loop, While, Body, for(blank, Test, do(Step), [Current|Body])) -->
    set(Lane, Set, Elements),
    int(Lane, Loop, Counter),
    {   Cursor = name(cursor, _),
        runtime(ix_first, [Elements], First),
        runtime(ix_advance, [prefix(&, Cursor)], Step),
        both(While, field(Cursor, is_valid), Test),
        Current = declare('const ix_int', Counter, field(Cursor, value))
    },
    [declare(ix_cursor, Cursor, First)].

%   What an explainer does for its goal, it does once.

has_loop(Statements) :-
    member(Statement, Statements),
    (   Statement = for(_, _, _, _)
    ;   Statement = if(Test, Inner),
        Test \= call(ix_is_goal, _),
        has_loop(Inner)
    ).

both(true, Expr, Expr) :- !.
both(A, B, infix(&&, A, B)).

%   selection(+Set, +Loop, -Source, -Test): Set has the elements Loop of Source that pass Test.

selection(filter(Own, Source, Test0), Loop, Source, Test) :-
    substitute(Own, Loop, Test0, Test).
selection(set_op(minus, Source, Excluded), Loop, Source, Test) :-
    is_index_set(Source),
    (   Excluded = enum([Int])
    ->  Test = cmp(\=, Loop, Int)
    ;   Test = not(member(Loop, Excluded))
    ).
selection(set_op(inter, S, T), Loop, Source, member(Loop, Other)) :-
    \+ stepped(set_op(inter, S, T), _, _, _),
    member(Source-Other, [S-T, T-S]),
    is_index_set(Source).

stepped(Set, Low, High, counting) :-
    span(Set, Low, High).
stepped(set_op(inter, S, T), Low, High, in(Var)) :-
    member(Span-dom(Var), [S-T, T-S]),
    is_index_set(Span),
    span(Span, Low, High).

steps(counting, _, Counter, First, declare(ix_int, Counter, First), do(prefix(++, Counter))) -->
    [].
steps(in(Var), Lane, Counter, First, declare(ix_int, Counter, call(ix_from, [Variable, First])),
      assign(Counter, call(ix_next, [Variable, Counter]))) -->
    reference(Lane, Var, Variable).

%!  span(+Set, -Low, -High) is semidet.
%
%   Set is the integers from Low to High.

span(rng(Name), 1, card(rng(Name))).
span(range(Low, High), Low, High).
span(set_op(inter, S, T), op(max, A, C), op(min, B, D)) :-
    span(S, A, B),
    span(T, C, D).
