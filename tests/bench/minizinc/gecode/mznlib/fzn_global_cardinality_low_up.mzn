predicate gecode_global_cardinality_low_up(array[int] of var int: xs, array[int] of int: values,
                                           array[int] of int: least, array[int] of int: most);
predicate fzn_global_cardinality_low_up(array[int] of var int: xs, array[int] of int: values,
                                        array[int] of int: least, array[int] of int: most) =
  gecode_global_cardinality_low_up(xs, values, least, most);
