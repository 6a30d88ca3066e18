/* A fact can go from a learned clause if earlier facts of the clause imply it. */
#include "learning/analysis.h"
#include "learning/propagator.h"

enum {
    DEEPEST_PROOF = 40
};

static bool has_cheap_reason(const lcg_solver *l, const lcg_event *event)
{
    if (event->cause == LCG_BY_PROPAGATOR)
        return l->propagators.items[event->reason.index]->has_short_reasons;
    return event->cause != LCG_DECIDED;
}

static bool reason_is_implied(lcg_solver *l, uint32_t position, int64_t needed, uint32_t depth);

// NOLINTNEXTLINE(misc-no-recursion): to DEEPEST_PROOF
static bool is_implied(lcg_solver *l, lcg_literal fact, uint32_t depth)
{
    const lcg_analysis *const a = &l->analysis;
    const uint32_t position = lcg_event_of(l, fact);
    const lcg_event *const event = &l->trail.items[position];
    const uint8_t mark = a->marks.items[position];
    if (event->level <= l->floor || (mark & LCG_IMPLIED) != 0 ||
        ((mark & LCG_IN_CONFLICT) != 0 && a->needed.items[position] >= lcg_value_of(fact)))
        return true;
    if ((mark & LCG_NOT_IMPLIED) != 0 || depth == DEEPEST_PROOF ||
        a->level_stamps.items[event->level] != a->stamp)
        return false;
    const bool implied = reason_is_implied(l, position, lcg_value_of(event->literal), depth + 1);
    lcg_mark_event(l, position, implied ? LCG_IMPLIED : LCG_NOT_IMPLIED);
    return implied;
}

// NOLINTNEXTLINE(misc-no-recursion): to DEEPEST_PROOF
static bool reason_is_implied(lcg_solver *l, uint32_t position, int64_t needed, uint32_t depth)
{
    if (!has_cheap_reason(l, &l->trail.items[position]))
        return false;
    const uint32_t first = l->facts.count;
    lcg_explain_event(l, position, needed);
    const uint32_t end = l->facts.count;
    uint32_t i = first;
    while (i < end && is_implied(l, l->facts.items[i], depth))
        i++;
    l->facts.count = first;
    return i == end;
}

void lcg_minimise(lcg_solver *l)
{
    lcg_analysis *const a = &l->analysis;
    uint32_t count = 0;
    LCG_EACH(position, a->kept)
        if ((a->marks.items[*position] & LCG_IMPLIED) == 0 &&
            !reason_is_implied(l, *position, a->needed.items[*position], 0))
            a->kept.items[count++] = *position;
    a->kept.count = count;
}
