:- module(propdsl_transpose,
          [ transpose/2                 % +Rows, ?Columns
          ]).
:- use_module(library(error), [must_be/2]).
:- use_module('../toplevel/entry_points').

/** <module> Transposing a matrix
*/

%!  transpose(+Rows:list(list), ?Columns:list(list)) is semidet.
%
%   Columns are the columns of the matrix. Fails if Rows differ in length.
%
%   ```prolog
%   ?- transpose([[a,b,c], [1,2,3]], Columns).
%   Columns = [[a,1], [b,2], [c,3]].
%   ```

transpose(Rows, Columns) :-
    must_be(list(list), Rows),
    (   Rows = [First|_]
    ->  columns(First, Rows, Columns)
    ;   Columns = []
    ).

columns([], Rows, []) :-
    all_empty(Rows).
columns([_|Guide], Rows, [Column|Columns]) :-
    first_column(Rows, Column, Rests),
    columns(Guide, Rests, Columns).

first_column([], [], []).
first_column([[Entry|Rest]|Rows], [Entry|Column], [Rest|Rests]) :-
    first_column(Rows, Column, Rests).

all_empty([]).
all_empty([[]|Rows]) :-
    all_empty(Rows).
