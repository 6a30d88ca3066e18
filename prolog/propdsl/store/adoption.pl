:- module(propdsl_adoption,
          [ adopt/2                     % +Term, +Goals
          ]).
:- use_module(attribute, [attach/1, goal_variables/2, goals_in/3, live_goals/2, reattach/1]).
:- use_module('../support/foreign', [ask_owner/3, replay_goals/4]).
:- use_module(handle, [current_handle/1]).
:- use_module(protocol, [call_store/2]).
:- use_module(library(apply), [partition/4]).
:- use_module(library(lists), [append/3]).

/** <module> Taking over variables that the current store does not own
*/

%!  adopt(+Term, +Goals:list) is semidet.
%
%   Makes the current store own the variables of Term and all that they are connected to, by posting
%   their goals again. Goals, which were recorded on a variable that is now bound, are posted too.

adopt(Term, Extra) :-
    current_handle(Handle),
    term_variables(Term-Extra, Roots),
    release_connected(Roots, Handle, Stale, Recorded, Extra),
    live_goals(Recorded, Live),
    partition(is_domain, Live, Domains, Constraints),
    append(Domains, Constraints, Goals),
    goal_variables([vars(Stale)|Goals], Vars),
    attach(Vars),
    call_store(replay(Goals, Vars), vars(Vars)).

%   Domains go first, so that propagators start in the small lane.

is_domain(domain(_, _)).

%   Takes the goals off the stale variables, level by level. It stops at those that the store owns,
%   so a small copy joins a large problem at a small cost.

release_connected([], _, [], Tail, Tail).
release_connected([X|Xs], Handle, Stale, Goals, Tail) :-
    release([X|Xs], Handle, Stale, MoreStale, Level),
    term_variables(Level, Neighbours),
    append(Level, MoreGoals, Goals),
    release_connected(Neighbours, Handle, MoreStale, MoreGoals, Tail).

release([], _, Tail, Tail, []).
release([X|Xs], Handle, Stale, Tail, Goals) :-
    (   get_attr(X, propdsl, Attribute),
        arg(1, Attribute, Index),
        nonvar(Index),
        ask_owner(Handle, Attribute, Result),
        nonvar(Result)
    ->  Stale = [X|MoreStale],
        goals_in(Attribute, Goals, MoreGoals),
        reattach(X)
    ;   Stale = MoreStale,
        Goals = MoreGoals
    ),
    release(Xs, Handle, MoreStale, Tail, MoreGoals).

replay(Goals, Vars, Handle, Result) :-
    replay_goals(Handle, Goals, Vars, Result).
