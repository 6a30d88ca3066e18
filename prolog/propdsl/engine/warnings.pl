:- module(propdsl_engine_warnings,
          [ print_engine_warnings/1     % +Warnings
          ]).
:- use_module(library(lists), [member/2]).

/** <module> Warnings about engine descriptions

The message term is propdsl_engine(Warning, file(File, Line, Column, CharNo)).
*/

%!  print_engine_warnings(+Warnings:list(pair)) is det.
%
%   Prints a warning for each pair At-Warning.

print_engine_warnings(Warnings) :-
    forall(member(At-Warning, Warnings),
           print_message(warning, propdsl_engine(Warning, At))).

:- multifile prolog:message//1.

prolog:message(propdsl_engine(Warning, file(File, Line, Column, _))) -->
    [ '~w:~d:~d: '-[File, Line, Column] ],
    warning(Warning).

warning(unused_group(Name)) -->
    [ 'group ~w is unused: it has no place in the structure, and so takes no arc'-[Name] ].
warning(empty_group(Name)) -->
    [ 'group ~w is empty, and is left out'-[Name] ].
warning(empty_structure) -->
    [ 'this structure holds no arc, and is left out' ].
warning(single_arc) -->
    [ 'this structure holds only one arc, which takes its place' ].
warning(repeated_attribute(Attribute)) -->
    [ '`each ~w` is repeated: it splits nothing the second time'-[Attribute] ].
warning(unused_key) -->
    [ 'this key is unused: only the items of a list or a heap are ordered by keys' ].
warning(uncovered_arcs) -->
    [ 'no group covers some arcs: they go to a last catch-all group' ].
