:- module(propdsl_rules_reader,
          [ read_rules/3                % +File, +Module, -Rules
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(modules), [in_temporary_module/3]).
:- use_module('../support/source_text', [read_source_text/2]).
:- use_module('../support/operators', []).
:- use_module(check, [check_rule/3, head_parts/4, malformed/3, rule_language/1]).

/** <module> Reading a rule file

A rule is rule(Language, Head, Actions, Roles, source(Place, Names)):

  - Language is `parsing`, `reification`, or one that head_parts/4 gives
  - Roles is roles(E, R, D), the variables with those names; or R is the truth value
  - Place is file(File, Line, Column, CharNo), where the rule starts
  - Names has Name=Variable for its variables
*/

%!  read_rules(+File:atom, +Module:atom, -Rules:list) is det.
%
%   Rules are those of File, in order, read with the operators of Module and of
%   library(propdsl). An op/3 directive holds to the end of the file.
%
%   @error syntax_error(What), with the place, if a rule is malformed.

read_rules(File, Module, Rules) :-
    read_source_text(File, Codes),
    setup_call_cleanup(open_text(Codes, In),
                       in_temporary_module(Syntax,
                                           inherit_operators(Syntax, Module),
                                           rules(source(In, File, Syntax), none, Rules)),
                       close_text(In)).

% Reading a term moves the source location, which the file that is being loaded still needs.
open_text(Codes, In) :-
    open_string(Codes, In),
    '$push_input_context'(rules).

close_text(In) :-
    '$pop_input_context',
    close(In).

inherit_operators(Syntax, Module) :-
    set_module(Syntax:base(Module)),
    module_property(propdsl_operators, exported_operators(Operators)),
    forall(member(op(Priority, Type, Name), Operators), op(Priority, Type, Syntax:Name)).

rules(Source, Language0, Rules) :-
    next_term(Source, Term, Names, Place),
    (   Term == end_of_file
    ->  Rules = []
    ;   subsumes_term((:- _), Term)
    ->  Term = (:- Directive),
        directive(Directive, Source, Names, Place, Language0, Language),
        rules(Source, Language, Rules)
    ;   rule(Term, Language0, Names, Place, Rule),
        Rules = [Rule|Later],
        rules(Source, Language0, Later)
    ).

next_term(source(In, File, Syntax), Term, Names, Place) :-
    catch(read_term(In, Term, [module(Syntax), variable_names(Names), term_position(Start)]),
          error(Formal, Context),
          unreadable(Formal, Context, In, File)),
    place(File, Start, Place).

unreadable(syntax_error(What), stream(_, Line, Column, CharNo), _, File) :-
    !,
    throw(error(syntax_error(What), file(File, Line, Column, CharNo))).
unreadable(resource_error(_), _, In, File) :-
    !,
    stream_property(In, position(Position)),
    place(File, Position, Place),
    malformed(rule_too_deep, [], Place).
unreadable(Formal, Context, _, _) :-
    throw(error(Formal, Context)).

place(File, Position, file(File, Line, Column, CharNo)) :-
    stream_position_data(line_count, Position, Line),
    stream_position_data(line_position, Position, Column),
    stream_position_data(char_count, Position, CharNo).

directive(Directive, source(_, _, Syntax), Names, Place, Language0, Language) :-
    (   ground(Directive),
        Directive = rules(Language),
        rule_language(Language)
    ->  true
    ;   subsumes_term(op(_, _, _), Directive),
        Directive = op(Priority, Type, Name),
        catch(op(Priority, Type, Syntax:Name), error(_, _), fail)
    ->  Language = Language0
    ;   malformed(rule_directive(Directive), Names, Place)
    ).

rule(Term, Declared, Names, Place, Rule) :-
    check_rule(Term, Declared, Names-Place),
    Term = (Head => Actions),
    (   Declared == matching,
        head_parts(Head, Language, _, R),
        Language \== matching
    ->  true
    ;   Language = Declared,
        role('E', Names, E),
        role('R', Names, R),
        role('D', Names, D)
    ),
    Rule = rule(Language, Head, Actions, roles(E, R, D), source(Place, Names)).

role(Name, Names, Variable) :-
    ignore(memberchk(Name=Variable, Names)).
