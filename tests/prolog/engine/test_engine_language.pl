% Not under sanitizers: it runs no C of ours.
:- module(test_engine_language, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module(library(propdsl/engine/description), [read_engine/3, shipped_engine/1]).

%   reads(+Source, -Description, -Warnings): both without their places.

reads(Source, Description, Warnings) :-
    read_engine(Source, Placed, Pairs),
    mapsubterms(hide_place, Placed, Description),
    maplist(arg(2), Pairs, Warnings).

hide_place(file(_, _, _, _), at).

test_of(Predicate, Test) :-
    format(string(Text), "G: ~w; queue(wone) of {G}", [Predicate]),
    reads(text(Text), engine([group('G', Test, _)], _), []).

refusal(Text, Line:Column-Message) :-
    catch(( read_engine(text(Text), _, _), fail ),
          error(syntax_error(What), file(_, Line, Column, _)),
          true),
    phrase(prolog:error_message(syntax_error(What)), Lines),
    with_output_to(string(Printed), print_message_lines(current_output, '', Lines)),
    string_concat("Syntax error: expected ", Rest, Printed),
    split_string(Rest, "", "\n", [Message]).

saved_as(Encoding, Bom, Text, File) :-
    tmp_file(engine, File),
    setup_call_cleanup(open(File, write, Out, [encoding(Encoding), bom(Bom)]),
                       write(Out, Text),
                       close(Out)).

predicate("true", true).
predicate("in(mark)", in(mark)).
predicate("in(\"c 0\")", in('c 0')).
predicate("in(\"a\\\"b\\\\\")", in('a"b\\')).
predicate("in(_x1, y)", or([in('_x1'), in(y)])).
predicate("var.card <= +3", compare('var.card', <=, 3)).
predicate("cstr.arity!=-2", compare('cstr.arity', '!=', -2)).
predicate("prop.prioDyn >= 4", compare('prop.prioDyn', >=, 4)).
predicate("var.name < \"m\"", compare('var.name', <, m)).
predicate("cstr == \"c\"", compare('cstr.name', ==, c)).
predicate("prop > 7", compare(prop, >, 7)).
predicate("in(a) || in(b) && !in(c)", or([in(a), and([in(b), not(in(c))])])).
predicate("((in(a) || in(b)) && in(c) && in(d))", and([or([in(a), in(b)]), in(c), in(d)])).
predicate("!!in(a) && true || !true", in(a)).
predicate("in(a) || true", true).

fault("", 1:1-"a group declaration (such as `All: true;`), found the end of the description").
fault("A: true;\n\n",
      1:9-"a group declaration (such as `All: true;`) or a collection (`queue`, `list` or \c
           `heap`), found the end of the description").
fault("A true;", 1:3-"`:`, found `true`").
fault("A: true; B true;", 1:12-"`:` or `as`, found `true`").
fault("A: true\nqueue(one) of {A}", 2:1-"`&&`, `||` or `;`, found `queue`").
fault("A: in(x) & in(y);", 1:10-"`&&`, found the character `&` (U+0026)").
fault("A: var.card = 1;", 1:13-"`==`, found the character `=` (U+003D)").
fault("A: in(\"x);", 1:7-"`\"`, found the end of the line").
fault("A: true; /* open", 1:10-"`*/`, found the end of the description").
fault("A: in(3);", 1:7-"the name of a variable or a constraint, found `3`").
fault("A: (true;", 1:9-"`&&`, `||` or `)`, found `;`").
fault("A: arc.card < 2;",
      1:4-"`true`, `in`, `!`, `(` or an attribute (`var`, `cstr` or `prop`), found `arc`").
fault("A: var.arity < 2;", 1:8-"an attribute of var (`name` or `card`), found `arity`").
fault("A: var.card;", 1:12-"a comparison (`==`, `!=`, `<`, `<=`, `>` or `>=`), found `;`").
fault("A: var.card < \"2\";", 1:15-"an integer, found the string \"2\"").
fault("A: var.name == 2;", 1:16-"a quoted string, found `2`").
fault("A: var.card < 12345678901234567890;",
      1:15-"an integer of at most 18 digits, found 20 digits").
fault("A: true; A: true; queue(one) of {A}", 1:10-"a name that no other group has, found `A`").
fault("A: true; B: true;\nqueue(one) of {A,\n\tC}",
      3:2-"a declared group (`A` or `B`), found `C`").
fault("A: true; queue(one) of {A, A}",
      1:28-"a group that has no other place in the structure, found `A`").
fault("A: true; stack(one) of {A}",
      1:10-"a collection (`queue`, `list` or `heap`), found `stack`").
fault("A: true; rev queue(one) of {A}", 1:14-"`list`, found `queue`").
fault("A: true; queue of {A}", 1:16-"`(`, found `of`").
fault("A: true; queue(one) {A}", 1:21-"`of`, found `{`").
fault("A: true; queue(one) of {}",
      1:25-"the name of a group or a collection (`queue`, `list` or `heap`), found `}`").
fault("A: true; queue(one) of {A", 1:26-"`,` or `}`, found the end of the description").
fault("A: true; queue(one) of {A}; x", 1:29-"the end of the description, found `x`").
fault("A: true; A as queue(one) of {A}", 1:30-"`each`, found `A`").
fault("A: true; list(one) of {A key size}",
      1:30-"an attribute (`var`, `cstr` or `prop`), found `size`").
fault("A: true; list(one) of {A} key avg.var.card",
      1:31-"`any`, `min`, `max`, `sum`, `size` or an attribute (`var`, `cstr` or `prop`), \c
            found `avg`").
fault("G: true;\nG as list(wfor) of {\n  each prop.priority as queue(for) of {\n\c
       each var as list(for)}}",
      3:31-"an iterator of a queue (`one` or `wone`), found `for`").
