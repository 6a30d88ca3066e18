:- module(propdsl_unify, []).
:- use_module(adoption, [adopt/2]).
:- use_module('../as_clpfd/mixing', [warn_if_clpfd_has/1]).
:- use_module(attribute, [goals_in/3, live_goals/2, merge_kinds/2]).
:- use_module('../support/foreign', [assign/4, merge/5]).
:- use_module(handle, [renew_store/0]).
:- use_module(protocol, [apply_changes/1]).
:- use_module(store, [post/1]).
:- use_module(library(apply), [include/3]).
:- autoload(library(error), [type_error/2]).
:- use_module(library(lists), [append/3]).

/** <module> Unifying a constrained variable

One unification may bind many variables before the first hook runs. So the hook relies only on the
attribute that it is given, and on the store.
*/

:- multifile propdsl:attr_unify_hook/2.

propdsl:attr_unify_hook(Attribute, Other) :-
    (   integer(Other)
    ->  b_getval('$propdsl_store', Handle),
        assign(Handle, Attribute, Other, Result),
        (   var(Result)
        ->  true
        ;   atom(Result)
        ->  replay(Result, Attribute)
        ;   apply_changes(Result)
        )
    ;   nonvar(Other)
    ->  type_error(integer, Other)
    ;   get_attr(Other, propdsl, Kept)
    ->  merge_kinds(Attribute, Other),
        alias(Attribute, Kept, Other)
    ;   warn_if_clpfd_has(Other),
        put_attr(Other, propdsl, Attribute),
        setarg(3, Attribute, user)
    ).

%   Where the store does not own a variable, its goals now say all: they mention what it is bound to.

replay(Request, Attribute) :-
    (   Request == renew
    ->  renew_store
    ;   true
    ),
    goals_in(Attribute, Goals, []),
    arg(2, Attribute, X),
    adopt(X, Goals).

alias(Attribute, Kept, X) :-
    b_getval('$propdsl_store', Handle),
    merge(Handle, Attribute, Kept, Smaller, Result),
    (   var(Smaller)
    ->  replay(Result, Attribute)
    ;   goals_in(Smaller, Goals, []),
        include(mentions_twice(X), Goals, Simpler),
        apply_changes(Result),
        live_goals(Simpler, Live),
        post(Live)
    ).

%   Only the start of a long goal is searched, so that aliasing stays cheap.

mentions_twice(X, Goal) :-
    occurrences([Goal], X, 200, 0, Count),
    Count >= 2.

occurrences(Terms, X, Steps, Count0, Count) :-
    (   Terms = [Term|Rest],
        Steps > 0
    ->  (   Term == X
        ->  Count1 is Count0 + 1
        ;   Count1 = Count0
        ),
        parts(Term, Rest, Next),
        Left is Steps - 1,
        occurrences(Next, X, Left, Count1, Count)
    ;   Count = Count0
    ).

parts(shown(_, Goal), Rest, Terms) =>
    Terms = [Goal|Rest].
parts(Term, Rest, Terms), compound(Term) =>
    compound_name_arguments(Term, _, Arguments),
    append(Arguments, Rest, Terms).
parts(_, Rest, Terms) =>
    Terms = Rest.
