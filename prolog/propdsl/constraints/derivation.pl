:- module(propdsl_derivation,
          [ print_derivation/1          % +Constraint
          ]).
:- use_module(library(apply), [convlist/3, exclude/3, foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [clumped/2, member/2, selectchk/3]).
:- use_module('../rules/compiler', [builtin_rule_file/2]).
:- use_module('../rules/formula', [is_connective/1]).
:- use_module('../rules/output', [notify/2, perform/1]).
:- use_module('../rules/shapes', [is_relation/1]).
:- use_module('../store/adoption', [adopt/1]).
:- use_module('../store/attribute', [attach/1, has_domain/1, recorded_goals/2]).
:- use_module('../store/handle', [call_in_new_store/2, store_engine/1]).
:- use_module('../store/query', [var_propagators/2]).
:- use_module('../store/store', [recording_all/1]).
:- use_module('../store/watch', []).
:- use_module('../support/operators').
:- use_module(connectives, [post_connective/2]).
:- use_module(relations, [post_relation/2]).
:- use_module(sums, [post_sum/2]).

/** <module> Printing what a constraint becomes: rules, primitives and propagators */

%!  print_derivation(+Constraint:compound) is det.
%
%   Posts Constraint, which is Module:Goal, prints each step, and undoes it all. A store of its
%   own keeps the numbers of the propagators from changing meanwhile.

print_derivation(Module:Constraint) :-
    Names = names(0, []),
    store_engine(Engine),
    \+ \+ ( print_line('', '', Constraint, Names),
            (   call_in_new_store(Engine, derive(Module, Constraint, Names))
            ->  true
            ;   format("  fail~n")
            )
          ).

derive(Module, Constraint, Names) :-
    Log = log(Names, []),
    running(Constraint, Goals0, InC0, InProlog0),
    recording_all(post_observed(Constraint, Module, observer(propdsl_derivation:step(Log)))),
    running(Constraint, Goals, InC, InProlog),
    arg(2, Log, Events),
    (   memberchk(goal, Events)                 % What it posted is read back from the variables.
    ->  convlist(primitive_event, Events, Printed),
        exclude(is_among(Goals0), Goals, New),
        exclude(is_among(Printed), New, Unprinted),
        maplist(print_primitive(Names), Unprinted)
    ;   true
    ),
    exclude(was_running(InC0), InC, NewInC),
    foldl(without_one, InProlog0, InProlog, NewInProlog),
    findall(Name, ( member(propagator(_, Name, _), NewInC) ; member(Name, NewInProlog) ), All),
    msort(All, Sorted),
    clumped(Sorted, Counted),
    maplist(print_propagator, Counted).

post_observed(Constraint, Module, Out) :-
    (   is_relation(Constraint)
    ->  post_relation(Out, Constraint)
    ;   is_connective(Constraint)
    ->  post_connective(Out, Constraint)
    ;   ( Constraint = sum(_, _, _) ; Constraint = scalar_product(_, _, _, _) )
    ->  post_sum(Out, Constraint)
    ;   term_variables(Constraint, Variables),
        attach(Variables),
        notify(Out, goal),
        call(Module:Constraint)
    ).

primitive_event(primitive(Primitive), Primitive).

is_among(Goals, Goal) :-
    member(Other, Goals),
    Other == Goal,
    !.

%   running(@Term, -Goals, -InC, -InProlog): the primitives that Term is connected to, and the
%   propagators: as var_propagators/2 gives them, and by name. A watch only calls those in Prolog.

running(Term, Goals, InC, InProlog) :-
    connected(Term, Unadopted),
    adopt(Unadopted),
    connected(Term, Variables),
    recorded_goals(Variables, Goals),
    findall(Propagator,
            ( member(X, Variables),
              var_propagators(X, Propagators),
              member(Propagator, Propagators),
              Propagator \= propagator(_, watch, _)
            ),
            Repeated),
    sort(Repeated, InC),
    findall(Name,
            ( foldl(prolog_propagators, Variables, Constraints, []),
              member(Constraint, Constraints),
              functor(Constraint, Name, _)
            ),
            InProlog).

connected(Term, Variables) :-
    term_attvars(Term, Attributed),
    include(has_domain, Attributed, Variables).

prolog_propagators(X) -->
    ( propdsl_watch:attribute_goals(X) -> [] ; [] ).

% A fused propagator that has taken on one more constraint counts as new.
was_running(Earlier, propagator(Id, Name, Constraints)) :-
    memberchk(propagator(Id, Name, Before), Earlier),
    Constraints =< Before.

without_one(Name, Names0, Names) :-
    ( selectchk(Name, Names0, Names) -> true ; Names = Names0 ).

print_propagator(Name-Count) :-
    ( Count =:= 1 -> format("  run ~w~n", [Name]) ; format("  run ~w (~d)~n", [Name, Count]) ).

print_primitive(Names, Primitive) :-
    (   Primitive = shown(_, Plain)
    ->  print_primitive(Names, Plain)
    ;   is_list(Primitive)
    ->  maplist(print_primitive(Names), Primitive)
    ;   Primitive = watch(_)
    ->  true
    ;   print_line('  post ', '_', Primitive, Names)
    ).

:- public step/2.

step(Log, Event) :-
    Log = log(Names, Events),
    setarg(2, Log, [Event|Events]),
    print_event(Event, Names),
    perform(Event).

print_event(Event, Names) :-
    (   Event = rule(Source, Line)
    ->  ( Source = dsl(Name) -> builtin_rule_file(Name, File) ; File = Source ),
        format("  ~w:~d~n", [File, Line])
    ;   ( Event = primitive(Posted) ; Event = propagator(Posted) )
    ->  print_primitive(Names, Posted)
    ;   true
    ).

% A variable keeps its name from line to line. New names start with Prefix.
print_line(Label, Prefix, Term, Names) :-
    term_variables(Term, Variables),
    Names = names(Count0, Old),
    include(is_unbound, Old, Kept),
    foldl(name_variable(Prefix), Variables, Count0-Kept, Count-Bindings),
    setarg(1, Names, Count),
    setarg(2, Names, Bindings),
    format("~w~W~n", [ Label, Term,
                       [ variable_names(Bindings), quoted(true), spacing(next_argument),
                         attributes(ignore), cycles(true), module(propdsl_derivation)
                       ]
                     ]).

is_unbound(_ = Variable) :-
    var(Variable).

name_variable(Prefix, Variable, Count0-Bindings0, Count-Bindings) :-
    (   member(_ = Named, Bindings0),
        Named == Variable
    ->  Count-Bindings = Count0-Bindings0
    ;   format(atom(Name), "~w~W", [Prefix, '$VAR'(Count0), [numbervars(true)]]),
        Count is Count0 + 1,
        Bindings = [Name = Variable|Bindings0]
    ).
