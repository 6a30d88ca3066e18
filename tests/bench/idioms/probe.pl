% Usage: swipl probe.pl LIBRARY IDIOM
% Prints costs(Seconds, TenfoldSeconds, Bytes, Answer). Bytes is the rise in the peak of resident
% memory, and Answer is for the larger size.
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [last/2, member/2, numlist/3, reverse/2, sum_list/2]).
:- use_module(library(main), [main/0]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- initialization(main, main).

:- if(current_prolog_flag(argv, [clpfd|_])).
:- use_module(library(clpfd)).
:- else.
:- use_module(library(propdsl)).
:- endif.
:- include(idioms).

main([_Library, Name]) :-
    idiom(Name, Size),
    Tenfold is 10 * Size,
    \+ \+ run(Name, 10, _),                     % whatever is loaded on first use is not counted
    peak_bytes(Before),
    seconds(Name, Size, Seconds, _),
    seconds(Name, Tenfold, TenfoldSeconds, Answer),
    peak_bytes(After),
    Bytes is After - Before,
    format("~k.~n", [costs(Seconds, TenfoldSeconds, Bytes, Answer)]).

% The best of as many runs as start within a tenth of a second.
seconds(Name, Size, Seconds, Answer) :-
    statistics(cputime, Start),
    findall(Taken-Found, timed_runs(Name, Size, Start, Taken, Found), Runs),
    keysort(Runs, [Seconds-Answer|_]).

timed_runs(Name, Size, Start, Seconds, Answer) :-
    repeat,
    statistics(cputime, Before),
    ( run(Name, Size, Found) -> Answer = Found ; Answer = failed ),
    statistics(cputime, After),
    Seconds is After - Before,
    ( After - Start > 0.1 -> ! ; true ).

% 0 where the system does not tell.
peak_bytes(Bytes) :-
    (   catch(read_file_to_string('/proc/self/status', Status, []), error(_, _), fail),
        split_string(Status, "\n", "", Lines),
        member(Line, Lines),
        split_string(Line, ":", " \tkB", ["VmHWM", Digits])
    ->  number_string(Kilobytes, Digits),
        Bytes is 1024 * Kilobytes
    ;   Bytes = 0
    ).
