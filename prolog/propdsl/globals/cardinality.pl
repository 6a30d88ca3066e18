:- module(propdsl_cardinality,
          [ global_cardinality/2,       % +Vars, +Pairs
            global_cardinality/3,       % +Vars, +Pairs, +Options
            open_global_cardinality/2,  % +Vars, +Pairs
            open_global_cardinality/3,  % +Vars, +Pairs, +Options
            nvalue/2                    % ?Count, +Vars
          ]).
:- use_module(library(apply), [foldl/6, maplist/2, maplist/3, maplist/4]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [append/2, append/3, member/2, same_length/2]).
:- use_module('../support/operators').
:- use_module('../domains/domain', [must_be_fd/1, must_be_fd_list/1]).
:- use_module('../domains/fdset', [integers_ranges/2]).
:- use_module('../constraints/relations', [(#=)/2]).
:- use_module('../store/store', [post/1]).
:- use_module('../toplevel/entry_points').

/** <module> Constraints that count values
*/

%!  global_cardinality(+Vars:list, +Pairs:list(pair)) is semidet.
%
%   Pairs holds Key-Count for distinct integer keys. Each of Vars is a key,
%   and each key occurs Count times.
%
%   ```prolog
%   ?- global_cardinality([1,X,Y], [1-1,3-N]).
%   X = 3, Y = 3, N = 2.
%   ```

global_cardinality(Vars, Pairs) :-
    closed_primitives(Vars, Pairs, [], _, Primitives, []),
    post(shown(global_cardinality(Vars, Pairs), Primitives)).

%!  global_cardinality(+Vars:list, +Pairs:list(pair), +Options:list) is semidet.
%
%   As global_cardinality/2. The options are
%
%     - consistency(value)
%       Only count: a run costs less, and prunes less.
%     - cost(?Cost, +Matrix)
%       Matrix has a row for each variable and a column for each key. Cost is
%       the sum of the entries that the variables pick by their values.
%
%   ```prolog
%   ?- global_cardinality([X,Y], [1-1,2-1], [cost(8, [[1,5],[3,4]])]).
%   X = 2, Y = 1.
%   ```

global_cardinality(Vars, Pairs, Options) :-
    closed_primitives(Vars, Pairs, Options, Keys, Primitives, Rest),
    (   member(Option, Options),
        Option = cost(Cost, Matrix)
    ->  must_be(list(list(integer)), Matrix),
        cost_variable(Cost, Total),
        foldl(row_costs(Keys), Vars, Matrix, Rows, Rest, [assignment_cost(Vars, Keys, Cells, Total)]),
        append(Rows, Cells)
    ;   Rest = []
    ),
    post(shown(global_cardinality(Vars, Pairs, Options), Primitives)).

closed_primitives(Vars, Pairs, Options, Keys, Primitives, Rest) :-
    open_primitive(Vars, Pairs, Options, Keys, Cardinality),
    sort(Keys, Distinct),
    (   same_length(Keys, Distinct)
    ->  true
    ;   domain_error(gcc_unique_key_pairs, Pairs)
    ),
    integers_ranges(Distinct, Ranges),
    maplist(confined(Ranges), Vars, Domains),
    append(Domains, [Cardinality|Rest], Primitives).

confined(Ranges, Var, domain(Var, Ranges)).

open_primitive(Vars, Pairs, Options, Keys, Primitive) :-
    must_be(list(list), [Vars, Pairs, Options]),
    must_be_fd_list(Vars),
    maplist(key_count, Pairs, Keys, Counts),
    (   member(Option, Options),
        Option == consistency(value)
    ->  Primitive = cardinality_by_value(Vars, Keys, Counts)
    ;   Primitive = cardinality(Vars, Keys, Counts)
    ).

key_count(Pair, Key, Count) :-
    (   Pair = Key-Count
    ->  must_be(integer, Key),
        must_be_fd(Count)
    ;   domain_error(gcc_pair, Pair)
    ).

cost_variable(Cost, Total) :-
    (   ( var(Cost) ; integer(Cost) )
    ->  Total = Cost
    ;   #(Total) #= Cost
    ).

% A row may be too long, or too short: a key without a cost cannot be taken.
row_costs(Keys, Var, Row, Costs, Primitives, Rest) :-
    priced(Keys, Row, Priced, Costs),
    (   Priced == Keys
    ->  Primitives = Rest
    ;   integers_ranges(Priced, Ranges),
        Primitives = [domain(Var, Ranges)|Rest]
    ).

priced([], _, [], []).
priced([Key|Keys], Row, Priced, [Cost|Costs]) :-
    (   Row = [Cost|Rest]
    ->  Priced = [Key|Later]
    ;   Cost = 0,
        Rest = [],
        Priced = Later
    ),
    priced(Keys, Rest, Later, Costs).

%!  open_global_cardinality(+Vars:list, +Pairs:list(pair)) is semidet.
%!  open_global_cardinality(+Vars:list, +Pairs:list(pair), +Options:list) is semidet.
%
%   For each Key-Count of Pairs, Key occurs Count times in Vars, which may take
%   other values too. Keys may repeat. The one option is consistency(value), as
%   in global_cardinality/3.
%
%   ```prolog
%   ?- open_global_cardinality([7,X,3], [1-1,3-N]).
%   X = 1, N = 1.
%   ```

open_global_cardinality(Vars, Pairs) :-
    open_primitive(Vars, Pairs, [], _, Primitive),
    post(shown(propdsl_globals:open_global_cardinality(Vars, Pairs), Primitive)).

open_global_cardinality(Vars, Pairs, Options) :-
    open_primitive(Vars, Pairs, Options, _, Primitive),
    maplist(must_be_open_option, Options),
    post(shown(propdsl_globals:open_global_cardinality(Vars, Pairs, Options), Primitive)).

must_be_open_option(Option) :-
    must_be(ground, Option),
    (   Option == consistency(value)
    ->  true
    ;   domain_error(open_global_cardinality_option, Option)
    ).

%!  nvalue(?Count:integer, +Vars:list) is semidet.
%
%   Vars take Count distinct values.
%
%   ```prolog
%   ?- nvalue(1, [X,4,Y]).
%   X = 4, Y = 4.
%   ```

nvalue(Count, Vars) :-
    must_be(list, Vars),
    post(shown(propdsl_globals:nvalue(Count, Vars), nvalue(Count, Vars))).
