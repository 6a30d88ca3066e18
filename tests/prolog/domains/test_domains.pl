:- module(test_domains, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [member/2, numlist/3]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module('../support/peer').
:- use_module('../support/seeds').

/** <module> in/2, ins/2 and the questions about a domain, beside library(clpfd)
*/

% clpfd takes a domain for empty if an empty complement is part of it, so there is none.
random_domain(Origin, Depth, Domain) :-
    (   Depth =:= 0
    ->  random_member(Shape, [value, set, range, range, range, below, above])
    ;   random_member(Shape, [range, union, union, union, complement])
    ),
    maplist(near(Origin), [A, B, C]),
    shaped(Shape, [A, B, C], Domain, Parts),
    Shallower is Depth - 1,
    maplist(random_domain(Origin, Shallower), Parts),
    \+ ( Shape == complement, \+ _ in Domain ),
    !.
random_domain(_, _, 1..0).

shaped(value,      [A|_],     A,         []).
shaped(set,        [A, B, C], {A, B, C}, []).
shaped(range,      [A, B|_],  A..B,      []).
shaped(below,      [A|_],     inf..A,    []).
shaped(above,      [A|_],     A..sup,    []).
shaped(union,      _,         A \/ B,    [A, B]).
shaped(complement, _,         \ A,       [A]).

near(Origin, Value) :-
    random_member(Stride, [1, 1, 1, 1, 20, 1000]),
    random_between(-6, 6, Step),
    Value is Origin + Step * Stride.

two_domains_meet :-
    random_member(Origin, [0, 0, 2^62, -(2^62), 2^63, -(2^100)]),
    maplist(random_domain(Origin, 3), [First, Second]),
    near(Origin, Value),
    same_as_clpfd([Dom, Inf, Sup, Size, Kind, Member],
                  ( X in First,
                    [X, X] ins Second,
                    fd_dom(X, Dom), fd_inf(X, Inf), fd_sup(X, Sup), fd_size(X, Size),
                    ( fd_var(X) -> Kind = open ; Kind = X ),
                    ( Value in Dom, \+ X \= Value -> Member = true ; Member = false )
                  )).

bad_domain(Domain) :-
    member(Part, [ _, _..3, 1.._, a, [], [1, 2], "1", 1.0, 1r2, 1..2.0, a..b, inf, sup, sup..sup,
                   inf..inf, sup..inf, 1..inf, sup..1, (1..2)..3, 1+1, 1..2+3, -(1), 1-3, (1, 2),
                   {}, {_}, {a}, {1, _}, {1, a}, {1..3}, {1 \/ 2}, 1 /\ 2, f(_), a \/ _, #(1) ]),
    member(Domain, [Part, 0 \/ Part, Part \/ 1..0, \ Part]).

odd_call(Goal) :-
    member(X, [_, 3, a, 1.0, 1+2, f(_), [], "s"]),
    member(Goal, [ X in 1..5, X in 5..1, X in a, X in _, [X] ins 1..5, [_, X] ins a, X ins 1..5,
                   [_|X] ins 1..5, X ins a, X ins 5..1, fd_var(X), fd_inf(X, _), fd_sup(X, _),
                   fd_size(X, _), fd_dom(X, _), fd_degree(X, _), fd_inf(X, a), fd_dom(X, 3) ]).
odd_call(( X in 1..3, X ins 1..3 )).
odd_call(( X in 1..3, _ in X..5 )).
odd_call(( X in 1..3, X = a )).
odd_call(( X in inf..sup, fd_var(X) )).
odd_call(( freeze(X, true), \+ fd_var(X), fd_size(X, sup), \+ fd_var(X) )).

add_even(N, Domain, Domain \/ Even) :-
    Even is 2 * N.

:- begin_tests(domains).

test(random_domains_are_read_and_written_as_in_clpfd) :-
    for_each_seed(600, two_domains_meet).

test(bad_domains_raise_the_errors_of_clpfd) :-
    forall(( bad_domain(Domain), member(Goal, [_ in Domain, 1 in Domain, [] ins Domain]) ),
           same_as_clpfd(true, Goal)).

test(odd_arguments_are_treated_as_in_clpfd) :-
    forall(odd_call(Goal), same_as_clpfd(Goal, Goal)).

test(an_empty_complement_adds_nothing_to_a_union, X == 3) :-
    X in \ (inf..sup) \/ 3.

test(an_error_changes_no_domain, Domain == 1..9) :-
    X in 1..9,
    catch([X, a] ins 1..2, error(type_error(integer, a), _), true),
    fd_dom(X, Domain).

test(a_cyclic_domain_is_an_error, error(domain_error(clpfd_domain, _))) :-
    Domain = 1 \/ Domain,
    _ in Domain.

test(a_cyclic_list_is_an_error, error(type_error(list, _))) :-
    Vars = [_|Vars],
    Vars ins 1..2.

test(a_domain_with_many_holes_comes_back_whole, Size-Back == 20001-Domain) :-
    numlist(1, 20000, Ns),
    foldl(add_even, Ns, 0, Domain),
    X in Domain,
    fd_size(X, Size),
    fd_dom(X, Back).

test(the_degree_counts_constraints_until_they_are_entailed, Degrees == [3, 2, 1]) :-
    [X, Y, Z, W] ins 0..9,
    X #\= Y, X #< Z, X * X #= W,
    fd_degree(X, All),
    Y = 1,
    fd_degree(X, Fewer),
    Z #> 5,
    fd_degree(X, Fewest),
    Degrees = [All, Fewer, Fewest].

:- end_tests(domains).
