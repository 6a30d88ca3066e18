:- module(sudoku, []).
:- use_module(library(propdsl)).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/2]).
:- initialization(main, main).

/** <module> Sudoku

Every row, column and box holds each of the digits 1 to 9 once.
*/

puzzle([ [_,5,4, _,6,_, 1,_,_],
         [_,_,_, 1,8,_, 4,_,_],
         [_,8,9, _,_,_, _,7,_],

         [_,9,_, 7,_,_, _,_,_],
         [_,_,7, 8,9,5, _,_,2],
         [_,_,8, _,_,_, _,6,_],

         [_,_,3, _,_,1, 8,_,4],
         [_,_,_, _,_,_, 2,_,_],
         [_,_,_, _,7,3, _,_,_]
       ]).

sudoku(Rows) :-
    append(Rows, Cells),
    Cells ins 1..9,
    maplist(all_distinct, Rows),
    transpose(Rows, Columns),
    maplist(all_distinct, Columns),
    bands(Rows),
    labeling([ff], Cells).

bands([]).
bands([Top, Middle, Bottom|Rows]) :-
    boxes(Top, Middle, Bottom),
    bands(Rows).

boxes([], [], []).
boxes([A,B,C|Top], [D,E,F|Middle], [G,H,I|Bottom]) :-
    all_distinct([A,B,C,D,E,F,G,H,I]),
    boxes(Top, Middle, Bottom).

main :-
    puzzle(Rows),
    forall(sudoku(Rows), print_grid(Rows)).

print_grid([]).
print_grid([Top, Middle, Bottom|Rows]) :-
    maplist(format("~d ~d ~d | ~d ~d ~d | ~d ~d ~d~n"), [Top, Middle, Bottom]),
    ( Rows == [] -> true ; writeln('------+-------+------') ),
    print_grid(Rows).
