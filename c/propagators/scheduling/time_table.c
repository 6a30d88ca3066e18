#include "propagators/scheduling/time_table.h"

size_t pd_time_table_size(uint32_t count)
{
    return count * (sizeof(pd_shared_task) + 2 * sizeof(pd_step) + 4 * sizeof(pd_moment) +
                    sizeof(uint32_t)) +
           2 * pd_theta_first_leaf(count) * sizeof(pd_theta_node);
}

void pd_time_table_init(pd_time_table *table, uint32_t count, void *memory)
{
    const size_t first_leaf = pd_theta_first_leaf(count);
    pd_shared_task *tasks = memory;
    pd_step *steps = (pd_step *)(tasks + count);
    pd_moment *orders = (pd_moment *)(steps + 2 * (size_t)count);
    pd_theta_node *nodes = (pd_theta_node *)(orders + 4 * (size_t)count);
    for (size_t i = 0; i < 4; i++)
        pd_order_init(orders + i * count, count);
    *table = (pd_time_table){.count = count,
                             .tasks = tasks,
                             .steps = steps,
                             .by_latest_start = orders,
                             .by_earliest_end = orders + count,
                             .by_earliest_start = orders + 2 * (size_t)count,
                             .by_latest_end = orders + 3 * (size_t)count,
                             .leaves = (uint32_t *)(nodes + 2 * first_leaf),
                             .tree = {nodes, first_leaf}};
}

/* The use of the task's compulsory part, which lasts from its latest start to its earliest end. */
static int64_t compulsory_use(const pd_shared_task *task)
{
    return task->latest_start < task->earliest_end ? task->use : 0;
}

int64_t pd_time_table_build(pd_time_table *table)
{
    pd_moment *rises = table->by_latest_start;
    pd_moment *falls = table->by_earliest_end;
    for (uint32_t i = 0; i < table->count; i++) {
        rises[i].time = table->tasks[rises[i].task].latest_start;
        falls[i].time = table->tasks[falls[i].task].earliest_end;
    }
    pd_order_sort(rises, table->count);
    pd_order_sort(falls, table->count);

    int64_t height = 0, peak = 0, since = 0;
    table->step_count = 0;
    for (uint32_t rise = 0, fall = 0; fall < table->count;) {
        const bool is_rise = rise < table->count && rises[rise].time < falls[fall].time;
        const pd_moment event = is_rise ? rises[rise++] : falls[fall++];
        const int64_t use = compulsory_use(&table->tasks[event.task]);
        if (use == 0)
            continue;
        if (height > 0 && event.time > since) {
            table->steps[table->step_count++] = (pd_step){since, event.time, height};
            peak = pd_greater64(peak, height);
        }
        since = event.time;
        height += is_rise ? use : -use;
    }
    return peak;
}

/* The number of steps that end by this time. */
static uint32_t steps_ended_by(const pd_time_table *table, int64_t time)
{
    uint32_t low = 0, high = table->step_count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (table->steps[middle].end <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool meets_compulsory_part(const pd_step *step, const pd_shared_task *task)
{
    return pd_greater64(step->start, task->latest_start) <
           pd_lesser64(step->end, task->earliest_end);
}

int64_t pd_time_table_narrow(const pd_time_table *table, int64_t capacity, pd_shared_task *task)
{
    const pd_shared_task before = *task;
    const int64_t room = capacity - before.use;
    int64_t others = 0;
    if (before.length > 0) {
        for (uint32_t i = steps_ended_by(table, before.earliest_start);
             i < table->step_count && table->steps[i].start < task->earliest_end; i++) {
            const pd_step *step = &table->steps[i];
            if (meets_compulsory_part(step, &before)) {
                others = pd_greater64(others, step->height - before.use);
            } else if (step->height > room) {
                task->earliest_start = step->end;
                task->earliest_end = pd_greater64(task->earliest_end, step->end + before.length);
            }
        }
    }
    uint32_t i = steps_ended_by(table, before.latest_end);
    i += i < table->step_count && table->steps[i].start < before.latest_end;
    while (i-- > 0 && table->steps[i].end > task->latest_start) {
        const pd_step *step = &table->steps[i];
        if (step->height > room && !meets_compulsory_part(step, &before)) {
            task->latest_end = step->start;
            if (before.length > 0)
                task->latest_start = pd_lesser64(task->latest_start, step->start - before.length);
        }
    }
    return others;
}

bool pd_time_table_overloaded(const pd_time_table *table, int64_t capacity)
{
    pd_moment *starts = table->by_earliest_start;
    pd_moment *ends = table->by_latest_end;
    for (uint32_t i = 0; i < table->count; i++) {
        starts[i].time = table->tasks[starts[i].task].earliest_start;
        ends[i].time = table->tasks[ends[i].task].latest_end;
    }
    pd_order_sort(starts, table->count);
    pd_order_sort(ends, table->count);
    const int64_t origin = starts[0].time;
    if (capacity == 0 || ends[table->count - 1].time - origin >= PD_THETA_LIMIT / capacity)
        return false;

    /* Time is measured in units of work, so that the resource looks unary. */
    for (uint32_t i = 0; i < table->count; i++)
        table->leaves[starts[i].task] = i;
    pd_theta_clear(&table->tree);
    for (uint32_t i = 0; i < table->count; i++) {
        const pd_shared_task *task = &table->tasks[ends[i].task];
        pd_theta_set(
            &table->tree, table->leaves[ends[i].task],
            pd_theta_member((task->earliest_start - origin) * capacity, task->length * task->use));
        if (pd_theta_completion(&table->tree) > (task->latest_end - origin) * capacity)
            return true;
    }
    return false;
}
