:- module(test_interleaving, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/store/handle), [renew_store/0]).
:- set_prolog_flag(propdsl_warn_mixing, false).
:- use_module(library(clpfd), []).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, nth1/3, same_length/2]).
:- use_module(library(random), [random_between/3, random_member/2, random_permutation/2]).
:- use_module('../support/enumeration').
:- use_module(prolog_propagators).
:- use_module('../support/seeds').
:- use_module(transport).

/** <module> Random histories of all that Prolog can do to constrained variables

A history is a ground list of steps, in which v(I) is the I-th variable. It runs on
state(Vars, Hidden, Solutions): Solutions are kept by enumeration, and Hidden are the variables of
copies that were tied to Vars.
*/

% Drawing a history

history(Length, Depth, Steps) :-
    length(Steps, Length),
    maplist(random_step(Depth), Steps).

random_step(Depth, Step) :-
    random_member(Kind, [ post, post, post, post, unify, unify, move, tie, guard, guard, upkeep,
                          decide, mistake, nest, nest ]),
    step_of_kind(Kind, Depth, Step).

step_of_kind(post, _, post(Constraint)) :-
    random_formula(Constraint).
step_of_kind(unify, _, unify(Lefts, Rights)) :-
    random_member(Count, [1, 1, 2, 3]),
    length(Lefts, Count),
    maplist(random_variable, Lefts),
    same_length(Lefts, Rights),
    maplist(random_leaf, Rights).
step_of_kind(move, _, move(Way)) :-
    random_way(Way).
step_of_kind(tie, _, tie(Way, Which, Survivor)) :-
    random_way(Way),
    maplist(random_variable, [X, Y]),
    random_member(Which, [all, X-Y]),
    random_member(Survivor, [original, copy]).
step_of_kind(guard, _, guard(Guard)) :-
    maplist(random_variable, [X, Y]),
    random_formula(Formula),
    random_member(Guard, [ freeze(X, Formula), when(X, Y, Formula), dif(X, Y), clpfd(X, Y),
                           at_most(X, Y), reposted(X, Formula) ]).
step_of_kind(upkeep, _, upkeep(Goal)) :-
    random_member(Goal, [renew_store, renew_store, garbage_collect, trim_stacks]).
step_of_kind(decide, _, Step) :-
    random_variable(X),
    random_member(Options, [[], [down], [bisect], [enum]]),
    random_member(Step, [first_value(Options, X), each_value(Options, X)]).
