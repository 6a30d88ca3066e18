:- module(propdsl_store,
          [ post/1,                     % +Goals
            post_deferred/1,            % :Goal
            is_primitive/1,             % +Name/Arity
            is_entailed/1,              % +Goals
            constrain_to_integer/1,     % ?X
            discard/1,                  % ?X
            adopt/2,                    % +Term, +Goals
            call_store/2,               % :Call, +Goals
            meet/2,                     % +Request, +Goals
            settle/1                    % ?Changes
          ]).
:- use_module(attribute,
              [ attach/1, goal_variables/2, goals_in/3, is_auxiliary/1, live_goals/2,
                reattach/1, recorded_goals/2 ]).
:- use_module('../support/foreign',
              [ ask_owner/3, is_primitive/2, post_entailed/3, post_goals/3, replay_goals/4,
                retire_propagators/3, set_deferring/3 ]).
:- use_module(handle, [current_handle/1, renew_store/0, review_store/2]).
:- use_module(library(apply), [partition/4]).
:- autoload(library(error), [type_error/2]).
:- use_module(library(lists), [append/3]).

/** <module> Posting to the store, and acting on what it reports

The protocol with C is in c/swipl/bridge.h, and the reasons for it in docs/architecture.md.
*/

:- meta_predicate
    post_deferred(0),
    call_store(2, +).

%!  post(+Goals) is semidet.
%
%   Posts Goals and propagates. Goals is a primitive, shown(Goal, Goals) for primitives that
%   answers are to show as Goal, or a list of these.
%
%   @error type_error(integer, X) for an argument that is no integer or variable.

post(Goals) :-
    b_getval('$propdsl_store', Handle),
    post_goals(Handle, Goals, Result),
    (   var(Result)
    ->  true
    ;   Result = changes(_, _, _)
    ->  settle(Result)
    ;   meet(Result, Goals),
        post(Goals)
    ).

%!  call_store(:Call, +Goals) is semidet.
%
%   Calls call(Call, Handle, Result) until the store has no more requests, and settles the result.
%   Goals has the variables that Call will meet.

call_store(Call, Goals) :-
    current_handle(Handle),
    call(Call, Handle, Result),
    (   ( var(Result) ; Result = changes(_, _, _) )
    ->  settle(Result)
    ;   meet(Result, Goals),
        call_store(Call, Goals)
    ).

%!  meet(+Request, +Goals) is semidet.
%
%   Does what the store asked for before it can take a call about the variables of Goals.

meet(unattached, Goals) :-
    goal_variables(Goals, Vars),
    attach(Vars).
meet(stale, Goals) :-
    adopt(Goals, []).
meet(renew, _) :-
    renew_store.
meet(garbage, _) :-
    renew_store.
meet(crowded(OpenVars), Goals) :-
    review_store(OpenVars, Goals).

%!  settle(?Changes) is nondet.
%
%   Binds the variables that C has fixed, and acts on its notes. Only goals of other libraries that
%   wake can leave a choice point.

settle(Changes) :-
    (   var(Changes)
    ->  true
    ;   Changes = changes(Vars, Values, Notes),
        detach(Vars),
        Vars = Values,
        act_on(Notes)
    ).

detach([]).
detach([X|Xs]) :-
    del_attr(X, propdsl),
    detach(Xs).

act_on([]).
act_on([Note|Notes]) :-
    note(Note),
    act_on(Notes).

%!  domain_changed(+Var:var) is nondet.
%
%   Hook that is called for each change to a variable on which watch/1 was posted.

:- multifile domain_changed/1.

note(equal(X, Y)) :-
    (   ( X == discarded ; Y == discarded )
    ->  true
    ;   X = Y
    ).
note(unneeded(X)) :-
    discard(X).
note(changed(X)) :-
    domain_changed(X).

%!  discard(?X) is det.
%
%   If X is an auxiliary variable, cancels its goals and binds it to `discarded`. The same then
%   goes for the auxiliary variables of those goals.

discard(X) :-
    discard_all([X]).

discard_all([]).
discard_all([X|Xs]) :-
    (   is_auxiliary(X),
        get_attrs(X, att(_, Attribute, Others)),
        ( Others == [] ; Others = att(propdsl_watch, _, []) )
    ->  current_handle(Handle),
        retire_propagators(Handle, Attribute, _),
        recorded_goals([X], Goals),
        goal_variables(Goals, Neighbours),
        del_attrs(X),
        X = discarded,
        append(Neighbours, Xs, Rest)
    ;   Rest = Xs
    ),
    discard_all(Rest).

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

%!  post_deferred(:Goal) is semidet.
%
%   Calls once(Goal), and propagates what it posted only then. Goal must not label, and is slow if
%   it backtracks over a post.

post_deferred(Goal) :-
    call_store(defer(true), []),
    once(Goal),
    call_store(defer(false), []).

defer(Deferring, Handle, Result) :-
    set_deferring(Handle, Deferring, Result).

%!  is_entailed(+Goals) is semidet.
%
%   Posting Goals would narrow no domain and leave no propagator.

is_entailed(Goals) :-
    call_store(owns_first(Goals), Goals),
    \+ \+ call_store(try(Goals), Goals).

try(Goals, Handle, Result) :-
    post_entailed(Handle, Goals, Result).

%   Adoption comes first, so that it is not undone with the trial.

owns_first(Goals, Handle, Result) :-
    goal_variables(Goals, Vars),
    (   Vars = [X|_],
        get_attr(X, propdsl, Attribute)
    ->  ask_owner(Handle, Attribute, Result)
    ;   true
    ).

%!  is_primitive(+Indicator:compound) is semidet.

is_primitive(Name/Arity) :-
    is_primitive(Name, Arity).

%!  constrain_to_integer(?X) is det.
%
%   @error type_error(integer, X) if X is bound to anything else.

constrain_to_integer(X) :-
    (   var(X)
    ->  attach([X])
    ;   integer(X)
    ->  true
    ;   type_error(integer, X)
    ).
