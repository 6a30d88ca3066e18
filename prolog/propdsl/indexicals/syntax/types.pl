:- module(propdsl_idx_types,
          [ definition_key/3,           % +Scope, +Parsed, -Key
            typed_definition/3          % +Overloads, +Parsed, -Typed
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, maplist/4]).
:- use_module(library(assoc), [empty_assoc/1, gen_assoc/3, get_assoc/3, put_assoc/4]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).
:- use_module(errors, [refuse/2]).
:- use_module(lexicon, [spelling/2]).
:- use_module(overloads, [select_overload/4]).

/** <module> Type checking

Turns the parser's tree into that of ast.pl, with these forms besides:

    Instr ::= post(Call, Name-Position | first) | local(Name, Cstr, [Instr])
            | named(Name, Int | Bool | Set, [Instr])
    Bool  ::= query(Kind, Call) | set_differ(Set, Set)
    Call  ::= call(Cstr, [Type-Argument], Position)
    Cstr  ::= Ref | overloads([Key], Position) | lambda(Name, [Param], Bool, Call)

The Origin of an instruction is still its position. A lambda is defined where its Bool
holds. What a `cstr` parameter accepts is checked where it gets its value, in inline.pl.
*/

%!  definition_key(+Scope:atom, +Parsed, -Key) is det.
%
%   Key tells the parsed definition from all that have another name or other types.

definition_key(Scope, def(Name-_, Parameters, _), key(Scope, Name, Types)) :-
    pairs_keys(Parameters, Types).

%!  typed_definition(+Overloads:assoc, +Parsed, -Typed) is det.
%
%   Typed is typed(Name-Position, Params, Parts), where a part is
%   propagator(Name-Position | unnamed, Instrs) or checker(Bool)-Position.
%   Overloads maps each constraint name in sight to its keys.

typed_definition(Overloads, def(Name, Parameters, Parts0), typed(Name, Params, Parts)) :-
    empty_assoc(Names),
    parameters(Parameters, Params, scope(Overloads, Names), Scope),
    maplist(part(Scope), Parts0, Parts).

part(Scope, Part0, Part) :-
    (   Part0 = propagator(Name, Instructions)
    ->  instructions(Instructions, Scope, Instrs),
        Part = propagator(Name, Instrs)
    ;   Part0 = checker(Condition)-Position,
        expect(Scope, bool, Condition, Bool),
        Part = checker(Bool)-Position
    ).

                 /*******************************
                 *             NAMES            *
                 *******************************/

parameters(Parameters, Params, Scope0, Scope) :-
    foldl(distinct_parameter, Parameters, [], _),
    maplist(param, Parameters, Params),
    foldl(declare_parameter, Parameters, Scope0, Scope).

distinct_parameter(_-(Name-Position), Seen, [Name|Seen]) :-
    (   memberchk(Name, Seen)
    ->  refuse(second_parameter(Name), Position)
    ;   true
    ).

param(Type-(Name-_), param(Name, Type)).

declare_parameter(Type-(Name-Position), Scope0, Scope) :-
    (   Type = array(_)
    ->  Node = array(Name)
    ;   read_as(Type, arg(Name), Node)
    ),
    declare(Name-Position, Type, Node, Scope0, Scope).

declare_loop(Name-Position, Loop, Scope0, Scope) :-
    Position = file(_, _, _, CharNo),
    Loop = loop(Name, CharNo),
    declare(Name-Position, int, Loop, Scope0, Scope).

declare(Name-Position, Type, Node, scope(Overloads, Names0), scope(Overloads, Names)) :-
    check_initial(Type, Name, Position),
    put_assoc(Name, Names0, Type-Node, Names).

check_initial(array(Base), Name, Position) :-
    !,
    check_initial(Base, Name, Position).
check_initial(Type, Name, Position) :-
    sub_atom(Name, 0, 1, _, Initial),
    (   Type == vint, Initial @> 'Z'
    ->  refuse(lower_case_variable(Name), Position)
    ;   memberchk(Type, [int, bool, set]), Initial @< a
    ->  refuse(upper_case_constant(Name), Position)
    ;   true
    ).

read_as(int,  Ref, int(Ref)).
read_as(bool, Ref, bool(Ref)).
read_as(set,  Ref, set(Ref)).
read_as(vint, Ref, Ref).
read_as(cstr, Ref, Ref).

%   A parameter, local or loop variable hides a constraint of its name.

lookup(scope(Overloads, Names), Name, Position, Type, Node) :-
    (   get_assoc(Name, Names, Entry)
    ->  Entry = Type-Node
    ;   get_assoc(Name, Overloads, Keys)
    ->  Type = cstr,
        Node = overloads(Keys, Position)
    ).

