:- module(test_as_clpfd, []).
:- use_module(library(plunit)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2]).
:- use_module(sessions).
:- use_module('../support/programs').

% Not under sanitizers: it is about loading.

stand_in('use_module(library(propdsl/as_clpfd))').

% A pack that loads clpfd by Directive, and a program that loads propdsl.
calendar(Directive,
         [ 'days.pl'-[':- module(days, [day/1]).', Directive, 'day(D) :- in(D, ..(1, 365)).'],
           'main.pl'-[ ':- use_module(days).',
                       ':- use_module(library(propdsl)).',
                       'main :- ( day(D), D #> 400 -> writeln(wrong) ; writeln(right) ).' ]
         ]).

way_to_load(':- use_module(library(clpfd)).').
way_to_load(':- use_module(library(clpfd), [(in)/2]).').
way_to_load(':- use_module(library(clp/clpfd)).').
way_to_load(':- ensure_loaded(library(\'clp/clpfd.pl\')).').
way_to_load(':- [library(clpfd)].').
way_to_load(':- autoload(library(clpfd), [(in)/2]).').
way_to_load(':- use_module(library(dialect/sicstus4/clpfd)).').

mixture('clpfd:in(X, ..(1, 365)), propdsl:(#>(X, 400))').
mixture('propdsl:in(X, ..(1, 365)), clpfd:(#>(X, 400))').
mixture('clpfd:in(X, ..(1, 3)), propdsl:in(Y, ..(5, 9)), X = Y').
mixture('propdsl:in(Y, ..(5, 9)), clpfd:in(X, ..(1, 3)), X = Y').

both_solvers('use_module(library(clpfd), []), use_module(library(propdsl), [])').
both_solvers('use_module(library(propdsl), []), use_module(library(clpfd), [])').

mentions(Output, Text, Count) :-
    aggregate_all(count, sub_string(Output, _, _, _, Text), Count).

:- begin_tests(as_clpfd).

test(a_pack_shares_the_solver, [forall(way_to_load(Directive)), Output == "right\n"]) :-
    calendar(Directive, Files),
    stand_in(Load),
    session(Files, ['-g', Load, '-g', '[main]', '-g', main], Output).

test(it_loads_from_the_init_file, Output == "right\n") :-
    calendar(':- use_module(library(clpfd)).', Files),
    session(['init.pl'-[':- use_module(library(propdsl/as_clpfd)).']|Files],
            ['-f', 'init.pl', '-g', main, 'main.pl'], Output).

test(a_program_of_that_name_is_still_loaded, Output == "mine\n") :-
    stand_in(Load),
    session(['clpfd.pl'-[':- writeln(mine).']], ['-g', Load, '-g', '[clpfd]'], Output).

test(qualified_calls_hooks_and_internals_answer_as_on_clpfd, Ours == Theirs) :-
    project_path('tests/data/compatibility/clpfd_user.pl', Program),
    format(atom(Consult), '~q', [consult(Program)]),
    stand_in(Load),
    session([], ['-g', Consult, '-g', main], Theirs),
    session([], ['-g', Load, '-g', Consult, '-g', main], Ours),
    \+ sub_string(Theirs, _, _, _, existence_error).

test(it_says_who_loaded_clpfd_first, Counts == [1, 1]) :-
    calendar(':- use_module(library(clpfd)).', Files),
    stand_in(Load),
    session(Files, ['-g', '[days]', '-g', Load], Output),
    maplist(mentions(Output), ["already loaded", "days.pl:2"], Counts).

test(mixing_draws_one_warning, [forall(( both_solvers(Load), mixture(Goal) )), Count == 1]) :-
    session([], ['-g', Load, '-g', Goal, '-g', Goal], Output),
    mentions(Output, "library(propdsl/as_clpfd)", Count).

test(a_flag_silences_the_warning, Output == "") :-
    once(both_solvers(Load)),
    findall(Word, ( mixture(Goal), member(Word, ['-g', Goal]) ), Goals),
    session([], ['-g', Load, '-g', 'set_prolog_flag(propdsl_warn_mixing, false)'|Goals], Output).

test(separate_variables_draw_no_warning, Output == "") :-
    once(both_solvers(Load)),
    session([], ['-g', Load, '-g', 'clpfd:(#>(_, 1)), freeze(X, true), propdsl:(#>(X, 1))'],
            Output).

:- end_tests(as_clpfd).
