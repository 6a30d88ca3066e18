:- module(propdsl_fzn_output,
          [ declared_output/2,          % +Declaration, -Output
            print_solution/1,           % +Outputs
            print_status/1,             % +Status
            print_statistics/1          % +Pairs
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../support/operators').

/** <module> What a FlatZinc solver prints

Solutions, status lines and statistics, on the current output, in the form that
the MiniZinc driver reads.
*/

%!  declared_output(+Declaration, -Output) is semidet.
%
%   Output is scalar(Name, Type, Value) or array(Name, Type, IndexSets, Values)
%   if the declaration item asks to be printed.
%
%   @error flatzinc(bad_output(Name)) if its annotation does not fit its value.

declared_output(declaration(_, _, Annotations, Value, Name, Type), Output) :-
    member(Annotation, Annotations),
    ( Annotation = output_var ; Annotation = output_array(_) ),
    !,
    (   memberchk(Type, [int, bool]),
        output(Annotation, Name, Type, Value, Output)
    ->  true
    ;   throw(error(flatzinc(bad_output(Name)), _))
    ).

output(output_var, Name, Type, Value, scalar(Name, Type, Value)) :-
    \+ is_list(Value).
output(output_array(Sets), Name, Type, Values, array(Name, Type, IndexSets, Values)) :-
    is_list(Values),
    is_list(Sets),
    ground(Sets),
    Sets \== [],
    maplist(index_set, Sets, IndexSets),
    length(Values, Length),
    cell_count(IndexSets, Length).

index_set(Low..High, Low..High) :-
    integer(Low),
    integer(High).
index_set(set([]), 1..0).
index_set(set([Only]), Only..Only) :-
    integer(Only).

cell_count([], 1).
cell_count([Low..High|IndexSets], Count) :-
    cell_count(IndexSets, Inner),
    Count is max(0, High - Low + 1) * Inner.

%!  print_solution(+Outputs:list) is det.
%
%   Prints the outputs, whose values are fixed, and the line that ends a solution.

print_solution(Outputs) :-
    maplist(print_output, Outputs),
    format("----------~n"),
    flush_output.

print_output(scalar(Name, Type, Value)) :-
    literal(Type, Value, Literal),
    format("~s = ~w;~n", [Name, Literal]).
print_output(array(Name, Type, IndexSets, Values)) :-
    length(IndexSets, Dimensions),
    format("~s = array~dd(", [Name, Dimensions]),
    forall(member(Low..High, IndexSets), format("~d..~d, ", [Low, High])),
    maplist(literal(Type), Values, Literals),
    format("~W);~n", [Literals, [spacing(next_argument)]]).

literal(int, Integer, Integer).
literal(bool, Bit, Truth) :-
    (   Bit =:= 0
    ->  Truth = false
    ;   Truth = true
    ).

%!  print_status(+Status:oneof([complete, incomplete, unsatisfiable, unknown])) is det.
%
%   Prints the line that follows the last solution. An incomplete search has none.

print_status(complete)      :- format("==========~n").
print_status(incomplete).
print_status(unsatisfiable) :- format("=====UNSATISFIABLE=====~n").
print_status(unknown)       :- format("=====UNKNOWN=====~n").

%!  print_statistics(+Pairs:list(pair(atom, number))) is det.
%
%   Prints one block of statistics.

print_statistics(Pairs) :-
    forall(member(Key-Value, Pairs),
           (   float(Value)
           ->  format("%%%mzn-stat: ~w=~6f~n", [Key, Value])
           ;   format("%%%mzn-stat: ~w=~d~n", [Key, Value])
           )),
    format("%%%mzn-stat-end~n").

:- multifile prolog:error_message//1.

prolog:error_message(flatzinc(bad_output(Name))) -->
    [ 'the output annotation of \'~s\' does not fit its value'-[Name] ].
