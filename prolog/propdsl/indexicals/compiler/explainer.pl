:- module(propdsl_idx_explainer,
          [ explainer/3                 % +Params, +Instrs, -Explainer
          ]).
:- use_module(library(apply), [foldl/4, foldl/5]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../syntax/ast', [is_static/1, mentions/2]).
:- use_module('../analysis/paths', [origin/2]).
:- use_module('../explanation/derivation', [derived_explanation/2, goal_range/2]).
:- use_module(expressions,
              [ bool//3, int//3, negated/2, parameter_name/2, reference//3, runtime/3, set//3 ]).
:- use_module(lanes, [is_finite/2]).
:- use_module(loops, [loop/7, span/3]).
:- use_module(magnitude, [number_loops/2, tree_magnitude/2]).
:- use_module(set_rules, [without_sets/3]).
:- use_module(shared_sums, [with_shared_sums/2]).
:- use_module(statements, [with_parameters/3]).

/** <module> From derived explanations to the body of a C function

The function looks for an instruction that meets the goal of c/indexicals/explain.h, reports
its reason and returns true. It is for the small lane. What has no value marks the frame, and
the caller then drops the whole reason.
*/

%!  explainer(+Params:list, +Instrs:list, -Explainer) is det.
%
%   Explainer is explainer(Magnitude, Statements) for the guarded Instrs, or `none`.

explainer(Params, Instrs, Explainer) :-
    findall(Search, ( derived_explanation(Instrs, Explanation), search(Explanation, Search) ),
            Searches),
    (   Searches == []
    ->  Explainer = none
    ;   number_loops(Searches, Numbered),
        without_sets(small, Numbered, Reduced),
        tree_magnitude(Reduced, Magnitude),
        phrase(( goal_declarations(Reduced), steps(Reduced), [return(false)] ), Body),
        with_parameters(Params, Body, Statements),
        Explainer = explainer(Magnitude, Statements)
    ).

search(explanation(Instr, sharp(Path, Applies, Reason)), from(Origin, Steps)) :-
    origin(Instr, Origin),
    ( Instr = in(Var, _, _) -> Target = Var ; Target = none ),
    append(Reason, [found], Found),
    aimed(Path, Target, [either(Applies, Found, [])], Aimed),
    with_shared_sums(Aimed, Steps).

%   The goal's variable is looked for as early as its index is known to be in range.

aimed(Path, Target, Last, Steps) :-
    (   Path = [Turn|Rest],
        member(Later, Path),
        bears_on(Later, Target)
    ->  aimed(Rest, Target, Last, Inner),
        turned(Turn, Inner, Steps)
    ;   along(Path, Last, Inner),
        Steps = [at(Target, Inner)]
    ).

bears_on(each(Loop, _), elem(_, Index)) :-
    mentions(Index, Loop).
bears_on(Turn, elem(_, Index)) :-
    Turn \= each(_, _),
    ( \+ is_static(Index) ; mentions(Turn, member(_, rng(_))) ; is_static(Turn) ).

along([], Steps, Steps).
along([Turn|Path], Last, Steps) :-
    along(Path, Last, Inner),
    turned(Turn, Inner, Steps).

turned(each(Loop, Set), Steps, [forall(Loop, Set, Steps)]) :-
    !.
turned(Turn, Steps, [either(Test, Steps, [])]) :-
    arg(1, Turn, Test).

goal_declarations(Tree) -->
    { goal_range(Low, High) },
    foldl(goal_declaration(Tree), [Low, High], [ix_goal_lo, ix_goal_hi]).

goal_declaration(Tree, int(arg(Name)), Function) -->
    (   { mentions(Tree, arg(Name)) }
    ->  { parameter_name(Name, CName), runtime(Function, [], Call) },
        [declare('const ix_int', CName, Call)]
    ;   []
    ).

steps(Steps) -->
    foldl(step, Steps).

step(Step) -->
    statements(Step),
    !.

statements(from(Origin, Steps)) -->
    [comment(Origin)],
    steps(Steps).
statements(found) -->
    [return(true)].
statements(at(Target, Steps)) -->
    ( { Target == none } -> { Variable = 'NULL' } ; reference(small, Target, Variable) ),
    { runtime(ix_is_goal, [Variable], Test), phrase(steps(Steps), Body) },
    [if(Test, Body)].
statements(either(true, Then, _)) -->
    steps(Then).
statements(either(Bool, Then, Else)) -->
    bool(small, Bool, Test),
    { phrase(steps(Then), IfTrue), phrase(steps(Else), IfFalse) },
    (   { IfFalse == [] }
    ->  [if(Test, IfTrue)]
    ;   { IfTrue == [] }
    ->  { negated(Test, Negation) },
        [if(Negation, IfFalse)]
    ;   [if(Test, IfTrue, IfFalse)]
    ).
statements(forall(Name, enum([initial(Bound)]), [because(Var, Set)])) -->
    { memberchk(Bound-Set, [min(Var)-range(Name, sup), max(Var)-range(inf, Name)]) }.
statements(forall(Name, enum([Int]), Steps)) -->
    value(Int, Expr),
    int(small, Name, CName),
    { phrase(steps(Steps), Body), Declaration = declare('const ix_int', CName, Expr) },
    (   { \+ is_used(CName, Body), is_finite(small, Int) }
    ->  Body
    ;   { is_finite(small, Int) }
    ->  [Declaration],
        Body
    ;   [Declaration, if(call(ix_is_finite, [CName]), Body)]
    ).
statements(forall(Loop, Set, Steps)) -->
    { phrase(steps(Steps), Body) },
    looped(Loop, Set, true, Body).
statements(witness(Loop, Set, first(Bool, Steps))) -->
    { Seeking = name(seeking, _), phrase(steps(Steps), Reason) },
    { phrase(( bool(small, Bool, Test), [if(Test, [assign(Seeking, false)|Reason])] ), Body) },
    [declare(bool, Seeking, true)],
    looped(Loop, Set, Seeking, Body).
statements(spread(Loop, Set, shares(cmp(=<, Low, High), forall(Share, enum([Part]), Steps)))) -->
    int(small, op(-, High, Low), Spare),
    { Slack = name(slack, _), Part = share(Term, Loosest) },
    [declare(ix_int, Slack, Spare)],
    statements(forall(Loop, Set, [forall(Share, enum([share(Slack, Term, Loosest)]), Steps)])).
statements(because(Var, Set)) -->
    reference(small, Var, Variable),
    fact(Set, Function, Arguments),
    { runtime(Function, [Variable|Arguments], Call) },
    [do(Call)].

is_used(Name, Statements) :-
    sub_term(Used, Statements),
    Used == Name,
    !.

value(share(Slack, Term, Loosest), call(ix_share, [prefix(&, Slack), OfTerm, OfLoosest])) -->
    !,
    int(small, Term, OfTerm),
    int(small, Loosest, OfLoosest).
value(Int, Expr) -->
    int(small, Int, Expr).

looped(Loop, Set, While, Body) -->
    { loop(small, Loop, Set, While, Body, Setup, Statement) },
    Setup,
    [Statement].

fact(range(Low, sup), ix_because_at_least, [Argument]) -->
    int(small, Low, Argument).
fact(range(inf, High), ix_because_at_most, [Argument]) -->
    int(small, High, Argument).
fact(Fact, Function, Arguments) -->
    {   Fact = set_op(minus, univ, Set)
    ->  Functions = ix_because_outside-ix_because_not_in
    ;   Set = Fact,
        Functions = ix_because_within-ix_because_in
    },
    (   { span(Set, Low, High) ; Set = enum([Low]), High = Low }
    ->  { Functions = Function-_ },
        foldl(int(small), [Low, High], Arguments)
    ;   { Functions = _-Function },
        foldl(set(small), [Set], Arguments)
    ).
