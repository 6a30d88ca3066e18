:- module(test_translation, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/globals)).
:- use_module(library(propdsl/solve)).
:- use_module(library(propdsl/diagnose/learner), [learner_answer/4, with_learner/3]).
:- use_module(library(propdsl/search/model), [primitives_model/5]).
:- use_module(library(propdsl/store/component), [component/3]).
:- use_module(library(propdsl/store/store), [post/1]).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, min_member/2]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2, randset/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../support/seeds').

/** <module> The learner's form of each primitive, against the kernel on ground arguments

The primitives are not posted first, so the learner meets what propagation would have spared it:
repeated variables, constants, holes, empty lists, and values outside a primitive's range.
*/

%   A shape is a primitive whose arguments say how to draw them: `x` is any operand, `b` mostly a
%   truth, `i` an integer, `n` one of 0..2, and Length*Kind a list. A library indexical has to be
%   posted, so it is called(Goal).

shape(Shape) :-
    random_between(0, 4, N),
    random_between(0, 3, M),
    random_between(1, 3, Width),
    findall(Family, family(Family, N, M, Width), Families),
    random_member(Names-Arguments, Families),
    random_member(Name, Names),
    (   Name = called(Own)
    ->  Goal =.. [Own|Arguments],
        Shape = called(Goal)
    ;   Shape =.. [Name|Arguments]
    ).

family([linear_eq, linear_ne, linear_le, linear_eq_domain]-[N*i, N*x, i], N, _, _).
family([linear_eq_if, linear_ne_if, linear_le_if]-[N*i, N*x, i, b], N, _, _).
family([linear_eq_iff, linear_ne_iff, linear_le_iff]-[N*i, N*x, i, b], N, _, _).
family([eq_iff, ne_iff, le_iff]-[x, x, i, b], _, _, _).
family([x_leq_y_plus_c]-[x, x, i], _, _, _).
family([peq, pneq, pgeq, pabs, psign, psquare]-[x, x], _, _, _).
family([pplus, x_neq_y_plus_z, pmin, pmax]-[x, x, x], _, _, _).
family([absdiff_eq, absdiff_neq, absdiff_geq]-[x, x, x], _, _, _).
family([ptimes, times_eq_c, prdiv, pand]-[x, x, x], _, _, _).
family([pdiv, ptzdiv, pmod, prem, mod_eq_c]-[x, x, x], _, _, _).
family([pexp]-[x, n, x], _, _, _).
family([any_of]-[N*b, M*b], N, M, _).
family([any_of_iff, all_of_iff]-[N*b, M*b, b], N, M, _).
family([domain]-[x, ranges], _, _, _).
family([in_if, in_iff]-[x, ranges, b], _, _, _).
family([lex_less, lex_lesseq]-[N*x, Other*x], N, M, _) :- ( M < 2 -> Other = N ; Other = M ).
family([pchoose]-[b, x, x, x], _, _, _).
family([element]-[x, i, N*x, x], N, _, _).
family([integer_element]-[x, i, N*i, x], N, _, _).
family([assignment_cost]-[N*x, keys(M), (N*M)*i, x], N, M, _).
family([table]-[=(W), (M*W)*x, (4*N*W)*n], N, M, W).
family([tuples_in_iff]-[W*x, (2*N*W)*i, b], N, _, W).
family([automaton]-[N*x, (9*M)*n, W*n, W*n], N, M, W).
family([cardinality, cardinality_by_value]-[N*x, keys(M), M*x], N, M, _).
family([nvalue]-[x, N*x], N, _, _).
family([all_different, all_different_bounds, all_distinct]-[N*x], N, _, _).
family([circuit, subcircuit]-[N*x, n], N, _, _).
family([inverse]-[M*x, n, M*x, n], _, M, _).
family([disjunctive, serialized]-[N*x, N*x], N, _, _).
family([cumulative]-[N*x, N*x, N*x, =([]), x], N, _, _).
family([cumulative]-[N*x, N*n, N*n, =([]), x], N, _, _).
family([diffn, diffn_nonstrict]-[N*x, N*x, N*x, N*x], N, _, _).
family([diffn, diffn_nonstrict]-[N*x, N*x, N*n, N*n], N, _, _).
family([called(minimum), called(maximum), called(arg_min), called(arg_max)]-[W*x, x], _, _, W).
family([called(exactly)]-[N*x, x, x], N, _, _).
family([called(bool_xor)]-[N*b, b], N, _, _).
family([called(all_different_except)]-[N*x, keys(M)], N, M, _).
family([called(value_precede)]-[n, n, N*x], N, _, _).
family([called(value_precede_chain)]-[M*n, N*x], N, M, _).
family([called(bin_packing)]-[N*x, N*n, M*x], N, M, _).
family([called(bin_packing_load)]-[M*x, N*x, N*n], N, M, _).

