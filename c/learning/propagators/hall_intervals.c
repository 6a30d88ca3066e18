/* A Hall interval holds as many variables as values, so all others must keep out of it. For each
 * lower bound, the variables from there up are taken by rising upper bound. Quadratic. */
#include "learning/propagators/propagators.h"

typedef struct {
    lcg_propagator base;
    lcg_backoff backoff;
    lcg_keyed *by_min, *by_max; /* the keys are the bounds at the start of the run */
    int64_t *mins;
    uint32_t count;
    lcg_view xs[];
} hall_intervals;

/* The first `end` by upper bound that lie within lo..hi. */
static void because_within(lcg_solver *l, const hall_intervals *p, uint32_t end, int64_t lo,
                           int64_t hi)
{
    for (uint32_t k = 0; k < end; k++) {
        const uint32_t i = p->by_max[k].index;
        if (p->mins[i] >= lo) {
            lcg_because(l, lcg_at_least(p->xs[i], lo));
            lcg_because(l, lcg_at_most(p->xs[i], hi));
        }
    }
}

static bool keep_out(lcg_solver *l, const hall_intervals *p, uint32_t end, int64_t lo, int64_t hi)
{
    l->statistics.ticks += p->count;
    for (uint32_t k = 0; k < p->count; k++) {
        const uint32_t i = p->by_max[k].index;
        const lcg_view x = p->xs[i];
        const bool is_raised = k >= end && p->mins[i] >= lo && lcg_min(l, x) <= hi;
        const bool is_lowered = p->mins[i] < lo && p->by_max[k].key <= hi && lcg_max(l, x) >= lo;
        if (!is_raised && !is_lowered)
            continue;
        because_within(l, p, end, lo, hi);
        lcg_because(l, is_raised ? lcg_at_least(x, lo) : lcg_at_most(x, hi));
        if (!lcg_conclude(l, &p->base,
                          is_raised ? lcg_at_least(x, hi + 1) : lcg_at_most(x, lo - 1)))
            return false;
    }
    return true;
}

/* An interval that starts or ends with a fixed variable is no tighter than the rest of it. */
static bool sweep_from(lcg_solver *l, const hall_intervals *p, int64_t lo)
{
    int64_t inside = 0;
    uint32_t k = 0;
    for (; k < p->count && p->by_max[k].key - lo < p->count; k++) {
        const int64_t hi = p->by_max[k].key, min = p->mins[p->by_max[k].index];
        if (min >= lo && ++inside > hi - lo && min != hi && !keep_out(l, p, k + 1, lo, hi))
            return false;
    }
    l->statistics.ticks += k / 2;
    return true;
}

static bool propagate(lcg_solver *l, lcg_propagator *base)
{
    hall_intervals *const p = (hall_intervals *)base;
    if (lcg_skips_run(&p->backoff))
        return true;
    for (uint32_t k = 0; k < p->count; k++) {
        p->by_min[k].key = p->mins[p->by_min[k].index] = lcg_min(l, p->xs[p->by_min[k].index]);
        p->by_max[k].key = lcg_max(l, p->xs[p->by_max[k].index]);
    }
    lcg_sort_keyed(l, p->by_min, p->count);
    lcg_sort_keyed(l, p->by_max, p->count);
    const uint32_t events = l->trail.count;
    bool holds = true;
    for (uint32_t k = p->count; holds && k-- > 0 && l->trail.count == events;)
        if ((k == 0 || p->by_min[k - 1].key != p->by_min[k].key) &&
            !lcg_is_fixed(l, p->xs[p->by_min[k].index]))
            holds = sweep_from(l, p, p->by_min[k].key);
    lcg_note_run(&p->backoff, !holds || l->trail.count != events);
    return holds;
}

static bool holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    (void)l;
    const hall_intervals *const p = (const hall_intervals *)base;
    for (uint32_t i = 0; i < p->count; i++)
        for (uint32_t k = 0; k < i; k++)
            if (lcg_value_in(values, p->xs[i]) == lcg_value_in(values, p->xs[k]))
                return false;
    return true;
}

static const lcg_propagator_type type = {
    .name = "hall_intervals", .priority = LCG_DEAR, .propagate = propagate, .holds = holds};

void lcg_add_hall_intervals(lcg_solver *l, const lcg_view *xs, uint32_t count)
{
    hall_intervals *const p = LCG_NEW_PROPAGATOR(l, hall_intervals, &type, count * sizeof *xs);
    p->by_min = lcg_new_keyed(l, count);
    p->by_max = lcg_new_keyed(l, count);
    p->mins = lcg_alloc(l, count, sizeof *p->mins);
    p->count = count;
    for (uint32_t i = 0; i < count; i++) {
        p->xs[i] = xs[i];
        lcg_wake_on_bounds(l, &p->base, xs[i]);
    }
}
