:- module(test_residuals, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl)).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(process), [process_create/3]).
:- use_module('../support/programs', [swipl_arguments/2]).
:- use_module('../constraints/formulas', [agrees_with_enumeration/1]).
:- use_module('../support/seeds', [for_each_seed/2]).

% answer(Query, Goals)
answer((X/0 #= Y/0) #<==> _, [X in inf..sup, Y in inf..sup]).
answer(0 #==> X/Y #= Z+1, [X in inf..sup, Y in inf..sup, Z in inf..sup]).
answer((X + 1 #= Y #==> Z, Z #= 1), [X in inf..sup, Y in inf..sup]).
answer(X #= Y + Z, [Y + Z #= X]).
answer(X #< Y, [X #< Y]).
answer(2*X - Y + X #>= 4, [Y + 4 #=< 3*X]).
answer((X + Y + Z #= 10, Z = 3), [X + Y #= 7]).
answer((X #< Y, X in 0..3, Y in 5..9), [X in 0..3, Y in 5..9]).
answer(X #= Y*Z + 1, [X #= Y*Z + 1]).
answer(X*X #= 144, [X in -12\/12]).
answer(X*Y #> -5, [X*Y #>= -4]).
answer(X*Y #\= 5, [X*Y #\= 5]).
answer(Z #= max(X + 1, Y) * W, [max(X + 1, Y) * W #= Z]).
answer(abs(X - Y) #\= Z, [abs(X - Y) #\= Z]).
answer((X in 0..1000, Y in 0..1000, X*Y #>= 0), [X in 0..1000, Y in 0..1000]).
answer(X #= Y #<==> B, [B in 0..1, X #= Y #<==> B]).
answer((X #= Y #<==> B, B = 0), [X #\= Y]).
answer(X // Y #= Z #<==> B, [B in 0..1, X // Y #= Z #<==> B]).
answer(#\ X ^ Y #= Z, [#\ X ^ Y #= Z]).
answer(X #< 3 #\/ Y #> 4, [X #< 3 #\/ Y #> 4]).
answer((X #< 3 #\/ Y #> 4, X = 5), [Y in 5..sup]).
answer(X*Y #= 3 #==> X #= Z #/\ Y #= W, [X*Y #= 3 #==> X #= Z #/\ Y #= W]).
answer(X #= 1 #<==> Y #= 2, [X #= 1 #<==> Y #= 2]).
answer(zcompare(O, X, Y), [zcompare(O, X, Y)]).
answer((zcompare(O, X, Y), O = (<)), [X #< Y]).
answer(#\ X #<==> Y, [X in 0..1, Y in 0..1, #\ X #<==> Y]).
answer(([X, Y] ins 0..5, X*Y #= 4 #\/ X #> 2, once(labeling([down], [X]))), [Y in 0..5]).

residuals(Query, Goals) :-
    term_variables(Query, Vars),
    call(Query),
    copy_term(Vars, Copies, Qualified),
    term_variables(Vars, Open),
    maplist(del_attrs, Open),
    Vars = Copies,
    maplist(unqualified, Qualified, Goals).

unqualified(propdsl:Goal, Goal).

% What the real toplevel prints, without white space.
toplevel_answer(Query, Answer) :-
    swipl_arguments(['-q', '-g', 'use_module(library(propdsl))'], Arguments),
    process_create(path(swipl), Arguments, [stdin(pipe(In)), stdout(pipe(Out))]),
    call_cleanup(format(In, "~w~n", [Query]), close(In)),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    split_string(Output, " \n", "", Words),
    atomic_list_concat(Words, Answer).

work(Size, Count) :-
    length(Xs, Size),
    Xs ins 0..1000,
    sum(Xs, #=, 1000),
    foldl(linked, Xs, _, _),
    statistics(inferences, Before),
    copy_term(Xs, _, _),
    statistics(inferences, After),
    Count is After - Before.

linked(X, Previous, X) :-
    abs(X + Previous) * X #\= 7.

:- begin_tests(residuals).

test(random_constraints) :-
    for_each_seed(700, agrees_with_enumeration(replayed)).

test(answers, [forall(answer(Query, Goals)), Got == Want]) :-
    residuals(Query, Shown),
    msort(Shown, Got),
    msort(Goals, Want).

test(toplevel,
     [ forall(member(Query-Want,
                     [ '(X/0 #= Y/0) #<==> B.'-'B=0,Xininf..sup,Yininf..sup.',
                       'X #< Y, all_different([X, Y, Z]).'-'X#<Y,all_different([X,Y,Z]).'
                     ])),
       Got == Want
     ]) :-
    toplevel_answer(Query, Got).

test(monotonic, Goals == [#(X) #< #(Y)]) :-
    setup_call_cleanup(set_prolog_flag(clpfd_monotonic, true),
                       residuals(#(X) #< #(Y), Goals),
                       set_prolog_flag(clpfd_monotonic, false)).

test(asking_changes_nothing, all(X-Y == [2-3, 3-2])) :-
    [X, Y] ins 0..3,
    X*Y + 1 #= 7,
    copy_term([X, Y], _, First),
    copy_term([X, Y], _, Second),
    First =@= Second,
    label([X, Y]).

test(work_is_linear, true(Large < 11 * Small)) :-
    work(200, Small),
    work(2000, Large).

:- end_tests(residuals).
