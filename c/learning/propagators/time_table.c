/* cumulative, by the profile of the tasks' compulsory parts.
 *
 * Each reason is about one point in time: the tasks that must run then, and no more of them than
 * it takes. So a task is pushed over a long obstacle in steps of its own length, unless that
 * would take too many: then the reason is about the whole obstacle. */
#include "learning/propagators/propagators.h"

/* A task's bounds when the profile was made. Its compulsory part is from..to - 1. */
typedef struct {
    int64_t from, to, length, use;
} part;

/* The profile has this height from `from` to the next step. */
typedef struct {
    int64_t from, height;
} step;

typedef struct {
    lcg_propagator base;
    lcg_view capacity;
    uint32_t count, step_count;
    const lcg_task *tasks;
    part *parts;
    lcg_keyed *by_from, *by_to;
    step *steps;
} time_table;

/* The times first..last, which lie within one step. */
typedef struct {
    int64_t first, last;
} period;

enum {
    MOST_PUSHES = 32 /* over one step */
};

#define NO_TASK UINT32_MAX

static period instant(int64_t time)
{
    return (period){time, time};
}

static void add_change(time_table *p, int64_t time, int64_t change)
{
    step *const last = &p->steps[p->step_count - 1];
    if (last->from == time)
        last->height += change;
    else
        p->steps[p->step_count++] = (step){time, last->height + change};
}

/* The first and the last step have no height. Gives the highest step. */
static const step *make_profile(lcg_solver *l, time_table *p)
{
    for (uint32_t i = 0; i < p->count; i++) {
        const lcg_task *const task = &p->tasks[i];
        const int64_t length = lcg_min(l, task->length);
        p->parts[i] = (part){lcg_max(l, task->start), lcg_min(l, task->start) + length, length,
                             lcg_min(l, task->use)};
    }
    uint32_t busy = 0;
    for (uint32_t k = 0; k < p->count; k++) {
        const part *const starting = &p->parts[p->by_from[k].index];
        const part *const ending = &p->parts[p->by_to[k].index];
        const bool is_busy = starting->from < starting->to && starting->use > 0;
        p->by_from[k].key = is_busy ? starting->from : INT64_MAX;
        p->by_to[k].key = ending->from < ending->to && ending->use > 0 ? ending->to : INT64_MAX;
        busy += is_busy;
    }
    lcg_sort_keyed(l, p->by_from, p->count);
    lcg_sort_keyed(l, p->by_to, p->count);
    p->steps[0] = (step){INT64_MIN, 0};
    p->step_count = 1;
    for (uint32_t started = 0, ended = 0; ended < busy;) {
        const bool starts = started < busy && p->by_from[started].key < p->by_to[ended].key;
        const lcg_keyed next = starts ? p->by_from[started++] : p->by_to[ended++];
        add_change(p, next.key, starts ? p->parts[next.index].use : -p->parts[next.index].use);
    }
    p->steps[p->step_count] = (step){INT64_MAX, 0};
    const step *highest = p->steps;
    for (uint32_t k = 1; k < p->step_count; k++)
        highest = p->steps[k].height > highest->height ? &p->steps[k] : highest;
    l->statistics.ticks += 4 * p->count;
    return highest;
}

static bool runs_at(const part *own, int64_t time)
{
    return own->from <= time && time < own->to;
}

/* The tasks but one have `height` in this period, of which `spare` is not needed. Gives the height
 * that the reason covers. */
static int64_t because_running(lcg_solver *l, const time_table *p, uint32_t except, period when,
                               int64_t height, int64_t spare)
{
    uint32_t k = 0;
    for (; k < p->count && p->by_from[k].key <= when.first; k++) {
        const uint32_t i = p->by_from[k].index;
        const part *const own = &p->parts[i];
        if (i == except || when.last >= own->to)
            continue;
        if (own->use <= spare) {
            spare -= own->use;
            height -= own->use;
            continue;
        }
        lcg_because(l, lcg_at_most(p->tasks[i].start, when.first));
        lcg_because(l, lcg_at_least(p->tasks[i].start, when.last + 1 - own->length));
        lcg_because(l, lcg_at_least(p->tasks[i].length, own->length));
        lcg_because(l, lcg_at_least(p->tasks[i].use, own->use));
    }
    l->statistics.ticks += k;
    return height;
}

