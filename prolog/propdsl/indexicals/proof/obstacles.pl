:- module(propdsl_idx_obstacles,
          [ obstacle/4                  % +Property, +Solver, +Subject, -Obstacle
          ]).
:- use_module(library(solution_sequences), [distinct/2]).
:- use_module('../analysis/finiteness', [always_has_value/1]).
:- use_module('../analysis/monotonicity', [is_monotonic/1]).
:- use_module('../analysis/paths', [along_path/3, origin/2, pruning_path/3]).
:- use_module('../explanation/derivation', [derived_explanation/2]).
:- use_module(prover, [prove_for_all_lengths/3, prove_reason/3]).

/** <module> The instructions that stand in the way of a proof
*/

%!  obstacle(+Property, +Solver, +Subject, -Obstacle) is nondet.
%
%   Obstacle is at(Origin, Cause), for an instruction of Subject that is not proved to do
%   its part for Property. For `explained`, that part is a sharp reason that implies its
%   pruning. For `singleton_complete` only all instructions together can be at fault,
%   unless one has no value.

obstacle(Property, Solver, Subject, at(Origin, Cause)) :-
    distinct(Origin-Cause,
             ( cause(Property, Solver, Subject, Instr, Cause), origin(Instr, Origin) )).

cause(explained, Solver, subject(Params, Instrs, Checker), Instr, Cause) :-
    !,
    derived_explanation(Instrs, Explanation),
    Explanation = explanation(Instr, Answer),
    (   Answer = generic(_)
    ->  Cause = Answer
    ;   Solver \== none,
        Checker \== none,
        \+ prove_reason(Solver, Params, Explanation),
        Cause = unproved_reason
    ).
cause(Property, Solver, subject(Params, Instrs, Checker), Instr, Cause) :-
    ( Checker == none -> Property == monotonic ; true ),
    pruning_path(Instrs, Path, Instr),
    along_path(Path, [Instr], Alone),
    (   \+ always_has_value(Alone)
    ->  Cause = no_value
    ;   memberchk(Property, [monotonic, correct]),
        \+ is_monotonic(Alone)
    ->  Cause = not_monotonic
    ;   memberchk(Property, [singleton_correct, correct]),
        Solver \== none,
        \+ prove_for_all_lengths(Solver, singleton_correct, subject(Params, Alone, Checker)),
        Cause = unproved
    ).
