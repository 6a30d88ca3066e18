:- module(propdsl_wakeup, []).
:- use_module(protocol, [act_on/1]).
:- use_module(unify, [tell_store/2]).
:- set_prolog_flag(optimise, true).

/** <module> Telling the store of a unification before any goal wakes

SWI-Prolog finishes a unification, and then runs the hooks of all attributed variables that it has
bound, one after another. A goal that an earlier hook wakes may label or ask, and the store would
not know yet of the bindings that later hooks bring. It cannot find them out, short of looking at
all its variables in each call. So the system's loop over the hooks is wrapped.

The store hears of all bindings first, and propagates once. What that fixes is bound at once too.
All goals then wake in the order that they would have had: those of the variables that propagation
has fixed take the place of our first hook.
*/

:- public wake/1.

wrap_wakeup :-
    '$wrap_predicate'('$attvar':'$wakeup'(Wakeups), propdsl, _, _, propdsl_wakeup:wake(Wakeups)).

:- initialization(wrap_wakeup, now).

%   wake(+Wakeups): Wakeups is [] or wakeup(Attributes, Value, Wakeups).

wake([]).
wake(wakeup(Attributes, Value, Later)) :-
    (   Later == [],
        Attributes = att(Module, Attribute, [])
    ->  (   Module == propdsl,
            integer(Value)              % an error is named by the frame of the system's loop
        ->  propdsl:attr_unify_hook(Attribute, Value)
        ;   '$attvar':uhook(Module, Attribute, Value)
        )
    ;   has_ours(Attributes, Later)
    ->  wake_several(wakeup(Attributes, Value, Later))
    ;   run_hooks(Attributes, Value, Later)
    ).

has_ours([], wakeup(Attributes, _, Later)) :-
    has_ours(Attributes, Later).
has_ours(att(Module, _, Others), Later) :-
    (   Module == propdsl
    ->  true
    ;   Others == []
    ->  Later = wakeup(Attributes, _, Rest),
        has_ours(Attributes, Rest)
    ;   has_ours(Others, Later)
    ).

wake_several(Wakeups) :-
    (   our_attributes(Wakeups, Ours)
    ->  tell_store(Ours, Changes),
        bind_fixed(Changes, Consequences),
        run_other_hooks(Wakeups, Consequences)
    ;   run_hooks(Wakeups)
    ).

%   Fails if one of ours is bound to no integer. Its hook will raise the error in its turn.

our_attributes([], []).
our_attributes(wakeup(Attributes, Value, Later), Ours) :-
    (   our_attribute(Attributes, Attribute)
    ->  ( var(Value) -> true ; integer(Value) ),
        Ours = [Attribute|Rest]
    ;   Ours = Rest
    ),
    our_attributes(Later, Rest).

our_attribute(att(Module, Value, Others), Attribute) :-
    ( Module == propdsl -> Attribute = Value ; our_attribute(Others, Attribute) ).

%   bind_fixed(?Changes, -Consequences) binds as apply_changes/1 does, but wakes nothing yet.

bind_fixed(Changes, Consequences) :-
    (   var(Changes)
    ->  Consequences = none
    ;   Changes = changes(Vars, Values, Notes),
        bind_each(Vars, Values, Wakeups),
        Consequences = pending(Wakeups, Notes)
    ).

bind_each([], [], []).
bind_each([X|Xs], [Value|Values], Wakeups) :-
    del_attr(X, propdsl),
    (   get_attrs(X, Others)
    ->  del_attrs(X),
        Wakeups = wakeup(Others, Value, Later)
    ;   Wakeups = Later
    ),
    X = Value,
    bind_each(Xs, Values, Later).

run_hooks([]).
run_hooks(wakeup(Attributes, Value, Later)) :-
    run_hooks(Attributes, Value, Later).

run_hooks([], _, Later) :-
    run_hooks(Later).
run_hooks(att(Module, Attribute, Others), Value, Later) :-
    '$attvar':uhook(Module, Attribute, Value),
    (   Others \== []
    ->  run_hooks(Others, Value, Later)
    ;   Later = wakeup(Attributes, Next, Rest)
    ->  run_hooks(Attributes, Next, Rest)
    ;   true
    ).

run_other_hooks([], _).
run_other_hooks(wakeup(Attributes, Value, Later), Consequences) :-
    run_other_hooks(Attributes, Value, Consequences, Left),
    run_other_hooks(Later, Left).

run_other_hooks([], _, Consequences, Consequences).
run_other_hooks(att(Module, Attribute, Others), Value, Consequences, Left) :-
    (   Module == propdsl
    ->  follow(Consequences),
        run_other_hooks(Others, Value, none, Left)
    ;   '$attvar':uhook(Module, Attribute, Value),
        run_other_hooks(Others, Value, Consequences, Left)
    ).

follow(none).
follow(pending(Wakeups, Notes)) :-
    run_hooks(Wakeups),
    act_on(Notes).
