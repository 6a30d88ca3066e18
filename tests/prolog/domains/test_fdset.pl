:- module(test_fdset, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(clpfd), []).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2]).
:- use_module('../support/seeds').

% library(clpfd) is the reference. Its own operations make the trees uneven, as in real programs.
random_set(Base, Set) :-
    random_between(0, 3, Count),
    length(Parts, Count),
    foldl(add_part(Base), Parts, 1..0, Domain),
    clpfd:range_to_fdset(Domain, Whole),
    length(Holes, Count),
    maplist(near(Base), Holes),
    foldl(punch, Holes, Whole, Set).

add_part(Base, Low..High, Domain, Domain \/ Low..High) :-
    ( maybe(0.1) -> Low = inf ; near(Base, Low) ),
    ( maybe(0.1) -> High = sup ; near(Base, High) ).

punch(Hole, Set0, Set) :-
    clpfd:fdset_del_element(Set0, Hole, Set).

near(Base, Integer) :-
    random_between(-6, 6, Offset),
    Integer is Base + Offset.

% Goals whose answers must be the very same terms.
exact(A, B, N, Goal) :-
    member(Goal, [ is_fdset(A), empty_fdset(A), fdset_parts(A, _, _, _), fdset_parts(_, N, N, A),
                   fdset_parts(_, inf, N, A), fdset_parts(_, N, sup, A), fdset_interval(A, _, _),
                   fdset_singleton(A, _), fdset_singleton(_, N), fdset_min(A, _), fdset_max(A, _),
                   fdset_size(A, _), fdset_to_list(A, _), fdset_to_range(A, _), fdset_member(_, A),
                   fdset_member(N, A), fdset_member(a, A), fdset_add_element(A, N, _),
                   fdset_del_element(A, N, _), fdset_disjoint(A, B), fdset_intersect(A, B),
                   fdset_eq(A, B), fdset_eq(A, A), fdset_union(A, B, _), fdset_union([A], _),
                   fdset_union([A, B, A], _), list_to_fdset([N, 3, 1, 2, 9, 3], _),
                   range_to_fdset(N \/ 1..3 \/ 7 \/ 20..sup, _), in_set(N, A), fd_set(N, _),
                   ( X in_set A, fd_dom(X, _) )
                 ]).
exact(A, B, _, fdset_subset(A, B)) :-
    B \== empty.

% Goals whose last argument may be another tree for the same set.
equivalent(A, B, Goal) :-
    member(Goal, [fdset_intersection(A, B), fdset_subtract(A, B), fdset_complement(A)]).

answers(Module, Goal, Answers) :-
    findall(Answer, ( Module:Goal, copy_term_nat(Goal, Answer) ), Answers).

agrees(Goal) :-
    answers(propdsl, Goal, Ours),
    answers(clpfd, Goal, Theirs),
    (   Ours =@= Theirs
    ->  true
    ;   format(user_error, "~N~q~n  got:  ~q~n  want: ~q~n", [Goal, Ours, Theirs]),
        fail
    ).

random_sets_agree :-
    random_member(Power, [0, 0, 63, 100]),
    Base is 2 ^ Power,
    maplist(random_set(Base), [A, B]),
    near(Base, N),
    forall(exact(A, B, N, Goal), agrees(Goal)),
    forall(equivalent(A, B, Goal),
           ( call(propdsl:Goal, Ours), call(clpfd:Goal, Theirs),
             clpfd:is_fdset(Ours), clpfd:fdset_eq(Ours, Theirs) )).

:- begin_tests(fdset).

test(as_in_clpfd) :-
    for_each_seed(200, random_sets_agree).

test(intervals, forall(( member(Min, [inf, sup, 1, 2]), member(Max, [inf, sup, 1, 2]) ))) :-
    agrees(fdset_interval(_, Min, Max)),
    ( fdset_interval(_, Min, Max) -> \+ empty_interval(Min, Max) ; empty_interval(Min, Max) ).

test(not_sets, [forall(member(Term,
        [ _, foo, 1..2, from_to(1, 2), from_to(n(2), n(1)), from_to(n(a), sup), from_to(_, sup),
          split(3, from_to(n(1), n(3)), empty), split(3, empty, from_to(n(2), sup)), split(a, empty, empty)
        ])), fail]) :-
    is_fdset(Term).

test(empty_branches, Min-Max-Size == 4-6-3) :-
    Set = split(0, empty, split(9, from_to(n(4), n(6)), empty)),
    fdset_min(Set, Min),
    fdset_max(Set, Max),
    fdset_size(Set, Size).

test(the_empty_set_is_a_subset_of_itself) :-
    fdset_subset(empty, empty).

test(bad_arguments, [forall(member(Goal-Formal,
        [ (_ in_set _)-instantiation_error,
          (_ in_set 1..2)-type_error(fdset, 1..2),
          (a in_set empty)-type_error(integer, a),
          fd_set(a, _)-type_error(integer, a),
          fdset_min(foo, _)-type_error(fdset, foo),
          fdset_member(1, _)-instantiation_error,
          fdset_union(foo, empty, _)-type_error(fdset, foo),
          fdset_add_element(empty, a, _)-type_error(integer, a),
          list_to_fdset(foo, _)-type_error(list, foo),
          list_to_fdset([a], _)-type_error(integer, a),
          range_to_fdset(a, _)-domain_error(clpfd_domain, a)
        ])), error(Formal)]) :-
    call(Goal).

test(reified, Truths == [1-1, 2-0, 3-1]) :-
    list_to_fdset([1, 3], Set),
    X in 1..3,
    X in_set Set #<==> Truth,
    findall(X-Truth, label([X]), Truths).

:- end_tests(fdset).
