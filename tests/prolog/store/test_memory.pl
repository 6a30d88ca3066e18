:- module(test_memory, []).
:- use_module(library(plunit)).
:- use_module(loops).
:- use_module('../support/programs').

% Not under sanitizers: they hold freed memory back, and cannot run with capped memory.

/** <module> Memory stays flat, and running out of it is an error

Each test has a process of its own. With `tests/run --long` the loops have millions of rounds.
*/

% The shell runs Setup first.
succeeds_alone(Setup, File, Goal) :-
    project_path(File, Path),
    format(atom(Text), '~q', [Goal]),
    swipl_arguments(['-g', Text, '-t', halt, Path], Arguments),
    atom_concat(Setup, '; exec swipl "$@"', Script),
    program_output(path(sh), ['-c', Script, sh|Arguments], [], _).

:- begin_tests(memory).

test(stays_flat, [forall(loop(Kind))]) :-
    succeeds_alone(true, 'tests/prolog/store/loops.pl', stays_flat(Kind)).

test(under_a_cap) :-
    succeeds_alone('ulimit -v 500000', 'tests/prolog/store/exhaustion.pl', exhaust_memory).

:- end_tests(memory).
