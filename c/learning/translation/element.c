/* Looking up an entry by its index. A list of constants is a table of two columns. */
#include "learning/translation/translator.h"

enum {
    MOST_VALUES_FOLLOWED = 12, /* of a result; of more, only the bounds are */
    MOST_ENTRIES_FOLLOWED = 64
};

/* The index is the first column, and the result the second. */
static void add_lookup(lcg_solver *l, lcg_view index, const int64_t *entries, size_t count,
                       lcg_view result)
{
    lcg_values cells = {0};
    lcg_confine(l, index, 0, (int64_t)count - 1);
    LCG_EACH_VALUE(i, l, index) {
        LCG_PUSH(l, cells, i);
        LCG_PUSH(l, cells, entries[i]);
    }
    lcg_add_table(l, (const lcg_view[]){index, result}, 2, cells.items, cells.count / 2);
    LCG_FREE(l, cells);
}

static bool translate_integer_element(lcg_solver *l, const lcg_job *job)
{
    if (!lcg_is_modest(job->args[1].words[0]))
        return false;
    const lcg_view index = lcg_plus(lcg_argument(l, job, 0), -job->args[1].words[0]);
    add_lookup(l, index, job->args[2].words, job->args[2].count, lcg_argument(l, job, 3));
    return true;
}

/* A chosen entry and the result have the same values. */
static void follow_values(lcg_solver *l, const lcg_option *option, lcg_view result)
{
    LCG_EACH_VALUE(value, l, result) {
        const lcg_literal is_result = lcg_equals(l, result, value);
        const lcg_literal is_entry = lcg_equals(l, option->x, value);
        LCG_ADD_CLAUSE(l, lcg_not(option->is_possible), lcg_not(is_result), is_entry);
        LCG_ADD_CLAUSE(l, lcg_not(option->is_possible), is_result, lcg_not(is_entry));
    }
}

/* Exactly one option is possible. */
static void add_choice(lcg_solver *l, lcg_option *options, uint32_t count, lcg_view result)
{
    const int64_t span = lcg_span(l, result);
    const bool follows_values = span > 1 && span < MOST_VALUES_FOLLOWED &&
                                count <= MOST_ENTRIES_FOLLOWED &&
                                lcg_affords(l, 2.0 * count * (double)span);
    for (uint32_t i = 0; i < count; i++) {
        if (lcg_is_fixed(l, options[i].x) && span > 1 && span < MOST_ENTRIES_FOLLOWED) {
            lcg_add_implication(l, options[i].is_possible,
                                lcg_equals(l, result, lcg_min(l, options[i].x)));
            continue;
        }
        lcg_add_equation(l, options[i].is_possible, options[i].x, result);
        if (follows_values)
            follow_values(l, &options[i], result);
    }
    lcg_add_envelope(l, options, count, result, false);
    for (uint32_t i = 0; i < count; i++)
        options[i].x = lcg_minus(options[i].x);
    lcg_add_envelope(l, options, count, lcg_minus(result), false);
}

static bool are_constants(pd_words run)
{
    for (size_t i = 0; i < run.count; i++)
        if (pd_operand_is_var((pd_operand){run.words[i]}))
            return false;
    return true;
}

static void add_constant_element(lcg_solver *l, lcg_view index, pd_words entries, lcg_view result)
{
    int64_t *const values = lcg_alloc(l, entries.count, sizeof *values);
    for (size_t i = 0; i < entries.count; i++)
        values[i] = pd_operand_number((pd_operand){entries.words[i]});
    add_lookup(l, index, values, entries.count, result);
}

static bool translate_element(lcg_solver *l, const lcg_job *job)
{
    const pd_words entries = job->args[2];
    if (!lcg_is_modest(job->args[1].words[0]))
        return false;
    const lcg_view index = lcg_plus(lcg_argument(l, job, 0), -job->args[1].words[0]);
    const lcg_view result = lcg_argument(l, job, 3);
    if (are_constants(entries)) {
        add_constant_element(l, index, entries, result);
        return true;
    }
    LCG_ARRAY(lcg_option) options = {0};
    lcg_confine(l, index, 0, (int64_t)entries.count - 1);
    lcg_encode(l, index);
    LCG_EACH_VALUE(i, l, index) {
        const lcg_literal is_chosen = lcg_equals(l, index, i);
        LCG_PUSH(l, options, (lcg_option){is_chosen, lcg_operand_view(l, entries.words[i])});
    }
    add_choice(l, options.items, options.count, result);
    LCG_FREE(l, options);
    return true;
}

static bool translate_choose(lcg_solver *l, const lcg_job *job)
{
    const lcg_literal is_first = lcg_operand_truth(l, job->args[0].words[0]);
    const lcg_view x = lcg_argument(l, job, 1), y = lcg_argument(l, job, 2);
    lcg_option options[] = {{is_first, x}, {lcg_not(is_first), y}};
    add_choice(l, options, 2, lcg_argument(l, job, 3));
    return true;
}

static bool translate_assignment_cost(lcg_solver *l, const lcg_job *job)
{
    const pd_words xs = job->args[0], keys = job->args[1], costs = job->args[2];
    if (costs.count != xs.count * keys.count || keys.count == 0)
        return false;
    for (size_t i = 0; i < costs.count; i++)
        if (!lcg_is_modest(costs.words[i]))
            return false;
    lcg_linear total = {.relation = LCG_EQUAL};
    lcg_values cells = {0};
    LCG_PUSH(l, total.terms, (lcg_term){-1, lcg_argument(l, job, 3)});
    for (size_t i = 0; i < xs.count; i++) {
        int64_t lo = INT64_MAX, hi = INT64_MIN;
        cells.count = 0;
        for (size_t k = 0; k < keys.count; k++) {
            const int64_t cost = costs.words[i * keys.count + k];
            lo = pd_lesser64(lo, cost);
            hi = pd_greater64(hi, cost);
            LCG_PUSH(l, cells, keys.words[k]);
            LCG_PUSH(l, cells, cost);
        }
        const lcg_view x = lcg_operand_view(l, xs.words[i]), cost = lcg_new_var(l, lo, hi);
        lcg_add_table(l, (const lcg_view[]){x, cost}, 2, cells.items, cells.count / 2);
        LCG_PUSH(l, total.terms, (lcg_term){1, cost});
    }
    return lcg_add_linear(l, LCG_TRUE, &total);
}

const lcg_translator lcg_element_translators[] = {
    {"element", translate_element, 0, false},
    {"integer_element", translate_integer_element, 0, false},
    {"pchoose", translate_choose, 0, false},
    {"assignment_cost", translate_assignment_cost, 0, false},
    {0}};
