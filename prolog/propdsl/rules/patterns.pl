:- module(propdsl_rules_patterns,
          [ matching_tests//4,          % +Pattern, -Subject, +Known, -Operands
            parsing_tests//3            % +Pattern, ?E, -Operands
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(check, [building_block/3]).

/** <module> From patterns to tests that bind no variable of what they test

Operands has Subterm-Variable for each variable of the pattern.
*/

%!  matching_tests(+Pattern, -Subject, +Known:list(var), -Operands:list(pair))// is det.
%
%   The variables Known have their values before the tests. Subject gets the
%   functor of Pattern, if it has one, so that its clause can be indexed.

matching_tests(Pattern, Subject, Known, Operands) -->
    { pairs_keys_values(Seen, Known, Known) },
    (   { \+ building_block(Pattern, _, _), shape(Pattern, Subject, Pairs) }
    ->  patterns(Pairs, Seen, Operands)
    ;   pattern(Pattern, Subject, Seen, Operands)
    ).

%!  parsing_tests(+Pattern, ?E, -Operands:list(pair))// is det.

parsing_tests(Pattern, E, Operands) -->
    { term_variables(Pattern, Variables),
      copy_term(Variables-Pattern, Subterms-Shape),
      pairs_keys_values(Operands, Subterms, Variables),
      with_any(Shape, Blocks)
    },
    pattern(Blocks, E, [], _).

% In the parsing languages a plain variable does what any/1 does in the matching language.
with_any(Shape, Pattern) :-
    (   var(Shape)
    ->  Pattern = any(Shape)
    ;   compound(Shape)
    ->  compound_name_arguments(Shape, Name, Shapes),
        maplist(with_any, Shapes, Patterns),
        Pattern = '$compound'(Name, Patterns)
    ;   Pattern = Shape
    ).

%   pattern(+Pattern, ?Term, +Seen0, -Seen)// tests Term. A variable that comes
%   again must stand for an identical subterm.

pattern(Pattern, Term, Seen0, Seen) -->
    (   { building_block(Pattern, Kind, Variable) }
    ->  block(Kind, Term, Value),
        (   { integer(Variable) ; sub_var(Variable, Seen0) }
        ->  [Value == Variable],
            { Seen = Seen0 }
        ;   { Value = Variable, Seen = [Variable-Variable|Seen0] }
        )
    ;   { shape(Pattern, Shape, Pairs) }
    ->  [nonvar(Term), Term = Shape],
        patterns(Pairs, Seen0, Seen)
    ;   [Term == Pattern],
        { Seen = Seen0 }
    ).

%   shape(+Pattern, -Shape, -Pairs): Shape has the functor of the compound
%   Pattern, and Pairs are their arguments.

shape(Pattern, Shape, Pairs) :-
    (   Pattern = '$compound'(Name, Patterns)
    ->  true
    ;   compound(Pattern),
        compound_name_arguments(Pattern, Name, Patterns)
    ),
    pairs_keys_values(Pairs, Patterns, Arguments),
    compound_name_arguments(Shape, Name, Arguments).

patterns([], Seen, Seen) --> [].
patterns([Pattern-Term|Pairs], Seen0, Seen) -->
    pattern(Pattern, Term, Seen0, Seen1),
    patterns(Pairs, Seen1, Seen).

block(any, Term, Term) --> [].
block(integer, Term, Term) --> [integer(Term)].
block(var, Term, Value) -->
    [ (   var(Term) -> Value = Term
      ;   integer(Term) -> Value = Term
      ;   wrapped(Term, Value)
      ) ].
