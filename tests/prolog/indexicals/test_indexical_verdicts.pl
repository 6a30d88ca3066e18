% Not under sanitizers: it runs no C of ours.
:- module(test_indexical_verdicts, []).
:- use_module(library(plunit)).
:- use_module(library(debug), [assertion/1]).
:- use_module(library(filesex), [chmod/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(propdsl/indexicals), [check_indexicals/1, indexical_verdict/5]).
:- use_module(library(propdsl/indexicals/syntax/ast), [is_meta/1]).
:- use_module(library(propdsl/indexicals/syntax/reader), [library_files/1, read_indexicals/2]).
:- use_module(library(propdsl/indexicals/proof/verdicts), [propagator_verdicts/5]).
:- use_module(library(propdsl/indexicals/proof/z3), [with_z3/2]).
:- use_module('../support/programs', [project_path/2, with_scratch_directory/2]).

sample(Name, File) :-
    atomic_list_concat(['tests/data/indexicals/', Name, '.idx'], Relative),
    project_path(Relative, File).

expected('AT_MOST_BY', strict,        correct,            refuted(loses(_, _, _))).
expected('AT_MOST_BY', loose,         correct,            proved).
expected('AT_MOST_BY', loose,         singleton_complete, refuted(keeps(_))).
expected('AT_MOST_BY', hasty,         singleton_correct,  proved).
expected('AT_MOST_BY', hasty,         monotonic,          refuted(not_monotonic(_, 'X' = _, _))).
expected('AT_MOST_BY', hasty,         correct,            refuted(loses(_, 'X' = _, _))).
expected('WHEN_ONE',   equal,         monotonic,          refuted(not_monotonic(_, 'X' = _, _))).
expected('WHEN_ONE',   value,         correct,            proved).
expected('FAR',        1,             correct,            refuted(loses(_, 'X' = _, _))).
expected('LONG',       ten,           correct,            refuted(loses(_, everything, _))).
expected('LONG',       hundred,       correct,            proved_up_to(6)).
expected('ENDLESS',    1,             monotonic,          refuted(_)).
expected('ENDLESS',    1,             correct,            unknown).
expected('HALF',       1,             correct,            refuted(_)).
expected('WEIGHTED',   by_sign,       correct,            proved).
expected('WEIGHTED',   corners,       correct,            proved).
expected('WEIGHTED',   unsigned,      correct,            refuted(_)).
expected('WEIGHTED',   ranges,        singleton_correct,  proved).
expected('PRODUCT',    corners,       correct,            proved).
expected('PRODUCT',    three_corners, correct,            refuted(_)).
expected('PRODUCT',    positive,      correct,            proved).
expected('REMAINDER',  signed,        correct,            proved).
expected('REMAINDER',  unsigned,      correct,            refuted(_)).
expected('DISTINCT',   1,             correct,            refuted(_)).
expected('TRUTH',      1,             correct,            refuted(_)).

unexpected(Solver, Definitions, Name-Propagator-Property) :-
    expected(Name, Propagator, Property, Expected),
    Definition = def(Name, _, _, _),
    \+ ( memberchk(Definition, Definitions),
         propagator_verdicts(Solver, Definition, Propagator, [Property], [_-Expected])
       ).

:- meta_predicate with_programs_in(+, 0, -).

with_programs_in(Directory, Goal, Warnings) :-
    getenv('PATH', Path),
    setup_call_cleanup(( setenv('PATH', Directory),
                         asserta(( user:thread_message_hook(_, warning, Lines) :-
                                       recordz(warning, Lines) ), Hook)
                       ),
                       once(Goal),
                       ( erase(Hook), setenv('PATH', Path) )),
    findall(Lines, ( recorded(warning, Lines, Record), erase(Record) ), Warnings).

write_file(File, Text) :-
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)).

two_verdicts([Loose, Strict]) :-
    sample(verdicts, File),
    indexical_verdict(File, at_most_by/2, loose, correct, Loose),
    indexical_verdict(File, at_most_by/2, strict, correct, Strict).

