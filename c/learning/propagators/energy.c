/* The tasks that must lie within a window of time need room for all their work. That bounds the
 * capacity. It also keeps out a task that starts in the window and could not do its part of the
 * work there, and likewise one that ends in it: edge finding. Quadratic. */
#include "learning/propagators/propagators.h"

/* A task's bounds at the start of a sweep, in the direction of that sweep. */
typedef struct {
    int64_t earliest, deadline, length, use;
} extent;

typedef struct {
    lcg_propagator base;
    lcg_backoff backoff;
    lcg_view capacity;
    uint32_t count;
    const lcg_task *tasks;
    extent *extents;
    lcg_keyed *orders[2][2]; /* for each direction: by earliest start, and by deadline */
} energy;

typedef struct {
    const energy *p;
    bool is_mirrored; /* time runs backwards */
    int64_t from, to, work;
} window;

/* The start of a task of its least length. */
static lcg_view start_of(const window *w, uint32_t i)
{
    const lcg_view start = w->p->tasks[i].start;
    return w->is_mirrored ? lcg_plus(lcg_minus(start), -w->p->extents[i].length) : start;
}

static void because_size(lcg_solver *l, const energy *p, uint32_t i)
{
    lcg_because(l, lcg_at_least(p->tasks[i].length, p->extents[i].length));
    lcg_because(l, lcg_at_least(p->tasks[i].use, p->extents[i].use));
}

/* Leaves out the tasks whose work is within `spare`. */
static void because_inside(lcg_solver *l, const window *w, int64_t spare)
{
    for (uint32_t i = 0; i < w->p->count; i++) {
        const extent *const e = &w->p->extents[i];
        if (e->earliest < w->from || e->deadline > w->to)
            continue;
        if (e->length * e->use <= spare) {
            spare -= e->length * e->use;
            continue;
        }
        lcg_because(l, lcg_at_least(start_of(w, i), w->from));
        lcg_because(l, lcg_at_most(start_of(w, i), w->to - e->length));
        because_size(l, w->p, i);
    }
    l->statistics.ticks += w->p->count;
}

/* A task that starts in the window, and may end after it, can be inside for only so long. */
static bool keep_out(lcg_solver *l, const window *w, uint32_t i, int64_t capacity)
{
    const extent *const e = &w->p->extents[i];
    const int64_t free = capacity * (w->to - w->from) - w->work, longest = free / e->use;
    const lcg_literal is_late = lcg_at_least(start_of(w, i), w->to - longest);
    if (longest >= e->length || lcg_is_true(l, is_late))
        return true;
    because_inside(l, w, (longest + 1) * e->use - 1 - free);
    lcg_because(l, lcg_at_most(w->p->capacity, capacity));
    lcg_because(l, lcg_at_least(start_of(w, i), w->from + longest + 1 - e->length));
    because_size(l, w->p, i);
    return lcg_conclude(l, &w->p->base, is_late);
}

static bool raise_capacity(lcg_solver *l, const window *w)
{
    const int64_t span = w->to - w->from;
    const int64_t least = pd_lesser64(pd_ceil_div(w->work, span), lcg_max(l, w->p->capacity) + 1);
    because_inside(l, w, w->work - (least - 1) * span - 1);
    return lcg_conclude(l, &w->p->base, lcg_at_least(w->p->capacity, least));
}

