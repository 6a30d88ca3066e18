predicate gecode_array_bool_lt(array[int] of var bool: xs, array[int] of var bool: ys);
predicate fzn_lex_less_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  gecode_array_bool_lt(xs, ys);
