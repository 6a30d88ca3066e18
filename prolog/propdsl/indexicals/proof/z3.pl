:- module(propdsl_idx_z3,
          [ with_z3/2,                  % -Solver, :Goal
            z3_check/5                  % +Solver, +Assertions, +Budget, +Terms, -Answer
          ]).
:- use_module(library(apply), [foldl/5, maplist/2, maplist/4]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [list_to_set/2, member/2]).
:- use_module(library(process), [process_create/3, process_kill/2, process_wait/2]).
:- use_module(library(readutil), [read_line_to_string/2]).

/** <module> Asking Z3

Z3 runs as a child process that reads SMT-LIB from a pipe. Symbols are sent as
numbers, so no text from a user's file reaches it. Its effort is bounded in its own
steps, so that a verdict does not depend on the machine's load; the limits in time
only catch a method that does not count its steps.
*/

:- meta_predicate with_z3(-, 0).

%!  with_z3(-Solver, :Goal) is semidet.
%
%   Runs Goal once while Solver is a running Z3. If Z3 is not installed, a warning
%   says so and Solver is `none`.

with_z3(Solver, Goal) :-
    (   absolute_file_name(path(z3), Program, [access(execute), file_errors(fail)])
    ->  Solver = z3(In, Out),
        setup_call_cleanup(
            process_create(Program, ['-in', '-smt2', '-memory:2048'],
                           [stdin(pipe(In)), stdout(pipe(Out)), stderr(null), process(Pid)]),
            ( set_stream(Out, timeout(60)),
              once(Goal)
            ),
            stop(Pid, In, Out))
    ;   print_message(warning, propdsl(z3_missing)),
        Solver = none,
        once(Goal)
    ).

:- multifile prolog:message//1.

prolog:message(propdsl(z3_missing)) -->
    [ 'Z3 is missing: there is no program `z3` on the PATH (Debian package z3).', nl,
      'Without it, propagators can be refuted, but only monotonicity can be proved.'
    ].
prolog:message(propdsl(z3_lost)) -->
    [ 'The program `z3` has stopped answering; what it was to prove stays unknown.' ].

stop(Pid, In, Out) :-
    process_kill(Pid, kill),
    close(In, [force(true)]),
    close(Out, [force(true)]),
    process_wait(Pid, _).

%!  z3_check(+Solver, +Assertions:list, +Budget:integer, +Terms:list, -Answer) is det.
%
%   Answer is `unsat`, sat(Values) with the values of Terms in a model, or `unknown`.
%   Assertions are formulas without aggregates, and Budget is Z3's resource limit.

z3_check(Solver, Assertions, Budget, Terms, Answer) :-
    catch(attempts(Solver, Assertions, Budget, Terms, Answer),
          error(Error, Context),
          ( lost(Solver, error(Error, Context)), Answer = unknown )).

%   After Z3 has died or hung, a late reply must not be taken for the next one.

lost(z3(_, Out), error(Error, Context)) :-
    (   \+ is_stream(Out)
    ->  true
    ;   memberchk(Error, [io_error(_, _), timeout_error(_, _)])
    ->  close(Out, [force(true)]),
        print_message(warning, propdsl(z3_lost))
    ;   throw(error(Error, Context))
    ).

%   A question between push and pop costs Z3 far less, but after a reset it uses more methods.

attempts(Solver, Assertions, Budget, Terms, Answer) :-
    Quick is Budget // 10,
    dialogue(Solver, '(push)'-'(pop)', Assertions, Quick, Terms, First),
    (   First == unknown
    ->  dialogue(Solver, '(reset)'-'(reset)', Assertions, Budget, Terms, Answer)
    ;   Answer = First
    ).

