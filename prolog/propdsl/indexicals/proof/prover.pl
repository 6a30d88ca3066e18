:- module(propdsl_idx_prover,
          [ prove_for_all_lengths/3,    % +Solver, +Property, +Subject
            prove_reason/3,             % +Solver, +Params, +Explanation
            prove_up_to/5               % +Solver, +Property, +Subject, +Longest, -Outcome
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2, same_length/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../analysis/budget', [within_inferences/2]).
:- use_module(encoding, [acceptance/3, length_term/2, parameter_term/4, satisfaction/3]).
:- use_module(logic, [tidy/2]).
:- use_module(intervals, [elements_set/2]).
:- use_module(lemmas, [first_order/3]).
:- use_module(obligation, [wrong_reason/2]).
:- use_module(products, [linearised/3]).
:- use_module(z3, [z3_check/5]).

/** <module> Proving that a propagator and its checker agree on assignments

Property is singleton_correct (the checker implies the propagator) or
singleton_complete (the converse). Subject is subject(Params, Instrs, Checker), with
guarded Instrs: the proof is about the code that runs.
*/

%!  prove_for_all_lengths(+Solver, +Property, +Subject) is semidet.

prove_for_all_lengths(Solver, Property, Subject) :-
    violations(Property, Subject, sup, Cases),
    forall(member(Case, Cases), is_impossible(Solver, assertions(Case))).

%!  prove_reason(+Solver, +Params:list, +Explanation) is semidet.
%
%   The reason of the sharp Explanation implies its pruning, for arrays of all lengths.

prove_reason(Solver, Params, Explanation) :-
    wrong_reason(Explanation, Bool),
    within_inferences(20_000_000, satisfaction(Bool, sup, Wrong)),
    foldl(length_bounds(sup), Params, Wrong, Formula),
    forall(case(Formula, Case), is_impossible(Solver, linear_assertions(Case))).

:- meta_predicate is_impossible(+, 2).

is_impossible(Solver, Assertions) :-
    call(Assertions, low, Low),
    (   z3_check(Solver, Low, 300_000, [], unsat)
    ->  true
    ;   call(Assertions, high, High),
        \+ same_length(Low, High),
        z3_check(Solver, High, 1_500_000, [], unsat)
    ).

assertions(Case, Effort, Assertions) :-
    within_inferences(20_000_000, first_order(Effort, Case, Assertions)).

linear_assertions(Case, Effort, Assertions) :-
    assertions(Case, Effort, Exact),
    linearised(Effort, Exact, Assertions).

%!  prove_up_to(+Solver, +Property, +Subject, +Longest:integer, -Outcome) is det.
%
%   Outcome is `proved` for arrays of at most Longest elements, `unknown`, or
%   suspect(Store) with an assignment that the interpreter has yet to confirm.

prove_up_to(Solver, Property, Subject, Longest, Outcome) :-
    (   violations(Property, Subject, Longest, Cases)
    ->  Subject = subject(Params, _, _),
        probes(Params, Longest, Probes),
        foldl(bounded_case(Solver, Params, Probes), Cases, proved, Outcome)
    ;   Outcome = unknown
    ).

bounded_case(_, _, _, _, suspect(Store), suspect(Store)) :-
    !.
bounded_case(Solver, Params, Probes, Case, Outcome0, Outcome) :-
    (   assertions(Case, low, Assertions)
    ->  z3_check(Solver, Assertions, 1_500_000, Probes, Answer)
    ;   Answer = unknown
    ),
    (   Answer == unsat
    ->  Outcome = Outcome0
    ;   Answer = sat(Values),
        pairs_keys_values(Model, Probes, Values),
        maplist(model_value(Model), Params, Store)
    ->  Outcome = suspect(Store)
    ;   Outcome = unknown
    ).

%   violations(...) gives a formula for each way in which Property may fail to hold.

violations(Property, subject(Params, Instrs, Checker), Longest, Cases) :-
    within_inferences(20_000_000,
                      ( acceptance(Instrs, Longest, Accepted),
                        satisfaction(Checker, Longest, Satisfied)
                      )),
    memberchk(Property-Given-Claim, [ singleton_correct-Satisfied-Accepted,
                                      singleton_complete-Accepted-Satisfied
                                    ]),
    foldl(length_bounds(Longest), Params, Given, Premise),
    tidy(not(Claim), Denial),
    findall(and(Premise, Case), case(Denial, Case), Cases).

length_bounds(Longest, param(Name, Type), Formula0, Formula) :-
    length_term(Name, Length),
    (   Type \= array(_)
    ->  Formula = Formula0
    ;   Longest == sup
    ->  Formula = and(0 =< Length, Formula0)
    ;   Formula = and(and(0 =< Length, Length =< Longest), Formula0)
    ).

case(false, _) :-
    !,
    fail.
case(or(A, B), Case) :-
    !,
    ( case(A, Case) ; case(B, Case) ).
case(and(A, B), and(A, Case)) :-
    !,
    case(B, Case).
case(bind(exists, V, Body), bind(exists, V, Case)) :-
    !,
    case(Body, Case).
case(Formula, Formula).

                 /*******************************
                 *            MODELS            *
                 *******************************/

%   Probes are the terms whose values give an assignment. A set is asked about the
%   small integers and the values of the other parameters.

probes(Params, Longest, Probes) :-
    findall(Term, scalar_probe(Params, Longest, _, Term), Scalars),
    findall(Term, set_probe(Params, Longest, Term), Members),
    append(Scalars, Members, Probes).

scalar_probe(Params, _, int, Term) :-
    member(param(Name, array(_)), Params),
    length_term(Name, Term).
scalar_probe(Params, Longest, Type, Term) :-
    place(Params, Longest, Type, Name, Index),
    memberchk(Type, [int, vint, bool]),
    parameter_term(Type, Name, Index, Term).

set_probe(Params, Longest, Term) :-
    place(Params, Longest, set, Name, Index),
    (   between(-4, 8, Member)
    ;   scalar_probe(Params, Longest, Type, Member),
        Type \== bool
    ),
    append(Index, [Member], Indices),
    parameter_term(set, Name, Indices, Term).

place(Params, Longest, Type, Name, Index) :-
    member(param(Name, Declared), Params),
    (   Declared = array(Base)
    ->  Type = Base,
        between(1, Longest, Position),
        Index = [Position]
    ;   Type = Declared,
        Index = []
    ).

model_value(Model, param(Name, array(Type)), Values) :-
    !,
    length_term(Name, Term),
    memberchk(Term-Length, Model),
    findall([Position], between(1, Length, Position), Indices),
    maplist(element_value(Model, Type, Name), Indices, Values).
model_value(Model, param(Name, Type), Value) :-
    element_value(Model, Type, Name, [], Value).

element_value(Model, set, Name, Index, Set) :-
    !,
    append(Index, [Member], Indices),
    parameter_term(set, Name, Indices, Term),
    findall(Integer,
            ( member(Term-true, Model),
              ( memberchk(Member-Integer, Model) -> true ; Integer = Member )
            ),
            Integers),
    elements_set(Integers, Set).
element_value(Model, Type, Name, Index, Value) :-
    parameter_term(Type, Name, Index, Term),
    memberchk(Term-Found, Model),
    (   Type == vint
    ->  Value = [Found-Found]
    ;   Value = Found
    ).
