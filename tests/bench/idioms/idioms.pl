% The ways in which Prolog programs use constraints, written for either library. This file is
% included after the library is loaded.
%
% idiom(Name, Size): run(Name, Size, Answer) is short, and is also run at ten times the size.

:- discontiguous idiom/2, run/3.

% Recursive relations, in each mode

list_length([], 0).
list_length([_|Xs], N) :- N #> 0, N #= M + 1, list_length(Xs, M).

idiom(length_of_a_list, 1500).
run(length_of_a_list, Size, N) :- length(Xs, Size), list_length(Xs, N).

idiom(list_of_a_length, 10_000).
run(list_of_a_length, Size, N) :- once(list_length(Xs, Size)), length(Xs, N).

idiom(length_within_bounds, 30).
run(length_within_bounds, Size, N) :- length(Xs, Size), N in 0..100_000, list_length(Xs, N).

idiom(lengths_enumerated, 300).
run(lengths_enumerated, Size, N) :- once(( list_length(_, N), N >= Size // 10 )).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

idiom(factorial, 400).
run(factorial, Size, Bits) :- once(factorial(Size, F)), Bits is msb(F).

idiom(inverse_factorial, 3).
run(inverse_factorial, Size, N) :- once(factorial(Size, F)), once(factorial(N, F)).

binary([], 0).
binary([Bit|Bits], N) :- Bit in 0..1, M #>= 0, N #= 2 * M + Bit, binary(Bits, M).

idiom(number_to_bits, 100).
run(number_to_bits, Size, Ones) :-
    N is 3^Size mod 2^Size,
    length(Bits, Size),
    binary(Bits, N),
    sum_list(Bits, Ones).

list_sum([], 0).
list_sum([X|Xs], Sum) :- Sum #= X + Rest, list_sum(Xs, Rest).

idiom(sum_of_known, 1500).
run(sum_of_known, Size, Sum) :- numlist(1, Size, Xs), list_sum(Xs, Sum).

natural_sum([], 0).
natural_sum([X|Xs], Sum) :- X #> 0, Rest #>= 0, Sum #= X + Rest, natural_sum(Xs, Rest).

idiom(sum_of_unknown, 20).
run(sum_of_unknown, Size, Sum) :-
    length(Xs, Size),
    natural_sum(Xs, Sum),
    fd_sup(Sum, sup),
    Sum = Size.

below([], _).
below([X|Xs], Above) :- X #>= 0, X #< Above, below(Xs, X).

idiom(falling_list, 20).
run(falling_list, Size, Last) :- length(Xs, Size), below(Xs, Top), Top = Size, last(Xs, Last).

depth(leaf, 0).
depth(node(Left, Right), Depth) :- Depth #= max(L, R) + 1, depth(Left, L), depth(Right, R).

comb(Size, Tree) :- length(Teeth, Size), foldl(tooth, Teeth, leaf, Tree).
tooth(_, Tree, node(leaf, Tree)).

idiom(depth_of_a_tree, 500).
run(depth_of_a_tree, Size, Depth) :- comb(Size, Tree), depth(Tree, Depth).

count_down(N, List) :- zcompare(Order, N, 0), count_down(Order, N, List).
count_down(=, _, []).
count_down(>, N, [_|Xs]) :- M #= N - 1, count_down(M, Xs).

idiom(length_by_zcompare, 200).
run(length_by_zcompare, Size, N) :- length(Xs, Size), once(count_down(N, Xs)).

idiom(bounds_asked_at_each_step, 500).
run(bounds_asked_at_each_step, Size, Last) :-
    length(Steps, Size),
    foldl(asked_successor, Steps, 0, Top),
    fd_inf(Top, Last).
asked_successor(_, X, Y) :- Y #> X, fd_inf(Y, _), fd_sup(Y, _).

% Grammars that count

letters(_, 0) --> [].
letters(Letter, N) --> [Letter], { N #> 0, M #= N - 1 }, letters(Letter, M).

abc(N) --> letters(a, N), letters(b, N), letters(c, N).

idiom(parsing_with_a_count, 100).
run(parsing_with_a_count, Size, N) :- once(phrase(abc(Size), Text)), once(phrase(abc(N), Text)).

nesting(Depth0, Depth) -->
    [Step], { Depth1 #= Depth0 + Step, Depth1 #>= 0 }, nesting(Depth1, Depth).
nesting(Depth, Depth) --> [].

idiom(parsing_with_a_depth, 1000).
run(parsing_with_a_depth, Size, Start) :-
    findall(Step, ( between(1, Size, I), Step is 1 - 2 * (I mod 2) ), Steps),
    once(phrase(nesting(Start, 5), Steps)).

% Accumulators

add(X, Sum0, Sum) :- Sum #= Sum0 + X.

idiom(integer_accumulator, 20_000).
run(integer_accumulator, Size, Sum) :- numlist(1, Size, Xs), foldl(add, Xs, 0, Sum).

idiom(open_accumulator, 1000).
run(open_accumulator, Size, Sum) :- numlist(1, Size, Xs), foldl(add, Xs, Start, Sum), Start = 7.

count_threes(X, Count0, Count) :- X #= 3 #<==> B, Count #= Count0 + B.

idiom(counting_truths, 300).
run(counting_truths, Size, Last) :-
    digits(Size, Xs),
    foldl(count_threes, Xs, 0, Size),
    last(Xs, Last).

idiom(nested_maximum, 500).
run(nested_maximum, Size, Y) :- length(Levels, Size), foldl(clamped, Levels, X, E), Y #= E, X = 4.
clamped(_, E, max(E, 0)).

idiom(long_expression, 500).
run(long_expression, Size, Sum) :-
    digits(Size, Xs),
    foldl(plus_term, Xs, 0, E),
    E #= 0,
    sum_list(Xs, Sum).
plus_term(X, E, E + X).

idiom(running_maximum, 200).
run(running_maximum, Size, Most) :-
    digits(Size, Xs),
    foldl(greater, Xs, 0, Most),
    maplist(=(4), Xs).
greater(X, Most0, Most) :- Most #= max(X, Most0).

idiom(long_disjunction, 40).
run(long_disjunction, Size, Last) :-
    digits(Size, [Last|Xs]),
    foldl(or_nine, Xs, Last #= 9, Formula),
    Formula,
    maplist(=(0), Xs).
or_nine(X, Formula, Formula #\/ X #= 9).

idiom(running_remainder, 300).
run(running_remainder, Size, Hash) :- length(Xs, Size), foldl(hash, Xs, 1, Hash), maplist(=(5), Xs).
hash(X, Hash0, Hash) :- Hash #= (31 * Hash0 + X) mod 1009.

idiom(raised_bound, 3000).
run(raised_bound, Size, Least) :- numlist(1, Size, Is), maplist(#>(X), Is), fd_inf(X, Least).

idiom(punched_holes, 100).
run(punched_holes, Size, Left) :-
    X in 0..100_000,
    findall(Hole, ( between(1, Size, I), Hole is I * 7919 mod 100_000 ), Holes),
    maplist(#\=(X), Holes),
    fd_size(X, Left).

% Many tiny problems

tiny(I, X) :- [X, Y] ins 0..9, X + Y #= I mod 10 + 5, X #> Y, once(label([X, Y])).

idiom(tiny_problems_undone, 300).
run(tiny_problems_undone, Size, Sum) :-
    aggregate_all(sum(X), ( between(1, Size, I), tiny(I, X) ), Sum).

idiom(tiny_problems_kept, 300).
run(tiny_problems_kept, Size, Sum) :-
    numlist(1, Size, Is),
    maplist(tiny, Is, Xs),
    sum_list(Xs, Sum).

times(Count, Goal) :- ( Count =:= 0 -> true ; call(Goal), Left is Count - 1, times(Left, Goal) ).

idiom(dropped_domains, 10_000).
run(dropped_domains, Size, done) :- times(Size, some_digit).
some_digit :- _ in 0..9.

idiom(dropped_constraints, 3000).
run(dropped_constraints, Size, done) :- times(Size, some_pair).
some_pair :- X in 0..9, X #\= _.

idiom(entailed_implications, 1000).
run(entailed_implications, Size, Domain) :- times(Size, void_guard(Z)), fd_dom(Z, Domain).
void_guard(Z) :- B #==> Z mod 7 #= 3, B = 0.

idiom(tests_on_one_variable, 2000).
run(tests_on_one_variable, Size, Count) :-
    X in 0..1000,
    Y #= X + 1,
    aggregate_all(count, ( between(1, Size, I), Y #> I mod 2000 ), Count).

% Unification

idiom(alias_oldest_first, 1000).
run(alias_oldest_first, Size, X) :- digits(Size, Xs), maplist(=(X), Xs), X = 3.

idiom(alias_newest_first, 1000).
run(alias_newest_first, Size, X) :- digits(Size, Xs), reverse(Xs, Ys), maplist(=(X), Ys), X = 3.

idiom(alias_constrained, 30).
run(alias_constrained, Size, Left) :-
    digits(Size, Xs),
    digits(Size, Others),
    maplist(#\=, Xs, Others),
    reverse(Xs, Ys),
    maplist(=(X), Ys),
    X = 3,
    last(Others, Last),
    fd_size(Last, Left).

idiom(alias_two_lists, 500).
run(alias_two_lists, Size, Left) :-
    unequal_chain(Size, Xs),
    unequal_chain(Size, Ys),
    Xs = Ys,
    Xs = [0, Second|_],
    fd_size(Second, Left).

idiom(alias_by_equation, 1000).
run(alias_by_equation, Size, Last) :- digits(Size, [X|Xs]), foldl(equal, Xs, X, Last), X = 3.
equal(Y, X, Y) :- X #= Y.

idiom(alias_and_narrow, 100).
run(alias_and_narrow, Size, Least) :- numlist(1, Size, Is), maplist(above(X), Is), fd_inf(X, Least).
above(X, I) :- Y #> Z, Z = I, X = Y.

idiom(bind_a_list, 1000).
run(bind_a_list, Size, done) :-
    unequal_chain(Size, Xs),
    findall(Digit, ( between(1, Size, I), Digit is I mod 10 ), Digits),
    Xs = Digits.

% Copies, and probing

idiom(reading_a_copy, 500).
run(reading_a_copy, Size, Sum) :-
    unequal_chain(Size, Xs),
    findall(Xs, true, [Ys]),
    aggregate_all(sum(Values), ( member(Y, Ys), fd_size(Y, Values) ), Sum).

idiom(probing_a_copy, 500).
run(probing_a_copy, Size, Count) :-
    unequal_chain(Size, Xs),
    copy_term(Xs, Ys),
    aggregate_all(count, ( member(Y, Ys), ( Y = 3 ; Y #> 5 ) ), Count).

idiom(probing_a_narrowed_copy, 500).
run(probing_a_narrowed_copy, Size, Count) :-
    unequal_chain(Size, Xs),
    maplist(#\=(Hub), Xs),
    Hub = 5,
    copy_term(Xs, Ys),
    aggregate_all(count, ( member(Y, Ys), between(4, 6, Y0), Y = Y0 ), Count).

idiom(probing_a_copy_by_formulas, 100).
run(probing_a_copy_by_formulas, Size, Count) :-
    unequal_chain(Size, Xs),
    copy_term(Xs, Ys),
    aggregate_all(count, ( member(Y, Ys), [A, B] ins 1..2, A #< B, A #\= C, Y #= B * C ), Count).

idiom(labeling_parts_of_a_copy, 300).
run(labeling_parts_of_a_copy, Size, Sum) :-
    unequal_chain(Size, Xs),
    copy_term(Xs, Ys),
    aggregate_all(sum(Y), ( member(Y, Ys), once(labeling([down], [Y])) ), Sum).

idiom(probing_the_original, 500).
run(probing_the_original, Size, Count) :-
    unequal_chain(Size, Xs),
    aggregate_all(count, ( member(X, Xs), between(0, 3, Digit), X = Digit ), Count).

idiom(copies_of_a_template, 500).
run(copies_of_a_template, Size, Sum) :-
    [X, Y, Z] ins 0..9,
    X + Y #= Z,
    X #< Y,
    aggregate_all(sum(C), ( between(1, Size, I), A is I mod 4, copy_term(X-Y-Z, A-5-C) ), Sum).

idiom(copies_of_a_raised_bound, 1000).
run(copies_of_a_raised_bound, Size, Sum) :-
    numlist(1, Size, Is),
    maplist(#>(X), Is),
    aggregate_all(sum(Least), ( member(_, Is), copy_term(X, Y), fd_inf(Y, Least) ), Sum).

idiom(copies_of_copies, 500).
run(copies_of_copies, Size, Least) :-
    X #< Y,
    numlist(1, Size, Is),
    foldl(raised_copy, Is, X-Y, _-Last),
    Last #< 1_000_000,
    fd_inf(Last, Least).
raised_copy(I, Pair, X-Y) :- copy_term(Pair, X-Y), X #> I.

idiom(constrained_answers, 300).
run(constrained_answers, Size, Sum) :-
    findall(X-Y, ( between(1, Size, I), [X, Y] ins 0..I, X + Y #= I ), Pairs),
    foldl(add_partner, Pairs, 0, Sum).
add_partner(0-Y, Sum0, Sum) :- Sum is Sum0 + Y.

idiom(constrained_exceptions, 500).
run(constrained_exceptions, Size, Sum) :-
    aggregate_all(sum(Least),
                  ( between(1, Size, I),
                    catch(( X #> I, X #< _, throw(ball(X)) ), ball(Y), fd_inf(Y, Least))
                  ),
                  Sum).

idiom(residual_formulas, 50).
run(residual_formulas, Size, done) :-
    digits(Size, [X|Xs]),
    foldl(either_is_larger, Xs, X, _),
    copy_term(Xs, _, _).
either_is_larger(Y, X, Y) :- X #> Y + 2 #\/ X * Y #< 9.

idiom(residual_goals, 300).
run(residual_goals, Size, Count) :-
    unequal_chain(Size, Xs),
    copy_term(Xs, _, Goals),
    length(Goals, Count).

idiom(under_the_occurs_check, 300).
run(under_the_occurs_check, Size, Count) :-
    setup_call_cleanup(set_prolog_flag(occurs_check, true),
                       run(residual_goals, Size, Count),
                       set_prolog_flag(occurs_check, false)).

% Labeling from Prolog, and with frozen goals

idiom(labeling_one_by_one, 500).
run(labeling_one_by_one, Size, Sum) :-
    unequal_chain(Size, Xs),
    once(maplist(indomain, Xs)),
    sum_list(Xs, Sum).

idiom(labeling_with_frozen_tests, 300).
run(labeling_with_frozen_tests, Size, Sum) :-
    unequal_chain(Size, Xs),
    maplist(frozen_above(1), Xs),
    once(label(Xs)),
    sum_list(Xs, Sum).
frozen_above(Least, X) :- freeze(X, X > Least).

idiom(frozen_goals_that_label, 300).
run(frozen_goals_that_label, Size, Sum) :-
    length(Ys, Size),
    maplist(above_once_known, Xs, Ys),
    maplist(=(3), Xs),
    sum_list(Ys, Sum).
above_once_known(X, Y) :- freeze(X, once(label([Y]))), [X, Y] ins 0..9, X #\= Y + 3, Y #> 0.

idiom(labeling_with_dif, 300).
run(labeling_with_dif, Size, Sum) :-
    digits(Size, [X|Xs]),
    foldl(differs, Xs, X, _),
    once(label([X|Xs])),
    sum_list(Xs, Sum).
differs(Y, X, Y) :- dif(X, Y).

idiom(coroutines_alone, 10_000).
run(coroutines_alone, Size, done) :- times(Size, wakes_a_goal).
wakes_a_goal :- freeze(X, true), freeze(Y, true), freeze(Z, true), X = 1, Y-Z = 2-3.

digits(Size, Xs) :- length(Xs, Size), Xs ins 0..9.

unequal_chain(Size, [X|Xs]) :- digits(Size, [X|Xs]), foldl(unequal, Xs, X, _).
unequal(Y, X, Y) :- X #\= Y.
