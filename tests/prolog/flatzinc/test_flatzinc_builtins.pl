:- module(test_flatzinc_builtins, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/flatzinc/builtins), [post_constraint/2, signatures/1]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists),
              [append/3, max_list/2, member/2, min_list/2, nth0/3, nth1/3, sum_list/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2]).
:- use_module(library(terms), [mapargs/3]).
:- use_module('../support/domains', [values/2]).
:- use_module('../support/enumeration', [holds/1]).
:- use_module(flatzinc).
:- use_module('../support/seeds').

/** <module> Every FlatZinc constraint, on random arguments, against its meaning
*/

% meaning(+Call): the call holds, as the MiniZinc library defines it. Sets are lists.

meaning(int_eq(X, Y)) => X =:= Y.
meaning(int_ne(X, Y)) => X =\= Y.
meaning(int_le(X, Y)) => X =< Y.
meaning(int_lt(X, Y)) => X < Y.
meaning(int_lin_eq(Cs, Xs, C)) => holds(scalar_product(Cs, Xs, #=, C)).
meaning(int_lin_ne(Cs, Xs, C)) => holds(scalar_product(Cs, Xs, #\=, C)).
meaning(int_lin_le(Cs, Xs, C)) => holds(scalar_product(Cs, Xs, #=<, C)).
meaning(int_abs(X, Y)) => abs(X) =:= Y.
meaning(int_plus(X, Y, Z)) => X + Y =:= Z.
meaning(int_times(X, Y, Z)) => X * Y =:= Z.
meaning(int_div(X, Y, Z)) => Y =\= 0, X // Y =:= Z.
meaning(int_mod(X, Y, Z)) => Y =\= 0, X rem Y =:= Z.
meaning(int_max(X, Y, Z)) => max(X, Y) =:= Z.
meaning(int_min(X, Y, Z)) => min(X, Y) =:= Z.
meaning(int_pow(X, Y, Z)) => ( Y >= 0 -> X^Y =:= Z ; X =\= 0, 1 // X^(-Y) =:= Z ).
meaning(int_pow_fixed(X, Y, Z)) => meaning(int_pow(X, Y, Z)).
meaning(set_in(X, Set)) => memberchk(X, Set).
meaning(bool2int(B, X)) => B =:= X.
meaning(bool_eq(A, B)) => A =:= B.
meaning(bool_le(A, B)) => A =< B.
meaning(bool_lt(A, B)) => A < B.
meaning(bool_not(A, B)) => A =\= B.
meaning(bool_xor(A, B)) => A =\= B.
meaning(bool_and(A, B)) => A /\ B =:= 1.
meaning(bool_or(A, B)) => A \/ B =:= 1.
meaning(bool_clause(Ps, Ns)) => once(( member(1, Ps) ; member(0, Ns) )).
meaning(bool_lin_eq(Cs, Bs, C)) => meaning(int_lin_eq(Cs, Bs, C)).
meaning(bool_lin_le(Cs, Bs, C)) => meaning(int_lin_le(Cs, Bs, C)).
meaning(array_bool_and(Bs)) => \+ member(0, Bs).
meaning(array_bool_or(Bs)) => memberchk(1, Bs).
meaning(array_bool_xor(Bs)) => sum_list(Bs, Sum), Sum mod 2 =:= 1.
meaning(array_int_element(I, Xs, X)) => holds(element(I, Xs, X)).
meaning(array_bool_element(I, Xs, X)) => holds(element(I, Xs, X)).
meaning(array_var_int_element(I, Xs, X)) => holds(element(I, Xs, X)).
meaning(array_var_bool_element(I, Xs, X)) => holds(element(I, Xs, X)).
meaning(array_int_maximum(M, Xs)) => max_list(Xs, M).
meaning(array_int_minimum(M, Xs)) => min_list(Xs, M).
meaning(fzn_all_different_int(Xs)) => holds(all_different(Xs)).
meaning(fzn_count_eq(Xs, X, N)) => occurrences(Xs, X, N).
meaning(fzn_nvalue(N, Xs)) => sort(Xs, Values), length(Values, Count), Count =:= N.
meaning(fzn_lex_less_int(Xs, Ys)) => Xs @< Ys.
meaning(fzn_lex_less_bool(Xs, Ys)) => Xs @< Ys.
meaning(fzn_lex_lesseq_int(Xs, Ys)) => Xs @=< Ys.
meaning(fzn_lex_lesseq_bool(Xs, Ys)) => Xs @=< Ys.
meaning(fzn_global_cardinality(Xs, Cover, Counts)) =>
    maplist(occurrences(Xs), Cover, Counts),
    sum_list(Counts, Sum),
    length(Xs, Length),
    Sum =< Length.
meaning(fzn_global_cardinality_low_up(Xs, Cover, Least, Most)) =>
    maplist(occurrences(Xs), Cover, Counts),
    maplist(between, Least, Most, Counts).
meaning(propdsl_inverse(Xs, XBase, Ys, YBase)) =>
    points_back(Xs, XBase, Ys, YBase),
    points_back(Ys, YBase, Xs, XBase).
meaning(propdsl_circuit(Xs, Base)) =>
    findall(Next, ( member(X, Xs), Next is X - Base + 1 ), Successors),
    holds(circuit(Successors)).
meaning(propdsl_subcircuit(Xs, Base)) => holds(subcircuit(Xs, Base)).
meaning(propdsl_table(Xs, Cells)) => has_row(Cells, Xs).
meaning(propdsl_regular(Xs, First, Last, Next, Start, Finals)) =>
    foldl(next_state(First, Last, Next), Xs, Start, End),
    memberchk(End, Finals).
meaning(propdsl_cost_regular(Xs, Width, Next, Start, Finals, Costs, Total)) =>
    foldl(priced_step(Width, Next, Costs), Xs, Start-0, End-Paid),
    memberchk(End, Finals),
    Total =:= Paid.
meaning(fzn_cumulative(Starts, Lengths, Uses, Capacity)) =>
    forall(( Starts \== [], member(List, [[Capacity], Lengths, Uses]), member(X, List) ), X >= 0),
    forall(member(Time, Starts),
           ( aggregate_all(sum(Use),
                           ( nth1(I, Starts, Start), nth1(I, Lengths, Length), nth1(I, Uses, Use),
                             Start =< Time, Time < Start + Length
                           ),
                           Load),
             Load =< Capacity
           )).
meaning(fzn_disjunctive(Starts, Lengths)) => holds(disjunctive(Starts, Lengths)).
meaning(fzn_disjunctive_strict(Starts, Lengths)) => holds(serialized(Starts, Lengths)).
meaning(fzn_diffn(Xs, Ys, Widths, Heights)) => holds(diffn(Xs, Ys, Widths, Heights)).
meaning(propdsl_diffn_nonstrict(Xs, Ys, Widths, Heights)) =>
    holds(diffn_nonstrict(Xs, Ys, Widths, Heights)).
meaning(Call) =>
    Call =.. [Name|All],
    once(append(Arguments, [B], All)),
    (   atom_concat(Plain, '_imp', Name)
    ->  Relation = (=<)
    ;   ( atom_concat(Plain, '_reif', Name) -> true ; Plain = Name ),
        Relation = (=:=)
    ),
    Inner =.. [Plain|Arguments],
    ( meaning(Inner) -> Truth = 1 ; Truth = 0 ),
    call(Relation, B, Truth).

occurrences(Xs, X, N) :-
    include(==(X), Xs, Equal),
    length(Equal, Count),
    N = Count.

points_back(Xs, XBase, Ys, YBase) :-
    forall(nth0(I, Xs, X), ( nth0(J, Ys, Y), X =:= YBase + J, Y =:= XBase + I )).

has_row(Cells, Row) :-
    length(Row, Width),
    length(First, Width),
    append(First, Rest, Cells),
    ( First == Row -> true ; has_row(Rest, Row) ).

next_state(First, Last, Next, Symbol, State, NextState) :-
    between(First, Last, Symbol),
    Cell is (State - 1) * (Last - First + 1) + Symbol - First,
    nth0(Cell, Next, NextState),
    NextState > 0.

priced_step(Width, Next, Costs, Symbol, State-Paid0, NextState-Paid) :-
    next_state(1, Width, Next, Symbol, State, NextState),
    Cell is (State - 1) * Width + Symbol - 1,
    nth0(Cell, Costs, Cost),
    Paid is Paid0 + Cost.

% A call's arguments are v(Name), constants, lists and {Values}. Its lists have one length, except
% where shape/3 says otherwise.

random_call(Signature, Call) :-
    Signature =.. [Name|Types],
    random_between(0, 3, Length),
    maplist(random_argument(Length), Types, Arguments),
    Usual =.. [Name|Arguments],
    ( shape(Usual, Length, Shaped) -> Call = Shaped ; Call = Usual ).

shape(propdsl_table(Xs0, _), Length, propdsl_table([v(a)|Xs0], Cells)) :-
    random_between(0, 12, Rows),
    Count is Rows * (Length + 1),
    random_argument(Count, ints, Cells).
shape(propdsl_table_reif(Xs0, _, B), Length, propdsl_table_reif(Xs, Cells, B)) :-
    shape(propdsl_table(Xs0, _), Length, propdsl_table(Xs, Cells)).
shape(propdsl_regular(Xs, _, _, _, _, _), _, propdsl_regular(Xs, 0, 2, Next, 2, {[1, 3]})) :-
    length(Next, 9),
    maplist(random_between(0, 3), Next).
shape(propdsl_cost_regular(Xs, _, _, _, _, _, Total), Length,
      propdsl_cost_regular(Xs, 3, Next, 2, {[1, 2, 7]}, Costs, Total)) :-
    shape(propdsl_regular(Xs, _, _, _, _, _), Length, propdsl_regular(_, _, _, Next, _, _)),
    random_argument(9, ints, Costs).
shape(propdsl_circuit(_, _), _, propdsl_circuit([v(a), v(b), X], Base)) :-
    random_member(X, [v(c), v(c), v(a), 1]),
    random_between(-1, 1, Base).
shape(propdsl_subcircuit(_, _), Size, propdsl_subcircuit(Xs, Base)) :-
    shape(propdsl_circuit(_, _), Size, propdsl_circuit(Xs, Base)).
shape(fzn_lex_less_int(Xs, _), _, fzn_lex_less_int(Xs, Ys)) :-
    random_list(var_ints, Ys).
shape(fzn_lex_lesseq_bool(Xs, _), _, fzn_lex_lesseq_bool(Xs, Ys)) :-
    random_list(var_bools, Ys).
shape(bool_clause(Ps, _), _, bool_clause(Ps, Ns)) :-
    random_list(var_bools, Ns).

random_list(Type, List) :-
    random_between(0, 3, Length),
    random_argument(Length, Type, List).

random_argument(_, int, Integer) => random_between(-2, 3, Integer).
random_argument(_, bool, Truth) => random_member(Truth, [false, true]).
random_argument(_, set, Set) => Set = {Values}, random_values(Values).
random_argument(_, var_int, X) =>
    ( maybe(0.2) -> random_argument(0, int, X) ; random_member(X, [v(a), v(b), v(c), v(d)]) ).
random_argument(_, var_bool, B) =>
    ( maybe(0.2) -> random_argument(0, bool, B) ; random_member(B, [v(p), v(q), v(r), v(s)]) ).
random_argument(Length, Plural, List) =>
    atom_concat(Type, s, Plural),
    length(List, Length),
    maplist(random_argument(0, Type), List).

random_values(Values) :-
    findall(Value, ( between(-2, 3, Value), maybe(0.7) ), Values).

variable(Name, Name-Values) :-
    (   memberchk(Name, [p, q, r, s])
    ->  Values = [false, true]
    ;   random_values(Values)
    ).

written(v(Name), Text) => Text = Name.
written({Values}, Text) =>
    atomic_list_concat(Values, ',', Inner),
    format(atom(Text), '{~w}', [Inner]).
written(Term, Text), compound(Term) => mapargs(written, Term, Text).
written(Constant, Text) => Text = Constant.

evaluated(Solution, v(Name), Value) => memberchk(Name-Given, Solution), evaluated([], Given, Value).
evaluated(_, {Values}, Value) => Value = Values.
evaluated(_, false, Value) => Value = 0.
evaluated(_, true, Value) => Value = 1.
evaluated(Solution, Term, Value), compound(Term) => mapargs(evaluated(Solution), Term, Value).
evaluated(_, Constant, Value) => Value = Constant.

model_text(Variables, Call, Text) :-
    written(Call, Written),
    random_member(Annotation, ['', ':: domain', ':: bounds']),
    with_output_to(string(Text),
                   ( forall(member(Name-Values, Variables),
                            ( ( Values = [false|_] -> Type = bool ; written({Values}, Type) ),
                              format("var ~w: ~w :: output_var;~n", [Type, Name])
                            )),
                     format("constraint ~w ~w;~nsolve satisfy;~n", [Written, Annotation])
                   )).

matches_meaning(Signature) :-
    random_call(Signature, Call),
    findall(Name, sub_term(v(Name), Call), Mentioned),
    sort(Mentioned, Names),
    maplist(variable, Names, Variables),
    pairs_keys_values(Variables, _, ValueLists),
    findall(Values,
            ( maplist(member, Values, ValueLists),
              pairs_keys_values(Solution, Names, Values),
              evaluated(Solution, Call, Ground),
              meaning(Ground)
            ),
            Want),
    model_text(Variables, Call, Text),
    flatzinc_solutions(Text, [all_solutions(true)], Found, Status),
    msort(Found, Got),
    ( Want == [] -> Ending = unsatisfiable ; Ending = complete ),
    (   Got-Status == Want-Ending
    ->  true
    ;   format(user_error, "~N~sgot ~w~nwant ~w~n", [Text, Got-Status, Want]),
        fail
    ).

equation_leaves_supported_values :-
    random_between(2, 4, Length),
    random_argument(Length, ints, Cs),
    random_between(-9, 9, Scale),
    length(Domains, Length),
    maplist(scattered_values(Scale), Domains),
    random_between(-9, 9, C),
    findall(Row, ( maplist(member, Row, Domains), meaning(int_lin_eq(Cs, Row, C)) ), Rows),
    (   maplist(has_values, Xs, Domains),
        post_constraint(int_lin_eq(Cs, Xs, C), [domain])
    ->  transpose(Rows, Columns),
        maplist(sort, Columns, Supported),
        maplist(values, Xs, Supported)
    ;   Rows == []
    ).

scattered_values(Scale, [100|Values]) :-
    random_values(Small),
    findall(Value, ( member(X, Small), Value is Scale * X ), Values).

has_values(X, Values) :-
    list_to_fdset(Values, Set),
    X in_set Set.

signature(Signature) :-
    signatures(Signatures),
    member(Signature, Signatures).

:- begin_tests(flatzinc_builtins).

test(matches_meaning, forall(signature(Signature))) :-
    for_each_seed(25, matches_meaning(Signature)).

test(domain_equation_leaves_supported_values) :-
    for_each_seed(300, equation_leaves_supported_values).

test(domain_inverse_finds_hall_sets, Domain == 4..5) :-
    Xs = [A, B, C, D, E],
    length(Ys, 5),
    [A, B, C] ins 1..3,
    post_constraint(propdsl_inverse(Xs, 1, Ys, 1), [domain]),
    fd_dom(D, Domain),
    fd_dom(E, Domain).

:- end_tests(flatzinc_builtins).
