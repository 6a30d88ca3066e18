:- module(propdsl_discard,
          [ discard/1,                  % ?X
            discard_witness/2,          % +Term, -Witness
            is_any_discarded/1          % +Witness
          ]).
:- use_module(attribute, [entries_in/3, goal_variables/2, is_auxiliary/1]).
:- use_module('../support/foreign', [retire_propagators/3]).
:- use_module(handle, [current_handle/1]).
:- use_module(library(apply), [convlist/3]).
:- use_module(library(lists), [append/3, member/2]).

/** <module> Dropping the auxiliary variables that an entailed connective leaves behind

A program can reach them, as through call_residue_vars/2, and may then label them. So a discarded
variable is bound to an integer, which means nothing: the goals that mention it are cancelled.
*/

%!  discard(?X) is det.
%
%   If X is an auxiliary variable, cancels its goals and binds it. The same then goes for the
%   auxiliary variables of those goals.

discard(X) :-
    discard_all([X]).

discard_all([]).
discard_all([X|Xs]) :-
    (   is_auxiliary(X),
        get_attrs(X, att(propdsl, Attribute, Others)),
        ( Others == [] ; Others = att(propdsl_watch, _, []) ),
        entries_in(Attribute, Entries, []),
        cancel([Attribute|Entries], Goals)
    ->  current_handle(Handle),
        retire_propagators(Handle, Attribute, _),
        goal_variables(Goals, Neighbours),
        del_attrs(X),
        some_value(Attribute, X),
        append(Neighbours, Xs, Rest)
    ;   Rest = Xs
    ),
    discard_all(Rest).

%   Fails on a goal that was posted before its variable became auxiliary.

cancel([], []).
cancel([Entry|Entries], Goals) :-
    (   Entry = cancellable(Goal, Cancelled)
    ->  ( var(Cancelled) -> Cancelled = true, Goals = [Goal|Rest] ; Goals = Rest )
    ;   functor(Entry, fd, _),
        setarg(3, Entry, discarded),
        Goals = Rest
    ),
    cancel(Entries, Rest).

%   The forms of a snapshot are in c/swipl/snapshot.h.

some_value(Attribute, Value) :-
    arg(4, Attribute, Snapshot),
    (   integer(Snapshot)
    ->  Value is Snapshot >> 24
    ;   nonvar(Snapshot),
        Snapshot = [Lo-Hi|_],
        ( integer(Lo) -> Bound = Lo ; integer(Hi), Bound = Hi )
    ->  Value = Bound
    ;   Value = 0
    ).

%!  discard_witness(+Term, -Witness) is det.
%!  is_any_discarded(+Witness) is semidet.
%
%   One of the variables that were in Term has been discarded since.

discard_witness(Term, Attributes) :-
    term_variables(Term, Vars),
    convlist(attribute_of, Vars, Attributes).

attribute_of(X, Attribute) :-
    get_attr(X, propdsl, Attribute).

is_any_discarded(Attributes) :-
    member(Attribute, Attributes),
    arg(3, Attribute, discarded),
    !.
