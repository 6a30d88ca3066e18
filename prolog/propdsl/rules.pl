:- module(propdsl_rules,
          [ use_rules/1,                % :File
            shadowed_rules/2,           % :File, -Pairs
            explain_constraint/1        % :Constraint
          ]).
:- set_prolog_flag(emulated_dialect, swi).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module('../propdsl', []).
:- use_module(constraints/derivation, [print_derivation/1]).
:- use_module(expansion/compiled, [forget_compiled/0]).
:- use_module(rules/formula, [is_connective/1]).
:- use_module(rules/loader, [load_rules/3]).
:- use_module(rules/reader, [read_rules/3]).
:- use_module(rules/shapes, [is_relation/1]).
:- use_module(rules/slips, [warn_of_slips/2]).
:- use_module(rules/subsumption, [shadowed_lines/2]).
:- autoload('indexicals/runtime/catalogue', [defined_overloads/4]).

/** <module> Your own matching, parsing and reification rules

docs/rules.md describes the three languages. A file is found as use_module/1
finds one, with or without the extension `.rules`.
*/

:- meta_predicate
    use_rules(:),
    shadowed_rules(:, -),
    explain_constraint(:).

%!  use_rules(:File) is det.
%
%   Compiles the rules of File, and puts them ahead of all others, for every
%   thread. They replace those that came from File before. Their goals run in
%   the calling module. A file with a fault changes nothing. A rule that looks
%   like a slip gets a warning.
%
%   ```prolog
%   ?- use_rules('examples/distance.rules'), X #= distance(3, 10).
%   X = 7.
%   ```
%
%   @error syntax_error(What), with the file and line, for a malformed rule.

use_rules(Module:File) :-
    rule_file(File, Path),
    read_rules(Path, Module, Rules),
    with_mutex(propdsl_rules, ( load_rules(Path, Module, Rules), forget_compiled )),
    warn_of_slips(Module, Rules).

%!  shadowed_rules(:File, -Pairs:list(pair)) is det.
%
%   Pairs has Line-EarlierLine for each rule of File that can never fire,
%   because the rule at EarlierLine applies wherever it does.
%
%   ```prolog
%   ?- shadowed_rules('dsl/matching.rules', Pairs).
%   Pairs = [].
%   ```

shadowed_rules(Module:File, Pairs) :-
    rule_file(File, Path),
    read_rules(Path, Module, Rules),
    shadowed_lines(Rules, Pairs).

rule_file(File, Path) :-
    absolute_file_name(File, Path, [extensions(['', rules]), access(read)]).

%!  explain_constraint(:Constraint) is det.
%
%   Prints the rules that fire for Constraint, the primitives that it posts, and the
%   propagators that then run for it. Leaves the store as it was. Constraint is one of
%   library(propdsl) or library(propdsl/globals), or an indexical.
%
%   ```prolog
%   ?- explain_constraint(X #\= Y + 2).
%   A#\=B+2
%     ...matching.rules:...
%     post x_neq_y_plus_z(A, B, 2)
%     run disequalities (2)
%   true.
%   ```

explain_constraint(Qualified) :-
    strip_module(Qualified, Module, Constraint),
    must_be(nonvar, Constraint),
    (   callable(Constraint),
        constraint_module(Module, Constraint, Home)
    ->  print_derivation(Home:Constraint)
    ;   domain_error(clpfd_constraint, Constraint)
    ).

constraint_module(Module, Goal, Home) :-
    functor(Goal, Name, Arity),
    (   ( is_relation(Goal) ; is_connective(Goal) ; is_clpfd_constraint(Name/Arity) )
    ->  Home = propdsl
    ;   current_predicate(_, Module:Goal),
        predicate_property(Module:Goal, implementation_module(Owner)),
        (   Owner-Name == propdsl_indexicals-indexical
        ;   current_predicate(propdsl_globals:Name/Arity),
            predicate_property(propdsl_globals:Goal, exported),
            predicate_property(propdsl_globals:Goal, implementation_module(Owner))
        ;   defined_overloads(Owner, Name, Arity, _)
        )
    ->  Home = Module
    ).

is_clpfd_constraint(Indicator) :-
    memberchk(Indicator,
              [ in/2, ins/2, in_set/2, sum/3, scalar_product/4, chain/2, zcompare/3,
                all_different/1, all_distinct/1, automaton/3, automaton/8, circuit/1, cumulative/1,
                cumulative/2, disjoint2/1, element/3, global_cardinality/2, global_cardinality/3,
                lex_chain/1, serialized/2, tuples_in/2
              ]).
