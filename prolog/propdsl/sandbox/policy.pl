:- module(propdsl_sandbox_policy,
          [ goal_calls/3,               % +Goal, +Context, -Called
            check_now/2,                % +Kind, +List
            load_trusted/1              % +Spec
          ]).
:- use_module('../support/interface', [exported_by/2]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(error), [instantiation_error/1, must_be/2]).
:- autoload(library(sandbox), [safe_goal/1]).

/** <module> What untrusted code may do with the libraries

Constraints and search are safe if the goals that they call are. Nothing may read a file of the
caller's choice, compile C, or start a thread or a process. What is not listed here is refused.

library(sandbox) reads a program before it runs, when an option is often still a variable. Such a
goal is accepted, and the flag propdsl_sandboxed has the thread check options as they are used.
*/

%!  goal_calls(+Goal, +Context:atom, -Called:list) is det.
%
%   Goal, which is qualified with its own module, is safe in Context if the goals Called are.
%
%   @error permission_error(call, sandboxed, Culprit)

goal_calls(Module:Goal, Context, Called) :-
    (   safe_if(Module, Goal, Lists, Goals)
    ->  foldl(list_calls(Context), Lists, Called, Goals)
    ;   is_constraint(Module:Goal)
    ->  Called = []
    ;   refuse(Module:Goal)
    ).

%   safe_if(+Module, +Goal, -Lists, -Goals): Lists are Kind-List. They and Goals must be safe.

safe_if(propdsl_labeling,    labeling(Options, _),     [option-Options], []).
safe_if(propdsl_solve,       fd_solve(_, Options, _),  [option-Options], []).
safe_if(propdsl_count,       fd_count(_, Options, _),  [option-Options], []).
safe_if(propdsl_diagnose,    fd_conflict(Items, _, _), [item-Items], []).
safe_if(propdsl_diagnose,    fd_relax(Items, _, _),    [item-Items], []).
safe_if(propdsl_diagnose,    fd_tighten(_),            [], []).
safe_if(propdsl_engine,      with_engine(E, Goal),     [engine-[E]], [Goal]).
safe_if(propdsl_engine,      compare_engines(Es, Goal), [engine-Es], [Goal]).
safe_if(propdsl_engine,      tune_engine(Goal, _, _),  [], [Goal]).
safe_if(propdsl_engine,      fd_named(_, Goal),        [], [Goal]).
safe_if(propdsl_engine,      fd_name(_, _),            [], []).
safe_if(propdsl_engine,      fd_statistics(_, _),      [], []).
safe_if(propdsl_rules,       explain_constraint(_),    [], []).
safe_if(propdsl_indexicals,  indexical(_, _),          [], []).
safe_if(propdsl_idx_posting, post_defined(_, _),       [], []).     % from use_indexicals/1
safe_if(propdsl_compiled,    constraint(_, _),         [], []).     % from goal expansion

is_constraint(Goal) :-
    exported_by(Goal, Library),
    memberchk(Library, [propdsl, propdsl_globals, propdsl_reif]),
    \+ predicate_property(Goal, meta_predicate(_)).

refuse(Culprit) :-
    throw(error(permission_error(call, sandboxed, Culprit), _)).

list_calls(Context, Kind-Qualified) -->
    { strip_module(Context:Qualified, Module, List) },
    (   { List == [] }
    ->  []
    ;   { nonvar(List), List = [Element|Rest] }
    ->  (   { is_open(Kind, Element) }
        ->  { set_prolog_flag(propdsl_sandboxed, true) }
        ;   calls(Kind, Element, Module)
        ),
        list_calls(Module, Kind-Rest)
    ;   { set_prolog_flag(propdsl_sandboxed, true) }
    ).

%!  check_now(+Kind:atom, +List:compound) is det.
%
%   List is qualified, and its elements are about to be used.

check_now(Kind, Qualified) :-
    strip_module(Qualified, Module, List),
    must_be(list, List),
    maplist(check_element(Kind, Module), List).

check_element(Kind, Module, Element) :-
    (   is_open(Kind, Element)
    ->  instantiation_error(Element)
    ;   phrase(calls(Kind, Element, Module), Called),
        copy_term_nat(Called, Goals),
        maplist(safe_goal, Goals)
    ).

%   is_open(+Kind, @Element): whether Element is safe depends on how it will be bound.

is_open(_, Element), var(Element) => true.
is_open(option, engine(Engine))   => var(Engine).
is_open(option, threads(Count))   => var(Count).
is_open(option, on_solution(Goal)) => var(Goal).
is_open(item, _-Goal)             => var(Goal).
is_open(_, _)                     => fail.

calls(item, Item, Module) -->
    ( { Item = _-Goal } -> [Module:Goal] ; [Module:Item] ).
calls(engine, Engine, _) -->
    { Engine = file(_) -> refuse(engine(Engine)) ; true }.
calls(option, Option, Module) -->
    (   { Option = on_solution(Goal) }
    ->  [Module:Goal]
    ;   { Option = engine(Engine) }
    ->  calls(engine, Engine, Module)
    ;   { atomic(Option) ; harmless(Option) }
    ->  []
    ;   { refuse(Option) }
    ).

harmless(min(_)).
harmless(max(_)).
harmless(upto_in(_)).
harmless(random_variable(_)).
harmless(random_value(_)).
harmless(restart(_, _)).
harmless(progress(_)).
harmless(learning(_)).
harmless(minimize(_)).
harmless(maximize(_)).
harmless(time_limit(_)).
harmless(work_limit(_)).
harmless(bound(_)).
harmless(hint(_)).
harmless(strategy(_)).
harmless(seed(_)).
harmless(threads(1)).

%!  load_trusted(+Spec) is semidet.
%
%   Loads a public library that untrusted source text asks for, as autoloading would. Under that
%   text's rules it would load only in part, and stay broken for the whole process.

load_trusted(library(propdsl/Name)) :-
    atom(Name),
    memberchk(Name, [diagnose, engine, globals, indexicals, reif, rules, solve]),
    setup_call_cleanup(set_prolog_flag(sandboxed_load, false),
                       use_module(library(propdsl/Name), []),
                       set_prolog_flag(sandboxed_load, true)).
