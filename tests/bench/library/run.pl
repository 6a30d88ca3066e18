:- module(bench_library, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(main), [argv_options/3, main/0]).
:- use_module(library(option), [option/3]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/indexicals), [indexical/2]).
:- use_module(library(propdsl/solve), [fd_count/3]).
:- initialization(main, main).

/** <module> The small constraints of library(propdsl) beside their generated twins

Each model has the constraint on every pair of its variables, or on a seeded share of the pairs, and
fixes the sum of their results. Its solutions are counted with the hand-written propagator, and with
each that the library of indexicals has for it.
*/

opt_type(runs, runs, natural).

opt_meta(runs, 'N').

opt_help(help(usage), " [OPTION]...").
opt_help(runs, "Take the best of this many runs, made in turns (default 5)").

%   twins(?Definition, -Propagators, -Size, -Pair): Size is size(Variables, Greatest, Share, Sum).
%   In Pair, pair(X, Y, Result, Written, Generated), both goals have one meaning.

twins('NEQ', [1], size(8, 9, 1, 0),
      pair(X, Y, 0, X #\= Y, neq(X, Y))).
twins('NEQ', [1], size(60, 5, 0.5, 0),
      pair(X, Y, 0, X #\= Y, neq(X, Y))).
twins('LEQ', [1], size(9, 16, 1, 0),
      pair(X, Y, 0, X #=< Y, leq(X, Y))).
twins('PLUS', [1, 2], size(7, 9, 1, 186),
      pair(X, Y, Z, X + Y #= Z, plus(X, Y, Z))).
twins('PLUS', [1, 2], size(3, 150, 1, 450),
      pair(X, Y, Z, X + Y #= Z, plus(X, Y, Z))).
twins('DISTANCE', [1], size(7, 6, 1, 48),
      pair(X, Y, Z, abs(X - Y) #= Z, distance(X, Y, Z))).
twins('DISTANCE', [1], size(3, 200, 1, 200),
      pair(X, Y, Z, abs(X - Y) #= Z, distance(X, Y, Z))).
twins('MAXIMUM', [1, 2], size(7, 7, 1, 100),
      pair(X, Y, Z, max(X, Y) #= Z, maximum([X, Y], Z))).
twins('EQ_REIF', [1], size(7, 6, 1, 3),
      pair(X, Y, B, (X #= Y) #<==> B, eq_reif(X, Y, B))).
twins('LEQ_REIF', [1], size(7, 6, 1, 12),
      pair(X, Y, B, (X #=< Y) #<==> B, leq_reif(X, Y, B))).
twins('BOOL_AND', [1], size(18, 1, 1, 36),
      pair(X, Y, B, (X #/\ Y) #<==> B, bool_and([X, Y], B))).
twins('BOOL_OR', [1], size(18, 1, 1, 117),
      pair(X, Y, B, (X #\/ Y) #<==> B, bool_or([X, Y], B))).
twins('BOOL_XOR', [1], size(18, 1, 1, 80),
      pair(X, Y, B, (X #\ Y) #<==> B, bool_xor([X, Y], B))).

main(Argv) :-
    argv_options(Argv, [], Options),
    option(runs(Runs), Options, 5),
    format("| Definition | Variables | Values | Solutions | Hand-written (s) | Fastest generated |~n\c
            |---|--:|--:|--:|--:|--:|~n"),
    forall(twins(Definition, Propagators, Size, Pair),
           print_row(Runs, Definition, Propagators, Size-Pair)).

print_row(Runs, Definition, Propagators, Model) :-
    findall(run(Version, Count, Seconds),
            ( between(1, Runs, _),
              member(Version, [written|Propagators]),
              counted(Version, Model, Count, Seconds)
            ),
            All),
    (   maplist(arg(2), All, Counts),
        maplist(=(Solutions), Counts)
    ->  aggregate_all(min(Time), member(run(written, _, Time), All), Written),
        aggregate_all(min(Time), ( member(run(Id, _, Time), All), Id \== written ), Generated),
        Model = size(Length, Greatest, _, _)-_,
        format("| ~w | ~d | 0..~d | ~D | ~3f | ~0f% |~n",
               [Definition, Length, Greatest, Solutions, Written, 100 * Generated / Written])
    ;   throw(error(format("the versions of ~w differ in their solutions", [Definition]), _))
    ).

counted(Version, size(Length, Greatest, Share, Sum)-Pair, Count, Seconds) :-
    length(Vars, Length),
    Vars ins 0..Greatest,
    set_random(seed(1)),
    findall(I-J, ( between(1, Length, J), between(1, J, I), I < J, random_float < Share ), Places),
    maplist(posted(Version, Pair, Vars), Places, Results),
    sum(Results, #=, Sum),
    append(Vars, Results, All),
    statistics(cputime, Start),
    fd_count(All, [learning(never)], Count),
    statistics(cputime, End),
    Seconds is End - Start.

posted(Version, Pair, Vars, I-J, Result) :-
    copy_term(Pair, pair(X, Y, Result, Written, Generated)),
    nth1(I, Vars, X),
    nth1(J, Vars, Y),
    ( Version == written -> call(Written) ; indexical(Generated, [propagator(Version)]) ).
