:- module(propdsl_idx_cache,
          [ cached_unit/4               % +File, +Codes, +Options, -Stem
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex),
              [ delete_directory_and_contents/1, directory_file_path/3, directory_member/3,
                make_directory_path/1
              ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(directories, [pack_file/2]).
:- autoload(c_compiler, [compile_shared_object/2]).
:- autoload('../compiler/compile', [write_unit/5]).

/** <module> Compiling each text once

The name of a unit is a hash of its text, and of all else that its code depends on.
It is built in a folder of its own and then moved, so processes may share the cache.
*/

%!  cached_unit(+File:atom, +Codes:list, +Options:list, -Stem:atom) is det.
%
%   Stem.so and Stem.unit are the unit for the text Codes of File.

cached_unit(File, Codes, Options, Stem) :-
    fingerprint(Fingerprint),
    variant_sha1(unit(Codes, Options, Fingerprint), Unit),
    cache_directory(Cache),
    directory_file_path(Cache, Unit, Stem),
    (   forall(part(Stem, _, Part), ( exists_file(Part), \+ size_file(Part, 0) ))
    ->  true
    ;   current_prolog_flag(pid, Process),
        thread_self(Self),
        thread_property(Self, id(Thread)),
        format(atom(Workshop), '~w.~d.~d', [Stem, Process, Thread]),
        setup_call_cleanup(make_directory_path(Workshop),
                           build(File, Codes, Options, Unit, Workshop, Stem),
                           delete_directory_and_contents(Workshop))
    ).

part(Stem, Extension, File) :-
    member(Extension, ['.so', '.unit']),
    atom_concat(Stem, Extension, File).

build(File, Codes, Options, Unit, Workshop, Stem) :-
    directory_file_path(Workshop, indexicals, Draft),
    write_unit(File, Codes, Options, Unit, Draft),
    maplist(atom_concat(Draft), ['.c', '.so'], [Source, Object]),
    compile_shared_object(Source, Object),
    forall(( part(Draft, Extension, From), part(Stem, Extension, To) ), rename_file(From, To)).

:- dynamic known_fingerprint/1, temporary_cache/1.
:- volatile known_fingerprint/1, temporary_cache/1.

fingerprint(Fingerprint) :-
    known_fingerprint(Fingerprint),
    !.
fingerprint(Fingerprint) :-
    findall(File,
            ( member(Relative, ['c/kernel', 'c/indexicals', 'dsl/indexicals',
                                'prolog/propdsl/indexicals']),
              pack_file(Relative, Directory),
              directory_member(Directory, File, [recursive(true), extensions([h, idx, pl])])
            ),
            Unsorted),
    sort(Unsorted, Files),
    maplist(file_bytes, Files, Texts),
    current_prolog_flag(arch, Architecture),
    variant_sha1(Architecture-Texts, Fingerprint),
    assertz(known_fingerprint(Fingerprint)).

file_bytes(File, Bytes) :-
    read_file_to_string(File, Bytes, [encoding(octet)]).

%   Without a place to keep them, units last as long as the process.

cache_directory(Directory) :-
    member(Variable-Below, ['XDG_CACHE_HOME'-propdsl, 'HOME'-'.cache/propdsl']),
    getenv(Variable, Base),
    is_absolute_file_name(Base),
    directory_file_path(Base, Below, Directory),
    catch(make_directory_path(Directory), error(_, _), fail),
    access_file(Directory, write),
    !.
cache_directory(Directory) :-
    temporary_cache(Directory),
    !.
cache_directory(Directory) :-
    tmp_file(propdsl, Directory),
    make_directory(Directory),
    at_halt(delete_directory_and_contents(Directory)),
    assertz(temporary_cache(Directory)).
