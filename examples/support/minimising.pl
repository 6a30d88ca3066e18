:- module(minimising,
          [ example_options/3,          % +Arguments, +Defaults, -Options
            minimise/4,                 % +Vars, +Cost, +Options, -Progress
            report/4                    % +What, +Progress, +Shapes, +Options
          ]).
:- use_module(library(propdsl/solve), [fd_solve/3]).
:- use_module(drawing, [draw/4]).
:- use_module(library(lists), [append/2, last/2, member/2]).
:- use_module(library(main), [argv_options/3]).
:- use_module(library(option), [option/2]).

/** <module> What the examples of optimisation share: options, fd_solve/3 and its progress
*/

:- dynamic noted/1.
:- public opt_type/3, opt_help/2, opt_meta/2.

opt_type(size,    size,       between(2, 1000)).
opt_type(seed,    seed,       integer).
opt_type(seconds, time_limit, nonneg).
opt_type(work,    work_limit, nonneg).
opt_type(threads, threads,    natural).
opt_type(svg,     svg,        file(write)).

opt_help(size,       "How many nurses, jobs and machines, or towns").
opt_help(seed,       "Chooses the data").
opt_help(time_limit, "Stop after this time (10)").
opt_help(work_limit, "Stop after this much work, which repeats exactly on one thread").
opt_help(threads,    "Search on so many threads (1)").
opt_help(svg,        "Where to draw (a file in the temporary folder)").

opt_meta(size,       'COUNT').
opt_meta(time_limit, 'SECONDS').
opt_meta(work_limit, 'COUNT').
opt_meta(threads,    'COUNT').

%!  example_options(+Arguments:list(atom), +Defaults:list, -Options:list) is det.
%
%   Reads the command line, and seeds the random numbers. Defaults has name/1 and size/1.

example_options(Arguments, Defaults, Options) :-
    argv_options(Arguments, Others, Given),
    (   Others = [Other|_]
    ->  format(user_error, "~w is no option: try --help~n", [Other]),
        halt(2)
    ;   true
    ),
    option(name(Name), Defaults),
    current_prolog_flag(tmp_dir, Folder),
    format(atom(File), '~w/propdsl_~w.svg', [Folder, Name]),
    append([Given, Defaults, [seed(1), time_limit(10), threads(1), svg(File)]], Options),
    option(seed(Seed), Options),
    set_random(seed(Seed)).

%!  minimise(+Vars:list, +Cost, +Options:list, -Progress:list) is det.
%
%   Binds Vars and Cost to the best solution found, or halts if there is none. Progress is as for
%   draw/4, and ends with the result.

minimise(Vars, Cost, Options, Progress) :-
    findall(Limit,
            ( member(Limit, [time_limit(_), work_limit(_), threads(_)]), option(Limit, Options) ),
            Limits),
    get_time(Start),
    fd_solve(Vars, [minimize(Cost), bound(Bound), progress(0)|Limits], Status),
    get_time(End),
    (   memberchk(Status, [optimal, feasible])
    ->  Seconds is End - Start,
        assertz(noted(at(Seconds, Cost, Bound))),
        findall(Point, retract(noted(Point)), Progress)
    ;   format(user_error, "No solution was found: the status is ~w.~n", [Status]),
        halt(1)
    ).

% The reports of the option `progress` are messages, so a hook can take them.

:- multifile user:message_hook/3.

user:message_hook(propdsl(solving(Seconds, _Work, Best, Bound)), information, _) :-
    ( noted(at(_, Best, Bound)) -> true ; assertz(noted(at(Seconds, Best, Bound))) ).

%!  report(+What:text, +Progress:list, +Shapes:list, +Options:list) is det.
%
%   Says how good the answer is, where What names the objective, and draws it.

report(What, Progress, Shapes, Options) :-
    last(Progress, at(_, Cost, Bound)),
    (   Cost == Bound
    ->  format(string(Title), "~w: ~d, which is optimal.", [What, Cost])
    ;   format(string(Title), "~w: ~d, and none is below ~d.", [What, Cost, Bound])
    ),
    option(svg(File), Options),
    draw(File, Title, Shapes, Progress),
    format("~n~w~nThe picture is in ~w~n", [Title, File]).
