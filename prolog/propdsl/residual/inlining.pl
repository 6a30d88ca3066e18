:- module(propdsl_inlining,
          [ statements/2                % +Recorded, -Statements
          ]).
:- use_module(library(apply),
              [convlist/3, exclude/3, foldl/4, include/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module('../support/operators').
:- use_module('../store/attribute', [is_auxiliary/1]).
:- use_module('../rules/formula', [is_connective/1]).
:- use_module('../rules/shapes', [is_relation/1, leaf/2]).
:- use_module('../store/query', [var_bounds/3]).
:- use_module(implied, [lost_conditions/3, unexplained/3]).
:- use_module(reading, [reading/2, stated/2]).

/** <module> Putting expressions back in the place of auxiliary variables

One primitive *defines* an auxiliary variable, and the others *use* it. A
definition that nothing uses is dropped, and one that is used once is written
where it is used. The variable stays if its domain says more than the rest does.

An item is item(Reading, Recorded, State), and State is `statement`,
`definition` or `done`. An auxiliary variable has the attribute
node(Definition, Uses, Place): Definition is an item or `none`, and Place is
`inline`, `shown`, or `open` while the uses decide. Both change by setarg/3.
*/

%!  statements(+Recorded:list, -Statements:list) is det.
%
%   Statements, each holds(Formula) or goal(Goal), mean what the recorded goals
%   mean, given the domains of the variables that are left in them and of all
%   that are not auxiliary. Call it where backtracking undoes its attributes.

statements(Recorded, Statements) :-
    maplist(item, Recorded, Items0),
    term_variables(Recorded, Variables),
    include(is_auxiliary, Variables, Auxiliaries),
    (   Auxiliaries == [],
        current_prolog_flag(clpfd_monotonic, false)
    ->  phrase(foldl(without_inlining, Items0), Statements)
    ;   with_inlining(Items0, Auxiliaries, Statements)
    ).

%   A term that was recorded to be shown may have leaves such as #(X), which writing unwraps.

without_inlining(Item) -->
    (   { Item = item(Reading, Recorded, _), Recorded \= shown(_, _) }
    ->  { stated(Reading, Statement) },
        [Statement]
    ;   written_item(Item)
    ).

with_inlining(Items0, Auxiliaries, Statements) :-
    maplist(new_node, Auxiliaries),
    reverse(Items0, LastFirst),
    partition(is_sum, LastFirst, Sums, Others),
    maplist(claim, Others),
    maplist(claim, Sums),
    maplist(count_uses, Items0),
    drop_unused(Auxiliaries, Conditions),
    exclude(has_state(done), Items0, Kept),
    append(Kept, Conditions, Items),
    show_unexplained(Auxiliaries, Items),
    phrase(( foldl(root, Items), foldl(cycle, Items) ), Statements).

item(Recorded, item(Reading, Recorded, statement)) :-
    reading(Recorded, Reading).

is_sum(item(sum(_, _, _), _, _)).

has_state(State, item(_, _, State)).

new_node(X) :-
    put_attr(X, propdsl_inlining, node(none, 0, open)).

node(X, Node) :-
    get_attr(X, propdsl_inlining, Node).

attr_unify_hook(_, _).

attribute_goals(_) --> [].

% Definitions and uses

definition(value(Expression, Z), expression, Expression, Z).
definition(sum(Expression, Z, _), expression, Expression, Z).
definition(truth(Formula, B), formula, Formula, B).

claim(Item) :-
    (   arg(1, Item, Reading),
        definition(Reading, _, _, X),
        node(X, Node),
        arg(1, Node, none)
    ->  setarg(1, Node, Item),
        setarg(3, Item, definition)
    ;   true
    ).

count_uses(Item) :-
    item_uses(Item, Uses),
    maplist(count_use(1), Uses).

item_uses(item(Reading, _, State), Uses) :-
    (   State == definition
    ->  definition(Reading, Kind, Term, _)
    ;   stated(Reading, Statement),
        statement(Statement, Kind, Term)
    ),
    phrase(uses(Kind, Term), Uses).

statement(holds(Formula), formula, Formula).
statement(goal(Goal), other, Goal).

%   uses(+Kind, @Term)// lists X-Kind for each place of an auxiliary variable X.

uses(Kind, Term) -->
    (   { var(Term) }
    ->  ( { node(Term, _) } -> [Term-Kind] ; [] )
    ;   { Kind \== other, parts(Kind, Term, PartKind, _, Parts) }
    ->  foldl(uses(PartKind), Parts)
    ;   { term_variables(Term, Variables) },
        foldl(uses(other), Variables)
    ).

parts(Kind, Term, PartKind, Name, Parts) :-
    compound(Term),
    (   ( Kind == expression ; is_relation(Term) )
    ->  PartKind = expression
    ;   is_connective(Term)
    ->  PartKind = formula
    ),
    compound_name_arguments(Term, Name, Parts).

% A use where the definition cannot stand counts double, and so keeps the variable.
count_use(Change, X-Kind) :-
    node(X, Node),
    Node = node(Definition, Uses0, _),
    (   Definition = item(Reading, _, _),
        definition(Reading, Kind, _, _)
    ->  Uses is Uses0 + Change
    ;   Uses is Uses0 + 2 * Change
    ),
    setarg(2, Node, Uses).

%   drop_unused(+Auxiliaries, -Conditions): Conditions are new items for what an
%   entailed constraint, such as X*Y #> 5, left in the domain of an unused variable.

drop_unused([], []).
drop_unused([X|Xs], Conditions) :-
    (   node(X, node(Item, 0, open)),
        has_state(definition, Item)
    ->  unused(X, Item, Uses, Lost),
        foldl(push_used, Uses, Xs, Next),
        append(Lost, Later, Conditions)
    ;   Next = Xs,
        Conditions = Later
    ),
    drop_unused(Next, Later).

unused(X, Item, Uses, Conditions) :-
    (   lost(Item, X, Lost),
        ( Lost \== [] ; is_total(Item) )
    ->  maplist(item, Lost, Conditions),
        ( Lost == [] -> drop(Item, Uses) ; place(inline, X), Uses = [] )
    ;   place(shown, X),
        Uses = [],
        Conditions = []
    ).

drop(Item, Uses) :-
    item_uses(Item, Uses),
    maplist(count_use(-1), Uses),
    setarg(3, Item, done).

push_used(X-_, Xs, [X|Xs]).

lost(item(Reading, Recorded, _), X, Lost) :-
    (   ( Reading = truth(_, _) ; is_open_guard(Recorded) )
    ->  Lost = []
    ;   lost_conditions(Recorded, X, Lost)
    ).

is_open_guard(shown(guard, pchoose(Condition, _, _, _))) :-
    var(Condition).

% The other partial functions have taken what is undefined out of the domains of their operands.
is_total(item(_, Recorded, _)) :-
    (   Recorded = prdiv(Dividend, _, _)
    ->  is_guarded(Dividend)
    ;   Recorded = pexp(_, Exponent, _)
    ->  ( is_guarded(Exponent) -> true ; var_bounds(Exponent, Least, _), Least \== inf, Least >= 0 )
    ;   true
    ).

is_guarded(X) :-
    node(X, node(item(_, Recorded, _), _, _)),
    is_open_guard(Recorded).

show_unexplained(Auxiliaries, Items) :-
    include(is_inlined, Auxiliaries, Hidden),
    (   Hidden == []
    ->  true
    ;   convlist(with_auxiliary, Items, Recorded),
        unexplained(Hidden, Recorded, Shown),
        maplist(place(shown), Shown)
    ).

with_auxiliary(item(_, Recorded, _), Recorded) :-
    term_variables(Recorded, Variables),
    once(( member(X, Variables), node(X, _) )).

place(Place, X) :-
    node(X, Node),
    setarg(3, Node, Place).

is_inlined(X) :-
    node(X, node(Definition, Uses, Place)),
    Definition \== none,
    ( Place == inline -> true ; Place == open, Uses =:= 1 ).

% Writing

root(Item) -->
    (   { Item = item(Reading, _, State),
          (   State == statement
          ;   State == definition, definition(Reading, _, _, X), \+ is_inlined(X)
          )
        }
    ->  written_item(Item)
    ;   []
    ).

% Aliasing can make definitions that only use each other.
cycle(Item) -->
    (   { Item = item(Reading, _, definition) }
    ->  { definition(Reading, _, _, X), place(shown, X) },
        written_item(Item)
    ;   []
    ).

written_item(Item) -->
    { setarg(3, Item, done),
      arg(1, Item, Reading),
      stated(Reading, Statement0),
      (   Statement0 = holds(Formula0)
      ->  written(formula, Formula0, Formula),
          Statement = holds(Formula)
      ;   Statement = Statement0
      )
    },
    [Statement].

written(Kind, Term, Written) :-
    (   leaf(Term, X)
    ->  written_leaf(Kind, X, Written)
    ;   parts(Kind, Term, PartKind, Name, Parts)
    ->  maplist(written(PartKind), Parts, WrittenParts),
        compound_name_arguments(Written, Name, WrittenParts)
    ;   Written = Term
    ).

written_leaf(Kind, X, Written) :-
    (   is_inlined(X)
    ->  node(X, node(Item, _, _)),
        setarg(3, Item, done),
        arg(1, Item, Reading),
        definition(Reading, _, Term, _),
        written(Kind, Term, Written)
    ;   var(X),
        current_prolog_flag(clpfd_monotonic, true)
    ->  Written = #(X)
    ;   Written = X
    ).
