:- module(propdsl_discard,
          [ discard/1                   % ?X
          ]).
:- use_module(attribute, [goal_variables/2, is_auxiliary/1, recorded_goals/2]).
:- use_module('../support/foreign', [retire_propagators/3]).
:- use_module(handle, [current_handle/1]).
:- use_module(library(lists), [append/3]).

/** <module> Dropping the auxiliary variables that an entailed connective leaves behind
*/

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
