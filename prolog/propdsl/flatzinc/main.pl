:- module(propdsl_fzn_main,
          [ fzn_main/0
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module('../indexicals/runtime/arguments', []).
:- use_module('../indexicals/runtime/units', []).
:- use_module(command_line, [parse_command_line/2, print_usage/0]).
:- use_module(solve, [solve_flatzinc/2]).

/** <module> The program fzn-propdsl

The build saves it as a state. That includes the modules which the library loads on demand and
most models need, because compiling them would double the time to start.
*/

%!  fzn_main is det.
%
%   Obeys the process's arguments, and halts: with status 1 after an error.

fzn_main :-
    current_prolog_flag(argv, Arguments),
    catch(( parse_command_line(Arguments, Command), obey(Command) ),
          Error,
          ( print_message(error, Error), halt(1) )),
    halt(0).

obey(help) :-
    print_usage.
obey(solve(File, Options)) :-
    must_be_readable(File),
    size_stacks(File),
    set_stream(user_output, buffer(full)),
    option(time_limit(Milliseconds), Options, 0),
    (   Milliseconds =:= 0
    ->  Deadline = never
    ;   statistics(process_epoch, Start),
        Deadline is Start + Milliseconds / 1000
    ),
    solve_flatzinc(File, [deadline(Deadline)|Options]).

must_be_readable(File) :-
    (   access_file(File, read),
        \+ exists_directory(File)
    ->  true
    ;   throw(error(flatzinc(unreadable(File)), _))
    ).

%   Each time a stack grows, all stacks are copied. So they get their likely size while they are
%   empty: the system hands out no memory for the part that stays unused. The demand for free room
%   is then taken back, or the first garbage collection would make them grow again.

size_stacks(File) :-
    set_prolog_flag(stack_limit, 256_000_000_000),
    (   exists_file(File)
    ->  size_file(File, Bytes),
        demand_room(Bytes),
        garbage_collect,
        trim_stacks,
        demand_room(0)
    ;   true
    ).

demand_room(Bytes) :-
    forall(member(Stack-Share, [global-1, trail-8, local-2]),
           ( Cells is max(4096, Bytes // Share), set_prolog_stack(Stack, min_free(Cells)) )).

:- multifile prolog:error_message//1.

prolog:error_message(flatzinc(unreadable(File))) -->
    [ '~w is not a file that can be read'-[File] ].