/* Task i cannot run in this period, where the others have this height. */
static void because_no_room(lcg_solver *l, const time_table *p, uint32_t i, period when,
                            int64_t height)
{
    const int64_t use = p->parts[i].use;
    const int64_t covered =
        because_running(l, p, i, when, height, height + use - lcg_max(l, p->capacity) - 1);
    lcg_because(l, lcg_at_most(p->capacity, covered + use - 1));
    lcg_because(l, lcg_at_least(p->tasks[i].use, use));
}

static const step *step_at(const time_table *p, int64_t time)
{
    uint32_t low = 0, high = p->step_count;
    while (high - low > 1) {
        const uint32_t middle = (low + high) / 2;
        if (p->steps[middle].from <= time)
            low = middle;
        else
            high = middle;
    }
    return &p->steps[low];
}

static int64_t height_of_others(const time_table *p, uint32_t i, const step *s)
{
    return s->height - (runs_at(&p->parts[i], s->from) ? p->parts[i].use : 0);
}

static bool blocks(const lcg_solver *l, const time_table *p, uint32_t i, const step *s)
{
    return height_of_others(p, i, s) + p->parts[i].use > lcg_max(l, p->capacity);
}

static bool push_later(lcg_solver *l, const time_table *p, uint32_t i)
{
    const lcg_task *const task = &p->tasks[i];
    const int64_t length = p->parts[i].length;
    for (const step *s = step_at(p, lcg_min(l, task->start));
         s->from < lcg_min(l, task->start) + length; s++, l->statistics.ticks++)
        while (s[1].from > lcg_min(l, task->start) && blocks(l, p, i, s)) {
            const int64_t time = pd_lesser64(s[1].from, lcg_min(l, task->start) + length) - 1;
            const int64_t far = pd_lesser64(s[1].from - 1, lcg_max(l, task->start));
            const period when = {time, far - time > MOST_PUSHES * length ? far : time};
            because_no_room(l, p, i, when, height_of_others(p, i, s));
            lcg_because(l, lcg_at_least(task->length, length));
            lcg_because(l, lcg_at_least(task->start, time + 1 - length));
            if (!lcg_conclude(l, &p->base, lcg_at_least(task->start, when.last + 1)))
                return false;
        }
    return true;
}

static bool push_earlier(lcg_solver *l, const time_table *p, uint32_t i)
{
    const lcg_task *const task = &p->tasks[i];
    const int64_t length = p->parts[i].length;
    for (const step *s = step_at(p, lcg_max(l, task->start) + length - 1);
         s != p->steps && s[1].from > lcg_max(l, task->start); s--, l->statistics.ticks++)
        while (s->from < lcg_max(l, task->start) + length && blocks(l, p, i, s)) {
            const int64_t time = pd_greater64(s->from, lcg_max(l, task->start));
            const int64_t far = pd_greater64(s->from, lcg_min(l, task->start));
            const period when = {time - far > MOST_PUSHES * length ? far : time, time};
            because_no_room(l, p, i, when, height_of_others(p, i, s));
            lcg_because(l, lcg_at_least(task->length, length));
            lcg_because(l, lcg_at_most(task->start, time));
            if (!lcg_conclude(l, &p->base, lcg_at_most(task->start, when.first - length)))
                return false;
        }
    return true;
}

/* The task must end by the first obstacle after its latest start. */
static bool limit_length(lcg_solver *l, const time_table *p, uint32_t i)
{
    const lcg_task *const task = &p->tasks[i];
    const int64_t earliest = lcg_min(l, task->start), latest = lcg_max(l, task->start);
    for (const step *s = step_at(p, latest); s->from < earliest + lcg_max(l, task->length); s++) {
        const int64_t time = pd_greater64(s->from, latest);
        if (!blocks(l, p, i, s) || time - earliest >= lcg_max(l, task->length))
            continue;
        because_no_room(l, p, i, instant(time), height_of_others(p, i, s));
        lcg_because(l, lcg_at_most(task->start, time));
        lcg_because(l, lcg_at_least(task->start, earliest));
        return lcg_conclude(l, &p->base, lcg_at_most(task->length, time - earliest));
    }
    return true;
}

static bool limit_use(lcg_solver *l, const time_table *p, uint32_t i)
{
    const lcg_task *const task = &p->tasks[i];
    const part *const own = &p->parts[i];
    const step *highest = step_at(p, own->from);
    for (const step *s = highest; s->from < own->to; s++)
        highest = s->height > highest->height ? s : highest;
    const int64_t time = pd_greater64(highest->from, own->from);
    const int64_t height = highest->height - own->use;
    const lcg_literal fits = lcg_at_most(task->use, lcg_max(l, p->capacity) - height);
    if (lcg_is_true(l, fits))
        return true;
    because_running(l, p, i, instant(time), height, 0);
    lcg_because_max(l, p->capacity);
    lcg_because(l, lcg_at_most(task->start, time));
    lcg_because(l, lcg_at_least(task->start, time + 1 - own->length));
    lcg_because(l, lcg_at_least(task->length, own->length));
    return lcg_conclude(l, &p->base, fits);
}

