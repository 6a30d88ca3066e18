/* The default engine. A queued propagator's link is the next one, or `end_of_queue`. */
#include "kernel/engine.h"

static const pd_prop end_of_queue;
#define END_OF_QUEUE ((pd_prop *)&end_of_queue)

static inline void enqueue(pd_store *s, pd_prop *p)
{
    pd_queue *const queue = &s->queues[p->priority];
    p->link = END_OF_QUEUE;
    *queue->last = p;
    queue->last = &p->link;
    s->busy_queues |= 1U << p->priority;
}

/* The propagator still counts as queued. */
static inline pd_prop *dequeue(pd_store *s)
{
    const int priority = pd_lowest_bit(s->busy_queues);
    pd_queue *const queue = &s->queues[priority];
    pd_prop *const p = queue->first;
    queue->first = p->link;
    if (p->link == END_OF_QUEUE) {
        queue->last = &queue->first;
        s->busy_queues &= s->busy_queues - 1;
    }
    return p;
}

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
                enqueue(s, arc->prop);
        }
    }
}

void pd_queues_add(pd_store *s, pd_prop *p)
{
    if (p->link == NULL)
        enqueue(s, p);
}

pd_status pd_queues_run(pd_store *s)
{
    pd_prop *at_fixpoint = NULL;
    for (;;) {
        schedule_changes(s);
        if (at_fixpoint != NULL)
            at_fixpoint->link = NULL;
        if (s->busy_queues == 0)
            return PD_OK;
        pd_prop *const p = dequeue(s);
        const pd_status status = pd_execute(s, p);
        at_fixpoint = status == PD_FIXPOINT ? p : NULL;
        if (status <= PD_OK) {
            p->link = NULL;
            PD_TRY(status);
        }
    }
}

void pd_queues_clear(pd_store *s)
{
    while (s->busy_queues != 0)
        dequeue(s)->link = NULL;
}

void pd_queues_init(pd_store *s)
{
    for (int priority = 0; priority < PD_PRIORITIES; priority++)
        s->queues[priority].last = &s->queues[priority].first;
}
