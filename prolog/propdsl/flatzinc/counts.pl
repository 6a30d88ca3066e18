:- module(propdsl_fzn_counts,
          [ merge_counts/2              % +Constraints, -Merged
          ]).
:- use_module(library(apply), [foldl/4, maplist/4, partition/4]).
:- use_module(library(lists), [append/3, is_set/1]).
:- use_module(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3]).

/** <module> Counts over one array as one constraint

Models often count each value in a constraint of its own. A global cardinality
constraint does that in one pass, and also knows that the counts share the array.
*/

%!  merge_counts(+Constraints:list, -Merged:list) is det.
%
%   Both are lists of constraint items with the same solutions.

merge_counts(Constraints, Merged) :-
    (   memberchk(constraint(_, fzn_count_eq(_, _, _), _), Constraints)
    ->  partition(counts_a_constant, Constraints, Counts, Others),
        map_list_to_pairs(counted_array, Counts, Pairs),
        keysort(Pairs, Sorted),
        group_pairs_by_key(Sorted, Groups),
        foldl(merged, Groups, Merged, Others)
    ;   Merged = Constraints
    ).

counts_a_constant(constraint(_, fzn_count_eq(_, Value, _), _)) :-
    integer(Value).

counted_array(constraint(_, fzn_count_eq(Xs, _, _), _), Xs).

merged(Xs-Group, Merged, Rest) :-
    maplist(value_and_count, Group, Cover, Counts),
    (   Group = [constraint(Line, _, _), _|_],
        is_set(Cover)
    ->  Merged = [constraint(Line, fzn_global_cardinality(Xs, Cover, Counts), [])|Rest]
    ;   append(Group, Rest, Merged)
    ).

value_and_count(constraint(_, fzn_count_eq(_, Value, Count), _), Value, Count).
