:- module(propdsl_fzn_stopping,
          [ call_until_stopped/2        % :Goal, +Deadline
          ]).

/** <module> Time limits and interrupts

MiniZinc stops a solver with SIGTERM or SIGINT and still expects its best
solution, so neither signal may end the process.
*/

:- meta_predicate call_until_stopped(0, +).

%!  call_until_stopped(:Goal, +Deadline) is semidet.
%
%   As once(Goal), but fails when SIGINT or SIGTERM arrives, or at Deadline, which
%   is a time stamp or `never`. The signals are ignored from then on, so that the
%   caller can finish its output. To be called in the main thread.

call_until_stopped(Goal, Deadline) :-
    nb_setval(propdsl_fzn_running, false),
    on_signal(int, _, stop),
    on_signal(term, _, stop),
    \+ has_passed(Deadline),
    catch(( nb_setval(propdsl_fzn_running, true),
            setup_call_cleanup(start_timer(Deadline, Timer),
                               once(Goal),
                               ( nb_setval(propdsl_fzn_running, false), end_timer(Timer) ))
          ),
          propdsl_fzn_stopped,
          fail).

has_passed(Deadline) :-
    Deadline \== never,
    get_time(Now),
    Now >= Deadline.

%   The system may hand a signal to the timer's thread.

stop(Signal) :-
    (   \+ thread_self(main)
    ->  thread_signal(main, stop(Signal))
    ;   nb_getval(propdsl_fzn_running, true)
    ->  nb_setval(propdsl_fzn_running, false),
        throw(propdsl_fzn_stopped)
    ;   true
    ).

start_timer(never, none) :-
    !.
start_timer(Deadline, Timer) :-
    thread_create(wait_for(Deadline), Timer).

wait_for(Deadline) :-
    thread_self(Timer),
    (   thread_get_message(Timer, finished, [deadline(Deadline)])
    ->  true
    ;   stop(deadline),
        thread_get_message(finished)
    ).

end_timer(none) :-
    !.
end_timer(Timer) :-
    thread_send_message(Timer, finished),
    thread_join(Timer).
