#include "kernel/engine.h"

#include "kernel/cycles.h"

/* Propagation counts as slow after about this many runs for each propagator in the store. */
enum {
    PATIENT_RUNS = 8
};

pd_status pd_propagate(pd_store *s)
{
    char *const floor = s->scratch_floor;
    s->scratch_floor = s->scratch.top;
    s->polls = 0;
    const pd_status status = s->engine == NULL ? pd_queues_run(s) : s->engine->run(s->engine, s);
    s->scratch_floor = floor;
    s->running = NULL;
    return s->fault == PD_NO_FAULT ? status : PD_ERROR;
}

/* The search for a cycle is tried after 2, 4, 8... times the patience, and may take as long as
 * propagation has taken, so it never costs more than a constant factor. */
pd_status pd_check_progress(pd_store *s)
{
    PD_TRY(pd_refuel(s));
    if (s->polls++ == 0)
        s->next_cycle_check = 4 + (uint64_t)s->newest->id * PATIENT_RUNS / PD_FUEL;
    if (s->polls < s->next_cycle_check)
        return PD_OK;
    s->next_cycle_check *= 2;
    const pd_status status = pd_refute_by_cycle(s, s->polls * PD_FUEL);
    pd_arena_release(&s->scratch, s->scratch_floor);
    return status;
}
