:- module(propdsl,
          [ (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2, sum/3, scalar_product/4,
            (#\)/1, (#/\)/2, (#\/)/2, (#\)/2, (#==>)/2, (#<==)/2, (#<==>)/2, zcompare/3,
            (in)/2, (ins)/2, label/1, labeling/2, indomain/1,
            fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2, fd_set/2,

            all_different/1, all_distinct/1, automaton/3, automaton/8, chain/2, circuit/1,
            cumulative/1, cumulative/2, disjoint2/1, element/3, global_cardinality/2,
            global_cardinality/3, lex_chain/1, serialized/2, tuples_in/2, transpose/2,

            (in_set)/2, is_fdset/1, empty_fdset/1, empty_interval/2, fdset_interval/3,
            fdset_singleton/2, fdset_parts/4, fdset_min/2, fdset_max/2, fdset_size/2,
            fdset_member/2, list_to_fdset/2, fdset_to_list/2, range_to_fdset/2, fdset_to_range/2,
            fdset_add_element/3, fdset_del_element/3, fdset_union/2, fdset_union/3,
            fdset_complement/2, fdset_intersection/3, fdset_subtract/3, fdset_disjoint/2,
            fdset_intersect/2, fdset_subset/2, fdset_eq/2
          ]).
:- set_prolog_flag(emulated_dialect, swi).
:- set_prolog_flag(generate_debug_info, false).     % The tracer does not enter what this loads.
:- use_module(propdsl/support/precompiled, [load_precompiled/0]).
:- load_precompiled.
:- reexport(propdsl/support/operators).
:- use_module(propdsl/domains/domain,
              [(in)/2, (ins)/2, fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2]).
:- use_module(propdsl/search/labeling, [label/1, labeling/2, indomain/1]).
:- use_module(propdsl/globals/automaton, [automaton/3, automaton/8]).
:- use_module(propdsl/globals/cardinality, [global_cardinality/2, global_cardinality/3]).
:- use_module(propdsl/globals/distinct, [all_different/1, all_distinct/1, circuit/1]).
:- use_module(propdsl/domains/fdset,
              except([fdset_ranges/2, integers_ranges/2, ranges_fdset/2])).
:- use_module(propdsl/domains/fdset_algebra).
:- use_module(propdsl/globals/lex, [lex_chain/1]).
:- use_module(propdsl/globals/scheduling, [cumulative/1, cumulative/2, disjoint2/1, serialized/2]).
:- use_module(propdsl/globals/(table), [element/3, tuples_in/2]).
:- use_module(propdsl/support/transpose).
:- use_module(propdsl/constraints/relations, [(#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2]).
:- use_module(propdsl/constraints/connectives,
              [(#\)/1, (#/\)/2, (#\/)/2, (#\)/2, (#==>)/2, (#<==)/2, (#<==>)/2]).
:- use_module(propdsl/constraints/sums, [sum/3, scalar_product/4]).
:- use_module(propdsl/constraints/order, [chain/2, zcompare/3]).
:- use_module(propdsl/expansion/expansion, []).
:- use_module(propdsl/residual/residual, []).
:- use_module(propdsl/sandbox/hooks, []).
:- use_module(propdsl/toplevel/hooks, []).
:- use_module(propdsl/store/tabling, []).
:- use_module(propdsl/store/wakeup, []).
:- use_module(propdsl/store/watch, [make_propagator/2, init_propagator/2, trigger_once/1, kill/1]).

% clpfd loads these too, and programs lean on them. The first compiles maplist/N, also for N above
% 5. The second compiles lambdas, whose parameters are then no longer shared with the clause.
:- use_module(library(apply_macros), []).
:- use_module(library(yall), []).

% Else what loading has left behind starts the gc thread just now. SWI-Prolog 9.0.4 can lose the
% output of a script that halts while that thread is starting.
:- garbage_collect_clauses.

/** <module> Constraints over integers

The interface of library(clpfd), on a solver in C. Start with docs/tutorial.md.

Propagators written in Prolog use propdsl:make_propagator/2, propdsl:init_propagator/2,
propdsl:trigger_once/1, propdsl:kill/1 and the multifile propdsl:run_propagator/2.
*/