fault("A: true; heap(wfor) of {A key var}",
      1:15-"an iterator of a heap (`one` or `wone`), found `wfor`").
fault(Text, 1:Column-"a `key`, which every item of a heap needs, found an item without one") :-
    member(Text-Column,
           [ "A: true; heap(one) of {A}"-24,
             "A: true; heap(one) of {list(for) of {A key var}}"-24,
             "A: true; A as heap(one) of {each var as list(for)} key any.var.card"-29,
             "A: true; A as list(one) of {each var as heap(one)}"-29 ]).
fault("A: true; A as list(one) of {each var as heap(one) key size}",
      1:51-"a key with an attribute, to order the arcs of this heap, found `size`").

%   rewriting(Text, SimplerText, Warnings)

rewriting("A: in(x); B: true; queue(one) of {B}", "B: true; queue(one) of {B}",
          [unused_group('A')]).
rewriting("A: true; B: in(x); list(one) of {A, queue(one) of {B}}", "A: true; list(one) of {A}",
          [empty_group('B'), empty_structure]).
rewriting("A: in(x) && !true; B: true; list(one) of {A as list(one) of {each var as list(for)}, B}",
          "B: true; list(one) of {B}",
          [empty_group('A'), empty_structure]).
rewriting("A: true; queue(one) of {A key var.card} key size", "A: true; queue(one) of {A}",
          [unused_key, unused_key]).
rewriting("A: true; A as queue(wone) of {each var as queue(one) of {each var as list(for)}}",
          "A: true; A as queue(wone) of {each var as list(for)}",
          [repeated_attribute(var)]).
rewriting("A: true; A as queue(wone) of {each var as list(for) of {each cstr as queue(wone) of \c
           {each var as rev list(for) of {each cstr as list(for)}}}}",
          "A: true; A as queue(wone) of {each var as list(for) of {each cstr as list(wfor)}}",
          [repeated_attribute(var), repeated_attribute(cstr)]).

:- begin_tests(engine_language).

test(shipped_engines_are_clean, [forall(shipped_engine(Name)), true(Warnings == [])]) :-
    reads(Name, _, Warnings).

test(predicates, [forall(predicate(Text, Want)), true(Got == Want)]) :-
    test_of(Text, Got).

