:- module(test_programs,
          [ project_path/2,             % +Relative, -Path
            project_files/2,            % +Pattern, -Paths
            run_program/5,              % +Program, +Arguments, +Options, -Status, -Output
            program_output/4,           % +Program, +Arguments, +Options, -Output
            swipl_arguments/2,          % +Arguments, -AllArguments
            with_scratch_directory/2    % -Directory, :Goal
          ]).
:- use_module(library(filesex), [delete_directory_and_contents/1, directory_member/3]).
:- use_module(library(process), [process_create/3, process_wait/2]).

/** <module> Files of the project, and running other programs from a test
*/

:- meta_predicate with_scratch_directory(-, 0).

%!  project_path(+Relative, -Path:atom) is det.
%
%   Path is the absolute name of Relative, which starts at the top of the tree.

project_path(Relative, Path) :-
    module_property(test_programs, file(Here)),
    file_directory_name(Here, Support),
    format(atom(Spec), '~w/../../../~w', [Support, Relative]),
    absolute_file_name(Spec, Path).

%!  project_files(+Pattern, -Paths:list(atom)) is det.
%
%   Pattern is Directory/Wildcard. Paths are the matching files at any depth, sorted.

project_files(Relative/Wildcard, Paths) :-
    project_path(Relative, Directory),
    findall(Path,
            ( exists_directory(Directory),
              directory_member(Directory, Path, [recursive(true), matches(Wildcard)])
            ),
            Unsorted),
    sort(Unsorted, Paths).

%!  run_program(+Program, +Arguments:list, +Options:list, -Status, -Output:string) is det.
%
%   Output is what Program writes to both of its streams. Program and Options
%   are as for process_create/3, and Status as for process_wait/2.

run_program(Program, Arguments, Options, Status, Output) :-
    process_create(Program, Arguments,
                   [stdin(null), stdout(pipe(Out)), stderr(pipe(Out)), process(Pid)|Options]),
    set_stream(Out, encoding(utf8)),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Pid, Status).

%!  program_output(+Program, +Arguments:list, +Options:list, -Output:string) is semidet.
%
%   As run_program/5, but prints the output and fails unless Program succeeds.

program_output(Program, Arguments, Options, Output) :-
    run_program(Program, Arguments, Options, Status, Output),
    (   Status == exit(0)
    ->  true
    ;   format(user_error, "~N~w ended with ~w:~n~s~n", [Program, Status, Output]),
        fail
    ).

%!  swipl_arguments(+Arguments:list, -AllArguments:list) is det.
%
%   AllArguments make swipl use the library under test and ignore the user's setup.

swipl_arguments(Arguments,
                ['-f', none, '--no-packs', '--on-error=status', '-p', Alias|Arguments]) :-
    absolute_file_name(library(propdsl), File, [file_type(prolog), access(read)]),
    file_directory_name(File, Library),
    atom_concat('library=', Library, Alias).

%!  with_scratch_directory(-Directory:atom, :Goal) is semidet.
%
%   Calls Goal once, with a new Directory that is removed afterwards.

with_scratch_directory(Directory, Goal) :-
    tmp_file(propdsl, Directory),
    setup_call_cleanup(make_directory(Directory), once(Goal),
                       delete_directory_and_contents(Directory)).
