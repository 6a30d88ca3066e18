#include "swipl/bridge.h"

#include <SWI-Stream.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "convergence/governor.h"
#include "search/search.h"
#include "swipl/cells.h"
#include "swipl/collection.h"
#include "swipl/engines.h"
#include "swipl/report.h"

/* An empty store larger than this is made anew, to give its memory back. */
enum {
    LARGEST_IDLE_STORE = 1 << 26
};

/* So few that an attribute's index is a small integer for Prolog. */
enum {
    SERIAL_NUMBERS = 1 << 28
};

static atomic_uint stores_made;

static _Thread_local pd_statistics totals;
static _Thread_local uint64_t total_work;

const pd_statistics *pd_thread_statistics(void)
{
    return &totals;
}

static void drop_store(pd_bridge *b)
{
    if (b->store != NULL)
        pd_store_destroy(b->store);
    free(b->marks.units);
    free(b->infos);
    free(b->postings);
    free(b->mentioned);
    free(b->waiting);
    pd_count_bytes(b, 0);
    *b = (pd_bridge){
        .accepted_size = b->accepted_size, .next_review = b->accepted_size, .heap = b->heap};
}

static bool is_interrupted(void *host)
{
    (void)host;
    return PL_handle_signals() < 0;
}

static bool may_grow(void *host, size_t bytes)
{
    const pd_bridge *const b = host;
    const size_t in_other_stores = b->heap->bytes - b->counted_bytes;
    return pd_is_within_heap_limit(in_other_stores + pd_store_bytes(b->store) + bytes);
}

static bool create_store(pd_bridge *b, term_t handle)
{
    int is_nested = 0;
    const term_t nesting = PL_new_term_ref();
    if (nesting == 0 || !pd_get_origin(handle, PD_NESTING_ARG, nesting) ||
        !PL_get_bool_ex(nesting, &is_nested))
        return false;
    b->is_nested = is_nested;
    b->serial = atomic_fetch_add(&stores_made, 1) % SERIAL_NUMBERS;
    b->store = pd_store_create(&pd_convergence);
    if (b->store == NULL)
        return PL_resource_error("memory");
    b->store->interrupted = is_interrupted;
    b->store->may_grow = may_grow;
    b->store->host = b;
    if (!pd_attach_engine(b->store, handle))
        drop_store(b);
    return b->store != NULL;
}

bool pd_get_origin(term_t handle, size_t part, term_t term)
{
    return PL_get_arg(3, handle, term) && PL_get_arg(part, term, term);
}

static int release_blob(atom_t blob)
{
    pd_bridge *const b = PL_blob_data(blob, NULL, NULL);
    drop_store(b);
    pd_release_heap(b->heap);
    free(b);
    return TRUE;
}

static int write_blob(IOSTREAM *out, atom_t blob, int flags)
{
    (void)blob;
    (void)flags;
    return Sfprintf(out, "<propdsl_store>") >= 0;
}

static PL_blob_t bridge_blob = {.magic = PL_BLOB_MAGIC,
                                .flags = PL_BLOB_NOCOPY,
                                .name = "propdsl_store",
                                .release = release_blob,
                                .write = write_blob};

/* NULL unless the term is a store's blob. */
static pd_heap *heap_of(term_t blob)
{
    void *b = NULL;
    PL_blob_t *type = NULL;
    return PL_get_blob(blob, &b, NULL, &type) && type == &bridge_blob ? ((pd_bridge *)b)->heap
                                                                      : NULL;
}

/* heap_bytes(+Blob, -Bytes): the size of all stores that share its heap. */
static foreign_t heap_bytes(term_t blob, term_t bytes)
{
    const pd_heap *const heap = heap_of(blob);
    return heap == NULL ? PL_type_error("propdsl_store", blob)
                        : PL_unify_uint64(bytes, heap->bytes);
}

