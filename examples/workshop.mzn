% A day in a bicycle workshop: finish all repairs as early as possible.
%
%     minizinc --solver dsl/minizinc/propdsl.msc examples/workshop.mzn
include "cumulative.mzn";
include "disjunctive.mzn";

% propdsl knows these two. Declared here, they let other solvers take the model as well.
annotation engine(string: s);
annotation name(string: s);

enum Job = {strip, straighten, paint, lace_wheels, true_wheels, overhaul_gears, assemble, ride};

array[Job] of int: hours     = [1, 2, 3, 3, 1, 2, 2, 1];
array[Job] of int: mechanics = [2, 2, 1, 1, 1, 2, 2, 1];
int: staff = 3;
set of Job: on_the_stand = {strip, straighten, true_wheels, overhaul_gears, assemble};
array[int, 1..2] of Job: before =
    [| strip, straighten | straighten, paint | strip, lace_wheels | lace_wheels, true_wheels
     | strip, overhaul_gears | paint, assemble | true_wheels, assemble | overhaul_gears, assemble
     | assemble, ride |];

array[Job] of var 0..sum(hours): start;
var int: finish = max(job in Job)(start[job] + hours[job]);

constraint forall(i in index_set_1of2(before))(
    start[before[i, 1]] + hours[before[i, 1]] <= start[before[i, 2]]) :: name("order");
constraint cumulative(start, hours, mechanics, staff);
constraint disjunctive([start[job] | job in on_the_stand], [hours[job] | job in on_the_stand]);

% The engine settles the cheap precedences before it wakes a resource.
solve :: engine("Order: in(order); Resources: true;"
             ++ "list(wone) of {queue(wone) of {Order}, queue(wone) of {Resources}};")
      :: int_search(start, smallest, indomain_min)
      minimize finish;

function string: bar(int: from, int: length, int: width) =
    concat([if hour in from..from + length - 1 then "#" else "." endif | hour in 0..width - 1]);

output [bar(fix(start[job]), hours[job], fix(finish)) ++ " \(job)\n" | job in Job];
