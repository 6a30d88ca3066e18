:- module(service, []).
:- use_module(library(propdsl)).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(http/http_client), [http_get/3]).
:- use_module(library(http/http_dispatch), [http_dispatch/1, http_handler/3]).
:- use_module(library(http/http_json), [reply_json_dict/2]).
:- use_module(library(http/http_parameters), [http_parameters/2]).
:- use_module(library(http/thread_httpd), [http_server/2, http_stop_server/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(main), [main/0]).
:- use_module(library(time), [call_with_time_limit/2]).
:- initialization(main, main).

/** <module> A solver behind HTTP, with a time limit for each request

Usage: examples/run service [PORT]

GET /ruler?marks=M&length=L answers with a ruler of at most that length on which no two pairs of
marks are the same distance apart. The server listens on 127.0.0.1. Without a port, the program
takes a free one, sends itself some requests, and ends.
*/

ruler(Count, Length, Marks) :-
    length(Marks, Count),
    Marks ins 0..Length,
    Marks = [0|_],
    chain(Marks, #<),
    phrase(distances(Marks), Distances),
    all_different(Distances),
    label(Marks).

distances([])           --> [].
distances([Mark|Marks]) --> foldl(distance(Mark), Marks), distances(Marks).

distance(From, To) -->
    [Distance],
    { Distance #= To - From }.

seconds_for_a_request(1).

:- http_handler('/ruler', ruler_request, [method(get)]).

% The bounds on the parameters limit the size of the model, and so the memory of a request.
ruler_request(Request) :-
    http_parameters(Request,
                    [ marks(Count, [between(1, 100)]), length(Length, [between(0, 100000)]) ]),
    seconds_for_a_request(Seconds),
    catch(call_with_time_limit(Seconds, answer(Count, Length, Code, Reply)),
          time_limit_exceeded,
          ( Code = 503, Reply = _{status: out_of_time} )),
    reply_json_dict(Reply, [status(Code)]).

answer(Count, Length, 200, Reply) :-
    (   ruler(Count, Length, Marks)
    ->  Reply = _{status: solved, marks: Marks}
    ;   Reply = _{status: impossible}
    ).

serve(Port) :-
    http_server(http_dispatch, [port('127.0.0.1':Port), workers(2), silent(true)]).

main([]) :-
    serve(Port),
    forall(member(Count-Length, [5-11, 5-10, 20-283, 5000-10, 6-17]), ask(Port, Count, Length)),
    http_stop_server(Port, []).
main([Text]) :-
    atom_number(Text, Port),
    serve(Port),
    format("Try http://127.0.0.1:~d/ruler?marks=6&length=17~n", [Port]),
    flush_output,
    thread_get_message(_).

ask(Port, Count, Length) :-
    format(atom(Path), '/ruler?marks=~d&length=~d', [Count, Length]),
    format(atom(Address), 'http://127.0.0.1:~d~w', [Port, Path]),
    http_get(Address, Reply, [status_code(Code), json_object(dict), bypass_proxy(true)]),
    format("GET ~w~t~34|~d", [Path, Code]),
    forall(( is_dict(Reply), member(Key, [status, marks]), get_dict(Key, Reply, Value) ),
           format(" ~w", [Value])),
    nl.
