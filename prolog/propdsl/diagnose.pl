:- module(propdsl_diagnose,
          [ fd_conflict/3,              % :Items, +Vars, -Conflict
            fd_relax/3,                 % :Items, +Vars, -Dropped
            fd_tighten/1                % +Vars
          ]).
:- set_prolog_flag(emulated_dialect, swi).
:- use_module('../propdsl', []).
:- use_module(diagnose/conflict, [minimal_conflict/3]).
:- use_module(diagnose/items, [numbered_items/2, selected_items/3]).
:- use_module(diagnose/relaxing, [post_most/3]).
:- use_module(diagnose/tightening, [tighten/1]).
:- use_module(domains/domain, [must_be_fd_list/1]).
:- use_module(toplevel/entry_points).

/** <module> Why there is no solution, and what is still possible

An item is Goal or Name-Goal, where Goal posts constraints. Goal may be called several times, and
with any of the other items. A solution gives values to Vars, to the constrained variables of the
items, and to all that constraints connect them to. See docs/diagnosis.md.

All raise an instantiation error if infinite domains leave a question undecided.
*/

:- meta_predicate
    fd_conflict(:, +, -),
    fd_relax(:, +, -).

%!  fd_conflict(:Items:list, +Vars:list, -Conflict:list) is semidet.
%
%   Conflict is a sublist of Items that has no solution with the present constraints, and has one
%   without any one of its items. Fails if Items have a solution. Posts nothing.
%
%   ```prolog
%   ?- X in 0..9,
%      fd_conflict([big-(X #> 6), odd-(X mod 2 #= 1), small-(X #< 4)], [X], _Conflict),
%      pairs_keys(_Conflict, Names).
%   Names = [big, small], X in 0..9.
%   ```

fd_conflict(Items, Vars, Conflict) :-
    numbered_items(Items, Numbered),
    must_be_fd_list(Vars),
    minimal_conflict(Numbered, Vars, Numbers),
    selected_items(Numbers, Items, Conflict).

%!  fd_relax(:Items:list, +Vars:list, -Dropped:list) is semidet.
%
%   Posts Items without Dropped, a shortest sublist whose absence leaves a solution. Fails if the
%   present constraints have none.
%
%   ```prolog
%   ?- X in 0..9, fd_relax([X #> 6, X #< 4, X #\= 2, X #< 3], [X], Dropped).
%   Dropped = [X #> 6], X in 0..1.
%   ```

fd_relax(Items, Vars, Dropped) :-
    numbered_items(Items, Numbered),
    must_be_fd_list(Vars),
    post_most(Numbered, Vars, Numbers),
    selected_items(Numbers, Items, Dropped).

%!  fd_tighten(+Vars:list) is semidet.
%
%   Removes each value of Vars that is in no solution. Fails if there is no solution.
%
%   ```prolog
%   ?- [X, Y] ins 1..2, Z in 1..4, all_different([X, Y, Z]), fd_tighten([Z]).
%   Z in 3..4, ... .
%   ```
%
%   @error instantiation_error if constraints wait on one of Vars whose domain is infinite.

fd_tighten(Vars) :-
    must_be_fd_list(Vars),
    tighten(Vars).
