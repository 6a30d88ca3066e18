:- module(test_formulas,
          [ agrees_with_enumeration/1,  % +Way
            compiled/3,                 % +Vars, +Goal, -Head
            expanded/2                  % +Goal, -Expanded
          ]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/expansion/compiled), [forget_compiled/0]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(random), [random_member/2]).
:- use_module('../fuzz/differential/generator', [random_formula/3]).
:- use_module('../support/domains', [domain_goal/3]).
:- use_module('../support/enumeration', [enumerated/4]).

/** <module> One random constraint against enumeration */

:- dynamic clause_under_test/1.

%!  agrees_with_enumeration(+Way:atom) is semidet.
%
%   A random constraint has the right solutions if it is `called`, `compiled`
%   into a clause, or `replayed` from the residual goals of a partial solution.

agrees_with_enumeration(Way) :-
    random_formula(Vars, ValueLists0, Constraint),
    random_member(Choice, [some_values, some_values, one_value]),
    maplist(Choice, ValueLists0, ValueLists),
    enumerated(Vars, ValueLists, Constraint, Want),
    maplist(domain_goal, Vars, ValueLists0, Wide),
    maplist(domain_goal, Vars, ValueLists, Narrow),
    random_member(Before-After, [Wide-Narrow, Narrow-[]]),
    ( Way == compiled -> compiled(Vars, Constraint, Goal) ; Goal = Constraint ),
    findall(Found,
            ( maplist(call, Before),
              call(Goal),
              maplist(call, After),
              ( Way == replayed -> replay(Vars, Found) ; Found = Vars ),
              label(Found)
            ),
            Got),
    (   Got == Want
    ->  true
    ;   Query = Before-Constraint-After,
        print_message(error, format("~w: ~p gives ~p, not ~p", [Way, Query, Got, Want])),
        fail
    ).

some_values(Values, Some) :-
    random_member(Value, Values),
    random_member(Some, [Values, Values, [Value]]).

one_value(Values, [Value]) :-
    random_member(Value, Values).

replay(Vars, Copies) :-
    copy_term(Vars, Copies, Goals),
    maplist(call, Goals).

%!  compiled(+Vars:list, +Goal, -Head) is det.
%
%   Head runs Goal from a clause that went through goal expansion.

compiled(Vars, Goal, test_formulas:clause_under_test(Vars)) :-
    copy_term_nat((clause_under_test(Vars) :- Goal), Clause),
    setup_call_cleanup('$set_source_module'(Old, test_formulas),
                       expand_term(Clause, Expanded),
                       '$set_source_module'(Old)),
    forget_compiled,
    retractall(clause_under_test(_)),
    assertz(Expanded).

%!  expanded(+Goal, -Expanded) is det.

expanded(Goal, Expanded) :-
    setup_call_cleanup('$set_source_module'(Old, test_formulas), expand_goal(Goal, Expanded),
                       '$set_source_module'(Old)).
