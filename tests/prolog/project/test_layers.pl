:- module(test_layers, []).
:- use_module(library(plunit)).
:- use_module(library(dcg/basics), [remainder//1, string_without//2, whites//0]).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../support/programs').

% Not under sanitizers: it solves nothing.

% A folder of c/ includes itself and lower layers. An unlisted one lies just below the bridge.
layer(Folder, Layer) :-
    (   memberchk(Folder-Known,
                  [kernel-0, convergence-1, engine-1, propagators-2, search-3, swipl-5])
    ->  Layer = Known
    ;   Layer = 4
    ).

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

test(only_the_bridge_includes_prolog, Folders == [swipl]) :-
    findall(Folder, ( included(_, Folder, Header), is_prolog_header(Header) ), All),
    sort(All, Folders).

test(the_library_never_loads_clpfd, fail) :-
    project_files(prolog/'*.pl', Files),
    load_files(Files, [if(not_loaded), imports([])]),
    propdsl_clpfd_recognition:real_clpfd_file(_).

:- end_tests(layers).
