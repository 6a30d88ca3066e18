% Not under sanitizers: it runs no C of ours.
:- module(test_engine_fuzz, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [append/2, append/3, member/2, nth1/3, numlist/3]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(library(propdsl/engine/description), [read_engine/3]).
:- use_module('../engine/random_engines', [random_engine/2]).
:- use_module('../support/seeds', [for_each_seed/2]).

well_formed_is_read :-
    random_engine([one, wone, for, wfor], Text),
    read_engine(text(Text), engine(_, _), _).

%   A damaged description is read, or refused at a place inside it with a message.

damaged_is_read_or_refused :-
    random_engine([one, wone, for, wfor], Text),
    string_codes(Text, Clean),
    random_between(1, 3, Count),
    numlist(1, Count, Edits),
    foldl(damage, Edits, Clean, Codes),
    catch(read_engine(text(Codes), _, _),
          error(syntax_error(What), file(_, Line, Column, _)),
          is_good_report(Codes, What, Line, Column)).

damage(_, Codes0, Codes) :-
    length(Codes0, Length),
    random_between(0, Length, Kept),
    length(Before, Kept),
    append(Before, Rest, Codes0),
    random_member(Cut, [0, 1, 1, 4, 20]),
    (   length(Dropped, Cut),
        append(Dropped, After, Rest)
    ->  true
    ;   After = []
    ),
    random_member(Insert,
                  [ ``, ``, `(`, `)`, `{`, `}`, `;`, `:`, `,`, `.`, `"`, `\\`, `/*`, `%`, `!`, `&`,
                    `-`, `\n`, `\x1\`, `\x20AC\`, ` key `, ` of `, ` as `, ` each `, ` heap `,
                    ` max `, ` rev `, ` size `, ` G1 `, `99999999999999999999` ]),
    append([Before, Insert, After], Codes).

is_good_report(Codes, What, Line, Column) :-
    split_string(Codes, "\n", "", Lines),
    nth1(Line, Lines, Text),
    string_length(Text, Length),
    Last is Length + 1,
    between(1, Last, Column),
    phrase(prolog:error_message(syntax_error(What)), Message),
    with_output_to(string(Printed), print_message_lines(current_output, '', Message)),
    sub_string(Printed, 0, _, _, "Syntax error: expected ").

nested(Start, Level, Text) :-
    length(Levels, 5000),
    maplist(=(Level), Levels),
    atomic_list_concat([Start|Levels], Text).

:- begin_tests(engine_fuzz).

test(well_formed) :-
    for_each_seed(200, well_formed_is_read).

test(damaged) :-
    for_each_seed(1000, damaged_is_read_or_refused).

test(absurd_nesting,
     [ forall(member(Start-Level,
                     [ 'G: '-'(',
                       'G: '-'!',
                       'G: true; '-'list(for) of {',
                       'G: true; G as list(for) of {'-'each var as list(for) of {',
                       'G: true; list(for) of {G} key '-'any.' ])),
       error(syntax_error(engine_expected([nesting_within(64)], _)))
     ]) :-
    nested(Start, Level, Text),
    read_engine(text(Text), _, _).

:- end_tests(engine_fuzz).
