% A task of length 0 is given use 0: Gecode loses solutions otherwise.
predicate gecode_cumulatives(array[int] of var int: starts, array[int] of var int: lengths,
                             array[int] of var int: uses, var int: capacity);
predicate fzn_cumulative(array[int] of var int: starts, array[int] of var int: lengths,
                         array[int] of var int: uses, var int: capacity) =
  gecode_cumulatives(starts, lengths,
                     [if lb(lengths[t]) > 0 then uses[t] else uses[t] * (lengths[t] > 0) endif
                      | t in index_set(uses)],
                     capacity);
