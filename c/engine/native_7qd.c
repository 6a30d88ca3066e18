/* Seven queues of propagators, chosen by the dynamic priority at the time of waking. */
#include "engine/native.h"

typedef struct {
    pd_reviser base;
    pd_queues queues;
} priority_engine;

PD_INLINE void schedule(pd_reviser *r, pd_prop *p)
{
    pd_queues_append(&((priority_engine *)r)->queues, pd_dynamic_priority(p), p);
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
    pd_queues *const queues = &((priority_engine *)r)->queues;
    while (queues->busy != 0)
        PD_TRY(pd_run_out(r, s, pd_queues_take(queues), take_changes));
    return PD_OK;
}

static void clear(pd_reviser *r)
{
    pd_queues_clear(&((priority_engine *)r)->queues);
}

pd_reviser *pd_native_7qd_create(void)
{
    static const pd_reviser_type type = {
        sizeof(priority_engine), sizeof(pd_var_record), take_changes, admit, drain, clear, NULL};
    priority_engine *const e = pd_reviser_create(&type);
    if (e != NULL)
        pd_queues_init(&e->queues);
    return (pd_reviser *)e;
}
