% The symbols are first..last, and next has a row for each state.
predicate propdsl_regular(array[int] of var int: xs, int: first, int: last,
                          array[int] of int: next, int: start, set of int: finals);

predicate fzn_regular(array[int] of var int: xs, int: Q, int: S,
                      array[int, int] of int: d, int: q0, set of int: F) =
    propdsl_regular(xs, 1, S, array1d(d), q0, F);
