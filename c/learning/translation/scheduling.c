/* Tasks and rectangles. Two that must be apart get a Boolean for their order, which is what search
 * branches on and clauses are about. */
#include "learning/translation/translator.h"

enum {
    MOST_PAIRS = 150000,        /* of one constraint */
    MOST_OPTIONAL_PAIRS = 8000, /* where a time table does the work anyway */
    MOST_TASKS_FOR_ENERGY = 300,
    FIRST_TABLE = 256
};

typedef LCG_ARRAY(lcg_task) task_list;

static void add_before(lcg_solver *l, lcg_literal condition, const lcg_task *a, const lcg_task *b)
{
    LCG_ADD_LINEAR(l, condition, LCG_AT_MOST, 0, {1, a->start}, {1, a->length}, {-1, b->start});
}

static bool may_be_before(const lcg_solver *l, const lcg_task *a, const lcg_task *b)
{
    return lcg_min(l, a->start) + lcg_min(l, a->length) <= lcg_max(l, b->start);
}

static bool is_before(const lcg_solver *l, const lcg_task *a, const lcg_task *b)
{
    return lcg_max(l, a->start) + lcg_max(l, a->length) <= lcg_min(l, b->start);
}

/* A literal that puts a before b. */
static lcg_literal new_order(lcg_solver *l, const lcg_task *a, const lcg_task *b)
{
    const lcg_literal order = may_be_before(l, a, b) ? lcg_new_boolean(l) : LCG_FALSE;
    add_before(l, order, a, b);
    return order;
}

static lcg_task_pair *place_of(const lcg_translation *t, const lcg_task_pair *pair)
{
    uint64_t hash = (uint64_t)pair->starts[0].word * 31 + (uint64_t)pair->starts[1].word;
    for (hash = hash * UINT64_C(0x9E3779B97F4A7C15) >> 32;; hash++) {
        lcg_task_pair *const place = &t->pairs.items[hash & (t->pairs.count - 1)];
        if (memcmp(place, &(lcg_task_pair){0}, sizeof *place) == 0 ||
            memcmp(place, pair, sizeof *place) == 0)
            return place;
    }
}

/* Tasks often share several resources. */
static bool is_new_pair(lcg_solver *l, const lcg_task *a, const lcg_task *b)
{
    lcg_translation *const t = l->translation;
    if (2 * t->pair_count >= t->pairs.count) {
        __typeof__(t->pairs) old = t->pairs;
        memset(&t->pairs, 0, sizeof t->pairs);
        LCG_EXTEND(l, t->pairs, old.count == 0 ? FIRST_TABLE : 2 * (size_t)old.count);
        LCG_EACH(pair, old)
            *place_of(t, pair) = *pair;
        LCG_FREE(l, old);
    }
    const lcg_task *const first = a->start.word < b->start.word ? a : b;
    const lcg_task *const second = first == a ? b : a;
    const lcg_task_pair pair = {{first->start, second->start}, {first->length, second->length}};
    lcg_task_pair *const place = place_of(t, &pair);
    if (memcmp(place, &pair, sizeof pair) == 0)
        return false;
    *place = pair;
    t->pair_count++;
    return true;
}

/* One of the two is before the other, unless an excuse holds. */
static void keep_apart(lcg_solver *l, const lcg_task *a, const lcg_task *b, lcg_literal excuse,
                       lcg_literal other_excuse)
{
    if (is_before(l, a, b) || is_before(l, b, a) || lcg_is_true(l, excuse) ||
        lcg_is_true(l, other_excuse))
        return;
    if (lcg_is_open(l, excuse) || lcg_is_open(l, other_excuse)) {
        const lcg_literal first = new_order(l, a, b), second = new_order(l, b, a);
        LCG_ADD_CLAUSE(l, first, second, excuse, other_excuse);
    } else if (is_new_pair(l, a, b)) {
        add_before(l, lcg_not(new_order(l, a, b)), b, a);
    }
}

static lcg_literal is_empty(const lcg_task *task)
{
    return lcg_at_most(task->length, 0);
}

