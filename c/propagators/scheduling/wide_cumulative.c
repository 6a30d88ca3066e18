/* The time table for bounds of any size, in quadratic time: each step of the table is found from
 * the time at which it starts, and then applied to every task. */
#include "propagators/scheduling/scheduling.h"

typedef struct {
    pd_int latest_start, earliest_end, use;
} compulsory_part;

typedef struct {
    pd_int start, end, height;
} step;

static compulsory_part part_of(pd_store *s, const pd_task *task)
{
    const pd_int end = pd_add(s, pd_wide_min(task->start), pd_wide_min(task->length));
    return (compulsory_part){pd_wide_max(task->start),
                             task->end ? pd_greater(end, pd_wide_min(task->end)) : end,
                             pd_wide_min(task->use)};
}

static bool covers(const compulsory_part *part, pd_int time)
{
    return pd_le(part->latest_start, time) && pd_lt(time, part->earliest_end);
}

/* The step lasts until a part that covers its start ends, or another part starts. */
static step step_from(pd_store *s, const compulsory_part *parts, uint32_t count, pd_int start)
{
    step found = {start, PD_SUP, pd_small(0)};
    for (const compulsory_part *part = parts; part != parts + count; part++) {
        if (covers(part, start)) {
            found.height = pd_add(s, found.height, part->use);
            found.end = pd_lesser(found.end, part->earliest_end);
        } else if (pd_lt(start, part->latest_start) && covers(part, part->latest_start)) {
            found.end = pd_lesser(found.end, part->latest_start);
        }
    }
    return found;
}

/* The task is empty, or ends by the step's start, or starts from its end. */
static pd_status avoid(pd_store *s, const pd_task *task, const compulsory_part *part, step full)
{
    const bool is_running = pd_min(task->length) > 0;
    if (is_running && pd_lt(full.start, part->earliest_end))
        return pd_wide_set_min(s, task->start, full.end);
    if (pd_le(full.end, part->latest_start))
        return PD_OK;
    if (is_running) {
        PD_TRY(pd_wide_set_max(s, task->start, pd_sub(s, full.start, pd_wide_min(task->length))));
        if (task->end)
            PD_TRY(pd_wide_set_max(s, task->end, full.start));
    }
    const pd_int room = pd_sub(s, full.start, pd_wide_min(task->start));
    return pd_wide_set_max(s, task->length, pd_greater(room, pd_small(0)));
}

static pd_status apply_step(pd_store *s, const pd_task *tasks, const compulsory_part *parts,
                            uint32_t count, pd_var *capacity, pd_int start)
{
    PD_TRY(pd_poll(s, 4 * (size_t)count));
    const step found = step_from(s, parts, count, start);
    if (pd_is(found.height, 0))
        return PD_OK;
    PD_TRY(pd_wide_set_min(s, capacity, found.height));
    const pd_int room = pd_sub(s, pd_wide_max(capacity), found.height);
    for (uint32_t i = 0; i < count; i++) {
        if (covers(&parts[i], start))
            PD_TRY(pd_wide_set_max(s, tasks[i].use, pd_add(s, room, parts[i].use)));
        else if (pd_lt(room, parts[i].use))
            PD_TRY(avoid(s, &tasks[i], &parts[i], found));
    }
    return PD_OK;
}

pd_status pd_filter_wide_cumulative(pd_store *s, const pd_task *tasks, uint32_t count,
                                    pd_var *capacity)
{
    compulsory_part *parts = pd_scratch(s, count, sizeof *parts);
    if (!parts)
        return PD_ERROR;
    for (uint32_t i = 0; i < count; i++) {
        if (pd_min(tasks[i].length) > 0)
            PD_TRY(pd_wide_set_max(s, tasks[i].use, pd_wide_max(capacity)));
        else if (pd_lt(pd_wide_max(capacity), pd_wide_min(tasks[i].use)))
            PD_TRY(pd_set_max(s, tasks[i].length, 0));
        parts[i] = part_of(s, &tasks[i]);
    }
    for (const compulsory_part *part = parts; part != parts + count; part++) {
        if (covers(part, part->latest_start)) {
            PD_TRY(apply_step(s, tasks, parts, count, capacity, part->latest_start));
            PD_TRY(apply_step(s, tasks, parts, count, capacity, part->earliest_end));
        }
    }
    return PD_OK;
}
