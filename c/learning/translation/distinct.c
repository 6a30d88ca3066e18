/* Distinct values and permutations, on the literals of single values. */
#include "learning/translation/translator.h"

enum {
    MOST_EQUALITIES = 2000000, /* of one constraint */
    MOST_VALUES_FOR_EACH_VARIABLE = 2000,
    MOST_KEPT_APART_IN_PAIRS = 200,
    MOST_NODES = 1400
};

/* A variable that can take a value. */
typedef lcg_value_literal taker;

typedef LCG_ARRAY(taker) takers;

/* Lists them by value, and gives the number of values. */
static uint32_t list_takers(lcg_solver *l, const lcg_view *xs, uint32_t count, takers *list)
{
    uint32_t values = 0;
    for (uint32_t i = 0; i < count; i++) {
        lcg_encode(l, xs[i]);
        LCG_EACH_VALUE(value, l, xs[i])
            if (lcg_may_equal(l, xs[i], value))
                LCG_PUSH(l, *list, (taker){value, lcg_equals(l, xs[i], value)});
    }
    LCG_SORT(*list, lcg_compare_value_literals);
    lcg_spend(l, 16 * (size_t)list->count);
    for (uint32_t i = 0; i < list->count; i++)
        values += i == 0 || list->items[i - 1].value != list->items[i].value;
    return values;
}

/* Gives the literals of the value that starts at `first`, and where the next value starts. */
static uint32_t read_takers(lcg_solver *l, const takers *list, uint32_t first,
                            lcg_literals *literals)
{
    uint32_t end = first;
    for (literals->count = 0;
         end < list->count && list->items[end].value == list->items[first].value; end++)
        LCG_PUSH(l, *literals, list->items[end].literal);
    return end;
}

static void constrain_values(lcg_solver *l, const lcg_view *xs, uint32_t count, bool at_most_once)
{
    takers list = {0};
    lcg_literals literals = {0};
    const uint32_t values = list_takers(l, xs, count, &list);
    lcg_require(l, values < count ? LCG_FALSE : LCG_TRUE);
    for (uint32_t first = 0, end = 0; first < list.count; first = end) {
        end = read_takers(l, &list, first, &literals);
        if (at_most_once)
            lcg_add_at_most_one(l, literals.items, literals.count);
        if (values == count)
            lcg_add_clause(l, literals.items, literals.count);
    }
    LCG_FREE(l, list);
    LCG_FREE(l, literals);
}

void lcg_require_needed_values(lcg_solver *l, const lcg_view *xs, uint32_t count)
{
    constrain_values(l, xs, count, false);
}

static bool can_encode(lcg_solver *l, const lcg_view *xs, uint32_t count)
{
    double equalities = 0;
    for (uint32_t i = 0; i < count; i++)
        equalities += (double)lcg_domain_size(l, xs[i]);
    return equalities <= MOST_EQUALITIES &&
           equalities <= (double)count * MOST_VALUES_FOR_EACH_VARIABLE;
}

bool lcg_add_all_different(lcg_solver *l, const lcg_view *xs, uint32_t count)
{
    if (can_encode(l, xs, count)) {
        constrain_values(l, xs, count, true);
        return true;
    }
    if (count > MOST_KEPT_APART_IN_PAIRS)
        return false;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t k = 0; k < i; k++)
            lcg_add_unequal(l, LCG_TRUE, xs[k], xs[i]);
    return true;
}

/* The variant says whether to look for Hall intervals. */
static bool translate_all_different(lcg_solver *l, const lcg_job *job)
{
    const lcg_view *const xs = lcg_operand_views(l, job->args[0]);
    const uint32_t count = (uint32_t)job->args[0].count;
    if (job->variant && count > 2)
        lcg_add_hall_intervals(l, xs, count);
    return lcg_add_all_different(l, xs, count);
}

static bool is_in_ranges(const int64_t *ends, int64_t count, int64_t value)
{
    for (int64_t i = 0; i < count; i += 2)
        if (value <= ends[i + 1])
            return value >= ends[i];
    return false;
}

/* all_different_except(Xs, Set) */
static bool translate_different_except(lcg_solver *l, const lcg_job *job)
{
    const lcg_indexical call = lcg_read_indexical(job);
    const lcg_view *const xs = lcg_operand_views(l, call.vars);
    const int64_t *const set = job->args[5].words;
    if (call.is_reified || !can_encode(l, xs, (uint32_t)call.vars.count))
        return false;
    takers list = {0};
    lcg_literals literals = {0};
    list_takers(l, xs, (uint32_t)call.vars.count, &list);
    for (uint32_t first = 0, end = 0; first < list.count; first = end) {
        end = read_takers(l, &list, first, &literals);
        if (!is_in_ranges(set + 1, set[0], list.items[first].value))
            lcg_add_at_most_one(l, literals.items, literals.count);
    }
    LCG_FREE(l, list);
    LCG_FREE(l, literals);
    return true;
}

/* Views that count the places of a list of this length from 0. */
static lcg_view *read_places(lcg_solver *l, pd_words run, int64_t first)
{
    lcg_view *const places = lcg_operand_views(l, run);
    for (size_t i = 0; i < run.count; i++) {
        lcg_confine(l, places[i], first, first + (int64_t)run.count - 1);
        places[i] = lcg_plus(places[i], -first);
    }
    return places;
}

/* The variant says whether nodes may be left out. */
static bool translate_circuit(lcg_solver *l, const lcg_job *job)
{
    const uint32_t count = (uint32_t)job->args[0].count;
    if (count < 2 || count > MOST_NODES || !lcg_is_modest(job->args[1].words[0]))
        return false;
    lcg_view *const successors = read_places(l, job->args[0], job->args[1].words[0]);
    if (job->variant) {
        constrain_values(l, successors, count, true);
        lcg_add_subcircuit(l, successors, count);
        return true;
    }
    for (uint32_t node = 0; node < count; node++)
        lcg_remove_range(l, successors[node], node, node);
    constrain_values(l, successors, count, true);
    lcg_add_circuit(l, successors, count);
    LCG_PUSH(l, l->translation->circuits, (lcg_views){successors, count, 0});
    return true;
}

static bool translate_inverse(lcg_solver *l, const lcg_job *job)
{
    const uint32_t count = (uint32_t)job->args[0].count;
    const int64_t first_x = job->args[1].words[0], first_y = job->args[3].words[0];
    if (count != job->args[2].count || count > MOST_NODES || !lcg_is_modest(first_x) ||
        !lcg_is_modest(first_y))
        return false;
    const lcg_view *const xs = read_places(l, job->args[0], first_y);
    const lcg_view *const ys = read_places(l, job->args[2], first_x);
    for (uint32_t i = 0; i < count; i++) {
        lcg_encode(l, xs[i]);
        for (uint32_t k = 0; k < count; k++)
            lcg_define_equals(l, ys[k], i, lcg_equals(l, xs[i], k));
    }
    return true;
}

const lcg_translator lcg_distinct_translators[] = {
    {"all_different", translate_all_different, false, false},
    {"all_different_bounds", translate_all_different, true, false},
    {"all_distinct", translate_all_different, true, false},
    {"order_def*_all_different_except", translate_different_except, 0, false},
    {"circuit", translate_circuit, false, false},
    {"subcircuit", translate_circuit, true, false},
    {"inverse", translate_inverse, 0, false},
    {0}};
