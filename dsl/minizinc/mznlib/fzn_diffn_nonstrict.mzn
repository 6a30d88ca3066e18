% This one takes a negative side as empty too, which MiniZinc does not.
predicate propdsl_diffn_nonstrict(array[int] of var int: x, array[int] of var int: y,
                                  array[int] of var int: dx, array[int] of var int: dy);

predicate fzn_diffn_nonstrict(array[int] of var int: x, array[int] of var int: y,
                              array[int] of var int: dx, array[int] of var int: dy) =
    if forall(side in array1d(dx) ++ array1d(dy))(
        if has_bounds(side) then lb(side) >= 0 else false endif)
    then
        propdsl_diffn_nonstrict(x, y, dx, dy)
    else
        forall(i, j in index_set(x) where i < j)(
            exists(k in [i, j])(dx[k] = 0 \/ dy[k] = 0) \/
            x[i] + dx[i] <= x[j] \/ x[j] + dx[j] <= x[i] \/
            y[i] + dy[i] <= y[j] \/ y[j] + dy[j] <= y[i])
    endif;
