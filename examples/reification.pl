:- module(reification, []).
:- use_module(library(propdsl)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- initialization(main, main).

/** <module> Wishes that cannot all come true

Five meetings need five different hours. `Granted #<==> Wish` turns a constraint
into a variable that is 1 if it holds and 0 if not, so that the search can grant
the wishes of the greatest total weight.
*/

meetings([budget, design, hiring, release, support]).

% wish(Text, Weight, Constraint), on the hours of the meetings in the order above
wishes([Budget, Design, Hiring, Release, Support],
       [ wish('budget comes before hiring', 5, Budget #< Hiring),
         wish('hiring comes before design', 2, Hiring #< Design),
         wish('design comes before budget', 3, Design #< Budget),
         wish('release directly follows design', 4, Release #= Design + 1),
         wish('support is first or last', 3, Support #= 9 #\/ Support #= 13),
         wish('release is not before 12', 2, Release #>= 12),
         wish('if budget is before 12, so is support', 1, Budget #< 12 #==> Support #< 12)
       ]).

granted(wish(_, _, Constraint), Granted) :-
    Granted #<==> Constraint.

timetable(Hours, Wishes, Granted, Score) :-
    wishes(Hours, Wishes),
    Hours ins 9..13,
    all_different(Hours),
    maplist(granted, Wishes, Granted),
    maplist(arg(2), Wishes, Weights),
    scalar_product(Weights, Granted, #=, Score),
    labeling([max(Score)], Hours).

main :-
    once(timetable(Hours, Wishes, Granted, Score)),
    meetings(Meetings),
    pairs_keys_values(Slots, Hours, Meetings),
    keysort(Slots, Day),
    forall(member(Hour-Meeting, Day), format("~t~d~2|:00  ~w~n", [Hour, Meeting])),
    format("~nWishes of total weight ~d are granted. Not granted:~n", [Score]),
    pairs_keys_values(Outcomes, Wishes, Granted),
    forall(member(wish(Text, Weight, _)-0, Outcomes), format("  ~w (~d)~n", [Text, Weight])).
