:- module(propdsl_solve_options,
          [ must_be_solve_options/1     % +Options
          ]).
:- use_module(launcher, [must_be_launcher/1]).
:- use_module(library(apply), [maplist/2]).
:- autoload(library(error), [domain_error/2, instantiation_error/1, must_be/2]).
:- use_module(library(lists), [append/3, member/2]).

/** <module> Checking the options of fd_solve/3
*/

%!  must_be_solve_options(+Options:list) is det.
%
%   The errors are those of labeling/2. Objectives are checked as they are posted.

must_be_solve_options(Options) :-
    must_be(list, Options),
    maplist(must_be_option, Options),
    (   append(_, [Option|Later], Options),
        kind(Option, Kind),
        Kind \== objective,
        member(Other, Later),
        kind(Other, Kind)
    ->  (   Other == Option
        ->  domain_error(nonrepeating_fd_solve_options, Options)
        ;   domain_error(consistent_fd_solve_options, Options)
        )
    ;   true
    ).

kind(minimize(_), Kind) => Kind = objective.
kind(maximize(_), Kind) => Kind = objective.
kind(Option, Kind)      => functor(Option, Kind, _).

must_be_option(Option), var(Option) => instantiation_error(Option).
must_be_option(minimize(_))         => true.
must_be_option(maximize(_))         => true.
must_be_option(time_limit(Seconds)) => must_be(between(0.0, inf), Seconds).
must_be_option(work_limit(Count))   => must_be(nonneg, Count).
must_be_option(bound(_))            => true.
must_be_option(hint(Pairs))         => must_be(list, Pairs), maplist(must_be_hint, Pairs).
must_be_option(on_solution(Goal))   => strip_module(Goal, _, Plain), must_be(callable, Plain).
must_be_option(strategy(Name))      => must_be_strategy(Name).
must_be_option(seed(Seed))          => must_be(integer, Seed).
must_be_option(progress)            => true.
must_be_option(progress(Seconds))   => must_be(between(0.0, inf), Seconds).
must_be_option(threads(Count))      => must_be(between(1, 1024), Count).
must_be_option(launcher(Words))     => must_be_launcher(Words).
must_be_option(Option)              => domain_error(fd_solve_option, Option).

must_be_hint(Pair) :-
    must_be(pair, Pair),
    Pair = X-Value,
    ( var(X) -> true ; must_be(integer, X) ),
    must_be(integer, Value).

must_be_strategy(Name) :-
    must_be(atom, Name),
    (   memberchk(Name, [auto, learning, depth_first, neighbourhood, cores])
    ->  true
    ;   domain_error(fd_solve_strategy, Name)
    ).
