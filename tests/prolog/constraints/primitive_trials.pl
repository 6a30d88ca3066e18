:- module(test_primitive_trials,
          [ trial/4,                    % +Vars, +ValueLists, +Primitives, :Check
            meaning/2,                  % +Primitive, -Constraint
            linear/2,                   % +Primitive, -Linear
            is_domain_consistent/1      % +Primitive
          ]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [with_engine/2]).
:- use_module(library(propdsl/store/store), [post/1]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2, random_permutation/2]).
:- use_module('../support/domains').
:- use_module('../support/enumeration', [enumerated/4]).

/** <module> Random trials of the linear and Boolean primitives

A trial takes its steps in random order: giving each variable its domain, posting the primitives,
narrowing, and unifying variables. So a primitive meets its variables unbounded or finite, in either
lane, and aliased before or after it was posted.
*/

:- meta_predicate trial(+, +, +, 0).

%!  trial(+Vars:list, +ValueLists:list(list), +Primitives:list, :Check) is semidet.
%
%   The solutions are those of enumeration, and Check holds before labeling, also with one more hole
%   in any domain. Prints a failed trial.

trial(Vars, ValueLists, Primitives, Check) :-
    random_steps(Vars, ValueLists, Primitives, Steps, Narrowings),
    maplist(meaning, Primitives, Meanings),
    append(Narrowings, Meanings, Constraints),
    foldl(conjoin, Constraints, true, Conjunction),
    enumerated(Vars, ValueLists, Conjunction, Expected),
    random_member(Engine, [default, default, default, native(prop)]),
    random_member(Options, [[], [], [ff, down], [bisect], [max, enum], [random_value(1)]]),
    findall(Outcome, with_engine(Engine, outcome(Steps, Check, Options, Vars, Outcome)), Outcomes),
    (   msort(Outcomes, Expected)
    ->  true
    ;   format(user_error, "~N~p~nunder ~p and ~p gives~n~p~nand not~n~p~n",
               [Steps, Engine, Options, Outcomes, Expected]),
        fail
    ).

outcome(Steps, Check, Options, Vars, Outcome) :-
    maplist(call, Steps),
    (   Check,
        forall(punch_hole(Vars), Check)
    ->  labeling(Options, Vars),
        Outcome = Vars
    ;   maplist(fd_dom, Vars, Domains),
        Outcome = too_wide(Domains)
    ).

punch_hole(Vars) :-
    member(X, Vars),
    values(X, [_, Inner, _|_]),
    X #\= Inner.

conjoin(Goal, Goals, (Goals, Goal)).

random_steps(Vars, ValueLists, Primitives, Steps, Narrowings) :-
    maplist(domain_goal, Vars, ValueLists, Domains),
    maplist(posting_step, Primitives, Posts),
    pairs_keys_values(Pairs, Vars, ValueLists),
    random_between(0, 3, Count),
    length(Narrowings, Count),
    maplist(random_narrowing(Pairs), Narrowings),
    append(Posts, Narrowings, Later),
    (   maybe(0.7)
    ->  random_permutation(Later, Shuffled),
        append(Domains, Shuffled, Steps)
    ;   append(Domains, Later, All),
        random_permutation(All, Steps)
    ).

posting_step(Primitive, post(Primitive)).

