:- module(test_indexical_goals,
          [ case_goal/4,                % +Module, +Case, -Goal, -Vars
            kernel_fixpoint/3,          % +Module, +Case, -Fixpoint
            kernel_outcome/3,           % +Module, +Case, -Outcome
            later_changes_are_propagated/2,     % +Module, +Case
            same_domain/2,              % ?Original, ?X
            current_domain/2,           % ?X, -Ranges
            use_text/1,                 % :Text
            use_text/2,                 % :Text, +Options
            slips/2,                    % :Goal, -Slips
            write_text/2                % +File, +Text
          ]).
:- use_module(library(apply), [foldl/5, foldl/6, maplist/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(random), [random_permutation/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(library(propdsl)).
:- use_module(library(propdsl/domains/domain), [domain_ranges/2]).
:- use_module(library(propdsl/domains/ranges), [ranges_domain/2]).
:- use_module(library(propdsl/indexicals)).
:- use_module(library(propdsl/indexicals/proof/interpreter), [propagate/4]).
:- use_module(library(propdsl/indexicals/proof/intervals), [set_elements/2, set_operation/4]).
:- use_module(library(propdsl/indexicals/proof/stores), [narrowed/4]).
:- use_module(indexical_cases, [agrees/3, expected_fixpoint/2]).
:- use_module('../support/programs', [project_path/2, with_scratch_directory/2]).

/** <module> Running the cases of indexical_cases.pl on our own kernel

Loading this module keeps compiled indexicals in the build tree, and out of the user's cache.
They are not optimised, which takes most of the compiler's time.
*/

:- meta_predicate use_text(:), use_text(:, +), slips(0, -).

:- project_path('build/cache', Cache),
   setenv('XDG_CACHE_HOME', Cache).
:- ( getenv('CC', Compiler) -> true ; Compiler = cc ),
   atom_concat(Compiler, ' -O0 -Werror=implicit-function-declaration', Command),
   setenv('CC', Command).

%!  case_goal(+Module, +Case, -Goal, -Vars:list) is det.
%
%   Goal posts Case on Vars, which have its domains.

case_goal(Module, case(def(Written, Params, _, _), Id, Level, _, Store),
          indexical(Module:Goal, [propagator(Id), reasoning(Level)]), Vars) :-
    foldl(argument, Params, Store, Arguments, Vars, []),
    downcase_atom(Written, Name),
    Goal =.. [Name|Arguments].

argument(param(_, Type), Value, Argument, Vars0, Vars) :-
    (   Type = array(Base)
    ->  foldl(item(Base), Value, Argument, Vars0, Vars)
    ;   item(Type, Value, Argument, Vars0, Vars)
    ).

item(int, Integer, Integer, Vars, Vars).
item(bool, Truth, Truth, Vars, Vars).
item(set, Ranges, Set, Vars, Vars) :-
    ( Ranges == [] -> Set = [] ; ranges_domain(Ranges, Set) ).
item(vint, Ranges, X, [X|Vars], Vars) :-
    ranges_domain(Ranges, Domain),
    X in Domain.

%!  kernel_fixpoint(+Module, +Case, -Fixpoint) is det.
%!  kernel_outcome(+Module, +Case, -Outcome) is det.

kernel_fixpoint(Module, Case, Fixpoint) :-
    case_goal(Module, Case, Goal, Vars),
    (   call(Goal)
    ->  maplist(current_domain, Vars, Fixpoint)
    ;   Fixpoint = failed
    ).

kernel_outcome(Module, Case, Fixpoint-Solutions) :-
    kernel_fixpoint(Module, Case, Fixpoint),
    findall(Domains,
            ( case_goal(Module, Case, Goal, Vars),
              call(Goal),
              label(Vars),
              maplist(current_domain, Vars, Domains)
            ),
            Solutions).

%!  later_changes_are_propagated(+Module, +Case) is semidet.
%
%   Fails if an event that matters does not wake the propagator.

later_changes_are_propagated(Module, Case) :-
    forall(later_change(Case, Narrowed),
           ( expected_fixpoint(Narrowed, Expected),
             fixpoint_after(Module, Case, Narrowed, Fixpoint),
             agrees(Narrowed, Expected, Fixpoint)
           )).

%   Up to three stores that lack one value of the fixpoint of Case.

later_change(Case, case(Definition, Id, Level, Guarded, Narrowed)) :-
    Case = case(Definition, Id, Level, Guarded, Store),
    Definition = def(_, Params, _, _),
    propagate(Params, Guarded, Store, Fixpoint),
    findall(Smaller, narrowed(Params, without_a_value, Fixpoint, Smaller), Stores),
    random_permutation(Stores, Shuffled),
    limit(3, member(Narrowed, Shuffled)).

without_a_value(Domain0, Domain) :-
    set_elements(Domain0, [First, Second|Rest]),
    member(Value, [First, Second|Rest]),
    set_operation(minus, Domain0, [Value-Value], Domain).

fixpoint_after(Module, Case, Narrowed, Fixpoint) :-
    case_goal(Module, Case, Goal, Vars),
    case_goal(Module, Narrowed, _, Smaller),
    call(Goal),
    (   maplist(same_domain, Smaller, Vars)
    ->  maplist(current_domain, Vars, Fixpoint)
    ;   Fixpoint = failed
    ).

%!  same_domain(?Original, ?X) is semidet.

same_domain(Original, X) :-
    fd_dom(Original, Domain),
    X in Domain.

%!  current_domain(?X, -Ranges:list) is det.

current_domain(X, Ranges) :-
    fd_dom(X, Domain),
    domain_ranges(Domain, Ranges).

%!  use_text(:Text) is det.
%!  use_text(:Text, +Options:list) is det.
%
%   As use_indexicals/2, for a file that holds Text.

use_text(Text) :-
    use_text(Text, []).

use_text(Module:Text, Options) :-
    with_scratch_directory(Directory,
                           ( directory_file_path(Directory, 'text.idx', File),
                             write_text(File, Text),
                             use_indexicals(Module:File, Options)
                           )).

%!  slips(:Goal, -Slips:list) is semidet.
%
%   Slips has a Cause-Line for each slip that Goal warns of. They are not printed.

slips(Goal, Slips) :-
    setup_call_cleanup(
        asserta(( user:thread_message_hook(propdsl(indexical_slip(Cause, _:Line:_)), _, [_|_]) :-
                      recordz(slip, Cause-Line) ), Hook),
        once(Goal),
        erase(Hook)),
    findall(Slip, ( recorded(slip, Slip, Record), erase(Record) ), Slips).

%!  write_text(+File, +Text) is det.

write_text(File, Text) :-
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]), write(Out, Text), close(Out)).
