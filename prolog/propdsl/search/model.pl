:- module(propdsl_model,
          [ component_model/4,          % +Term, -Vars, -Model, -Numbered
            primitives_model/5,         % +Vars, +Primitives, +Term, -Model, -Numbered
            domains_model/6,            % +Vars, +Domains, +Primitives, +Term, -Model, -Numbered
            wakes_other_goals/2         % +Vars, +Primitives
          ]).
:- reexport('../support/foreign', [free_model/1, is_relaxation/1]).
:- use_module('../store/component', [component/3]).
:- use_module('../store/query', [var_ranges/2]).
:- use_module('../support/foreign', [write_model/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- set_prolog_flag(optimise, true).

/** <module> Writing constraints into a model

A model (c/model/model.h) is what solvers outside the store work on. Its variables are numbered from
0, and v(Number) stands for one. A model that is not given to free_model/1 is freed with the atoms.
*/

%!  component_model(+Term, -Vars:list(var), -Model:blob, -Numbered) is semidet.
%
%   Model has the constraints that are connected to the variables of Term, and Vars are its
%   variables. Numbered is Term in the model's terms. Fails if binding Vars would wake goals that
%   the model cannot hold. Each variable of Term must be constrained.

component_model(Term, Vars, Model, Numbered) :-
    component(Term, Vars, Primitives),
    \+ wakes_other_goals(Vars, Primitives),
    primitives_model(Vars, Primitives, Term, Model, Numbered).

%!  wakes_other_goals(+Vars:list(var), +Primitives:list) is semidet.
%
%   Another library, or a propagator that is written in Prolog, waits on one of Vars.

wakes_other_goals(Vars, Primitives) :-
    (   memberchk(watch(_), Primitives)
    ->  true
    ;   member(X, Vars),
        get_attrs(X, Attributes),
        Attributes \= att(propdsl, _, [])
    ->  true
    ).

%!  primitives_model(+Vars:list(var), +Primitives:list, +Term, -Model:blob, -Numbered) is det.
%
%   Model has the present domains of Vars, which are all the variables of Primitives and of Term,
%   once each. Among Primitives, if(Condition, Primitive) must hold only if Condition is 1.

primitives_model(Vars, Primitives, Term, Model, Numbered) :-
    maplist(var_ranges, Vars, Domains),
    domains_model(Vars, Domains, Primitives, Term, Model, Numbered).

%!  domains_model(+Vars:list(var), +Domains:list, +Primitives:list, +Term, -Model:blob,
%!                -Numbered) is det.
%
%   The same with other Domains, which are lists of ranges.

domains_model(Vars, Domains, Primitives, Term, Model, Numbered) :-
    copy_term_nat(Vars-Primitives-Term, Copies-Constraints-Numbered),
    number_from(Copies, 0),
    write_model(Domains, Constraints, Model).

number_from([], _).
number_from([v(Number)|Copies], Number) :-
    Next is Number + 1,
    number_from(Copies, Next).
