:- module(propdsl_fzn_command_line,
          [ parse_command_line/2,       % +Arguments, -Command
            print_usage/0
          ]).
:- use_module(library(apply), [exclude/3, partition/4]).
:- use_module(library(lists), [append/3, reverse/2]).

/** <module> The flags of fzn-propdsl

The standard flags of a FlatZinc solver, and some of its own.
*/

%   flag(?Short, ?Long, ?Option, ?Value, ?Help): Value is `none`, or Type-Placeholder.

flag('-a', '--all-solutions', all_solutions, none,
     "print all solutions, or each better one").
flag('-i', '--intermediate', intermediate, none,
     "print each better solution").
flag('-n', '--num-solutions', solution_limit, natural-'N',
     "stop after N solutions; 0 is no limit").
flag('-f', '--free-search', free_search, none,
     "search by any means; the model's search is only advice").
flag('-s', '--statistics', statistics, none,
     "print statistics").
flag('-t', '--time-limit', time_limit, natural-'MS',
     "stop after MS milliseconds; 0 is no limit").
flag('-N', '--node-limit', node_limit, natural-'N',
     "stop after N search nodes; 0 is no limit").
flag('-r', '--random-seed', seed, integer-'SEED',
     "seed the random choices").
flag('-p', '--parallel', threads, natural-'N',
     "search on N threads").
flag('-L', '--launcher', launcher, words-'WORDS',
     "search on the MPI ranks that WORDS start, as in 'mpirun -n 8'").
flag('-e', '--engine', engine, text-'ENGINE',
     "a propagation engine's name, file or description").
flag('-T', '--tune', tune, natural-'MS',
     "first spend MS milliseconds on finding the best engine").
flag('-h', '--help', help, none,
     "print this text").

%!  parse_command_line(+Arguments:list(atom), -Command) is det.
%
%   Command is `help` or solve(File, Options). Of a repeated flag, the last
%   comes first in Options.
%
%   @error flatzinc(usage(Problem)) for arguments that make no sense.

parse_command_line(Arguments, Command) :-
    parse(Arguments, Parsed),
    partition(atom, Parsed, Files, Given),
    reverse(Given, Options),
    (   memberchk(help(true), Options)
    ->  Command = help
    ;   Files = [File]
    ->  Command = solve(File, Options)
    ;   usage_error(one_file)
    ).

parse([], []).
parse([Argument|Arguments], Parsed) :-
    (   ( flag(Argument, _, Name, Kind, _) ; flag(_, Argument, Name, Kind, _) )
    ->  flag_value(Kind, Argument, Arguments, Value, Rest),
        Option =.. [Name, Value],
        Parsed = [Option|More]
    ;   flag(_, Long, _, _-_, _),
        atom_concat(Long, =, Prefix),
        atom_concat(Prefix, Text, Argument)
    ->  append([Long, Text], Arguments, Rest),
        Parsed = More
    ;   sub_atom(Argument, 0, _, _, -)
    ->  usage_error(unknown_flag(Argument))
    ;   Rest = Arguments,
        Parsed = [Argument|More]
    ),
    parse(Rest, More).

flag_value(none, _, Arguments, true, Arguments).
flag_value(Type-_, Flag, Arguments, Value, Rest) :-
    (   Arguments = [Text|Rest],
        typed_value(Type, Text, Value)
    ->  true
    ;   usage_error(value(Flag, Type))
    ).

typed_value(text, Text, Text).
typed_value(words, Text, Words) :-
    split_string(Text, " ", " ", Parts),
    exclude(==(""), Parts, Words),
    Words \== [].
typed_value(integer, Text, Integer) :-
    atom_number(Text, Integer),
    integer(Integer).
typed_value(natural, Text, Integer) :-
    typed_value(integer, Text, Integer),
    Integer >= 0.

usage_error(Problem) :-
    throw(error(flatzinc(usage(Problem)), _)).

%!  print_usage is det.
%
%   Describes the flags on the current output.

print_usage :-
    format("Usage: fzn-propdsl [FLAG]... FILE.fzn~n~n"),
    forall(flag(Short, Long, _, Kind, Help),
           (   ( Kind = _-Placeholder -> true ; Placeholder = '' ),
               format("  ~w, ~w ~w~t~27|~s~n", [Short, Long, Placeholder, Help])
           )).

:- multifile prolog:error_message//1.

prolog:error_message(flatzinc(usage(Problem))) -->
    usage_problem(Problem),
    [ ' (see --help)' ].

usage_problem(one_file)             --> [ 'give exactly one FlatZinc file' ].
usage_problem(unknown_flag(Flag))   --> [ 'unknown flag ~w'-[Flag] ].
usage_problem(value(Flag, text))    --> [ '~w needs a value'-[Flag] ].
usage_problem(value(Flag, words))   --> [ '~w needs a program and its arguments'-[Flag] ].
usage_problem(value(Flag, integer)) --> [ '~w needs an integer'-[Flag] ].
usage_problem(value(Flag, natural)) --> [ '~w needs an integer that is not negative'-[Flag] ].
