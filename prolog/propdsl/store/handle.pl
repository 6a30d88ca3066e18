:- module(propdsl_handle,
          [ current_handle/1,           % -Handle
            call_in_new_store/2,        % +Engine, :Goal
            store_engine/1,             % -Engine
            given_names/1,              % -Names
            give_names/1,               % +Names
            renew_store/0,
            review_store/2              % +OpenVars, +Term
          ]).
:- use_module('../support/foreign',
              [accept_size/2, collection_is_due/0, new_handle/5, note_collection/0]).
:- use_module(heap, [heap_is_half_full/1, limit_heap_in_pengine/0]).
:- autoload(library(terms), [term_size/2]).

/** <module> The current store, and replacing it

Each thread and Prolog engine holds store(Blob, Table, Log, Origin) in a global variable; see
c/swipl/bridge.h. The first store is permanent, and backtracking empties it. Later ones take its
place until backtracking. Origin is origin(Engine, Cells, Names), where Cells is how much of the
global stack was in use when the store started, and Names are those that new constraints get.
*/

:- meta_predicate call_in_new_store(+, 0).

:- multifile user:exception/3.

user:exception(undefined_global_variable, '$propdsl_store', retry) :-
    limit_heap_in_pengine,
    make_handle(none, origin(default, 0, []), Handle),
    collect_abandoned_stores(Handle),
    nb_setval('$propdsl_store', Handle).

%!  current_handle(-Handle:compound) is det.

current_handle(Handle) :-
    b_getval('$propdsl_store', Handle).

%!  call_in_new_store(+Engine, :Goal) is nondet.
%
%   Calls Goal in a store with Engine, a term of prepare_engine/3. The present store comes back
%   after each solution, and still owns the variables that Goal did not touch.

call_in_new_store(Engine, Goal) :-
    current_handle(Outer),
    start_store(Engine),
    call(Goal),
    b_setval('$propdsl_store', Outer).

%!  renew_store is det.
%
%   Replaces the current store by an empty one. Variables are adopted as they are touched.

renew_store :-
    store_engine(Engine),
    start_store(Engine).

start_store(Engine) :-
    given_names(Names),
    current_handle(store(Earlier, _, _, _)),
    make_handle(Earlier, origin(Engine, 0, Names), Handle),
    b_setval('$propdsl_store', Handle),
    collect_abandoned_stores(Handle).

%!  store_engine(-Engine) is det.

store_engine(Engine) :-
    current_handle(store(_, _, _, origin(Engine, _, _))).

%!  given_names(-Names:list(atom)) is det.
%!  give_names(+Names:list(atom)) is det.
%
%   The constraints posted from now on have Names.

given_names(Names) :-
    current_handle(store(_, _, _, origin(_, _, Names))).

give_names(Names) :-
    current_handle(store(_, _, _, Origin)),
    setarg(3, Origin, Names).

%   Collecting a store costs as much as the stacks are long, so longer stacks get a larger one. It
%   must fill but a small part of them, or each store's garbage would make the next one larger.

make_handle(Earlier, Origin, store(Blob, Table, Log, Origin)) :-
    cells_in_use(Cells),
    Size is max(1 << 15, Cells // 256),
    new_handle(Size, Earlier, Blob, PlainTable, PlainLog),
    past_occurs_check(PlainTable, Table),
    past_occurs_check(PlainLog, Log).

%   With the flag occurs_check, each b_getval/2 would walk the whole store. It skips attributes.

past_occurs_check(Array, Term) :-
    (   current_prolog_flag(occurs_check, false)
    ->  Term = Array
    ;   put_attr(Term, propdsl_handle, Array)
    ).

:- public attribute_goals//1.

attribute_goals(_) --> [].

collect_abandoned_stores(Handle) :-
    (   ( collection_is_due ; heap_is_half_full(Handle) )
    ->  collect_stacks,
        garbage_collect_atoms,
        note_collection
    ;   true
    ).

%   The first pass drops the trail entries that hold replaced stores, and the second the stores.

collect_stacks :-
    garbage_collect,
    garbage_collect.

cells_in_use(Cells) :-
    statistics(globalused, Bytes),
    Cells is Bytes // 8.

%!  review_store(+OpenVars:nonneg, +Term) is det.
%
%   Renews the store if the program can reach few of its OpenVars. The store's table keeps them
%   all from the garbage collector, so that is judged by two signs: few are connected to Term, the
%   present work, and the program's own data is too small to hold them. Each takes a cell to
%   hold, and one more that term_size/2 does not count.

review_store(OpenVars, Term) :-
    current_handle(Handle),
    (   \+ is_connected_to_many(Term, OpenVars),
        own_cells(Handle, Cells),
        Cells < 2 * OpenVars
    ->  renew_store,
        note_origin
    ;   accept_size(Handle, _)
    ).

is_connected_to_many(Term, OpenVars) :-
    term_attvars(Term, Connected),
    length(Connected, Count),
    4 * Count >= OpenVars.

own_cells(Handle, Cells) :-
    garbage_collect,
    cells_in_use(All),
    term_size(Handle, InStore),
    arg(4, Handle, origin(_, Before, _)),
    Cells is All - InStore - Before.

note_origin :-
    collect_stacks,
    cells_in_use(Cells),
    current_handle(store(_, _, _, Origin)),
    setarg(2, Origin, Cells).
