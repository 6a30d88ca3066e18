:- module(test_scheduling, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/globals), [diffn/4, disjunctive/2]).
:- use_module(library(propdsl/store/store), [post/1]).
:- use_module(library(clpfd), []).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3, maplist/4, maplist/5]).
:- use_module(library(lists), [append/3, member/2, numlist/3, same_length/2, sum_list/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2]).
:- use_module('../support/enumeration').
:- use_module('../support/seeds').

% A random problem is a constraint and a list of Variable-Values.
% A scale is scale(Origin, Time, Use):
% where time starts, and the units of time and of use.

random_scale(scale(Origin, Time, Use)) :-
    random_member(Scale, [ s(0, 1, 1), s(0, 1, 1), s(-3, 1, 1), s(2^57, 1, 1), s(2^62 - 4, 1, 1),
                           s(-(2^63), 1, 1), s(0, 2^40, 2^40), s(2^100, 2^70, 1), s(0, 1, 2^70)
                         ]),
    Scale =.. [_|Expressions],
    maplist(is, [Origin, Time, Use], Expressions).

% argument(+Spec, -Argument)// is an integer, a new variable, or now and then an earlier variable.
argument(spec(Origin, Unit, Low, High, Open), Argument, Pairs0, Pairs) :-
    random_between(Low, High, First),
    findall(Value,
            ( between(Low, High, Step),
              once(( Step =:= First ; maybe(0.6) )),
              Value is Origin + Unit * Step
            ),
            Values),
    (   Open > 0,
        maybe(0.03),
        random_member(Argument-_, Pairs0)
    ->  Pairs = Pairs0
    ;   maybe(Open)
    ->  Pairs = [Argument-Values|Pairs0]
    ;   Argument is Origin + Unit * First,
        Pairs = Pairs0
    ).

arguments(0, _, []) --> !.
arguments(Count, Spec, [Argument|Arguments]) -->
    argument(Spec, Argument),
    { Left is Count - 1 },
    arguments(Left, Spec, Arguments).

starts(Count, scale(Origin, Time, _), Last, Starts) -->
    arguments(Count, spec(Origin, Time, 0, Last, 0.8), Starts).

lengths(Count, scale(_, Time, _), Least, Open, Lengths) -->
    arguments(Count, spec(0, Time, Least, 3, Open), Lengths).

uses(Count, scale(_, _, Use), Uses) -->
    arguments(Count, spec(0, Use, 0, 3, 0.2), Uses).

problem(serialized, Scale, serialized(Starts, Lengths)) -->
    { random_between(0, 5, Count) },
    starts(Count, Scale, 7, Starts),
    lengths(Count, Scale, 0, 0, Lengths).
problem(disjunctive, Scale, disjunctive(Starts, Lengths)) -->
    { random_between(0, 4, Count) },
    starts(Count, Scale, 5, Starts),
    lengths(Count, Scale, -1, 0.4, Lengths).
problem(cumulative, Scale, cumulative(Tasks, [limit(Limit)])) -->
    { random_between(0, 4, Count),
      random_between(0, 5, Units),
      Scale = scale(_, _, Use),
      Limit is Units * Use
    },
    starts(Count, Scale, 4, Starts),
    lengths(Count, Scale, 1, 0.25, Lengths),
    uses(Count, Scale, Uses),
    { maplist(task, Starts, Lengths, Uses, Tasks) }.
problem(resource, Scale, post(cumulative(Starts, Lengths, Uses, [], Capacity))) -->
    { random_between(1, 4, Count), Scale = scale(_, _, Use) },
    starts(Count, Scale, 4, Starts),
    lengths(Count, Scale, 0, 0.25, Lengths),
    uses(Count, Scale, Uses),
    argument(spec(0, Use, -1, 5, 0.3), Capacity).
problem(diffn, Scale, diffn(Xs, Ys, Widths, Heights)) -->
    rectangles(Scale, Xs, Ys, Widths, Heights).
problem(disjoint2, Scale, disjoint2(Rectangles)) -->
    rectangles(Scale, Xs, Ys, Widths, Heights),
    { pairs_keys_values(Corners, Xs, Ys),
      maplist(rectangle, Corners, Widths, Heights, Rectangles)
    }.

