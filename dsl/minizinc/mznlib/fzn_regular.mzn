% The symbols are first..last, and next has a row for each state.
predicate propdsl_regular(array[int] of var int: xs, int: first, int: last,
                          array[int] of int: next, int: start, set of int: finals);

predicate fzn_regular(array[int] of var int: xs, int: states, int: symbols,
                      array[int, int] of int: next, int: start, set of int: finals) =
    propdsl_regular(xs, 1, symbols, array1d(next), start, finals);
