:- module(propdsl_fdset,
          [ (in_set)/2,                 % ?Var, +Set
            fd_set/2,                   % ?Var, -Set
            is_fdset/1,                 % @Term
            empty_fdset/1,              % ?Set
            empty_interval/2,           % +Min, +Max
            fdset_interval/3,           % ?Set, ?Min, ?Max
            fdset_singleton/2,          % ?Set, ?Element
            fdset_parts/4,              % ?Set, ?Min, ?Max, ?Rest
            fdset_min/2,                % +Set, -Min
            fdset_max/2,                % +Set, -Max
            fdset_size/2,               % +Set, -Size
            fdset_member/2,             % ?Element, +Set
            list_to_fdset/2,            % +Integers, -Set
            fdset_to_list/2,            % +Set, -Integers
            range_to_fdset/2,           % +Domain, -Set
            fdset_to_range/2,           % +Set, -Domain
            fdset_del_element/3,        % +Set0, +Element, -Set
            fdset_ranges/2,             % +Set, -Ranges
            ranges_fdset/2,             % +Ranges, -Set
            integers_ranges/2           % +Integers, -Ranges
          ]).
:- use_module(library(error), [instantiation_error/1, must_be/2, type_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../support/operators').
:- use_module(domain, [are_integers/1, domain_ranges/2, must_be_fd/1]).
:- use_module(ranges, [ranges_domain/2]).
:- use_module('../store/query', [var_ranges/2]).
:- use_module('../store/store', [post/1]).
:- set_prolog_flag(optimise, true).
:- use_module('../toplevel/entry_points').

/** <module> FD sets: domains as terms

An FD set is a search tree, of the same shape as in library(clpfd):

  - `empty`
  - from_to(From, To), where an end is n(Integer), `inf` or `sup`
  - split(Hole, Left, Right), with members below and above the integer Hole

Any other term in the place of a set raises type_error(fdset, Term).
*/

%!  in_set(?Var:integer, +Set) is semidet.
%
%   Var is in the FD set.
%
%   ```prolog
%   ?- list_to_fdset([1,2,5], _Set), X in_set _Set.
%   X in 1..2\/5.
%   ```

Var in_set Set :-
    must_be_fd(Var),
    fdset_ranges(Set, Ranges),
    post(domain(Var, Ranges)).

%!  fd_set(?Var:integer, -Set) is det.
%
%   Set is the present domain of Var.
%
%   ```prolog
%   ?- X in 1..5, fd_set(X, Set).
%   Set = from_to(n(1), n(5)), X in 1..5.
%   ```

fd_set(Var, Set) :-
    must_be_fd(Var),
    var_ranges(Var, Ranges),
    ranges_fdset(Ranges, Set).

%!  is_fdset(@Term) is semidet.
%
%   Term is an FD set.
%
%   ```prolog
%   ?- is_fdset(1..5).
%   false.
%   ```

is_fdset(Term) :-
    set_ranges(Term, _).

set_ranges(Set, Ranges) :-
    acyclic_term(Set),
    ground(Set),
    ranges(Set, inf, sup, Ranges, []).

% The ranges of a set whose members must lie strictly between Below and Above.
ranges(empty, _, _, Ranges, Ranges).
ranges(from_to(From, To), Below, Above, [Min-Max|Ranges], Ranges) :-
    (   From = n(Min)
    ->  integer(Min),
        ( Below == inf -> true ; Below < Min )
    ;   From == inf,
        Below == inf,
        Min = inf
    ),
    (   To = n(Max)
    ->  integer(Max),
        ( Above == sup -> true ; Max < Above ),
        ( Min == inf -> true ; Min =< Max )
    ;   To == sup,
        Above == sup,
        Max = sup
    ).
ranges(split(Hole, Left, Right), Below, Above, Ranges, Rest) :-
    integer(Hole),
    ( Below == inf -> true ; Below < Hole ),
    ( Above == sup -> true ; Hole < Above ),
    ranges(Left, Below, Hole, Ranges, Later),
    ranges(Right, Hole, Above, Later, Rest).

at_most(A, B) :-
    (   ( A == inf ; B == sup )
    ->  true
    ;   A \== sup,
        B \== inf,
        A =< B
    ).

%!  empty_fdset(?Set) is semidet.
%
%   Set is the empty FD set.
%
%   ```prolog
%   ?- empty_fdset(Set).
%   Set = empty.
%   ```

empty_fdset(empty).

%!  empty_interval(+Min, +Max) is semidet.
%
%   No integer lies in Min..Max, whose ends may be `inf` or `sup`.
%
%   ```prolog
%   ?- empty_interval(3, 2).
%   true.
%   ```

empty_interval(Min, Max) :-
    (   ( Min == sup ; Max == inf )
    ->  true
    ;   \+ at_most(Min, Max)
    ).

%!  fdset_interval(?Set, ?Min, ?Max) is semidet.
%
%   Set is the one interval Min..Max, which is not empty. Either Set is known,
%   or both ends are.
%
%   ```prolog
%   ?- fdset_interval(Set, 1, sup).
%   Set = from_to(n(1), sup).
%   ```

fdset_interval(from_to(From, To), Min, Max) :-
    end(From, inf, Min),
    end(To, sup, Max),
    at_most(Min, Max).

end(End, Infinity, Value) :-
    (   End-Value = Infinity-Infinity
    ->  true
    ;   End = n(Value),
        integer(Value)
    ).

%!  fdset_singleton(?Set, ?Element:integer) is semidet.
%
%   Element is the only member of Set. One of the two is known.
%
%   ```prolog
%   ?- fdset_singleton(Set, 4).
%   Set = from_to(n(4), n(4)).
%   ```

fdset_singleton(from_to(n(Element), n(Element)), Element) :-
    integer(Element).

%!  fdset_parts(?Set, ?Min, ?Max, ?Rest) is semidet.
%
%   Min..Max is the first interval of Set, and Rest is the set of the members
%   beyond it. Either Set is known, or all the others are.
%
%   ```prolog
%   ?- list_to_fdset([1,2,5], _Set), fdset_parts(_Set, Min, Max, Rest).
%   Min = 1, Max = 2, Rest = from_to(n(5), n(5)).
%   ```

fdset_parts(Set, Min, Max, Rest) :-
    (   nonvar(Set)
    ->  first_interval(Set, First, Rest),
        fdset_interval(First, Min, Max)
    ;   fdset_interval(First, Min, Max),
        (   Rest = empty
        ->  Set = First
        ;   integer(Max),
            Hole is Max + 1,
            Set = split(Hole, First, Rest),
            is_fdset(Set)
        )
    ).

first_interval(Set, First, Rest) :-
    (   var(Set)
    ->  instantiation_error(Set)
    ;   Set = split(Hole, Left, Right)
    ->  (   first_interval(Left, Interval, Others)
        ->  First = Interval,
            joined(Hole, Others, Right, Rest)
        ;   first_interval(Right, First, Rest)
        )
    ;   Set = from_to(_, _)
    ->  First = Set,
        Rest = empty
    ;   no_member(Set)
    ).

joined(Hole, Left, Right, Set) :-
    (   Left == empty
    ->  Set = Right
    ;   Right == empty
    ->  Set = Left
    ;   Set = split(Hole, Left, Right)
    ).

%!  fdset_min(+Set, -Min) is semidet.
%
%   Min is the least member of Set, or `inf`. Fails if Set is empty.
%
%   ```prolog
%   ?- list_to_fdset([5,2], _Set), fdset_min(_Set, Min).
%   Min = 2.
%   ```

fdset_min(Set, Min) :-
    (   var(Set)
    ->  instantiation_error(Set)
    ;   Set = split(_, Left, Right)
    ->  ( fdset_min(Left, First) -> Min = First ; fdset_min(Right, Min) )
    ;   Set = from_to(From, _)
    ->  end(From, inf, Min)
    ;   no_member(Set)
    ).

%!  fdset_max(+Set, -Max) is semidet.
%
%   Max is the greatest member of Set, or `sup`. Fails if Set is empty.
%
%   ```prolog
%   ?- list_to_fdset([5,2], _Set), fdset_max(_Set, Max).
%   Max = 5.
%   ```

fdset_max(Set, Max) :-
    (   var(Set)
    ->  instantiation_error(Set)
    ;   Set = split(_, Left, Right)
    ->  ( fdset_max(Right, Last) -> Max = Last ; fdset_max(Left, Max) )
    ;   Set = from_to(_, To)
    ->  end(To, sup, Max)
    ;   no_member(Set)
    ).

%!  fdset_size(+Set, -Size) is det.
%
%   Size is the number of members of Set, or `sup`.
%
%   ```prolog
%   ?- range_to_fdset(1..5\/9, _Set), fdset_size(_Set, Size).
%   Size = 6.
%   ```

fdset_size(Set, Size) :-
    fdset_ranges(Set, Ranges),
    (   size(Ranges, 0, Finite)
    ->  Size = Finite
    ;   Size = sup
    ).

size([], Size, Size).
size([Min-Max|Ranges], Size0, Size) :-
    integer(Min),
    integer(Max),
    Size1 is Size0 + Max - Min + 1,
    size(Ranges, Size1, Size).

%!  fdset_member(?Element:integer, +Set) is nondet.
%
%   Element is a member of Set. If it is unbound, it runs through the finite
%   intervals of Set, upwards.
%
%   ```prolog
%   ?- list_to_fdset([5,2], _Set), fdset_member(X, _Set).
%   X = 2 ; X = 5.
%   ```

fdset_member(Element, Set) :-
    (   var(Element)
    ->  fdset_ranges(Set, Ranges),
        member(Range, Ranges),
        range_member(Range, Element)
    ;   integer(Element),
        contains(Set, Element)
    ).

range_member(Min-Max, Element) :-
    integer(Min),
    integer(Max),
    between(Min, Max, Element).

contains(Set, Element) :-
    (   var(Set)
    ->  instantiation_error(Set)
    ;   Set = split(Hole, Left, Right)
    ->  ( Element < Hole -> contains(Left, Element) ; contains(Right, Element) )
    ;   Set = from_to(From, To)
    ->  ( From == inf -> true ; From = n(Min), Min =< Element ),
        ( To == sup -> true ; To = n(Max), Element =< Max )
    ;   no_member(Set)
    ).

%!  list_to_fdset(+Integers:list(integer), -Set) is det.
%
%   Set has the members of the list.
%
%   ```prolog
%   ?- list_to_fdset([2,1,2], Set).
%   Set = from_to(n(1), n(2)).
%   ```

list_to_fdset(Integers, Set) :-
    must_be_integers(Integers),
    integers_ranges(Integers, Ranges),
    ranges_fdset(Ranges, Set).

must_be_integers(List) :-
    (   is_list(List),
        are_integers(List)
    ->  true
    ;   must_be(list, List),
        must_be(list(integer), List)
    ).

%!  fdset_to_list(+Set, -Integers:list(integer)) is semidet.
%
%   Integers are the members of Set, rising. Fails if Set is infinite.
%
%   ```prolog
%   ?- range_to_fdset(1..3\/7, _Set), fdset_to_list(_Set, List).
%   List = [1,2,3,7].
%   ```

fdset_to_list(Set, Integers) :-
    fdset_ranges(Set, Ranges),
    size(Ranges, 0, _),
    members(Ranges, Integers).

members([], []).
members([Min-Max|Ranges], Integers) :-
    members(Min, Max, Ranges, Integers).

members(Member, Max, Ranges, [Member|Integers]) :-
    (   Member =:= Max
    ->  members(Ranges, Integers)
    ;   Next is Member + 1,
        members(Next, Max, Ranges, Integers)
    ).

%!  range_to_fdset(+Domain, -Set) is det.
%
%   Set has the members of Domain, which is written as for in/2.
%
%   ```prolog
%   ?- range_to_fdset(1..3\/2..5, Set).
%   Set = from_to(n(1), n(5)).
%   ```

range_to_fdset(Domain, Set) :-
    domain_ranges(Domain, Ranges),
    ranges_fdset(Ranges, Set).

%!  fdset_del_element(+Set0, +Element:integer, -Set) is det.
%
%   Set is Set0 without Element.
%
%   ```prolog
%   ?- range_to_fdset(1..6, _Set0), fdset_del_element(_Set0, 6, Set).
%   Set = from_to(n(1), n(5)).
%   ```

fdset_del_element(Set0, Element, Set) :-
    ( integer(Element) -> true ; must_be(integer, Element) ),
    (   contains(Set0, Element)
    ->  without(Set0, Element, Set)
    ;   Set = Set0
    ).

without(from_to(From, To), Element, Set) :-
    Below is Element - 1,
    Above is Element + 1,
    ( From == n(Element) -> Left = empty ; Left = from_to(From, n(Below)) ),
    ( To == n(Element) -> Right = empty ; Right = from_to(n(Above), To) ),
    joined(Element, Left, Right, Set).
without(split(Hole, Left0, Right0), Element, Set) :-
    (   Element < Hole
    ->  without(Left0, Element, Left),
        joined(Hole, Left, Right0, Set)
    ;   without(Right0, Element, Right),
        joined(Hole, Left0, Right, Set)
    ).

%!  fdset_to_range(+Set, -Domain) is det.
%
%   Domain is Set as fd_dom/2 would write it, or `1..0`.
%
%   ```prolog
%   ?- list_to_fdset([1,2,5], _Set), fdset_to_range(_Set, Domain).
%   Domain = 1..2\/5.
%   ```

fdset_to_range(Set, Domain) :-
    fdset_ranges(Set, Ranges),
    ranges_domain(Ranges, Domain).

%!  fdset_ranges(+Set, -Ranges:list(pair)) is det.
%
%   Ranges are the intervals of Set, as Min-Max.

fdset_ranges(Set, Ranges) :-
    (   set_ranges(Set, Found)
    ->  Ranges = Found
    ;   must_be(acyclic, Set),
        must_be(ground, Set),
        type_error(fdset, Set)
    ).

% Ends a walk down one path, which checks only the nodes that it meets.
no_member(Set) :-
    Set \== empty,
    type_error(fdset, Set).

%!  ranges_fdset(+Ranges:list(pair), -Set) is det.
%
%   Set is the balanced tree of the rising intervals Min-Max.

ranges_fdset(Ranges, Set) :-
    length(Ranges, Count),
    ( Count =:= 0 -> Tree = empty ; balanced(Count, Ranges, [], Tree) ),
    Set = Tree.

balanced(Count, Ranges, Rest, Set) :-
    (   Count =:= 1
    ->  Ranges = [Min-Max|Rest],
        Set = from_to(From, To),
        ( Min == inf -> From = inf ; From = n(Min) ),
        ( Max == sup -> To = sup ; To = n(Max) )
    ;   LeftCount is Count // 2,
        RightCount is Count - LeftCount,
        balanced(LeftCount, Ranges, Later, Left),
        Later = [Min-_|_],
        Hole is Min - 1,
        Set = split(Hole, Left, Right),
        balanced(RightCount, Later, Rest, Right)
    ).

%!  integers_ranges(+Integers:list(integer), -Ranges:list(pair)) is det.
%
%   Ranges are the rising intervals Min-Max that hold just these integers.

integers_ranges(Integers, Ranges) :-
    sort(Integers, Sorted),
    runs(Sorted, Ranges).

runs([], []).
runs([Min|Integers], [Min-Max|Ranges]) :-
    run(Integers, Min, Max, Rest),
    runs(Rest, Ranges).

run(Integers, Last, Max, Rest) :-
    (   Integers = [Next|Later],
        Next =:= Last + 1
    ->  run(Later, Next, Max, Rest)
    ;   Max = Last,
        Rest = Integers
    ).