/* A task that may use nothing is excused by a literal of its own. */
static lcg_literal is_idle(lcg_solver *l, const lcg_task *task, int64_t use)
{
    const lcg_literal is_light = lcg_at_most(task->use, use - 1);
    return lcg_is_false(l, is_empty(task)) ? is_light
           : lcg_is_false(l, is_light)     ? is_empty(task)
                                           : LCG_TRUE;
}

static void read_tasks(lcg_solver *l, task_list *tasks, pd_words starts, pd_words lengths,
                       const pd_words *uses)
{
    for (size_t i = 0; i < starts.count; i++) {
        const lcg_view start = lcg_operand_view(l, starts.words[i]);
        const lcg_view length = lcg_operand_view(l, lengths.words[i]);
        LCG_PUSH(l, *tasks,
                 (lcg_task){start, length,
                            uses == NULL ? lcg_constant(1) : lcg_operand_view(l, uses->words[i])});
    }
}

static double pairs_of(size_t count)
{
    return (double)count * ((double)count - 1) / 2;
}

static void add_energy_if_small(lcg_solver *l, const task_list *tasks, lcg_view capacity)
{
    if (tasks->count > 2 && tasks->count <= MOST_TASKS_FOR_ENERGY)
        lcg_add_energy(l, tasks->items, tasks->count, capacity);
}

/* The variant says whether an empty task must stay out of the others. */
static bool translate_disjunctive(lcg_solver *l, const lcg_job *job)
{
    if (job->args[0].count != job->args[1].count)
        return false;
    task_list tasks = {0};
    bool has_empty_tasks = false;
    read_tasks(l, &tasks, job->args[0], job->args[1], NULL);
    LCG_EACH(task, tasks) {
        lcg_require(l, lcg_at_least(task->length, 0));
        has_empty_tasks |= !lcg_is_false(l, is_empty(task));
    }
    add_energy_if_small(l, &tasks, lcg_constant(1));
    if (pairs_of(tasks.count) > MOST_PAIRS) {
        lcg_add_time_table(l, tasks.items, tasks.count, lcg_constant(1));
        return !job->variant || !has_empty_tasks;
    }
    LCG_EACH(a, tasks)
        for (const lcg_task *b = tasks.items; b != a; b++)
            keep_apart(l, b, a, job->variant ? LCG_FALSE : is_empty(a),
                       job->variant ? LCG_FALSE : is_empty(b));
    LCG_FREE(l, tasks);
    return true;
}

static bool are_exclusive(const lcg_solver *l, const lcg_task *a, const lcg_task *b,
                          lcg_view capacity)
{
    return lcg_max(l, a->use) + lcg_max(l, b->use) > lcg_max(l, capacity) &&
           (lcg_is_fixed(l, a->use) || lcg_max(l, a->use) == 1) &&
           (lcg_is_fixed(l, b->use) || lcg_max(l, b->use) == 1);
}

/* Orders the pairs that cannot run together. True if that says all. */
static bool order_exclusive_pairs(lcg_solver *l, const task_list *tasks, lcg_view capacity)
{
    size_t pairs = 0;
    bool says_all = lcg_is_fixed(l, capacity);
    if (pairs_of(tasks->count) > MOST_PAIRS)
        return false;
    LCG_EACH(a, *tasks) {
        says_all &= lcg_max(l, a->use) <= lcg_max(l, capacity) &&
                    !lcg_is_true(l, is_idle(l, a, lcg_max(l, a->use)));
        for (const lcg_task *b = tasks->items; b != a; b++)
            pairs += are_exclusive(l, a, b, capacity);
    }
    says_all &= (double)pairs == pairs_of(tasks->count);
    if (!says_all && pairs > MOST_OPTIONAL_PAIRS)
        return false;
    LCG_EACH(a, *tasks)
        for (const lcg_task *b = tasks->items; b != a; b++)
            if (are_exclusive(l, a, b, capacity))
                keep_apart(l, b, a, is_idle(l, a, lcg_max(l, a->use)),
                           is_idle(l, b, lcg_max(l, b->use)));
    return says_all;
}

static void drop_idle_tasks(const lcg_solver *l, task_list *tasks)
{
    uint32_t kept = 0;
    LCG_EACH(task, *tasks)
        if (lcg_max(l, task->length) > 0 && lcg_max(l, task->use) > 0)
            tasks->items[kept++] = *task;
    tasks->count = kept;
}

