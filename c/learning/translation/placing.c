/* The library's indexicals that say where in a list a value stands, or in which bin an item. */
#include "learning/translation/translator.h"

enum {
    MOST_EQUALITIES = 2000000
};

static bool is_plain(const lcg_indexical *call)
{
    for (size_t i = 0; i < call->integers.count; i++)
        if (!lcg_is_modest(call->integers.words[i]))
            return false;
    return !call->is_reified;
}

/* arg_min(Xs, Index), or arg_max if the variant is set. */
static bool translate_arg_extremum(lcg_solver *l, const lcg_job *job)
{
    const lcg_indexical call = lcg_read_indexical(job);
    if (!is_plain(&call) || call.vars.count < 2)
        return false;
    lcg_view *const xs = lcg_operand_views(l, call.vars);
    const uint32_t count = (uint32_t)call.vars.count - 1;
    const lcg_view index = lcg_plus(xs[count], -1);
    int64_t lo = LCG_LIMIT, hi = LCG_LIMIT;
    for (uint32_t i = 0; i < count; i++) {
        xs[i] = job->variant ? lcg_minus(xs[i]) : xs[i];
        lo = pd_lesser64(lo, lcg_min(l, xs[i]));
        hi = pd_lesser64(hi, lcg_max(l, xs[i]));
    }
    const lcg_view least = lcg_new_var(l, lo, hi);
    lcg_add_minimum(l, xs, count, least);
    lcg_confine(l, index, 0, count - 1);
    for (uint32_t i = 0; i < count; i++) {
        lcg_add_precedence(l, lcg_equals(l, index, i), xs[i], 0, least);
        lcg_add_precedence(l, lcg_at_least(index, i + 1), least, 1, xs[i]);
    }
    return true;
}

/* The first place of a value in the list, from 0; the length if it has none. */
static lcg_view first_place(lcg_solver *l, const lcg_view *xs, uint32_t count, int64_t value)
{
    const lcg_view place = lcg_new_var(l, 0, count);
    for (int64_t i = 0; i < count; i++) {
        const lcg_literal is_here = lcg_equals(l, xs[i], value);
        lcg_add_implication(l, is_here, lcg_at_most(place, i));
        LCG_ADD_CLAUSE(l, lcg_at_most(place, i - 1), lcg_at_least(place, i + 1), is_here);
    }
    return place;
}

/* value_precede_chain(Values, Xs), and value_precede(S, T, Xs), whose integers lie the same way. */
static bool translate_precedence(lcg_solver *l, const lcg_job *job)
{
    const lcg_indexical call = lcg_read_indexical(job);
    const uint32_t count = (uint32_t)call.vars.count;
    if (!is_plain(&call) || (double)count * (double)call.integers.count > MOST_EQUALITIES)
        return false;
    const lcg_view *const xs = lcg_operand_views(l, call.vars);
    lcg_view earlier = lcg_constant(-1);
    for (size_t k = 0; k < call.integers.count; k++) {
        const lcg_view place = first_place(l, xs, count, call.integers.words[k]);
        lcg_add_precedence(l, LCG_TRUE, earlier, 0, place);
        lcg_add_precedence(l, lcg_at_most(place, (int64_t)count - 1), earlier, 1, place);
        earlier = place;
    }
    return true;
}

/* bin_packing(Bins, Sizes, Loads), or bin_packing_load(Loads, Bins, Sizes) if the variant is set.
 */
static bool translate_bin_packing(lcg_solver *l, const lcg_job *job)
{
    const lcg_indexical call = lcg_read_indexical(job);
    const size_t items = call.integers.count, bin_count = call.vars.count - items;
    if (!is_plain(&call) || (size_t)call.lengths.words[job->variant ? 1 : 0] != items ||
        (double)items * (double)bin_count > MOST_EQUALITIES)
        return false;
    const lcg_view *const vars = lcg_operand_views(l, call.vars);
    const lcg_view *const bins = job->variant ? vars + bin_count : vars;
    const lcg_view *const loads = job->variant ? vars : vars + items;
    lcg_linear total = {.relation = LCG_EQUAL};
    for (size_t i = 0; i < items; i++) {
        lcg_require(l, call.integers.words[i] >= 0 ? LCG_TRUE : LCG_FALSE);
        lcg_confine(l, bins[i], 1, (int64_t)bin_count);
        lcg_encode(l, bins[i]);
        total.constant += call.integers.words[i];
    }
    bool fits = true;
    for (size_t bin = 0; bin < bin_count; bin++) {
        lcg_linear load = {.relation = LCG_EQUAL};
        LCG_PUSH(l, load.terms, (lcg_term){-1, loads[bin]});
        for (size_t i = 0; i < items; i++) {
            const lcg_view is_in = lcg_truth_of(l, lcg_equals(l, bins[i], (int64_t)bin + 1));
            LCG_PUSH(l, load.terms, (lcg_term){call.integers.words[i], is_in});
        }
        fits &= lcg_add_linear(l, LCG_TRUE, &load);
        LCG_FREE(l, load.terms);
        LCG_PUSH(l, total.terms, (lcg_term){1, loads[bin]});
    }
    fits &= lcg_add_linear(l, LCG_TRUE, &total);
    LCG_FREE(l, total.terms);
    return fits;
}

const lcg_translator lcg_placing_translators[] = {
    {"selection_def*_arg_min", translate_arg_extremum, false, false},
    {"selection_def*_arg_max", translate_arg_extremum, true, false},
    {"order_def*_value_precede", translate_precedence, 0, false},
    {"order_def*_value_precede_chain", translate_precedence, 0, false},
    {"counting_def*_bin_packing", translate_bin_packing, false, false},
    {"packing_def*_bin_packing_load", translate_bin_packing, true, false},
    {0}};
