:- module(propdsl_witnesses,
          [ with_witnesses/3,           % +Vars, -Source, :Goal
            witness/3,                  % +Source, +Where, -Values
            broad_witness/4             % +Source, +Wishes, -Values, -Met
          ]).
:- use_module(learner, [learner_answer/4, learner_range/1, learner_values/3, with_learner/3]).
:- use_module(plain_search, [find_solution/2]).
:- use_module('../search/model', [component_model/4]).
:- use_module('../store/query', [var_ranges/2]).
:- use_module('../store/store', [post/1]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [last/2, nth1/4]).

/** <module> Solutions of the store in which a variable lies in a range */

:- meta_predicate with_witnesses(+, -, 0).

%!  with_witnesses(+Vars:list(var), -Source, :Goal) is semidet.
%
%   Calls Goal once. Source finds the solutions of the constraints that are connected to Vars.

with_witnesses(Vars, source(Vars, Learner, Operands), Goal) :-
    (   component_model(Vars, _, Model, Operands)
    ->  with_learner(Model, Learner, Goal)
    ;   Learner = none,
        once(Goal)
    ).

%!  witness(+Source, +Where, -Values:list) is semidet.
%
%   Where is `anywhere` or within(X, Lo-Hi). Values has for each of the source's variables an
%   integer, or the ranges that it can take with the values of the others.

witness(source(Vars, Learner, Operands), Where, Values) :-
    (   Learner \== none,
        assumptions(Where, Vars, Operands, Assumptions),
        learner_answer(Learner, Assumptions, full, Reply),
        memberchk(Reply, [solved, refuted(_)])
    ->  Reply == solved,
        learner_values(Learner, Operands, Values)
    ;   findall(Found, once(searched(Where, Vars, Found)), [Values])
    ).

assumptions(anywhere, _, _, []).
assumptions(within(X, Range), Vars, Operands, [Assumption]) :-
    operand(Vars, Operands, X, Operand),
    within(Operand, Range, Assumption).

%   Fails for ends that the learner cannot take.

within(v(Index), Lo-Hi, within(Index, Lo, Hi)) :-
    learner_range(Least-Greatest),
    integer(Lo), Lo >= Least,
    integer(Hi), Hi =< Greatest.

operand([Y|Ys], [Operand0|Operands], X, Operand) :-
    ( Y == X -> Operand = Operand0 ; operand(Ys, Operands, X, Operand) ).

searched(Where, Vars, Values) :-
    ( Where = within(X, Range) -> post(domain(X, [Range])) ; true ),
    find_solution(Vars, []),
    maplist(value, Vars, Values).

value(X, Value) :-
    ( integer(X) -> Value = X ; var_ranges(X, Value) ).

%!  broad_witness(+Source, +Wishes:list, -Values:list(integer), -Met:nonneg) is semidet.
%
%   Wishes have a range or `none` for each of the first variables of Source. Values are a solution
%   that meets many of them, and Met is how many. Fails without a learner.

broad_witness(source(_, Learner, Operands), Wishes, Values, Met) :-
    Learner \== none,
    wanted(Wishes, Operands, Wanted),
    meet_most(Wanted, Learner, Met),
    learner_values(Learner, Operands, Values).

wanted([], _, []).
wanted([Wish|Wishes], [Operand|Operands], Wanted) :-
    ( within(Operand, Wish, Assumption) -> Wanted = [Assumption|More] ; Wanted = More ),
    wanted(Wishes, Operands, More).

%   Each refutation costs the last wish in its core.

meet_most(Wanted, Learner, Met) :-
    Wanted \== [],
    learner_answer(Learner, Wanted, brief, Answer),
    (   Answer == solved
    ->  length(Wanted, Met)
    ;   Answer = refuted(Positions),
        last(Positions, Last),
        nth1(Last, Wanted, _, Fewer),
        meet_most(Fewer, Learner, Met)
    ).
