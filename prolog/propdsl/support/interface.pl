:- module(propdsl_interface,
          [ is_own_module/1,            % +Module
            exported_by/2,              % +Goal, -Library
            calls_goals/1               % +Goal
          ]).
:- use_module(library(lists), [member/2]).

/** <module> Telling the public predicates from the internal ones */

%!  is_own_module(+Module:atom) is semidet.

is_own_module(Module) :-
    sub_atom(Module, 0, _, _, propdsl),
    module_property(Module, file(File)),
    module_property(propdsl_interface, file(Here)),
    atom_concat(Stem, '/support/interface.pl', Here),
    sub_atom(File, 0, _, _, Stem).

%!  exported_by(+Goal:compound, -Library:atom) is semidet.
%
%   Goal is qualified with the module that defines it, and the public module Library exports it.

exported_by(Module:Goal, Library) :-
    member(Library, [ propdsl, propdsl_globals, propdsl_reif, propdsl_solve, propdsl_diagnose,
                      propdsl_engine, propdsl_indexicals, propdsl_rules ]),
    current_module(Library),
    current_predicate(_, Library:Goal),
    predicate_property(Library:Goal, exported),
    predicate_property(Library:Goal, implementation_module(Module)),
    !.

%!  calls_goals(+Goal:compound) is semidet.
%
%   An argument of the qualified Goal is a goal of its caller's.

calls_goals(Goal) :-
    predicate_property(Goal, meta_predicate(Modes)),
    arg(_, Modes, 0),
    !.
