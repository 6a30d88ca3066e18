:- module(propdsl_entailed,
          [ is_entailed/1               % +Goals
          ]).
:- use_module(attribute, [goal_variables/2]).
:- use_module('../support/foreign', [ask_owner/3, post_entailed/3]).
:- use_module(protocol, [call_store/2]).

/** <module> Whether primitives already follow from the store
*/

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
