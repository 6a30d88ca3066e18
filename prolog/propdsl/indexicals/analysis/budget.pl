:- module(propdsl_idx_budget,
          [ within_inferences/2         % +Limit, :Goal
          ]).

/** <module> Bounded effort

Counting inferences and not seconds gives the same result on every machine.
*/

:- meta_predicate within_inferences(+, 0).

%!  within_inferences(+Limit:positive_integer, :Goal) is semidet.
%
%   As once(Goal), but fails if Goal takes more than Limit inferences.

within_inferences(Limit, Goal) :-
    call_with_inference_limit(Goal, Limit, Result),
    !,
    Result \== inference_limit_exceeded.
