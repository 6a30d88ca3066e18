:- module(test_loops,
          [ loop/1,                     % ?Kind
            stays_flat/1                % +Kind
          ]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [with_engine/2]).
:- use_module('../support/heap', [heap_in_use/1]).
:- use_module('../support/seeds').

/** <module> Loops that never backtrack, and keep nothing but one variable
*/

%!  loop(?Kind:atom) is nondet.

loop(Kind) :-
    third(Kind, _).

round(solved, Lasting) :-
    X #= Y + 1,
    Lasting #< X,
    Y = 99.
round(left_open, _) :-
    [X, Y] ins 0..9,
    X #< Y.
round(cut_search, _) :-
    length(Vars, 3),
    Vars ins 0..5,
    all_different(Vars),
    once(label(Vars)).
round(copied, Lasting) :-
    copy_term(Lasting, Copy),
    Copy = 3.
round(undone, Lasting) :-
    \+ \+ ( X #= Lasting + 2^70, once(label([X])) ).
round(thread, Lasting) :-
    thread_create(round(cut_search, Lasting), Thread),
    thread_join(Thread).
round(engine, Lasting) :-
    engine_create(Lasting, label([Lasting]), Engine),
    engine_next(Engine, _),
    engine_destroy(Engine).
round(chosen_engine, _) :-
    with_engine(native(var), round(left_open, _)).

%!  stays_flat(+Kind:atom) is semidet.
%
%   The peak of the last two thirds of a loop is not twice that of the first. Memory rises and
%   falls as stores are replaced, and a third is more than one such period.

stays_flat(Kind) :-
    third(Kind, Usual),
    fuzz_rounds(Usual, Third),
    Lasting in 0..9,
    Lasting #=< _,
    peak(Third, Kind, Lasting, 0, Early),
    peak(2 * Third, Kind, Lasting, 0, Late),
    format("~w: ~D bytes, then ~D~n", [Kind, Early, Late]),
    fd_dom(Lasting, 0..9),
    Late < 2 * Early.

third(solved,        50_000).
third(left_open,     50_000).
third(cut_search,    30_000).
third(copied,        80_000).
third(undone,        10_000).
third(thread,        700).
third(engine,        700).
third(chosen_engine, 700).

peak(Rounds, Kind, Lasting, Peak0, Peak) :-
    (   Rounds =< 0
    ->  Peak = Peak0
    ;   round(Kind, Lasting),
        ( Rounds mod 200 =:= 0 -> bytes_in_use(Bytes) ; Bytes = 0 ),
        Peak1 is max(Peak0, Bytes),
        Left is Rounds - 1,
        peak(Left, Kind, Lasting, Peak1, Peak)
    ).

bytes_in_use(Bytes) :-
    heap_in_use(Heap),
    statistics(globalused, Global),
    Bytes is Heap + Global.
