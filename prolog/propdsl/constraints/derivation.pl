:- module(propdsl_derivation,
          [ print_derivation/1          % +Constraint
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [list_to_set/2, member/2]).
:- use_module('../store/attribute', [attach/1, goals_in/3]).
:- use_module('../store/store', [recording_all/1]).
:- use_module(connectives, [post_connective/2]).
:- use_module('../rules/formula', [is_connective/1]).
:- use_module('../support/operators').
:- use_module(relations, [post_relation/2]).
:- use_module('../rules/compiler', [builtin_rule_file/2]).
:- use_module('../rules/output', [perform/1]).
:- use_module('../rules/shapes', [is_relation/1]).

/** <module> Printing what the rules do with a constraint */

%!  print_derivation(+Constraint) is det.
%
%   Posts Constraint, prints each step, and undoes it all.

print_derivation(Constraint) :-
    (   is_relation(Constraint)
    ->  Post = post_relation
    ;   is_connective(Constraint)
    ->  Post = post_connective
    ;   is_other_constraint(Constraint)
    ->  Post = post_and_read_back
    ;   domain_error(clpfd_constraint, Constraint)
    ),
    Names = names(0, []),
    \+ \+ ( print_line('', '', Constraint, Names),
            (   call(Post, observer(propdsl_derivation:step(Names)), Constraint)
            ->  true
            ;   format("  fail~n")
            )
          ).

is_other_constraint(Goal) :-
    callable(Goal),
    functor(Goal, Name, Arity),
    memberchk(Name/Arity,
              [ (in)/2, (ins)/2, (in_set)/2, sum/3, scalar_product/4, chain/2, zcompare/3,
                all_different/1, all_distinct/1, automaton/3, automaton/8, circuit/1, cumulative/1,
                cumulative/2, disjoint2/1, element/3, global_cardinality/2, global_cardinality/3,
                lex_chain/1, serialized/2, tuples_in/2
              ]).

% No rule chooses for these. What they post is read back from the attributes of their variables.
post_and_read_back(observer(_:step(Names)), Constraint) :-
    term_variables(Constraint, Variables),
    attach(Variables),
    maplist(attribute_of, Variables, Attributes),
    foldl(goals_in, Attributes, Before, []),
    recording_all(propdsl:Constraint),
    foldl(goals_in, Attributes, After, []),
    list_to_set(After, Goals),
    exclude(is_among(Before), Goals, Posted),
    maplist(print_primitive(Names), Posted).

attribute_of(X, Attribute) :-
    get_attr(X, propdsl, Attribute).

is_among(Goals, Goal) :-
    member(Other, Goals),
    Other == Goal,
    !.

print_primitive(Names, Primitive) :-
    print_event(primitive(Primitive), Names).

:- public step/2.

step(Names, Event) :-
    print_event(Event, Names),
    perform(Event).

print_event(rule(Source, Line), _) :-
    ( Source = dsl(Language) -> builtin_rule_file(Language, File) ; File = Source ),
    format("  ~w:~d~n", [File, Line]).
print_event(primitive(Primitive), Names) :-
    ( Primitive = shown(_, Plain) -> true ; Plain = Primitive ),
    print_line('  post ', '_', Plain, Names).
print_event(propagator(Constraint), Names) :-
    print_line('  post ', '_', Constraint, Names).
print_event(integer(_), _).
print_event(auxiliary(_), _).
print_event(permanent(_), _).
print_event(goal, _).

% A variable keeps its name from line to line. New names start with Prefix.
print_line(Label, Prefix, Term, Names) :-
    term_variables(Term, Variables),
    Names = names(Count0, Old),
    include(is_unbound, Old, Kept),
    foldl(name_variable(Prefix), Variables, Count0-Kept, Count-Bindings),
    setarg(1, Names, Count),
    setarg(2, Names, Bindings),
    format("~w~W~n", [ Label, Term,
                       [ variable_names(Bindings), quoted(true), spacing(next_argument),
                         attributes(ignore), cycles(true), module(propdsl_derivation)
                       ]
                     ]).

is_unbound(_ = Variable) :-
    var(Variable).

name_variable(Prefix, Variable, Count0-Bindings0, Count-Bindings) :-
    (   member(_ = Named, Bindings0),
        Named == Variable
    ->  Count-Bindings = Count0-Bindings0
    ;   format(atom(Name), "~w~W", [Prefix, '$VAR'(Count0), [numbervars(true)]]),
        Count is Count0 + 1,
        Bindings = [Name = Variable|Bindings0]
    ).
