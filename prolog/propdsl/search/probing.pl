:- module(propdsl_probing,
          [ is_probe/4,                 % +Phases, +Options, -Var, -End
            probe/3                     % ?Var, +End, :Search
          ]).
:- use_module('../store/query', [var_bounds/3]).
:- use_module('../store/store', [post/1]).

/** <module> Labeling one variable of a copy

A search needs all that its variables are connected to, and backtracking undoes that adoption. A
program that tries the variables of a large copy one by one would take quadratic time. Unification
adopts only what it changes, so the first few values of a single variable are tried that way.
*/

:- meta_predicate probe(?, +, 0).

%!  is_probe(+Phases:list, +Options:list, -Var:var, -End:atom) is semidet.
%
%   The search is plain labeling of Var alone, from its `min` or its `max`.

is_probe([phase(Vars, _, Branching)], Options, X, End) :-
    Options == [finite, learning(auto)],
    ( Branching = step(End) -> true ; Branching = enum(End) ),
    ( End == min -> true ; End == max ),
    term_variables(Vars, [X]).

%!  probe(?Var, +End:atom, :Search) is nondet.
%
%   Gives Var its values from End on. Search does that for what is left after the first few, and for
%   an infinite domain.

probe(X, End, Search) :-
    probe(16, X, End, Search).

probe(Left, X, End, Search) :-
    var_bounds(X, Lo, Hi),
    (   nonvar(X)
    ->  true
    ;   Left > 0,
        integer(Lo),
        integer(Hi)
    ->  ( End == min -> Value = Lo ; Value = Hi ),
        (   X = Value
        ;   post(pneq(X, Value)),
            Fewer is Left - 1,
            probe(Fewer, X, End, Search)
        )
    ;   call(Search)
    ).
