:- module(propdsl_component,
          [ component/3                 % +Term, -Vars, -Primitives
          ]).
:- use_module(adoption, [adopt/1]).
:- use_module(attribute, [has_domain/1]).
:- use_module('../support/foreign', [read_component/5]).
:- use_module(protocol, [call_store/2]).
:- use_module(library(apply), [include/3]).

/** <module> The part of the store that a term is connected to, as a flat model
*/

%!  component(+Term, -Vars:list(var), -Primitives:list(compound)) is semidet.
%
%   Vars are the open constrained variables that constraints connect to those of Term, which come
%   first. The current store owns them all. Primitives and the present domains of Vars have exactly
%   the solutions that the store has on Vars. A primitive comes once for each time that it was
%   posted. Fails if adopting a copy does.

component(Term, Vars, Primitives) :-
    adopt(Term),
    term_variables(Term, Own),
    include(has_domain, Own, Roots),
    call_store(read_component(Roots, Reached, Posted), vars(Roots)),
    Vars-Primitives = Reached-Posted.
