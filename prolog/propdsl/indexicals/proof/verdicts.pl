:- module(propdsl_idx_verdicts,
          [ file_verdict/5,             % +File, ?Constraint, ?Propagator, ?Property, -Verdict
            print_file_verdicts/1,      % +File
            propagator_verdicts/5       % +Solver, +Definition, +Propagator, +Properties, -Verdicts
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(counterexample, [confirm_counterexample/4, search_counterexample/3]).
:- use_module('../analysis/guards', [guard_instructions/2]).
:- use_module('../analysis/monotonicity', [is_monotonic/1]).
:- use_module(obstacles, [obstacle/4]).
:- use_module(prover, [prove_for_all_lengths/3, prove_up_to/5]).
:- use_module('../syntax/reader', [read_indexicals/2]).
:- use_module(report, [print_verdicts/4]).
:- use_module(z3, [with_z3/2]).

/** <module> Verdicts on propagators

A proof is tried first, then a search of small stores, then Z3 on short arrays. A
propagator that is monotonic and singleton correct is correct. Its reasons rest on the
same singleton correctness, so `explained` is never a better verdict than that.
*/

%!  file_verdict(+File, ?Constraint, ?Propagator, ?Property, -Verdict) is nondet.
%
%   As indexical_verdict/5.

file_verdict(File, Constraint, Propagator, Property, Verdict) :-
    properties(All),
    (   var(Property)
    ->  Properties = All
    ;   memberchk(Property, All)
    ->  Properties = [Property]
    ;   domain_error(oneof(All), Property)
    ),
    read_indexicals(File, Definitions),
    Search = findall(Constraint-Propagator-Property-Verdict,
                     ( has_propagator(Definitions, Constraint, Propagator, Definition),
                       propagator_verdicts(Solver, Definition, Propagator, Properties, Verdicts),
                       member(Property-Verdict, Verdicts)
                     ),
                     Answers),
    (   Property == monotonic
    ->  call(Search)
    ;   with_z3(Solver, Search)
    ),
    member(Constraint-Propagator-Property-Verdict, Answers).

%!  print_file_verdicts(+File) is det.
%
%   As check_indexicals/1.

print_file_verdicts(File) :-
    read_indexicals(File, Definitions),
    properties(Properties),
    with_z3(Solver,
            forall(has_propagator(Definitions, _, Propagator, Definition),
                   ( propagator_verdicts(Solver, Definition, Propagator, Properties, Verdicts),
                     subject(Definition, Propagator, Subject),
                     findall(Property-Obstacle,
                             ( member(Property-unknown, Verdicts),
                               obstacle(Property, Solver, Subject, Obstacle)
                             ),
                             Obstacles),
                     print_verdicts(Definition, Propagator, Verdicts, Obstacles)
                   ))).

properties([monotonic, singleton_correct, singleton_complete, correct, explained]).

has_propagator(Definitions, Name/Arity, Propagator, Definition) :-
    member(Definition, Definitions),
    Definition = def(Written, Params, Propagators, _),
    downcase_atom(Written, Name),
    length(Params, Arity),
    member(propagator(Propagator, _), Propagators).

%!  propagator_verdicts(+Solver, +Definition, +Propagator, +Properties, -Verdicts) is det.
%
%   Verdicts has a Property-Verdict for each of Properties. Solver is from with_z3/2.

propagator_verdicts(Solver, Definition, Propagator, Properties, Verdicts) :-
    subject(Definition, Propagator, Subject),
    foldl(verdict(Solver, Subject), Properties, Results, [], _),
    pairs_keys_values(Verdicts, Properties, Results).

subject(def(_, Params, Propagators, Check), Propagator, subject(Params, Instrs, Checker)) :-
    memberchk(propagator(Propagator, Written), Propagators),
    guard_instructions(Written, Instrs),
    (   Check = checker(Checker)
    ->  true
    ;   Checker = none
    ).

%   verdict(+Solver, +Subject, +Property, -Verdict, +Known0, -Known) finds each verdict once.

verdict(Solver, Subject, Property, Verdict, Known0, Known) :-
    (   memberchk(Property-Verdict, Known0)
    ->  Known = Known0
    ;   Property \== monotonic,
        Subject = subject(_, _, none)
    ->  Verdict = unknown,
        Known = Known0
    ;   Property == correct
    ->  verdict(Solver, Subject, singleton_correct, Singleton, Known0, Known),
        correctness(Subject, Singleton, Verdict)
    ;   Property == explained
    ->  verdict(Solver, Subject, singleton_correct, Singleton, Known0, Known),
        (   Singleton \= refuted(_),
            obstacle(explained, Solver, Subject, _)
        ->  Verdict = unknown
        ;   Verdict = Singleton
        )
    ;   judged(Property, Solver, Subject, Verdict),
        Known = [Property-Verdict|Known0]
    ).

correctness(Subject, Singleton, Verdict) :-
    Subject = subject(_, Instrs, _),
    (   is_monotonic(Instrs)
    ->  Verdict = Singleton
    ;   Singleton = refuted(_)
    ->  Verdict = Singleton
    ;   searched(correct, Subject, Verdict)
    ).

judged(monotonic, _, Subject, Verdict) :-
    !,
    Subject = subject(_, Instrs, _),
    (   is_monotonic(Instrs)
    ->  Verdict = proved
    ;   searched(monotonic, Subject, Verdict)
    ).
judged(Property, Solver, Subject, Verdict) :-
    (   Solver == none
    ->  searched(Property, Subject, Verdict)
    ;   prove_for_all_lengths(Solver, Property, Subject)
    ->  Verdict = proved
    ;   search_counterexample(Property, Subject, Counterexample)
    ->  Verdict = refuted(Counterexample)
    ;   bounded([1, 2, 3, 4, 6], Solver, Property, Subject, unknown, Verdict)
    ).

searched(Property, Subject, Verdict) :-
    (   search_counterexample(Property, Subject, Counterexample)
    ->  Verdict = refuted(Counterexample)
    ;   Verdict = unknown
    ).

bounded([], _, _, _, Verdict, Verdict).
bounded([Longest|Longer], Solver, Property, Subject, Verdict0, Verdict) :-
    Subject = subject(Params, _, _),
    prove_up_to(Solver, Property, Subject, Longest, Outcome),
    (   Outcome == proved
    ->  (   memberchk(param(_, array(_)), Params)
        ->  bounded(Longer, Solver, Property, Subject, proved_up_to(Longest), Verdict)
        ;   Verdict = proved
        )
    ;   Outcome = suspect(Store),
        confirm_counterexample(Property, Subject, Store, Counterexample)
    ->  Verdict = refuted(Counterexample)
    ;   Verdict = Verdict0
    ).
