:- module(test_ranks,
          [ mpirun/2,                   % +Ranks, -Option
            script/2,                   % +Text, -Option
            watched/3,                  % -Option, -Watch, :Goal
            kill_one/2,                 % +Watch, +Whom
            await_ranks/1,              % +Watch
            ruler/3                     % +Count, -Marks, -Length
          ]).
:- use_module(library(propdsl)).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(library(process), [process_kill/2]).
:- use_module(library(readutil), [read_file_to_terms/3, read_file_to_string/3]).
:- use_module('../support/programs', [with_scratch_directory/2]).

/** <module> Launchers for tests

The ranks may be root's, may outnumber the cores, and talk only through shared memory and loopback.
*/

:- meta_predicate watched(-, -, 0).

:- forall(member(Name=Value,
                 [ 'ALLOW_RUN_AS_ROOT'=1, 'ALLOW_RUN_AS_ROOT_CONFIRM'=1, 'MCA_plm'=isolated,
                   'MCA_rmaps_base_oversubscribe'=1, 'MCA_hwloc_base_binding_policy'=none,
                   'MCA_mpi_yield_when_idle'=1, 'MCA_pml'=ob1, 'MCA_btl'='self,vader',
                   'MCA_osc'=pt2pt, 'MCA_oob_tcp_if_include'=lo ]),
          ( atom_concat('OMPI_', Name, Variable), setenv(Variable, Value) )).

% The worker has its sanitizers linked in. The launcher has none, and MPI does not free all.
:- unsetenv('LD_PRELOAD').

%!  mpirun(+Ranks:positive_integer, -Option) is det.

mpirun(Ranks, launcher([mpirun, '-n', Ranks])).

%!  script(+Text, -Option) is det.
%
%   A launcher that runs shell commands, in which $0 is the worker.

script(Text, launcher([sh, '-c', Text])).

%!  watched(-Option, -Watch, :Goal) is semidet.
%
%   Goal starts three ranks with Option. Afterwards none of their processes and files may be left.

watched(launcher(Words), Folder, Goal) :-
    Words = [ sh, '-c', 'echo "launcher($$, \'$OMPI_MCA_orte_top_session_dir\')." >>"$0/started"
                         OMPI_MCA_btl_vader_backing_directory=$0 exec "$@"', Folder,
              mpirun, '-n', 3, sh, '-c', 'echo "rank($$)." >>"$0/started"; exec "$@"', Folder ],
    with_scratch_directory(Folder, ( Goal, eventually(is_cleared(Folder)) )).

started(Folder, Started) :-
    atom_concat(Folder, '/started', File),
    ( exists_file(File) -> read_file_to_terms(File, Started, []) ; Started = [] ).

is_cleared(Folder) :-
    started(Folder, Started),
    Started = [launcher(_, Session)|_],
    \+ ( member(Process, Started), arg(1, Process, Pid), is_running(Pid) ),
    \+ exists_directory(Session),
    directory_files(Folder, Files),
    msort(Files, ['.', '..', started]).

is_running(Pid) :-
    format(atom(File), '/proc/~d/stat', [Pid]),
    catch(read_file_to_string(File, State, []), error(_, _), fail),
    \+ sub_string(State, _, _, _, ") Z ").

eventually(Goal) :-
    between(1, 1000, _),
    ( Goal -> ! ; sleep(0.03), fail ).

%!  await_ranks(+Watch) is semidet.

await_ranks(Folder) :-
    eventually(started(Folder, [_, _, _, _])).

%!  kill_one(+Watch, +Whom:oneof([launcher, rank])) is det.

kill_one(Folder, Whom) :-
    started(Folder, Started),
    ( Whom == launcher -> Started = [launcher(Pid, _)|_] ; last(Started, rank(Pid)) ),
    ( is_running(Pid) -> catch(process_kill(Pid, kill), error(_, _), true) ; true ).

%!  ruler(+Count:positive_integer, -Marks:list, -Length) is det.
%
%   A Golomb ruler. One is found at once, but from 14 marks on no test proves the shortest.

ruler(Count, Marks, Length) :-
    length(Marks, Count),
    Most is Count * Count * 2,
    Marks ins 0..Most,
    Marks = [0|_],
    chain(Marks, #<),
    distances(Marks, Distances),
    all_different(Distances),
    last(Marks, Length).

distances([], []).
distances([Mark|Marks], Distances) :-
    foldl(distance(Mark), Marks, Distances, Rest),
    distances(Marks, Rest).

distance(From, To, [Distance|Rest], Rest) :-
    Distance #= To - From.
