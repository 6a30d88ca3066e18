:- module(propdsl_engine,
          [ with_engine/2,              % +Engine, :Goal
            fd_name/2,                  % +VarOrList, +Name
            fd_named/2,                 % +Name, :Goal
            fd_statistics/2,            % ?Key, -Count
            compare_engines/2,          % +Engines, :Goal
            tune_engine/3,              % :Goal, +Options, -Engine
            engine_dot/3                % +Engine, :Goal, +Stream
          ]).
:- set_prolog_flag(emulated_dialect, swi).
:- use_module(support/isolation, []).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(engine/choice, [call_with_engine/2, prepare_engine/3]).
:- use_module(engine/dot, [write_tree/3]).
:- use_module(engine/names, [name_constraints/2, name_variables/2]).
:- use_module(engine/(table), [print_table/2]).
:- use_module(engine/tuning, [tune/3]).
:- use_module(sandbox/hooks, [must_be_allowed/2]).
:- use_module(support/foreign, [survey_tree/3]).
:- use_module(search/search, [search_statistics/1]).
:- use_module(store/adoption, [adopt/1]).
:- use_module(store/protocol, [call_store/2]).

/** <module> Choosing the order in which propagators run

An engine is one of

  - `default`
  - `prop`, `var`, `'7qd'`, `heap_var`, `heap_var_prio` or `two_coll`, the descriptions in
    dsl/engines/
  - `native(prop)`, `native(var)` or `native('7qd')`, the first three written in C
  - text(Text) or file(Path), a description of your own

docs/engines.md teaches the language.
*/

:- meta_predicate
    with_engine(+, 0),
    fd_named(+, 0),
    compare_engines(+, 0),
    tune_engine(0, +, -),
    engine_dot(+, 0, +).

%!  with_engine(+Engine, :Goal) is nondet.
%
%   Calls Goal, whose posting and search use Engine. Earlier constraints come along as soon as Goal
%   touches one of their variables. After each solution the previous engine is back.
%
%   ```prolog
%   ?- with_engine(text("All: true; rev list(wfor) of {All}"),
%                  ( [X,Y] ins 1..3, X #< Y, X + Y #= 4, label([X,Y]) )).
%   X = 1, Y = 3.
%   ```
%
%   @error domain_error(engine, Engine) for an unknown engine.
%   @error syntax_error(engine_expected(Alternatives, Found)), with the context
%          file(File, Line, Column, CharNo), for a faulty description.

with_engine(Engine, Goal) :-
    must_be_allowed(engine, [Engine]),
    prepare_engine(Engine, optimised, Prepared),
    call_with_engine(Prepared, Goal).

%!  fd_name(+VarOrList, +Name:text) is det.
%
%   Gives Name to a variable, or to each variable in a list, for `in(Name)` and `var.name` in
%   descriptions. Integers are passed over. As with a constraint, backtracking takes it back.
%
%   ```prolog
%   ?- fd_name([X,Y], mark), [X,Y,Z] ins 1..3, X #< Y, Y #\= Z, X #\= Z, Z #\= 1,
%      labeling([engine(two_coll)], [X,Y,Z]).
%   X = 1, Y = 2, Z = 3 ; X = 1, Y = 3, Z = 2.
%   ```
%
%   @error type_error(integer, X) for anything but variables and integers.

fd_name(Vars, Name) :-
    name_variables(Vars, Name).

%!  fd_named(+Name:text, :Goal) is nondet.
%
%   Calls Goal, and gives Name to the constraints that it posts, for `in(Name)` and `cstr.name` in
%   descriptions.
%
%   ```prolog
%   ?- [X,Y] ins 1..3, fd_named(order, X #< Y), X + Y #= 4,
%      labeling([engine(text("O: in(order); R: true; list(wone) of {O, R}"))], [X,Y]).
%   X = 1, Y = 3.
%   ```

fd_named(Name, Goal) :-
    name_constraints(Name, Goal).

%!  fd_statistics(?Key:atom, -Count:nonneg) is nondet.
%
%   Count is the running total, in this thread, of `propagations` (runs of a propagator), search
%   `nodes`, or `failures` among those nodes. Backtracking does not lower it.
%
%   ```prolog
%   ?- fd_statistics(nodes, _Before), forall(( _X in 1..2, label([_X]) ), true),
%      fd_statistics(nodes, _After), Nodes is _After - _Before.
%   Nodes = 3.
%   ```
%
%   @error domain_error(fd_statistics_key, Key)

