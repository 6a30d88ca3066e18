/* nvalue(N, Xs): Xs take N distinct values.
 * N is at least the number of values taken, plus the points needed to hit the bounds of the
 * variables that can take none of them. It is at most the number taken, plus the variables that
 * have a new value, and at most the size of all domains together. When N leaves no slack, the open
 * variables are kept to the values taken, or away from them.
 * Wakes on any change. Idempotent. Entailed, or replaced by all_different, once there is no slack.
 */
#include <stdlib.h>

#include "kernel/primitive.h"
#include "propagators/globals/distinct.h"
#include "propagators/support/numbering.h"

typedef struct {
    pd_prop base;
    pd_var *total;
    size_t count;
    pd_var *xs[];
} nvalue;

/* What the open variables can add to the values taken. */
typedef struct {
    pd_set taken;
    pd_var **adders; /* those that have a new value */
    size_t adder_count;
    pd_range *hulls; /* of those that have only new values */
    size_t hull_count;
} census;

static int64_t set_size_up_to(pd_store *s, pd_set set, size_t limit)
{
    const int64_t size = pd_set_size(s, set).word;
    return size < (int64_t)limit ? size : (int64_t)limit;
}

static pd_status take_census(pd_store *s, const nvalue *p, census *c)
{
    pd_int *const values = pd_scratch(s, p->count, sizeof *values);
    *c = (census){.adders = pd_scratch(s, p->count, sizeof *c->adders),
                  .hulls = pd_scratch(s, p->count, sizeof *c->hulls)};
    if (values == NULL || c->adders == NULL || c->hulls == NULL)
        return PD_ERROR;
    size_t fixed = 0;
    for (size_t i = 0; i < p->count; i++)
        if (pd_is_fixed(p->xs[i]))
            values[fixed++] = pd_wide_min(p->xs[i]);
    c->taken = pd_set_of_values(s, values, fixed);
    for (size_t i = 0; i < p->count; i++) {
        pd_var *const x = p->xs[i];
        if (pd_is_fixed(x))
            continue;
        const pd_set domain = pd_domain(s, x);
        bool has_new = false, has_taken = false;
        PD_EACH_RANGE(range, domain) {
            const size_t k = pd_set_search(c->taken, range->lo);
            const bool meets = k < c->taken.count && pd_le(c->taken.ranges[k].lo, range->hi);
            has_taken |= meets;
            has_new |= !meets || pd_lt(range->lo, c->taken.ranges[k].lo) ||
                       pd_lt(c->taken.ranges[k].hi, range->hi);
        }
        if (has_new)
            c->adders[c->adder_count++] = x;
        if (!has_taken)
            c->hulls[c->hull_count++] = (pd_range){pd_wide_min(x), pd_wide_max(x)};
        PD_TRY(pd_poll(s, domain.count));
    }
    return PD_OK;
}

static int compare_ends(const void *a, const void *b)
{
    return pd_compare(((const pd_range *)a)->hi, ((const pd_range *)b)->hi);
}

/* The fewest points that hit all the ranges. Sorts them. */
static int64_t hitting_number(pd_range *ranges, size_t count)
{
    qsort(ranges, count, sizeof *ranges, compare_ends);
    int64_t points = count != 0;
    for (size_t i = 1, hit = 0; i < count; i++) {
        if (pd_lt(ranges[hit].hi, ranges[i].lo)) {
            hit = i;
            points++;
        }
    }
    return points;
}

static pd_status propagate(pd_store *s, pd_prop *prop)
{
    const nvalue *const p = (nvalue *)prop;
    census c;
    PD_TRY(take_census(s, p, &c));
    const int64_t taken = set_size_up_to(s, c.taken, p->count);
    const int64_t most = taken + (int64_t)c.adder_count;
    const pd_ranges all = pd_ranges_of(s, c.adders, c.adder_count);
    const pd_set reached = pd_set_union(s, c.taken, pd_set_of_ranges(s, all.ranges, all.count));
    PD_TRY(pd_set_bounds(s, p->total, taken + hitting_number(c.hulls, c.hull_count),
                         set_size_up_to(s, reached, (size_t)most)));
    if (pd_max(p->total) == taken) {
        for (size_t i = 0; i < c.adder_count; i++)
            PD_TRY(pd_restrict(s, c.adders[i], c.taken));
        return PD_ENTAILED;
    }
    if (pd_min(p->total) == most) {
        for (size_t i = 0; i < c.adder_count; i++)
            PD_TRY(pd_exclude(s, c.adders[i], c.taken));
        PD_TRY(pd_post_all_different(s, c.adders, c.adder_count));
        return PD_ENTAILED;
    }
    return PD_FIXPOINT;
}

static const pd_prop_type type = {
    .name = "nvalue", .priority = PD_QUADRATIC, .propagate = propagate};

static pd_status post_nvalue(pd_store *s, const pd_arg *args)
{
    const size_t count = args[1].count;
    PD_TRY(pd_set_bounds(s, args[0].var, count != 0, (int64_t)count));
    nvalue *const p = PD_NEW_PROP(s, nvalue, &type, count * sizeof(pd_var *));
    if (p == NULL)
        return PD_ERROR;
    p->total = args[0].var;
    p->count = count;
    for (size_t i = 0; i < count; i++)
        p->xs[i] = args[1].vars[i];
    pd_subscribe(s, &p->base, p->total, PD_ON_BOUNDS);
    pd_subscribe_all(s, &p->base, p->xs, count, PD_ON_DOMAIN);
    return pd_post(s, &p->base);
}

const pd_primitive pd_nvalue_primitives[] = {{"nvalue", "vV", post_nvalue}, {0}};
