% Situations that users of integer constraint solvers reported, with the right answers.
% In case(Name, Goal, Expected), Expected is true, fails, throws(Formal) or
% solutions(Template, List). Included by test_cases.pl, which defines the helpers.

% No wrong solution, and none lost

case(table_then_single_row,
     (tuples_in([[P,Q]], [[3,30],[9,6]]), tuples_in([[P,Q]], [[3,6]]), label([P,Q])),
     fails).
case(table_repeated_variable, (tuples_in([[P,P]], [[4,5],[7,4]]), label([P])), fails).
case(table_constant_column,
     (tuples_in([[P,Q]], [[8,3],[8,9]]), label([P,Q])),
     solutions(P-Q, [8-3,8-9])).
case(table_triangle_join,
     (tuples_in([[P,Q],[Q,R],[P,R]], [[1,2],[1,3],[2,3],[3,4],[2,5]]), label([P,Q,R])),
     solutions([P,Q,R], [[1,2,3]])).
case(div_all_signs, agrees([N,D,Q], -5..5, Q #= N div D), true).
case(truncation_all_signs, agrees([N,D,Q], -5..5, Q #= N // D), true).
case(rem_all_signs, agrees([N,D,R], -5..5, R #= N rem D), true).
case(mod_all_signs, agrees([N,D,R], -5..5, R #= N mod D), true).
case(mod_nested, agrees([N,D], -5..2, 2 #> -4 mod (-5 mod (N mod D))), true).
case(mod_of_zero_negative_divisor,
     (D in -4.. -2, R #= 0 mod D, label([D])),
     solutions(D-R, [-4-0,-3-0,-2-0])).
case(mod_of_power_negated, agrees([D], -3..3, #\ (-1)^(-3) mod D #= -3), true).
case(mod_of_power_exponent_bound_later, (#\ (-1)^E mod -3 #= -1, E = -4), true).
case(power_all_signs, agrees([B,E,P], -4..4, B^E #= P), true).
case(power_inside_max_inside_product, agrees([B,E], -2..2, #\ B*max(-2,B^E) #> 1), true).
case(power_of_zero_either_order,
     ((0^E #= 0, E #= 3*K ; E #= 3*K, 0^E #= 0), K in -2..2, label([K])),
     solutions(E, [3,6,3,6])).
case(shift_left_negative_values, agrees([N,S,R], -6..6, (S #>= 0, R #= N << S)), true).
case(bit_operations_negative_values,
     agrees([P,Q], -5..5, (P xor Q) + (P /\ Q) #>= (P \/ 2) + \Q),
     true).
case(reified_negative_exponent, T #<==> 3^(-2) #= 0, solutions(T, [0])).
case(reified_zero_divisor_both_relations,
     (S #<==> 5//0 #= N, T #<==> 5//0 #\= N, U #<==> #\ 5//0 #= N),
     solutions([S,T,U], [[0,0,1]])).
case(implication_guards_zero_divisor, (G in 0..1, G #==> 3 #< 4//0, label([G])), solutions(G, [0])).
case(false_premise_inexact_rdiv, 0 #==> _ #= 5 rdiv 3, true).
case(reified_undefined_inner_quotient, 1 #<==> _ #= (6 // 0) // 2, fails).
case(negated_ground_mod_by_zero, (N = 0, G = (#\ 4 mod N #= N), call(G)), true).
case(lsb_of_zero_fails, (lsb(N) #< 3, N = 0), fails).
case(reified_msb_undefined,
     (N in -1..2, T #<==> msb(N) #>= 0, label([N,T])),
     solutions(N-T, [-1-0,0-0,1-1,2-1])).
case(simultaneous_binding_once,
     (P in 1..2, Q in 2..4, P*Q #> R, label([P,Q]), Q = 3, f(P,R) = f(2,5)),
     solutions(P-Q-R, [2-3-5])).
case(simultaneous_binding_after_choice,
     ((D = -2 ; D in 1..3), P in 3..4, P #> max(Q, D div D), label([P,D]), f(P,Q) = f(3,2)),
     solutions(D, [-2,1,2,3])).
case(simultaneous_alias_and_value, ([P,Q,R] ins 0..5, P #< Q, Q #=< R, f(P,Q) = f(R,3)), fails).
case(holes_and_sum,
     ([P,Q] ins 1\/4\/7\/9, P #< Q, P + Q #= 11, label([P,Q])),
     solutions(P-Q, [4-7])).
case(disequality_outside_domain, (P in 5..7, P #\= 4, label([P])), solutions(P, [5,6,7])).
case(sum_at_word_boundaries,
     forall((member(W, [31,32,53,56,60,62,63,64,128]), K is 2^W),
            (S #> -K, S #= 0+P+Q, P = K, Q = 0, S == K)),
     true).
case(bound_beyond_word_stays_open,
     forall((member(W, [28,31,60,63,64]), K is 2^W-1),
            (P #> K, fd_inf(P, L), L =:= K+1, fd_sup(P, sup))),
     true).
case(labeling_options_agree,
     forall(( member(S, [leftmost,ff,ffc,min,max]),
              member(O, [up,down]),
              member(B, [step,enum,bisect])
            ),
            ( Vs = [P,Q,R,T],
              Vs ins -2..2,
              P+Q #= R+T,
              P #=< T,
              aggregate_all(count, labeling([S,O,B], Vs), 55)
            )),
     true).
case(maximise_enumerates_downwards, (P in 2..5, labeling([max(P)], [P])), solutions(P, [5,4,3,2])).
case(two_objectives,
     ([P,Q] ins 0..2, P #\= Q, labeling([min(P+Q),max(P)], [P,Q])),
     solutions(P-Q, [1-0,0-1,2-0,0-2,2-1,1-2])).
case(all_distinct_then_disequality,
     (Vs = [_,_,R], Vs ins 4..6, all_distinct(Vs), R #\= 6, label(Vs)),
     solutions(Vs, [[4,6,5],[5,6,4],[6,4,5],[6,5,4]])).
case(all_different_aliased, ([P,Q] ins 1..4, all_different([P,Q]), P = Q, label([P])), fails).
case(cardinality_with_reified_links,
     ( Vs = [P,Q,R],
       global_cardinality(Vs, [1-1,2-1,3-1]),
       element(R, [7,9,8], C),
       P #= 1 #<==> T,
       C #= 9 #<==> T,
       Q #\= 1 #\/ R #= 3,
       label(Vs)
     ),
     solutions(Vs, [[1,3,2],[2,1,3],[2,3,1],[3,2,1]])).
case(element_with_variable_entry,
     (element(I, [5,6,V], 5), V in 4..5, label([I,V])),
     solutions(I-V, [1-4,1-5,3-5])).
case(rectangles_touch_but_do_not_overlap,
     (X in 0..5, disjoint2([r(2,2,1,1), r(X,1,0,3)]), label([X])),
     solutions(X, [0,1,4,5])).
case(circuit_has_no_subtours,
     (length(Vs, 4), circuit(Vs), label(Vs)),
     solutions(Vs, [[2,3,4,1],[2,4,1,3],[3,1,4,2],[3,4,2,1],[4,1,2,3],[4,3,1,2]])).
case(serialized_both_orders,
     ([P,Q] ins 0..3, serialized([P,Q], [3,2]), label([P,Q])),
     solutions(P-Q, [0-3,2-0,3-0,3-1])).
case(fdset_algebra,
     ( range_to_fdset(1..8, A),
       list_to_fdset([6,2,3,20], B),
       fdset_subtract(A, B, C),
       P in_set C,
       label([P])
     ),
     solutions(P, [1,4,5,7,8])).
case(fdset_unbounded_complement,
     (P #> 4, fd_set(P, A), fdset_complement(A, B), fdset_to_range(B, R)),
     solutions(R, [inf..4])).
case(domain_from_value_list,
     (list_to_fdset([40,10,41,10], A), P in_set A, fd_dom(P, D)),
     solutions(D, [10\/40..41])).

% Found by propagation alone

case(zero_power_fixes_base, (B^E #= 0, B == 0, fd_inf(E, 1)), true).
case(positive_base_negative_power, 5^_ #= -25, fails).
case(nonnegative_base_negative_result, (B #>= 0, P #< 0, B^_ #= P), fails).
case(negative_exponent_fixes_base, (P #= B^(-4), P == 1, fd_inf(B, -1), fd_sup(B, 1)), true).
case(integer_logarithm, (E #>= 0, 7^E #=< 5000, 5000 #< 7^(E+1), E == 4), true).
case(repeated_wrapped_factor_is_power, (#(P) * #(P) * #(P) #= -343, P == -7), true).
case(linear_bound_rounds_up, (P in 5..9, 4*P + 3*Q #> 60, fd_inf(Q, L)), solutions(L, [9])).
case(mod_small_dividend, (D in 6..9, 4 mod D #= 1), fails).
case(mod_result_below_divisor, (R #= _ mod D, D #=< 9, fd_sup(R, U)), solutions(U, [8])).
case(shift_left_low_bits_set, _ << 3 #= 90, fails).
case(shift_right_inverted, (N >> 2 #= -3, fd_dom(N, D)), solutions(D, [-12.. -9])).
case(lsb_implies_positive_argument,
     (L #= lsb(N), fd_inf(N, A), fd_inf(L, B)),
     solutions(A-B, [1-0])).
case(abs_plus_constant, P #= abs(P) + 3, fails).

% Propagation and search end. Under ignore/1, to fail and to leave goals pending are both sound

case(quadratic_with_negative_range,
     ([P,Q] ins -120..120, P*(P+1) + 58 #= (P+Q)*(P+Q+1), label([P,Q])),
     solutions(P-Q, [-29- -1,-29-58,-14- -2,-14-29,13- -29,13-2,28- -58,28-1])).
case(minus_one_power_never_three, ((-1)^E #= 3, E in -50..50, label([E])), fails).
case(zero_power_wide_exponent, (E in 0..1000000, 3^E #= 0, label([E])), fails).
case(power_below_exponent_huge_bounds,
     (M is 10^120, [B,E,P] ins 0..M, B #>= 3, P #= B^E, P #< E),
     fails).
case(power_tower_under_labeling,
     (K in 1..4, forall((P #= abs(max(5^P, K)), label([K])), true)),
     true).
case(abs_offset_wide_domain, (P #= abs(P) + 2, P in 1..1000000, label([P])), fails).
case(strict_cycle_unbounded, ignore((P #>= 10, P #< Q, Q #< P)), true).
case(strict_cycle_wide_domain, ([P,Q] ins 0..1000000, P #< Q, Q #< P), fails).

% Errors

case(zcompare_bad_order, zcompare(less, 3, 4), throws(domain_error(order, less))).
case(truth_value_out_of_range, 7 #> 1 #<==> 3, throws(domain_error(_, 3))).
case(domain_bound_is_expression, (N = 3, [_] ins -N..N), throws(domain_error(clpfd_domain, _))).
case(list_in_arithmetic, _ #= [] + 2, throws(domain_error(clpfd_expression, []))).
case(element_of_unknown_list, element(2, _, 7), throws(instantiation_error)).
case(label_unbounded_variable, (element(1, [4,V], 4), label([V])), throws(instantiation_error)).
case(atom_inside_wrapper, #(seven) + 1 #= _, throws(type_error(integer, seven))).
case(monotonic_needs_wrapper,
     with_flag(clpfd_monotonic, true, _ #= 4),
     throws(instantiation_error)).
case(tabled_call_with_constraint,
     catch((N in 2..9, stairs(N, 8), label([N])), error(type_error(free_of_attvar, _), _), N = 5),
     solutions(N, [5])).

% Residual goals mean what the store does, and none stay once everything is known

case(replay_div_and_rem,
     (P in 1..8, Q #= 7*P + 2, Q rem 10 + Q div 10 #= 8, replay([P,Q], C)),
     solutions(C, [[6,44]])).
case(replay_all_distinct,
     ([P,Q] ins 7..8, all_distinct([P,Q]), replay([P,Q], C)),
     solutions(C, [[7,8],[8,7]])).
case(replay_reified_quotient,
     (D in -1..2, T #<==> 2 // D #= 1, replay([D,T], C)),
     solutions(C, [[-1,0],[0,0],[1,0],[2,1]])).
case(residual_shows_domain,
     (P in 2..9, P #\= 5, copy_term(P, C, Gs), member(G, Gs), strip_module(G, _, V in D), V == C),
     solutions(D, [2..4\/6..9])).
case(residual_onto_original,
     ([P,Q] ins 0..3, P + Q #= 5, copy_term([P,Q], [P,Q], Gs), maplist(call, Gs), label([P,Q])),
     solutions(P-Q, [2-3,3-2])).
case(product_leaves_nothing, leaves_nothing((P*_ #= 14, P = -2)), true).
case(reified_quotient_leaves_nothing,
     leaves_nothing((D in 0..3, 0 #<==> 0 // (D*D) #= 0, label([D]))),
     true).
case(simultaneous_binding_leaves_nothing, leaves_nothing((6 // D #= 3 #==> T, D-T = 2-1)), true).

% With the rest of Prolog

case(compiled_disjunction,
     (compiled((pick(P) :- P #= 6 ; P #= 2+7 ; P = 1)), pick(V)),
     solutions(V, [6,9,1])).
case(compiled_meta_argument_stays_local,
     (compiled((local(P) :- on_copy(P #= 8))), local(V), var(V)),
     true).
case(compiled_sum_with_constants,
     (compiled((less_two(P,Q,R) :- R #= P-3 + Q-4)), less_two(1, 1, V)),
     solutions(V, [-5])).
case(compiled_negative_exponent_fails,
     (compiled((pow(B,E,P) :- P #= B^E)), member(V, [2,0,-1]), pow(V, -3, R)),
     solutions(V-R, [-1- -1])).
case(compiled_msb_of_zero_fails,
     (compiled((top(N,B) :- B #= msb(N))), member(V, [9,0]), top(V, R)),
     solutions(R, [3])).
case(freeze_posts_constraint,
     (freeze(P, Q in 0..6), Q in 5..9, P #> 0, P #< 2, label([Q])),
     solutions(Q, [5,6])).
case(freeze_choice_inside_propagation,
     (freeze(P, member(K, [a,b])), P #= Q + 1, Q = 2),
     solutions(P-K, [3-a,3-b])).
case(copy_is_independent,
     ([P,Q] ins 0..9, Q #= P + 4, copy_term(P-Q, A-B), A = 1, P = 5),
     solutions(B-Q, [5-9])).
case(findall_keeps_constraints,
     (findall(P-Q, (P in 1..2, Q #= 3*P), [A-B]), label([A])),
     solutions(B, [3,6])).
case(tabled_ground_arithmetic, stairs(30, W), solutions(W, [1346269])).
case(zcompare_on_integers_is_det,
     (call_cleanup(zcompare(O, 9, 4), Det = true), Det == true),
     solutions(O, [>])).
case(threads_solve_separately,
     concurrent_maplist([N,R]>>(R #> 0, R*R #= N), [49,144,400,900], Rs),
     solutions(Rs, [[7,12,20,30]])).
case(custom_propagator_runs, (mirror(P, Q), P in 3..4, label([P])), solutions(P-Q, [3- -3,4- -4])).
