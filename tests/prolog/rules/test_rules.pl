:- module(test_rules, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/globals), [arg_max/2]).
:- use_module(library(propdsl/indexicals), [indexical/2]).
:- use_module(library(propdsl/rules)).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../constraints/formulas', [agrees_with_enumeration/1, compiled/3]).
:- use_module('../support/programs', [project_files/2, project_path/2]).
:- use_module(rule_files, [note/1, notes/3, with_rule_file/3, with_rules/2]).
:- use_module('../support/seeds', [for_each_seed/2]).

with_paper_rules(Goal) :-
    project_path('tests/data/rules/paper.rules', File),
    read_file_to_string(File, Text, []),
    with_rules([Text], Goal).

:- multifile propdsl:run_propagator/2.

propdsl:run_propagator(pgcd(X, Y, Z), State) :-
    (   integer(X),
        integer(Y)
    ->  propdsl:kill(State),
        Z is gcd(X, Y)
    ;   true
    ).

% Compiled before any rule is loaded.
differs(X, Y) :- X #\= Y + 1.

posted(Constraint, Primitives) :-
    with_output_to(string(Text), explain_constraint(Constraint)),
    split_string(Text, "\n", " ", Lines),
    findall(Name,
            ( member(Line, Lines),
              string_concat("post ", Primitive, Line),
              once(sub_atom(Primitive, End, _, _, '(')),
              sub_atom(Primitive, 0, End, _, Name)
            ),
            Primitives).

running(Constraint, Propagators) :-
    with_output_to(string(Text), explain_constraint(Constraint)),
    split_string(Text, "\n", " ", Lines),
    findall(Name, ( member(Line, Lines), string_concat("run ", Name, Line) ), Propagators).

:- begin_tests(rules).

