:- module(propdsl_engine_names,
          [ name_variables/2,           % +VarOrList, +Name
            name_constraints/2          % +Name, :Goal
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../store/attribute', [has_domain/1, record_for_adoption/2, recorded_goals/2]).
:- use_module('../domains/domain', [must_be_fd_list/1]).
:- use_module('../support/foreign', [ask_owner/3, expect_names/0]).
:- use_module('../store/handle', [current_handle/1, give_names/1, given_names/1, renew_store/0]).
:- use_module('../store/store', [post/1]).
:- use_module(choice, [adopt_before_report/1, engine_reads_names/0]).

/** <module> Names for variables and constraints

Names are recorded among the goals of a variable; see c/swipl/naming.h.
*/

:- meta_predicate name_constraints(+, 0).

%!  name_variables(+VarOrList, +Name:text) is det.
%
%   An arc keeps the place that it was given in a tree. So if names matter, and the variables have
%   arcs already, the store is renewed, and they enter the new tree under their new name.

name_variables(VarOrList, Text) :-
    name_atom(Text, Name),
    (   ( var(VarOrList) ; integer(VarOrList) )
    ->  Vars = [VarOrList], First = 0
    ;   Vars = VarOrList, First = 1
    ),
    must_be_fd_list(Vars),
    flag(propdsl_name_age, Age, Age + 1),
    naming_goals(Vars, Age, Name, First, Goals),
    (   member(X, Vars),
        is_constrained(X)
    ->  ( engine_reads_names -> rename(Vars, Goals) ; post(Goals) )
    ;   post(Goals)
    ).

name_atom(Text, Name) :-
    must_be(text, Text),
    text_to_string(Text, String),
    atom_string(Name, String).

%   Adoption sorts goals, and the age keeps the names of a variable in their order.

naming_goals([], _, _, _, []).
naming_goals([X|Xs], Age, Name, Position, Goals) :-
    (   var(X)
    ->  Goals = [shown(variable_name(Age, Name, Position), remembered(X))|Rest]
    ;   Goals = Rest
    ),
    Next is Position + 1,
    naming_goals(Xs, Age, Name, Next, Rest).

is_constrained(X) :-
    has_domain(X),
    recorded_goals([X], Goals),
    member(Goal, Goals),
    Goal \= domain(_, _),
    !.

rename(Vars, Goals) :-
    (   member(X, Vars),
        is_owned(X)
    ->  renew_store
    ;   true
    ),
    maplist(record_name, Goals),
    adopt_before_report(Vars).

is_owned(X) :-
    get_attr(X, propdsl, Attribute),
    current_handle(Handle),
    ask_owner(Handle, Attribute, Request),
    var(Request).

record_name(Goal) :-
    Goal = shown(_, remembered(X)),
    record_for_adoption(X, Goal).

%!  name_constraints(+Name:text, :Goal) is nondet.

name_constraints(Text, Goal) :-
    name_atom(Text, Name),
    expect_names,
    given_names(Outer),
    append(Outer, [Name], Names),
    give_names(Names),
    call(Goal),
    give_names(Outer).
