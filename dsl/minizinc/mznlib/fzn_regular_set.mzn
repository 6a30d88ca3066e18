include "fzn_regular.mzn";

predicate fzn_regular_set(array[int] of var int: xs, int: states, set of int: symbols,
                          array[int, int] of int: next, int: start, set of int: finals) =
    propdsl_regular(xs, min(symbols), max(symbols), array1d(next), start, finals);
