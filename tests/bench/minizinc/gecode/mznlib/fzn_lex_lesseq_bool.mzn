predicate gecode_array_bool_lq(array[int] of var bool: xs, array[int] of var bool: ys);
predicate fzn_lex_lesseq_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  gecode_array_bool_lq(xs, ys);
