:- module(bench_plot,
          [ plot_ratios/2               % +File, +Rows
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [list_to_set/2, member/2, nth1/3]).
:- use_module(library(sgml_write), [xml_write/3]).

/** <module> A dot plot of speed ratios: a line for each model, a colour for each peer
*/

peer(clpfd, 'library(clpfd)', '#0072b2').
peer(gnu, 'GNU Prolog', '#e69f00').
peer(gecode, 'Gecode', '#009e73').

%!  plot_ratios(+File, +Rows:list) is det.
%
%   Writes the terms ratio(Peer, Group, Model, Ratio) of Rows to File as SVG,
%   on a logarithmic axis.

plot_ratios(File, Rows) :-
    findall(Model, member(ratio(_, _, Model, _), Rows), Repeated),
    list_to_set(Repeated, Models),
    length(Models, Count),
    Ratios = ( member(ratio(_, _, _, Ratio), Rows) ; member(Ratio, [1, 10]) ),
    aggregate_all(r(min(floor(log10(Ratio))), max(ceiling(log10(Ratio)))), Ratios, r(Low, High)),
    line_y(Count + 3, Height),
    findall(Shape, shape(Rows, Models, Low-High, Shape), Shapes),
    Picture = element(svg,
                      [ xmlns='http://www.w3.org/2000/svg', width=760, height=Height,
                        'font-family'='sans-serif', 'font-size'=12
                      ],
                      [element(rect, [width='100%', height='100%', fill=white], [])|Shapes]),
    setup_call_cleanup(open(File, write, Out), xml_write(Out, Picture, []), close(Out)).

line_y(Line, Y) :-
    Y is 32 + 17 * Line.

axis_x(Low-High, Decades, X) :-
    X is round(130 + 600 * (Decades - Low) / (High - Low)).

shape(_, Models, Axis, Shape) :-
    Axis = Low-High,
    between(Low, High, Decade),
    axis_x(Axis, Decade, X),
    length(Models, Count),
    line_y(Count + 0.5, Bottom),
    line_y(Count + 1.4, Below),
    ( Decade =:= 0 -> Colour = black ; Colour = '#ccc' ),
    Factor is 10.0 ** Decade,
    Places is max(0, -Decade),
    format(atom(Label), '~*fx', [Places, Factor]),
    (   Shape = element(line, [x1=X, y1=40, x2=X, y2=Bottom, stroke=Colour], [])
    ;   text(X, Below, middle, Label, Shape)
    ).
shape(_, Models, _, Shape) :-
    length(Models, Count),
    line_y(Count + 2.4, Y),
    text(430, Y, middle,
         'CPU time of the peer over that of propdsl: right of 1x, propdsl is faster', Shape).
shape(_, Models, _, Shape) :-
    nth1(Line, Models, Model),
    line_y(Line, Y),
    (   Shape = element(line, [x1=130, y1=Y, x2=730, y2=Y, stroke='#eee'], [])
    ;   text(120, Y, end, Model, Shape)
    ).
shape(Rows, Models, Axis, Shape) :-
    member(ratio(Peer, _, Model, Ratio), Rows),
    nth1(Line, Models, Model),
    line_y(Line, Y),
    axis_x(Axis, log10(Ratio), X),
    dot(X, Y, Peer, Shape).
shape(Rows, _, _, Shape) :-
    findall(Peer-Name, ( peer(Peer, Name, _), memberchk(ratio(Peer, _, _, _), Rows) ), Legend),
    nth1(Place, Legend, Peer-Name),
    X is 135 * Place,
    Right is X + 10,
    ( dot(X, 20, Peer, Shape) ; text(Right, 20, start, Name, Shape) ).

dot(X, Y, Peer, element(circle, [cx=X, cy=Y, r=4.5, fill=Colour], [])) :-
    peer(Peer, _, Colour).

text(X, Y, Anchor, Text, element(text, [x=X, y=Y, dy=4, 'text-anchor'=Anchor], [Text])).
