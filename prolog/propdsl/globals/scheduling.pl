:- module(propdsl_scheduling,
          [ serialized/2,               % +Starts, +Durations
            cumulative/1,               % +Tasks
            cumulative/2,               % +Tasks, +Options
            cumulative/4,               % +Starts, +Durations, +Uses, ?Capacity
            cumulative/5,               % +Starts, +Durations, +Uses, +Presences, ?Capacity
            disjoint2/1,                % +Rectangles
            disjunctive/2,              % +Starts, +Durations
            disjunctive/3,              % +Starts, +Durations, +Presences
            diffn/4,                    % +Xs, +Ys, +Widths, +Heights
            diffn_nonstrict/4           % +Xs, +Ys, +Widths, +Heights
          ]).
:- use_module(library(apply), [foldl/6, maplist/2, maplist/3, maplist/4, partition/4]).
:- use_module(library(error), [domain_error/2, instantiation_error/1, must_be/2]).
:- use_module(library(lists), [same_length/2]).
:- use_module('../constraints/connectives', [(#==>)/2]).
:- use_module('../domains/domain', [must_be_fd/1]).
:- use_module('../support/operators').
:- use_module('../store/attribute', [auxiliary/1]).
:- use_module('../store/query', [var_bounds/3]).
:- use_module('../store/store', [post/1]).
:- use_module(parallel_lists, [must_be_parallel/1]).
:- use_module('../toplevel/entry_points').

/** <module> Tasks in time, and rectangles in the plane

The propagators are in c/propagators/scheduling. They work on bounds.
*/

%!  serialized(+Starts:list, +Durations:list(nonneg)) is semidet.
%
%   Of each two tasks, one ends by the time the other starts. Even a task of
%   duration 0 may not lie inside another. Propagates by edge finding,
%   detectable precedences and not-first/not-last.
%
%   ```prolog
%   ?- [A, B] ins 0..4, C in 0..9, serialized([A, B, C], [3, 3, 2]).
%   A in 0..4, B in 0..4, C in 6..9, serialized([A, B, C], [3, 3, 2]).
%   ```

serialized(Starts, Durations) :-
    must_be(list(integer), Durations),
    same_length(Durations, Starts),
    post(shown(serialized(Starts, Durations), serialized(Starts, Durations))).

%!  disjunctive(+Starts:list, +Durations:list) is semidet.
%
%   As serialized/2, but durations may be variables, and a task of duration 0
%   may lie anywhere.
%
%   ```prolog
%   ?- D in 1..9, disjunctive([0, 2, 1], [D, 5, 0]), fd_sup(D, Longest), D = Longest.
%   D = 2, Longest = 2.
%   ```
%
%   @error domain_error(list_of_length(N), Durations) unless it matches Starts.

disjunctive(Starts, Durations) :-
    must_be_parallel([Starts, Durations]),
    post(shown(propdsl_globals:disjunctive(Starts, Durations), disjunctive(Starts, Durations))).

%!  disjunctive(+Starts:list, +Durations:list, +Presences:list) is semidet.
%
%   As disjunctive/2 for the tasks whose presence is 1. The others have the presence 0.
%
%   ```prolog
%   ?- disjunctive([0, 1, 3], [3, 2, 1], [1, P, 1]).
%   P = 0.
%   ```
%
%   @error domain_error(list_of_length(N), List) for a list that does not match Starts.

disjunctive(Starts, Durations, Presences) :-
    must_be_parallel([Starts, Durations, Presences]),
    foldl(if_present, Presences, Durations, Lengths, Primitives,
          [disjunctive(Starts, Lengths), cumulative(Starts, Durations, Presences, [], 1)]),
    post(shown(propdsl_globals:disjunctive(Starts, Durations, Presences), Primitives)).

if_present(Presence, Amount, Taken) -->
    (   { Presence == 1 }
    ->  { Taken = Amount }
    ;   { auxiliary(Taken) },
        [domain(Presence, [0-1]), domain(Amount, [0-sup]), ptimes(Presence, Amount, Taken)]
    ).

%!  cumulative(+Tasks:list) is semidet.
%
%   The same as cumulative(Tasks, [limit(1)]).
%
%   ```prolog
%   ?- S in 0..3, cumulative([task(0, 3, _, 1, a), task(S, 2, E, 1, b)]).
%   S = 3, E = 5.
%   ```

cumulative(Tasks) :-
    cumulative(Tasks, [limit(1)]).

%!  cumulative(+Tasks:list, +Options:list) is semidet.
%
%   The tasks that run at any one time use at most the limit. A task is
%   task(Start, Duration, End, Use, Id), with End = Start + Duration, a positive
%   Duration, and a Use that is not negative. Options is `[limit(Integer)]`, or
%   `[]` for a limit of 1. Propagates by a time table and overload checks, and by
%   edge finding on the tasks of which no two fit side by side.
%
%   ```prolog
%   ?- S in 0..4, U in 1..5,
%      cumulative([task(0, 4, _, 2, a), task(S, 2, _, 2, b), task(3, 1, _, U, c)], [limit(3)]).
%   S = 4, U = 1.
%   ```
%
%   @error instantiation_error if a start, duration or end is unbounded.
%   @error domain_error(cumulative_options_empty_or_limit, Options).

cumulative(Tasks, Options) :-
    must_be(list(list), [Tasks, Options]),
    (   Options = []
    ->  Limit = 1
    ;   Options = [limit(Limit)]
    ->  must_be(integer, Limit)
    ;   domain_error(cumulative_options_empty_or_limit, Options)
    ),
    task_columns(Tasks, Starts, Durations, Ends, Uses, Links),
    post(shown(cumulative(Tasks, Options),
               [cumulative(Starts, Durations, Uses, Ends, Limit)|Links])),
    maplist(maplist(must_be_bounded), [Ends, Starts, Durations]).

task_columns([], [], [], [], [], []).
task_columns([task(Start, Duration, End, Use, _)|Tasks],
             [Start|Starts], [Duration|Durations], [End|Ends], [Use|Uses],
             [pgeq(Duration, 1), pplus(Start, Duration, End)|Links]) :-
    task_columns(Tasks, Starts, Durations, Ends, Uses, Links).

must_be_bounded(X) :-
    var_bounds(X, Min, Max),
    (   integer(Min),
        integer(Max)
    ->  true
    ;   instantiation_error(X)
    ).

%!  cumulative(+Starts:list, +Durations:list, +Uses:list, ?Capacity) is semidet.
%
%   The tasks that run at any one time use at most Capacity. Durations, uses and the capacity are
%   not negative, and a task of duration 0 uses nothing. Domains may be infinite.
%
%   ```prolog
%   ?- cumulative([0, 1, 1], [3, 2, 0], [2, 3, 9], Capacity), Capacity #< 6.
%   Capacity = 5.
%   ```
%
%   @error domain_error(list_of_length(N), List) for a list that does not match Starts.

cumulative(Starts, Durations, Uses, Capacity) :-
    must_be_parallel([Starts, Durations, Uses]),
    must_be_fd(Capacity),
    post(shown(propdsl_globals:cumulative(Starts, Durations, Uses, Capacity),
               [domain(Capacity, [0-sup]), cumulative(Starts, Durations, Uses, [], Capacity)])).

%!  cumulative(+Starts:list, +Durations:list, +Uses:list, +Presences:list, ?Capacity) is semidet.
%
%   As cumulative/4 for the tasks whose presence is 1. The others have the presence 0.
%
%   ```prolog
%   ?- cumulative([0, 1], [3, 2], [2, 3], [1, P], 4).
%   P = 0.
%   ```
%
%   @error domain_error(list_of_length(N), List) for a list that does not match Starts.

cumulative(Starts, Durations, Uses, Presences, Capacity) :-
    must_be_parallel([Starts, Durations, Uses, Presences]),
    must_be_fd(Capacity),
    foldl(if_present, Presences, Uses, Taken, Primitives,
          [domain(Capacity, [0-sup]), cumulative(Starts, Durations, Taken, [], Capacity)]),
    post(shown(propdsl_globals:cumulative(Starts, Durations, Uses, Presences, Capacity),
               Primitives)).

%!  diffn(+Xs:list, +Ys:list, +Widths:list, +Heights:list) is semidet.
%
%   Of each two rectangles, one ends by the other's start, on one of the axes.
%   So a rectangle without width may touch another, but not cut through it.
%
%   ```prolog
%   ?- X in 0..2, diffn([0, X], [0, 1], [2, 3], [2, 2]).
%   X = 2.
%   ```
%
%   @error domain_error(list_of_length(N), List) for a list that does not match Xs.

diffn(Xs, Ys, Widths, Heights) :-
    must_be_parallel([Xs, Ys, Widths, Heights]),
    post(shown(propdsl_globals:diffn(Xs, Ys, Widths, Heights), diffn(Xs, Ys, Widths, Heights))).

%!  diffn_nonstrict(+Xs:list, +Ys:list, +Widths:list, +Heights:list) is semidet.
%
%   As diffn/4, but a rectangle whose width or height is not positive may lie anywhere.
%
%   ```prolog
%   ?- X in 0..2, diffn_nonstrict([0, X, 1], [0, 1, 0], [2, 3, 0], [2, 2, 5]).
%   X = 2.
%   ```
%
%   @error domain_error(list_of_length(N), List) for a list that does not match Xs.

diffn_nonstrict(Xs, Ys, Widths, Heights) :-
    must_be_parallel([Xs, Ys, Widths, Heights]),
    Primitive = diffn_nonstrict(Xs, Ys, Widths, Heights),
    post(shown(propdsl_globals:Primitive, Primitive)).

%!  disjoint2(+Rectangles:list) is semidet.
%
%   No two of Rectangles overlap. A rectangle is F(X, Width, Y, Height) for any
%   name F. Exactly: where one starts within the other's extent on one axis,
%   they are apart on the other axis. For positive sizes this is diffn/4.
%
%   ```prolog
%   ?- X in 0..2, disjoint2([box(0, 2, 0, 2), box(X, 3, 1, 2)]).
%   X = 2.
%   ```

disjoint2(Terms) :-
    must_be(list, Terms),
    maplist(=.., Terms, Lists),
    (   Lists = [_, _|_]
    ->  maplist(rectangle, Lists, Terms, Rectangles),
        partition(is_solid, Rectangles, Solid, Thin),
        rectangle_columns(Solid, Shown, Xs, Ys, Widths, Heights),
        post(shown(disjoint2(Shown), diffn(Xs, Ys, Widths, Heights))),
        keep_apart(Thin, Solid)
    ;   true
    ).

rectangle([_, X, Width, Y, Height], Term, rectangle(Term, X-Width, Y-Height)) :-
    maplist(must_be_fd, [X, Width, Y, Height]).

is_solid(rectangle(_, _-Width, _-Height)) :-
    is_positive(Width),
    is_positive(Height).

is_positive(X) :-
    var_bounds(X, Min, _),
    integer(Min),
    Min > 0.

rectangle_columns([], [], [], [], [], []).
rectangle_columns([rectangle(Term, X-Width, Y-Height)|Rectangles],
                  [Term|Terms], [X|Xs], [Y|Ys], [Width|Widths], [Height|Heights]) :-
    rectangle_columns(Rectangles, Terms, Xs, Ys, Widths, Heights).

%   keep_apart(+Thin, +Others) spells out each pair in which a size may be below 1.

keep_apart([], _).
keep_apart([Rectangle|Thin], Others) :-
    maplist(apart(Rectangle), Others),
    keep_apart(Thin, [Rectangle|Others]).

apart(rectangle(_, AcrossA, UpA), rectangle(_, AcrossB, UpB)) :-
    apart_if_within(AcrossA, AcrossB, UpA, UpB),
    apart_if_within(AcrossB, AcrossA, UpA, UpB),
    apart_if_within(UpA, UpB, AcrossA, AcrossB),
    apart_if_within(UpB, UpA, AcrossA, AcrossB).

apart_if_within(Start-Size, Inner-_, A-SizeA, B-SizeB) :-
    #(Start) #=< #(Inner) #/\ #(Inner) #< #(Start) + #(Size)
    #==> #(A) + #(SizeA) #=< #(B) #\/ #(B) + #(SizeB) #=< #(A).
