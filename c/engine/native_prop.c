/* The propagator-oriented engine: one queue of propagators. */
#include "engine/native.h"

typedef struct {
    pd_reviser base;
    pd_queue queue;
} prop_engine;

PD_INLINE void schedule(pd_reviser *r, pd_prop *p)
{
    pd_queue_append(&((prop_engine *)r)->queue, p);
}

PD_INLINE void wake(pd_reviser *r, pd_store *s, pd_var *x, pd_events events)
{
    pd_wake_propagators(r, s, x, events, schedule);
}

static inline void take_changes(pd_reviser *r, pd_store *s)
{
    pd_for_changes(r, s, wake);
}

static pd_status admit(pd_reviser *r, pd_store *s, pd_prop *p)
{
    (void)s;
    schedule(r, p);
    return PD_OK;
}

static pd_status drain(pd_reviser *r, pd_store *s)
{
    pd_queue *const queue = &((prop_engine *)r)->queue;
    while (!pd_queue_is_empty(queue))
        PD_TRY(pd_run_out(r, s, pd_queue_take(queue), take_changes));
    return PD_OK;
}

static void clear(pd_reviser *r)
{
    pd_queue_clear(&((prop_engine *)r)->queue);
}

pd_reviser *pd_native_prop_create(void)
{
    static const pd_reviser_type type = {
        sizeof(prop_engine), sizeof(pd_var_record), take_changes, admit, drain, clear, NULL};
    prop_engine *const e = pd_reviser_create(&type);
    if (e != NULL)
        pd_queue_init(&e->queue);
    return (pd_reviser *)e;
}
