:- module(propdsl_toplevel_hooks, []).
:- use_module(errors, [exception_hook/5]).
:- autoload(tracer, [is_inner_step/2]).

/** <module> Hooking errors.pl and tracer.pl into SWI-Prolog

Only the first clause of a hook that succeeds counts, so ours go ahead of those of the backtrace
library and of the graphical debugger.
*/

hook(Head, propdsl_errors:restate(Formal, Context, Frame, Rest, Restated)) :-
    exception_hook(Head, error(Formal, Context), Restated, Frame, Rest).
hook(user:prolog_trace_interception(Port, Frame, _, continue),
     propdsl_toplevel_hooks:hides(Port, Frame)).

:- public hides/2.

hides(Port, Frame) :-
    is_inner_step(Port, Frame).

install(Module:Head, Body) :-
    functor(Head, Name, Arity),
    multifile(Module:Name/Arity),
    dynamic(Module:Name/Arity),
    (   clause(Module:Head, Known),             % from a saved state
        strip_module(Known, Home, _),
        Body = Home:_
    ->  true
    ;   asserta(Module:( Head :- Body ))
    ).

:- initialization(forall(hook(Head, Body), install(Head, Body))).
