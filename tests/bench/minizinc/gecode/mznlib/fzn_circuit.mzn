predicate gecode_circuit(int: base, array[int] of var int: xs);
predicate fzn_circuit(array[int] of var int: xs) =
  gecode_circuit(max(0, min(index_set(xs))), [x - min(0, min(index_set(xs))) | x in xs]);
