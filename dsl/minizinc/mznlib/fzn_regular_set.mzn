include "fzn_regular.mzn";

predicate fzn_regular_set(array[int] of var int: xs, int: Q, set of int: S,
                          array[int, int] of int: d, int: q0, set of int: F) =
    propdsl_regular(xs, min(S), max(S), array1d(d), q0, F);

% The standard file also defines this deprecated name, without which MiniZinc 2.10 refuses the library.
predicate fzn_regular(array[int] of var int: xs, int: Q, set of int: S,
                      array[int, int] of int: d, int: q0, set of int: F) =
    fzn_regular_set(xs, Q, S, d, q0, F);