declared(Scope, Name, Position, Type, Node) :-
    (   lookup(Scope, Name, Position, Type, Node)
    ->  true
    ;   refuse(undeclared(Name), Position)
    ).

                 /*******************************
                 *         INSTRUCTIONS         *
                 *******************************/

instructions([], _, []).
instructions([Instruction|Instructions], Scope, Instrs) :-
    (   Instruction = local(Name-Position, Parameters, Call0)
    ->  parameters(Parameters, Params, Scope, Inner),
        invocation(Inner, Call0, Call),
        declare(Name-Position, cstr, arg(Name), Scope, Later),
        Instrs = [local(Name, lambda(Name, Params, true, Call), Rest)],
        instructions(Instructions, Later, Rest)
    ;   Instruction = named(Type, Name-Position, Value)
    ->  expect(Scope, Type, Value, Node),
        declare_parameter(Type-(Name-Position), Scope, Later),
        Instrs = [named(Name, Node, Rest)],
        instructions(Instructions, Later, Rest)
    ;   instruction(Instruction, Scope, Instr),
        Instrs = [Instr|Rest],
        instructions(Instructions, Scope, Rest)
    ).

instruction(fail(Position), _, fail(Position)).
instruction(in(Variable, Values), Scope, in(Var, Set, Position)) :-
    Variable = _-Position,
    expect(Scope, vint, Variable, Var),
    expect(Scope, set, Values, Set).
instruction(post(Call0, Propagator), Scope, post(Call, Propagator)) :-
    invocation(Scope, Call0, Call).
instruction(once(Condition, Body), Scope, once(Bool, Instrs)) :-
    expect(Scope, bool, Condition, Bool),
    instructions(Body, Scope, Instrs).
instruction(forall(Name, Values, Body), Scope, forall(Loop, Set, Instrs)) :-
    expect(Scope, set, Values, Set),
    declare_loop(Name, Loop, Scope, Inner),
    instructions(Body, Inner, Instrs).

invocation(Scope, call(Target, Arguments)-Position, call(Cstr, Typed, Position)) :-
    invoked(Scope, Target, Cstr),
    maplist(infer(Scope), Arguments, Types, Nodes),
    pairs_keys_values(Typed, Types, Nodes),
    (   Cstr = overloads(Keys, _)
    ->  select_overload(Keys, Types, Position, _)
    ;   true
    ).

%   Only a constraint can be invoked, so a variable of the same name hides nothing here.

invoked(Scope, name(Name)-Position, Cstr) :-
    !,
    Scope = scope(Overloads, _),
    (   lookup(Scope, Name, Position, cstr, Cstr)
    ->  true
    ;   get_assoc(Name, Overloads, Keys)
    ->  Cstr = overloads(Keys, Position)
    ;   lookup(Scope, Name, Position, Type, _)
    ->  refuse(mismatch(cstr, Type), Position)
    ;   spelling(Name, Advice)
    ->  refuse(misspelt(Name, Advice), Position)
    ;   downcase_atom(Name, Lower),
        gen_assoc(Known, Overloads, _),
        downcase_atom(Known, Lower)
    ->  refuse(other_case(Name, Known), Position)
    ;   refuse(unknown_constraint(Name), Position)
    ).
invoked(Scope, Element, Cstr) :-
    expect(Scope, cstr, Element, Cstr).

                 /*******************************
                 *          EXPRESSIONS         *
                 *******************************/

expect(Scope, Wanted, Expression, Node) :-
    infer(Scope, Expression, Type, Node),
    (   Type == Wanted
    ->  true
    ;   Expression = _-Position,
        refuse(mismatch(Wanted, Type), Position)
    ).

infer(Scope, Expression-Position, Type, Node) :-
    infer(Expression, Position, Scope, Type, Node).

infer(number(Number), _, _, int, Number).
infer(constant(Word), _, _, Type, Node) :-
    constant(Word, Type, Node).
infer(name(Name), Position, Scope, Type, Node) :-
    declared(Scope, Name, Position, Type, Node).
infer(index(Name, Index), Position, Scope, Type, Node) :-
    declared(Scope, Name, Position, Declared, _),
    (   Declared = array(Type)
    ->  expect(Scope, int, Index, Int),
        read_as(Type, elem(Name, Int), Node)
    ;   refuse(not_an_array(Name), Position)
    ).
infer(enum(Elements), _, Scope, set, enum(Ints)) :-
    maplist(expect(Scope, int), Elements, Ints).
infer(apply(Operator, Operands), Position, Scope, Type, Node) :-
    maplist(infer(Scope), Operands, Types, Nodes),
    pairs_keys_values(Typed, Types, Nodes),
    (   operation(Operator, Typed, Type-Node)
    ->  true
    ;   refuse(operands(Operator, Types), Position)
    ).
