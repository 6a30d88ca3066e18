:- module(test_manual, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(dcg/basics), [remainder//1, string//1, string_without//2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pldoc)).
:- use_module(library(pldoc/doc_process), [doc_comment/4]).
:- use_module(library(pldoc/doc_modes), [(mode)/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(documentation/blocks).
:- use_module('../support/programs').

% Not under sanitizers: it solves nothing.

/** <module> The manual is complete, and its links lead somewhere

test_documentation.pl runs the examples.
*/

public_library(propdsl).
public_library(propdsl/diagnose).
public_library(propdsl/engine).
public_library(propdsl/globals).
public_library(propdsl/indexicals).
public_library(propdsl/reif).
public_library(propdsl/rules).

% The compiled image has no comments. With one module loaded, the others come from their sources.
:- doc_collect(true).
:- use_module(library(propdsl/support/operators), []).
:- forall(public_library(Library), use_module(library(Library), [])).

public_predicate(Module:Name/Arity) :-
    public_library(Library),
    absolute_file_name(library(Library), File, [file_type(prolog), access(read)]),
    module_property(Interface, file(File)),
    module_property(Interface, exports(Exports)),
    member(Name/Arity, Exports),
    functor(Head, Name, Arity),
    predicate_property(Interface:Head, implementation_module(Module)).
public_predicate(propdsl_watch:Hook) :-
    member(Hook, [make_propagator/2, init_propagator/2, trigger_once/1, kill/1]).

has_mode(Module:Name/Arity) :-
    functor(Head, Name, Arity),
    mode(Module:Head, Determinism),
    Determinism \== unknown.

has_example(Module:Name/Arity) :-
    doc_comment(Module:Name/Arity, _, _, Comment),
    sub_string(Comment, Start, _, _, "```prolog"),
    sub_string(Comment, Start, _, 0, Example),
    sub_string(Example, _, _, _, Name).

page(File) :-
    project_path('README.md', File).
page(File) :-
    project_files(docs/'*.md', Files),
    member(File, Files).

% link(-Page, -Target, -Fragment): Page links to the file Target. Fragment may be ''.
link(Page, Target, Fragment) :-
    page(Page),
    document_lines(Page, Lines),
    member(_-Line, Lines),
    string_codes(Line, Codes),
    phrase(( string(_), "](", string_without(`) `, Address), ")", remainder(_) ), Codes),
    \+ memberchk(0':, Address),
    atom_codes(Text, Address),
    atomic_list_concat([Path|Rest], #, Text),
    atomic_list_concat(Rest, Fragment),
    ( Path == '' -> Target = Page ; absolute_file_name(Path, Target, [relative_to(Page)]) ).

leads_somewhere(Target, '') :-
    !,
    ( exists_file(Target) ; exists_directory(Target) ).
leads_somewhere(Target, Fragment) :-
    exists_file(Target),
    document_lines(Target, Lines),
    member(_-Line, Lines),
    string_concat("#", _, Line),
    heading_fragment(Line, Fragment).

heading_fragment(Line, Fragment) :-
    split_string(Line, "", "# ", [Heading]),
    string_lower(Heading, Lower),
    string_chars(Lower, Chars),
    maplist(fragment_part, Chars, Parts),
    atomic_list_concat(Parts, Fragment).

fragment_part(Char, Part) :-
    (   memberchk(Char, [' ', -])
    ->  Part = (-)
    ;   char_type(Char, csym)
    ->  Part = Char
    ;   Part = ''
    ).

% named_path(-File, -Path): File, a page or a source, names Path from the top of the tree.
named_path(File, Path) :-
    (   page(File)
    ;   member(Pattern, [c/'*.[ch]', prolog/'*.pl']),
        project_files(Pattern, Files),
        member(File, Files)
    ),
    read_file_to_string(File, Text, [encoding(utf8)]),
    split_string(Text, " \n`(),;:#", ".", Words),
    member(Path, Words),
    split_string(Path, "/", "", [Top, _|_]),
    memberchk(Top, ["c", "cmake", "docs", "dsl", "examples", "prolog", "tests", "tools"]),
    \+ sub_string(Path, _, _, _, "NAME").

:- begin_tests(manual).

test(every_public_predicate_has_a_mode_and_an_example, Lacking == []) :-
    setof(Predicate, public_predicate(Predicate), Predicates),
    findall(Predicate,
            ( member(Predicate, Predicates), \+ ( has_mode(Predicate), has_example(Predicate) ) ),
            Lacking).

test(links_lead_somewhere, Broken == []) :-
    setof(Page-Target-Fragment, link(Page, Target, Fragment), Links),
    findall(Page-Target-Fragment,
            ( member(Page-Target-Fragment, Links), \+ leads_somewhere(Target, Fragment) ),
            Broken).

test(the_readme_links_to_every_page, Unlisted == []) :-
    project_path('README.md', Readme),
    findall(Target, link(Readme, Target, _), Listed),
    findall(Page, ( page(Page), \+ memberchk(Page, [Readme|Listed]) ), Unlisted).

test(named_files_exist, Missing == []) :-
    setof(File-Path, named_path(File, Path), Named),
    findall(File-Path,
            ( member(File-Path, Named),
              project_path(Path, Pattern),
              \+ ( expand_file_name(Pattern, [Found|_]), access_file(Found, exist) )
            ),
            Missing).

:- end_tests(manual).
