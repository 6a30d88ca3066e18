:- module(test_transport,
          [ transport_way/1,            % ?Way
            transport/3                 % +Way, +Term, -Copy
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(propdsl), [fd_size/2]).

/** <module> All the ways in which Prolog copies a term with its constraints
*/

%!  transport_way(?Way:atom) is nondet.

transport_way(Way) :-
    clause(transport(Way, _, _), _).

%!  transport(+Way:atom, +Term, -Copy) is semidet.
%
%   Copy should have the solutions of Term. May fail if there is none.

transport(copy_term, Term, Copy) :-
    copy_term(Term, Copy).
transport(duplicate_term, Term, Copy) :-
    duplicate_term(Term, Copy).
transport(residual_goals, Term, Copy) :-
    copy_term(Term, Copy, Goals),
    maplist(call, Goals).
transport(findall, Term, Copy) :-
    findall(Term, true, [Copy]).
transport(record, Term, Copy) :-
    recorda(transport, Term, Reference),
    recorded(_, Copy, Reference),
    erase(Reference).
transport(global_variable, Term, Copy) :-
    \+ \+ nb_setval(transport, Term),
    nb_getval(transport, Copy),
    nb_delete(transport).
transport(ball, Term, Copy) :-
    catch(throw(ball(Term)), ball(Copy), true).
transport(serialised, Term, Copy) :-
    fast_term_serialized(Term, Bytes),
    fast_term_serialized(Copy, Bytes).
transport(thread, Term, Copy) :-
    thread_self(Me),
    thread_create(send_back(Me, Term), Thread),
    thread_join(Thread, true),
    thread_get_message(sent_back(Copy)).
transport(engine, Term, Copy) :-
    setup_call_cleanup(engine_create(Term, touch(Term), Engine),
                       engine_next(Engine, Copy),
                       engine_destroy(Engine)).

send_back(Sender, Term) :-
    touch(Term),
    thread_send_message(Sender, sent_back(Term)).

% Makes this thread's store take the variables.
touch(Term) :-
    term_variables(Term, Vars),
    maplist(fd_size, Vars, _).
