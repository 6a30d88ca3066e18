:- module(propdsl_implied,
          [ lost_conditions/3,          % +Definition, +X, -Conditions
            unexplained/3,              % +Hidden, +Recorded, -Unexplained
            always_holds/1              % +Formula
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../support/operators').
:- use_module('../store/attribute', [is_auxiliary/1]).
:- use_module('../rules/base', [post_formula/2]).
:- use_module('../store/query', [var_bounds/3, var_ranges/2, var_size/2]).
:- use_module('../domains/ranges', [ranges_complement/2]).
:- use_module('../store/store', [post/1, restrict/2]).

/** <module> What follows from the rest of an answer

Each test posts on copies of the variables, so it wakes nothing, and is undone.
*/

%!  lost_conditions(+Definition, +X, -Conditions:list) is semidet.
%
%   The primitives Conditions say what the domain of X has lost beyond what its
%   Definition removes. Fails if that takes more than a few.

lost_conditions(Definition, X, Conditions) :-
    findall(Lost, lost_by(Definition, X, Lost), [Lost]),
    var_bounds(X, Least, Most),
    maplist(condition(X, Least, Most), Lost, All),
    sort(0, @>, All, Conditions),
    \+ Conditions = [_, _, _, _|_].

lost_by(Definition, X, Lost) :-
    term_variables(Definition, Variables),
    copy_term_nat(X-Variables-Definition, Y-Copies-Copy),
    maplist(copy_domain_unless(==(X)), Variables, Copies),
    quietly(post(Copy)),
    var_ranges(Y, Ranges),
    post(domain(Free, Ranges)),
    ( outside(X, Free) -> var_ranges(Free, Lost) ; Lost = [] ).

copy_domain_unless(Test, X, Copy) :-
    ( call(Test, X) -> true ; copy_domain(X, Copy) ).

copy_domain(X, Copy) :-
    var_ranges(X, Ranges),
    post(domain(Copy, Ranges)).

outside(X, Y) :-
    var_ranges(X, Ranges),
    ranges_complement(Ranges, Others),
    post(domain(Y, Others)).

quietly(Goal) :-
    catch(Goal, error(resource_error(_), _), fail).

condition(X, Least, Most, Low-High, Condition) :-
    (   integer(High), integer(Least), High < Least
    ->  Condition = pgeq(X, Least)
    ;   integer(Low), integer(Most), Low > Most
    ->  Condition = linear_le([1], [X], Most)
    ;   Low == High,
        Condition = pneq(X, Low)
    ).

%!  unexplained(+Hidden:list, +Recorded:list, -Unexplained:list) is det.
%
%   Unexplained are those auxiliary variables of Hidden whose domains do not come
%   back when Recorded is posted with the domains of all other variables.

unexplained(Hidden, Recorded, Unexplained) :-
    (   findall(Flags, explanation(Hidden, Recorded, Flags), [Flags])
    ->  foldl(flagged, Flags, Hidden, Unexplained, [])
    ;   Unexplained = Hidden
    ).

flagged(explained, _, Xs, Xs).
flagged(unexplained, X, [X|Xs], Xs).

explanation(Hidden, Recorded, Flags) :-
    term_variables(Hidden-Recorded, Variables),
    copy_term_nat(Hidden-Variables-Recorded, HiddenCopies-Copies-Copy),
    append(Hidden, Others, Variables),
    append(HiddenCopies, OtherCopies, Copies),
    maplist(copy_domain_unless(is_auxiliary), Others, OtherCopies),
    quietly(( post(Copy), maplist(explained, Hidden, HiddenCopies, Flags) )).

explained(X, Copy, Flag) :-
    var_ranges(Copy, Ranges),
    (   \+ ( post(domain(Free, Ranges)), outside(X, Free) )
    ->  Flag = explained
    ;   Flag = unexplained,
        copy_domain(X, Copy)
    ).

%!  always_holds(+Formula) is semidet.
%
%   The variables of Formula have few values between them, and it holds for all.

always_holds(Formula) :-
    term_variables(Formula, Variables),
    foldl(few_values, Variables, 1, _),
    maplist(var_ranges, Variables, Domains),
    copy_term_nat(Variables-Formula, Values-Instance),
    quietly(\+ counterexample(Instance, Domains, Values)).

counterexample(Formula, Domains, Values) :-
    maplist(restrict, Values, Domains),
    post_formula(post, #\ Formula),
    maplist(value, Domains, Values).

few_values(X, Count0, Count) :-
    var_size(X, Size),
    integer(Size),
    Count is Count0 * Size,
    Count =< 128.

value(Ranges, Value) :-
    member(Low-High, Ranges),
    between(Low, High, Value).
