:- module(test_enumeration,
          [ value/2,                    % +Expression, -Integer
            holds/1,                    % +Constraint
            in_domain/2,                % +Integer, +Domain
            values_domain/2,            % +Values, -Domain
            enumerated/4                % +Vars, +ValueLists, +Constraint, -Solutions
          ]).
:- use_module(library(propdsl), [op(_, _, _)]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [append/3, is_set/1, member/2, nextto/3, nth1/3, sum_list/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).

/** <module> What constraints mean, by plain arithmetic

The reference for the tests. It works on integers only and takes nothing from
the solver but its operators. A term it does not know raises an error, so that
a typing slip in a test is never read as "false".
*/

%!  enumerated(+Vars:list, +ValueLists:list(list), +Constraint, -Solutions:list(list)) is det.
%
%   Solutions are the instances of Vars for which Constraint holds, each
%   variable running through its list of values, the last one fastest.

enumerated(Vars, ValueLists, Constraint, Solutions) :-
    findall(Vars, ( maplist(member, Vars, ValueLists), holds(Constraint) ), Solutions).

%!  values_domain(+Values:list(integer), -Domain) is det.
%
%   Domain is the union of Values, of which there is at least one.

values_domain([Value|Values], Domain) :-
    foldl(united, Values, Value, Domain).

united(Value, Domain, Domain \/ Value).

%!  in_domain(+Integer, +Domain) is semidet.

in_domain(X, N) :- integer(N), !, X =:= N.
in_domain(X,
          Low..High) :- !, ( Low == inf -> true ; Low =< X ), ( High == sup -> true ; X =< High ).
in_domain(X, A \/ B) :- !, ( in_domain(X, A) -> true ; in_domain(X, B) ).
in_domain(_, Domain) :- domain_error(domain, Domain).

in_fd_set(X, from_to(From, To)) :-
    ( From = n(Low) -> Low =< X ; true ),
    ( To = n(High) -> X =< High ; true ).
in_fd_set(X, split(_, Below, Above)) :-
    ( in_fd_set(X, Below) -> true ; in_fd_set(X, Above) ).

%!  value(+Expression, -Integer) is semidet.
%
%   Integer is the value of the ground Expression. Fails where that is undefined.

value(Expression, Value) :-
    (   compound(Expression)
    ->  Expression =.. [Name|Arguments],
        maplist(value, Arguments, Integers),
        Application =.. [Name|Integers],
        applied(Application, Value)
    ;   must_be(integer, Expression),
        Value = Expression
    ).

applied(#(X), V) :- !, V = X.
applied(?(X), V) :- !, V = X.
applied(X / Y, V) :- !, applied(X // Y, V).
applied(X ^ Y, V) :- abs(X) =:= 1, !, V is X ^ (Y mod 2).
applied(0 ^ Y, V) :- Y > 0, !, V = 0.
applied(X << Y, V) :- !, shifted(X, Y, V).
applied(X >> Y, V) :- !, Count is -Y, shifted(X, Count, V).
applied(Application, V) :- defined(Application), V is Application.

defined(_ // Y) :- !, Y =\= 0.
defined(_ div Y) :- !, Y =\= 0.
defined(_ mod Y) :- !, Y =\= 0.
defined(_ rem Y) :- !, Y =\= 0.
defined(X rdiv Y) :- !, Y =\= 0, X mod Y =:= 0.
defined(_ ^ Y) :- !, Y >= 0.
defined(msb(X)) :- !, X >= 1.
defined(lsb(X)) :- !, X >= 1.
defined(popcount(X)) :- !, X >= 0.
defined(_).

% By powers of two: the shifts of is/2 depend on the word size when the count is large.
shifted(X, Count, V) :-
    (   X =:= 0
    ->  V = 0
    ;   Count >= 0
    ->  V is X * 2 ^ Count
    ;   V is X div 2 ^ min(-Count, msb(abs(X)) + 1)
    ).

%!  holds(+Constraint) is semidet.
%
%   Constraint is true. It is a conjunction of unifications and of any
%   constraints of library(propdsl), on integers. Arguments that
%   follow from the others, such as the end of a task, may be unbound.

holds(Constraint) :-
    must_be(nonvar, Constraint),
    (   integer(Constraint)
    ->  must_be(between(0, 1), Constraint),
        Constraint =:= 1
    ;   meaning(Constraint, Goal)
    ->  once(Goal)
    ;   domain_error(constraint, Constraint)
    ).

meaning(true, true).
meaning(X = Y, X = Y).
meaning((P, Q), ( holds(P), holds(Q) )).
meaning(#(B), holds(B)).
meaning(?(B), holds(B)).
meaning(#\ P, \+ holds(P)).
meaning(P #/\ Q, ( holds(P), holds(Q) )).
meaning(P #\/ Q, ( holds(P) ; holds(Q) )).
meaning(P #==> Q, ( \+ holds(P) ; holds(Q) )).
meaning(P #<== Q, holds(Q #==> P)).
meaning(P #<==> Q, ( holds(P) -> holds(Q) ; \+ holds(Q) )).
meaning(P #\ Q, \+ holds(P #<==> Q)).
meaning(L #= R, related(#=, L, R)).
meaning(L #\= R, related(#\=, L, R)).
meaning(L #< R, related(#<, L, R)).
meaning(L #> R, related(#>, L, R)).
meaning(L #=< R, related(#=<, L, R)).
meaning(L #>= R, related(#>=, L, R)).
meaning(X in Domain, in_domain(X, Domain)).
meaning(X in_set Set, in_fd_set(X, Set)).
meaning(Xs ins Domain, forall(member(X, Xs), in_domain(X, Domain))).
meaning(sum(Xs, Relation, R), ( sum_list(Xs, Sum), related(Relation, Sum, R) )).
meaning(scalar_product(Cs, Xs, Relation, R),
        ( foldl(add_product, Cs, Xs, 0, Sum), related(Relation, Sum, R) )).
meaning(all_different(Xs), is_set(Xs)).
meaning(all_distinct(Xs), is_set(Xs)).
meaning(element(I, Xs, X), ( I >= 1, length(Xs, N), I =< N, nth1(I, Xs, X) )).
meaning(tuples_in(Tuples, Rows), forall(member(Tuple, Tuples), memberchk(Tuple, Rows))).
meaning(chain(Xs, Relation), forall(nextto(X, Y, Xs), related(Relation, X, Y))).
meaning(lex_chain(Lists), forall(nextto(Xs, Ys, Lists), Xs @=< Ys)).
meaning(zcompare(Order, X, Y), compare(Order, X, Y)).
meaning(global_cardinality(Xs, Pairs), cardinalities(Xs, Pairs, [])).
meaning(global_cardinality(Xs, Pairs, Options), cardinalities(Xs, Pairs, Options)).
meaning(circuit(Successors), one_cycle(Successors)).
meaning(serialized(Starts, Durations), one_at_a_time(Starts, Durations)).
meaning(cumulative(Tasks), within_limit(Tasks, [])).
meaning(cumulative(Tasks, Options), within_limit(Tasks, Options)).
meaning(disjoint2(Rectangles),
        forall(two_of(A, B, Rectangles), ( clear_of(A, B), clear_of(B, A) ))).
meaning(automaton(Symbols, Nodes, Arcs), accepted(_, _, Symbols, Nodes, Arcs, [], [], _)).
meaning(automaton(Sequence, Template, Symbols, Nodes, Arcs, Counters, Initials, Finals),
        accepted(Sequence, Template, Symbols, Nodes, Arcs, Counters, Initials, Finals)).
meaning(disjunctive(Starts, Durations),
        ( pairs_keys_values(Tasks, Starts, Durations),
          forall(member(D, Durations), D >= 0),
          forall(two_of(S1-D1, S2-D2, Tasks), min(S1 + D1, S2 + D2) =< max(S1, S2))
        )).
meaning(diffn(Xs, Ys, Widths, Heights),
        ( pairs_keys_values(Corners, Xs, Ys),
          pairs_keys_values(Sizes, Widths, Heights),
          pairs_keys_values(Boxes, Corners, Sizes),
          forall(two_of((X1-Y1)-(W1-H1), (X2-Y2)-(W2-H2), Boxes),
                 ( X1 + W1 =< X2 ; X2 + W2 =< X1 ; Y1 + H1 =< Y2 ; Y2 + H2 =< Y1 ))
        )).
meaning(all_different_bounds(Xs), is_set(Xs)).
meaning(element(I, First, Xs, X), ( Place is I - First + 1, holds(element(Place, Xs, X)) )).
meaning(table(Tuple, Rows), memberchk(Tuple, Rows)).
meaning(lex_less(Xs, Ys), Xs @< Ys).
meaning(lex_lesseq(Xs, Ys), Xs @=< Ys).
meaning(nvalue(N, Xs), ( sort(Xs, Distinct), length(Distinct, Length), N =:= Length )).
meaning(open_global_cardinality(Xs, Pairs), maplist(occurs(Xs), Pairs)).
meaning(open_global_cardinality(Xs, Pairs, _), maplist(occurs(Xs), Pairs)).
meaning(circuit(Successors, First), ( maplist(place(First), Successors, Places), one_cycle(Places) )).
meaning(inverse(Xs, Ys), holds(inverse(Xs, 1, Ys, 1))).
meaning(inverse(Xs, FirstX, Ys, FirstY),
        ( undoes(Ys, FirstY, Xs, FirstX), undoes(Xs, FirstX, Ys, FirstY) )).
meaning(regular(Symbols, _, Width, Table, Start, Finals),
        ( foldl(next_state(Width, Table), Symbols, Start, End), memberchk(End, Finals) )).
meaning(cost_regular(Symbols, States, Width, Table, Start, Finals, Costs, Total),
        ( holds(regular(Symbols, States, Width, Table, Start, Finals)),
          foldl(pay(Width, Table, Costs), Symbols, Start-0, _-Total)
        )).
meaning(subcircuit(Successors), holds(subcircuit(Successors, 1))).
meaning(subcircuit(Successors, First),
        ( maplist(place(First), Successors, Places), at_most_one_cycle(Places) )).
meaning(seq_precede_chain(Xs),
        forall(( append(Earlier, [X|_], Xs), X > 1 ),
               ( Below is X - 1, memberchk(Below, Earlier) ))).
meaning(knapsack(Weights, Profits, Amounts, Weight, Profit),
        ( holds(Amounts ins 0..sup),
          holds(scalar_product(Weights, Amounts, #=, Weight)),
          holds(scalar_product(Profits, Amounts, #=, Profit))
        )).
meaning(bin_packing_load(Loads, Bins, Sizes),
        ( length(Loads, Count),
          holds(Bins ins 1..Count),
          forall(nth1(Bin, Loads, Load),
                 aggregate_all(sum(Size), ( nth1(I, Bins, Bin), nth1(I, Sizes, Size) ), Load))
        )).
meaning(bin_packing(Bins, Sizes, Loads), holds(bin_packing_load(Loads, Bins, Sizes))).
meaning(value_precede(S, T, Xs), forall(append(Earlier, [T|_], Xs), memberchk(S, Earlier))).
meaning(value_precede_chain(Values, Xs),
        forall(nextto(S, T, Values), holds(value_precede(S, T, Xs)))).
meaning(all_different_except(Xs, Set), forall(two_of(X, X, Xs), in_domain(X, Set))).
meaning(arg_min(Xs, Index),
        ( aggregate_all(min(X, I), nth1(I, Xs, X), min(_, First)), Index == First )).
meaning(arg_max(Xs, Index),
        ( aggregate_all(max(X, I), nth1(I, Xs, X), max(_, First)), Index == First )).
meaning(diffn_nonstrict(Xs, Ys, Widths, Heights),
        forall(( nth1(I, Xs, _), nth1(J, Xs, _), I < J ),
               ( are_apart(I, J, Xs, Widths) ; are_apart(I, J, Ys, Heights) ))).
meaning(cumulative(Starts, Durations, Uses, Capacity),
        ( holds([Capacity|Durations] ins 0..sup),
          holds(Uses ins 0..sup),
          findall(task(S, D, E, U, _),
                  ( nth1(I, Starts, S), nth1(I, Durations, D), D > 0, nth1(I, Uses, U),
                    E is S + D
                  ),
                  Tasks),
          within_limit(Tasks, [limit(Capacity)])
        )).
meaning(cumulative(Starts, Durations, Uses, Presences, Capacity),
        ( holds(Uses ins 0..sup),
          maplist(if_present, Presences, Uses, Taken),
          holds(cumulative(Starts, Durations, Taken, Capacity))
        )).
meaning(disjunctive(Starts, Durations, Presences),
        ( holds(Presences ins 0..1), holds(cumulative(Starts, Durations, Presences, 1)) )).

if_present(0, _, 0).
if_present(1, Use, Use).

are_apart(I, J, Starts, Sizes) :-
    maplist(nth1(I), [Starts, Sizes], [S1, D1]),
    maplist(nth1(J), [Starts, Sizes], [S2, D2]),
    min(S1 + D1, S2 + D2) =< max(S1, S2).

pay(Width, Table, Costs, Symbol, State-Paid, Next-Total) :-
    next_state(Width, Table, Symbol, State, Next),
    Place is (State - 1) * Width + Symbol,
    nth1(Place, Costs, Cost),
    Total is Paid + Cost.

at_most_one_cycle(Successors) :-
    length(Successors, N),
    holds(Successors ins 1..N),
    is_set(Successors),
    findall(Node, ( nth1(Node, Successors, Next), Next =\= Node ), Visited),
    (   Visited = [First|_]
    ->  foldl(visit(Successors), Visited, Tour, First, _),
        is_set(Tour)
    ;   true
    ).

place(First, Index, Place) :-
    Place is Index - First + 1.

undoes(Ys, FirstY, Xs, FirstX) :-
    forall(nth1(Place, Xs, X), ( Index is FirstX + Place - 1, holds(element(X, FirstY, Ys, Index)) )).

next_state(Width, Table, Symbol, State, Next) :-
    between(1, Width, Symbol),
    Place is (State - 1) * Width + Symbol,
    nth1(Place, Table, Next),
    Next > 0.

related(Relation, L, R) :-
    value(L, X),
    value(R, Y),
    comparison(Relation, X, Y).

comparison(#=, X, Y) :- X =:= Y.
comparison(#\=, X, Y) :- X =\= Y.
comparison(#<, X, Y) :- X < Y.
comparison(#>, X, Y) :- X > Y.
comparison(#=<, X, Y) :- X =< Y.
comparison(#>=, X, Y) :- X >= Y.

add_product(C, X, Sum0, Sum) :-
    Sum is Sum0 + C * X.

two_of(A, B, List) :-
    append(_, [A|Later], List),
    member(B, Later).

cardinalities(Xs, Pairs, Options) :-
    pairs_keys(Pairs, Keys),
    forall(member(X, Xs), memberchk(X, Keys)),
    maplist(occurs(Xs), Pairs),
    (   memberchk(cost(Cost, Matrix), Options)
    ->  maplist(key_cost(Keys), Xs, Matrix, Costs),
        sum_list(Costs, Cost)
    ;   true
    ).

occurs(Xs, Key-Count) :-
    aggregate_all(count, member(Key, Xs), Occurrences),
    Count = Occurrences.

key_cost(Keys, X, Row, Cost) :-
    nth1(Column, Keys, X),
    nth1(Column, Row, Cost).

one_cycle(Successors) :-
    length(Successors, N),
    holds(Successors ins 1..N),
    is_set(Successors),
    foldl(visit(Successors), Successors, Visited, 1, _),
    is_set(Visited).

visit(Successors, _, Node, Node, Next) :-
    nth1(Node, Successors, Next).

one_at_a_time(Starts, Durations) :-
    forall(member(D, Durations), D >= 0),
    pairs_keys_values(Tasks, Starts, Durations),
    forall(two_of(S1-D1, S2-D2, Tasks), ( S1 + D1 =< S2 ; S2 + D2 =< S1 )).

within_limit(Tasks, Options) :-
    option(limit(Limit), Options, 1),
    maplist(well_formed, Tasks),
    forall(member(task(Time, _, _, _, _), Tasks),
           ( aggregate_all(sum(Use),
                           ( member(task(Start, _, End, Use, _), Tasks), Start =< Time,
                             Time < End ),
                           Load),
             Load =< Limit
           )).

well_formed(task(Start, Duration, End, Use, _)) :-
    Duration > 0,
    Use >= 0,
    End is Start + Duration.

% Stated on the corner of B, which also settles the meaning for a side of length zero.
clear_of(A, B) :-
    A =.. [_, AX, AW, AY, AH],
    B =.. [_, BX, BW, BY, BH],
    ( AX =< BX, BX < AX + AW -> ( AY + AH =< BY ; BY + BH =< AY ) ; true ),
    ( AY =< BY, BY < AY + AH -> ( AX + AW =< BX ; BX + BW =< AX ) ; true ).

accepted(Sequence, Template, Symbols, Nodes, Arcs, Counters, Initials, Finals) :-
    ( var(Sequence) -> Elements = Symbols ; Elements = Sequence ),
    member(source(Source), Nodes),
    foldl(transition(Template-Counters-Arcs), Elements, Symbols, Source-Initials, Sink-Finals),
    memberchk(sink(Sink), Nodes).

transition(Automaton, Element, Symbol, From-Values0, To-Values) :-
    copy_term(Automaton, Element-Values0-Arcs),
    (   member(arc(From, Symbol, To), Arcs),
        Values = Values0
    ;   member(arc(From, Symbol, To, Expressions), Arcs),
        maplist(value, Expressions, Values)
    ).
