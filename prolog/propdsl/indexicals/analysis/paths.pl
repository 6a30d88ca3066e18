:- module(propdsl_idx_paths,
          [ pruning_path/3,             % +Instrs, -Path, -Instr
            along_path/3,               % +Path, +Instrs0, -Instrs
            origin/2                    % +Instr, -Origin
          ]).
:- use_module(library(lists), [append/3]).
:- use_module(guarantees, [guaranteed/2]).

/** <module> A propagator, one pruning instruction at a time

    Path ::= [each(Loop, Set) | test(Bool) | given(Bool)]     outermost first

A `given` is what an earlier instruction guarantees.
*/

%!  pruning_path(+Instrs:list, -Path:list, -Instr) is nondet.
%
%   Instr is an instruction of Instrs that holds no other, and Path leads to it.

pruning_path(Instrs, Path, Instr) :-
    after(Instrs, [], Given, Next),
    append(Given, Inner, Path),
    within(Next, Inner, Instr).

%   As with facts, the number of guarantees is bounded, so that a long block costs linear time.

after([Next|_], Given, Given, Next).
after([Instr|Instrs], Given0, Given, Next) :-
    (   length(Given0, Count),
        Count < 64,
        guaranteed(Instr, Bool),
        Bool \== true
    ->  append(Given0, [given(Bool)], Given1)
    ;   Given1 = Given0
    ),
    after(Instrs, Given1, Given, Next).

within(once(Test, Body), [test(Test)|Path], Instr) :-
    !,
    pruning_path(Body, Path, Instr).
within(forall(Loop, Set, Body), [each(Loop, Set)|Path], Instr) :-
    !,
    pruning_path(Body, Path, Instr).
within(Instr, [], Instr).

%!  along_path(+Path:list, +Instrs0:list, -Instrs:list) is det.
%
%   Instrs runs Instrs0 at the end of Path.

along_path([], Instrs, Instrs).
along_path([Turn|Path], Instrs0, [Instr]) :-
    along_path(Path, Instrs0, Body),
    (   Turn = each(Loop, Set)
    ->  Instr = forall(Loop, Set, Body)
    ;   arg(1, Turn, Test),
        Instr = once(Test, Body)
    ).

%!  origin(+Instr, -Origin:atom) is det.
%
%   Origin says where Instr, from pruning_path/3, is written.

origin(post(_), 'the post of an argument') :-
    !.
origin(Instr, Origin) :-
    functor(Instr, _, Arity),
    arg(Arity, Instr, Origin).
