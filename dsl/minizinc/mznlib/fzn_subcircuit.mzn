% FlatZinc arrays start at 1, so the first index is passed along.
predicate propdsl_subcircuit(array[int] of var int: xs, int: base);

predicate fzn_subcircuit(array[int] of var int: xs) =
    if length(xs) = 0 then true else propdsl_subcircuit(xs, min(index_set(xs))) endif;
