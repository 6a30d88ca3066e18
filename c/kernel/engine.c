#include "kernel/engine.h"

#include "kernel/brake.h"
#include "kernel/cycles.h"

/* Propagation counts as slow after about this many runs for each propagator in the store. */
enum {
    PATIENT_RUNS = 8
};

static inline pd_status run_engine(pd_store *s)
{
    s->polls = 0;
    const pd_status status = s->engine == NULL ? pd_queues_run(s) : s->engine->run(s->engine, s);
    s->running = NULL;
    return status;
}

static pd_status try_shortcut(pd_store *s, uint64_t budget)
{
    const pd_status status = pd_take_shortcut(s, budget);
    pd_arena_release(&s->scratch, s->scratch_floor);
    return status;
}

/* For a run that was cut short. After PD_OK the engine must run again. A store that is large beside
 * the work done is not searched for a shortcut, or posting could take quadratic time. */
static pd_status follow_up(pd_store *s, pd_status status)
{
    const uint64_t work = (s->polls + 1) * PD_FUEL;
    if (s->has_stalled && status == PD_OK && s->newest->id <= work)
        status = try_shortcut(s, PATIENT_RUNS * work);
    s->has_stalled = false;
    return s->is_braking ? pd_release_brake(s, status) : status;
}

pd_status pd_propagate(pd_store *s)
{
    char *const floor = s->scratch_floor;
    s->scratch_floor = s->scratch.top;
    pd_status status;
    do
        status = run_engine(s);
    while (PD_UNLIKELY(s->has_stalled || s->is_braking) &&
           (status = follow_up(s, status)) == PD_OK);
    s->scratch_floor = floor;
    return s->fault == PD_NO_FAULT ? status : PD_ERROR;
}

/* A shortcut is looked for after 2, 4, 8... times the patience, and may take as long as
 * propagation has taken, so it never costs more than a constant factor. */
pd_status pd_check_progress(pd_store *s)
{
    PD_TRY(pd_refuel(s));
    s->fuel = PD_FUEL;
    if (s->polls++ == 0)
        s->next_cycle_check = 4 + (uint64_t)s->newest->id * PATIENT_RUNS / PD_FUEL;
    if (s->polls < s->next_cycle_check)
        return PD_OK;
    s->next_cycle_check *= 2;
    PD_TRY(try_shortcut(s, s->polls * PD_FUEL));
    pd_brake_if_crawling(s, s->polls * PD_FUEL);
    return PD_OK;
}
