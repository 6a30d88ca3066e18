:- module(test_scale, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [with_engine/2]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists),
              [append/3, last/2, member/2, numlist/3, reverse/2, same_length/2, sum_list/2]).
:- use_module(library(random), [random_permutation/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module('../support/seeds').

/** <module> Large problems take time and memory in proportion

At these sizes quadratic work would exceed the time limit or the stacks. `tests/run --long` takes
ten times the size, which makes a million variables.
*/

scaled(Usual, Size) :-
    fuzz_rounds(Usual, Asked),
    Size is min(Asked, 10 * Usual).

in_time(Goal) :-
    call_with_time_limit(120, Goal).

digits(Usual, Vars) :-
    scaled(Usual, Count),
    length(Vars, Count),
    Vars ins 0..9.

add_hole(X, Index) :-
    Value is Index * 7919 mod 999_999_937,
    X #\= Value.

add_multiple(Number, Domain, Domain \/ Multiple) :-
    Multiple is 3 * Number.

frozen(X) :-
    freeze(X, X > 0).

ring(Order, Relation, Length) :-
    length(Vars, Length),
    Vars ins 0..1_000_000_000_000_000_000,
    call(Order, Vars, Ring),
    chain(Ring, Relation),
    Ring = [First|_],
    last(Ring, Last),
    Last #< First.

with_occurs_check(Goal) :-
    thread_create(( set_prolog_flag(occurs_check, true), in_time(Goal) ), Thread),
    thread_join(Thread).

:- begin_tests(scale).

test(a_permutation_bound_in_one_unification, forall(member(Extra, [[], [1]]))) :-
    numlist(1, 20_000, Numbers),
    random_permutation(Numbers, Permutation),
    append(Permutation, Extra, Values),
    same_length(Values, Vars),
    Vars ins 0..20_000,
    all_different(Vars),
    ( Extra == [] -> in_time(Vars = Values) ; in_time(Vars \= Values) ).

test(posting_under_the_occurs_check) :-
    with_occurs_check(( digits(30_000, Vars), chain(Vars, #=<), last(Vars, 0), sum_list(Vars, 0) )).

test(many_variables, Sum == 9) :-
    digits(100_000, Vars),
    in_time(( sum(Vars, #>=, 9), Vars = [9|_], label(Vars) )),
    sum_list(Vars, Sum).

test(a_large_copy, Last == 0) :-
    digits(20_000, Vars),
    sum(Vars, #=<, 5),
    in_time(( copy_term(Vars, Copy), Copy = [5|_] )),
    last(Copy, Last).

test(small_copies_join_a_large_problem, Domain == 1..5) :-
    digits(10_000, Vars),
    sum(Vars, #>=, 3),
    Template in 1..5,
    in_time(maplist(copy_term(Template), Vars)),
    last(Vars, Last),
    fd_dom(Last, Domain).

test(many_unified, Last == 3) :-
    digits(20_000, [First|Others]),
    in_time(( maplist(=(First), Others), First #= 3 )),
    last(Others, Last).

test(many_frozen, Last == 1) :-
    digits(3000, Vars),
    maplist(frozen, Vars),
    in_time(label(Vars)),
    last(Vars, Last).

test(holes_one_by_one, Size =:= 1_000_000_001 - 100_000) :-
    X in 0..1_000_000_000,
    numlist(1, 100_000, Indices),
    in_time(( maplist(add_hole(X), Indices), fd_size(X, Size) )).

test(holes_at_once, Count == 100_001) :-
    numlist(1, 100_000, Numbers),
    foldl(add_multiple, Numbers, 0, Domain),
    in_time(( X in Domain, aggregate_all(count, label([X]), Count) )).

test(one_hole_in_a_vast_domain, Y-Size == 6-1_000_000_000_000_000_000) :-
    X in 0..1_000_000_000_000_000_000,
    in_time(( X #\= 4, Y #= X + 1, fd_size(Y, Size), Y #> 4, labeling([bisect], [X]) )).

test(long_cycles, [forall(( member(Order, [=, reverse, random_permutation]),
                            member(Relation-Length, [(#<)-300, (#=<)-5000]) )), fail]) :-
    set_random(seed(1)),
    in_time(ring(Order, Relation, Length)).

test(cycles_under_other_engines, [forall(member(Engine, [prop, '7qd', native(var)])), fail]) :-
    in_time(with_engine(Engine, ring(=, #<, 20))).

test(too_large_an_integer, [forall(member(X, [7^7^7^7, 2^Y, 1 << Y])), error(resource_error(_))]) :-
    in_time(( _ #= X, Y #= 10^12 )).

test(too_large_a_constant, error(resource_error(integer_size))) :-
    Constant is -(1 << 400_000_000),
    X #> 0,
    in_time(X = Constant).

:- end_tests(scale).
