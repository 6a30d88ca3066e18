:- module(test_indexical_builtins, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [member/2]).
:- use_module(library(propdsl), [(#<==>)/2, (in)/2, (ins)/2, fd_dom/2, label/1, op(_, _, _)]).
:- use_module(library(propdsl/indexicals)).
:- use_module(library(propdsl/indexicals/syntax/reader), [read_indexicals/2]).
:- use_module(indexical_cases).
:- use_module(indexical_goals).
:- use_module('../support/programs', [project_path/2]).

sample(File) :-
    project_path('tests/data/indexicals/builtins.idx', File).

:- sample(File), use_indexicals(File, [ground(ordered/3, 'Y')]).

:- begin_tests(indexical_builtins).

%   The solver prunes more than the interpreter, so only the solutions are compared.

test(the_solutions_are_those_of_the_checker) :-
    sample(File),
    read_indexicals(File, Definitions),
    forall(( member(Definition, Definitions),
             Definition = def(_, _, _, checker(_)),
             sample_case(Definition, [], 60, Case)
           ),
           ( expected_outcome(Case, _-Expected),
             kernel_outcome(test_indexical_builtins, Case, _-Solutions),
             agrees(Case, Expected, Solutions)
           )).

test(the_solver_prunes, [forall(member(Id-Expected, [value-(1..3), domain-(3..3)])),
                         Domain == Expected]) :-
    [X, Y] ins 1..2,
    indexical(permutation([X, Y, Z]), [propagator(Id)]),
    fd_dom(Z, Domain).

test(a_guarded_post_is_made_again_after_backtracking, Domains == [0..4, 5..9, 0..4]) :-
    X in 0..9,
    ordered(B, [X], [5]),
    findall(Domain, ( member(B, [1, 0, 2]), fd_dom(X, Domain) ), Domains).

test(reified, Pairs == [1-0, 2-1]) :-
    X in 1..2,
    permutation([X, 1]) #<==> B,
    findall(X-B, label([X]), Pairs).

test(without_a_checker, Tours == [[2, 3, 1], [3, 1, 2]]) :-
    Xs = [_, _, _],
    tour(Xs),
    findall(Xs, label(Xs), Tours).

test(proofs_use_the_checker, [forall(member(Constraint, [permutation/1, ordered/3, undoes/2])),
                              Verdicts == [proved]]) :-
    sample(File),
    setof(Verdict, Id^indexical_verdict(File, Constraint, Id, correct, Verdict), Verdicts).

:- end_tests(indexical_builtins).
