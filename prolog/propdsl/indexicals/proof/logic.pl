:- module(propdsl_idx_logic,
          [ tidy/2,                     % +Formula0, -Formula
            replace/4,                  % +Variable, +Term, +Formula0, -Formula
            free_in/2,                  % +Formula, -Variables
            map_operands/3,             % :Goal, +Node0, -Node
            fresh_variable/1            % -Variable
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [reverse/2]).

/** <module> First-order formulas over the integers

    Term    ::= an integer | v(N) | app(int, Symbol, [Term]) | ite(Formula, Term, Term)
              | Term + Term | Term - Term | Term * Term | quot(Term, Term) | modulo(Term, Term)
              | bind(sum, v(N), Term)                  Term is 0 for all but finitely many v(N)
              | bind(least, v(N), where(Formula, Term))   Formula holds for finitely many
    Formula ::= true | false | app(bool, Symbol, [Term]) | Term = Term | Term =< Term
              | not(Formula) | and(Formula, Formula) | or(Formula, Formula)
              | bind(forall, v(N), Formula) | bind(exists, v(N), Formula)

A Symbol is any ground term, and names an uninterpreted function. The least of no
terms, and a division by 0, are integers about which nothing is known.
*/

%!  fresh_variable(-Variable) is det.

fresh_variable(v(Number)) :-
    flag(propdsl_idx_variable, Number, Number + 1).

%!  tidy(+Formula0, -Formula) is det.
%
%   Formula, which may be a term too, is Formula0 with constants folded and
%   negation only on atoms.

tidy(Node0, Node) :-
    (   compound(Node0)
    ->  map_operands(tidy, Node0, Node1),
        settled(Node1, Node)
    ;   Node = Node0
    ).

%!  map_operands(:Goal, +Node0:compound, -Node) is det.
%
%   Node has call(Goal, Operand0, Operand) applied to each operand of Node0.

:- meta_predicate map_operands(2, +, -).

map_operands(Goal, app(Sort, Symbol, Terms0), app(Sort, Symbol, Terms)) :-
    !,
    maplist(Goal, Terms0, Terms).
map_operands(Goal, Node0, Node) :-
    compound_name_arguments(Node0, Name, Operands0),
    maplist(Goal, Operands0, Operands),
    compound_name_arguments(Node, Name, Operands).

settled(Node0, Node) :-
    (   step(Node0, Node1)
    ->  Node = Node1
    ;   Node = Node0
    ).

step(A + B, Sum)        :- integer(A), integer(B), Sum is A + B.
step(A - B, Difference) :- integer(A), integer(B), Difference is A - B.
step(A * B, Product)    :- integer(A), integer(B), Product is A * B.
step(A + 0, A).
step(0 + A, A).
step(A - 0, A).
step(0 - (0 - A), A).
step(_ * 0, 0).
step(0 * _, 0).
step(A * 1, A).
step(1 * A, A).
step(A * ite(If, Then, Else), Term) :- tidy(ite(If, A * Then, A * Else), Term).
step(ite(If, Then, Else) * A, Term) :- tidy(ite(If, Then * A, Else * A), Term).
step(ite(true, A, _), A).
step(ite(false, _, B), B).
step(ite(_, A, A), A).
step(A = A, true).
step(A = B, false) :- integer(A), integer(B).
step(A =< A, true).
step(A =< B, Truth) :- integer(A), integer(B), ( A =< B -> Truth = true ; Truth = false ).
step(and(true, B), B).
step(and(A, true), A).
step(and(false, _), false).
step(and(_, false), false).
step(and(A, A), A).
step(and(A =< B, B =< A), B = A).
step(or(false, B), B).
step(or(A, false), A).
step(or(true, _), true).
step(or(_, true), true).
step(or(A, A), A).
step(not(A), Negation) :- negated(A, Negation).
step(bind(forall, _, Truth), Truth) :- atom(Truth).
step(bind(exists, _, Truth), Truth) :- atom(Truth).
step(bind(sum, _, 0), 0).

negated(true, false) :- !.
negated(false, true) :- !.
negated(not(A), A) :- !.
negated(and(A, B), or(NotA, NotB)) :- !, maplist(negated, [A, B], [NotA, NotB]).
negated(or(A, B), and(NotA, NotB)) :- !, maplist(negated, [A, B], [NotA, NotB]).
negated(bind(forall, V, A), bind(exists, V, NotA)) :- !, negated(A, NotA).
negated(bind(exists, V, A), bind(forall, V, NotA)) :- !, negated(A, NotA).
negated(Atom, not(Atom)).

%!  replace(+Variable, +Term, +Formula0, -Formula) is det.
%
%   Formula has Term for each free Variable of Formula0, which binds no variable of Term.

replace(Variable, Term, Node0, Node) :-
    (   Node0 == Variable
    ->  Node = Term
    ;   ( atomic(Node0) ; Node0 = bind(_, Variable, _) )
    ->  Node = Node0
    ;   map_operands(replace(Variable, Term), Node0, Node)
    ).

%!  free_in(+Formula, -Variables:list) is det.
%
%   Variables are in the order in which they first occur.

free_in(Formula, Variables) :-
    free([], Formula, [], Reversed),
    reverse(Reversed, Variables).

free(Bound, Node, Seen0, Seen) :-
    (   atomic(Node)
    ->  Seen = Seen0
    ;   Node = v(_)
    ->  (   ( memberchk(Node, Bound) ; memberchk(Node, Seen0) )
        ->  Seen = Seen0
        ;   Seen = [Node|Seen0]
        )
    ;   Node = bind(_, Variable, Body)
    ->  free([Variable|Bound], Body, Seen0, Seen)
    ;   compound_name_arguments(Node, _, Operands),
        foldl(free(Bound), Operands, Seen0, Seen)
    ).
