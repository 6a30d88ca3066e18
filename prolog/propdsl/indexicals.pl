:- module(propdsl_indexicals,
          [ use_indexicals/1,           % :File
            use_indexicals/2,           % :File, +Options
            indexical/2,                % :Goal, +Options
            indexical_verdict/5,        % +File, ?Constraint, ?Propagator, ?Property, -Verdict
            check_indexicals/1,         % +File
            compile_indexicals/3,       % +File, +Target, +OutFile
            compile_indexicals/4        % +File, +Target, +OutFile, +Options
          ]).
:- set_prolog_flag(emulated_dialect, swi).
:- use_module(support/isolation, [in_own_dialect/1]).
:- use_module(indexicals/runtime/posting, [post_indexical/2]).
:- autoload(library(apply), [maplist/2]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload('indexicals/runtime/catalogue', [define_constraints/3]).
:- autoload('indexicals/compiler/compile', [compile_file/4]).
:- autoload('indexicals/runtime/units', [file_unit/3]).
:- autoload('indexicals/proof/verdicts', [file_verdict/5, print_file_verdicts/1]).

/** <module> Constraints described by indexicals

A file of indexicals says what a constraint means and how to propagate it. This
library proves such descriptions, compiles them, and posts them like built-in
constraints. The language is described in docs/indexicals.md. The extension `.idx` of
a file may be left out.
*/

:- meta_predicate
    use_indexicals(:),
    use_indexicals(:, +),
    indexical(:, +).

%!  use_indexicals(:File) is det.
%!  use_indexicals(:File, +Options:list) is det.
%
%   Gives the caller a predicate for each definition of File that takes no constraint
%   as an argument, named as the definition is but in lower case. File is compiled
%   with the C compiler, unless the same text was compiled before or is part of the
%   library. Loading it again replaces those predicates. The options are:
%
%     - ground(Name/Arity, Parameter)
%       Also compile Name with integers for the variable or array Parameter. Calls
%       with integers there then use that version.
%     - reasoning(Name/Arity, Parameter, Level)
%       Name reads only the `bounds`, or only the `value`, of the variable or array
%       Parameter. The Level `domain` changes nothing.
%
%   ```text file=above.idx
%   def ABOVE(vint X, vint Y){
%     propagator{ X in min(Y) + 1 .. sup; Y in inf .. max(X) - 1; }
%     checker{ val(X) > val(Y) }
%   }
%   ```
%
%   ```prolog
%   ?- use_indexicals('above.idx'), [X,Y] ins 1..2, above(X, Y).
%   X = 2,
%   Y = 1.
%   ```
%
%   @error syntax_error(indexical(Cause)) for a fault in the text.
%   @error existence_error(c_compiler, Name) if one is needed and there is none.
%   @error permission_error(define, procedure, PI) if the caller has defined PI itself.

use_indexicals(File) :-
    use_indexicals(File, []).

use_indexicals(Module:File, Options) :-
    must_be_options(Options),
    source_path(File, Path),
    in_own_dialect(file_unit(Path, Options, Constraints)),
    define_constraints(Module, Path, Constraints).

must_be_options(Options) :-
    must_be(list, Options),
    maplist(must_be_option, Options).

must_be_option(Option) :-
    must_be(ground, Option),
    (   (   Option = ground(Name/Arity, Parameter)
        ;   Option = reasoning(Name/Arity, Parameter, Level),
            memberchk(Level, [domain, bounds, value])
        ),
        atom(Name), integer(Arity), atom(Parameter)
    ->  true
    ;   domain_error(use_indexicals_option, Option)
    ).

source_path(File, Path) :-
    absolute_file_name(File, Path, [access(read), extensions([idx, ''])]).

%!  indexical(:Goal, +Options:list) is semidet.
%
%   Posts Goal, a constraint from use_indexicals/1 or else from dsl/indexicals/.
%
%     - propagator(Name)
%       The propagator, by name or by position from 1. The default is the first.
%     - reasoning(Level)
%       How much it may read of a variable: its `domain` (the default, which changes
%       nothing), its `bounds`, or only its `value`.
%
%   ```prolog
%   ?- X in 0\/4, indexical(sum([X,1], N), [propagator(domain)]), fd_dom(N, D).
%   D = 1\/5,
%   X in 0\/4,
%   N in 1\/5,
%   indexical(sum([X, 1], N), [propagator(domain)]).
%   ```
%
%   @error existence_error(indexical, Name/Arity) if there is no such constraint.
%   @error existence_error(propagator, Name) if it has no such propagator.

indexical(Goal, Options) :-
    post_indexical(Goal, Options).

%!  indexical_verdict(+File, ?Constraint, ?Propagator, ?Property, -Verdict) is nondet.
%
%   Verdict says whether Propagator of Constraint in File has Property. Constraint is
%   the Name/Arity that Prolog knows it by, and Propagator is a name or, for an
%   unnamed one, its position from 1. Property is `monotonic`, `singleton_correct`,
%   `singleton_complete`, `correct` or `explained`. Verdict is one of:
%
%     - proved
%       for arrays of every length.
%     - proved_up_to(Length)
%       for arrays of at most Length elements.
%     - refuted(loses(Store, Loss, Solution))
%       In Store the propagator removes Loss, which Solution needs.
%     - refuted(keeps(Assignment))
%       The propagator accepts Assignment, and the checker does not.
%     - refuted(not_monotonic(Store, Loss, Stronger))
%       The propagator removes Loss in Store, and not in Stronger.
%     - unknown
%
%   A store is a list of Name = Value, with domains and sets as in/2 takes them. Loss
%   is Variable = Integer, as in `'X[2]' = 5`, or `everything` if `fail` is reached.
%   Without the program `z3`, only `monotonic` can be proved, and a warning says so.
%
%   ```prolog
%   ?- indexical_verdict('dsl/indexicals/arithmetic.idx', sum/2, bounds, correct, Verdict).
%   Verdict = proved.
%   ```
%
%   @error syntax_error(indexical(Cause)) if File is not a valid description.

indexical_verdict(File, Constraint, Propagator, Property, Verdict) :-
    source_path(File, Path),
    file_verdict(Path, Constraint, Propagator, Property, Verdict).

%!  check_indexicals(+File) is det.
%
%   Prints every verdict on every propagator in File, with the counterexamples, and the
%   instructions that keep a verdict `unknown`.
%
%   ```prolog
%   ?- check_indexicals('dsl/indexicals/relations.idx').
%   EQ(vint X, vint Y), propagator domain
%     monotonic           proved
%     singleton_correct   proved
%     singleton_complete  proved
%     correct             proved
%     explained           proved
%   ...
%   true.
%   ```
%
%   @error syntax_error(indexical(Cause)) if File is not a valid description.

check_indexicals(File) :-
    source_path(File, Path),
    in_own_dialect(print_file_verdicts(Path)).

%!  compile_indexicals(+File, +Target, +OutFile) is det.
%!  compile_indexicals(+File, +Target, +OutFile, +Options:list) is det.
%
%   Writes the constraints of File to OutFile. If Target is `c` that is the C which
%   use_indexicals/1 compiles; if it is `gecode`, C++ that needs only Gecode. Options
%   are those of use_indexicals/2.
%
%   ```prolog
%   ?- compile_indexicals('dsl/indexicals/relations.idx', gecode, 'relations.cpp').
%   true.
%   ```

compile_indexicals(File, Target, OutFile) :-
    compile_indexicals(File, Target, OutFile, []).

compile_indexicals(File, Target, OutFile, Options) :-
    must_be_options(Options),
    must_be(atom, Target),
    (   memberchk(Target, [c, gecode])
    ->  source_path(File, Path),
        compile_file(Path, Target, OutFile, Options)
    ;   domain_error(oneof([c, gecode]), Target)
    ).
