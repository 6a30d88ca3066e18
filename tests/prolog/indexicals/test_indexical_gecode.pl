% Not under sanitizers: it runs none of the kernel.
:- module(test_indexical_gecode, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [append/3, member/2, nth0/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(library(propdsl/indexicals/syntax/ast), [is_meta/1]).
:- use_module(library(propdsl/indexicals/compiler/target_gecode), [write_gecode/2]).
:- use_module(library(propdsl/indexicals/syntax/reader), [read_indexicals/2]).
:- use_module(library(propdsl/indexicals), [compile_indexicals/3, compile_indexicals/4]).
:- use_module(gecode_program).
:- use_module(indexical_cases).
:- use_module('../support/programs').

:- begin_tests(indexical_gecode).

:- dynamic built/2.

program(Definitions, Program) :-
    built(Definitions, Program),
    !.
program(Definitions, Program) :-
    library_definitions(Library),
    project_path('tests/data/indexicals/forms.idx', File),
    read_indexicals(File, All),
    exclude(is_meta, All, Forms0),
    maplist(renamed, Forms0, Forms),
    append(Library, Forms, Definitions),
    with_scratch_directory(Directory, build(Directory, Definitions, Program)),
    assertz(built(Definitions, Program)).

renamed(def(Name0, Params, Propagators, Check), def(Name, Params, Propagators, Check)) :-
    atom_concat('FORM_', Name0, Name).

build(Directory, Definitions, Program) :-
    directory_file_path(Directory, 'generated.cpp', Generated),
    setup_call_cleanup(open(Generated, write, Out), write_gecode(Out, Definitions), close(Out)),
    gecode_program(Generated, 'tests/gecode/run_cases.cpp', ['-O0'], Program).

%   outcomes(+Lines, -Outcomes): each line is a list of the words of a case.

outcomes(Lines, Outcomes) :-
    program(_, Program),
    with_scratch_directory(Directory, run_on(Directory, Program, Lines, Output)),
    split_string(Output, "\n", "", Printed),
    once(append(Answers, [""], Printed)),
    maplist(term_string, Outcomes, Answers).

run_on(Directory, Program, Lines, Output) :-
    directory_file_path(Directory, cases, File),
    setup_call_cleanup(open(File, write, Out),
                       forall(( member(Line, Lines), member(Word, Line) ),
                              format(Out, '~w~n', [Word])),
                       close(Out)),
    program_output(Program, [File], [], Output).

case_line(Index, case(Definition, Id, Level, _, Store), [Index, Id, Code|Words]) :-
    once(nth0(Code, [domain, bounds, value], Level)),
    Definition = def(_, Params, _, _),
    once(phrase(parameters(Params, Store), Words)).

parameters([], []) --> [].
parameters([param(_, Type)|Params], [Value|Values]) -->
    (   { Type = array(Base) }
    ->  { length(Value, Length) }, [Length], items(Value, Base)
    ;   [1], items([Value], Type)
    ),
    parameters(Params, Values).

items([], _) --> [].
items([Item|Items], Type) --> item(Type, Item), items(Items, Type).

item(int, Integer) --> [Integer].
item(bool, Truth) --> { nth0(Integer, [false, true], Truth) }, [Integer].
item(vint, same_as(Position)) --> [Position].
item(vint, Domain) --> [0], item(set, Domain).
item(set, Ranges) --> { length(Ranges, Count) }, [Count], items(Ranges, range).
item(range, Low-High) --> [Low, High].

outcome_of(Name, Store, Outcome) :-
    program(Definitions, _),
    Definition = def(Name, _, [propagator(Id, _)|_], _),
    once(nth0(Index, Definitions, Definition)),
    case_line(Index, case(Definition, Id, domain, _, Store), Line),
    outcomes([Line], [Outcome]).

test(every_propagator_agrees_with_its_checker_and_the_interpreter) :-
    program(Definitions, _),
    findall(Line-Case,
            ( nth0(Index, Definitions, Definition),
              sample_case(Definition, [], 10, Case),
              case_line(Index, Case, Line)
            ),
            Pairs),
    pairs_keys_values(Pairs, Lines, Cases),
    outcomes(Lines, Outcomes),
    maplist(expected_outcome, Cases, Expected),
    maplist(agrees, Cases, Expected, Outcomes).

test(repeated_variable, Solutions == [[[1-1], [1-1], [2-2]], [[2-2], [2-2], [4-4]]]) :-
    outcome_of('SUM', [[[0-9], same_as(1)], [1-5]], _-Solutions).

test(sums_pass_32_bits, Fixpoint == [[Big-Big], [Big-Big], [Less-Less], [Big-Big]]) :-
    Big = 2_000_000_000,
    Less is -Big,
    outcome_of('SUM', [[[Big-Big], [Big-Big], [Less-Less]], [Less-Big]], Fixpoint-_).

test(long_domains_with_holes, Fixpoint == [[1-2], [0-0, 500-500], [100-100], [7-7], Found]) :-
    Found = [0-0, 100-100],
    outcome_of('ELEMENT', [[0-100], [[0-0, 500-500], [100-100], [7-7]], [0-0, 8-499]], Fixpoint-_).

test(overflow_is_refused, Outcome == out_of_limits) :-
    Big = 2_000_000_000,
    outcome_of('FORM_SCALED', [[Big-Big], [0-1], Big, 0], Outcome).

%   The models of tests/gecode/two_headers.cpp: model(Length, Greatest, Truth, Values, Test).

model(2, 3, B, [X, Y], ( Y =:= X + 1 -> B =:= 1 ; B =:= 0 )).
model(2, 3, B, [X, Y], ( Y =:= X + 1 -> true ; B =:= 0 )).
model(2, 3, B, [X, Y], ( Y =:= X + 1 -> B =:= 1 ; true )).
model(1, 3, B, [X], ( X =:= 2 -> B =:= 1 ; B =:= 0 )).
model(3, 3, B, Xs, ( msort(Xs, [1, 2, 3]) -> B =:= 1 ; B =:= 0 )).
model(3, 3, _, Xs, memberchk(Xs, [[2, 3, 1], [3, 1, 2]])).
model(3, 3, _, Xs, Xs == [3, 1, 2]).
model(3, 2, B, [X, Y, _], ( X =< Y -> B =:= 1 ; B =:= 0 )).

two_headers(Directory, Program) :-
    maplist(directory_file_path(Directory), ['next.idx', 'a.hh', 'b.hh', 'both.hh'],
            [Next, A, B, Both]),
    setup_call_cleanup(open(Next, write, Out),
                       write(Out, 'def NEXT(vint X, vint Y){ propagator{ post(EQ_OFFSET(X, 1, Y)); }
                                                             checker{ val(X) + 1 = val(Y) } }'),
                       close(Out)),
    compile_indexicals(Next, gecode, A, [ground(next/2, 'Y')]),
    project_path('tests/data/indexicals/builtins.idx', Builtins),
    compile_indexicals(Builtins, gecode, B),
    setup_call_cleanup(open(Both, write, Joined),
                       forall(member(Header, [A, B, A]),
                              ( read_file_to_string(Header, Text, []), write(Joined, Text) )),
                       close(Joined)),
    gecode_program(Both, 'tests/gecode/two_headers.cpp', ['-O0'], Program).

test(reification_built_ins_and_two_headers, Found == Expected) :-
    with_scratch_directory(Directory, two_headers(Directory, Program)),
    program_output(Program, [], [], Output),
    split_string(Output, "\n", "", Lines),
    findall(Sorted,
            ( member(Line, Lines), Line \== "", term_string(List, Line), msort(List, Sorted) ),
            Found),
    findall(Solutions,
            ( model(Length, Greatest, B, Xs, Test),
              length(Xs, Length),
              findall([B|Xs], ( between(0, 1, B), maplist(between(1, Greatest), Xs), Test ),
                      Solutions),
              member(_Order, [truth_first, truth_last])
            ),
            Expected).

:- end_tests(indexical_gecode).
