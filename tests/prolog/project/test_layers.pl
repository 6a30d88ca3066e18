:- module(test_layers, []).
:- use_module(library(plunit)).
:- use_module(library(dcg/basics), [remainder//1, string_without//2, whites//0]).
:- use_module(library(lists), [last/2, member/2, nth1/3]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../support/programs').

% Not under sanitizers: it solves nothing.

% A folder of c/ includes itself and lower layers. An unlisted one lies just below the bridge.
layer(Folder, Layer) :-
    (   memberchk(Folder-Known, [ kernel-0, convergence-1, engine-1, propagators-2, flatzinc-3,
                                  indexicals-3, search-3, model-4, learning-5, swipl-7
                                ])
    ->  Layer = Known
    ;   Layer = 6
    ).

% A part of prolog/propdsl/ imports itself and the rows above its own. A part is a folder, or a
% file without its extension. `folder` and `library` stand for those that are not named.
prolog_layers([ ['toplevel/entry_points', 'as_clpfd/recognition'],
                [support, 'as_clpfd/mixing'],
                [store, sandbox],
                [domains],
                [rules, toplevel],
                [constraints, indexicals],
                [expansion, globals, search],
                [engine, residual],
                ['propdsl.pl'],
                [folder],
                [library],
                [diagnose],
                ['diagnose.pl', flatzinc]
              ]).

% labeling/2 has the option engine/1, and loads the library of engines only when it is given.
on_demand(search, 'engine.pl').

part(File, Part, Layer) :-
    project_path('prolog/', Top),
    atom_concat(Top, Path, File),
    atomic_list_concat(Steps, /, Path),
    (   Steps = [propdsl, Folder, Base|_]
    ->  file_name_extension(Name, _, Base),
        atomic_list_concat([Folder, Name], /, Own),
        Names = [Own-Own, Folder-Folder, folder-Folder]
    ;   last(Steps, Library),
        Names = [Library-Library, library-Library]
    ),
    prolog_layers(Layers),
    once(( member(Listed-Part, Names), nth1(Layer, Layers, Row), memberchk(Listed, Row) )).

% imported(-File, -How, -Imported): a directive How in File loads Imported, a file of the project.
imported(File, How, Imported) :-
    project_files(prolog/'*.pl', Files),
    member(File, Files),
    read_file_to_string(File, Text, []),
    member(How, [use_module, autoload, reexport, ensure_loaded]),
    atomic_list_concat(['\n:- ', How, '('], Start),
    sub_string(Text, Before, _, _, Start),
    sub_string(Text, Before, _, 0, Rest),
    term_string((:- Directive), Rest),
    arg(1, Directive, Spec),
    absolute_file_name(Spec, Imported, [relative_to(File), file_type(prolog), access(read)]),
    memberchk(Imported, Files).

imports_upwards(File, How, Imported) :-
    part(File, Part, From),
    part(Imported, Target, To),
    Target \== Part,
    To >= From,
    \+ ( How == autoload, on_demand(Part, Target) ).

% included(-File, -Folder, -Header): File, somewhere in c/Folder, includes Header.
included(File, Folder, Header) :-
    project_path('c/', Top),
    project_files(c/'*.[ch]', Paths),
    member(Path, Paths),
    atom_concat(Top, File, Path),
    atomic_list_concat([Folder|_], /, File),
    read_file_to_string(Path, Text, []),
    split_string(Text, "\n", "", Lines),
    member(Line, Lines),
    string_codes(Line, Codes),
    phrase(include_line(Header), Codes).

include_line(Header) -->
    whites, "#", whites, "include", whites,
    (   "<"
    ->  string_without(`>`, Codes), { atom_codes(Name, Codes), Header = system(Name) }
    ;   "\"", string_without(`"`, Codes), { atom_codes(Name, Codes), Header = own(Name) }
    ),
    remainder(_).

points_outwards(Folder, Name) :-
    atomic_list_concat([Target, _|_], /, Name),
    layer(Folder, From),
    layer(Target, To),
    ( To > From ; Target == '..' ).

is_prolog_header(Header) :-
    arg(1, Header, Name),
    sub_atom(Name, 0, _, _, 'SWI-').

:- begin_tests(layers).

test(includes_point_towards_the_kernel, Faults == []) :-
    findall(File-Name, ( included(File, Folder, own(Name)), points_outwards(Folder, Name) ),
            Faults).

test(imports_point_towards_the_store, Faults == []) :-
    findall(File-Imported,
            ( imported(File, How, Imported), imports_upwards(File, How, Imported) ),
            Faults).

test(an_import_of_a_global_constraint_by_the_rules_would_be_found) :-
    project_path('prolog/propdsl/rules/formula.pl', Formula),
    project_path('prolog/propdsl/globals/table.pl', Table),
    once(imported(Formula, use_module, _)),
    imports_upwards(Formula, use_module, Table).

test(only_the_bridge_includes_prolog, Folders == [swipl]) :-
    findall(Folder, ( included(_, Folder, Header), is_prolog_header(Header) ), All),
    sort(All, Folders).

test(the_library_never_loads_clpfd, fail) :-
    project_files(prolog/'*.pl', Files),
    load_files(Files, [if(not_loaded), imports([])]),
    propdsl_clpfd_recognition:real_clpfd_file(_).

:- end_tests(layers).