rectangles(Scale, Xs, Ys, Widths, Heights) -->
    { random_between(0, 3, Count), random_member(Least, [-1, 0, 1, 1]) },
    starts(Count, Scale, 3, Xs),
    starts(Count, Scale, 2, Ys),
    lengths(Count, Scale, Least, 0.2, Widths),
    lengths(Count, Scale, Least, 0.2, Heights).

task(Start, Length, Use, task(Start, Length, _, Use, job)).

short_task(Start, task(Start, 2, _, 1, job)).

rectangle(X-Y, Width, Height, box(X, Width, Y, Height)).

random_problem(Kind, Scale, Constraint, Vars, ValueLists) :-
    once(problem(Kind, Scale, Constraint, [], Pairs)),
    pairs_keys_values(Pairs, Vars, ValueLists).

% The meaning of a constraint, on integers.

satisfied(cumulative(Tasks, Options)) :-
    !,
    maplist(ended, Tasks),
    holds(cumulative(Tasks, Options)).
satisfied(post(cumulative(Starts, Lengths, Uses, [], Capacity))) :-
    !,
    forall(( member(List, [[Capacity], Lengths, Uses]), member(Value, List) ), Value >= 0),
    maplist(task, Starts, Lengths, Uses, Tasks),
    exclude(is_empty, Tasks, Running),
    satisfied(cumulative(Running, [limit(Capacity)])).
satisfied(Constraint) :-
    holds(Constraint).

ended(task(Start, Length, End, _, _)) :-
    End is Start + Length.

is_empty(task(_, 0, _, _, _)).

restricted(Module, Vars, ValueLists) :-
    maplist(values_domain, ValueLists, Domains),
    maplist(Module:in, Vars, Domains).

% Posted before the domains, a propagator starts in the wide lane.
posted(Constraint, Vars, ValueLists) :-
    (   Constraint \= cumulative(_, _),
        maybe(0.4)
    ->  call(Constraint),
        restricted(propdsl, Vars, ValueLists)
    ;   restricted(propdsl, Vars, ValueLists),
        call(Constraint)
    ).

matches_enumeration(Kind) :-
    random_scale(Scale),
    random_problem(Kind, Scale, Constraint, Vars, ValueLists),
    findall(Vars, ( maplist(member, Vars, ValueLists), satisfied(Constraint) ), Want),
    findall(Vars, ( posted(Constraint, Vars, ValueLists), label(Vars) ), Got),
    Got == Want.

domains_left(Module, Constraint, Vars, ValueLists, Outcomes) :-
    term_variables(Vars-Constraint, All),
    findall(Domains,
            ( restricted(Module, Vars, ValueLists),
              call(Module:Constraint),
              maplist(Module:fd_dom, All, Domains)
            ),
            Outcomes).

is_subdomain(Small, Large) :-
    forall(( X in Small, label([X]) ), in_domain(X, Large)).

% clpfd divides by the limit, and so finds no schedule at all for a limit of 0.
as_strong_as_clpfd(Kind) :-
    random_member(Power, [0, 0, 100]),
    Origin is 2^Power,
    random_problem(Kind, scale(Origin, 1, 1), Constraint, Vars, ValueLists),
    (   ( Constraint = cumulative(_, [limit(0)]) ; \+ are_distinct_arguments(Constraint) )
    ->  true
    ;   domains_left(propdsl, Constraint, Vars, ValueLists, Ours),
        domains_left(clpfd, Constraint, Vars, ValueLists, Theirs),
        (   Ours = [Domains]
        ->  Theirs = [Wider],
            maplist(is_subdomain, Domains, Wider)
        ;   true
        )
    ).

% A variable that is both a time and a length would give clpfd 2^100 slots.
are_distinct_arguments(Constraint) :-
    term_variables(Constraint, Vars),
    term_singletons(Constraint, Singletons),
    same_length(Vars, Singletons).

bounds(X, Min-Max) :-
    fd_inf(X, Min),
    fd_sup(X, Max).

:- begin_tests(scheduling).

