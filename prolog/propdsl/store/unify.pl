:- module(propdsl_unify,
          [ tell_store/2                % +Attributes, -Changes
          ]).
:- use_module('../as_clpfd/mixing', [warn_if_clpfd_has/1]).
:- use_module(attribute, [merge_kinds/2]).
:- use_module('../support/foreign', [assign/4, unify_all/3]).
:- use_module(protocol, [apply_changes/1, serve_request/2]).
:- autoload(library(error), [type_error/2]).

/** <module> Unifying a constrained variable

The hook runs where ours is the only attribute that a unification wakes. Else see wakeup.pl.
*/

:- multifile propdsl:attr_unify_hook/2.

propdsl:attr_unify_hook(Attribute, Other) :-
    (   integer(Other)
    ->  b_getval('$propdsl_store', Handle),
        assign(Handle, Attribute, Other, Result),
        (   var(Result)
        ->  true
        ;   Result = changes(_, _, _)
        ->  apply_changes(Result)
        ;   serve_request(Result, vars(Attribute)),
            propdsl:attr_unify_hook(Attribute, Other)
        )
    ;   nonvar(Other)
    ->  type_error(integer, Other)
    ;   tell_store([Attribute], Changes),
        apply_changes(Changes)
    ).

%!  tell_store(+Attributes:list(compound), -Changes) is semidet.
%
%   The variables that had Attributes are now integers or other variables. Changes is for
%   apply_changes/1. No goal runs before that.

tell_store(Attributes, Changes) :-
    hand_over(Attributes, Left),
    ( Left == [] -> true ; unify_in_store(Left, Changes) ).

%   A variable that has no attribute of ours just takes the one that comes.

hand_over([], []).
hand_over([Attribute|Attributes], Left) :-
    arg(2, Attribute, Other),
    (   integer(Other)
    ->  Left = [Attribute|Rest]
    ;   get_attr(Other, propdsl, _)
    ->  merge_kinds(Attribute, Other),
        Left = [Attribute|Rest]
    ;   warn_if_clpfd_has(Other),
        put_attr(Other, propdsl, Attribute),
        setarg(3, Attribute, user),
        Left = Rest
    ),
    hand_over(Attributes, Rest).

unify_in_store(Attributes, Changes) :-
    b_getval('$propdsl_store', Handle),
    unify_all(Handle, Attributes, Result),
    (   ( var(Result) ; Result = changes(_, _, _) )
    ->  Changes = Result
    ;   serve_request(Result, vars(Attributes)),
        unify_in_store(Attributes, Changes)
    ).