%   Pool is pool(Integers, Truths, Base): the variables, and where the far values lie.

drawn(Pool, called(Shape), Goal) =>
    Goal = called(Inner),
    drawn(Pool, Shape, Inner).
drawn(Pool, Shape, Primitive) =>
    Shape =.. [Name|Kinds],
    maplist(argument(Pool), Kinds, Arguments),
    Primitive =.. [Name|Arguments].

argument(_, =(Value), X) => X = Value.
argument(_, n, X) => random_between(0, 2, X).
argument(pool(_, _, Base), i, X) => random_between(-2, 3, Near), shifted(0.1, Base, Near, X).
argument(Pool, x, X) =>
    Pool = pool(Integers, Truths, _),
    (   maybe(0.2)
    ->  argument(Pool, i, X)
    ;   ( maybe(0.15) -> random_member(X, Truths) ; random_member(X, Integers) )
    ).
argument(Pool, b, X) =>
    ( maybe(0.2) -> argument(Pool, x, X) ; arg(2, Pool, Truths), random_member(X, Truths) ).
argument(_, keys(Count), Keys) =>
    randset(Count, 5, Set),
    maplist(plus(-2), Set, Keys).
argument(_, ranges, Ranges) =>
    random_member(Ranges,
                  [[], [0-0], [inf-0], [1-sup], [-1-1], [inf- -1, 1-1, 3-sup], [0-1, 3-4]]).
argument(Pool, Length*Kind, Xs) =>
    Count is Length,
    length(Xs, Count),
    maplist(argument(Pool, Kind), Xs).

shifted(Chance, Base, Near, Value) :-
    ( maybe(Chance) -> random_member(Sign, [-1, 1]), Value is Near + Sign * Base ; Value = Near ).

%   A few values, which may lie far apart so that the domain is wide.

random_values(Base, Values) :-
    random_between(2, 5, Count),
    randset(Count, 6, Set),
    random_between(-4, -1, Near),
    shifted(0.3, Base, Near, Offset),
    maplist(plus(Offset), Set, Close),
    maplist(stray(Base, Offset), Close, Unsorted),
    sort(Unsorted, Values).

stray(Base, Offset, Close, Value) :-
    ( abs(Offset) =< 4 -> shifted(0.1, Base, Close, Value) ; Value = Close ).

constraint(Pool, Constraint) :-
    shape(Shape),
    drawn(Pool, Shape, Plain),
    (   Plain \= called(_), maybe(0.2)
    ->  arg(2, Pool, Truths),
        random_member(Condition, Truths),
        Constraint = if(Condition, Plain)
    ;   Constraint = Plain
    ).

program(Vars, Domains, Constraints) :-
    random_member(Base, [0, 0, 0, 40, 3000, 0x10000000, 0xFFFFFFFF0, 0x1FFFFFFFF0]),
    length(Integers, 3),
    length(Own, 3),
    maplist(random_values(Base), Own),
    Truths = [_, _],
    append(Integers, Truths, Vars),
    append(Own, [[0, 1], [0, 1]], Domains),
    random_member(Count, [1, 1, 2, 2, 3]),
    length(Constraints, Count),
    maplist(constraint(pool(Integers, Truths, Base)), Constraints).

