:- module(test_benchmark_models, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl), except([label/1, labeling/2])).
:- use_module(library(propdsl/solve), [fd_count/3]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../bench/models/suite').

/** <module> The benchmark models, at small sizes

The answers are those of library(clpfd).
*/

:- include('../../bench/models/swi_models').

:- dynamic option/1, solution/1.

% While there is an option, it is added to the models' own, and their solutions are recorded.
label(Vars) :-
    labeling([], Vars).

labeling(Options, Vars) :-
    (   option(Option)
    ->  limit(50, propdsl:labeling([Option|Options], Vars)),
        assertz(solution(Vars))
    ;   propdsl:labeling(Options, Vars)
    ).

first_solutions(Model, Size, Option, Solutions) :-
    setup_call_cleanup(assertz(option(Option)), once(model(Model, Size, _)), retractall(option(_))),
    findall(Solution, retract(solution(Solution)), Solutions).

answer(queens, 8, 92).
answer(golomb, 7, 25).
answer(magic_square, 1, 416).
answer(magic_sequence, 12, 8).
answer(langford, 7, 52).
answer(partition, 12, 2).
answer(pythagoras, 60, 26).
answer(jobshop, 4, 25).
answer(latin, 5, 56).
answer(tour, 8, 68).
answer(table, 6, 69).
answer(roster, 9, 288).
answer(sudoku, 65, 279).
answer(colouring, 30, 2376).
answer(knapsack, 10, 378).
answer(project, 7, 10).
answer(packing, 4, 1592).
answer(design, 2, 24).
answer(all_interval, 8, 40).
answer(costas, 7, 200).
answer(congruence, 100, 269).
answer(depots, 9, 163).
answer(clauses, 40, 449).
answer(open_shop, 3, 14).
answer(schur, 11, 8628).
answer(permutation, 7, 351).
answer(quasigroup, 30, 8).
answer(nonogram, 8, 3).
answer(hamilton, 24, 17).
answer(cars, 7, 20).
answer(self_count, 16, 12).
answer(crossword, 20, 341).
answer(network, 4, 3008).
answer(layout, 6, 260).
answer(schroeder, 4, 2).
answer(frequencies, 150, 2695).
answer(own_search, 7, 40).
answer(posting, 20, 20).
answer(factorial, 25, 25).
answer(ground, 100, 3142).

:- begin_tests(benchmark_models).

test(gives_the_known_answer, [forall(answer(Model, Size, Want)), Got == Want]) :-
    once(model(Model, Size, Got)).

test(gives_it_by_other_ways,
     [ forall(( member(Way, [counter([]), counter([threads(3)])]),
                answer(Model, Size, Want) )),
       setup(assertz(test_benchmark_models:Way)),
       cleanup(retract(test_benchmark_models:Way)),
       Got == Want
     ]) :-
    once(model(Model, Size, Got)).

test(assistance_keeps_the_order,
     [ forall(( benchmark(Group, Model, clpfd, _), Group \== prolog, answer(Model, Size, _) )),
       Orders == [Plain, Plain, Plain]
     ]) :-
    first_solutions(Model, Size, learning(never), Plain),
    assertion(Plain \== []),
    maplist(first_solutions(Model, Size), [learning(auto), learning(always), threads(3)], Orders).

test(every_model_has_a_known_answer, Missing == []) :-
    findall(Model, ( benchmark(_, Model, clpfd, _), \+ answer(Model, _, _) ), Missing).

:- end_tests(benchmark_models).
