/* The default engine: a queue of propagators for each priority. */
#include "kernel/engine.h"

static inline void schedule_changes(pd_store *s)
{
    pd_events events = 0;
    for (const pd_var *x = pd_take_change(s, &events); x != NULL; x = pd_take_change(s, &events)) {
        const pd_arc *const end = x->arcs + x->arc_count;
        pd_spend(s, x->arc_count / 16);
        for (const pd_arc *arc = x->arcs; arc != end; arc++) {
            if ((arc->events & events) == 0)
                continue;
            if ((!arc->noticed || pd_arc_wakes(s, arc, events)) && arc->prop->link == NULL)
                pd_queues_append(&s->queues, arc->prop->priority, arc->prop);
        }
    }
}

pd_status pd_run_default_engine(pd_store *s)
{
    pd_prop *at_fixpoint = NULL;
    for (;;) {
        schedule_changes(s);
        if (at_fixpoint != NULL)
            at_fixpoint->link = NULL;
        if (s->queues.busy == 0)
            return PD_OK;
        pd_prop *const p = pd_queues_take(&s->queues);
        const pd_status status = pd_execute(s, p);
        at_fixpoint = status == PD_FIXPOINT ? p : NULL;
        if (status <= PD_OK) {
            p->link = NULL;
            PD_TRY(status);
        }
    }
}
