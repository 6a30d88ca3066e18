:- module(propdsl_isolation,
          [ in_own_dialect/1            % :Goal
          ]).

/** <module> Keeping a program's settings out of our modules

SWI-Prolog does this for its own libraries, but not for a pack. A file inherits the dialect of the
one that loads it, and in SICStus's library(lists) is another library. A module inherits the
operators, expansions and predicates of `user`. So each of our modules that is loaded from here on
gets the dialect `swi`, until the end of its file, and inherits from `system` alone.

A public library is already being read when this is loaded, and so sets the dialect itself.
*/

%!  in_own_dialect(:Goal) is semidet.
%
%   Calls Goal once, in the dialect `swi`. This is for work that a directive starts: SWI-Prolog's
%   libraries look for what they autoload in the dialect of the moment.

:- meta_predicate in_own_dialect(0).

in_own_dialect(Goal) :-
    current_prolog_flag(emulated_dialect, Dialect),
    setup_call_cleanup(set_prolog_flag(emulated_dialect, swi),
                       once(Goal),
                       set_prolog_flag(emulated_dialect, Dialect)).

is_own_file(File) :-
    module_property(propdsl_isolation, file(Here)),
    atom_concat(Library, 'support/isolation.pl', Here),
    sub_atom(File, 0, _, _, Library).

:- multifile system:term_expansion/2.
:- dynamic system:term_expansion/2.

system:term_expansion((:- module(Name, Exports)),
                      [ (:- module(Name, Exports)),
                        (:- set_prolog_flag(emulated_dialect, swi)),
                        (:- set_module(base(system)))
                      ]) :-
    prolog_load_context(source, File),
    is_own_file(File).
