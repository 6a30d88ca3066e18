:- module(test_engine_order, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, is_set/1, member/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine)).
:- use_module(library(propdsl/store/store), [post/1]).
:- use_module(engine_runs).

/** <module> The order in which propagators run

The traces here are derived from the definition of the language, not recorded from a run.
*/

%   A lower bound flows along these arrows, which are the propagators 1 to 5:
%
%       A --3--> B --4--> C --1--> D        A --2--> C        A --5--> D
%
%   Raising A to 5 wakes 2, 3 and 5, and leaves A with 6 values. Then 3 leaves B with 16 of its 21
%   and wakes 4. 2 leaves C with 26, and 4 leaves it with 25; each wakes 1 if it changes C.

flow(A) :-
    A in 0..10, B in 0..20, C in 1..30, D in 1..40,
    maplist(fd_name, [A, B, C, D], [a, b, c, d]),
    post(x_leq_y_plus_c(C, D, 0)),
    post(x_leq_y_plus_c(A, C, 0)),
    fd_named(path, ( post(x_leq_y_plus_c(A, B, 0)), post(x_leq_y_plus_c(B, C, -1)) )),
    post(x_leq_y_plus_c(A, D, 0)).

flow_trace(Engine, Runs) :-
    shipped(Engine, Runs).
flow_trace(text(Text), Runs) :-
    (   flat(Structure, Runs),
        format(string(Text), "G: true; ~w", [Structure])
    ;   inner(Collection, Runs),
        format(string(Text), "S: prop != 5; T: true; queue(wone) of {~w, T}", [Collection])
    ;   keyed(Alone, Key, Runs),
        format(string(Text),
               "S: prop == ~d; T: true;
                heap(wone) of {list(wfor) of {S} key ~w, list(wfor) of {T} key ~w}",
               [Alone, Key, Key])
    ;   grouped(Text, Runs)
    ).

shipped(prop,          [2, 3, 5, 1, 4, 1]).
shipped(var,           [2, 3, 5, 1, 4, 1]).
shipped('7qd',         [2, 3, 5, 1, 4, 1]).
shipped(heap_var,      [2, 3, 5, 4, 1]).
shipped(heap_var_prio, [2, 3, 5, 4, 1]).

flat("queue(wone) of {G}",                  [2, 3, 5, 1, 4, 1]).
flat("list(wone) of {G}",                   [2, 1, 3, 4, 1, 5]).
flat("list(wfor) of {G}",                   [2, 3, 4, 5, 1]).
flat("rev list(wone) of {G}",               [5, 3, 4, 2, 1]).
flat("rev list(wfor) of {G}",               [5, 3, 2, 1, 4, 1]).
flat("list(wone) of {G key var.name}",      [2, 3, 5, 4, 1]).
flat("rev list(wone) of {G key var.name}",  [5, 3, 4, 1, 2]).
flat("heap(wone) of {G key var.card}",      [2, 3, 5, 4, 1]).
flat("max heap(wone) of {G key var.card}",  [2, 1, 3, 4, 1, 5]).
flat("G as queue(wone) of {each var as queue(one)}",          [2, 1, 3, 4, 5, 1]).
flat("G as queue(wone) of {each var as rev list(for)}",       [5, 3, 2, 4, 1]).
flat("G as rev list(wone) of {each var.card as queue(one)}",  [2, 1, 3, 4, 1, 5]).
flat("G as list(wone) of {each cstr.name as queue(one)}",     [2, 5, 1, 3, 4, 1]).
flat("G as rev list(wfor) of {each cstr.name as list(for) of {each prop as list(for)}}",
     [3, 4, 1, 2, 5]).

%   Propagator 5 runs as soon as the first turn of the inner collection is over.

inner("queue(one) of {S}",               [2, 5, 3, 1, 4, 1]).
inner("queue(wone) of {S}",              [2, 3, 1, 4, 1, 5]).
inner("list(one) of {S}",                [2, 5, 1, 3, 4, 1]).
inner("list(wone) of {S}",               [2, 1, 3, 4, 1, 5]).
inner("list(for) of {S}",                [2, 3, 4, 5, 1]).
inner("list(wfor) of {S}",               [2, 3, 4, 1, 5]).
inner("rev list(one) of {S}",            [3, 5, 4, 2, 1]).
inner("rev list(for) of {S}",            [3, 2, 1, 5, 4, 1]).
inner("heap(one) of {S key var.card}",   [2, 5, 3, 4, 1]).
inner("heap(wone) of {S key var.card}",  [2, 3, 4, 1, 5]).
inner("max heap(one) of {S key prop}",   [3, 5, 4, 2, 1]).

%   keyed(Alone, Key, Runs): S has the two arcs of one propagator, and T the other eight.

