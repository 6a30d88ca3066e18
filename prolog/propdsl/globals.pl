:- module(propdsl_globals, []).
:- set_prolog_flag(emulated_dialect, swi).
:- use_module('../propdsl', []).
:- reexport(globals/automaton, [cost_regular/8, regular/6]).
:- reexport(globals/cardinality, [nvalue/2, open_global_cardinality/2, open_global_cardinality/3]).
:- reexport(globals/distinct,
            [all_different_bounds/1, circuit/2, inverse/2, inverse/4, subcircuit/1, subcircuit/2]).
:- reexport(globals/from_indexicals).
:- reexport(globals/lex, [lex_less/2, lex_lesseq/2]).
:- reexport(globals/packing).
:- reexport(globals/scheduling,
            [cumulative/4, cumulative/5, diffn/4, diffn_nonstrict/4, disjunctive/2, disjunctive/3]).
:- reexport(globals/(table), [element/4, (table)/2]).

/** <module> Global constraints that library(clpfd) lacks

They are listed, with their consistency, in docs/globals.md.
*/
