% Not under sanitizers: tests/c/test_indexical_reasons.c runs its C there.
:- module(test_indexical_explanations, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [append/3, member/2, nth1/4]).
:- use_module(library(propdsl/indexicals), [check_indexicals/1, indexical_verdict/5]).
:- use_module(library(propdsl/indexicals/analysis/guards), [guard_instructions/2]).
:- use_module(library(propdsl/indexicals/explanation/derivation), [derived_explanation/2]).
:- use_module(library(propdsl/indexicals/proof/prover), [prove_reason/3]).
:- use_module(library(propdsl/indexicals/proof/z3), [with_z3/2]).
:- use_module(library(propdsl/indexicals/runtime/cache), [cached_unit/4]).
:- use_module(library(propdsl/support/foreign), [core_file/1]).
:- use_module(library(propdsl/support/source_text), [read_source_text/2]).
:- use_module(indexical_cases).
:- use_module(indexical_goals).
:- use_module(random_indexicals).
:- use_module('../support/programs').
:- use_module('../support/seeds').

sample(Name, File) :-
    atomic_list_concat(['tests/data/indexicals/', Name, '.idx'], Relative),
    project_path(Relative, File).

%   weakened(+Steps0, -Steps): one fact is left out, or one bound in a fact is off by one.

weakened(Node0, Node) :-
    compound(Node0),
    (   Node0 = because(Var, Set)
    ->  weaker_set(Set, Weaker),
        Node = because(Var, Weaker)
    ;   compound_name_arguments(Node0, Name, Children0),
        nth1(Position, Children0, Child0, Others),
        weakened(Child0, Child),
        nth1(Position, Children, Child, Others),
        compound_name_arguments(Node, Name, Children)
    ).

weaker_set(_, univ).
weaker_set(range(Low, sup), range(op(-, Low, 1), sup)).
weaker_set(range(inf, High), range(inf, op(+, High, 1))).

%   The reasons of these instructions have no fact to spare.

tight('LT', 1).
tight('NEQ', 1).
tight('PLUS', bounds).
tight('SUM_LEQ', 1).
tight('MAXIMUM_BOUND', 1).
tight('EQ', domain).

seeded_reason(Params, explanation(Instr, sharp(Path, Applies, Steps))) :-
    library_definitions(Definitions),
    tight(Name, Id),
    memberchk(def(Name, Params, Propagators, _), Definitions),
    memberchk(propagator(Id, Written), Propagators),
    guard_instructions(Written, Instrs),
    derived_explanation(Instrs, explanation(Instr, sharp(Path, Applies, Right))),
    weakened(Right, Steps).

random_definition(Number, Text) :-
    random_parameters(Parameters),
    once(( repeat,
           random_phrase(instruction, 3, Body),
           format(atom(Text), 'def R~d(~w){ propagator{ ~w } }~n', [Number, Parameters, Body]),
           text_definitions(Text, [def(_, _, [propagator(_, Written)], _)]),
           guard_instructions(Written, Instrs),
           forall(derived_explanation(Instrs, explanation(_, Answer)), Answer = sharp(_, _, _))
         )).

reasons_pass_enumeration(Codes) :-
    cached_unit(text, Codes, [], Stem),
    atom_concat(Stem, '.so', Object),
    project_path('tools/build', Build),
    program_output(Build, [test_indexical_reasons], [], _),
    core_file(Core),
    file_directory_name(Core, Tree),
    directory_file_path(Tree, 'tests/test_indexical_reasons', Program),
    program_output(Program, [Object], [], _).

random_reasons_pass_enumeration :-
    findall(Text, ( between(1, 12, Number), random_definition(Number, Text) ), Texts),
    atomic_list_concat(Texts, Program),
    atom_codes(Program, Codes),
    reasons_pass_enumeration(Codes).

holds(and(A, B)) :- holds(A), holds(B).
holds(or(A, B))  :- ( holds(A) -> true ; holds(B) ).
holds(not(A))    :- \+ holds(A).
holds(A = B)     :- maplist(value, [A, B], [Value, Value]).
holds(A =< B)    :- maplist(value, [A, B], [Low, High]), Low =< High.

value(Term, Value) :-
    (   integer(Term)
    ->  Value = Term
    ;   Term = ite(If, Then, Else)
    ->  ( holds(If) -> value(Then, Value) ; value(Else, Value) )
    ;   Term =.. [Operator|Operands],
        maplist(value, Operands, [A, B]),
        ( Operator == quot -> Value is A // B ; Plain =.. [Operator, A, B], Value is Plain )
    ).

report(Text, Lines) :-
    with_scratch_directory(Directory,
                           ( directory_file_path(Directory, 'a.idx', File),
                             write_text(File, Text),
                             with_output_to(string(Report), check_indexicals(File))
                           )),
    split_string(Report, "\n", " ", Lines).

:- begin_tests(indexical_explanations).

test(a_seeded_wrong_reason_is_never_proved, true((Proved == [], Count >= 25))) :-
    findall(Params-Explanation, seeded_reason(Params, Explanation), Seeded),
    length(Seeded, Count),
    with_z3(Solver, findall(Wrong,
                            ( member(Params-Wrong, Seeded), prove_reason(Solver, Params, Wrong) ),
                            Proved)).

test(a_wrong_propagator_is_never_explained,
     [forall(member(Id-Expected, [strict-refuted(_), hasty-unknown, loose-proved]))]) :-
    sample(verdicts, File),
    once(indexical_verdict(File, at_most_by/2, Id, explained, Verdict)),
    Verdict = Expected.

test(products_and_quotients_are_explained,
     [forall(member(Constraint-Id, [weighted/3-by_sign, weighted/3-corners, product/3-corners])),
      Verdict == proved]) :-
    sample(verdicts, File),
    once(indexical_verdict(File, Constraint, Id, explained, Verdict)).

test(the_lemmas_about_products_are_true) :-
    forall(( propdsl_idx_products:lemma(_, _, Lemma),
             term_variables(Lemma, Variables),
             ( Variables = [_, _, _, _, _|_] -> Most = 2 ; Most = 4 ),
             Least is -Most,
             maplist(between(Least, Most), Variables)
           ),
           holds(Lemma)).

test(every_form_against_enumeration, [forall(member(Sample, [forms, weighted]))]) :-
    sample(Sample, File),
    read_source_text(File, Codes),
    reasons_pass_enumeration(Codes).

test(random_programs_against_enumeration) :-
    for_each_seed(1, random_reasons_pass_enumeration).

test(the_report_names_the_instruction_without_a_sharp_reason) :-
    report('def A(vint X, vint Y){ propagator{ X in inf .. max(Y);
                                               once(min(X) = 3) Y in 3 .. sup; }
                                   checker{ val(X) <= val(Y) } }', Lines),
    once(append(_, ["correct             unknown", Correct, "explained           unknown", Explained,
                    ""], Lines)),
    Correct == "line 2: it is not seen to prune as much on smaller domains",
    Explained == "line 2: has only the generic reason, as it may prune less when min(X) rises".

test(the_report_names_the_instruction_that_z3_cannot_prove) :-
    report('def A(vint X){ propagator{ X in 0 .. sup;
                                       X in sum(i in 1 .. 20)({0, i}); }
                           checker{ val(X) memberOf 0 .. 9 } }', Lines),
    once(append(_, ["singleton_correct   unknown", Cause|_], Lines)),
    Cause == "line 2: Z3 does not show that it accepts every solution".

:- end_tests(indexical_explanations).
