:- module(propdsl_counters,
          [ post_counters/2             % +Graph, +Automaton
          ]).
:- use_module(library(apply), [foldl/4, foldl/6, maplist/2, maplist/3, maplist/4]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [append/2, append/3, reverse/2, same_length/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../support/operators').
:- use_module('../constraints/connectives', [(#==>)/2]).
:- use_module('../domains/domain', [must_be_fd/1]).
:- use_module('../domains/fdset', [integers_ranges/2]).
:- use_module(numbering, [number_terms/2]).
:- use_module('../constraints/relations', [post_relation/2]).
:- use_module('../rules/output', [perform/1]).
:- use_module('../store/store', [post/1]).
:- use_module('../support/transpose', [transpose/2]).

/** <module> Automata with counters

Each step gets a variable for the next state, and for each counter a *choice*
among the expressions that the arcs have for it. One table relates states, symbol
and choices. The new value of a counter is the chosen one of the expressions' values.

The parts are first described as a list of primitive(P), auxiliary(X) and
value(Value, Expression, Choice, Number).
*/

%!  post_counters(+Graph, +Automaton) is semidet.
%
%   Automaton is a goal of automaton/8 with at least one symbol and one counter.
%   Graph is its graph(Sources, Sinks, Moves), as in automaton.pl.

post_counters(graph(Sources, Sinks, Moves), Automaton) :-
    Automaton = automaton(Sequence, Template, Symbols, _, _, Counters, Initials, Finals),
    maplist(move_row, Moves, Rows, ChoicesByMove),
    transpose(ChoicesByMove, ChoicesByCounter),
    maplist(number_terms, ChoicesByCounter, Expressions),
    recipe(Template-Counters, Expressions, Recipe),
    same_length(Counters, Finals),
    pairs_keys_values(Inputs, Sequence, Symbols),
    phrase(steps(Inputs, Recipe, Start-Initials, End-Finals, Tuples), Parts),
    Rows = [Row|_],
    length(Row, Arity),
    maplist(append, [Tuples, Rows], [Vars, Cells]),
    maplist(integers_ranges, [Sources, Sinks], [Starts, Ends]),
    Frame = [domain(Start, Starts), domain(End, Ends), table(Arity, Vars, Cells)],
    (   maplist(maplist(is_total), Expressions)
    ->  post_as_one(Automaton, Frame, [auxiliary(Start)|Parts])
    ;   post(Frame),
        maplist(post_part, Parts)
    ).

move_row(move(From, Symbol, To, Updates), [From, Symbol, To|Numbers], Choices) :-
    pairs_keys_values(Choices, Updates, Numbers).

% A recipe is the expressions with plain variables, and for each the path to its
% meaning in Element-Values.
recipe(Pattern, Expressions, Paths-Plain) :-
    term_variables(Expressions, Vars),
    maplist(var_path(Pattern), Vars, Found),
    copy_term_nat(Found-Expressions, Paths-Plain).

var_path(Pattern, Var, Var-Path) :-
    (   path(Pattern, Var, Path)
    ->  true
    ;   domain_error(variable_from_template_or_counters, Var)
    ).

path(Term, Var, Path) :-
    (   Term == Var
    ->  Path = []
    ;   compound(Term),
        arg(Place, Term, Argument),
        Path = [Place|Rest],
        path(Argument, Var, Rest)
    ).

follow(Term, Part-Path) :-
    foldl(arg, Path, Term, Part),
    must_be_fd(Part).

steps([Element-Symbol|Inputs], Recipe, State-Values, End-Finals, [Tuple|Tuples]) -->
    { copy_term(Recipe, Paths-Expressions),
      maplist(follow(Element-Values), Paths),
      Tuple = [State, Symbol, Next|Choices]
    },
    foldl(update, Expressions, Choices, NewValues),
    foldl(hidden, [Next|Choices]),
    (   { Inputs == [] }
    ->  { Next-NewValues = End-Finals, Tuples = [] }
    ;   foldl(hidden, NewValues),
        steps(Inputs, Recipe, Next-NewValues, End-Finals, Tuples)
    ).

update(Expressions, Choice, Value) -->
    candidates(Expressions, Choice, 1, Candidates),
    [primitive(element(Choice, 1, Candidates, Value))].

candidates([], _, _, []) --> [].
candidates([Expression|Expressions], Choice, Number, [Value|Values]) -->
    (   { plain_value(Expression, Value) }
    ->  []
    ;   [auxiliary(Value), value(Value, Expression, Choice, Number)]
    ),
    { Next is Number + 1 },
    candidates(Expressions, Choice, Next, Values).

hidden(X) --> [auxiliary(X)].

plain_value(Expression, Value) :-
    (   nonvar(Expression),
        ( Expression = ?(X) ; Expression = #(X) )
    ->  Value = X
    ;   ( var(Expression) ; integer(Expression) )
    ->  Value = Expression
    ).

% The expression has a value whatever its variables are.
is_total(Expression) :-
    (   \+ compound(Expression)
    ->  true
    ;   Expression =.. [Name, X, Y],
        memberchk(Name, [/, //, div, mod, rem, ^])
    ->  integer(Y),
        ( Name == (^) -> Y >= 0 ; Y =\= 0 ),
        is_total(X)
    ;   Expression =.. [Name|Arguments],
        memberchk(Name, [+, -, *, min, max, abs, sign, /\, \/, xor, \, <<, >>, #, ?]),
        maplist(is_total, Arguments)
    ).

% Answers then show the automaton, which must not share its formal variables with the caller's.
post_as_one(Automaton, Frame, Parts) :-
    Automaton = automaton(Sequence, Template0, Symbols, Nodes0, Arcs0, Counters0, Initials, Finals),
    copy_term_nat(t(Template0, Nodes0, Arcs0, Counters0), t(Template, Nodes, Arcs, Counters)),
    Log = log([]),
    maplist(collect(Log), Parts),
    arg(1, Log, Newest),
    reverse(Newest, Primitives),
    append(Frame, Primitives, All),
    post(shown(automaton(Sequence, Template, Symbols, Nodes, Arcs, Counters, Initials, Finals), All)).

collect(Log, Part) :-
    (   Part = value(Value, Expression, _, _)
    ->  post_relation(observer(propdsl_counters:collect(Log)), #(Value) #= Expression)
    ;   Part = primitive(Primitive)
    ->  arg(1, Log, Primitives),
        setarg(1, Log, [Primitive|Primitives])
    ;   perform(Part)
    ).

% An expression that may be undefined counts only where it is chosen. Connectives would discard
% auxiliary variables that the other parts still need, so none is marked.
post_part(auxiliary(_)).
post_part(primitive(Primitive)) :-
    post(Primitive).
post_part(value(Value, Expression, Choice, Number)) :-
    (   is_total(Expression)
    ->  post_relation(post, #(Value) #= Expression)
    ;   #(Choice) #= Number #==> #(Value) #= Expression,
        #(Choice) #\= Number #==> #(Value) #= 0
    ).
