:- module(test_indexical_learning, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/indexicals)).
:- use_module(library(propdsl/solve), [fd_solve/3]).
:- use_module(indexical_cases).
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
    random_between(0, 3, Integer).
item(_, set, [A, B]) :-
    maplist(random_between(0, 4), [A, B]).

%   Most copies may be broken at a price, so that there is something to search.

copy(Vars, def(Written, Params, _, _), Id, Goal, Price) :-
    random_between(2, 3, Length),
    maplist(argument(Vars, Length), Params, Arguments),
    downcase_atom(Written, Name),
    Constraint =.. [Name|Arguments],
    (   maybe(0.3)
    ->  Goal = indexical(Constraint, [propagator(Id)]),
        Price = 0
    ;   Goal = ( indexical(Constraint, [propagator(Id)]) #<==> Holds ),
        random_between(-3, 9, Weight),
        Price = Weight * (1 - Holds)
    ).

add_term(X, Sum, Sum + Factor * X) :-
    random_between(-2, 2, Factor).

plus_price(Price, Sum, Sum + Price).

%   One variable is too wide for the learner to keep its values in a word. Its bounds may also
%   creep, which makes for long chains of reasons.

has_the_plain_optimum(Definition, Id) :-
    Vars = [Wide|Others],
    length(Others, 4),
    Wide in 0..2\/70,
    Others ins 0..3,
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

:- begin_tests(indexical_learning).

test(every_propagator_of_the_library, Wrong == []) :-
    library_definitions(Definitions),
    findall(Name-Id-Seed,
            ( member(Definition, Definitions),
              Definition = def(Name, _, Propagators, _),
              member(propagator(Id, _), Propagators),
              seeded_round(8, Seed),
              \+ call_with_time_limit(60, has_the_plain_optimum(Definition, Id))
            ),
            Wrong).

:- end_tests(indexical_learning).
