:- module(test_toplevel, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(dcg/basics), [string_without//2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/diagnose)).
:- use_module(library(propdsl/engine)).
:- use_module(library(propdsl/globals)).
:- use_module(library(propdsl/reif)).
:- use_module(library(propdsl/solve)).
:- use_module(sessions).
:- use_module('../flatzinc/flatzinc').

error_context(Goal, Context) :-
    catch(( Goal, Context = none ), error(_, Context), true),
    !.

%   Each public predicate, with one kind of bad term for all its arguments.

bad_call(Library:Goal) :-
    member(Library, [propdsl, propdsl_globals, propdsl_reif, propdsl_solve, propdsl_diagnose]),
    module_property(Library, exports(Exports)),
    member(Name/Arity, Exports),
    member(Bad, [bad, [bad], [_|_]]),
    length(Arguments, Arity),
    maplist(=(Bad), Arguments),
    Goal =.. [Name|Arguments].

is_misnamed(_:Goal, Context) :-
    Context \== none,
    functor(Goal, Name, Arity),
    \+ subsumes_term(context(Name/Arity, _), Context).

compiled(X) :-
    _ #= X + 1.

lines_with(Text, Output, Lines) :-
    split_string(Output, "\n", " ", All),
    include(has_text(Text), All, Lines).

has_text(Text, Line) :-
    sub_string(Line, _, _, _, Text),
    !.

%   The goals of the trace's calls, without their variables.

traced_calls(Output, Calls) :-
    lines_with("Call:", Output, Lines),
    maplist(traced_call, Lines, Calls).

traced_call(Line, Call) :-
    sub_string(Line, _, _, After, ") "),
    !,
    sub_string(Line, _, After, 0, Goal),
    string_codes(Goal, Codes),
    phrase(without_variables(Kept), Codes),
    string_codes(Call, Kept).

without_variables([0'_|Codes]) -->
    "_", [Digit], { code_type(Digit, digit) }, !, rest_of_variable, without_variables(Codes).
without_variables([Code|Codes]) --> [Code], !, without_variables(Codes).
without_variables([]) --> [].

rest_of_variable --> [Digit], { code_type(Digit, digit) }, !, rest_of_variable.
rest_of_variable --> "{", string_without(`}`, _), "}", !.
rest_of_variable --> [].

program([ 'use_module(library(propdsl)), use_module(library(propdsl/globals)).',
          '[user].',
          'three(X, Y) :- X in 1..3, Y #= X + 1, Y #\\= 3.',
          'solve(Vars) :- label(Vars), true.',
          'noted(_).',
          'end_of_file.' ]).

typed(Queries, Output) :-
    program(Program),
    append(Program, Queries, All),
    toplevel_session(All, Output).

:- dynamic warned/1.
:- multifile user:message_hook/3.

user:message_hook(flatzinc(_), warning, Lines) :-
    with_output_to(string(Text), print_message_lines(current_output, '', Lines)),
    assertz(warned(Text)).

:- begin_tests(toplevel).

test(every_error_names_the_predicate_called, Misnamed == []) :-
    findall(Goal-Context,
            ( bad_call(Goal), error_context(Goal, Context), is_misnamed(Goal, Context) ),
            Misnamed).

test(so_does_one_from_a_compiled_constraint, Name == (#=)/2) :-
    error_context(compiled(a), context(Name, _)).

test(so_does_one_under_an_engine, Name == label/1) :-
    error_context(with_engine(prop, label([_])), context(Name, _)).

test(a_unification_is_named, Name == (=)/2) :-
    X in 1..3,
    error_context(X = a, context(Name, _)).

test(the_errors_of_the_programs_own_goals_are_left_alone,
     [ forall(member(Goal, [ with_engine(prop, atom_length(_, _)),
                             ( X in 1..2, freeze(X, atom_length(_, _)), label([X]) ) ])),
       Name == system:atom_length/2
     ]) :-
    error_context(Goal, context(Name, _)).

test(the_variable_at_fault_is_placed, [forall(member(Goal-Expected, [
         ( Y #> 2, label([1, Y]) )-'element 2 of argument 1 has the infinite domain 3..sup',
         indomain(_)-'argument 1 has the infinite domain inf..sup',
         labeling([ff, _], [])-'element 2 of argument 1 is unbound',
         ( X in 0..1, labeling([min(X + _)], [X]) )-
             'a variable in element 1 of argument 1 has the infinite domain inf..sup',
         sum(_, #=, _)-'argument 1 is unbound' ])), Message == Expected]) :-
    error_context(Goal, context(_, Message)).

test(the_toplevel_shows_the_variable_and_no_internals, Internal-Named == []-1) :-
    typed([ 'A in 0..3, Price #> A, solve([A, Price]).', 'element(_, [1, a], _).',
            'X in 1..3, X = a.', '_ #= 7^7^7^7.',
            'X in 1..2, freeze(X, atom_length(_, _)), label([X]).' ],
          Output),
    findall(Line, ( member(Text, ["propdsl_", "<#", "uhook"]),
                    lines_with(Text, Output, Lines), member(Line, Lines) ), Internal),
    lines_with("Price, element 2 of argument 1, has the infinite domain 1..sup", Output, Naming),
    length(Naming, Named),
    has_text("solve(", Output).

test(the_tracer_shows_a_constraint_as_one_step, Calls-Redos == Expected-[]) :-
    Expected = [ "three(_, _)", "_ in 1..3", "_#=_+1", "_#\\=3", "maximum([_, _], _)",
                 "freeze(_, noted(_))", "label([_])", "noted(1)", "fail" ],
    typed([ 'leash(-all), trace, three(X, Y), maximum([X, Y], _), freeze(X, noted(X)), \c
             label([X]), !, fail.' ],
          Output),
    traced_calls(Output, Calls),
    lines_with("Redo:", Output, Redos).

test(a_warning_about_an_annotation_shows_no_variables) :-
    flatzinc_output("var 1..2: x; var 1..2: y; \c
                     solve :: odd_search(x, [x, y], [inner([y], 0.5)], 3) satisfy;", [], _),
    warned(Text),
    has_text("annotation odd_search(...,[...],[inner([...],0.5)],3)", Text).

:- end_tests(toplevel).
