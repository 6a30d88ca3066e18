:- module(test_solve_differential, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/globals)).
:- use_module(library(propdsl/solve)).
:- use_module(library(propdsl/search/portfolio), [account_value/3, best_solution/4, new_account/2]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../fuzz/differential/comparison').
:- use_module('../fuzz/differential/generator').
:- use_module('../support/enumeration', [holds/1, value/2]).
:- use_module('../support/seeds').
:- use_module(hard_programs).

/** <module> fd_solve/3 on random programs, against enumeration and against plain search

Under AddressSanitizer this is the checking build, which tests each reason and each clause too.
*/

:- set_prolog_flag(stack_limit, 64_000_000).

faulty_seeds(Fault, Rounds, Seeds) :-
    findall(Seed, limit(5, ( seeded_round(Rounds, Seed), \+ \+ call(Fault) )), Seeds).

random_options(Options) :-
    random_member(Options, [ [], [], [strategy(learning)], [strategy(learning)], [strategy(cores)],
                             [strategy(cores)], [strategy(neighbourhood)], [strategy(depth_first)]
                           ]).

with_term(X, Sum, Sum + Weight * X) :-
    random_between(-3, 3, Weight).

%   The answer is Status-Vars, or what went wrong. A program that fails has no solution.

answer(Post, Vars, Options, Answer) :-
    catch((   Post
          ->  fd_solve(Vars, Options, Status),
              Answer = Status-Vars
          ;   Answer = infeasible-Vars
          ),
          Error,
          Answer = raised(Error)).

small_program_fault :-
    random_program(Program),
    program_solutions(Program, Solutions),
    posting(Program, Vars, Post),
    foldl(with_term, Vars, 0, Cost),
    random_options(Options),
    member(Objective, [[], [minimize(Cost)]]),
    append(Objective, Options, All),
    answer(Post, Vars, All, Answer),
    \+ is_right(Answer, Objective, Vars-Cost, Solutions),
    \+ is_refused_by_labeling(Answer, Program),
    print_fault(fault(( Post, fd_solve(Vars, All, _) ), Answer, Solutions)).

is_right(infeasible-_, _, _, []).
is_right(feasible-Values, [], _, Solutions) :-
    memberchk(Values, Solutions).
is_right(optimal-Values, [_], _-Cost, Solutions) :-
    memberchk(Values, Solutions),
    value(Cost, Best),
    forall(member(Solution, Solutions), ( cost_of(Cost, Solution, Own), Own >= Best )).

cost_of(Cost, Solution, Value) :-
    reverse(Solution, Backwards),
    weighted(Backwards, Cost, Value).

weighted([], 0, 0).
weighted([X|Xs], Sum + Weight * _, Value) :-
    weighted(Xs, Sum, Rest),
    Value is Rest + Weight * X.

%   A power that is posted before its domains can be too large for any integer.

is_refused_by_labeling(raised(error(resource_error(Resource), _)), Program) :-
    posting(Program, Vars, Post),
    catch(( forall(( Post, label(Vars) ), true), fail ), error(resource_error(Resource), _), true).

plain_optimum(Post, Vars, Cost, Best) :-
    (   findall(Cost, once(( Post, labeling([ff, learning(never), min(Cost)], Vars) )), [Ground])
    ->  value(Ground, Best)
    ;   Best = none
    ).

hard_program_fault(Threads) :-
    hard_program(Vars, Constraints, Cost),
    Post = maplist(call, Constraints),
    plain_optimum(Post, Vars, Cost, Best),
    random_member(Strategy, [auto, auto, learning, learning, cores, neighbourhood]),
    Options = [minimize(Cost), strategy(Strategy), threads(Threads)],
    copy_term(Post-Options, Shown),
    answer(Post, Vars, Options, Answer),
    \+ (   Best == none
       ->  Answer = infeasible-_
       ;   Answer = optimal-_, value(Cost, Best), maplist(holds, Constraints)
       ),
    print_fault(fault(Shown, Answer, Best)).

conflicts(Conflicts) :-
    hard_program(Vars, Constraints, Cost),
    maplist(call, Constraints),
    Z #= Cost,
    new_account([strategy(learning)], Account),
    Wanted = [Z|Vars],
    forall(best_solution(problem(Wanted, Wanted, goal(minimize(Z), Vars, [], false, [])), fail,
                         Account, _),
           true),
    account_value(Account, failures, Conflicts).

:- begin_tests(solve_differential).

test(satisfiability_and_optimum_are_those_of_enumeration, Seeds == []) :-
    faulty_seeds(small_program_fault, 1000, Seeds).

test(hard_programs_have_the_optimum_of_plain_search, Seeds == []) :-
    faulty_seeds(hard_program_fault(1), 60, Seeds).

test(threads_find_the_same_optimum, [forall(member(Threads, [3, 8])), Seeds == []]) :-
    faulty_seeds(hard_program_fault(Threads), 10, Seeds).

test(many_hard_programs_take_hundreds_of_conflicts, true(Count >= 6)) :-
    aggregate_all(count,
                  ( between(1, 12, Seed), set_random(seed(Seed)), conflicts(Conflicts),
                    Conflicts >= 200 ),
                  Count).

:- end_tests(solve_differential).
