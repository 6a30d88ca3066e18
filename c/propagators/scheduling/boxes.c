/* Boxes that do not overlap, in either lane.
 *
 * Two boxes can be apart in two ways on each axis. When one way is left, it is enforced on the
 * bounds. A run looks only at the pairs in which a box has changed, and which may still overlap. */
#include "propagators/scheduling/scheduling.h"

typedef struct {
    pd_prop base;
    uint32_t count, axes;
    pd_emptiness emptiness;
    /* Backtracking may leave a box listed without need, which does no harm. */
    uint32_t changed_count, *changed;
    bool *is_changed;
    /* Backtrackable: the boxes that each is known to be apart from; only among the first 64. */
    uint64_t *apart, undecided_pairs;
    pd_segment segments[];
} boxes;

static inline bool may_precede(pd_store *s, const pd_segment *a, const pd_segment *b)
{
    if (a->start == b->start)
        return pd_min(a->length) <= 0;
    return pd_le(pd_add(s, pd_wide_min(a->start), pd_wide_min(a->length)), pd_wide_max(b->start));
}

static inline bool must_precede(pd_store *s, const pd_segment *a, const pd_segment *b)
{
    return pd_is_bounded(a->start) && pd_is_bounded(a->length) &&
           pd_le(pd_add(s, pd_wide_max(a->start), pd_wide_max(a->length)), pd_wide_min(b->start));
}

static pd_status precede(pd_store *s, const pd_segment *a, const pd_segment *b)
{
    if (a->start == b->start)
        return pd_set_max(s, a->length, 0);
    const pd_int start = pd_wide_min(a->start);
    const pd_int length = pd_wide_min(a->length);
    const pd_int deadline = pd_wide_max(b->start);
    PD_TRY(pd_wide_set_min(s, b->start, pd_add(s, start, length)));
    PD_TRY(pd_wide_set_max(s, a->start, pd_sub(s, deadline, length)));
    return pd_wide_set_max(s, a->length, pd_sub(s, deadline, start));
}

/* PD_ENTAILED if the two boxes are apart for good. */
static pd_status separate(pd_store *s, const boxes *p, const pd_segment *a, const pd_segment *b)
{
    const pd_segment *first = NULL, *second = NULL;
    int ways = 0;
    for (const pd_segment *const end = a + p->axes; a != end; a++, b++) {
        if (p->emptiness == PD_EMPTY_IS_FREE && (pd_min(a->length) <= 0 || pd_min(b->length) <= 0))
            return PD_OK;
        const bool forwards = may_precede(s, a, b);
        const bool backwards = may_precede(s, b, a);
        if (!forwards && !backwards)
            continue;
        if (forwards != backwards && must_precede(s, forwards ? a : b, forwards ? b : a))
            return PD_ENTAILED;
        ways += forwards + backwards;
        first = forwards ? a : b;
        second = forwards ? b : a;
    }
    if (ways > 1)
        return PD_OK;
    return first ? precede(s, first, second) : PD_FAILED;
}

static pd_status separate_from_others(pd_store *s, boxes *p, size_t box)
{
    const uint64_t known = box < 64 ? p->apart[box] : 0;
    uint64_t apart = 0;
    for (size_t other = 0; other < p->count; other++) {
        if ((other < 64 && (known >> other & 1) != 0) || p->is_changed[other])
            continue;
        const pd_status status =
            separate(s, p, &p->segments[box * p->axes], &p->segments[other * p->axes]);
        PD_TRY(status);
        if (status == PD_ENTAILED && (box | other) < 64) {
            apart |= UINT64_C(1) << other;
            PD_ASSIGN(s, p->apart[other], p->apart[other] | UINT64_C(1) << box);
        }
    }
    if (apart != 0) {
        PD_ASSIGN(s, p->apart[box], known | apart);
        PD_ASSIGN(s, p->undecided_pairs, p->undecided_pairs - (uint64_t)pd_count_bits(apart));
    }
    return PD_OK;
}

static pd_status boxes_propagate(pd_store *s, pd_prop *base)
{
    boxes *p = (boxes *)base;
    if (p->axes == 1 && pd_disjunctive_is_small(p->segments, p->count)) {
        PD_TRY(pd_post_disjunctive(s, p->segments, p->count, p->emptiness));
        return PD_ENTAILED;
    }
    while (p->changed_count > 0) {
        const uint32_t box = p->changed[p->changed_count - 1];
        PD_TRY(pd_poll(s, p->count));
        PD_TRY(separate_from_others(s, p, box));
        p->is_changed[box] = false;
        p->changed_count--;
    }
    return p->undecided_pairs == 0 ? PD_ENTAILED : PD_OK;
}

static bool boxes_notice(pd_store *s, pd_prop *base, uint32_t box, pd_events events)
{
    (void)s, (void)events;
    boxes *p = (boxes *)base;
    if (!p->is_changed[box]) {
        p->is_changed[box] = true;
        p->changed[p->changed_count++] = box;
    }
    return true;
}

static const pd_prop_type boxes_type = {.name = "boxes",
                                        .priority = PD_QUADRATIC,
                                        .propagate = boxes_propagate,
                                        .notice = boxes_notice};

pd_status pd_post_boxes(pd_store *s, const pd_segment *segments, uint32_t count, uint32_t axes,
                        pd_emptiness emptiness)
{
    const size_t segment_count = (size_t)count * axes;
    uint32_t *changed = pd_alloc(s, count, sizeof *changed);
    bool *is_changed = pd_alloc(s, count, sizeof *is_changed);
    uint64_t *apart = pd_alloc(s, count < 64 ? count : 64, sizeof *apart);
    if (!changed || !is_changed || !apart)
        return PD_ERROR;
    boxes *p = PD_NEW_PROP(s, boxes, &boxes_type, segment_count * sizeof *segments);
    if (!p)
        return PD_ERROR;
    p->count = count;
    p->axes = axes;
    p->emptiness = emptiness;
    p->changed = changed;
    p->is_changed = is_changed;
    p->apart = apart;
    p->undecided_pairs = (uint64_t)count * (count - 1) / 2;
    for (size_t i = 0; i < segment_count; i++) {
        const uint32_t box = (uint32_t)(i / axes);
        p->segments[i] = segments[i];
        pd_subscribe_noticed(s, &p->base, segments[i].start, PD_ON_BOUNDS, box);
        pd_subscribe_noticed(s, &p->base, segments[i].length, PD_ON_BOUNDS, box);
        boxes_notice(s, &p->base, box, PD_ON_BOUNDS);
    }
    return pd_post(s, &p->base);
}
