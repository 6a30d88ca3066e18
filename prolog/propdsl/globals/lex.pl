:- module(propdsl_lex,
          [ lex_chain/1,                % +Lists
            lex_less/2,                 % +Xs, +Ys
            lex_lesseq/2                % +Xs, +Ys
          ]).
:- use_module(library(apply), [foldl/5, maplist/2]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/3]).
:- use_module('../domains/domain', [must_be_fd_list/1]).
:- use_module('../store/store', [post/1]).
:- use_module('../toplevel/entry_points').

/** <module> Lexicographic order
*/

%!  lex_chain(+Lists:list(list)) is semidet.
%
%   Each of Lists is lexicographically at most the next. Two lists of unequal
%   length must differ in a place that both have.
%
%   ```prolog
%   ?- X in 0..1, lex_chain([[0,5], [X,4]]).
%   X = 1.
%   ```

lex_chain(Lists) :-
    must_be(list(list), Lists),
    maplist(must_be_fd_list, Lists),
    (   Lists = [First|Rest]
    ->  foldl(link, Rest, Links, First, _),
        post(shown(lex_chain(Lists), Links))
    ;   true
    ).

link(Ys, Primitive, Xs, Ys) :-
    length(Xs, Length),
    length(Ys, YsLength),
    (   Length >= YsLength
    ->  Primitive = lex_lesseq(Xs, Ys)
    ;   length(Prefix, Length),
        append(Prefix, _, Ys),
        Primitive = lex_less(Xs, Prefix)
    ).

%!  lex_less(+Xs:list, +Ys:list) is semidet.
%
%   Xs is lexicographically less than Ys. So is a proper prefix of Ys.
%
%   ```prolog
%   ?- X in 0..1, lex_less([X,4], [1,4]).
%   X = 0.
%   ```

lex_less(Xs, Ys) :-
    must_be(list(list), [Xs, Ys]),
    post(shown(propdsl_globals:lex_less(Xs, Ys), lex_less(Xs, Ys))).

%!  lex_lesseq(+Xs:list, +Ys:list) is semidet.
%
%   Xs is lexicographically less than Ys, or equal to it.
%
%   ```prolog
%   ?- X in 0..1, lex_lesseq([X,4,0], [1,4]).
%   X = 0.
%   ```

lex_lesseq(Xs, Ys) :-
    must_be(list(list), [Xs, Ys]),
    post(shown(propdsl_globals:lex_lesseq(Xs, Ys), lex_lesseq(Xs, Ys))).
