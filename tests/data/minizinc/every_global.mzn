% Independent uses of every global that the solver library keeps whole, with odd index sets.
% The search is static, so every correct solver finds the same first solution.
include "globals.mzn";

bool: ascending;

array[1..4] of var 1..5: distinct;
constraint all_different(distinct) :: domain /\ distinct[1] + distinct[4] = 7;
array[1..3] of var 1..4: spread;
constraint all_different(spread) :: bounds;

array[-1..2] of var -5..9: there;
array[3..6] of var -5..9: back;
constraint inverse(there, back) /\ there[0] > there[1];

array[0..4] of var -1..6: next;
constraint circuit(next) /\ next[2] != 3;

array[1..5] of var 0..3: word;
constraint regular(word, 3, 2, [|2, 1|3, 1|0, 3|], 1, {3});
array[1..4] of var -2..3: bits;
constraint regular(bits, 2, -1..0, array2d(1..2, -1..0, [2, 1, 0, 1]), 1, 2..2);

% A deprecated name, which the standard library defines in a file that ours hides.
array[1..3] of var 0..3: old_word;
constraint fzn_regular(old_word, 2, 1..2, [|2, 1|0, 1|], 1, 2..2);
array[1..4] of var 0..3: priced;
var 7..9: price;
constraint cost_regular(priced, 3, 2, [|2, 1|3, 1|0, 3|], 1, {1, 3}, [|4, -1|2, 0|9, 1|], price);

array[1..3] of var 0..9: row;
constraint table(row, [|1, 5, 2|1, 4, 9|7, 7, 7|8, 0, 3|]) /\ row[2] != 4;
array[1..2] of var bool: flags;
constraint table(flags, [|false, true|true, false|]);

array[1..3] of var 0..2: low;
array[1..2] of var 0..2: middle;
array[1..3] of var 0..2: high;
constraint lex_less(low, middle) /\ lex_lesseq(middle, high);
array[1..2] of var bool: fewer;
array[1..2] of var bool: more;
constraint lex_less(fewer, more) /\ lex_lesseq(more, flags);

array[1..5] of var 0..4: picks;
array[1..2] of var 1..3: tallies;
constraint global_cardinality(picks, [3, 1], tallies) /\ tallies[1] > tallies[2];
array[1..4] of var 0..4: shifts;
constraint global_cardinality(shifts, [0, 2, 4], [1, 1, 0], [2, 1, 1]);

array[1..4] of var 1..3: votes;
var 1..3: winner;
constraint count(votes, winner, 2) /\ count(votes, 1) <= 1 /\ count(votes, 2) > 0;

array[1..4] of var 1..6: levels;
constraint max(levels) - min(levels) = 4 /\ nvalue(levels) = 3;

array[1..4] of var 0..5: starts;
array[1..4] of var 0..3: lengths;
array[1..4] of var 1..3: uses;
constraint cumulative(starts, lengths, uses, 3) /\ sum(lengths) = 8 /\ sum(uses) = 7;

array[1..3] of var 0..4: slots;
array[1..3] of var 0..3: spans;
constraint disjunctive(slots, spans) /\ sum(spans) = 5;
array[1..3] of var 0..4: strict_slots;
constraint disjunctive_strict(strict_slots, [3, 0, 2]);

array[1..3] of var 0..2: xs;
array[1..3] of var 0..2: ys;
array[1..3] of var 0..2: widths;
constraint diffn(xs, ys, widths, [2, 1, 2]) /\ sum(widths) = 4;

array[0..4] of var 0..4: tour;
constraint subcircuit(tour) /\ tour[1] != 1 /\ tour[3] != 3;

array[1..3] of var 0..2: lefts;
array[1..3] of var 0..2: breadths;
constraint diffn_nonstrict(lefts, [0, 1, 0], breadths, [2, 1, 2]) /\ sum(breadths) = 3;
array[1..2] of var 0..2: odd_lefts;
constraint diffn_nonstrict(odd_lefts, [0, 0], [3, -1], [1, 1]) /\ odd_lefts[2] > odd_lefts[1];

solve :: int_search(distinct ++ spread ++ there ++ back ++ next ++ word ++ bits ++ row ++ low
                    ++ middle ++ high ++ flags ++ fewer ++ more ++ picks ++ tallies ++ shifts
                    ++ votes ++ [winner] ++ levels ++ lengths ++ uses ++ starts ++ spans ++ slots
                    ++ strict_slots ++ widths ++ xs ++ ys ++ array1d(tour) ++ breadths ++ lefts
                    ++ odd_lefts ++ old_word ++ priced,
                    input_order, if ascending then indomain_min else indomain_max endif)
      satisfy;
