:- module(propdsl_fzn_builtins,
          [ signatures/1,               % -Signatures
            post_constraint/2           % +Call, +Annotations
          ]).
:- use_module(library(apply), [convlist/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, is_set/1, member/2]).
:- use_module('../../propdsl').
:- use_module('../expansion/partial_evaluation', [recorded_events/3]).
:- use_module('../globals/automaton', [cost_regular/8]).
:- use_module('../globals/from_indexicals', [bool_xor/2, exactly/3, maximum/2, minimum/2]).
:- use_module('../rules/base', [imply/3, match/2, reify/3]).
:- use_module('../store/store', [post/1]).
:- use_module(reader, [set_ranges/2]).

/** <module> The constraints of FlatZinc

One row for each constraint gives the types of its arguments and how it is posted:

  - builtin(Head, Goal): by Goal.
  - reifiable(Head, Flat) and reifiable(Head, Goal, Flat): after Goal, as the constraint Flat of
    dsl/flat.rules, which also serves NAME_reif and NAME_imp. The rules are applied when this
    file is compiled.
  - relation(Head, Formula): as Formula, in the same three forms.

The constraints that start with `fzn_` or `propdsl_` are declared in dsl/minizinc/mznlib.
*/

:- discontiguous signature/1, posted/1.

term_expansion(builtin(Head, Goal), [signature(Signature), (posted(Call) :- Goal)]) :-
    Head =.. [Name|Parameters],
    maplist(parameter, Parameters, Arguments, Types),
    Call =.. [Name|Arguments],
    Signature =.. [Name|Types].
term_expansion(reifiable(Head, Flat), Clauses) :-
    term_expansion(reifiable(Head, true, Flat), Clauses).
term_expansion(reifiable(Head, First, Flat), Clauses) :-
    findall(Clause,
            ( member(Truth, [true, iff(_), if(_)]),
              flat_goal(Truth, Flat, Post),
              ( First == true -> Goal = Post ; Goal = (First, Post) ),
              form_clause(Head, Truth, Goal, Clause)
            ),
            Clauses).
