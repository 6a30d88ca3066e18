:- module(propdsl_idx_lanes,
          [ is_word/2,                  % +Lane, +Int
            is_plain/2,                 % +Lane, +Int
            is_finite/2,                % +Lane, +Int
            is_nonempty/1,              % +Set
            is_bounded_loop/2,          % +Lane, +Set
            is_trusted_index/1,         % +Int
            may_abandon/2               % +Lane, +Tree
          ]).
:- use_module('../syntax/ast', [binder/4, is_static/1, node/2]).
:- use_module('../analysis/finiteness', [lacks_value/2, reaches/3]).
:- use_module(magnitude, [is_index/1, is_index_set/1]).

/** <module> What each lane knows about numbers

A propagator is compiled twice. In the lane `small` all domains are finite and no
number leaves a machine word (magnitude.pl). In the lane `wide` nothing is known of
the arguments.
*/

%!  is_word(+Lane, +Int) is semidet.
%
%   Int is small or infinite, so the machine compares it rightly with any number.

is_word(Lane, Int) :-
    (   integer(Int)
    ->  abs(Int) < 1 << 62
    ;   Lane == small
    ->  true
    ;   is_index(Int)
    ).

%!  is_plain(+Lane, +Int) is semidet.
%
%   Int is a finite word, on which the machine can do arithmetic.

is_plain(Lane, Int) :-
    is_word(Lane, Int),
    is_finite(Lane, Int).

%!  is_finite(+Lane, +Int) is semidet.

is_finite(Lane, Int) :-
    finite_in(Lane, Finite),
    \+ reaches(Finite, Int, _).

finite_in(small, domains).
finite_in(wide, nothing).

%!  is_nonempty(+Set) is semidet.
%
%   Set is a range that is seen to hold an integer.

is_nonempty(range(Low, High)) :-
    ordered(Low, High),
    !.

ordered(Int, Int) :-
    is_finite(wide, Int).
ordered(Low, High) :-
    integer(Low),
    integer(High),
    Low =< High.
ordered(min(Var), max(Var)).
ordered(neg(A), neg(B)) :-
    ordered(B, A).
ordered(op(+, A, B), op(+, C, D)) :-
    ordered(A, C),
    ordered(B, D).
ordered(op(-, A, B), op(-, C, D)) :-
    ordered(A, C),
    ordered(D, B).
ordered(fold(sum, Loop, Set, A), fold(sum, Loop, Set, B)) :-
    ordered(A, B).

%!  is_bounded_loop(+Lane, +Set) is semidet.
%
%   A loop through Set is never given up as too long.

is_bounded_loop(_, Set) :-
    is_index_set(Set),
    !.
is_bounded_loop(_, enum(_)) :-
    !.
is_bounded_loop(Lane, filter(_, Set, _)) :-
    !,
    is_bounded_loop(Lane, Set).
is_bounded_loop(Lane, range(Low, High)) :-
    is_static(Low-High),
    is_plain(Lane, Low),
    is_plain(Lane, High).

%!  is_trusted_index(+Int) is semidet.
%
%   The tests before an array is read at Int are enough. Any other index is tested
%   once more, as it may rest on an instruction that was abandoned.

is_trusted_index(Int) :-
    is_static(Int),
    is_index(Int).

%!  may_abandon(+Lane, +Tree) is semidet.
%
%   Some part of Tree may have no value, or take too long to compute.

may_abandon(Lane, Tree) :-
    node(Tree, Node),
    abandons(Node, Lane),
    !.

abandons(Node, Lane) :-
    finite_in(Lane, Finite),
    lacks_value(Finite, Node).
abandons(set_op(Operator, _, _), _) :-
    memberchk(Operator, [*, /, mod]).
abandons(elem(_, Index), _) :-
    \+ is_trusted_index(Index).
abandons(Node, Lane) :-
    binder(Node, _, Set, _),
    \+ is_bounded_loop(Lane, Set).
