predicate propdsl_table(array[int] of var int: xs, array[int] of int: cells);

predicate fzn_table_int(array[int] of var int: xs, array[int, int] of int: tuples) =
    if length(xs) = 0 then true else propdsl_table(xs, array1d(tuples)) endif;
