:- module(propdsl_idx_counterexample,
          [ search_counterexample/3,    % +Property, +Subject, -Counterexample
            confirm_counterexample/4    % +Property, +Subject, +Store, -Counterexample
          ]).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../domains/ranges', [ranges_domain/2]).
:- use_module('../syntax/ast', [rewrite/3]).
:- use_module('../analysis/budget', [within_inferences/2]).
:- use_module(interpreter, [holds/3, outcome/4, propagate/4]).
:- use_module(intervals, [set_elements/2, set_operation/4]).
:- use_module(stores, [assignment/3, narrowed/4, sample_store/4, store_variables/3]).

/** <module> Counterexamples, found and checked by the interpreter

Subject is subject(Params, Instrs, Checker), with guarded Instrs. The forms of a
Counterexample are those that indexical_verdict/5 describes.
*/

%!  search_counterexample(+Property, +Subject, -Counterexample) is semidet.
%
%   Tries sample stores for a fixed number of inferences.

search_counterexample(Property, Subject, Counterexample) :-
    Subject = subject(Params, _, _),
    landmarks(Subject, Landmarks),
    within_inferences(4_000_000,
                      ( between(1, 1500, Round),
                        sample_store(Params, Landmarks, Round, Store),
                        confirm_counterexample(Property, Subject, Store, Counterexample)
                      )).

%   Landmarks are the literals of Subject that small samples would not reach.

landmarks(Subject, Landmarks) :-
    rewrite(without_loop, Subject, Tree),
    findall(Integer, ( sub_term(Integer, Tree), integer(Integer), abs(Integer) > 2 ), Integers),
    sort(Integers, Landmarks).

without_loop(loop(_, _), loop).

%!  confirm_counterexample(+Property, +Subject, +Store, -Counterexample) is semidet.
%
%   Property is seen not to hold in Store, or in a store just below it.

confirm_counterexample(Property, Subject, Store, Counterexample) :-
    catch(within_inferences(400_000, violation(Property, Subject, Store, Counterexample)),
          error(Error, Context),
          beyond_the_interpreter(Error, Context)).

beyond_the_interpreter(Error, Context) :-
    \+ memberchk(Error, [resource_error(_), evaluation_error(_)]),
    throw(error(Error, Context)).

violation(singleton_correct, Subject, Store, Counterexample) :-
    Subject = subject(Params, _, _),
    limit(16, assignment(Params, Store, Assignment)),
    violation(correct, Subject, Assignment, Counterexample).
violation(singleton_complete, subject(Params, Instrs, Checker), Store, keeps(Shown)) :-
    limit(16, assignment(Params, Store, Assignment)),
    \+ holds(Params, Checker, Assignment),
    propagate(Params, Instrs, Assignment, _),
    shown(Params, Assignment, Shown).
violation(correct, subject(Params, Instrs, Checker), Store, Counterexample) :-
    outcome(Params, Instrs, Store, Outcome),
    Outcome \== fixpoint(Store),
    limit(100, assignment(Params, Store, Solution)),
    holds(Params, Checker, Solution),
    loss(Params, Solution, Outcome, Loss),
    maplist(shown(Params), [Store, Solution], [ShownStore, ShownSolution]),
    Counterexample = loses(ShownStore, Loss, ShownSolution).
violation(monotonic, subject(Params, Instrs, _), Weaker, Counterexample) :-
    outcome(Params, Instrs, Weaker, Outcome),
    Outcome \== fixpoint(Weaker),
    narrowed(Params, without_one, Weaker, Stronger),
    propagate(Params, Instrs, Stronger, Kept),
    loss(Params, Kept, Outcome, Loss),
    maplist(shown(Params), [Weaker, Stronger], [ShownWeaker, ShownStronger]),
    Counterexample = not_monotonic(ShownWeaker, Loss, ShownStronger).

without_one(Domain0, Domain) :-
    set_elements(Domain0, Integers),
    member(Integer, Integers),
    set_operation(minus, Domain0, [Integer-Integer], Domain),
    Domain \== [].

%   loss(+Params, +Store, +Outcome, -Loss): Outcome lacks something of Store.

loss(Params, Store, Outcome, Loss) :-
    arg(1, Outcome, Last),
    maplist(store_variables(Params), [Store, Last], [Variables, Remaining]),
    (   member(Label-Domain, Variables),
        memberchk(Label-Left, Remaining),
        set_operation(minus, Domain, Left, [Integer-_|_])
    ->  Loss = (Label = Integer)
    ;   Outcome = failed(_),
        Loss = everything
    ).

%   Sets are shown as clpfd writes domains.

shown(Params, Store, Shown) :-
    maplist(shown_argument, Params, Store, Shown).

shown_argument(param(Name, Type), Value, Name = Shown) :-
    shown_value(Type, Value, Shown).

shown_value(array(Type), Values, Shown) :-
    maplist(shown_value(Type), Values, Shown).
shown_value(int, Integer, Integer).
shown_value(bool, Truth, Truth).
shown_value(cstr, sum_in(Set), sum_in(Shown)) :-
    shown_value(set, Set, Shown).
shown_value(vint, Domain, Shown) :-
    shown_value(set, Domain, Shown).
shown_value(set, Set, Shown) :-
    ranges_domain(Set, Shown).
