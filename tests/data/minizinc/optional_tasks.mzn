% Tasks that are always, never or perhaps there, and some that may be empty, from the index 0.
include "globals.mzn";

1..4: kind;

var opt 0..2: early;
var opt 1..3: late;
var 0..2: certain;
var 0..2: length;
var 0..2: use;
var -1..3: capacity;
array[0..4] of var opt int: starts = array1d(0..4, [early, <>, late, certain, 3]);

constraint
    if kind = 1 then
        cumulative(starts, array1d(0..4, [2, 5, length, 1, 1]), array1d(0..4, [2, 9, 2, use, 1]),
                   capacity)
    elseif kind = 2 then
        disjunctive(starts, array1d(0..4, [2, 5, length, use, 1]))
    elseif kind = 3 then
        disjunctive_strict(starts, array1d(0..4, [2, 5, length, use, 1]))
    else
        disjunctive(starts, array1d(0..4, [2, 5, length + 1, 1, 1]))
    endif;

solve satisfy;