/* Of the tasks that stick out of the window, the one that would work most in it is tried. */
static bool sweep_to(lcg_solver *l, window w, const lcg_keyed *by_earliest)
{
    const energy *const p = w.p;
    const int64_t capacity = lcg_max(l, p->capacity);
    int64_t most_intruding = 0;
    uint32_t intruder = 0;
    l->statistics.ticks += p->count;
    for (uint32_t k = p->count; k-- > 0;) {
        const extent *const e = &p->extents[by_earliest[k].index];
        if (e->earliest >= w.to)
            continue;
        w.from = e->earliest;
        if (e->deadline <= w.to) {
            w.work += e->length * e->use;
        } else if (pd_lesser64(e->length, w.to - e->earliest) * e->use > most_intruding) {
            most_intruding = pd_lesser64(e->length, w.to - e->earliest) * e->use;
            intruder = by_earliest[k].index;
        }
        if (w.work + most_intruding <= lcg_min(l, p->capacity) * (w.to - w.from))
            continue;
        if (w.work > lcg_min(l, p->capacity) * (w.to - w.from))
            return raise_capacity(l, &w);
        if (w.work + most_intruding > capacity * (w.to - w.from) &&
            !keep_out(l, &w, intruder, capacity))
            return false;
    }
    return true;
}

static bool sweep(lcg_solver *l, const energy *p, bool is_mirrored)
{
    window w = {.p = p, .is_mirrored = is_mirrored};
    lcg_keyed *const by_earliest = p->orders[is_mirrored][0];
    lcg_keyed *const by_deadline = p->orders[is_mirrored][1];
    for (uint32_t i = 0; i < p->count; i++) {
        extent *const e = &p->extents[i];
        e->length = lcg_min(l, p->tasks[i].length);
        e->use = lcg_min(l, p->tasks[i].use);
        e->earliest = lcg_min(l, start_of(&w, i));
        e->deadline = lcg_max(l, start_of(&w, i)) + e->length;
    }
    for (uint32_t k = 0; k < p->count; k++) {
        by_earliest[k].key = p->extents[by_earliest[k].index].earliest;
        by_deadline[k].key = p->extents[by_deadline[k].index].deadline;
    }
    lcg_sort_keyed(l, by_earliest, p->count);
    lcg_sort_keyed(l, by_deadline, p->count);
    for (uint32_t k = 0; k < p->count; k++) {
        w.to = by_deadline[k].key;
        if ((k == 0 || by_deadline[k - 1].key != w.to) && !sweep_to(l, w, by_earliest))
            return false;
    }
    return true;
}

static bool propagate(lcg_solver *l, lcg_propagator *base)
{
    energy *const p = (energy *)base;
    if (lcg_skips_run(&p->backoff))
        return true;
    const uint32_t events = l->trail.count;
    const bool holds = sweep(l, p, false) && sweep(l, p, true);
    lcg_note_run(&p->backoff, !holds || l->trail.count != events);
    return holds;
}

static bool holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    (void)l;
    const energy *const p = (const energy *)base;
    return lcg_tasks_fit(p->tasks, p->count, p->capacity, values);
}

static const lcg_propagator_type type = {
    .name = "energy", .priority = LCG_DEAR, .propagate = propagate, .holds = holds};

/* No sum of work may overflow. */
static bool is_small(const lcg_solver *l, const lcg_task *tasks, uint32_t count, lcg_view capacity)
{
    double height = (double)lcg_max(l, capacity), span = 1;
    for (const lcg_task *task = tasks; task != tasks + count; task++) {
        const int64_t far = pd_greater64(lcg_max(l, task->start), -lcg_min(l, task->start));
        const double own_span = 2 * (double)(far + lcg_max(l, task->length));
        height += (double)lcg_max(l, task->use);
        span = own_span > span ? own_span : span;
    }
    return height * span < 0x1p60 && span < (double)LCG_LIMIT;
}

void lcg_add_energy(lcg_solver *l, const lcg_task *tasks, uint32_t count, lcg_view capacity)
{
    if (!is_small(l, tasks, count, capacity))
        return;
    energy *const p = LCG_NEW_PROPAGATOR(l, energy, &type, 0);
    p->capacity = capacity;
    p->count = count;
    p->tasks = lcg_copy(l, tasks, count, sizeof *tasks);
    p->extents = lcg_alloc(l, count, sizeof *p->extents);
    for (uint32_t i = 0; i < 4; i++)
        p->orders[i / 2][i % 2] = lcg_new_keyed(l, count);
    lcg_wake_on_tasks(l, &p->base, tasks, count, capacity);
}
