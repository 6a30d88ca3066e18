:- module(test_sessions,
          [ session/3,                  % +Files, +Arguments, -Output
            toplevel_session/2          % +Queries, -Output
          ]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module('../support/programs').

/** <module> Running a user's program in a process of its own */

%!  session(+Files:list(pair), +Arguments:list, -Output:string) is semidet.
%
%   Runs swipl in a folder that has Files, which are Name-Lines. Fails if swipl does.

session(Files, Arguments, Output) :-
    swipl_arguments(['-q', '-t', halt|Arguments], All),
    with_scratch_directory(Directory,
                           ( forall(member(File, Files), write_file(Directory, File)),
                             program_output(path(swipl), All, [cwd(Directory)], Output)
                           )).

write_file(Directory, Name-Lines) :-
    directory_file_path(Directory, Name, Path),
    setup_call_cleanup(open(Path, write, Out), write_lines(Out, Lines), close(Out)).

write_lines(Out, Lines) :-
    forall(member(Line, Lines), format(Out, "~w~n", [Line])).

%!  toplevel_session(+Queries:list, -Output:string) is det.
%
%   Output is all that the toplevel prints when Queries are typed in.

toplevel_session(Queries, Output) :-
    swipl_arguments(['-q'], Arguments),
    process_create(path(swipl), Arguments,
                   [stdin(pipe(In)), stdout(pipe(Out)), stderr(pipe(Out)), process(Pid)]),
    call_cleanup(write_lines(In, Queries), close(In)),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Pid, _).