test(building_blocks,
     [ forall(member(Side-Want, [ 3-integer, _-var, #(_)-var, (_ + 1)-any, (X * X)-same,
                                  (_ ^ 2)-literal
                                ])),
       Notes == [Want]
     ]) :-
    notes([ ':- rules(matching).',
            'm(f(integer(_)) #= any(_)) => [g(note(integer))].',
            'm(f(var(_)) #= any(_)) => [g(note(var))].',
            'm(f(any(X) * any(X)) #= any(_)) => [g(note(same))].',
            'm(f(any(_) ^ 2) #= any(_)) => [g(note(literal))].',
            'm(f(any(_)) #= any(_)) => [g(note(any))].'
          ],
          f(Side) #= 0, Notes).

test(matching_binds_no_variable, Notes == []) :-
    notes([ ':- rules(matching).',
            'm(any(_) #>= any(_) + any(_)) => [g(note(sum))].',
            'm(var(X) #>= var(X)) => [g(note(same))].',
            'm(var(_) #>= 0) => [g(note(zero))].'
          ],
          ( X #>= Y, var(X), var(Y), X \== Y ), Notes).

test(condition_and_rematch, Domain-Notes == (4..sup)-[2, 1]) :-
    notes([ ':- rules(matching).',
            'm_c(any(X) #> s(integer(N)), N > 0) => [g((note(N), M is N - 1)), r(X - 1, s(M))].',
            'm(any(X) #> s(any(_))) => [r(X, 1)].'
          ],
          ( X #> s(2), fd_dom(X, Domain) ), Notes).

test(choice_is_committed, fail) :-
    with_rules([':- rules(matching).', 'm(any(_) #< any(_)) => [g(fail)].'], 1 #< 2).

test(actions_run_in_order, Notes == [1..3]) :-
    notes([ ':- rules(parsing).',
            'm(f(X)) => [p(pplus(X, 1, R)), g((fd_dom(R, Domain), note(Domain)))].'
          ],
          ( X in 0..2, _ #= f(X) ), Notes).

test(goal_head_and_operator, X == 45) :-
    with_rules([ ':- op(200, xf, dozen).', ':- rules(parsing).',
                 'g(is_list(E)) => [g(maplist(parse_clpfd, E, Xs)), g(sum(Xs, #=, R))].',
                 'm(N dozen) => [g(R #= 12 * N)].'
               ],
               X #= [dozen(3), 4] + 5).

test(rule_on_a_sum, Notes == [sum]) :-
    notes([':- rules(parsing).', 'm(abs(X) + abs(Y)) => [g(note(sum)), p(pmax(X, Y, R))].'],
          abs(_) + abs(_) + 1 #>= 3, Notes).

test(plain_variable_stays_the_users, Goals = [_:(_ * _ #>= -3)]) :-
    with_rules([':- rules(parsing).', 'g(E = first([R|_])) => [].'],
               ( first([X, 0]) * Y #>= -3, copy_term(X-Y, _, Goals) )).

test(propagator_in_prolog, Solutions == [3-0, 4-1, 5-0]) :-
    with_rules([':- rules(reification).', 'm(gcd(X, Y)) => [p(pgcd(X, Y, R)), a(R)].'],
               findall(X-B, ( X in 3..5, gcd(2 * X, 16) #= 8 #<==> B, label([X]) ), Solutions)).

test(delayed_goal_keeps_its_operands, Solutions == [4-2]) :-
    with_rules([':- rules(parsing).', 'm(half(X)) => [g(freeze(X, R is X // 2))].'],
               ( X in 3..4, Y in 2..3,
                 half(X) #= abs(Y - 4) * Y // 2,
                 copy_term([Y, X], [B, A], Goals),
                 maplist(call, Goals),
                 findall(A-B, ( A = 4, label([B]) ), Solutions)
               )).

test(skeleton, Solutions == [-1-0, 0-0, 1-1, 2-0]) :-
    with_rules([':- rules(reification).', 'm(inverse(Y)) => [skeleton(Y, D, R #= 6 // Y), a(R)].'],
               findall(Y-B, ( Y in -1..2, inverse(Y) #= 6 #<==> B, label([Y]) ), Solutions)).

test(skeleton_of_undefined_operand, B == 0) :-
    with_paper_rules((1 / 0) / 2 #= _ #<==> B).

test(paper_rules_leave_only_domains, Goals = [_:(_ in _), _:(_ in _), _:(_ in _)]) :-
    with_paper_rules(( 0 #==> abs(X) / Y #= Z + 1, copy_term([X, Y, Z], _, Goals) )).

test(paper_rules_agree_with_enumeration, forall(member(Way, [called, replayed]))) :-
    with_paper_rules(for_each_seed(400, agrees_with_enumeration(Way))).

test(reaches_clauses_compiled_earlier, Notes == [mine]) :-
    notes([':- rules(matching).', 'm(var(_) #\\= var(_) + integer(_)) => [g(note(mine))].'],
          differs(_, _), Notes).

test(reaches_integers_in_clauses_compiled_later, Notes == [mine]) :-
    notes([':- rules(matching).', 'm(var(_) #< var(_)) => [g(note(mine))].'],
          ( compiled([X, Y], X #< Y, Head), X = 1, Y = 2, Head ), Notes).

test(block_with_an_integer_matches_only_that, Notes == [two]) :-
    notes([ ':- rules(matching).',
            'm(var(X) #= var(Y) * integer(2)) => [g(test_rules:note(two)), p(pplus(Y, Y, X))].'
          ],
          ( _ #= _ * 3, _ #= _ * _, 6 #= Y * 2, Y == 3 ),
          Notes).

test(later_file_goes_first, X == 2) :-
    with_rules([':- rules(parsing).', 'm(n) => [g(R = 1)].'],
               with_rules([':- rules(parsing).', 'm(n) => [g(R = 2)].'], X #= n)).

test(malformed,
     [ forall(member(Language-Rule-What,
                     [ matching-'m(var(X) #= ) => [].'-_,
                       matching-'m(var(X) #= var(Y)) :- true.'-rule_expected,
                       matching-'g(true) => [].'-rule_head(_, _),
                       matching-'m(var(X) = var(Y)) => [].'-rule_relation(_),
                       matching-'m(X #= var(Y)) => [].'-rule_bare_variable('$VAR'('X')),
                       matching-'m(any(a) #= var(Y)) => [].'-rule_building_block(any(a)),
                       matching-'m_c(any(X) #= any(Y), 3) => [].'-rule_goal(3),
                       matching-'m(any(X) #= any(Y)) => g(true).'-rule_actions(_),
                       matching-'m(any(X) #= any(Y)) => [d(X)].'-rule_action(matching, _),
                       parsing-'m(f(X)) => [p(pplus(X, R))].'-rule_propagator(_),
                       parsing-'m(f(R)) => [].'-rule_reserved_name('R'),
                       parsing-'m(X) => [].'-rule_pattern_is_variable,
                       reification-'m(f(X)) => [r(X, R)].'-rule_action(reification, _),
                       reification-'m(f(X)) => [guard(X > 0, X, 1, R)].'-rule_relation(_),
                       matching-'m(var(X) = 1 #<==> var(B)) => [].'-rule_relation(_),
                       matching-'m(var(X) + 1 #\\/ any(P)) => [].'-rule_relation(_),
                       matching-'m(any(P) #\\/ any(Q)) => [r(Q, P)].'-rule_rematch,
                       matching-'m(any(P) #\\/ any(Q)) => [shown(P, g(Q))].'-rule_shown(_),
                       matching-'m(f(any(X)) #<==> var(B)) => [g(B = 1), d(X, _)].'-
                           rule_early_truth(_),
                       matching-'m(any(X) #= any(Y) #<==> var(B)) => [d(X, R), d(Y, R)].'-
                           rule_old_result(_),
                       reification-':- rules(other).'-rule_directive(_)
                     ])),
       error(syntax_error(What), file(File, 3, _, _))
     ]) :-
    format(atom(Directive), ':- rules(~w).', [Language]),
    with_rule_file([Directive, '% a comment', Rule], File, use_rules(File)).

test(faulty_file_loads_nothing, error(domain_error(clpfd_expression, n))) :-
    Lines = [':- rules(parsing).', 'm(n) => [g(R = 1)].', 'n.'],
    catch(with_rule_file(Lines, File, use_rules(File)),
          error(syntax_error(_), _),
          true),
    _ #= n.

:- end_tests(rules).

:- begin_tests(subsumption).

test(no_built_in_rule_is_shadowed, Pairs == [[], [], [], [], []]) :-
    project_files(dsl/'*.rules', Files),
    maplist(shadowed_rules, Files, Pairs).

test(pairs_of_heads,
     [ forall(member(Language-First-Second-Want,
                     [ matching-'m(any(X) #= any(Y))'-'m(var(X) #= var(Y) + integer(Z))'-[3-2],
                       matching-'m(var(X) #= var(Y))'-'m(integer(X) #= 3)'-[3-2],
                       matching-'m(var(X) #= var(Y))'-'m(var(X) #= any(Y))'-[],
                       matching-'m(integer(X) #= any(Y))'-'m(var(X) #= var(Y))'-[],
                       matching-'m(any(X) #= any(Y))'-'m(any(X) #\\= any(Y))'-[],
                       matching-'m(any(X) #= any(X))'-'m(any(X) #= any(Y))'-[],
                       matching-'m(any(X) #= any(Y))'-'m_c(any(X) #= any(X), X = 1)'-[3-2],
                       matching-'m_c(any(X) #< any(Y), true)'-'m(var(X) #< var(Y))'-[3-2],
                       matching-'m_c(any(X) #< any(Y), p(X))'-'m(var(X) #< var(Y))'-[],
                       matching-'m_c(any(X) #< any(Y), p(X))'-'m_c(var(A) #< 1, (q, p(A)))'-[3-2],
                       matching-'m_c(any(X) #< any(Y), p(X))'-'m_c(var(A) #< var(B), p(B))'-[],
                       parsing-'m(X * Y)'-'m(X * X)'-[3-2],
                       parsing-'m(X * X)'-'m(X * Y)'-[],
                       parsing-'m(f(X))'-'g(true)'-[],
                       reification-'g(true)'-'m(f(X))'-[3-2],
                       reification-'g(atom(E))'-'g(atom(E))'-[3-2],
                       reification-'g(atom(E))'-'m(f(X))'-[]
                     ])),
       Pairs == Want
     ]) :-
    format(atom(Text), ':- rules(~w).~n~w => [].~n~w => [].', [Language, First, Second]),
    with_rule_file([Text], File, shadowed_rules(File, Pairs)).

test(languages_are_apart, Pairs == []) :-
    with_rule_file([ ':- rules(parsing).', 'g(true) => [].',
                     ':- rules(reification).', 'm(f(X)) => [].'
                   ],
                   File, shadowed_rules(File, Pairs)).

:- end_tests(subsumption).

:- begin_tests(explanation).

test(specialised_propagators,
     [ forall(member(Constraint-Want,
                     [ (3*_ - (_ + 2*_) #= 5*(_ - 1))-[linear_eq],
                       (_ #\= _ + 2)-[x_neq_y_plus_z],
                       (_ - 2 #\= _)-[x_neq_y_plus_z],
                       (abs(_ - _) #= 3)-[absdiff_eq],
                       (abs(_ - _) #\= _)-[absdiff_neq],
                       (2 #< abs(_ - _))-[absdiff_geq],
                       (X * X #= _)-[psquare],
                       (X * X * X #= _)-[pexp],
                       (_ * _ #= 12)-[times_eq_c],
                       (_ mod _ #= 2)-[mod_eq_c],
                       (_ #\/ #\ (_ #/\ _) #\/ _)-[any_of],
                       (_ #==> _ #< _)-[linear_le_if],
                       (_ in 1..3)-[domain],
                       sum([_, _, _], #=, 3)-[linear_eq],
                       all_different([_, _, _])-[all_different]
                     ])),
       Got == Want
     ]) :-
    posted(Constraint, Got).

test(propagators_that_run,
     [ forall(member(Constraint-Want,
                     [ (X #= Y + 1)-["offset"],
                       (X + Y #= Z)-["ternary"],
                       (X #= 2 * Y + 1)-["scaled"],
                       (X + 2 * Y #= Z)-["sum"],
                       (X + _ #= _ + Z)-["linear"],
                       (X #= Y + Z + 1 - Z)-["offset"],
                       (X #< Y)-["predecessors", "successors"],
                       (X #\= Y)-["disequalities (2)"],
                       (X #< Y + 10)-[],
                       (X #> 3)-[],
                       (X * Y + 1 #= Z)-["offset", "ptimes"],
                       (X #< Y #<==> _)-["precedence_iff"],
                       sum([X, Y, Z], #=<, 9)-["sum"],
                       all_distinct([X, Y, Z])-["all_distinct"],
                       arg_max([X, Y], Z)-["arg_max"],
                       indexical(arg_max([X, Y], Z), [])-["arg_max"],
                       (arg_max([X, Y], Z) #<==> _)-["arg_max"]
                     ])),
       Got == Want
     ]) :-
    [X, Y, Z] ins 0..9,
    X #\= Z,
    Y * Z #\= 17,
    running(Constraint, Got).

test(propagators_of_rules,
     [ forall(member(Action-Want, [ 'p(pgcd(X, Y, R))'-["pgcd"],
                                    'g(arg_max([X, Y], R))'-["arg_max"]
                                  ])),
       Got == Want
     ]) :-
    format(atom(Rule), 'm(f(X, Y)) => [~w].', [Action]),
    [X, Y] ins 0..9,
    with_rules([':- rules(parsing).', Rule], running(_ #= f(X, Y), Got)).

test(names_the_file_and_line, true(sub_string(Text, _, _, _, Place))) :-
    with_rule_file([':- rules(parsing).', '', 'm(explained(X)) => [p(pabs(X, R))].'], File,
                   ( use_rules(File),
                     with_output_to(string(Text), explain_constraint(_ #= explained(_)))
                   )),
    format(string(Place), "~w:3~n  post pabs(B, A)", [File]).

test(posts_nothing, Open == [X, Y]) :-
    posted(X + 1 #= 3 #/\ Y #> 0, _),
    exclude(attvar, [X, Y], Open).

test(shows_failure, true(sub_string(Text, _, _, 0, "fail\n"))) :-
    with_output_to(string(Text), explain_constraint(2 * _ #= 1)).

test(other_goal, error(domain_error(clpfd_constraint, true))) :-
    explain_constraint(true).

:- end_tests(explanation).
