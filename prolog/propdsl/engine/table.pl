:- module(propdsl_engine_table,
          [ print_table/2               % +Header, +Rows
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2]).

/** <module> Tables that read well both as text and as Markdown
*/

%!  print_table(+Header:list(atomic), +Rows:list(list(atomic))) is det.
%
%   The first column is set to the left, and the others to the right.

print_table(Header, Rows) :-
    maplist(atom_length, Header, Least),
    foldl(maplist(widen), Rows, Least, [First|Widths]),
    print_row([First|Widths], Header),
    format("|--~*c|", [First, 0'-]),
    forall(member(Width, Widths), format("-~*c:|", [Width, 0'-])),
    nl,
    maplist(print_row([First|Widths]), Rows).

widen(Cell, Width0, Width) :-
    atom_length(Cell, Length),
    Width is max(Width0, Length).

print_row([First|Widths], [Label|Cells]) :-
    format("~N| ~|~w~t~*+ |", [Label, First]),
    maplist(print_cell, Widths, Cells),
    nl.

print_cell(Width, Cell) :-
    format(" ~|~t~w~*+ |", [Cell, Width]).
