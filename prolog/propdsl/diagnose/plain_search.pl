:- module(propdsl_plain_search,
          [ find_solution/2,            % +Vars, +Others
            is_free/1,                  % +Var
            window/3                    % +Width, +Ranges, -Window
          ]).
:- use_module('../../propdsl').
:- use_module('../domains/ranges', [ranges_complement/2]).
:- use_module('../solve', [fd_solve/3]).
:- use_module('../store/query', [var_ranges/2]).
:- use_module('../store/store', [constrain_to_integer/1, post/1]).
:- use_module(library(apply), [exclude/3, include/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [member/2]).

/** <module> Looking for a solution in the store itself

This takes what a model cannot: large integers, infinite domains, and goals that wake. Finite
domains are searched first. An infinite one is then cut down to a window, which widens each round.
*/

window_bits(Bits) :-
    member(Bits, [1, 4, 8, 16, 32]).

most_cuts(200).
work_in_window(20_000).

%!  find_solution(+Vars:list, +Others) is semidet.
%
%   Binds the variables of Vars, the constrained ones of Others, and all that are connected to them,
%   except for those that can take any of their values.
%
%   @error instantiation_error if no window has a solution, and there may be one beyond.

find_solution(Vars, Others) :-
    include(var, Vars, Open),
    maplist(constrain_to_integer, Open),
    term_attvars(Vars-Others, Attributed),
    exclude(wakes_nothing, Attributed, Waking),
    solve_part(Waking),
    solve_part(Attributed).

%   What the waking variables do not reach is independent of them, and is left to fd_solve/3.

solve_part(Vars) :-
    (   window_bits(Bits),
        Round = round(Bits, 0),
        (   catch(search(Vars, [], Round), too_many_cuts, fail)
        ->  Outcome = solved
        ;   arg(2, Round, 0),
            Outcome = refuted
        )
    ->  Outcome == solved
    ;   throw(error(instantiation_error,
                    context(_, 'infinite domains leave it undecided whether there is a solution')))
    ).

%   Binding a variable can wake goals that bring new ones, so each step collects them afresh.

search(Term, Limits, Round) :-
    term_attvars(Term, Attributed),
    include(fd_var, Attributed, Constrained),
    exclude(is_free, Constrained, Open),
    partition(is_finite, Open, Finite, Infinite),
    (   Open == []
    ->  true
    ;   Infinite == [],
        maplist(wakes_nothing, Finite)
    ->  fd_solve(Finite, Limits, Status),
        ( Status == unknown -> note_cut(Round) ; Status == feasible )
    ;   Finite == [],
        Infinite = [X|_]
    ->  call_residue_vars(within_window(X, Round), New),
        work_in_window(Work),
        search(Attributed-New, [work_limit(Work)], Round)
    ;   call_residue_vars(label_finite(Finite, Limits, Round), New),
        search(Attributed-New, Limits, Round)
    ).

label_finite(Finite, Limits, Round) :-
    (   Limits = [work_limit(Work)]
    ->  call_nth(labeling([ff, bisect], Finite), Nth),
        ( Nth < Work -> true ; !, note_cut(Round) )
    ;   labeling([ff, bisect], Finite)
    ).

%!  is_free(+Var:var) is semidet.
%
%   No constraint or goal waits on Var.

is_free(X) :-
    fd_degree(X, 0),
    wakes_nothing(X).

wakes_nothing(X) :-
    \+ ( get_attrs(X, Attributes), Attributes \= att(propdsl, _, []) ).

is_finite(X) :-
    \+ fd_size(X, sup).

within_window(X, Round) :-
    arg(1, Round, Bits),
    Width is 1 << Bits,
    var_ranges(X, Ranges),
    window(Width, Ranges, Window),
    (   post(domain(X, Window))
    ;   ranges_complement(Window, Beyond),
        member(Range, Beyond),                  % One at a time, so that X gets a bound.
        post(domain(X, [Range])),
        note_cut(Round)
    ).

%!  window(+Width:positive_integer, +Ranges:list(pair), -Window:list(pair)) is det.
%
%   Window keeps Width values for each infinite end of Ranges.

window(Width, Ranges, Window) :-
    maplist(trimmed(Width), Ranges, Window).

trimmed(Width, inf-sup, Range) => Lo is -Width, Range = Lo-Width.
trimmed(Width, inf-Hi, Range)  => Lo is Hi - Width, Range = Lo-Hi.
trimmed(Width, Lo-sup, Range)  => Hi is Lo + Width, Range = Lo-Hi.
trimmed(_, Finite, Range)      => Range = Finite.

%   Fails, and records that this failure proves nothing.

note_cut(Round) :-
    arg(2, Round, Cuts),
    More is Cuts + 1,
    nb_setarg(2, Round, More),
    most_cuts(More),
    throw(too_many_cuts).
