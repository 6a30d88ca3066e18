:- module(clpfd, []).
:- reexport('../../propdsl').
:- use_module(bounds).
:- use_module(domain_trees).
:- use_module(propagators).
:- use_module('../store/store', [constrain_to_integer/1]).
:- use_module('../store/watch', [init_propagator/2, kill/1, trigger_once/1]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(error), [instantiation_error/1, must_be/2]).

/** <module> The stand-in for library(clpfd)

It exports library(propdsl). Qualified calls also reach those internals of clpfd that public
programs use, which are listed in docs/migrating.md.
*/

:- public
    stands_in/0, contracting/1, lex_le/2, attribute_goals//1,
    clpfd_equal/2, clpfd_geq/2, clpfd_in/2.

:- multifile run_propagator/2.

stands_in.

:- multifile propdsl_residual:interface_module/1.

propdsl_residual:interface_module(clpfd).

attribute_goals(X) -->
    propdsl:attribute_goals(X).

%!  contracting(+Vars:list) is semidet.
%
%   Removes the least and the greatest values of Vars until propagation refutes none of them.
%
%   @error instantiation_error if a domain is infinite.

contracting(Vars) :-
    must_be(list, Vars),
    maplist(must_be_finite, Vars),
    contract(Vars).

must_be_finite(X) :-
    (   fd_size(X, sup)
    ->  instantiation_error(X)
    ;   true
    ).

contract(Vars) :-
    foldl(shave, Vars, same, Outcome),
    (   Outcome == same
    ->  true
    ;   contract(Vars)
    ).

shave(X, Outcome0, Outcome) :-
    (   ( fd_inf(X, End) ; fd_sup(X, End) ),
        X \= End
    ->  X #\= End,
        shave(X, narrowed, Outcome)
    ;   Outcome = Outcome0
    ).

lex_le(Xs, Ys) :-
    lex_chain([Xs, Ys]).

%   What clpfd's goal expansion leaves in clauses, and so in .qlf files and listings.

clpfd_equal(X, Y) :- X #= Y.
clpfd_geq(X, Y) :- X #>= Y.
clpfd_in(X, Domain) :- X in Domain.

%   Programs ask for the attribute to tell constrained variables, or to read a domain.

:- multifile system:goal_expansion/2.
:- dynamic system:goal_expansion/2.

system:goal_expansion(get_attr(X, Module, Attribute), Goal) :-
    Module == clpfd,
    Goal = ( propdsl:fd_var(X),
             propdsl:fd_set(X, Domain),
             Attribute = clpfd_attr(no, no, no, Domain, fd_props([], [], []))
           ).
