:- module(test_random_searches,
          [ keeps_its_answers/1,        % +Ways
            random_program/3,           % -Vars, -Others, -Goals
            random_options/2,           % +Vars, -Options
            label_with/3,               % +Settings, +Options, +Vars
            each_differs/1,             % +Vars
            market_split/1,             % -Bits
            nodes_during/2              % :Goal, -Nodes
          ]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [fd_statistics/2]).
:- use_module(library(propdsl/search/labeling_options), [labeling_strategy/2]).
:- use_module(library(propdsl/solve), [fd_count/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, sum_list/2]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2, random_permutation/2]).
:- use_module(library(solution_sequences), [limit/2]).

/** <module> Random programs whose search fails often, run with and without assistance
*/

:- meta_predicate nodes_during(0, -).

%!  nodes_during(:Goal, -Nodes:nonneg) is semidet.

nodes_during(Goal, Nodes) :-
    fd_statistics(nodes, Before),
    \+ \+ Goal,
    fd_statistics(nodes, After),
    Nodes is After - Before.

%!  each_differs(+Vars:list) is semidet.
%
%   As all_different/1, but no solver sees that as one constraint.

each_differs([]).
each_differs([X|Xs]) :-
    maplist(#\=(X), Xs),
    each_differs(Xs).

%!  market_split(-Bits:list) is det.
%
%   Eight equations on 70 bits, which no solver solves or refutes in a day.

market_split(Bits) :-
    length(Bits, 70),
    Bits ins 0..1,
    maplist(split_evenly(Bits), [2, 3, 5, 7, 11, 13, 17, 19]).

split_evenly(Bits, Base) :-
    findall(Weight, ( between(11, 80, I), Weight is Base^I mod 10007 mod 100 ), Weights),
    sum_list(Weights, Total),
    Half is Total // 2,
    scalar_product(Weights, Bits, #=, Half).

%!  keeps_its_answers(+Ways:list(pair)) is semidet.
%
%   A random program has the same answers, in the same order, in each of Ways as in plain search. A
%   way is Options-Settings, as for label_with/3.

keeps_its_answers(Ways) :-
    random_program(Vars, Others, Goals),
    random_options(Vars, Options),
    (   maplist(call, Goals)
    ->  answers([learning(never)|Options]-[], Vars, Others, Expected),
        forall(member(More-Settings, Ways),
               ( append(More, Options, All),
                 answers(All-Settings, Vars, Others, Found),
                 must_agree(Expected, Found, Goals-labeling(All, Vars)-Settings)
               ))
    ;   true
    ).

must_agree(Expected, Found, Program) :-
    (   Found == Expected
    ->  true
    ;   print_message(error, format("~p~ngives ~p~nand not ~p", [Program, Found, Expected])),
        fail
    ).

answers(Options-Settings, Vars, Others, Answers-Count) :-
    findall(Vars-Domains,
            ( limit(40, label_with(Settings, Options, Vars)), maplist(fd_dom, Others, Domains) ),
            Answers),
    (   ( memberchk(min(_), Options) ; memberchk(max(_), Options) )
    ->  Count = none
    ;   Settings == []
    ->  fd_count(Vars, Options, Count)
    ;   strategy_with(Settings, Options, Strategy),
        findall(N, propdsl_count:count_in_c(Strategy, Options, Vars, N), [Count])
    ).

%!  label_with(+Settings:list, +Options:list, +Vars:list) is nondet.
%
%   labeling/2 with further options of search/2, which make a small search behave as a long one.

label_with([], Options, Vars) :-
    !,
    labeling(Options, Vars).
label_with(Settings, Options, Vars) :-
    strategy_with(Settings, Options, Strategy),
    propdsl_labeling:follow(Strategy, Vars).

strategy_with(Settings, Options, strategy(Variable, Branching, Objectives, Answers, Report, All)) :-
    labeling_strategy(Options, strategy(Variable, Branching, Objectives, Answers, Report, Own)),
    append(Own, Settings, All).

random_options(Vars, [Selection, Order, Branching|Objectives]) :-
    random_member(Selection, [ leftmost, leftmost, ff, ff, ffc, min, max, anti_ff, occurrence,
                               max_regret, random_variable(5) ]),
    random_member(Branching, [step, enum, bisect]),
    (   Branching == bisect
    ->  random_member(Order, [up, down])
    ;   random_member(Order, [up, down, median, middle, random_value(3)])
    ),
    random_permutation(Vars, [X, Y, Z|_]),
    (   maybe(0.75)
    ->  Objectives = []
    ;   random_member(Objectives, [[min(X + 2*Y - Z)], [max(X * Y)], [max(X - Z), min(Y)]])
    ).

%   Others are not labeled. One gets a value from each solution, and one may stay open. Aliases and
%   values come last, so that the store differs from one that is loaded from its model.

random_program(Vars, [Sum, Open], Goals) :-
    random_between(5, 7, Size),
    length(Vars, Size),
    random_member(Low, [0, 0, 1, -2]),
    High is Low + 10 - Size,
    random_between(4, 9, Count),
    length(Constraints, Count),
    maplist(random_constraint(Vars, Low), Constraints),
    random_permutation(Vars, [X, Y, Z|_]),
    Hole is Low + 1,
    random_member(Last, [[], [], [X = Y], [X #\= Hole], [X #\= Hole, Y #= X], [Z = High]]),
    random_member(Loose, [Open = 0, Open = 0, ( Open in -9..9, Open #>= X )]),
    append([[Vars ins Low..High, Sum #= X + Z, Loose], Constraints, Last], Goals).

random_constraint(Vars, Low, Constraint) :-
    random_permutation(Vars, [A, B, C, D, E|_]),
    random_between(0, 3, K),
    Total is 5 * Low + 6 + K,
    Value is Low + K,
    random_member(Constraint,
                  [ A #\= B, A #\= B + K, A #=< B + K, A + B #= C + D, A + B #\= C + K,
                    sum([A, B, C, D, E], #=, Total), 2*A - 3*B + C - D + E #=< K,
                    A * B #>= C + K, (A + B) mod 3 #\= C, abs(A - B) #>= K, max(A, B) #>= C,
                    ( A #= B #\/ C #< D ), ( A #< B #<==> C #\= D ),
                    ( A #> Value #\/ B #< Value #\/ C #= Value ),
                    ( A + 2 #=< B #\/ B + 1 #=< A ),
                    all_different([A, B, C]), all_distinct([A, B, C, D]),
                    ( I #= A - Low + 1, element(I, [B, C, Value, D, B, C], E) ),
                    tuples_in([[A, B]], [[0, 1], [1, 0], [1, 2], [2, 2], [3, 1], [-1, 0], [2, 0]]),
                    lex_chain([[A, B], [C, D]]), serialized([A, B, C], [1, 1, 2]) ]).
