:- module(test_peer,
          [ same_as_clpfd/2,            % ?Template, +Goal
            answers/4                   % +Library, ?Template, +Goal, -Answers
          ]).
:- use_module(library(propdsl), []).
:- set_prolog_flag(propdsl_warn_mixing, false).    % Watching for it would slow the peer.
:- use_module(library(clpfd), []).

/** <module> Running one goal under both libraries
*/

%!  same_as_clpfd(?Template, +Goal) is semidet.
%
%   Goal has the same answers in the same order, or the same error, under library(propdsl) and
%   library(clpfd). Prints both outcomes if not.

same_as_clpfd(Template, Goal) :-
    answers(propdsl, Template, Goal, Ours),
    answers(clpfd, Template, Goal, Theirs),
    (   Ours =@= Theirs
    ->  true
    ;   format(user_error, "~N~p~ngives~n~p~nand in clpfd~n~p~n", [Goal, Ours, Theirs]),
        fail
    ).

%!  answers(+Library:atom, ?Template, +Goal, -Answers) is det.
%
%   Answers are the instances of Template without their constraints, or error(Formal).

answers(Library, Template, Goal, Answers) :-
    catch(findall(Template, Library:Goal, Found), error(Formal, _), Found = error(Formal)),
    copy_term_nat(Found, Answers).
