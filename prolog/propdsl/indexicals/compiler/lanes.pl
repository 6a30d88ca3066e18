:- module(propdsl_idx_lanes,
          [ is_word/2,                  % +Lane, +Int
            is_plain/2,                 % +Lane, +Int
            is_finite/2,                % +Lane, +Int
            is_nonempty/1,              % +Set
            is_bounded_loop/2,          % +Lane, +Set
            is_trusted_index/1,         % +Int
            may_abandon/2               % +Lane, +Tree
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../syntax/ast', [binder/4, is_static/1, node/2]).
:- use_module('../analysis/facts', [signs/4]).
:- use_module('../analysis/polarity', [opposite/2]).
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
    \+ reaches(Lane, Int, _).

%   reaches(+Lane, +Int, ?Way): Int may be sup if Way is `up`, and inf if it is `down`.

reaches(Lane, Int, Way) :-
    member(Way, [up, down]),
    \+ \+ infinite(Int, Lane, Way).

infinite(inf, _, down).
infinite(sup, _, up).
infinite(min(_), wide, down).
infinite(max(_), wide, up).
infinite(temp(_, Int), Lane, Way) :-
    infinite(Int, Lane, Way).
infinite(others(Total, _, _), Lane, Way) :-
    infinite(Total, Lane, Way).
infinite(runner_up(Total), Lane, Way) :-
    infinite(Total, Lane, Way).
infinite(least(_), _, _).
infinite(greatest(_), _, _).
infinite(card(Set), Lane, up) :-
    \+ is_index_set(Set),
    Lane-Set \= small-dom(_).
infinite(neg(A), Lane, Way) :-
    opposite(Way, Opposite),
    infinite(A, Lane, Opposite).
infinite(op(Operator, A, B), Lane, Way) :-
    operation_reaches(Operator, A, B, Lane, Way).
infinite(fold(min, _, _, _), _, up).
infinite(fold(max, _, _, _), _, down).
infinite(fold(_, _, _, Body), Lane, Way) :-
    infinite(Body, Lane, Way).

operation_reaches(+, A, B, Lane, Way) :-
    ( infinite(A, Lane, Way) ; infinite(B, Lane, Way) ).
operation_reaches(-, A, B, Lane, Way) :-
    operation_reaches(+, A, neg(B), Lane, Way).
operation_reaches(*, A, B, Lane, Way) :-
    ( scaled_reaches(A, B, Lane, Way) ; scaled_reaches(B, A, Lane, Way) ).
operation_reaches(/, A, B, Lane, Way) :-
    scaled_reaches(A, B, Lane, Way).
operation_reaches(Operator, A, B, Lane, Way) :-
    memberchk(Operator-Favoured, [min-down, max-up]),
    (   Way == Favoured
    ->  operation_reaches(+, A, B, Lane, Way)
    ;   reaches(Lane, A, Way),
        reaches(Lane, B, Way)
    ).

scaled_reaches(Int, Factor, Lane, Way) :-
    signs([], Factor, Least, Greatest),
    (   Greatest > 0,
        infinite(Int, Lane, Way)
    ;   Least < 0,
        infinite(neg(Int), Lane, Way)
    ).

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

abandons(op(+, A, B), Lane) :-
    reaches(Lane, A, Way),
    reaches(Lane, neg(B), Way).
abandons(op(-, A, B), Lane) :-
    reaches(Lane, A, Way),
    reaches(Lane, B, Way).
abandons(op(/, A, B), Lane) :-
    reaches(Lane, A, _),
    reaches(Lane, B, _).
abandons(op(mod, A, B), Lane) :-
    reaches(Lane, op(+, A, B), _).
abandons(fold(sum, _, _, Body), Lane) :-
    reaches(Lane, Body, up),
    reaches(Lane, Body, down).
abandons(set_op(Operator, _, _), _) :-
    memberchk(Operator, [*, /, mod]).
abandons(elem(_, Index), _) :-
    \+ is_trusted_index(Index).
abandons(Node, Lane) :-
    binder(Node, _, Set, _),
    \+ is_bounded_loop(Lane, Set).
