:- module(propdsl_suspects,
          [ suspects/2                  % +Items, -Suspects
          ]).
:- use_module(items, [item_numbers/2, partition_items/4, split_at/4]).
:- use_module(library(lists), [append/3]).

/** <module> A few items that propagation alone refutes

This is Junker's QuickXplain on the store itself. Each half stays posted while the other is
searched, so it costs a few times what posting the items does, which is less than writing them into
a model. It takes one answer of each item, so what it finds is only likely to be a conflict.
*/

%!  suspects(+Items:list, -Suspects:list) is semidet.
%
%   Fails if Items can be posted, or if some can only be posted after others.

suspects(Items, Suspects) :-
    catch(findall(Numbers, suspect_numbers(Items, Numbers), [Found]),
          error(instantiation_error, _),
          fail),
    partition_items(Items, Found, Suspects, _).

suspect_numbers(Items, Numbers) :-
    findall(Count, count_until_failure(Items, 1, Count), [Length]),
    split_at(Length, Items, Refuted, _),
    narrowed(Refuted, Length, Suspects),
    item_numbers(Suspects, Numbers).

count_until_failure([item(_, Goal, _)|Items], Count0, Count) :-
    (   call(Goal)
    ->  Next is Count0 + 1,
        count_until_failure(Items, Next, Count)
    ;   Count = Count0
    ).

%   narrowed(+Items, +Length, -Suspects): posting Items would fail. It may leave some posted.

narrowed(Items, 1, Suspects) :-
    !,
    Suspects = Items.
narrowed(Items, Length, Suspects) :-
    FrontLength is Length // 2,
    BackLength is Length - FrontLength,
    split_at(FrontLength, Items, Front, Back),
    (   narrowed_after(Front, Back, BackLength, Late)
    ->  ( narrowed_after(Late, Front, FrontLength, Early) -> true ; Early = [] ),
        append(Early, Late, Suspects)
    ;   narrowed(Front, FrontLength, Suspects)
    ).

%   Fails if posting Background does.

narrowed_after(Background, Items, Length, Suspects) :-
    findall(Numbers,
            ( post_once(Background), narrowed(Items, Length, Some), item_numbers(Some, Numbers) ),
            [Found]),
    partition_items(Items, Found, Suspects, _).

post_once([]).
post_once([item(_, Goal, _)|Items]) :-
    call(Goal),
    !,
    post_once(Items).
