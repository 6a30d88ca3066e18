:- module(propdsl_engine_choice,
          [ prepare_engine/3,           % +Engine, +Effort, -Prepared
            call_with_engine/2,         % +Prepared, :Goal
            call_quietly_with_engine/2, % +Prepared, :Goal
            would_warn/1,               % +Prepared
            engine_reads_names/0,
            adopt_before_report/1       % +Vars
          ]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../support/foreign', [compile_description/3]).
:- use_module('../store/handle', [call_in_new_store/2, store_engine/1]).
:- use_module('../store/adoption', [adopt/1]).
:- use_module(description, [read_engine/3, shipped_engine/1]).
:- use_module(usage, [coverage_warnings/3, has_met_arcs/1, size_warnings/4]).
:- use_module(warnings, [print_engine_warnings/1]).

/** <module> Running a goal under an engine

A store has one engine for life, so the goal gets a store of its own.
*/

:- meta_predicate
    call_with_engine(+, 0),
    call_quietly_with_engine(+, 0).

%!  prepare_engine(+Engine, +Effort:atom, -Prepared) is det.
%
%   Prepared is `default`, native(Name) or described(Compiled, Description, Report), and serves one
%   call of call_with_engine/2. Effort is `as_written`, `simplified` or `optimised`; see
%   c/engine/description.h. Prints the warnings that need no model.

prepare_engine(Engine, Effort, Prepared) :-
    must_be(ground, Engine),
    (   is_built_in(Engine)
    ->  Prepared = Engine
    ;   author(Engine, Author)
    ->  read_engine(Engine, Description, Warnings),
        print_engine_warnings(Warnings),
        compile_description(Description, Effort, Compiled),
        Prepared = described(Compiled, Description, report(Author, due, due, []))
    ;   findall(Known, ( is_built_in(Known) ; shipped_engine(Known) ), Engines),
        format(string(Hint), "expected one of ~q, text(Text) or file(Path)", [Engines]),
        throw(error(domain_error(engine, Engine), context(_, Hint)))
    ).

is_built_in(default).
is_built_in(native(prop)).
is_built_in(native(var)).
is_built_in(native('7qd')).

author(text(_), user).
author(file(_), user).
author(Name, propdsl) :-
    shipped_engine(Name).

%!  call_with_engine(+Prepared, :Goal) is nondet.
%
%   Calls Goal. What is empty is reported at its first solution, or else when it fails after the
%   engine has met an arc. Uncovered arcs are also reported if they come later.

call_with_engine(Engine, Goal) :-
    (   Engine = described(_, _, _)
    ->  setup_call_catcher_cleanup(true,
                                   call_in_new_store(Engine, ( Goal, report_sizes(Engine) )),
                                   Ending,
                                   report_last(Ending, Engine))
    ;   call_in_new_store(Engine, Goal)
    ).

report_last(Ending, Engine) :-
    (   Ending == fail,
        arg(1, Engine, Compiled),
        has_met_arcs(Compiled)
    ->  report_sizes(Engine)
    ;   true
    ),
    report_coverage(Engine).

report_sizes(Engine) :-
    Engine = described(Compiled, Description, Report),
    (   Report = report(Author, due, _, Renamed)
    ->  nb_setarg(2, Report, done),
        ignore(\+ adopt(Renamed)),
        size_warnings(Author, Compiled, Description, Warnings),
        print_engine_warnings(Warnings),
        report_coverage(Engine)
    ;   true
    ).

report_coverage(described(Compiled, Description, Report)) :-
    (   arg(3, Report, due),
        coverage_warnings(Compiled, Description, Warnings),
        Warnings \== []
    ->  nb_setarg(3, Report, done),
        print_engine_warnings(Warnings)
    ;   true
    ).

%!  call_quietly_with_engine(+Prepared, :Goal) is nondet.
%!  would_warn(+Prepared) is semidet.
%
%   The first is call_with_engine/2 without the warnings about the model. The second tells
%   afterwards whether there were any to give.

call_quietly_with_engine(Engine, Goal) :-
    call_in_new_store(Engine, Goal).

would_warn(described(Compiled, Description, _)) :-
    (   size_warnings(user, Compiled, Description, [_|_])
    ->  true
    ;   coverage_warnings(Compiled, Description, [_|_])
    ).

%!  engine_reads_names is semidet.
%
%   The names of variables matter to the current engine.

engine_reads_names :-
    store_engine(described(_, Description, _)),
    once(( sub_term(Part, Description), member(Part, [in(_), 'var.name']) )).

%!  adopt_before_report(+Vars:list) is det.
%
%   The current engine, a described one, must meet Vars before its groups are called empty.

adopt_before_report(Vars) :-
    store_engine(described(_, _, Report)),
    arg(4, Report, Others),
    setarg(4, Report, [Vars|Others]).
