% Not under sanitizers: it runs no C of ours.
:- module(test_indexical_language, []).
:- use_module(library(plunit)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(propdsl/support/source_text), [read_source_text/2]).
:- use_module(library(propdsl/indexicals/analysis/guards), [guard_instructions/2]).
:- use_module(library(propdsl/indexicals/proof/interpreter), [holds/3, propagate/4]).
:- use_module(library(propdsl/indexicals/syntax/reader), [read_indexicals/2, text_indexicals/4]).
:- use_module('../support/programs', [project_path/2, with_scratch_directory/2]).
:- use_module(random_indexicals, [text_definitions/2]).

truth('1 + 2 * 3 = 7 and 10 - 3 - 2 = 5 and -2 * -3 = 6').
truth('-7 / 2 = -3 and 7 / -2 = -3 and -7 mod 2 = 1 and 7 mod -2 = -1').
truth('true or false and false').
truth('not 1 memberOf 2..3 and not false').
truth('(1 < 2) = (3 >= 3) and true != false and false = not true').
truth('1..2 union 4..5 inter 5..6 = {1, 2, 5}').
truth('univ minus 1..sup minus inf..-1 = {0}').
truth('{1, 5} + (0..1) = {1, 2, 5, 6} and {1, 5} - 1 = {0, 4} and -(1..2) = -2..-1').
truth('{2, 3} * {2} = {4, 6} and {-7} / {0, 2} = {-3} and {-7} mod {0, 2} = {1}').
truth('{} = emptyset and 3..2 = emptyset and {sup} = emptyset and not sup memberOf univ').
truth('card({1, 1, 2}) = 2 and card(univ) = sup and min(3..9) = 3 and max({4, 9, 2}) = 9').
truth('min(emptyset) = sup and max(i in emptyset)(i) = inf and inter(i in emptyset)({i}) = univ').
truth('sum(i in 1..4)(i * i) = 30 and sum(i in 1..2)({0, i}) = 0..3 and sum(i in {})({i}) = {0}').
truth('union(i in 1..2)({i * 10}) = {10, 20} and {i in 1..6 : i mod 3 = 0} = {3, 6}').
truth('and(i in 1..3)(or(i in i..3)(i = 3)) and not or(i in emptyset)(true)').
truth('inf + 5 = inf and 0 * sup = 0 and -2 * sup = inf and 3 / sup = 0 and inf < sup').
truth('not 1 / 0 = 1 / 0 and not 1 mod 0 != 5 and b2i(1 / 0 > 0) = 0').
truth('not {1 / 0} != {2} and {1} != {2}').
truth('4294967296 * 4294967296 * 4294967296 = 79228162514264337593543950336').
truth('check(EQ(3, 3)) and not check(NEQ(3, 3)) and entailed(INSET(2, 1..3))').

%   pruning(Parameters, Instructions, Store, Outcomes)

pruning('vint X, vint Y', 'X in {val(Y)};', [[1-5], [2-3]], [[[1-5], [2-3]]]).
pruning('vint X, vint Y', 'X in {val(Y)};', [[1-5], [2-2]], [[[2-2], [2-2]]]).
pruning('vint X, vint Y', 'X in {val(Y)};', [[1-5], [7-7]], []).
pruning('vint X, vint Y', 'once(not val(Y) = 1) X in {1};', [[1-5], [2-3]], [[[1-5], [2-3]]]).
pruning('vint[] X, vint N',
        'N in sum(i in rng(X))(b2i(val(X[i]) = 1)) .. sum(i in rng(X))(b2i(val(X[i]) = 1));',
        [[[1-1], [0-1], [0-0]], [0-9]], [[[[1-1], [0-1], [0-0]], [1-2]]]).
pruning('vint[] X', 'X[0] in {7}; X[2] in {7}; X[1] in {1};', [[[1-5]]], [[[[1-1]]]]).
pruning('vint X, int c', 'X in {6 / c};', [[1-5], 0], [[[1-5], 0]]).
pruning('vint X', 'forall(i in dom(X)) fail; X in inf..3;', [[inf-sup]], [[[inf-3]]]).
pruning('vint X, vint Y', 'X in min(Y) + 1 .. sup; Y in 3..9;', [[inf-sup], [inf-sup]],
        [[[4-sup], [3-9]]]).
