:- module(test_indexical_compiler, []).
:- use_module(library(plunit)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(library(propdsl/indexicals)).
:- use_module(library(propdsl/indexicals/syntax/ast), [is_meta/1, node/2]).
:- use_module(library(propdsl/indexicals/compiler/lowering), [lowered/3]).
:- use_module(library(propdsl/indexicals/analysis/guards), [guard_instructions/2]).
:- use_module(library(propdsl/indexicals/analysis/monotonicity), [is_monotonic/1]).
:- use_module(library(propdsl/indexicals/syntax/reader), [read_indexicals/2]).
:- use_module(indexical_cases).
:- use_module(indexical_goals).
:- use_module('../support/programs').
:- use_module(random_indexicals).
:- use_module('../support/seeds').

library_code(Name, Lane, Events, Statements) :-
    library_definitions(Definitions),
    code(Definitions, Name, Lane, Events, Statements).

weighted(File, Definitions) :-
    project_path('tests/data/indexicals/weighted.idx', File),
    read_indexicals(File, Definitions).

code(Definitions, Name, Lane, Events, Statements) :-
    Definition = def(Name, _, _, _),
    memberchk(Definition, Definitions),
    lowered([small, wide], Definition, lowered(_, _, [variant(_, _, Code)|_], _)),
    Code = code(_, _, wakes(_, _, Events), Functions),
    memberchk(Lane-Statements, Functions).

loop(Statements, Body) :-
    node(Statements, for(_, _, _, Body)).

%   Half of the programs narrow each element by a fold of the others.

random_definition(Number, Text) :-
    random_parameters(Parameters),
    (   Number mod 2 =:= 0
    ->  random_phrase(instruction, 4, Body)
    ;   random_member(Fold, [sum, min, max]),
        random_member(Term, ['min(X[j])', 'max(X[j])', 'b2i(c memberOf dom(X[j]))', 'val(X[j])',
                             'c * max(X[j])', 'min(X[j]) - max(Y)']),
        format(atom(Others), '~w(j in {k in rng(X) : k != i})(~w)', [Fold, Term]),
        random_phrase(int, 1, Int),
        random_phrase(instruction, 1, Before),
        random_member(Form, [ 'X[i] in ~w - ~w .. sup;', 'X[i] in inf .. ~w - ~w;',
                              'X[i] in inf .. ~w + ~w;', 'once(~w < ~w) X[i] in 1 .. sup;',
                              'once(~w >= ~w) Y in dom(X[i]);'
                            ]),
        format(atom(Each), Form, [Int, Others]),
        format(atom(Body), '~w forall(i in rng(X)){ ~w }', [Before, Each])
    ),
    format(atom(Text), 'def RANDOM~d(~w){ propagator{ ~w } }~n', [Number, Parameters, Body]).

%   What a propagator leaves may depend on the order of its steps unless it is
%   monotonic, so the others get assignments.

random_case(Definition, case(Definition, 1, domain, Guarded, Store)) :-
    Definition = def(_, Params, [propagator(_, Instrs)], _),
    guard_instructions(Instrs, Guarded),
    ( is_monotonic(Guarded) -> Width = 4 ; Width = 1 ),
    between(1, 40, _),
    random_store(Params, Width, Small),
    (   random_between(1, 3, 1)
    ->  widened(Small, Store)
    ;   Store = Small
    ).

%   A huge constant, even in a place that is never read, calls for the wide lane.

widened([X, Y, Z, A0|Rest], [X, Y, Z, A|Rest]) :-
    Huge is 2^100,
    append(A0, [0, 0, 0, 0, 0, 0, 0, Huge], A).

%   The interpreter refuses to go through a huge set.

if_feasible(Goal) :-
    catch(Goal, error(resource_error(set_size), _), fail).

random_programs_agree :-
    findall(Text, ( between(1, 24, Number), random_definition(Number, Text) ), Texts),
    text_definitions(Texts, Definitions),
    atomic_list_concat(Texts, Program),
    slips(use_text(random_programs:Program), _),
    forall(( nth1(Number, Definitions, Definition), random_case(Definition, Case),
             if_feasible(expected_fixpoint(Case, Expected))
           ),
           (   kernel_fixpoint(random_programs, Case, Fixpoint),
               agrees(Case, Expected, Fixpoint)
           ->  true
           ;   nth1(Number, Texts, Text),
               format(user_error, '~w', [Text]),
               fail
           )).

:- begin_tests(indexical_compiler).

test(every_form_of_the_language) :-
    project_path('tests/data/indexicals/forms.idx', File),
    use_indexicals(forms:File),
    read_indexicals(File, All),
    exclude(is_meta, All, Definitions),
    Far is 2^100,
    forall(( member(Definition, Definitions),
             member(Landmarks, [[], [Far]]),
             sample_case(Definition, Landmarks, 12, Case),
             if_feasible(expected_outcome(Case, Expected))
           ),
           ( kernel_outcome(forms, Case, Outcome),
             agrees(Case, Expected, Outcome)
           )).

test(random_programs) :-
    for_each_seed(1, random_programs_agree).

test(no_loop_within_a_loop,
     [forall(( member(Name, ['SUM', 'MAXIMUM', 'EXACTLY', 'BOOL_CLAUSE', 'ALL_EQUAL', 'CHANGES']),
               member(Lane, [small, wide]) )),
      fail]) :-
    library_code(Name, Lane, _, Statements),
    loop(Statements, Body),
    loop(Body, _).

test(folds_share_a_loop, [forall(member(Name, ['SUM', 'MAXIMUM', 'EXACTLY'])), Count == 2]) :-
    library_code(Name, small, _, Statements),
    findall(Body, loop(Statements, Body), Loops),
    length(Loops, Count).

test(folds_go_on_from_the_first_open_element,
     [forall(member(Name-Expected, ['SUM'-1, 'MAXIMUM'-1, 'EXACTLY'-1, 'CHANGES'-0, 'HAMMING'-0])),
      Count == Expected]) :-
    library_code(Name, small, _, Statements),
    aggregate_all(count, node(Statements, call(ix_newly_open, _)), Count).

test(events, [forall(member(Name-Expected,
                            [ 'LEQ'-[[min], [max]],
                              'NEQ'-[[fix], [fix]],
                              'EQ'-[[hole, max, min], [hole, max, min]],
                              'ELEMENT'-[[fix, hole, max, min], [hole, if_selected, max, min],
                                         [hole, max, min]]
                            ])),
              Events == Expected]) :-
    library_code(Name, small, Events, _).

test(the_sign_of_a_factor_chooses_the_bound_that_wakes,
     [forall(member(Name-Expected, [ 'SCALAR_AT_MOST'-[[], [min, of_product], []],
                                     'SCALAR_AT_LEAST'-[[], [max, of_product], [min]],
                                     'TWO_SCALARS'-[[], [], [max, min], []]
                                   ])),
      Events == Expected]) :-
    weighted(_, Definitions),
    code(Definitions, Name, small, Events, _).

test(a_loop_that_spares_the_products_needs_no_second_round,
     [forall(member(Name-Expected, ['SCALAR_AT_MOST'-1, 'SCALAR_OF_SIGNED'-0])),
      Count == Expected]) :-
    weighted(_, Definitions),
    code(Definitions, Name, small, _, Statements),
    aggregate_all(count, node(Statements, call(ix_settle, _)), Count).

%   The interpreter runs the propagator alone, so where the checker has to decide, only the solutions
%   are compared.

test(weighted_sums_agree_with_the_interpreter) :-
    weighted(File, Definitions),
    use_indexicals(weighted:File),
    forall(( member(Definition, Definitions), sample_case(Definition, [], 80, Case) ),
           ( expected_outcome(Case, Expected),
             kernel_outcome(weighted, Case, Outcome),
             (   Definition = def('SCALAR_BY_CHECKER', _, _, _)
             ->  Expected = _-Solutions,
                 Outcome = _-Found,
                 agrees(Case, Solutions, Found)
             ;   agrees(Case, Expected, Outcome),
                 later_changes_are_propagated(weighted, Case)
             )
           )).

:- end_tests(indexical_compiler).
