:- module(propdsl_solve_progress,
          [ progress_report/2           % +Options, -AccountOptions
          ]).
:- use_module(portfolio, [account_value/3]).

/** <module> Reports on a long fd_solve/3

Like those of labeling/2, they are of the kind `information`.
*/

%!  progress_report(+Options:list, -AccountOptions:list) is det.
%
%   AccountOptions make an account report as often as the options of fd_solve/3 ask.

progress_report(Options, AccountOptions) :-
    (   ( memberchk(progress(Seconds), Options) ; memberchk(progress, Options), Seconds = 1 )
    ->  get_time(Start),
        duplicate_term(last(Start), Last),
        AccountOptions = [report(propdsl_solve_progress:report(Seconds, Start, Last))]
    ;   AccountOptions = []
    ).

:- public report/4.

report(Seconds, Start, Last, Account) :-
    get_time(Now),
    arg(1, Last, Then),
    (   Now - Then >= Seconds
    ->  nb_setarg(1, Last, Now),
        Elapsed is Now - Start,
        account_value(Account, work, Work),
        account_value(Account, best, Best),
        account_value(Account, bound, Bound),
        print_message(information, propdsl(solving(Elapsed, Work, Best, Bound)))
    ;   true
    ).

:- multifile prolog:message//1.

prolog:message(propdsl(solving(Seconds, Work, Best, Bound))) -->
    [ 'fd_solve: ~1f s, work ~D'-[Seconds, Work] ],
    known(', objective ~d', Best),
    known(', bound ~d', Bound),
    (   { integer(Best), integer(Bound) }
    ->  { Gap is 100 * abs(Best - Bound) / max(1, max(abs(Best), abs(Bound))) },
        [ ', gap ~1f%'-[Gap] ]
    ;   []
    ).

known(Format, Value) -->
    ( { integer(Value) } -> [ Format-[Value] ] ; [] ).
