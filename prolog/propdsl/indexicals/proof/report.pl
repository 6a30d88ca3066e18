:- module(propdsl_idx_report,
          [ print_verdicts/3            % +Definition, +Propagator, +Verdicts
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../syntax/errors', [type_text/2]).

/** <module> Verdicts in words
*/

:- op(450, xfx, ..).

%!  print_verdicts(+Definition, +Propagator, +Verdicts:list(pair)) is det.
%
%   Writes the Property-Verdict pairs to the current output, a line for each.

print_verdicts(def(Name, Params, _, Check), Propagator, Verdicts) :-
    maplist(param_text, Params, Texts),
    atomic_list_concat(Texts, ', ', Signature),
    format('~w(~w), propagator ~w~n', [Name, Signature, Propagator]),
    forall(member(Property-Verdict, Verdicts),
           (   format('  ~w~t~22|', [Property]),
               (   Check == none,
                   Property \== monotonic
               ->  format('unknown: there is no checker~n')
               ;   verdict(Verdict, Params)
               )
           )).

param_text(param(Name, Type), Text) :-
    type_text(Type, TypeText),
    atomic_list_concat([TypeText, Name], ' ', Text).

verdict(proved, _) :-
    format('proved~n').
verdict(unknown, _) :-
    format('unknown~n').
verdict(proved_up_to(Length), _) :-
    format('proved for arrays of length up to ~d~n', [Length]).
verdict(refuted(Counterexample), Params) :-
    format('refuted~n'),
    counterexample(Counterexample, Params).

counterexample(loses(Store, Loss, Solution), Params) :-
    store(with, Params, Store),
    loss(Loss),
    (   Store == Solution
    ->  format('    but the checker holds~n')
    ;   store('but the checker holds for', Params, Solution)
    ).
counterexample(keeps(Assignment), Params) :-
    store(with, Params, Assignment),
    format('    it keeps every value,~n    but the checker does not hold~n').
counterexample(not_monotonic(Store, Loss, Stronger), Params) :-
    store(with, Params, Store),
    loss(Loss),
    store('but not with', Params, Stronger).

loss(Variable = Value) :-
    format('    it removes ~d from ~w,~n', [Value, Variable]).
loss(everything) :-
    format('    it fails, which removes every value,~n').

store(Lead, Params, Store) :-
    findall(Text,
            ( member(Name = Value, Store),
              memberchk(param(Name, Type), Params),
              entry(Type, Name, Value, Text)
            ),
            Texts),
    atomic_list_concat(Texts, ', ', Line),
    format('    ~w ~w~n', [Lead, Line]).

entry(array(vint), Name, Domains, Text) :-
    Domains \== [],
    !,
    nth1(Index, Domains, Domain),
    format(atom(Label), '~w[~d]', [Name, Index]),
    entry(vint, Label, Domain, Text).
entry(Type, Name, Value, Text) :-
    (   Type == vint,
        \+ integer(Value)
    ->  Relation = in
    ;   Relation = (=)
    ),
    (   Type == set,
        integer(Value)
    ->  Shown = {Value}
    ;   Shown = Value
    ),
    format(atom(Text), '~w ~w ~W', [Name, Relation, Shown, [module(propdsl_idx_report)]]).
