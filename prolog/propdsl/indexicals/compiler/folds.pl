:- module(propdsl_idx_folds,
          [ bindings//2,                % +Lane, +Bindings
            accumulators/3,             % +Lane, +Bindings, -Names
            bound_value//3,             % +Lane, +Node, -Expr
            folded//3,                  % +Lane, +Fold, -Expr
            quantified//3,              % +Lane, +Quantifier, -Expr
            collected//4                % +Lane, +Set, +Start, -Builder
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [append/3]).
:- use_module('../syntax/ast', [binder/4]).
:- use_module(expressions,
              [ bool//3, int//3, negated/2, operation/5, reference//3, runtime/3, set//3,
                set_function/2, stored//4
              ]).
:- use_module(lanes, [is_plain/2]).
:- use_module(loops, [loop/7, span/3]).

/** <module> From n-ary operators to C loops

A fold without one of its terms is read in constant time, by one of three methods:

  - `difference`: a sum of machine integers, less the term;
  - `ranking`: a minimum or maximum, or its runner-up if the term is the best;
  - `table`: the fold of the terms before it with the fold of those after.
*/

method(Lane, Fold, Method) :-
    (   Fold = fold(sum, _, _, _),
        is_plain(Lane, Fold)
    ->  Method = difference
    ;   Fold = fold(Operator, _, _, _),
        Operator \== sum
    ->  Method = ranking
    ;   Method = table
    ).

%!  folded(+Lane, +Fold, -Expr)// is det.

folded(Lane, Fold, Expr) -->
    bindings(Lane, [binding(Id, Fold, total)]),
    { total_name(Id, Fold, Expr) }.

total_name(Id, Fold, name(Hint, Id)) :-
    (   functor(Fold, _, 4)
    ->  arg(1, Fold, Hint)
    ;   functor(Fold, Hint, _)
    ).

%!  bindings(+Lane, +Bindings:list)// is det.
%
%   Computes the Bindings of a let/1.

bindings(Lane, [binding(Id, Fold, total)]) -->
    (   { Fold = set_fold(union, _, _, _) }
    ->  set(Lane, Fold, Expr),
        { Type = 'const ix_set' }
    ;   quantified(Lane, Fold, Expr),
        { Type = 'const bool' }
    ),
    !,
    { total_name(Id, Fold, Name) },
    [declare(Type, Name, Expr)].
bindings(Lane, Bindings) -->
    { Bindings = [binding(_, First, _)|_], binder(First, Loop, Set, _) },
    foldl(start(Lane), Bindings),
    { phrase(foldl(step(Lane), Bindings), Body) },
    looped(Lane, Loop, Set, true, Body),
    foldl(finish(Lane), Bindings).

%!  accumulators(+Lane, +Bindings:list, -Names:list) is semidet.
%
%   Names are all that the loop of Bindings carries from one turn to the next. Fails
%   if it fills a table.

accumulators(Lane, Bindings, Names) :-
    foldl(accumulator(Lane), Bindings, Names, []).

accumulator(Lane, binding(Id, Fold, Use)) -->
    { total_name(Id, Fold, Total) },
    [Total],
    { method(Lane, Fold, Method) },
    (   { Use == total ; Method == difference }
    ->  []
    ;   { Method == ranking },
        [name(second, Id)]
    ).

looped(Lane, Loop, Set, While, Body, Statements, Rest) :-
    loop(Lane, Loop, Set, While, Body, Setup, Statement),
    append(Setup, [Statement|Rest], Statements).

start(Lane, binding(Id, Fold, Use)) -->
    { total_name(Id, Fold, Total), neutral(Fold, Type, Neutral) },
    value(Type, Lane, Neutral, Start),
    [declare(Type, Total, Start)],
    ( { Use == parts } -> { method(Lane, Fold, Method) }, start(Method, Lane, Id, Fold) ; [] ).

start(difference, _, _, _) -->
    [].
start(ranking, _, Id, Fold) -->
    { total_name(Id, Fold, Total) },
    [declare(ix_int, name(second, Id), Total)].
start(table, Lane, Id, Fold) -->
    { binder(Fold, _, Set, _), span(Set, Low, High), neutral(Fold, Type, _) },
    int(Lane, Low, First),
    int(Lane, High, Last),
    { atom_concat(Type, ' *', Pointer), runtime('IX_TABLE', [Type, name(terms, Id)], Table) },
    [ declare('const ix_int', name(first, Id), First),
      declare('const ix_int', name(terms, Id), call(ix_count, [name(first, Id), Last])),
      declare(Pointer, name(before, Id), Table),
      declare(Pointer, name(after, Id), Table),
      if(infix('||', prefix(!, name(before, Id)), prefix(!, name(after, Id))), [return('IX_ERROR')])
    ].

neutral(fold(sum, _, _, _), ix_int, 0).
neutral(fold(min, _, _, _), ix_int, sup).
neutral(fold(max, _, _, _), ix_int, inf).
neutral(set_fold(sum, _, _, _), ix_set, enum([0])).
neutral(set_fold(inter, _, _, _), ix_set, univ).
neutral(set_fold(union, _, _, _), ix_set, enum([])).

value(ix_int, Lane, Int, Expr) --> int(Lane, Int, Expr).
value(ix_set, Lane, Set, Expr) --> set(Lane, Set, Expr).

step(Lane, binding(Id, Fold, Use)) -->
    { binder(Fold, _, _, Body), neutral(Fold, Type, _), total_name(Id, Fold, Total) },
    value(Type, Lane, Body, Term0),
    (   { Use == parts, method(Lane, Fold, Method), Method \== difference }
    ->  stored(Type, term, Term0, Term),
        record(Method, Lane, Id, Fold, Term)
    ;   { Term = Term0 }
    ),
    { combination(Lane, Fold, Total, Term, Combined) },
    (   { Combined = infix(+, _, _) }
    ->  [assign(+=, Total, Term)]
    ;   [assign(Total, Combined)]
    ).

record(ranking, Lane, Id, Fold, Term) -->
    {   Fold = fold(Operator, _, _, Body),
        memberchk(Operator-Other, [min-max, max-min]),
        total_name(Id, Fold, Total),
        operation(Lane, op(Other, Fold, Body), Total, Term, Loser),
        combination(Lane, Fold, name(second, Id), Loser, Second)
    },
    [assign(name(second, Id), Second)].
record(table, Lane, Id, Fold, Term) -->
    { binder(Fold, Loop, _, _), total_name(Id, Fold, Total) },
    slot(Lane, Id, Loop, Slot),
    [assign(index(name(before, Id), Slot), Total), assign(index(name(after, Id), Slot), Term)].

slot(Lane, Id, Loop, infix(-, Index, name(first, Id))) -->
    int(Lane, Loop, Index).

%   The table `after` first holds the terms, and is then folded from its end.

finish(Lane, binding(Id, Fold, Use)) -->
    { Use == parts, method(Lane, Fold, table) },
    !,
    { neutral(Fold, Type, Neutral) },
    value(Type, Lane, Neutral, Start),
    {   maplist(fresh_name, [rest-Rest, term-Term, k-Slot]),
        Entry = index(name(after, Id), Slot),
        combination(Lane, Fold, Rest, Term, Combined),
        atom_concat('const ', Type, Constant)
    },
    [ declare(Type, Rest, Start),
      for(declare(ix_int, Slot, infix(-, name(terms, Id), 1)), infix(<=, 0, Slot),
          do(prefix(--, Slot)),
          [declare(Constant, Term, Entry), assign(Entry, Rest), assign(Rest, Combined)])
    ].
finish(_, _) -->
    [].

fresh_name(Hint-name(Hint, _)).

%   combination(+Lane, +Fold, +A, +B, -Expr): Expr joins two parts of Fold.

combination(Lane, Fold, A, B, Expr) :-
    arg(1, Fold, Operator0),
    ( Operator0 == sum -> Operator = (+) ; Operator = Operator0 ),
    (   Fold = fold(_, _, _, _)
    ->  operation(Lane, op(Operator, Fold, Fold), A, B, Expr)
    ;   set_function(Operator, Function),
        runtime(Function, [A, B], Expr)
    ).

%!  bound_value(+Lane, +Node, -Expr)// is semidet.
%
%   Node reads a binding.

bound_value(_, temp(Id, Fold), Total) -->
    { total_name(Id, Fold, Total) }.
bound_value(_, runner_up(temp(Id, _)), name(second, Id)) -->
    !.
bound_value(Lane, runner_up(Fold), name(second, Id)) -->
    bindings(Lane, [binding(Id, Fold, parts)]).
bound_value(Lane, others(temp(Id, Fold), Loop, Own), Expr) -->
    { method(Lane, Fold, Method), total_name(Id, Fold, Total) },
    others(Method, Lane, temp(Id, Fold), Total, Loop-Own, Expr).

others(difference, Lane, _, Total, _-Own, infix(-, Total, Term)) -->
    int(Lane, Own, Term).
others(ranking, Lane, temp(Id, Fold), Total, _-Own, call(Function, [Total, Second, Term])) -->
    int(Lane, Own, Term),
    {   arg(1, Fold, Operator),
        memberchk(Operator-Function, [min-ix_least_of_others, max-ix_greatest_of_others]),
        Second = name(second, Id)
    }.
others(table, Lane, temp(Id, Fold), _, Loop-_, Expr) -->
    slot(Lane, Id, Loop, Slot),
    { combination(Lane, Fold, index(name(before, Id), Slot), index(name(after, Id), Slot), Expr) }.

%!  quantified(+Lane, +Quantifier, -Expr)// is semidet.
%
%   Quantifier is all/3 or some/3. The loop stops when the answer is known.

quantified(Lane, Quantifier, Answer) -->
    {   Quantifier =.. [Kind, Loop, Set, Test],
        Answer = name(Kind, _),
        negated(Answer, Negation),
        memberchk(Kind-Start-While, [all-true-Answer, some-false-Negation]),
        phrase((bool(Lane, Test, Holds), [assign(Answer, Holds)]), Body)
    },
    [declare(bool, Answer, Start)],
    looped(Lane, Loop, Set, While, Body).

%!  collected(+Lane, +Set, +Start, -Builder)// is det.
%
%   Adds Set, piece by piece, to a builder that the C expression Start makes.

collected(Lane, Set, Start, prefix(&, Builder)) -->
    { Builder = name(values, _) },
    [declare(ix_builder, Builder, Start)],
    pieces(Lane, prefix(&, Builder), Set).

pieces(Lane, Builder, Set) -->
    piece(Set, Lane, Builder),
    !.

piece(enum(Ints), Lane, Builder) -->
    foldl(element(Lane, Builder), Ints).
piece(set_op(union, S, T), Lane, Builder) -->
    foldl(pieces(Lane, Builder), [S, T]).
piece(set_fold(union, Loop, Set, Part), Lane, Builder) -->
    { phrase(pieces(Lane, Builder, Part), Body) },
    looped(Lane, Loop, Set, true, Body).
piece(filter(Loop, Set, Test), Lane, Builder) -->
    { phrase(element(Lane, Builder, Loop), Body) },
    looped(Lane, Loop, filter(Loop, Set, Test), true, Body).
piece(dom(Var), Lane, Builder) -->
    reference(Lane, Var, Variable),
    added(ix_add_domain, [Builder, Variable]).
piece(Set, Lane, Builder) -->
    { span(Set, Low, High) },
    int(Lane, Low, From),
    int(Lane, High, To),
    added(ix_add_range, [Builder, From, To]).
piece(Set, Lane, Builder) -->
    set(Lane, Set, Expr),
    added(ix_add_set, [Builder, Expr]).

element(Lane, Builder, Int) -->
    int(Lane, Int, Expr),
    added(ix_add_value, [Builder, Expr]).

added(Function, Arguments) -->
    { runtime(Function, Arguments, Call) },
    [do(Call)].
