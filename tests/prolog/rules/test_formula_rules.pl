:- module(test_formula_rules, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/rules)).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../constraints/formulas', [agrees_with_enumeration/1]).
:- use_module('../support/programs', [project_path/2]).
:- use_module('../support/seeds', [for_each_seed/2]).
:- use_module(rule_files, [notes/3, note/1, with_rule_file/3, with_rules/2]).

/** <module> Users' rules for reified relations, connectives and sums */

% One file, which says in all three forms that two values differ if they are at least 2 apart.
apart([ ':- rules(matching).',
        'm(any(X) #\\= any(Y)) => [r(abs(X - Y) #>= 2)].',
        'm(any(X) #\\= any(Y) #<==> var(B)) => [reify(abs(X - Y) #>= 2, B)].'
      ]).

values(X, Goal, Xs) :-
    findall(X, ( X in 0..6, Goal, label([X]) ), Xs).

:- begin_tests(formula_rules).

test(one_file_changes_a_relation_its_reified_form_and_sums,
     [ forall(member(X-Goal, [ X-(X #\= 3),
                               X-(X #\= 3 #<==> B, B = 1),
                               X-(B #<==> X #\= 3, B = 1),
                               X-(X #\= 3 #\/ X #> 9),
                               X-(X #>= 0 #==> X #\= 3),
                               X-(#\ X #\= 3 #<==> B, B = 0),
                               X-sum([X, 1], #\=, 4),
                               X-scalar_product([-1, 2], [X, 2], #\=, 1)
                             ])),
       Before-With-After == [0, 1, 2, 4, 5, 6]-[0, 1, 5, 6]-Before
     ]) :-
    apart(Rules),
    values(X, Goal, Before),
    with_rules(Rules, values(X, Goal, With)),
    values(X, Goal, After).

test(rule_that_posts_a_sum_does_not_get_it_back,
     [ forall(member(Rules,
                     [ [ ':- rules(matching).',
                         'm(var(X) + var(Y) + var(Z) #= var(S)) =>
                              [g(note(mine)), g(sum([X, Y, Z], #=, S))].'
                       ],
                       [ ':- rules(parsing).',
                         'm(X + Y + Z) => [g(note(mine)), g(sum([X, Y, Z], #=, R))].'
                       ]
                     ])),
       Notes-A-B == [mine, mine]-1-2
     ]) :-
    notes(Rules, ( A + A + A #= 3, sum([B, B, B], #=, 6) ), Notes).

test(where_a_rule_fires,
     [ forall(member(Head-Goal-Want,
                     [ 'var(_) + var(_) #>= any(_)'-sum([_, _], #>=, 3)-[fired],
                       'integer(_) #>= any(_)'-sum([_, _], #=<, 3)-[fired],
                       'var(_) + integer(2) * var(_) #= any(_)'-
                           scalar_product([1, 2], [_, _], #=, _)-[fired],
                       'flat_linear(any(_), any(_), #=<, any(_))'-(2 * _ #< _ + _)-[fired],
                       'flat_linear(any(_), any(_), #=<, any(_))'-sum([_, _, _], #>, 1)-[fired],
                       'var(_B) #==> any(_) #< any(_)'-(_ #==> _ * _ #< _)-[fired],
                       'var(_B) #==> any(_) #< any(_)'-(_ #< _ #\/ _ #= 1)-[fired],
                       'var(_B) #==> any(_) #< any(_)'-(_ #< _ #<==> _)-[],
                       'any(_) #\\/ any(_)'-(_ #/\ (_ #\/ _))-[fired],
                       'any(_) #\\/ any(_)'-((_ #\/ _) #<==> _)-[]
                     ])),
       Notes == Want
     ]) :-
    format(atom(Rule), 'm(~w) => [g(note(fired))].', [Head]),
    notes([':- rules(matching).', Rule], Goal, Notes).

test(no_shortcut_passes_a_reified_rule,
     [ forall(member(Pattern-Goal,
                     [ 'var(_) #= integer(7)'-(X #= 1 #\/ X #= 7),
                       'var(_) #= integer(7)'-(#\ _ #= 7),
                       'var(_) #= integer(7)'-(_ #==> _ #= 7),
                       'var(_) #= integer(7)'-((X #\= 1 #/\ #\ X #= 7) #<==> _),
                       'var(_) in any(_)'-(X in 1..2 #\/ X #= 7),
                       '(any(_) #==> any(_))'-(_ #\/ (_ #==> _)),
                       '(any(_) #==> any(_))'-(#\ (_ #==> _)),
                       'any(_) #\\ any(_)'-(#\ (_ #\ _) #<==> _),
                       '#\\ any(_)'-(_ #/\ #\ _ #<==> _)
                     ])),
       Notes == [fired]
     ]) :-
    format(atom(Rule), 'm(~w #<==> var(_)) => [g(note(fired))].', [Pattern]),
    notes([':- rules(matching).', Rule], Goal, Notes).

test(undefined_operand_makes_it_false, Solutions == [-1-1, 0-0, 1-1]) :-
    with_rules([ ':- rules(matching).',
                 'm(any(X) #\\= any(Y) #<==> var(B)) => [d(X, A), d(Y, C), p(ne_iff(A, C, 0, B))].'
               ],
               findall(Y-B, ( Y in -1..1, 6 // Y #\= 0 #<==> B, label([Y]) ), Solutions)).

test(truth_value_is_boolean, [forall(member(Goal, [f(X) #<==> B, B #==> f(X)])), Domain == 0..1]) :-
    with_rules([ ':- rules(matching).',
                 'm(f(var(X)) #<==> var(B)) => [p(peq(X, B))].',
                 'm(var(B) #==> f(var(X))) => [p(pgeq(X, B))].'
               ],
               ( Goal, fd_dom(B, Domain) )).

test(new_constraint, Xs == [1, 3, 4, 5, 6]) :-
    with_rules([':- rules(matching).', 'm(even(any(X)) #<==> var(B)) => [reify(X mod 2 #= 0, B)].'],
               values(X, even(X) #==> X #> 2, Xs)).

test(flat_constraints_are_only_for_rules, error(domain_error(clpfd_reifiable_expression, _))) :-
    with_rules([':- rules(matching).', 'm(flat_and(any(_), any(_)) #<==> var(B)) => [g(B = 1)].'],
               flat_and([], []) #<==> _).

test(agree_with_enumeration, forall(member(Way, [called, compiled, replayed]))) :-
    project_path('tests/data/rules/formulas.rules', File),
    read_file_to_string(File, Text, []),
    with_rules([Text], for_each_seed(300, agrees_with_enumeration(Way))).

test(function_without_a_reification_rule,
     true(sub_atom(Message, _, _, _, 'half/1 needs a reification rule'))) :-
    with_rules([':- rules(parsing).', 'm(half(X)) => [g(R #= X // 2)].'],
               catch(half(_) #= 1 #<==> _,
                     error(domain_error(clpfd_expression, half(_)), context(_, Message)),
                     true)).

test(subsumption,
     [ forall(member(First-Second-Want,
                     [ 'any(X) #= any(Y) #<==> var(B)'-'var(X) #= 1 #<==> var(B)'-[3-2],
                       'var(X) #= 1 #<==> var(B)'-'any(X) #= any(Y) #<==> var(B)'-[],
                       'any(F) #<==> var(B)'-'any(P) #/\\ any(Q) #<==> var(B)'-[3-2],
                       'var(B) #==> any(F)'-'var(B) #==> any(X) #< any(Y)'-[3-2],
                       'any(P) #\\/ any(Q)'-'var(X) #= 1 #\\/ any(Q)'-[3-2],
                       'any(X) #= any(Y)'-'any(X) #= any(Y) #<==> var(B)'-[],
                       'any(P) #<==> any(Q)'-'any(X) #= any(Y) #<==> var(B)'-[]
                     ])),
       Pairs == Want
     ]) :-
    format(atom(Text), ':- rules(matching).~nm(~w) => [].~nm(~w) => [].', [First, Second]),
    with_rule_file([Text], File, shadowed_rules(File, Pairs)).

:- end_tests(formula_rules).