dialogue(z3(In, Out), Open-Close, Assertions, Budget, Terms, Answer) :-
    symbols(Assertions-Terms, Signatures, Names),
    format(In, '~w~n', [Open]),
    forall(definition(Definition), format(In, '~w~n', [Definition])),
    maplist(declare(In, Names), Signatures),
    forall(member(Assertion, Assertions), command(In, Names, assert, Assertion)),
    format(In, '(set-option :timeout 20000)(set-option :rlimit ~d)~n', [Budget]),
    format(In, '(check-sat)(set-option :rlimit 0)~n', []),
    replies(In, Out, Replies),
    (   Replies == ["unsat"]
    ->  Answer = unsat
    ;   Replies == ["sat"],
        forall(member(Term, Terms), command(In, Names, eval, Term)),
        replies(In, Out, Texts),
        maplist(value, Terms, Texts, Values)
    ->  Answer = sat(Values)
    ;   Answer = unknown
    ),
    format(In, '~w~n', [Close]).

%   SMT-LIB's div and mod are Euclidean.

definition('(define-fun quot ((a Int) (b Int)) Int (ite (<= 0 a) (div a b) (- (div (- a) b))))').
definition('(define-fun modulo ((a Int) (b Int)) Int \c
              (ite (<= 0 b) (mod a b) (- (mod (- a) (- b)))))').

replies(In, Out, Replies) :-
    format(In, '(echo "end")~n', []),
    flush_output(In),
    lines_to_end(Out, Replies).

lines_to_end(Out, Lines) :-
    read_line_to_string(Out, Line),
    (   memberchk(Line, [end_of_file, "end", "\"end\""])
    ->  Lines = []
    ;   Lines = [Line|Rest],
        lines_to_end(Out, Rest)
    ).

value(app(bool, _, _), Text, Truth) :-
    memberchk(Text-Truth, ["true"-true, "false"-false]).
value(app(int, _, _), Text, Integer) :-
    split_string(Text, " ", "()", Words),
    atomic_list_concat(Words, Digits),
    atom_number(Digits, Integer),
    integer(Integer).

                 /*******************************
                 *            SMT-LIB           *
                 *******************************/

symbols(Tree, Signatures, Names) :-
    findall(Signature, signature(Tree, Signature), All),
    list_to_set(All, Signatures),
    foldl(numbered, Signatures, Pairs, 0, _),
    list_to_assoc(Pairs, Names).

signature(app(Sort, Symbol, Terms), Signature) :-
    !,
    (   length(Terms, Arity),
        Signature = function(Sort, Symbol, Arity)
    ;   signature(Terms, Signature)
    ).
signature(Node, Signature) :-
    compound(Node),
    arg(_, Node, Operand),
    signature(Operand, Signature).

numbered(Signature, Signature-Number, Number, Next) :-
    Next is Number + 1.

declare(In, Names, Signature) :-
    Signature = function(Sort, _, Arity),
    get_assoc(Signature, Names, Number),
    format(In, '(declare-fun f~d (', [Number]),
    forall(between(1, Arity, _), write(In, ' Int')),
    memberchk(Sort-Name, [int-'Int', bool-'Bool']),
    format(In, ') ~w)~n', [Name]).

command(In, Names, Command, Node) :-
    format(In, '(~w', [Command]),
    operand(In, Names, Node),
    (   Command == eval
    ->  format(In, ' :completion true)~n', [])
    ;   format(In, ')~n', [])
    ).

operand(In, Names, Node) :-
    put_char(In, ' '),
    (   integer(Node), Node < 0
    ->  format(In, '(- ~d)', [-Node])
    ;   atomic(Node)
    ->  write(In, Node)
    ;   Node = v(Number)
    ->  format(In, 'v~d', [Number])
    ;   head(Node, Names, Head, Operands),
        (   Operands == []
        ->  write(In, Head)
        ;   format(In, '(~w', [Head]),
            maplist(operand(In, Names), Operands),
            put_char(In, ')')
        )
    ).

head(app(Sort, Symbol, Terms), Names, Head, Terms) :-
    !,
    length(Terms, Arity),
    get_assoc(function(Sort, Symbol, Arity), Names, Number),
    atom_concat(f, Number, Head).
head(bind(Quantifier, v(Number), Body), _, Head, [Body]) :-
    !,
    format(atom(Head), '~w ((v~d Int))', [Quantifier, Number]).
head(A =< B, _, <=, [A, B]) :-
    !.
head(Node, _, Head, Operands) :-
    compound_name_arguments(Node, Head, Operands).
