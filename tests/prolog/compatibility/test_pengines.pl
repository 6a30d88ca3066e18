:- module(test_pengines, []).
:- use_module(library(plunit)).
:- use_module(library(http/http_dispatch), [http_dispatch/1]).
:- use_module(library(http/thread_httpd), [http_server/2, http_stop_server/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pengines), [pengine_rpc/3]).
:- use_module(library(pengines_sandbox), []).
:- use_module(library(settings), [set_setting/2]).
:- use_module(library(propdsl/as_clpfd)).

/** <module> A pengine server on the loopback interface, as SWISH runs one

It loads no library of ours but as_clpfd. The requests load the others.
*/

:- dynamic port/1.

start_server :-
    Stack is 32 << 20,
    set_setting(pengine_sandbox:thread_pool_stacks, [stack_limit(Stack)]),
    http_server(http_dispatch, [port('127.0.0.1':Port), workers(2), silent(true)]),
    assertz(port(Port)).

stop_server :-
    retract(port(Port)),
    http_stop_server('127.0.0.1':Port, []).

%   request(+Lines, ?Template, +Query, -Reply): Reply has the answers, or the error.

request(Lines, Template, Query, Reply) :-
    port(Port),
    format(atom(URL), 'http://127.0.0.1:~d', [Port]),
    atomic_list_concat([':- use_module(library(clpfd)).'|Lines], '\n', Source),
    catch(findall(Template, pengine_rpc(URL, Query, [src_text(Source), bypass_proxy(true)]), Reply),
          Error,
          ( Error = error(Formal, _) -> Reply = Formal ; Reply = Error )).

with_time_limit(Seconds, Goal) :-
    setup_call_cleanup(set_setting(pengine_sandbox:time_limit, Seconds),
                       Goal,
                       set_setting(pengine_sandbox:time_limit, 300)).

%   A search is over when its thread is.

no_pengine_runs :-
    between(1, 500, _),
    (   pengines:current_pengine(_, _, Thread, _, _, _),
        Thread \== 0
    ->  sleep(0.02),
        fail
    ;   true
    ),
    !.

queens([ 'queens(N, Option, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs), labeling([Option], Qs).',
         'safe([]).',
         'safe([Q|Qs]) :- apart(Qs, Q, 1), safe(Qs).',
         'apart([], _, _).',
         'apart([R|Rs], Q, D) :- Q #\\= R, abs(Q - R) #\\= D, E #= D + 1, apart(Rs, Q, E).' ]).

still_serves :-
    queens(Program),
    request(Program, Qs, queens(4, ff, Qs), [[2, 4, 1, 3], [3, 1, 4, 2]]).

:- begin_tests(pengines, [setup(start_server), cleanup(stop_server)]).

test(a_clpfd_program_runs) :-
    still_serves.

test(a_request_loads_the_other_libraries, Reply == [3-true]) :-
    request([ ':- use_module(library(propdsl/globals)).',
              ':- use_module(library(propdsl/reif)).',
              'go(Max, T) :- maximum([1, 3], Max), #<(1, Max, T).' ],
            Max-T, go(Max, T), Reply).

test(a_request_solves_and_diagnoses, Reply == [optimal-3-[large]]) :-
    request([ ':- use_module(library(propdsl/solve)).',
              ':- use_module(library(propdsl/diagnose)).',
              'rules(X, [large-(X #> 5), odd-(X mod 2 #= 1)]).',
              'go(Status, X, Names) :- X in 1..3, rules(X, Rules), fd_conflict(Rules, [X], Clash),',
              '    pairs_keys(Clash, Names), fd_solve([X], [maximize(X)], Status).' ],
            Status-X-Names, go(Status, X, Names), Reply).

test(an_option_is_refused_when_it_is_used,
     [ forall(member(Option, [engine(file(mine)), threads(2)])),
       Reply == permission_error(call, sandboxed, Option)
     ]) :-
    queens(Program),
    request(Program, Qs, queens(4, Option, Qs), Reply).

test(a_request_that_runs_too_long_is_stopped, Reply == time_limit_exceeded) :-
    with_time_limit(0.3,
                    request([ 'go :- Vs = [X, Y, Z], Vs ins 1..999999, X^3 + Y^3 #= Z^3,',
                              '      label(Vs).' ],
                            _, go, Reply)),
    no_pengine_runs,
    still_serves.

test(the_c_heap_follows_the_stack_limit, Replies == [[done], resource_error(memory)]) :-
    findall(Reply,
            ( member(Count, [10, 200]),
              request([ 'go(N) :- E in 0..4000000, Large #= 1 << E, length(Xs, N),',
                        '         maplist(#>=(Large), Xs).' ],
                      done, go(Count), Reply)
            ),
            Replies),
    still_serves.

:- end_tests(pengines).
