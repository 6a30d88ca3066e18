:- module(propdsl_idx_inline,
          [ inlined_definition/3        % +Table, +Key, -Definition
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../syntax/ast', [binder/4]).
:- use_module(entailment, [approximation/3]).
:- use_module(finiteness, [reaches/3]).
:- use_module('../syntax/errors', [refuse/2]).
:- use_module('../syntax/overloads', [select_overload/4]).
:- use_module(simplify, [simplify/2]).

/** <module> Replacing invocations by the code that they invoke

Arguments are passed by name. Code is read in a frame(Mode, Bindings): Mode is
`propagator`, or `checker`, where every variable is ground; Bindings pairs each
name and loop variable with what it stands for. The value of a `cstr` is
overloads(Keys, Position), closure(Lambda, Frame) or, for a parameter of the
definition itself, unknown(Ref).

The run(Table, Calls, Counter) holds the definitions, the positions of the invocations
under way, innermost first, and the number of the last loop variable.
*/

%!  inlined_definition(+Table:assoc, +Key, -Definition) is det.
%
%   Definition is the Def of ast.pl for Key. Table maps each key to
%   entry(Position, Params, Propagators, Check), where Propagators are pairs
%   Id-code(Params, Instrs), and Check is code(Params, Bool) or `none`.

inlined_definition(Table, Key, def(Name, Params, Propagators, Check)) :-
    Key = key(_, Name, _),
    get_assoc(Key, Table, entry(_, Params, Codes, Checker)),
    maplist(own_argument, Params, Arguments),
    Run = run(Table, [], last(0)),
    maplist(own_propagator(Run, Arguments), Codes, Propagators),
    own_checker(Run, Checker, Arguments, Check).

own_checker(Run, Checker, Arguments, Check) :-
    (   Checker == none
    ->  Check = none
    ;   checker(Run, Checker, Arguments, Bool0),
        simplify(Bool0, Bool),
        Check = checker(Bool)
    ).

own_argument(param(Name, Type), Type-Value) :-
    own_value(Type, Name, Value).

own_value(int,      Name, int(arg(Name))).
own_value(bool,     Name, bool(arg(Name))).
own_value(set,      Name, set(arg(Name))).
own_value(vint,     Name, arg(Name)).
own_value(cstr,     Name, unknown(arg(Name))).
own_value(array(_), Name, array(Name)).

own_propagator(Run, Arguments, Id-Code, propagator(Id, Instrs)) :-
    phrase(propagator(Run, Code, Arguments), Instrs0),
    simplify(Instrs0, Instrs).

propagator(Run, code(Params, Instrs), Arguments) -->
    { bind_all(Params, Arguments, frame(propagator, []), Frame) },
    block(Instrs, Frame, Run).

checker(Run, code(Params, Bool0), Arguments, Bool) :-
    bind_all(Params, Arguments, frame(checker, []), Frame),
    expression(Frame, Run, Bool0, Bool).

                 /*******************************
                 *            FRAMES            *
                 *******************************/

bind_all(Params, Arguments, Frame0, Frame) :-
    foldl(bind_parameter, Params, Arguments, Frame0, Frame).

bind_parameter(param(Name, Wanted), Given-Value0, Frame0, Frame) :-
    (   Given == Wanted
    ->  Value = Value0
    ;   Value = const(Value0)
    ),
    bind(Name, Value, Frame0, Frame).

bind(Name, Value, frame(Mode, Bindings), frame(Mode, [Name-Value|Bindings])).

bound(frame(_, Bindings), Name, Value) :-
    memberchk(Name-Found, Bindings),
    Value = Found.

fresh_loop(loop(Name, Old), run(_, _, Counter), loop(Name, New), Frame0, Frame) :-
    arg(1, Counter, Last),
    New is Last + 1,
    nb_setarg(1, Counter, New),
    bind(loop(Name, Old), loop(Name, New), Frame0, Frame).

                 /*******************************
                 *         INSTRUCTIONS         *
                 *******************************/

block([], _, _) --> [].
block([Instr|Instrs], Frame, Run) -->
    instruction(Instr, Frame, Run),
    block(Instrs, Frame, Run).

instruction(fail(Position), _, Run) -->
    { origin(Run, Position, Origin) },
    [fail(Origin)].
instruction(in(Var0, Set0, Position), Frame, Run) -->
    { maplist(expression(Frame, Run), [Var0, Set0], [Var, Set]),
      origin(Run, Position, Origin)
    },
    [in(Var, Set, Origin)].
instruction(named(Name, Node0, Rest), Frame, Run) -->
    { expression(Frame, Run, Node0, Node),
      bind(Name, Node, Frame, Later)
    },
    block(Rest, Later, Run).
instruction(once(Test0, Body0), Frame, Run) -->
    { expression(Frame, Run, Test0, Test),
      phrase(block(Body0, Frame, Run), Body)
    },
    [once(Test, Body)].
instruction(forall(Loop0, Set0, Body0), Frame, Run) -->
    { expression(Frame, Run, Set0, Set),
      fresh_loop(Loop0, Run, Loop, Frame, Inner),
      phrase(block(Body0, Inner, Run), Body)
    },
    [forall(Loop, Set, Body)].
instruction(local(Name, Lambda, Rest), Frame, Run) -->
    { bind(Name, closure(Lambda, Frame), Frame, Later) },
    block(Rest, Later, Run).
instruction(post(Call, Choice), Frame, Run0) -->
    { Run0 = run(Table, Calls, Counter),
      Call = call(_, _, Position),
      resolved(Call, Frame, Run0, Defined, Callee, _),
      Run = run(Table, [Position|Calls], Counter),
      phrase(posted(Callee, Choice, Run), Body)
    },
    [once(Defined, Body)].

posted(unknown(Ref, Arguments), _, _) -->
    [post(unknown(Ref, Arguments))].
posted(known(key(solver, Name, _), entry(_, Params, Codes, Checker), Arguments, _), Choice, Run) -->
    !,
    {   chosen(Choice, Name, Codes, _),
        bind_all(Params, Arguments, frame(propagator, []), Frame),
        findall(Array, ( member(param(Own, _), Params), bound(Frame, Own, Array) ), Arrays),
        own_checker(Run, Checker, Arguments, Check),
        Run = run(Table, [Position|Calls], Counter),
        origin(run(Table, Calls, Counter), Position, Origin)
    },
    [builtin(Name, Arrays, Check, Origin)].
posted(known(key(_, Name, _), entry(_, Params, Codes, _), Arguments, _), Choice, Run) -->
    { chosen(Choice, Name, Codes, Code),
      foldl(and_finite, Params, Arguments, true, Finite),
      phrase(propagator(Run, Code, Arguments), Body)
    },
    [once(Finite, Body)].

%   No variable is inf or sup, so a post waits while an integer in the place of one is.

and_finite(param(_, Wanted), Given-Int, Bool0, Bool) :-
    findall(Test,
            ( Wanted-Given == vint-int,
              member(End-Test, [inf-cmp(<, inf, Int), sup-cmp(<, Int, sup)]),
              reaches(nothing, Int, End)
            ),
            Tests),
    foldl(and_also, Tests, Bool0, Bool).

and_also(Test, Bool, and(Bool, Test)).

%   origin(+Run, +Position, -Origin) names the line of an instruction, after that of the
%   outermost post that led to it. Any other file than that post's is one of the library.

origin(run(_, Calls, _), file(Source, Line, _, _), Origin) :-
    (   last(Calls, file(Own, Outermost, _, _))
    ->  (   Own == Source
        ->  format(atom(Origin), 'line ~d, by line ~d', [Outermost, Line])
        ;   file_base_name(Source, Base),
            format(atom(Origin), 'line ~d, by line ~d of ~w', [Outermost, Line, Base])
        )
    ;   format(atom(Origin), 'line ~d', [Line])
    ).

chosen(first, _, [_-Code|_], Code).
chosen(Id-Position, Name, Codes, Code) :-
    (   memberchk(Id-Code, Codes)
    ->  true
    ;   refuse(unknown_propagator(Name, Id), Position)
    ).

                 /*******************************
                 *          INVOCATIONS         *
                 *******************************/

%   resolved(+Call, +Frame, +Run0, -Defined, -Callee, -Run) follows locals and
%   parameters to a definition. Their arguments are defined where Defined holds.

resolved(call(Cstr0, Arguments0, _), Frame, Run0, Defined, Callee, Run) :-
    argument(Frame, Run0, cstr-Cstr0, cstr-Cstr),
    maplist(argument(Frame, Run0), Arguments0, Arguments),
    applied(Cstr, Arguments, Run0, Defined, Callee, Run).

applied(unknown(Ref), Arguments, Run, true, unknown(Ref, Arguments), Run).
applied(overloads(Keys, Position), Arguments, Run0, true, Callee, Run) :-
    pairs_keys(Arguments, Types),
    select_overload(Keys, Types, Position, Key),
    Key = key(_, Name, _),
    deeper(Name, Position, Run0, Run),
    Run = run(Table, _, _),
    get_assoc(Key, Table, Entry),
    Callee = known(Key, Entry, Arguments, Position).
applied(closure(Lambda, Outer), Arguments, Run0, and(Here, Below), Callee, Run) :-
    Lambda = lambda(Name, Params, Defined, Call),
    Call = call(_, _, Position),
    findall(Type, member(param(_, Type), Params), Wanted),
    pairs_keys(Arguments, Types),
    select_overload([key(local, Name, Wanted)], Types, Position, _),
    deeper(Name, Position, Run0, Run1),
    bind_all(Params, Arguments, Outer, Frame),
    expression(Frame, Run1, Defined, Here),
    resolved(Call, Frame, Run1, Below, Callee, Run).

deeper(Name, Position, run(Table, Calls, Counter), run(Table, [Position|Calls], Counter)) :-
    Limit = 100,
    length(Calls, Depth),
    (   Depth < Limit
    ->  true
    ;   refuse(recursive(Name, Limit), Position)
    ).

argument(Frame, Run, Type-Node, Type-Value) :-
    (   Type == cstr
    ->  constraint(Node, Frame, Run, Value)
    ;   Type = array(_)
    ->  Node = array(Name),
        bound(Frame, Name, Value)
    ;   expression(Frame, Run, Node, Value)
    ).

constraint(overloads(Keys, Position), _, _, overloads(Keys, Position)).
constraint(lambda(Name, Params, Defined, Call), Frame, _,
           closure(lambda(Name, Params, Defined, Call), Frame)).
constraint(arg(Name), Frame, _, Value) :-
    bound(Frame, Name, Value).
constraint(elem(Name, Index), Frame, Run, unknown(Ref)) :-
    expression(Frame, Run, elem(Name, Index), Ref).

queried(unknown(Ref, Arguments), Kind, _, query(Kind, unknown(Ref, Arguments))).
queried(known(key(_, Name, _), entry(_, _, _, Checker), Arguments, Position), Kind, Run, Bool) :-
    (   Checker == none
    ->  refuse(no_checker(Name), Position)
    ;   checker(Run, Checker, Arguments, Check),
        (   Kind == check
        ->  Bool = Check
        ;   approximation(Kind, Check, Bool)
        )
    ).

                 /*******************************
                 *          EXPRESSIONS         *
                 *******************************/

expression(Frame, Run, Node0, Node) :-
    (   atomic(Node0)
    ->  Node = Node0
    ;   special(Node0, Frame, Run, Node1)
    ->  Node = Node1
    ;   binder(Node0, Loop0, Set0, Body0)
    ->  expression(Frame, Run, Set0, Set),
        fresh_loop(Loop0, Run, Loop, Frame, Inner),
        expression(Inner, Run, Body0, Body),
        Node0 =.. Parts0,
        once(append(Head, [_, _, _], Parts0)),
        append(Head, [Loop, Set, Body], Parts),
        Node =.. Parts
    ;   compound_name_arguments(Node0, Name, Children0),
        maplist(expression(Frame, Run), Children0, Children),
        compound_name_arguments(Node, Name, Children)
    ).

special(loop(Name, Number), Frame, _, Loop) :-
    bound(Frame, loop(Name, Number), Loop).
special(int(arg(Name)), Frame, _, Int) :-
    bound(Frame, Name, Int).
special(bool(arg(Name)), Frame, _, Bool) :-
    bound(Frame, Name, Bool).
special(set(arg(Name)), Frame, _, Set) :-
    bound(Frame, Name, Set).
special(arg(Name), Frame, _, Var) :-
    bound(Frame, Name, Var).
special(rng(Name), Frame, _, rng(Array)) :-
    bound(Frame, Name, Value),
    memberchk(Value, [array(Array), const(array(Array))]).
special(elem(Name, Index0), Frame, Run, Ref) :-
    bound(Frame, Name, Value),
    expression(Frame, Run, Index0, Index),
    memberchk(Value-Ref, [ array(Array)-elem(Array, Index),
                           const(array(Array))-const(int(elem(Array, Index)))
                         ]).
special(min(Var), frame(checker, Bindings), Run, Int) :-
    expression(frame(checker, Bindings), Run, val(Var), Int).
special(max(Var), frame(checker, Bindings), Run, Int) :-
    expression(frame(checker, Bindings), Run, val(Var), Int).
special(dom(Var), frame(checker, Bindings), Run, enum([Int])) :-
    expression(frame(checker, Bindings), Run, val(Var), Int).
special(query(Asked, Call), Frame, Run0, and(Defined, Bool)) :-
    (   Frame = frame(checker, _)
    ->  Kind = check
    ;   Kind = Asked
    ),
    resolved(Call, Frame, Run0, Defined, Callee, Run),
    queried(Callee, Kind, Run, Bool).
