:- module(propdsl_component,
          [ component/3                 % +Term, -Vars, -Primitives
          ]).
:- use_module(adoption, [adopt/2]).
:- use_module(attribute, [goals_in/3, has_domain/1, live_goals/2, primitives/3]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3]).

/** <module> The part of the store that a term is connected to, as a flat model
*/

%!  component(+Term, -Vars:list(var), -Primitives:list(compound)) is semidet.
%
%   Vars are the open constrained variables that constraints connect to those of Term, which come
%   first. The current store owns them all. Primitives, each once, and the present domains of Vars
%   have exactly the solutions that the store has on Vars. Fails if adopting a copy does.

component(Term, Vars, Primitives) :-
    term_attvars(Term, Reached),
    adopt(Reached, []),
    term_attvars(Term, Attributed),
    include(has_domain, Attributed, Ours),
    foldl(goals_on, Ours, Recorded, []),
    live_goals(Recorded, Goals),
    primitives(Goals, Repeated, []),
    exclude(says_nothing, Repeated, Needed),
    sort(Needed, Primitives),
    term_variables(Term, Own),
    include(has_domain, Own, First),
    term_variables(First-Primitives, Vars).

goals_on(X, Goals, Tail) :-
    get_attr(X, propdsl, Attribute),
    goals_in(Attribute, Goals, Tail).

says_nothing(domain(_, _)).
says_nothing(remembered(_)).
