:- module(propdsl_idx_verdicts,
          [ indexical_verdict/5,        % +File, ?Constraint, ?Propagator, ?Property, -Verdict
            check_indexicals/1,         % +File
            propagator_verdicts/4       % +Definition, +Propagator, +Properties, -Verdicts
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(counterexample, [confirm_counterexample/4, search_counterexample/3]).
:- use_module(guards, [guard_instructions/2]).
:- use_module(monotonic, [is_monotonic/1]).
:- use_module(prover, [prove_for_all_lengths/3, prove_up_to/5]).
:- use_module(reader, [read_indexicals/2]).
:- use_module(report, [print_verdicts/3]).
:- use_module(z3, [with_z3/2, z3_is_installed/0]).

/** <module> Verdicts on propagators

A proof is tried first, then a search of small stores, then Z3 on short arrays. A
propagator that is monotonic and singleton correct is correct.
*/

%!  indexical_verdict(+File, ?Constraint, ?Propagator, ?Property, -Verdict) is nondet.
%
%   Verdict says whether Propagator of Constraint in File has Property. Constraint is
%   the Name/Arity that Prolog knows it by, and Propagator is a name or, for an
%   unnamed one, its position from 1. Property is `monotonic`, `singleton_correct`,
%   `singleton_complete` or `correct`. Verdict is one of:
%
%     - proved
%       for arrays of every length.
%     - proved_up_to(Length)
%       for arrays of at most Length elements.
%     - refuted(loses(Store, Loss, Solution))
%       In Store the propagator removes Loss, which Solution needs.
%     - refuted(keeps(Assignment))
%       The propagator accepts Assignment, and the checker does not.
%     - refuted(not_monotonic(Store, Loss, Stronger))
%       The propagator removes Loss in Store, and not in Stronger.
%     - unknown
%
%   A store is a list of Name = Value, with domains and sets as in/2 takes them. Loss
%   is Variable = Integer, as in `'X[2]' = 5`, or `everything` if `fail` is reached.
%   Without the program `z3`, only `monotonic` can be proved, and a warning says so.
%
%   ```prolog
%   ?- indexical_verdict('dsl/indexicals/arithmetic.idx', sum/2, bounds, correct, Verdict).
%   Verdict = proved.
%   ```
%
%   @error syntax_error(indexical(Cause)) if File is not a valid description.

indexical_verdict(File, Constraint, Propagator, Property, Verdict) :-
    properties(All),
    (   var(Property)
    ->  Properties = All
    ;   must_be(oneof(All), Property),
        Properties = [Property]
    ),
    read_indexicals(File, Definitions),
    warn_without_z3(Properties),
    findall(Constraint-Propagator-Definition,
            has_propagator(Definitions, Constraint, Propagator, Definition),
            Matches),
    member(Constraint-Propagator-Definition, Matches),
    propagator_verdicts(Definition, Propagator, Properties, Verdicts),
    member(Property-Verdict, Verdicts).

%!  check_indexicals(+File) is det.
%
%   Prints every verdict on every propagator in File, with the counterexamples.
%
%   ```prolog
%   ?- check_indexicals('examples/indexicals/before.idx').
%   ```
%
%   @error syntax_error(indexical(Cause)) if File is not a valid description.

check_indexicals(File) :-
    read_indexicals(File, Definitions),
    properties(Properties),
    warn_without_z3(Properties),
    forall(has_propagator(Definitions, _, Propagator, Definition),
           ( propagator_verdicts(Definition, Propagator, Properties, Verdicts),
             print_verdicts(Definition, Propagator, Verdicts)
           )).

properties([monotonic, singleton_correct, singleton_complete, correct]).

has_propagator(Definitions, Name/Arity, Propagator, Definition) :-
    member(Definition, Definitions),
    Definition = def(Written, Params, Propagators, _),
    downcase_atom(Written, Name),
    length(Params, Arity),
    member(propagator(Propagator, _), Propagators).

warn_without_z3(Properties) :-
    (   ( Properties == [monotonic] ; z3_is_installed )
    ->  true
    ;   print_message(warning, propdsl(no_z3))
    ).

:- multifile prolog:message//1.

prolog:message(propdsl(no_z3)) -->
    [ 'Z3 is missing: there is no program `z3` on the PATH (Debian package z3).', nl,
      'Without it, propagators can be refuted, but only monotonicity can be proved.'
    ].

%!  propagator_verdicts(+Definition, +Propagator, +Properties:list, -Verdicts:list(pair)) is det.
%
%   Verdicts has a Property-Verdict for each of Properties.

propagator_verdicts(def(_, Params, Propagators, Check), Propagator, Properties, Verdicts) :-
    memberchk(propagator(Propagator, Written), Propagators),
    guard_instructions(Written, Instrs),
    (   Check = checker(Checker)
    ->  true
    ;   Checker = none
    ),
    foldl(verdict(subject(Params, Instrs, Checker)), Properties, Results, [], _),
    pairs_keys_values(Verdicts, Properties, Results).

%   verdict(+Subject, +Property, -Verdict, +Known0, -Known) finds each verdict once.

verdict(Subject, Property, Verdict, Known0, Known) :-
    (   memberchk(Property-Verdict, Known0)
    ->  Known = Known0
    ;   Property \== monotonic,
        Subject = subject(_, _, none)
    ->  Verdict = unknown,
        Known = Known0
    ;   Property == correct
    ->  verdict(Subject, singleton_correct, Singleton, Known0, Known),
        correctness(Subject, Singleton, Verdict)
    ;   judged(Property, Subject, Verdict),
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

judged(monotonic, Subject, Verdict) :-
    !,
    Subject = subject(_, Instrs, _),
    (   is_monotonic(Instrs)
    ->  Verdict = proved
    ;   searched(monotonic, Subject, Verdict)
    ).
judged(Property, Subject, Verdict) :-
    (   z3_is_installed
    ->  with_z3(Solver, judged_with(Solver, Property, Subject, Verdict))
    ;   searched(Property, Subject, Verdict)
    ).

searched(Property, Subject, Verdict) :-
    (   search_counterexample(Property, Subject, Counterexample)
    ->  Verdict = refuted(Counterexample)
    ;   Verdict = unknown
    ).

judged_with(Solver, Property, Subject, Verdict) :-
    (   prove_for_all_lengths(Solver, Property, Subject)
    ->  Verdict = proved
    ;   search_counterexample(Property, Subject, Counterexample)
    ->  Verdict = refuted(Counterexample)
    ;   bounded([1, 2, 3, 4, 6], Solver, Property, Subject, unknown, Verdict)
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
