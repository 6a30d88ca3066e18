:- module(propdsl_entailed,
          [ is_entailed/1               % +Goals
          ]).
:- use_module('../support/foreign', [post_entailed/3]).
:- use_module(protocol, [call_store/2]).

/** <module> Whether primitives already follow from the store
*/

%!  is_entailed(+Goals) is semidet.
%
%   Posting Goals would narrow no domain and leave no propagator. Adopt their variables first, or
%   that is undone with the trial.

is_entailed(Goals) :-
    \+ \+ call_store(try(Goals), Goals).

try(Goals, Handle, Result) :-
    post_entailed(Handle, Goals, Result).
