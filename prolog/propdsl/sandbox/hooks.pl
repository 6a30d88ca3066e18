:- module(propdsl_sandbox_hooks,
          [ must_be_allowed/2           % +Kind, :List
          ]).
:- use_module('../support/interface', [is_own_module/1]).
:- autoload(policy, [check_now/2, goal_calls/3, load_trusted/1]).

/** <module> Where library(sandbox) meets the libraries

This is all that a program without a sandbox loads. The decisions are in policy.pl.
*/

:- meta_predicate must_be_allowed(+, :).

:- create_prolog_flag(propdsl_sandboxed, false, [type(boolean), keep(true)]).

%!  must_be_allowed(+Kind:oneof([option,engine,item]), :List) is det.
%
%   In a sandboxed thread, checks what library(sandbox) could not see before the program ran.
%
%   @error permission_error(call, sandboxed, Culprit)

must_be_allowed(Kind, List) :-
    (   current_prolog_flag(propdsl_sandboxed, true)
    ->  check_now(Kind, List)
    ;   true
    ).

:- multifile
    sandbox:safe_meta/3,
    sandbox:safe_prolog_flag/2,
    user:prolog_load_file/2.

sandbox:safe_meta(Module:Goal, Context, Called) :-
    is_own_module(Module),
    goal_calls(Module:Goal, Context, Called).

sandbox:safe_prolog_flag(clpfd_monotonic, _).
sandbox:safe_prolog_flag(clpfd_goal_expansion, _).
sandbox:safe_prolog_flag(optimise_clpfd, _).

user:prolog_load_file(_:Spec, _) :-
    current_prolog_flag(sandboxed_load, true),
    subsumes_term(library(propdsl/_), Spec),
    load_trusted(Spec),
    fail.
