:- module(test_engine_properties, []).
:- use_module(library(plunit)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(propdsl/engine)).
:- use_module(library(random), [random_member/2]).
:- use_module('../fuzz/differential/comparison', [print_fault/1, program_fault/3]).
:- use_module('../fuzz/differential/generator', [random_program/1]).
:- use_module(engine_models).
:- use_module(engine_runs).
:- use_module(random_engines).
:- use_module('../support/seeds').

/** <module> Random engines on random models
*/

solutions(Model, Solutions) :-
    (   post_model(Model, Vars)
    ->  search_model(Model, Vars, Solutions)
    ;   Solutions = []
    ).

%   All that can be seen of a search: its solutions, its counts, and every run of a propagator.

history(Model, Engine, Effort, history(Solutions, Counts, Runs)) :-
    findall(Count, fd_statistics(_, Count), Before),
    runs_of(Engine, Effort, true, solutions(Model, Solutions), Runs),
    findall(Count, fd_statistics(_, Count), After),
    maplist(plus, Before, Counts, After).

twins_agree(Name) :-
    random_model(Model),
    history(Model, native(Name), optimised, History),
    history(Model, Name, optimised, History).

%   A tree that is built as written takes none of the short cuts of an optimised one.

efforts_agree_and_solve(Generator) :-
    call(Generator, Text),
    random_model(Model),
    solutions(Model, Want),
    maplist(history(Model, text(Text)), [as_written, simplified, optimised], Histories),
    (   Histories = [Same, Same, Same],
        Same = history(Want, _, _)
    ->  true
    ;   format(user_error, "~N~s~n~q~n", [Text, Model]),
        fail
    ).

answers_are_right :-
    random_engine([one, wone, for, wfor], Text),
    random_member(Engine, [text(Text), text(Text), text(Text), prop, var, '7qd', heap_var,
                           heap_var_prio, two_coll, native(prop), native(var), native('7qd')]),
    random_program(Program),
    engine_warnings(findall(Fault, with_engine(Engine, program_fault(answers, Program, Fault)),
                            Faults),
                    _),
    forall(member(Fault, Faults), ( print_fault(Fault), format(user_error, "~q~n", [Engine]) )),
    Faults == [].

:- begin_tests(engine_properties).

test(described_and_native_twins_have_one_history, [forall(member(Name, [prop, var, '7qd']))]) :-
    for_each_seed(60, twins_agree(Name)).

test(complete_engines_give_the_default_solutions) :-
    for_each_seed(100, efforts_agree_and_solve(random_engine([wone, wfor]))).

test(incomplete_engines_give_the_default_solutions) :-
    for_each_seed(100, efforts_agree_and_solve(random_engine([one, for]))).

test(specialised_loops_keep_the_order) :-
    for_each_seed(100, efforts_agree_and_solve(random_usual_engine)).

test(all_constraints_answer_as_enumeration_does) :-
    for_each_seed(400, answers_are_right).

test(most_models_have_several_solutions, true(Count > 25)) :-
    aggregate_all(count,
                  ( between(1, 50, Seed),
                    set_random(seed(Seed)),
                    random_model(Model),
                    solutions(Model, [_, _|_])
                  ),
                  Count).

:- end_tests(engine_properties).
