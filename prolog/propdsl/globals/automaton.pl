:- module(propdsl_automaton,
          [ automaton/3,                % +Symbols, +Nodes, +Arcs
            automaton/8,                % ?Sequence, ?Template, +Symbols, +Nodes, +Arcs,
                                        % +Counters, +Initials, ?Finals
            regular/6,                  % +Symbols, +States, +Width, +Table, +Start, +Finals
            cost_regular/8              % +Symbols, +States, +Width, +Table, +Start, +Finals,
                                        % +Costs, ?Total
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(error), [domain_error/2, instantiation_error/1, must_be/2]).
:- use_module(library(lists), [same_length/2]).
:- use_module('../domains/domain', [must_be_fd_list/1]).
:- use_module('../domains/fdset', [integers_ranges/2]).
:- use_module('../store/attribute', [auxiliary/1]).
:- use_module('../store/store', [post/1]).
:- autoload(counters, [post_counters/2]).
:- use_module(numbering, [number_terms/2]).
:- use_module(parallel_lists, [must_be_parallel/1]).
:- use_module('../toplevel/entry_points').

/** <module> Sequences that a finite automaton accepts
*/

%!  automaton(+Symbols:list, +Nodes:list, +Arcs:list) is semidet.
%
%   The automaton accepts Symbols, a list of variables and integers. Nodes holds
%   source(Node) and sink(Node), and Arcs holds arc(From, Symbol, To), where a
%   node is any term. There may be several sources, and several arcs for one
%   node and symbol.
%
%   ```prolog
%   ?- automaton([X,Y,0], [source(a), sink(c)],
%                [arc(a,0,a), arc(a,1,b), arc(b,1,c), arc(c,0,c)]).
%   X = 1, Y = 1.
%   ```

automaton(Symbols, Nodes, Arcs) :-
    must_be(list(list), [Symbols, Nodes, Arcs]),
    graph(Symbols, Nodes, Arcs, [], graph(Sources, Sinks, Moves)),
    foldl(move_cells, Moves, Cells, []),
    post(shown(automaton(Symbols, Nodes, Arcs), automaton(Symbols, Cells, Sources, Sinks))).

move_cells(move(From, Symbol, To, []), [From, Symbol, To|Cells], Cells).

% The nodes become integers, and each arc a move with an expression for each counter.
graph(Symbols, Nodes, Arcs, Unchanged, graph(Sources, Sinks, Moves)) :-
    foldl(arc_move(Unchanged), Arcs, Moves, Names, NodeNames),
    must_be_fd_list(Symbols),
    maplist(must_have_integer_symbol, Moves),
    terminals(Nodes, Sources, Sinks, NodeNames),
    number_terms(Names, _).

arc_move(Unchanged, Arc, move(From, Symbol, To, Updates), [Old-From, New-To|Names], Names) :-
    (   Arc = arc(Old, Symbol, New)
    ->  Updates = Unchanged
    ;   Arc = arc(Old, Symbol, New, Updates),
        same_length(Unchanged, Updates)
    ).

must_have_integer_symbol(move(_, Symbol, _, _)) :-
    must_be(integer, Symbol).

terminals([], [], [], []).
terminals([Node|Nodes], Sources0, Sinks0, Names0) :-
    (   Node = sink(Name)
    ->  Sources0 = Sources, Sinks0 = [State|Sinks], Names0 = [Name-State|Names]
    ;   Node = source(Name)
    ->  Sources0 = [State|Sources], Sinks0 = Sinks, Names0 = [Name-State|Names]
    ;   Sources0 = Sources, Sinks0 = Sinks, Names0 = Names
    ),
    terminals(Nodes, Sources, Sinks, Names).

%!  automaton(?Sequence:list, ?Template, +Symbols:list, +Nodes:list, +Arcs:list,
%!            +Counters:list, +Initials:list, ?Finals:list) is semidet.
%
%   As automaton/3, with counters that start as Initials and end as Finals.
%   An arc may be arc(From, Symbol, To, Expressions), with an expression for the
%   new value of each counter. In these, the variables of Counters stand for the
%   old values, and those of Template for the same parts of the element of
%   Sequence that goes with the symbol. An unbound Sequence becomes Symbols.
%
%   ```prolog
%   ?- automaton([5,7,4], W, [1,0,1], [source(s), sink(s)],
%                [arc(s,0,s), arc(s,1,s,[C+W])], [C], [0], [Total]).
%   Total = 9.
%   ```

automaton(Sequence, Template, Symbols, Nodes, Arcs, Counters, Initials, Finals) :-
    must_be(list(list), [Symbols, Nodes, Arcs, Counters, Initials]),
    (   nonvar(Sequence)
    ->  must_be(list, Sequence),
        same_length(Sequence, Symbols)
    ;   current_prolog_flag(clpfd_monotonic, true)
    ->  instantiation_error(Sequence)
    ;   Sequence = Symbols
    ),
    (   Symbols == []
    ->  Finals = Initials,
        automaton([], Nodes, [])
    ;   Counters == []
    ->  Finals = [],
        automaton(Symbols, Nodes, Arcs)
    ;   maplist(unchanged, Counters, Unchanged),
        graph(Symbols, Nodes, Arcs, Unchanged, Graph),
        must_be_fd_list(Initials),
        post_counters(Graph, automaton(Sequence, Template, Symbols, Nodes, Arcs,
                                       Counters, Initials, Finals))
    ).

unchanged(Counter, ?(Counter)).

%!  regular(+Symbols:list, +States:positive_integer, +Width:positive_integer,
%!          +Table:list(integer), +Start:integer, +Finals:list(integer)) is semidet.
%
%   A deterministic automaton with the states 1..States and the symbols 1..Width
%   accepts Symbols. Table lists, state by state, the next state for each symbol,
%   or 0 where there is none.
%
%   ```prolog
%   ?- regular([X,Y], 2, 2, [2,0, 0,1], 1, [1]).
%   X = 1, Y = 2.
%   ```

regular(Symbols, States, Width, Table, Start, Finals) :-
    regular_arcs(Symbols, States, Width, Table, Start, Finals, Cells),
    post(shown(propdsl_globals:regular(Symbols, States, Width, Table, Start, Finals),
               automaton(Symbols, Cells, [Start], Finals))).

% Cells has From, Symbol and To for each arc.
regular_arcs(Symbols, States, Width, Table, Start, Finals, Cells) :-
    must_be(list, Symbols),
    maplist(must_be(positive_integer), [States, Width]),
    must_be(list(between(0, States)), Table),
    must_be(list(between(1, States)), Finals),
    must_be(between(1, States), Start),
    Size is States * Width,
    (   length(Table, Length), Length =:= Size
    ->  true
    ;   domain_error(list_of_length(Size), Table)
    ),
    foldl(table_cells(Width), Table, 0-Cells, _-[]).

table_cells(Width, To, Place-Cells, Next-Rest) :-
    Next is Place + 1,
    (   To =:= 0
    ->  Cells = Rest
    ;   From is Place // Width + 1,
        Symbol is Place mod Width + 1,
        Cells = [From, Symbol, To|Rest]
    ).

%!  cost_regular(+Symbols:list, +States:positive_integer, +Width:positive_integer,
%!               +Table:list(integer), +Start:integer, +Finals:list(integer),
%!               +Costs:list(integer), ?Total) is semidet.
%
%   As regular/6. Costs has a cost for each entry of Table, and Total is the sum of those that the
%   automaton passes.
%
%   ```prolog
%   ?- cost_regular([X,Y], 2, 2, [2,1, 0,1], 1, [1], [5,1, 0,2], 7).
%   X = 1, Y = 2.
%   ```
%
%   @error domain_error(list_of_length(N), List) unless Table and Costs have States * Width entries.

cost_regular(Symbols, States, Width, Table, Start, Finals, Costs, Total) :-
    regular_arcs(Symbols, States, Width, Table, Start, Finals, Arcs),
    must_be(list(integer), Costs),
    must_be_parallel([Table, Costs]),
    must_be_fd_list([Total|Symbols]),
    priced_arcs(Table, Costs, Arcs, Rows),
    priced_steps(Symbols, Start, End, Paid, Steps),
    maplist(unit, Paid, Ones),
    integers_ranges(Finals, Ends),
    post(shown(propdsl_globals:cost_regular(Symbols, States, Width, Table, Start, Finals, Costs,
                                            Total),
               [ domain(End, Ends), table(4, Steps, Rows), linear_eq([-1|Ones], [Total|Paid], 0)
               ])).

priced_arcs([], [], [], []).
priced_arcs([To|Table], [Cost|Costs], Arcs, Rows) :-
    (   To =:= 0
    ->  priced_arcs(Table, Costs, Arcs, Rows)
    ;   Arcs = [From, Symbol, To|LaterArcs],
        Rows = [From, Symbol, To, Cost|LaterRows],
        priced_arcs(Table, Costs, LaterArcs, LaterRows)
    ).

priced_steps([], End, End, [], []).
priced_steps([Symbol|Symbols], State, End, [Cost|Costs], [State, Symbol, Next, Cost|Steps]) :-
    maplist(auxiliary, [Next, Cost]),
    priced_steps(Symbols, Next, End, Costs, Steps).

unit(_, 1).
