:- module(propdsl_heap,
          [ limit_heap_in_pengine/0,
            heap_is_half_full/1,        % +Handle
            heap_room/1                 % -Bytes
          ]).
:- use_module('../support/foreign', [heap_bytes/2]).

/** <module> The limit on a thread's C heap

C reads the flag each time that a store grows; see c/swipl/heap.h. The value 0 is no limit.
*/

:- create_prolog_flag(propdsl_heap_limit, 0, [type(integer), keep(true)]).

%!  limit_heap_in_pengine is det.
%
%   A pengine that has no limit yet gets that of its stacks.

limit_heap_in_pengine :-
    (   current_prolog_flag(propdsl_heap_limit, 0),
        current_predicate(pengine_self, pengines:Head),
        call(pengines:Head)
    ->  current_prolog_flag(stack_limit, Bytes),
        set_prolog_flag(propdsl_heap_limit, Bytes)
    ;   true
    ).

%!  heap_is_half_full(+Handle:compound) is semidet.

heap_is_half_full(Handle) :-
    limit_and_use(Handle, Limit, Used),
    2 * Used > Limit.

%!  heap_room(-Bytes:nonneg) is det.
%
%   A solver outside the store may take Bytes, or any amount if that is 0.

heap_room(Bytes) :-
    b_getval('$propdsl_store', Handle),
    (   limit_and_use(Handle, Limit, Used)
    ->  Bytes is max(1, Limit - Used)
    ;   Bytes = 0
    ).

limit_and_use(Handle, Limit, Used) :-
    current_prolog_flag(propdsl_heap_limit, Limit),
    Limit > 0,
    arg(1, Handle, Blob),
    heap_bytes(Blob, Used).
