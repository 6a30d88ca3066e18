:- module(propdsl_rules_output,
          [ emit/2,                     % +Out, +Primitive
            emit_domain/3,              % +Out, ?X, +Domain
            emit_integer/2,             % +Out, ?X
            emit_auxiliary/2,           % +Out, ?X
            make_permanent/1,           % ?X
            notify/2,                   % +Out, +Event
            perform/1                   % +Event
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module('../store/attribute', [auxiliary/1, is_auxiliary/1]).
:- use_module('../domains/domain', [domain_ranges/2, must_be_fd/1]).
:- use_module('../store/store', [constrain_to_integer/1, post/1]).
:- use_module('../store/watch', [init_propagator/2, make_propagator/2, trigger_once/1]).

/** <module> Where the work of rules goes

Rules change the store only through an *output*. The output `post` is the store
itself, and shown(Goal, Out) is Out with primitives that answers show as Goal. The
output observer(Closure) calls Closure with each event instead:

  - primitive(Primitive), propagator(Constraint), integer(X), auxiliary(X) and
    permanent(Term), which perform/1 carries out
  - rule(Source, Line), when a rule fires; Source is a file or dsl(Name)
  - `goal`, before a goal that may use the store behind the output's back

So one compiled form of the rules serves posting, partial evaluation and explain_constraint/1.
*/

%!  emit(+Out, +Primitive) is semidet.

emit(Out, Primitive) :-
    ( Out == post -> post(Primitive) ; notify(Out, primitive(Primitive)) ).

%!  emit_domain(+Out, ?X, +Domain) is semidet.

emit_domain(Out, X, Domain) :-
    must_be_fd(X),
    domain_ranges(Domain, Ranges),
    emit(Out, domain(X, Ranges)).

%!  emit_integer(+Out, ?X) is det.
%
%   X is an integer, or will be one.

emit_integer(Out, X) :-
    ( Out == post -> constrain_to_integer(X) ; notify(Out, integer(X)) ).

%!  emit_auxiliary(+Out, ?X) is det.
%
%   X is a variable that only rules can see.

emit_auxiliary(Out, X) :-
    ( Out == post -> auxiliary(X) ; notify(Out, auxiliary(X)) ).

%!  make_permanent(?X) is det.
%
%   X is no longer auxiliary, so it is never discarded and answers show it.

make_permanent(X) :-
    (   is_auxiliary(X)
    ->  constrain_to_integer(Permanent),
        X = Permanent
    ;   true
    ).

%!  notify(+Out, +Event) is nondet.

notify(post, Event) :-
    perform(Event).
notify(shown(Goal, Out), Event) :-
    ( Event = primitive(Primitive) -> emit(Out, shown(Goal, Primitive)) ; notify(Out, Event) ).
notify(observer(Closure), Event) :-
    call(Closure, Event).

%!  perform(+Event) is nondet.
%
%   Does what the output `post` would have done.

perform(primitive(Primitive)) :- post(Primitive).
perform(propagator(Constraint)) :-
    term_variables(Constraint, Variables),
    maplist(make_permanent, Variables),
    make_propagator(Constraint, Propagator),
    maplist(wakes(Propagator), Variables),
    trigger_once(Propagator).
perform(integer(X)) :- constrain_to_integer(X).
perform(auxiliary(X)) :- auxiliary(X).
perform(permanent(Term)) :-
    term_variables(Term, Variables),
    maplist(make_permanent, Variables).
perform(rule(_, _)).
perform(goal).

wakes(Propagator, X) :-
    init_propagator(X, Propagator).
