:- module(test_pack, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_string/3, read_file_to_terms/3]).
:- use_module('../support/programs').

% Not under sanitizers: it builds a library of its own.
% Starts early: it is the longest.

/** <module> Installing the pack, offline and into a home directory of its own
*/

% The working tree as a release, without what was built in it.
tarball(Scratch, Tarball) :-
    project_path('pack.pl', Description),
    file_directory_name(Description, Top),
    read_file_to_terms(Description, Terms, []),
    memberchk(version(Version), Terms),
    format(atom(Tarball), '~w/propdsl-~w.tgz', [Scratch, Version]),
    program_output(path(tar),
                   [ '--exclude=./.git', '--exclude=./build', '--exclude=./build-*',
                     '--exclude=./lib',
                     '--exclude=*.qlf', '--transform=s,^\\.,propdsl,S', '-czf', Tarball, '.'
                   ],
                   [cwd(Top)], _).

repository(Scratch, Repository) :-
    tarball(Scratch, Tarball),
    program_output(path(tar), ['-xzf', Tarball], [cwd(Scratch)], _),
    directory_file_path(Scratch, propdsl, Tree),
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

% Nothing of the caller's environment but PATH gets through. The compiler's optimiser is most of
% the time of an installation, and tools/build already exercises it. The homes lie side by side, and
% share a new compiler cache, so the second installation compiles only what differs from the first.
at_home(Home, Program, Arguments, Output) :-
    getenv('PATH', Path),
    file_directory_name(Home, Homes),
    directory_file_path(Homes, cache, Cache),
    Environment = [ 'HOME'=Home, 'PATH'=Path, 'CMAKE_BUILD_TYPE'='None',
                    'CMAKE_C_COMPILER_LAUNCHER'=ccache, 'CCACHE_DIR'=Cache, 'CCACHE_BASEDIR'=Home,
                    'CCACHE_DEPEND'=true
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

installed_answer(Source, Home, Output) :-
    installation(Source, Home, [interactive(false), inquiry(false), register(false), global(false)],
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
