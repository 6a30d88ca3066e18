:- module(test_signals, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(process), [process_create/3, process_kill/2, process_wait/2]).
:- use_module(library(readutil), [read_line_to_string/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module('../support/programs').
:- use_module(workloads).

% Not under sanitizers: ThreadSanitizer holds a signal back until the next call to libc.

/** <module> Stopping long work by a signal of the operating system
*/

% Ctrl-C is made to throw, as choosing `abort` would.
interrupted_at_the_toplevel(Lines) :-
    project_path('tests/prolog/store/workloads.pl', Workloads),
    swipl_arguments(['-q', '--no-tty', Workloads], Arguments),
    process_create(path(swipl), Arguments,
                   [stdin(pipe(In)), stdout(pipe(Out)), stderr(null), process(Pid)]),
    format(In, "on_signal(int, _, throw), catch((writeln(started), flush_output, \c
                work(all_different, 30)), error(signal(Name, _), _), true), \c
                writeln(Name), propdsl:'#='(X * 3, 12), writeln(X), halt.~n", []),
    flush_output(In),
    read_line_to_string(Out, "started"),
    sleep(0.1),
    process_kill(Pid, int),
    length(Lines, 2),
    maplist(read_line_to_string(Out), Lines),
    maplist(close, [In, Out]),
    process_wait(Pid, exit(0)).

:- begin_tests(signals).

test(by_a_time_limit, [forall(member(Name, [one_propagation, all_distinct]))]) :-
    store_survives(call_with_time_limit(0.05, work(Name, 40))).

test(by_ctrl_c, Lines == ["int", "4"]) :-
    interrupted_at_the_toplevel(Lines).

:- end_tests(signals).
