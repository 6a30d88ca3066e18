:- module(test_count, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/solve), [fd_count/3]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(random), [random_between/3, random_member/2, random_subseq/3]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(labeling_models).
:- use_module('../support/seeds').

/** <module> fd_count/3, and clauses in search
*/

counts_the_solutions :-
    random_model(any, Vars, Model, Solutions),
    random_strategy(_, Options),
    length(Solutions, Count),
    call(Model),
    copy_term(Vars, _, Before),
    fd_count(Vars, Options, Count),
    copy_term(Vars, _, After),
    Before =@= After.

counts_the_answers_for_some_variables :-
    random_model(any, Vars, Model, _),
    random_strategy(_, Options),
    random_subseq(Vars, Some, _),
    call(Model),
    aggregate_all(count, label(Some), Count),
    fd_count(Some, Options, Count).

% Literals may repeat. Some clauses come after a search that has moved the watches of the others.
clauses_have_their_models :-
    length(Bits, 7),
    random_clauses(Bits, Early),
    random_clauses(Bits, Late),
    append(Early, Late, Clauses),
    findall(Bits, ( maplist(between(0, 1), Bits), maplist(is_satisfied, Clauses) ), Models),
    random_subseq(Bits, Some, _),
    findall(Bits,
            ( Bits ins 0..1,
              maplist(post_clause, Early),
              labeling([down], Some),
              maplist(post_clause, Late),
              labeling([ffc], Bits)
            ),
            Found),
    msort(Found, Models),
    length(Models, Count),
    ( Bits ins 0..1, maplist(post_clause, Clauses) -> fd_count(Bits, [], Count) ; Count == 0 ).

random_clauses(Bits, Clauses) :-
    random_between(0, 10, Count),
    length(Clauses, Count),
    maplist(random_clause(Bits), Clauses).

random_clause(Bits, Clause) :-
    random_between(2, 5, Length),
    length(Clause, Length),
    maplist(random_literal(Bits), Clause).

random_literal(Bits, Bit-Value) :-
    random_member(Bit, Bits),
    random_between(0, 1, Value).

is_satisfied(Clause) :-
    memberchk(Value-Value, Clause).

post_clause(Clause) :-
    disjunction(Clause, Formula),
    call(Formula).

disjunction([A, B], X #\/ Y) :- !, literal(A, X), literal(B, Y).
disjunction([A|Rest], X #\/ Y) :- literal(A, X), disjunction(Rest, Y).

literal(Bit-1, Bit).
literal(Bit-0, #\ Bit).

:- begin_tests(count).

test(it_counts_the_solutions_and_changes_nothing) :-
    for_each_seed(200, counts_the_solutions).

test(it_counts_the_answers_of_label) :-
    for_each_seed(200, counts_the_answers_for_some_variables).

test(clauses_have_the_models_of_enumeration) :-
    for_each_seed(200, clauses_have_their_models).

test(a_clause_is_satisfied_by_any_literal, Degrees == [0, 0, 0]) :-
    A #\/ B #\/ C #\/ D,
    D = 1,
    maplist(fd_degree, [A, B, C], Degrees).

test(free_variables_multiply, Count =:= 3 * (10^30)^2 * 2^100) :-
    length(Bits, 100),
    Bits ins 0..1,
    Top is 10^30,
    [X, Y] ins 1..Top,
    [A, B] ins 1..3,
    A #< B,
    fd_count([X, A, X, B, Y|Bits], [], Count).

test(a_count_may_outgrow_a_word, Count =:= 9 * 2^61) :-
    X in 1..0x2000000000000000,
    [A, B] ins 1..4,
    A #\= B, A #> 1,
    fd_count([A, B, X], [], Count).

test(integers_and_no_variables_count_one, Counts == [1, 1]) :-
    maplist([Vars, Count]>>fd_count(Vars, [], Count), [[], [3, 4]], Counts).

test(goals_of_other_libraries_take_part, Count == 12) :-
    [X, Y] ins 1..3,
    dif(X, Y),
    Z #= X + 1,
    freeze(Z, ( true ; true )),
    fd_count([X, Y], [], Count).

test(a_wrong_count_fails, fail) :-
    X in 1..3,
    fd_count([X], [], 2).

test(it_runs_under_an_engine, Count == 6) :-
    [X, Y] ins 1..3,
    X #\= Y,
    fd_count([X, Y], [engine(default)], Count).

test(bad_arguments_are_named,
     [ forall(member(Vars-Options-Error,
                     [ [_]-[]-instantiation_error, [a]-[]-type_error(integer, a),
                       []-a-type_error(list, a), []-[a]-domain_error(labeling_option, a),
                       []-[min(1)]-domain_error(fd_count_option, min(1)),
                       []-[upto_in]-domain_error(fd_count_option, upto_in) ])),
       error(Error)
     ]) :-
    fd_count(Vars, Options, _).

test(a_time_limit_stops_it, Size == 40) :-
    length(Vars, 40),
    Vars ins 1..40,
    all_different(Vars),
    catch(call_with_time_limit(0.05, fd_count(Vars, [], _)), time_limit_exceeded, true),
    Vars = [X|_],
    fd_size(X, Size).

:- end_tests(count).
