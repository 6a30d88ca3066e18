:- module(test_engines, []).
:- use_module(library(plunit)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine)).
:- use_module(library(propdsl/store/handle), [store_engine/1]).
:- use_module(library(propdsl/indexicals), [indexical/2]).
:- use_module(library(thread), [concurrent_maplist/3]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(engine_runs).
:- use_module('../support/queens').

/** <module> library(propdsl/engine), as a program uses it
*/

engine(Engine) :-
    member(Engine, [default, prop, var, '7qd', heap_var, heap_var_prio,
                    native(prop), native(var), native('7qd')]).
engine(Engine) :-
    incomplete(Engine).

incomplete(text("All: true; queue(one) of {All}")).
incomplete(text("All: true; All as list(for) of {each var.card as rev list(for)}")).

six_queens([[2, 4, 6, 1, 3, 5], [3, 6, 2, 5, 1, 4], [4, 1, 5, 2, 6, 3], [5, 3, 1, 6, 4, 2]]).

count_queens(N, Engine, Count) :-
    aggregate_all(count, with_engine(Engine, ( queens(N, Qs), labeling([ff], Qs) )), Count).

%   Each way gives the solutions of six queens, with Engine used for some part of the work.

way(inside, Engine, Qs) :-
    with_engine(Engine, ( queens(6, Qs), label(Qs) )).
way(posted_before, Engine, Qs) :-
    queens(6, Qs),
    with_engine(Engine, label(Qs)).
way(labeled_after, Engine, Qs) :-
    with_engine(Engine, queens(6, Qs)),
    label(Qs).
way(labeling_option, Engine, Qs) :-
    queens(6, Qs),
    labeling([engine(Engine), bisect], Qs).
way(own_search, Engine, Qs) :-
    queens(6, Qs),
    with_engine(Engine, maplist(between(1, 6), Qs)).
way(nested, Engine, Qs) :-
    Qs = [A, B, C|_],
    with_engine(Engine,
                ( queens(6, Qs), indomain(A),
                  with_engine(var, ( indomain(B), with_engine(default, indomain(C)) )),
                  label(Qs)
                )).
way(posted_during_search, Engine, Qs) :-
    Qs = [First, _, _, _, _, _],
    with_engine(Engine, ( Qs ins 1..6, freeze(First, safe(Qs)), label(Qs) )).
way(copied, Engine, Qs) :-
    with_engine(Engine, ( findall(Originals, queens(6, Originals), [Qs]), label(Qs) )).
way(after_an_exception, Engine, Qs) :-
    with_engine(Engine,
                ( queens(6, Qs), Qs = [_, Second|_],
                  catch(( freeze(Second, throw(stop)), label(Qs) ), stop, true),
                  catch(all_different([Second, _, one]), error(type_error(_, _), _), true),
                  label(Qs)
                )).
way(prolog_propagators, Engine, Qs) :-
    length(Qs, 6),
    with_engine(Engine, ( Qs ins 1..6, all_different(Qs), off_diagonals(Qs), label(Qs) )).

off_diagonals([]).
off_diagonals([Q|Qs]) :-
    foldl(off_diagonal(Q), Qs, 1, _),
    off_diagonals(Qs).

off_diagonal(Q, Other, Distance, Next) :-
    propdsl:make_propagator(apart(Q, Other, Distance), Propagator),
    propdsl:init_propagator(Q, Propagator),
    propdsl:init_propagator(Other, Propagator),
    Next is Distance + 1.

:- multifile propdsl:run_propagator/2.

propdsl:run_propagator(apart(X, Y, Distance), State) :-
    (   ( integer(X) ; integer(Y) )
    ->  propdsl:kill(State),
        abs(X - Y) #\= Distance
    ;   true
    ).

spent(Key, Goal, Count) :-
    fd_statistics(Key, Before),
    forall(Goal, true),
    fd_statistics(Key, After),
    Count is After - Before.

%   warned(Description, Warnings), for the model below. The arcs of Z are one, and of X two.

small_model :-
    [X, Y, Z] ins 1..5,
    fd_name(X, x), fd_name(Z, z),
    fd_named(order, X #< Y),
    all_different([X, Y, Z]).

warned("A: in(x); B: true; list(wone) of {A, B}", []).
warned("A: in(x);\nlist(wone) of {A}",
       [2:1-"no group covers some arcs: they go to a last catch-all group"]).
warned("A: in(w); B: true; list(wone) of {A, B}", [1:1-"group A is empty, and is left out"]).
warned("A: in(x); B: in(x) && in(order); C: true; list(wone) of {A, B, C}",
       [1:11-"group B is empty, and is left out"]).
warned("A: in(x); B: true; list(wone) of {B}",
       [1:1-"group A is unused: it has no place in the structure, and so takes no arc"]).
warned("A: true; A as list(wone) of {each var as list(for) of {\neach var as queue(one)}}",
       [2:1-"`each var` is repeated: it splits nothing the second time"]).
warned("A: in(z); B: true; list(wone) of {B,\nqueue(one) of {A}}",
       [2:1-"this structure holds only one arc, which takes its place"]).
warned("A: in(w); B: true; list(wone) of {B,\nqueue(one) of {A}}",
       [ 1:1-"group A is empty, and is left out",
         2:1-"this structure holds no arc, and is left out" ]).
warned("A: !true; queue(wone) of {A}",
       [ 1:1-"group A is empty, and is left out",
         1:11-"this structure holds no arc, and is left out",
         1:11-"no group covers some arcs: they go to a last catch-all group" ]).

%   The labels of a picture, in preorder, each with the position of its parent.

picture(Engine, Goal, Items) :-
    with_output_to(string(Dot), engine_warnings(engine_dot(Engine, Goal, current_output), _)),
    split_string(Dot, "\n", " ;", Lines),
    findall(Parent-Label,
            ( member(Line, Lines),
              split_string(Line, "\"", "", [Start, Label|_]),
              string_concat(Node, " [label=", Start),
              parent(Lines, Node, Parent)
            ),
            Items).

parent(Lines, Node, Parent) :-
    (   member(Line, Lines),
        split_string(Line, " ", "", [From, "->", Node])
    ->  string_concat("n", Digits, From),
        number_string(Parent, Digits)
    ;   Parent = 0
    ).

two_constraints :-
    [X, Y, Z] ins 1..5,
    fd_name([X, Y], a), fd_name(Z, z),
    fd_named(order, X #< Y),
    Y #\= Z.

:- begin_tests(engines).

test(solutions, [forall(( engine(Engine), clause(way(Way, _, _), _) )), Got == Want]) :-
    six_queens(Want),
    findall(Qs, way(Way, Engine, Qs), Got).

test(optimum, [forall(engine(Engine)), true([X, Y, Z] == [3, 4, 5])]) :-
    [X, Y, Z] ins 1..20, X #< Y, X*X + Y*Y #= Z*Z,
    once(labeling([engine(Engine), min(X + Y + Z)], [Z, Y, X])).

test(indexicals, [forall(engine(Engine)), Got == [[0, 2], [1, 1], [2, 0]]]) :-
    findall(Xs, ( Xs = [_, _],
                  with_engine(Engine, ( Xs ins 0..3, indexical(sum(Xs, 2), []), label(Xs) ))
                ),
            Got).

test(posting_reaches_the_fixpoint, [forall(engine(Engine)), true(Xs == [1, 2, 3, 4, 5])]) :-
    length(Xs, 5),
    with_engine(Engine, ( chain(Xs, #<), Xs ins 1..5 )).

test(a_cycle_fails_at_once, [forall(engine(Engine)), fail]) :-
    with_engine(Engine, ( [X, Y] ins 0..1_000_000_000_000, X #< Y, Y #< X )).

test(answers_show_no_names, [forall(engine(Engine)), Got =@= Want]) :-
    [A, B] ins 1..3, A #\= B,
    copy_term([A, B], Plain, PlainGoals),
    Want = Plain-PlainGoals,
    with_engine(Engine, ( fd_name([X, Y], x), [X, Y] ins 1..3, fd_named(c, X #\= Y) )),
    copy_term([X, Y], Named, NamedGoals),
    Got = Named-NamedGoals.

test(the_engine_lasts_as_long_as_the_goal, Got == [native(var), default, native(var), default]) :-
    findall(Seen,
            ( with_engine(native(var), ( member(_, [1, 2]), store_engine(Inside) )),
              store_engine(After),
              member(Seen, [Inside, After])
            ),
            Got).

test(an_exception_restores_the_engine, Got == native(var)) :-
    with_engine(native(var),
                ( catch(with_engine(prop, throw(stop)), stop, true), store_engine(Got) )).

test(the_option_chooses_the_engine, true(( Got =:= Want, Got =\= Default ))) :-
    queens(6, Qs),
    spent(propagations, with_engine(var, label(Qs)), Want),
    spent(propagations, labeling([engine(var)], Qs), Got),
    spent(propagations, label(Qs), Default).

test(an_incomplete_engine_prunes_less, [forall(incomplete(Engine)), true(More > Nodes)]) :-
    length(Xs, 6), Xs ins 1..9, chain(Xs, #<), sum(Xs, #=, 26),
    spent(nodes, labeling([down], Xs), Nodes),
    spent(nodes, labeling([down, engine(Engine)], Xs), More).

test(an_interrupt_leaves_the_tree_empty, [forall(engine(Engine)), Got == Want]) :-
    six_queens(Want),
    with_engine(Engine,
                ( length(Pigeons, 30), Pigeons ins 1..29, all_different(Pigeons),
                  queens(6, Qs),
                  catch(call_with_time_limit(0.02, label(Pigeons)), time_limit_exceeded, true),
                  findall(Qs, label(Qs), Got)
                )).

test(threads, Counts == [40, 40, 40, 40]) :-
    concurrent_maplist(count_queens(7), [prop, prop, '7qd', heap_var], Counts).

test(warnings, [forall(( warned(Text, Want), member(End, [true, fail]) )), Got == Want]) :-
    engine_warnings(ignore(with_engine(text(Text), ( small_model, End ))), Got).

test(each_warning_comes_once, Count == 3) :-
    engine_warnings(count_queens(6, text("A: in(w); queue(wone) of {A}"), 4), Warnings),
    length(Warnings, Count).

test(two_coll_asks_for_marks, Got-Named == [2:1-"group M is empty, and is left out"]-[]) :-
    queens(5, Qs),
    engine_warnings(\+ \+ labeling([engine(two_coll)], Qs), Got),
    engine_warnings(with_engine(two_coll, ( Qs = [_|Marks], fd_name(Marks, mark), label(Qs) )),
                    Named).

test(names_may_come_after_constraints, Got == []) :-
    engine_warnings(with_engine(text("A: in(x); B: true; list(wone) of {A, B}"),
                                ( X #< Y, X #\= Z, Y #< Z, fd_name(X, x) )),
                    Got).

test(names_come_from_outside_and_through_unification, Got == []) :-
    fd_name(Alias, x), [X, Y] ins 1..4, fd_named(c, X #\= Y), X #< Y + 2, X = Alias,
    engine_warnings(labeling([engine(text("A: in(x) && in(c); B: true; list(wone) of {A, B}"))],
                             [X, Y]),
                    Got).

test(statistics, [Keys, Nodes, Failures] == [[propagations, nodes, failures], 3, 2]) :-
    findall(Key, fd_statistics(Key, _), Keys),
    Xs = [_, _, _], Xs ins 1..2, all_different(Xs),
    spent(nodes, label(Xs), Nodes),
    spent(failures, label(Xs), Failures).

test(comparison, true(( Got == Want, var(First) ))) :-
    queens(6, Qs), Qs = [First|_],
    Goal = once(label(Qs)),
    with_output_to(string(Table), compare_engines([default, '7qd'], Goal)),
    split_string(Table, "\n", "", [_, _, _, Row, ""]),
    split_string(Row, "|", " ", ["", "7qd", _Time|Cells]),
    findall(Count, ( member(Cell, Cells), number_string(Count, Cell) ), Got),
    findall(Count,
            ( fd_statistics(Key, _), spent(Key, with_engine('7qd', Goal), Count) ),
            Want).

test(picture_of_propagators, [forall(member(Engine, [prop, native(prop)])), Got == Want]) :-
    picture(Engine, two_constraints, Got),
    Want = [ 0-"All:\\nqueue(wone)",
             1-"list(for)\\nprop = p1",
             2-"a[1], p1 precedence in order", 2-"a[2], p1 precedence in order",
             1-"list(for)\\nprop = p2",
             5-"a[2], p2 disequality", 5-"z, p2 disequality" ].

test(picture_is_simplified_and_has_the_catch_all, Got == Want) :-
    picture(text("A: in(a); B: in(w); list(wone) of {queue(one) of {B},
                  A as rev list(for) of {each var as queue(one)}}"),
            two_constraints, Got),
    Want = [ 0-"list(wone)", 1-"A:\\nrev list(for)",
             2-"queue(one)\\nvar = a[2]",
             3-"a[2], p1 precedence in order", 3-"a[2], p2 disequality",
             2-"a[1], p1 precedence in order",
             0-"queue(one)\\ncatch-all", 7-"z, p2 disequality" ].

test(picture_names_the_group_of_arcs_that_share_a_container, Got == Want) :-
    picture(text("Z: in(z); Rest: true; list(wone) of {Z, Rest}"), two_constraints, Got),
    Want = [ 0-"list(wone)", 1-"Z:\\nz, p2 disequality",
             1-"Rest:\\na[1], p1 precedence in order", 1-"Rest:\\na[2], p1 precedence in order",
             1-"Rest:\\na[2], p2 disequality" ].

test(picture_of_the_default_engine, Top-Arcs == "All:\\nlist(wone)"-4) :-
    picture(default, two_constraints, [0-Top|Items]),
    aggregate_all(count, ( member(_-Label, Items), sub_string(Label, _, _, _, ", p") ), Arcs).

test(picture_of_nothing, Got == []) :-
    picture(var, true, Got).

test(picture_of_earlier_constraints, Arcs == 2) :-
    X #< Y,
    picture(var, X \== Y, Items),
    aggregate_all(count, nth1(_, Items, 1-_), Arcs).

test(bad_arguments, [forall(refused(Goal, Want)), true(subsumes_term(Want, Got))]) :-
    catch(Goal, error(Got, _), true).

refused(with_engine(_, true), instantiation_error).
refused(with_engine(fastest, true), domain_error(engine, fastest)).
refused(with_engine(native(heap_var), true), domain_error(engine, native(heap_var))).
refused(with_engine(text(f(x)), true), type_error(text, f(x))).
refused(with_engine(text("A: true; heap(one) of {A}"), true), syntax_error(_)).
refused(with_engine(file(nowhere), true), existence_error(_, nowhere)).
refused(labeling([engine(_)], [1]), instantiation_error).
refused(labeling([engine(fastest)], [1]), domain_error(engine, fastest)).
refused(labeling([engine(var), engine(prop)], [1]), domain_error(_, _)).
refused(fd_name([_, a], x), type_error(integer, a)).
refused(fd_name([_|_], x), instantiation_error).
refused(fd_name(_, _), instantiation_error).
refused(fd_named(f(x), true), type_error(text, f(x))).
refused(fd_statistics(time, _), domain_error(fd_statistics_key, time)).
refused(compare_engines([prop, fastest], true), domain_error(engine, fastest)).
refused(compare_engines(prop, true), type_error(list, prop)).

:- end_tests(engines).
