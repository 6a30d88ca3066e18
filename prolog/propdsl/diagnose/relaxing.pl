:- module(propdsl_relaxing,
          [ post_most/3                 % +Items, +Vars, -Dropped
          ]).
:- use_module(conflict, [minimal_core/3]).
:- use_module(items, [item_numbers/2, partition_items/4, post_items/1]).
:- use_module(oracle, [oracle_problem/2, with_oracle/4]).
:- use_module(plain_search, [find_solution/2]).
:- use_module(selection, [fewest_unselected/4]).

/** <module> Dropping as few items as possible

The optimiser keeps as many items as the model allows. Where the model says less than the items do,
those may still clash. Each such conflict becomes a clause of the model, which is then solved again.
*/

%!  post_most(+Items:list, +Vars:list, -Dropped:list(integer)) is semidet.

post_most(Items, Vars, Dropped) :-
    term_variables(Items, Mentioned),
    findall(Numbers,
            with_oracle(Items, scope(Vars, Mentioned), Oracle,
                        fewest_dropped(Items, Oracle, [], Numbers)),
            [Dropped]),
    partition_items(Items, Dropped, _, Kept),
    post_with_solution(Kept, Vars, Mentioned).

fewest_dropped(Items, Oracle, Conflicts, Dropped) :-
    oracle_problem(Oracle, Problem),
    fewest_unselected(Problem, Items, Conflicts, Unselected),
    partition_items(Items, Unselected, _, Kept),
    disjoint_conflicts(Kept, Oracle, More, Conflicts),
    (   More == Conflicts
    ->  Dropped = Unselected
    ;   fewest_dropped(Items, Oracle, More, Dropped)
    ).

%   Fails if the store alone has no solution.

disjoint_conflicts(Items, Oracle, Conflicts, Tail) :-
    (   minimal_core(Oracle, Items, Core)
    ->  Core \== [],
        Conflicts = [Core|More],
        item_numbers(Core, Numbers),
        partition_items(Items, Numbers, _, Rest),
        disjoint_conflicts(Rest, Oracle, More, Tail)
    ;   Conflicts = Tail
    ).

%   Where items have several answers, only some of those may leave a solution.

post_with_solution(Items, Vars, Mentioned) :-
    call_cleanup(post_items(Items), IsLast = true),
    ( IsLast == true -> true ; \+ \+ find_solution(Vars, Mentioned) ),
    !.