static bool translate_cumulative(lcg_solver *l, const lcg_job *job)
{
    const size_t count = job->args[0].count;
    if (count == 0 || count != job->args[1].count || count != job->args[2].count ||
        (job->args[3].count != 0 && job->args[3].count != count))
        return false;
    const lcg_view capacity = lcg_argument(l, job, 4);
    task_list tasks = {0};
    read_tasks(l, &tasks, job->args[0], job->args[1], &job->args[2]);
    lcg_require(l, lcg_at_least(capacity, 0));
    LCG_EACH(task, tasks) {
        lcg_require(l, lcg_at_least(task->length, 0));
        lcg_require(l, lcg_at_least(task->use, 0));
    }
    drop_idle_tasks(l, &tasks);
    if (!order_exclusive_pairs(l, &tasks, capacity))
        lcg_add_time_table(l, tasks.items, tasks.count, capacity);
    add_energy_if_small(l, &tasks, capacity);
    LCG_FREE(l, tasks);
    return true;
}

/* Along one axis the rectangles are tasks, whose capacity is their extent across it. */
static void add_projection(lcg_solver *l, const task_list *along, const task_list *across)
{
    int64_t lo = LCG_LIMIT, hi = -LCG_LIMIT;
    LCG_EACH(task, *across) {
        if (lcg_min(l, task->length) < 0 || lcg_min(l, task->use) < 0)
            return;
        lo = pd_lesser64(lo, lcg_min(l, task->start));
        hi = pd_greater64(hi, lcg_max(l, task->start) + lcg_max(l, task->length));
    }
    if (along->count <= 2 || !lcg_is_modest(hi - lo))
        return;
    lcg_add_time_table(l, along->items, along->count, lcg_constant(hi - lo));
    add_energy_if_small(l, along, lcg_constant(hi - lo));
}

static void keep_boxes_apart(lcg_solver *l, const task_list axes[2], uint32_t i, uint32_t k,
                             bool empty_is_free)
{
    lcg_literal orders[8]; /* and then the ways to be empty */
    for (uint32_t n = 0; n < 4; n++)
        orders[4 + n] = empty_is_free ? is_empty(&axes[n / 2].items[n % 2 ? i : k]) : LCG_FALSE;
    for (uint32_t n = 0; n < 4; n++)
        if (lcg_is_true(l, orders[4 + n]) ||
            is_before(l, &axes[n / 2].items[n % 2 ? i : k], &axes[n / 2].items[n % 2 ? k : i]))
            return;
    for (uint32_t n = 0; n < 4; n++)
        orders[n] =
            new_order(l, &axes[n / 2].items[n % 2 ? i : k], &axes[n / 2].items[n % 2 ? k : i]);
    lcg_add_clause(l, orders, 8);
    for (uint32_t axis = 0; axis < 2; axis++)
        if (lcg_min(l, axes[axis].items[i].length) + lcg_min(l, axes[axis].items[k].length) > 0)
            lcg_add_implication(l, orders[2 * axis], lcg_not(orders[2 * axis + 1]));
}

/* The variant says whether an empty rectangle may lie anywhere. */
static bool translate_diffn(lcg_solver *l, const lcg_job *job)
{
    const size_t count = job->args[0].count;
    if (count != job->args[1].count || count != job->args[2].count || count != job->args[3].count ||
        pairs_of(count) > MOST_PAIRS)
        return false;
    task_list axes[2] = {{0}, {0}};
    for (size_t axis = 0; axis < 2; axis++)
        read_tasks(l, &axes[axis], job->args[axis], job->args[2 + axis], &job->args[3 - axis]);
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t k = 0; k < i; k++)
            keep_boxes_apart(l, axes, i, k, job->variant);
    add_projection(l, &axes[0], &axes[1]);
    add_projection(l, &axes[1], &axes[0]);
    return true;
}

const lcg_translator lcg_scheduling_translators[] = {
    {"disjunctive", translate_disjunctive, false, false},
    {"serialized", translate_disjunctive, true, false},
    {"cumulative", translate_cumulative, 0, false},
    {"diffn", translate_diffn, false, false},
    {"diffn_nonstrict", translate_diffn, true, false},
    {0}};