random_narrowing(Pairs, Narrowing) :-
    random_member(X-Values, Pairs),
    random_member(Y-_, Pairs),
    random_member(V, Values),
    random_member(Narrowing, [X = V, X = V, X #\= V, X #\= V, X #>= V, X #=< V, X = Y]).

%!  linear(+Primitive, -Linear) is semidet.
%
%   Linear is linear(Coefficients, Vars, Relation, Constant, Control) for a linear primitive.
%   Control is if(B) or iff(B); a plain one has if(1).

linear(peq(X, Y),                  linear([1, -1], [X, Y], #=, 0, if(1))).
linear(pneq(X, Y),                 linear([1, -1], [X, Y], #\=, 0, if(1))).
linear(pgeq(X, Y),                 linear([-1, 1], [X, Y], #=<, 0, if(1))).
linear(pplus(X, Y, Z),             linear([1, 1, -1], [X, Y, Z], #=, 0, if(1))).
linear(x_neq_y_plus_z(X, Y, Z),    linear([1, -1, -1], [X, Y, Z], #\=, 0, if(1))).
linear(x_leq_y_plus_c(X, Y, C),    linear([1, -1], [X, Y], #=<, C, if(1))).
linear(eq_iff(X, Y, C, B),         linear([1, -1], [X, Y], #=, C, iff(B))).
linear(ne_iff(X, Y, C, B),         linear([1, -1], [X, Y], #\=, C, iff(B))).
linear(le_iff(X, Y, C, B),         linear([1, -1], [X, Y], #=<, C, iff(B))).
linear(linear_eq(As, Xs, C),        linear(As, Xs, #=, C, if(1))).
linear(linear_ne(As, Xs, C),        linear(As, Xs, #\=, C, if(1))).
linear(linear_le(As, Xs, C),        linear(As, Xs, #=<, C, if(1))).
linear(linear_eq_if(As, Xs, C, B),  linear(As, Xs, #=, C, if(B))).
linear(linear_ne_if(As, Xs, C, B),  linear(As, Xs, #\=, C, if(B))).
linear(linear_le_if(As, Xs, C, B),  linear(As, Xs, #=<, C, if(B))).
linear(linear_eq_iff(As, Xs, C, B), linear(As, Xs, #=, C, iff(B))).
linear(linear_ne_iff(As, Xs, C, B), linear(As, Xs, #\=, C, iff(B))).
linear(linear_le_iff(As, Xs, C, B), linear(As, Xs, #=<, C, iff(B))).

%!  meaning(+Primitive, -Constraint) is det.
%
%   Constraint says the same in the terms of enumerated/4.

meaning(Primitive, Constraint), linear(Primitive, linear(As, Xs, Relation, C, Control)) =>
    controlled(Control, scalar_product(As, Xs, Relation, C), Constraint).
meaning(any_of(Ps, Ns), Constraint) =>
    meaning(any_of_iff(Ps, Ns, 1), Constraint).
meaning(any_of_iff(Ps, Ns, B), Constraint) =>
    Constraint = ( Ps ins 0..1, Ns ins 0..1, Truth ),
    controlled(iff(B), #\ (Ps ins 0) #\/ #\ (Ns ins 1), Truth).
meaning(all_of_iff(Ps, Ns, B), Constraint) =>
    Constraint = ( Ps ins 0..1, Ns ins 0..1, Truth ),
    controlled(iff(B), (Ps ins 1) #/\ (Ns ins 0), Truth).
meaning(in_if(X, Ranges, B), Constraint) =>
    foldl(add_range, Ranges, 1..0, Domain),
    controlled(if(B), X in Domain, Constraint).
meaning(in_iff(X, Ranges, B), Constraint) =>
    foldl(add_range, Ranges, 1..0, Domain),
    controlled(iff(B), X in Domain, Constraint).
meaning(domain(X, Ranges), Constraint) =>
    meaning(in_if(X, Ranges, 1), Constraint).

add_range(Lo-Hi, Domain, Domain \/ Lo..Hi).

controlled(if(B), Constraint, ( B in 0..1, B #==> Constraint )).
controlled(iff(B), Constraint, ( B in 0..1, B #<==> Constraint )).

%!  is_domain_consistent(+Primitive) is semidet.
%
%   Each value of each variable of Primitive is part of one of its solutions.

is_domain_consistent(Primitive) :-
    term_variables(Primitive, Vars),
    maplist(values, Vars, ValueLists),
    copy_term_nat(Vars-Primitive, Plain-Copy),
    meaning(Copy, Constraint),
    enumerated(Plain, ValueLists, Constraint, Solutions),
    Solutions \== [],
    transpose(Solutions, Columns),
    maplist(sort, Columns, ValueLists).
