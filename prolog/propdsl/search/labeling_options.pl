:- module(propdsl_labeling_options,
          [ labeling_strategy/2         % +Options, -Strategy
          ]).
:- use_module(library(apply), [convlist/3]).
:- autoload(library(error), [domain_error/2, instantiation_error/1, must_be/2]).

/** <module> Checking the options of labeling/2
*/

%!  labeling_strategy(+Options:list, -Strategy:compound) is det.
%
%   Strategy is strategy(VariableChoice, Branching, Objectives, Consistency, Reporting,
%   SearchOptions), in the terms of search/2. Reporting is `silent` or every(Seconds).

labeling_strategy(Options, strategy(Variable, Value, Objectives, Consistency, Reporting,
                                    [finite, Learning|Search])) :-
    Given = given(Selection, Order, Branching, Progress, _Restart, _Engine, Learning, _Threads),
    classify(Options, Options, Given, Objectives, upto_ground, Consistency),
    default(Selection, leftmost),
    default(Order, up),
    default(Branching, step),
    default(Progress, silent),
    default(Learning, learning(auto)),
    selection(Selection, Variable),
    value_choice(Branching, Order, Value),
    reporting(Progress, Reporting),
    convlist(search_option, Options, Search).

default(Option, Default) :-
    ( var(Option) -> Option = Default ; true ).

%   As in clpfd, objectives add up, the last consistency counts, and other kinds come once.

classify([], _, _, [], Consistency, Consistency).
classify([Option|Options], All, Given, Objectives, Consistency0, Consistency) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   place(Option, Given, Place)
    ->  take_place(Place, Option, All),
        classify(Options, All, Given, Objectives, Consistency0, Consistency)
    ;   is_objective(Option)
    ->  Objectives = [Option|Rest],
        classify(Options, All, Given, Rest, Consistency0, Consistency)
    ;   is_consistency(Option)
    ->  classify(Options, All, Given, Objectives, Option, Consistency)
    ;   domain_error(labeling_option, Option)
    ).

take_place(Place, Option, All) :-
    (   var(Place)
    ->  Place = Option
    ;   Place == Option
    ->  domain_error(nonrepeating_labeling_options, All)
    ;   domain_error(consistent_labeling_options, All)
    ).

is_objective(min(_)).
is_objective(max(_)).

is_consistency(upto_ground).
is_consistency(upto_in).
is_consistency(upto_in(_)).

place(Option, given(P, _, _, _, _, _, _, _), P) :- selection(Option, _).
place(Option, given(_, P, _, _, _, _, _, _), P) :- order(Option, _).
place(step, given(_, _, P, _, _, _, _, _), P).
place(enum, given(_, _, P, _, _, _, _, _), P).
place(bisect, given(_, _, P, _, _, _, _, _), P).
place(progress, given(_, _, _, P, _, _, _, _), P).
place(progress(Seconds), given(_, _, _, P, _, _, _, _), P) :-
    must_be(between(0.0, inf), Seconds).
place(restart(Sequence, Scale), given(_, _, _, _, P, _, _, _), P) :-
    must_be_sequence(Sequence),
    must_be(between(1, 0xFFFFFFFF), Scale).
place(engine(_), given(_, _, _, _, _, P, _, _), P).
place(learning(When), given(_, _, _, _, _, _, P, _), P) :-
    must_be(atom, When),
    ( memberchk(When, [auto, never, always]) -> true ; domain_error(learning, When) ).
place(threads(Count), given(_, _, _, _, _, _, _, P), P) :-
    must_be(integer, Count),
    ( between(1, 1024, Count) -> true ; domain_error(between(1, 1024), Count) ).

%   Only a sequence without a bound lets some run finish.

must_be_sequence(Sequence) :-
    (   var(Sequence)
    ->  instantiation_error(Sequence)
    ;   Sequence = geometric(Growth)
    ->  must_be(between(1.01, 1000), Growth)
    ;   memberchk(Sequence, [luby, linear])
    ->  true
    ;   domain_error(restart_sequence, Sequence)
    ).

selection(leftmost,   input_order).
selection(ff,         first_fail).
selection(ffc,        most_constrained).
selection(min,        smallest).
selection(max,        largest).
selection(anti_ff,    anti_first_fail).
selection(occurrence, occurrence).
selection(max_regret, max_regret).
selection(dom_w_deg,  dom_w_deg).
selection(random_variable(Seed), random_order) :-
    must_be(integer, Seed).

order(up,     min).
order(down,   max).
order(median, median).
order(middle, middle).
order(random_value(Seed), random) :-
    must_be(integer, Seed).

value_choice(step, Order, step(Value)) :-
    order(Order, Value).
value_choice(enum, Order, enum(Value)) :-
    order(Order, Value).
value_choice(bisect, Order, Choice) :-
    (   Order == up
    ->  Choice = lower_half(truncate)
    ;   Order == down
    ->  Choice = upper_half(truncate)
    ;   domain_error(bisect_up_or_down, Order)
    ).

reporting(silent, silent).
reporting(progress, every(1)).
reporting(progress(Seconds), every(Seconds)).

search_option(random_variable(Seed), seed(Seed)).
search_option(random_value(Seed), seed(Seed)).
search_option(threads(Count), threads(Count)).
search_option(restart(Sequence, Scale), restart(Sequence, Scale)).
