/* Counts of values, as sums of equalities. */
#include "learning/translation/translator.h"

enum {
    MOST_EQUALITIES = 4000000,
    MOST_DISTINCT_VALUES = 2000
};

static void add_count(lcg_solver *l, const lcg_view *xs, size_t count, lcg_view value,
                      lcg_view total)
{
    lcg_linear sum = {.relation = LCG_EQUAL};
    LCG_PUSH(l, sum.terms, (lcg_term){-1, total});
    for (size_t i = 0; i < count; i++)
        LCG_PUSH(l, sum.terms,
                 (lcg_term){1, lcg_truth_of(l, lcg_equality_literal(l, xs[i], value))});
    lcg_add_linear(l, LCG_TRUE, &sum);
    LCG_FREE(l, sum.terms);
}

/* exactly(Xs, Count, Value) */
static bool translate_exactly(lcg_solver *l, const lcg_job *job)
{
    const lcg_indexical call = lcg_read_indexical(job);
    const bool has_constant = call.integers.count == 1;
    if (call.is_reified || call.lengths.count != 3 ||
        (has_constant && !lcg_is_modest(call.integers.words[0])))
        return false;
    const lcg_view *const xs = lcg_operand_views(l, call.vars);
    const size_t count = (size_t)call.lengths.words[0];
    add_count(l, xs, count, has_constant ? lcg_constant(call.integers.words[0]) : xs[count + 1],
              xs[count]);
    return true;
}

/* Distinct keys share the variables: all of them, if these have no other values. */
static void add_total(lcg_solver *l, const lcg_view *xs, size_t count, pd_words keys,
                      const lcg_view *counts)
{
    int64_t *const sorted = lcg_copy(l, keys.words, keys.count, sizeof *sorted);
    qsort(sorted, keys.count, sizeof *sorted, lcg_compare_values);
    lcg_linear sum = {.relation = LCG_EQUAL, .constant = (int64_t)count};
    for (size_t k = 0; k < keys.count; k++) {
        if (k > 0 && sorted[k - 1] == sorted[k])
            return;
        LCG_PUSH(l, sum.terms, (lcg_term){1, counts[k]});
    }
    for (size_t i = 0; i < count && sum.relation == LCG_EQUAL; i++)
        LCG_EACH_VALUE(value, l, xs[i])
            if (bsearch(&value, sorted, keys.count, sizeof value, lcg_compare_values) == NULL) {
                sum.relation = LCG_AT_MOST;
                break;
            }
    lcg_add_linear(l, LCG_TRUE, &sum);
    LCG_FREE(l, sum.terms);
}

static bool translate_cardinality(lcg_solver *l, const lcg_job *job)
{
    const pd_words keys = job->args[1];
    const size_t count = job->args[0].count;
    if (keys.count != job->args[2].count || (double)count * (double)keys.count > MOST_EQUALITIES)
        return false;
    for (size_t k = 0; k < keys.count; k++)
        if (!lcg_is_modest(keys.words[k]))
            return false;
    const lcg_view *const xs = lcg_operand_views(l, job->args[0]);
    const lcg_view *const counts = lcg_operand_views(l, job->args[2]);
    for (size_t k = 0; k < keys.count; k++)
        add_count(l, xs, count, lcg_constant(keys.words[k]), counts[k]);
    add_total(l, xs, count, keys, counts);
    return true;
}

static bool translate_nvalue(lcg_solver *l, const lcg_job *job)
{
    const size_t count = job->args[1].count;
    const lcg_view *const xs = lcg_operand_views(l, job->args[1]);
    int64_t lo = LCG_LIMIT, hi = -LCG_LIMIT;
    for (size_t i = 0; i < count; i++) {
        lo = pd_lesser64(lo, lcg_min(l, xs[i]));
        hi = pd_greater64(hi, lcg_max(l, xs[i]));
    }
    if (hi - lo >= MOST_DISTINCT_VALUES || (double)count * (double)(hi - lo) > MOST_EQUALITIES)
        return false;
    lcg_linear sum = {.relation = LCG_EQUAL};
    lcg_literals takers = {0};
    LCG_PUSH(l, sum.terms, (lcg_term){-1, lcg_argument(l, job, 0)});
    lcg_confine(l, sum.terms.items[0].x, count != 0, (int64_t)count);
    for (int64_t value = lo; value <= hi; value++) {
        const lcg_view is_taken = lcg_new_var(l, 0, 1);
        takers.count = 0;
        for (size_t i = 0; i < count; i++)
            LCG_PUSH(l, takers, lcg_equals(l, xs[i], value));
        lcg_reify_clause(l, LCG_TRUE, lcg_at_least(is_taken, 1), &takers);
        LCG_PUSH(l, sum.terms, (lcg_term){1, is_taken});
    }
    return lcg_add_linear(l, LCG_TRUE, &sum);
}

const lcg_translator lcg_counting_translators[] = {
    {"cardinality", translate_cardinality, 0, false},
    {"cardinality_by_value", translate_cardinality, 0, false},
    {"nvalue", translate_nvalue, 0, false},
    {"counting_def*_exactly", translate_exactly, 0, false},
    {0}};
