/* The ways in which a tree takes the changes in the store; see pd_waking. Those in this file are
 * compiled into the loops that serve containers. */
#ifndef PD_ENGINE_WAKING_H
#define PD_ENGINE_WAKING_H

#include "engine/schedule.h"

pd_change_taker *pd_change_taker_for(pd_waking waking);

void pd_wake_arc_by_arc(pd_reviser *r, pd_store *s, pd_var *x, pd_events events);

PD_INLINE void pd_enqueue(pd_reviser *r, pd_item *item)
{
    pd_container *const queue = item->parent;
    pd_push((pd_tree *)r, queue, PD_CHAINED, item);
    if (PD_UNLIKELY(queue->item.state == PD_IDLE))
        pd_make_wait((pd_tree *)r, &queue->item, item->seat);
}

/* For the list of a variable, in which a bit was just set. */
PD_INLINE void pd_schedule_list(pd_reviser *r, pd_container *list)
{
    if (PD_UNLIKELY(!list->item.node->is_queued))
        pd_schedule_item((pd_tree *)r, &list->item, list->item.seat);
    else if (list->item.state == PD_IDLE)
        pd_enqueue(r, &list->item);
}

/* Without a list no arc is admitted yet, but propagators may have to be given notice. */
PD_INLINE void pd_wake_variable(pd_reviser *r, pd_store *s, pd_var *x, pd_events events)
{
    if (x->arc_count == 0)
        return;
    pd_container *const list = ((const pd_tree_var *)x->engine_data)->list;
    if (PD_UNLIKELY(list == NULL))
        pd_wake_arc_by_arc(r, s, x, events);
    else if (pd_wake_into_bits(r, s, x, events, list->bits.words))
        pd_schedule_list(r, list);
}

static inline void pd_take_variables(pd_reviser *r, pd_store *s)
{
    pd_for_changes(r, s, pd_wake_variable);
}

PD_INLINE void pd_put_in_queue(pd_reviser *r, pd_prop *p)
{
    pd_container *const queue = (pd_container *)pd_record_of(p)->home;
    pd_queue_append(&queue->propagators, p);
    if (PD_UNLIKELY(queue->item.state == PD_IDLE))
        pd_make_wait((pd_tree *)r, &queue->item, queue->item.seat);
}

PD_INLINE void pd_wake_into_queues(pd_reviser *r, pd_store *s, pd_var *x, pd_events events)
{
    pd_wake_propagators(r, s, x, events, pd_put_in_queue);
}

static inline void pd_take_into_queues(pd_reviser *r, pd_store *s)
{
    pd_for_changes(r, s, pd_wake_into_queues);
}

PD_INLINE void pd_put_in_bucket(pd_reviser *r, pd_prop *p)
{
    const pd_priority priority = pd_dynamic_priority(p);
    pd_container *const list = (pd_container *)pd_record_of(p)->home;
    pd_container *const bucket = (pd_container *)list->slots[priority];
    pd_queue_append(&bucket->propagators, p);
    if (bucket->item.state != PD_IDLE)
        return;
    bucket->item.state = PD_WAITING;
    list->bits.words[0] |= UINT64_C(1) << priority;
    if (PD_UNLIKELY(list->item.state == PD_IDLE))
        pd_make_wait((pd_tree *)r, &list->item, list->item.seat);
}

PD_INLINE void pd_wake_into_buckets(pd_reviser *r, pd_store *s, pd_var *x, pd_events events)
{
    pd_wake_propagators(r, s, x, events, pd_put_in_bucket);
}

static inline void pd_take_into_buckets(pd_reviser *r, pd_store *s)
{
    pd_for_changes(r, s, pd_wake_into_buckets);
}

#endif
