:- module(propdsl_idx_intervals,
          [ end_compare/3,              % -Order, +End1, +End2
            end_operation/4,            % +Operator, +End1, +End2, -End
            interval/3,                 % +Low, +High, -Set
            elements_set/2,             % +Ends, -Set
            set_elements/2,             % +Set, -Integers
            set_operation/4,            % +Operator, +Set1, +Set2, -Set
            set_member/2,               % +End, +Set
            set_bounds/3,               % +Set, -Least, -Greatest
            set_size/2                  % +Set, -Size
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3, maplist/4]).
:- use_module(library(error), [resource_error/1]).
:- use_module(library(lists), [append/2, append/3, last/2, member/2]).
:- use_module(library(pairs), [pairs_values/2]).

/** <module> The values of the reference interpreter

An end is an integer, inf or sup. A set is an ascending list of Low-High pairs of
ends, none empty and no two touching. An operation without a value (ast.pl) throws
`no_value`.
*/

%!  end_compare(?Order, +End1, +End2) is semidet.

end_compare(Order, A, B) :-
    maplist(rank, [A, B], [RankA, RankB]),
    compare(Order, RankA, RankB).

rank(inf, -1-0) :- !.
rank(sup, 1-0) :- !.
rank(Integer, 0-Integer).

%!  end_operation(+Operator, +End1, +End2, -End) is det.
%
%   Operator is that of an op/3 node.

end_operation(Operator, A, B, End) :-
    (   integer(A),
        integer(B)
    ->  finite_operation(Operator, A, B, End)
    ;   infinite_operation(Operator, A, B, Result)
    ->  End = Result
    ;   throw(no_value)
    ).

finite_operation(Operator, A, B, Integer) :-
    (   B =:= 0,
        memberchk(Operator, [/, mod])
    ->  throw(no_value)
    ;   Operator == (/)
    ->  Integer is A // B
    ;   Expression =.. [Operator, A, B],
        Integer is Expression
    ).

infinite_operation(+, A, B, End) :-
    (   integer(A)
    ->  End = B
    ;   ( integer(B) ; A == B ),
        End = A
    ).
infinite_operation(-, A, B, End) :-
    end_operation(*, -1, B, Negated),
    infinite_operation(+, A, Negated, End).
infinite_operation(*, A, B, End) :-
    maplist(end_sign, [A, B], [SignA, SignB]),
    Sign is SignA * SignB,
    memberchk(Sign-End, [-1-inf, 0-0, 1-sup]).
infinite_operation(/, A, B, End) :-
    (   integer(A)
    ->  End = 0
    ;   integer(B),
        B =\= 0,
        infinite_operation(*, A, B, End)
    ).
infinite_operation(min, A, B, End) :-
    ( end_compare(<, A, B) -> End = A ; End = B ).
infinite_operation(max, A, B, End) :-
    ( end_compare(>, A, B) -> End = A ; End = B ).

end_sign(inf, -1) :- !.
end_sign(sup, 1) :- !.
end_sign(Integer, Sign) :- Sign is sign(Integer).

%!  interval(+Low, +High, -Set) is det.

interval(Low, High, Set) :-
    (   ( Low == sup ; High == inf ; end_compare(>, Low, High) )
    ->  Set = []
    ;   Set = [Low-High]
    ).

%!  elements_set(+Ends:list, -Set) is det.
%
%   Set holds the integers among Ends.

elements_set(Ends, Set) :-
    include(integer, Ends, Integers),
    findall(Integer-Integer, member(Integer, Integers), Pairs),
    normalised(Pairs, Set).

%!  set_elements(+Set, -Integers:list) is det.
%
%   @error resource_error(set_size) if Set is finite but too large to go through.

set_elements(Set, Integers) :-
    set_size(Set, Size),
    (   Size == sup
    ->  throw(no_value)
    ;   enumerable(Size),
        findall(Integer, ( member(Low-High, Set), between(Low, High, Integer) ), Integers)
    ).

enumerable(Size) :-
    (   end_compare(<, Size, 100_000)
    ->  true
    ;   resource_error(set_size)
    ).

%!  set_operation(+Operator, +Set1, +Set2, -Set) is det.
%
%   Operator is that of a set_op/3 node.
%
%   @error resource_error(set_size) for a product, quotient or remainder of large sets.

set_operation(union, S, T, Set) :-
    !,
    append(S, T, Pairs),
    normalised(Pairs, Set).
set_operation(minus, S, T, Set) :-
    !,
    complement(T, inf, Outside),
    set_operation(inter, S, Outside, Set).
set_operation(Operator, S, T, Set) :-
    memberchk(Operator, [inter, +, -]),
    !,
    findall(Part, ( member(A, S), member(B, T), combined(Operator, A, B, Part) ), Parts),
    append(Parts, Pairs),
    normalised(Pairs, Set).
set_operation(Operator, S, T, Set) :-
    maplist(set_size, [S, T], [SizeS, SizeT]),
    end_operation(*, SizeS, SizeT, Pairs),
    enumerable(Pairs),
    findall(Result,
            ( Pairs > 0,
              maplist(set_elements, [S, T], [As, Bs]),
              member(A, As),
              member(B, Bs),
              ( Operator == (*) -> true ; B =\= 0 ),
              finite_operation(Operator, A, B, Result)
            ),
            Results),
    elements_set(Results, Set).

combined(inter, Low1-High1, Low2-High2, Set) :-
    end_operation(max, Low1, Low2, Low),
    end_operation(min, High1, High2, High),
    interval(Low, High, Set).
combined(+, Low1-High1, Low2-High2, [Low-High]) :-
    maplist(end_operation(+), [Low1, High1], [Low2, High2], [Low, High]).
combined(-, Low1-High1, Low2-High2, [Low-High]) :-
    maplist(end_operation(-), [Low1, High1], [High2, Low2], [Low, High]).

complement([], From, Set) :-
    interval(From, sup, Set).
complement([Low-High|Pairs], From, Set) :-
    end_operation(-, Low, 1, To),
    end_operation(+, High, 1, Next),
    interval(From, To, Gap),
    append(Gap, Rest, Set),
    complement(Pairs, Next, Rest).

normalised(Pairs, Set) :-
    findall(Rank-(Low-High), ( member(Low-High, Pairs), rank(Low, Rank) ), Ranked),
    keysort(Ranked, Sorted),
    pairs_values(Sorted, Ascending),
    merged(Ascending, Set).

merged([Low-High1, Low2-High2|Pairs], Set) :-
    end_operation(+, High1, 1, Next),
    \+ end_compare(<, Next, Low2),
    !,
    end_operation(max, High1, High2, High),
    merged([Low-High|Pairs], Set).
merged([Pair|Pairs], [Pair|Set]) :-
    !,
    merged(Pairs, Set).
merged([], []).

%!  set_member(+End, +Set) is semidet.

set_member(End, Set) :-
    integer(End),
    member(Low-High, Set),
    ( Low == inf -> true ; Low =< End ),
    ( High == sup -> true ; End =< High ),
    !.

%!  set_bounds(+Set, -Least, -Greatest) is det.

set_bounds([], sup, inf).
set_bounds([Least-High|Pairs], Least, Greatest) :-
    last([Least-High|Pairs], _-Greatest).

%!  set_size(+Set, -Size) is det.

set_size(Set, Size) :-
    foldl(add_width, Set, 0, Size).

add_width(Low-High, Size0, Size) :-
    end_operation(-, High, Low, Width),
    foldl(end_operation(+), [Width, 1], Size0, Size).
