#include "learning/trail.h"

#include "learning/activity.h"
#include "learning/checker.h"
#include "learning/clauses.h"
#include "learning/hosting/hosted.h"
#include "learning/inequality.h"
#include "learning/precedence.h"

enum {
    INFERENCES_FOR_EACH_CHECK = 7
};

static void explain_by_clause(lcg_solver *l, uint32_t place, lcg_side inferred)
{
    const lcg_clause *const clause = lcg_clause_at(l, place);
    LCG_RESERVE(l, l->facts, (size_t)l->facts.count + clause->size);
    for (uint32_t i = 0; i < clause->size; i++) {
        const lcg_literal fact = lcg_not(clause->literals[i]);
        if (lcg_side_of(clause->literals[i]) != inferred && !lcg_is_given(l, fact))
            l->facts.items[l->facts.count++] = fact;
    }
}

void lcg_explain(lcg_solver *l, lcg_cause cause, lcg_reason reason, lcg_literal needed,
                 uint32_t position)
{
    const uint32_t first = l->facts.count;
    switch (cause) {
    case LCG_DECIDED:
        break;
    case LCG_BY_LITERAL:
        lcg_because(l, reason.literal);
        break;
    case LCG_BY_CLAUSE:
        explain_by_clause(l, reason.index, lcg_side_of(needed));
        break;
    case LCG_BY_PRECEDENCE:
        lcg_explain_precedence(l, reason, needed, position);
        if (PD_UNLIKELY(l->checker != NULL))
            lcg_check_precedence(l, reason.index, first, needed, position);
        break;
    case LCG_BY_PROPAGATOR: {
        const lcg_propagator *const p = l->propagators.items[reason.index];
        p->type->explain(l, p, reason.hint, needed, position);
        if (PD_UNLIKELY(l->checker != NULL))
            lcg_check_reason(l, p, first, needed, position);
        break;
    }
    case LCG_BY_FACTS:
        for (int32_t i = 0; i < reason.hint; i++)
            lcg_because(l, l->facts.items[reason.index + (uint32_t)i]);
        break;
    }
    l->statistics.ticks += 2 * (l->facts.count - first) + 4;
}

void lcg_check_inference(lcg_solver *l, lcg_literal p, lcg_cause cause, lcg_reason reason)
{
    const uint32_t count = l->facts.count;
    if (++l->checker->inferences % INFERENCES_FOR_EACH_CHECK != 0)
        return;
    lcg_explain(l, cause, reason, p, l->trail.count);
    l->facts.count = count;
}

/* A lazy reason is asked only for the weakest literal that is false. */
bool lcg_fail(lcg_solver *l, lcg_literal p, lcg_cause cause, lcg_reason reason)
{
    const lcg_side side = lcg_side_of(p);
    const bool is_lazy = cause == LCG_BY_PRECEDENCE || cause == LCG_BY_PROPAGATOR;
    const lcg_literal needed = is_lazy ? lcg_literal_of(side, 1 - l->mins.items[side ^ 1]) : p;
    lcg_explain(l, cause, reason, needed, l->trail.count);
    lcg_because(l, lcg_not(needed));
    return false;
}

void lcg_new_level(lcg_solver *l)
{
    if (lcg_depth(l) == 0)
        lcg_forget_root_events(l);
    LCG_PUSH(l, l->levels,
             (lcg_level){l->trail.count, l->facts.count, l->activities.skipped.count, 0});
    if (l->statistics.peak_depth < lcg_depth(l))
        l->statistics.peak_depth = lcg_depth(l);
}

void lcg_decide(lcg_solver *l, lcg_literal p)
{
    l->statistics.decisions++;
    lcg_new_level(l);
    lcg_assign(l, p, LCG_DECIDED, (lcg_reason){0});
}

/* The phase moves to the nearest value that the bound allowed. */
static inline void save_phase(lcg_solver *l, lcg_side side, int64_t min)
{
    int64_t *const phase = &l->phases.items[side / 2];
    *phase = side & 1 ? pd_lesser64(*phase, -min) : pd_greater64(*phase, min);
}

void lcg_backtrack(lcg_solver *l, uint32_t level)
{
    if (lcg_depth(l) <= level)
        return;
    const lcg_level start = l->levels.items[level];
    l->statistics.ticks += l->trail.count - start.events;
    for (uint32_t position = l->trail.count; position-- > start.events;) {
        const lcg_event *const event = &l->trail.items[position];
        const lcg_side side = lcg_side_of(event->literal);
        const lcg_side_state *const state = &l->sides.items[side];
        if (state->listeners != NULL && position < l->counted)
            lcg_uncount(state->listeners, lcg_value_of(event->literal) - event->old_value);
        save_phase(l, side, lcg_value_of(event->literal));
        lcg_restore_bound(l, event);
    }
    l->trail.count = l->watched = l->followed = l->counted = start.events;
    l->facts.count = l->first_new_fact = start.facts;
    l->levels.count = level;
    lcg_restore_atoms(l, start.skipped_atoms);
    lcg_clear_queues(l);
    if (l->host != NULL)
        lcg_backtrack_host(l, start.events);
}

void lcg_forget_root_events(lcg_solver *l)
{
    LCG_EACH(event, l->trail)
        l->sides.items[lcg_side_of(event->literal)].last_event = LCG_NO_EVENT;
    l->trail.count = l->watched = l->followed = l->counted = 0;
    l->facts.count = l->first_new_fact = 0;
}
