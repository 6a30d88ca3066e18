predicate propdsl_table_reif(array[int] of var int: xs, array[int] of int: cells, var bool: r);

predicate fzn_table_int_reif(array[int] of var int: xs, array[int, int] of int: rows, var bool: r) =
    if length(xs) = 0 then r else propdsl_table_reif(xs, array1d(rows), r) endif;
