:- module(bench_minizinc_large_file,
          [ write_large_file/2          % +File, +Megabytes
          ]).
:- use_module(library(random), [random_between/3]).

/** <module> A FlatZinc file whose cost is all in reading and posting

It is laid out as MiniZinc lays out its own. Each integer is at most an earlier
one, and zeros satisfy every constraint, so a single decision solves it.
*/

bytes_per_block(595).

%!  write_large_file(+File, +Megabytes:positive_integer) is det.

write_large_file(File, Megabytes) :-
    bytes_per_block(Bytes),
    Last is Megabytes * 1_000_000 // Bytes,
    set_random(seed(1)),
    setup_call_cleanup(open(File, write, Out), write_model(Out, Last), close(Out)).

write_model(Out, Last) :-
    format(Out, "array [1..2] of int: C = [1,-1];~nvar 0..99: X_INTRODUCED_0_:: output_var;~n", []),
    forall(between(1, Last, I),
           format(Out, "var 0..99: X_INTRODUCED_~d_;~n\c
                        var bool: B_INTRODUCED_~d_ ::var_is_introduced :: is_defined_var;~n",
                  [I, I])),
    forall(between(1, Last, I), write_constraints(Out, Last, I)),
    format(Out, "solve :: int_search([X_INTRODUCED_0_],input_order,indomain_min,complete) \c
                 satisfy;~n", []).

write_constraints(Out, Last, I) :-
    Parent is I // 2,
    random_between(1, Last, J),
    random_between(1, Last, K),
    random_between(100, 400, Limit),
    format(Out, "constraint int_lin_le(C,[X_INTRODUCED_~d_,X_INTRODUCED_~d_],0);~n", [I, Parent]),
    format(Out, "constraint int_lin_le([2,3,-1],[X_INTRODUCED_~d_,X_INTRODUCED_~d_,\c
                 X_INTRODUCED_~d_],~d);~n", [I, J, K, Limit]),
    format(Out, "constraint int_lin_ne(C,[X_INTRODUCED_~d_,X_INTRODUCED_~d_],7);~n", [I, K]),
    format(Out, "constraint int_eq_reif(X_INTRODUCED_~d_,X_INTRODUCED_~d_,B_INTRODUCED_~d_)\c
                 :: defines_var(B_INTRODUCED_~d_);~n", [Parent, J, I, I]),
    format(Out, "constraint bool_clause([B_INTRODUCED_~d_,B_INTRODUCED_~d_],[B_INTRODUCED_~d_]);~n",
           [I, J, K]),
    format(Out, "constraint int_ne(X_INTRODUCED_~d_,50);~n", [I]).
