:- module(propdsl_count,
          [ fd_count/3                  % +Vars, :Options, -Count
          ]).
:- use_module(labeling, [labeling/2, must_be_finite_list/1]).
:- use_module(labeling_options, [labeling_strategy/2]).
:- use_module(model, [wakes_other_goals/2]).
:- use_module(progress, [progress_options/4]).
:- use_module(search, [search/2]).
:- use_module('../sandbox/hooks', [must_be_allowed/2]).
:- use_module('../toplevel/entry_points').
:- autoload('../engine', [with_engine/2]).
:- autoload(library(aggregate), [aggregate_all/3]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [member/2]).

/** <module> Counting solutions in C
*/

:- meta_predicate fd_count(+, :, -).

%!  fd_count(+Vars:list, :Options:list, -Count:nonneg) is det.
%
%   Count is the number of answers of label(Vars). Nothing is bound. Options are those of
%   labeling/2 without the objectives and `upto_in`, and change only how long it takes.
%
%   ```prolog
%   ?- length(_Xs, 40), _Xs ins 1..3, _Xs = [_A,_B|_], _A #< _B, fd_count(_Xs, [], Count).
%   Count = 4052555153018976267, ... .
%   ```
%
%   @error as for labeling/2, and domain_error(fd_count_option, Option) for those left out.

fd_count(Vars, _:Options, Count) :-
    must_be(list, Options),
    must_be_allowed(option, Options),
    must_be_finite_list(Vars),
    labeling_strategy(Options, Strategy),
    forall(( member(Option, Options), changes_the_answers(Option) ),
           domain_error(fd_count_option, Option)),
    term_attvars(Vars, Connected),
    (   wakes_other_goals(Connected, [])
    ->  aggregate_all(count, labeling(Options, Vars), Total)
    ;   findall(N, count_in_c(Strategy, Options, Vars, N), [Found])
    ->  Total = Found
    ;   Total = 0
    ),
    Count = Total.

changes_the_answers(min(_)).
changes_the_answers(max(_)).
changes_the_answers(upto_in).
changes_the_answers(upto_in(_)).

count_in_c(strategy(Variable, Branching, _, _, Reporting, ForSearch), Options, Vars, Count) :-
    progress_options(Reporting, best(none), [count(Count)|ForSearch], All),
    Search = propdsl_count:search([phase(Vars, Variable, Branching)], All),
    (   memberchk(engine(Engine), Options)
    ->  with_engine(Engine, Search)
    ;   call(Search)
    ).
