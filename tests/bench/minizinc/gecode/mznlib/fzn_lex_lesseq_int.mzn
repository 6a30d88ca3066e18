predicate gecode_array_int_lq(array[int] of var int: xs, array[int] of var int: ys);
predicate fzn_lex_lesseq_int(array[int] of var int: xs, array[int] of var int: ys) =
  gecode_array_int_lq(xs, ys);
