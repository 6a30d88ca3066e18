:- module(propdsl_count,
          [ fd_count/3                  % +Vars, :Options, -Count
          ]).
:- use_module(cluster, [count_on_ranks/5, counting_commission/5]).
:- use_module(labeling, [labeling/2, must_be_finite_list/1]).
:- use_module(labeling_options, [labeling_strategy/2]).
:- use_module(launcher, [must_be_launcher/1]).
:- use_module(model, [wakes_other_goals/2]).
:- use_module(progress, [effort_report/2, progress_options/4]).
:- use_module(search, [search/2]).
:- use_module('../sandbox/hooks', [must_be_allowed/2]).
:- use_module('../toplevel/entry_points').
:- autoload('../engine', [with_engine/2]).
:- autoload(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [partition/4]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2, option/3]).

/** <module> Counting solutions in C
*/

:- meta_predicate fd_count(+, :, -).

%!  fd_count(+Vars:list, :Options:list, -Count:nonneg) is det.
%
%   Count is the number of answers of label(Vars). Nothing is bound. Options are those of
%   labeling/2 without the objectives and `upto_in`, and launcher(Words) as for fd_solve/3. They
%   change only how long it takes.
%
%   ```prolog
%   ?- length(_Xs, 40), _Xs ins 1..3, _Xs = [_A,_B|_], _A #< _B, fd_count(_Xs, [], Count).
%   Count = 4052555153018976267, ... .
%   ```
%
%   @error as for labeling/2, and domain_error(fd_count_option, Option) for those left out.

fd_count(Vars, _:All, Count) :-
    must_be(list, All),
    must_be_allowed(option, All),
    must_be_finite_list(Vars),
    partition(subsumes_term(launcher(_)), All, Launchers, Options),
    must_be_one_launcher(Launchers, All),
    labeling_strategy(Options, Strategy),
    forall(( member(Option, Options), changes_the_answers(Option) ),
           domain_error(fd_count_option, Option)),
    term_attvars(Vars, Connected),
    (   wakes_other_goals(Connected, [])
    ->  aggregate_all(count, labeling(Options, Vars), Total)
    ;   Launchers = [launcher(Words)],
        findall(N, count_away(Strategy, Words, Vars, N), [Found])
    ->  Total = Found
    ;   findall(N, count_in_c(Strategy, Options, Vars, N), [Found])
    ->  Total = Found
    ;   Total = 0
    ),
    Count = Total.

must_be_one_launcher([], _)                => true.
must_be_one_launcher([launcher(Words)], _) => must_be_launcher(Words).
must_be_one_launcher([Same, Same], All)    => domain_error(nonrepeating_labeling_options, All).
must_be_one_launcher(_, All)               => domain_error(consistent_labeling_options, All).

changes_the_answers(min(_)).
changes_the_answers(max(_)).
changes_the_answers(upto_in).
changes_the_answers(upto_in(_)).

%   Fails if the model cannot be sent.

count_away(strategy(Variable, Branching, _, _, Reporting, ForSearch), Words, Vars, Count) :-
    option(learning(Learning), ForSearch),
    option(seed(Seed), ForSearch, 0),
    counting_commission(phase(Vars, Variable, Branching), Learning, Seed, Files, Bytes),
    effort_report(Reporting, OnEffort),
    count_on_ranks(Words, Files, Bytes, OnEffort, Count).

count_in_c(strategy(Variable, Branching, _, _, Reporting, ForSearch), Options, Vars, Count) :-
    progress_options(Reporting, best(none), [count(Count)|ForSearch], All),
    Search = propdsl_count:search([phase(Vars, Variable, Branching)], All),
    (   memberchk(engine(Engine), Options)
    ->  with_engine(Engine, Search)
    ;   call(Search)
    ).
