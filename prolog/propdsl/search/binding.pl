:- module(propdsl_binding,
          [ later_event/4               % +Run, +Bounds, -Event, -Changes
          ]).
:- use_module('../support/foreign', [make_template/3, next_event/6]).
:- use_module(library(apply), [maplist/3]).

/** <module> Binding the variables of many solutions quickly

The method is described in c/swipl/binding.h.
*/

:- set_prolog_flag(optimise, true).

%!  later_event(+Run, +Bounds, -Event, -Changes) is nondet.
%
%   As `repeat, next_event(Run, Bounds, Event, Changes)` for a search that has shown a node, but
%   most of the variables that the node fixes are bound already, and are not among Changes. It
%   fails at an event that only next_event/4 can give.

later_event(Run, Bounds, Event, Changes) :-
    make_template(Run, Template, _),
    term_variables(Template, Vars),
    maplist(take_attribute, Vars, Attributes),
    bound_event(Run, Bounds, Template, Vars-Attributes, Event, Changes).

bound_event(Run, Bounds, Template, Taken, Event, Changes) :-
    repeat,
    next_event(Run, Bounds, Template, Binding, Event, Changes),
    (   var(Binding)
    ->  true
    ;   Binding = burst(Others)
    ->  bound_event(Run, Bounds, Others, Taken, Event, Changes)
    ;   Binding == leave
    ->  !,
        fail
    ;   Taken = Vars-Attributes,
        maplist(return_attribute, Vars, Attributes)
    ).

take_attribute(X, Attribute) :-
    get_attr(X, propdsl, Attribute),
    del_attr(X, propdsl).

return_attribute(X, Attribute) :-
    (   var(X)
    ->  put_attr(X, propdsl, Attribute)
    ;   true
    ).
