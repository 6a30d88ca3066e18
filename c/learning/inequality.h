/* Linear inequalities that hold if a literal does. Each keeps its slack up to date, and so runs
 * only when it may prune. */
#ifndef PD_LEARNING_INEQUALITY_H
#define PD_LEARNING_INEQUALITY_H

#include "learning/propagator.h"

typedef struct {
    int64_t coefficient;
    lcg_view x;
} lcg_term;

typedef LCG_ARRAY(lcg_term) lcg_terms;

typedef struct {
    int64_t coefficient; /* above 0 */
    int64_t reach;       /* how much slack its domain at level 0 can take */
    lcg_side side;
} lcg_addend;

/* For qsort: by falling reach. */
int lcg_compare_addends(const void *a, const void *b);

typedef struct lcg_inequality {
    lcg_propagator base;
    int64_t slack; /* the bound, less the least sum */
    int64_t reach; /* the greatest of the addends' */
    lcg_literal condition;
    int64_t bound;
    uint32_t count;
    lcg_addend addends[]; /* by falling reach */
} lcg_inequality;

/* States that the sum is at most the bound if the condition holds. The terms have positive
 * coefficients, no offsets, and distinct open variables, and no partial sum can overflow. */
void lcg_add_inequality(lcg_solver *l, lcg_literal condition, const lcg_term *terms, uint32_t count,
                        int64_t bound);

/* NULL for any other propagator. */
const lcg_inequality *lcg_as_inequality(const lcg_propagator *p);

/* For a propagator that makes up its inequalities as it goes. The addends are sorted, and the slack
 * is not negative. The hint of an inference is `first_hint` plus the index of its addend. */
void lcg_sort_addends(lcg_addend *addends, uint32_t count);
void lcg_prune_sum(lcg_solver *l, const lcg_propagator *p, const lcg_addend *addends,
                   uint32_t count, int64_t slack, int32_t first_hint);

enum {
    LCG_VIOLATED = -1 /* in place of the index of an addend that was pruned */
};

void lcg_explain_sum(lcg_solver *l, const lcg_addend *addends, uint32_t size, int64_t bound,
                     int32_t pruned, lcg_literal needed, uint32_t position);

/* The side of these listeners has risen by so much, or that is undone. */
static inline void lcg_count(lcg_solver *l, const lcg_listeners *listeners, int64_t rise)
{
    l->statistics.ticks += 2 * listeners->occurrences.count;
    LCG_EACH(occurrence, listeners->occurrences) {
        lcg_inequality *const p = occurrence->inequality;
        p->slack -= occurrence->coefficient * rise;
        if (p->slack < p->reach &&
            (p->slack < 0 ? !lcg_is_false(l, p->condition) : lcg_is_true(l, p->condition)))
            lcg_schedule(l, &p->base);
    }
}

static inline void lcg_uncount(const lcg_listeners *listeners, int64_t rise)
{
    LCG_EACH(occurrence, listeners->occurrences)
        occurrence->inequality->slack += occurrence->coefficient * rise;
}

#endif
