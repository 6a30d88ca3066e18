:- module(test_random_indexicals,
          [ random_parameters/1,        % -Text
            random_phrase/3,            % +Kind, +Depth, -Text
            random_store/3,             % +Params, +Width, -Store
            text_definitions/2          % +Text, -Definitions
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(library(propdsl/indexicals/proof/intervals), [elements_set/2]).
:- use_module(library(propdsl/indexicals/syntax/reader), [text_indexicals/3]).

/** <module> Random well-typed text of the indexical language, and random stores
*/

%!  random_parameters(-Text:atom) is det.
%
%   Text declares the names that random_phrase/3 uses.

random_parameters('vint[] X, vint Y, vint Z, int[] a, int c, set s, bool b').

%!  random_phrase(+Kind, +Depth:nonneg, -Text:atom) is det.
%
%   Text is a random int, set, bool or instruction, nested at most Depth deep.

random_phrase(Kind, Depth, Text) :-
    text(Depth, [], Kind, Text).

text(_, Loops, loop, Text) :-
    !,
    random_member(Text, [c|Loops]).
text(Depth, Loops, Kind, Text) :-
    (   Depth > 0,
        \+ random_between(1, 5, 1)
    ->  findall(Form, branch(Kind, Form), Forms)
    ;   findall(Form, leaf(Kind, Form), Forms)
    ),
    random_member(Parts, Forms),
    Below is Depth - 1,
    length(Loops, Count),
    atom_concat(i, Count, Fresh),
    maplist(part(Below, Loops, Fresh), Parts, Texts),
    atomic_list_concat(Texts, Text).

part(Depth, Loops, _, @(Kind), Text) :- !, text(Depth, Loops, Kind, Text).
part(Depth, Loops, Fresh, body(Kind), Text) :- !, text(Depth, [Fresh, Fresh|Loops], Kind, Text).
part(_, _, Fresh, fresh, Fresh) :- !.
part(_, _, _, Options, Text) :- is_list(Options), !, random_member(Text, Options).
part(_, _, _, Text, Text).

leaf(int, [['0', '1', '2', '(-1)', '(-3)']]).
leaf(int, [@(loop)]).
leaf(int, ['a[', @(loop), ']']).
leaf(int, [[min, max, val], '(', @(vint), ')']).
leaf(int, [[min, max], '(', @(vint), ')']).
leaf(vint, [['Y', 'Z']]).
leaf(vint, ['X[', @(loop), ']']).
leaf(set, [[s, 'rng(X)', 'rng(a)', '(0..2)', '(1..sup)']]).
leaf(set, ['dom(', @(vint), ')']).
leaf(range, [['rng(X)', 'rng(X)', 'rng(a)', s, 'dom(Y)']]).
leaf(bool, [[b, 'rng(a) = rng(X)', 'c > 0', 'c <= 0', 'min(Y) >= 0', 'max(Z) < 0']]).
leaf(bool, [@(int), [' = ', ' != ', ' < ', ' <= ', ' > ', ' >= '], @(int)]).
leaf(call, [['EQ', 'NEQ', 'LEQ'], '(', @(vint), ', ', @(vint), ')']).
leaf(instruction, [@(vint), ' in ', @(set), ';']).
leaf(instruction, ['post(', @(call), ');']).

branch(int, ['(', @(int), [' + ', ' - ', ' * ', ' / ', ' mod '], @(int), ')']).
branch(int, ['(', @(int), [' + ', ' - ', ' * '], @(int), ')']).
branch(int, ['(-', @(int), ')']).
branch(int, ['b2i(', @(bool), ')']).
branch(int, [[card, min, max], '(', @(set), ')']).
branch(int, [[min, max], '({', @(int), ', ', @(int), '})']).
branch(int, [[sum, sum, min, max], '(', fresh, ' in ', @(range), ')(', body(int), ')']).
branch(vint, [['Y', 'Z', 'X[1]', 'X[val(Y)]']]).
branch(range, ['{', fresh, ' in ', @(range), ' : ', body(bool), '}']).
branch(range, ['(', @(range), [' minus {', ' union {'], @(loop), '})']).
branch(range, ['(', @(int), ' .. ', @(int), ')']).
branch(range, [['rng(X)']]).
branch(set, [@(range)]).
branch(set, ['(inf .. ', @(int), ')']).
branch(set, ['(', @(int), ' .. sup)']).
branch(set, ['{', @(int), '}']).
branch(set, ['(univ minus ', @(set), ')']).
branch(set, ['(-', @(set), ')']).
branch(set, ['(', @(set), [' union ', ' inter ', ' minus ', ' + ', ' - '], @(set), ')']).
branch(set, ['(', @(range), [' * ', ' / ', ' mod '], @(range), ')']).
branch(set, [[sum, union, inter], '(', fresh, ' in ', @(range), ')(', body(set), ')']).
branch(bool, [@(int), [' = ', ' != ', ' < ', ' <= ', ' > ', ' >= '], @(int)]).
branch(bool, [@(int), [' < ', ' <= '], @(int)]).
branch(bool, [@(int), ' memberOf ', @(set)]).
branch(bool, [@(set), [' = ', ' subseteq '], @(set)]).
branch(bool, ['(not ', @(bool), ')']).
branch(bool, ['(', @(bool), [') and (', ') or (', ') = ('], @(bool), ')']).
branch(bool, [[and, or], '(', fresh, ' in ', @(range), ')(', body(bool), ')']).
branch(bool, [[entailed, satisfiable, check], '(', @(call), ')']).
branch(call, [['EQ', 'NEQ'], '(', @(vint), ', ', @(int), ')']).
branch(call, ['INSET(', @(vint), ', ', @(set), ')']).
branch(instruction, [@(vint), ' in ', @(set), ';']).
branch(instruction, ['once(', @(bool), ') fail;']).
branch(instruction, ['once(', @(bool), '){ ', @(instruction), ' }']).
branch(instruction, ['forall(', fresh, ' in ', @(range), '){ ', body(instruction), ' }']).
branch(instruction, [@(instruction), ' ', @(instruction)]).

%!  random_store(+Params:list, +Width:positive_integer, -Store:list) is det.
%
%   Store suits the interpreter, and has at most Width values in a domain.

random_store(Params, Width, Store) :-
    random_between(0, 3, Length),
    random_member(Values, [0-1, 0-2, 1-3, -2-3]),
    findall(Value,
            ( member(param(_, Type), Params), value(Type, Length, Width, Values, Value) ),
            Store).

value(array(Type), Common, Width, Values, Elements) :-
    random_between(0, 3, Other),
    random_member(Length, [Common, Common, Common, Other]),
    length(Elements, Length),
    maplist(value(Type, _, Width, Values), Elements).
value(int, _, _, Low-High, Integer) :-
    random_between(Low, High, Integer).
value(bool, _, _, _, Truth) :-
    random_member(Truth, [true, false]).
value(set, _, _, Values, Set) :-
    some(0, 3, Values, Set).
value(vint, _, Width, Values, Domain) :-
    some(1, Width, Values, Domain).
value(cstr, _, _, Values, sum_in(Set)) :-
    some(0, 3, Values, Set).

some(Fewest, Most, Low-High, Set) :-
    random_between(Fewest, Most, Count),
    length(Integers, Count),
    maplist(random_between(Low, High), Integers),
    elements_set(Integers, Set).

%!  text_definitions(+Text, -Definitions:list) is det.
%
%   Text is a list of pieces, or any text.

text_definitions(Text, Definitions) :-
    (   is_list(Text)
    ->  atomic_list_concat(Text, Joined)
    ;   Joined = Text
    ),
    atom_codes(Joined, Codes),
    text_indexicals(text, Codes, Definitions).
