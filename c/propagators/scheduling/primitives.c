/* The primitives of the scheduling family. */
#include "kernel/primitive.h"
#include "propagators/scheduling/scheduling.h"

/* Whether the first `lists` arguments have one length, which a uint32_t can count twice over. */
static bool are_parallel(const pd_arg *args, size_t lists)
{
    for (size_t i = 1; i < lists; i++)
        if (args[i].count != args[0].count)
            return false;
    return args[0].count <= INT32_MAX;
}

static pd_status post_one_at_a_time(pd_store *s, const pd_arg *args, pd_emptiness emptiness)
{
    if (!are_parallel(args, 2))
        return PD_FAILED;
    const uint32_t count = (uint32_t)args[0].count;
    pd_segment *segments = pd_scratch(s, (size_t)count + 1, sizeof *segments);
    if (!segments)
        return PD_ERROR;
    for (uint32_t i = 0; i < count; i++) {
        segments[i] = (pd_segment){args[0].vars[i], args[1].vars[i]};
        PD_TRY(pd_set_min(s, segments[i].length, 0));
    }
    return count < 2 ? PD_OK : pd_post_disjunctive(s, segments, count, emptiness);
}

/* disjunctive(Starts, Lengths) */
static pd_status post_disjunctive(pd_store *s, const pd_arg *args)
{
    return post_one_at_a_time(s, args, PD_EMPTY_IS_FREE);
}

/* serialized(Starts, Lengths) */
static pd_status post_serialized(pd_store *s, const pd_arg *args)
{
    return post_one_at_a_time(s, args, PD_EMPTY_IS_STRICT);
}

static pd_status post_rectangles(pd_store *s, const pd_arg *args, pd_emptiness emptiness)
{
    if (!are_parallel(args, 4))
        return PD_FAILED;
    const size_t count = args[0].count;
    if (count < 2)
        return PD_OK;
    pd_segment *segments = pd_scratch(s, 2 * count, sizeof *segments);
    if (!segments)
        return PD_ERROR;
    for (size_t i = 0; i < count; i++) {
        segments[2 * i] = (pd_segment){args[0].vars[i], args[2].vars[i]};
        segments[2 * i + 1] = (pd_segment){args[1].vars[i], args[3].vars[i]};
    }
    return pd_post_boxes(s, segments, (uint32_t)count, 2, emptiness);
}

/* diffn(Xs, Ys, Widths, Heights) */
static pd_status post_diffn(pd_store *s, const pd_arg *args)
{
    return post_rectangles(s, args, PD_EMPTY_IS_STRICT);
}

/* diffn_nonstrict(Xs, Ys, Widths, Heights): a rectangle with a side below 1 may lie anywhere. */
static pd_status post_diffn_nonstrict(pd_store *s, const pd_arg *args)
{
    return post_rectangles(s, args, PD_EMPTY_IS_FREE);
}

static bool exceed(pd_store *s, pd_int use, pd_int other_use, const pd_var *capacity)
{
    return pd_lt(pd_wide_max(capacity), pd_add(s, use, other_use));
}

/* Adds edge finding on the most tasks of which no two fit side by side: those that use over half
 * the capacity, and perhaps the largest of the rest. Among other tasks, a mere pair is not worth
 * it. */
static pd_status post_exclusive_tasks(pd_store *s, const pd_task *tasks, uint32_t count,
                                      const pd_var *capacity)
{
    pd_segment *segments = pd_scratch(s, count, sizeof *segments);
    if (!segments)
        return PD_ERROR;
    uint32_t exclusive = 0;
    pd_int least_use = PD_SUP;
    const pd_task *runner_up = NULL;
    for (const pd_task *task = tasks; task != tasks + count; task++) {
        const pd_int use = pd_wide_min(task->use);
        if (exceed(s, use, use, capacity)) {
            segments[exclusive++] = (pd_segment){task->start, task->length};
            least_use = pd_lesser(least_use, use);
        } else if (!runner_up || pd_lt(pd_wide_min(runner_up->use), use)) {
            runner_up = task;
        }
    }
    if (exclusive > 0 && runner_up && exceed(s, least_use, pd_wide_min(runner_up->use), capacity))
        segments[exclusive++] = (pd_segment){runner_up->start, runner_up->length};
    if (exclusive < (exclusive == count ? 2 : 3))
        return PD_OK;
    return pd_post_disjunctive(s, segments, exclusive, PD_EMPTY_IS_FREE);
}

/* cumulative(Starts, Lengths, Uses, Ends, Capacity). Ends is empty, or constrained elsewhere to be
 * Starts plus Lengths. */
static pd_status post_cumulative(pd_store *s, const pd_arg *args)
{
    const bool has_ends = args[3].count > 0;
    if (!are_parallel(args, has_ends ? 4 : 3))
        return PD_FAILED;
    if (args[0].count == 0)
        return PD_OK;
    pd_var *capacity = args[4].var;
    PD_TRY(pd_set_min(s, capacity, 0));
    pd_task *tasks = pd_scratch(s, args[0].count, sizeof *tasks);
    if (!tasks)
        return PD_ERROR;
    uint32_t busy = 0;
    for (size_t i = 0; i < args[0].count; i++) {
        tasks[i] = (pd_task){.start = args[0].vars[i],
                             .length = args[1].vars[i],
                             .use = args[2].vars[i],
                             .end = has_ends ? args[3].vars[i] : NULL};
        PD_TRY(pd_set_min(s, tasks[i].length, 0));
        PD_TRY(pd_set_min(s, tasks[i].use, 0));
        if (pd_max(tasks[i].length) > 0 && pd_max(tasks[i].use) > 0)
            tasks[busy++] = tasks[i];
    }
    if (busy == 0)
        return PD_OK;
    if (has_ends)
        PD_TRY(pd_post_total_work(s, tasks, busy, capacity));
    PD_TRY(post_exclusive_tasks(s, tasks, busy, capacity));
    return pd_post_cumulative(s, tasks, busy, capacity);
}

const pd_primitive pd_scheduling_primitives[] = {
    {"cumulative", "VVVVv", post_cumulative},
    {"diffn", "VVVV", post_diffn},
    {"diffn_nonstrict", "VVVV", post_diffn_nonstrict},
    {"disjunctive", "VV", post_disjunctive},
    {"serialized", "VV", post_serialized},
    {0},
};
