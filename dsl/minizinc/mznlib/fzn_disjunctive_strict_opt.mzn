include "fzn_disjunctive_opt.mzn";

% A task that may be empty has also to stay out of the others.
predicate fzn_disjunctive_strict_opt(array[int] of var opt int: start,
                                     array[int] of var int: duration) =
    forall(length in duration)(length >= 0) /\
    fzn_disjunctive_opt(start, duration) /\
    forall(i, j in index_set(start) where i < j /\ min(lb(duration[i]), lb(duration[j])) <= 0)(
        absent(start[i]) \/ absent(start[j]) \/
        deopt(start[i]) + duration[i] <= deopt(start[j]) \/
        deopt(start[j]) + duration[j] <= deopt(start[i]));
