:- module(test_indexical_cases,
          [ library_definitions/1,      % -Definitions
            sample_case/4,              % +Definition, +Landmarks, +Rounds, -Case
            store_domains/3,            % +Params, +Store, -Domains
            expected_fixpoint/2,        % +Case, -Fixpoint
            expected_outcome/2,         % +Case, -Outcome
            agrees/3                    % +Case, +Expected, +Outcome
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(random), [random_between/3]).
:- use_module(library(propdsl/indexicals/syntax/ast), [is_meta/1]).
:- use_module(library(propdsl/indexicals/compiler/transform), [at_level/3, reasoning_level/1]).
:- use_module(library(propdsl/indexicals/analysis/guards), [guard_instructions/2]).
:- use_module(library(propdsl/indexicals/proof/interpreter), [holds/3, propagate/4]).
:- use_module(library(propdsl/indexicals/proof/intervals), [set_size/2]).
:- use_module(library(propdsl/indexicals/syntax/reader), [library_files/1, read_indexicals/2]).
:- use_module(library(propdsl/indexicals/proof/stores),
              [assignment/3, sample_store/4, store_variables/3]).
:- use_module('../support/seeds', [seeded_round/2]).

/** <module> What a compiled propagator must do, on any back end

A case is case(Definition, Propagator, Level, Guarded, Store). Its outcome is
Fixpoint-Solutions: the domains after propagation, or `failed`, and the domains of
each solution. The interpreter gives the first, and the checker alone the second.
*/

%!  library_definitions(-Definitions:list) is det.
%
%   Definitions are those of the library that can be posted. The meta-constraints are
%   inlined in them.

:- table library_definitions/1.

library_definitions(Definitions) :-
    library_files(Files),
    maplist(read_indexicals, Files, ByFile),
    append(ByFile, All),
    exclude(is_meta, All, Definitions).

%!  sample_case(+Definition, +Landmarks:list(integer), +Rounds:positive_integer, -Case) is nondet.
%
%   Gives Rounds small stores for each propagator at each level that changes it.
%   Some of their values lie near Landmarks.

sample_case(Definition, Landmarks, Rounds, case(Definition, Id, Level, Guarded, Store)) :-
    Definition = def(_, Params, Propagators, _),
    member(propagator(Id, Written), Propagators),
    reasoning_level(Level),
    at_level(Level, Written, Instrs),
    once(( Level == domain ; Instrs \== Written )),
    guard_instructions(Instrs, Guarded),
    seeded_round(Rounds, _),
    once(( repeat,
           random_between(0, 1_000_000, Large),
           random_between(0, 5, Kind),
           ( Kind < 3 -> Round is Large mod 75 ; Round = Large ),
           sample_store(Params, Landmarks, Round, Store),
           is_small(Params, Store)
         )).

is_small(Params, Store) :-
    store_domains(Params, Store, Domains),
    foldl(times_size, Domains, 1, Assignments),
    Assignments =< 64.

times_size(Domain, Product0, Product) :-
    set_size(Domain, Size),
    Product is Product0 * Size.

%!  store_domains(+Params:list, +Store:list, -Domains:list) is det.

store_domains(Params, Store, Domains) :-
    store_variables(Params, Store, Variables),
    pairs_values(Variables, Domains).

%!  expected_fixpoint(+Case, -Fixpoint) is det.

expected_fixpoint(case(def(_, Params, _, _), _, _, Guarded, Store), Fixpoint) :-
    (   propagate(Params, Guarded, Store, Pruned)
    ->  store_domains(Params, Pruned, Fixpoint)
    ;   Fixpoint = failed
    ).

%!  expected_outcome(+Case, -Outcome) is det.

expected_outcome(Case, Fixpoint-Solutions) :-
    expected_fixpoint(Case, Fixpoint),
    Case = case(def(_, Params, _, checker(Bool)), _, _, _, Store),
    findall(Domains,
            ( assignment(Params, Store, Assignment),
              holds(Params, Bool, Assignment),
              store_domains(Params, Assignment, Domains)
            ),
            Solutions).

%!  agrees(+Case, +Expected, +Outcome) is semidet.
%
%   Prints the case if the outcomes differ.

agrees(case(def(Name, _, _, _), Id, Level, _, Store), Expected, Outcome) :-
    (   Expected == Outcome
    ->  true
    ;   format(user_error, '~w, propagator ~w, ~w reasoning, on ~q~n  expected ~q~n  got      ~q~n',
               [Name, Id, Level, Store, Expected, Outcome]),
        fail
    ).
