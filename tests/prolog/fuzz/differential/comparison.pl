:- module(test_comparison,
          [ program_fault/3,            % +Check, +Program, -Fault
            program_solutions/2,        % +Program, -Solutions
            posting/3,                  % +Program, -Vars, -Post
            print_fault/1               % +Fault
          ]).
:- use_module(library(propdsl), [op(_, _, _)]).
:- use_module(library(clpfd), []).
:- use_module(library(apply),
              [convlist/3, foldl/4, foldl/5, include/3, maplist/3, maplist/4, partition/4]).
:- use_module(library(lists), [append/3, intersection/3, member/2, nth1/3, reverse/2, sum_list/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_keys_values/3, pairs_values/2]).
:- use_module(library(prolog_code), [comma_list/2]).
:- use_module(library(random), [random_member/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module('../../support/enumeration', [enumerated/4, in_domain/2, value/2, values_domain/2]).

/** <module> Running a random program, and judging the outcome

A program (see generator.pl) is turned into a plain goal, so that what is
printed for a fault is exactly what ran.
*/

%!  program_fault(+Check, +Program, -Fault) is semidet.
%
%   Program shows a fault of library(propdsl). Check is one of
%
%     - answers: the solutions are those of enumeration, and in the same order
%       wherever the labeling options fix one.
%     - waking: a goal that one unification wakes, and that labels, tests or posts, sees all that
%       the unification has bound or aliased.
%     - strength: after posting, no domain is wider than in library(clpfd).

program_fault(answers, Program, fault(Query, Got, Want)) :-
    Program = program(Vars, _, _, Options),
    program_solutions(Program, Solutions),
    labeling_order(Vars, Options, Solutions, Want),
    solving(Program, Found, Query),
    outcome(findall(Found, Query, List), List, Got),
    \+ same_answers(Vars, Options, Got, Want),
    \+ excused(Program, Got).
program_fault(waking, Program0, fault(Query, Got, Want)) :-
    without_frozen(Program0, Program),
    waking_query(Program, Unifying, Probe, Seen, Query),
    Program = program(Vars, ValueLists, Steps, _),
    program_solutions(program(Vars, ValueLists, [post(Unifying)|Steps], []), Solutions),
    expected_sight(Probe, Solutions, Want),
    outcome(findall(Seen, Query, List), List, Got),
    Got \== Want,
    \+ ( Solutions == [], Got == [] ),
    \+ program_fault(answers, Program0, _),
    \+ excused(Program, Got).
program_fault(strength, Program0, fault(Query, Got, Theirs)) :-
    direct(Program0, Program),
    \+ crashes_peer(Program),
    Program = program(_, ValueLists, _, _),
    posting(Program, Vars, Post),
    Query = ( Post, maplist(fd_dom, Vars, Domains) ),
    peer_outcome(findall(Domains, Query, Theirs), Theirs),
    outcome(findall(Domains, Query, Ours), Ours, Got),
    wider(Got, Theirs, ValueLists),
    \+ excludes_a_solution(Theirs, Program),
    \+ peer_loses_solutions(Program, Got).

%!  program_solutions(+Program, -Solutions:list(list(integer))) is det.
%
%   Solutions are those that enumeration finds, in ascending order.

program_solutions(program(Vars, ValueLists, Steps, _), Solutions) :-
    convlist(step_constraint, Steps, Constraints),
    comma_list(Conjunction, [true|Constraints]),
    enumerated(Vars, ValueLists, Conjunction, Solutions).

step_constraint(post(Constraint), Constraint).
step_constraint(frozen(_, Constraint), Constraint).

%!  print_fault(+Fault) is det.
%
%   Prints a query to paste at the toplevel, with what it gives and should give.

print_fault(fault(Query0, Got, Want)) :-
    copy_term(Query0, Query),
    numbervars(Query, 0, _),
    Style = [quoted(true), numbervars(true), module(test_comparison), spacing(next_argument)],
    format(user_error, "~N?- ~W.~n   got:  ~W~n   want: ~W~n",
           [Query, Style, Got, Style, Want, Style]).

% From a program to a goal

solving(Program, Vars, ( Post, labeling(Options, Vars) )) :-
    Program = program(Vars0, _, _, Options0),
    posting(Program, Vars, Post),
    copy_term(Vars0-Options0, Vars-Options).

%!  posting(+Program, -Vars:list, -Post) is det.
%
%   Post does the steps of Program, after which its variables are Vars.

posting(Program, Last, Post) :-
    posting(Program, _, Last, Post).

posting(Program, First, Last, Post) :-
    Program = program(Vars, _, Steps, _),
    copy_term(Vars, First),
    phrase(step_goals(Steps, Program, First, Last), Goals),
    comma_list(Post, Goals).

step_goals([], _, Vars, Vars) --> [].
step_goals([Step0|Steps], Program, Vars0, Vars) -->
    { Program = program(Originals, ValueLists, _, _),
      copy_term(Originals-Step0, Vars0-Step)
    },
    step_goal(Step, ValueLists, Vars0, Vars1),
    step_goals(Steps, Program, Vars1, Vars).

step_goal(domain(Var), ValueLists, Vars, Vars) -->
    { once(( nth1(Index, Vars, Same), Same == Var )),
      nth1(Index, ValueLists, Values),
      values_domain(Values, Domain)
    },
    [Var in Domain].
step_goal(post(Constraint), _, Vars, Vars) --> [Constraint].
step_goal(frozen(Var, Constraint), _, Vars, Vars) --> [freeze(Var, Constraint)].
step_goal(transfer(How), _, Vars, Copies) -->
    { copy_term(Vars, Copies) },
    transfer(How, Vars, Copies).

transfer(copy_term, Vars, Copies) --> [copy_term(Vars, Copies)].
transfer(findall, Vars, Copies) --> [findall(Vars, true, [Copies])].
transfer(residuals, Vars, Copies) --> [copy_term(Vars, Copies, Goals), maplist(call, Goals)].

% Goals that wake

without_frozen(program(Vars, ValueLists, Steps0, _), program(Vars, ValueLists, Steps, [])) :-
    maplist(thawed, Steps0, Steps).

thawed(Step, Thawed) :-
    ( Step = frozen(_, Constraint) -> Thawed = post(Constraint) ; Thawed = Step ).

%   The program decides what is unified, so that a fault can be shrunk. The goal waits on a variable
%   of the program, before that has any constraint, and on one that is bound first or last.

waking_query(Program, Unifying, Probe, Seen, Query) :-
    Program = program(Vars, ValueLists, _, _),
    term_hash(ValueLists, Hash),
    set_random(seed(Hash)),
    random_member(Probe, [labels, commits, tests, posts]),
    maplist(random_binding(Vars), Vars, ValueLists, Values),
    foldl(with_equation, Vars, Values, true, Unifying),
    posting(Program, First, Last, Post),
    copy_term(Vars-Values, Last-Targets),
    probe_goal(Probe, Last, Seen, Goal),
    Once = ( nonvar(Armed), var(Done) -> Done = true, Goal ; true ),
    random_member(Early, First),
    random_member(Unify, [Trigger-Last = go-Targets, Last-Trigger = Targets-go]),
    Query = ( freeze(Early, Once), Post, freeze(Trigger, Once), Armed = true, Unify ).

random_binding(Vars, Var, Values, Target) :-
    random_member(Kind, [open, open, value, value, alias]),
    (   Kind == open
    ->  Target = Var
    ;   Kind == value
    ->  random_member(Target, Values)
    ;   random_member(Target, Vars)
    ).

with_equation(Var, Target, Earlier, ( Earlier, Var #= Target )).

probe_goal(labels,  Vars, Seen, findall(Vars, label(Vars), Seen)).
probe_goal(commits, Vars, Seen, ( label(Vars) -> Seen = Vars ; Seen = none )).
probe_goal(tests,   Vars, Seen, ( \+ label(Vars) -> Seen = none ; Seen = some )).
probe_goal(posts,   Vars, Seen, findall(Sum, ( sum(Vars, #=, Sum), once(label(Vars)) ), Seen)).

expected_sight(labels, Solutions, [Solutions]).
expected_sight(commits, Solutions, [First]) :-
    ( Solutions = [First|_] -> true ; First = none ).
expected_sight(tests, Solutions, [Verdict]) :-
    ( Solutions == [] -> Verdict = none ; Verdict = some ).
expected_sight(posts, Solutions, [Sums]) :-
    ( Solutions = [First|_] -> sum_list(First, Sum), Sums = [Sum] ; Sums = [] ).

% Queries run as in a user's program: in a module that only imports the library.
:- test_with_propdsl:use_module(library(propdsl)).
:- test_with_clpfd:use_module(library(clpfd)).

% The time limit only turns a hang into a report.
outcome(Goal, Result, Outcome) :-
    catch(( call_with_time_limit(20, test_with_propdsl:Goal), Outcome = Result ),
          Error,
          Outcome = raised(Error)).

% Fails where library(clpfd) lacks a function, gives up or does not end.
peer_outcome(Goal, Result) :-
    catch(call_with_inference_limit(test_with_clpfd:Goal, 100_000, _), error(_, _), fail),
    nonvar(Result),
    !.

% Answers

labeling_order(Vars, Options, Ascending, Solutions) :-
    ( memberchk(down, Options) -> reverse(Ascending, Static) ; Static = Ascending ),
    map_list_to_pairs(costs(Vars, Options), Static, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Solutions).

costs(Vars, Options0, Solution, Costs) :-
    copy_term(Vars-Options0, Solution-Options),
    convlist(cost, Options, Costs).

cost(min(Expression), Cost) :- value(Expression, Cost).
cost(max(Expression), Cost) :- value(-Expression, Cost).

same_answers(_, _, Got, Want) :-
    Got == Want.
same_answers(Vars, Options, Got, Want) :-
    intersection(Options, [ff, ffc, min, max], [_|_]),
    is_list(Got),
    msort(Got, Sorted),
    msort(Want, Sorted),
    maplist(costs(Vars, Options), Got, Costs),
    maplist(costs(Vars, Options), Want, Costs).

% Before its domain is posted, an exponent can be fixed so high that the power fits no memory.
excused(program(Vars, ValueLists, Steps, Options), raised(error(resource_error(_), _))) :-
    once(( sub_term(Term, Steps), compound(Term), compound_name_arity(Term, Name, 2),
           memberchk(Name, [^, <<, >>]) )),
    partition(is_domain, Steps, Domains, Others),
    append(Domains, Others, DomainsFirst),
    DomainsFirst \== Steps,
    \+ program_fault(answers, program(Vars, ValueLists, DomainsFirst, Options), _).

is_domain(domain(_)).

% Strength

direct(program(Vars, ValueLists, Steps0, _), program(Vars, ValueLists, Steps, [])) :-
    convlist(direct_step, Steps0, Steps).

direct_step(domain(Var), domain(Var)).
direct_step(Step, post(Constraint)) :-
    step_constraint(Step, Constraint).

% For cumulative/2, library(clpfd) makes a list as long as the schedule, and length/2 of
% SWI-Prolog 9.0.4 crashes on a length near 2^62.
crashes_peer(Program) :-
    sub_term(Task, Program),
    subsumes_term(task(_, _, _, _, _), Task),
    sub_term(Integer, Program),
    integer(Integer),
    abs(Integer) > 1000,
    !.

% Each side is [] where posting failed. Errors are left to the check of the answers.
wider([_], [], _).
wider([Ours], [Theirs], ValueLists) :-
    nth1(Index, ValueLists, Values),
    nth1(Index, Ours, Our),
    nth1(Index, Theirs, Their),
    member(Value, Values),
    in_domain(Value, Our),
    \+ in_domain(Value, Their),
    !.

excludes_a_solution([Domains], Program) :-
    program_solutions(Program, Solutions),
    member(Solution, Solutions),
    \+ maplist(in_domain, Solution, Domains),
    !.

peer_loses_solutions(Program, Ours) :-
    ( Part = Program ; exposing_part(Program, Ours, Part) ),
    solving(Part, Found, Query),
    peer_outcome(findall(Found, Query, Theirs), Theirs),
    program_solutions(Part, Solutions),
    member(Solution, Solutions),
    \+ memberchk(Solution, Theirs),
    !.

% Unsound pruning can hit only values that are no solutions for other reasons. So a constraint is
% also tried alone; with its repeated variables untied, before and after the others fix some; and
% with a free truth value for each of its relations.
exposing_part(Program, Ours, Part) :-
    Program = program(Vars, ValueLists, Steps, Options),
    member(post(Constraint), Steps),
    (   include(domain_or(post(Constraint)), Steps, Alone),
        Part = program(Vars, ValueLists, Alone, Options)
    ;   untied(Program, Constraint, Part)
    ;   Ours = [Domains],
        maplist(values_unless_fixed, Domains, ValueLists, Left),
        untied(program(Vars, Left, Steps, Options), Constraint, Part)
    ;   sub_term(Relation, Constraint),
        Relation \== Constraint,
        is_relation(Relation),
        untied(program([Truth|Vars], [[0, 1]|ValueLists], [], []), Relation #<==> Truth, Part)
    ).

values_unless_fixed(Domain, Values, Left) :-
    ( Domain = Value..Value -> Left = [Value] ; Left = Values ).

is_relation(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, 2),
    memberchk(Name, [#=, #\=, #<, #>, #=<, #>=]).

% In the last argument, each occurrence of a variable is a new one with the same values.
untied(program(Vars, ValueLists, _, _), Constraint, program(Fresh, FreshValues, Steps, [])) :-
    pairs_keys_values(Known, Vars, ValueLists),
    phrase(renamed(Known, Constraint, Untied), Occurrences),
    pairs_keys_values(Occurrences, Fresh, FreshValues),
    foldl(times_length, FreshValues, 1, Assignments),
    Assignments =< 10_000,
    maplist(domain_step, Fresh, Domains),
    append(Domains, [post(Untied)], Steps).

renamed(Known, Term, Renamed) -->
    (   { member(Var-Values, Known), Var == Term }
    ->  [Renamed-Values]
    ;   { compound(Term) }
    ->  { Term =.. [Name|Arguments] },
        foldl(renamed(Known), Arguments, RenamedArguments),
        { Renamed =.. [Name|RenamedArguments] }
    ;   { Renamed = Term }
    ).

times_length(List, Product0, Product) :-
    length(List, Length),
    Product is Product0 * Length.

domain_step(Var, domain(Var)).

domain_or(Kept, Step) :-
    ( is_domain(Step) -> true ; Step == Kept ).
