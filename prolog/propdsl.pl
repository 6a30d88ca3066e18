:- module(propdsl, []).
:- use_module(propdsl/precompiled, [load_precompiled/0]).
:- load_precompiled.
:- reexport(propdsl/operators).
:- reexport(propdsl/domain,
            [(in)/2, (ins)/2, fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2]).
:- reexport(propdsl/labeling, [label/1, labeling/2, indomain/1]).
:- reexport(propdsl/globals/automaton, [automaton/3, automaton/8]).
:- reexport(propdsl/globals/cardinality, [global_cardinality/2, global_cardinality/3]).
:- reexport(propdsl/globals/distinct, [all_different/1, all_distinct/1, circuit/1]).
:- reexport(propdsl/fdset,
            except([are_integers/1, fdset_ranges/2, integers_ranges/2, ranges_fdset/2])).
:- reexport(propdsl/fdset_algebra).
:- reexport(propdsl/globals/lex, [lex_chain/1]).
:- reexport(propdsl/globals/scheduling, [cumulative/1, cumulative/2, disjoint2/1, serialized/2]).
:- reexport(propdsl/globals/table, [element/3, tuples_in/2]).
:- reexport(propdsl/transpose).
:- reexport(propdsl/relations, [(#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2]).
:- reexport(propdsl/connectives,
            [(#\)/1, (#/\)/2, (#\/)/2, (#\)/2, (#==>)/2, (#<==)/2, (#<==>)/2]).
:- reexport(propdsl/sums, [sum/3, scalar_product/4]).
:- reexport(propdsl/order, [chain/2, zcompare/3]).
:- use_module(propdsl/expansion, []).
:- use_module(propdsl/residual, []).
:- use_module(propdsl/unify, []).
:- use_module(propdsl/watch, [make_propagator/2, init_propagator/2, trigger_once/1, kill/1]).

% clpfd loads this too, and programs lean on it: it compiles maplist/N, also for N above 5.
:- use_module(library(apply_macros), []).

/** <module> Constraints over integers

The interface of library(clpfd), on a solver in C. Start with docs/tutorial.md.

Propagators written in Prolog use propdsl:make_propagator/2, propdsl:init_propagator/2,
propdsl:trigger_once/1, propdsl:kill/1 and the multifile propdsl:run_propagator/2.
*/
