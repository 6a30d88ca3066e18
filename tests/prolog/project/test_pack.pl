:- module(test_pack, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(readutil), [read_file_to_string/3, read_file_to_terms/3]).
:- use_module('../support/programs').

% Not under sanitizers: it builds a library of its own.
% Starts early: it is the longest.

/** <module> Installing the pack, offline and into a home directory of its own
*/

% The working tree as a release, without what was built in it.
release(Scratch, Tree) :-
    project_path('.', Top),
    directory_files(Top, Entries),
    exclude(is_local, Entries, Released),
    directory_file_path(Scratch, propdsl, Tree),
    make_directory(Tree),
    append(['-R'|Released], [Tree], Arguments),
    program_output(path(cp), Arguments, [cwd(Top)], _).

is_local(Entry) :-
    ( memberchk(Entry, ['.', '..', '.git', build, lib]) ; wildcard_match('build-*', Entry) ),
    !.

tarball(Scratch, Tarball) :-
    release(Scratch, _),
    project_path('pack.pl', Description),
    read_file_to_terms(Description, Terms, []),
    memberchk(version(Version), Terms),
    format(atom(Tarball), '~w/propdsl-~w.tgz', [Scratch, Version]),
    program_output(path(tar), ['-czf', Tarball, propdsl], [cwd(Scratch)], _).

repository(Scratch, Repository) :-
    release(Scratch, Tree),
    directory_file_path(Scratch, 'propdsl.git', Repository),
    forall(member(Arguments,
                  [ [init], [add, '.'],
                    ['-c', 'user.name=test', '-c', 'user.email=', commit, '-m', 'Release'],
                    [clone, '--bare', '.', Repository]
                  ]),
           at_home(Scratch, git, ['-C', Tree|Arguments], _)).

installation(tarball, Scratch, Options, pack_install(Tarball, Options)) :-
    tarball(Scratch, Tarball).
installation(git, Scratch, Options,
             pack_install(propdsl, [pack(propdsl), url(Repository), git(true)|Options])) :-
    repository(Scratch, Repository).

% Nothing of the caller's environment but PATH gets through. The homes share a compiler cache, so an
% installation compiles only what differs from those before it.
at_home(Home, Program, Arguments, Output) :-
    getenv('PATH', Path),
    project_path('build/cache/ccache', Cache),
    Environment = [ 'HOME'=Home, 'PATH'=Path,
                    'CMAKE_C_COMPILER_LAUNCHER'=ccache, 'CCACHE_DIR'=Cache, 'CCACHE_BASEDIR'=Home,
                    'CCACHE_DEPEND'=true, 'CCACHE_MAXSIZE'='100M', 'LANG'='C.UTF-8'
                  ],
    program_output(path(Program), Arguments, [cwd(Home), env(Environment)], Output).

prolog_at_home(Home, Goals, Output) :-
    findall(Argument,
            ( member(Goal, Goals),
              format(atom(Text), '~q', [Goal]),
              member(Argument, ['-g', Text])
            ),
            Arguments),
    at_home(Home, swipl, ['--on-error=status', '-t', halt|Arguments], Output).

% The optimiser would be most of the time of an installation, and tools/build already exercises it.
installed_answer(Source, Home, Output) :-
    installation(Source, Home,
                 [ interactive(false), inquiry(false), register(false), global(false),
                   build_type('None')
                 ],
                 Install),
    prolog_at_home(Home,
                   [use_module(library(prolog_pack)), set_setting(prolog_pack:server, ''),
                    Install], _),
    project_path('examples/landing.idx', Indexicals),
    prolog_at_home(Home,
                   [ use_module(library(propdsl)),
                     ( module_property(propdsl, file(File)),
                       sub_atom(File, 0, _, _, Home),
                       '#='(X + Y, 12), '#='(X * Y, 35), in(X, '..'(0, 6)), label([X]),
                       print(X-Y)
                     ),
                     use_module(library(propdsl/globals)),
                     use_module(library(propdsl/indexicals)),
                     ( use_indexicals(Indexicals),
                       in(Z, '..'(4, 7)), separated([Z, 5], 2), maximum([Z, 1], Max),
                       format(' ~d', [Max])
                     )
                   ],
                   Output).

% The model has an engine annotation and a generated constraint.
installed_schedule(Home, Output) :-
    prolog_at_home(Home, [( pack_property(propdsl, directory(Pack)), write(Pack) )], Folder),
    directory_file_path(Folder, 'dsl/minizinc/propdsl.msc', Solver),
    directory_file_path(Folder, 'examples/workshop.mzn', Model),
    at_home(Home, minizinc, ['--solver', Solver, Model], Output).

installed_outputs(Homes, Source, Answer-Schedule) :-
    directory_file_path(Homes, Source, Home),
    make_directory(Home),
    installed_answer(Source, Home, Answer),
    installed_schedule(Home, Schedule).

:- begin_tests(pack).

test(installs_and_solves, Outputs == ["5-7 7"-Schedule, "5-7 7"-Schedule]) :-
    project_path('tests/data/examples/workshop.txt', Recorded),
    read_file_to_string(Recorded, Schedule, []),
    with_scratch_directory(Homes, maplist(installed_outputs(Homes), [tarball, git], Outputs)).

:- end_tests(pack).
