:- module(propdsl_fzn_engines,
          [ asks_for_engine/2,          % +Model, +Options
            under_engine/3              % +Model, +Options, :Goal
          ]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../engine', [tune_engine/3, with_engine/2]).
:- use_module('../engine/choice', [engine_reads_names/0]).
:- use_module(model, [at_line/3]).

/** <module> The engine that a flag or an annotation asks for
*/

:- meta_predicate
    under_engine(+, +, 1),
    under_spelled_engine(+, 1),
    under_tuned_engine(+, +, +, 1).

%!  asks_for_engine(+Model:compound, +Options:list) is semidet.
%
%   The flag's default, which the MiniZinc IDE passes along, asks for none.

asks_for_engine(model(_, _, _, solve(_, Annotations, _), _), Options) :-
    (   option(tune(Milliseconds), Options),
        Milliseconds > 0
    ->  true
    ;   option(engine(Text), Options)
    ->  Text \== default
    ;   member(Annotation, Annotations),
        subsumes_term(engine(_), Annotation)
    ->  true
    ).

%!  under_engine(+Model:compound, +Options:list, :Goal) is nondet.
%
%   Calls call(Goal, Naming) under the best engine that tune(Milliseconds) finds, or else that of
%   the option engine(Text), or else that of the model's annotation. Naming is as for post_model/2.
%
%   @error flatzinc(unknown_engine(Name))

under_engine(model(File, _, _, solve(Line, Annotations, Objective), _), Options, Goal) :-
    (   option(tune(Milliseconds), Options),
        Milliseconds > 0
    ->  under_tuned_engine(Milliseconds, Objective, Options, Goal)
    ;   option(engine(Text), Options)
    ->  under_spelled_engine(Text, Goal)
    ;   member(Annotation, Annotations),
        nonvar(Annotation),
        Annotation = engine(Text)
    ->  at_line(File, Line, under_spelled_engine(Text, Goal))
    ;   call(Goal, anonymous)
    ).

under_tuned_engine(Milliseconds, Objective, Options, Goal) :-
    Seconds is Milliseconds / 1000,
    wanted_solutions(Objective, Options, Count),
    tune_engine(catch(forall(limit(Count, named_if_needed(Goal)), true), node_limit_reached, true),
                [time_limit(Seconds), gain(Gain)], Engine),
    print_tuned(Engine, Gain),
    with_engine(Engine, named_if_needed(Goal)).

wanted_solutions(Objective, Options, Count) :-
    (   option(solution_limit(Limit), Options)
    ->  ( Limit =:= 0 -> Count = infinite ; Count = Limit )
    ;   Objective == satisfy,
        \+ option(all_solutions(true), Options)
    ->  Count = 1
    ;   Count = infinite
    ).

named_if_needed(Goal) :-
    ( engine_reads_names -> call(Goal, named) ; call(Goal, anonymous) ).

print_tuned(default, _) :-
    format("% No engine was found to beat the default.~n").
print_tuned(text(Text), Gain) :-
    format("% This engine was ~2f times as fast as the default:~n", [Gain]),
    split_string(Text, "\n", "", Lines),
    forall(( member(Line, Lines), Line \== "" ), format("%   ~s~n", [Line])).

under_spelled_engine(Text, Goal) :-
    must_be(text, Text),
    atom_string(Spelling, Text),
    engine(Spelling, Engine, Naming),
    (   Engine == default
    ->  call(Goal, Naming)
    ;   with_engine(Engine, call(Goal, Naming))
    ).

%   Every description has braces, and no name or file is likely to.

engine(Spelling, Engine, Naming) :-
    (   known_engine(Spelling, Known, KnownNaming)
    ->  Engine = Known, Naming = KnownNaming
    ;   sub_atom(Spelling, _, _, _, '{')
    ->  Engine = text(Spelling), Naming = named
    ;   ( file_name_extension(_, engine, Spelling) ; sub_atom(Spelling, _, _, _, /) )
    ->  Engine = file(Spelling), Naming = named
    ;   throw(error(flatzinc(unknown_engine(Spelling)), _))
    ).

known_engine(default,        default,       anonymous).
known_engine(prop,           prop,          anonymous).
known_engine(var,            var,           anonymous).
known_engine('7qd',          '7qd',         anonymous).
known_engine(heap_var,       heap_var,      anonymous).
known_engine(heap_var_prio,  heap_var_prio, anonymous).
known_engine(two_coll,       two_coll,      named).
known_engine('native(prop)', native(prop),  anonymous).
known_engine('native(var)',  native(var),   anonymous).
known_engine('native(7qd)',  native('7qd'), anonymous).

:- multifile prolog:error_message//1.

prolog:error_message(flatzinc(unknown_engine(Spelling))) -->
    { findall(Name, known_engine(Name, _, _), Names),
      atomic_list_concat(Names, ', ', Listed)
    },
    [ 'unknown engine \'~w\': give an .engine file, a description, or one of ~w'-[Spelling, Listed]
    ].
