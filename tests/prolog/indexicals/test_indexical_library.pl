:- module(test_indexical_library, []).
:- use_module(library(plunit)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [max_list/2, member/2, sum_list/2]).
:- use_module(library(random), [random_member/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/globals)).
:- use_module(library(propdsl/indexicals)).
:- use_module(library(propdsl/indexicals/proof/interpreter), [holds/3]).
:- use_module(library(propdsl/indexicals/proof/stores), [assignment/3, narrowed/4]).
:- use_module(indexical_cases).
:- use_module(indexical_goals).

%   In a module without predicates, indexical/2 finds the library's constraints.

library_case(Landmarks, Rounds, Case) :-
    library_definitions(Definitions),
    member(Definition, Definitions),
    sample_case(Definition, Landmarks, Rounds, Case).

meets_expectation(Case) :-
    expected_outcome(Case, Expected),
    kernel_outcome(nowhere, Case, Outcome),
    agrees(Case, Expected, Outcome).

unbounded(Domain, Unbounded) :-
    Domain = [Low-_|_],
    random_member(Unbounded, [[inf-sup], [Low-sup], [inf-Low]]).

%   Each assignment of the store, with the truth of the checker in it.

truth_table(case(def(_, Params, _, checker(Bool)), _, _, _, Store), Table) :-
    findall(Domains-Truth,
            ( assignment(Params, Store, Assignment),
              ( holds(Params, Bool, Assignment) -> Truth = 1 ; Truth = 0 ),
              store_domains(Params, Assignment, Domains)
            ),
            Table).

reified_table(Case, Order, Table) :-
    findall(Domains-Truth,
            ( case_goal(nowhere, Case, Goal, Vars),
              Goal #<==> Truth,
              ( Order == truth_first -> label([Truth|Vars]) ; label(Vars) ),
              maplist(current_domain, Vars, Domains)
            ),
            Unsorted),
    msort(Unsorted, Table).

:- begin_tests(indexical_library).

test(every_propagator_agrees_with_its_checker_and_the_interpreter) :-
    forall(library_case([], 12, Case), meets_expectation(Case)).

test(the_same_beyond_machine_words) :-
    findall(Mark, ( member(Power, [2^61, -(2^62), 2^63, 2^100, -(2^100)]), Mark is Power ), Marks),
    forall(library_case(Marks, 8, Case), meets_expectation(Case)).

test(infinite_domains_are_pruned_as_by_the_interpreter) :-
    forall(( library_case([], 5, case(Definition, Id, Level, Guarded, Finite)),
             Definition = def(_, Params, _, _),
             findall(Wider, narrowed(Params, unbounded, Finite, Wider), Stores),
             random_member(Store, Stores)
           ),
           ( Case = case(Definition, Id, Level, Guarded, Store),
             expected_fixpoint(Case, Expected),
             kernel_fixpoint(nowhere, Case, Fixpoint),
             agrees(Case, Expected, Fixpoint)
           )).

test(a_later_change_is_propagated) :-
    forall(library_case([], 12, Case), later_changes_are_propagated(nowhere, Case)).

test(domains_that_come_after_posting) :-
    forall(library_case([], 4, Case),
           ( expected_outcome(Case, _-Expected),
             case_goal(nowhere, Case, Bounded, Originals),
             copy_term_nat(Bounded-Originals, Goal-Vars),
             findall(Domains,
                     ( call(Goal),
                       maplist(same_domain, Originals, Vars),
                       label(Vars),
                       maplist(current_domain, Vars, Domains)
                     ),
                     Solutions),
             agrees(Case, Expected, Solutions)
           )).

test(repeated_variables) :-
    forall(( library_case([], 8, Case),
             case_goal(nowhere, Case, Goal, Vars),
             random_member(X, Vars),
             random_member(Y, Vars),
             X = Y
           ),
           ( truth_table(Case, Table),
             findall(Domains,
                     ( label(Vars), maplist(current_domain, Vars, Domains),
                       memberchk(Domains-1, Table)
                     ),
                     Expected),
             findall(Domains, ( call(Goal), label(Vars), maplist(current_domain, Vars, Domains) ),
                     Solutions),
             agrees(Case, Expected, Solutions)
           )).

test(reified, [forall(member(Order, [truth_first, truth_last]))]) :-
    Far is 2^100,
    forall(library_case([Far], 4, Case),
           ( truth_table(Case, Expected),
             reified_table(Case, Order, Table),
             agrees(Case, Expected, Table)
           )).

%   Loops resume after the fixed elements, whichever way search has come to fix them.

test(longer_arrays_under_search, [forall(member(Options, [[], [ff, bisect], [max, down]]))]) :-
    length(Xs, 6),
    Xs ins 0..2,
    maximum(Xs, Max),
    exactly(Xs, Ones, 1),
    indexical(sum(Xs, Sum), []),
    Sum in 4..9,
    findall(Xs-Max-Ones-Sum, labeling(Options, Xs), Found),
    length(Values, 6),
    findall(Values-Greatest-Count-Total,
            ( maplist(between(0, 2), Values),
              sum_list(Values, Total),
              between(4, 9, Total),
              max_list(Values, Greatest),
              aggregate_all(count, member(1, Values), Count)
            ),
            Expected),
    msort(Found, Expected).

test(size, true((Constraints >= 48, Propagators >= 76))) :-
    library_definitions(Definitions),
    findall(Name, member(def(Name, _, _, _), Definitions), Names),
    sort(Names, Distinct),
    length(Distinct, Constraints),
    findall(Count, ( member(def(_, _, List, _), Definitions), length(List, Count) ), Counts),
    sum_list(Counts, Propagators).

test(products_of_words_do_not_overflow, Load =:= 3 * Size) :-
    Size is 2^62 - 1,
    bin_packing([1, 1, 1], [Size, Size, Size], [Load]).

%   This takes a fraction of a second; quadratic work would take minutes.

test(long_arrays, [forall(member(Domain, [0..9, 0..sup])), Max-Count == 0-100_000]) :-
    length(Xs, 100_000),
    Xs ins Domain,
    call_with_time_limit(60, ( maximum(Xs, Max),
                               exactly(Xs, Count, 0),
                               indexical(sum(Xs, Sum), []),
                               Sum = 0
                             )),
    maplist(==(0), Xs).

:- end_tests(indexical_library).
