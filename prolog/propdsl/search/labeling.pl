:- module(propdsl_labeling,
          [ label/1,                    % +Vars
            labeling/2,                 % +Options, +Vars
            indomain/1,                 % ?Var
            must_be_finite_list/1       % +Vars
          ]).
:- use_module('../domains/domain', [must_be_fd_list/1]).
:- use_module(labeling_options, [labeling_strategy/2]).
:- use_module(optimisation, [best_first/4]).
:- use_module(progress, [progress_options/4]).
:- use_module('../store/query', [var_size/2]).
:- use_module(search, [search/2]).
:- autoload('../engine', [with_engine/2]).
:- use_module(library(apply), [foldl/4]).
:- autoload(library(error), [instantiation_error/1, must_be/2]).
:- use_module('../sandbox/hooks', [must_be_allowed/2]).
:- use_module('../toplevel/entry_points').

/** <module> Labeling: trying values until all variables have one
*/

%!  indomain(?Var) is nondet.
%
%   Var takes its values in rising order.
%
%   ```prolog
%   ?- X in 1\/5, indomain(X).
%   X = 1 ; X = 5.
%   ```

indomain(X) :-
    (   integer(X)
    ->  true
    ;   label([X])
    ).

%!  label(+Vars:list) is nondet.
%
%   The same as `labeling([], Vars)`.
%
%   ```prolog
%   ?- [X,Y] ins 1..2, X #\= Y, label([X,Y]).
%   X = 1, Y = 2 ; X = 2, Y = 1.
%   ```

label(Vars) :-
    (   is_list(Vars),
        all_variables_or_integers(Vars)
    ->  search([phase(Vars, input_order, step(min))], [finite, learning(auto)])
    ;   must_be_finite_list(Vars)
    ).

all_variables_or_integers([]).
all_variables_or_integers([X|Xs]) :-
    ( var(X) -> true ; integer(X) ),
    all_variables_or_integers(Xs).

%!  labeling(+Options:list, +Vars:list) is nondet.
%
%   Gives each of Vars a value, and all solutions on backtracking. Options has at most one of each
%   kind but the objectives, and the first of a kind is its default. docs/search.md explains them.
%
%     - Variable: `leftmost`, `ff`, `ffc`, `min`, `max`, `anti_ff`, `occurrence`, `max_regret`,
%       `dom_w_deg`, random_variable(Seed)
%     - Value: `up`, `down`, `median`, `middle`, random_value(Seed)
%     - Branching: `step`, `enum`, `bisect`
%     - Objectives: min(Expression), max(Expression)
%     - Answers: `upto_ground`, `upto_in`, upto_in(Count)
%     - learning(When), where When is `auto`, `never` or `always`; threads(Count)
%     - restart(Sequence, Scale), engine(Engine), and `progress` or progress(Seconds)
%
%   ```prolog
%   ?- [X,Y] ins 0..9, X + Y #= 9, once(labeling([ff, max(X*Y)], [X,Y])).
%   X = 4, Y = 5.
%   ```
%
%   @error instantiation_error if a domain is infinite.
%   @error type_error(integer, X) if Vars holds anything but variables and integers.
%   @error domain_error(labeling_option, Option) for an unknown option.
%   @error domain_error(nonrepeating_labeling_options, Options) for an option given twice.
%   @error domain_error(consistent_labeling_options, Options) for two of one kind.

labeling(Options, Vars) :-
    (   Options == []
    ->  label(Vars)
    ;   ( is_list(Options) -> true ; must_be(list, Options) ),
        must_be_allowed(option, Options),
        must_be_finite_list(Vars),
        labeling_strategy(Options, Strategy),
        (   memberchk(engine(Engine), Options)
        ->  with_engine(Engine, propdsl_labeling:follow(Strategy, Vars))
        ;   follow(Strategy, Vars)
        )
    ).

%!  must_be_finite_list(@Vars) is det.
%
%   Raises the errors of labeling/2 about Vars. The error is about the first element that is at
%   fault, as in clpfd.

must_be_finite_list(Vars) :-
    (   is_list(Vars)
    ->  all_finite(Vars)
    ;   must_be_fd_list(Vars)
    ).

all_finite([]).
all_finite([X|Xs]) :-
    (   \+ integer(X),
        var_size(X, sup)
    ->  instantiation_error(X)
    ;   all_finite(Xs)
    ).

follow(strategy(Variable, Value, Objectives, Consistency, Reporting, Options), Vars) :-
    Phase = phase(Vars, Variable, Value),
    (   Objectives == []
    ->  consistency_options(Consistency, Options, Options1),
        progress_options(Reporting, best(none), Options1, Options2),
        search([Phase], Options2)
    ;   best_first(Objectives, Phase, Reporting, Options)
    ),
    count_open_solutions(Consistency, Vars).

consistency_options(Consistency, Options0, Options) :-
    (   Consistency == upto_ground
    ->  Options = Options0
    ;   Options = [upto_in|Options0]
    ).

count_open_solutions(Consistency, Vars) :-
    (   Consistency = upto_in(Count)
    ->  term_variables(Vars, Open),
        foldl(times_size, Open, 1, Count)
    ;   true
    ).

times_size(X, Product0, Product) :-
    var_size(X, Size),
    Product is Product0 * Size.
