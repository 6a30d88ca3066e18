/* Queues of propagators. The link of a queued propagator is the next one, or PD_QUEUE_END. */
#ifndef PD_KERNEL_QUEUE_H
#define PD_KERNEL_QUEUE_H

#include "kernel/propagator.h"

#define PD_QUEUE_END ((pd_prop *)2)

static inline void pd_queue_init(pd_queue *queue)
{
    queue->last = &queue->first;
}

static inline bool pd_queue_is_empty(const pd_queue *queue)
{
    return queue->last == &queue->first;
}

static inline void pd_queue_append(pd_queue *queue, pd_prop *p)
{
    p->link = PD_QUEUE_END;
    *queue->last = p;
    queue->last = &p->link;
}

/* Takes the first propagator, and leaves it idle. */
static inline pd_prop *pd_queue_take(pd_queue *queue)
{
    pd_prop *const p = queue->first;
    queue->first = p->link;
    if (p->link == PD_QUEUE_END)
        queue->last = &queue->first;
    p->link = NULL;
    return p;
}

static inline void pd_queue_clear(pd_queue *queue)
{
    while (!pd_queue_is_empty(queue))
        pd_queue_take(queue);
}

static inline void pd_queues_init(pd_queues *queues)
{
    for (int priority = 0; priority < PD_PRIORITIES; priority++)
        pd_queue_init(&queues->of[priority]);
}

static inline void pd_queues_append(pd_queues *queues, unsigned priority, pd_prop *p)
{
    pd_queue_append(&queues->of[priority], p);
    queues->busy |= 1U << priority;
}

/* Takes the first of the cheapest propagators. Its link stays set, so it still counts as queued. */
static inline pd_prop *pd_queues_take(pd_queues *queues)
{
    pd_queue *const queue = &queues->of[pd_lowest_bit(queues->busy)];
    pd_prop *const p = queue->first;
    queue->first = p->link;
    if (p->link == PD_QUEUE_END) {
        queue->last = &queue->first;
        queues->busy &= queues->busy - 1;
    }
    return p;
}

static inline void pd_queues_clear(pd_queues *queues)
{
    while (queues->busy != 0)
        pd_queues_take(queues)->link = NULL;
}

#endif
