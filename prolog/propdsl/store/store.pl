:- module(propdsl_store,
          [ post/1,                     % +Goals
            restrict/2,                 % ?X, +Ranges
            post_deferred/1,            % :Goal
            recording_all/1,            % :Goal
            is_primitive/1,             % +Name/Arity
            constrain_to_integer/1      % ?X
          ]).
:- use_module(attribute, [attach/1, attach_interval/2]).
:- use_module('../support/foreign', [is_primitive/2, post_goals/3, set_mode/4]).
:- use_module(protocol, [apply_changes/1, call_store/2, serve_request/2]).
:- autoload(library(error), [type_error/2]).

/** <module> Posting primitives to the store
*/

:- meta_predicate post_deferred(0), recording_all(0), in_mode(+, 0).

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
    ->  apply_changes(Result)
    ;   serve_request(Result, Goals),
        post(Goals)
    ).

%!  restrict(?X, +Ranges:list(pair)) is semidet.
%
%   X is in one of the rising Ranges.
%
%   @error type_error(integer, X) if X is bound to anything else.

restrict(X, Ranges) :-
    (   attach_interval(X, Ranges)
    ->  true
    ;   constrain_to_integer(X),
        post(domain(X, Ranges))
    ).

%!  post_deferred(:Goal) is semidet.
%
%   Calls once(Goal), and propagates what it posted only then. Goal must not label, and is slow if
%   it backtracks over a post.

post_deferred(Goal) :-
    in_mode(deferring, once(Goal)).

%!  recording_all(:Goal) is nondet.
%
%   Calls Goal. What it posts is recorded in the attributes also if it only narrows domains.

recording_all(Goal) :-
    in_mode(recording, Goal).

in_mode(Mode, Goal) :-
    call_store(set_mode(Mode, true), []),
    call(Goal),
    call_store(set_mode(Mode, false), []).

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
