% Usage: swipl swi_driver.pl LIBRARY MODEL SIZE
% LIBRARY is clpfd or propdsl, or counter(Options) or labeler(Options) as in swi_models.pl.
% Prints "result ANSWER SECONDS", the CPU time being that of one run. Building the model is timed,
% loading is not.
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(main), [main/0]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- initialization(main, main).

:- (   current_prolog_flag(argv, [clpfd|_])
   ->  use_module(library(clpfd))
   ;   use_module(library(propdsl)),
       use_module(library(propdsl/solve), [fd_count/3])
   ).

:- include(swi_models).

main([Library, Name, SizeText]) :-
    term_to_atom(Way, Library),
    ( compound(Way) -> assertz(Way) ; true ),
    atom_number(SizeText, Size),
    statistics(process_cputime, Start),
    repeat_model(Name, Size, Start, 1).

repeat_model(Name, Size, Start, Runs) :-
    findall(A, once(model(Name, Size, A)), [Answer]),
    statistics(process_cputime, Now),
    (   Now - Start < 0.2
    ->  More is Runs + 1,
        repeat_model(Name, Size, Start, More)
    ;   Seconds is (Now - Start) / Runs,
        format("result ~w ~9f~n", [Answer, Seconds])
    ).
