:- module(propdsl_idx_overloads,
          [ select_overload/4           % +Keys, +Types, +Position, -Key
          ]).
:- use_module(library(apply), [convlist/3, foldl/5]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(errors, [refuse/2]).

/** <module> Choosing among the definitions of one name

A definition is known by key(Scope, Name, ParameterTypes).
*/

%!  select_overload(+Keys:list, +Types:list, +Position, -Key) is det.
%
%   Key is the one of Keys that takes arguments of Types with the fewest
%   integers in the place of variables.
%
%   @error syntax_error(indexical(Cause)) if there is none, or more than one.

select_overload(Keys, Types, Position, Key) :-
    convlist(fit(Types), Keys, Fits),
    keysort(Fits, Sorted),
    group_pairs_by_key(Sorted, Groups),
    (   Groups = [_-[Best]|_]
    ->  Key = Best
    ;   Groups = [_-Tied|_]
    ->  signatures(Tied, Name, Signatures),
        refuse(ambiguous(Name, Types, Signatures), Position)
    ;   signatures(Keys, Name, Signatures),
        refuse(no_overload(Name, Types, Signatures), Position)
    ).

fit(Given, Key, Conversions-Key) :-
    Key = key(_, _, Wanted),
    foldl(conversion, Given, Wanted, 0, Conversions).

conversion(Type, Type, Count, Count) :-
    !.
conversion(Given, Wanted, Count0, Count) :-
    memberchk(Given-Wanted, [int-vint, array(int)-array(vint)]),
    Count is Count0 + 1.

signatures(Keys, Name, Signatures) :-
    Keys = [key(_, Name, _)|_],
    findall(Types, member(key(_, _, Types), Keys), Signatures).
