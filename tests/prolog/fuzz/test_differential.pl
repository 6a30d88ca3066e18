:- module(test_differential, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl), [op(_, _, _)]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../support/seeds').
:- use_module(differential/comparison).
:- use_module(differential/generator).
:- use_module(differential/shrinking).

/** <module> Random programs against enumeration and against library(clpfd)

For 100,000 programs and more: tests/run --long tests/prolog/fuzz/test_differential.pl
*/

% Makes library(clpfd) give up early on a huge power.
:- set_prolog_flag(stack_limit, 64_000_000).

% The seeds of the first few faulty programs, each of which is shrunk and printed.
faulty_seeds(Check, Rounds, Seeds) :-
    findall(Seed, limit(5, faulty_seed(Check, Rounds, Seed)), Seeds).

faulty_seed(Check, Rounds, Seed) :-
    seeded_round(Rounds, Seed),
    random_program(Program),
    faulty(Check, Program),
    shrunk(faulty(Check), Program, Smallest),
    format(user_error, "~N% PROPDSL_FUZZ_SEED=~d~n", [Seed]),
    forall(program_fault(Check, Smallest, Fault), print_fault(Fault)).

faulty(Check, Program) :-
    \+ \+ program_fault(Check, Program, _).

has_no_solution(Program) :-
    program_solutions(Program, []).

:- begin_tests(differential).

test(answers_are_those_of_enumeration, Seeds == []) :-
    faulty_seeds(answers, 3000, Seeds).

test(woken_goals_see_the_whole_unification, Seeds == []) :-
    faulty_seeds(waking, 1000, Seeds).

test(no_domain_is_wider_than_in_clpfd, Seeds == []) :-
    faulty_seeds(strength, 1000, Seeds).

% clpfd fails here, and rightly, but by a division that loses solutions over domains with holes.
test(unsound_pruning_by_clpfd_is_excused, fail) :-
    faulty(strength,
           program([A, B], [[-18446744073709551618], [0, 1, 3]],
                   [domain(A), domain(B), post((A >> B) // A #= B)], [])).

test(most_programs_have_solutions_and_some_have_none, true(( Solvable > 100, Solvable < 190 ))) :-
    aggregate_all(count,
                  ( between(1, 200, Seed),
                    set_random(seed(Seed)),
                    random_program(Program),
                    \+ has_no_solution(Program)
                  ),
                  Solvable).

test(shrinking_keeps_only_what_matters,
     Smallest == program([Y], [[3]], [post(Y #> 5), domain(Y)], [])) :-
    Program = program([X, Y], [[1, 2], [1, 3]],
                      [domain(X), post(X #< 5), frozen(X, abs(Y) #> 5), domain(Y)], [ff]),
    shrunk(has_no_solution, Program, Smallest).

:- end_tests(differential).
