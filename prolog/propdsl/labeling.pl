:- module(propdsl_labeling,
          [ label/1,                    % +Vars
            labeling/2,                 % +Options, +Vars
            indomain/1                  % ?Var
          ]).
:- use_module(domain, [must_be_fd_list/1]).
:- use_module(labeling_options, [labeling_plan/2]).
:- use_module(operators).
:- use_module(progress, [progress_options/4]).
:- use_module(query, [var_size/2]).
:- use_module(search, [search/2]).
:- use_module(store, [post/1]).
:- autoload(engine, [with_engine/2]).
:- autoload(library(apply), [foldl/4, maplist/2, maplist/3]).
:- autoload(library(error), [instantiation_error/1, must_be/2]).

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
    label([X]).

%!  label(+Vars:list) is nondet.
%
%   The same as `labeling([], Vars)`.
%
%   ```prolog
%   ?- [X,Y] ins 1..2, X #\= Y, label([X,Y]).
%   X = 1, Y = 2 ; X = 2, Y = 1.
%   ```

label(Vars) :-
    must_be_fd_list(Vars),
    search([phase(Vars, input_order, step(min))], [finite]).

%!  labeling(+Options:list, +Vars:list) is nondet.
%
%   Gives each of Vars a value, and all solutions on backtracking. The options are in
%   docs/search.md.
%
%   ```prolog
%   ?- [X,Y] ins 0..9, X + Y #= 9, once(labeling([ff, max(X*Y)], [X,Y])).
%   X = 4, Y = 5.
%   ```
%
%   @error instantiation_error if a domain is infinite.
%   @error domain_error(labeling_option, Option) for an unknown option.

labeling(Options, Vars) :-
    must_be(list, Options),
    must_be_fd_list(Vars),
    (   Options == []
    ->  label(Vars)
    ;   maplist(must_be_finite, Vars),
        labeling_plan(Options, Plan),
        (   memberchk(engine(Engine), Options)
        ->  with_engine(Engine, propdsl_labeling:follow(Plan, Vars))
        ;   follow(Plan, Vars)
        )
    ).

must_be_finite(X) :-
    (   var_size(X, sup)
    ->  instantiation_error(X)
    ;   true
    ).

follow(plan(Variable, Value, Objectives, Consistency, Reporting, Options), Vars) :-
    Phase = phase(Vars, Variable, Value),
    (   Objectives == []
    ->  consistency_options(Consistency, Options, Options1),
        progress_options(Reporting, none, Options1, Options2),
        search([Phase], Options2),
        count_open_solutions(Consistency, Vars)
    ;   maplist(objective_variable, Objectives, Goals),
        in_order(Goals, Phase, Reporting, Options)
    ).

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

objective_variable(min(Expression), minimize(Z)) :-
    propdsl:(#(Z) #= Expression).
objective_variable(max(Expression), maximize(Z)) :-
    propdsl:(#(Z) #= Expression).

%   All solutions, the better before the worse: those at the optimum of the first goal, in the
%   order of the other goals, and then the rest in the same way.

in_order([], Phase, Reporting, Options) :-
    progress_options(Reporting, none, Options, WithProgress),
    search([Phase], WithProgress).
in_order([Goal|Goals], Phase, Reporting, Options) :-
    arg(1, Goal, Z),
    optimum(Goal, Phase, Reporting, Options, best(Value, Solution, Ending)),
    (   Z = Value,
        (   comes_first(Ending, Goals, Phase, Options)
        ->  arg(1, Phase, Vars),
            (   Vars = Solution
            ;   in_order([], Phase, Reporting, Options),
                Vars \== Solution
            )
        ;   in_order(Goals, Phase, Reporting, Options)
        )
    ;   post(pneq(Z, Value)),
        in_order([Goal|Goals], Phase, Reporting, Options)
    ).

%   The best solution need not be searched for again if the order is static, since it was the first
%   of its value to be met. After a time limit there is no time to.

comes_first(timed_out, _, _, _).
comes_first(proved, [], phase(_, input_order, Value), Options) :-
    \+ arg(1, Value, random),
    \+ arg(1, Value, median),
    \+ arg(1, Value, middle),
    \+ memberchk(restart(_, _), Options).

optimum(Goal, Phase, Reporting, Options, Best) :-
    duplicate_term(best(none, none, proved), Kept),
    progress_options(Reporting, Kept, [Goal|Options], WithProgress),
    catch(keep_improving(Goal, Phase, WithProgress, Kept), Ball, stop_early(Ball, Kept)),
    \+ arg(1, Kept, none),
    Best = Kept.

keep_improving(Goal, Phase, Options, Best) :-
    arg(1, Goal, Z),
    arg(1, Phase, Vars),
    (   search([Phase], Options),
        sig_atomic(keep(Best, Z, Vars)),
        fail
    ;   true
    ).

keep(Best, Value, Solution) :-
    nb_setarg(1, Best, Value),
    nb_setarg(2, Best, Solution).

stop_early(Ball, Best) :-
    (   ( Ball == time_limit_exceeded ; subsumes_term(time_limit_exceeded(_), Ball) ),
        \+ arg(1, Best, none)
    ->  nb_setarg(3, Best, timed_out)
    ;   throw(Ball)
    ).
