% Set variables, option types, and constraints under connectives.
include "globals.mzn";

var set of 1..4: members;
var 1..4: chair;
var opt 1..4: deputy;
var bool: quorate;

constraint chair in members /\ (occurs(deputy) -> deopt(deputy) in members diff {1});
constraint quorate <-> card(members) >= 3;
constraint quorate \/ chair in {1, 4} \/ all_different([chair, deopt(deputy), 2]) /\ occurs(deputy);
constraint chair * chair mod 3 = 1 \/ (chair * 3) div 4 = 2 /\ absent(deputy);

solve satisfy;
