:- module(propdsl_clpfd_propagators,
          [ make_propagator/2,          % +Constraint, -Propagator
            propagator_init_trigger/1,  % +Constraint
            propagator_init_trigger/2,  % +Vars, +Constraint
            propagator_state/2,         % +Propagator, -State
            trigger_prop/1,             % +Propagator
            do_queue/0,
            disable_queue/0,
            enable_queue/0,
            fd_get/3,                   % ?X, -Domain, -Propagators
            fd_get/5,                   % ?X, -Domain, -Inf, -Sup, -Propagators
            fd_put/3,                   % ?X, +Domain, +Propagators
            update_bounds/7,            % ?X, +Domain, +Propagators, +Inf0, +Sup0, +Inf, +Sup
            neq_num/2                   % ?X, +Integer
          ]).
:- use_module('../../propdsl').
:- use_module(domain_trees,
              [domain_infimum/2, domain_remove/3, domain_supremum/2, domains_intersection/3]).
:- use_module('../store/watch', [init_propagator/2, make_propagator/3, trigger_once/1]).
:- use_module(library(apply), [maplist/2]).

/** <module> What propagators that were written for library(clpfd) call

clpfd queues what fd_put/3 wakes, and here it runs at once. So there is no queue to work off, and
fd_put/3 may fix a variable that its propagator has just found open. For the rest of that run,
fd_get/3 therefore takes integers too.
*/

:- public run_propagator/2.

make_propagator(Constraint, Propagator) :-
    make_propagator(propdsl_clpfd_propagators, Constraint, Propagator).

run_propagator(Constraint, State) :-
    phase(Outer),
    b_setval('$propdsl_clpfd_phase', reading),
    clpfd:run_propagator(Constraint, State),
    b_setval('$propdsl_clpfd_phase', Outer).

phase(Phase) :-
    (   nb_current('$propdsl_clpfd_phase', Current)
    ->  Phase = Current
    ;   Phase = outside
    ).

propagator_init_trigger(Constraint) :-
    term_variables(Constraint, Vars),
    propagator_init_trigger(Vars, Constraint).

propagator_init_trigger(Vars, Constraint) :-
    make_propagator(Constraint, Propagator),
    maplist(wakes(Propagator), Vars),
    trigger_once(Propagator).

wakes(Propagator, X) :-
    init_propagator(X, Propagator).

propagator_state(propagator(_, State, _), State).

trigger_prop(Propagator) :-
    trigger_once(Propagator).

do_queue.
disable_queue.
enable_queue.

%!  fd_get(?X, -Domain, -Propagators) is semidet.
%!  fd_get(?X, -Domain, -Inf, -Sup, -Propagators) is semidet.
%
%   Fails if X is bound. Propagators has clpfd's shape, and lists none.

fd_get(X, Domain, fd_props([], [], [])) :-
    (   var(X)
    ->  true
    ;   integer(X),
        phase(pruning)
    ),
    fd_set(X, Domain).

fd_get(X, Domain, Inf, Sup, Propagators) :-
    fd_get(X, Domain, Propagators),
    domain_infimum(Domain, Inf),
    domain_supremum(Domain, Sup).

%!  fd_put(?X, +Domain, +Propagators) is semidet.
%
%   X is in Domain. No value comes back that X has lost.

fd_put(X, Domain, _) :-
    (   phase(reading)
    ->  b_setval('$propdsl_clpfd_phase', pruning)
    ;   true
    ),
    X in_set Domain.

update_bounds(X, Domain0, Propagators, Inf0, Sup0, Inf, Sup) :-
    (   Inf-Sup == Inf0-Sup0
    ->  true
    ;   domains_intersection(Domain0, from_to(Inf, Sup), Domain),
        fd_put(X, Domain, Propagators)
    ).

neq_num(X, Integer) :-
    domain_remove(from_to(inf, sup), Integer, Others),
    fd_put(X, Others, _).