pruning('vint X, vint Y', 'once(not satisfiable(EQ(X, Y))) fail;', [[1-1, 3-3], [2-2, 4-4]], []).
pruning('vint X, vint Y', 'once(entailed(LEQ(X, Y))) X in {1};', [[1-3], [3-4]], [[[1-1], [3-4]]]).
pruning('vint X, vint Y', 'post(EQ(X, Y), bounds);', [[0-9], [1-1, 3-3]], [[[1-3], [1-1, 3-3]]]).
pruning('vint X, vint Y', 'cstr Below(vint X) := LT(X, Y); post(Below(X)); post(Below(4));',
        [[0-9], [0-6]], [[[0-5], [5-6]]]).
pruning('vint[] X', 'post(NEIGHBOURS(X, LT));', [[[1-3], [1-3], [1-3]]], [[[[1-1], [2-2], [3-3]]]]).
pruning('vint[] X, vint N, set s',
        'cstr In(vint V):= INSET(V,s); cstr Out(vint V):= NOTINSET(V,s); post(COUNT(X,N,In,Out));',
        [[[1-1], [1-5]], [0-1], [1-2]], [[[[1-1], [3-5]], [1-1], [1-2]]]).
pruning('vint X, vint Y', 'int next := min(Y) + 1; set above := next .. sup; X in above;',
        [[0-9], [3-4]], [[[4-9], [3-4]]]).
pruning('vint X, int[] a', 'int second := a[2]; X in {1};', [[0-9], [7]], [[[0-9], [7]]]).
pruning('vint X, vint Y', 'bool set_up := min(Y) >= 1; once(set_up) X in {1};', [[0-9], [1-2]],
        [[[1-1], [1-2]]]).
pruning('vint X, vint Y', 'int top := max(X); cstr L(vint X) := LT(X, top); post(L(Y));',
        [[0-3], [0-9]], [[[0-3], [0-2]]]).
pruning('vint X, vint Y', 'post(LEQ(max(Y), X));', [[0-9], [0-sup]], [[[0-9], [0-sup]]]).

%   slip(Text, Causes): valid instructions, and the warnings that they draw.