/* new_handle(+AcceptedSize, +Earlier, -Blob, -Table, -Log): Earlier is the blob of another store
 * of this thread, or `none`. */
static foreign_t new_handle(term_t size, term_t earlier, term_t blob, term_t table, term_t log)
{
    size_t accepted = 0;
    const term_t made = PL_new_term_refs(2);
    if (made == 0 || !PL_get_size_ex(size, &accepted))
        return FALSE;
    pd_bridge *const b = calloc(1, sizeof *b);
    if (b != NULL)
        b->heap = pd_hold_heap(heap_of(earlier));
    if (b == NULL || b->heap == NULL) {
        free(b);
        return PL_resource_error("memory");
    }
    b->accepted_size = b->next_review = accepted;
    PL_put_blob(made, b, sizeof *b, &bridge_blob);
    return PL_unify(blob, made) && pd_put_array(made) && PL_unify(table, made) &&
           pd_put_log(made, 0, made + 1) && PL_unify(log, made);
}

static void undo_backtracked_changes(pd_call *call)
{
    pd_bridge *const b = call->bridge;
    const size_t count = pd_count_logged(&call->log, b->marks.count, call->cell);
    if (count == b->marks.count)
        return;
    pd_undo_marks(b->store, &b->marks, count);
    b->has_stray_cells |= b->marks.count < count;
    pd_note_undoing(&b->compaction, b->store, &b->marks);
    pd_note_shrinking(b);
    /* Undoing forgets the work that deferred posts have left waiting. */
    if (b->deferring ||
        (count == 0 && b->store->engine == NULL && pd_store_bytes(b->store) > LARGEST_IDLE_STORE))
        drop_store(b);
}

/* The arrays may be the value of an attribute, to hide them from the occurs check. */
static inline void get_arrays(pd_call *call, term_t handle)
{
    const term_t arrays = call->log.holder;
    _PL_get_arg(2, handle, arrays);
    if (PL_get_attr(arrays, arrays))
        _PL_get_arg(2, arrays, arrays);
    _PL_get_arg(1, arrays, call->table);
    pd_open_log(&call->log, call->cell);
}

static inline pd_status enter(pd_call *call, term_t handle)
{
    *call = (pd_call){.frame = PL_open_foreign_frame()};
    const term_t refs = call->frame == 0 ? 0 : PL_new_term_refs(8);
    if (refs == 0)
        return PD_ERROR;
    call->table = refs;
    call->log = (pd_log){.holder = refs + 5, .cells = refs + 1};
    call->attribute = refs + 2;
    call->cell = refs + 3;
    call->reading = refs + 6;

    PL_blob_t *type = NULL;
    pd_bridge *b = NULL;
    atom_t blob = 0;
    if (PL_get_arg(1, handle, call->cell) && PL_get_atom(call->cell, &blob))
        b = PL_blob_data(blob, NULL, &type);
    if (type != &bridge_blob)
        return pd_status_of(PL_type_error("propdsl_store", handle));
    if (b->busy)
        return pd_request(call, pd_name.renew);

    call->bridge = b;
    get_arrays(call, handle);
    undo_backtracked_changes(call);
    if (b->store == NULL && pd_is_logged(&call->log, 0, call->cell))
        return pd_request(call, pd_name.renew);
    if (b->store == NULL && !create_store(b, handle))
        return PD_ERROR;
    call->store = b->store;
    b->busy = true;
    return PD_OK;
}

pd_status pd_enter(pd_call *call, term_t handle)
{
    PD_TRY(enter(call, handle));
    pd_bridge *const b = call->bridge;
    if (PD_UNLIKELY(b->has_stray_cells))
        b->has_stray_cells = pd_is_logged(&call->log, b->marks.count, call->cell);
    return b->has_stray_cells ? pd_request(call, pd_name.renew) : PD_OK;
}

