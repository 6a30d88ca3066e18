:- module(propdsl_labeling_options,
          [ labeling_plan/2             % +Options, -Plan
          ]).
:- autoload(library(error), [domain_error/2, instantiation_error/1, must_be/2]).
:- autoload(library(lists), [member/2, reverse/2]).

/** <module> Checking the options of labeling/2
*/

%!  labeling_plan(+Options:list, -Plan:compound) is det.
%
%   Plan is plan(VariableChoice, ValueChoice, Objectives, Consistency, Reporting, SearchOptions),
%   in the terms of search/2. Reporting is `silent` or every(Seconds).

labeling_plan(Options, plan(Variable, Value, Objectives, Consistency, Reporting, Search)) :-
    classify(Options, Options, [], Newest),
    chosen(selection, Newest, leftmost, Selection),
    chosen(order, Newest, up, Order),
    chosen(branching, Newest, step, Branching),
    chosen(consistency, Newest, upto_ground, Consistency),
    chosen(progress, Newest, silent, Progress),
    selection(Selection, Variable),
    value_choice(Branching, Order, Value),
    reporting(Progress, Reporting),
    reverse(Newest, Classified),
    objectives(Classified, Objectives),
    findall(Option, ( member(_-Given, Newest), search_option(Given, Option) ), Search).

classify([], _, Classified, Classified).
classify([Option|Options], All, Earlier, Classified) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   category(Option, Category)
    ->  must_not_clash(Category, Option, Earlier, All),
        classify(Options, All, [Category-Option|Earlier], Classified)
    ;   domain_error(labeling_option, Option)
    ).

must_not_clash(Category, Option, Earlier, All) :-
    (   Category \== objective,
        Category \== consistency,
        memberchk(Category-Other, Earlier)
    ->  (   Other == Option
        ->  domain_error(nonrepeating_labeling_options, All)
        ;   domain_error(consistent_labeling_options, All)
        )
    ;   true
    ).

chosen(Category, Newest, Default, Option) :-
    (   memberchk(Category-Given, Newest)
    ->  Option = Given
    ;   Option = Default
    ).

objectives([], []).
objectives([Category-Option|Classified], Objectives) :-
    (   Category == objective
    ->  Objectives = [Option|Rest]
    ;   Objectives = Rest
    ),
    objectives(Classified, Rest).

category(Option, selection)  :- selection(Option, _).
category(Option, order)      :- order(Option, _).
category(step, branching).
category(enum, branching).
category(bisect, branching).
category(min(_), objective).
category(max(_), objective).
category(upto_ground, consistency).
category(upto_in, consistency).
category(upto_in(_), consistency).
category(engine(_), engine).
category(progress, progress).
category(progress(Seconds), progress) :-
    must_be(between(0.0, inf), Seconds).
category(restart(Sequence, Scale), restart) :-
    must_be_sequence(Sequence),
    must_be(between(1, 0xFFFFFFFF), Scale).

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
search_option(restart(Sequence, Scale), restart(Sequence, Scale)).
