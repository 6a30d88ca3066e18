:- module(propdsl_from_indexicals,
          [ maximum/2,                  % +Xs, ?Max
            minimum/2,                  % +Xs, ?Min
            arg_max/2,                  % +Xs, ?Index
            arg_min/2,                  % +Xs, ?Index
            member_of/2,                % ?Y, +Xs
            exactly/3,                  % +Xs, ?N, ?Value
            at_least/3,                 % +Xs, ?N, +Value
            at_most/3,                  % +Xs, ?N, +Value
            among/3,                    % ?N, +Xs, +Set
            among_seq/5,                % +Xs, +Width, +Lo, +Hi, +Set
            occurrences/3,              % +Xs, +Values, +Counts
            hamming/3,                  % +Xs, +Ys, ?N
            changes/2,                  % +Xs, ?N
            bin_packing/3,              % +Bins, +Sizes, +Loads
            bin_packing_load/3,         % +Loads, +Bins, +Sizes
            sliding_sum/4,              % +Xs, +Width, +Lo, +Hi
            increasing/1,               % +Xs
            strictly_increasing/1,      % +Xs
            decreasing/1,               % +Xs
            strictly_decreasing/1,      % +Xs
            all_equal/1,                % +Xs
            not_all_equal/1,            % +Xs
            all_different_except/2,     % +Xs, +Set
            symmetric_all_different/1,  % +Xs
            value_precede/3,            % +S, +T, +Xs
            value_precede_chain/2,      % +Values, +Xs
            bool_and/2,                 % +Bs, ?B
            bool_or/2,                  % +Bs, ?B
            bool_xor/2,                 % +Bs, ?B
            bool_clause/2,              % +Positives, +Negatives
            bool_channel/2,             % +Bs, ?Index
            if_then_else/4              % ?B, ?X, ?Y, ?Z
          ]).
:- use_module('../indexicals/runtime/posting', [post_generated/1]).
:- use_module('../toplevel/entry_points').

/** <module> Global constraints that are generated from dsl/indexicals/

They are compiled when the pack is built. Each can be reified, and posted in other
ways with indexical/2. A Set is a domain, an FD set or a list of integers.
*/

%!  maximum(+Xs:list, ?Max) is semidet.
%
%   Max is the greatest of Xs. Bounds consistent.
%
%   ```prolog
%   ?- maximum([2,X,5], 7).
%   X = 7.
%   ```

maximum(Xs, Max) :-
    post_generated(maximum(Xs, Max)).

%!  minimum(+Xs:list, ?Min) is semidet.
%
%   Min is the least of Xs. Bounds consistent.
%
%   ```prolog
%   ?- minimum([2,X,5], 1).
%   X = 1.
%   ```

minimum(Xs, Min) :-
    post_generated(minimum(Xs, Min)).

%!  arg_max(+Xs:list, ?Index) is semidet.
%
%   Index, from 1, is that of the first greatest of Xs.
%
%   ```prolog
%   ?- arg_max([2,7,7], I).
%   I = 2.
%   ```

arg_max(Xs, Index) :-
    post_generated(arg_max(Xs, Index)).

%!  arg_min(+Xs:list, ?Index) is semidet.
%
%   Index, from 1, is that of the first least of Xs.
%
%   ```prolog
%   ?- arg_min([7,2,2], I).
%   I = 2.
%   ```

arg_min(Xs, Index) :-
    post_generated(arg_min(Xs, Index)).

%!  member_of(?Y, +Xs:list) is semidet.
%
%   Y equals one of Xs.
%
%   ```prolog
%   ?- member_of(3, [1,X,2]).
%   X = 3.
%   ```

member_of(Y, Xs) :-
    post_generated(member_of(Y, Xs)).

%!  exactly(+Xs:list, ?N, ?Value) is semidet.
%
%   Exactly N of Xs equal Value.
%
%   ```prolog
%   ?- exactly([X,1,Y], 2, 5).
%   X = 5,
%   Y = 5.
%   ```

exactly(Xs, N, Value) :-
    post_generated(exactly(Xs, N, Value)).

%!  at_least(+Xs:list, ?N, +Value:integer) is semidet.
%
%   At least N of Xs equal Value.
%
%   ```prolog
%   ?- at_least([X,1], 1, 5).
%   X = 5.
%   ```

at_least(Xs, N, Value) :-
    post_generated(at_least(Xs, N, Value)).