/* A task that is too large for the capacity has no length. */
static bool exclude(lcg_solver *l, const time_table *p, const lcg_task *task)
{
    lcg_because(l, lcg_at_least(task->use, lcg_max(l, p->capacity) + 1));
    lcg_because_max(l, p->capacity);
    return lcg_conclude(l, &p->base, lcg_at_most(task->length, 0));
}

static bool prune_task(lcg_solver *l, const time_table *p, uint32_t i, int64_t peak)
{
    const lcg_task *const task = &p->tasks[i];
    const part *const own = &p->parts[i];
    if (own->use > lcg_max(l, p->capacity))
        return exclude(l, p, task);
    if (peak + own->use > lcg_max(l, p->capacity)) {
        if (own->length > 0 && !lcg_is_fixed(l, task->start) &&
            !(push_later(l, p, i) && push_earlier(l, p, i)))
            return false;
        if (!lcg_is_fixed(l, task->length) && !limit_length(l, p, i))
            return false;
    }
    return own->from >= own->to || lcg_is_fixed(l, task->use) || limit_use(l, p, i);
}

/* If the capacity is a variable of a task too, pruning may lower it. The run then stops, since its
 * profile is too high, and the next one goes on. */
static bool propagate(lcg_solver *l, lcg_propagator *base)
{
    time_table *const p = (time_table *)base;
    const step *const highest = make_profile(l, p);
    const int64_t capacity = lcg_max(l, p->capacity), peak = highest->height;
    if (peak > lcg_min(l, p->capacity)) {
        const int64_t middle = highest->from + (highest[1].from - highest->from - 1) / 2;
        const int64_t covered = because_running(l, p, NO_TASK, instant(middle), peak,
                                                pd_greater64(0, peak - capacity - 1));
        if (!lcg_conclude(l, base, lcg_at_least(p->capacity, covered)))
            return false;
    }
    for (uint32_t i = 0; i < p->count && lcg_max(l, p->capacity) == capacity; i++)
        if (!prune_task(l, p, i, peak))
            return false;
    return true;
}

bool lcg_tasks_fit(const lcg_task *tasks, uint32_t count, lcg_view capacity, const int64_t *values)
{
    for (const lcg_task *first = tasks; first != tasks + count; first++) {
        const int64_t time = lcg_value_in(values, first->start);
        int64_t height = 0;
        for (const lcg_task *task = tasks; task != tasks + count; task++) {
            const int64_t start = lcg_value_in(values, task->start);
            if (start <= time && time < start + lcg_value_in(values, task->length))
                height += lcg_value_in(values, task->use);
        }
        if (height > lcg_value_in(values, capacity))
            return false;
    }
    return true;
}

static bool holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    (void)l;
    const time_table *const p = (const time_table *)base;
    return lcg_tasks_fit(p->tasks, p->count, p->capacity, values);
}

static const lcg_propagator_type type = {
    .name = "time_table", .priority = LCG_MODERATE, .propagate = propagate, .holds = holds};

void lcg_wake_on_tasks(lcg_solver *l, lcg_propagator *p, const lcg_task *tasks, uint32_t count,
                       lcg_view capacity)
{
    lcg_wake_on_min(l, p, lcg_minus(capacity));
    for (const lcg_task *task = tasks; task != tasks + count; task++) {
        lcg_wake_on_bounds(l, p, task->start);
        lcg_wake_on_min(l, p, task->length);
        lcg_wake_on_min(l, p, task->use);
    }
}

void lcg_add_time_table(lcg_solver *l, const lcg_task *tasks, uint32_t count, lcg_view capacity)
{
    time_table *const p = LCG_NEW_PROPAGATOR(l, time_table, &type, 0);
    p->capacity = capacity;
    p->count = count;
    p->tasks = lcg_copy(l, tasks, count, sizeof *tasks);
    p->parts = lcg_alloc(l, count, sizeof *p->parts);
    p->by_from = lcg_new_keyed(l, count);
    p->by_to = lcg_new_keyed(l, count);
    p->steps = lcg_alloc(l, 2 * (size_t)count + 2, sizeof *p->steps);
    lcg_wake_on_tasks(l, &p->base, tasks, count, capacity);
}
