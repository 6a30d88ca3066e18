:- module(propdsl_idx_derivation,
          [ derived_explanation/2,      % +Instrs, -Explanation
            goal_range/2                % -Low, -High
          ]).
:- use_module(library(apply), [exclude/3, maplist/2]).
:- use_module('../syntax/ast', [is_static/1]).
:- use_module('../analysis/facts', [assume/3, enter_loop/4]).
:- use_module('../analysis/finiteness', [always_has_value/1]).
:- use_module('../analysis/paths', [pruning_path/3]).
:- use_module('../analysis/budget', [within_inferences/2]).
:- use_module(exclusion, [excludes/4]).
:- use_module(reasons, [moved//3, why//2]).

/** <module> Explanations, derived from what each instruction reads

An explanation answers one question, the goal: why does this variable lose all values from
Low to High? An instruction has an answer in a store where its guards hold and its set has
none of these values. Its reason is then a list of facts of that store, such that the same
is so in every assignment that has these facts. A singleton correct propagator accepts
every solution, so no solution has both the facts and one of those values.

A reason is a program that reads the store, and reports facts:

    Step ::= because(Var, Set)                    the fact that Var is in Set
           | forall(Loop, Set, [Step])            over {Int}, this names a value
           | either(Bool, [Step], [Step])
           | witness(Loop, Set, first(Bool, [Step]))      for the first Loop that passes
           | spread(Loop, Set, shares(Bool, Step))
    Int  ::= initial(min(Var)) | initial(max(Var))        a bound that needs no reason
           | share(Int, Int)

In spread/3, Bool compares a sum over Loop with a bound, and Step names the share of one term:
share(Term, Loosest) is Term, or Loosest if the shares then still add up to within that bound.
*/

%!  goal_range(-Low, -High) is det.
%
%   The ends of the goal, as parameters that no file can name.

goal_range(int(arg('_lo')), int(arg('_hi'))).

%!  derived_explanation(+Instrs:list, -Explanation) is nondet.
%
%   Explanation is explanation(Instr, Answer) for each pruning instruction of the guarded
%   Instrs. Answer is sharp(Path, Applies, Steps) if Steps give a reason wherever the Bool
%   Applies holds at the end of Path. Otherwise it is generic(Cause), where Cause is
%   `no_value`, `too_large`, `argument`, builtin(Name), or against(Accessor, Direction) for a
%   reading that may move the other way.

derived_explanation(Instrs, explanation(Instr, Answer)) :-
    pruning_path(Instrs, Whole, Instr),
    exclude(is_given_of_the_store, Whole, Short),
    answer(Short, Instr, First),
    (   First = generic(against(_, _)),
        Short \== Whole
    ->  answer(Whole, Instr, Answer)
    ;   Answer = First
    ).

%   The store may be one in which earlier instructions have yet to run, so what they
%   guarantee is tested and explained as a guard is, if it is needed.

is_given_of_the_store(given(Bool)) :-
    \+ is_static(Bool).

answer(Path, Instr, Answer) :-
    (   Instr = post(_)
    ->  Answer = generic(argument)
    ;   Instr = builtin(Name, _, _, _)
    ->  Answer = generic(builtin(Name))
    ;   \+ ( always_has_value(Instr), maplist(has_value, Path) )
    ->  Answer = generic(no_value)
    ;   catch(within_inferences(300_000, sharp(Path, Instr, Found)),
              no_reason(Cause),
              Found = generic(Cause))
    ->  Answer = Found
    ;   Answer = generic(too_large)
    ).

has_value(each(Loop, Set)) :-
    !,
    always_has_value(all(Loop, Set, true)).
has_value(Turn) :-
    always_has_value(Turn).

sharp(Path, Instr, sharp(Path, Applies, Steps)) :-
    phrase(( path_reason(Path, Instr, [], Facts), pruning_reason(Instr, Facts, Applies) ), Steps).

path_reason([], _, Facts, Facts) -->
    [].
path_reason([Turn|Path], Instr, Facts0, Facts) -->
    (   { Turn = each(Loop, Set0) }
    ->  { beyond_removed(Instr, Loop, Set0, Set), enter_loop(Loop, Set0, Facts0, Facts1) },
        why(member(Loop, Set), Facts0)
    ;   { arg(1, Turn, Test), assume(Test, Facts0, Facts1) },
        why(Test, Facts0)
    ),
    path_reason(Path, Instr, Facts1, Facts).

%   That a value is left needs no reason where that very value is removed.

beyond_removed(Instr, Loop, Set0, Set) :-
    (   Instr = in(Var, set_op(minus, All, enum([Loop])), _),
        memberchk(All, [univ, dom(Var)])
    ->  without_own(Set0, Var, Set)
    ;   Set = Set0
    ).

without_own(Set0, Var, Set) :-
    (   memberchk(Set0, [dom(Var), range(min(Var), max(Var))])
    ->  Set = univ
    ;   Set0 = set_op(inter, S0, T0)
    ->  without_own(S0, Var, S),
        without_own(T0, Var, T),
        Set = set_op(inter, S, T)
    ;   Set0 = filter(Loop, S0, Test)
    ->  without_own(S0, Var, S),
        Set = filter(Loop, S, Test)
    ;   Set = Set0
    ).

pruning_reason(fail(_), _, true) -->
    [].
pruning_reason(in(Var, Set, _), Facts, Applies) -->
    { goal_range(Low, High), excludes(Set, Low, High, Applies) },
    moved(fixed, Var, Facts),
    why(Applies, Facts).