%!  at_most(+Xs:list, ?N, +Value:integer) is semidet.
%
%   At most N of Xs equal Value.
%
%   ```prolog
%   ?- X in 4..5, at_most([X,5], 1, 5).
%   X = 4.
%   ```

at_most(Xs, N, Value) :-
    post_generated(at_most(Xs, N, Value)).

%!  among(?N, +Xs:list, +Set) is semidet.
%
%   Exactly N of Xs are in Set.
%
%   ```prolog
%   ?- among(N, [1,4,2], 1..3).
%   N = 2.
%   ```

among(N, Xs, Set) :-
    post_generated(among(N, Xs, Set)).

%!  among_seq(+Xs:list, +Width:integer, +Lo:integer, +Hi:integer, +Set) is semidet.
%
%   Of every Width consecutive Xs, between Lo and Hi are in Set. Width is at least 1.
%
%   ```prolog
%   ?- among_seq([0,X,0], 2, 1, 1, [7]).
%   X = 7.
%   ```

among_seq(Xs, Width, Lo, Hi, Set) :-
    post_generated(among_seq(Xs, Width, Lo, Hi, Set)).

%!  occurrences(+Xs:list, +Values:list(integer), +Counts:list) is semidet.
%
%   Each of Values occurs in Xs as often as its Count says. Xs may take other values.
%
%   ```prolog
%   ?- occurrences([1,3,1], [1,2], [M,N]).
%   M = 2,
%   N = 0.
%   ```

occurrences(Xs, Values, Counts) :-
    post_generated(occurrences(Xs, Values, Counts)).

%!  hamming(+Xs:list, +Ys:list, ?N) is semidet.
%
%   Xs and Ys are equally long, and differ in N places.
%
%   ```prolog
%   ?- hamming([1,2,X], [1,0,3], 1).
%   X = 3.
%   ```

hamming(Xs, Ys, N) :-
    post_generated(hamming(Xs, Ys, N)).

%!  changes(+Xs:list, ?N) is semidet.
%
%   N of Xs differ from the one before.
%
%   ```prolog
%   ?- changes([1,1,2,1], N).
%   N = 2.
%   ```

changes(Xs, N) :-
    post_generated(changes(Xs, N)).

%!  bin_packing(+Bins:list, +Sizes:list(integer), +Loads:list) is semidet.
%
%   Each item has a bin, from 1, and a size of at least 0. Each of Loads is the total
%   size in that bin.
%
%   ```prolog
%   ?- bin_packing([1,B], [3,4], [3,L]).
%   B = 2,
%   L = 4.
%   ```

bin_packing(Bins, Sizes, Loads) :-
    post_generated(bin_packing(Bins, Sizes, Loads)).

%!  bin_packing_load(+Loads:list, +Bins:list, +Sizes:list(nonneg)) is semidet.
%
%   As bin_packing(Bins, Sizes, Loads), and it also reasons that the loads add up to all the sizes.
%
%   ```prolog
%   ?- bin_packing_load([5,L], [A,B,C], [2,3,4]), A = 1.
%   A = 1, B = 1, C = 2, L = 4.
%   ```

bin_packing_load(Loads, Bins, Sizes) :-
    post_generated(bin_packing_load(Loads, Bins, Sizes)).

%!  sliding_sum(+Xs:list, +Width:integer, +Lo:integer, +Hi:integer) is semidet.
%
%   Every Width consecutive Xs add up to between Lo and Hi. Width is at least 1.
%
%   ```prolog
%   ?- sliding_sum([1,X,Y], 2, 5, 5).
%   X = 4,
%   Y = 1.
%   ```

sliding_sum(Xs, Width, Lo, Hi) :-
    post_generated(sliding_sum(Xs, Width, Lo, Hi)).

%!  increasing(+Xs:list) is semidet.
%
%   Each of Xs is at most the next.
%
%   ```prolog
%   ?- increasing([3,X,3]).
%   X = 3.
%   ```

increasing(Xs) :-
    post_generated(increasing(Xs)).

%!  strictly_increasing(+Xs:list) is semidet.
%
%   Each of Xs is below the next.
%
%   ```prolog
%   ?- strictly_increasing([3,X,5]).
%   X = 4.
%   ```

strictly_increasing(Xs) :-
    post_generated(strictly_increasing(Xs)).

%!  decreasing(+Xs:list) is semidet.
%
%   Each of Xs is at least the next.
%
%   ```prolog
%   ?- decreasing([3,X,3]).
%   X = 3.
%   ```

decreasing(Xs) :-
    post_generated(decreasing(Xs)).

