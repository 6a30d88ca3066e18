:- module(test_arithmetic, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl), [op(_, _, _), labeling/2]).
:- use_module(library(propdsl/store/query), [var_ranges/2, var_size/2]).
:- use_module(library(propdsl/store/entailed), [is_entailed/1]).
:- use_module(library(propdsl/store/store), [post/1]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(random), [maybe/1, random_member/2, random_permutation/2]).
:- use_module('../support/enumeration', [enumerated/4, holds/1, value/2]).
:- use_module(operations).
:- use_module('../support/seeds').

/** <module> The non-linear primitives against enumeration */

% The primitive and its domains, in any order.
postings(Primitive, Domains, Posts) :-
    maplist(domain_primitive, Domains, Restrictions),
    random_permutation([Primitive|Restrictions], Posts).

domain_primitive(domain(Var, Ranges, _), domain(Var, Ranges)).

domain_values(domain(_, Ranges, _), Values) :-
    ranges_values(Ranges, Values).

% A result that is a variable of its own is computed, not tried.
solutions(Primitive, Domains, Solutions) :-
    maplist(arg(1), Domains, Vars),
    maplist(domain_values, Domains, Lists),
    findall(Vars, solution(Primitive, Vars, Lists), Solutions).

solution(Primitive, Vars, Lists) :-
    function(Primitive, Expression, Result),
    term_variables(Expression, Operands),
    append(Operands, [_], Vars),
    !,
    append(OperandLists, [Results], Lists),
    maplist(member, Operands, OperandLists),
    value(Expression, Result),
    memberchk(Result, Results).
solution(Primitive, Vars, Lists) :-
    operation(Primitive, Constraint),
    maplist(member, Vars, Lists),
    holds(Constraint).

agree(Posts, Got, Want) :-
    (   Got == Want
    ->  true
    ;   format(user_error, "~N~q~n  got:  ~q~n  want: ~q~n", [Posts, Got, Want]),
        fail
    ).

% Search uses the small lanes, and unification the general propagator.
has_the_right_solutions(Shape, Primitive) :-
    random_instance(Shape, Primitive, Domains),
    solutions(Primitive, Domains, Want),
    postings(Primitive, Domains, Posts),
    maplist(arg(1), Domains, Vars),
    random_permutation(Vars, Order),
    random_member(Search, [labeling([]), labeling([down]), labeling([bisect]), maplist(by_values)]),
    findall(Vars, ( maplist(post, Posts), call(Search, Order) ), Found),
    msort(Found, Got),
    agree(Posts-Search-Order, Got, Want).

by_values(Var) :-
    var_values(Var, Values),
    member(Var, Values).

var_values(Var, Values) :-
    var_ranges(Var, Ranges),
    ranges_values(Ranges, Values).

projections([], []).
projections([Solution|Solutions], [Columns]) :-
    findall(Column,
            ( nth1(Index, Solution, _),
              setof(Value, Row^( member(Row, [Solution|Solutions]), nth1(Index, Row, Value) ), Column)
            ),
            Columns).

is_domain_consistent(Primitive, Domains, Solutions) :-
    projections(Solutions, Want),
    postings(Primitive, Domains, Posts),
    maplist(arg(1), Domains, Vars),
    findall(Lists, ( maplist(post, Posts), maplist(var_values, Vars, Lists) ), Got),
    agree(Posts, Got, Want).

% Entailed exactly when every combination of the values left is a solution.
tells_entailment(Primitive, Domains, Solutions) :-
    maplist(domain_primitive, Domains, Restrictions),
    forall(post([Primitive|Restrictions]),
           (   term_variables(Primitive, Open),
               foldl(times_size, Open, 1, Combinations),
               ( length(Solutions, Combinations) -> Want = true ; Want = false ),
               ( is_entailed(Primitive) -> Got = true ; Got = false ),
               agree([Primitive|Restrictions], Got, Want)
           )).

times_size(Var, Product0, Product) :-
    var_size(Var, Size),
    Product is Product0 * Size.

% Whatever the domains, the witness is accepted if it is a solution, and only then.
judges_the_witness(Primitive) :-
    random_instance(vast, Primitive, Domains),
    postings(Primitive, Domains, Posts),
    operation(Primitive, Constraint),
    !,
    random_permutation(Domains, Order),
    findall(true, ( maplist(take_witness, Order), holds(Constraint) ), Want),
    findall(true, ( maplist(post, Posts), maplist(take_witness, Order) ), Got),
    agree(Posts-Order, Got, Want).

take_witness(domain(Witness, _, Witness)).

% Choice and membership, as formulas.
selector(pchoose(B, X, Y, Z), B, (B #= 1 #/\ Z #= X) #\/ (B #= 0 #/\ Z #= Y)).
selector(in_iff(X, [inf- -3, 0-1, 4-70], B), B, B #<==> X in inf.. -3 \/ 0..1 \/ 4..70).
selector(in_if(X, [inf- -3, 0-1, 4-70], B), B, B #==> X in inf.. -3 \/ 0..1 \/ 4..70).
selector(in_iff(X, [2-2], B), B, B #<==> X #= 2).
selector(in_iff(X, [], B), B, B #<==> X #\= X).

selects_rightly(Primitive, Truth, Formula) :-
    term_variables(Truth-Primitive, [Truth|Others]),
    random_member(TruthRanges, [[0-1], [0-1], [0-1], [0-0], [1-1]]),
    maplist(scattered_domain, Others, OtherDomains),
    Domains = [domain(Truth, TruthRanges, _)|OtherDomains],
    maplist(domain_values, Domains, Lists),
    enumerated([Truth|Others], Lists, Formula, Solutions),
    is_domain_consistent(Primitive, Domains, Solutions),
    postings(Primitive, Domains, Posts),
    findall([Truth|Others], ( maplist(post, Posts), labeling([ff], [Truth|Others]) ), Found),
    msort(Found, Got),
    agree(Posts, Got, Solutions).

scattered_domain(Var, domain(Var, Ranges, _)) :-
    Far is 2 ^ 70,
    repeat,
    findall(Value-Value, ( member(Value, [-3, 0, 2, 4, 71, Far]), maybe(0.4) ), Ranges),
    Ranges \== [],
    !.

:- begin_tests(operations).

test(few_values_give_the_right_solutions, forall(operation(Primitive, _))) :-
    for_each_seed(50, has_the_right_solutions(few, Primitive)).

test(many_values_give_the_right_solutions, forall(operation(Primitive, _))) :-
    for_each_seed(15, has_the_right_solutions(many, Primitive)).

test(vast_domains_keep_their_solutions, forall(operation(Primitive, _))) :-
    for_each_seed(100, judges_the_witness(Primitive)).

test(functions_of_few_values_are_domain_consistent_and_tell_entailment,
     forall(( function(Primitive, _, _), Primitive \= prdiv(_, _, _) ))) :-
    for_each_seed(50, ( random_instance(few, Primitive, Domains),
                         solutions(Primitive, Domains, Solutions),
                         is_domain_consistent(Primitive, Domains, Solutions),
                         tells_entailment(Primitive, Domains, Solutions)
                       )).

test(selectors_are_domain_consistent, forall(selector(Primitive, Truth, Formula))) :-
    for_each_seed(100, selects_rightly(Primitive, Truth, Formula)).

:- end_tests(operations).
