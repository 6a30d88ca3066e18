:- module(propdsl_dialect, []).

/** <module> Our files are SWI-Prolog, whatever dialect the program expects

A file inherits the dialect of the one that loads it, and in SICStus's library(lists) is another
library. Each public library sets the flag for itself and for what it loads at once. The hook below
does so for the modules that load on demand. The flag is restored at the end of each file.
*/

is_own_file(File) :-
    module_property(propdsl_dialect, file(Here)),
    atom_concat(Library, 'support/dialect.pl', Here),
    sub_atom(File, 0, _, _, Library).

:- multifile system:term_expansion/2.
:- dynamic system:term_expansion/2.

system:term_expansion(begin_of_file, _) :-
    \+ current_prolog_flag(emulated_dialect, swi),
    prolog_load_context(source, File),
    is_own_file(File),
    set_prolog_flag(emulated_dialect, swi),
    fail.
