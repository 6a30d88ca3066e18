% The names of library(clpfd) that classic.pl uses, on GNU Prolog's solver, and the counterpart of
% swi_driver.pl. Usage, once compiled by gplc: PROGRAM MODEL SIZE
:- op(760, yfx, #<==>).
:- op(700, xfx, in).
:- op(700, xfx, ins).
:- op(450, xfx, ..).

% Named only by models that are not run on this solver.
:- dynamic([append/2, tuples_in/2, transpose/2, circuit/1, automaton/3, global_cardinality/2]).

X in L..U :- fd_domain(X, L, U).
Xs ins L..U :- fd_domain(Xs, L, U).
(A #<==> B) :- A #<=> B.
all_different(Xs) :- fd_all_different(Xs).
label(Xs) :- fd_labeling(Xs).

sum([X|Xs], #=, S) :- added(Xs, X, E), E #= S.
scalar_product(Cs, Xs, #=, S) :- maplist(product, Cs, Xs, Ps), sum(Ps, #=, S).

product(C, X, C*X).

added([], E, E).
added([X|Xs], E0, E) :- added(Xs, E0+X, E).

fd_inf(X, Min) :- fd_min(X, Min).

exclude(_, [], []).
exclude(Test, [X|Xs], Ys0) :- ( call(Test, X) -> Ys0 = Ys ; Ys0 = [X|Ys] ), exclude(Test, Xs, Ys).

minimum(Vars, Cost) :- fd_minimize(fd_labeling(Vars), Cost).
count(Goal, Count) :- g_assign(count, 0), ( call(Goal), g_inc(count), fail ; g_read(count, Count) ).

main :-
    argument_list([Name, SizeText]),
    number_atom(Size, SizeText),
    cpu_time(Start),
    repeat_model(Name, Size, Start, 1).

repeat_model(Name, Size, Start, Runs) :-
    findall(A, once(model(Name, Size, A)), [Answer]),
    cpu_time(Now),
    (   Now - Start < 200
    ->  More is Runs + 1,
        repeat_model(Name, Size, Start, More)
    ;   Seconds is (Now - Start) / Runs / 1000,
        format("result ~w ~9f~n", [Answer, Seconds])
    ).

:- include('classic.pl').
:- initialization(main).
