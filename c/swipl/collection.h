/* When to start a fresh store, and when to collect the abandoned ones.
 *
 * A store is reviewed each time it has doubled. If Prolog finds it worth keeping, that size is
 * accepted for good; else the store goes on doubling only until backtracking shrinks it. */
#ifndef PD_SWIPL_COLLECTION_H
#define PD_SWIPL_COLLECTION_H

#include "swipl/bridge.h"

/* About the number of constraints that the store has taken. */
static inline size_t pd_size_of_store(const pd_bridge *b)
{
    return b->marks.count + b->store->memory.bytes / 256;
}

/* Makes the request `garbage` or grown/2. */
pd_status pd_request_review(pd_call *call);

static inline pd_status pd_review_if_due(pd_call *call)
{
    const pd_bridge *const b = call->bridge;
    return pd_size_of_store(b) < b->next_review || b->deferring ? PD_OK : pd_request_review(call);
}

static inline void pd_note_shrinking(pd_bridge *b)
{
    if (pd_size_of_store(b) < b->accepted_size / 2)
        b->next_review = b->accepted_size;
}

/* Keeps the total size of all stores in the process up to date. */
void pd_count_bytes(pd_bridge *b, size_t bytes);

void pd_install_collection(void);

#endif