pd_status pd_reenter(pd_call *call, term_t run)
{
    size_t level = 0;
    const term_t part = PL_new_term_ref();
    if (part == 0 || !PL_get_arg(2, run, part) || !PL_get_size_ex(part, &level) ||
        !PL_get_arg(1, run, part)) {
        *call = (pd_call){0};
        return PD_ERROR;
    }
    PD_TRY(enter(call, part));
    call->bridge->compaction.search_marks = level;
    if (PD_UNLIKELY(call->bridge->marks.count > level)) {
        pd_undo_marks(call->store, &call->bridge->marks, level);
        call->bridge->has_stray_cells = true;
    }
    return call->bridge->marks.count < level ? pd_request(call, pd_name.renew) : PD_OK;
}

pd_status pd_begin_change(pd_call *call)
{
    call->changes = true;
    return pd_push_mark(call->store, &call->bridge->marks);
}

void pd_cancel_change(pd_call *call)
{
    pd_marks *const marks = &call->bridge->marks;
    pd_undo_marks(call->store, marks, marks->count - 1);
    call->changes = false;
}

pd_status pd_request(pd_call *call, atom_t request)
{
    call->request = request;
    return PD_ERROR;
}

static bool log_and_report(pd_call *call, term_t result)
{
    if (!call->changes)
        return true;
    return pd_log_mark(&call->log, call->bridge->marks.count - 1, call->cell) &&
           pd_report(call, result);
}

/* Readies the store for the next call, and gives its fault. */
static pd_fault release_store(const pd_call *call)
{
    pd_store *const s = call->store;
    const pd_fault fault = s->fault;
    if ((s->statistics.propagations | s->statistics.nodes) != 0)
        pd_move_statistics(&s->statistics, &totals);
    total_work += pd_work(s) - call->bridge->counted_work;
    call->bridge->counted_work = pd_work(s);
    s->fault = PD_NO_FAULT;
    if (s->scratch.top != s->scratch_floor)
        pd_arena_release(&s->scratch, s->scratch_floor);
    call->bridge->busy = false;
    if (fault == PD_OUT_OF_MEMORY)
        drop_store(call->bridge);
    else
        pd_count_bytes(call->bridge, pd_store_bytes(s));
    return fault;
}

static foreign_t answer_request(const pd_call *call, term_t result)
{
    PL_discard_foreign_frame(call->frame);
    if (call->open_vars == 0)
        return PL_unify_atom(result, call->request);
    return PL_unify_term(result, PL_FUNCTOR, pd_name.grown, PL_INT64, (int64_t)call->open_vars,
                         PL_INT64, (int64_t)call->all_vars);
}

foreign_t pd_leave(pd_call *call, pd_status status, term_t result)
{
    const bool is_sound = call->store == NULL || call->store->fault == PD_NO_FAULT;
    const bool succeeded = status >= PD_OK && is_sound && log_and_report(call, result);
    const pd_fault fault = call->store == NULL ? PD_NO_FAULT : release_store(call);
    if (call->request != 0 && fault == PD_NO_FAULT)
        return answer_request(call, result);
    if (call->frame != 0)
        PL_close_foreign_frame(call->frame);
    if (fault == PD_OUT_OF_MEMORY)
        return pd_memory_error();
    if (fault == PD_TOO_LARGE)
        return pd_resource_error("integer_size", "an integer has more than 2^24 bits");
    return succeeded && fault == PD_NO_FAULT;
}

/* thread_work(-Work): all that the stores of this thread have counted; see pd_work. */
static foreign_t thread_work(term_t work)
{
    return PL_unify_uint64(work, total_work);
}

void pd_define(const char *name, int arity, pl_function_t function)
{
    PL_register_foreign(name, arity, function, 0);
}

void pd_install_bridge(void)
{
    pd_define("new_handle", 5, new_handle);
    pd_define("thread_work", 1, thread_work);
    pd_define("heap_bytes", 2, heap_bytes);
    pd_install_heap();
    pd_install_log();
}
