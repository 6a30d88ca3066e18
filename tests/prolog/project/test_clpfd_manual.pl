:- module(test_clpfd_manual, []).
:- use_module(library(plunit)).
:- use_module(library(propdsl), [op(_, _, _)]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [exclude/3, include/3, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(documentation/blocks).

/** <module> The examples in the documentation of library(clpfd)

They are read from the installed library, and run once on each solver. Two
answers are equivalent when they have the same solutions, however much of the
work was done by propagation and however the residual goals are written.
*/

:- dynamic outcome/4.                   % Library, Line, Query, Outcome
:- multifile user:message_hook/3.

% The manual defines some predicates more than once, and reports times.
user:message_hook(redefined_procedure(_, _), warning, _).
user:message_hook(time(_, _, _, _), _, _).

manual_blocks(Blocks) :-
    absolute_file_name(library(clpfd), File, [file_type(prolog), access(read)]),
    document_lines(File, Lines0),
    exclude(is_underline, Lines0, Lines),
    fenced_blocks("==", Lines, Blocks).

is_underline(_-Line) :-
    sub_string(Line, _, _, _, "====").

run_manual(Library) :-
    atom_concat(manual_on_, Library, Module),
    Module:use_module(library(Library)),
    manual_blocks(Blocks),
    forall(member(block(_, Lines), Blocks),
           ( block_parts(Lines, Parts),
             forall(member(Part, Parts), run_part(Part, Library, Module)),
             set_prolog_flag(clpfd_monotonic, false)
           )).

run_part(program(Line, Text0), Library, Module) :-
    (   is_program(Text0)
    ->  replaced(Text0, 'clpfd:', [Library, :], Text1),
        replaced(Text1, '(clpfd)', ['(', Library, ')'], Text),
        format(atom(Source), '~w at ~d', [Module, Line]),
        setup_call_cleanup(open_string(Text, In), load_files(Module:Source, [stream(In)]),
                           close(In))
    ;   true
    ).
run_part(query(Line, Query, _), Library, Module) :-
    term_string((?- Goal), Query, [module(Module), variable_names(Names)]),
    catch(with_output_to(string(Output),
                         findall(Meaning,
                                 ( limit(3, Module:Goal), meaning(Module, Names, Meaning) ),
                                 Outcome)),
          error(Formal, _),
          Outcome = raised(Formal)),
    assertz(outcome(Library, Line, Query, Output-Outcome)).

% Other blocks show a goal or a piece of syntax.
is_program(Text) :-
    member(Sign, [" :-", ":- ", "-->", "problem(", "trains("]),
    sub_string(Text, _, _, _, Sign),
    !.

replaced(Text0, Old, NewPieces, Text) :-
    atomic_list_concat(Pieces, Old, Text0),
    atomic_list_concat(NewPieces, New),
    atomic_list_concat(Pieces, New, Text).

% The infinite domains of an answer, and its first solutions once those are cut short.
meaning(Module, Names0, Domains-Solutions) :-
    exclude(holds_residual_goals, Names0, Names),
    term_variables(Names, Unbound),
    include(Module:fd_var, Unbound, Vars),
    include(is_infinite(Module), Vars, Infinite),
    maplist(Module:fd_dom, Infinite, Domains),
    findall(Names, limit(200, Module:( Infinite ins -12..24, label(Vars) )), Solutions).

holds_residual_goals(_ = Value) :-
    sub_term(Term, Value),
    nonvar(Term),
    Term = _:_,
    !.

is_infinite(Module, Var) :-
    Module:fd_size(Var, sup).

:- begin_tests(clpfd_manual,
               [setup(forall(member(Library, [clpfd, propdsl]), run_manual(Library)))]).

test(answers_are_equivalent, Differences == []) :-
    findall(differs(Query, Ours, Theirs),
            ( outcome(clpfd, Line, Query, Theirs),
              outcome(propdsl, Line, Query, Ours),
              Ours \=@= Theirs
            ),
            Differences).

test(the_examples_were_found, true(Count >= 35)) :-
    aggregate_all(count, outcome(propdsl, _, _, _-[_|_]), Count).

test(their_programs_were_found, Missing == []) :-
    findall(Query, outcome(clpfd, _, Query, _-raised(existence_error(_, _))), Missing).

:- end_tests(clpfd_manual).
