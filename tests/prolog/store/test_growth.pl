:- module(test_growth, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/store/handle), [current_handle/1]).
:- use_module(library(propdsl/support/foreign), [heap_bytes/2, thread_work/1]).
:- include('../../bench/idioms/idioms').

/** <module> The idioms of Prolog programs cost in proportion to their size

A cost is a count of inferences and of the store's own work, or a number of bytes.
*/

%   These take quadratic time or more in clpfd too.

is_superlinear(Name) :-
    memberchk(Name, [ length_within_bounds, lengths_enumerated, inverse_factorial, sum_of_unknown,
                      parsing_with_a_count ]).

%   The integers of these grow with the size.

has_large_integers(factorial).
has_large_integers(number_to_bits).

steps(Goal, Steps) :-
    count(Before),
    \+ \+ Goal,
    count(After),
    Steps is After - Before.

count(Steps) :-
    statistics(inferences, Inferences),
    thread_work(Work),
    Steps is Inferences + Work.

growth(Name, Growth) :-
    idiom(Name, Usual),
    Size is max(150, min(Usual, 500)),
    Larger is 4 * Size,
    \+ \+ run(Name, 10, _),
    steps(run(Name, Size, _), Few),
    steps(run(Name, Larger, _), Many),
    Growth is Many / Few.

%   A thread has stacks and stores of its own.

within(StackBytes, HeapBytes, Goal) :-
    thread_create(( Goal, heap_is_below(HeapBytes) ), Thread, [stack_limit(StackBytes)]),
    thread_join(Thread).

heap_is_below(Most) :-
    current_handle(Handle),
    arg(1, Handle, Blob),
    heap_bytes(Blob, Bytes),
    assertion(Bytes < Most).

copy_size(Term, Cells) :-
    copy_term(Term, Copy),
    term_size(Copy, Cells).

:- begin_tests(growth).

test(four_times_the_size,
     [ forall(( idiom(Name, _), \+ is_superlinear(Name), \+ has_large_integers(Name) )),
       true(Growth < 6) ]) :-
    growth(Name, Growth).

test(four_times_the_digits, [forall(has_large_integers(Name)), true(Growth < 20)]) :-
    growth(Name, Growth).

test(within_bounds,
     forall(member(Name-Size-Stack-Heap,
                   [ length_of_a_list-8000-30-12, length_within_bounds-1500-10-5,
                     factorial-4000-80-40, dropped_domains-100_000-2-1,
                     dropped_constraints-60_000-12-12, entailed_implications-20_000-12-12 ]))) :-
    StackBytes is Stack << 20,
    HeapBytes is Heap << 20,
    within(StackBytes, HeapBytes, run(Name, Size, _)).

test(a_copy_has_no_history,
     [forall(member(Goal, [[X, I]>>(X #> I), [X, I]>>(X + Y #> I, Y = 0)])), true(Cells < 500)]) :-
    numlist(1, 2000, Is),
    maplist(call(Goal, Long), Is),
    fd_inf(Long, 2001),
    copy_size(Long, Cells).

test(a_short_recursion_propagates_in_full, Least == 60) :-
    length(Xs, 60),
    foldl([_, N, M]>>(M #>= 0, N #= M + 1), Xs, Count, _),
    fd_inf(Count, Least).

:- end_tests(growth).
