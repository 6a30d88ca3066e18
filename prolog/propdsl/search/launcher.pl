:- module(propdsl_launcher,
          [ must_be_launcher/1,         % @Words
            launch/4,                   % +Words, +Arguments, +Bytes, -Launch
            next_report/2,              % +Launch, -Report
            end_launch/1,               % +Launch
            outliving_ranks/2           % :Goal, :HasSolution
          ]).
:- use_module('../support/foreign', [core_file/1]).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3]).
:- autoload(library(error), [domain_error/2, must_be/2, type_error/2]).
:- autoload(library(filesex), [delete_directory_and_contents/1]).
:- use_module(library(lists), [append/3]).
:- autoload(library(process), [process_create/3, process_group_kill/2, process_wait/3]).

/** <module> Starting ranks with a launcher, and stopping them

The launcher's standard input and output are the only channel; c/cluster/rank/caller.h has the other
end. The ranks stop when that input ends, so they also stop if this process is killed.
*/

:- meta_predicate outliving_ranks(0, 0).

%   The seconds that a call waits for the launcher, and that the launcher gets to end at each step.
patience(0.05).
grace(2).

%   running(Pid, Input, Folder): whoever retracts this ends the launcher.
:- dynamic running/3.
:- volatile running/3.

%!  must_be_launcher(@Words) is det.
%
%   Words are a program and its arguments: atoms, strings or numbers.
%
%   @error propdsl(launcher(no_worker)) if the library was built without MPI.
%   @error propdsl(launcher(not_found(Program)))

must_be_launcher(Words) :-
    must_be(list, Words),
    maplist(must_be_word, Words),
    ( Words = [Program|_] -> true ; domain_error(non_empty_list, Words) ),
    worker_file(_),
    program_file(Program, _).

