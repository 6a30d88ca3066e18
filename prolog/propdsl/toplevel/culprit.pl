:- module(propdsl_culprit,
          [ open_culprit/3              % +Goal, +Frame, -Description
          ]).
:- use_module('../domains/domain', [fd_dom/2, fd_size/2]).
:- use_module('../support/operators').
:- use_module(library(lists), [member/2, nth1/3]).

/** <module> Which variable an instantiation error is about */

%!  open_culprit(+Goal:callable, +Frame:integer, -Description:atom) is semidet.
%
%   Goal, which runs in Frame, has raised an instantiation error. Fails if it is not certain why.

open_culprit(Goal, Frame, Description) :-
    acyclic_term(Goal),
    fault(Goal, Argument, X, Fault),
    !,
    place(Goal, Argument, X, Place),
    (   toplevel_name(Frame, X, Name)
    ->  format(atom(Description), '~w, ~w, ~w', [Name, Place, Fault])
    ;   format(atom(Description), '~w ~w', [Place, Fault])
    ).

%   fault(+Goal, -Argument, -X, -Fault), the likeliest first.

fault(Goal, Argument, X, 'is unbound') :-
    needs(Goal, Needs),
    member(Argument-Need, Needs),
    arg(Argument, Goal, Qualified),
    strip_module(Qualified, _, Term),
    unbound_part(Need, Term, X).
fault(Goal, Argument, X, Fault) :-
    needs(Goal, Needs),
    member(Argument-Need, Needs),
    memberchk(Need, [variables, options, finite]),
    arg(Argument, Goal, Term),
    searched_part(Need, Term, Part),
    term_variables(Part, Vars),
    member(X, Vars),
    fd_size(X, sup),
    fd_dom(X, Domain),
    format(atom(Fault), 'has the infinite domain ~W', [Domain, [module(propdsl_operators)]]).
fault(Goal, Argument, X, 'is unbound') :-
    term_variables(Goal, [X]),
    arg(Argument, Goal, Term),
    \+ ground(Term).

needs(label(_),             [1-variables]).
needs(labeling(_, _),       [2-variables, 1-options]).
needs(indomain(_),          [1-finite]).
needs(fd_solve(_, _, _),    [1-variables, 2-options]).
needs(fd_count(_, _, _),    [1-variables, 2-options]).
needs(fd_conflict(_, _, _), [1-options, 2-variables]).
needs(fd_relax(_, _, _),    [1-options, 2-variables]).
needs(fd_tighten(_),        [1-variables]).
needs(cumulative(_),        [1-variables]).
needs(cumulative(_, _),     [1-variables, 2-options]).
needs(_ in _,               [2-ground]).
needs(_ ins _,              [1-list, 2-ground]).
needs(_ in_set _,           [2-ground]).
needs(sum(_, _, _),         [1-list, 2-ground]).
needs(scalar_product(_, _, _, _), [1-ground, 2-list, 3-ground]).
needs(element(_, _, _),     [2-list]).
needs(chain(_, _),          [1-list, 2-ground]).
needs(tuples_in(_, _),      [1-list, 2-ground]).
needs(serialized(_, _),     [1-list, 2-ground]).
needs(all_different(_),     [1-list]).
needs(all_distinct(_),      [1-list]).
needs(circuit(_),           [1-list]).

unbound_part(ground, Term, X) =>
    term_variables(Term, [X|_]).
unbound_part(options, Options, X), is_list(Options) =>
    member(X, Options),
    var(X).
unbound_part(Need, List, X) =>
    Need \== finite,
    '$skip_list'(_, List, X),
    var(X).

searched_part(options, Qualified, Objective) =>
    strip_module(Qualified, _, Options),
    is_list(Options),
    member(Option, Options),
    member(Option, [min(Objective), max(Objective), minimize(Objective), maximize(Objective)]).
searched_part(_, Term, Part) =>
    Part = Term.

place(Goal, Argument, X, Place) :-
    arg(Argument, Goal, Qualified),
    strip_module(Qualified, _, Term),
    (   Term == X
    ->  format(atom(Place), 'argument ~d', [Argument])
    ;   is_list(Term),
        nth1(Index, Term, Element),
        term_variables(Element, Vars),
        member(Y, Vars),
        Y == X
    ->  ( Element == X -> Within = '' ; Within = 'a variable in ' ),
        format(atom(Place), '~welement ~d of argument ~d', [Within, Index, Argument])
    ;   format(atom(Place), 'a variable in argument ~d', [Argument])
    ).

toplevel_name(Frame, X, Name) :-
    current_predicate('$toplevel':'$execute_goal2'/3),
    '$toplevel':prolog_frame_attribute(Frame, parent_goal, '$execute_goal2'(_, Bindings, _)),
    is_list(Bindings),
    member(Name = Y, Bindings),
    Y == X,
    !.
