:- module(propdsl_idx_obligation,
          [ wrong_reason/2              % +Explanation, -Bool
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module('../syntax/ast', [conjoin/3, rewrite/3]).
:- use_module('../explanation/derivation', [goal_range/2]).

/** <module> What it would mean for a reason to be wrong

Two states meet here. The reason is made in a store, whose bounds and domains become
parameters about which nothing is known. The accessors that remain read an assignment.
*/

%!  wrong_reason(+Explanation, -Bool) is semidet.
%
%   Bool holds if the sharp Explanation (explanation/derivation.pl) applies in a store, and an
%   assignment has its facts and a value of the goal, yet gets past its instruction.

wrong_reason(explanation(Instr, sharp(Path, Applies, Steps)), Bool) :-
    in_store(Applies, Applied),
    facts(Steps, Facts),
    rejection(Instr, Goal, Rejected),
    foldl(and_taken, Path, Rejected, Claim),
    somewhere(Path, and(Applied, and(Facts, and(Goal, not(Claim)))), Bool).

rejection(fail(_), true, true).
rejection(in(Var, Set, _), member(value(Target), range(Low, High)), not(member(value(Var), Set))) :-
    goal_range(Low, High),
    in_store(Var, Target).

and_taken(each(Loop, Set), Bool, and(member(Loop, Set), Bool)) :-
    !.
and_taken(Turn, Bool, and(Test, Bool)) :-
    arg(1, Turn, Test).

somewhere([], Bool, Bool).
somewhere([Turn|Path], Inner, Bool) :-
    somewhere(Path, Inner, Rest),
    (   Turn = each(Loop, Set0)
    ->  in_store(Set0, Set),
        Bool = some(Loop, Set, Rest)
    ;   arg(1, Turn, Test0),
        in_store(Test0, Test),
        Bool = and(Test, Rest)
    ).

%   facts(+Steps, -Bool): the assignment has every fact that Steps report.

facts(Steps, Bool) :-
    foldl(and_facts, Steps, true, Bool).

and_facts(Step, Bool0, Bool) :-
    step_facts(Step, Facts),
    conjoin(Bool0, Facts, Bool).

step_facts(because(Var0, Set0), member(value(Var), Set)) :-
    in_store(Var0-Set0, Var-Set).
step_facts(forall(Loop, Set0, Steps), all(Loop, Set, Facts)) :-
    in_store(Set0, Set),
    facts(Steps, Facts).
step_facts(either(Test0, Then, Else), and(or(not(Test), IfTrue), or(Test, IfFalse))) :-
    in_store(Test0, Test),
    facts(Then, IfTrue),
    facts(Else, IfFalse).
step_facts(witness(Loop, Set0, first(Test0, Steps)),
           or(all(Loop, Set, not(Test)), some(Loop, Set, and(Test, Facts)))) :-
    in_store(Set0-Test0, Set-Test),
    facts(Steps, Facts).
step_facts(spread(Loop, Set, shares(Total0, forall(Share, enum([share(Term0, _)]), Steps))),
           or(not(Total), and(Enough, all(Loop, Set, and(Within, Each))))) :-
    in_store(Total0-Term0, Total-Term),
    Chosen = chosen(Share),
    Sum = fold(sum, Loop, Set, Chosen),
    (   Total = cmp(=<, Bound, fold(sum, Loop, _, _))
    ->  Enough-Within = cmp(=<, Bound, Sum)-cmp(=<, Chosen, Term)
    ;   Total = cmp(=<, _, Bound),
        Enough-Within = cmp(=<, Sum, Bound)-cmp(=<, Term, Chosen)
    ),
    step_facts(forall(Share, enum([Chosen]), Steps), Each).

in_store(Tree0, Tree) :-
    rewrite(parameter, Tree0, Tree).

parameter(min(Var), int(Ref)) :-
    renamed(Var, min, Ref).
parameter(value(Var), int(Ref)) :-
    renamed(Var, min, Ref).
parameter(max(Var), int(Ref)) :-
    renamed(Var, max, Ref).
parameter(dom(Var), set(Ref)) :-
    renamed(Var, dom, Ref).
parameter(ground(Var), cmp(=, Least, Greatest)) :-
    parameter(min(Var), Least),
    parameter(max(Var), Greatest).
parameter(initial(int(Bound)), int(Ref)) :-
    renamed(Bound, initial, Ref).

renamed(Ref0, Aspect, Ref) :-
    Ref0 =.. [Kind, Name0|Index],
    atomic_list_concat([Aspect, Name0], ' of ', Name),
    Ref =.. [Kind, Name|Index].
