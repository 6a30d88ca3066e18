:- module(propdsl_idx_c_compiler,
          [ compile_shared_object/2     % +Source, +Object
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(process), [process_create/3, process_kill/1, process_wait/2]).
:- use_module('../../support/foreign', [gmp_include_folder/1]).
:- use_module(directories, [pack_file/2]).

/** <module> Running the C compiler

It is started directly, never by a shell, and only sees files that we have named.
*/

%!  compile_shared_object(+Source:atom, +Object:atom) is det.
%
%   The compiler is that of the environment variable CC, or else cc, gcc or clang.
%
%   @error existence_error(c_compiler, Name) if there is none.
%   @error c_compiler_failed(Program, Status, Output) if it does.

compile_shared_object(Source, Object) :-
    c_compiler(Program, Own),
    pack_file(c, Headers),
    gmp_include_folder(Gmp),
    (   current_prolog_flag(apple, true)
    ->  Linking = ['-undefined', dynamic_lookup]
    ;   Linking = []
    ),
    append([ ['-std=c11', '-O1', '-shared', '-fPIC', '-fvisibility=hidden', '-I', Headers], Own,
             Linking, ['-I', Gmp, '-o', Object, Source]
           ], Arguments),
    setup_call_catcher_cleanup(
        process_create(Program, Arguments,
                       [stdin(null), stdout(pipe(Out)), stderr(pipe(Out)), process(Process)]),
        read_string(Out, _, Output),
        Catcher,
        finish(Catcher, Out, Process, Status)),
    (   Status == exit(0)
    ->  true
    ;   throw(error(c_compiler_failed(Program, Status, Output), _))
    ).

finish(Catcher, Out, Process, Status) :-
    close(Out),
    ( Catcher == exit -> true ; process_kill(Process) ),
    process_wait(Process, Status).

c_compiler(Program, Arguments) :-
    (   getenv('CC', Command),
        split_string(Command, " ", "", Parts),
        exclude(==(""), Parts, [Chosen|Arguments])
    ->  atom_string(Name, Chosen),
        Names = [Name]
    ;   Name = cc,
        Names = [cc, gcc, clang],
        Arguments = []
    ),
    (   member(Candidate, Names),
        ( sub_atom(Candidate, _, _, _, /) -> Spec = Candidate ; Spec = path(Candidate) ),
        absolute_file_name(Spec, Program, [access(execute), file_errors(fail)])
    ->  true
    ;   throw(error(existence_error(c_compiler, Name), _))
    ).

:- multifile prolog:error_message//1.

prolog:error_message(existence_error(c_compiler, Name)) -->
    [ 'Compiling indexicals needs a C compiler, and `~w` was not found'-[Name], nl,
      'Install one (Debian: apt-get install gcc), or name it in the environment variable CC'
    ].
prolog:error_message(c_compiler_failed(Program, Status, Output)) -->
    ['The C compiler ~w ended with ~q'-[Program, Status], nl, '~w'-[Output]].
