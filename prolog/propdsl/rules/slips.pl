:- module(propdsl_rules_slips,
          [ warn_of_slips/2             % +Module, +Rules
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [occurrences_of_var/3, sub_term/2, sub_var/2]).
:- use_module(library(prolog_code), [comma_list/2]).
:- use_module('../support/operators').
:- use_module(check, [building_block/3, is_primitive_term/1, name_variables/2]).
:- use_module(shapes, [is_relation/1]).
:- use_module(subsumption, [shadowed/3]).
:- use_module(vocabulary, [is_word/1]).

/** <module> Rules that are well formed, but can hardly be what was meant

These are warnings, since such a rule may do no harm.
*/

%!  warn_of_slips(+Module:atom, +Rules:list) is det.
%
%   Prints a warning for each slip in Rules, whose goals run in Module. While a program
%   loads, it has until the end of its file to define the predicates that they call.

warn_of_slips(Module, Rules) :-
    forall(( member(Rule, Rules), slip(Rule, What) ), warn(Rule, What)),
    forall(shadowed(Rules, Rule, Line), warn(Rule, shadowed(Line))),
    (   source_location(_, _)
    ->  initialization(warn_of_undefined(Module, Rules))
    ;   warn_of_undefined(Module, Rules)
    ).

warn(rule(_, _, _, _, source(file(File, Line, _, _), Names)), What) :-
    name_variables(Names, What),
    print_message(warning, propdsl_rule(File, Line, What)).

slip(rule(Language, Head, Actions, Roles, source(_, Names)), What) :-
    (   member(Name=X, Names),
        \+ sub_atom(Name, 0, _, _, '_'),
        \+ has_role(Language, Roles, X),
        occurrences_of_var(X, Head-Actions, 1),
        What = singleton(X)
    ;   Language \== matching,
        \+ is_dead_end(Actions),
        unset(Language, Head, Actions, Roles, What)
    ;   memberchk(Language, [parsing, reification]),
        Head = m(Pattern),
        once(odd_pattern(Pattern, What))
    ;   Language == reification,
        Head = m(Pattern),
        member(Action, Actions),
        once(( restricted(Action, X), var(X), sub_var(X, Pattern) )),
        What = restricts(Action, X)
    ;   Language \== parsing,
        Language \== reification,
        Head = m(Pattern),
        member(p(Primitive), Actions),
        once(unparsed(Pattern, Primitive, X)),
        What = unparsed(Primitive, X)
    ).

has_role(Language, roles(E, R, D), X) :-
    Language \== matching,
    ( X == E ; X == R ; X == D, Language == reification ).

is_dead_end(Actions) :-
    called(Actions, Goal),
    functor(Goal, Name, _),
    (   memberchk(Name, [fail, false, throw])
    ;   sub_atom(Name, _, _, 0, '_error')
    ),
    !.

unset(Language, Head, Actions, roles(_, R, D), What) :-
    exclude(is_mark, Actions, Setting),
    (   memberchk(Language, [reified, half_reified])
    ->  \+ sub_var(R, Setting),
        What = unused_truth(R)
    ;   \+ sub_var(R, Head-Setting),
        What = unset_result
    ;   Language == reification,
        memberchk(d(_), Actions),
        \+ sub_var(D, Head-Setting),
        What = unset_definedness
    ).

is_mark(Action) :-
    functor(Action, a, _).

odd_pattern(Pattern, never_tried(Pattern)) :-
    integer(Pattern).
odd_pattern(Pattern, building_block(Block)) :-
    sub_term(Block, Pattern),
    Block \== Pattern,
    building_block(Block, _, _).

%   restricted(+Action, -X): Action fails for some values of X, whatever its result is.

restricted(p(Primitive), X) :-
    member(Primitive-X, [ ptzdiv(_, Y, _)-Y, pdiv(_, Y, _)-Y, prdiv(_, Y, _)-Y, pmod(_, Y, _)-Y,
                          prem(_, Y, _)-Y, pmsb(Y, _)-Y, plsb(Y, _)-Y, ppopcount(Y, _)-Y
                        ]).
restricted(g(Goals), X) :-
    called([g(Goals)], Goal),
    is_relation(Goal),
    sub_term(Term, Goal),
    nonvar(Term),
    member(Term-X, [ (_ / Y)-Y, (_ // Y)-Y, (_ div Y)-Y, (_ rdiv Y)-Y, (_ mod Y)-Y, (_ rem Y)-Y,
                     msb(Y)-Y, lsb(Y)-Y, popcount(Y)-Y
                   ]).

unparsed(Pattern, Primitive, X) :-
    sub_term(Relation, Pattern),
    is_relation(Relation),
    sub_term(Block, Relation),
    building_block(Block, any, X),
    var(X),
    is_primitive_term(Primitive),
    sub_var(X, Primitive).

% Goal is called whenever the actions before it succeed.
called(Actions, Goal) :-
    member(g(Goals), Actions),
    nonvar(Goals),
    once(comma_list(Goals, List)),
    member(Goal, List),
    nonvar(Goal).

:- public warn_of_undefined/2.

warn_of_undefined(Module, Rules) :-
    forall(( member(Rule, Rules),
             Rule = rule(_, Head, Actions, _, _),
             member(Part, [Head|Actions]),
             memberchk(Part-Goal, [g(G)-G, m_c(_, G)-G, skeleton(_, _, G)-G]),
             undefined(Module, Goal, Indicator)
           ),
           warn(Rule, undefined(Indicator))).

undefined(Outer, Qualified, Indicator) :-
    strip_module(Outer:Qualified, Module, Goal),
    callable(Goal),
    Goal \= _:_,
    \+ is_word(Goal),
    (   \+ predicate_property(Module:Goal, visible)
    ->  functor(Goal, Name, Arity),
        Indicator = Module:Name/Arity
    ;   predicate_property(Module:Goal, meta_predicate(Declaration)),
        arg(Place, Declaration, 0),
        arg(Place, Goal, Argument),
        undefined(Module, Argument, Indicator)
    ).

:- multifile prolog:message//1.

prolog:message(propdsl_rule(File, Line, What)) -->
    { message(What, Format, Arguments) },
    [ url(File:Line), ': ', Format-Arguments ].

message(shadowed(Line), 'this rule never fires, since the one at line ~d hides it', [Line]).
message(singleton(X), 'the variable ~p occurs only once in this rule', [X]).
message(unset_result, 'this rule never sets its result, the variable named R', []).
message(unset_definedness, 'this rule never sets its definedness, the variable named D', []).
message(unused_truth(B), 'this rule does nothing with its truth value ~p', [B]).
message(never_tried(N), 'this rule never fires, since no rule is tried on the integer ~p', [N]).
message(building_block(Block),
        'only matching rules have building blocks: here ~p is a function, and a variable alone \c
         matches any expression', [Block]).
message(restricts(Action, X),
        '~p restricts the operand ~p, although the constraint need not hold; \c
         use guard/4 or skeleton/3', [Action, X]).
message(unparsed(Primitive, X),
        '~p takes ~p, which may be any expression; match it with var/1, or parse it with d/2',
        [Primitive, X]).
message(undefined(Indicator), 'this rule calls ~q, which is not defined', [Indicator]).
