:- module(bench_suite,
          [ benchmark/4                 % ?Group, ?Model, ?Peer, -Size
          ]).
:- use_module(library(lists), [member/2]).

/** <module> Which model runs against which peer, and at what size

The groups are `classic`, `varied` and `globals`, for the search models in the
files of those names, and `prolog`, for work that is not search in the solver.
*/

%!  benchmark(?Group:atom, ?Model:atom, ?Peer:atom, -Size:integer) is nondet.

benchmark(Group, Model, Peer, Size) :-
    row(Group, Model, Small, Large, Natives),
    (   Peer = clpfd,
        Size = Small
    ;   member(Peer, Natives),
        Size = Large
    ).

% row(Group, Model, SizeForClpfd, SizeForNativePeers, NativePeers)
row(classic, queens, 11, 12, [gecode, gnu]).
row(classic, golomb, 8, 10, [gecode, gnu]).
row(classic, magic_square, 1, 8, [gecode, gnu]).
row(classic, magic_sequence, 40, 100, [gecode, gnu]).
row(classic, langford, 8, 11, [gecode, gnu]).
row(classic, partition, 16, 24, [gecode, gnu]).
row(classic, pythagoras, 150, 1500, [gecode, gnu]).
row(classic, jobshop, 6, 7, [gecode, gnu]).
row(classic, latin, 6, 6, [gecode]).
row(classic, tour, 10, 24, [gecode]).
row(classic, table, 11, 17, [gecode]).
row(classic, roster, 12, 18, [gecode]).
row(varied, sudoku, 65, 74, [gecode]).
row(varied, colouring, 30, 48, [gecode]).
row(varied, knapsack, 14, 20, [gecode]).
row(varied, project, 9, 15, [gecode]).
row(varied, packing, 4, 6, [gecode]).
row(varied, design, 2, 4, [gecode]).
row(varied, all_interval, 8, 11, [gecode]).
row(varied, costas, 7, 8, [gecode]).
row(varied, congruence, 100, 800, [gecode]).
row(varied, depots, 12, 27, [gecode]).
row(varied, clauses, 40, 80, [gecode]).
row(varied, open_shop, 4, 6, [gecode]).
row(varied, schur, 11, 18, [gecode]).
row(varied, permutation, 7, 10, [gecode]).
row(globals, quasigroup, 34, 38, [gecode]).
row(globals, nonogram, 20, 30, [gecode]).
row(globals, hamilton, 36, 72, [gecode]).
row(globals, cars, 8, 17, [gecode]).
row(globals, self_count, 40, 900, [gecode]).
row(globals, crossword, 45, 700, [gecode]).
row(globals, network, 6, 27, [gecode]).
row(globals, layout, 7, 14, [gecode]).
row(globals, schroeder, 5, 7, [gecode]).
row(globals, frequencies, 60, 21, [gecode]).
row(prolog, own_search, 10, none, []).
row(prolog, posting, 300, none, []).
row(prolog, factorial, 30, none, []).
row(prolog, ground, 10000, none, []).
