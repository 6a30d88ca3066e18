% Not under sanitizers: it runs no C of ours.
:- module(test_indexical_fuzz, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module('../indexicals/random_indexicals',
              [random_parameters/1, random_phrase/3, text_definitions/2]).
:- use_module('../support/seeds', [for_each_seed/2]).

%   Damaged text is read, or refused with a message at a place inside it. A pass that
%   merely fails would be reported as too_large.

damaged_is_read_or_refused :-
    random_parameters(Parameters),
    random_phrase(instruction, 3, Body),
    random_phrase(bool, 1, Checker),
    format(atom(Clean), 'def T(~w){ propagator(p){ cstr C(vint V) := EQ(V, c); ~w \c
                         post(EVERY(X, C)); } checker{ ~w } }', [Parameters, Body, Checker]),
    damaged(Clean, Text),
    catch(text_definitions(Text, _),
          error(syntax_error(indexical(Cause)), file(text, 1, Column, CharNo)),
          ( Cause \= too_large(_),
            Column =:= CharNo + 1,
            sub_atom(Text, CharNo, _, 0, _),
            phrase(prolog:error_message(syntax_error(indexical(Cause))), [_|_])
          )).

damaged(Clean, Text) :-
    findall(Before, ( sub_atom(Clean, Before, 1, _, Char), \+ char_type(Char, alnum) ), Places),
    random_member(Place, Places),
    random_between(0, 1, Skip),
    Kept is Place + Skip,
    sub_atom(Clean, 0, Kept, Left, Front),
    random_member(Wanted, [0, 0, 1, 1, 3, 12]),
    Rest is max(0, Left - Wanted),
    sub_atom(Clean, _, Rest, 0, Back),
    random_member(Insert,
                  [ '', '(', ')', '{', '}', '[', ']', ;, :, ',', '.', '..', -, '/*', '%', '"', '\\',
                    '\x1\', '\x20AC\', 'X', 'Y', 'C', 'T', 'EQ', a, s, b, ' in ', ' not ', ' min',
                    ' fail;', 'T(X, Y, Z, a, c, s, b)', '99999999999999999999' ]),
    atomic_list_concat([Front, Insert, Back], Text).

repeated(Count, Piece, Text) :-
    length(Pieces, Count),
    maplist(=(Piece), Pieces),
    atomic_list_concat(Pieces, Text).

%   Each definition invokes the one before it twice, or doubles its argument.

tower(Body, Text) :-
    findall(Level,
            ( between(1, 40, Number),
              Below is Number - 1,
              format(atom(Level),
                     'def D~d(vint X, int c){ propagator{ cstr C(int k) := D~d(X, k); ~w } }',
                     [Number, Below, Body])
            ),
            Levels),
    reverse(Levels, TopFirst),
    atomic_list_concat(['def D0(vint X, int c){ propagator{ X in {c}; } }'|TopFirst], Text).

:- begin_tests(indexical_fuzz).

test(damage) :-
    for_each_seed(400, damaged_is_read_or_refused).

test(absurd_nesting,
     [ forall(member(Start-Piece,
                     [ 'X in '-'(', 'X in '-'{', 'X in '-'-', 'X in {1'-'+1', 'X'-'[X',
                       ''-'once(true)', ''-'forall(i in univ){', 'once('-'not ', 'post('-'C('
                     ])),
       error(syntax_error(indexical(too_deep(_))))
     ]) :-
    repeated(2000, Piece, Nest),
    text_definitions(['def A(vint X){ propagator{ ', Start, Nest], _).

test(absurd_number, error(syntax_error(indexical(long_number(_))))) :-
    repeated(20000, '9', Digits),
    text_definitions(Digits, _).

test(absurd_inlining,
     [ forall(member(Body, ['post(C(c)); post(C(c));', 'post(C(c + c));'])),
       error(syntax_error(indexical(too_large(_))))
     ]) :-
    tower(Body, Text),
    text_definitions(Text, _).

test(absurd_indices, error(syntax_error(indexical(too_large(_))))) :-
    repeated(40, 'a[b2i(1 = ', Open),
    repeated(40, ')]', Close),
    text_definitions(['def A(vint X, int[] a){ propagator{ X in {', Open, 1, Close, '}; } }'], _).

:- end_tests(indexical_fuzz).
