/* Primitives that are clauses: connectives, membership of a set, and lexicographic order. */
#include "learning/translation/translator.h"

void lcg_reify_clause(lcg_solver *l, lcg_literal condition, lcg_literal truth,
                      lcg_literals *literals)
{
    LCG_EACH(p, *literals)
        LCG_ADD_CLAUSE(l, lcg_not(condition), lcg_not(*p), truth);
    LCG_PUSH(l, *literals, lcg_not(truth));
    LCG_PUSH(l, *literals, lcg_not(condition));
    lcg_add_clause(l, literals->items, literals->count);
    literals->count -= 2;
}

enum {
    ANY,
    ANY_IFF,
    ALL_IFF
};

static bool translate_connective(lcg_solver *l, const lcg_job *job)
{
    const bool is_conjunction = job->variant == ALL_IFF;
    for (size_t i = 0; i < (job->variant == ANY ? 2 : 3); i++)
        if (!lcg_are_truths(l, job, job->args[i].words, job->args[i].count))
            return false;
    lcg_literals literals = {0};
    for (size_t list = 0; list < 2; list++)
        for (size_t i = 0; i < job->args[list].count; i++) {
            const lcg_literal p = lcg_operand_truth(l, job->args[list].words[i]);
            LCG_PUSH(l, literals, (list == 0) != is_conjunction ? p : lcg_not(p));
        }
    const lcg_literal truth =
        job->variant == ANY ? LCG_TRUE : lcg_operand_truth(l, job->args[2].words[0]);
    lcg_reify_clause(l, job->condition, is_conjunction ? lcg_not(truth) : truth, &literals);
    LCG_FREE(l, literals);
    return true;
}

enum {
    MOST_VALUES_IN_RANGE = 32 /* that get a clause each */
};

/* Either end may be infinite. Values that have literals lose them, which bounds alone would not
 * do. */
static void exclude(lcg_solver *l, lcg_literal condition, lcg_view x, int64_t lo, int64_t hi)
{
    const int64_t first = pd_greater64(lo, lcg_min(l, x)), last = pd_lesser64(hi, lcg_max(l, x));
    if (first > last || lcg_is_false(l, condition))
        return;
    if (lcg_is_true(l, condition)) {
        lcg_remove_range(l, x, first, last);
        return;
    }
    if (first > lcg_min(l, x) && last < lcg_max(l, x) && last - first < MOST_VALUES_IN_RANGE)
        for (int64_t value = first; value <= last; value++)
            lcg_add_implication(l, condition, lcg_not(lcg_equals(l, x, value)));
    LCG_ADD_CLAUSE(l, lcg_not(condition), lcg_at_most(x, first - 1), lcg_at_least(x, last + 1));
}

static void keep_within(lcg_solver *l, lcg_literal condition, lcg_view x, pd_words ranges)
{
    int64_t gap = INT64_MIN;
    for (size_t i = 0; i < ranges.count; i += 2) {
        exclude(l, condition, x, gap, ranges.words[i] - 1);
        gap = pd_lesser64(ranges.words[i + 1], PD_LIMIT) + 1;
    }
    exclude(l, condition, x, gap, INT64_MAX);
}

static bool translate_membership(lcg_solver *l, const lcg_job *job)
{
    const pd_words ranges = job->args[1];
    if (job->variant != LCG_POSTED && !lcg_are_truths(l, job, job->args[2].words, 1))
        return false;
    const lcg_view x = lcg_argument(l, job, 0);
    const lcg_literal truth =
        job->variant == LCG_POSTED ? LCG_TRUE : lcg_operand_truth(l, job->args[2].words[0]);
    keep_within(l, lcg_both(l, job->condition, truth), x, ranges);
    if (job->variant != LCG_REIFIED)
        return true;
    const lcg_literal is_outside = lcg_both(l, job->condition, lcg_not(truth));
    for (size_t i = 0; i < ranges.count; i += 2)
        exclude(l, is_outside, x, ranges.words[i], ranges.words[i + 1]);
    return true;
}

/* `tied` holds if all pairs before this one are equal. */
static bool translate_lex(lcg_solver *l, const lcg_job *job)
{
    const pd_words xs = job->args[0], ys = job->args[1];
    lcg_literal tied = job->condition;
    for (size_t i = 0; i < xs.count && i < ys.count && !lcg_is_false(l, tied); i++) {
        const lcg_view x = lcg_operand_view(l, xs.words[i]), y = lcg_operand_view(l, ys.words[i]);
        lcg_add_precedence(l, tied, x, 0, y);
        if (x.word == y.word)
            continue;
        const lcg_literal less = lcg_new_boolean(l), still_tied = lcg_new_boolean(l);
        lcg_add_precedence(l, less, x, 1, y);
        lcg_add_precedence(l, lcg_not(less), y, 0, x);
        LCG_ADD_CLAUSE(l, lcg_not(tied), less, still_tied);
        lcg_add_implication(l, still_tied, tied);
        lcg_add_implication(l, still_tied, lcg_not(less));
        tied = still_tied;
    }
    if (xs.count == ys.count ? job->variant != 0 : xs.count > ys.count)
        lcg_require(l, lcg_not(tied));
    return true;
}

/* bool_xor(Bs, Odd), by a chain of parities. */
static bool translate_parity(lcg_solver *l, const lcg_job *job)
{
    const lcg_indexical call = lcg_read_indexical(job);
    if (call.is_reified || call.lengths.count != 2)
        return false;
    lcg_literal odd = LCG_FALSE;
    for (size_t i = 0; i < call.vars.count; i++) {
        const lcg_literal p = lcg_operand_truth(l, call.vars.words[i]);
        const lcg_literal next = i + 1 == call.vars.count ? LCG_FALSE : lcg_new_boolean(l);
        LCG_ADD_CLAUSE(l, odd, p, lcg_not(next));
        LCG_ADD_CLAUSE(l, odd, lcg_not(p), next);
        LCG_ADD_CLAUSE(l, lcg_not(odd), p, next);
        LCG_ADD_CLAUSE(l, lcg_not(odd), lcg_not(p), lcg_not(next));
        odd = next;
    }
    return true;
}

const lcg_translator lcg_boolean_translators[] = {
    {"any_of", translate_connective, ANY, true},
    {"any_of_iff", translate_connective, ANY_IFF, true},
    {"all_of_iff", translate_connective, ALL_IFF, true},
    {"domain", translate_membership, LCG_POSTED, true},
    {"in_if", translate_membership, LCG_IMPLIED_BY_TRUTH, true},
    {"in_iff", translate_membership, LCG_REIFIED, true},
    {"lex_less", translate_lex, true, true},
    {"lex_lesseq", translate_lex, false, true},
    {"boolean_def*_bool_xor", translate_parity, 0, false},
    {0}};
