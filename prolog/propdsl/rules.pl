:- module(propdsl_rules,
          [ use_rules/1,                % :File
            shadowed_rules/2,           % :File, -Pairs
            explain_constraint/1        % +Constraint
          ]).
:- set_prolog_flag(emulated_dialect, swi).
:- use_module(library(error), [must_be/2]).
:- use_module('../propdsl', []).
:- use_module(constraints/derivation, [print_derivation/1]).
:- use_module(expansion/compiled, [forget_compiled/0]).
:- use_module(rules/loader, [load_rules/3]).
:- use_module(rules/reader, [read_rules/3]).
:- use_module(rules/subsumption, [shadowed_lines/2]).

/** <module> Your own matching, parsing and reification rules

docs/rules.md describes the three languages. A file is found as use_module/1
finds one, with or without the extension `.rules`.
*/

:- meta_predicate
    use_rules(:),
    shadowed_rules(:, -).

%!  use_rules(:File) is det.
%
%   Compiles the rules of File, and puts them ahead of all others, for every
%   thread. They replace those that came from File before. Their goals run in
%   the calling module. A file with a fault changes nothing.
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
    with_mutex(propdsl_rules, ( load_rules(Path, Module, Rules), forget_compiled )).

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

%!  explain_constraint(+Constraint) is det.
%
%   Prints the rules that fire for an arithmetic constraint or a connective,
%   and the primitives that they post. For another constraint of library(propdsl),
%   prints the primitives that stay on its variables. Leaves the store as it was.
%
%   ```prolog
%   ?- explain_constraint(X #\= Y + 2).
%   A#\=B+2
%     ...matching.rules:...
%     post x_neq_y_plus_z(A, B, 2)
%   true.
%   ```

explain_constraint(Constraint) :-
    strip_module(Constraint, _, Plain),
    must_be(nonvar, Plain),
    print_derivation(Plain).