test(mixed_heap, Got == Want) :-
    reads(text("G1: in(x); G2: true;
                max heap(wone) of { G1 key var.card, rev list(for) of {G2} key any.var.card }"),
          engine(_, Got), []),
    Want = node(whole, collection(heap, descending, wone),
                [ arcs('G1', key([], 'var.card', at), at),
                  node(whole, collection(list, descending, for), [arcs('G2', none, at)],
                       key([any], 'var.card', at), at)
                ], none, at).

test(regular_structure, Got == Want) :-
    reads(text("G: true; G as queue(wone) of {each var as heap(one) key min.prop.arity}"),
          engine(_, Got), []),
    Want = node(whole, collection(queue, ascending, wone),
                [ node(each(var), collection(heap, ascending, one),
                       [arcs('G', key([], 'prop.arity', at), at)], none, at)
                ], none, at).

test(one_aggregate_a_level,
     [ forall(member(Written-Want,
                     [ "var.card"-[any, any], "min.var.card"-[min, min],
                       "sum.max.var.card"-[sum, max], "sum.max.min.var"-[sum, max],
                       "size"-[], "max.size"-[max] ])),
       true(Got == Want)
     ]) :-
    format(string(Text),
           "G: true; heap(one) of {G as list(for) of {each var as list(for)} key ~w}", [Written]),
    reads(text(Text), engine(_, node(_, _, [node(_, _, _, key(Got, _, _), _)], _, _)), []).

test(no_word_is_reserved, Names == [list, max, key, in]) :-
    reads(text("list: in(in); max: in(true); key: in(of); in: true;
                list(for) of {list, max key var, key key var, in}"),
          engine(Groups, _), []),
    maplist(arg(1), Groups, Names).

test(spellings,
     [ forall(member(Text,
                     [ "G1: in(\"c0\"); All: true: list(wone) of {G1, All};",
                       "G1:in(c0);All:true;list(wone)of{G1,All}",
                       "% a\nG1: /* b\n*/ in(c0); // c\r\nAll:\ttrue;\rlist(wone) of {G1, All} %",
                       "\xFEFF\G1:\xA0\in(c0); All: true; list(wone) of {G1, All}" ])),
       true(Got == Want)
     ]) :-
    reads(text("G1: in(c0); All: true; list(wone) of {G1, All};"), Want, []),
    reads(text(Text), Got, []).

test(encodings,
     [ forall(( member(Encoding, [utf8, utf16le, utf16be]), member(Bom, [true, false]) )),
       setup(saved_as(Encoding, Bom, "G:\tin(\xE9\t\xE9\); % \x20AC\\r\nqueue(one) of {G}", File)),
       cleanup(delete_file(File)),
       true(Got == Want)
     ]) :-
    reads(text("G: in(\"\xE9\t\xE9\\"); queue(one) of {G};\n"), Want, []),
    reads(file(File), Got, []).

test(faults, [forall(fault(Text, Want)), true(Got == Want)]) :-
    refusal(Text, Got).

test(fault_names_the_file,
     [ setup(saved_as(utf16le, true, "A: true;\r\nqueue(one) of {B}", File)),
       cleanup(delete_file(File)),
       true(At == file(File, 2, 16, 24))
     ]) :-
    catch(read_engine(file(File), _, _), error(syntax_error(_), At), true).

test(missing_file, error(existence_error(source_sink, _))) :-
    read_engine(file('no such engine'), _, _).

test(simplification,
     [forall(rewriting(Text, Simpler, Warnings)), true(Got-GotWarnings == Want-Warnings)]) :-
    reads(text(Text), Got, GotWarnings),
    reads(text(Simpler), Want, []).

test(levels_stay_under_a_key_that_counts_them, Warnings == [repeated_attribute(var)]) :-
    reads(text("A: true; A as heap(one) of {each var as list(for) of {each var as list(for)}
                                            key size}"),
          engine(_, node(_, _, [node(each(var), _, [node(each(var), _, _, _, _)], _, _)], _, _)),
          Warnings).

:- end_tests(engine_language).
