:- module(drawing,
          [ draw/4,                     % +File, +Title, +Shapes, +Progress
            palette_colour/2            % +Number, -Colour
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/2, last/2, max_list/2, member/2, min_list/2]).
:- use_module(library(sgml_write), [xml_write/3]).

/** <module> An answer and the progress towards it, as SVG

A shape is one of these, with coordinates from 0 to 1 that start at the top left of its panel:

  - box(X-Y, Width-Height, Colour)
  - dot(X-Y, Colour)
  - path(Points, Colour)
  - text(X-Y, Anchor, Text, Colour), where Anchor is `start`, `middle` or `end`
*/

%!  draw(+File, +Title:text, +Shapes:list, +Progress:list) is det.
%
%   Writes Shapes above a chart of Progress, a list of at(Seconds, Objective, Bound) in the order
%   of time. What was not yet known is an atom.

draw(File, Title, Shapes, Progress) :-
    chart(Progress, Chart),
    maplist(element(panel(80, 50, 780, 520)), [text(0.5-(-0.05), middle, Title, black)|Shapes],
            Answer),
    maplist(element(panel(80, 640, 780, 160)), Chart, Below),
    append([[element(rect, [width=900, height=840, fill=white], [])], Answer, Below], Elements),
    Svg = element(svg, [ xmlns='http://www.w3.org/2000/svg', width=900, height=840,
                         'font-family'='sans-serif', 'font-size'=12 ], Elements),
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]), xml_write(Out, Svg, []),
                       close(Out)).

%!  palette_colour(+Number:integer, -Colour:atom) is det.
%
%   Light colours, of which neighbours differ most.

palette_colour(Number, Colour) :-
    Hue is Number * 2.4,
    findall(Level, ( between(0, 2, Third), Level is round(180 + 65 * cos(Hue + 2.1 * Third)) ),
            Levels),
    format(atom(Colour), 'rgb(~d,~d,~d)', Levels).

chart(Progress, Shapes) :-
    findall(Time-Value, ( member(at(Time, Value, _), Progress), integer(Value) ), Objectives),
    findall(Time-Value, ( member(at(Time, _, Value), Progress), integer(Value) ), Bounds),
    findall(Value, ( member(_-Value, Objectives) ; member(_-Value, Bounds) ), Values),
    min_list(Values, Low),
    max_list(Values, High),
    last(Progress, at(End, _, _)),
    maplist(staircase(scale(End, Low, High)), [Objectives, Bounds], [Above, Below]),
    format(atom(Duration), '~2f s', [End]),
    Shapes = [ path([0-0, 0-1, 1-1], gray), path(Above, firebrick), path(Below, steelblue),
               text(-0.01-0, end, High, black), text(-0.01-1, end, Low, black),
               text(0-1.1, start, '0 s', black), text(1-1.1, end, Duration, black),
               text(0.48-(-0.1), end, objective, firebrick),
               text(0.52-(-0.1), start, 'proved bound', steelblue) ].

% Each value holds until the next.
staircase(_, [], []).
staircase(Scale, [Time-Value|Later], [From, To|Points]) :-
    ( Later = [Until-_|_] -> true ; Until = Time ),
    maplist(scaled(Scale), [Time-Value, Until-Value], [From, To]),
    staircase(Scale, Later, Points).

scaled(scale(End, Low, High), Time-Value, X-Y) :-
    X is Time / max(End, 1.0e-6),
    Y is 1 - (Value - Low) / max(High - Low, 1).

element(Panel, box(Corner, Width-Height, Colour), Element) =>
    pixel(Panel, Corner, X, Y),
    Panel = panel(_, _, Across, Down),
    pixel(panel(0, 0, Across, Down), Width-Height, W, H),
    Element = element(rect, [x=X, y=Y, width=W, height=H, fill=Colour, stroke=white], []).
element(Panel, dot(Centre, Colour), Element) =>
    pixel(Panel, Centre, X, Y),
    Element = element(circle, [cx=X, cy=Y, r=3, fill=Colour], []).
element(Panel, path(Points, Colour), Element) =>
    findall(Pixels, ( member(Point, Points), pixel(Panel, Point, X, Y), Pixels = [X, Y] ), Pairs),
    append(Pairs, Numbers),
    atomic_list_concat(Numbers, ' ', Path),
    Element = element(polyline, [points=Path, fill=none, stroke=Colour, 'stroke-width'=2], []).
element(Panel, text(Place, Anchor, Text, Colour), Element) =>
    pixel(Panel, Place, X, Middle),
    Y is Middle + 4,
    atom_string(Text, String),
    Element = element(text, [x=X, y=Y, 'text-anchor'=Anchor, fill=Colour], [String]).

pixel(panel(Left, Top, Across, Down), X0-Y0, X, Y) :-
    X is round(10 * (Left + X0 * Across)) / 10.0,
    Y is round(10 * (Top + Y0 * Down)) / 10.0.
