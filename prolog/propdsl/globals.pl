:- module(propdsl_globals, []).
:- use_module('../propdsl', []).
:- reexport(automaton, [regular/6]).
:- reexport(cardinality, [nvalue/2, open_global_cardinality/2, open_global_cardinality/3]).
:- reexport(distinct, [all_different_bounds/1, circuit/2, inverse/2, inverse/4]).
:- reexport(generated).
:- reexport(lex, [lex_less/2, lex_lesseq/2]).
:- reexport(scheduling, [diffn/4, disjunctive/2]).
:- reexport(table, [element/4, (table)/2]).

/** <module> Global constraints that library(clpfd) lacks

They are listed, with their consistency, in docs/globals.md.
*/
