:- module(test_indexicals, []).
:- use_module(library(plunit)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/engine), [engine_dot/3, fd_statistics/2, with_engine/2]).
:- use_module(library(propdsl/globals)).
:- use_module(library(propdsl/indexicals)).
:- use_module(indexical_goals).
:- use_module('../support/programs').

sample("
def TOTAL(vint[] X, vint N){
  propagator(whole){ post(SUM(X, N), domain); }
  propagator(ends){ post(SUM(X, N), bounds); }
  checker{ check(SUM(X, N)) }
}
def UNCHECKED(vint X, vint Y){ propagator{ X in {val(Y) + 1}; } }
def LAZY(vint X){ propagator{ } checker{ val(X) mod 2 = 0 } }
def SIDE(vint X, bool up, set s){
  propagator{ once(up) X in s; once(not up) X in -s; }
  checker{ (2 * b2i(up) - 1) * val(X) memberOf s }
}
def CUBE(vint X, vint Y){
  propagator{ Y in {val(X) * val(X) * val(X)}; }
  checker{ val(X) * val(X) * val(X) = val(Y) }
}
def HUGE(vint X){ propagator{ X in {-100000000000000000000000000000000000001 * 3}; } }
def ODD(vint X){
  propagator{ X in {v in dom(X) : v mod 2 = 1}; }
  checker{ val(X) mod 2 = 1 }
}
def ENDLESS(vint X){
  propagator{ once(sum(i in 1 .. val(X))(i mod 2) < 0) fail; }
}
def WORDS(vint[] NULL, int f, int int_, set errno){
  propagator(return){ forall(while in rng(NULL)) NULL[while] in errno + {f + int_}; }
}
def NOTHING(){ propagator{ fail; } }
def PICKED(vint I, vint[] X){
  propagator{ I in {i in rng(X) : 1 memberOf dom(X[i])}; }
  checker{ val(I) memberOf rng(X) and sum(i in rng(X))(val(X[i])) = val(X[val(I)]) }
}
def NEQ(vint X, vint Y){
  propagator{
    forall(v in dom(X)) once(dom(Y) subseteq {v}) X in univ minus {v};
    forall(v in dom(Y)) once(dom(X) subseteq {v}) Y in univ minus {v};
  }
}
def NEQ(vint X, int c){ propagator{ X in univ minus {c}; } checker{ val(X) != c } }
def AT_MOST(vint[] X, vint N, int v){
  propagator{
    cstr Below(vint V) := LEQ(V, v);
    cstr Above(vint V) := LT(v, V);
    post(COUNT(X, N, Below, Above));
  }
}
").

:- sample(Text), use_text(Text).

step(Distance, Text) :-
    format(string(Text), "def STEP(vint X, vint Y){ propagator{ Y in dom(X) + {~d}; } }",
           [Distance]).

%   in_new_process(+Directory, +Environment, +Goal, -Output): with a cache in Directory.

in_new_process(Directory, Environment, Goal, Output) :-
    format(atom(Text), 'use_module(library(propdsl/globals)), \c
                        use_module(library(propdsl/indexicals)), \c
                        catch((~k), error(E, _), print(E))',
           [Goal]),
    swipl_arguments(['-g', Text, '-t', halt], Arguments),
    current_prolog_flag(executable, Swipl),
    program_output(Swipl, Arguments,
                   [cwd(Directory), environment(['XDG_CACHE_HOME'=Directory|Environment])], Output).

write_in(Directory, Name, Text, File) :-
    directory_file_path(Directory, Name, File),
    write_text(File, Text).

:- begin_tests(indexicals).

test(first_propagator_by_default, Domain == 1\/5) :-
    X in 0\/4,
    total([X, 1], N),
    fd_dom(N, Domain).

test(options, [forall(member(Options-Expected,
                             [ [propagator(ends)]-(1..5), [propagator(2)]-(1..5),
                               [reasoning(bounds)]-(1..5), [reasoning(value)]-(inf..sup),
                               [propagator(whole), reasoning(domain)]-(1\/5)
                             ])),
               Domain == Expected]) :-
    X in 0\/4,
    indexical(total([X, 1], N), Options),
    fd_dom(N, Domain),
    X = 4,
    N == 5.

test(bad_goals, [forall(member(Goal-Expected,
                               [ indexical(total([], _), [propagator(other)])-
                                 existence_error(propagator, other),
                                 indexical(total([], _), [reasoning(all)])-
                                 domain_error(indexical_option, reasoning(all)),
                                 indexical(total([], _), [_])-instantiation_error,
                                 indexical(unheard_of(_), [])-
                                 existence_error(indexical, unheard_of/1),
                                 indexical(_, [])-instantiation_error,
                                 total([a], _)-type_error(integer, a),
                                 total([_|_], _)-instantiation_error,
                                 total(x, _)-type_error(list, x),
                                 exactly([], _, a)-type_error(integer, a),
                                 side(_, maybe, [1])-type_error(boolean, maybe),
                                 side(_, true, _)-instantiation_error,
                                 (unchecked(_, _) #<==> _)-existence_error(checker, unchecked/2),
                                 compile_indexicals(any, java, out)-
                                 domain_error(oneof([c, gecode]), java)
                               ])),
                 Error =@= Expected]) :-
    catch(Goal, error(Error, _), true).

test(forms_of_a_set, [forall(( member(Set, [1..2\/5, [5, 1, 2]]) ; list_to_fdset([1, 2, 5], Set) )),
                      Domain == -5\/ -2.. -1]) :-
    side(X, false, Set),
    fd_dom(X, Domain).

test(infinite_set, Domain == inf.. -3) :-
    side(X, 0, 3..sup),
    fd_dom(X, Domain).

test(backtracking, Sums == [3, 4]) :-
    findall(N, ( total([X, 2], N), member(X, [1, 2]) ; N in 0..1, total([2], N) ), Sums).

test(a_copy_is_independent, N-M == 3-7) :-
    total([X, Y], N),
    copy_term([X, Y, N], [3, 4, M]),
    X-Y = 1-2.

test(in_another_thread, Status == true) :-
    total([X, Y], N),
    thread_create(( X-Y = 1-2, N == 3 ), Thread),
    thread_join(Thread, Status).

test(residual_goals_post_it_again,
     [forall(member(Goal, [ total([X, 1], N), indexical(total([X, 1], N), [reasoning(value)]),
                            total([X, 1], N) #<==> 1, maximum([X, 4], N)
                          ])),
      M == 4]) :-
    Goal,
    copy_term(X-N, Y-M, Goals),
    maplist(call, Goals),
    Y = 3.

test(residual_goal, Goals == [test_indexicals:total([Y, 1], M)]) :-
    total([X, 1], N),
    copy_term(X-N, Y-M, Goals).

test(an_operand_has_its_module_unless_the_toplevel_sees_it,
     Hidden-Seen =@= (test_indexicals:odd(_))-increasing([_, 1])) :-
    user:use_module(library(propdsl/globals), [increasing/1]),
    maplist(shown_operand, [odd(_), increasing([_, 1])], [Hidden, Seen]).

shown_operand(Constraint, Operand) :-
    Constraint #<==> B,
    copy_term(B, _, Goals),
    memberchk(_:(Operand #<==> _), Goals).

test(entailed_constraint_leaves_no_goal, Goals == [propdsl:(Y in 1..2)]) :-
    X in 1..2,
    increasing([0, X, 2]),
    copy_term(X, Y, Goals).

test(reified, Pairs == [0-0, 1-1, 2-0]) :-
    X in 0..2,
    total([X, 1], 2) #<==> B,
    findall(X-B, label([X]), Pairs).

test(within_a_formula, Xs == [0, 2, 3]) :-
    X in 0..3,
    #\ odd(X) #\/ maximum([X, 1], 3),
    findall(X, label([X]), Xs).

test(the_checker_decides_an_assignment, Xs == [0, 2]) :-
    X in 0..3,
    lazy(X),
    findall(X, label([X]), Xs).

test(without_a_checker, Pairs == [1-0, 2-1]) :-
    [X, Y] ins 0..2,
    unchecked(X, Y),
    findall(X-Y, label([X, Y]), Pairs).

test(a_file_hides_the_library, Triples == Expected) :-
    findall([X, Y, N],
            ( between(0, 3, X), between(0, 3, Y), X =\= Y, X =\= 2,
              N is 2 - X // 2 - Y // 2
            ),
            Expected),
    [X, Y] ins 0..3,
    neq(X, Y),
    neq(X, 2),
    at_most([X, Y], N, 1),
    findall([X, Y, N], label([X, Y]), Triples).

test(an_element_that_is_not_selected_wakes_nothing, Runs == 0) :-
    [X, Y, Z] ins 0..9,
    I in 1..2,
    indexical(element(I, [X, Y, Z], _), []),
    fd_statistics(propagations, Before),
    Z in 2..5,
    fd_statistics(propagations, After),
    Runs is After - Before.

test(the_checker_waits_for_an_element_that_is_not_selected, Ys == [0]) :-
    Y in 0..2,
    picked(1, [1, Y]),
    findall(Y, label([Y]), Ys).

test(under_any_engine,
     [forall(member(Engine, [prop, var, '7qd', heap_var_prio, native(var), native('7qd')])),
      Found == Expected]) :-
    Vars = [I, X, Y, Z, N],
    Model = ( Vars ins 0..3, indexical(element(I, [X, Y, 2], Z), []), total([X, Z], N) #\/ odd(Y) ),
    findall(Vars,
            ( maplist(between(0, 3), Vars),
              nth1(I, [X, Y, 2], Z),
              once(( X + Z =:= N ; Y mod 2 =:= 1 ))
            ),
            Expected),
    findall(Vars, with_engine(Engine, ( Model, label(Vars) )), Found).

test(an_engine_sees_an_arc_for_each_variable, Arcs == 3) :-
    with_output_to(string(Graph), engine_dot(prop, total([_, _], _), current_output)),
    aggregate_all(count, sub_string(Graph, _, _, _, " total"), Arcs).

test(no_overflow, [forall(member(Power, [20, 21, 31, 61, 62, 63, 100])), Y =:= X^3]) :-
    Greatest is 2^Power,
    X in 0..Greatest,
    cube(X, Y),
    X = Greatest.

test(long_literal, X =:= -3 * (10^38 + 1)) :-
    huge(X).

test(long_loops_wait, [forall(member(Domain, [0..sup, 0..1_000_000_000_000])), Xs == [1, 3]]) :-
    X in Domain,
    odd(X),
    X in 0..4,
    findall(X, label([X]), Xs).

test(long_loops_can_be_interrupted, throws(time_limit_exceeded)) :-
    call_with_time_limit(0.05, endless(1_000_000_000_000)).

test(slow_convergence_ends) :-
    X in 0..sup,
    ignore(strictly_increasing([X, _, X])).

test(names_that_mean_something_in_c, X == 6) :-
    indexical(words([X], 1, 2, [3]), [propagator(return)]).

test(no_parameters, fail) :-
    nothing.

test(grounding, Before-After == (inf..sup)-(2..sup)) :-
    Text = "def ABOVE(vint X, vint[] Y){
              propagator{ forall(i in rng(Y)){ X in min(Y[i]) + 1 .. sup; Y[i] in 0 .. 5; } }
            }",
    use_text(plain:Text),
    use_text(grounded:Text, [ground(above/2, 'X')]),
    indexical(plain:above(X, [_]), [reasoning(value)]),
    fd_dom(X, Before),
    indexical(grounded:above(Z, [1]), []),
    fd_dom(Z, After),
    indexical(grounded:above(3, [Y]), [reasoning(value)]),
    \+ Y = 3,
    Y = 2.

test(a_level_for_each_variable,
     [forall(member(Levels-Expected, [ []-(0\/4\/10\/14), ['X'-bounds]-(0..4\/10..14),
                                       ['X'-bounds, 'Y'-value]-(inf..sup)
                                     ])),
      Domain == Expected]) :-
    findall(reasoning(add/3, Name, Level), member(Name-Level, Levels), Options),
    use_text(levels:"def ADD(vint X, vint Y, vint Z){ propagator{ Z in dom(X) + dom(Y); } }",
             Options),
    X in 0\/4,
    Y in 0\/10,
    indexical(levels:add(X, Y, Z), []),
    fd_dom(Z, Domain),
    X-Y = 4-10,
    Z == 14.

test(a_level_for_an_unknown_parameter, error(existence_error(variable_parameter, 'Z'))) :-
    step(1, Text),
    use_text(steps:Text, [reasoning(step/2, 'Z', bounds)]).

test(grounding_an_unknown_parameter, error(existence_error(variable_parameter, 'Z'))) :-
    step(1, Text),
    use_text(steps:Text, [ground(step/2, 'Z')]).

test(loading_again_replaces, Old-New == 1-2) :-
    maplist(step, [1, 2], [First, Second]),
    use_text(steps:First),
    indexical(steps:step(X, Old), []),
    use_text(steps:Second),
    indexical(steps:step(X, New), []),
    X = 0.

test(own_predicates_are_kept, error(permission_error(define, procedure, owner:step/2))) :-
    assertz(owner:step(1, 2)),
    step(1, Text),
    use_text(owner:Text).

test(imported_and_built_in_names_are_replaced, V-Z == 7-2) :-
    importer:use_module(library(propdsl)),
    project_path('dsl/indexicals/selection.idx', Selection),
    project_path('dsl/indexicals/arithmetic.idx', Arithmetic),
    maplist(use_indexicals, [importer:Selection, importer:Arithmetic]),
    Goals = [element(I, [7, 7], V), plus(I, I, Z), I = 1],
    maplist(importer:call, Goals),
    element(1, [3], 3).

test(compiled_once_for_each_text,
     Outputs == ["1", "1", "existence_error(c_compiler,'no-such-cc')"]) :-
    with_scratch_directory(Directory, cache_outputs(Directory, Outputs)).

cache_outputs(Directory, Outputs) :-
    maplist(step, [1, 2], [Text, Changed]),
    Name = 'a "b" $(touch c); `d` * -o.idx',
    findall(Output,
            ( member(File-Contents-Compiler,
                     [Name-Text-'cc -O0', 'copy.idx'-Text-'no-such-cc', Name-Changed-'no-such-cc']),
              write_in(Directory, File, Contents, _),
              in_new_process(Directory, ['CC'=Compiler],
                             ( use_indexicals(File), step(0, Y), print(Y) ), Output)
            ),
            Outputs).

test(the_library_needs_no_compiler, Output == "3-4") :-
    project_path('dsl/indexicals/arithmetic.idx', File),
    Goal = ( maximum([1, 3], Max), use_indexicals(File), sum([1, Max], Sum), print(Max-Sum) ),
    with_scratch_directory(Directory, in_new_process(Directory, ['CC'='no-such-cc'], Goal, Output)).

test(a_missing_compiler_is_named) :-
    step(1, Text),
    with_scratch_directory(Directory,
                           ( write_in(Directory, 'step.idx', Text, File),
                             in_new_process(Directory, ['CC'='', 'PATH'=Directory],
                                            catch(use_indexicals(File), Error,
                                                  print_message(warning, Error)),
                                            Output)
                           )),
    once(sub_string(Output, _, _, _, "needs a C compiler, and `cc` was not found")).

test(a_failing_compiler_is_reported) :-
    step(1, Text),
    with_scratch_directory(Directory,
                           ( write_in(Directory, 'step.idx', Text, File),
                             in_new_process(Directory, ['CC'=false], use_indexicals(File), Output)
                           )),
    sub_string(Output, 0, _, _, "c_compiler_failed(").

test(names_and_comments_stay_out_of_the_code,
     [forall(member(Target, [c, gecode])), Same == Plain]) :-
    step(1, Text),
    string_concat("\n", Text, Uncommented),
    string_concat("\uFEFF// */ #include <x> \\\r\n", Text, Commented),
    with_scratch_directory(Directory,
                           maplist(generated(Directory, Target), ['a.idx', '*"\n.idx'],
                                   [Uncommented, Commented], [Plain, Same])).

test(the_code_names_the_line_of_each_instruction,
     Origins == ["/* line 3 */", "/* line 4, by line 7 of relations.idx */"]) :-
    Text = "def A(vint X, vint Y){\n propagator{\n X in 1..5;\n post(EQ(Y, X));\n }\n}",
    with_scratch_directory(Directory, generated(Directory, c, 'a.idx', Text, Lines)),
    findall(Origin,
            ( member(Line, Lines),
              split_string(Line, "", " ", [Origin]),
              sub_string(Origin, 0, _, _, "/* line")
            ),
            [First, _, Third|_]),
    Origins = [First, Third].

test(slips_are_named_again_when_the_code_is_cached, Slips == [[Slip], [Slip]]) :-
    Slip = low_index('X', 0)-1,
    Text = "def FIRST(vint[] X){ propagator{ X[0] in 1..2; } }",
    findall(Found, ( between(1, 2, _), slips(use_text(slipped:Text), Found) ), Slips).

generated(Directory, Target, Name, Text, Lines) :-
    write_in(Directory, Name, Text, File),
    directory_file_path(Directory, out, Out),
    compile_indexicals(File, Target, Out),
    read_file_to_string(Out, Code, []),
    split_string(Code, "\n", "", All),
    findall(Line, ( member(Line, All), \+ sub_string(Line, _, _, _, "IX_SIGNATURE") ), Lines).

:- end_tests(indexicals).
