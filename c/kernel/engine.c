#include "kernel/engine.h"

#include "kernel/governor.h"

static inline pd_status run_engine(pd_store *s)
{
    s->polls = 0;
    const pd_status status =
        s->engine == NULL ? pd_run_default_engine(s) : s->engine->run(s->engine, s);
    s->running = NULL;
    return status;
}

pd_status pd_propagate(pd_store *s)
{
    char *const floor = s->scratch_floor;
    s->scratch_floor = s->scratch.top;
    pd_status status;
    do
        status = run_engine(s);
    while (PD_UNLIKELY(s->withheld != 0) && (status = s->governor->follow_up(s, status)) == PD_OK);
    s->scratch_floor = floor;
    return s->fault == PD_NO_FAULT ? status : PD_ERROR;
}

pd_status pd_check_progress(pd_store *s)
{
    PD_TRY(pd_refuel(s));
    pd_set_fuel(s, PD_FUEL);
    s->polls++;
    return s->governor == NULL ? PD_OK : s->governor->review(s);
}
