:- module(test_slips, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/rules)).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../support/programs', [project_files/2]).
:- use_module(library(propdsl/rules/reader), [read_rules/3]).
:- use_module(library(propdsl/rules/slips), [warn_of_slips/2]).
:- use_module(rule_files, [warnings/2, with_rule_file/3, with_rules/2]).

/** <module> Warnings for rules that can hardly be what was meant */

:- begin_tests(slips).

test(kinds,
     [ forall(member(Language-Rule-Want,
                     [ parsing-'m(inc(X)) => [g(Res #= X + 1)].'-[singleton, unset_result],
                       parsing-'m(f(X)) => [p(pabs(X, Z)), g(Z #> 0), a(R)].'-[unset_result],
                       parsing-'g(atom(E)) => [].'-[unset_result],
                       parsing-'m(f(X, Y)) => [g(R #= X + X)].'-[singleton],
                       parsing-'m(f(var(X))) => [g(R #= X)].'-[building_block],
                       parsing-'m(3) => [g(R = 4)].'-[never_tried],
                       parsing-'m(f(X)) => [g(( X #> 0, \\+ absent(X, R) ))].'-[undefined],
                       parsing-'g(absent(E)) => [g(R = 1)].'-[undefined],
                       parsing-'m(f(X)) => [g(R = X)]. m(f(1)) => [g(R = 0)].'-[shadowed],
                       reification-'m(f(X)) => [d(_), p(pabs(X, R))].'-[unset_definedness],
                       reification-'m(f(X, Y)) => [p(pdiv(X, Y, R))].'-[restricts],
                       reification-'m(f(X)) => [g(R #= 1 + 6 mod X)].'-[restricts],
                       matching-'m(any(X) #= f(any(Y))) => [d(X, R), d(Y, RY), p(peq(RY, RY))].'-
                           [singleton],
                       matching-'m(any(X) #= f(var(Y))) => [p(pabs(Y, X))].'-[unparsed],
                       matching-'m(f(var(X)) #<==> var(_)) => [g(X #> 0)].'-[unused_truth],
                       matching-'m(var(B) #==> f(var(X))) => [g(X #> 0)].'-[unused_truth],
                       parsing-'m(f(_)) => [g(domain_error(mine, E))].'-[],
                       parsing-'m(f(X, _Y)) => [g(sum([X], #=, R))].'-[],
                       reification-'m(f(X)) => [g(R #= X // 2)].'-[],
                       reification-'m(f(X)) => [skeleton(X, D, R #= 6 // X)].'-[]
                     ])),
       Got == Want
     ]) :-
    format(atom(Directive), ':- rules(~w).', [Language]),
    warnings(with_rules([Directive, Rule], true), Warnings),
    findall(Kind, ( member(2-What, Warnings), functor(What, Kind, _) ), Got).

test(rule_with_a_slip_is_loaded, X == 1) :-
    warnings(with_rules([':- rules(parsing).', 'm(first(X, Y)) => [g(R = X)].'], X #= first(1, 2)),
             [_]).

test(program_may_define_a_goal_later, Warnings = [2-undefined(late_program:never/1)]) :-
    with_rule_file([':- rules(parsing).', 'm(f(X)) => [g(later(X)), g(never(R))].'], File,
                   ( format(string(Text), ":- module(late_program, []).
                                           :- propdsl_rules:use_rules(late_program:~q).
                                           later(_).", [File]),
                     open_string(Text, In),
                     warnings(load_files(late_program, [stream(In)]), Warnings)
                   )).

test(our_own_rules_have_none,
     [ forall(( member(Pattern, [dsl/'*.rules', examples/'*.rules']),
                project_files(Pattern, Files),
                member(File, Files)
              )),
       Warnings == []
     ]) :-
    read_rules(File, test_slips, Rules),
    warnings(warn_of_slips(test_slips, Rules), All),
    exclude(subsumes_term(_-undefined(_)), All, Warnings).      % Built-in rules run elsewhere.

:- end_tests(slips).