holds(called(Goal))             => call(Goal).
holds(if(Condition, Primitive)) => ( Condition =:= 1 -> post(Primitive) ; true ).
holds(Primitive)                => post(Primitive).

is_called(called(_)).

in_values(X, Values) :-
    list_to_fdset(Values, Set),
    X in_set Set.

learner_solutions(Vars, Domains, Constraints, Solutions) :-
    partition(is_called, Constraints, Called, Direct),
    maplist(in_values, Vars, Domains),
    (   maplist(holds, Called)
    ->  component(Vars, Connected, Posted),
        append(Posted, Direct, Primitives),
        primitives_model(Connected, Primitives, Vars, Model, Operands),
        with_learner(Model, Learner,
                     findall(Values, assumed(Operands, Domains, Learner, [], Values), Solutions))
    ;   Solutions = []
    ).

%   Each partial assignment is asked about, so that the learner also searches and learns.

assumed(Operands, Domains, Learner, Assumptions, Values) :-
    learner_answer(Learner, Assumptions, full, Answer),
    Answer \= refuted(_),
    (   Answer \== solved
    ->  Values = Answer
    ;   Operands = [Operand|Later]
    ->  Domains = [Domain|Others],
        Values = [Value|Rest],
        (   Operand = v(Index)
        ->  member(Value, Domain),
            assumed(Later, Others, Learner, [within(Index, Value, Value)|Assumptions], Rest)
        ;   Value = Operand,
            assumed(Later, Others, Learner, Assumptions, Rest)
        )
    ;   Values = []
    ).

translation_fault :-
    program(Vars, Domains, Constraints),
    findall(Vars, ( maplist(member, Vars, Domains), maplist(holds, Constraints) ), Want),
    findall(Own, learner_solutions(Vars, Domains, Constraints, Own), [Got]),
    Got \== Want,
    (   member(Values, Got), \+ memberchk(Values, Want)
    ->  Fault = false_solution(Values)
    ;   member(Values, Want), \+ memberchk(Values, Got)
    ->  Fault = lost_solution(Values)
    ),
    format(user_error, "~N~q~n", [Vars-Domains-Constraints-Fault]).

%   The same programs, posted, with two objectives, a hint, and at times a frozen goal.

optimum_fault :-
    program(Vars, Domains, Drawn),
    exclude(is_conditional, Drawn, Constraints),
    Vars = [X, Y, Z, P, _],
    random_member(First, [X, X - Y, 3 * Y - Z + 5 * P, X + Y + Z]),
    random_member(Second, [Y, Z - X, P]),
    random_member(Strategy, [auto, learning, cores, neighbourhood, depth_first]),
    random_member(Frozen, [true, true, true, freeze(P, X #\= Z + P)]),
    Options = [minimize(First), maximize(Second), strategy(Strategy), hint([X-1, P-0])],
    Post = ( maplist(holds, Constraints), Frozen ),
    Costs = ( Cost is First, Other is -Second ),
    findall(Cost-Other, ( maplist(member, Vars, Domains), Post, Costs ), All),
    ( min_member(Least, All) -> Want = [Least] ; Want = [] ),
    findall(Cost-Other,
            ( maplist(in_values, Vars, Domains), Post, fd_solve(Vars, Options, optimal), Costs ),
            Got),
    Got \== Want,
    format(user_error, "~N~q~n", [Vars-Domains-Post-Options-Got-Want]).

is_conditional(if(_, _)).

:- begin_tests(translation).

test(the_learner_has_the_solutions_of_the_kernel, Seeds == []) :-
    findall(Seed, limit(5, ( seeded_round(2000, Seed), \+ \+ translation_fault )), Seeds).

test(later_objectives_have_the_optimum_of_enumeration, Seeds == []) :-
    findall(Seed, limit(5, ( seeded_round(600, Seed), \+ \+ optimum_fault )), Seeds).

:- end_tests(translation).
