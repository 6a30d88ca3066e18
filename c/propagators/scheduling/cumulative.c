/* Tasks that share a capacity: the time table, and once that prunes no more, the overload check.
 * Wakes on bounds. Not idempotent. */
#include "propagators/scheduling/scheduling.h"
#include "propagators/scheduling/time_table.h"

typedef struct {
    pd_prop base;
    pd_var *capacity;
    int64_t is_small;     /* backtrackable */
    pd_var **common_uses; /* the variables that are the use of several tasks */
    uint32_t common_count;
    pd_time_table table;
    pd_task tasks[];
} cumulative;

static bool fits_small_lane(const cumulative *p)
{
    const uint32_t count = p->table.count;
    for (const pd_task *task = p->tasks; task != p->tasks + count; task++)
        if (!pd_is_schedulable(task->start, count) || !pd_is_schedulable(task->length, count) ||
            !pd_is_schedulable(task->use, count) ||
            (task->end && !pd_is_schedulable(task->end, count)))
            return false;
    return pd_is_schedulable(p->capacity, count);
}

static bool is_fixed(const pd_task *task)
{
    return pd_is_fixed(task->start) && pd_is_fixed(task->length) && pd_is_fixed(task->use);
}

static pd_status load(pd_store *s, const pd_task *task, int64_t capacity, pd_shared_task *window)
{
    if (pd_min(task->length) > 0)
        PD_TRY(pd_set_max(s, task->use, capacity));
    else if (pd_min(task->use) > capacity)
        PD_TRY(pd_set_max(s, task->length, 0));
    *window = (pd_shared_task){.earliest_start = pd_min(task->start),
                               .latest_start = pd_max(task->start),
                               .earliest_end = pd_min(task->start) + pd_min(task->length),
                               .latest_end = pd_max(task->start) + pd_max(task->length),
                               .length = pd_min(task->length),
                               .use = pd_min(task->use)};
    if (task->end) {
        window->earliest_end = pd_greater64(window->earliest_end, pd_min(task->end));
        window->latest_end = pd_lesser64(window->latest_end, pd_max(task->end));
    }
    return window->earliest_end <= window->latest_end ? PD_OK : PD_FAILED;
}

static pd_status narrow(pd_store *s, const cumulative *p, int64_t capacity, const pd_task *task,
                        pd_shared_task window)
{
    const int64_t others = pd_time_table_narrow(&p->table, capacity, &window);
    if (window.length > 0) {
        PD_TRY(pd_set_bounds(s, task->start, window.earliest_start, window.latest_start));
        PD_TRY(pd_set_max(s, task->use, capacity - others));
        if (task->end)
            PD_TRY(pd_set_max(s, task->end, window.latest_end));
    }
    return pd_set_max(s, task->length, pd_greater64(0, window.latest_end - window.earliest_start));
}

static int64_t peak_with(cumulative *p, const pd_var *use, int64_t value)
{
    for (uint32_t i = 0; i < p->table.count; i++)
        if (p->tasks[i].use == use)
            p->table.tasks[i].use = value;
    return pd_time_table_build(&p->table);
}

/* Such a use counts several times where its tasks overlap. Bisection finds the most that fits. */
static pd_status narrow_common_use(pd_store *s, cumulative *p, int64_t capacity, pd_var *use)
{
    int64_t fitting = pd_min(use);
    for (int64_t most = pd_max(use), tried = most; fitting < most;
         tried = most - (most - fitting) / 2) {
        PD_TRY(pd_poll(s, p->table.count));
        if (peak_with(p, use, tried) <= capacity)
            fitting = tried;
        else
            most = tried - 1;
    }
    peak_with(p, use, pd_min(use));
    return pd_set_max(s, use, fitting);
}

