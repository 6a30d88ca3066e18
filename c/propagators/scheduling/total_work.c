/* The work of all tasks, length times use, is at most the capacity times the time from the first
 * start to the last end. In either lane. Wakes on bounds. Not idempotent. */
#include "propagators/scheduling/scheduling.h"

typedef struct {
    pd_prop base;
    pd_var *capacity;
    uint32_t count;
    pd_task tasks[];
} total_work;

static pd_int least_work(pd_store *s, const pd_task *task)
{
    return pd_mul(s, pd_wide_min(task->length), pd_wide_min(task->use));
}

/* Bounds one factor of a task's work, which may grow by `slack`. */
static pd_status limit_factor(pd_store *s, pd_var *factor, const pd_var *other, pd_int slack)
{
    if (pd_is_fixed(factor) || pd_min(other) == 0)
        return PD_OK;
    const pd_int growth = pd_divide(s, slack, pd_wide_min(other), PD_FLOOR);
    return pd_wide_set_max(s, factor, pd_add(s, pd_wide_min(factor), growth));
}

/* Some task ends at `end` or later, and some task starts by `start`. */
static pd_status stretch(pd_store *s, const total_work *p, pd_int start, pd_int end)
{
    pd_var *first = NULL, *last = NULL;
    bool several_first = false, several_last = false;
    for (const pd_task *task = p->tasks; task != p->tasks + p->count; task++) {
        if (pd_le(pd_wide_min(task->start), start)) {
            several_first |= first && first != task->start;
            first = task->start;
        }
        if (pd_le(end, pd_wide_max(task->end))) {
            several_last |= last && last != task->end;
            last = task->end;
        }
    }
    if (first && !several_first)
        PD_TRY(pd_wide_set_max(s, first, start));
    return last && !several_last ? pd_wide_set_min(s, last, end) : PD_OK;
}

static pd_status total_work_propagate(pd_store *s, pd_prop *base)
{
    const total_work *p = (total_work *)base;
    const pd_int capacity = pd_wide_max(p->capacity);
    pd_int work = pd_small(0), start = PD_SUP, end = PD_INF;
    pd_spend(s, 4 * (size_t)p->count);
    for (const pd_task *task = p->tasks; task != p->tasks + p->count; task++) {
        work = pd_add(s, work, least_work(s, task));
        start = pd_lesser(start, pd_wide_min(task->start));
        end = pd_greater(end, pd_wide_max(task->end));
    }
    if (!pd_is_finite(start) || !pd_is_finite(end) || !pd_is_finite(capacity) || pd_is(capacity, 0))
        return PD_OK;
    const pd_int slack = pd_sub(s, pd_mul(s, capacity, pd_sub(s, end, start)), work);
    if (pd_sign(slack) < 0)
        return PD_FAILED;
    for (const pd_task *task = p->tasks; task != p->tasks + p->count; task++) {
        PD_TRY(limit_factor(s, task->length, task->use, slack));
        PD_TRY(limit_factor(s, task->use, task->length, slack));
    }
    const pd_int time = pd_divide(s, work, capacity, PD_CEILING);
    return stretch(s, p, pd_sub(s, end, time), pd_add(s, start, time));
}

static const pd_prop_type total_work_type = {
    .name = "total_work", .priority = PD_CUBIC, .propagate = total_work_propagate};

pd_status pd_post_total_work(pd_store *s, const pd_task *tasks, uint32_t count, pd_var *capacity)
{
    total_work *p = PD_NEW_PROP(s, total_work, &total_work_type, count * sizeof *tasks);
    if (!p)
        return PD_ERROR;
    p->capacity = capacity;
    p->count = count;
    memcpy(p->tasks, tasks, count * sizeof *tasks);
    pd_subscribe_tasks(s, &p->base, tasks, count, capacity);
    return pd_post(s, &p->base);
}
