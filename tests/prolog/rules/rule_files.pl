:- module(test_rule_files,
          [ with_rule_file/3,           % +Lines, -File, :Goal
            with_rules/2,               % +Lines, :Goal
            note/1,                     % +What
            notes/3,                    % :Lines, :Goal, -Notes
            warnings/2                  % :Goal, -Warnings
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(propdsl/rules), [use_rules/1]).

/** <module> Rule files that last for one goal */

:- meta_predicate
    with_rule_file(+, -, 0),
    with_rules(+, 0),
    notes(:, 0, -),
    warnings(0, -).

:- dynamic noted/1, is_listening/0, warned/1.

%!  with_rule_file(+Lines:list(text), -File:atom, :Goal) is semidet.
%
%   Calls Goal once while File holds Lines. Rules that Goal loads from it go afterwards.

with_rule_file(Lines, File, Goal) :-
    tmp_file(rules, File),
    setup_call_cleanup(write_lines(File, Lines),
                       once(Goal),
                       ( write_lines(File, []), use_rules(File), delete_file(File) )).

%!  with_rules(+Lines:list(text), :Goal) is semidet.
%
%   Calls Goal once with the rules Lines in force. Their goals run in its module.

with_rules(Lines, Module:Goal) :-
    with_rule_file(Lines, File, ( use_rules(Module:File), Module:Goal )).

%!  note(+What) is det.
%!  notes(:Lines:list(text), :Goal, -Notes:list) is semidet.
%
%   As with_rules/2, where Notes are what the rules gave to note/1. They may do nothing else.

note(What) :-
    assertz(noted(What)).

notes(Module:Lines, Goal, Notes) :-
    warnings(with_rules(Lines, Module:once(Goal)), _),
    findall(What, retract(noted(What)), Notes).

%!  warnings(:Goal, -Warnings:list(pair)) is semidet.
%
%   Warnings has Line-What for each slip that Goal reports. Each has a text, which is not printed.

warnings(Goal, Warnings) :-
    setup_call_cleanup(asserta(is_listening), once(Goal), retractall(is_listening)),
    findall(Warning, retract(warned(Warning)), Warnings).

:- multifile user:message_hook/3.

user:message_hook(propdsl_rule(_, Line, What), warning, [url(_)|_]) :-
    is_listening,
    assertz(warned(Line-What)).

write_lines(File, Lines) :-
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]),
                       forall(member(Line, Lines), format(Out, "~w~n", [Line])),
                       close(Out)).
