:- module(propdsl_errors,
          [ exception_hook/5,           % -Head, ?Error, ?Restated, ?Frame, ?Rest
            restate/5                   % +Formal, +Context, +Frame, +Rest, -Restated
          ]).
:- use_module('../support/interface', [calls_goals/1, exported_by/2, is_own_module/1]).
:- use_module(culprit, [open_culprit/3]).
:- use_module(frames, [frame_predicate/2, is_library_module/1]).
:- use_module(library(apply), [convlist/3]).

/** <module> Errors in the terms of the caller

An error that arises inside the library gets as its context the public predicate that the program
called, and its backtrace has none of our other frames. A hook does this as the error is thrown, so
calls that raise nothing pay nothing.
*/

%!  exception_hook(-Head, ?Error, ?Restated, ?Frame, ?Rest:list) is multi.
%
%   Head is the hook of some version of SWI-Prolog, and Rest are its other arguments.

exception_hook(user:prolog_exception_hook(Error, Restated, Frame, Catcher),
               Error, Restated, Frame, [Catcher]).
exception_hook(prolog:prolog_exception_hook(Error, Restated, Frame, Catcher, Debug),
               Error, Restated, Frame, [Catcher, Debug]).

%!  restate(+Formal, +Context, +Frame:integer, +Rest:list, -Restated) is semidet.
%
%   Frame has thrown error(Formal, Context). Fails if that is none of ours.

restate(Formal, context(Raiser, Message), Frame, Rest, error(Formal, Restated)) :-
    origin(Frame, 0, none, Origin),
    (   restated(Origin, Formal, Raiser, Message, Context, Top)
    ->  true
    ;   Rest = [Catcher|_],
        wants_backtrace(Catcher),
        Context = context(Raiser, Message),
        Top = Frame
    ),
    (   other_hook(error(Formal, Context), error(_, Theirs), Top, Rest)
    ->  shown_context(Theirs, Restated)
    ;   Restated = Context
    ).

wants_backtrace(Catcher) :-
    ( atom(Catcher) -> true ; frame_predicate(Catcher, _:catch_with_backtrace(_, _, _)) ).

other_hook(Error, Restated, Frame, Rest) :-
    exception_hook(Module:Head, Error, Restated, Frame, Rest),
    clause(Module:Head, Body),
    \+ strip_module(Body, propdsl_errors, _),
    call(Module:Body).

%   origin(+Frame, +Strangers, +Origin0, -Origin) walks up to the program's own code. Origin is
%   entry(Frame, Goal) for the outermost public predicate, unification(Frame), internal(Frame) with
%   the frame above ours, or `none`. Strangers counts the library frames since the last of ours.

origin(Frame, Strangers, Origin0, Origin) :-
    frame_predicate(Frame, Module:Head),
    (   prolog_frame_attribute(Frame, parent, Parent),
        Strangers < 16,
        step(Module, Head, Frame, Parent, Origin0, Origin1, Whose)
    ->  ( Whose == ours -> Count = 0 ; Count is Strangers + 1 ),
        origin(Parent, Count, Origin1, Origin)
    ;   Origin = Origin0
    ).

%   Fails where the walk ends: at the program, or at the goals that a binding has woken.

step('$attvar', Head, Frame, Parent, Origin0, unification(Parent), ours) :-
    !,
    (   Origin0 = unification(_)
    ->  true
    ;   Origin0 \= entry(_, _),
        Head = uhook(_, _, _),
        prolog_frame_attribute(Frame, argument(1), Attribute),
        Attribute == propdsl
    ).
step(Module, Head, Frame, Parent, Origin0, Origin, ours) :-
    is_own_module(Module),
    !,
    (   exported_by(Module:Head, _)
    ->  \+ ( Origin0 \= internal(_), Origin0 \== none, calls_goals(Module:Head) ),
        Origin = entry(Frame, Module:Head)
    ;   ( Origin0 == none ; Origin0 = internal(_) )
    ->  Origin = internal(Parent)
    ;   Origin = Origin0
    ).
step(Module, _, _, _, Origin, Origin, theirs) :-
    is_library_module(Module).

%   restated(+Origin, +Formal, ?Raiser, ?Message, -Context, -Top): a backtrace is to start at the
%   frame Top.

restated(entry(Frame, Module:Head), Formal, Raiser, Message, context(Name/Arity, Hint), Frame) :-
    functor(Head, Name, Arity),
    (   is_internal(Raiser)
    ->  true
    ;   Raiser = Own:_/_,
        Own \== user,
        \+ calls_goals(Module:Head)
    ),
    (   var(Message),
        Formal == instantiation_error,
        prolog_frame_attribute(Frame, goal, _:Goal),
        open_culprit(Goal, Frame, Description)
    ->  Hint = Description
    ;   Hint = Message
    ).
restated(unification(Frame), Formal, Raiser, Message, context((=)/2, Hint), Frame) :-
    is_internal(Raiser),
    (   subsumes_term(type_error(integer, _), Formal)
    ->  Hint = 'the variable has constraints on integers'
    ;   Hint = Message
    ).
restated(internal(Frame), _, Raiser, Message, context(_, Message), Frame) :-
    is_internal(Raiser).

is_internal(Raiser) :-
    (   var(Raiser)
    ->  true
    ;   Raiser = Module:_,
        atom(Module),
        is_own_module(Module)
    ).

shown_context(Context, Shown) :-
    (   subsumes_term(context(prolog_stack(_), _), Context),
        Context = context(prolog_stack(Frames), Message),
        is_list(Frames)
    ->  convlist(shown_frame, Frames, Kept),
        Shown = context(prolog_stack(Kept), Message)
    ;   Shown = Context
    ).

%   The frame of a unification would show the binding that has failed, as in `a = a`.

shown_frame(Frame, Shown) :-
    (   subsumes_term(frame(_, _, _ = _), Frame)
    ->  fail
    ;   Frame = frame(Level, _, Qualified),
        subsumes_term(_:_, Qualified),
        Qualified = Module:Goal,
        atom(Module),
        is_own_module(Module)
    ->  exported_by(Qualified, _),
        Shown = frame(Level, library, Goal)
    ;   Shown = Frame
    ).
