:- module(test_indexical_unbounded, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(random), [random_member/2, random_permutation/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/indexicals)).
:- use_module(library(propdsl/indexicals/analysis/guards), [guard_instructions/2]).
:- use_module(library(propdsl/indexicals/analysis/monotonicity), [is_monotonic/1]).
:- use_module(indexical_cases).
:- use_module(indexical_goals).
:- use_module(random_indexicals).
:- use_module('../support/programs', [project_path/2]).
:- use_module('../support/seeds').

/*  A proof of correctness is one of monotonicity and one about assignments. So it holds for
    the compiled code if that, posted on any larger domains and narrowed later, ends where the
    interpreter does on the small ones.
*/

sample(File) :-
    project_path('tests/data/indexicals/unbounded.idx', File).

:- sample(File), slips(use_indexicals(File), [infinite_product-_]).

verdict(Constraint, Id, Verdict) :-
    sample(File),
    slips(indexical_verdict(File, Constraint, Id, correct, Verdict), _).

%   Half of the programs rely on what an instruction before has done, which may wait.

random_body(Body) :-
    random_member(Kind, [any, reliant]),
    (   Kind == any
    ->  random_phrase(instruction, 3, Body)
    ;   random_phrase(set, 1, Random),
        random_member(Set, [ Random, '{v in dom(Z) : v != c}', '{val(Z)}', 'dom(Z) * {2}',
                             '{v in rng(X) : v < max(Z) mod 5}', 'dom(Z)'
                           ]),
        random_member(Use, [ 'Z in min(Y) * min(Y) .. sup;', 'X[1] in inf .. max(Y) * max(Y);',
                             'Z in inf .. 9 / min(Y);', 'post(LEQ(X[1], max(Z)));',
                             'post(LT(min(Z), X[1]));'
                           ]),
        format(atom(Body), 'Y in rng(X) inter (~w); ~w', [Set, Use])
    ).

proved_definition(Number, Text) :-
    random_parameters(Parameters),
    once(( repeat,
           random_body(Body),
           format(atom(Text), 'def P~d(~w){ propagator{ ~w } }~n', [Number, Parameters, Body]),
           text_definitions(Text, [def(_, _, [propagator(_, Instrs)], _)]),
           guard_instructions(Instrs, Guarded),
           is_monotonic(Guarded)
         )).

%   Each domain starts as one that holds it, and the variables are narrowed in any order.

fixpoint_from_afar(Module, Case, Fixpoint) :-
    case_goal(Module, Case, Bounded, Originals),
    copy_term_nat(Bounded-Originals, Goal-Vars),
    maplist(far_domain, Originals, Vars),
    pairs_keys_values(Pairs, Originals, Vars),
    random_permutation(Pairs, Shuffled),
    (   call(Goal),
        maplist(narrowed_to, Shuffled)
    ->  maplist(current_domain, Vars, Fixpoint)
    ;   Fixpoint = failed
    ).

far_domain(Original, X) :-
    fd_inf(Original, Least),
    fd_sup(Original, Greatest),
    Huge is 10^12,
    Vast is -(2^80),
    random_member(Low, [inf, Vast, -1_000_000_000_000, Least]),
    random_member(High, [sup, Huge, Greatest]),
    X in Low..High.

narrowed_to(Original-X) :-
    fd_dom(Original, Domain),
    X in Domain.

ends_as_the_interpreter(Module, Case) :-
    (   catch(expected_fixpoint(Case, Expected), error(resource_error(set_size), _), fail)
    ->  fixpoint_from_afar(Module, Case, Fixpoint),
        agrees(Case, Expected, Fixpoint)
    ;   true
    ).

random_proofs_hold :-
    findall(Text, ( between(1, 20, Number), proved_definition(Number, Text) ), Texts),
    text_definitions(Texts, Definitions),
    atomic_list_concat(Texts, Program),
    slips(use_text(proved_programs:Program), _),
    forall(( nth1(Number, Definitions, Definition),
             Definition = def(_, Params, [propagator(_, Instrs)], _),
             guard_instructions(Instrs, Guarded),
             between(1, 25, _),
             random_store(Params, 3, Store)
           ),
           (   ends_as_the_interpreter(proved_programs, case(Definition, 1, domain, Guarded, Store))
           ->  true
           ;   nth1(Number, Texts, Text),
               format(user_error, '~w', [Text]),
               fail
           )).

:- begin_tests(indexical_unbounded).

test(random_proved_propagators) :-
    for_each_seed(1, random_proofs_hold).

test(the_library) :-
    library_definitions(Definitions),
    forall(( member(Definition, Definitions), limit(6, sample_case(Definition, [], 3, Case)) ),
           ends_as_the_interpreter(nowhere, Case)).

test(nothing_relies_on_an_instruction_that_may_wait,
     [forall(member(Id, [long_loop, value, no_value])), fail]) :-
    verdict(square_of_index/4, Id, Verdict),
    Verdict == proved.

test(an_instruction_that_always_runs_is_relied_on, Verdict-Count == proved-6) :-
    verdict(square_of_index/4, at_once, Verdict),
    I in -5..5,
    Z in 0..9,
    indexical(square_of_index([0, 0, 0], I, J, Z), [propagator(at_once)]),
    J in 0..9,
    findall(Z, label([I, J, Z]), Zs),
    length(Zs, Count).

test(membership_in_an_infinite_product, [forall(member(Name-Expected, [even-[0, 2], odd-[-1, 1]])),
                                         Verdict-Xs == proved-Expected]) :-
    verdict(Name/1, 1, Verdict),
    include(Name, [-2, -1, 0, 1, 2], Xs).

test(a_product_with_a_set_argument, Xs == [0, 6, 9]) :-
    X in 0..9,
    multiple(X, 3, 0\/2..sup),
    findall(X, label([X]), Xs).

test(a_checker_without_a_value_is_no_proof, Verdict == unknown) :-
    verdict(product/1, 1, Verdict).

test(a_checker_needs_its_set_finite, error(domain_error(finite_set, 1..sup))) :-
    reaches(_, 1..sup).

test(a_post_waits_for_an_infinite_bound, Verdict-Before-After == proved-(inf..sup)-(inf..5)) :-
    verdict(below/2, 1, Verdict),
    Y in 0..sup,
    below(1, Y),
    below(X, Y),
    fd_dom(X, Before),
    Y #=< 5,
    fd_dom(X, After).

:- end_tests(indexical_unbounded).
