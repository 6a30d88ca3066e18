:- module(propdsl_rules_subsumption,
          [ shadowed_lines/2,           % +Rules, -Pairs
            shadowed/3                  % +Rules, -Rule, -EarlierLine
          ]).
:- use_module(library(apply), [exclude/3, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(prolog_code), [comma_list/2]).
:- use_module(check, [building_block/3]).

/** <module> Rules that an earlier rule hides

The later head is made ground: each of its variables becomes an unknown of its
kind. The earlier rule hides it if its pattern matches that term, and each goal
of its condition is one of the later condition. Goals are never run.
*/

%!  shadowed_lines(+Rules:list, -Pairs:list(pair)) is det.
%
%   Pairs has Line-EarlierLine for each hidden rule, and the first rule that hides it.

shadowed_lines(Rules, Pairs) :-
    findall(Line-EarlierLine, ( shadowed(Rules, Rule, EarlierLine), line(Rule, Line) ), Pairs).

%!  shadowed(+Rules:list, -Rule, -EarlierLine:positive_integer) is nondet.

shadowed(Rules, Rule, EarlierLine) :-
    append(Before, [Rule|_], Rules),
    copy_term(Rule, Copy),
    instance(Copy, Instance),
    once(( member(Earlier, Before), \+ \+ hides(Earlier, Instance) )),
    line(Earlier, EarlierLine).

line(rule(_, _, _, _, source(file(_, Line, _, _), _)), Line).

instance(Rule, instance(Language, Term, Goals)) :-
    head(Rule, Language, Pattern, Goals, E),
    term_variables(Pattern, Variables),
    maplist(kind(Language, Pattern), Variables, Kinds),
    without_blocks(Language, Pattern, Term),
    foldl(unknown, Variables, Kinds, 0, Next),
    ignore(E = Term),
    numbervars(Goals, Next, _).

unknown('$unknown'(Kind, N), Kind, N, Next) :-
    Next is N + 1.

%   head(+Rule, -Language, -Pattern, -Goals, -E) has a pattern and a condition for any head.

head(rule(Language, Head, _, roles(E, _, _), _), Language, Pattern, Goals, Subject) :-
    pattern_and_condition(Head, E, Pattern, Condition),
    ( has_blocks(Language) -> true ; Subject = E ),
    once(comma_list(Condition, Conjuncts)),
    exclude(==(true), Conjuncts, Goals).

pattern_and_condition(m(Pattern), _, Pattern, true).
pattern_and_condition(m_c(Pattern, Condition), _, Pattern, Condition).
pattern_and_condition(g(Condition), E, E, Condition).

has_blocks(Language) :-
    memberchk(Language, [matching, reified, half_reified]).

% A variable in several building blocks is of the narrowest kind.
kind(Language, Pattern, Variable, Kind) :-
    (   has_blocks(Language),
        member(Kind, [integer, var]),
        sub_term(Block, Pattern),
        building_block(Block, Kind, Same),
        Same == Variable
    ->  true
    ;   Kind = any
    ).

without_blocks(Language, Pattern, Term) :-
    (   ( \+ has_blocks(Language) ; \+ compound(Pattern) )
    ->  Term = Pattern
    ;   building_block(Pattern, _, Variable)
    ->  Term = Variable
    ;   compound_name_arguments(Pattern, Name, Patterns),
        maplist(without_blocks(Language), Patterns, Terms),
        compound_name_arguments(Term, Name, Terms)
    ).

hides(Rule, instance(Language, Term, Known)) :-
    head(Rule, Language, Pattern, Goals, _),
    ( has_blocks(Language) -> matches(Pattern, Term) ; Pattern = Term ),
    maplist(follows_from(Known), Goals).

matches(Pattern, Term) :-
    (   building_block(Pattern, Kind, Variable)
    ->  is_of_kind(Kind, Term),
        Variable = Term
    ;   compound(Pattern)
    ->  compound(Term),
        compound_name_arguments(Pattern, Name, Patterns),
        compound_name_arguments(Term, Name, Terms),
        maplist(matches, Patterns, Terms)
    ;   Pattern == Term
    ).

is_of_kind(any, _).
is_of_kind(integer, '$unknown'(integer, _)).
is_of_kind(integer, Term) :- integer(Term).
is_of_kind(var, '$unknown'(var, _)).
is_of_kind(var, #(_)).
is_of_kind(var, ?(_)).
is_of_kind(var, Term) :- is_of_kind(integer, Term).

follows_from(Known, Goal) :-
    nonvar(Goal),
    (   member(Goal, Known)
    ;   Goal = integer(Term),
        nonvar(Term),
        is_of_kind(integer, Term)
    ).
