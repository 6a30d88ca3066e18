:- module(test_engine_models,
          [ random_model/1,             % -Model
            post_model/2,               % +Model, -Vars
            search_model/3              % +Model, +Vars, -Solutions
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [fd_name/2, fd_named/2]).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2, random_permutation/2]).
:- use_module('../support/enumeration', [holds/1]).

/** <module> Random models that keep an engine busy

They have enough constraints of every priority for the order to matter, the names that
random_engines.pl uses, and constraints that are posted in the middle of the search.
*/

%!  random_model(-Model:compound) is det.
%
%   Model is model(Vars, Constraints, Late, Options). It has a solution more often than not.

random_model(model(Vars, Constraints, Late, Options)) :-
    Vars = [_, _, _, _, _, _],
    maplist(witness, Vars, Witness),
    random_between(6, 12, Count),
    length(Constraints, Count),
    maplist(named_constraint(Vars-Witness), Constraints),
    Late = [_, _],
    maplist(late_constraint(Vars-Witness), Late),
    random_member(Options, [[], [down], [bisect], [enum], [min(Cost)]]),
    random_member(Cost, Vars).

witness(_, Value) :-
    random_between(0, 4, Value).

named_constraint(Scope, Goal) :-
    constraint(Scope, Constraint),
    random_member(Goal, [Constraint, Constraint, fd_named(c, Constraint), fd_named(d, Constraint),
                         fd_named(c, fd_named(d, Constraint))]).

late_constraint(Vars-Witness, Goal) :-
    named_constraint(Vars-Witness, Constraint),
    random_member(X, Vars),
    ( maybe(0.5) -> Goal = freeze(X, Constraint) ; Goal = Constraint ).

constraint(Vars-Witness, Constraint) :-
    repeat,
    random_permutation(Vars, [A, B, C, D|_]),
    random_between(0, 5, K),
    random_member(Constraint,
                  [ A #\= B, A #< B, A #=< B + 1, A + B #= C + K, A + B #>= C, A * B #=< C + K,
                    A + 2*B + C + D #=< 4*K, A + B - C - D #\= K, abs(A - B) #\= K,
                    max(A, B) #= C, A #< B #\/ C #> K, A #= B #<==> C #< D, A mod 3 #\= B,
                    all_different([A, B, C]), all_distinct([A, B, C, D]),
                    element(A, [B, C, D], K), lex_chain([[A, B], [C, D]]) ]),
    (   maybe(0.02)
    ;   \+ \+ ( Vars = Witness, holds(Constraint) )
    ),
    !.

%!  post_model(+Model:compound, -Vars:list) is semidet.

post_model(model(Originals, Constraints0, _, _), Vars) :-
    copy_term(Originals-Constraints0, Vars-Constraints),
    Vars = [A, B, C|_],
    fd_name([A, B], x),
    fd_name([B, C], y),
    Vars ins 0..4,
    maplist(call, Constraints).

%!  search_model(+Model:compound, +Vars:list, -Solutions:list(list(integer))) is det.
%
%   Labels one variable, posts the late constraints, and labels the others.

search_model(model(Originals, _, Late0, Options0), Vars, Solutions) :-
    findall(Vars,
            ( copy_term(Originals-Late0-Options0, Vars-Late-Options),
              append(_, [Last], Vars),
              indomain(Last),
              maplist(call, Late),
              labeling(Options, Vars)
            ),
            Solutions).
