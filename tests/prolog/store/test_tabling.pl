:- module(test_tabling, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(lists), [member/2]).

/** <module> Tabled predicates with constrained calls and answers

Before version 9.3.24, SWI-Prolog refuses those.
*/

:- table by_domain/1, by_bounds/1, by_relation/1, by_formula/1, range/1, ordered/2, least(_, min).

by_domain(X) :- Y in 1..5, by_domain(Y), X is Y + 1.
by_domain(1).

by_bounds(X) :- Y #> 0, Y #< 9, Y #< 6, by_bounds(Y), X is Y + 1.
by_bounds(1).

by_relation(X) :- [Y, Z] ins 1..6, Y #< Z, by_relation(Y), X is Y + 1.
by_relation(1).

by_formula(X) :- [Y, Z] ins 1..9, Y #< 6 #\/ Y * Z #= 100, by_formula(Y), X is Y + 1.
by_formula(1).

range(X) :- range(X), X #\= 7.
range(X) :- X in 1..3.
range(X) :- X #> 0, X #< 4.

ordered(X, Y) :- ordered(X, Y).
ordered(X, Y) :- [X, Y] ins 1..3, X #< Y.

least(X, Cost) :- Y in 1..5, least(Y, Earlier), X is Y + 1, Cost is Earlier + 1.
least(1, 0).

case(X, Goal, [1, 2, 3, 4, 5, 6]) :-
    member(Goal, [by_domain(X), by_bounds(X), by_relation(X), by_formula(X), least(X, _)]).
case(Domain, ( range(X), fd_dom(X, Domain) ), [1..3]).
case(X-Y, ( ordered(X, Y), label([X, Y]) ), [1-2, 1-3, 2-3]).
case(X-Y, ( X #> 1, ordered(X, Y), label([X, Y]) ), [2-3]).

answers(Template, Goal, Answers) :-
    abolish_all_tables,
    catch(( findall(Template, Goal, Found), msort(Found, Answers) ),
          error(type_error(free_of_attvar, _), _),
          Answers = refused).

:- begin_tests(tabling).

test(ends_with_each_answer_once, [forall(case(Template, Goal, Answers)), Got == Want]) :-
    current_prolog_flag(version, Version),
    ( Version < 90324 -> Want = refused ; Want = Answers ),
    answers(Template, Goal, Got).

:- end_tests(tabling).