fd_statistics(Key, Count) :-
    counted(Keys),
    (   var(Key)
    ->  member(Key, Keys)
    ;   memberchk(Key, Keys)
    ->  true
    ;   domain_error(fd_statistics_key, Key)
    ),
    search_statistics(Totals),
    memberchk(Key-Total, Totals),
    Count = Total.

counted([propagations, nodes, failures]).

%!  compare_engines(+Engines:list, :Goal) is det.
%
%   Calls Goal once under each engine, undoes it, and prints a table of the CPU time and the counts
%   of fd_statistics/2. Goal may fail.
%
%   ```prolog
%   ?- compare_engines([prop, native(prop)],
%                      forall(( [_X,_Y] ins 1..3, _X #< _Y, label([_X,_Y]) ), true)).
%   | Engine       | Time (s) | Propagations | Nodes | Failures |
%   |--------------|---------:|-------------:|------:|---------:|
%   | prop         |    ...   |            3 |     5 |        0 |
%   | native(prop) |    ...   |            3 |     5 |        0 |
%   true.
%   ```

compare_engines(Engines, Goal) :-
    must_be(list, Engines),
    must_be_allowed(engine, Engines),
    maplist(prepare_optimised, Engines, Prepared),
    maplist(measure(Goal), Engines, Prepared, Rows),
    print_table(['Engine', 'Time (s)', 'Propagations', 'Nodes', 'Failures'], Rows).

prepare_optimised(Engine, Prepared) :-
    prepare_engine(Engine, optimised, Prepared).

measure(Goal, Engine, Prepared, [Label, Time|Counts]) :-
    label(Engine, Label),
    findall(Count, fd_statistics(_, Count), Before),
    statistics(cputime, Start),
    ignore(\+ call_with_engine(Prepared, Goal)),
    statistics(cputime, End),
    findall(Count, fd_statistics(_, Count), After),
    Seconds is End - Start,
    format(atom(Time), '~3f', [Seconds]),
    maplist(plus, Before, Counts, After).

label(text(Text), Label) =>
    text_to_string(Text, String),
    normalize_space(atom(Line), String),
    (   sub_atom(Line, 0, 37, After, Start),
        After > 3
    ->  atom_concat(Start, '...', Label)
    ;   Label = Line
    ).
label(Engine, Label) =>
    format(atom(Label), '~w', [Engine]).

%!  tune_engine(:Goal, +Options:list, -Engine) is det.
%
%   Engine is the fastest engine for Goal that was found: text(Description), or `default` if no
%   description is at least a tenth faster. Goal is called many times, each time once and undone,
%   and its output is dropped. It may fail. A long search is cut short, and judged by its speed in
%   nodes. Options are
%
%     - time_limit(+Seconds)
%       Wall time for all of it; 10 by default.
%     - measure(+Measure)
%       `cputime`, the default, or `propagations`.
%     - gain(-Factor)
%       The cost of the default engine over that of Engine.
%     - trials(-Pairs)
%       Engine-Ratio for each description tried: its cost over the default's, or infinity if it
%       was given up.
%
%   ```prolog
%   ?- tune_engine(( [_X,_Y] ins 1..3, _X #< _Y ), [time_limit(0.2)], Engine).
%   Engine = default.
%   ```
%
%   @error domain_error(tune_engine_option, Option)

tune_engine(Goal, Options, Engine) :-
    tune(Goal, Options, Engine).

%!  engine_dot(+Engine, :Goal, +Stream) is semidet.
%
%   Calls Goal once, writes to Stream in Graphviz's language the container tree of the constraints
%   that it leaves, and undoes Goal. A native engine is drawn as its description is, and the
%   default one as a queue of propagators for each priority.
%
%   ```prolog
%   ?- engine_dot(prop, ( [_X,_Y] ins 1..3, _X #< _Y ), current_output).
%   digraph engine {
%   ...
%   }
%   true.
%   ```

engine_dot(Engine, Goal, Stream) :-
    described(Engine, Source),
    prepare_engine(Source, simplified, Prepared),
    Prepared = described(_, Description, _),
    \+ \+ ( call_with_engine(Prepared, survey(Goal, Rows)),
            write_tree(Stream, Description, Rows)
          ).

described(default, Source) =>
    Source = text("All: true;
                   All as list(wone) of {
                       each prop.priority as queue(one) of {each prop as list(for)}
                   }").
described(native(Name), Source) =>
    prepare_engine(native(Name), simplified, _),
    Source = Name.
described(Engine, Source) =>
    Source = Engine.

survey(Goal, Rows) :-
    call_residue_vars(once(Goal), Vars),
    adopt(Goal-Vars),
    call_store(survey_tree(Rows), []).
