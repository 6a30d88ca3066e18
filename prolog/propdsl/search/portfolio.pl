:- module(propdsl_portfolio,
          [ new_account/2,              % +Options, -Account
            account_value/3,            % +Account, ?Key, -Value
            charge_work/2,              % +Account, +Work
            best_solution/4,            % +Problem, :Plain, +Account, -Values
            post_better/2               % +Objective, +Value
          ]).
:- use_module('../store/component', [component/3]).
:- use_module('../store/heap', [heap_room/1]).
:- use_module('../store/query', [var_bounds/3]).
:- use_module('../store/store', [post/1]).
:- use_module('../support/foreign',
              [ free_portfolio/1, new_portfolio/4, portfolio_standing/3, portfolio_values/3,
                run_portfolio/3 ]).
:- use_module(cluster,
              [ranks_event/2, ranks_standing/3, ranks_values/3, start_solving/6, stop_ranks/1]).
:- use_module(model, [free_model/1, primitives_model/5, wakes_other_goals/2]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- autoload(library(error), [resource_error/1]).
:- use_module(library(option), [option/3]).

/** <module> Better and better solutions, by the portfolio where it can and plain search where not

The portfolio (c/portfolio/portfolio.h) takes a model whose domains lie within the learner's limit.
Wider ones are first kept within that box. Plain search then does what is left outside it, and does
everything if goals of other libraries may wake or a constant is large.

An *account* holds the settings of one solving, and survives backtracking with what it has spent and
proved.
*/

:- meta_predicate best_solution(+, 0, +, -).

%   LCG_LIMIT of c/learning/learner.h.
box_limit(0x2000000000).

%   The work between two reports.
stint(250).

%!  new_account(+Options:list, -Account:dict) is det.
%
%   Options are strategy(Name), threads(Count), launcher(Words), seed(Integer), deadline(TimeStamp),
%   work_limit(Count) and report(Goal), a qualified goal that now and then gets the account.

new_account(Options, Account) :-
    option(strategy(Strategy), Options, auto),
    option(threads(Threads), Options, 1),
    option(launcher(Launcher), Options, none),
    option(seed(Seed), Options, 0),
    option(deadline(Deadline), Options, 1.0e300),
    option(work_limit(Limit), Options, none),
    option(report(Report), Options, none),
    SmallSeed is Seed mod (1 << 60),
    Account = account{strategy: Strategy, threads: Threads, seed: SmallSeed, deadline: Deadline,
                      work_limit: Limit, report: Report, best: none, bound: none, verdict: none,
                      work: 0, propagations: 0, nodes: 0, failures: 0, restarts: 0, peak_depth: 0,
                      clauses: 0, launcher: Launcher}.

%!  account_value(+Account:dict, ?Key:atom, -Value) is nondet.
%
%   Besides the counts, `best` is the objective of the newest solution and `bound` the proved bound
%   on it. Each is `none` until it is known.

account_value(Account, Key, Value) :-
    get_dict(Key, Account, Value).

%!  charge_work(+Account:dict, +Work:nonneg) is det.
%
%   Counts Work, and reports.
%
%   @throws propdsl_limit_reached

charge_work(Account, Work) :-
    add_count(Account, work-Work),
    report(Account),
    account{work: Total, work_limit: Limit, deadline: Deadline} :< Account,
    (   ( Limit \== none, Total >= Limit ; get_time(Now), Now >= Deadline )
    ->  throw(propdsl_limit_reached)
    ;   true
    ).

report(Account) :-
    get_dict(report, Account, Report),
    ( Report == none -> true ; call(Report, Account) ).

add_count(Account, Key-More) :-
    get_dict(Key, Account, Count0),
    ( Key == peak_depth -> Count is max(Count0, More) ; Count is Count0 + More ),
    nb_set_dict(Key, Account, Count).

%!  best_solution(+Problem:compound, :Plain, +Account:dict, -Values:list(integer)) is nondet.
%
%   Problem is problem(Wanted, Searched, Goal), where Goal is goal(Objective, Decisions, Phases,
%   Restarts, Hints) as in c/model/goal.h. Values are those of the list Wanted in a solution of all
%   that is connected to Searched. Each solution is better than the one before, and when no more
%   come the last is optimal. If Objective is `satisfy`, only the first counts. Plain must give such
%   solutions too, by binding Wanted.
%
%   @throws propdsl_limit_reached

best_solution(Problem, Plain, Account, Values) :-
    Problem = problem(Wanted, Searched, Goal),
    arg(1, Goal, Objective),
    nb_set_dict(best, Account, none),
    nb_set_dict(bound, Account, none),
    nb_set_dict(verdict, Account, none),
    component(Searched, Vars, Primitives),
    (   ( get_dict(strategy, Account, depth_first) ; wakes_other_goals(Vars, Primitives) )
    ->  by_plain_search(Plain, Objective, Account),
        Values = Wanted
    ;   from_portfolio(Vars, Primitives, Wanted-Goal, whole, Account, Values)
    ;   get_dict(verdict, Account, Verdict),
        Verdict \== finished,
        include(is_wide, Vars, Wide),
        (   Wide \== [],
            within_box(Wide, Problem, Vars, Account, Values)
        ;   ( get_dict(verdict, Account, finished) -> post_outside_box(Wide) ; true ),
            get_dict(best, Account, Best),
            post_better(Objective, Best),
            by_plain_search(Plain, Objective, Account),
            Values = Wanted
        )
    ).

by_plain_search(Plain, Objective, Account) :-
    call(Plain),
    ( Objective == satisfy -> true ; arg(1, Objective, Value), nb_set_dict(best, Account, Value) ).

%!  post_better(+Objective, +Value) is semidet.
%
%   The objective must be better than Value, unless that is `none`.

post_better(_, none) => true.
post_better(satisfy, _) => true.
post_better(minimize(Z), Value) => post(x_leq_y_plus_c(Z, Value, -1)).
post_better(maximize(Z), Value) => post(x_leq_y_plus_c(Value, Z, -1)).

is_wide(X) :-
    box_limit(Limit),
    var_bounds(X, Low, High),
    \+ ( integer(Low), integer(High), Low >= -Limit, High =< Limit ).

within_box(Wide, problem(Wanted, _, Goal), Vars0, Account, Values) :-
    (   maplist(is_in_box(1), Wide),
        component(Vars0, Vars, Primitives)
    ->  from_portfolio(Vars, Primitives, Wanted-Goal, part, Account, Values)
    ;   nb_set_dict(verdict, Account, finished),
        fail
    ).

post_outside_box(Wide) :-
    maplist(is_in_box, Inside, Wide),
    post(any_of([], Inside)).

is_in_box(Truth, X) :-
    box_limit(High),
    Low is -High,
    post(in_iff(X, [Low-High], Truth)).

%   Extent is `whole` if the model's bound holds for the problem.

from_portfolio(Vars, Primitives, Problem, Extent, Account, Values) :-
    setup_call_cleanup(start(Vars, Primitives, Problem, Account, Portfolio, Numbered),
                       solutions(Portfolio, Numbered, Extent, Account, Values),
                       stop(Portfolio)).

start(Vars, Primitives, Problem, Account, Portfolio, Numbered) :-
    account{strategy: Strategy, threads: Threads, seed: Seed, deadline: Deadline} :< Account,
    heap_room(Bytes),
    primitives_model(Vars, Primitives, Problem, Model, Numbered),
    get_dict(launcher, Account, Launcher),
    Settings = settings(Strategy, Threads, Seed, Bytes, Deadline),
    call_cleanup(place(Launcher, Model, Numbered, Settings, Portfolio), free_model(Model)).

%   A portfolio is here(Blob), or away(Ranks).

place(Launcher, Model, Wanted-Goal, Settings, Portfolio) :-
    (   Launcher \== none,
        start_solving(Launcher, Model, Goal, Wanted, Settings, Ranks)
    ->  Portfolio = away(Ranks)
    ;   new_portfolio(Model, Goal, Settings, Blob),
        Portfolio = here(Blob)
    ).

run(here(Blob), Work, Event) => run_portfolio(Blob, Work, Event).
run(away(Ranks), _, Event)   => ranks_event(Ranks, Event).

standing(here(Blob), Bound, Counts)  => portfolio_standing(Blob, Bound, Counts).
standing(away(Ranks), Bound, Counts) => ranks_standing(Ranks, Bound, Counts).

values(here(Blob), Operands, Values)  => portfolio_values(Blob, Operands, Values).
values(away(Ranks), Operands, Values) => ranks_values(Ranks, Operands, Values).

stop(here(Blob))  => free_portfolio(Blob).
stop(away(Ranks)) => stop_ranks(Ranks).

solutions(Portfolio, Wanted-Goal, Extent, Account, Values) :-
    arg(1, Goal, Objective),
    repeat,
    next_event(Portfolio, Account, Event, Bound, Work),
    (   Extent == whole,
        Objective =.. [_, v(_)],
        Event \== finished
    ->  nb_set_dict(bound, Account, Bound)
    ;   true
    ),
    (   Event == improved
    ->  values(Portfolio, Wanted, Values),
        note_objective(Portfolio, Objective, Account),
        add_count(Account, work-Work),
        report(Account)
    ;   Event == suspended
    ->  charge_work(Account, Work),
        fail
    ;   !,
        add_count(Account, work-Work),
        end_with(Event, Account),
        fail
    ).

next_event(Portfolio, Account, Event, Bound, Work) :-
    account{work: Spent, work_limit: Limit} :< Account,
    stint(Stint),
    ( Limit == none -> Allowed = Stint ; Allowed is max(0, min(Stint, Limit - Spent)) ),
    standing(Portfolio, _, Before),
    run(Portfolio, Allowed, Event),
    standing(Portfolio, Bound, After),
    count_growth(Before, After, [work-Work|Counts]),
    maplist(add_count(Account), Counts).

count_growth(Before, After, Pairs) :-
    findall(Key-Growth,
            ( arg(Place, keys(work, propagations, nodes, failures, restarts, peak_depth, clauses),
                  Key),
              arg(Place, Before, Earlier),
              arg(Place, After, Later),
              ( Key == peak_depth -> Growth = Later ; Growth is Later - Earlier )
            ),
            Pairs).

note_objective(_, satisfy, _) =>
    true.
note_objective(Portfolio, Objective, Account) =>
    arg(1, Objective, Z),
    values(Portfolio, [Z], [Value]),
    nb_set_dict(best, Account, Value).

end_with(finished, Account) => nb_set_dict(verdict, Account, finished).
end_with(unsuited, _)       => true.
end_with(expired, _)        => throw(propdsl_limit_reached).
end_with(out_of_memory, _)  => resource_error(memory).
end_with(check_failed, _)   => throw(error(propdsl(check_failed), _)).

:- multifile prolog:error_message//1.

prolog:error_message(propdsl(check_failed)) -->
    [ 'propdsl has found a wrong reason or clause of its own: please report this' ].
