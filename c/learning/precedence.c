#include "learning/precedence.h"

#include "learning/clauses.h"
#include "learning/propagator.h"
#include "learning/watches.h"

enum {
    PUSHED,  /* the target, by the source and the condition */
    REFUTED, /* the condition, by the source and the target */
};

static void add_direction(lcg_solver *l, lcg_precedence precedence)
{
    lcg_listeners *const listeners = lcg_listeners_of(l, precedence.source);
    const uint32_t index = l->precedences.count;
    LCG_PUSH(l, l->precedences, precedence);
    precedence.index = index;
    LCG_PUSH(l, listeners->precedences, precedence);
}

void lcg_add_precedence(lcg_solver *l, lcg_literal condition, lcg_view x, int64_t gap, lcg_view y)
{
    const lcg_side source = lcg_view_side(x), target = lcg_view_side(y);
    const int64_t offset = lcg_offset(x) + gap - lcg_offset(y);
    lcg_spend(l, 16);
    if (lcg_is_false(l, condition) || lcg_max(l, x) + gap <= lcg_min(l, y))
        return;
    if (source == target || lcg_min(l, x) + gap > lcg_max(l, y)) {
        lcg_require(l, source == target && offset <= 0 ? LCG_TRUE : lcg_not(condition));
    } else if (source == (target ^ 1)) {
        lcg_add_implication(l, condition, lcg_side_at_least(target, pd_ceil_div(offset, 2)));
    } else if (lcg_max(l, x) - lcg_min(l, x) <= 1) {
        lcg_add_implication(l, condition, lcg_at_least(y, lcg_min(l, x) + gap));
        LCG_ADD_CLAUSE(l, lcg_not(condition), lcg_at_most(x, lcg_max(l, x) - 1),
                       lcg_at_least(y, lcg_max(l, x) + gap));
    } else if (lcg_max(l, y) - lcg_min(l, y) <= 1) {
        lcg_add_precedence(l, condition, lcg_minus(y), gap, lcg_minus(x));
    } else {
        const uint32_t index = l->precedences.count;
        if (lcg_is_true(l, condition)) {
            condition = LCG_TRUE;
            lcg_require(l, lcg_at_least(y, lcg_min(l, x) + gap));
            lcg_require(l, lcg_at_most(x, lcg_max(l, y) - gap));
        } else {
            lcg_need_lists(l, condition);
            lcg_add_watch(l, condition, LCG_PRECEDENCE_WATCH, (lcg_reason){.index = index});
        }
        add_direction(l, (lcg_precedence){condition, offset, target, {source}});
        add_direction(l, (lcg_precedence){condition, offset, source ^ 1, {target ^ 1}});
    }
}

void lcg_add_equation(lcg_solver *l, lcg_literal condition, lcg_view x, lcg_view y)
{
    lcg_add_precedence(l, condition, x, 0, y);
    lcg_add_precedence(l, condition, y, 0, x);
}

bool lcg_enforce_precedence(lcg_solver *l, uint32_t index)
{
    l->statistics.ticks += 3;
    for (uint32_t i = index; i <= index + 1; i++) {
        const lcg_precedence *const p = &l->precedences.items[i];
        if (!lcg_set(l, lcg_side_at_least(p->target, l->mins.items[p->source] + p->offset),
                     LCG_BY_PRECEDENCE, (lcg_reason){.index = i, .hint = PUSHED}))
            return false;
    }
    return true;
}

PD_INLINE bool follow(lcg_solver *l, const lcg_listeners *listeners, int64_t min)
{
    l->statistics.ticks += listeners->precedences.count;
    LCG_EACH(p, listeners->precedences) {
        const int64_t bound = min + p->offset;
        if (bound <= l->mins.items[p->target])
            continue;
        if (lcg_is_true(l, p->condition)) {
            if (!lcg_set(l, lcg_side_at_least(p->target, bound), LCG_BY_PRECEDENCE,
                         (lcg_reason){.index = p->index, .hint = PUSHED}))
                return false;
        } else if (bound > -l->mins.items[p->target ^ 1]) {
            lcg_set(l, lcg_not(p->condition), LCG_BY_PRECEDENCE,
                    (lcg_reason){.index = p->index, .hint = REFUTED});
        }
    }
    return true;
}

