:- module(propdsl_parallel_lists,
          [ must_be_parallel/1          % @Lists
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [domain_error/2]).
:- use_module('../domains/domain', [must_be_fd_list/1]).

/** <module> Arguments that have one element for each task or item
*/

%!  must_be_parallel(@Lists:list) is det.
%
%   Lists are lists of variables and integers, all as long as the first.
%
%   @error domain_error(list_of_length(N), List)

must_be_parallel([First|Others]) :-
    maplist(must_be_fd_list, [First|Others]),
    length(First, Length),
    maplist(must_have_length(Length), Others).

must_have_length(Length, List) :-
    (   length(List, Length)
    ->  true
    ;   domain_error(list_of_length(Length), List)
    ).
