:- module(test_reif, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [member/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/reif)).

comparison(#=, =:=).
comparison(#\=, =\=).
comparison(#<, <).
comparison(#=<, =<).
comparison(#>, >).
comparison(#>=, >=).

truth(Goal, Truth) :-
    ( catch(Goal, error(evaluation_error(_), _), fail) -> Truth = true ; Truth = false ).

is_deterministic(Goal) :-
    call_cleanup(Goal, Done = true),
    Done == true.

if_(Condition, Then, Else) :-
    call(Condition, Truth),
    ( Truth == true -> call(Then) ; Truth == false -> call(Else) ).

gcd(A, B, Divisor) :-
    if_(B #= 0, Divisor = A, ( Rest #= A mod B, gcd(B, Rest, Divisor) )).

:- begin_tests(reif).

test(answers_are_those_of_enumeration_with_false_first,
     [forall(comparison(Relation, Test)), Got == Want]) :-
    findall(Truth-X-Y,
            ( member(Truth, [false, true]), between(-2, 2, X), between(-2, 2, Y),
              truth(call(Test, X + 1, 3 // Y), Truth)
            ),
            Want),
    findall(Truth-X-Y,
            ( [X, Y] ins -2..2, call(Relation, X + 1, 3 // Y, Truth), label([X, Y]) ),
            Got).

test(a_decided_comparison_leaves_no_choice_point, [forall(comparison(Relation, Test))]) :-
    forall(member(Domain-Value, [(1..3)-1, (7..sup)-7, 5-5]),
           ( X in Domain,
             is_deterministic(call(Relation, X, 5, Truth)),
             truth(call(Test, Value, 5), Truth)
           )).

test(a_given_truth_is_posted, Domains == [0..4, 5..9]) :-
    [X, Y] ins 0..9,
    #<(X, 5, true),
    #<(Y, 5, false),
    maplist(fd_dom, [X, Y], Domains).

test(equal_variables_are_unified, X == Y) :-
    #=(X, Y, true).

test(a_variable_equals_itself, Truth == true) :-
    #=(X, X, Truth).

test(an_expression_may_come_at_run_time, Truth == true) :-
    Side = 2^100 + 1,
    #>(Side, 2^100, Truth).

test(recursion_through_if_is_deterministic, Divisor == 21) :-
    gcd(1071, 462, Divisor).

test(the_truth_must_be_boolean, error(type_error(bool, 1))) :-
    #=(_, 1, 1).

test(a_side_must_be_an_expression, error(domain_error(clpfd_expression, a))) :-
    #=(a, 1, _).

:- end_tests(reif).
