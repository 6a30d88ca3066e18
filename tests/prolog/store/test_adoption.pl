:- module(test_adoption, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/store/handle), [current_handle/1, renew_store/0]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [last/2, member/2, nth1/3, numlist/3]).
:- use_module(library(random),
              [maybe/1, random_between/3, random_member/2, random_permutation/2]).
:- use_module('../support/seeds').

/** <module> A store that is copied, renewed, trimmed or compacted knows what it knew

The constraints here have one fixpoint, whatever the order of propagation. So a run with upkeep
between its steps must end with the domains of a plain run. There are enough variables for most to
stay on the frontier.
*/

random_step(Count, Step) :-
    random_between(1, Count, I),
    maplist(near(Count, I), [J, K]),
    random_between(0, 12, C),
    random_member(Kind, [ le(C), le(C), ne, ne, sum, hole(C), hole(C), history(C), value(C),
                          values(C), equal, first ]),
    random_member(Upkeep, [copy, renew, probe(I, C)]),
    ( maybe(0.2) -> Step = upkeep(Upkeep) ; Step = post(I, J, K, Kind) ).

near(Count, I, J) :-
    random_between(1, 3, Distance),
    J is (I + Distance - 1) mod Count + 1.

constraint(le(C), X, Y, _)      :- X #=< Y + C // 4 - 1.
constraint(ne, X, Y, _)         :- X #\= Y.
constraint(sum, X, Y, Z)        :- X + Y #>= Z + 8.
constraint(hole(C), X, _, _)    :- X #\= C.
constraint(history(C), X, Y, _) :- numlist(1, 20, Is), maplist(void_bound(X, Y, C), Is).
constraint(value(C), X, _, _)   :- X = C.
constraint(values(C), X, Y, Z)  :- X-Y = C-Z.
constraint(equal, X, Y, Z)      :- X + Z #= Y + Free, Free = Z.
constraint(first, X, _, _)      :- once(label([X])).

void_bound(X, Y, C, _) :-
    X + Free #> C + Y,
    Free = 11.

%   A step that fails is left out, in both runs alike.

run(Mode, Step, Vars0, Vars) :-
    (   Step = post(I, J, K, Constraint)
    ->  maplist(variable(Vars0), [I, J, K], [X, Y, Z]),
        ignore(constraint(Constraint, X, Y, Z)),
        Vars = Vars0
    ;   Mode == plain
    ->  Vars = Vars0
    ;   Step = upkeep(Upkeep),
        upkeep(Upkeep, Vars0, Vars)
    ).

variable(Vars, I, X) :-
    nth1(I, Vars, X).

upkeep(copy, Vars, Copy) :-
    copy_term(Vars, Copy).
upkeep(renew, Vars, Vars) :-
    renew_store.
upkeep(probe(I, C), Vars, Vars) :-
    nth1(I, Vars, X),
    \+ \+ ignore(X = C).

domains_after(Mode, Count, Steps, Order, Domains) :-
    length(Vars0, Count),
    Vars0 ins 0..12,
    foldl(run(Mode), Steps, Vars0, Vars),
    findall(Domain, ( member(I, Order), nth1(I, Vars, X), fd_dom(X, Domain) ), Domains).

upkeep_changes_nothing :-
    random_member(Count-Length, [6-20, 30-80, 140-400]),
    length(Steps, Length),
    maplist(random_step(Count), Steps),
    numlist(1, Count, Places),
    random_permutation(Places, Order),
    findall(Domains, domains_after(plain, Count, Steps, Order, Domains), [Want]),
    findall(Domains, domains_after(upkeep, Count, Steps, Order, Domains), [Got]),
    Got == Want.

%   Each new variable raises the bounds of all earlier ones, which fills the trail.

rising(Count, Above, Last) :-
    (   Count =:= 0
    ->  Last = Above
    ;   X in 0..10_000,
        X #< Above,
        Left is Count - 1,
        rising(Left, X, Last)
    ).

%   The second choice point has the address of the first, so its mark is merged away.

choice_in_place_of_another(Top, Least) :-
    in_a_choice(rising(300, Top, Middle)),
    in_a_choice(( rising(300, Middle, _), fd_inf(Top, 600), fail )),
    fd_inf(Top, Least).

in_a_choice(Goal) :-
    ( call(Goal) -> true ; true ).

alternating(Length, [First|Others]) :-
    length([First|Others], Length),
    [First|Others] ins 0..1,
    foldl([Y, X, Y]>>(X #\= Y), Others, First, _).

store_blob(Blob) :-
    current_handle(Handle),
    arg(1, Handle, Blob).

:- begin_tests(adoption).

test(upkeep_changes_nothing) :-
    for_each_seed(60, upkeep_changes_nothing).

test(a_search_adopts_what_a_probe_has_left,
     Solutions == [[0, 1, 0, 1, 0, 1], [1, 0, 1, 0, 1, 0]]) :-
    alternating(6, Vars),
    copy_term(Vars, Copy),
    last(Copy, Last),
    Joined #= Last + 1,
    findall(Copy, labeling([bisect], [Joined]), Solutions0),
    msort(Solutions0, Solutions).

% Y gets its domain through the constraint, and is then unified with X.
test(a_domain_that_came_from_a_unified_variable, Domain == 2..4) :-
    Y #>= 0,
    Y #= abs(X),
    X in 2..4,
    X == Y,
    copy_term(Y, Copy),
    fd_dom(Copy, Domain).

% The search starts at the far end of the variables that the copy was joined to.
test(a_search_reaches_a_copy_through_other_variables,
     [forall(member(Length, [2, 20, 40])), Ends == [0, 1]]) :-
    alternating(Length, [Near|Others]),
    alternating(5, Original),
    copy_term(Original, [First|Copy]),
    Near + First #= 1,
    last(Others, Far),
    last(Copy, End),
    findall(End, labeling([bisect], [Far]), Found),
    msort(Found, Ends).

test(one_variable_of_a_copy_is_labeled_in_order,
     [forall(member(Options, [[], [down], [enum], [bisect], [ff, down, enum]])), Got == Want]) :-
    X in 0..40,
    X + Y #= 50,
    Y #\= Z,
    Z = 30,
    findall(X-Y, labeling(Options, [X]), Want),
    copy_term(X-Y, A-B),
    findall(A-B, labeling(Options, [A]), Got).

test(labeling_an_infinite_copy, error(instantiation_error)) :-
    X #> _,
    copy_term(X, Copy),
    label([Copy]).

test(a_degree_counts_each_constraint_once, Degrees == [1, 2, 1]) :-
    [X, Y, Z] ins 0..9,
    X #\= Y,
    Y #\= Z,
    copy_term([X, Y, Z], Copy),
    maplist(fd_degree, Copy, Degrees).

:- end_tests(adoption).

:- begin_tests(compaction).

test(backtracking_over_merged_marks, Leasts == [600, 300, 0]) :-
    Top in 0..10_000,
    findall(Least,
            ( ( rising(300, Top, Middle), ( rising(300, Middle, _) ; true ) ; true ),
              fd_inf(Top, Least)
            ),
            Leasts).

test(backtracking_into_merged_marks, Least == 300) :-
    Top in 0..10_000,
    store_blob(Before),
    choice_in_place_of_another(Top, Least),
    store_blob(After),
    Before \== After.

test(a_search_goes_on_below_them, Leasts == [300, 300]) :-
    Choice in 0..1,
    Top in 0..10_000,
    findall(Least, ( label([Choice]), choice_in_place_of_another(Top, Least) ), Leasts).

:- end_tests(compaction).
