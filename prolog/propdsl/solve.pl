:- module(propdsl_solve, []).
:- set_prolog_flag(emulated_dialect, swi).
:- use_module('../propdsl', []).
:- reexport(search/count, [fd_count/3]).

/** <module> Solving and counting
*/
