:- module(propdsl_table,
          [ element/3,                  % ?Index, +Entries, ?Value
            element/4,                  % ?Index, +First, +Entries, ?Value
            tuples_in/2,                % +Tuples, +Relation
            (table)/2,                  % +Tuple, +Relation
            cells_rows/3                % +Tuple, +Cells, -Rows
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/2, append/3, same_length/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3]).
:- use_module('../domains/domain', [are_integers/1, must_be_fd_list/1]).
:- use_module('../store/attribute', [auxiliary/1]).
:- use_module('../store/store', [post/1]).
:- use_module('../toplevel/entry_points').

/** <module> Constraints that look values up in a list or a table
*/

%!  element(?Index:integer, +Entries:list, ?Value:integer) is semidet.
%
%   Value is the entry at Index, counted from 1. Entries are variables and integers.
%
%   ```prolog
%   ?- element(I, [7,9,8], V), V #> 8.
%   I = 2, V = 9.
%   ```

element(Index, Entries, Value) :-
    must_be(list, Entries),
    post(shown(element(Index, Entries, Value), element(Index, 1, Entries, Value))).

%!  element(?Index:integer, +First:integer, +Entries:list, ?Value:integer) is semidet.
%
%   As element/3, where the first entry has the index First.
%
%   ```prolog
%   ?- element(I, 0, [7,9,8], 9).
%   I = 1.
%   ```

element(Index, First, Entries, Value) :-
    must_be(integer, First),
    must_be(list, Entries),
    Element = element(Index, First, Entries, Value),
    post(shown(propdsl_globals:Element, Element)).

%!  tuples_in(+Tuples:list(list), +Relation:list(list(integer))) is semidet.
%
%   Each of Tuples, a list of variables and integers, is a row of Relation.
%   The tuples of one call share one copy of the relation.
%
%   ```prolog
%   ?- tuples_in([[1,X],[X,Y]], [[1,2],[1,5],[2,4],[3,5]]).
%   X = 2, Y = 4.
%   ```

tuples_in(Tuples, Relation) :-
    must_be_table(Tuples, Relation),
    map_list_to_pairs(length, Tuples, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(table_primitive(Relation), Groups, Primitives),
    post(shown(tuples_in(Tuples, Relation), Primitives)).

table_primitive(Relation, Arity-Tuples, Primitive) :-
    (   Arity =:= 0
    ->  tuple_truth(Relation, [], 1, Primitive)
    ;   append(Tuples, Vars),
        cells(Relation, Arity, Cells),
        Primitive = table(Arity, Vars, Cells)
    ).

% The rows of this length, appended.
cells([], _, []).
cells([Row|Rows], Arity, Cells) :-
    (   length(Row, Arity)
    ->  append(Row, Rest, Cells)
    ;   Rest = Cells
    ),
    cells(Rows, Arity, Rest).

%!  table(+Tuple:list, +Relation:list(list(integer))) is semidet.
%
%   Tuple is a row of Relation.
%
%   ```prolog
%   ?- table([X,4], [[1,2],[2,4]]).
%   X = 2.
%   ```

table(Tuple, Relation) :-
    tuples_in([Tuple], Relation).

must_be_table(Tuples, Relation) :-
    must_be(list(list), Tuples),
    maplist(must_be_fd_list, Tuples),
    (   is_list(Relation),
        are_rows(Relation)
    ->  true
    ;   must_be(list(list(integer)), Relation)
    ).

are_rows([]).
are_rows([Row|Rows]) :-
    is_list(Row),
    are_integers(Row),
    are_rows(Rows).

:- multifile propdsl_formula:reification/3.

propdsl_formula:reification(tuples_in(Tuples, Relation), Truth,
                            propdsl_table:reify_tuples(Tuples, Relation, Truth)) :-
    must_be_table(Tuples, Relation).

:- public reify_tuples/3.

reify_tuples([Tuple], Relation, Truth) :-
    !,
    tuple_truth(Relation, Tuple, Truth, Primitive),
    post(Primitive).
reify_tuples(Tuples, Relation, Truth) :-
    maplist(tuple_truth(Relation), Tuples, Truths, Primitives),
    maplist(auxiliary, Truths),
    post(Primitives),
    post(all_of_iff(Truths, [], Truth)).

% Primitive says that Truth is 1 if Tuple is a row of Relation, and else 0.
tuple_truth(Relation, Tuple, Truth, Primitive) :-
    (   Tuple == []
    ->  ( memberchk([], Relation) -> Value = 1 ; Value = 0 ),
        Primitive = domain(Truth, [Value-Value])
    ;   length(Tuple, Arity),
        cells(Relation, Arity, Cells),
        Primitive = tuples_in_iff(Tuple, Cells, Truth)
    ).

%!  cells_rows(+Tuple:list, +Cells:list, -Rows:list(list)) is det.
%
%   Rows is the relation of the primitive tuples_in_iff(Tuple, Cells, _).

cells_rows(Tuple, Cells, Rows) :-
    (   Cells == []
    ->  Rows = []
    ;   same_length(Tuple, Row),
        append(Row, Rest, Cells),
        Rows = [Row|Later],
        cells_rows(Tuple, Rest, Later)
    ).
