:- module(propdsl_query,
          [ var_bounds/3,               % ?X, -Lo, -Hi
            var_ranges/2,               % ?X, -Ranges
            var_size/2,                 % ?X, -Size
            var_degree/2,               % ?X, -Degree
            var_propagators/2           % ?X, -Propagators
          ]).
:- use_module('../support/foreign',
              [ask_bounds/4, ask_degree/4, ask_propagators/4, ask_ranges/4, ask_size/4]).
:- use_module(protocol, [apply_changes/1, serve_request/2]).
:- autoload(library(error), [type_error/2]).

/** <module> What the store knows of a variable

X is an integer or any variable. Bounds are integers, `inf` or `sup`.
All raise type_error(integer, X) for anything else.
*/

%!  var_bounds(?X, -Lo, -Hi) is det.

var_bounds(X, Lo, Hi) :-
    ask(bounds, X, Lo-Hi).

%!  var_ranges(?X, -Ranges:list(pair)) is det.

var_ranges(X, Ranges) :-
    ask(ranges, X, Ranges).

%!  var_size(?X, -Size) is det.

var_size(X, Size) :-
    ask(size, X, Size).

%!  var_degree(?X, -Degree:nonneg) is det.
%
%   Degree is the number of constraints on X that are not known to be entailed.

var_degree(X, Degree) :-
    ask(degree, X, Degree).

%!  var_propagators(?X, -Propagators:list) is det.
%
%   Propagators has propagator(Id, Name, Constraints) for each one on X that is not known to be
%   entailed. Constraints is 1, unless it is fused.

var_propagators(X, Propagators) :-
    ask(propagators, X, Propagators).

ask(Question, X, Answer) :-
    (   get_attr(X, propdsl, Attribute)
    ->  b_getval('$propdsl_store', Handle),
        ask_store(Question, Handle, Attribute, Known, Result),
        (   var(Result)
        ->  Answer = Known
        ;   Result = changes(_, _, _)
        ->  apply_changes(Result),
            ask(Question, X, Answer)
        ;   serve_request(Result, X),
            ask(Question, X, Answer)
        )
    ;   var(X)
    ->  of_range(Question, inf, sup, sup, Answer)
    ;   integer(X)
    ->  of_range(Question, X, X, 1, Answer)
    ;   type_error(integer, X)
    ).

ask_store(bounds, Store, Attribute, Answer, Result) :- ask_bounds(Store, Attribute, Answer, Result).
ask_store(ranges, Store, Attribute, Answer, Result) :- ask_ranges(Store, Attribute, Answer, Result).
ask_store(size,   Store, Attribute, Answer, Result) :- ask_size(Store, Attribute, Answer, Result).
ask_store(degree, Store, Attribute, Answer, Result) :- ask_degree(Store, Attribute, Answer, Result).
ask_store(propagators, Handle, Attribute, Answer, Result) :-
    ask_propagators(Handle, Attribute, Answer, Result).

of_range(bounds, Lo, Hi, _, Lo-Hi).
of_range(ranges, Lo, Hi, _, [Lo-Hi]).
of_range(size,   _, _, Size, Size).
of_range(degree, _, _, _, 0).
of_range(propagators, _, _, _, []).