test(matches_enumeration,
     forall(member(Kind, [serialized, disjunctive, cumulative, resource, diffn, disjoint2]))) :-
    for_each_seed(150, matches_enumeration(Kind)).

test(as_strong_as_clpfd, forall(member(Kind, [serialized, cumulative, disjoint2]))) :-
    for_each_seed(80, as_strong_as_clpfd(Kind)).

test(edge_finding, Bounds == 9-20) :-
    [A, B] ins 1..6, C in 0..20, A #=< 5,
    serialized([A, B, C], [4, 4, 3]),
    bounds(C, Bounds).

test(edge_finding_backwards, Bounds == 0-9) :-
    [A, B] ins 12..16, C in 0..18,
    serialized([A, B, C], [4, 4, 3]),
    bounds(C, Bounds).

test(not_last, Bounds == 4-15) :-
    A in 0..14, B in 1..17, C in 4..18,
    serialized([A, B, C], [11, 10, 2]),
    bounds(C, Bounds).

test(edge_finding_in_cumulative, Bounds == 9-20) :-
    [A, B] ins 1..5, C in 0..20,
    cumulative([task(A, 4, _, 2, a), task(B, 4, _, 2, b), task(C, 3, _, 3, c)], [limit(3)]),
    bounds(C, Bounds).

test(edge_finding_on_the_large_tasks, Bounds == 9-20) :-
    [A, B] ins 1..5, [C, D] ins 0..20,
    cumulative([ task(A, 4, _, 3, a), task(B, 4, _, 3, b), task(C, 3, _, 2, c), task(D, 1, _, 1, d)
               ],
               [limit(4)]),
    bounds(C, Bounds).

test(a_use_counts_for_each_task_that_has_it, Bounds == 0-3) :-
    Crew in 0..9,
    cumulative([ task(0, 4, _, Crew, a), task(2, 4, _, Crew, b), task(3, 1, _, 2, c),
                 task(7, 1, _, Crew, d)
               ],
               [limit(9)]),
    bounds(Crew, Bounds).

test(overloaded_window, fail) :-
    length(Starts, 7),
    Starts ins 10..14,
    Far in 0..100,
    maplist(short_task, [Far|Starts], Tasks),
    cumulative(Tasks, [limit(2)]).

test(unbounded_starts, Bounds == 5-sup) :-
    X #>= -1,
    serialized([0, X], [5, 2]),
    bounds(X, Bounds).

test(unbounded_rectangles, Bounds == inf-(-2)) :-
    X #=< 2,
    disjoint2([r(0, 3, 0, 3), r(X, 2, 1, 1)]),
    bounds(X, Bounds).

test(long_horizon_costs_nothing, Start == Long) :-
    Long is 10^15,
    Start in 0..Long,
    cumulative([task(0, Long, _, 1, a), task(Start, 1, _, 1, b)]).

test(many_tasks, Last == Sum) :-
    numlist(1, 300, Lengths),
    sum_list(Lengths, Total),
    Sum is Total - 300,
    length(Starts, 300),
    Starts ins 0..Total,
    serialized(Starts, Lengths),
    once(label(Starts)),
    once(append(_, [Last], Starts)).

test(refuses, [forall(refused(Goal, Error)), throws(error(Error, _))]) :-
    call(Goal).

refused(serialized([_], [a]), type_error(integer, a)).
refused(serialized([a, _], [1, 1]), type_error(integer, a)).
refused(serialized([_], _), instantiation_error).
refused(cumulative(_), instantiation_error).
refused(cumulative([task(_, 1, _, 1, a)]), instantiation_error).
refused(cumulative([], [limit(a)]), type_error(integer, a)).
refused(cumulative([], [fast]), domain_error(cumulative_options_empty_or_limit, [fast])).
refused(disjoint2(boxes), type_error(list, boxes)).
refused(disjoint2([r(a, 1, 1, 1), r(1, 1, 1, 1)]), type_error(integer, a)).
refused(disjunctive([_, _], [1]), domain_error(list_of_length(2), [1])).
refused(diffn([_], [_], [1], []), domain_error(list_of_length(1), [])).

:- end_tests(scheduling).
