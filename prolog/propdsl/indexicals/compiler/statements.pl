:- module(propdsl_idx_statements,
          [ function_body/4,            % +Lane, +Params, +Instrs, -Statements
            with_parameters/3           % +Params, +Body, -Statements
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(gensym), [gensym/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../syntax/ast', [builtins/2, is_static/1]).
:- use_module(expressions,
              [ bool//3, int//3, length_name/2, parameter_name/2, reference//3, runtime/3,
                set//3, stored//4
              ]).
:- use_module(folds, [bindings//2, collected//4]).
:- use_module(lanes, [is_plain/2, may_abandon/2]).
:- use_module(loops, [loop/7, span/3]).
:- use_module(resume, [resumed//1]).

/** <module> From instructions to the body of a C function

Besides the instructions of hoist.pl, events.pl and resume.pl there is
conclude(Status), which returns Status, and optional(Instr) around a test of entailment.
*/

%!  function_body(+Lane, +Params:list, +Instrs:list, -Statements:list) is det.

function_body(Lane, Params, Instrs, Statements) :-
    phrase((post_numbers(Instrs), block(Lane, Instrs), [return('IX_OK')]), Body),
    with_parameters(Params, Body, Statements).

post_numbers(Instrs) -->
    { builtins(Instrs, Posts), maplist(post_number, Posts, Numbers) },
    ( { Numbers == [] } -> [] ; [enum(Numbers)] ).

post_number(Name-Arrays, name(Hint, Arrays)) :-
    atom_concat(Name, '_post', Hint).

%!  with_parameters(+Params:list, +Body:list, -Statements:list) is det.
%
%   Statements declare the parameters that Body uses, and go on with it.

with_parameters(Params, Body, Statements) :-
    findall(Declaration,
            ( member(Param, Params),
              position_name(Param, Position),
              declaration(Param, Position, Declaration),
              Declaration = declare(_, Name, _),
              once(( sub_term(Used, Body), Used == Name ))
            ),
            Declarations),
    (   Declarations == []
    ->  Statements = [do(prefix('(void)', f))|Body]
    ;   maplist(position_name, Params, Positions),
        append([enum(Positions)|Declarations], [blank|Body], Statements)
    ).

position_name(param(Name, _), name(Hint, position)) :-
    atom_concat(Name, '_position', Hint).

declaration(param(Name, Type), Position, declare(Declared, CName, Value)) :-
    parameter_name(Name, CName),
    (   Type = array(Base)
    ->  storage(Base, CType, Function),
        atomic_list_concat(['const ', CType, ' *'], Declared),
        runtime(Function, [Position], Value)
    ;   storage(Type, CType, Function),
        atom_concat('const ', CType, Declared),
        runtime(Function, [Position], Array),
        Value = index(Array, 1)
    ).
declaration(param(Name, array(_)), Position, declare('const ix_int', CName, Value)) :-
    length_name(Name, CName),
    runtime(ix_length, [Position], Value).

storage(vint, ix_var, ix_vars).
storage(int, ix_int, ix_ints).
storage(bool, ix_int, ix_ints).
storage(set, ix_set, ix_sets).

block(Lane, Instrs) -->
    foldl(instruction(Lane), Instrs).

instruction(Lane, Instr) -->
    statements(Instr, Lane),
    !.

statements(fail(Origin), _) -->
    [comment(Origin), return('IX_FAILED')].
statements(builtin(Name, Arrays, _, Origin), _) -->
    {   post_number(Name-Arrays, Number),
        runtime(ix_is_new_post, [Number], IsNew),
        maplist(array_argument, Arrays, Given),
        append(Given, ['IX_NO_ARRAY'], [First, Second|_]),
        runtime(ix_post_builtin, [string(Name), First, Second], Call)
    },
    [comment(Origin), if(IsNew, [do(call('IX_TRY', [Call]))])].
statements(conclude(Status), _) -->
    [return(Status)].
statements(optional(Instr), Lane) -->
    { phrase(instruction(Lane, Instr), Body), runtime(ix_is_transient, [], Test) },
    [if(prefix(!, Test), Body)].
statements(let(Bindings), Lane) -->
    bindings(Lane, Bindings).
statements(resumed(Bindings), _) -->
    resumed(Bindings).
statements(busy(Test, Body), Lane) -->
    statements(once(Test, Body), Lane).
statements(once(Test, Body), Lane) -->
    insisting(Lane, Test),
    bool(Lane, Test, Holds),
    { phrase(block(Lane, Body), Then) },
    (   { may_abandon(Lane, Test) }
    ->  { runtime(ix_defined_and, [Holds], Defined) },
        [if(Defined, Then)]
    ;   [if(Holds, Then)]
    ).
statements(forall(Loop, Set0, Body), Lane) -->
    { phrase(block(Lane, Body), Each) },
    insisting(Lane, all(Loop, Set0, true)),
    settled(Lane, Set0, Set),
    { loop(Lane, Loop, Set, true, Each, Setup, Statement) },
    Setup,
    unless_abandoned(Lane, all(Loop, Set, true), [Statement]).
statements(in(Var, Set, Origin), Lane) -->
    [comment(Origin)],
    indexical(Lane, Var, Set, 'IX_TRY').
statements(onward(in(Var, Set, Origin)), Lane) -->
    [comment(Origin)],
    indexical(Lane, Var, Set, 'IX_ONWARD').
statements(onward(forall(Loop, Set, Body)), Lane) -->
    { Before = name(narrowings, _), runtime(ix_narrowings, [], Count) },
    [declare('const uint64_t', Before, Count)],
    statements(forall(Loop, Set, Body), Lane),
    { runtime(ix_settle, [Before], Call) },
    [do(Call)].

array_argument(Array, call(ix_array_of, [Vars, Ints, Length])) :-
    memberchk(Array-Vars-Ints, [array(Name)-Items-'NULL', const(array(Name))-'NULL'-Items]),
    parameter_name(Name, Items),
    length_name(Name, Length).

%   The set of a forall is built first, unless it is the same to read it on the way.

settled(Lane, Set, Set) -->
    { is_static(Set), \+ may_abandon(Lane, all(each, Set, true)) },
    !.
settled(Lane, Set, temp(Id, built(Set))) -->
    { gensym(set, Id) },
    set(Lane, Set, Expr),
    [declare('const ix_set', name(built, Id), Expr)].

insisting(Lane, Tree) -->
    (   { is_static(Tree), may_abandon(Lane, Tree) }
    ->  { runtime(ix_insist, [], Call) },
        [do(Call)]
    ;   []
    ).

unless_abandoned(Lane, Tree, Statements) -->
    (   { may_abandon(Lane, Tree) }
    ->  { runtime(ix_defined, [], Defined) },
        [if(Defined, Statements)]
    ;   Statements
    ).

indexical(_, _, univ, _) -->
    !.
indexical(Lane, Var, Set, Try) -->
    { ( may_abandon(Lane, Var-Set) -> When = first ; When = last ) },
    insisting(Lane, Var-Set),
    reference(Lane, Var, Variable0),
    operand(When, ix_var, target, Variable0, Variable),
    narrowing(Set, Lane, When, Variable, Function, Arguments),
    { runtime(Function, [Variable|Arguments], Call) },
    { phrase(( traced(Lane, Variable), [do(call(Try, [Call]))] ), Narrowing) },
    unless_abandoned(Lane, Var-Set, Narrowing).

traced(small, _) -->
    [].
traced(wide, Variable) -->
    { runtime(ix_trace, [Variable], Call) },
    [do(call('IX_TRY', [Call]))].

%   What may be abandoned is evaluated first, ahead of the test for that.

operand(first, Type, Hint, Expr, Stored) --> stored(Type, Hint, Expr, Stored).
operand(last, _, _, Expr, Expr) --> [].

narrowing(Set, small, When, _, Function, Arguments) -->
    { by_quotient(Set, Dividend, Divisor, Function), \+ integer(Divisor) },
    { maplist(is_plain(small), [Dividend, Divisor]) },
    !,
    foldl(bound(small, When), [Dividend, Divisor], Arguments).
narrowing(Set, Lane, When, _, Function, Arguments) -->
    { by_integers(Set, Ints, Small, Wide) },
    !,
    foldl(bound(Lane, When), Ints, Arguments),
    { ( Lane == small -> Function = Small ; Function = Wide ) }.
narrowing(set_op(minus, univ, Set), Lane, When, _, ix_exclude, [Argument]) -->
    !,
    set(Lane, Set, Expr),
    operand(When, ix_set, set, Expr, Argument).
narrowing(Set, Lane, _, Variable, ix_keep_built, [Builder]) -->
    { has_pieces(Set) },
    !,
    collected(Lane, Set, call(ix_builder_for, [Variable]), Builder).
narrowing(Set, Lane, When, _, ix_restrict, [Argument]) -->
    set(Lane, Set, Expr),
    operand(When, ix_set, set, Expr, Argument).

by_quotient(range(inf, op(/, A, B)), A, B, ix_set_max_to_quotient).
by_quotient(range(op(/, A, B), sup), A, B, ix_set_min_to_quotient).

by_integers(range(inf, High), [High], ix_set_max, ix_wide_set_max).
by_integers(range(Low, sup), [Low], ix_set_min, ix_wide_set_min).
by_integers(Set, [Low, High], ix_set_bounds, ix_wide_set_bounds) :-
    span(Set, Low, High).
by_integers(enum([Int]), [Int], ix_fix, ix_wide_fix).
by_integers(set_op(minus, univ, enum([Int])), [Int], ix_remove, ix_wide_remove).

bound(Lane, When, Int, Argument) -->
    int(Lane, Int, Expr),
    operand(When, ix_int, bound, Expr, Argument).

has_pieces(enum(_)).
has_pieces(dom(_)).
has_pieces(filter(_, _, _)).
has_pieces(set_op(union, _, _)).
has_pieces(set_fold(union, _, _, _)).
