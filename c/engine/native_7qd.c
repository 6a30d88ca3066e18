/* Seven queues of propagators, chosen by the dynamic priority at the time of waking. */
#include "engine/native.h"

typedef struct {
    pd_reviser base;
    uint64_t busy; /* a bit for each queue that is not empty */
    pd_queue queues[PD_PRIORITIES];
} priority_engine;

PD_INLINE void schedule(pd_reviser *r, pd_prop *p)
{
    priority_engine *const e = (priority_engine *)r;
    const pd_priority priority = pd_dynamic_priority(p);
    pd_queue_append(&e->queues[priority], p);
    e->busy |= UINT64_C(1) << priority;
}

PD_INLINE pd_prop *take_cheapest(priority_engine *e)
{
    pd_queue *const queue = &e->queues[pd_lowest_bit(e->busy)];
    pd_prop *const p = pd_queue_take(queue);
    if (pd_queue_is_empty(queue))
        e->busy &= e->busy - 1;
    return p;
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
    priority_engine *const e = (priority_engine *)r;
    while (e->busy != 0)
        PD_TRY(pd_run_out(r, s, take_cheapest(e), take_changes));
    return PD_OK;
}

static void clear(pd_reviser *r)
{
    priority_engine *const e = (priority_engine *)r;
    while (e->busy != 0)
        take_cheapest(e);
}

pd_reviser *pd_native_7qd_create(void)
{
    static const pd_reviser_type type = {
        sizeof(priority_engine), sizeof(pd_var_record), take_changes, admit, drain, clear, NULL};
    priority_engine *const e = pd_reviser_create(&type);
    for (int priority = 0; e != NULL && priority < PD_PRIORITIES; priority++)
        pd_queue_init(&e->queues[priority]);
    return (pd_reviser *)e;
}
