:- module(bench_minizinc_measure,
          [ measure/4,                  % +Solver, +Arguments, +Runs, -Figures
            figure/3,                   % +Figures, +Key, -Median
            distinct_output/2,          % +Figures, -Output
            mean/2                      % +Numbers, -Mean
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, nth0/3, sum_list/2]).
:- use_module('../../prolog/flatzinc/minizinc', [output_statistic/3]).
:- use_module('../../prolog/support/programs', [program_output/4, project_path/2]).

/** <module> Timing a FlatZinc solver as a whole process
*/

executable(gecode, 'fzn-gecode').
executable(propdsl, Launcher) :-
    project_path('dsl/minizinc/fzn-propdsl', Launcher).

%!  measure(+Solver, +Arguments:list, +Runs:positive_integer, -Figures:list) is semidet.
%
%   Runs Solver, with statistics, so many times.

measure(Solver, Arguments, Runs, Figures) :-
    length(Figures, Runs),
    maplist(run(Solver, Arguments), Figures).

run(Solver, Arguments, Seconds-Output) :-
    executable(Solver, Executable),
    get_time(Start),
    program_output(path(time), ['-f', '%%%%%%mzn-stat: kilobytes=%M', Executable, '-s'|Arguments],
                   [], Output),
    get_time(End),
    Seconds is End - Start.

%!  figure(+Figures:list, +Key:atom, -Median:number) is semidet.
%
%   Key is `seconds` (wall time), `kilobytes` (peak memory) or one of the solver's statistics.

figure(Figures, Key, Median) :-
    maplist(run_figure(Key), Figures, Values),
    msort(Values, Sorted),
    length(Sorted, Count),
    Middle is Count // 2,
    nth0(Middle, Sorted, Median).

run_figure(Key, Seconds-Output, Value) :-
    (   Key == seconds
    ->  Value = Seconds
    ;   output_statistic(Output, Key, Value)
    ).

%!  distinct_output(+Figures:list, -Output:atom) is nondet.
%
%   Output is what one or more of the runs printed, without the statistics.

distinct_output(Figures, Output) :-
    setof(Answer, run_answer(Figures, Answer), Answers),
    member(Output, Answers).

run_answer(Figures, Answer) :-
    member(_-Printed, Figures),
    atomic_list_concat([Answer|_], '%%%mzn-stat', Printed).

%!  mean(+Numbers:list(number), -Mean:number) is det.

mean(Numbers, Mean) :-
    sum_list(Numbers, Sum),
    length(Numbers, Count),
    Mean is Sum / Count.
