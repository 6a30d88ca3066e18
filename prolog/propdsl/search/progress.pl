:- module(propdsl_progress,
          [ progress_options/4,         % +Reporting, +Best, +Options0, -Options
            effort_report/2             % +Reporting, -Closure
          ]).
:- use_module(search, [search_statistics/1]).

/** <module> Reports on a long search

Their kind is `information`, which is printed in scripts and under `swipl -q` too.
*/

%!  progress_options(+Reporting, +Best, +Options0:list, -Options:list) is det.
%
%   Adds to the options of search/2 what makes it report every(Seconds). The first argument of
%   Best is read for each report: it is the best value of the objective so far, or `none`.

progress_options(silent, _, Options, Options).
progress_options(every(Seconds), Best, Options, [pulse(256, Report)|Options]) :-
    Report = propdsl_progress:report(Seconds, Start, Counts, Best, Last),
    counts(Counts),
    start_clock(Start, Last).

%!  effort_report(+Reporting, -Closure) is det.
%
%   The same for a search elsewhere, which is to call(Closure, Nodes, Failures) now and then.

effort_report(silent, propdsl_progress:ignore_effort).
effort_report(every(Seconds), propdsl_progress:report_effort(Seconds, Start, Last)) :-
    start_clock(Start, Last).

start_clock(Start, Last) :-
    get_time(Start),
    Last = last(_),
    nb_setarg(1, Last, Start).

counts(Nodes-Failures) :-
    search_statistics(Statistics),
    memberchk(nodes-Nodes, Statistics),
    memberchk(failures-Failures, Statistics).

:- public report/5, ignore_effort/2, report_effort/5.

report(Seconds, Start, Nodes0-Failures0, Best, Last) :-
    is_due(Seconds, Start, Last, Elapsed),
    counts(Nodes1-Failures1),
    Nodes is Nodes1 - Nodes0,
    Failures is Failures1 - Failures0,
    arg(1, Best, Value),
    print_message(information, propdsl(progress(Elapsed, Nodes, Failures, Value))).

ignore_effort(_, _).

report_effort(Seconds, Start, Last, Nodes, Failures) :-
    is_due(Seconds, Start, Last, Elapsed),
    print_message(information, propdsl(progress(Elapsed, Nodes, Failures, none))).

is_due(Seconds, Start, Last, Elapsed) :-
    get_time(Now),
    arg(1, Last, Then),
    Now - Then >= Seconds,
    nb_setarg(1, Last, Now),
    Elapsed is Now - Start.

:- multifile prolog:message//1.

prolog:message(propdsl(progress(Seconds, Nodes, Failures, Best))) -->
    [ 'labeling: ~1f s, ~D nodes, ~D failures'-[Seconds, Nodes, Failures] ],
    (   { Best == none }
    ->  []
    ;   [ ', best objective ~d'-[Best] ]
    ).
