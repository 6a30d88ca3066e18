:- module(bench_cluster, []).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/search/cluster), [counting_commission/5]).
:- use_module(library(propdsl/solve), [fd_count/3]).
:- use_module(library(propdsl/support/foreign), [core_file/1]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(main), [argv_options/3, main/0]).
:- use_module(library(option), [option/3]).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module('../../prolog/support/programs', [program_output/4, project_path/2]).
:- initialization(main, main).

/** <module> Counting on 16 to 1,024 simulated ranks

Prints a Markdown table of speed-ups, each with the share of the time that the dealer is busy. It
measures CPU time only, and needs no MPI.
*/

:- include('../models/swi_models').

opt_type(latency, latency, nonneg).
opt_type(handling, handling, nonneg).

opt_meta(latency, 'MICROSECONDS').
opt_meta(handling, 'MICROSECONDS').

opt_help(help(usage), " [OPTION]... [MODEL]...").
opt_help(latency, "How long a message is on its way (default 25)").
opt_help(handling, "What a message costs the dealer (default 2)").

search(queens, Qs, queens(14, Qs)).
search(langford, Ps, langford(12, Ps)).
search(partition, Bs, partition_squares(28, Bs)).

main(Argv) :-
    argv_options(Argv, Only, Options),
    option(latency(Latency), Options, 25),
    option(handling(Handling), Options, 2),
    project_path('tools/build', Build),
    program_output(Build, [bench_cluster], [], _),
    format("| Model | Stretch | CPU (s) | 16 | 32 | 64 | 128 | 256 | 512 | 1,024 |~n"),
    format("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|~n"),
    flush_output,
    forall(( search(Name, Vars, Model), once(( Only == [] ; memberchk(Name, Only) )) ),
           ( call(Model), simulate(Vars, [Name, Latency, Handling, 1, 10, 100]) )).

simulate(Vars, Arguments) :-
    counting_commission(phase(Vars, input_order, step(min)), never, 0, [], Bytes),
    core_file(Core),
    absolute_file_name(bench_cluster, Simulator, [relative_to(Core)]),
    process_create(Simulator, Arguments, [stdin(pipe(In, [type(binary)])), process(Pid)]),
    call_cleanup(write(In, Bytes), close(In)),
    process_wait(Pid, exit(0)).
