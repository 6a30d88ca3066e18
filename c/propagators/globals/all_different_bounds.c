/* All different, bounds consistent, by finding Hall intervals: those that as many variables lie in
 * as they have values. It comes with the propagator of all_different.
 * Wakes on bounds. Not idempotent, as a new bound may jump a hole. Entailed once all are fixed. */
#include "kernel/primitive.h"
#include "propagators/globals/distinct.h"
#include "propagators/support/numbering.h"

typedef struct {
    pd_prop base;
    size_t count;
    pd_var *xs[];
} all_different_bounds;

typedef struct {
    uint32_t room;        /* the values that the sweep has not handed out */
    uint32_t with_room;   /* leads to the next part that has some */
    uint32_t full_from;   /* for a part with room: the start of the full parts just before it */
    uint32_t beyond_hall; /* leads to the next part outside all Hall intervals */
    uint32_t ending;      /* the first of the variables that end here, plus one */
} part;

typedef struct {
    pd_span span;
    uint32_t next; /* of the variables that end in the same part, plus one */
    uint32_t first_left;
} interval;

static uint32_t next_with_room(part *parts, uint32_t i)
{
    while (parts[i].with_room != i)
        i = parts[i].with_room = parts[parts[i].with_room].with_room;
    return i;
}

static uint32_t next_beyond_hall(part *parts, uint32_t i)
{
    while (parts[i].beyond_hall != i)
        i = parts[i].beyond_hall = parts[parts[i].beyond_hall].beyond_hall;
    return i;
}

/* Takes the variables by rising end, and gives each the lowest value left. When that fills a
 * variable's last part, the full parts up to there form a Hall interval. */
static bool sweep(part *parts, uint32_t part_count, interval *intervals, size_t count)
{
    for (uint32_t i = 0; i <= part_count; i++)
        parts[i] = (part){parts[i].room, i, i, i, 0};
    for (uint32_t k = 0; k < count; k++) {
        intervals[k].next = parts[intervals[k].span.last].ending;
        parts[intervals[k].span.last].ending = k + 1;
    }
    for (uint32_t last = 0; last < part_count; last++) {
        for (uint32_t k = parts[last].ending; k != 0; k = intervals[k - 1].next) {
            interval *const x = &intervals[k - 1];
            const uint32_t given = next_with_room(parts, x->span.first);
            if (given > last)
                return false;
            x->first_left = next_beyond_hall(parts, x->span.first);
            if (--parts[given].room == 0) {
                parts[given].with_room = given + 1;
                parts[next_with_room(parts, given)].full_from = parts[given].full_from;
            }
        }
        for (uint32_t i = parts[last + 1].full_from; (i = next_beyond_hall(parts, i)) <= last;)
            parts[i++].beyond_hall = last + 1;
    }
    return true;
}

static pd_status number_bounds(pd_store *s, const all_different_bounds *p, pd_numbering *numbering)
{
    pd_int *const cuts = pd_scratch(s, 2 * p->count, sizeof *cuts);
    if (cuts == NULL)
        return PD_ERROR;
    for (size_t k = 0; k < p->count; k++) {
        cuts[2 * k] = pd_wide_min(p->xs[k]);
        cuts[2 * k + 1] = pd_succ(s, pd_wide_max(p->xs[k]));
    }
    return s->fault == PD_NO_FAULT ? pd_number(s, cuts, 2 * p->count, numbering) : PD_ERROR;
}

static pd_status propagate(pd_store *s, pd_prop *prop)
{
    const all_different_bounds *const p = (all_different_bounds *)prop;
    pd_numbering numbering;
    PD_TRY(number_bounds(s, p, &numbering));
    const uint32_t end = (uint32_t)numbering.count - 1, limit = (uint32_t)p->count + 1;
    part *const parts = pd_scratch_zeros(s, numbering.count + 1, sizeof *parts);
    interval *const rising = pd_scratch(s, 2 * p->count, sizeof *rising);
    if (parts == NULL || rising == NULL)
        return PD_ERROR;
    interval *const mirrored = rising + p->count;
    bool all_fixed = true;
    for (size_t k = 0; k < p->count; k++) {
        const uint32_t first = (uint32_t)pd_index_of(&numbering, pd_wide_min(p->xs[k]));
        const uint32_t last = (uint32_t)pd_index_of(&numbering, pd_wide_max(p->xs[k]));
        rising[k].span = (pd_span){first, last};
        mirrored[k].span = (pd_span){end - last, end - first};
        all_fixed &= pd_is_fixed(p->xs[k]);
    }
    for (int mirror = 0; mirror <= 1; mirror++) {
        for (uint32_t i = 0; i <= end; i++)
            parts[mirror ? end - i : i].room = pd_part_size(s, &numbering, i, limit);
        if (!sweep(parts, end + 1, mirror ? mirrored : rising, p->count))
            return PD_FAILED;
    }
    for (size_t k = 0; k < p->count; k++) {
        if (rising[k].first_left != rising[k].span.first)
            PD_TRY(pd_wide_set_min(s, p->xs[k], pd_part_start(&numbering, rising[k].first_left)));
        if (mirrored[k].first_left != mirrored[k].span.first)
            PD_TRY(pd_wide_set_max(s, p->xs[k],
                                   pd_part_end(s, &numbering, end - mirrored[k].first_left)));
    }
    pd_spend(s, p->count);
    return all_fixed ? PD_ENTAILED : PD_OK;
}

static const pd_prop_type type = {
    .name = "all_different_bounds", .priority = PD_QUADRATIC, .propagate = propagate};

static pd_status post_all_different_bounds(pd_store *s, const pd_arg *args)
{
    pd_var **const xs = args[0].vars;
    size_t count = args[0].count;
    PD_TRY(pd_simplify_distinct(s, xs, &count));
    if (count == 0)
        return PD_OK;
    PD_TRY(pd_post_value_removal(s, xs, count));

    /* The fixed variables are at the back. Their values count towards Hall intervals. */
    count = args[0].count;
    all_different_bounds *const p = PD_NEW_PROP(s, all_different_bounds, &type, count * sizeof *xs);
    if (p == NULL)
        return PD_ERROR;
    p->count = count;
    memcpy(p->xs, xs, count * sizeof *xs);
    pd_subscribe_all(s, &p->base, xs, count, PD_ON_BOUNDS);
    return pd_post(s, &p->base);
}

const pd_primitive pd_all_different_bounds_primitives[] = {
    {"all_different_bounds", "V", post_all_different_bounds}, {0}};
