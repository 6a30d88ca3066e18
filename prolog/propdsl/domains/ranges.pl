:- module(propdsl_ranges,
          [ ranges_union/2,             % +Parts, -Ranges
            ranges_intersection/3,      % +A, +B, -Common
            ranges_complement/2,        % +Ranges, -Complement
            ranges_domain/2             % +Ranges, -Domain
          ]).
:- use_module('../support/operators').
:- set_prolog_flag(optimise, true).

/** <module> Sets of integers as lists of ranges

A range is Lo-Hi, where Lo may be `inf` and Hi may be `sup`. The ranges of a set rise, are not
empty, and do not touch.
*/

%!  ranges_union(+Parts:list(pair), -Ranges:list(pair)) is det.
%
%   Parts are ranges in any order, which may be empty or overlap.

ranges_union(Parts, Ranges) :-
    split_unbounded(Parts, Unbounded, Sorted, Bounded),
    keysort(Bounded, Sorted),
    (   Unbounded = [Lo-Hi|Rest]
    ->  join(Rest, Lo, Hi, Ranges)
    ;   Ranges = []
    ).

split_unbounded([], Tail, Tail, []).
split_unbounded([Lo-Hi|Parts], Unbounded, Tail, Bounded) :-
    (   Lo == inf
    ->  Unbounded = [Lo-Hi|Rest],
        split_unbounded(Parts, Rest, Tail, Bounded)
    ;   Hi \== sup,
        Lo > Hi
    ->  split_unbounded(Parts, Unbounded, Tail, Bounded)
    ;   Bounded = [Lo-Hi|Rest],
        split_unbounded(Parts, Unbounded, Tail, Rest)
    ).

join([], Lo, Hi, [Lo-Hi]).
join([NextLo-NextHi|Parts], Lo, Hi, Ranges) :-
    (   Hi == sup
    ->  Ranges = [Lo-sup]
    ;   NextLo \== inf,
        NextLo > Hi + 1
    ->  Ranges = [Lo-Hi|Rest],
        join(Parts, NextLo, NextHi, Rest)
    ;   NextHi \== sup,
        NextHi < Hi
    ->  join(Parts, Lo, Hi, Ranges)
    ;   join(Parts, Lo, NextHi, Ranges)
    ).

%!  ranges_intersection(+A:list(pair), +B:list(pair), -Common:list(pair)) is det.

ranges_intersection([], _, []).
ranges_intersection([Lo-Hi|Ranges], Others, Common) :-
    intersect_range(Others, Lo, Hi, Ranges, Common).

% In the standard order of terms, `sup` is above all integers.
intersect_range([], _, _, _, []).
intersect_range([OtherLo-OtherHi|Others], Lo, Hi, Ranges, Common) :-
    ( Lo == inf -> Min = OtherLo ; OtherLo == inf -> Min = Lo ; Min is max(Lo, OtherLo) ),
    ( Hi @< OtherHi -> Max = Hi ; Max = OtherHi ),
    ( Min \== inf, Max @< Min -> Common = Rest ; Common = [Min-Max|Rest] ),
    (   Max == OtherHi
    ->  intersect_range(Others, Lo, Hi, Ranges, Rest)
    ;   intersect_range(Ranges, OtherLo, OtherHi, Others, Rest)
    ).

%!  ranges_complement(+Ranges:list(pair), -Complement:list(pair)) is det.

ranges_complement(Ranges, Complement) :-
    gaps(Ranges, inf, Complement).

gaps([], From, [From-sup]).
gaps([Lo-Hi|Ranges], From, Gaps) :-
    (   Lo == inf
    ->  Gaps = Rest
    ;   To is Lo - 1,
        Gaps = [From-To|Rest]
    ),
    (   Hi == sup
    ->  Rest = []
    ;   Next is Hi + 1,
        gaps(Ranges, Next, Rest)
    ).

%!  ranges_domain(+Ranges:list(pair), -Domain) is det.
%
%   Domain writes Ranges for people. The empty one is `1..0`.

ranges_domain([], 1..0).
ranges_domain([Range|Ranges], Domain) :-
    range_domain(Range, First),
    unions(Ranges, First, Domain).

unions([], Domain, Domain).
unions([Range|Ranges], Left, Domain) :-
    range_domain(Range, Right),
    unions(Ranges, Left \/ Right, Domain).

range_domain(Lo-Hi, Domain) :-
    (   Lo == Hi
    ->  Domain = Lo
    ;   Domain = Lo..Hi
    ).
