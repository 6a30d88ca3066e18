#include "propagators/scheduling/unary.h"

size_t pd_unary_size(uint32_t count)
{
    return count * (sizeof(pd_unary_task) + 4 * sizeof(pd_moment)) +
           2 * pd_theta_first_leaf(count) * sizeof(pd_theta_node);
}

void pd_unary_init(pd_unary *resource, uint32_t count, void *memory)
{
    pd_unary_task *tasks = memory;
    pd_moment *orders = (pd_moment *)(tasks + count);
    for (size_t i = 0; i < 4; i++)
        pd_order_init(orders + i * count, count);
    *resource = (pd_unary){
        .count = count,
        .tasks = tasks,
        .by_earliest_start = orders,
        .by_latest_start = orders + count,
        .by_earliest_end = orders + 2 * (size_t)count,
        .by_latest_end = orders + 3 * (size_t)count,
        .tree = {(pd_theta_node *)(orders + 4 * (size_t)count), pd_theta_first_leaf(count)}};
}

static int64_t latest_start(const pd_unary_task *task)
{
    return task->latest_end - task->length;
}

static int64_t earliest_end(const pd_unary_task *task)
{
    return task->earliest_start + task->length;
}

static pd_theta_node as_member(const pd_unary_task *task)
{
    return pd_theta_member(task->earliest_start, task->length);
}

/* The time by which an order sorts a task: the absent ones come last. */
static int64_t sort_key(const pd_unary_task *task, int64_t time)
{
    return task->present ? time : INT64_MAX;
}

/* Sorts, numbers the leaves, and returns how many tasks are present. */
static uint32_t prepare(const pd_unary *r)
{
    for (uint32_t i = 0; i < r->count; i++) {
        const pd_unary_task *task = &r->tasks[r->by_earliest_start[i].task];
        r->by_earliest_start[i].time = sort_key(task, task->earliest_start);
        task = &r->tasks[r->by_latest_start[i].task];
        r->by_latest_start[i].time = sort_key(task, latest_start(task));
        task = &r->tasks[r->by_earliest_end[i].task];
        r->by_earliest_end[i].time = sort_key(task, earliest_end(task));
        task = &r->tasks[r->by_latest_end[i].task];
        r->by_latest_end[i].time = sort_key(task, task->latest_end);
    }
    pd_order_sort(r->by_earliest_start, r->count);
    pd_order_sort(r->by_latest_start, r->count);
    pd_order_sort(r->by_earliest_end, r->count);
    pd_order_sort(r->by_latest_end, r->count);
    uint32_t present = 0;
    for (uint32_t i = 0; i < r->count; i++) {
        pd_unary_task *task = &r->tasks[r->by_earliest_start[i].task];
        task->leaf = i;
        task->starts_from = -PD_THETA_LIMIT;
        task->ends_by = PD_THETA_LIMIT;
        present += task->present;
    }
    return present;
}

/* Adds to the tree, from place `next` on, the tasks whose latest start is before `time`. */
static uint32_t add_started_before(const pd_unary *r, uint32_t next, int64_t time)
{
    for (; next < r->count && r->by_latest_start[next].time < time; next++) {
        const pd_unary_task *task = &r->tasks[r->by_latest_start[next].task];
        pd_theta_set(&r->tree, task->leaf, as_member(task));
    }
    return next;
}

/* A task follows all those that must start before it can end. */
static void detect_precedences(const pd_unary *r, uint32_t present)
{
    pd_theta_clear(&r->tree);
    for (uint32_t i = 0, next = 0; i < present; i++) {
        pd_unary_task *task = &r->tasks[r->by_earliest_end[i].task];
        next = add_started_before(r, next, earliest_end(task));
        task->starts_from =
            pd_greater64(task->starts_from, pd_theta_completion_without(&r->tree, task->leaf));
    }
}

/* A task that cannot wait for a whole set ends before one of its members starts. */
static void find_not_last(const pd_unary *r, uint32_t present)
{
    pd_theta_clear(&r->tree);
    for (uint32_t i = 0, next = 0; i < present; i++) {
        const uint32_t index = r->by_latest_end[i].task;
        pd_unary_task *task = &r->tasks[index];
        next = add_started_before(r, next, task->latest_end);
        if (pd_theta_completion(&r->tree) > latest_start(task) &&
            pd_theta_completion_without(&r->tree, task->leaf) > latest_start(task)) {
            const pd_moment *last = &r->by_latest_start[next - 1];
            task->ends_by = (last->task == index ? last - 1 : last)->time;
        }
    }
}

/* A task that, together with a set, cannot be done by the set's deadline follows the set. */
static bool find_edges(const pd_unary *r, uint32_t present)
{
    const pd_theta_tree *tree = &r->tree;
    for (size_t i = 0; i < tree->first_leaf; i++)
        tree->nodes[tree->first_leaf + i] =
            i < present ? as_member(&r->tasks[r->by_earliest_start[i].task]) : pd_theta_absent();
    for (size_t i = tree->first_leaf - 1; i > 0; i--)
        pd_theta_combine(tree, i);
    for (uint32_t i = present; i-- > 0;) {
        const pd_unary_task *last = &r->tasks[r->by_latest_end[i].task];
        if (pd_theta_completion(tree) > last->latest_end)
            return false;
        while (tree->nodes[1].grey_completion > last->latest_end) {
            const size_t leaf = pd_theta_grey_leaf(tree);
            pd_unary_task *late = &r->tasks[r->by_earliest_start[leaf].task];
            late->starts_from = pd_greater64(late->starts_from, pd_theta_completion(tree));
            pd_theta_set_with_grey(tree, leaf, pd_theta_absent());
        }
        pd_theta_set_with_grey(tree, last->leaf, pd_theta_grey(last->earliest_start, last->length));
    }
    return true;
}

bool pd_unary_filter(const pd_unary *resource)
{
    const uint32_t present = prepare(resource);
    if (!find_edges(resource, present))
        return false;
    detect_precedences(resource, present);
    find_not_last(resource, present);
    return true;
}
