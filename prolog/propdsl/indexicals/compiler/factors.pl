:- module(propdsl_idx_factors,
          [ with_products/2,            % +Tree0, -Tree
            spares_product/4            % +Indexical, +Facts, +Event, +Access
          ]).
:- use_module('../syntax/ast', [rewrite/3]).
:- use_module('../analysis/facts', [signs/4]).
:- use_module('../explanation/bounds', [product/5]).

/** <module> Bounds of the products a[i] * X[i]

A weighted sum reads one bound of each element, and the sign of its factor says which. So the
products count as an array of their own, product(Factors, Array), of which one end may be all
that is read.
*/

%!  with_products(+Tree0, -Tree) is det.
%
%   In Tree, a bound of such a product is min/1 or max/1 of an element of that array. It is for
%   analysis alone.

with_products(Tree0, Tree) :-
    rewrite(product_bound, Tree0, Tree).

product_bound(op(End, A, B), Bound) :-
    memberchk(End, [min, max]),
    product(op(End, A, B), _, Factor, Along, _),
    arg(1, Along, Var),
    bound_of(End, Factor, Var, Bound).
product_bound(op(+, op(*, op(max, Factor, 0), Along), op(*, op(min, Factor, 0), Against)), Bound) :-
    memberchk(Along-Against-End, [min(Var)-max(Var)-min, max(Var)-min(Var)-max]),
    bound_of(End, Factor, Var, Bound).

bound_of(End, int(elem(Factors, Index)), elem(Array, Index), Bound) :-
    Index = loop(_, _),
    Bound =.. [End, elem(product(Factors, Array), Index)].

%!  spares_product(+Indexical, +Facts, +Event, +Access) is semidet.
%
%   Where Facts hold, the bound Event of the element that Indexical narrows is not the one that
%   Access, to an end of a product, reads.

spares_product(in(elem(Array, Index), _, _), Facts, Event, product(Factors, Array)-End) :-
    signs(Facts, int(elem(Factors, Index)), Least, Greatest),
    ( Event == End -> Greatest =< 0 ; Least >= 0 ).
