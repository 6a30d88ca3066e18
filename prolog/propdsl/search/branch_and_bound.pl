:- module(propdsl_branch_and_bound,
          [ better_solution/3           % +Objective, -Allowed, :Search
          ]).
:- autoload(library(error), [instantiation_error/1]).

/** <module> Solutions that get better and better

After a solution, the next must be better by one. An objective may creep like that over a vast range,
so after many solutions the demand doubles with each. A search that ends on such a demand has proved
a bound, and another pass looks between that bound and the best solution. The last solution is still
the first optimal one that the search meets, since no demand of its pass would have refused that.

Here every objective is a cost to minimise: its value times a sign. The term pass(Floor, Demand,
Best, Solutions) survives backtracking. No cost is below Floor, and the next must be at most Demand.
*/

:- set_prolog_flag(optimise, true).

:- meta_predicate better_solution(+, -, 0).

%   The solutions of one pass before its demands grow.
patience(256).

%!  better_solution(+Objective, -Allowed, :Search) is nondet.
%
%   The solutions of Search that are better than those before, ending with an optimal one. Objective
%   is minimize(Z) or maximize(Z). Allowed is allowed([Least-Most]), and changes after each solution:
%   Search may skip what has Z outside that range.
%
%   @error instantiation_error if a solution leaves Z open.

better_solution(Objective, Allowed, Search) :-
    sign(Objective, Sign, Z),
    duplicate_term(allowed([inf-sup]), Allowed),
    duplicate_term(pass(none, none, none, 0), Pass),
    passes(Search, Sign, Z, Pass, Allowed).

sign(minimize(Z), 1, Z).
sign(maximize(Z), -1, Z).

passes(Search, Sign, Z, Pass, Allowed) :-
    (   call(Search),
        accept(Sign, Z, Pass),
        allow(Sign, Pass, Allowed)
    ;   retreat(Pass),
        allow(Sign, Pass, Allowed),
        passes(Search, Sign, Z, Pass, Allowed)
    ).

accept(Sign, Z, Pass) :-
    ( var(Z) -> instantiation_error(Z) ; true ),
    Pass = pass(Floor, Demand, _, Solutions0),
    Cost is Sign * Z,
    ( Demand == none -> true ; Cost =< Demand ),
    Solutions is Solutions0 + 1,
    patience(Patience),
    Wish is Cost - (1 << max(0, Solutions - Patience)),
    ( Floor == none -> Next = Wish ; Next is min(Cost - 1, max(Wish, Floor)) ),
    nb_setarg(2, Pass, Next),
    nb_setarg(3, Pass, Cost),
    nb_setarg(4, Pass, Solutions).

%   Fails if the pass has left no cost untried.

retreat(Pass) :-
    Pass = pass(_, Demand, Best, _),
    Best \== none,
    Floor is Demand + 1,
    Floor < Best,
    Next is Best - 1,
    nb_setarg(1, Pass, Floor),
    nb_setarg(2, Pass, Next),
    nb_setarg(4, Pass, 0).

allow(1, pass(_, Demand, _, _), Allowed) :-
    nb_setarg(1, Allowed, [inf-Demand]).
allow(-1, pass(_, Demand, _, _), Allowed) :-
    Least is -Demand,
    nb_setarg(1, Allowed, [Least-sup]).