static pd_status cumulative_propagate(pd_store *s, pd_prop *base)
{
    cumulative *p = (cumulative *)base;
    pd_time_table *table = &p->table;
    if (!p->is_small) {
        if (!fits_small_lane(p))
            return pd_filter_wide_cumulative(s, p->tasks, table->count, p->capacity);
        PD_ASSIGN(s, p->is_small, true);
    }
    const int64_t capacity = pd_max(p->capacity);
    bool all_fixed = true;
    for (uint32_t i = 0; i < table->count; i++) {
        all_fixed &= is_fixed(&p->tasks[i]);
        PD_TRY(load(s, &p->tasks[i], capacity, &table->tasks[i]));
    }
    const int64_t peak = pd_time_table_build(table);
    PD_TRY(pd_set_min(s, p->capacity, peak));
    if (all_fixed)
        return PD_ENTAILED;
    const uint64_t narrowings = s->narrowings;
    for (uint32_t i = 0; i < table->count; i++) {
        const pd_task *task = &p->tasks[i];
        if (pd_max(task->use) > capacity - peak && pd_max(task->length) > 0 && !is_fixed(task)) {
            PD_TRY(pd_poll(s, table->step_count));
            PD_TRY(narrow(s, p, capacity, task, table->tasks[i]));
        }
    }
    for (uint32_t i = 0; i < p->common_count; i++)
        if (!pd_is_fixed(p->common_uses[i]))
            PD_TRY(narrow_common_use(s, p, capacity, p->common_uses[i]));
    pd_spend(s, 8 * (size_t)table->count);
    if (s->narrowings != narrowings)
        return PD_OK;
    return pd_time_table_overloaded(table, capacity) ? PD_FAILED : PD_FIXPOINT;
}

static const pd_prop_type cumulative_type = {
    .name = "cumulative", .priority = PD_QUADRATIC, .propagate = cumulative_propagate};

void pd_subscribe_tasks(pd_store *s, pd_prop *p, const pd_task *tasks, uint32_t count,
                        pd_var *capacity)
{
    for (const pd_task *task = tasks; task != tasks + count; task++) {
        pd_subscribe(s, p, task->start, PD_ON_BOUNDS);
        pd_subscribe(s, p, task->length, PD_ON_BOUNDS);
        pd_subscribe(s, p, task->use, PD_ON_BOUNDS);
        if (task->end)
            pd_subscribe(s, p, task->end, PD_ON_BOUNDS);
    }
    pd_subscribe(s, p, capacity, PD_ON_MAX);
}

static pd_status find_common_uses(pd_store *s, cumulative *p)
{
    pd_moment *const by_use = pd_scratch(s, p->table.count, sizeof *by_use);
    if (!by_use)
        return PD_ERROR;
    uint32_t open = 0;
    for (uint32_t i = 0; i < p->table.count; i++)
        if (!pd_is_fixed(p->tasks[i].use))
            by_use[open++] = (pd_moment){p->tasks[i].use->id, i};
    if (open < 2)
        return PD_OK;
    p->common_uses = pd_alloc(s, open / 2, sizeof(pd_var *));
    if (!p->common_uses)
        return PD_ERROR;
    pd_order_sort(by_use, open);
    for (uint32_t i = 1; i < open; i++)
        if (by_use[i].time == by_use[i - 1].time &&
            (i == 1 || by_use[i].time != by_use[i - 2].time))
            p->common_uses[p->common_count++] = p->tasks[by_use[i].task].use;
    return PD_OK;
}

pd_status pd_post_cumulative(pd_store *s, const pd_task *tasks, uint32_t count, pd_var *capacity)
{
    void *memory = pd_alloc(s, 1, pd_time_table_size(count));
    if (!memory)
        return PD_ERROR;
    cumulative *p = PD_NEW_PROP(s, cumulative, &cumulative_type, count * sizeof *tasks);
    if (!p)
        return PD_ERROR;
    p->capacity = capacity;
    pd_time_table_init(&p->table, count, memory);
    memcpy(p->tasks, tasks, count * sizeof *tasks);
    PD_TRY(find_common_uses(s, p));
    pd_subscribe_tasks(s, &p->base, tasks, count, capacity);
    return pd_post(s, &p->base);
}