step_of_kind(mistake, _, mistake(Goal)) :-
    maplist(random_variable, [X, Y]),
    random_member(Goal, [ X + Y #= a, X #> 1 #/\ Y #= 1.5, X in 0..b, all_different([X, Y, c]),
                          labeling([d], [X]), ( X #= Y + 1 -> X #< e ; f #= Y ) ]).
step_of_kind(nest, Depth, Step) :-
    (   Depth > 0
    ->  Deeper is Depth - 1,
        random_between(1, 4, Length),
        history(Length, Deeper, Steps),
        random_between(1, 400, Inferences),
        random_member(Step, [undone(Steps), thrown(Steps), cut_short(Inferences, Steps)])
    ;   step_of_kind(post, Depth, Step)
    ).

random_way(Way) :-
    findall(Known, transport_way(Known), Ways),
    random_member(Way, Ways).

random_variable(v(Index)) :-
    random_between(1, 4, Index).

random_leaf(Leaf) :-
    random_variable(X),
    random_between(0, 3, Value),
    random_member(Leaf, [X, X, Value]).

random_relation(Relation) :-
    random_permutation([v(1), v(2), v(3), v(4)], [X, Y, Z, W]),
    random_leaf(L),
    random_member(Relation, [ X #\= L, X #\= Y + 1, X #=< L, X #< Y + 2, X + Y #>= Z, X #= Y,
                              X + Y #= Z + W, X * Y #\= Z, abs(X - Y) #\= L, X // Y #=< Z,
                              max(X, Y) #>= Z * W, X in 0\/2..3 ]).

random_formula(Formula) :-
    maplist(random_relation, [P, Q, R]),
    maplist(random_variable, [X, Y]),
    random_member(Formula, [ P, P, P, P #\/ Q, P #==> Q, P #\/ (Q #/\ R), P #<==> Q,
                             all_distinct([X, Y]), lex_chain([[X, Y], [Y, 2]]) ]).

% Running it. Each step fails the test itself, where the solver and enumeration differ.

instance(Values, v(Index), Value) :-
    !,
    nth1(Index, Values, Value).
instance(Values, Term, Instance) :-
    Term =.. [Name|Arguments],
    maplist(instance(Values), Arguments, Instances),
    Instance =.. [Name|Instances].

satisfies(Condition, Values) :-
    instance(Values, Condition, Instance),
    ( Instance = (Left == Right) -> Left == Right ; holds(Instance) ).

run([], State) :-
    State = state(Vars, Hidden, Solutions),
    findall(Vars, ( label(Vars), once(label(Hidden)) ), Found),
    Found == Solutions,
    (   maplist(fd_dom, Vars, Domains)
    ->  forall(member(Solution, Solutions), maplist(in_domain, Solution, Domains))
    ;   Solutions == []
    ).
run([Step|Steps], State) :-
    step(Step, Steps, State).

% Goal must leave exactly the solutions that satisfy Condition.
impose(Goal, Condition, Steps, state(Vars, Hidden, Solutions0)) :-
    include(satisfies(Condition), Solutions0, Solutions),
    go_on(Goal, Steps, state(Vars, Hidden, Solutions)).

go_on(Goal, Steps, State) :-
    (   call(Goal)
    ->  run(Steps, State)
    ;   arg(3, State, [])
    ).

step(post(Constraint), Steps, State) :-
    on_variables(State, Constraint, Goal),
    impose(Goal, Constraint, Steps, State).
step(unify(Lefts, Rights), Steps, State) :-
    on_variables(State, Lefts = Rights, Goal),
    impose(Goal, Lefts == Rights, Steps, State).
step(guard(Guard), Steps, State) :-
    guard(Guard, Template, Condition),
    on_variables(State, Template, Goal),
    impose(Goal, Condition, Steps, State).
step(move(Way), Steps, state(Vars0, Hidden0, Solutions)) :-
    go_on(transport(Way, Vars0-Hidden0, Vars-Hidden), Steps, state(Vars, Hidden, Solutions)).
step(tie(Way, Which, Survivor), Steps, state(Vars0, Hidden0, Solutions0)) :-
    (   Hidden0 == []
    ->  include(has_partner(Which, Solutions0), Solutions0, Solutions),
        go_on(tie(Way, Which, Survivor, Vars0, Vars, Hidden), Steps, state(Vars, Hidden, Solutions))
    ;   run(Steps, state(Vars0, Hidden0, Solutions0))
    ).
step(upkeep(Goal), Steps, State) :-
    go_on(Goal, Steps, State).
step(first_value(Options, X), Steps, State) :-
    on_variables(State, X, Var),
    (   labeling(Options, [Var])
    ->  impose(true, X == Var, Steps, State)
    ;   arg(3, State, [])
    ).
step(each_value(Options, X), Steps, State) :-
    on_variables(State, X, Var),
    forall(labeling(Options, [Var]), impose(true, X == Var, Steps, State)),
    run([], State).
step(mistake(Template), Steps, State) :-
    on_variables(State, Template, Goal),
    \+ catch(Goal, error(_, _), fail),
    run(Steps, State).
step(undone(Inner), Steps, State) :-
    \+ \+ run(Inner, State),
    run(Steps, State).
step(thrown(Inner), Steps, State) :-
    catch(( run(Inner, State), throw(done) ), done, true),
    run(Steps, State).
step(cut_short(Inferences, Inner), Steps, State) :-
    include(is_interruptible, Inner, Plain),
    \+ \+ call_with_inference_limit(run_unchecked(Plain, State), Inferences, _),
    run(Steps, State).

on_variables(state(Vars, _, _), Template, Instance) :-
    instance(Vars, Template, Instance).

is_interruptible(Step) :-
    ( Step = post(_) -> true ; Step = unify(_, _) ).

run_unchecked(Steps, State) :-
    on_variables(State, Steps, Goals),
    ignore(maplist(perform, Goals)).

perform(post(Constraint)) :- call(Constraint).
perform(unify(Same, Same)).

guard(freeze(X, Formula), freeze(X, Formula), Formula).
guard(when(X, Y, Formula), when(?=(X, Y), Formula), Formula).
guard(dif(X, Y), dif(X, Y), X #\= Y).
guard(clpfd(X, Y), clpfd:(X #=< Y + 1), X #=< Y + 1).
guard(at_most(X, Y), at_most(X, Y), X #=< Y).
guard(reposted(X, Formula), freeze(X, ( renew_store, Formula )), Formula).

has_partner(all, _, _).
has_partner(v(I)-v(J), Solutions, Solution) :-
    nth1(I, Solution, Value),
    once(( member(Partner, Solutions), nth1(J, Partner, Value) )).

% The older of two variables survives their unification, so the original is made the younger by
% copying it last.
tie(Way, Which, Survivor, Vars0, Vars, Copy) :-
    transport(Way, Vars0, Copy),
    (   Survivor == copy
    ->  copy_term(Vars0, Vars),
        maplist(fd_size, Vars, _)
    ;   Vars = Vars0
    ),
    (   Which = v(I)-v(J)
    ->  nth1(I, Vars, X),
        nth1(J, Copy, X)
    ;   Vars = Copy
    ).

history_agrees :-
    random_between(2, 9, Length),
    history(Length, 2, Steps),
    length(Vars, 4),
    findall(Vars, maplist(between(0, 3), Vars), Solutions),
    (   \+ \+ ( Vars ins 0..3, run(Steps, state(Vars, [], Solutions)) )
    ->  true
    ;   format(user_error, "~N~q~n", [Steps]),
        fail
    ).

:- begin_tests(interleaving).

test(histories_agree_with_enumeration) :-
    for_each_seed(150, history_agrees).

:- end_tests(interleaving).
