:- module(propdsl_packing,
          [ knapsack/5,                 % +Weights, +Profits, +Amounts, ?Weight, ?Profit
            seq_precede_chain/1         % +Xs
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(error), [must_be/2]).
:- use_module('../domains/domain', [must_be_fd/1, must_be_fd_list/1]).
:- use_module('../store/attribute', [auxiliary/1]).
:- use_module('../store/store', [post/1]).
:- use_module(parallel_lists, [must_be_parallel/1]).
:- use_module('../toplevel/entry_points').

/** <module> Knapsacks, and the symmetry among bins that are alike
*/

%!  knapsack(+Weights:list(nonneg), +Profits:list(nonneg), +Amounts:list, ?Weight, ?Profit)
%!           is semidet.
%
%   Amounts are not negative, and taking so many of each item gives Weight and Profit in all.
%
%   ```prolog
%   ?- knapsack([3,5], [4,7], [A,B], 8, Profit).
%   A = 1, B = 1, Profit = 11.
%   ```
%
%   @error domain_error(list_of_length(N), List) for a list that does not match Weights.

knapsack(Weights, Profits, Amounts, Weight, Profit) :-
    maplist(must_be(list(nonneg)), [Weights, Profits]),
    must_be_parallel([Weights, Profits, Amounts]),
    maplist(must_be_fd, [Weight, Profit]),
    foldl(not_negative, Amounts, Primitives,
          [ linear_eq([-1|Weights], [Weight|Amounts], 0),
            linear_eq([-1|Profits], [Profit|Amounts], 0)
          ]),
    post(shown(propdsl_globals:knapsack(Weights, Profits, Amounts, Weight, Profit), Primitives)).

not_negative(X, [domain(X, [0-sup])|Primitives], Primitives).

%!  seq_precede_chain(+Xs:list) is semidet.
%
%   Each value V above 1 in Xs comes after a V - 1. So of the ways to number bins or colours from 1,
%   only that in the order of first use is left.
%
%   ```prolog
%   ?- seq_precede_chain([A,B,3]).
%   A = 1, B = 2.
%   ```

seq_precede_chain(Xs) :-
    must_be_fd_list(Xs),
    phrase(highest_so_far(Xs, 0), Primitives),
    post(shown(propdsl_globals:seq_precede_chain(Xs), Primitives)).

highest_so_far([], _) -->
    [].
highest_so_far([X|Xs], Before) -->
    { auxiliary(Highest) },
    [ x_leq_y_plus_c(Highest, Before, 1), pmax(Before, X, Highest) ],
    highest_so_far(Xs, Highest).