keyed(3, "any.prop",     [2, 5, 1, 3, 4, 1]).   % S has 3, and T has 1
keyed(3, "min.prop",     [2, 5, 1, 3, 4, 1]).   % 3 and 1
keyed(3, "max.prop",     [3, 2, 4, 5, 1]).      % 3 and 5
keyed(5, "max.prop",     [2, 3, 4, 1, 5]).      % 5 and 4
keyed(5, "sum.prop",     [5, 2, 3, 4, 1]).      % 10 and 20
keyed(5, "size",         [5, 2, 3, 4, 1]).      % 2 and 8
keyed(3, "any.var.card", [3, 2, 4, 5, 1]).      % 6 and 30
keyed(3, "min.var.card", [2, 5, 1, 3, 4, 1]).   % 6 and 6, and T came first

grouped("P: in(path); R: true; list(wone) of {P, R}",                    [3, 4, 1, 2, 5]).
grouped("P: in(path); A: in(a); R: true; list(wone) of {A, R, P}",       [2, 5, 1, 3, 4, 1]).
grouped("A: in(a); P: in(path); R: true; list(wone) of {A, R, P}",       [2, 3, 5, 1, 4, 1]).
grouped("S: (in(a) && !in(path)) || var.name > \"b\"; R: true; list(wone) of {S, R}",
        [2, 1, 5, 3, 4, 1]).
grouped("Small: var.card < 18; R: true; list(wone) of {Small, R}",       [2, 3, 4, 5, 1]).
grouped("Small: var.card < 16; R: true; list(wone) of {Small, R}",       [2, 3, 5, 1, 4, 1]).
grouped("S: prop >= 4; queue(wone) of {S}",                              [5, 2, 3, 4, 1]).
grouped("S: prop == 4; queue(wone) of {S}",                              [2, 3, 4, 5, 1]).

%   Raising X wakes a sum of five, a sum of four and a binary propagator, none of which then wakes
%   another. In the first, Fixed variables have been fixed since it was posted.

sums(X, Fixed) :-
    Long = [_, _, _, _], Short = [_, _, _],
    [X, Y] ins 0..9, Long ins 0..9, Short ins 0..9,
    post(linear_le([1, 2, 2, 2, 2], [X|Long], 20)),
    post(linear_le([1, 2, 2, 2], [X|Short], 20)),
    post(x_leq_y_plus_c(X, Y, 0)),
    length(Zeros, Fixed),
    maplist(=(0), Zeros),
    append(Zeros, _, Long).

sums_trace(prop,          0, [1, 2, 3]).
sums_trace(heap_var,      0, [1, 2, 3]).
sums_trace(heap_var_prio, 0, [3, 1, 2]).
sums_trace('7qd',         0, [3, 1, 2]).
sums_trace('7qd',         3, [1, 3, 2]).
sums_trace(native('7qd'), 3, [1, 3, 2]).
sums_trace(text("G: true; list(wone) of {G key prop.priority}"), 3, [3, 1, 2]).
sums_trace(text("G: true; list(wone) of {G key prop.arity}"),    0, [3, 2, 1]).
sums_trace(text("G: true; list(wone) of {G key cstr.arity}"),    0, [3, 2, 1]).

effort(as_written).
effort(simplified).
effort(optimised).

golomb(Marks) :-
    Marks = [0, _, _, _, _, _],
    Marks ins 0..17,
    fd_name(Marks, mark),
    chain(Marks, #<),
    distances(Marks, Distances, []),
    all_different(Distances).

distances([]) --> [].
distances([Mark|Marks]) --> foldl(distance(Mark), Marks), distances(Marks).

distance(From, To) --> [Distance], { Distance #= To - From }.

golomb_runs(Engine, Runs) :-
    runs_of(Engine, optimised, golomb(Marks), forall(label(Marks), true), Runs).

:- begin_tests(engine_order).

test(flow, [forall(( flow_trace(Engine, Want), effort(Effort) )), Got == Want]) :-
    runs_of(Engine, Effort, flow(A), A #>= 5, Got).

test(priorities, [forall(( sums_trace(Engine, Fixed, Want), effort(Effort) )), Got == Want]) :-
    runs_of(Engine, Effort, sums(X, Fixed), X #>= 1, Got).

test(nothing_waits_after_a_failure, [forall(flow_trace(Engine, Want)), Got == Want]) :-
    runs_of(Engine, optimised,
            ( flow(A), \+ post([domain(A, [5-9]), pplus(A, 9, Z), x_leq_y_plus_c(Z, A, 0)]) ),
            A #>= 5, Got).

test(backtracking_gives_arcs_up, [forall(flow_trace(Engine, Want)), Got == Want]) :-
    runs_of(Engine, optimised,
            ( flow(A), \+ \+ ( A #=< Y, Y #=< Z, Z #\= A, Y #>= 3 ) ),
            A #>= 5, Got).

test(different_engines_run_differently, true(is_set(Traces))) :-
    maplist(golomb_runs, [prop, var, '7qd', heap_var, heap_var_prio, two_coll], Traces).

test(native_twins, [forall(member(Name, [prop, var, '7qd'])), Got == Want]) :-
    golomb_runs(native(Name), Want),
    golomb_runs(Name, Got).

:- end_tests(engine_order).
