:- module(propdsl_fdset_algebra,
          [ fdset_add_element/3,        % +Set0, +Element, -Set
            fdset_union/3,              % +A, +B, -Union
            fdset_union/2,              % +Sets, -Union
            fdset_complement/2,         % +Set, -Complement
            fdset_intersection/3,       % +A, +B, -Intersection
            fdset_subtract/3,           % +A, +B, -Difference
            fdset_disjoint/2,           % +A, +B
            fdset_intersect/2,          % +A, +B
            fdset_subset/2,             % +A, +B
            fdset_eq/2                  % +A, +B
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/2, append/3]).
:- use_module(fdset, [fdset_max/2, fdset_min/2, fdset_ranges/2, ranges_fdset/2]).
:- use_module(ranges, [ranges_complement/2, ranges_intersection/3, ranges_union/2]).
:- use_module('../toplevel/entry_points').

/** <module> Combining and comparing FD sets
*/

%!  fdset_add_element(+Set0, +Element:integer, -Set) is det.
%
%   Set is Set0 with Element.
%
%   ```prolog
%   ?- range_to_fdset(1..4, _Set0), fdset_add_element(_Set0, 5, Set).
%   Set = from_to(n(1), n(5)).
%   ```

fdset_add_element(Set0, Element, Set) :-
    ( integer(Element) -> true ; must_be(integer, Element) ),
    fdset_ranges(Set0, Ranges),
    united([Element-Element|Ranges], Set).

united(Parts, Set) :-
    ranges_union(Parts, Ranges),
    ranges_fdset(Ranges, Set).

%!  fdset_union(+A, +B, -Union) is det.
%
%   Union has the members of either set.
%
%   ```prolog
%   ?- range_to_fdset(1..3, _A), range_to_fdset(4..5, _B), fdset_union(_A, _B, Set).
%   Set = from_to(n(1), n(5)).
%   ```

fdset_union(A, B, Union) :-
    fdset_ranges(A, InA),
    fdset_ranges(B, InB),
    append(InA, InB, Parts),
    united(Parts, Union).

%!  fdset_union(+Sets:list, -Union) is det.
%
%   Union has the members of any of Sets.
%
%   ```prolog
%   ?- fdset_union([], Set).
%   Set = empty.
%   ```

fdset_union(Sets, Union) :-
    must_be(list, Sets),
    (   Sets = [Only]
    ->  fdset_ranges(Only, _),
        Union = Only
    ;   maplist(fdset_ranges, Sets, Lists),
        append(Lists, Parts),
        united(Parts, Union)
    ).

%!  fdset_complement(+Set, -Complement) is det.
%
%   Complement has the integers that Set lacks.
%
%   ```prolog
%   ?- range_to_fdset(1..sup, _Set), fdset_complement(_Set, Others).
%   Others = from_to(inf, n(0)).
%   ```

fdset_complement(Set, Complement) :-
    fdset_ranges(Set, Ranges),
    ranges_complement(Ranges, Gaps),
    ranges_fdset(Gaps, Complement).

%!  fdset_intersection(+A, +B, -Intersection) is det.
%
%   Intersection has the members of both sets.
%
%   ```prolog
%   ?- range_to_fdset(0..5, _A), range_to_fdset(1..9, _B), fdset_intersection(_A, _B, Set).
%   Set = from_to(n(1), n(5)).
%   ```

fdset_intersection(A, B, Intersection) :-
    common_ranges(A, B, Ranges),
    ranges_fdset(Ranges, Intersection).

common_ranges(A, B, Ranges) :-
    fdset_ranges(A, InA),
    fdset_ranges(B, InB),
    ranges_intersection(InA, InB, Ranges).

%!  fdset_subtract(+A, +B, -Difference) is det.
%
%   Difference has the members of A that B lacks.
%
%   ```prolog
%   ?- range_to_fdset(1..7, _A), range_to_fdset(6..9, _B), fdset_subtract(_A, _B, Set).
%   Set = from_to(n(1), n(5)).
%   ```

fdset_subtract(A, B, Difference) :-
    remaining_ranges(A, B, Ranges),
    ranges_fdset(Ranges, Difference).

remaining_ranges(A, B, Ranges) :-
    fdset_ranges(A, InA),
    fdset_ranges(B, InB),
    ranges_complement(InB, OutsideB),
    ranges_intersection(InA, OutsideB, Ranges).

%!  fdset_disjoint(+A, +B) is semidet.
%
%   The sets have no member in common.
%
%   ```prolog
%   ?- range_to_fdset(1..3, _A), range_to_fdset(4..5, _B), fdset_disjoint(_A, _B).
%   true.
%   ```

fdset_disjoint(A, B) :-
    common_ranges(A, B, []).

%!  fdset_intersect(+A, +B) is semidet.
%
%   The sets have a member in common.
%
%   ```prolog
%   ?- range_to_fdset(1..3, _A), range_to_fdset(4..5, _B), fdset_intersect(_A, _B).
%   false.
%   ```

fdset_intersect(A, B) :-
    \+ fdset_disjoint(A, B).

%!  fdset_subset(+A, +B) is semidet.
%
%   Each member of A is one of B.
%
%   ```prolog
%   ?- range_to_fdset(2..3, _A), range_to_fdset(1..5, _B), fdset_subset(_A, _B).
%   true.
%   ```

fdset_subset(A, B) :-
    remaining_ranges(A, B, []).

%!  fdset_eq(+A, +B) is semidet.
%
%   The sets have the same members. They may still be different terms.
%
%   ```prolog
%   ?- range_to_fdset(1..2, _A), list_to_fdset([2,1], _B), fdset_eq(_A, _B).
%   true.
%   ```

fdset_eq(A, B) :-
    \+ differ_by(fdset_min, A, B),
    \+ differ_by(fdset_max, A, B),
    fdset_ranges(A, Ranges),
    fdset_ranges(B, Ranges).

% An end is found along one path, and tells most sets apart.
differ_by(End, A, B) :-
    call(End, A, OfA),
    call(End, B, OfB),
    OfA \== OfB.
