:- module(test_expansion, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(apply), [exclude/3, include/3, maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(prolog_code), [comma_list/2]).
:- use_module(library(yall), [(>>)/3]).
:- use_module('../constraints/formulas', [agrees_with_enumeration/1, compiled/3, expanded/2]).
:- use_module('../rules/rule_files', [note/1, notes/3, with_rules/2]).
:- use_module('../support/programs', [program_output/4, swipl_arguments/2]).
:- use_module('../support/seeds', [for_each_seed/2]).

:- set_prolog_flag(propdsl_warn_mixing, false).
:- test_with_clpfd:use_module(library(clpfd)).

% This file must load without a warning, whichever way its variables first appear.
first_appearances(N, M) :-
    _ #= N + 1,
    _Unused #> N,
    once(_Inner #> N),
    ( Next #= N + 1, M = Next ; B #<==> N #> 0, M = B ).

% In each of these a variable looks new, and is bound to an expression.
looks_new(lambda) :- maplist([E]>>(E #= 3), [1 + 2]).
looks_new(frozen) :- freeze(N, E #= N + 1), E = 1 + 2, N = 2.
looks_new(left_branch) :- N = 2, ( N > 0 -> E = 1 + 2 ; true ), E #= N + 1.
looks_new(right_branch) :- N = 2, ( N < 0 -> true ; E = 1 + 2 ), E #= N + 1.
looks_new(guard) :- guarded(2).
looks_new(grammar) :- phrase(counted(1 + 2), [2]).

guarded(N), E = 1 + 2 => E #= N + 1.

counted(E) --> [N], { E #= N + 1 }.

multiples(Step, Xs) :-
    setof(X, ( between(1, 9, X), X mod (Step + X mod 2) #= 0 ), Xs).

closures(X, Ys, Bs) :-
    include(#\/(0), [1, 0], Bs),
    exclude(#\=(X), [1, 2, 3], Ys),
    call(#=, _, X),
    call(in(X), 1..5).

:- meta_predicate twice(0).

twice(Goal) :- Goal, Goal.

either(X, Y) :-
    twice(X * Y #= 6 #\/ X #> 3).

% The inferences that the compiled Goal takes beyond an empty clause, after Setup.
cost(Vars, Setup, Goal, Cost) :-
    inferences(Vars, Setup, true, Base),
    inferences(Vars, Setup, Goal, Total),
    Cost is Total - Base.

inferences(Vars, Setup, Goal, Count) :-
    compiled(Vars, Goal, Head),
    findall(N,
            ( between(1, 2, _),
              call(Setup),
              statistics(inferences, Before),
              call(Head),
              statistics(inferences, After),
              N is After - Before
            ),
            [_, Count]).

mean_rules([ ':- rules(parsing).',
             'm(mean(X, Y)) => [g(R #= (X + Y) div 2)].',
             'm(gap(X, Y)) => [p(absdiff_eq(X, Y, R))].',
             ':- rules(reification).',
             'm(mean(X, Y)) => [g(R #= (X + Y) div 2), a(R)].',
             'm(gap(X, Y)) => [p(absdiff_eq(X, Y, R)), a(R)].'
           ]).

solutions(Vars, Goal, Solutions) :-
    findall(Vars, ( Vars ins -1..2, Goal, label(Vars) ), Solutions).

% The inferences for loading clauses of several kinds into Module.
loading_cost(Module, Cost) :-
    with_output_to(string(Text),
                   forall(between(1, 20, N),
                          format("p(X, Y, Z) :- X #= Y * ~d + Z, X #> Y, Z #\\= 3.
                                  p(X, Y, B) :- X in 0..~d, Z #= X - 1, Z #< Y #<==> B.~n",
                                 [N, N]))),
    open_string(Text, In),
    statistics(inferences, Before),
    load_files(Module:Module, [stream(In)]),
    statistics(inferences, After),
    Cost is After - Before.

% As release 0.1.0 wrote it into a .qlf file, but for the tests on integers.
expanded_earlier(X, Y, B) :-
    (   \+ propdsl_rule_base:is_overridden
    ->  fail
    ;   propdsl_relations:post_relation(post, X #< Y)
    ),
    (   \+ propdsl_rule_base:has_user_rules
    ->  fail
    ;   propdsl_connectives:post_connective(post, X #= 1 #<==> B),
        call(propdsl_domain:in, Y, 0..2)
    ).

:- begin_tests(expansion).

test(random_constraints) :-
    for_each_seed(700, agrees_with_enumeration(compiled)).

% Later versions of SWI-Prolog compile maplist/N only if this flag says so, also under clpfd.
test(wide_maplist_compiles_as_under_clpfd, Output == "[11]") :-
    swipl_arguments([ '-g', 'create_prolog_flag(optimise_apply, true, [])',
                      '-g', 'use_module(library(propdsl))',
                      '-g', 'open_string("p(A,B,C,D,S) :- S #= A+B+C+D. \c
                                          q(L) :- maplist(p,[1],[2],[3],[5],L).", In), \c
                             load_files(text, [stream(In)]), q(L), print(L)',
                      '-t', halt
                    ], Arguments),
    program_output(path(swipl), Arguments, [], Output).

test(integers_cost_one_evaluation, Cost == 1) :-
    cost([X, Y, Z], (X = 5, Y = 7), Z #= 3 * X + Y // 2, Cost).

test(known_shape_skips_the_rules, true(Compiled * 2 < Called)) :-
    Constraint = (2 * X + 3 * Y #< Z - 1 #<==> B),
    cost([X, Y, Z, B], [X, Y, Z, B] ins 0..9, Constraint, Compiled),
    cost([X, Y, Z, B], [X, Y, Z, B] ins 0..9, (Goal = Constraint, call(Goal)), Called).

test(variable_bound_to_an_expression, Y == 12) :-
    compiled([X, Y], Y #= X * 2, Head),
    X = 1 + 5,
    Head.

test(variable_bound_to_a_formula, X == 1) :-
    compiled([P, Q], P #\/ Q, Head),
    P = (X #= 1), Q = 0,
    Head.

test(errors_are_the_same,
     [ forall(member(Goal-Value-Error, [ (_ #= X + 1)-a-domain_error(clpfd_expression, a),
                                         (_ #= X + 1)-1.0-domain_error(clpfd_expression, 1.0),
                                         (_ #= #(X))-(1 + 1)-type_error(integer, 1 + 1),
                                         (X #\/ _)-2-domain_error(clpfd_reifiable_expression, 2),
                                         (_ #= X ^ X ^ X ^ X)-7-resource_error(_)
                                       ])),
       error(Error)
     ]) :-
    compiled([X], Goal, Head),
    X = Value,
    Head.

test(integer_factor_is_a_coefficient, fail) :-
    compiled([A, B], A * _ + B * _ #= 7, Head),
    A = 2, B = 4,
    Head.

test(integer_alternatives_are_a_domain, Domain == 2\/5) :-
    compiled([X, A, B], X #= A #\/ X #= B, Head),
    A = 2, B = 5,
    Head,
    fd_dom(X, Domain).

test(modular_power, X == 1) :-
    compiled([P, X], X #= 3 ^ (P - 1) mod P, Head),
    P is 2^127 - 1,
    Head.

test(first_appearances, Ms == [3, 1]) :-
    findall(M, first_appearances(2, M), Ms).

test(variable_that_only_looks_new, forall(clause(looks_new(Way), _))) :-
    once(looks_new(Way)).

test(formula_on_integers_needs_no_store, B-Cheap == 1-true) :-
    Formula = (X mod 2 #= 1 #/\ X in 1..Y #<==> B),
    cost([X, Y, B], (X = 5, Y = 7), Formula, Cost),
    ( Cost =< 5 -> Cheap = true ; Cheap = Cost ),
    compiled([X, Y, B], Formula, Head),
    X = 5, Y = 7,
    Head.

test(huge_clause_is_left_alone, Expanded =@= Clause) :-
    findall(_ #< _, between(1, 2000, _), Goals),
    once(comma_list(Body, Goals)),
    Clause = (model :- Body),
    setup_call_cleanup('$set_source_module'(Old, test_expansion), expand_term(Clause, Expanded),
                       '$set_source_module'(Old)).

test(no_new_free_variable, all(Xs == [[2, 3, 4, 6, 8, 9]])) :-
    multiples(2, Xs).

test(closures_in_a_module, Ys-Bs == [2]-[1]) :-
    closures(2, Ys, Bs).

test(goal_called_twice, all(X-Y == [2-3, 4-2, 4-3])) :-
    [X, Y] ins 2..4, Y #< 4, X #\= 3,
    either(X, Y),
    label([X, Y]).

test(monotonic_flag_set_later,
     [ forall(member(Goal, [ _ #< _, _ #= #(_) + 1, _ #= _ * 2, #(_) #= 1 #<==> _,
                             _ in 0..1 #\/ _
                           ])),
       error(instantiation_error)
     ]) :-
    compiled([], Goal, Head),
    setup_call_cleanup(set_prolog_flag(clpfd_monotonic, true), Head,
                       set_prolog_flag(clpfd_monotonic, false)).

test(shares_variables_with_clpfd, X-Y-Z == 2-3-6) :-
    Y #= X + 1,
    test_with_clpfd:(Z #= X * Y),
    get_attr(Z, clpfd, _),
    \+ get_attr(Z, propdsl, _),
    Y #> 2, Y #< 4.

test(users_function_is_compiled,
     [ forall(member(Constraint, [ Z #= mean(X, Y) + 1, gap(X, Y) #< 2 * Z,
                                   mean(X, gap(Y, 3)) #> 2 #<==> B
                                 ])),
       true(Compiled * 2 < Called)
     ]) :-
    mean_rules(Rules),
    Vars = [X, Y, Z, B],
    with_rules(Rules, ( cost(Vars, Vars ins 0..9, Constraint, Compiled),
                        cost(Vars, Vars ins 0..9, (Goal = Constraint, call(Goal)), Called)
                      )).

test(users_function_on_integers_needs_no_store, Cost == 1) :-
    mean_rules(Rules),
    with_rules(Rules, cost([X, Y, Z], (X = 5, Y = 8), Z #= mean(X, Y) + 1, Cost)).

test(users_function_means_the_same,
     [ forall(( member(Constraint-Meaning,
                       [ (Z #= mean(X, Y))-(Z #= (X + Y) div 2),
                         (mean(mean(X, 1), Y // Z) #\= 0)-((((X + 1) div 2) + Y // Z) div 2 #\= 0),
                         (gap(X, Y) #> Z #\/ mean(X, 1 // Y) #= 1)-
                             (abs(X - Y) #> Z #\/ (X + 1 // Y) div 2 #= 1)
                       ]),
                member(Setup, [true, label([X]), X = Y, label([X, Y, Z])])
              )),
       Got == Want
     ]) :-
    mean_rules(Rules),
    Vars = [X, Y, Z],
    solutions(Vars, ( Setup, Meaning ), Want),
    with_rules(Rules, ( compiled(Vars, Constraint, Head), solutions(Vars, ( Setup, Head ), Got) )).

test(users_rule_sees_the_values,
     [ forall(member(Head-Setup, [ 'm(f(var(_)) #= integer(_))'-(Y = 1),
                                   'm(f(var(X)) #= var(X))'-(X = Y),
                                   'm_c(f(var(X)) #= var(_), fd_var(X))'-(X in 1..2)
                                 ])),
       Notes == [special]
     ]) :-
    format(atom(Special), '~w => [g(note(special))].', [Head]),
    notes([':- rules(matching).', Special, ':- rules(parsing).', 'm(f(X)) => [p(pabs(X, R))].'],
          ( compiled([X, Y], f(X) #= Y, Clause), \+ \+ Clause, Setup, Clause ), Notes).

test(users_goal_runs_at_each_call, Notes == [1, 2]) :-
    notes([':- rules(parsing).', 'm(f(X)) => [g(note(X)), g(R #= X)].'],
          ( compiled([X], f(X) #> 0, Head), forall(between(1, 2, X), Head) ), Notes).

test(new_rules_replace_compiled_code, Xs == [1, 2]) :-
    with_rules([':- rules(parsing).', 'm(n) => [g(R #= 1)].'],
               ( compiled([X], X #= n, Head),
                 Later = [':- rules(parsing).', 'm(n) => [g(R #= 2)].'],
                 findall(X, ( Head ; with_rules(Later, Head) ), Xs)
               )).

test(loads_no_slower_than_with_clpfd, true(Ours =< Theirs)) :-
    loaded_with_clpfd:use_module(library(clpfd)),
    loaded_with_propdsl:use_module(library(propdsl)),
    loading_cost(loaded_with_clpfd, Theirs),
    loading_cost(loaded_with_propdsl, Ours).

test(constraints_that_run_once_are_not_all_compiled, true(Count < 300)) :-
    compiled([], true, _),
    findall(X-Goal, ( between(1, 500, N), expanded(X #\= N, Goal) ), Goals),
    forall(member(X-Goal, Goals), ( Goal, fd_dom(X, _ \/ _) )),
    predicate_property(propdsl_compiled:constraint(_, _), number_of_clauses(Count)).

test(clause_from_an_earlier_release, Y-B == 2-1) :-
    expanded_earlier(1, Y, B).

:- end_tests(expansion).
