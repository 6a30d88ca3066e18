:- module(test_global_trials,
          [ trial/3,                    % +Consistency, +Scope, +Constraint
            random_pool/2,              % +Size, -Pool
            random_offset/1,            % -Offset
            random_scope/3,             % +Count, +Pool, -Scope
            random_places/3,            % +Scope, +Pool, -Places
            random_list/3,              % +Length, +Pool, -Members
            random_lists/4,             % +Count, +Length, +Pool, -Lists
            some_of/3,                  % +Most, +Pool, -Members
            range/3                     % +First, +Count, -Integers
          ]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/globals)).
:- use_module(library(apply), [exclude/3, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, last/2, member/2, nth1/3, same_length/2]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2, random_permutation/2]).
:- use_module('../support/domains', [values/2]).
:- use_module('../support/enumeration', [enumerated/4, holds/1, values_domain/2]).

/** <module> One global constraint against enumeration

A scope is a list of Var-Values, where the values rise.
*/

%!  trial(+Consistency, +Scope, +Constraint) is semidet.
%
%   Constraint, posted before or after the domains, has the solutions that
%   enumeration finds. It has Consistency after posting, and at each node of a
%   random search tree. That is `domain`, `bounds`, `checking` (nothing more) or
%   domain(Vars), for only those variables. Prints the trial if it fails.

trial(Consistency, Scope, Constraint) :-
    pairs_keys_values(Scope, Vars, ValueLists),
    enumerated(Vars, ValueLists, Constraint, Solutions),
    random_member(Posting, [ ( maplist(restrict, Scope), Constraint ),
                             ( maplist(restrict, Scope), Constraint ),
                             ( Constraint, maplist(restrict, Scope) )
                           ]),
    Node = node(Consistency, Vars, Constraint),
    (   \+ \+ branch(Posting, 4, Node, Solutions)
    ->  true
    ;   format(user_error, "~NFailed: ~q~n", [trial(Consistency, Scope, Posting)]),
        fail
    ).

restrict(Var-Values) :-
    values_domain(Values, Domain),
    Var in Domain.

% Solutions are those that should be left after Goal.
branch(Goal, Depth, Node, Solutions) :-
    (   call(Goal)
    ->  is_consistent(Node, Solutions),
        explore(Depth, Node, Solutions)
    ;   Solutions == []
    ).

explore(Depth, Node, Solutions) :-
    Node = node(_, Vars, _),
    findall(Place, ( nth1(Place, Vars, Var), var(Var) ), Open),
    (   ( Depth =:= 0 ; Open == [] )
    ->  findall(Vars, label(Vars), Solutions0),
        Solutions0 == Solutions
    ;   random_member(Place, Open),
        nth1(Place, Vars, Var),
        values(Var, Values),
        random_member(Value, Values),
        include(has(Place, Value), Solutions, With),
        exclude(has(Place, Value), Solutions, Without),
        Below is Depth - 1,
        \+ \+ branch(Var = Value, Below, Node, With),
        branch(Var in \Value, Below, Node, Without)
    ).

has(Place, Value, Solution) :-
    nth1(Place, Solution, Value).

is_consistent(node(checking, _, _), _).
is_consistent(node(domain, Vars, Constraint), Solutions) :-
    is_consistent(node(domain(Vars), Vars, Constraint), Solutions).
is_consistent(node(domain(Some), Vars, _), Solutions) :-
    forall(( member(Var, Some), once(( nth1(Place, Vars, Same), Same == Var )) ),
           ( maplist(nth1(Place), Solutions, Column), sort(Column, Values), values(Var, Values) )).
is_consistent(node(bounds, Vars, Constraint), _) :-
    maplist(hull, Vars, Hulls),
    copy_term_nat(Vars-Constraint, Copies-Copy),
    forall(( nth1(Place, Hulls, Hull), ( Hull = [Bound|_] ; last(Hull, Bound) ) ),
           ( nth1(Place, Copies, Bound), maplist(member, Copies, Hulls), holds(Copy) )).

% The values between the bounds, less the middle of a long stretch.
hull(Var, Values) :-
    fd_inf(Var, Min),
    fd_sup(Var, Max),
    findall(Value,
            ( between(0, 6, Step),
              ( Value is Min + Step ; Value is Max - Step ),
              between(Min, Max, Value)
            ),
            Ends),
    sort(Ends, Values).

%!  random_offset(-Offset:integer) is det.
%
%   Offset is near zero, near the edge of a word or of a lane, or far beyond.

random_offset(Offset) :-
    random_member(Centre, [0, 0, 0, 0, 0, 62, -64, 2^61, 2^62, -(2^62), 2^63, -(2^63), 2^100]),
    random_between(-3, 1, Shift),
    Offset is Centre + Shift.

%!  random_pool(+Size, -Pool:list(integer)) is det.
%
%   Pool has up to Size rising values, which are adjacent, evenly spread or scattered.

random_pool(Size, Pool) :-
    (   maybe(0.15)
    ->  length(Values, Size),
        maplist(random_offset, Values),
        sort(Values, Pool)
    ;   random_offset(Offset),
        random_member(Stride, [1, 1, 1, 1, 1, 2, 3, 21, 1000]),
        findall(Value, ( between(1, Size, Step), Value is Offset + Step * Stride ), Pool)
    ).

%!  random_scope(+Count, +Pool, -Scope) is det.

random_scope(Count, Pool, Scope) :-
    length(ValueLists, Count),
    maplist(some_of(5, Pool), ValueLists),
    same_length(ValueLists, Vars),
    pairs_keys_values(Scope, Vars, ValueLists).

%!  random_places(+Scope, +Pool, -Places:list) is det.
%
%   Places has each variable of Scope, and a few repeats and constants.

random_places(Scope, Pool, Places) :-
    pairs_keys(Scope, Vars),
    append(Vars, Pool, Candidates),
    random_between(1, 2, Count),
    random_list(Count, Candidates, Extra),
    append(Extra, Vars, All),
    random_permutation(All, Places).

%!  random_list(+Length, +Pool, -Members:list) is det.

random_list(Length, Pool, Members) :-
    length(Members, Length),
    maplist(member_of_pool(Pool), Members).

member_of_pool(Pool, Member) :-
    random_member(Member, Pool).

%!  random_lists(+Count, +Length, +Pool, -Lists:list(list)) is det.

random_lists(Count, Length, Pool, Lists) :-
    length(Lists, Count),
    maplist(random_list(Length, Pool), Lists).

%!  some_of(+Most, +Pool, -Members:list) is det.
%
%   Members is an ordered set of at least one member of Pool.

some_of(Most, Pool, Members) :-
    random_between(2, Most, Length),
    random_list(Length, Pool, List),
    sort(List, Members).

%!  range(+First, +Count, -Integers:list(integer)) is det.

range(First, Count, Integers) :-
    findall(Integer, ( between(1, Count, Step), Integer is First + Step - 1 ), Integers).
