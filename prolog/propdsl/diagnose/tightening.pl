:- module(propdsl_tightening,
          [ tighten/1                   % +Vars
          ]).
:- use_module(plain_search, [is_free/1]).
:- use_module(witnesses, [broad_witness/4, witness/3, with_witnesses/3]).
:- use_module('../domains/ranges', [ranges_complement/2, ranges_intersection/3, ranges_union/2]).
:- use_module('../search/model', [wakes_other_goals/2]).
:- use_module('../store/attribute', [has_domain/1, is_auxiliary/1]).
:- use_module('../store/query', [var_bounds/3, var_ranges/2]).
:- use_module('../store/store', [constrain_to_integer/1, post/1]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(error), [instantiation_error/1]).
:- use_module(library(lists), [append/3, nth0/3]).

/** <module> Removing the values that are in no solution

Each question is whether a variable can lie in a gap between the values that it is known to take. A
solution supports a value of each variable, and a refutation removes the whole gap.

What is known of a variable is supports(Ranges), which overlap and grow by setarg/3.
*/

%   A gap beyond this size is worth trying to settle by ranges, and not value by value.

narrow_gap(64).

most_tries_at_infinity(16).

%!  tighten(+Vars:list) is semidet.

tighten(Vars) :-
    term_variables(Vars, Distinct),
    (   term_attvars(Distinct, Reached),
        wakes_other_goals(Reached, [])          % Those may constrain a variable that looks free.
    ->  Open = Distinct
    ;   exclude(is_free, Distinct, Open)
    ),
    maplist(constrain_to_integer, Open),
    term_attvars(Open, Connected),
    include(has_domain, Connected, Constrained),
    exclude(is_auxiliary, Constrained, Others),
    term_variables(Open-Others, Shown),
    with_witnesses(Shown, Source, possible_domains(Open, Shown, Source, Domains)),
    post(Domains).

possible_domains(Open, Shown, Source, Domains) :-
    witness(Source, anywhere, Values),
    maplist(no_supports, Open, Supports),
    note_witness(Supports, Values),
    spread(Open, Supports, Source, 0),
    maplist(possible_domain(task(Source, Shown, Supports)), Open, Supports, Domains).

no_supports(_, supports([])).

%   The learner's next solution is much like its last. So, while that pays, it is asked to move all
%   variables into gaps at once.

spread(Open, Supports, Source, Round) :-
    maplist(some_gap(Round), Open, Supports, Wishes),
    (   broad_witness(Source, Wishes, Values, Met)
    ->  note_witness(Supports, Values),
        Next is Round + 1,
        narrow_gap(Most),
        ( Met > 8, Next < Most -> spread(Open, Supports, Source, Next) ; true )
    ;   true
    ).

some_gap(Round, X, Support, Wish) :-
    gaps(X, Support, Gaps),
    length(Gaps, Count),
    (   Count =:= 0
    ->  Wish = none
    ;   Index is Round mod Count,
        nth0(Index, Gaps, Wish)
    ).

gaps(X, Support, Gaps) :-
    var_ranges(X, Domain),
    supported(Support, Known),
    without(Known, Domain, Gaps).

%   A value is an integer, or the ranges of a variable that can take any of them.

note_witness([], _).
note_witness([Support|Supports], [Value|Values]) :-
    arg(1, Support, Known),
    (   Known = [Value-Value|_]
    ->  true
    ;   value_ranges(Value, Ranges),
        append(Ranges, Known, More),
        setarg(1, Support, More)
    ),
    note_witness(Supports, Values).

value_ranges(Value, Ranges) :-
    ( integer(Value) -> Ranges = [Value-Value] ; Ranges = Value ).

possible_domain(Task, X, Support, domain(X, Possible)) :-
    gaps(X, Support, Gaps),
    most_tries_at_infinity(Tries),
    settle(Gaps, X, Support, Task, Tries),
    supported(Support, Possible).

supported(supports(Parts), Ranges) :-
    ranges_union(Parts, Ranges).

without(Removed, Ranges, Left) :-
    ranges_complement(Removed, Kept),
    ranges_intersection(Ranges, Kept, Left).

settle([], _, _, _, _).
settle([Gap|Gaps], X, Support, Task, Tries) :-
    Task = task(Source, Shown, Supports),
    (   witness(Source, within(X, Gap), Values)
    ->  note_witness(Supports, Values),
        tries_left(Gap, X, Tries, Left),
        supported_by(Shown, Values, X, Ranges),
        (   Ranges = [Value-Value]
        ->  remainder(Ranges, Gap, Next, Gaps)
        ;   note_witness([Support], [Ranges]),
            foldl(remainder(Ranges), [Gap|Gaps], Next, [])
        ),
        settle(Next, X, Support, Task, Left)
    ;   settle(Gaps, X, Support, Task, Tries)
    ).

tries_left(Lo-Hi, X, Tries, Left) :-
    (   integer(Lo),
        integer(Hi)
    ->  Left = Tries
    ;   succ(Left, Tries)
    ->  true
    ;   instantiation_error(X)
    ).

%   Ranges are the values that X can take while the other variables keep theirs.

supported_by(Shown, Values, X, Ranges) :-
    split_off(Shown, Values, X, Value, Others, TheirValues),
    (   var_bounds(X, Lo, Hi),
        is_wide(Lo-Hi),
        findall(Free, once(free_ranges(Others, TheirValues, X, Free)), [Found])
    ->  Ranges = Found
    ;   value_ranges(Value, Ranges)
    ).

split_off([Y|Ys], [Value0|Values], X, Value, Others, TheirValues) :-
    (   Y == X
    ->  Value = Value0,
        Others = Ys,
        TheirValues = Values
    ;   Others = [Y|MoreOthers],
        TheirValues = [Value0|MoreValues],
        split_off(Ys, Values, X, Value, MoreOthers, MoreValues)
    ).

free_ranges(Others, Values, X, Ranges) :-
    maplist(restriction, Others, Values, Restrictions),
    post(Restrictions),
    var(X),
    is_free(X),
    var_ranges(X, Ranges).

restriction(X, Value, domain(X, Ranges)) :-
    value_ranges(Value, Ranges).

is_wide(Lo-Hi) :-
    \+ ( integer(Lo), integer(Hi), narrow_gap(Size), Hi - Lo < Size ).

remainder(Supported, Gap) -->
    { without(Supported, [Gap], Left) },
    ( { Left == [Gap] } -> [Gap] ; foldl(middle_first, Left) ).

%   A solution with X in the middle of a gap often leaves it room to move through one half.

middle_first(Lo-Hi) -->
    (   { integer(Lo), integer(Hi), is_wide(Lo-Hi) }
    ->  { Middle is (Lo + Hi) div 2, Below is Middle - 1, Above is Middle + 1 },
        [Middle-Middle, Lo-Below, Above-Hi]
    ;   [Lo-Hi]
    ).
