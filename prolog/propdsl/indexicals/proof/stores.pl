:- module(propdsl_idx_stores,
          [ sample_store/4,             % +Params, +Landmarks, +Round, -Store
            store_variables/3,          % +Params, +Store, -Variables
            narrowed/4,                 % +Params, :Narrow, +Store0, -Store
            assignment/3                % +Params, +Store, -Assignment
          ]).
:- use_module(library(apply), [foldl/5, include/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2, nth0/3, nth1/3, select/4]).
:- use_module(intervals, [elements_set/2, set_elements/2, set_operation/4]).

/** <module> Small stores for the interpreter

The samples come from a generator of their own, so that they are the same in every
run and leave the program's random numbers alone.
*/

:- meta_predicate narrowed(+, 2, +, -).

%!  sample_store(+Params:list, +Landmarks:list(integer), +Round:integer, -Store:list) is det.
%
%   Store is the sample for Round; early rounds give smaller stores. Some values and
%   lengths are drawn from around Landmarks.

sample_store(Params, Landmarks, Round, Store) :-
    Dice = dice(Round),
    Reach is min(4, 1 + Round // 25),
    draw(Dice, 0, Reach, Below),
    draw(Dice, 1, Reach, Above),
    Low is 1 - Below,
    High is Above + Round mod 2,
    pick(Dice, [1, 1, 1, -1], Sign),
    findall(Value, ( between(Low, High, Size), Value is Sign * Size ), Small),
    findall(Near, ( member(Mark, Landmarks), between(-1, 1, Step), Near is Mark + Step ), Far),
    length_choice(Dice, Reach, Far, Length),
    foldl(parameter(sample(Dice, Small, Far, Length, Reach)), Params, Store, [], _).

length_choice(Dice, Reach, Far, Length) :-
    (   include(between(5, 40), Far, Lengths),
        Lengths \== [],
        chance(Dice, 8)
    ->  pick(Dice, Lengths, Length)
    ;   draw(Dice, 0, Reach, Length)
    ).

%   Constraints often come with their negation, and arrays with one of equal length. A
%   result, such as a sum or a product, needs a wider domain than its operands.

parameter(sample(Dice, _, _, _, _), param(_, cstr), sum_in(Set), [sum_in(Last)], []) :-
    \+ chance(Dice, 4),
    !,
    set_operation(minus, [inf-sup], Last, Set).
parameter(Sample, param(_, array(Type)), Values, Previous, Previous) :-
    !,
    Sample = sample(Dice, _, _, Common, Reach),
    (   chance(Dice, 4)
    ->  draw(Dice, 0, Reach, Length)
    ;   Length = Common
    ),
    length(Values, Length),
    maplist(value(Type, Sample), Values).
parameter(sample(Dice, _, _, _, 4), param(_, vint), [-9-9], _, []) :-
    chance(Dice, 4),
    !.
parameter(Sample, param(_, Type), Value, _, [Value]) :-
    value(Type, Sample, Value).

value(int, sample(Dice, Small, Far, _, _), Integer) :-
    (   Far \== [],
        chance(Dice, 5)
    ->  pick(Dice, Far, Integer)
    ;   pick(Dice, Small, Integer)
    ).
value(bool, sample(Dice, _, _, _, _), Truth) :-
    pick(Dice, [false, true], Truth).
value(set, Sample, Set) :-
    some_integers(Sample, 0, Set).
value(vint, Sample, Domain) :-
    some_integers(Sample, 1, Domain).
value(cstr, Sample, sum_in(Set)) :-
    some_integers(Sample, 0, Set).

some_integers(Sample, Fewest, Set) :-
    Sample = sample(Dice, _, _, _, Reach),
    Most is Reach + 1,
    draw(Dice, Fewest, Most, Count),
    length(Integers, Count),
    maplist(value(int, Sample), Integers),
    elements_set(Integers, Set).

chance(Dice, OneIn) :-
    draw(Dice, 1, OneIn, Drawn),
    Drawn =:= 1.

pick(Dice, Options, Option) :-
    length(Options, Count),
    draw(Dice, 1, Count, Position),
    nth1(Position, Options, Option).

%   A 64-bit linear congruence, of which the middle bits are taken.

draw(Dice, Low, High, Integer) :-
    arg(1, Dice, State0),
    State is (State0 * 6364136223846793005 + 1442695040888963407) /\ (1 << 64 - 1),
    nb_setarg(1, Dice, State),
    Integer is Low + (State >> 33) mod (High - Low + 1).

%!  store_variables(+Params:list, +Store:list, -Variables:list(pair)) is det.
%
%   Variables has a Label-Domain for each decision variable, such as 'X[2]'-[0-1].

store_variables(Params, Store, Variables) :-
    findall(Label-Domain,
            ( nth0(Position, Params, param(Name, Type)),
              nth0(Position, Store, Value),
              variable(Type, Name, Value, Label, Domain)
            ),
            Variables).

variable(vint, Name, Domain, Name, Domain).
variable(array(vint), Name, Domains, Label, Domain) :-
    nth1(Index, Domains, Domain),
    format(atom(Label), '~w[~d]', [Name, Index]).

%!  narrowed(+Params:list, :Narrow, +Store0:list, -Store:list) is nondet.
%
%   Store is Store0 after call(Narrow, Domain0, Domain) on one of its domains.

narrowed([param(_, Type)|Params], Narrow, [Value0|Store0], [Value|Store]) :-
    (   Store = Store0,
        (   Type == vint
        ->  call(Narrow, Value0, Value)
        ;   Type == array(vint),
            select(Domain0, Value0, Domain, Value),
            call(Narrow, Domain0, Domain)
        )
    ;   Value = Value0,
        narrowed(Params, Narrow, Store0, Store)
    ).

%!  assignment(+Params:list, +Store:list, -Assignment:list) is multi.
%
%   Assignment is Store with one value left in each domain.

assignment(Params, Store, Assignment) :-
    maplist(assigned, Params, Store, Assignment).

assigned(param(_, vint), Domain, Single) :-
    !,
    single(Domain, Single).
assigned(param(_, array(vint)), Domains, Singles) :-
    !,
    maplist(single, Domains, Singles).
assigned(_, Value, Value).

single(Domain, [Integer-Integer]) :-
    set_elements(Domain, Integers),
    member(Integer, Integers).
