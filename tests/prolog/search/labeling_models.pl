:- module(test_labeling_models,
          [ random_model/4,             % +Kind, -Vars, -Model, -Solutions
            selection/1,                % ?Option
            clpfd_strategy/2,           % +Selection, -Options
            random_strategy/2           % ?Selection, -Options
          ]).
:- use_module(library(propdsl), [op(_, _, _)]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, is_set/1, member/2]).
:- use_module(library(prolog_code), [comma_list/2]).
:- use_module(library(random), [random_between/3, random_member/2, random_permutation/2]).
:- use_module('../support/enumeration', [enumerated/4, values_domain/2]).

/** <module> Small random models, and strategies to label them with
*/

%!  random_model(+Kind:atom, -Vars:list, -Model, -Solutions:list(list)) is det.
%
%   Model is a goal on Vars that has the rising Solutions, of which there are several. Kind is
%   `alike` for constraints that library(clpfd) prunes exactly as we do, or `any`.

random_model(Kind, Vars, Model, Solutions) :-
    repeat,
    length(Vars, 4),
    random_member(Origin, [0, 0, 0, -5, 2^62, -(2^70)]),
    maplist(random_domain(Origin), Vars, ValueLists, Domains),
    random_between(2, 5, Count),
    length(Constraints, Count),
    maplist(random_constraint(Kind, Vars), Constraints),
    model_goals(Kind, Origin, Vars, Domains, Constraints, Goals),
    comma_list(Conjunction, Constraints),
    enumerated(Vars, ValueLists, Conjunction, Solutions),
    length(Solutions, Length),
    between(3, 40, Length),
    !,
    comma_list(Model, Goals).

% For ffc they must count alike too, so none is entailed when it is posted, or repeats another.
model_goals(alike, Origin, Vars, Domains, Constraints, [Vars ins Lo..Hi|Goals]) :-
    maplist(scope, Constraints, Scopes),
    is_set(Scopes),
    Lo is Origin - 20,
    Hi is Origin + 20,
    append(Constraints, Domains, Goals).
model_goals(any, _, _, Domains, Constraints, Goals) :-
    append(Domains, Constraints, Goals).

scope(Constraint, Scope) :-
    term_variables(Constraint, Vars),
    sort(Vars, Scope).

random_domain(Origin, X, Values, X in Domain) :-
    length(Offsets, 4),
    maplist(random_between(-2, 3), Offsets),
    findall(Value, ( member(Offset, Offsets), Value is Origin + Offset ), Repeated),
    sort(Repeated, Values),
    values_domain(Values, Domain).

random_constraint(Kind, Vars, Constraint) :-
    random_permutation(Vars, [X, Y, Z, W]),
    random_between(1, 2, C),
    (   Kind == alike
    ->  random_member(Constraint, [X #\= Y, X #\= Y + C, X #< Y, X #=< Y, all_different([X, Y, Z])])
    ;   random_member(Constraint,
                      [ X #\= Y, X #< Y, X = Y, X #= Y + C, X + Y #= Z + W, 2*X #=< Y + Z,
                        X * Y #\= Z * W, abs(X - Y) #>= C, max(X, Y) #>= Z, (X + Y) mod 2 #= 0,
                        (X #= Y #\/ Z #< W), (X #< Y #<==> Z #\= W), all_distinct([X, Y, Z]) ])
    ).

%!  selection(?Option) is nondet.

selection(Option) :-
    selections(Options),
    member(Option, Options).

selections([ leftmost, ff, ffc, min, max, anti_ff, occurrence, max_regret, dom_w_deg,
             random_variable(7) ]).

%!  clpfd_strategy(+Selection, -Options:list) is multi.

clpfd_strategy(Selection, [Selection, Order, Branching]) :-
    member(Order, [up, down]),
    member(Branching, [step, enum, bisect]).

%!  random_strategy(?Selection, -Options:list) is det.

random_strategy(Selection, [Selection, Order, Branching|Restarts]) :-
    (   var(Selection)
    ->  selections(Selections),
        random_member(Selection, Selections)
    ;   true
    ),
    random_member(Branching, [step, enum, bisect]),
    (   Branching == bisect
    ->  random_member(Order, [up, down])
    ;   random_member(Order, [up, down, median, middle, random_value(3)])
    ),
    random_member(Restarts, [ [], [], [], [restart(luby, 1)], [restart(linear, 1)],
                              [restart(geometric(1.5), 1)] ]).