slip('Y in {val(Y) % 2\n};', [comment_as_operator('%')]).
slip('Y in {max(Y) // c + 1\n};', [comment_as_operator(//)]).
slip('Y in {max(Y) % the greatest value\n};', []).
slip('Y in {max(Y) // 2 cases\n};', []).
slip('Y in {1}; % 2\n', []).
slip('forall(i in rng(X)) // X[i]\n{ }', []).
slip('X[0] in {1}; X[-1] in {1}; X[1] in {1};', [low_index('X', -1), low_index('X', 0)]).
slip('forall(i in 0 .. c) X[i] in {1};', [low_index('X', 0)]).
slip('forall(i in 0 .. c){ X[i + 1] in {1}; }', []).
slip('forall(i in 0 .. c) once(i > 0) X[i] in {1};', []).
slip('Y in {c mod 0};', [zero_divisor]).
slip('Y in 5 .. 1; Y in sup .. c;', [empty_range, empty_range]).
slip('forall(i in 1 .. sup) fail;', [infinite_loop]).
slip('Y in {2} * (0 .. sup);', [infinite_product]).
slip('forall(c in rng(X)) X[c] in {c};', [hidden_parameter(c)]).
slip('} } def a(vint[] X, vint Y, int c){ propagator{', [same_predicate('A', a)]).

%   fault(Text, Culprit, Words): the error is at the last Culprit in Text, and says Words.

fault('def A(vint X){ propagator{ X in 1..2 } }', '} }', 'expected `;`, found `}`').
fault('def A(vint X){ propagator{ X in 1...2; } }', '.2', 'the character `.` (U+002E)').
fault('def A(vint X){ propagator{ X in 1 \x2264\ 2; } }', '\x2264\', 'U+2264').
fault('def \e[1m', '\e', 'the control character U+001B').
fault('def A(vint X){ /* propagator{} }', '/*', 'never closed').
fault('def A(vint X){ propagator{', '', 'found the end of the file').
fault('def A(var X){ propagator{} }', var, 'expected a type').
fault('def A(int sum){ propagator{} }', sum, 'the reserved word `sum`').
fault('def A(int c){ propagator{} checker{ 1 < c <= 3 } }', '<=', 'do not chain').
fault('def A(vint X){ propagator{ X in min(X); } }', min, 'expected set, found int').
fault('def A(vint X){ propagator{ X in X + 1 .. 3; } }', +, '`+` does not apply to (vint, int)').
fault('def A(vint X){ propagator{ X in dom(Y); } }', 'Y', '`Y` is not declared').
fault('def A(vint X){ propagator{ X[1] in {1}; } }', 'X', '`X` is not an array').
fault('def A(vint[] X){ propagator{ X in {1}; } }', 'X', 'expected vint, found vint[]').
fault('def A(int c){ propagator{ c in {1}; } }', 'c in', 'expected vint, found int').
fault('def A(int c){ propagator{ once(c) fail; } }', 'c) f', 'expected bool, found int').
fault('def A(set s){ propagator{} checker{ sum(i in s)(i > 0) = 1 } }', sum,
      '`sum` does not apply').
fault('def A(vint x){ propagator{} }', x, 'upper-case').
fault('def A(set S){ propagator{} }', 'S', 'lower-case').
fault('def A(int c, set c){ propagator{} }', 'c)', 'two parameters').
fault('def A(int c){ checker{ true } }', 'A', 'at least one propagator').
fault('def A(){ propagator(p){} propagator(p){} }', 'p)', 'already has a propagator `p`').
fault('def A(){ propagator{} checker{true} checker{true} }', checker, 'already has a checker').
fault('def A(vint X){ propagator{ post(NOPE(X)); } }', 'NOPE', 'no constraint is named NOPE').
fault('def A(vint X){ propagator{ post(EQ(X, X), nope); } }', nope, 'EQ has no propagator `nope`').
fault('def A(vint X){ propagator{ post(EQ(X, {1})); } }', 'EQ', 'EQ does not take (vint, set)').
fault('def A(vint[] X){ propagator{ post(EVERY(X, LEQ)); } }', 'LEQ', 'LEQ does not take (vint)').
fault('def A(vint X){ propagator{ once(entailed(A(X))) fail; } }', 'A', 'A has no checker').
fault('def A(vint X){ propagator{ post(A(X)); } }', 'A', 'A is recursive').
fault('def A(vint X, int c){ propagator{} } def A(int c, vint X){ propagator{ post(A(1, 2)); } }',
      'A', 'ambiguous').
fault('def A(int c){ propagator{} checker{ c == 1 } }', ==, 'write `=`').
fault('def A(int c){ propagator{} checker{ c =< 1 } }', =<, 'write `<=`').
fault('def A(int c){ propagator{} checker{ c \\= 1 } }', \=, 'write `!=`').
fault('def A(bool b){ propagator{} checker{ b && b } }', '&&', 'write `and`').
fault('def A(bool b){ propagator{} checker{ !b } }', !, 'write `not`').
fault('def A(int c){ propagator{} checker{ abs(c) = 1 } }', abs, 'max({a, -a})').
fault('def A(int c){ propagator{} checker{ c div 2 = 1 } }', div, 'write `/`').
fault('def A(vint X){ propagator{ val(X) in 1..2; } }', val, 'write `X in Set;`').
fault('def A(vint X){ propagator{} checker{ val(X) in 1..2 } }', in, 'write `memberOf`').
fault('def A(vint X){ propagator{ if(true) fail; } }', if, 'write `once`').
fault('def A(vint X){ propagator{ EQ(X, X); } }', '(', 'post(C(...))').
fault('def A(vint[] X){ propagator{ post(ALL_DISTINCT(X)); } }', 'ALL', 'write all_distinct').
fault('def A(vint X){ propagator{ int n = 1; } }', =, 'int n := 1').
fault('def A(vint X){ propagator{ int n := dom(X); } }', dom, 'expected int, found set').

last_column(Text, Part, Column) :-
    aggregate_all(max(Before), sub_atom(Text, Before, _, _, Part), Offset),
    Column is Offset + 1.

message_text(Formal, Text) :-
    phrase(prolog:error_message(Formal), Lines),
    with_output_to(string(Text), print_message_lines(current_output, '', Lines)).

forms(Definitions) :-
    project_path('tests/data/indexicals/forms.idx', File),
    read_indexicals(File, Definitions).

saved_as(Encoding, LineEnd, Blank, Definitions) :-
    project_path('tests/data/indexicals/forms.idx', Original),
    read_source_text(Original, Codes),
    findall(Piece,
            ( member(Code, Codes),
              ( Code == 0'\n -> Piece = LineEnd ; Code == 0'\s -> Piece = Blank ; Piece = [Code] )
            ),
            Pieces),
    append([[0xFEFF]|Pieces], Changed),
    with_scratch_directory(Directory,
                           ( atom_concat(Directory, '/a "b" $(c).idx', File),
                             setup_call_cleanup(open(File, write, Out, [encoding(Encoding)]),
                                                format(Out, '~s', [Changed]),
                                                close(Out)),
                             read_indexicals(File, Definitions)
                           )).

:- begin_tests(indexical_language).

test(expression, forall(truth(Text))) :-
    text_definitions(['def A(){ propagator{} checker{', Text, '} }'],
                     [def(_, _, _, checker(Bool))]),
    holds([], Bool, []).

test(instruction, [forall(pruning(Parameters, Body, Store, Expected)), true(Got == Expected)]) :-
    text_definitions(['def A(', Parameters, '){ propagator{', Body, '} }'],
                     [def(_, Params, [propagator(1, Written)], none)]),
    guard_instructions(Written, Instrs),
    findall(Fixpoint, propagate(Params, Instrs, Store, Fixpoint), Got).

test(fault, [forall(fault(Text, Culprit, Words)), true(Line-Column == 3-Expected)]) :-
    catch(text_definitions(['/* two\nlines */ // more\n', Text], _),
          error(Formal, file(text, Line, Column, _)),
          true),
    last_column(Text, Culprit, Expected),
    message_text(Formal, Message),
    once(sub_atom(Message, _, _, _, Words)).

test(slip, [forall(slip(Body, Expected)), true(Causes == Expected)]) :-
    format(codes(Codes), 'def A(vint[] X, vint Y, int c){ propagator{ ~w } }', [Body]),
    text_indexicals(text, Codes, _, Slips),
    findall(Cause,
            ( member(slip(Cause, _, _), Slips),
              once(phrase(prolog:message(propdsl(indexical_slip(Cause, text:1:1))), _))
            ),
            Causes).

test(a_comment_that_swallows_the_end_of_an_instruction_is_named) :-
    catch(text_definitions('def A(vint X){ propagator{ X in {max(X) % 2};\n} }', _),
          error(Formal, _), true),
    message_text(Formal, Message),
    once(sub_atom(Message, _, _, _, 'in line 1, `%` starts a comment: write `mod`')).

test(a_repeated_signature_adds_propagators, Got == [[1, 2], [1]]) :-
    forms(Definitions),
    findall(Ids,
            ( member(def('SAME', _, Propagators, checker(_)), Definitions),
              findall(Id, member(propagator(Id, _), Propagators), Ids)
            ),
            Got).

test(a_file_hides_the_library_from_itself_only, Got == [[fail('line 2, by line 1')], true]) :-
    text_definitions('def EQ(vint X, int c){ propagator{ fail; } }
                      def A(vint X){ propagator{ post(EQ(X, 1)); } }
                      def B(vint[] X, vint N){ propagator{ post(EXACTLY(X, N, 1)); } }',
                     [_, A, B]),
    A = def(_, _, [propagator(_, Own)], _),
    B = def(_, Params, [propagator(_, Counting)], _),
    guard_instructions(Counting, Instrs),
    ( propagate(Params, Instrs, [[[0-1]], [1-1]], [[[1-1]], _]) -> Pruned = true ; Pruned = false ),
    Got = [Own, Pruned].

test(how_a_file_is_saved_changes_nothing,
     [ forall(member(Encoding-LineEnd-Blank,
                     [utf8-`\r\n`-`\t`, utf16le-`\r\n`-` `, utf16be-`\r`-`\xA0\`])),
       true(Got == Expected)
     ]) :-
    forms(Expected),
    saved_as(Encoding, LineEnd, Blank, Got).

:- end_tests(indexical_language).
