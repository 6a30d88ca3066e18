% FlatZinc arrays start at 1, so the first index is passed along. No node is its own successor.
predicate propdsl_circuit(array[int] of var int: xs, int: base);

predicate fzn_circuit(array[int] of var int: xs) =
    if length(xs) <= 1 then length(xs) = 0 else propdsl_circuit(xs, min(index_set(xs))) endif;