/* The precedence that last pushed a side, and so holds. */
static const lcg_precedence *pusher_of(const lcg_solver *l, lcg_side side)
{
    const int32_t last = l->sides.items[side].last_event;
    if (last == LCG_NO_EVENT)
        return NULL;
    const lcg_event *const event = &l->trail.items[last];
    return event->cause == LCG_BY_PRECEDENCE && event->reason.hint == PUSHED
               ? &l->precedences.items[event->reason.index]
               : NULL;
}

/* Walks back from a side along its pushers, by Brent's method. If they go round in a cycle that
 * gains, the conditions on it are a conflict. */
static bool is_on_gaining_cycle(lcg_solver *l, lcg_side side)
{
    lcg_side anchor = side;
    int64_t gain = 0;
    for (uint32_t steps = 1, next_anchor = 2; steps <= l->cycle_check_interval; steps++) {
        const lcg_precedence *const p = pusher_of(l, side);
        if (p == NULL)
            break;
        lcg_because(l, p->condition);
        gain += p->offset;
        side = p->source;
        if (side == anchor && gain > 0)
            return true;
        if (steps == next_anchor) {
            l->facts.count = l->first_new_fact;
            anchor = side;
            gain = 0;
            next_anchor *= 2;
        }
    }
    l->facts.count = l->first_new_fact;
    return false;
}

/* Stops after the events that were there, so that the watches come first again. */
bool lcg_follow_precedences(lcg_solver *l)
{
    for (const uint32_t end = l->trail.count; l->followed < end;) {
        const uint32_t position = l->followed++;
        const lcg_literal p = l->trail.items[position].literal;
        const lcg_side_state *const state = &l->sides.items[lcg_side_of(p)];
        if (state->listeners == NULL || state->last_event != (int32_t)position ||
            state->listeners->precedences.count == 0)
            continue;
        if (PD_UNLIKELY(position >= l->next_cycle_check) && pusher_of(l, lcg_side_of(p)) != NULL) {
            if (is_on_gaining_cycle(l, lcg_side_of(p)))
                return false;
            l->cycle_check_interval += l->cycle_check_interval / 4;
            l->next_cycle_check = position + l->cycle_check_interval;
        }
        if (!follow(l, state->listeners, lcg_value_of(p)))
            return false;
    }
    return true;
}

/* A refuted condition may have room to spare. The bound that came later gets it. */
void lcg_explain_precedence(lcg_solver *l, lcg_reason reason, lcg_literal needed, uint32_t position)
{
    const lcg_precedence *const p = &l->precedences.items[reason.index];
    if (reason.hint == PUSHED) {
        lcg_because(l, p->condition);
        lcg_because(l, lcg_side_at_least(p->source, lcg_value_of(needed) - p->offset));
        return;
    }
    const lcg_view source = lcg_view_of(p->source, p->offset), target = lcg_view_of(p->target, 0);
    const int64_t reach = lcg_min_before(l, source, position);
    const int64_t limit = lcg_max_before(l, target, position);
    const lcg_literal reached = lcg_at_least(source, reach), limited = lcg_at_most(target, limit);
    const bool source_is_later =
        !lcg_is_given(l, reached) &&
        (lcg_is_given(l, limited) || lcg_event_of(l, reached) > lcg_event_of(l, limited));
    const int64_t border = source_is_later
                               ? pd_greater64(limit + 1, lcg_root_min(l, source))
                               : pd_lesser64(reach, 1 - lcg_root_min(l, lcg_minus(target)));
    lcg_because(l, lcg_at_least(source, border));
    lcg_because(l, lcg_at_most(target, border - 1));
}
