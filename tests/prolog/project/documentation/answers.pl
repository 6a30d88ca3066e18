:- module(test_answers,
          [ query_fault/3               % +Query, +AnswerLines, -Fault
          ]).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module(library(memfile), [memory_file_to_string/2, new_memory_file/1, open_memory_file/3]).
:- use_module(library(prolog_code), [comma_list/2, semicolon_list/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(blocks, [lines_text/2]).

/** <module> Comparing a query with the answer that a document gives for it

What follows a query is its printed output, and then one of

  - `A ; B.` or `A ; B ; false.`: exactly these answers
  - `A ; B ; ... .` or `A ; B .`: these answers first
  - `ERROR: Text`: an exception whose message contains Text

Bindings and residual goals may come in any order, and white space does not
count. `...` stands for any term or any text. A variable whose name starts with
an underscore may be left out.
*/

%!  query_fault(+Query:string, +AnswerLines:list(pair), -Fault:string) is semidet.
%
%   Query, run in module `user`, does not behave as AnswerLines say. Fault is
%   what it does.

query_fault(Query, Lines, Fault) :-
    term_string((?- Goal), Query, [module(user), variable_names(Names)]),
    (   append(OutputLines, EndLines, Lines),
        lines_text(EndLines, End),
        expectation(End, Expected)
    ->  lines_text(OutputLines, Pattern),
        answers_needed(Expected, Limit),
        printing(outcome(Goal, Names, Limit, Outcome), Output),
        \+ ( text_matches(Pattern, Output), meets(Expected, Outcome) ),
        with_output_to(string(Fault), ( write(Output), print_outcome(Outcome) ))
    ;   Fault = "the document gives no answer that can be read"
    ).

% What the document says

expectation(Text, error(Message)) :-
    string_concat("ERROR:", _, Text),
    !,
    atomic_list_concat(Pieces, 'ERROR:', Text),
    atomic_list_concat(Pieces, Message).
expectation(Text, answers(Answers, More)) :-
    split_string(Text, "", " \n", [Trimmed]),
    \+ string_concat("%", _, Trimmed),          % a message, which is output
    catch(setup_call_cleanup(open_string(Text, In),
                             ( read_term(In, Term, [module(user), variable_names(Names)]),
                               read_term(In, end_of_file, [])
                             ),
                             close(In)),
          error(syntax_error(_), _),
          fail),
    Term \== end_of_file,
    semicolon_list(Term, Alternatives),
    (   append(Shown, [Last], Alternatives),
        memberchk(Last-More, [false-none, '...'-any])
    ->  true
    ;   Shown = Alternatives,
        ( string_concat(_, " .", Trimmed) -> More = any ; More = none )
    ),
    findall(Names-Answer, member(Answer, Shown), Answers).

answers_needed(error(_), 1).
answers_needed(answers(Answers, More), Limit) :-
    length(Answers, Shown),
    ( More == none -> Limit is Shown + 1 ; Limit = Shown ).

% What happens

outcome(Goal, Names, Limit, Outcome) :-
    catch(( findall(Answer, ( limit(Limit, user:Goal), answer(Names, Answer) ), Answers),
            Outcome = answers(Answers)
          ),
          Error,
          ( message_to_string(Error, Message), Outcome = error(Message) )).

% An answer has two readings: with the residual goals of all variables, and of the named ones only.
answer(Names, [Whole, Names1-Goals]) :-
    residuals(Names, Whole),
    partition(is_anonymous, Names, Anonymous, Named),
    copy_term(Named, Named1, Qualified),
    maplist(unqualified, Qualified, Goals),
    copy_term_nat(Anonymous, Anonymous1),
    append(Named1, Anonymous1, Names1).

residuals(Names, Copy-Goals) :-
    copy_term(Names, Copy, Qualified),
    maplist(unqualified, Qualified, Goals).

unqualified(Qualified, Goal) :-
    strip_module(Qualified, _, Goal).

is_anonymous(Name = _) :-
    sub_atom(Name, 0, _, _, '_').

printing(Goal, Output) :-
    new_memory_file(File),
    stream_property(Stdout, alias(user_output)),
    stream_property(Stderr, alias(user_error)),
    !,
    setup_call_cleanup(( open_memory_file(File, write, Out), redirect(Out, Out) ),
                       once(Goal),
                       ( redirect(Stdout, Stderr), close(Out) )),
    memory_file_to_string(File, Output).

redirect(Out, Errors) :-
    set_stream(Out, alias(user_output)),
    set_stream(Errors, alias(user_error)),
    set_output(Out).

print_outcome(error(Message)) :-
    format("ERROR: ~s", [Message]).
print_outcome(answers(Answers)) :-
    forall(member([Names-Goals|_], Answers),
           ( exclude(name_variable, Names, Bindings),
             numbervars(Bindings-Goals, 0, _, [functor_name(aux)]),
             forall(( member(Name = Value, Bindings),
                      Goal = ('$VAR'(Name) = Value) ; member(Goal, Goals) ),
                    format("~W, ", [Goal, [quoted(true), numbervars(true), module(user)]])),
             format("true ;~n")
           )),
    format("(no further answer was found or asked for)").

name_variable(Name = Value) :-
    var(Value),
    Value = '$VAR'(Name).

% Comparison

meets(error(Pattern), error(Message)) :-
    atomic_list_concat(['...', Pattern, '...'], Anywhere),
    text_matches(Anywhere, Message).
meets(answers(Expected, _), answers(Answers)) :-
    maplist(answer_matches, Expected, Answers).

% The variables of the real answer become constants, so that the document's can only be renamed.
answer_matches(ShownNames-Shown, Readings) :-
    member(Names-Goals, Readings),
    numbervars(Names-Goals, 0, _, [functor_name('$unbound')]),
    comma_list(Shown, Conjuncts0),
    exclude(==(true), Conjuncts0, Conjuncts),
    partition(is_binding, Conjuncts, Bindings, ShownGoals),
    maplist(is_accounted_for(Names, ShownNames, Bindings), Names),
    maplist(share(Names), ShownNames),
    maplist(binding_matches, Bindings),
    goals_match(ShownGoals, Goals),
    !.

is_binding(Var = _) :-
    var(Var).

% A variable that is bound, or is the same as another, appears in a binding.
is_accounted_for(Names, ShownNames, Bindings, Name = Value) :-
    (   is_anonymous(Name = Value)
    ;   Value = '$unbound'(_),
        \+ ( member(Other = Value, Names), Other \== Name, \+ is_anonymous(Other = Value) )
    ;   memberchk(Name = Var, ShownNames),
        member(Left = Right, Bindings),
        ( Left == Var ; Right == Var )
    ),
    !.

share(Names, Name = Var) :-
    ( memberchk(Name = Value, Names) -> Var = Value ; true ).

binding_matches(Value = Shown) :-
    nonvar(Value),
    term_matches(Shown, Value).

goals_match([], []).
goals_match([Shown|Rest], Goals0) :-
    (   Shown == '...'
    ->  true
    ;   unqualified(Shown, Plain),
        select(Goal, Goals0, Goals),
        term_matches(Plain, Goal),
        goals_match(Rest, Goals)
    ).

term_matches(Shown, Term) :-
    (   var(Shown)
    ->  Term = '$unbound'(_),
        Shown = Term
    ;   ( Shown == '...' ; Shown == ['...'] )
    ->  true
    ;   Shown =.. [Name|ShownArguments],
        Term =.. [Name|Arguments],
        maplist(term_matches, ShownArguments, Arguments)
    ).

text_matches(Pattern, Text) :-
    without_spaces(Pattern, Dense),
    atomic_list_concat([First|Pieces], '...', Dense),
    without_spaces(Text, Whole),
    atom_concat(First, Rest, Whole),
    pieces_follow(Pieces, Rest),
    !.

pieces_follow([], '').
pieces_follow([Piece|Pieces], Text) :-
    sub_atom(Text, _, _, After, Piece),
    sub_atom(Text, _, After, 0, Rest),
    pieces_follow(Pieces, Rest).

without_spaces(Text, Dense) :-
    split_string(Text, " \t\n", "", Words),
    atomic_list_concat(Words, Dense).
