:- module(test_arithmetic_strength, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl), [op(_, _, _)]).
:- use_module(library(propdsl/domains/domain), [domain_ranges/2]).
:- use_module(library(propdsl/domains/ranges), [ranges_domain/2]).
:- use_module(library(propdsl/store/query), [var_ranges/2]).
:- use_module(library(propdsl/store/entailed), [is_entailed/1]).
:- use_module(library(propdsl/store/store), [post/1]).
:- use_module(library(clpfd), []).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(random), [maybe/1, random_member/2, random_permutation/2]).
:- use_module(operations).
:- use_module('../support/seeds').

/** <module> What the non-linear primitives deduce on large and infinite domains */

:- set_prolog_flag(stack_limit, 64_000_000).

% Each step is a primitive for us, and a goal for library(clpfd).
domain_step(domain(Var, Ranges, _), domain(Var, Ranges)-(Var in Domain)) :-
    ranges_domain(Ranges, Domain).

our_step(Primitive-_) :- post(Primitive).

their_step(_-Goal) :- clpfd:Goal.

their_ranges(Var, Ranges) :-
    clpfd:fd_dom(Var, Domain),
    domain_ranges(Domain, Ranges).

% Fails where library(clpfd) lacks the function, gives up or does not end.
their_domains(Steps, Vars, Domains) :-
    Query = findall(Lists, ( maplist(their_step, Steps), maplist(their_ranges, Vars, Lists) ), Domains),
    catch(call_with_inference_limit(Query, 20_000, Outcome), error(_, _), fail),
    Outcome \== inference_limit_exceeded.

% On backtracking, narrows the variables in each way that library(clpfd) has excluded.
beyond([], _).
beyond([Lists], Vars) :-
    nth1(Index, Vars, Var),
    nth1(Index, Lists, Ranges),
    post(in_iff(Var, Ranges, 0)).

keeps_more(Steps, Vars, Theirs) :-
    maplist(our_step, Steps),
    maplist(var_ranges, Vars, Ours),
    (   Theirs = [Lists]
    ->  nth1(Index, Ours, Our),
        nth1(Index, Lists, Their),
        post([domain(Value, Our), in_iff(Value, Their, 0)])
    ;   true
    ).

loses_a_solution(Steps, Vars, Theirs) :-
    maplist(our_step, Steps),
    beyond(Theirs, Vars),
    random_permutation(Vars, Order),
    catch(maplist(at_some_end, Order), error(resource_error(_), _), fail).

at_some_end(Var) :-
    var_ranges(Var, Ranges),
    member(Lo-Hi, Ranges),
    member(End-Step, [Lo-1, Hi- -1, 0-1]),
    integer(End),
    between(0, 2, Distance),
    Var is End + Step * Distance.

is_as_strong_as_clpfd(Primitive) :-
    random_member(Shape, [many, vast, vast]),
    random_instance(Shape, Primitive, Domains),
    once(operation(Primitive, Constraint)),
    maplist(arg(1), Domains, Vars),
    maplist(domain_step, Domains, DomainSteps),
    random_permutation([Primitive-Constraint|DomainSteps], Steps),
    (   their_domains(Steps, Vars, Theirs),
        \+ \+ keeps_more(Steps, Vars, Theirs),
        \+ loses_a_solution(Steps, Vars, Theirs)
    ->  findall(Lists, ( maplist(our_step, Steps), maplist(var_ranges, Vars, Lists) ), Ours),
        format(user_error, "~N~q~n  ours:   ~q~n  theirs: ~q~n", [Steps, Ours, Theirs]),
        fail
    ;   true
    ).

% deduces(Primitives, Var, Ranges), with arithmetic in place of large numbers.
deduces([pshift_right(X, 1, 5)], X, [10-11]).
deduces([pshift_right(X, 2, -3)], X, [-12- -9]).
deduces([pshift_left(3, N, 3 * 2^200)], N, [200-200]).
deduces([domain(X, [-100-100]), pshift_right(X, 2^100, Z)], Z, [-1-0]).
deduces([pshift_left(X, 3, X)], X, [0-0]).
deduces([pshift_right(X, 3, X)], X, [-1-0]).
deduces([domain(X, [2-sup]), pshift_right(X, N, X)], N, [0-0]).
deduces([pexp(2, N, 1024)], N, [10-10]).
deduces([pexp(-3, N, -(3^1001))], N, [1001-1001]).
deduces([pexp(X, 5, -(10^100))], X, [-(10^20)- -(10^20)]).
deduces([pexp(X, _, 0)], X, [0-0]).
deduces([pexp(X, -4, _)], X, [-1- -1, 1-1]).
deduces([domain(N, [0-10^30]), pexp(2, N, Z)], Z, [1-sup]).
deduces([psquare(X, 10^60)], X, [-(10^30)- -(10^30), 10^30-10^30]).
deduces([domain(X, [2-sup]), ptimes(X, _, 1000000007 * 998244353)], X,
        [998244353-998244353, 1000000007-1000000007, 1000000007 * 998244353-1000000007 * 998244353]).
