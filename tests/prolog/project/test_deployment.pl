:- module(test_deployment, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex),
              [ copy_directory/2, copy_file/2, delete_directory_and_contents/1,
                directory_file_path/3, make_directory_path/1
              ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(propdsl/support/foreign), [core_file/1]).
:- use_module(application).
:- use_module('../support/programs').

% Not under sanitizers: what it saves runs in an empty environment.
% Starts early: saving a program takes seconds.

/** <module> Saved programs run without the pack, their sources or a compiler
*/

install_pack(Packs) :-
    directory_file_path(Packs, propdsl, Pack),
    current_prolog_flag(arch, Arch),
    atomic_list_concat([Pack, lib, Arch], /, Lib),
    make_directory_path(Lib),
    forall(member(Name, [c, dsl, prolog]), ( project_path(Name, From), copy_into(From, Pack) )),
    project_path('pack.pl', Description),
    copy_file(Description, Pack),
    core_file(Core),
    copy_file(Core, Lib),
    absolute_file_name(indexicals, Units, [relative_to(Core)]),
    copy_into(Units, Lib).

copy_into(From, Folder) :-
    file_base_name(From, Name),
    directory_file_path(Folder, Name, To),
    copy_directory(From, To).

% The home has the pack, the program and the cache of compiled indexicals, and then is removed.
saved_output(Flags, Scratch, Output) :-
    maplist(directory_file_path(Scratch), [home, 'home/.local/share/swi-prolog/pack', saved],
            [Home, Packs, Saved]),
    install_pack(Packs),
    write_application(Home, "", Program),
    getenv('PATH', Path),
    program_output(path(swipl),
                   ['--on-error=status', '--on-warning=status', '-o', Saved, '-c', Program|Flags],
                   [cwd(Home), env(['HOME'=Home, 'PATH'=Path, 'LANG'='C.UTF-8'])], _),
    delete_directory_and_contents(Home),
    program_output(Saved, [], [cwd(Scratch), env(['PATH'='/nowhere'])], Output).

:- begin_tests(deployment).

test(runs_after_the_pack_is_removed,
     [ forall(member(Flags, [['--stand_alone=true', '--foreign=save'], []])), Got == Want ]) :-
    application_output(Want),
    with_scratch_directory(Scratch, saved_output(Flags, Scratch, Got)).

:- end_tests(deployment).
