:- module(test_indexical_learning, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/indexicals)).
:- use_module(library(propdsl/solve), [fd_solve/3]).
:- use_module(library(propdsl/indexicals/syntax/ast), [is_meta/1]).
:- use_module(library(propdsl/indexicals/syntax/reader), [read_indexicals/2]).
:- use_module(indexical_cases).
:- use_module(indexical_goals, [use_text/1]).
:- use_module('../support/programs', [project_path/2]).
:- use_module('../support/seeds').

/*  The learner proves an optimum under a few copies of one constraint, on shared variables, and
    plain search must find the same. The checking build also tests each reason on the way.
*/

argument(Vars, Length, param(_, Type), Argument) :-
    (   Type = array(Base)
    ->  length(Argument, Length),
        maplist(item(Vars, Base), Argument)
    ;   item(Vars, Type, Argument)
    ).

item(Vars, vint, X) :-
    random_member(X, Vars).
item(_, int, Integer) :-
    random_between(-2, 3, Integer).
item(_, bool, Truth) :-
    random_member(Truth, [false, true]).
item(_, set, [A, B]) :-
    maplist(random_between(0, 4), [A, B]).

%   Most copies may be broken at a price, so that there is something to search.

copy(Vars, def(Written, Params, _, Check), Id, Goal, Price) :-
    random_between(2, 3, Length),
    maplist(argument(Vars, Length), Params, Arguments),
    downcase_atom(Written, Name),
    Constraint =.. [Name|Arguments],
    (   ( Check == none ; maybe(0.3) )
    ->  Goal = indexical(Constraint, [propagator(Id)]),
        Price = 0
    ;   Goal = ( indexical(Constraint, [propagator(Id)]) #<==> Holds ),
        random_between(-3, 9, Weight),
        Price = Weight * (1 - Holds)
    ).

add_term(X, Sum, Sum + Factor * X) :-
    random_between(-2, 2, Factor).

plus_price(Price, Sum, Sum + Price).

%   One variable is too wide for the learner to keep its values in a word, or to follow them at all.
%   Its bounds may also creep, which makes for long chains of reasons. Another may be, to the
%   learner, a view of a third or one of its literals, or be read by a propagator on copies.

variables([Wide, X, Y, Z, Tied]) :-
    random_member(Domain, [0..2\/70, -1..2\/70, 0..2\/300]),
    Wide in Domain,
    [X, Y, Z] ins 0..3,
    random_member(Tie, [ Tied in 0..3, Tied in 0..3, Tied #= X + 1, Tied #= 2 - X,
                         Tied #<==> (X #= 1), Tied #<==> (X #>= 2), Tied #= X xor Y
                       ]),
    call(Tie).

has_the_plain_optimum(Definition, Id) :-
    variables(Vars),
    length(Goals, 4),
    maplist(copy(Vars, Definition, Id), Goals, Prices),
    foldl(add_term, Vars, 0, Linear),
    foldl(plus_price, Prices, Linear, Sum),
    (   maplist(call, [Cost #= Sum|Goals])
    ->  (   findall(Cost, once(labeling([min(Cost), learning(never)], Vars)), [Best])
        ->  fd_solve(Vars, [minimize(Cost), strategy(learning)], optimal),
            Cost == Best
        ;   fd_solve(Vars, [minimize(Cost), strategy(learning)], infeasible)
        )
    ;   true
    ).

wrong_optima(Definitions, Rounds, Wrong) :-
    findall(Name-Id-Seed,
            ( member(Definition, Definitions),
              Definition = def(Name, _, Propagators, _),
              member(propagator(Id, _), Propagators),
              seeded_round(Rounds, Seed),
              \+ call_with_time_limit(60, has_the_plain_optimum(Definition, Id))
            ),
            Wrong).

:- begin_tests(indexical_learning).

test(every_propagator_of_the_library, Wrong == []) :-
    library_definitions(Definitions),
    wrong_optima(Definitions, 24, Wrong).

test(every_form_of_the_language,
     [forall(member(Sample-Rounds, [forms-16, weighted-80, builtins-80])), Wrong == []]) :-
    format(atom(Relative), 'tests/data/indexicals/~w.idx', [Sample]),
    project_path(Relative, File),
    use_indexicals(test_indexical_learning:File),
    read_indexicals(File, All),
    exclude(is_meta, All, Definitions),
    wrong_optima(Definitions, Rounds, Wrong).

%   Raising B fixes A, which the learner takes for a view of it, and the checker must then be asked.

test(the_last_variable_is_fixed_through_an_alias, C == 2) :-
    use_text(test_indexical_learning:'def ODD_BESIDE(vint A, vint B, vint C){
                  propagator{ B in min(C) .. sup; }
                  checker{ val(C) <= val(B) and val(A) mod 2 = 1 }
              }'),
    [B, C] ins 0..3,
    A #= B + 1,
    indexical(test_indexical_learning:odd_beside(A, B, C), []),
    fd_solve([C, B, A], [maximize(C), strategy(learning), hint([C-3])], optimal).

test(a_posted_constraint_prunes_before_all_is_fixed, Status == feasible) :-
    use_text(test_indexical_learning:'def ROUND(vint[] X){ propagator{ post(circuit(X)); } }'),
    length(Xs, 20),
    Xs ins 1..20,
    indexical(test_indexical_learning:round(Xs), []),
    fd_solve(Xs, [strategy(learning), work_limit(2000)], Status).

test(a_limit_on_work_ends_a_run_that_creeps, B-Status == 0-feasible) :-
    use_text(test_indexical_learning:'def CREEP(vint B, vint X, vint Y){
                  propagator{ once(min(B) >= 1){ X in min(Y) + 1 .. sup; Y in min(X) + 1 .. sup; } }
                  checker{ val(B) < 1 }
              }'),
    B in 0..1,
    [X, Y] ins 0..1_000_000_000_000,
    indexical(test_indexical_learning:creep(B, X, Y), []),
    call_with_time_limit(120, fd_solve([B, X, Y], [maximize(B), work_limit(1000)], Status)).

:- end_tests(indexical_learning).
