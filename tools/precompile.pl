:- module(precompile, [precompile/0]).
:- use_module('../prolog/propdsl/support/precompiled', [image_files/3, is_current/1]).

/** <module> Writing the image that prolog/propdsl/support/precompiled.pl loads

It must run in a process of its own, since only modules that are not loaded yet get into the image.
*/

%!  precompile is det.
%
%   Writes the image and its manifest into the folder that the command line names, unless
%   they are up to date. After an error there is no manifest, and the build goes on.

precompile :-
    current_prolog_flag(argv, [Argument]),
    absolute_file_name(Argument, Folder),
    Error = error(_, _),
    catch(write_image(Folder), Error, print_message(warning, Error)).

write_image(Folder) :-
    image_files(Folder, _, Manifest),
    is_current(Manifest),
    time_file(Manifest, Written),
    forall(( source_file(File) ; project_file('prolog/propdsl.pl', File) ),
           ( time_file(File, Changed), Changed < Written )),
    !.
write_image(Folder) :-
    image_files(Folder, Image, Manifest),
    ( exists_file(Manifest) -> delete_file(Manifest) ; true ),
    findall(File, source_file(File), Loaded),
    file_name_extension(Base, qlf, Image),
    file_name_extension(Base, pl, Root),
    findall(( :- use_module(File, []) ), interface_module(File), Directives),
    Untraced = ( :- set_prolog_flag(generate_debug_info, false) ),
    write_terms(Root, [( :- module(propdsl_image, []) ), Untraced|Directives]),
    qcompile(Root, [include(user)]),
    delete_file(Root),
    (   statistics(errors, 0)
    ->  write_manifest(Manifest, Image, Loaded)
    ;   true
    ).

project_file(Relative, File) :-
    module_property(precompile, file(Here)),
    atom_concat('../', Relative, Path),
    absolute_file_name(Path, File, [relative_to(Here)]).

interface_module(File) :-
    project_file('prolog/propdsl.pl', Interface),
    read_file_to_terms(Interface, Terms, []),
    member((:- Directive), Terms),
    Directive =.. [Name, Spec|_],
    memberchk(Name, [use_module, reexport]),
    absolute_file_name(Spec, File, [relative_to(Interface), file_type(prolog), access(read)]).

write_manifest(Manifest, Image, Loaded) :-
    current_prolog_flag(version, Version),
    module_property(propdsl_precompiled, file(Loader)),
    findall(File-Time, ( ingredient(File, Time), \+ memberchk(File, Loaded) ), Sources),
    time_file(Image, Written),
    write_terms(Manifest, [manifest(Version, Loader, [Image-Written|Sources])]).

ingredient(File, Time) :-
    project_file(prolog, Library),
    source_file(File),
    sub_atom(File, 0, _, _, Library),
    source_file_property(File, modified(Time)).
ingredient(File, Time) :-
    project_file(dsl, Folder),
    directory_member(Folder, File, [extensions([rules])]),
    time_file(File, Time).

write_terms(File, Terms) :-
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]),
                       forall(member(Term, Terms), format(Out, "~k.~n", [Term])),
                       close(Out)).
