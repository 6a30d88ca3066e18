:- module(propdsl_expansion, []).
:- use_module(library(lists), [member/2]).
:- use_module('../rules/evaluation', [is_function/1]).
:- use_module('../rules/formula', [is_connective/1]).
:- use_module('../rules/shapes', [is_relation/1]).
:- use_module('../rules/user_rules', [is_user_function/1]).
:- use_module('../support/operators').
:- use_module(compile_to_is, [compile_to_is/4, results/2]).
:- use_module(compiled, [compiled_call/4]).

/** <module> Goal expansion

A constraint in a clause becomes a call of compiled.pl, which applies the rules
when it first runs. Only what a relation does on integers is written into the
clause itself.

The flag optimise_clpfd, or clpfd_goal_expansion as it was once called, turns this off
when it is `false`.
*/

:- create_prolog_flag(optimise_clpfd, true, [keep(true)]).

expansion(Goal, Expansion) :-
    \+ current_prolog_flag(optimise_clpfd, false),
    \+ current_prolog_flag(clpfd_goal_expansion, false),
    is_ours(Goal),
    is_worth_expanding(Goal),
    is_known(Goal),
    \+ has_forbidden_result(Goal),
    term_variables(Goal, Variables),
    fresh(Variables, Fresh),
    (   is_relation(Goal),
        Goal \= (_ #\= _),                      % Seldom on integers; the tests slow loading down.
        \+ current_module(propdsl_rules),       % A user's rule may come to see integers too.
        compile_to_is(Goal, Fresh, Call, Choice),
        Choice \== Call,
        ( Fresh == [] -> true ; is_goal_of_clause(Goal) )
    ->  compiled_call(Goal, Fresh, false, Call),
        Expansion = Choice
    ;   compiled_call(Goal, Fresh, true, Call),
        ( may_be_closure(Goal) -> unqualified(Call, Expansion) ; Expansion = Call )
    ).

% A closure is expanded with new variables for its missing arguments. If that gives Module:Goal,
% SWI-Prolog defines a wrapper in the module of the clause, and calls it in Module.
may_be_closure(Goal) :-
    functor(Goal, _, Arity),
    arg(Arity, Goal, Last),
    var(Last),
    \+ ( prolog_load_context(term, Clause),
         term_variables(Clause, Variables),
         term_variables(Variables-Last, WithLast),
         WithLast == Variables
       ).

unqualified(Module:constraint(Key, Arguments), ( Same = Arguments, Module:constraint(Key, Same) )).

% One module can use library(clpfd) while another uses this library.
is_ours(Goal) :-
    prolog_load_context(module, Module),
    current_predicate(_, Module:Goal),
    predicate_property(Module:Goal, imported_from(Home)),
    memberchk(Home, [propdsl_relations, propdsl_connectives, propdsl_domain]),
    !.

% A huge clause is a generated model, which runs once.
is_worth_expanding(Goal) :-
    acyclic_term(Goal),
    '$term_size'(Goal, 1000, _),
    ( prolog_load_context(term, Clause) -> '$term_size'(Clause, 4000, _) ; true ).

% Any other term is an error, or is left for another expansion, as that of dicts.
is_known(Term) :-
    (   compound(Term)
    ->  (   ( is_function(Term) ; is_relation(Term) ; is_connective(Term) )
        ;   ( Term = (_ in _) ; Term = (_ .. _) ; is_user_function(Term) )
        ),
        !,
        \+ ( arg(_, Term, Argument), \+ is_known(Argument) )
    ;   var(Term) -> true
    ;   integer(Term) -> true
    ;   Term == [] -> true
    ;   atom(Term)
    ).

has_forbidden_result(Goal) :-
    current_prolog_flag(clpfd_monotonic, true),
    results(Goal, Results),
    member(Result, Results),
    var(Result).

fresh([], []).
fresh([X|Xs], Fresh) :-
    (   var_property(X, fresh(false)),
        \+ var_property(X, singleton(true))
    ->  Fresh = Later
    ;   Fresh = [X|Later]
    ),
    fresh(Xs, Later).

%   is_goal_of_clause(+Goal): a fresh variable is unbound when Goal runs. In the
%   argument of a meta-predicate, such as a lambda or freeze/2, it need not be.

is_goal_of_clause(Goal) :-
    prolog_load_context(term, Clause),
    nonvar(Clause),
    ( Clause = (_ :- Body) ; Clause = (_ => Body) ; Clause = (_ --> Body) ),
    is_early_in(Body, 100, Goal),
    !.

is_early_in(Body, Depth, Goal) :-
    (   Body == Goal
    ->  true
    ;   Depth > 0,
        nonvar(Body),
        memberchk(Body, [(_, _), (_ ; _), (_ -> _), (_ *-> _), \+ _, {_}]),
        Below is Depth - 1,
        arg(_, Body, Part),
        is_early_in(Part, Below, Goal)
    ).

:- multifile system:goal_expansion/2.
:- dynamic system:goal_expansion/2.

system:goal_expansion(X #= Y, Goal) :- expansion(X #= Y, Goal).
system:goal_expansion(X #\= Y, Goal) :- expansion(X #\= Y, Goal).
system:goal_expansion(X #< Y, Goal) :- expansion(X #< Y, Goal).
system:goal_expansion(X #> Y, Goal) :- expansion(X #> Y, Goal).
system:goal_expansion(X #=< Y, Goal) :- expansion(X #=< Y, Goal).
system:goal_expansion(X #>= Y, Goal) :- expansion(X #>= Y, Goal).
system:goal_expansion(X in Domain, Goal) :- expansion(X in Domain, Goal).
system:goal_expansion(#\ P, Goal) :- expansion(#\ P, Goal).
system:goal_expansion(P #/\ Q, Goal) :- expansion(P #/\ Q, Goal).
system:goal_expansion(P #\/ Q, Goal) :- expansion(P #\/ Q, Goal).
system:goal_expansion(P #\ Q, Goal) :- expansion(P #\ Q, Goal).
system:goal_expansion(P #==> Q, Goal) :- expansion(P #==> Q, Goal).
system:goal_expansion(P #<== Q, Goal) :- expansion(P #<== Q, Goal).
system:goal_expansion(P #<==> Q, Goal) :- expansion(P #<==> Q, Goal).
