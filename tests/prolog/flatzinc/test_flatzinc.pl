:- module(test_flatzinc, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl/flatzinc/command_line), [parse_command_line/2]).
:- use_module(library(propdsl/flatzinc/solve), [solve_flatzinc/2]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(debug), [assertion/1]).
:- use_module(library(lists), [append/2, last/2, member/2, nth1/3]).
:- use_module(flatzinc).
:- use_module(minizinc, [output_statistic/3, with_text_file/4]).

/** <module> The FlatZinc solver's language, search and output

The constraints are in test_flatzinc_builtins.pl, and the whole program in test_minizinc.pl.
*/

solutions(Lines, Options, Solutions-Status) :-
    atomic_list_concat(Lines, '\n', Text),
    flatzinc_solutions(Text, Options, Solutions, Status).

all_solutions(Lines, Solutions) :-
    solutions(Lines, [all_solutions(true)], Solutions-complete).

% What the user reads.
rejection(Text, Line-Message) :-
    catch(( flatzinc_output(Text, [], _), fail ), Error, true),
    (   Error = error(flatzinc(at_line(_, Line, error(Formal, _))), _)
    ->  true
    ;   Error = error(Formal, file(_, Line, _, _))
    ),
    phrase(prolog:error_message(Formal), Lines),
    with_output_to(string(Printed), print_message_lines(current_output, '', Lines)),
    split_string(Printed, "", "\n", [Message]).

rejected("var 1..3: x;\nconstraint int_le(x, y);", 2-"'y' is not declared").
rejected("var 1..3: x;\r\n\r\nvar bool: x;", 3-"'x' is declared twice").
rejected("% note\rvar 1..3: x\rsolve satisfy;", 3-"expected ';', found 'solve'").
rejected("var 1..3: x;\n", 2-"expected a solve item, found the end of the file").
rejected("", 1-"expected a solve item, found the end of the file").
rejected("solve satisfy;\nvar int: x;", 2-"expected nothing after the solve item, found 'var'").
rejected("solve;", 1-"expected 'satisfy', 'minimize' or 'maximize', found ';'").
rejected("include \"globals.mzn\";", 1-"expected an item, found 'include'").
rejected("predicate p(var int: x;\nsolve satisfy;", 1-"expected ')', found ';'").
rejected("\nconstraint shuffle(1, 2);", 2-"the constraint shuffle/2 is not supported").
rejected("constraint int_le(1);", 1-"the constraint int_le/1 is not supported").
rejected("constraint int_le(1,2,3,4,5,6,7,8,9,10);", 1-"the constraint int_le/10 is not supported").
rejected("var bool: b;\nconstraint int_le(1,\nb);",
         3-"argument 2 of 'int_le' must have type var int").
rejected("var int: x;\nconstraint int_lin_le([x], [x], 1);",
         2-"argument 1 of 'int_lin_le' must have type array of int").
rejected("constraint int_lin_le([1], [[1]], 1);",
         1-"argument 2 of 'int_lin_le' must have type array of var int").
rejected("constraint set_in(1, 1.0..2.0);", 1-"argument 2 of 'set_in' must have type set of int").
rejected("bool: b = 1;", 1-"the value of 'b' must have type bool").
rejected("int: n;", 1-"expected '=', found ';'").
rejected("set of int: s = {true};", 1-"a set may hold only numbers").
rejected("array [1..3] of int: a = [1, 2];", 1-"'a' has length 3, but its value has 2").
rejected("array [0..1] of int: a = [1, 2];", 1-"expected an index set that starts at 1, found '0'").
rejected("array [1..1] of int: a = [1];\nint: n = a[2];", 2-"'a' has no element 2").
rejected("int: n = 9223372036854775808;", 1-"an integer does not fit in 64 bits").
rejected("int: n = - 1;", 1-"expected a number after '-'").
rejected("int: n = 1 + 2;", 1-"unexpected character '+'").
rejected("int: \u00E9 = 1;", 1-"unexpected byte 0xC3").
rejected("solve :: name(\"a\nb\") satisfy;", 1-"a string is not closed on its line").
rejected("solve minimize [1];", 1-"the objective of 'minimize' must have type var int").
rejected("\nvar 0.0..1.0: x;", 2-"float variables are not supported: propdsl solves over integers").
rejected("var float: x;", 1-"float variables are not supported: propdsl solves over integers").
rejected("var set of 1..3: s;",
         1-"set variables must be translated to Booleans: flatten the model for propdsl.msc").
