% Replaces the standard file of this name, so all five of its predicates appear here.
predicate bool_clause_reif(array[int] of var bool: pos, array[int] of var bool: neg,
                           var bool: holds);
predicate array_int_maximum(var int: top, array[int] of var int: xs);
predicate array_int_minimum(var int: low, array[int] of var int: xs);
predicate array_float_maximum(var float: top, array[int] of var float: xs) =
  forall(x in xs)(x <= top) /\ exists(x in xs)(x >= top);
predicate array_float_minimum(var float: low, array[int] of var float: xs) =
  forall(x in xs)(x >= low) /\ exists(x in xs)(x <= low);
