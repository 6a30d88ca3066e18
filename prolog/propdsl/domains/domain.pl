:- module(propdsl_domain,
          [ (in)/2,                     % ?Var, +Domain
            (ins)/2,                    % +Vars, +Domain
            fd_var/1,                   % @Term
            fd_inf/2,                   % +Var, -Inf
            fd_sup/2,                   % +Var, -Sup
            fd_size/2,                  % +Var, -Size
            fd_dom/2,                   % +Var, -Domain
            fd_degree/2,                % +Var, -Degree
            domain_ranges/2,            % +Domain, -Ranges
            are_integers/1,             % +List
            must_be_fd/1,               % ?X
            must_be_fd_list/1           % +Xs
          ]).
:- use_module('../store/attribute', [attach/1, attach_interval/2, has_domain/1]).
:- use_module('../support/operators').
:- use_module('../store/query', [var_bounds/3, var_degree/2, var_ranges/2, var_size/2]).
:- use_module(ranges, [ranges_complement/2, ranges_domain/2, ranges_union/2]).
:- use_module('../store/store', [post/1, restrict/2]).
:- autoload(library(error),
            [domain_error/2, instantiation_error/1, must_be/2, type_error/2]).
:- use_module(library(lists), [append/3]).
:- use_module('../toplevel/entry_points').

/** <module> Domains: stating them, and asking for them
*/

%!  in(?Var, +Domain) is semidet.
%
%   Var is in Domain, which is an integer, `Lo..Hi` with integers, `inf` or `sup`, a union
%   `A \/ B`, a set `{1,5,7}`, or a complement `\ A`.
%
%   ```prolog
%   ?- X in 1..9, X in \ (4..6).
%   X in 1..3\/7..9.
%   ```
%
%   @error domain_error(clpfd_domain, Domain) if it is none of these.

X in Domain :-
    must_be_fd(X),
    domain_ranges(Domain, Ranges),
    restrict(X, Ranges).

%!  ins(+Vars:list, +Domain) is semidet.
%
%   Each of Vars is in Domain.
%
%   ```prolog
%   ?- [X,Y] ins 0..1.
%   X in 0..1, Y in 0..1.
%   ```

Xs ins Domain :-
    must_be_fd_list(Xs),
    domain_ranges(Domain, Ranges),
    domain_goals(Xs, Ranges, Goals),
    (   Goals == []
    ->  true
    ;   term_variables(Xs, Vars),
        attach(Vars),
        post(Goals)
    ).

domain_goals([], _, []).
domain_goals([X|Xs], Ranges, Goals) :-
    ( attach_interval(X, Ranges) -> Goals = Rest ; Goals = [domain(X, Ranges)|Rest] ),
    domain_goals(Xs, Ranges, Rest).

%!  must_be_fd(?X) is det.
%
%   @error type_error(integer, X) unless X is a variable or an integer.

must_be_fd(X) :-
    (   var(X)
    ->  true
    ;   integer(X)
    ->  true
    ;   type_error(integer, X)
    ).

%!  must_be_fd_list(+Xs:list) is det.
%
%   Xs is a list of variables and integers. A constrained variable can never become a list, so in
%   the place of one it is a type error.

must_be_fd_list(Xs) :-
    (   is_list(Xs)
    ->  all_fd(Xs)
    ;   has_domain(Xs)
    ->  type_error(list, Xs)
    ;   must_be(list, Xs)
    ).

all_fd([]).
all_fd([X|Xs]) :-
    must_be_fd(X),
    all_fd(Xs).

%!  are_integers(+List:list) is semidet.
%
%   Several times quicker than must_be/2, which tells for a long list.

are_integers([]).
are_integers([X|Xs]) :-
    integer(X),
    are_integers(Xs).

%!  domain_ranges(+Domain, -Ranges:list(pair)) is det.
%
%   Ranges are the rising ranges Lo-Hi of Domain.

domain_ranges(Domain, Ranges) :-
    (   nonvar(Domain),
        Domain = Lo..Hi,
        integer(Lo),
        integer(Hi),
        Lo =< Hi
    ->  Ranges = [Lo-Hi]
    ;   \+ ground(Domain)
    ->  instantiation_error(Domain)
    ;   acyclic_term(Domain),
        normal_ranges(Domain, Normal)
    ->  Ranges = Normal
    ;   domain_error(clpfd_domain, Domain)
    ).

normal_ranges(Domain, Ranges) :-
    parts(Domain, Parts, []),
    ranges_union(Parts, Ranges).

parts(N) -->
    { integer(N) },
    !,
    [N-N].
parts(Lo..Hi) -->
    { is_bound(Lo, inf),
      is_bound(Hi, sup)
    },
    [Lo-Hi].
parts(A \/ B) -->
    parts(A),
    parts(B).
parts({Values}) -->
    values(Values).
parts(\ Domain, Parts, Tail) :-
    normal_ranges(Domain, Ranges),
    ranges_complement(Ranges, Complement),
    append(Complement, Tail, Parts).

values(N) -->
    { integer(N) },
    !,
    [N-N].
values((A, B)) -->
    values(A),
    values(B).

is_bound(Bound, Infinity) :-
    (   integer(Bound)
    ->  true
    ;   Bound == Infinity
    ).

%!  fd_var(@Term) is semidet.
%
%   Term is a constrained variable.
%
%   ```prolog
%   ?- X in 1..3, fd_var(X).
%   X in 1..3.
%   ```

fd_var(X) :-
    has_domain(X).

%!  fd_inf(+Var, -Inf) is det.
%!  fd_sup(+Var, -Sup) is det.
%
%   The least and the greatest value of Var, or `inf` and `sup`.
%
%   ```prolog
%   ?- X in 3..sup, fd_inf(X, Inf), fd_sup(X, Sup).
%   Inf = 3, Sup = sup, X in 3..sup.
%   ```

fd_inf(X, Inf) :-
    var_bounds(X, Inf, _).

fd_sup(X, Sup) :-
    var_bounds(X, _, Sup).

%!  fd_size(+Var, -Size) is det.
%
%   Size is the number of values of Var, or `sup`.
%
%   ```prolog
%   ?- X in 1..3\/7, fd_size(X, Size).
%   Size = 4, X in 1..3\/7.
%   ```

fd_size(X, Size) :-
    var_size(X, Size).

%!  fd_dom(+Var, -Domain) is det.
%
%   Domain is the present domain of Var, as in/2 takes it.
%
%   ```prolog
%   ?- X in {1,2,3,7}, fd_dom(X, Domain).
%   Domain = 1..3\/7, X in 1..3\/7.
%   ```

fd_dom(X, Domain) :-
    var_ranges(X, Ranges),
    (   integer(X)
    ->  Domain = X..X
    ;   ranges_domain(Ranges, Domain)
    ).

%!  fd_degree(+Var, -Degree:nonneg) is det.
%
%   Degree is the number of constraints that are waiting on Var.
%
%   ```prolog
%   ?- X #< Y, fd_degree(X, Degree).
%   Degree = 1, ... .
%   ```

fd_degree(X, Degree) :-
    var_degree(X, Degree).
