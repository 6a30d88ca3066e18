:- module(propdsl_distinct,
          [ all_different/1,            % +Vars
            all_different_bounds/1,     % +Vars
            all_distinct/1,             % +Vars
            circuit/1,                  % +Successors
            circuit/2,                  % +Successors, +First
            subcircuit/1,               % +Successors
            subcircuit/2,               % +Successors, +First
            inverse/2,                  % +Xs, +Ys
            inverse/4                   % +Xs, +FirstX, +Ys, +FirstY
          ]).
:- use_module(library(error), [must_be/2]).
:- use_module('../domains/domain', [must_be_fd_list/1]).
:- use_module('../store/store', [post/1]).
:- use_module('../toplevel/entry_points').

/** <module> Distinct values and permutations
*/

%!  all_different(+Vars:list) is semidet.
%
%   No two of Vars are equal. Waits until one is known, and then removes its
%   value from the others. all_distinct/1 prunes more, at a higher cost.
%
%   ```prolog
%   ?- [X,Y] ins 1..2, all_different([X,Y]), X = 1.
%   X = 1, Y = 2.
%   ```

all_different(Vars) :-
    must_be_fd_list(Vars),
    post(shown(all_different(Vars), all_different(Vars))).

%!  all_different_bounds(+Vars:list) is semidet.
%
%   As all_different/1, and moves each bound out of any interval that other
%   variables need in full.
%
%   ```prolog
%   ?- [X,Y] ins 1..2, Z in 1..3, all_different_bounds([X,Y,Z]).
%   Z = 3, X in 1..2, Y in 1..2, all_different_bounds([X,Y,3]).
%   ```

all_different_bounds(Vars) :-
    must_be_fd_list(Vars),
    post(shown(propdsl_globals:all_different_bounds(Vars), all_different_bounds(Vars))).

%!  all_distinct(+Vars:list) is semidet.
%
%   No two of Vars are equal. Every value left belongs to some solution.
%
%   ```prolog
%   ?- [X,Y] ins 1\/3, Z in 1..3, all_distinct([X,Y,Z]).
%   Z = 2, X in 1\/3, Y in 1\/3, all_distinct([X,Y,2]).
%   ```

all_distinct(Vars) :-
    must_be_fd_list(Vars),
    post(shown(all_distinct(Vars), all_distinct(Vars))).

%!  circuit(+Successors:list) is semidet.
%
%   Going from each node K to the K-th of Successors visits all nodes in one
%   cycle. Nodes count from 1.
%
%   ```prolog
%   ?- circuit([3,X,Y]).
%   X = 1, Y = 2.
%   ```

circuit(Successors) :-
    must_be(list, Successors),
    post(shown(circuit(Successors), circuit(Successors, 1))).

%!  circuit(+Successors:list, +First:integer) is semidet.
%
%   As circuit/1, with nodes that count from First.
%
%   ```prolog
%   ?- circuit([2,X,Y], 0).
%   X = 0, Y = 1.
%   ```

circuit(Successors, First) :-
    must_be(list, Successors),
    must_be(integer, First),
    post(shown(propdsl_globals:circuit(Successors, First), circuit(Successors, First))).

%!  subcircuit(+Successors:list) is semidet.
%
%   As circuit/1, but a node that is its own successor is left out. All may be.
%
%   ```prolog
%   ?- subcircuit([2,1,X,Y]).
%   X = 3, Y = 4.
%   ```

subcircuit(Successors) :-
    must_be(list, Successors),
    post(shown(propdsl_globals:subcircuit(Successors), subcircuit(Successors, 1))).

%!  subcircuit(+Successors:list, +First:integer) is semidet.
%
%   As subcircuit/1, with nodes that count from First.
%
%   ```prolog
%   ?- subcircuit([2,1,X], 0).
%   X = 0.
%   ```

subcircuit(Successors, First) :-
    must_be(list, Successors),
    must_be(integer, First),
    post(shown(propdsl_globals:subcircuit(Successors, First), subcircuit(Successors, First))).

%!  inverse(+Xs:list, +Ys:list) is semidet.
%
%   The I-th of Xs is J exactly if the J-th of Ys is I. Places count from 1.
%
%   ```prolog
%   ?- inverse([2,3,X], [A,B,C]).
%   X = 1, A = 3, B = 1, C = 2.
%   ```

inverse(Xs, Ys) :-
    must_be(list, Xs),
    must_be(list, Ys),
    post(shown(propdsl_globals:inverse(Xs, Ys), inverse(Xs, 1, Ys, 1))).

%!  inverse(+Xs:list, +FirstX:integer, +Ys:list, +FirstY:integer) is semidet.
%
%   As inverse/2, where the places of Xs count from FirstX, and those of Ys
%   from FirstY.
%
%   ```prolog
%   ?- inverse([11,X], 0, [A,B], 10).
%   X = 10, A = 1, B = 0.
%   ```

inverse(Xs, FirstX, Ys, FirstY) :-
    must_be(list, Xs),
    must_be(integer, FirstX),
    must_be(list, Ys),
    must_be(integer, FirstY),
    Inverse = inverse(Xs, FirstX, Ys, FirstY),
    post(shown(propdsl_globals:Inverse, Inverse)).
