:- module(propdsl_idx_interpreter,
          [ propagate/4,                % +Params, +Instrs, +Store0, -Store
            outcome/4,                  % +Params, +Instrs, +Store0, -Outcome
            holds/3                     % +Params, +Bool, +Store
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(error), [instantiation_error/1, resource_error/1]).
:- use_module(library(lists), [member/2]).
:- use_module('../analysis/entailment', [approximation/3]).
:- use_module(intervals,
              [ elements_set/2, end_compare/3, end_operation/4, interval/3, set_bounds/3,
                set_elements/2, set_member/2, set_operation/4, set_size/2
              ]).

/** <module> The reference interpreter

Runs the tree of ast.pl as plainly as it can be run. A store is a list with a value
for each parameter:

    | int   | an integer |
    | bool  | `true` or `false` |
    | set   | a set of intervals.pl, such as [1-3, 7-sup] |
    | vint  | such a set, not empty: its domain |
    | cstr  | sum_in(Set), which holds when its integer arguments add up to a member of Set |
    | array | a list of these |

A built-in constraint prunes nothing here, and fails where its checker is sure to.
*/

%!  propagate(+Params:list, +Instrs:list, +Store0:list, -Store:list) is semidet.
%
%   Store is the fixpoint of the guarded Instrs from Store0. Fails if they do.
%
%   @error resource_error(set_size) if they go through a very large set.

propagate(Params, Instrs, Store0, Store) :-
    outcome(Params, Instrs, Store0, Outcome),
    Outcome = fixpoint(Store).

%!  outcome(+Params:list, +Instrs:list, +Store0:list, -Outcome) is det.
%
%   Outcome is fixpoint(Store) as for propagate/4, or failed(Store) with the store at
%   the moment of failure, in which a domain may be empty.

outcome(Params, Instrs, Store0, Outcome) :-
    maplist(binding, Params, Store0, Env),
    catch(block(Instrs, Env), failed(Last), true),
    (   nonvar(Last)
    ->  exclude(is_loop, Last, Parameters),
        maplist(content, Parameters, Store),
        Outcome = failed(Store)
    ;   maplist(content, Env, Store),
        (   Store == Store0
        ->  Outcome = fixpoint(Store)
        ;   outcome(Params, Instrs, Store, Outcome)
        )
    ).

is_loop(loop(_, _)-_).

%!  holds(+Params:list, +Bool, +Store:list) is semidet.
%
%   Bool, which is guarded or is a checker in an assignment, is true in Store.
%
%   @error evaluation_error(undefined) if it has no value.

holds(Params, Bool, Store) :-
    maplist(binding, Params, Store, Env),
    catch(test(Bool, Env), no_value, throw(error(evaluation_error(undefined), _))).

%   Every value lives in a cell/1, which pruning changes by setarg/3.

binding(param(Name, array(_)), Values, Name-Array) :-
    !,
    maplist(cell, Values, Cells),
    compound_name_arguments(Array, cells, Cells).
binding(param(Name, _), Value, Name-cell(Value)).

cell(Value, cell(Value)).

content(_-cell(Value), Value) :-
    !.
content(_-Array, Values) :-
    compound_name_arguments(Array, cells, Cells),
    maplist(cell, Values, Cells).

place(arg(Name), Env, Cell) :-
    memberchk(Name-Cell, Env).
place(elem(Name, Int), Env, Cell) :-
    memberchk(Name-Array, Env),
    int(Int, Env, Index),
    (   integer(Index),
        Index > 0,
        arg(Index, Array, Cell)
    ->  true
    ;   throw(no_value)
    ).
place(const(Int), Env, cell(Domain)) :-
    set(enum([Int]), Env, Domain).

stored(Ref, Env, Value) :-
    place(Ref, Env, cell(Value)).

                 /*******************************
                 *         INSTRUCTIONS         *
                 *******************************/

block([], _).
block([Instr|Instrs], Env) :-
    catch(instruction(Instr, Env), no_value, true),
    block(Instrs, Env).

instruction(in(Var, Set, Origin), Env) :-
    place(Var, Env, Cell),
    set(Set, Env, Allowed),
    arg(1, Cell, Domain0),
    set_operation(inter, Domain0, Allowed, Domain),
    setarg(1, Cell, Domain),
    (   Domain == []
    ->  instruction(fail(Origin), Env)
    ;   true
    ).
instruction(once(Test, Body), Env) :-
    (   test(Test, Env)
    ->  block(Body, Env)
    ;   true
    ).
instruction(forall(Loop, Set, Body), Env) :-
    rounds(Loop, Set, Env, Rounds),
    maplist(block(Body), Rounds).
instruction(builtin(Name, _, Check, Origin), Env) :-
    (   Check = checker(Bool)
    ->  approximation(satisfiable, Bool, Satisfiable),
        instruction(once(not(Satisfiable), [fail(Origin)]), Env)
    ;   resource_error(checker(Name))
    ).
instruction(post(Call), Env) :-
    instruction(once(not(query(satisfiable, Call)), [fail(post)]), Env).
instruction(fail(_), Env) :-
    throw(failed(Env)).

rounds(Loop, Set, Env, Rounds) :-
    set(Set, Env, Values),
    set_elements(Values, Integers),
    maplist(round(Loop, Env), Integers, Rounds).

round(Loop, Env, Integer, [Loop-Integer|Env]).

                 /*******************************
                 *          EXPRESSIONS         *
                 *******************************/

int(Node, Env, End) :-
    (   atomic(Node)
    ->  End = Node
    ;   compound_int(Node, Env, End)
    ).

compound_int(loop(Name, Number), Env, End) :- memberchk(loop(Name, Number)-End, Env).
compound_int(int(Ref), Env, End)           :- stored(Ref, Env, End).
compound_int(min(Var), Env, End)           :- int(least(dom(Var)), Env, End).
compound_int(max(Var), Env, End)           :- int(greatest(dom(Var)), Env, End).
compound_int(val(Var), Env, End)           :- int(value(Var), Env, End).
compound_int(neg(A), Env, End)             :- int(op(-, 0, A), Env, End).
compound_int(value(Var), Env, End) :-
    stored(Var, Env, Domain),
    (   Domain = [End-End]
    ->  true
    ;   instantiation_error(Var)
    ).
compound_int(card(Set), Env, End) :-
    set(Set, Env, Values),
    set_size(Values, End).
compound_int(least(Set), Env, End) :-
    set(Set, Env, Values),
    set_bounds(Values, End, _).
compound_int(greatest(Set), Env, End) :-
    set(Set, Env, Values),
    set_bounds(Values, _, End).
compound_int(b2i(Bool), Env, End) :-
    ( test(Bool, Env) -> End = 1 ; End = 0 ).
compound_int(op(Operator, A, B), Env, End) :-
    int(A, Env, Left),
    int(B, Env, Right),
    end_operation(Operator, Left, Right, End).
compound_int(fold(Fold, Loop, Set, Body), Env, End) :-
    memberchk(Fold-Operator-Unit, [sum-(+)-0, min-min-sup, max-max-inf]),
    rounds(Loop, Set, Env, Rounds),
    maplist(int(Body), Rounds, Terms),
    foldl(end_operation(Operator), Terms, Unit, End).

set(univ, _, [inf-sup]).
set(set(Ref), Env, Values)   :- stored(Ref, Env, Values).
set(dom(Var), Env, Values)   :- stored(Var, Env, Values).
set(set_neg(S), Env, Values) :- set(set_op(-, enum([0]), S), Env, Values).
set(enum(Ints), Env, Values) :-
    findall(End, ( member(Int, Ints), int(Int, Env, End) ), Ends),
    elements_set(Ends, Values).
set(range(A, B), Env, Values) :-
    int(A, Env, Low),
    int(B, Env, High),
    interval(Low, High, Values).
set(rng(Name), Env, Values) :-
    memberchk(Name-Array, Env),
    compound_name_arity(Array, _, Length),
    interval(1, Length, Values).
set(set_op(Operator, S, T), Env, Values) :-
    set(S, Env, Left),
    set(T, Env, Right),
    set_operation(Operator, Left, Right, Values).
set(set_fold(Fold, Loop, Set, Body), Env, Values) :-
    memberchk(Fold-Operator-Unit, [sum-(+)-[0-0], union-union-[], inter-inter-[inf-sup]]),
    rounds(Loop, Set, Env, Rounds),
    maplist(set(Body), Rounds, Terms),
    foldl(set_operation(Operator), Terms, Unit, Values).
set(filter(Loop, Set, Test), Env, Values) :-
    rounds(Loop, Set, Env, Rounds),
    findall(Integer, ( member(Round, Rounds), test(Test, Round), Round = [_-Integer|_] ), Kept),
    elements_set(Kept, Values).

test(true, _).
test(bool(Ref), Env)      :- stored(Ref, Env, Value), Value == true.
test(ground(Var), Env)    :- stored(Var, Env, Domain), Domain = [Only-Only].
test(not(A), Env)         :- \+ test(A, Env).
test(and(A, B), Env)      :- test(A, Env), test(B, Env).
test(or(A, B), Env)       :- ( test(A, Env) -> true ; test(B, Env) ).
test(iff(A, B), Env)      :- ( test(A, Env) -> test(B, Env) ; \+ test(B, Env) ).
test(subseteq(S, T), Env) :- test(set_eq(set_op(minus, S, T), enum([])), Env).
test(set_eq(S, T), Env)   :- set(S, Env, Left), set(T, Env, Right), Left == Right.
test(member(A, S), Env)   :- int(A, Env, End), set(S, Env, Values), set_member(End, Values).
test(cmp(Operator, A, B), Env) :-
    int(A, Env, Left),
    int(B, Env, Right),
    end_compare(Order, Left, Right),
    memberchk(Operator-Order, [(=)-(=), (\=)-(<), (\=)-(>), (<)-(<), (=<)-(<), (=<)-(=)]).
test(all(Loop, Set, Body), Env) :-
    rounds(Loop, Set, Env, Rounds),
    maplist(test(Body), Rounds).
test(some(Loop, Set, Body), Env) :-
    \+ test(all(Loop, Set, not(Body)), Env).
test(query(Kind, unknown(Ref, Arguments)), Env) :-
    stored(Ref, Env, sum_in(Allowed)),
    foldl(add_argument, Arguments, enum([0]), Sum),
    set(Sum, Env, Possible),
    set_operation(inter, Possible, Allowed, Satisfying),
    (   Kind == entailed
    ->  Satisfying == Possible
    ;   Satisfying \== []
    ).

add_argument(vint-Var, Sum, set_op(+, Sum, dom(Var))) :- !.
add_argument(int-Int, Sum, set_op(+, Sum, enum([Int]))) :- !.
add_argument(_, Sum, Sum).
