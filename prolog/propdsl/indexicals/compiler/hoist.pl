:- module(propdsl_idx_hoist,
          [ hoisted/3                   % +Lane, +Instrs0, -Instrs
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/2, maplist/3, maplist/4,
                               partition/4]).
:- use_module(library(gensym), [gensym/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../syntax/ast', [binder/4, mentions/2, rebind/4, substitute/4]).
:- use_module('../analysis/guarantees', [after_instruction/3]).
:- use_module('../analysis/monotonicity', [moves/2]).
:- use_module('../analysis/polarity', [is_safe/2]).
:- use_module(all_but, [busy_test/2]).
:- use_module(events, [narrowed/2, reads/2]).
:- use_module(lanes, [may_abandon/2]).
:- use_module(places,
              [body_facts/3, fold_at/4, head_place/5, inner_places/3, subexpression/5]).

/** <module> Computing each fold once

A fold that a loop does not change is computed before the loop, one that comes twice
is computed once, and folds over one set share a loop. This adds to the tree:

    Instr ::= let([binding(Id, Fold, Use)])    folds with one Loop and Set
            | busy(Bool, [Instr])              as once/2; Bool only saves work
    Expr  ::= temp(Id, Fold)                   the value of a binding
            | others(Temp, Loop, Own)          the same without the term Own for Loop
            | runner_up(Temp)

Use is `parts` if the binding is read by others/3 or runner_up/1, and else `total`.

Instructions prune, so a binding may be out of date when it is read. It is used then
only if the old value can only prune less, and the next round makes up for it.
*/

%!  hoisted(+Lane, +Instrs0:list, -Instrs:list) is det.

hoisted(Lane, Instrs0, Instrs) :-
    block(Instrs0, Lane, [], [], Instrs),
    term_variables(Instrs, Undecided),
    maplist(=(total), Undecided).

%   Known is a list of known(Key, Id, Directions, Use): a binding serves in those directions.

block([], _, _, _, []).
block([Instr0|Later], Lane, Facts, Known0, Instrs) :-
    with_busy_test(Lane, Facts, Instr0, Instr1),
    wanted(Instr1, Lane, Facts, Known0, Own),
    companions(Later, [Instr0], Lane-Facts, Known0, Own, Wanted),
    groups(Wanted, Groups),
    foldl(bind(Facts), Groups, Known0-[]-Instrs, Known-Fresh-[Instr|Rest]),
    instruction(Instr1, Lane, Facts, Known, Fresh, Instr),
    after_instruction(Instr0, Facts, Facts1),
    block(Later, Lane, Facts1, Known, Rest).

with_busy_test(Lane, Facts, Instr0, Instr) :-
    (   Lane == small,
        busy_test(Instr0, Test),
        is_safe(Test, Facts),
        \+ may_abandon(Lane, Test)
    ->  Instr = busy(Test, [Instr0])
    ;   Instr = Instr0
    ).

instruction(Instr0, Lane, Facts, Known, Fresh, Instr) :-
    head_place(Instr0, Facts, Place, Head0, Body0),
    append(Fresh, Known, Usable),
    replaced(Usable, Head0, Place, Head),
    (   Instr0 = busy(_, [Loop0])
    ->  instruction(Loop0, Lane, Facts, Known, Fresh, Loop),
        Body = [Loop]
    ;   body_facts(Instr0, Facts, Inside),
        block(Body0, Lane, Inside, Known, Body)
    ),
    rebuilt(Instr0, Head, Body, Instr).

rebuilt(fail(Origin), _, _, fail(Origin)).
rebuilt(builtin(Name, Arrays, Check, At), _, _, builtin(Name, Arrays, Check, At)).
rebuilt(conclude(Outcome), _, _, conclude(Outcome)).
rebuilt(in(Var, _, Origin), Set, _, in(Var, Set, Origin)).
rebuilt(once(_, _), Test, Body, once(Test, Body)).
rebuilt(busy(_, _), Test, Body, busy(Test, Body)).
rebuilt(forall(Loop, _, _), Set, Body, forall(Loop, Set, Body)).

%   wanted(+Instr, +Lane, +Facts, +Known, -Folds): Folds are to be bound just before Instr.

wanted(Instr, Lane, Facts, Known, Folds) :-
    findall(Fold, wanted_fold(Instr, Lane, Facts, Known, Fold), Folds).

wanted_fold(Instr, Lane, Facts, Known, Fold) :-
    subexpression(Instr, Facts, Age, Node, Place),
    fold_at(Node, Place, Fold, _),
    Place = place(Direction, _, Loops, Reach),
    once(( Loops \== [] ; Reach == always, Fold = fold(_, _, _, _) )),
    \+ ( member(Loop, Loops), mentions(Fold, Loop) ),
    \+ serving(Known, Fold, Direction, _),
    \+ may_abandon(Lane, Fold),
    is_safe(Fold, Facts),
    (   Age == stale
    ->  serves(Fold, Facts, Direction)
    ;   true
    ).

serves(_, _, any) :-
    !.
serves(Fold, Facts, Direction) :-
    moves(Fold, Direction-Facts).

serving(Known, Fold, Direction, Entry) :-
    key(Fold, Key),
    Entry = known(Key, _, Directions, _),
    member(Entry, Known),
    memberchk(Direction, Directions),
    !.

%   Two folds have one key if they differ only in the names of their loops.

key(Node0, Key) :-
    key(0, Node0, Key).

key(Depth, Node0, Key) :-
    (   binder(Node0, Loop, Set0, Body0)
    ->  key(Depth, Set0, Set),
        substitute(Loop, bound(Depth), Body0, Body1),
        Deeper is Depth + 1,
        key(Deeper, Body1, Body),
        rebind(Node0, Set, Body, Node),
        substitute_argument(Loop, bound(Depth), Node, Key)
    ;   compound(Node0)
    ->  compound_name_arguments(Node0, Name, Children0),
        maplist(key(Depth), Children0, Children),
        compound_name_arguments(Key, Name, Children)
    ;   Key = Node0
    ).

substitute_argument(Old, New, Node0, Node) :-
    Node0 =.. Parts0,
    once(append(Front, [Old|Back], Parts0)),
    append(Front, [New|Back], Parts),
    Node =.. Parts.

%   The later instructions add the folds that can share a loop with one already wanted,
%   and that read nothing which is narrowed in between.

companions(Later, _, _, _, Wanted, Wanted) :-
    ( Later == [] ; Wanted == [] ),
    !.
companions([Next0|Later], Between, Lane-Facts, Known, Wanted0, Wanted) :-
    with_busy_test(Lane, Facts, Next0, Next),
    wanted(Next, Lane, Facts, Known, Folds),
    include(may_join(Wanted0, Between), Folds, Joining),
    append(Wanted0, Joining, Wanted1),
    companions(Later, [Next0|Between], Lane-Facts, Known, Wanted1, Wanted).

may_join(Wanted, Between, Fold) :-
    once(( member(Other, Wanted), share_a_loop(Fold, Other) )),
    \+ ( narrowed(Between, Name-_), reads(Fold, Name-_) ).

share_a_loop(fold(_, _, S, A), fold(_, _, T, B)) :-
    S == T,
    \+ ( sub_term(Node, A-B), binder(Node, _, _, _) ).

%   Short folds come first, as longer ones may contain them.

groups(Folds, Groups) :-
    map_list_to_pairs(term_size, Folds, Sized),
    keysort(Sized, Sorted),
    pairs_values(Sorted, Ordered),
    distinct_folds(Ordered, Distinct),
    grouped(Distinct, Groups).

distinct_folds([], []).
distinct_folds([Fold|Folds0], [Fold|Folds]) :-
    key(Fold, Key),
    exclude(has_key(Key), Folds0, Others),
    distinct_folds(Others, Folds).

has_key(Key, Fold) :-
    key(Fold, Key).

grouped([], []).
grouped([Fold|Folds], [[Fold|Group]|Groups]) :-
    partition(share_a_loop(Fold), Folds, Sharing, Others),
    maplist(in_loop_of(Fold), Sharing, Group),
    grouped(Others, Groups).

in_loop_of(fold(_, Loop, _, _), fold(Operator, Own, Set, Body0), fold(Operator, Loop, Set, Body)) :-
    substitute(Own, Loop, Body0, Body).

bind(Facts, Folds, Known0-Fresh0-[let(Bindings)|Instrs], Known-Fresh-Instrs) :-
    maplist(binding(Facts, Fresh0), Folds, Bindings, Entries),
    append(Entries, Known0, Known),
    maplist(up_to_date, Entries, Current),
    append(Current, Fresh0, Fresh).

binding(Facts, Fresh, Fold0, binding(Id, Fold, Use), known(Key, Id, Directions, Use)) :-
    key(Fold0, Key),
    include(serves(Fold0, Facts), [any, up, down, fixed], Directions),
    gensym(binding, Id),
    replaced_within(Fresh, Fold0, place(fixed, Facts, [], always), Fold).

up_to_date(known(Key, Id, _, Use), known(Key, Id, [any, up, down, fixed], Use)).

replaced(Known, Node0, Place, Node) :-
    Place = place(Direction, _, _, _),
    (   fold_at(Node0, Place, Fold, Part),
        serving(Known, Fold, Direction, known(_, Id, _, Use))
    ->  reading(Part, temp(Id, Fold), Use, Node)
    ;   replaced_within(Known, Node0, Place, Node)
    ).

replaced_within(Known, Node0, Place, Node) :-
    (   inner_places(Node0, Place, Places)
    ->  compound_name_arguments(Node0, Name, Children0),
        maplist(replaced(Known), Children0, Places, Children),
        compound_name_arguments(Node, Name, Children)
    ;   Node = Node0
    ).

reading(total, Temp, _, Temp).
reading(runner_up, Temp, parts, runner_up(Temp)).
reading(without(Loop, Own), Temp, parts, others(Temp, Loop, Own)).
