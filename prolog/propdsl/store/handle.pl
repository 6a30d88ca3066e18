:- module(propdsl_handle,
          [ current_handle/1,           % -Handle
            call_in_new_store/2,        % +Engine, :Goal
            store_engine/1,             % -Engine
            given_names/1,              % -Names
            give_names/1,               % +Names
            renew_store/0,
            review_store/3              % +OpenVars, +AllVars, +Term
          ]).
:- use_module('../support/foreign',
              [accept_size/3, collection_is_due/0, new_handle/5, note_collection/0]).
:- use_module(heap, [heap_is_half_full/1, limit_heap_in_pengine/0]).
:- autoload(library(terms), [term_size/2]).

/** <module> The current store, and replacing it

Each thread and Prolog engine holds store(Blob, Arrays, Origin) in a global variable; see
c/swipl/bridge.h. The first store is permanent, and backtracking empties it. Later ones take its
place until backtracking. Origin is origin(Engine, Review, Names, IsNested):

  - Review is review(OwnCells, OpenVars), as review_store/3 last found them
  - Names are those that new constraints get
  - IsNested is `true` if an earlier store will come back without backtracking
*/

:- meta_predicate call_in_new_store(+, 0).

:- multifile user:exception/3.

user:exception(undefined_global_variable, '$propdsl_store', retry) :-
    limit_heap_in_pengine,
    make_handle(none, origin(default, review(0, 0), [], false), Handle),
    collect_abandoned_stores(Handle),
    keep_for_good(Handle).

%   With the flag occurs_check, each b_getval/2 would walk the whole store, but for what is in an
%   attribute. The variable that hides the first store is made as the thread starts, so that
%   call_residue_vars/2 never takes it for a new one.

make_cover :-
    put_attr(Cover, propdsl_handle, arrays(none, none)),
    nb_setval('$propdsl_cover', Cover).

:- thread_initialization(make_cover).

keep_for_good(store(Blob, arrays(Table, Log), Origin)) :-
    ( nb_current('$propdsl_cover', _) -> true ; make_cover ),
    nb_getval('$propdsl_cover', Cover),
    get_attr(Cover, propdsl_handle, Arrays),
    nb_setarg(1, Arrays, Table),
    nb_setarg(2, Arrays, Log),
    nb_setval('$propdsl_store', store(Blob, none, Origin)),
    nb_getval('$propdsl_store', Handle),
    nb_linkarg(2, Handle, Cover).

keep_until_backtracking(store(Blob, Arrays, Origin)) :-
    (   current_prolog_flag(occurs_check, false)
    ->  Cover = Arrays
    ;   put_attr(Cover, propdsl_handle, Arrays)
    ),
    b_setval('$propdsl_store', store(Blob, Cover, Origin)).

:- public attribute_goals//1.

attribute_goals(_) --> [].

%!  current_handle(-Handle:compound) is det.

current_handle(Handle) :-
    b_getval('$propdsl_store', Handle).

%!  call_in_new_store(+Engine, :Goal) is nondet.
%
%   Calls Goal in a store with Engine, a term of prepare_engine/3. The present store comes back
%   after each solution, and still owns the variables that Goal did not touch.

call_in_new_store(Engine, Goal) :-
    current_handle(Outer),
    start_store(Engine, true),
    call(Goal),
    b_setval('$propdsl_store', Outer).

%!  renew_store is det.
%
%   Replaces the current store by an empty one. Variables are adopted as they are touched.

renew_store :-
    current_handle(store(_, _, origin(Engine, _, _, IsNested))),
    start_store(Engine, IsNested).

start_store(Engine, IsNested) :-
    current_handle(store(Earlier, _, origin(_, _, Names, _))),
    make_handle(Earlier, origin(Engine, review(0, 0), Names, IsNested), Handle),
    keep_until_backtracking(Handle),
    collect_abandoned_stores(Handle).

%!  store_engine(-Engine) is det.

store_engine(Engine) :-
    current_handle(store(_, _, origin(Engine, _, _, _))).

%!  given_names(-Names:list(atom)) is det.
%!  give_names(+Names:list(atom)) is det.
%
%   The constraints posted from now on have Names.

given_names(Names) :-
    current_handle(store(_, _, origin(_, _, Names, _))).

give_names(Names) :-
    current_handle(store(_, _, Origin)),
    setarg(3, Origin, Names).

%   Collecting a store costs as much as the stacks are long, so longer stacks get a larger one. It
%   must fill but a small part of them, or each store's garbage would make the next one larger.

make_handle(Earlier, Origin, store(Blob, arrays(Table, Log), Origin)) :-
    cells_in_use(Cells),
    Size is max(1 << 12, Cells // 256),
    new_handle(Size, Earlier, Blob, Table, Log).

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

%!  review_store(+OpenVars:nonneg, +AllVars:nonneg, +Term) is det.
%
%   Renews the store if the program can reach few of its OpenVars. The store's table keeps them
%   all from the garbage collector, so that is judged by two signs: few are connected to Term, the
%   present work, and the program's own data has neither grown enough to hold the new ones, nor
%   shrunk by what the store would count if it had held them already.
%
%   A wrong guess costs little, since the new store adopts what it needs. It shows in how much of
%   the old store outlives it, and the new one may then grow larger.

review_store(OpenVars, AllVars, Term) :-
    current_handle(Handle),
    Handle = store(_, _, Origin),
    (   is_connected_to_many(Term, OpenVars)
    ->  accept_size(Handle, 0, _)
    ;   own_cells(Handle, AllVars, Own),
        arg(2, Origin, review(OwnBefore, OpenBefore)),
        New is OpenVars - OpenBefore,
        (   3 * New > OpenVars,
            Own - OwnBefore < 2 * New,
            OwnBefore - Own < 4 * New
        ->  renew_store,
            note_survivors(Own)
        ;   setarg(2, Origin, review(Own, OpenVars)),
            accept_size(Handle, 0, _)
        )
    ).

is_connected_to_many(Term, OpenVars) :-
    term_attvars(Term, Connected),
    length(Connected, Count),
    4 * Count >= OpenVars.

%   An attributed variable takes three cells that term_size/2 does not count.

own_cells(Handle, Vars, Cells) :-
    garbage_collect,
    cells_in_use(All),
    term_size(Handle, InStore),
    Cells is All - InStore - 3 * Vars.

note_survivors(OwnBefore) :-
    collect_stacks,
    cells_in_use(Cells),
    current_handle(Handle),
    Handle = store(_, _, Origin),
    setarg(2, Origin, review(Cells, 0)),
    Size is max(0, Cells - OwnBefore) // 10,
    accept_size(Handle, Size, _).
