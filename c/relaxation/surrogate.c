/* The hint of an inference is the place of the addend that was pruned. */
#include "relaxation/surrogate.h"

#include <math.h>

enum {
    MOST_ADDENDS = 1 << 20 /* on the stack; beyond that, only conflicts are reported */
};

/* Rounding at most doubles a weight, so no sum below comes near 2^63. */
#define GREATEST_SUM 0x1p58

static bool is_in_use(const lcg_solver *l, const lcg_propagator *p, const lp_surrogate *surrogate)
{
    if (lcg_depth(l) == 0 || surrogate->position >= l->trail.count)
        return false;
    const lcg_event *const event = &l->trail.items[surrogate->position];
    return event->cause == LCG_BY_PROPAGATOR && event->reason.index == p->index &&
           (uint32_t)event->reason.hint - surrogate->first < surrogate->count;
}

static void drop_unused(const lcg_solver *l, const lcg_propagator *p, lp_surrogates *s)
{
    while (s->stack.count > 0 && !is_in_use(l, p, &s->stack.items[s->stack.count - 1]))
        s->addends.count = s->stack.items[--s->stack.count].first;
}

/* The greatest power of two by which the multipliers can be scaled; 0 if they are of no use. */
static double scale_for(const lp_result *result)
{
    double total = 0;
    LCG_EACH(multiplier, result->multipliers)
        total += fabs(multiplier->value) * multiplier->row->magnitude;
    return total > 0x1p-100 && total < 0x1p100 ? ldexp(1, ilogb(GREATEST_SUM / total)) : 0;
}

/* Leaves the coefficients in `sums`, and gives the bound. */
static int64_t add_rows(lcg_solver *l, int64_t *sums, const lp_result *result, double scale)
{
    int64_t bound = 0;
    LCG_EACH(multiplier, result->multipliers) {
        const lp_row *const row = multiplier->row;
        const int64_t weight = llround(multiplier->value * scale);
        const int64_t limit = weight > 0 ? row->hi : row->lo;
        if (weight == 0 || llabs(limit) == LP_NO_LIMIT)
            continue;
        bound += weight * limit;
        for (uint32_t i = 0; i < row->count; i++)
            sums[row->entries[i].column] += weight * row->entries[i].coefficient;
        l->statistics.ticks += 2 + row->count / 2;
    }
    return bound;
}

bool lp_prune(lcg_solver *l, const lcg_propagator *p, lp_surrogates *s, const lp_program *program,
              const lp_result *result, int sign)
{
    const double scale = scale_for(result);
    if (scale == 0)
        return true;
    drop_unused(l, p, s);
    LCG_EXTEND(l, s->sums, program->columns.count);
    LCG_RESERVE(l, s->addends, (size_t)s->addends.count + program->columns.count);
    lp_surrogate own = {add_rows(l, s->sums.items, result, sign * scale), s->addends.count, 0,
                        l->trail.count};
    lcg_addend *const addends = s->addends.items + own.first;
    int64_t slack = own.bound, most_needed = 0;
    for (uint32_t i = 0; i < program->columns.count; i++) {
        const int64_t sum = s->sums.items[i], coefficient = llabs(sum);
        if (sum == 0)
            continue;
        const lcg_view x =
            sum > 0 ? program->columns.items[i] : lcg_minus(program->columns.items[i]);
        const int64_t root_span = -lcg_root_min(l, lcg_minus(x)) - lcg_root_min(l, x);
        addends[own.count++] = (lcg_addend){coefficient, coefficient * root_span, lcg_view_side(x)};
        slack -= coefficient * lcg_min(l, x);
        most_needed = pd_greater64(most_needed, coefficient * (lcg_max(l, x) - lcg_min(l, x)));
        s->sums.items[i] = 0;
    }
    l->statistics.ticks += program->columns.count;
    if (slack >= most_needed || (slack >= 0 && own.first > MOST_ADDENDS))
        return true;
    lcg_sort_addends(addends, own.count);
    l->statistics.ticks += 16 * own.count;
    s->addends.count += own.count;
    LCG_PUSH(l, s->stack, own);
    if (slack < 0)
        return lcg_infer(l, p, LCG_FALSE, LCG_VIOLATED);
    lcg_prune_sum(l, p, addends, own.count, slack, (int32_t)own.first);
    return true;
}

void lp_explain(lcg_solver *l, const lp_surrogates *s, int32_t hint, lcg_literal needed,
                uint32_t position)
{
    const lp_surrogate *own = &s->stack.items[s->stack.count - 1];
    while (hint != LCG_VIOLATED && own->first > (uint32_t)hint)
        own--;
    lcg_explain_sum(l, s->addends.items + own->first, own->count, own->bound,
                    hint == LCG_VIOLATED ? hint : hint - (int32_t)own->first, needed, position);
}
