:- module(puzzle, []).
:- use_module(library(propdsl)).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(main), [main/0]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- initialization(main, main).

/** <module> Sums of words

Each letter stands for a different digit, and no word starts with a zero. The
last word is the sum of the others:

    examples/run puzzle CROSS ROADS DANGER
*/

word_sum(Words, Numbers) :-
    maplist(atom_chars, Words, Spellings),
    append(Spellings, AllLetters),
    sort(AllLetters, Letters),
    pairs_keys_values(Key, Letters, Digits),
    Digits ins 0..9,
    all_different(Digits),
    maplist(word_number(Key), Spellings, Numbers),
    append(Terms, [Total], Numbers),
    sum(Terms, #=, Total),
    labeling([ff], Digits).

word_number(Key, [Initial|Letters], Number) :-
    memberchk(Initial-First, Key),
    First #\= 0,
    foldl(append_digit(Key), Letters, First, Expression),
    Number #= Expression.

append_digit(Key, Letter, Expression, 10 * Expression + Digit) :-
    memberchk(Letter-Digit, Key).

main(Arguments) :-
    ( Arguments == [] -> Words = ['SEND', 'MORE', 'MONEY'] ; Words = Arguments ),
    findall(Numbers, word_sum(Words, Numbers), Solutions),
    forall(member(Sum, [Words|Solutions]), print_sum(Sum)),
    ( Solutions == [] -> writeln('has no solution') ; true ).

print_sum(Sum) :-
    once(append(Terms, [Total], Sum)),
    atomic_list_concat(Terms, ' + ', Left),
    format("~w = ~w~n", [Left, Total]).
