:- module(test_rule_files,
          [ with_rule_file/3,           % +Lines, -File, :Goal
            with_rules/2                % +Lines, :Goal
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(propdsl/rules), [use_rules/1]).

/** <module> Rule files that last for one goal */

:- meta_predicate
    with_rule_file(+, -, 0),
    with_rules(+, 0).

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

write_lines(File, Lines) :-
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]),
                       forall(member(Line, Lines), format(Out, "~w~n", [Line])),
                       close(Out)).
