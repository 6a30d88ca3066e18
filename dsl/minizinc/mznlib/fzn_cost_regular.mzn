% next and cost have a row for each state, and a column for each of the symbols 1..width.
predicate propdsl_cost_regular(array[int] of var int: xs, int: width, array[int] of int: next,
                               int: start, set of int: finals, array[int] of int: cost,
                               var int: total);

predicate fzn_cost_regular(array[int] of var int: xs, int: Q, int: S,
                           array[int, int] of int: d, int: q0, set of int: F,
                           array[int, int] of int: cost, var int: total_cost) =
    propdsl_cost_regular(xs, S, array1d(d), q0, F, array1d(cost), total_cost);
