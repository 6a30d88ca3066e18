:- module(test_optimising_examples, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [convlist/3, exclude/3, foldl/4, maplist/2, maplist/3]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists),
              [append/2, append/3, member/2, nextto/3, nth1/3, numlist/3, permutation/2]).
:- use_module(library(sgml), [load_xml/3]).
:- use_module('../support/programs').

/** <module> The examples that optimise and draw

Each runs at a size that it solves to the end. Its printed answer is checked by plain arithmetic.
*/

%   Rows are the words after the colon of each line of the answer, and Cost is the stated optimum.

solved(Name, Size, Rows, Cost, Svg) :-
    project_path(examples/Name, Program),
    file_name_extension(Program, pl, File),
    format(atom(Sized), '--size=~d', [Size]),
    with_scratch_directory(Folder,
                           ( directory_file_path(Folder, 'answer.svg', Picture),
                             atom_concat('--svg=', Picture, Drawn),
                             swipl_arguments([ '--on-warning=status', File, Sized, Drawn,
                                               '--seconds=100000' ], Arguments),
                             program_output(path(swipl), Arguments, [], Output),
                             load_xml(Picture, [Svg], [max_errors(0), space(remove)])
                           )),
    split_string(Output, "\n", "", Lines),
    once(append(Answer, ["", Verdict|_], Lines)),
    maplist(words, Answer, Rows),
    words(Verdict, [Cost, which, is, 'optimal.']).

words(Line, Words) :-
    split_string(Line, ":", "", [_, Text]),
    split_string(Text, " ,", "", Parts),
    exclude(==(""), Parts, Strings),
    maplist(word, Strings, Words).

word(String, Word) :-
    ( number_string(Number, String) -> Word = Number ; atom_string(Word, String) ).

drawn(element(svg, _, Elements), Tag, Count) :-
    aggregate_all(count, member(element(Tag, _, _), Elements), Count).

is_rested(Row) :-
    \+ ( length(Run, 6), append([_, Run, _], Row), \+ memberchk(-, Run) ),
    \+ ( nextto(Last, Next, Row), Last \== (-), Next \== (-), Next @< Last ).

visit(Word, visit(Machine, Start, End)) :-
    split_string(Word, "@-", "", Parts),
    maplist(number_string, [Machine, Start, End], Parts).

add_leg([X, Y], [X0, Y0]-Length0, [X, Y]-Length) :-
    Length is Length0 + round(sqrt((X - X0)^2 + (Y - Y0)^2)).

round_length([Home|Towns], Length) :-
    append(Towns, [Home], Round),
    foldl(add_leg, Round, Home-0, _-Length).

:- begin_tests(optimising_examples).

test(roster_covers_each_day_and_rests_each_nurse, Boxes-Lines == 113-3) :-
    solved(roster, 4, Rows, _, Svg),
    forall(( between(1, 28, Day), convlist(nth1(Day), Rows, Shifts) ),
           msort(Shifts, [-, -, 'E', 'L'])),
    maplist(is_rested, Rows),
    drawn(Svg, rect, Boxes),
    drawn(Svg, polyline, Lines).

test(job_shop_keeps_routes_and_machines, Latest-Boxes == Makespan-26) :-
    solved(job_shop, 5, Rows, Makespan, Svg),
    maplist(maplist(visit), Rows, Jobs),
    numlist(1, 5, Machines),
    forall(member(Job, Jobs), ( maplist(arg(1), Job, Route), msort(Route, Machines) )),
    forall(( member(Job, Jobs), nextto(visit(_, _, End), visit(_, Start, _), Job) ), End =< Start),
    append(Jobs, Visits),
    msort(Visits, Sorted),
    forall(nextto(visit(Machine, _, End), visit(Machine, Start, _), Sorted), End =< Start),
    aggregate_all(max(End), member(visit(_, _, End), Visits), Latest),
    drawn(Svg, rect, Boxes).

test(routing_gives_the_shortest_round, Printed-Shortest-Dots == Length-Length-7) :-
    solved(routing, 7, [Home|Towns], Length, Svg),
    round_length([Home|Towns], Printed),
    aggregate_all(min(Other), ( permutation(Towns, Order), round_length([Home|Order], Other) ),
                  Shortest),
    drawn(Svg, circle, Dots).

:- end_tests(optimising_examples).
