:- module(test_precompiled, []).
:- use_module(library(plunit)).
:- use_module(library(filesex), [copy_directory/2, directory_file_path/3, link_file/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(propdsl/support/foreign), [core_file/1]).
:- use_module('../support/programs').

/** <module> The compiled image is used while it is up to date, and only then
*/

copy_project(Top) :-
    forall(member(Name, [prolog, dsl, tools]),
           ( project_path(Name, From),
             directory_file_path(Top, Name, To),
             copy_directory(From, To)
           )),
    core_file(Core),
    file_base_name(Core, Base),
    directory_file_path(Top, Base, Link),
    link_file(Core, Link, symbolic).

swipl_in(Top, Arguments, Output) :-
    program_output(path(swipl),
                   ['-f', none, '--no-packs', '--on-error=status', '-t', halt|Arguments],
                   [cwd(Top), environment(['PROPDSL_BUILD'=Top])], Output).

% Prints where the library came from, and whether it knows the function three/0.
probe(Top, Output) :-
    swipl_in(Top,
             [ '-p', 'library=prolog', '-g', 'use_module(library(propdsl))',
               '-g', '( current_module(propdsl_image) -> write(image) ; write(source) )',
               '-g', 'catch(( X #= three, write(X) ), _, true)'
             ],
             Output).

add_rule(Top) :-
    directory_file_path(Top, 'dsl/matching.rules', File),
    setup_call_cleanup(open(File, write, Out),
                       format(Out, ":- rules(matching).~nm(var(X) #= three) => [g(X = 3)].~n", []),
                       close(Out)).

life_cycle(Top, [Absent, Current, Stale]) :-
    copy_project(Top),
    probe(Top, Absent),
    swipl_in(Top, ['-g', precompile, 'tools/precompile.pl', '--', Top], _),
    probe(Top, Current),
    add_rule(Top),
    probe(Top, Stale).

:- begin_tests(precompiled).

test(absent_current_and_stale, Outputs == ["source", "image", "source3"]) :-
    with_scratch_directory(Top, life_cycle(Top, Outputs)).

test(ways_to_load,
     [ forall(member(Load, [ 'open_string(":- autoload(library(propdsl), [(#=)/2]).", In), \c
                              load_files(program, [stream(In)])',
                             'set_prolog_flag(iso, true), use_module(library(propdsl/engine)), \c
                              use_module(library(propdsl/globals)), use_module(library(propdsl))'
                           ])),
       Output == "3"
     ]) :-
    project_path('.', Top),
    program_output(path(swipl),
                   [ '-f', none, '--no-packs', '--on-error=status', '-t', halt,
                     '-p', 'library=prolog', '-g', Load, '-g', '#=(X + 1, 4), write(X)'
                   ],
                   [cwd(Top)], Output).

:- end_tests(precompiled).
