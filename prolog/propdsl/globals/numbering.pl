:- module(propdsl_numbering,
          [ number_terms/2              % +Pairs, -Terms
          ]).

/** <module> Numbers for arbitrary terms
*/

%!  number_terms(+Pairs:list(pair), -Terms:list) is det.
%
%   Terms are the distinct keys of Pairs, by ==/2. Each value of Pairs becomes
%   the place of its key in Terms, counted from 1.

number_terms(Pairs, Terms) :-
    keysort(Pairs, Sorted),
    groups(Sorted, 1, Terms).

groups([], _, []).
groups([Term-Place|Pairs], Place, [Term|Terms]) :-
    equals(Pairs, Term, Place, Rest),
    Next is Place + 1,
    groups(Rest, Next, Terms).

equals(Pairs, Term, Place, Rest) :-
    (   Pairs = [Same-Value|Later],
        Same == Term
    ->  Value = Place,
        equals(Later, Term, Place, Rest)
    ;   Rest = Pairs
    ).