%   Each is Explained-Others-(Name-Propagator), so that the properties share their proofs.

:- table library_verdicts/1.

library_verdicts(All) :-
    library_files(Files),
    with_z3(Solver,
            findall(Explained-Others-(Name-Id),
                    ( member(File, Files),
                      read_indexicals(File, Definitions),
                      member(Definition, Definitions),
                      Definition = def(Name, _, Propagators, _),
                      member(propagator(Id, _), Propagators),
                      propagator_verdicts(Solver, Definition, Id, [explained, monotonic, correct],
                                          [_-Verdict|Others]),
                      ( is_meta(Definition) -> Explained = meta ; Explained = Verdict )
                    ),
                    All)).

:- begin_tests(indexical_verdicts).

test(the_library_is_monotonic_and_correct, Unproved == []) :-
    library_verdicts(All),
    findall(Verdict-Which, ( member(_-Verdicts-Which, All), member(_-Verdict, Verdicts) ), Pairs),
    length(Pairs, Count),
    assertion(Count >= 2 * 76),
    findall(Verdict-Which, ( member(Verdict-Which, Pairs), Verdict \== proved ), Unproved).

%   A meta-constraint is explained where it is invoked. Z3 is not told about sums of sets.

test(the_library_is_explained, true((Count >= 76, Unproved == ['SUM'-domain]))) :-
    library_verdicts(All),
    findall(Verdict-Which, ( member(Verdict-_-Which, All), Verdict \== meta ), Pairs),
    length(Pairs, Count),
    findall(Which, ( member(Verdict-Which, Pairs), Verdict \== proved ), Unproved).

test(every_form_is_proved, Distinct == [proved]) :-
    sample(forms, File),
    findall(Verdict, indexical_verdict(File, _, _, correct, Verdict), Verdicts),
    sort(Verdicts, Distinct).

test(known_verdicts, Unexpected == []) :-
    sample(verdicts, File),
    read_indexicals(File, Definitions),
    with_z3(Solver, findall(Case, unexpected(Solver, Definitions, Case), Unexpected)).

test(properties_are_enumerated,
     all(Property == [monotonic, singleton_correct, singleton_complete, correct, explained])) :-
    sample(forms, File),
    indexical_verdict(File, other/2, 1, Property, proved).

test(unknown_property, error(domain_error(_, sound))) :-
    sample(forms, File),
    indexical_verdict(File, _, _, sound, _).

test(report, Lines == [ "A(vint[] X, set s), propagator 1",
                        "  monotonic           proved",
                        "  singleton_correct   refuted",
                        "    with X[1] = 1, s = {1}",
                        "    it removes 1 from X[1],",
                        "    but the checker holds"
                      ]) :-
    Text = 'def A(vint[] X, set s){ propagator{ X[1] in -s; }
            checker{ rng(X) = {1} and s = {1} and dom(X[1]) = s } }',
    with_scratch_directory(Directory,
                           ( atom_concat(Directory, '/a.idx', File),
                             write_file(File, Text),
                             with_output_to(string(Report), check_indexicals(File))
                           )),
    split_string(Report, "\n", "", All),
    length(Lines, 6),
    append(Lines, _, All).

test(without_z3_nothing_is_proved_and_z3_is_named) :-
    with_scratch_directory(Empty, with_programs_in(Empty, two_verdicts(Verdicts), [[First|_], _])),
    Verdicts = [unknown, refuted(_)],
    once(sub_atom(First, _, _, _, z3)).

test(a_z3_that_dies_proves_nothing) :-
    with_scratch_directory(Directory,
                           ( atom_concat(Directory, '/z3', Program),
                             write_file(Program, '#!/bin/sh\nexit 1\n'),
                             chmod(Program, +x),
                             with_programs_in(Directory, two_verdicts(Verdicts), _)
                           )),
    Verdicts = [unknown, refuted(_)].

:- end_tests(indexical_verdicts).
