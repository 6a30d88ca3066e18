% FlatZinc arrays start at 1, so the first indices are passed along.
predicate propdsl_inverse(array[int] of var int: f, int: f_base,
                          array[int] of var int: invf, int: invf_base);

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
    if length(f) != length(invf) then false
    elseif length(f) = 0 then true
    else propdsl_inverse(f, min(index_set(f)), invf, min(index_set(invf)))
    endif;
