/* At most one of the literals holds. It does the work of a binary clause for each pair, which a
 * short list gets instead. */
#include "learning/clauses.h"
#include "learning/propagators/propagators.h"

enum {
    MOST_BY_CLAUSES = 6,
    MOST_LISTED = 100000
};

typedef struct {
    lcg_propagator base;
    uint32_t count;
    lcg_literal literals[];
} at_most_one;

static bool notice(lcg_solver *l, lcg_propagator *base, int32_t tag)
{
    const at_most_one *const p = (const at_most_one *)base;
    const lcg_reason reason = {.literal = p->literals[tag]};
    l->statistics.ticks += p->count / 2;
    for (uint32_t i = 0; i < p->count; i++)
        if ((int32_t)i != tag && !lcg_set(l, lcg_not(p->literals[i]), LCG_BY_LITERAL, reason))
            return false;
    return true;
}

static const lcg_propagator_type type = {.name = "at_most_one", .notice = notice};

static bool any_is_true(lcg_solver *l, const lcg_literal *literals, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (lcg_is_true(l, literals[i])) {
            for (uint32_t k = 0; k < count; k++)
                lcg_require(l, k == i ? LCG_TRUE : lcg_not(literals[k]));
            return true;
        }
    return false;
}

void lcg_add_at_most_one(lcg_solver *l, const lcg_literal *literals, uint32_t count)
{
    lcg_spend(l, 4 * (size_t)count);
    if (any_is_true(l, literals, count))
        return;
    if (l->goal->sense != PD_SATISFY && l->at_most_ones.count < MOST_LISTED)
        for (uint32_t i = 0; i <= count; i++)
            LCG_PUSH(l, l->at_most_ones, i < count ? literals[i] : LCG_TRUE);
    if (count <= MOST_BY_CLAUSES) {
        for (uint32_t i = 0; i < count; i++)
            for (uint32_t k = 0; k < i; k++)
                lcg_add_implication(l, literals[i], lcg_not(literals[k]));
        return;
    }
    at_most_one *const p = LCG_NEW_PROPAGATOR(l, at_most_one, &type, count * sizeof *literals);
    for (uint32_t i = 0; i < count; i++)
        if (!lcg_is_false(l, literals[i])) {
            lcg_wake_when(l, &p->base, literals[i], (int32_t)p->count);
            p->literals[p->count++] = literals[i];
        }
}
