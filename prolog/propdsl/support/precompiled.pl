:- module(propdsl_precompiled,
          [ load_precompiled/0,
            image_files/3,              % +Folder, -Image, -Manifest
            is_current/1                % +Manifest
          ]).
:- use_module(foreign, [core_file/1]).

/** <module> Loading the modules of library(propdsl) from one compiled image

tools/precompile.pl writes the image beside the C library, with a manifest that
lists what it was made from. Where that is no longer so, the sources are loaded.
*/

%!  load_precompiled is det.
%
%   Loads the image, if there is one that is up to date and none of its modules is loaded yet.

load_precompiled :-
    (   core_file(Core),
        file_directory_name(Core, Folder),
        image_files(Folder, Image, Manifest),
        is_current(Manifest)
    ->  load_files(Image, [silent(true)])
    ;   true
    ).

%!  image_files(+Folder:atom, -Image:atom, -Manifest:atom) is det.

image_files(Folder, Image, Manifest) :-
    atom_concat(Folder, '/propdsl_image.qlf', Image),
    atom_concat(Folder, '/propdsl_image.manifest', Manifest).

%!  is_current(+Manifest:atom) is semidet.
%
%   The image is as this SWI-Prolog would make it now, and none of its modules is loaded.

is_current(Manifest) :-
    catch(check_manifest(Manifest), error(_, _), fail).

check_manifest(Manifest) :-
    setup_call_cleanup(open(Manifest, read, In, [encoding(utf8)]),
                       read_term(In, manifest(Version, Loader, Sources), []),
                       close(In)),
    current_prolog_flag(version, Version),
    module_property(propdsl_precompiled, file(Loader)),
    are_unchanged(Sources).

are_unchanged([]).
are_unchanged([File-Time|Sources]) :-
    time_file(File, Time),
    \+ source_file(File),
    are_unchanged(Sources).
