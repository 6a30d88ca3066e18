:- module(propdsl_mixing,
          [ warn_if_clpfd_has/1         % @Var
          ]).
:- use_module(recognition, [is_clpfd/1, real_clpfd_file/1]).
:- autoload(library(prolog_wrap), [wrap_predicate/4]).

/** <module> Warning when a variable gets constraints of both propdsl and library(clpfd)

Each solver then keeps a domain of its own, and a goal can succeed that has no solution.
The warning comes once in a process.
*/

:- create_prolog_flag(propdsl_warn_mixing, true, [type(boolean), keep(true)]).

%!  warn_if_clpfd_has(@Var) is det.
%
%   Var is about to get our attribute.

warn_if_clpfd_has(X) :-
    (   get_attr(X, clpfd, _)
    ->  warn
    ;   true
    ).

:- public warn/0.

warn :-
    (   current_prolog_flag(propdsl_warn_mixing, true),
        flag(propdsl_mixing_warned, 0, 1)
    ->  print_message(warning, propdsl(mixed_solvers))
    ;   true
    ).

%   When clpfd comes second to a variable, no code of ours runs. All its domains pass fd_put/3.

watch_clpfd :-
    (   real_clpfd_file(_),
        current_prolog_flag(propdsl_warn_mixing, true)
    ->  wrap_predicate(clpfd:fd_put(X, _, _), propdsl_mixing, Put,
                       ( ( get_attr(X, propdsl, _) -> propdsl_mixing:warn ; true ), Put ))
    ;   true
    ).

:- initialization(watch_clpfd).

:- multifile user:prolog_load_file/2.

user:prolog_load_file(Module:Spec, Options) :-
    is_clpfd(Spec),
    \+ ( current_module(clpfd), module_property(clpfd, file(_)) ),
    \+ memberchk(propdsl_watching(true), Options),
    load_files(Module:Spec, [propdsl_watching(true)|Options]),
    watch_clpfd.

:- multifile prolog:message//1.

prolog:message(propdsl(mixed_solvers)) -->
    [ 'A variable has constraints of both library(clpfd) and library(propdsl).', nl,
      'Each solver keeps its own domain, so a goal can succeed that has no solution.', nl,
      'To use one solver, load library(propdsl/as_clpfd) before anything that loads clpfd.', nl,
      'To silence this, set the flag propdsl_warn_mixing to false.'
    ].