%!  strictly_decreasing(+Xs:list) is semidet.
%
%   Each of Xs is above the next.
%
%   ```prolog
%   ?- strictly_decreasing([5,X,3]).
%   X = 4.
%   ```

strictly_decreasing(Xs) :-
    post_generated(strictly_decreasing(Xs)).

%!  all_equal(+Xs:list) is semidet.
%
%   Xs are equal. Domain consistent.
%
%   ```prolog
%   ?- X in 1..3, Y in 3..5, all_equal([X,Y]).
%   X = 3,
%   Y = 3.
%   ```

all_equal(Xs) :-
    post_generated(all_equal(Xs)).

%!  not_all_equal(+Xs:list) is semidet.
%
%   Two of Xs differ.
%
%   ```prolog
%   ?- X in 1..2, not_all_equal([1,X,1]).
%   X = 2.
%   ```

not_all_equal(Xs) :-
    post_generated(not_all_equal(Xs)).

%!  all_different_except(+Xs:list, +Set) is semidet.
%
%   Xs differ, except that values in Set may repeat.
%
%   ```prolog
%   ?- X in 1..2, all_different_except([0,1,0,X], [0]).
%   X = 2.
%   ```

all_different_except(Xs, Set) :-
    post_generated(all_different_except(Xs, Set)).

%!  symmetric_all_different(+Xs:list) is semidet.
%
%   Xs pairs off its indices, from 1: if the I-th is J, then the J-th is I.
%
%   ```prolog
%   ?- symmetric_all_different([3,X,Y]).
%   X = 2,
%   Y = 1.
%   ```

symmetric_all_different(Xs) :-
    post_generated(symmetric_all_different(Xs)).

%!  value_precede(+S:integer, +T:integer, +Xs:list) is semidet.
%
%   Every T in Xs comes after an S.
%
%   ```prolog
%   ?- value_precede(1, 2, [X,2]).
%   X = 1.
%   ```

value_precede(S, T, Xs) :-
    post_generated(value_precede(S, T, Xs)).

%!  value_precede_chain(+Values:list(integer), +Xs:list) is semidet.
%
%   Each of Values precedes the next in Xs, as for value_precede/3.
%
%   ```prolog
%   ?- value_precede_chain([1,2,3], [X,Y,3]).
%   X = 1,
%   Y = 2.
%   ```

value_precede_chain(Values, Xs) :-
    post_generated(value_precede_chain(Values, Xs)).

%!  bool_and(+Bs:list, ?B) is semidet.
%
%   B is the conjunction of the Booleans Bs.
%
%   ```prolog
%   ?- bool_and([1,X], 0).
%   X = 0.
%   ```

bool_and(Bs, B) :-
    post_generated(bool_and(Bs, B)).

%!  bool_or(+Bs:list, ?B) is semidet.
%
%   B is the disjunction of the Booleans Bs.
%
%   ```prolog
%   ?- bool_or([0,X], 1).
%   X = 1.
%   ```

bool_or(Bs, B) :-
    post_generated(bool_or(Bs, B)).

%!  bool_xor(+Bs:list, ?B) is semidet.
%
%   B is the parity of the Booleans Bs.
%
%   ```prolog
%   ?- bool_xor([1,X,1], 1).
%   X = 1.
%   ```

bool_xor(Bs, B) :-
    post_generated(bool_xor(Bs, B)).

%!  bool_clause(+Positives:list, +Negatives:list) is semidet.
%
%   Of these Booleans, one of Positives is 1 or one of Negatives is 0.
%
%   ```prolog
%   ?- bool_clause([0], [1,X]).
%   X = 0.
%   ```

bool_clause(Positives, Negatives) :-
    post_generated(bool_clause(Positives, Negatives)).

%!  bool_channel(+Bs:list, ?Index) is semidet.
%
%   The one of Bs at Index, from 1, is 1, and the others are 0.
%
%   ```prolog
%   ?- bool_channel([X,1,Y], I).
%   X = 0,
%   Y = 0,
%   I = 2.
%   ```

bool_channel(Bs, Index) :-
    post_generated(bool_channel(Bs, Index)).

%!  if_then_else(?B, ?X, ?Y, ?Z) is semidet.
%
%   Z is X if B is 1, and Y if B is 0.
%
%   ```prolog
%   ?- if_then_else(B, 3, 4, 4).
%   B = 0.
%   ```

if_then_else(B, X, Y, Z) :-
    post_generated(if_then_else(B, X, Y, Z)).
