:- module(propdsl_fzn_strategy,
          [ model_strategy/3,           % +Model, +Options, -Strategy
            has_own_search/1,           % +Strategy
            portfolio_goal/3,           % +Strategy, -Variables, -Goal
            solution/2                  % +Strategy, +SearchOptions
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- autoload(library(terms), [mapargs/3]).
:- use_module('../support/operators').
:- use_module('../store/query', [var_bounds/3]).
:- use_module('../search/search', [search/2]).
:- use_module('../store/store', [post/1]).
:- use_module(reader, [is_integer_term/1]).

/** <module> From search annotations to solutions

After the annotated phases come the model's other decisions, by dom_w_deg, then
the objective, and then whatever is still open.
*/

%!  model_strategy(+Model:compound, +Options:list, -Strategy:compound) is det.
%
%   Options are those of solve_flatzinc/2, and `enumerate(true)` if more than one
%   solution is wanted. Warns of annotations that it cannot follow.

model_strategy(model(File, Declarations, _, solve(Line, Annotations, Objective), Outputs), Options,
               strategy(stages(Annotated, Decisions, Last), Completion, SearchOptions, Integers,
                        Variables-Goal)) :-
    (   option(free_search(true), Options)
    ->  foldl(phases(silent), Annotations, Advised, []),
        Followed = [], Annotated = []
    ;   foldl(phases(File:Line), Annotations, Advised, []),
        Followed = Annotations, Annotated = Advised
    ),
    foldl(hints, Annotations, Hints, []),
    term_variables(Declarations, Variables),
    Rest = phase(Variables, input_order, step(min)),
    (   Objective == satisfy,
        option(enumerate(true), Options)
    ->  term_variables(Outputs, Decisions),
        Last = [],
        Completion = [Rest]
    ;   decisions(Declarations, Objective, Decisions),
        objective_phases(Objective, Best),
        append(Best, [Rest], Last),
        Completion = []
    ),
    restarts(Annotated, Followed, Restarts),
    option(seed(Seed), Options, 0),
    SearchOptions = [Objective, seed(Seed)|Restarts],
    ( Annotated \== [], Restarts \== [] -> Restarting = true ; Restarting = false ),
    Goal = goal(Objective, Decisions, Advised, Restarting, Hints),
    include(may_be_unbounded, Declarations, Open),
    term_variables(Open, Integers).

%!  has_own_search(+Strategy:compound) is semidet.

has_own_search(strategy(stages([_|_], _, _), _, _, _, _)).

%!  portfolio_goal(+Strategy:compound, -Variables:list, -Goal:compound) is det.
%
%   Variables are all those of the model, and Goal is as for best_solution/4.

portfolio_goal(strategy(_, _, _, _, Variables-Goal), Variables, Goal).

may_be_unbounded(declaration(_, Set, _, _, _, _)) :-
    (   Set = Low..High
    ->  once(( Low == inf ; High == sup ))
    ;   true
    ).

decisions(Declarations, Objective, Decisions) :-
    include(is_decision, Declarations, Own),
    term_variables(Objective-Own, Variables),
    term_variables(Objective, Objectives),
    append(Objectives, Decisions, Variables).

is_decision(declaration(_, _, Annotations, Value, _, _)) :-
    var(Value),
    \+ memberchk(var_is_introduced, Annotations),
    \+ memberchk(is_defined_var, Annotations).

objective_phases(satisfy, []).
objective_phases(minimize(Z), [phase([Z], input_order, lower_half(floor))]).
objective_phases(maximize(Z), [phase([Z], input_order, upper_half(floor))]).

% Annotations

phases(Place, Annotation) -->
    (   { subsumes_term(seq_search(_), Annotation), arg(1, Annotation, Parts), is_list(Parts) }
    ->  foldl(phases(Place), Parts)
    ;   { phase(Annotation, Phase) }
    ->  [Phase]
    ;   { Place == silent ; is_used_elsewhere(Annotation) }
    ->  []
    ;   { print_message(warning, flatzinc(ignored_annotation(Place, Annotation))) }
    ).

phase(Annotation, phase(Variables, VariableChoice, ValueChoice)) :-
    compound(Annotation),
    Annotation =.. [Name, Variables, Select, Choose|_],
    memberchk(Name, [int_search, bool_search]),
    is_list(Variables),
    maplist(is_integer_term, Variables),
    atom(Select),
    variable_choice(Select, VariableChoice),
    atom(Choose),
    value_choice(Choose, ValueChoice).

variable_choice(Name, Choice) :-
    (   Name == impact
    ->  Choice = dom_w_deg
    ;   memberchk(Name, [ input_order, first_fail, anti_first_fail, smallest, largest, occurrence,
                          most_constrained, max_regret, dom_w_deg, random_order
                        ]),
        Choice = Name
    ).

value_choice(indomain,               step(min)).
value_choice(indomain_min,           step(min)).
value_choice(indomain_max,           step(max)).
value_choice(indomain_middle,        step(middle)).
value_choice(indomain_median,        step(median)).
value_choice(indomain_random,        step(random)).
value_choice(indomain_split,         lower_half(floor)).
value_choice(indomain_split_random,  lower_half(floor)).
value_choice(indomain_reverse_split, upper_half(floor)).
value_choice(indomain_interval,      lower_half(first_run)).
value_choice(outdomain_min,          exclude(min)).
value_choice(outdomain_max,          exclude(max)).
value_choice(outdomain_median,       exclude(median)).
value_choice(outdomain_random,       exclude(random)).

hints(Annotation) -->
    (   { var(Annotation) }
    ->  []
    ;   { ( Annotation = warm_start_array(Parts) ; Annotation = seq_search(Parts) ), is_list(Parts) }
    ->  foldl(hints, Parts)
    ;   { Annotation = warm_start(Variables, Values), is_list(Variables), is_list(Values) }
    ->  hint_pairs(Variables, Values)
    ;   []
    ).

%   The values may be fewer than the variables.

hint_pairs(Variables, Values) -->
    (   { Variables = [X|Xs], Values = [Value|Later] }
    ->  ( { var(X), integer(Value) } -> [X-Value] ; [] ),
        hint_pairs(Xs, Later)
    ;   []
    ).

is_used_elsewhere(Annotation) :-
    nonvar(Annotation),
    (   memberchk(Annotation, [engine(_), name(_, _), warm_start(_, _), warm_start_array(_)])
    ->  true
    ;   restart(Annotation, _)
    ).

restarts(Annotated, Annotations, Restarts) :-
    (   member(Annotation, Annotations),
        nonvar(Annotation),
        restart(Annotation, Given)
    ->  Restarts = Given
    ;   Annotated == []
    ->  Restarts = [restart(geometric(2), 100)]
    ;   Restarts = []
    ).

restart(restart_none, []).
restart(restart_constant(Scale), [restart(constant, Scale)]) :- is_scale(Scale).
restart(restart_linear(Scale), [restart(linear, Scale)])     :- is_scale(Scale).
restart(restart_luby(Scale), [restart(luby, Scale)])         :- is_scale(Scale).
restart(restart_geometric(Base, Scale), [restart(geometric(Growth), Scale)]) :-
    is_scale(Scale),
    ground(Base),
    ( Base = float(Text) -> number_string(Growth, Text) ; Growth = Base ),
    number(Growth),
    Growth >= 1.

is_scale(Scale) :-
    integer(Scale),
    Scale > 0.

%!  solution(+Strategy:compound, +SearchOptions:list) is nondet.
%
%   Fixes the variables of the posted model by plain search. Each solution of an
%   optimisation is better than the last. Variables that propagation has left unbounded are first
%   kept within 32 bits, and only then within the 64 bits of MiniZinc's integers.

solution(strategy(stages(Annotated, Decisions, Last), Completion, Common, Integers, _), Extra) :-
    Common = [Objective|_],
    append(Common, Extra, Options),
    exclude(is_bounded, Integers, Unbounded),
    decision_phases(Unbounded, Decisions, Own),
    append([Annotated, Own, Last], Phases),
    (   Unbounded == []
    ->  search(Phases, Options)
    ;   Best = best(none),
        region(Unbounded),
        improves(Objective, Best),
        search(Phases, Options),
        nb_setarg(1, Best, Objective)
    ),
    (   Completion == []
    ->  true
    ;   once(search(Completion, []))
    ).

%   A variable without a least value starts from its greatest, or else from around zero.

decision_phases([], Decisions, [phase(Decisions, dom_w_deg, step(min))]).
decision_phases([_|_], Decisions,
                [ phase(Rising, dom_w_deg, step(min)), phase(Falling, dom_w_deg, step(max)),
                  phase(Open, dom_w_deg, step(middle))
                ]) :-
    partition(has_least, Decisions, Rising, Others),
    partition(has_greatest, Others, Falling, Open).

has_least(X) :-
    var_bounds(X, Low, _),
    integer(Low).

has_greatest(X) :-
    var_bounds(X, _, High),
    integer(High).

is_bounded(X) :-
    has_least(X),
    has_greatest(X).

region(Variables) :-
    maplist(within_bits(32, 1), Variables).
region(Variables) :-
    maplist(within_bits(64, 1), Variables),
    maplist(within_bits(32), Inside, Variables),
    post(any_of([], Inside)).

within_bits(Bits, Truth, X) :-
    High is 2^(Bits - 1) - 1,
    Low is -High,
    post(in_iff(X, [Low-High], Truth)).

improves(_, best(none)) :- !.
improves(satisfy, _).
improves(minimize(Z), best(minimize(Best))) :- post(x_leq_y_plus_c(Z, Best, -1)).
improves(maximize(Z), best(maximize(Best))) :- post(x_leq_y_plus_c(Best, Z, -1)).

:- multifile prolog:message//1.

prolog:message(flatzinc(ignored_annotation(Place, Annotation))) -->
    { outline(Annotation, Outline) },
    [ url(Place), ': ignoring the search annotation ~W'-[Outline, [max_depth(6)]] ].

% The model's variables have no names here, so they and their arrays are left out.
outline(Variable, Outline), var(Variable) =>
    Outline = '...'.
outline(Array, Outline), is_list(Array), member(Element, Array), var(Element) =>
    Outline = ['...'].
outline(float(Text), Outline) =>
    Outline = Text.
outline(Term, Outline), compound(Term) =>
    mapargs(outline, Term, Outline).
outline(Constant, Outline) =>
    Outline = Constant.
