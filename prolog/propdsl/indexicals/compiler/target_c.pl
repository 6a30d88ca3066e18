:- module(propdsl_idx_target_c,
          [ write_c/4                   % +Stream, +Unit, +Definitions, -Constraints
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(c_text, [string_literal/2]).
:- use_module(constraint_text, [predicate_name/2, write_constraint/5]).
:- use_module(lowering, [explainers/2, finite_sets/2, lowered/3]).

/** <module> The back end for our own kernel

The output is a foreign library whose function install_indexicals() registers one
primitive for each constraint. For ix_post() without Prolog, indexical_constraints lists them.
*/

%!  write_c(+Stream, +Unit:atom, +Definitions:list, -Constraints:list) is det.
%
%   Unit sets the names of the primitives apart from those of other libraries.
%   Constraints describes them, each as
%   constraint(Name, Types, Primitive, PropagatorIds, HasChecker). A set that must be
%   finite has the type `finite_set`.

write_c(Out, Unit, Definitions, Constraints) :-
    format(Out, '/* Generated from indexicals by propdsl. */~n\c
                 #include "indexicals/kernel.h"~n#include "swipl/registry.h"~n~n', []),
    foldl(write_definition(Out, Unit), Definitions, Rows, 1, _),
    format(Out, 'static const pd_primitive primitives[] = {~n', []),
    forall(member(Symbol-constraint(_, _, Primitive, _, _), Rows),
           ( string_literal(Primitive, Literal),
             format(Out, '    {~w, IX_SIGNATURE, ~w_post},~n', [Literal, Symbol])
           )),
    format(Out, '    {NULL, NULL, NULL}};~n~n\c
                 PD_API const ix_constraint *const indexical_constraints[] = {~n', []),
    forall(member(Symbol-_, Rows), format(Out, '    &~w,~n', [Symbol])),
    format(Out, '    NULL};~n~n\c
                 PD_API void install_indexicals(void);~n~n\c
                 void install_indexicals(void)~n{~n    \c
                 (void)pd_register_primitives(primitives);~n}~n', []),
    maplist(arg(2), Rows, Constraints).

write_definition(Out, Unit, Definition, Symbol-Constraint, Number, Next) :-
    lowered([small, wide], Definition, Lowered),
    explainers(Definition, Explainers),
    write_constraint(Out, Number, Lowered, Explainers, Symbol),
    format(Out, 'static pd_status ~w_post(pd_store *s, const pd_arg *args)~n\c
                 {~n    return ix_post(s, &~w, args);~n}~n~n', [Symbol, Symbol]),
    Definition = def(Written, Params, Propagators, Check),
    predicate_name(Written, Name),
    finite_sets(Definition, Finite),
    maplist(argument_type(Finite), Params, Types),
    maplist(arg(1), Propagators, Ids),
    atomic_list_concat([Unit, Symbol], '_', Primitive),
    ( Check == none -> HasChecker = false ; HasChecker = true ),
    Constraint = constraint(Name, Types, Primitive, Ids, HasChecker),
    Next is Number + 1.

argument_type(Finite, param(Name, Declared), Type) :-
    (   memberchk(Name, Finite)
    ->  memberchk(Declared-Type, [set-finite_set, array(set)-array(finite_set)])
    ;   Type = Declared
    ).
