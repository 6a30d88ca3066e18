predicate gecode_global_cardinality(array[int] of var int: xs, array[int] of int: values,
                                    array[int] of var int: counts);
predicate fzn_global_cardinality(array[int] of var int: xs, array[int] of int: values,
                                 array[int] of var int: counts) =
  gecode_global_cardinality(xs, values, counts);