deduces([domain(X, [2-10^6]), ptimes(X, _, 2^64 + 1)], X, [274177-274177]).
deduces([domain(D, [2-10^9]), pmod(1000003 * 1000033 + 5, D, 5)], D, [1000003-1000003, 1000033-1000033]).
deduces([domain(X, [0-10^26]), pmod(X, 1000000007, 5), pmod(X, 998244353, 5), prem(X, 10^9, 5)], X, [5-5]).
deduces([pmod(X, 3, 1)], X, [inf-sup]).
deduces([domain(D, [inf-9]), pmod(_, D, R)], R, [inf-8]).
deduces([ptzdiv(7, Y, 0)], Y, [inf- -8, 8-sup]).
deduces([pxor(X, 2^70 + 5, 3)], X, [2^70 + 6-(2^70 + 6)]).
deduces([pand(_, 255, Z)], Z, [0-255]).
deduces([domain(X, [1-1000]), pand(X, 12, 8)], X, [8-1000]).
deduces([por(X, 3, 35)], X, [32-35]).
deduces([pmsb(X, 100)], X, [2^100-(2^101 - 1)]).
deduces([domain(X, [100-1000]), plsb(X, 6)], X, [192-960]).
deduces([domain(X, [100-10^6]), ppopcount(X, 1)], X, [128-2^19]).
deduces([absdiff_geq(X, 5, 3)], X, [inf-2, 8-sup]).
deduces([domain(Z, [100-200]), absdiff_eq(X, 5, Z)], X, [-195- -95, 105-205]).

refuted([pshift_left(_, 3, 90)]).
refuted([pexp(5, _, -25)]).
refuted([domain(Z, [0-10^100]), pexp(2, 10^30, Z)]).
refuted([domain(X, [2-sup]), domain(Y, [2-sup]), ptimes(X, Y, 2^61 - 1)]).
refuted([domain(X, [0-10^30]), pmod(X, 4, 1), pmod(X, 6, 2)]).
refuted([pmod(_, Y, Y)]).
refuted([domain(X, [-(10^18)-10^18]), domain(Y, [0-10^18]), pmax(X, _, Y), x_leq_y_plus_c(Y, X, -1)]).
refuted([domain(X, [-(10^18)-10^18]), pabs(X, Y), x_leq_y_plus_c(Y, X, -1)]).
refuted([domain(Y, [1-10^18]), pmod(_, Y, Z), pgeq(Z, Y)]).
refuted([domain(X, [0-10^18]), domain(Y, [1-10^18]), ptimes(X, Y, Z), x_leq_y_plus_c(Z, X, -1)]).

entailed(ptimes(_, 0, _)).
entailed(pdiv(_, 1000, 7)).
entailed(ptzdiv(7, _, 0)).
entailed(pexp(_, 0, _)).
entailed(pexp(1, _, _)).
entailed(pmsb(_, 100)).
entailed(psign(_, 1)).
entailed(pmax(_, 5, 5)).
entailed(pmod(1000, _, 0)).
entailed(absdiff_geq(_, 5, 3)).

evaluated(Term, Term) :- ( var(Term) ; atom(Term) ), !.
evaluated(Term, Value) :- Value is Term.

evaluated_range(Lo0-Hi0, Lo-Hi) :- maplist(evaluated, [Lo0, Hi0], [Lo, Hi]).

post_evaluated(domain(X, Ranges0)) :-
    !,
    maplist(evaluated_range, Ranges0, Ranges),
    post(domain(X, Ranges)).
post_evaluated(Primitive0) :-
    Primitive0 =.. [Name|Arguments0],
    maplist(evaluated, Arguments0, Arguments),
    Primitive =.. [Name|Arguments],
    post(Primitive).

% X = Factor * Y + 1: each keeps the values that the other supports.
scales_domains(Factor) :-
    findall(V-V, ( between(-6, 6, V), maybe(0.7) ), Ys),
    findall(V-V, ( between(-6, 6, V), maybe(0.7) ), Allowed),
    maplist(scaled(Factor), Allowed, Images),
    msort(Images, Xs),
    findall(V, ( member(V-V, Ys), memberchk(V-V, Allowed) ), Want),
    Negated is -Factor,
    random_permutation([domain(X, Xs), domain(Y, Ys), linear_eq([1, Negated], [X, Y], 1)], Steps),
    maplist(post, Steps),
    var_ranges(Y, YRanges),
    ranges_values(YRanges, Want),
    var_ranges(X, XRanges),
    ranges_values(XRanges, Got),
    findall(V, ( member(W, Want), V is Factor * W + 1 ), Values),
    msort(Values, Got).

scaled(Factor, V-V, Image-Image) :-
    Image is Factor * V + 1.

:- begin_tests(arithmetic_strength).

test(no_domain_is_wider_than_in_clpfd, forall(operation(Primitive, _))) :-
    for_each_seed(80, is_as_strong_as_clpfd(Primitive)).

test(deduces, [forall(deduces(Primitives, Var, Ranges)), Got == Want]) :-
    maplist(evaluated_range, Ranges, Want),
    maplist(post_evaluated, Primitives),
    var_ranges(Var, Got).

test(holes_pass_through_a_constant_factor, forall(member(Factor, [3, -3, 2^70]))) :-
    F is Factor,
    for_each_seed(30, scales_domains(F)).

test(refutes, [forall(refuted(Primitives)), fail]) :-
    maplist(post_evaluated, Primitives).

test(is_entailed_once_posted, forall(entailed(Primitive))) :-
    post(Primitive),
    is_entailed(Primitive).

test(a_product_that_resists_factoring_stays_pending, Y == Large) :-
    Small is 2^89 - 1,
    Large is 2^107 - 1,
    maplist(post_evaluated, [domain(X, [2-sup]), domain(Y, [2-sup]), ptimes(X, Y, Small * Large)]),
    X = Small.

test(a_needed_value_can_be_too_large,
     [ forall(member(Primitive, [pexp(3, 10^9, _), pexp(-2, 10^30, _), pshift_left(1, 2^40, _)])),
       error(resource_error(_))
     ]) :-
    post_evaluated(Primitive).

:- end_tests(arithmetic_strength).
