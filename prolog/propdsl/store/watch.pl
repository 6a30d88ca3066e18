:- module(propdsl_watch,
          [ watch/2,                    % ?X, :Goal
            make_propagator/2,          % +Constraint, -Propagator
            make_propagator/3,          % +Module, +Constraint, -Propagator
            init_propagator/2,          % ?X, +Propagator
            trigger_once/1,             % +Propagator
            kill/1                      % +State
          ]).
:- use_module(attribute, [has_domain/1]).
:- use_module(query, [var_size/2]).
:- use_module(store, [post/1]).
:- use_module(library(lists), [append/3, member/2]).

/** <module> Propagators written in Prolog

A watched variable has a second attribute, with the goals to call. Search returns to Prolog each
time that it changes such a variable.
*/

:- meta_predicate watch(?, 0).

:- multifile
    propdsl:run_propagator/2,
    propdsl_protocol:domain_changed/1.

%!  watch(?X, :Goal) is det.
%
%   Calls Goal after each change to the domain of X, and when X is bound or aliased.

watch(X, Goal) :-
    add_goals(X, [Goal]).

add_goals(X, Goals) :-
    (   nonvar(X)
    ->  true
    ;   get_attr(X, propdsl_watch, Earlier)
    ->  append(Goals, Earlier, All),
        put_attr(X, propdsl_watch, All)
    ;   post(watch(X)),
        put_attr(X, propdsl_watch, Goals)
    ).

propdsl_protocol:domain_changed(X) :-
    (   get_attr(X, propdsl_watch, Goals)
    ->  call_oldest_first(Goals)
    ;   true
    ).

attr_unify_hook(Goals, Other) :-
    add_goals(Other, Goals),
    call_oldest_first(Goals).

call_oldest_first([]).
call_oldest_first([Goal|Goals]) :-
    call_oldest_first(Goals),
    call(Goal).

%!  make_propagator(+Constraint, -Propagator) is det.
%
%   Propagator will call propdsl:run_propagator(Constraint, State), a multifile predicate.
%
%   ```prolog
%   :- multifile propdsl:run_propagator/2.
%
%   propdsl:run_propagator(even(X), _) :-
%       ( integer(X) -> X mod 2 =:= 0 ; true ).
%
%   ?- propdsl:make_propagator(even(3), _P), propdsl:trigger_once(_P).
%   false.
%   ```

make_propagator(Constraint, Propagator) :-
    make_propagator(propdsl, Constraint, Propagator).

%!  make_propagator(+Module:atom, +Constraint, -Propagator) is det.
%
%   Propagator will call Module:run_propagator(Constraint, State).

make_propagator(Module, Constraint, propagator(Constraint, _State, run(idle, Module))).

%!  init_propagator(?X, +Propagator) is det.
%
%   Propagator runs whenever X changes.
%
%   ```prolog
%   ?- propdsl:make_propagator(even(X), _P), propdsl:init_propagator(X, _P),
%      X in 1..4, label([X]).
%   X = 2 ; X = 4.
%   ```

init_propagator(X, Propagator) :-
    watch(X, trigger_once(Propagator)).

%!  kill(+State) is det.
%
%   The propagator that was given State never runs again.
%
%   ```prolog
%   propdsl:run_propagator(positive(X), State) :-
%       propdsl:kill(State),
%       X #> 0.
%   ```

kill(dead).

%!  trigger_once(+Propagator) is nondet.
%
%   Runs Propagator now. If its own pruning wakes it, it runs again once it has returned.
%
%   ```prolog
%   ?- propdsl:make_propagator(positive(X), _P), propdsl:trigger_once(_P).
%   X in 1..sup.
%   ```

trigger_once(Propagator) :-
    Propagator = propagator(_, State, Run),
    (   nonvar(State)
    ->  true
    ;   arg(1, Run, idle)
    ->  run(Propagator, 1)
    ;   setarg(1, Run, woken)
    ).

run(Propagator, Round) :-
    Propagator = propagator(Constraint, State, Run),
    setarg(1, Run, running),
    arg(2, Run, Module),
    Module:run_propagator(Constraint, State),
    (   var(State),
        arg(1, Run, woken),
        \+ is_creeping(Round, Constraint)
    ->  Next is Round + 1,
        run(Propagator, Next)
    ;   setarg(1, Run, idle)
    ).

%   As in C, infinite domains that keep changing stop waking a propagator.

is_creeping(Round, Constraint) :-
    Round >= 16,
    term_variables(Constraint, Vars),
    member(X, Vars),
    has_domain(X),
    var_size(X, sup).

%   copy_term/3 undoes the binding that keeps a propagator from being shown twice.

attribute_goals(X) -->
    { get_attr(X, propdsl_watch, Goals) },
    live_constraints(Goals).

live_constraints([]) -->
    [].
live_constraints([Goal|Goals]) -->
    live_constraints(Goals),
    (   { Goal = propdsl_watch:trigger_once(propagator(Constraint, State, _)),
          var(State)
        }
    ->  { State = shown },
        [Constraint]
    ;   []
    ).
