:- module(test_runner,
          [ run_document/1              % +File
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(answers, [query_fault/3]).
:- use_module(blocks).

/** <module> Running the examples of one document

A document is a Markdown page or a Prolog module. Its blocks run from top to
bottom in module `user`, which imports library(propdsl) and the module itself.

  - A block tagged `prolog` holds clauses, which are loaded, and queries with
    their answers (see answers.pl).
  - A block whose tag ends in `file=Name` is written to that file.

The examples may change anything, so give each document a process and a working
directory of its own.
*/

%!  run_document(+File) is det.
%
%   Prints an error for each example in File that does not behave as it says.

run_document(File) :-
    user:use_module(library(propdsl)),
    ( file_name_extension(_, pl, File) -> user:use_module(File) ; true ),
    document_lines(File, Lines),
    fenced_blocks("```", Lines, Blocks),
    maplist(run_block(File), Blocks).

run_block(File, block(Tag, Lines)) :-
    (   Tag == "prolog"
    ->  block_parts(Lines, Parts),
        forall(member(Part, Parts), run_part(Part, File))
    ;   atomic_list_concat([_, Name], ' file=', Tag)
    ->  lines_text(Lines, Text),
        setup_call_cleanup(open(Name, write, Out, [encoding(utf8)]), writeln(Out, Text), close(Out))
    ;   true
    ).

run_part(program(Line, Text), File) :-
    format(atom(Source), '~w, block at ~d', [File, Line]),
    setup_call_cleanup(open_string(Text, In), load_files(user:Source, [stream(In)]), close(In)).
run_part(query(Line, Query, Answer), File) :-
    (   query_fault(Query, Answer, Fault)
    ->  print_message(error, format("~w:~d:~n~s~ndoes not answer as shown, but:~n~s",
                                    [File, Line, Query, Fault]))
    ;   true
    ).
