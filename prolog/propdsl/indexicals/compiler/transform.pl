:- module(propdsl_idx_transform,
          [ reasoning_level/1,          % ?Level
            at_level/3,                 % +Level, +Instrs0, -Instrs
            with_level/4,               % +Name, +Level, +Definition0, -Definition
            grounded/3                  % +Name, +Definition0, -Definition
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [select/4]).
:- use_module('../syntax/ast', [rewrite/3]).
:- use_module('../analysis/simplify', [simplify/2]).

/** <module> Weaker reasoning, and constants in the place of variables

Both transformations come before the guards for val/1 are added.
*/

%!  reasoning_level(?Level) is nondet.
%
%   The levels, strongest first.

reasoning_level(domain).
reasoning_level(bounds).
reasoning_level(value).

%!  at_level(+Level, +Instrs0:list, -Instrs:list) is det.
%
%   Instrs reads no more of a variable than Level allows.

at_level(Level, Instrs0, Instrs) :-
    rewrite(weaker(Level), Instrs0, Instrs).

weaker(bounds, dom(Var), range(min(Var), max(Var))).
weaker(value, dom(Var), enum([val(Var)])).
weaker(value, min(Var), val(Var)).
weaker(value, max(Var), val(Var)).

%!  with_level(+Name:atom, +Level, +Definition0, -Definition) is semidet.
%
%   Definition reads no more of its variable or array Name than Level allows.

with_level(Name, Level, def(Def, Params, Propagators0, Check),
           def(Def, Params, Propagators, Check)) :-
    memberchk(param(Name, Type), Params),
    constant_type(Type, _),
    !,
    rewrite(weaker_on(Name, Level), Propagators0, Propagators).

weaker_on(Name, Level, Accessor, Weaker) :-
    weaker(Level, Accessor, Weaker),
    arg(1, Accessor, Var),
    arg(1, Var, Name).

%!  grounded(+Name:atom, +Definition0, -Definition) is semidet.
%
%   Definition takes integers for the parameter Name, where Definition0 takes variables.

grounded(Name, def(Def, Params0, Propagators0, Check0), def(Def, Params, Propagators, Check)) :-
    constant_type(Type0, Type),
    select(param(Name, Type0), Params0, param(Name, Type), Params),
    !,
    maplist(grounded_part(Name), [Check0|Propagators0], [Check|Propagators]).

constant_type(vint, int).
constant_type(array(vint), array(int)).

grounded_part(Name, Part0, Part) :-
    rewrite(constant(Name), Part0, Part1),
    simplified_part(Part1, Part).

constant(Name, array(Name), const(array(Name))).
constant(Name, arg(Name), const(int(arg(Name)))).
constant(Name, elem(Name, Index), const(int(elem(Name, Index)))).

simplified_part(none, none).
simplified_part(checker(Bool0), checker(Bool)) :-
    simplify(Bool0, Bool).
simplified_part(propagator(Id, Instrs0), propagator(Id, Instrs)) :-
    simplify(Instrs0, Instrs).
