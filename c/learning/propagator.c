/* Each event passes three stages, and a stage starts only when those before it have nothing to do:
 * the watches, the precedences, and then the propagators by priority. */
#include "learning/propagator.h"

#include "learning/checker.h"
#include "learning/hosting/mirrors.h"
#include "learning/inequality.h"
#include "learning/precedence.h"
#include "learning/watches.h"

/* A longer trail is the sign of bounds that close in by tiny steps. */
enum {
    LONGEST_TRAIL = 1 << 20,
    EVENTS_FOR_EACH_SIDE = 16
};

lcg_propagator *lcg_new_propagator(lcg_solver *l, const lcg_propagator_type *type, size_t bytes)
{
    lcg_propagator *const p = lcg_alloc(l, 1, bytes);
    *p = (lcg_propagator){.type = type, .index = l->propagators.count};
    LCG_PUSH(l, l->propagators, p);
    if (type->propagate != NULL)
        lcg_schedule(l, p);
    return p;
}

lcg_listeners *lcg_listeners_of(lcg_solver *l, lcg_side side)
{
    if (l->sides.items[side].listeners == NULL)
        l->sides.items[side].listeners = lcg_alloc(l, 1, sizeof(lcg_listeners));
    return l->sides.items[side].listeners;
}

void lcg_read_without_waking(lcg_solver *l, const lcg_propagator *p, lcg_side side)
{
    if (l->checker != NULL)
        lcg_add_to_scope(l, p, side / 2);
}

void lcg_wake_on_min(lcg_solver *l, lcg_propagator *p, lcg_view x)
{
    lcg_read_without_waking(l, p, lcg_view_side(x));
    if (lcg_is_fixed(l, x))
        return;
    lcg_listeners *const listeners = lcg_listeners_of(l, lcg_view_side(x));
    LCG_PUSH(l, listeners->propagators, p);
}

void lcg_wake_on_bounds(lcg_solver *l, lcg_propagator *p, lcg_view x)
{
    lcg_wake_on_min(l, p, x);
    lcg_wake_on_min(l, p, lcg_minus(x));
}

void lcg_wake_when(lcg_solver *l, lcg_propagator *p, lcg_literal fact, int32_t tag)
{
    lcg_read_without_waking(l, p, lcg_side_of(fact));
    if (!lcg_is_open(l, fact))
        return;
    lcg_need_lists(l, fact);
    lcg_add_watch(l, fact, LCG_PROPAGATOR_WATCH, (lcg_reason){.index = p->index, .hint = tag});
}

bool lcg_conclude(lcg_solver *l, const lcg_propagator *p, lcg_literal literal)
{
    const uint32_t first = l->first_new_fact, count = l->facts.count - first;
    l->statistics.ticks += count;
    if (lcg_is_true(l, literal)) {
        l->facts.count = first;
        return true;
    }
    if (PD_UNLIKELY(l->checker != NULL))
        lcg_check_reason(l, p, first, literal, l->trail.count);
    if (lcg_is_false(l, literal)) {
        lcg_because(l, lcg_not(literal));
        return false;
    }
    if (l->facts.count - first == 1) {
        lcg_assign(l, literal, LCG_BY_LITERAL,
                   (lcg_reason){.literal = l->facts.items[--l->facts.count]});
        return true;
    }
    lcg_assign(l, literal, LCG_BY_FACTS,
               (lcg_reason){.index = first, .hint = (int32_t)(l->facts.count - first)});
    l->first_new_fact = l->facts.count;
    return true;
}

void lcg_tell_listeners(lcg_solver *l)
{
    for (; l->counted < l->trail.count; l->counted++) {
        const lcg_event *const event = &l->trail.items[l->counted];
        const lcg_listeners *const listeners =
            l->sides.items[lcg_side_of(event->literal)].listeners;
        if (listeners == NULL)
            continue;
        lcg_count(l, listeners, lcg_value_of(event->literal) - event->old_value);
        LCG_EACH(p, listeners->propagators)
            lcg_schedule(l, *p);
        if (listeners->reflections.count != 0)
            lcg_reflect(l, listeners, l->counted);
        l->statistics.ticks += listeners->propagators.count + 1;
    }
}

static lcg_propagator *next_waiting(lcg_solver *l)
{
    for (lcg_queue *queue = l->queues; queue != l->queues + LCG_PRIORITIES; queue++) {
        if (queue->next == queue->waiting.count)
            continue;
        lcg_propagator *const p = queue->waiting.items[queue->next++];
        if (queue->next == queue->waiting.count)
            queue->next = queue->waiting.count = 0;
        p->is_waiting = false;
        return p;
    }
    return NULL;
}

void lcg_clear_queues(lcg_solver *l)
{
    while (next_waiting(l) != NULL)
        ;
}

bool lcg_propagate(lcg_solver *l)
{
    lcg_expect_progress(l);
    for (;;) {
        lcg_spend(l, 4);
        if (PD_UNLIKELY(l->trail.count + l->facts.count / 4 > LONGEST_TRAIL) &&
            l->trail.count + l->facts.count / 4 > EVENTS_FOR_EACH_SIDE * l->sides.count)
            lcg_abandon(l, LCG_UNSUITED);
        if (l->watched < l->trail.count && !lcg_visit_watches(l))
            return false;
        if (l->precedences.count != 0 && l->followed < l->trail.count) {
            if (!lcg_follow_precedences(l))
                return false;
            continue;
        }
        lcg_tell_listeners(l);
        lcg_propagator *const p = next_waiting(l);
        if (p == NULL)
            return true;
        if (!p->type->propagate(l, p))
            return false;
    }
}
