/* Tasks that run one at a time, in the small lane: the rules of unary.h in both directions of
 * time, on the least lengths. Wakes on bounds. Not idempotent. */
#include "propagators/scheduling/scheduling.h"
#include "propagators/scheduling/unary.h"

typedef struct {
    pd_prop base;
    uint32_t count;
    pd_emptiness emptiness;
    pd_unary forwards, backwards;
    pd_segment segments[];
} disjunctive;

/* Describes the tasks to both resources, and tells whether they are all fixed. */
static bool load(disjunctive *p)
{
    bool all_fixed = true;
    for (uint32_t i = 0; i < p->count; i++) {
        const pd_segment *segment = &p->segments[i];
        const int64_t length = pd_min(segment->length);
        const int64_t start = pd_min(segment->start);
        const int64_t end = pd_max(segment->start) + length;
        const bool present = length > 0 || p->emptiness == PD_EMPTY_IS_STRICT;
        p->forwards.tasks[i] = (pd_unary_task){
            .earliest_start = start, .latest_end = end, .length = length, .present = present};
        p->backwards.tasks[i] = (pd_unary_task){
            .earliest_start = -end, .latest_end = -start, .length = length, .present = present};
        all_fixed &= pd_is_fixed(segment->start) && pd_is_fixed(segment->length);
    }
    return all_fixed;
}

static pd_status disjunctive_propagate(pd_store *s, pd_prop *base)
{
    disjunctive *p = (disjunctive *)base;
    pd_spend(s, 32 * (size_t)p->count);
    const bool all_fixed = load(p);
    if (!pd_unary_filter(&p->forwards) || !pd_unary_filter(&p->backwards))
        return PD_FAILED;
    for (uint32_t i = 0; i < p->count; i++) {
        const pd_segment *segment = &p->segments[i];
        const pd_unary_task *task = &p->forwards.tasks[i];
        const pd_unary_task *mirrored = &p->backwards.tasks[i];
        const int64_t start = pd_greater64(task->starts_from, -mirrored->ends_by);
        const int64_t end = pd_lesser64(task->ends_by, -mirrored->starts_from);
        PD_TRY(pd_set_bounds(s, segment->start, start, end - task->length));
        PD_TRY(pd_set_max(s, segment->length, end - pd_min(segment->start)));
    }
    return all_fixed ? PD_ENTAILED : PD_OK;
}

static const pd_prop_type disjunctive_type = {
    .name = "disjunctive", .priority = PD_QUADRATIC, .propagate = disjunctive_propagate};

bool pd_disjunctive_is_small(const pd_segment *segments, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (!pd_is_schedulable(segments[i].start, count) ||
            !pd_is_schedulable(segments[i].length, count))
            return false;
    return true;
}

pd_status pd_post_disjunctive(pd_store *s, const pd_segment *segments, uint32_t count,
                              pd_emptiness emptiness)
{
    if (!pd_disjunctive_is_small(segments, count))
        return pd_post_boxes(s, segments, count, 1, emptiness);
    const size_t size = pd_unary_size(count);
    char *memory = pd_alloc(s, 2, size);
    if (!memory)
        return PD_ERROR;
    disjunctive *p = PD_NEW_PROP(s, disjunctive, &disjunctive_type, count * sizeof *segments);
    if (!p)
        return PD_ERROR;
    p->count = count;
    p->emptiness = emptiness;
    pd_unary_init(&p->forwards, count, memory);
    pd_unary_init(&p->backwards, count, memory + size);
    for (uint32_t i = 0; i < count; i++) {
        p->segments[i] = segments[i];
        pd_subscribe(s, &p->base, segments[i].start, PD_ON_BOUNDS);
        pd_subscribe(s, &p->base, segments[i].length, PD_ON_MIN);
    }
    return pd_post(s, &p->base);
}
