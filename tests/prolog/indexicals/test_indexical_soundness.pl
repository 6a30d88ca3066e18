% Not under sanitizers: it runs no C of ours.
:- module(test_indexical_soundness, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(assoc), [empty_assoc/1]).
:- use_module(library(lists), [append/2, append/3, member/2, nth1/3]).
:- use_module(library(random), [random_member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(library(propdsl/support/source_text), [read_source_text/2]).
:- use_module(library(propdsl/indexicals/syntax/ast), [mentions/2]).
:- use_module(library(propdsl/indexicals/analysis/definedness), [make_total/2]).
:- use_module(library(propdsl/indexicals/analysis/entailment), [approximation/3]).
:- use_module(library(propdsl/indexicals/analysis/finiteness), [always_has_value/1]).
:- use_module(library(propdsl/indexicals/analysis/guards), [guard_instructions/2]).
:- use_module(library(propdsl/indexicals/proof/interpreter), [holds/3, propagate/4]).
:- use_module(library(propdsl/indexicals/proof/intervals), [set_elements/2, set_operation/4]).
:- use_module(library(propdsl/indexicals/syntax/lexicon), [tokens/3]).
:- use_module(library(propdsl/indexicals/analysis/monotonicity), [is_monotonic/1]).
:- use_module(library(propdsl/indexicals/syntax/parser), [parse_definitions/2]).
:- use_module(library(propdsl/indexicals/proof/prover), [prove_for_all_lengths/3, prove_up_to/5]).
:- use_module(library(propdsl/indexicals/syntax/reader), [library_files/1, text_indexicals/3]).
:- use_module(library(propdsl/indexicals/proof/stores),
              [assignment/3, narrowed/4, store_variables/3]).
:- use_module(library(propdsl/indexicals/syntax/types), [typed_definition/3]).
:- use_module(library(propdsl/indexicals/proof/verdicts), [propagator_verdicts/5]).
:- use_module(library(propdsl/indexicals/proof/z3), [with_z3/2]).
:- use_module(random_indexicals,
              [random_parameters/1, random_phrase/3, random_store/3, text_definitions/2]).
:- use_module('../support/seeds', [for_each_seed/2, fuzz_rounds/2]).

/*  The analysis against enumeration. A round counts as telling when it puts a claim to
    the test, and each test asks for a share of such rounds.
*/

:- meta_predicate with_telling_share(+, +, 0), where_defined(0).

with_telling_share(Rounds, Share, Goal) :-
    flag(telling, _, 0),
    for_each_seed(Rounds, Goal),
    flag(telling, Telling, 0),
    fuzz_rounds(Rounds, Run),
    print_message(informational, format('~d of ~d rounds were telling', [Telling, Run])),
    Telling >= floor(Share * Run).

telling :-
    flag(telling, Count, Count + 1).

where_defined(Goal) :-
    catch(Goal, error(Error, Context), is_out_of_reach(Error, Context)).

is_out_of_reach(Error, Context) :-
    (   memberchk(Error, [evaluation_error(_), resource_error(_)])
    ->  true
    ;   throw(error(Error, Context))
    ).

definition_text(Body, Checker, Text) :-
    random_parameters(Parameters),
    format(atom(Text), 'def T(~w){ propagator{ ~w } checker{ ~w } }', [Parameters, Body, Checker]).

subject(Body, Checker, subject(Params, Instrs, Bool)) :-
    definition_text(Body, Checker, Text),
    text_definitions(Text, [def(_, Params, [propagator(_, Written)], checker(Bool))]),
    guard_instructions(Written, Instrs).

some_store(Params, Count, Width, Store) :-
    between(1, Count, _),
    random_store(Params, Width, Store).

                 /*******************************
                 *     WRONG BY ENUMERATION     *
                 *******************************/

is_wrong(monotonic, subject(Params, Instrs, _), Store) :-
    (   propagate(Params, Instrs, Store, Fixpoint)
    ->  Fixpoint \== Store
    ;   Fixpoint = failed
    ),
    narrowed(Params, without_one, Store, Stronger),
    propagate(Params, Instrs, Stronger, Kept),
    \+ is_within(Params, Kept, Fixpoint).
is_wrong(correct, subject(Params, Instrs, Checker), Store) :-
    (   propagate(Params, Instrs, Store, Fixpoint)
    ->  Fixpoint \== Store
    ;   Fixpoint = failed
    ),
    assignment(Params, Store, Solution),
    holds(Params, Checker, Solution),
    \+ is_within(Params, Solution, Fixpoint).
is_wrong(singleton_correct, Subject, Store) :-
    Subject = subject(Params, _, _),
    limit(4, assignment(Params, Store, Assignment)),
    is_wrong(correct, Subject, Assignment).
is_wrong(singleton_complete, subject(Params, Instrs, Checker), Store) :-
    limit(4, assignment(Params, Store, Assignment)),
    \+ holds(Params, Checker, Assignment),
    propagate(Params, Instrs, Assignment, _).

without_one(Domain0, Domain) :-
    set_elements(Domain0, Values),
    member(Value, Values),
    set_operation(minus, Domain0, [Value-Value], Domain),
    Domain \== [].

is_within(Params, Inner, Outer) :-
    Outer \== failed,
    maplist(store_variables(Params), [Inner, Outer], [InnerVariables, OuterVariables]),
    forall(member(Label-Domain, InnerVariables),
           ( memberchk(Label-Wider, OuterVariables),
             set_operation(minus, Domain, Wider, [])
           )).

                 /*******************************
                 *        RANDOM PROGRAMS       *
                 *******************************/

%   It also shows that the guards suffice: the interpreter raises an error otherwise.

proved_monotonic_is_monotonic :-
    random_phrase(instruction, 3, Body),
    subject(Body, true, Subject),
    Subject = subject(Params, Instrs, _),
    (   is_monotonic(Instrs)
    ->  telling,
        forall(some_store(Params, 6, 3, Store),
               where_defined(\+ is_wrong(monotonic, Subject, Store)))
    ;   forall(some_store(Params, 3, 2, Store),
               where_defined(ignore(propagate(Params, Instrs, Store, _))))
    ).

approximations_enclose_the_checker :-
    random_phrase(bool, 3, Text),
    subject('', Text, subject(Params, _, Checker)),
    approximation(entailed, Checker, Entailed),
    approximation(satisfiable, Checker, Satisfiable),
    forall(( some_store(Params, 3, 2, Store), limit(3, assignment(Params, Store, Assignment)) ),
           where_defined(encloses(Params, Entailed-Checker-Satisfiable, Store, Assignment))).

encloses(Params, Entailed-Checker-Satisfiable, Store, Assignment) :-
    (   holds(Params, Checker, Assignment)
    ->  holds(Params, Entailed, Assignment),
        holds(Params, Satisfiable, Assignment),
        holds(Params, Satisfiable, Store)
    ;   \+ holds(Params, Entailed, Assignment),
        \+ holds(Params, Satisfiable, Assignment),
        \+ holds(Params, Entailed, Store)
    ).

%   Against the tree as it is before inlining and simplifying, where that can run.

simplifying_keeps_the_meaning :-
    random_phrase(instruction, 3, Body),
    definition_text(Body, true, Text),
    (   plain_instructions(Text, Plain),
        \+ mentions(Plain, val(_))
    ->  telling,
        subject(Body, true, subject(Params, Instrs, _)),
        forall(some_store(Params, 4, 3, Store),
               where_defined(same_fixpoint(Params, Plain, Instrs, Store)))
    ;   true
    ).

plain_instructions(Text, Instrs) :-
    atom_codes(Text, Codes),
    tokens(text, Codes, Tokens),
    parse_definitions(Tokens, [Parsed]),
    empty_assoc(NoLibrary),
    catch(typed_definition(NoLibrary, Parsed, typed(_, _, [propagator(_, Typed)|_])),
          error(syntax_error(indexical(unknown_constraint(_))), _),
          fail),
    make_total(Typed, Instrs),
    always_has_value(Instrs).

same_fixpoint(Params, Plain, Instrs, Store) :-
    findall(Fixpoint, propagate(Params, Plain, Store, Fixpoint), Expected),
    findall(Fixpoint, propagate(Params, Instrs, Store, Fixpoint), Expected).

%   The checker allows one assignment, and the propagator is made to fail on it.

a_failing_assignment_is_never_proved(Solver) :-
    random_phrase(bool, 3, Test),
    subject('', Test, subject(Params, _, Bool)),
    random_store(Params, 1, Assignment),
    where_defined(( (   holds(Params, Bool, Assignment)
                    ->  Holding = Test
                    ;   atomic_list_concat(['not (', Test, ')'], Holding)
                    ),
                    refutable(Solver, Holding, Params, Assignment)
                  )).

refutable(Solver, Holding, Params, Assignment) :-
    maplist(pinned, Params, Assignment, Pins),
    atomic_list_concat(Pins, ' and ', Checker),
    atomic_list_concat(['once(', Holding, ') fail;'], Wrong),
    subject(Wrong, Checker, WrongSubject),
    (   is_wrong(correct, WrongSubject, Assignment)
    ->  telling,
        \+ prove_for_all_lengths(Solver, singleton_correct, WrongSubject),
        \+ prove_up_to(Solver, singleton_correct, WrongSubject, 3, proved)
    ;   true
    ).

pinned(param(Name, array(Type)), Values, Text) :-
    !,
    length(Values, Length),
    format(atom(Size), 'card(rng(~w)) = ~d', [Name, Length]),
    findall(Pin,
            ( nth1(Index, Values, Value),
              format(atom(Element), '~w[~d]', [Name, Index]),
              pinned(param(Element, Type), Value, Pin)
            ),
            Pins),
    atomic_list_concat([Size|Pins], ' and ', Text).
pinned(param(Name, vint), [Value-Value], Text) :-
    !,
    format(atom(Text), 'val(~w) = ~d', [Name, Value]).
pinned(param(Name, set), Set, Text) :-
    !,
    set_elements(Set, Values),
    atomic_list_concat(Values, ', ', Listed),
    format(atom(Text), '~w = {~w}', [Name, Listed]).
pinned(param(Name, _), Value, Text) :-
    format(atom(Text), '~w = ~w', [Name, Value]).

                 /*******************************
                 *           MUTATIONS          *
                 *******************************/

%   mutation(+Tokens, -Kind, -Offset, -Length, -Text) replaces Length characters.

mutation([keyword(Accessor)-At, '('-_|_], off_by_one, At, 0, Shift) :-
    memberchk(Accessor, [min, max, val, sum, card, b2i]),
    member(Shift, [`1 + `, `-1 + `]).
mutation([(<)-At|_], off_by_one, At, 1, `<=`).
mutation([(>=)-At|_], off_by_one, At, 2, `>`).
mutation([(<=)-At|_], off_by_one, At, 2, `<`).
mutation([(>)-At|_], off_by_one, At, 1, `>=`).
mutation([keyword(min)-At|_], min_for_max, At, 3, `max`).
mutation([keyword(max)-At|_], min_for_max, At, 3, `min`).
mutation([keyword(entailed)-At|_], min_for_max, At, 8, `satisfiable`).
mutation([keyword(satisfiable)-At|_], min_for_max, At, 11, `entailed`).
mutation([keyword(once)-_, '('-At|_], dropped_guard, At, 1, `(true or `).
mutation([(:)-At|_], dropped_guard, At, 1, `: true or `).

:- table library_file/4.

library_file(File, Codes, Definitions, Mutations) :-
    read_source_text(File, Codes),
    text_indexicals(File, Codes, Definitions),
    tokens(File, Codes, Tokens),
    findall(Kind-edit(Offset, Length, Text),
            ( append(_, Rest, Tokens),
              mutation(Rest, Kind, file(_, _, _, Offset), Length, Text)
            ),
            Mutations).

random_mutant(Definition, Propagator) :-
    library_files(Files),
    random_member(Kind, [off_by_one, min_for_max, dropped_guard]),
    findall(File-Edit,
            ( member(File, Files), library_file(File, _, _, Edits), member(Kind-Edit, Edits) ),
            Choices),
    random_member(File-edit(Offset, Length, Text), Choices),
    library_file(File, Codes0, Originals, _),
    maplist(length, [Before, Replaced], [Offset, Length]),
    once(append([Before, Replaced, After], Codes0)),
    append([Before, Text, After], Codes),
    catch(text_indexicals(File, Codes, Mutants), error(syntax_error(_), _), fail),
    nth1(Position, Mutants, Definition),
    nth1(Position, Originals, def(_, _, Unchanged, Check)),
    Definition = def(_, _, Propagators, NewCheck),
    member(Propagator, Propagators),
    \+ ( Check == NewCheck, memberchk(Propagator, Unchanged) ),
    !.

a_wrong_mutant_is_never_proved(Solver) :-
    (   random_mutant(Definition, propagator(Id, Written))
    ->  Definition = def(_, Params, _, checker(Checker)),
        guard_instructions(Written, Instrs),
        findall(Store, some_store(Params, 25, 2, Store), Stores),
        findall(Property,
                ( member(Property, [monotonic, singleton_correct, singleton_complete, correct]),
                  once(( member(Store, Stores),
                         is_wrong(Property, subject(Params, Instrs, Checker), Store)
                       ))
                ),
                Broken),
        ( Broken == [] -> true ; telling ),
        propagator_verdicts(Solver, Definition, Id, Broken, Verdicts),
        forall(member(_-Verdict, Verdicts), is_no_proof(Verdict))
    ;   true
    ).

is_no_proof(refuted(_)).
is_no_proof(unknown).
is_no_proof(proved_up_to(Length)) :-
    Length < 3.

:- begin_tests(indexical_soundness).

test(monotonicity) :-
    with_telling_share(150, 0.2, proved_monotonic_is_monotonic).

test(approximations) :-
    for_each_seed(100, approximations_enclose_the_checker).

test(simplification) :-
    with_telling_share(150, 0.1, simplifying_keeps_the_meaning).

test(encoding) :-
    with_z3(Solver, with_telling_share(40, 0.5, a_failing_assignment_is_never_proved(Solver))).

test(mutations) :-
    with_z3(Solver, with_telling_share(20, 0.4, a_wrong_mutant_is_never_proved(Solver))).

:- end_tests(indexical_soundness).
