% The first solution is the best, but no search will live to prove it.
array[1..30] of var 1..30: hole;
var 1..30: holes = max(hole);
constraint forall(a, b in 1..30 where a < b)(hole[a] < hole[b] \/ hole[b] < hole[a]);
solve :: int_search(hole, input_order, indomain_min) minimize holes;
output ["holes = \(holes)"];
