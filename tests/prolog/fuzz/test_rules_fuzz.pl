:- module(test_rules_fuzz, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl/rules), [shadowed_rules/2, use_rules/1]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [append/2, append/3, member/2, numlist/3]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(library(readutil), [read_file_to_codes/3]).
:- use_module('../support/programs', [project_path/2]).
:- use_module('../rules/rule_files', [warnings/2, with_rule_file/3]).
:- use_module('../support/seeds', [for_each_seed/2]).

% A damaged file is loaded, or refused with a line inside it and a message.
damaged_is_loaded_or_refused :-
    random_member(Sample, [ 'examples/distance.rules', 'tests/data/rules/paper.rules',
                            'tests/data/rules/formulas.rules'
                          ]),
    project_path(Sample, Path),
    read_file_to_codes(Path, Clean, []),
    random_between(1, 2, Count),
    numlist(1, Count, Edits),
    foldl(damage, Edits, Clean, Codes),
    string_codes(Text, Codes),
    with_rule_file([Text], File,
                   catch(( warnings(use_rules(File), _), shadowed_rules(File, _) ),
                         error(syntax_error(What), file(File, Line, _, _)),
                         is_good_report(Text, What, Line))).

% Most edits replace a word, so that the text is still Prolog.
damage(_, Codes0, Codes) :-
    length(Codes0, Length),
    random_between(0, Length, Kept),
    length(Before, Kept),
    append(Before, Rest, Codes0),
    without_word(Rest, After),
    random_member(Insert,
                  [ ``, `X`, `E`, `R`, `D`, `_`, `1`, `1.5`, `"s"`, `[]`, `f()`, `a`, `d`, `g`,
                    `m`, `p`, `r`, `any`, `m_c`, `guard`, `skeleton`, `reify`, `(1,2)`, `a:X`, `X:a`, `!`,
                    `_{a:1}`, `(`, `]`, `.\n`, `'`, `/*`, `\x20AC\`
                  ]),
    append([Before, Insert, After], Codes).

without_word(Codes, After) :-
    ( Codes = [Code|Rest], code_type(Code, csym) -> without_word(Rest, After) ; After = Codes ).

is_good_report(Text, What, Line) :-
    split_string(Text, "\n", "", Lines),
    length(Lines, Count),
    Last is Count + 1,
    between(1, Last, Line),
    phrase(prolog:translate_message(error(syntax_error(What), _)), Message),
    with_output_to(string(Printed), print_message_lines(current_output, '', Message)),
    \+ sub_string(Printed, _, _, _, "rule_").

repeated(Text, Count, Whole) :-
    length(Parts, Count),
    maplist(=(Text), Parts),
    atomic_list_concat(Parts, Whole).

:- begin_tests(rules_fuzz).

test(damaged) :-
    for_each_seed(100, damaged_is_loaded_or_refused).

test(absurd_nesting,
     [ forall(( member(Open-Close, ['f('-')', '['-']', '- '-'', ''-'+1']),
                member(Depth, [1000, 200000])
              )),
       error(syntax_error(rule_too_deep))
     ]) :-
    repeated(Open, Depth, Opening),
    repeated(Close, Depth, Closing),
    with_rule_file([':- rules(parsing).', 'm(', Opening, 'X', Closing, ') => [].'],
                   File, use_rules(File)).

:- end_tests(rules_fuzz).
