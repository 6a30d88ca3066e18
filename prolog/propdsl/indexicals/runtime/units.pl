:- module(propdsl_idx_units,
          [ file_unit/3,                % +File, +Options, -Constraints
            library_overloads/3         % +Name, +Arity, -Overloads
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../../support/foreign', [core_file/1]).
:- use_module('../../support/shared_objects', [open_object/4, states_hold_objects/0]).
:- use_module(arguments, [overloads_by_name/2]).
:- autoload(library(error), [existence_error/2]).
:- autoload('../../support/source_text', [read_source_text/2]).
:- autoload('../syntax/slips', [print_slips/2]).
:- autoload(cache, [cached_unit/4]).

/** <module> Loading compiled constraints

A unit is a file of indexicals after compilation: a shared object, and beside it a
file that describes its constraints (compiler/target_c.pl). The units of the library
are built with the pack. A unit stays loaded, as any store may hold its propagators.
*/

:- dynamic
    loaded/2,                           % Stem, Description
    library_unit/2,                     % HashOfText, Constraints
    in_library/3.                       % Name, Arity, Overloads

% A saved state holds these facts, and the shared objects that they describe.
:- initialization(( states_hold_objects -> load_library ; true ), prepare_state).
:- initialization(forall(loaded(Stem, _), install_unit(Stem)), restore_state).

%!  file_unit(+File:atom, +Options:list, -Constraints:list) is det.
%
%   Constraints are those of File, whose primitives can now be posted. Warns of slips.

file_unit(File, Options, Constraints) :-
    read_source_text(File, Codes),
    variant_sha1(Codes, Hash),
    load_library,
    (   Options == [],
        library_unit(Hash, Built)
    ->  Constraints = Built
    ;   cached_unit(File, Codes, Options, Stem),
        with_mutex(propdsl_indexicals, load_unit(Stem, unit(_, Constraints, Slips))),
        ( Slips == [] -> true ; print_slips(File, Slips) )
    ).

%!  library_overloads(+Name:atom, +Arity:integer, -Overloads:list) is det.
%
%   @error existence_error(indexical, Name/Arity) if the library has no such constraint.

library_overloads(Name, Arity, Overloads) :-
    load_library,
    (   in_library(Name, Arity, Found)
    ->  Overloads = Found
    ;   existence_error(indexical, Name/Arity)
    ).

load_library :-
    (   library_unit(_, _)
    ->  true
    ;   sig_atomic(with_mutex(propdsl_indexicals, transaction(load_library_units)))
    ).

load_library_units :-
    library_unit(_, _),
    !.
load_library_units :-
    core_file(Core),
    file_directory_name(Core, Built),
    atom_concat(Built, '/indexicals/', Directory),
    directory_files(Directory, Entries),
    findall(Constraint,
            ( member(Entry, Entries),
              file_name_extension(Name, unit, Entry),
              atom_concat(Directory, Name, Stem),
              load_unit(Stem, unit(Hash, Constraints, _)),
              assertz(library_unit(Hash, Constraints)),
              member(Constraint, Constraints)
            ),
            All),
    overloads_by_name(All, Groups),
    forall(member(Name/Arity-Overloads, Groups), assertz(in_library(Name, Arity, Overloads))).

load_unit(Stem, Unit) :-
    loaded(Stem, Unit),
    !.
load_unit(Stem, Unit) :-
    atom_concat(Stem, '.unit', Description),
    setup_call_cleanup(open(Description, read, In, [encoding(utf8)]),
                       read_term(In, Unit, []),
                       close(In)),
    install_unit(Stem),
    assertz(loaded(Stem, Unit)).

install_unit(Stem) :-
    file_base_name(Stem, Name),
    open_object(Name, atom_concat(Stem, '.so'), [now], Handle),
    call_shared_object_function(Handle, install_indexicals).
