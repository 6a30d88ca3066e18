:- module(test_seeds,
          [ fuzz_rounds/2,              % +Usual, -Rounds
            seeded_round/2,             % +Usual, -Seed
            for_each_seed/2             % +Usual, :Goal
          ]).
:- use_module(library(error), [must_be/2]).

/** <module> Seeds and rounds of the random tests

Each round has a seed of its own, so that a failing round can be run alone.
PROPDSL_FUZZ_SEED is the seed of the first round (default 1), and
PROPDSL_FUZZ_ROUNDS scales the number of rounds (default 1; it may be a fraction).
*/

:- meta_predicate for_each_seed(+, 0).

%!  fuzz_rounds(+Usual:positive_integer, -Rounds:positive_integer) is det.
%
%   Rounds is Usual, scaled as the environment asks.

fuzz_rounds(Usual, Rounds) :-
    environment_number('PROPDSL_FUZZ_ROUNDS', number, Scale),
    Rounds is max(1, round(Usual * Scale)).

environment_number(Name, Type, Number) :-
    (   getenv(Name, Text)
    ->  ( atom_number(Text, Number) -> true ; Number = Text ),
        must_be(Type, Number)
    ;   Number = 1
    ).

%!  seeded_round(+Usual:positive_integer, -Seed:integer) is multi.
%
%   Succeeds once for each round, with the random generator set to Seed.

seeded_round(Usual, Seed) :-
    environment_number('PROPDSL_FUZZ_SEED', integer, First),
    fuzz_rounds(Usual, Rounds),
    Last is First + Rounds - 1,
    between(First, Last, Seed),
    set_random(seed(Seed)).

%!  for_each_seed(+Usual:positive_integer, :Goal) is semidet.
%
%   Goal succeeds in every round. Otherwise prints the seed of the first round
%   in which it fails or raises an exception, and does the same.

for_each_seed(Usual, Goal) :-
    forall(seeded_round(Usual, Seed),
           (   catch(Goal, Error, ( report_seed(Seed), throw(Error) ))
           ->  true
           ;   report_seed(Seed),
               fail
           )).

report_seed(Seed) :-
    format(user_error, "~NRepeat this round with PROPDSL_FUZZ_SEED=~d~n", [Seed]).
