/* Domain consistency for z = f(x, y), by trying every pair of operands. */
#include "propagators/arithmetic/operation.h"

typedef struct {
    pd_int values[PD_FEW_PAIRS];
    size_t count;
    uint64_t supported; /* bit i for values[i] */
} operand;

static uint64_t capped_size(pd_store *s, const pd_var *x)
{
    uint64_t size = UINT64_MAX;
    if (pd_has_small_bounds(x))
        size = pd_size(x);
    else if (pd_is_bounded(x) && (x->holes != NULL || pd_min(x) > 0 || pd_max(x) < 0))
        size = (uint64_t)pd_wide_size(s, x).word;
    return size > PD_FEW_PAIRS || s->fault != PD_NO_FAULT ? PD_FEW_PAIRS + 1 : size;
}

bool pd_has_few_pairs(pd_store *s, const pd_operation *op)
{
    const uint64_t xs = capped_size(s, op->x);
    return xs <= PD_FEW_PAIRS && (op->y == op->x || xs * capped_size(s, op->y) <= PD_FEW_PAIRS);
}

static void list_values(pd_store *s, const pd_var *x, operand *list)
{
    list->count = 0;
    list->supported = 0;
    if (pd_has_small_bounds(x)) {
        PD_EACH_VALUE(value, x)
            list->values[list->count++] = pd_small(value);
        return;
    }
    const pd_set domain = pd_domain(s, x);
    PD_EACH_RANGE(range, domain)
        for (pd_int v = range->lo; pd_le(v, range->hi) && list->count < PD_FEW_PAIRS;
             v = pd_succ(s, v))
            list->values[list->count++] = v;
}

static pd_status remove_unsupported(pd_store *s, pd_var *x, const operand *list)
{
    for (size_t i = 0; i < list->count; i++)
        if ((list->supported >> i & 1) == 0)
            PD_TRY(pd_wide_remove(s, x, list->values[i]));
    return PD_OK;
}

/* Each result is a single value of z. Holes in a long domain cost search more than they save. */
static pd_status keep_results(pd_store *s, pd_var *z, pd_range *results, size_t count)
{
    if (pd_is_fixed(z))
        return PD_OK;
    if (z->bits == 0 && s->searching) {
        pd_range hull = results[0];
        for (size_t i = 1; i < count; i++)
            hull = pd_hull(hull, results[i]);
        return pd_wide_set_bounds(s, z, hull.lo, hull.hi);
    }
    if (z->bits == 0)
        return pd_restrict(s, z, pd_set_of_ranges(s, results, count));
    uint64_t word = 0;
    for (size_t i = 0; i < count; i++)
        word |= UINT64_C(1) << (results[i].lo.word - z->base);
    return pd_keep_word(s, z, z->base, word);
}

static bool may_be_result(const pd_operation *op, pd_int x, pd_int y, pd_int z)
{
    if (op->z == op->x || op->z == op->y)
        return pd_eq(z, op->z == op->x ? x : y);
    return pd_is_small(z) ? pd_contains(op->z, z.word) : pd_wide_contains(op->z, z);
}

pd_status pd_narrow_by_pairs(pd_store *s, const pd_operation *op)
{
    const bool one_operand = op->x == op->y;
    operand xs, ys;
    list_values(s, op->x, &xs);
    list_values(s, op->y, &ys);
    if (s->fault != PD_NO_FAULT)
        return PD_ERROR;

    pd_range results[PD_FEW_PAIRS];
    size_t solutions = 0;
    for (size_t i = 0; i < xs.count; i++)
        for (size_t j = one_operand ? i : 0; j < (one_operand ? i + 1 : ys.count); j++) {
            pd_int z;
            if (!pd_function_of(op)->apply(s, xs.values[i], ys.values[j], PD_CHEAP_BITS, &z))
                continue;
            if (!pd_is_finite(z))
                return PD_OK;
            if (may_be_result(op, xs.values[i], ys.values[j], z)) {
                xs.supported |= UINT64_C(1) << i;
                ys.supported |= UINT64_C(1) << j;
                results[solutions++] = (pd_range){z, z};
            }
        }
    if (solutions == 0)
        return PD_FAILED;

    PD_TRY(remove_unsupported(s, op->x, &xs));
    PD_TRY(remove_unsupported(s, op->y, &ys));
    PD_TRY(keep_results(s, op->z, results, solutions));
    const int pairs = pd_count_bits(xs.supported) * (one_operand ? 1 : pd_count_bits(ys.supported));
    const bool result_follows = pd_is_fixed(op->z) || op->z == op->x || op->z == op->y;
    return result_follows && solutions == (size_t)pairs ? PD_ENTAILED : PD_FIXPOINT;
}
