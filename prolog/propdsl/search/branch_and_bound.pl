:- module(propdsl_branch_and_bound,
          [ better_solution/3,          % +Objective, -Bounds, :Search
            is_wanted/2,                % +Value, +Bounds
            demand_steadily/1           % +Bounds
          ]).
:- autoload(library(error), [instantiation_error/1]).

/** <module> Solutions that get better and better

After a solution, the next must be better by one. An objective may creep like that over a vast
range, so after many solutions the demand doubles with each. A search that ends on such a demand has
proved a bound, and another pass looks between that bound and the best solution. The last solution
is still the first optimal one that the search meets, since no demand of its pass would have refused
that.

Here every objective is a cost to minimise: its value times a sign. The term bounds(Range, Sign,
Floor, Demand, Best, Solutions) survives backtracking. No cost is below Floor, and the next must be
at most Demand. Solutions is their number in this pass, or `steady`, or `abandoned`.
*/

:- set_prolog_flag(optimise, true).

:- meta_predicate better_solution(+, -, 0).

%   The solutions of one pass before its demands grow.
patience(256).

%!  better_solution(+Objective, -Bounds, :Search) is nondet.
%
%   The solutions of Search that are better than those before, ending with an optimal one. Objective
%   is minimize(Z) or maximize(Z). The first argument of Bounds is [Least-Most], and changes after
%   each solution: Search may skip what has Z outside that range.
%
%   @error instantiation_error if a solution leaves Z open.

better_solution(Objective, Bounds, Search) :-
    sign(Objective, Sign, Z),
    duplicate_term(bounds([inf-sup], Sign, none, none, none, 0), Bounds),
    passes(Search, Z, Bounds).

sign(minimize(Z), 1, Z).
sign(maximize(Z), -1, Z).

passes(Search, Z, Bounds) :-
    (   call(Search),
        accept(Z, Bounds)
    ;   retreat(Bounds),
        passes(Search, Z, Bounds)
    ).

accept(Z, Bounds) :-
    ( var(Z) -> instantiation_error(Z) ; true ),
    is_wanted(Z, Bounds),
    Bounds = bounds(_, Sign, Floor, _, _, Solutions0),
    Cost is Sign * Z,
    (   integer(Solutions0)
    ->  Solutions is Solutions0 + 1,
        nb_setarg(6, Bounds, Solutions),
        patience(Patience),
        Wish is Cost - (1 << max(0, Solutions - Patience))
    ;   Wish is Cost - 1
    ),
    ( Floor == none -> Next = Wish ; Next is min(Cost - 1, max(Wish, Floor)) ),
    nb_setarg(5, Bounds, Cost),
    demand(Bounds, Next).

%!  is_wanted(+Value:integer, +Bounds) is semidet.
%
%   The next solution may have this value of the objective.

is_wanted(Value, bounds(_, Sign, _, Demand, _, _)) :-
    ( Demand == none -> true ; Sign * Value =< Demand ).

demand(Bounds, Cost) :-
    nb_setarg(4, Bounds, Cost),
    (   arg(2, Bounds, 1)
    ->  nb_setarg(1, Bounds, [inf-Cost])
    ;   Least is -Cost,
        nb_setarg(1, Bounds, [Least-sup])
    ).

skips_costs(bounds(_, _, _, Demand, Best, _)) :-
    Best \== none,
    Demand < Best - 1.

retreat(Bounds) :-
    Bounds = bounds(_, _, _, Demand, Best, Solutions),
    (   Solutions == abandoned
    ->  nb_setarg(6, Bounds, steady)
    ;   skips_costs(Bounds),
        Floor is Demand + 1,
        nb_setarg(3, Bounds, Floor),
        nb_setarg(6, Bounds, 0)
    ),
    Next is Best - 1,
    demand(Bounds, Next).

%!  demand_steadily(+Bounds) is semidet.
%
%   From now on each solution need only be better by one. Fails if the pass has demanded more
%   already. The search must then fail too, and is called again.

demand_steadily(Bounds) :-
    (   ( skips_costs(Bounds) ; arg(6, Bounds, abandoned) )
    ->  nb_setarg(6, Bounds, abandoned),
        fail
    ;   nb_setarg(6, Bounds, steady)
    ).
