:- module(propdsl_order,
          [ chain/2,                    % +Xs, +Relation
            zcompare/3                  % ?Order, ?X, ?Y
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [append/3]).
:- use_module('../support/operators').
:- use_module('../store/attribute', [auxiliary/1]).
:- use_module('../domains/domain', [must_be_fd/1, must_be_fd_list/1]).
:- use_module('../rules/base', [match/2]).
:- use_module('../store/store', [post/1]).
:- use_module('../store/watch', [watch/2]).
:- use_module('../toplevel/entry_points').

/** <module> Constraints on the order of integers */

%!  chain(+Xs:list, +Relation:atom) is semidet.
%
%   Each of the variables and integers Xs stands in Relation, which is one of
%   #=, #<, #>, #=< and #>=, to the next.
%
%   ```prolog
%   ?- [X,Y,Z] ins 1..3, chain([X,Y,Z], #>).
%   X = 3,
%   Y = 2,
%   Z = 1.
%   ```

chain(Xs, Relation) :-
    must_be_fd_list(Xs),
    must_be(ground, Relation),
    (   memberchk(Relation, [#=, #<, #>, #=<, #>=])
    ->  true
    ;   domain_error(chain_relation, Relation)
    ),
    (   Xs = [First|Rest]
    ->  foldl(link(Relation), Rest, First, _)
    ;   true
    ).

link(Relation, X, Previous, X) :-
    Constraint =.. [Relation, Previous, X],
    match(post, Constraint).

%!  zcompare(?Order, ?X, ?Y) is semidet.
%
%   As compare/3 on the integers X and Y, of which any may be unknown. It leaves
%   no choice point.
%
%   ```prolog
%   ?- X in 4..9, zcompare(Order, X, 2).
%   Order = (>),
%   X in 4..9.
%   ```
%
%   @error domain_error(order, Order) unless Order is <, = or >.

zcompare(Order, X, Y) :-
    (   var(Order),
        integer(X),
        integer(Y)
    ->  compare(Order, X, Y)
    ;   must_be_fd(X),
        must_be_fd(Y),
        (   var(Order)
        ->  delay_order(Order, X, Y)
        ;   order(Order, Relation)
        ->  link(Relation, Y, X, _)
        ;   domain_error(order, Order)
        )
    ).

order(<, #<).
order(=, #=).
order(>, #>).

% An unknown order has as its attribute the pairs X-Y that it compares.
delay_order(Order, X, Y) :-
    auxiliary(AtMost),
    auxiliary(AtLeast),
    auxiliary(Sign),
    post(shown(zcompare(Order, X, Y),
               [le_iff(X, Y, 0, AtMost), le_iff(Y, X, 0, AtLeast), pplus(Sign, AtMost, AtLeast)])),
    put_attr(Delayed, propdsl_order, [X-Y]),
    Order = Delayed,
    ( var(Sign) -> watch(Sign, sign_known(Sign, Order)) ; sign_known(Sign, Order) ).

sign_known(Sign, Order) :-
    ( integer(Sign) -> compare(Known, Sign, 0), Order = Known ; true ).

attr_unify_hook(Pairs, Order) :-
    (   nonvar(Order)
    ->  maplist(ordered(Order), Pairs)
    ;   get_attr(Order, propdsl_order, Others)
    ->  append(Pairs, Others, All),
        put_attr(Order, propdsl_order, All)
    ;   put_attr(Order, propdsl_order, Pairs)
    ).

ordered(Order, X-Y) :-
    zcompare(Order, X, Y).

attribute_goals(_) --> [].
