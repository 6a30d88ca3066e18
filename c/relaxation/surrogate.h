/* Surrogates: sums of rows with integer weights. Each is exact, and so holds whatever errors the
 * multipliers have. All that the relaxation infers, it infers from one of them. */
#ifndef PD_RELAXATION_SURROGATE_H
#define PD_RELAXATION_SURROGATE_H

#include "learning/inequality.h"
#include "relaxation/simplex.h"

typedef struct {
    int64_t bound;
    uint32_t first, count; /* of its addends */
    uint32_t position;     /* of its first inference on the trail */
} lp_surrogate;

/* Those that are the reasons of events on the trail. All zeros is an empty stack. */
typedef struct {
    LCG_ARRAY(lp_surrogate) stack;
    LCG_ARRAY(lcg_addend) addends;
    lcg_values sums; /* by column; zeros between calls */
} lp_surrogates;

/* Adds up the rows by the multipliers times the sign, and prunes with that sum in the name of the
 * propagator. False on a conflict. */
bool lp_prune(lcg_solver *l, const lcg_propagator *p, lp_surrogates *s, const lp_program *program,
              const lp_result *result, int sign);

/* The propagator's `explain`. */
void lp_explain(lcg_solver *l, const lp_surrogates *s, int32_t hint, lcg_literal needed,
                uint32_t position);

#endif
