:- module(propdsl_clpfd_domain_trees,
          [ default_domain/1, domain_infimum/2, domain_supremum/2, domain_num_elements/2,
            domain_contains/2, domain_subdomain/2,
            domain_remove/3, domain_remove_greater_than/3, domain_remove_smaller_than/3,
            domain_subtract/3, domain_complement/2, domains_intersection/3, domains_union/3,
            domain_intervals/2, intervals_to_domain/2, domain_to_list/2, list_to_domain/2,
            is_drep/1, drep_to_domain/2, domain_to_drep/2, list_to_drep/2, drep_to_intervals//1
          ]).
:- use_module('../../propdsl').
:- use_module(bounds, [cis_leq/2]).
:- use_module(library(apply), [foldl/4, maplist/3]).

/** <module> clpfd's internal names for the operations on FD sets

What it calls a domain is an FD set, and a drep is a domain as in/2 takes it.
*/

default_domain(from_to(inf, sup)).

domain_infimum(Domain, Inf) :-
    fdset_min(Domain, Min),
    bound(Min, Inf).

domain_supremum(Domain, Sup) :-
    fdset_max(Domain, Max),
    bound(Max, Sup).

domain_num_elements(Domain, Count) :-
    fdset_size(Domain, Size),
    bound(Size, Count).

bound(End, Bound) :-
    ( integer(End) -> Bound = n(End) ; Bound = End ).

domain_contains(Domain, Integer) :- fdset_member(Integer, Domain).
domain_subdomain(Domain, Part) :- fdset_subset(Part, Domain).

domain_remove(Domain0, Integer, Domain) :- fdset_del_element(Domain0, Integer, Domain).
domain_subtract(Domain0, Part, Domain) :- fdset_subtract(Domain0, Part, Domain).
domain_complement(Domain, Complement) :- fdset_complement(Domain, Complement).
domains_union(A, B, Union) :- fdset_union(A, B, Union).

domain_remove_greater_than(Domain0, Max, Domain) :-
    fdset_intersection(Domain0, from_to(inf, n(Max)), Domain).

domain_remove_smaller_than(Domain0, Min, Domain) :-
    fdset_intersection(Domain0, from_to(n(Min), sup), Domain).

%   Fails if nothing is common. Propagators pass bounds that have crossed, which make no FD set.

domains_intersection(A, B, Common) :-
    \+ has_crossed(A),
    \+ has_crossed(B),
    fdset_intersection(A, B, Common),
    Common \== empty.

has_crossed(from_to(From, To)) :-
    \+ ( From \== sup, To \== inf, cis_leq(From, To) ).

domain_intervals(Domain, Intervals) :-
    phrase(intervals(Domain), Intervals).

intervals(empty) --> [].
intervals(from_to(From, To)) --> [From-To].
intervals(split(_, Left, Right)) --> foldl(intervals, [Left, Right]).

intervals_to_domain(Intervals, Domain) :-
    maplist(interval_domain, Intervals, Parts),
    fdset_union(Parts, Domain).

interval_domain(From-To, from_to(From, To)).

domain_to_list(Domain, Integers) :- fdset_to_list(Domain, Integers).
list_to_domain(Integers, Domain) :- list_to_fdset(Integers, Domain).

is_drep(Term) :-
    catch(range_to_fdset(Term, _), error(Formal, Context), not_a_domain(Formal, Context)).

not_a_domain(Formal, Context) :-
    Formal \= domain_error(clpfd_domain, _),
    Formal \= instantiation_error,
    throw(error(Formal, Context)).

drep_to_domain(Drep, Domain) :-
    range_to_fdset(Drep, Domain).

domain_to_drep(Domain, Drep) :-
    Domain \== empty,
    fdset_to_range(Domain, Drep).

list_to_drep(Integers, Drep) :-
    list_to_domain(Integers, Domain),
    domain_to_drep(Domain, Drep).

drep_to_intervals(Drep) -->
    { drep_to_domain(Drep, Domain) },
    intervals(Domain).