rejected("var 1..3: x;\nconstraint int_lin_le([1, 2], [x], 1);\nsolve satisfy;",
         2-"the arrays of this constraint differ in length").
rejected("var 1..3: x;\n\nconstraint propdsl_table([x, x], [1, 2, 3]);\nsolve satisfy;",
         3-"the table of this constraint does not divide into rows").
rejected("\narray [1..2] of var 1..2: a :: output_array([1..3]);\nsolve satisfy;",
         2-"the output annotation of 'a' does not fit its value").
rejected("constraint int_le(2, 1);\nconstraint int_le(z, 1);", 2-"'z' is not declared").

saved_as(Encoding, Mark, Text, Output) :-
    setup_call_cleanup(
        tmp_file_stream(File, Out, [encoding(Encoding)]),
        ( format(Out, "~s~s", [Mark, Text]),
          close(Out),
          with_output_to(string(Output), \+ \+ solve_flatzinc(File, []))
        ),
        delete_file(File)).

% Only one variable may take its least value, so that one was chosen first.
chosen_first(Choice, Name) :-
    format(atom(Solve), 'solve :: int_search([a,b,c,d,e],~w,indomain_min,complete) satisfy;',
           [Choice]),
    solutions([ 'var 2..4: a :: output_var;', 'var 3..4: b :: output_var;',
                'var 1..3: c :: output_var;', 'var 2..7: d :: output_var;',
                'var {2,8,9}: e :: output_var;', 'var 0..5: raised;',
                'var bool: pa; var bool: pb; var bool: pc; var bool: pd; var bool: pe;',
                'constraint int_eq_reif(a,2,pa); constraint int_eq_reif(b,3,pb);',
                'constraint int_eq_reif(c,1,pc); constraint int_eq_reif(d,2,pd);',
                'constraint int_eq_reif(e,2,pe); constraint int_ne(d,raised);',
                'constraint bool_lin_eq([1,1,1,1,1],[pa,pb,pc,pd,pe],1);',
                Solve
              ],
              [], [Values]-_),
    once(( nth1(I, Values, Least), nth1(I, [2, 3, 1, 2, 2], Least) )),
    nth1(I, [a, b, c, d, e], Name).

value_order(Choice, Options, Order) :-
    format(atom(Solve), 'solve :: int_search([x],input_order,~w,complete) satisfy;', [Choice]),
    solutions(['var {1,2,3,7,20}: x :: output_var;', Solve], [all_solutions(true)|Options],
              Solutions-complete),
    append(Solutions, Order).

staircase([ 'var 1..3: x :: output_var;',
            'solve :: int_search([x],input_order,indomain_min,complete) maximize x;'
          ]).

% One pigeon too many, where only search can tell.
pigeons(Count, Annotations, Output) :-
    with_output_to(string(Text),
                   ( format("array [1..~d] of var 2..~d: p;~n", [Count, Count]),
                     forall(( between(1, Count, I), between(1, Count, J), I < J ),
                            format("constraint int_ne(p[~d], p[~d]);~n", [I, J])),
                     format("solve ~w satisfy;", [Annotations])
                   )),
    flatzinc_output(Text, [statistics(true)], Output),
    sub_string(Output, 0, _, _, "=====UNSATISFIABLE=====\n").

searched_pigeons(Annotation, Output) :-
    atom_concat(':: int_search(p,dom_w_deg,indomain_min,complete) ', Annotation, Annotations),
    pigeons(6, Annotations, Output).

