#include "swipl/collection.h"

#include <stdatomic.h>

#include "swipl/attribute.h"

enum {
    DEAD_FOR_EACH_LIVE = 8,
    FEWEST_TO_REVIEW = 512, /* open variables; a program that drops them soon has more */
    UNCOLLECTED_BYTES = 1 << 22
};

static atomic_size_t all_bytes, bytes_after_collection;

void pd_count_bytes(pd_bridge *b, size_t bytes)
{
    if (bytes != b->counted_bytes) {
        atomic_fetch_add(&all_bytes, bytes - b->counted_bytes);
        b->heap->bytes += bytes - b->counted_bytes;
        b->counted_bytes = bytes;
    }
}

static size_t count_live_constraints(const pd_store *s)
{
    size_t count = 0;
    for (const pd_prop *p = s->newest; p != NULL; p = p->older)
        if (!pd_is_entailed(p))
            count += p->type->multiplicity == NULL ? 1 : p->type->multiplicity(p, false);
    return count;
}

pd_status pd_request_review(pd_call *call)
{
    pd_bridge *const b = call->bridge;
    const pd_store *const s = call->store;
    b->next_review = 2 * pd_size_of_store(b);

    size_t open_vars = 0;
    for (size_t i = 0; i < s->var_count; i++)
        open_vars += !pd_is_fixed(s->vars[i]) && !pd_has_flag(s->vars[i], PD_DETACHED);
    const size_t all = b->marks.count + s->var_count + (s->newest == NULL ? 0 : s->newest->id);
    if ((open_vars + count_live_constraints(s)) * DEAD_FOR_EACH_LIVE < all)
        return pd_request(call, pd_name.garbage);
    if (open_vars < FEWEST_TO_REVIEW)
        return PD_OK;
    call->open_vars = open_vars;
    call->all_vars = s->var_count;
    return pd_request(call, pd_name.garbage);
}

/* accept_size(+Handle, +LeastSize, -Result) */
static foreign_t accept_size(term_t handle, term_t least_size, term_t result)
{
    pd_call call;
    size_t least = 0;
    if (!PL_get_size_ex(least_size, &least))
        return FALSE;
    const pd_status status = pd_enter(&call, handle);
    if (status == PD_OK) {
        pd_bridge *const b = call.bridge;
        b->accepted_size = b->next_review = b->next_review > least ? b->next_review : least;
    }
    return pd_leave(&call, status, result);
}

/* collection_is_due: stores have doubled since note_collection, so many may be abandoned. */
static foreign_t collection_is_due(void)
{
    return all_bytes > 2 * bytes_after_collection + UNCOLLECTED_BYTES;
}

static foreign_t note_collection(void)
{
    bytes_after_collection = all_bytes;
    return TRUE;
}

void pd_install_collection(void)
{
    pd_define("accept_size", 3, accept_size);
    pd_define("collection_is_due", 0, collection_is_due);
    pd_define("note_collection", 0, note_collection);
}