term_expansion(relation(Head, Formula), Clauses) :-
    findall(Clause,
            ( member(Truth-Goal, [true-Formula, iff(B)-(B #<==> Formula), if(B)-(B #==> Formula)]),
              form_clause(Head, Truth, Goal, Clause)
            ),
            Clauses).

parameter(Argument:Type, Argument, Type).

% A rule that takes a list apart has to wait for the list.
flat_goal(Truth, Flat, Goal) :-
    recorded_events(Out, apply_rules(Truth, Out, Flat), Events),
    (   memberchk(auxiliary(_), Events)
    ->  Goal = apply_rules(Truth, post, Flat)
    ;   convlist(primitive_event, Events, Primitives),
        ( Primitives = [Primitive] -> Goal = post(Primitive) ; Goal = post(Primitives) )
    ).

primitive_event(primitive(Primitive), Primitive).

apply_rules(true, Out, Flat)   :- match(Out, Flat).
apply_rules(iff(B), Out, Flat) :- reify(Out, Flat, B).
apply_rules(if(B), Out, Flat)  :- imply(Out, B, Flat).

form_clause(Head, Truth, Goal, Clause) :-
    member(form(Truth, Suffix, Extra),
           [ form(true, '', []), form(iff(B), '_reif', [B:var_bool]),
             form(if(B), '_imp', [B:var_bool])
           ]),
    Head =.. [Name|Parameters],
    atom_concat(Name, Suffix, FormName),
    append(Parameters, Extra, FormParameters),
    Form =.. [FormName|FormParameters],
    term_expansion(builtin(Form, Goal), Clauses),
    member(Clause, Clauses).

% Integers

reifiable(int_eq(X:var_int, Y:var_int), flat_linear([1, -1], [X, Y], #=, 0)).
reifiable(int_ne(X:var_int, Y:var_int), flat_linear([1, -1], [X, Y], #\=, 0)).
reifiable(int_le(X:var_int, Y:var_int), flat_linear([1, -1], [X, Y], #=<, 0)).
reifiable(int_lt(X:var_int, Y:var_int), flat_linear([1, -1], [X, Y], #=<, -1)).
reifiable(int_lin_eq(Cs:ints, Xs:var_ints, C:int), parallel(Cs, Xs), flat_linear(Cs, Xs, #=, C)).
reifiable(int_lin_ne(Cs:ints, Xs:var_ints, C:int), parallel(Cs, Xs), flat_linear(Cs, Xs, #\=, C)).
reifiable(int_lin_le(Cs:ints, Xs:var_ints, C:int), parallel(Cs, Xs), flat_linear(Cs, Xs, #=<, C)).
reifiable(set_in(X:var_int, Set:set), set_ranges(Set, Ranges), flat_in(X, Ranges)).

relation(int_plus(X:var_int, Y:var_int, Z:var_int), X + Y #= Z).
relation(int_times(X:var_int, Y:var_int, Z:var_int), X * Y #= Z).
relation(int_div(X:var_int, Y:var_int, Z:var_int), X // Y #= Z).
relation(int_mod(X:var_int, Y:var_int, Z:var_int), X rem Y #= Z).
relation(int_max(X:var_int, Y:var_int, Z:var_int), max(X, Y) #= Z).
relation(int_min(X:var_int, Y:var_int, Z:var_int), min(X, Y) #= Z).
relation(int_abs(X:var_int, Z:var_int), abs(X) #= Z).

builtin(int_pow(X:var_int, Y:var_int, Z:var_int), power(X, Y, Z, 1)).
builtin(int_pow_reif(X:var_int, Y:var_int, Z:var_int, B:var_bool), power(X, Y, Z, B)).
builtin(int_pow_imp(X:var_int, Y:var_int, Z:var_int, B:var_bool),
        ( power(X, Y, Z, Holds), B #==> Holds )).
builtin(int_pow_fixed(X:var_int, Y:int, Z:var_int), power(X, Y, Z, 1)).

builtin(array_int_element(I:var_int, Xs:ints, X:var_int), post(integer_element(I, 1, Xs, X))).
builtin(array_var_int_element(I:var_int, Xs:var_ints, X:var_int), post(element(I, 1, Xs, X))).
builtin(array_int_maximum(M:var_int, Xs:var_ints), maximum(Xs, M)).
builtin(array_int_minimum(M:var_int, Xs:var_ints), minimum(Xs, M)).

% Booleans. Where the plain form has a result, that is the reified form.

builtin(bool2int(B:var_bool, X:var_int), B #= X).

reifiable(bool_eq(A:var_bool, B:var_bool), flat_linear([1, -1], [A, B], #=, 0)).
reifiable(bool_le(A:var_bool, B:var_bool), flat_or([B], [A])).
reifiable(bool_lt(A:var_bool, B:var_bool), flat_and([B], [A])).
reifiable(bool_not(A:var_bool, B:var_bool), flat_linear([1, 1], [A, B], #=, 1)).
reifiable(bool_xor(A:var_bool, B:var_bool), flat_linear([1, -1], [A, B], #\=, 0)).
reifiable(bool_and(A:var_bool, B:var_bool), flat_and([A, B], [])).
reifiable(bool_or(A:var_bool, B:var_bool), flat_or([A, B], [])).
reifiable(bool_clause(Ps:var_bools, Ns:var_bools), flat_or(Ps, Ns)).
reifiable(array_bool_and(Bs:var_bools), flat_and(Bs, [])).
reifiable(array_bool_or(Bs:var_bools), flat_or(Bs, [])).
reifiable(array_bool_xor(Bs:var_bools), bool_xor(Bs, Odd), flat_and([Odd], [])).
reifiable(bool_lin_eq(Cs:ints, Bs:var_bools, X:var_int),
          parallel(Cs, Bs), flat_linear([-1|Cs], [X|Bs], #=, 0)).
reifiable(bool_lin_le(Cs:ints, Bs:var_bools, X:var_int),
          parallel(Cs, Bs), flat_linear([-1|Cs], [X|Bs], #=<, 0)).

builtin(bool_xor(A:var_bool, B:var_bool, R:var_bool), posted(bool_xor_reif(A, B, R))).
builtin(bool_and(A:var_bool, B:var_bool, R:var_bool), posted(bool_and_reif(A, B, R))).
builtin(bool_or(A:var_bool, B:var_bool, R:var_bool), posted(bool_or_reif(A, B, R))).
builtin(array_bool_and(Bs:var_bools, R:var_bool), posted(array_bool_and_reif(Bs, R))).
builtin(array_bool_or(Bs:var_bools, R:var_bool), posted(array_bool_or_reif(Bs, R))).

builtin(array_bool_element(I:var_int, Bs:bools, B:var_bool), post(integer_element(I, 1, Bs, B))).
builtin(array_var_bool_element(I:var_int, Bs:var_bools, B:var_bool), post(element(I, 1, Bs, B))).

% Global constraints

builtin(fzn_all_different_int(Xs:var_ints), post(all_different_bounds(Xs))).
builtin(fzn_count_eq(Xs:var_ints, X:var_int, N:var_int), exactly(Xs, N, X)).
builtin(fzn_nvalue(N:var_int, Xs:var_ints), post(nvalue(N, Xs))).
builtin(fzn_lex_less_int(Xs:var_ints, Ys:var_ints), post(lex_less(Xs, Ys))).
builtin(fzn_lex_less_bool(Xs:var_bools, Ys:var_bools), post(lex_less(Xs, Ys))).
builtin(fzn_lex_lesseq_int(Xs:var_ints, Ys:var_ints), post(lex_lesseq(Xs, Ys))).
builtin(fzn_lex_lesseq_bool(Xs:var_bools, Ys:var_bools), post(lex_lesseq(Xs, Ys))).
builtin(fzn_global_cardinality(Xs:var_ints, Cover:ints, Counts:var_ints),
        cardinality(cardinality_by_value, Xs, Cover, Counts)).
builtin(fzn_global_cardinality_low_up(Xs:var_ints, Cover:ints, Least:ints, Most:ints),
        bounded_cardinality(cardinality_by_value, Xs, Cover, Least, Most)).
builtin(propdsl_inverse(Xs:var_ints, XBase:int, Ys:var_ints, YBase:int),
        post(inverse(Xs, XBase, Ys, YBase))).
builtin(propdsl_circuit(Xs:var_ints, Base:int), post(circuit(Xs, Base))).
builtin(propdsl_subcircuit(Xs:var_ints, Base:int), post(subcircuit(Xs, Base))).
builtin(propdsl_diffn_nonstrict(Xs:var_ints, Ys:var_ints, Widths:var_ints, Heights:var_ints),
        ( maplist(parallel(Xs), [Ys, Widths, Heights]),
          post(diffn_nonstrict(Xs, Ys, Widths, Heights))
        )).
builtin(propdsl_table(Xs:var_ints, Cells:ints),
        ( table_width(Xs, Cells, Width), post(table(Width, Xs, Cells)) )).
builtin(propdsl_table_reif(Xs:var_ints, Cells:ints, B:var_bool),
        ( table_width(Xs, Cells, _), post(tuples_in_iff(Xs, Cells, B)) )).
builtin(propdsl_regular(Xs:var_ints, First:int, Last:int, Next:ints, Start:int, Finals:set),
        regular(Xs, First, Last, Next, Start, Finals)).
builtin(propdsl_cost_regular(Xs:var_ints, Width:int, Next:ints, Start:int, Finals:set, Costs:ints,
                             Total:var_int),
        ( parallel(Next, Costs),
          automaton_states(Next, Width, Finals, States, Sinks),
          cost_regular(Xs, States, Width, Next, Start, Sinks, Costs, Total)
        )).
builtin(fzn_cumulative(Starts:var_ints, Lengths:var_ints, Uses:var_ints, Capacity:var_int),
        ( maplist(parallel(Starts), [Lengths, Uses]),
          post(cumulative(Starts, Lengths, Uses, [], Capacity))
        )).
builtin(fzn_disjunctive(Starts:var_ints, Lengths:var_ints),
        ( parallel(Starts, Lengths), post(disjunctive(Starts, Lengths)) )).
builtin(fzn_disjunctive_strict(Starts:var_ints, Lengths:var_ints),
        ( parallel(Starts, Lengths), post(serialized(Starts, Lengths)) )).
builtin(fzn_diffn(Xs:var_ints, Ys:var_ints, Widths:var_ints, Heights:var_ints),
        ( maplist(parallel(Xs), [Ys, Widths, Heights]), post(diffn(Xs, Ys, Widths, Heights)) )).

%!  signatures(-Signatures:list(compound)) is det.
%
%   Signatures are the constraints and their types, as read_flatzinc/3 takes them.

signatures(Signatures) :-
    findall(Signature, signature(Signature), Signatures).

%!  post_constraint(+Call, +Annotations:list) is semidet.
%
%   Posts a call that has one of the signatures. The annotations `domain`, `bounds`
%   and `value_propagation` choose among its propagators.
%
%   @error flatzinc(unequal_lengths) or flatzinc(ragged_table) if its arrays do not fit together.

post_constraint(Call, Annotations) :-
    (   member(Annotation, Annotations),
        atom(Annotation),
        consistency(Annotation, Consistency),
        variant(Call, Consistency, Goal)
    ->  call(Goal)
    ;   posted(Call)
    ).

consistency(domain,             domain).
consistency(domain_propagation, domain).
consistency(bounds,             bounds).
consistency(bounds_propagation, bounds).
consistency(value_propagation,  value).

variant(int_lin_eq(Cs, Xs, C), domain, ( parallel(Cs, Xs), post(linear_eq_domain(Cs, Xs, C)) )).
variant(fzn_all_different_int(Xs), domain, post(all_distinct(Xs))).
variant(fzn_all_different_int(Xs), value, post(all_different(Xs))).
variant(propdsl_inverse(Xs, XBase, Ys, YBase), domain,
        post([inverse(Xs, XBase, Ys, YBase), all_distinct(Xs)])).
variant(fzn_global_cardinality(Xs, Cover, Counts), Consistency,
         cardinality(cardinality, Xs, Cover, Counts)) :-
    memberchk(Consistency, [domain, bounds]).
variant(fzn_global_cardinality_low_up(Xs, Cover, Least, Most), Consistency,
         bounded_cardinality(cardinality, Xs, Cover, Least, Most)) :-
    memberchk(Consistency, [domain, bounds]).

%   Where Prolog leaves a negative power undefined, MiniZinc rounds it to 0.

power(X, Y, Z, Holds) :-
    (   Holds == 1,
        fd_inf(Y, Least),
        integer(Least),
        Least >= 0
    ->  X^Y #= Z
    ;   Holds #<==> X^Y #= Z #\/ Y #< 0 #/\ abs(X) #> 1 #/\ Z #= 0
    ).

%   MiniZinc also limits the sum of the counts, which matters if the cover repeats a value.

cardinality(Primitive, Xs, Cover, Counts) :-
    counted(Primitive, Xs, Cover, Counts),
    (   is_set(Cover)
    ->  true
    ;   length(Xs, Length),
        sum(Counts, #=<, Length)
    ).

bounded_cardinality(Primitive, Xs, Cover, Least, Most) :-
    parallel(Least, Most),
    maplist(count_between, Least, Most, Counts),
    counted(Primitive, Xs, Cover, Counts).

count_between(Least, Most, Count) :-
    Count in Least..Most.

counted(Primitive, Xs, Cover, Counts) :-
    parallel(Cover, Counts),
    Goal =.. [Primitive, Xs, Cover, Counts],
    post(Goal).

table_width(Xs, Cells, Width) :-
    length(Xs, Width),
    row_count(Cells, Width, _).

regular(Xs, First, Last, Next, Start, Finals) :-
    Width is Last - First + 1,
    automaton_states(Next, Width, Finals, _, Sinks),
    arcs(Next, 1, First, First-Last, Arcs),
    post(automaton(Xs, Arcs, [Start], Sinks)).

automaton_states(Next, Width, Finals, States, Sinks) :-
    row_count(Next, Width, States),
    findall(State, ( between(1, States, State), posted(set_in(State, Finals)) ), Sinks).

arcs([], _, _, _, []).
arcs([To|Next], From, Symbol, First-Last, Arcs) :-
    (   To =:= 0
    ->  Arcs = Rest
    ;   Arcs = [From, Symbol, To|Rest]
    ),
    (   Symbol < Last
    ->  NextFrom = From, NextSymbol is Symbol + 1
    ;   NextFrom is From + 1, NextSymbol = First
    ),
    arcs(Next, NextFrom, NextSymbol, First-Last, Rest).

row_count(Cells, Width, Rows) :-
    length(Cells, Length),
    (   Width > 0,
        divmod(Length, Width, Rows, 0)
    ->  true
    ;   throw(error(flatzinc(ragged_table), _))
    ).

parallel(Xs, Ys) :-
    (   length(Xs, Length),
        length(Ys, Length)
    ->  true
    ;   throw(error(flatzinc(unequal_lengths), _))
    ).

:- multifile prolog:error_message//1.

prolog:error_message(flatzinc(unequal_lengths)) -->
    [ 'the arrays of this constraint differ in length' ].
prolog:error_message(flatzinc(ragged_table)) -->
    [ 'the table of this constraint does not divide into rows' ].