must_be_word(Word) :-
    must_be(atomic, Word),
    (   \+ ( atom(Word) ; string(Word) ; number(Word) )
    ->  type_error(text, Word)
    ;   sub_atom(Word, _, _, _, '\0\')
    ->  domain_error(launcher_word, Word)
    ;   true
    ).

worker_file(File) :-
    core_file(Core),
    (   absolute_file_name('propdsl-worker', Found,
                           [relative_to(Core), access(execute), file_errors(fail)])
    ->  File = Found
    ;   launcher_error(no_worker)
    ).

program_file(Word, File) :-
    atom_string(Word, Text),
    atom_string(Program, Text),
    ( sub_atom(Program, _, _, _, /) -> Spec = Program ; Spec = path(Program) ),
    (   absolute_file_name(Spec, Found, [access(execute), file_errors(fail)])
    ->  File = Found
    ;   launcher_error(not_found(Program))
    ).

launcher_error(Cause) :-
    throw(error(propdsl(launcher(Cause)), _)).

%!  launch(+Words:list, +Arguments:list(atom), +Bytes:string, -Launch:dict) is det.
%
%   Runs Words, followed by the worker and its Arguments. next_report/2 sends it the Bytes. Launch
%   survives backtracking, and must be given to end_launch/1.

launch([Program|Words], Arguments, Bytes, Launch) :-
    program_file(Program, File),
    worker_file(Worker),
    append(Words, [Worker|Arguments], All),
    maplist(atom_string, All, Texts),
    tmp_file(ranks, Folder),
    exclude(is_set_by_user,
            ['OMPI_MCA_orte_top_session_dir'=Folder, 'SLURM_KILL_BAD_EXIT'=1], Environment),
    setup_call_catcher_cleanup(
        nameless_file(ToLog, Log),
        process_create(File, Texts,
                       [ stdin(pipe(Input)), stdout(pipe(Output)), stderr(stream(ToLog)),
                         environment(Environment), detached(true), process(Pid) ]),
        Catcher,
        ( close(ToLog), ( Catcher = exception(_) -> close(Log) ; true ) )),
    assertz(running(Pid, Input, Folder)),
    patience(Seconds),
    maplist(set_stream(Input), [type(binary), timeout(Seconds)]),
    set_stream(Output, encoding(octet)),
    Launch = launch{program: Program, pid: Pid, input: Input, output: Output, log: Log,
                    bytes: Bytes, sent: 0, lines: [], partial: "", reports: 0}.

is_set_by_user(Name=_) :-
    getenv(Name, _).

nameless_file(Out, In) :-
    tmp_file_stream(octet, File, Out),
    call_cleanup(open(File, read, In, [encoding(octet), bom(false)]), delete_file(File)).

%!  next_report(+Launch:dict, -Report) is det.
%
%   Report is the next term from rank 0, or `silence` after a short wait.
%
%   @error propdsl(launcher(ended(Program, Status, Complaint))) if no more will come.
%   @error propdsl(launcher(garbled(Program))) if a report is lost, repeated or damaged.

next_report(Launch, Report) :-
    ( get_dict(lines, Launch, []) -> exchange(Launch) ; true ),
    (   get_dict(lines, Launch, [Line|Lines])
    ->  nb_set_dict(lines, Launch, Lines),
        line_report(Line, Launch, Report)
    ;   Report = silence
    ).

%   It never waits for the rest of a line, which may not come.

exchange(Launch) :-
    ( send_some(Launch) -> patience(Seconds) ; Seconds = 0 ),
    launch{output: Output, partial: Partial} :< Launch,
    wait_for_input([Output], Ready, Seconds),
    (   Ready == []
    ->  true
    ;   read_some(Output, Codes)
    ->  split_string(Codes, "\n", "", [First|Others]),
        string_concat(Partial, First, Joined),
        once(append(Lines, [Rest], [Joined|Others])),
        nb_set_dict(lines, Launch, Lines),
        nb_set_dict(partial, Launch, Rest)
    ;   launch{program: Program, pid: Pid, log: Log} :< Launch,
        stop(Pid, none, Status),
        read_string(Log, 2000, Complaint),
        launcher_error(ended(Program, Status, Complaint))
    ).

read_some(Output, Codes) :-
    \+ at_end_of_stream(Output),
    read_pending_codes(Output, Codes, []).

%   Succeeds if all is sent, or the launcher has stopped reading for good. It may take its time, for
%   example in a queue. A piece is smaller than the stream's buffer, so only flushing can wait.

send_some(Launch) :-
    (   get_dict(sent, Launch, all)
    ->  true
    ;   catch(send_pieces(Launch), error(Error, Context), is_final(Error, Context)),
        nb_set_dict(sent, Launch, all)
    ).

is_final(timeout_error(_, _), _) => fail.
is_final(io_error(_, _), _)      => true.
is_final(Error, Context)         => throw(error(Error, Context)).

send_pieces(Launch) :-
    launch{input: Input, bytes: Bytes, sent: Sent} :< Launch,
    flush_output(Input),
    string_length(Bytes, Length),
    (   Sent == Length
    ->  true
    ;   Size is min(4000, Length - Sent),
        sub_string(Bytes, Sent, Size, _, Piece),
        write(Input, Piece),
        Next is Sent + Size,
        nb_set_dict(sent, Launch, Next),
        send_pieces(Launch)
    ).

%   A launcher may write lines of its own, and a label before each of ours.

line_report(Line, Launch, Report), sub_string(Line, Start, _, _, "propdsl_report(") =>
    launch{program: Program, reports: Count} :< Launch,
    Number is Count + 1,
    nb_set_dict(reports, Launch, Number),
    sub_string(Line, Start, _, 0, Text),
    (   catch(term_string(Term, Text), error(syntax_error(_), _), fail),
        ground(Term),
        Term = propdsl_report(Number, Content)
    ->  Report = Content
    ;   launcher_error(garbled(Program))
    ).
line_report(_, _, Report) =>
    Report = silence.

%!  end_launch(+Launch:dict) is det.
%
%   Returns when the launcher has ended.

end_launch(Launch) :-
    launch{pid: Pid, output: Output, log: Log} :< Launch,
    stop(Pid, Output, _),
    close(Output, [force(true)]),
    close(Log).

:- at_halt(forall(running(Pid, _, _), stop(Pid, none, _))).

%   A launcher that is killed leaves its Folder behind.

stop(Pid, Output, Status) :-
    sig_atomic(( retract(running(Pid, Input, Folder))
               ->  close(Input, [force(true)]),
                   reap([term, kill], Pid, Output, Status),
                   catch(delete_directory_and_contents(Folder), error(_, _), true)
               ;   Status = stopped
               )).

reap(Signals, Pid, Output, Status) :-
    grace(Seconds),
    get_time(Now),
    Deadline is Now + Seconds,
    (   ends_by(Deadline, Pid, Output, Ended)
    ->  Status = Ended
    ;   Signals = [Signal|Harder]
    ->  catch(process_group_kill(Pid, Signal), error(_, _), true),
        reap(Harder, Pid, Output, Status)
    ;   Status = stopped
    ).

%   A launcher cannot end while its output is full.

ends_by(Deadline, Pid, Output, Status) :-
    repeat,
    catch(process_wait(Pid, Status, [timeout(0)]), error(_, _), Status = stopped),
    (   Status \== timeout
    ->  !
    ;   get_time(Now), Now > Deadline
    ->  !, fail
    ;   Output \== none, wait_for_input([Output], [_], 0), read_some(Output, _)
    ->  fail
    ;   sleep(0.002), fail
    ).

%!  outliving_ranks(:Goal, :HasSolution) is semidet.
%
%   Calls Goal. If its launcher ends early and HasSolution holds then, that is only a warning.

outliving_ranks(Goal, HasSolution) :-
    Error = error(propdsl(launcher(ended(_, _, _))), _),
    catch(Goal, Error, ( HasSolution -> print_message(warning, Error) ; throw(Error) )).

:- multifile prolog:error_message//1.

prolog:error_message(propdsl(launcher(Cause))) -->
    cause(Cause).

cause(no_worker) -->
    [ 'A launcher needs propdsl-worker, which is built only where MPI is installed.'-[], nl,
      'Install it (Debian: apt-get install libopenmpi-dev openmpi-bin), and rebuild propdsl'-[] ].
cause(not_found(Program)) -->
    [ 'The launcher ~w is not a program that can be run'-[Program] ],
    (   { memberchk(Program, [mpirun, mpiexec]) }
    ->  [ ': install MPI (Debian: apt-get install openmpi-bin)'-[] ]
    ;   []
    ).
cause(ended(Program, Status, Complaint)) -->
    [ 'The launcher ~w ended with ~w before the search did'-[Program, Status] ],
    { split_string(Complaint, "\n", "- ", Lines) },
    quoted(Lines).
cause(garbled(Program)) -->
    [ 'Through the launcher ~w, reports of the ranks are lost, repeated or damaged.'-[Program], nl,
      'It must start the workers as one MPI job, and pass on the lines of rank 0 whole'-[] ].
cause(refused(other_build)) -->
    [ 'A rank has refused the model: its propdsl-worker is from another build of propdsl'-[] ].
cause(refused(damaged)) -->
    [ 'The ranks have refused the model: it has not reached rank 0 whole, on standard input'-[] ].
cause(refused(unknown_primitive)) -->
    [ 'A rank has refused the model: it cannot load compiled indexicals that the model uses'-[] ].

quoted([])           --> [].
quoted([Line|Lines]) --> ( { Line == "" } -> [] ; [ nl, '    ~s'-[Line] ] ), quoted(Lines).