% A chain x < y < z < w. The warning about an empty group tells whether Name took any arc.
chain_under(Name, Options, Solutions-Warnings) :-
    format(atom(Solve),
           'solve :: name("ends", [x, 7, w]) :: engine("G: in(\\"~w\\");\\nRest: true; \c
            list(wone) of {queue(wone) of {G}, queue(wone) of {Rest}};") satisfy;', [Name]),
    solutions([ 'var 1..5: x :: output_var; var 1..5: y :: name("second");',
                'var 1..5: z; var 1..5: w;',
                'array [1..2] of var int: middle = [y, z]; var 1..5: idle;',
                'constraint int_lt(x, y) :: name("first link"); constraint int_lt(y, z);',
                'constraint int_lt(z, w) :: mzn_constraint_name("last link");',
                'constraint int_ne(z, w); constraint int_ne(x, y); constraint int_ne(y, z);',
                'var 0..1: p; var 0..1: q; constraint int_le(p, q);',
                Solve
              ],
              [all_solutions(true)|Options], Solutions-complete),
    take_warnings(Warnings).

:- dynamic warned/1.
:- multifile user:message_hook/3.

user:message_hook(flatzinc(ignored_annotation(_:Line, _)), warning, _) :-
    assertz(warned(Line)).
user:message_hook(propdsl_engine(Warning, _), warning, _) :-
    assertz(warned(Warning)).

take_warnings(Warnings) :-
    findall(Warning, retract(warned(Warning)), Warnings).

:- begin_tests(flatzinc).

test(rejects, [forall(rejected(Text, Want)), Got == Want]) :-
    rejection(Text, Got).

test(absurd_nesting, Got == 1-"nested more than 200 deep") :-
    length(Brackets, 100_000),
    maplist(=(0'[), Brackets),
    format(string(Text), "solve :: f(~s", [Brackets]),
    rejection(Text, Got).

test(whole_grammar, Solutions == [[-31, true, 8, -31, 5], [-31, true, 8, -31, 6]]) :-
    all_solutions(
        [ 'predicate p(array [int, int] of var int: xs, set of int: s, var 1..2: y); % (',
          'int: hex = -0x1F; int: octal = 0o10; bool: yes = true; float: rate = 1.5e-3;',
          'set of int: none = {}; set of int: some = {6, 5, 5,}; array [1..0] of int: empty = [];',
          'array [1..2] of set of int: sets = [some, 1..2];',
          'array [1..2] of int: cs = [hex, octal];',
          'var int: x :: output_var = hex;',
          'var bool: b :: output_var :: mzn_path("a;\\"b\\\\") = yes;',
          'var -infinity..0 union 8..infinity: y :: output_var;',
          'var -40..40: z :: output_var = x;',
          'array [1..2] of var 5..9: fresh; var int: w :: output_var = fresh[2];',
          'constraint int_le(1, y); constraint int_le(y, cs[2]) :: f(g([1..2, none]), rate);',
          'constraint set_in(w, sets[1]); constraint int_lin_eq(empty, [], 0);',
          'solve satisfy;'
        ],
        Solutions).

test(extreme_integers, Solutions == [[-9223372036854775808], [9223372036854775807]]) :-
    all_solutions(['var {9223372036854775807, -9223372036854775808}: x :: output_var;',
                   'solve satisfy;'],
                  Solutions).

test(tokens_across_the_buffer,
     [forall(between(65510, 65540, Column)), Output == "long = -12;\n----------\n"]) :-
    format(string(Text), "~t~*|var -12..-12: long :: output_var; solve satisfy;", [Column]),
    flatzinc_output(Text, [], Output).

test(encodings,
     [ forall(member(Encoding-Mark,
                     [utf8-"\uFEFF", utf16le-"\uFEFF", utf16be-"\uFEFF", utf16le-""])),
       Output == "x = 2;\n----------\n"
     ]) :-
    saved_as(Encoding, Mark, "% caf\u00E9\r\nvar 2..2: x :: output_var;\r\nsolve satisfy;", Output).

test(arrays,
     Output == "b = array2d(0..1, -1..-1, [false, true]);\n\c
                none = array1d(1..0, []);\n----------\n") :-
    flatzinc_output("var bool: p; constraint bool_not(p, false);
                     array [1..2] of var bool: b :: output_array([0..1, -1..-1]) = [false, p];
                     array [1..0] of var int: none :: output_array([1..0]) = [];
                     solve satisfy;",
                    [], Output).

test(unsatisfiable,
     [ forall(member(Item, [ 'var 3..1: x;', 'var {}: x;', 'var 1..2: x = 3;',
                             'constraint bool_eq(true, false);',
                             'array [1..1] of var 1..2: a = [7];',
                             'var int: x; var int: y; \c
                              constraint int_lt(x, y); constraint int_lt(y, x);'
                           ])),
       Outcome == []-unsatisfiable
     ]) :-
    solutions([Item, 'solve satisfy;'], [], Outcome).

test(how_many_solutions,
     [ forall(member(Options-Want,
                     [ []-([[1]]-incomplete),
                       [solution_limit(2)]-([[1], [2]]-incomplete),
                       [solution_limit(9)]-([[1], [2], [3]]-complete),
                       [solution_limit(0)]-([[1], [2], [3]]-complete),
                       [solution_limit(2), all_solutions(true)]-([[1], [2]]-incomplete)
                     ])),
       Got == Want
     ]) :-
    solutions(['var 1..3: x :: output_var; var 1..4: hidden; solve satisfy;'], Options, Got).

test(branch_and_bound,
     [ forall(member(Options-Want,
                     [ []-[[3]], [all_solutions(true)]-[[1], [2], [3]],
                       [intermediate(true)]-[[1], [2], [3]],
                       [all_solutions(true), free_search(true)]-[[3]]
                     ])),
       Got == Want
     ]) :-
    staircase(Model),
    solutions(Model, Options, Got-complete).

test(constant_objective, Outcome == [[1]]-complete) :-
    solutions(['var 1..3: x :: output_var; solve minimize 5;'], [all_solutions(true)], Outcome).

test(variable_choices,
     [ forall(member(Choice-Want,
                     [ input_order-a, first_fail-b, most_constrained-b, smallest-c, largest-e,
                       anti_first_fail-d, occurrence-d, max_regret-e, dom_w_deg-b
                     ])),
       Got == Want
     ]) :-
    chosen_first(Choice, Got).

test(value_choices,
     [ forall(member(Choice-Want,
                     [ indomain-[1, 2, 3, 7, 20], indomain_min-[1, 2, 3, 7, 20],
                       indomain_max-[20, 7, 3, 2, 1], indomain_median-[3, 2, 7, 1, 20],
                       indomain_middle-[7, 3, 2, 1, 20], indomain_split-[1, 2, 3, 7, 20],
                       indomain_reverse_split-[20, 7, 3, 2, 1], indomain_interval-[1, 2, 3, 7, 20],
                       outdomain_min-[20, 7, 3, 2, 1], outdomain_max-[1, 2, 3, 7, 20]
                     ])),
       Got == Want
     ]) :-
    value_order(Choice, [], Got).

test(seeds_repeat_and_differ, true(( Orders = [_, _|_], Sorted == [1, 2, 3, 7, 20] ))) :-
    findall(Order,
            ( between(1, 5, Seed),
              value_order(indomain_random, [seed(Seed)], Order),
              assertion(value_order(indomain_random, [seed(Seed)], Order))
            ),
            All),
    sort(All, Orders),
    last(Orders, Last),
    msort(Last, Sorted).

test(phases_in_sequence, Solutions == [[1, true], [2, true], [1, false], [2, false]]) :-
    all_solutions([ 'var 1..2: x :: output_var; var bool: b :: output_var;',
                    'solve :: seq_search([bool_search([b, true],',
                    'input_order, indomain_max, complete),',
                    '  seq_search([int_search([x], first_fail, indomain_min, complete)])]) satisfy;'
                  ],
                  Solutions).

test(restarts,
     [ forall(member(Annotation, [':: restart_luby(2)', ':: restart_geometric(1.5, 2)',
                                  ':: restart_linear(3)'])),
       true(Restarts > 0)
     ]) :-
    searched_pigeons(Annotation, Output),
    output_statistic(Output, restarts, Restarts).

test(restarts_without_a_search_annotation,
     [forall(member(Annotation-Want, [''-true, ':: restart_none'-false])), Got == Want]) :-
    pigeons(7, Annotation, Output),
    output_statistic(Output, restarts, Restarts),
    ( Restarts > 0 -> Got = true ; Got = false ).

test(statistics, Counts == [0, 0, 120]) :-
    searched_pigeons('', Output),
    maplist(output_statistic(Output), [solutions, restarts, failures], Counts),
    string_concat(_, "%%%mzn-stat-end\n", Output).

test(unknown_search_is_ignored_with_a_warning, Lines-Outcome == [2]-([[1]]-incomplete)) :-
    solutions(['var 1..2: x :: output_var;',
               'solve :: int_search([x], whim, x, complete) satisfy;'],
              [], Outcome),
    take_warnings(Lines).

test(unbounded_variables,
     [ forall(member(Items-Want,
                     [ 'constraint int_lin_le([-3,-5],[x,y],-11); constraint int_le(0,x); \c
                        constraint int_le(y,0); solve minimize x;' - ([[4]]-complete),
                       'constraint int_le(5000000000,x); solve satisfy;'
                       - ([[5000000000]]-incomplete),
                       'constraint int_le(-5000000000,x); solve minimize x;'
                       - ([[-5000000000]]-complete),
                       'solve satisfy;' - ([[0]]-incomplete),
                       'solve maximize x;' - ([[9223372036854775807]]-incomplete)
                     ])),
       Got == Want
     ]) :-
    solutions(['var int: x :: output_var; var int: y;', Items], [], Got).

test(counts_share_their_array, Nodes == 0) :-
    flatzinc_output("array [1..3] of var 1..9: a; var 2..3: m; var 2..3: n;
                     constraint fzn_count_eq(a, 1, m); constraint fzn_count_eq(a, 2, n);
                     solve satisfy;",
                    [statistics(true)], Output),
    sub_string(Output, 0, _, _, "=====UNSATISFIABLE=====\n"),
    output_statistic(Output, nodes, Nodes).

test(counts_of_other_arrays_or_one_value_stay_apart, Solutions == [[1, 1, 2]]) :-
    all_solutions([ 'var 1..2: x :: output_var; var 1..2: y :: output_var;',
                    'var 0..9: n :: output_var;',
                    'constraint fzn_count_eq([x, y], 1, n); constraint fzn_count_eq([x, y], 1, 2);',
                    'constraint fzn_count_eq([x, 2], 2, 1); constraint fzn_count_eq([x, 2], y, 1);',
                    'solve satisfy;'
                  ],
                  Solutions).

test(node_limit, Outcome == [[1], [2]]-incomplete) :-
    solutions(['var 1..9: x :: output_var; solve satisfy;'],
              [all_solutions(true), node_limit(5)], Outcome).

test(engines_know_the_names,
     [ forall(member(Name, [x, second, middle, ends, 'first link', 'last link'])),
       Outcome == [[1], [2]]-[]
     ]) :-
    chain_under(Name, [], Outcome).

test(engines_warn_of_unknown_names,
     [forall(member(Name, [idle, nobody])), Got == empty_group('G')]) :-
    chain_under(Name, [], [[1], [2]]-[Got|_]).

test(the_flag_overrides_the_annotation,
     [ forall(member(Engine, [default, prop, var, '7qd', heap_var, 'native(7qd)',
                               'A: true; queue(wone) of {A}'])),
       Outcome == [[1], [2]]-[]
     ]) :-
    chain_under(nobody, [engine(Engine)], Outcome).

test(engine_from_a_file, Outcome == [[1], [2]]-[]) :-
    with_text_file("A: true; rev list(wfor) of {A};", engine, File,
                   chain_under(nobody, [engine(File)], Outcome)).

test(faulty_engine_is_blamed_on_the_solve_item,
     [ forall(member(Text-Formal, ['"A: true; queue(for) of {A}"'-syntax_error(_),
                                   '"fast"'-flatzinc(unknown_engine(fast)),
                                   '3'-type_error(text, 3)])),
       throws(error(flatzinc(at_line(_, 2, error(Formal, _))), _))
     ]) :-
    format(atom(Solve), 'solve :: engine(~w) satisfy;', [Text]),
    solutions(['var bool: b;', Solve], [], _).

test(command_line,
     Command == solve('m.fzn',
                      [seed(-1), engine('a=b'), solution_limit(3), all_solutions(true)])) :-
    parse_command_line(['-a', '-n', '3', 'm.fzn', '--engine=a=b', '--random-seed', '-1'], Command).

test(bad_command_line,
     [ forall(member(Arguments-Problem,
                     [ []-one_file, [a, b]-one_file, ['-q', a]-unknown_flag('-q'),
                       [a, '-n']-value('-n', natural), ['-t', '1.5', a]-value('-t', natural)
                     ])),
       throws(error(flatzinc(usage(Problem)), _))
     ]) :-
    parse_command_line(Arguments, _).

:- end_tests(flatzinc).
