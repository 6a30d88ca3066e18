:- module(propdsl_idx_report,
          [ print_verdicts/4            % +Definition, +Propagator, +Verdicts, +Obstacles
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../syntax/errors', [type_text/2]).

/** <module> Verdicts in words
*/

:- op(450, xfx, ..).

%!  print_verdicts(+Definition, +Propagator, +Verdicts:list(pair), +Obstacles:list(pair)) is det.
%
%   Writes the Property-Verdict pairs to the current output, a line for each, and
%   below them the Property-Obstacle pairs of obstacles.pl.

print_verdicts(def(Name, Params, _, Check), Propagator, Verdicts, Obstacles) :-
    maplist(param_text, Params, Texts),
    atomic_list_concat(Texts, ', ', Signature),
    format('~w(~w), propagator ~w~n', [Name, Signature, Propagator]),
    forall(member(Property-Verdict, Verdicts),
           (   format('  ~w~t~22|', [Property]),
               (   Check == none,
                   Property \== monotonic
               ->  format('unknown: there is no checker~n')
               ;   verdict(Verdict, Params)
               ),
               forall(member(Property-Obstacle, Obstacles), obstacle(Obstacle))
           )).

obstacle(at(Origin, Cause)) :-
    format('    ~w: ', [Origin]),
    cause(Cause),
    nl.

cause(generic(Cause)) :-
    format('has only the generic reason, as '),
    cause(Cause).
cause(no_value) :-
    format('it may have no value').
cause(too_large) :-
    format('a sharp one would be too large').
cause(argument) :-
    format('it invokes an argument; a definition that supplies one gets sharp reasons').
cause(builtin(Name)) :-
    format('it posts ~w, which is the solver\'s own', [Name]).
cause(against(Accessor, _)) :-
    Accessor =.. [Kind, Var],
    arg(1, Var, Name),
    ( Var = elem(_, _) -> Index = '[...]' ; Index = '' ),
    (   Kind == ground
    ->  format('it may prune less once ~w~w is fixed', [Name, Index])
    ;   memberchk(Kind-Change, [min-rises, max-falls, dom-shrinks]),
        format('it may prune less when ~w(~w~w) ~w', [Kind, Name, Index, Change])
    ).
cause(not_monotonic) :-
    format('it is not seen to prune as much on smaller domains').
cause(unproved) :-
    format('Z3 does not show that it accepts every solution').
cause(unproved_reason) :-
    format('Z3 does not show that its reason implies its pruning').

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
