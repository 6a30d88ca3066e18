% Gecode rejects a negative base, so such values are shifted to start at 0.
predicate gecode_inverse_offsets(array[int] of var int: xs, int: x_base, array[int] of var int: ys,
                                 int: y_base);
predicate fzn_inverse(array[int] of var int: xs, array[int] of var int: ys) =
  let { int: a = min(index_set(ys)); int: b = min(index_set(xs)) } in
  gecode_inverse_offsets([x - min(0, a) | x in xs], max(0, a),
    [y - min(0, b) | y in ys], max(0, b));
