:- module(test_flatzinc_fuzz, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl/flatzinc/solve), [solve_flatzinc/2]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/2, append/3, numlist/3]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(library(readutil), [read_file_to_codes/3]).
:- use_module('../flatzinc/minizinc', [output_solutions/3]).
:- use_module('../support/programs', [project_path/2]).
:- use_module('../support/seeds').

/** <module> Damaged FlatZinc is solved, or refused with its line
*/

:- multifile user:message_hook/3.

user:message_hook(flatzinc(ignored_annotation(_, _)), warning, _).

sample(Bytes) :-
    project_path('tests/data/minizinc/sample.fzn', File),
    read_file_to_codes(File, Bytes, [type(binary)]).

damaged(Bytes0, Bytes) :-
    random_between(1, 3, Count),
    numlist(1, Count, Edits),
    foldl(edited, Edits, Bytes0, Bytes).

edited(_, Bytes0, Bytes) :-
    split_anywhere(Bytes0, Before, Rest),
    random_member(Dropped, [0, 0, 1, 1, 1, 2, 9]),
    length(Gap, Dropped),
    ( append(Gap, After, Rest) -> true ; After = [] ),
    random_between(1, 4, Kind),
    insertion(Kind, Bytes0, Inserted),
    append([Before, Inserted, After], Bytes).

split_anywhere(Bytes, Before, After) :-
    length(Bytes, Length),
    random_between(0, Length, Place),
    length(Before, Place),
    append(Before, After, Bytes).

insertion(1, _, []).
insertion(2, _, [Byte]) :-
    random_between(0, 255, Byte).
insertion(3, _, Token) :-
    random_member(Token,
                  [ `0`, `1`, `-`, `x`, `b`, `xs`, `[]`, `[1]`, `{}`, `..`, `::`, `,`, `;`, `"`,
                    `\\`, `%`, `\n`, `(`, `)`, `1.5`, `0x`, `true`, `var `, `infinity`, ` union `,
                    `4611686018427387904`, `:: output_var`, `:: output_array([1..2])`
                  ]).
insertion(4, Bytes, Copied) :-
    split_anywhere(Bytes, _, Rest),
    random_between(1, 40, Length),
    length(Wanted, Length),
    ( append(Wanted, _, Rest) -> Copied = Wanted ; Copied = Rest ).

outcome(Bytes, Outcome) :-
    setup_call_cleanup(tmp_file_stream(File, Out, [encoding(octet)]),
                       ( format(Out, "~s", [Bytes]), close(Out), file_outcome(File, Outcome) ),
                       delete_file(File)).

file_outcome(File, Outcome) :-
    catch(with_output_to(string(Output), \+ \+ solve_flatzinc(File, [])), Error, true),
    (   var(Error)
    ->  output_solutions(Output, _, Status),
        Status \= other(_),
        Outcome = solved
    ;   (   Error = error(syntax_error(_), file(File, Line, _, _))
        ;   Error = error(flatzinc(at_line(File, Line, error(flatzinc(_), _))), _)
        )
    ->  Outcome = refused,
        between(1, 99, Line)
    ;   throw(Error)
    ).

:- begin_tests(flatzinc_fuzz).

test(solved_or_refused) :-
    sample(Sample),
    for_each_seed(3000, ( damaged(Sample, Bytes), outcome(Bytes, _) )).

test(some_of_each, true(( Solved > 10, Solved < 150 ))) :-
    sample(Sample),
    aggregate_all(count,
                  ( between(1, 200, Seed),
                    set_random(seed(Seed)),
                    damaged(Sample, Bytes),
                    outcome(Bytes, solved)
                  ),
                  Solved).

:- end_tests(flatzinc_fuzz).
