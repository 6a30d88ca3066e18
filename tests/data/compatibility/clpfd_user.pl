% A program that knows only library(clpfd). It must print the same on the stand-in.

:- use_module(library(clpfd)).

main :-
    forall(query(Template, Goal),
           ( catch(findall(Template, Goal, Answers), error(Formal, _), Answers = Formal),
             copy_term_nat(Goal-Answers, Plain),
             numbervars(Plain, 0, _),
             format("~q~n", [Plain])
           )).

:- multifile clpfd:run_propagator/2.

clpfd:run_propagator(square(X), State) :-
    (   integer(X)
    ->  clpfd:kill(State),
        nth_integer_root_and_remainder(2, X, _, 0)
    ;   clpfd:fd_get(X, Domain, Inf, Sup, Propagators),
        clpfd:cis_max(Inf, n(0), Least),
        clpfd:update_bounds(X, Domain, Propagators, Inf, Sup, Least, Sup)
    ).
% It counts on Y being still open after X is pruned.
clpfd:run_propagator(both_above(X, Y, Floor), _) :-
    (   var(X), var(Y)
    ->  raise(X, Floor),
        raise(Y, Floor)
    ;   X #>= Floor,
        Y #>= Floor
    ).

raise(X, Floor) :-
    clpfd:fd_get(X, Domain0, Propagators),
    clpfd:domain_remove_smaller_than(Domain0, Floor, Domain),
    clpfd:fd_put(X, Domain, Propagators).

square(X) :-
    clpfd:make_propagator(square(X), Propagator),
    clpfd:init_propagator(X, Propagator),
    clpfd:trigger_once(Propagator).

attribute_domain(X, Domain) :-
    get_attr(X, clpfd, clpfd_attr(_, _, _, Domain, _)).

bound(Bound) :-
    member(Bound, [inf, n(-3), n(0), n(2), sup]).

domain(Domain) :-
    member(Drep, [1..5, 3\/5..7\/10, inf..2\/9..sup]),
    clpfd:drep_to_domain(Drep, Domain).

query(D, ( clpfd:(X in 1..9), clpfd:(X #> 6), clpfd:fd_dom(X, D) )).
query(X, ( square(X), X #< 20, label([X]) )).
query(X, ( square(X), square(Y), X = Y, Y in -5..5, label([Y]) )).
query(X, ( X in -9.. -1, square(X) )).
query(Gs, ( square(X), copy_term(X, X, Goals), msort(Goals, Gs) )).
query(X-Y, ( X in 0..9, Y in 0..1, X #> 0 #<==> Y,
             clpfd:propagator_init_trigger([X, Y], both_above(X, Y, 1)), label([X, Y]) )).
query(Gs, ( X in 1..3, copy_term(X, _, Gs) )).
query(Gs, ( X in 1..3, phrase(clpfd:attribute_goals(X), Gs) )).
query(D, ( X in 1..3, attribute_domain(X, D) )).
query(D, attribute_domain(_, D)).
query(D, clpfd:fd_get(_, D, _)).
query(D, clpfd:fd_get(3, D, _)).
query(D, ( X in 1..10, X #\= 3, clpfd:fd_get(X, D, _) )).
query(X, ( X in 1..10, clpfd:fd_get(X, _, Ps), clpfd:fd_put(X, from_to(n(4), n(4)), Ps) )).
query(X, ( X in 1..10, clpfd:fd_get(X, _, Ps), clpfd:fd_put(X, empty, Ps) )).
query(D, ( X in 1..3, clpfd:neq_num(X, 2), fd_dom(X, D) )).
query(X, ( X in 0..50, Y in 0..50, X*Y #= 49, X + Y #= 14, clpfd:contracting([X]) )).
query(X, ( X #> 0, clpfd:contracting([X]) )).
query(X, ( X in 0..3, clpfd:lex_le([1, X], [1, 1]), label([X]) )).
query(X, ( clpfd:clpfd_in(X, 0..9), clpfd:clpfd_geq(X, 8), clpfd:clpfd_equal(X mod 2, 1),
           label([X]) )).
query(A-B, ( bound(A), bound(B), clpfd:call(Test, A, B) )) :-
    member(Test, [cis_gt, cis_geq]).
query(C, ( bound(A), bound(B), clpfd:call(Operation, A, B, C) )) :-
    member(Operation, [cis_min, cis_max, cis_plus, cis_minus, cis_times]).
query(B, ( bound(A), clpfd:call(Operation, A, B) )) :-
    member(Operation, [cis_uminus, cis_abs]).
query(B, ( domain(A), clpfd:call(Question, A, B) )) :-
    member(Question, [ domain_infimum, domain_supremum, domain_num_elements, domain_intervals,
                       domain_to_drep ]).
query(I, ( domain(A), between(0, 11, I), clpfd:domain_contains(A, I) )).
query(Is, ( domain(A), between(0, 11, I), clpfd:call(Operation, A, I, B),
            clpfd:domain_intervals(B, Is) )) :-
    member(Operation, [domain_remove, domain_remove_greater_than, domain_remove_smaller_than]).
query(Is, ( domain(A), domain(B), clpfd:call(Operation, A, B, C),
            clpfd:domain_intervals(C, Is) )) :-
    member(Operation, [domains_intersection, domains_union, domain_subtract]).
query(Is, ( domain(A), clpfd:domain_complement(A, B), clpfd:domain_intervals(B, Is) )).
query(A-B, ( domain(A), domain(B), clpfd:domain_subdomain(A, B) )).
query(Drep, ( member(List, [[], [4], [5, 1, 2, 9]]), clpfd:list_to_drep(List, Drep) )).
query(List, ( clpfd:list_to_domain([5, 1, 2], A), clpfd:domain_to_list(A, List) )).
query(A, clpfd:intervals_to_domain([inf-n(1), n(4)-n(6)], A)).
query(Term, ( member(Term, [3, 1..sup, a, 1\/a, {1, 2}]), clpfd:is_drep(Term) )).