infer(over(Operator, Name, Values, Body), Position, Scope, Type, Node) :-
    expect(Scope, set, Values, Set),
    declare_loop(Name, Loop, Scope, Inner),
    infer(Inner, Body, BodyType, BodyNode),
    (   iteration(Operator, Loop, Set, BodyType-BodyNode, Type-Node)
    ->  true
    ;   Operator == filter
    ->  Body = _-At,
        refuse(mismatch(bool, BodyType), At)
    ;   refuse(operands(Operator, [BodyType]), Position)
    ).
infer(query(Kind, Call0), _, Scope, bool, query(Kind, Call)) :-
    invocation(Scope, Call0, Call).
infer(call(Target, Arguments), Position, Scope, cstr, lambda(Name, [], true, Call)) :-
    invocation(Scope, call(Target, Arguments)-Position, Call),
    Target = Reference-_,
    arg(1, Reference, Invoked),
    atom_concat(Invoked, '(...)', Name).

constant(inf,      int,  inf).
constant(sup,      int,  sup).
constant(univ,     set,  univ).
constant(emptyset, set,  enum([])).
constant(true,     bool, true).
constant(false,    bool, false).

%   operation(+Operator, +TypedOperands, -TypedResult): the first row that fits counts.

operation(min,      [vint-X],               int-min(X)).
operation(max,      [vint-X],               int-max(X)).
operation(val,      [vint-X],               int-val(X)).
operation(dom,      [vint-X],               set-dom(X)).
operation(rng,      [array(_)-array(Name)], set-rng(Name)).
operation(min,      [set-enum([A|As])],     int-Int) :- foldl(extreme(min), As, A, Int).
operation(max,      [set-enum([A|As])],     int-Int) :- foldl(extreme(max), As, A, Int).
operation(min,      [set-S],                int-least(S)).
operation(max,      [set-S],                int-greatest(S)).
operation(card,     [set-S],                int-card(S)).
operation(b2i,      [bool-B],               int-b2i(B)).
operation(-,        [int-A],                int-neg(A)).
operation(-,        [set-S],                set-set_neg(S)).
operation('..',     [int-A, int-B],         set-range(A, B)).
operation(union,    [set-S, set-T],         set-set_op(union, S, T)).
operation(inter,    [set-S, set-T],         set-set_op(inter, S, T)).
operation(minus,    [set-S, set-T],         set-set_op(minus, S, T)).
operation(=,        [int-A, int-B],         bool-cmp(=, A, B)).
operation(=,        [set-S, set-T],         bool-set_eq(S, T)).
operation(=,        [bool-A, bool-B],       bool-iff(A, B)).
operation('!=',     [int-A, int-B],         bool-cmp(\=, A, B)).
operation('!=',     [set-S, set-T],         bool-set_differ(S, T)).
operation('!=',     [bool-A, bool-B],       bool-not(iff(A, B))).
operation(<,        [int-A, int-B],         bool-cmp(<, A, B)).
operation(<=,       [int-A, int-B],         bool-cmp(=<, A, B)).
operation(>,        [int-A, int-B],         bool-cmp(<, B, A)).
operation(>=,       [int-A, int-B],         bool-cmp(=<, B, A)).
operation(memberOf, [int-A, set-S],         bool-member(A, S)).
operation(subseteq, [set-S, set-T],         bool-subseteq(S, T)).
operation(not,      [bool-B],               bool-not(B)).
operation(and,      [bool-A, bool-B],       bool-and(A, B)).
operation(or,       [bool-A, bool-B],       bool-or(A, B)).
operation(Operator, [Left, Right],          Result) :-
    memberchk(Operator, [+, -, *, /, mod]),
    arithmetic(Left, Right, Operator, Result).

extreme(Operator, Right, Left, op(Operator, Left, Right)).

arithmetic(int-A, int-B, Operator, int-op(Operator, A, B)).
arithmetic(set-S, set-T, Operator, set-set_op(Operator, S, T)).
arithmetic(set-S, int-B, Operator, set-set_op(Operator, S, enum([B]))).
arithmetic(int-A, set-T, Operator, set-set_op(Operator, enum([A]), T)).

iteration(sum,    Loop, Set, int-A,  int-fold(sum, Loop, Set, A)).
iteration(min,    Loop, Set, int-A,  int-fold(min, Loop, Set, A)).
iteration(max,    Loop, Set, int-A,  int-fold(max, Loop, Set, A)).
iteration(sum,    Loop, Set, set-S,  set-set_fold(sum, Loop, Set, S)).
iteration(union,  Loop, Set, set-S,  set-set_fold(union, Loop, Set, S)).
iteration(inter,  Loop, Set, set-S,  set-set_fold(inter, Loop, Set, S)).
iteration(filter, Loop, Set, bool-B, set-filter(Loop, Set, B)).
iteration(and,    Loop, Set, bool-B, bool-all(Loop, Set, B)).
iteration(or,     Loop, Set, bool-B, bool-some(Loop, Set, B)).
