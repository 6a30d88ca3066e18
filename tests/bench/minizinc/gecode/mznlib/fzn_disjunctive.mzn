% The standard cumulative turns into this when no two tasks fit side by side.
% A task of length 0 may lie anywhere.
include "fzn_cumulative.mzn";
predicate fzn_disjunctive(array[int] of var int: starts, array[int] of var int: lengths) =
  if lb_array(lengths) > 0 then gecode_cumulatives(starts, lengths, [1 | s in starts], 1)
  else forall(n in lengths)(n >= 0) /\ forall(a, b in index_set(starts) where a < b)(
    min(starts[a] + lengths[a], starts[b] + lengths[b]) <= max(starts[a], starts[b])) endif;
