% The engine paper's Figure 6: the first count is propagated before the others.
include "globals.mzn";
annotation name(string: s);
annotation engine(string: s);
int: n = 5;
array[0..n - 1] of var 0..n: x;
constraint count(x, 0, x[0]) :: name("c0");
constraint forall(i in 1..n - 1)(count(x, i, x[i]));
solve :: engine("G1: in(\"c0\");\n"
             ++ "All: true;\n"
             ++ "list(wone) of {queue(wone) of {G1},\n"
             ++ "    All as queue(wone) of {each cstr as list(wfor)}};\n")
      satisfy;
output ["x = \(x)"];
