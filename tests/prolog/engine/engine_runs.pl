:- module(test_engine_runs,
          [ runs_of/5,                  % +Engine, +Effort, :Setup, :Goal, -Runs
            engine_warnings/2           % :Goal, -Warnings
          ]).
:- use_module(library(propdsl/engine/choice), [call_with_engine/2, prepare_engine/3]).
:- use_module(library(propdsl/support/foreign), [take_runs/3]).
:- use_module(library(propdsl/store/protocol), [call_store/2]).

/** <module> Watching an engine at work
*/

:- meta_predicate
    runs_of(+, +, 0, 0, -),
    engine_warnings(0, -).

%!  runs_of(+Engine, +Effort:atom, :Setup, :Goal, -Runs:list(positive_integer)) is semidet.
%
%   Runs are the numbers of the propagators that Goal runs, in order, after Setup. Both are called
%   once under Engine, as prepare_engine/3 makes it with Effort. Warnings are not printed.

runs_of(Engine, Effort, Setup, Goal, Runs) :-
    engine_warnings(( prepare_engine(Engine, Effort, Prepared),
                      call_with_engine(Prepared, logged(Setup, Goal, Runs))
                    ),
                    _).

logged(Setup, Goal, Runs) :-
    once(Setup),
    call_store(take_runs(_), []),
    once(Goal),
    call_store(take_runs(Runs), []).

%!  engine_warnings(:Goal, -Warnings:list) is semidet.
%
%   Calls Goal once. Warnings has Line:Column-Text for each warning about an engine that it
%   would have printed.

:- thread_local listening/0, heard/1.

engine_warnings(Goal, Warnings) :-
    setup_call_cleanup(asserta(listening, Clause), once(Goal), erase(Clause)),
    findall(Warning, retract(heard(Warning)), Warnings).

:- multifile user:message_hook/3.

user:message_hook(propdsl_engine(_, file(_, Line, Column, _)), warning, [_Place|Lines]) :-
    listening,
    with_output_to(string(Printed), print_message_lines(current_output, '', Lines)),
    normalize_space(string(Text), Printed),
    assertz(heard(Line:Column-Text)).
