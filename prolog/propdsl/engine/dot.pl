:- module(propdsl_engine_dot,
          [ write_tree/3                % +Stream, +Description, +Rows
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, nth0/3]).
:- use_module(check, [item_within/2]).

/** <module> Drawing a container tree for Graphviz

Containers are boxes and arcs are rounded. The items of a container go from top to bottom in the
order in which they would have their turns if every arc were waiting. A group is named on the
outermost items that hold nothing else.
*/

%!  write_tree(+Stream, +Description:compound, +Rows:list(compound)) is det.
%
%   Rows are those of survey_tree/3, for a tree of Description.

write_tree(Stream, engine(Groups, Top), Rows) :-
    findall(Item, item_within(Top, Item), Items),
    Nodes =.. [nodes|Items],
    format(Stream, "digraph engine {~n", []),
    format(Stream, "    graph [rankdir=LR, ordering=out, nodesep=0.12];~n", []),
    format(Stream, "    node [shape=box, fontname=Helvetica, fontsize=11, height=0.3];~n", []),
    format(Stream, "    edge [arrowhead=none];~n", []),
    foldl(write_row(Stream, Groups, Nodes), Rows, 1-[], _),
    format(Stream, "}~n", []).

%   Path has Number-Group for the last row and the containers around it, innermost first. Group is
%   the only one in that item, or ''.

write_row(Stream, Groups, Nodes, Row, Number-Path, Next-[Number-Group|Around]) :-
    arg(1, Row, Depth),
    length(Around, Depth),
    once(append(_, Around, Path)),
    only_group(Row, Groups, Nodes, Group),
    look(Row, Nodes, Own, Style),
    (   ( Group == '' ; Around = [_-Group|_] )
    ->  Lines = Own
    ;   atom_concat(Group, :, Heading),
        Lines = [Heading|Own]
    ),
    exclude(==(''), Lines, Shown),
    maplist(escaped, Shown, Escaped),
    atomic_list_concat(Escaped, '\\n', Label),
    format(Stream, "    n~d [label=\"~w\", ~w];~n", [Number, Label, Style]),
    (   Around = [Parent-_|_]
    ->  format(Stream, "    n~d -> n~d;~n", [Parent, Number])
    ;   true
    ),
    Next is Number + 1.

only_group(arc(_, Index, _, _, _, _, _), Groups, _, Group) :-
    ( nth0(Index, Groups, group(Name, _, _)) -> Group = Name ; Group = '' ).
only_group(container(_, Id, _), _, Nodes, Group) :-
    Position is Id + 1,
    (   arg(Position, Nodes, Node),
        findall(Name, item_within(Node, arcs(Name, _, _)), [Only])
    ->  Group = Only
    ;   Group = ''
    ).

look(arc(_, _, Var, VarName, Constraint-_, Prop, Type), _, [Line], 'style=rounded') :-
    (   VarName = ''-_
    ->  value_text(var, Var, Variable)
    ;   value_text('var.name', VarName, Variable)
    ),
    (   Constraint == ''
    ->  format(atom(Line), '~w, p~d ~w', [Variable, Prop, Type])
    ;   format(atom(Line), '~w, p~d ~w in ~w', [Variable, Prop, Type, Constraint])
    ).
look(container(_, Id, Value), Nodes, Lines, 'style=filled, fillcolor="#dce8f5"') :-
    Position is Id + 1,
    (   arg(Position, Nodes, node(Split, Collection, _, Key, _))
    ->  split_text(Split, Value, SplitText),
        collection_text(Collection, CollectionText),
        key_text(Key, KeyText),
        Lines = [CollectionText, SplitText, KeyText]
    ;   Lines = ['queue(one)', 'catch-all']
    ).

split_text(whole, _, '').
split_text(each(Attribute), Value, Text) :-
    value_text(Attribute, Value, ValueText),
    format(atom(Text), '~w = ~w', [Attribute, ValueText]).

value_text(_, ''-_, Text)          => Text = '""'.
value_text(_, Name-0, Text)        => Text = Name.
value_text(_, Name-Position, Text) => format(atom(Text), '~w[~d]', [Name, Position]).
value_text(var, Number, Text)      => atom_concat(v, Number, Text).
value_text(cstr, Number, Text)     => atom_concat(c, Number, Text).
value_text(prop, Number, Text)     => atom_concat(p, Number, Text).
value_text(_, Number, Text)        => Text = Number.

collection_text(collection(Kind, Order, Iterator), Text) :-
    (   Order == ascending -> Prefix = ''
    ;   Kind == list       -> Prefix = 'rev '
    ;   Prefix = 'max '
    ),
    format(atom(Text), '~w~w(~w)', [Prefix, Kind, Iterator]).

key_text(none, '').
key_text(key(Aggregates, Measure, _), Text) :-
    append(Aggregates, [Measure], Parts),
    atomic_list_concat(Parts, '.', Key),
    atom_concat('key ', Key, Text).

escaped(Text, Escaped) :-
    foldl(replace, ['\\'-'\\\\', '"'-'\\"', '\n'-'\\n', '&'-'&amp;'], Text, Escaped).

replace(Old-New, Text0, Text) :-
    atomic_list_concat(Pieces, Old, Text0),
    atomic_list_concat(Pieces, New, Text).
