:- module(test_expressions, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [member/2, numlist/3]).
:- use_module(formulas, [agrees_with_enumeration/1]).
:- use_module('../support/seeds', [for_each_seed/2]).

:- set_prolog_flag(clpfd_goal_expansion, false).

%   nested(+Depth, +Hole-Context, +Innermost, -Term)

nested(Depth, Level, Innermost, Term) :-
    numlist(1, Depth, Levels),
    foldl(wrap(Level), Levels, Innermost, Term).

wrap(Level, _, Inner, Outer) :-
    copy_term(Level, Inner-Outer).

added(X, Sum, Sum + X).

inferences(Goal, Count) :-
    statistics(inferences, Before),
    \+ \+ Goal,
    statistics(inferences, After),
    Count is After - Before.

nested_work(Level, Depth, Wrapper, Count) :-
    nested(Depth, Level, X, Term),
    copy_term(Wrapper, Term-Goal),
    inferences(( X in 0..1, Goal ), Count).

with_monotonic(Goal) :-
    setup_call_cleanup(set_prolog_flag(clpfd_monotonic, true), once(Goal),
                       set_prolog_flag(clpfd_monotonic, false)).

:- multifile propdsl_formula:reification/3.

propdsl_formula:reification(even(X), Truth, test_expressions:(X mod 2 #= 0 #<==> Truth)).

:- begin_tests(expressions).

test(random_constraints) :-
    for_each_seed(1000, agrees_with_enumeration(called)).

test(large_integers, Domain == Low..High) :-
    X #= 2^200 + Y, Y in 0..1,
    fd_dom(X, Domain),
    Low is 2^200, High is Low + 1.

test(huge_power, error(resource_error(_))) :-
    _ #= 7^7^7^7.

test(repeated_variables_merge, X == 4) :-
    3*(X + Y) - (Y - 1)*3 - X #= 11.

test(constant_factors_are_coefficients, fail) :-
    (1 + 1)*_ + 2^2*_ + #(6)*_ #= 7.

test(repeated_terms_merge, B == 0) :-
    \+ abs(X) + 1 #= abs(X),
    X*Y #> X*Y #<==> B.

test(factors_leave_a_square,
     [forall(member(Goal, [X*2*X #= 18, -X*X #= -9, X*(3*X) #= 27])), Domain == -3\/3]) :-
    Goal,
    fd_dom(X, Domain).

test(modular_power, X == 1) :-
    P is 2^127 - 1,
    X #= 3^(P - 1) mod P.

test(bad_expression,
     [ forall(member(Goal-Culprit, [ (_ #= a + b)-a, (1.0 #< _)-1.0, (_ #>= f(1) * 2)-f(1),
                                     (_ #\= abs("s"))-"s", (_ #= 1 + [] #<==> _)-[],
                                     sum([_], #=, a)-a
                                   ])),
       error(domain_error(clpfd_expression, Culprit))
     ]) :-
    Goal.

test(cyclic_terms,
     Domains == [clpfd_expression, clpfd_reifiable_expression, clpfd_reifiable_expression]) :-
    E = 1 + E,
    F = (#\ F),
    findall(Domain,
            ( member(Goal, [_ #= E, E #= 1 #<==> _, F]),
              catch(Goal, error(domain_error(Domain, _), _), true)
            ),
            Domains).

test(bad_formula,
     [ forall(member(Formula, [2, a, _ + 1, 1 #\/ a])),
       error(domain_error(clpfd_reifiable_expression, _))
     ]) :-
    Formula #<==> _.

test(bad_reified_domain, error(domain_error(clpfd_domain, a..3))) :-
    #\ _ in a..3.

test(monotonic_refuses_plain_variables,
     [ forall(member(Goal, [_ #= 1, #(_) #< 2 * _, _ #\/ 1, sum([1], #=, _)])),
       error(instantiation_error)
     ]) :-
    with_monotonic(Goal).

test(monotonic_takes_wrapped_and_constrained_variables, X-B == 3-1) :-
    with_monotonic(( Y in 1..2, #(X) #= Y + 1, Z in 0..5 #<==> #(B), sum([Y, Z], #=, 4), Z = 2 )).

test(work_is_linear_in_depth,
     [ forall(( member(Level, [E-(E + 1), E-(1 - E), E-abs(E), E-(E * 1 * _),
                               E-max(0, E + _), E-(E // 1), E-(E * (2 - 1))]),
                member(Wrapper, [T-(T #>= _), T-(T #>= _ #<==> _)])
              ; member(Level, [F-(F #\/ _), F-(_ #==> F), F-(#\ F), F-(F #\ _),
                               F-(#\ (F #/\ _) #/\ _)]),
                Wrapper = T-(T #<==> _)
              )),
       true(Large < 11 * Small)
     ]) :-
    nested_work(Level, 100, Wrapper, Small),
    nested_work(Level, 1000, Wrapper, Large).

test(nested_a_hundred_thousand_deep, Y == 100003) :-
    nested(50000, E-(abs(E) + 2), X, Deep),
    Y #= Deep,
    X = -3.

test(long_sum, true(maplist(==(1), Xs))) :-
    length(Xs, 100000),
    Xs ins 0..1,
    foldl(added, Xs, 0, Sum),
    Sum #= 100000.

:- end_tests(expressions).

:- begin_tests(connectives).

test(comparisons_of_one_variable_are_a_domain,
     [ forall(member(Goal-Want, [ (X #= 1 #\/ 3 #= X #\/ X in 7..8)-(1\/3\/7..8),
                                  (X #< 2 #\/ X #> 5)-(inf..1\/6..sup),
                                  (X #>= 2 #==> 5 #< X)-(inf..1\/6..sup),
                                  (#\ (X #\= 1 #/\ X #\= 4))-(1\/4)
                                ])),
       Got == Want
     ]) :-
    Goal,
    fd_dom(X, Got).

test(undefined_at_any_depth,
     [forall(member(Part, [1 / 0, 1 rdiv 2, 2 ^ -1, msb(0), popcount(-1)])), B == 0]) :-
    abs(_ + (Part // _) * 0) #>= 0 #<==> B.

test(a_power_of_zero_is_one_only_for_exponent_zero, B == 0) :-
    Y in -3\/6,
    0^Y #= 1 #<==> B.

test(truth_makes_it_defined, Domain == (-2.. -1\/1..2)) :-
    Y in -2..2,
    _ / Y #= _ #<==> B,
    B = 1,
    fd_dom(Y, Domain).

test(aliased_variable_outlives_the_formula, Domain == 0..9) :-
    X in 0..9,
    Y #= X + 1,
    B #==> abs(X) * _ #= 3,
    B = 0,
    fd_dom(X, Domain),
    X = 4,
    Y == 5.

test(in_set, Bs == [0, 1]) :-
    list_to_fdset([1, 5], Set),
    findall(B, ( X in_set Set #<==> B, member(X, [2, 5]) ), Bs).

test(hook, Xs == [1, 3, 4]) :-
    findall(X, ( X in 1..4, even(X) #==> X #> 2, label([X]) ), Xs).

:- end_tests(connectives).

:- begin_tests(sums_and_orders).

test(errors,
     [ forall(member(Goal-Error, [ sum([a], #=, 1)-type_error(integer, a),
                                   sum([1|_], #=, 1)-instantiation_error,
                                   sum([_], =, 1)-domain_error(scalar_product_relation, =),
                                   scalar_product([_], [_], #=, 1)-instantiation_error,
                                   chain([_, _], #\=)-domain_error(chain_relation, #\=),
                                   zcompare(_, a, 1)-type_error(integer, a),
                                   ( zcompare(O, _, 1), O = less )-domain_error(order, less)
                                 ])),
       error(Error)
     ]) :-
    Goal.

test(unequal_lengths, fail) :-
    scalar_product([1, 2], [_], #=, _).

test(order_follows_from_aliasing, Order == (=)) :-
    zcompare(Order, X, Y),
    X = Y.

test(shared_order, Y == 4) :-
    Y in 3..4,
    zcompare(Order, X, 0),
    zcompare(Order, Y, 3),
    X #> 0.

:- end_tests(sums_and_orders).

:- set_prolog_flag(clpfd_goal_expansion, true).
