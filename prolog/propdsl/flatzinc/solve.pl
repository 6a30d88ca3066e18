:- module(propdsl_fzn_solve,
          [ solve_flatzinc/2            % +File, +Options
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../search/launcher', [must_be_launcher/1, outliving_ranks/2]).
:- use_module('../search/portfolio', [account_value/3, new_account/2]).
:- use_module('../search/search', [search_statistics/1]).
:- use_module('../store/store', [post_deferred/1]).
:- use_module(engines, [asks_for_engine/2, under_engine/3]).
:- use_module(learning, [model_solution/4]).
:- use_module(model, [post_model/2, read_model/2]).
:- use_module(output, [print_solution/1, print_statistics/1, print_status/1]).
:- use_module(stopping, [call_until_stopped/2]).
:- use_module(strategy, [has_own_search/1, model_strategy/3, solution/2]).

/** <module> Solving a FlatZinc file, as MiniZinc expects of a solver
*/

%!  solve_flatzinc(+File, +Options:list) is det.
%
%   Prints the solutions of File and a status line. Options are those of
%   parse_command_line/2, and deadline(Deadline) to stop as call_until_stopped/2 does.

solve_flatzinc(File, Options) :-
    get_time(Start),
    search_statistics(Before),
    Run = run{solutions: 0, unprinted: none, objective: satisfy, posted: none, ended: stopped,
              account: none},
    Solve = outliving_ranks(solve(File, Options, Run), \+ get_dict(solutions, Run, 0)),
    (   option(deadline(Deadline), Options)
    ->  ignore(call_until_stopped(Solve, Deadline))
    ;   call(Solve)
    ),
    get_time(End),
    report(Run),
    (   option(statistics(true), Options)
    ->  report_statistics(Run, Before, Start, End)
    ;   true
    ),
    flush_output.

solve(File, Options, Run) :-
    read_model(File, Model),
    Model = model(_, _, _, solve(_, _, Objective), Outputs),
    wanted(Objective, Options, Limit, Printing),
    ( Limit == 1 -> Enumerate = false ; Enumerate = true ),
    model_strategy(Model, [enumerate(Enumerate)|Options], Strategy),
    term_variables(Objective-Outputs, Wanted),
    copy_term(Wanted-Objective-Outputs, Values-Reached-Shown),
    choose_search(Model, Options, Limit, Strategy, Run, Search),
    catch((   under_engine(Model, Options, posted_solution(Model, Search, Wanted, Values, Run)),
              sig_atomic(take_solution(Printing, Shown, Reached, Run)),
              get_dict(solutions, Run, Limit)
          ->  true
          ;   nb_set_dict(ended, Run, exhausted)
          ),
          node_limit_reached,
          true).

%   Plain search lists solutions, and keeps the meaning of an engine's counts and of a node limit.

choose_search(Model, Options, Limit, Strategy, Run, Search) :-
    option(node_limit(Nodes), Options, 0),
    (   (   Model = model(_, _, _, solve(_, _, satisfy), _), Limit \== 1
        ;   Nodes > 0
        ;   asks_for_engine(Model, Options)
        )
    ->  Search = plain(Strategy, [pulse(Nodes, throw(node_limit_reached))])
    ;   ( has_own_search(Strategy) -> Name = given ; Name = auto ),
        option(seed(Seed), Options, 0),
        option(threads(Asked), Options, 1),
        Threads is max(1, min(Asked, 1024)),
        ( option(launcher(Words), Options) -> must_be_launcher(Words) ; Words = none ),
        new_account([strategy(Name), seed(Seed), threads(Threads), launcher(Words)], Fresh),
        nb_set_dict(account, Run, Fresh),
        get_dict(account, Run, Account),
        Search = learning(Strategy, Account)
    ).

posted_solution(Model, Search, Wanted, Values, Run, Naming) :-
    post_deferred(( post_model(Model, Naming), note_time(Run) )),
    (   Search = plain(Strategy, Options)
    ->  solution(Strategy, Options),
        Values = Wanted
    ;   Search = learning(Strategy, Account),
        model_solution(Strategy, Wanted, Account, Values)
    ).

%   wanted(+Objective, +Options, -Limit, -Printing): a Limit of 0 is none.

wanted(Objective, Options, Limit, Printing) :-
    (   option(solution_limit(Limit), Options)
    ->  Printing = each
    ;   option(all_solutions(true), Options)
    ->  Limit = 0, Printing = each
    ;   Objective == satisfy
    ->  Limit = 1, Printing = each
    ;   option(intermediate(true), Options)
    ->  Limit = 0, Printing = each
    ;   Limit = 0, Printing = last
    ).

note_time(Run) :-
    get_time(Now),
    nb_set_dict(posted, Run, Now).

take_solution(Printing, Outputs, Objective, Run) :-
    get_dict(solutions, Run, Count0),
    Count is Count0 + 1,
    nb_set_dict(solutions, Run, Count),
    nb_set_dict(objective, Run, Objective),
    (   Printing == each
    ->  print_solution(Outputs)
    ;   nb_set_dict(unprinted, Run, Outputs)
    ).

report(Run) :-
    run{solutions: Count, unprinted: Outputs, objective: Objective, ended: Ended} :< Run,
    (   Outputs == none
    ->  true
    ;   print_solution(Outputs)
    ),
    status(Ended, Count, Objective, Status),
    print_status(Status).

%   An objective that has reached the end of MiniZinc's integers is not known to be the best.

status(stopped, Count, _, Status) :-
    ( Count =:= 0 -> Status = unknown ; Status = incomplete ).
status(exhausted, Count, Objective, Status) :-
    (   Count =:= 0
    ->  Status = unsatisfiable
    ;   compound(Objective),
        arg(1, Objective, Value),
        abs(Value) =:= 2^63 - 1
    ->  Status = incomplete
    ;   Status = complete
    ).

report_statistics(Run, Before, Start, End) :-
    run{solutions: Count, posted: Posted} :< Run,
    ( Posted == none -> Ready = End ; Ready = Posted ),
    InitTime is Ready - Start,
    SolveTime is End - Ready,
    search_statistics(After),
    findall(Key-Value, statistic(Key, Run, Before-After, Value), Pairs),
    print_statistics([initTime-InitTime, solveTime-SolveTime, solutions-Count|Pairs]).

statistic(Key, Run, Before-After, Value) :-
    member(Key, [propagations, nodes, failures, restarts]),
    memberchk(Key-Earlier, Before),
    memberchk(Key-Later, After),
    learned(Run, Key, More),
    Value is Later - Earlier + More.
statistic(peakDepth, Run, _-After, Value) :-
    memberchk(peak_depth-Plain, After),
    learned(Run, peak_depth, Learned),
    Value is max(Plain, Learned).
statistic(nogoods, Run, _, Value) :-
    \+ get_dict(account, Run, none),
    learned(Run, clauses, Value).
statistic(objective, Run, _, Value) :-
    get_dict(objective, Run, Objective),
    compound(Objective),
    arg(1, Objective, Value).
statistic(objectiveBound, Run, Counts, Value) :-
    (   get_dict(ended, Run, exhausted)
    ->  statistic(objective, Run, Counts, Value)
    ;   \+ get_dict(account, Run, none),
        learned(Run, bound, Value),
        integer(Value)
    ).

learned(Run, Key, Value) :-
    get_dict(account, Run, Account),
    ( Account == none -> Value = 0 ; account_value(Account, Key, Value) ).
