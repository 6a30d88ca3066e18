:- module(propdsl_protocol,
          [ call_store/2,               % :Call, +Goals
            serve_request/2,            % +Request, +Goals
            apply_changes/1,            % ?Changes
            act_on/1                    % +Notes
          ]).
:- use_module(adoption, [adopt/1]).
:- use_module(attribute, [attach/1, goal_variables/2]).
:- use_module(discard, [discard/1]).
:- use_module('../support/foreign', [compact_trail/3, trim_history/3]).
:- use_module(handle, [current_handle/1, renew_store/0, review_store/3]).

/** <module> Calling the store, and acting on what it answers

The protocol is in c/swipl/bridge.h, and the reasons for it in docs/architecture.md.
*/

:- meta_predicate call_store(2, +).

%!  call_store(:Call, +Goals) is semidet.
%
%   Calls call(Call, Handle, Result) until the store has no more requests, and applies its changes.
%   Goals has the variables that Call will read.

call_store(Call, Goals) :-
    current_handle(Handle),
    call(Call, Handle, Result),
    (   ( var(Result) ; Result = changes(_, _, _) )
    ->  apply_changes(Result)
    ;   serve_request(Result, Goals),
        call_store(Call, Goals)
    ).

%!  serve_request(+Request, +Goals) is semidet.
%
%   Does what the store asked for before it can take a call about the variables of Goals.

serve_request(unattached, Goals) :-
    goal_variables(Goals, Vars),
    attach(Vars).
serve_request(stale, Goals) :-
    adopt(Goals).
serve_request(renew, _) :-
    renew_store.
serve_request(garbage, _) :-
    renew_store.
serve_request(grown(OpenVars, AllVars), Goals) :-
    review_store(OpenVars, AllVars, Goals).

%!  apply_changes(?Changes) is nondet.
%
%   Binds the variables that C has fixed, and acts on its notes. Only goals of other libraries that
%   wake can leave a choice point.

apply_changes(Changes) :-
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

%!  act_on(+Notes:list) is nondet.
%
%   Notes are as in c/swipl/report.h.

act_on([]).
act_on([Note|Notes]) :-
    note(Note),
    act_on(Notes).

%!  domain_changed(+Var:var) is nondet.
%
%   Hook that is called for each change to a variable on which watch/1 was posted.

:- multifile domain_changed/1.

note(equal(X, Y)) :-
    ( var(X), var(Y) -> X = Y ; true ).
note(fixed(X, X)).
note(unneeded(X)) :-
    discard(X).
note(changed(X)) :-
    domain_changed(X).
note(long_history(X)) :-
    ( get_attr(X, propdsl, Attribute) -> call_store(trim(Attribute), vars(X)) ; true ).
note(long_trail) :-
    prolog_current_choice(Choice),
    current_handle(Handle),
    compact_trail(Handle, Choice, _).

trim(Attribute, Handle, Result) :-
    trim_history(Handle, Attribute, Result).
