% FlatZinc arrays start at 1, so the first indices are passed along.
predicate propdsl_inverse(array[int] of var int: xs, int: x_base,
                          array[int] of var int: ys, int: y_base);

predicate fzn_inverse(array[int] of var int: xs, array[int] of var int: ys) =
    if length(xs) != length(ys) then false
    elseif length(xs) = 0 then true
    else propdsl_inverse(xs, min(index_set(xs)), ys, min(index_set(ys)))
    endif;
