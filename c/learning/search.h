/* The search loop: propagate, learn from a conflict or else decide, and restart now and then. */
#ifndef PD_LEARNING_SEARCH_H
#define PD_LEARNING_SEARCH_H

#include "learning/branching.h"

/* A unit of work is one conflict, or so many ticks. */
enum {
    LCG_TICKS_IN_WORK = 20000
};

typedef enum {
    LCG_NO_RESTARTS,
    LCG_LUBY_RESTARTS,
    LCG_GLUE_RESTARTS /* when the recent clauses are worse than usual */
} lcg_restarts;

typedef struct {
    const lcg_literal *assumptions; /* none above a floor */
    uint32_t assumption_count;
    lcg_style style;
    lcg_restarts restarts;
    uint64_t conflicts, ticks; /* it stops after so many more of either */

    /* Unless NULL, it is shown each clause that is learned, and holds for the model. */
    void (*share)(void *context, const lcg_literal *literals, uint32_t count, uint32_t glue);
    void *context;
} lcg_run;

/* Reads the model, unless that has been done, and propagates. */
void lcg_prepare(lcg_solver *l);

/* An undecided search goes on where it stopped, if the next run assumes the same and has the same
 * style. A solution is in l->solution. Above a floor, a refutation is only of that. */
lcg_answer lcg_search(lcg_solver *l, const lcg_run *run);

/* The indexes of the assumptions that the last refutation used. */
const lcg_indexes *lcg_core(const lcg_solver *l);

/* Goes back to level 0, where constraints can be added. */
void lcg_return_to_root(lcg_solver *l);

/* Makes the present level, which is fully propagated, the floor until lcg_return_to_root. */
void lcg_raise_floor(lcg_solver *l);

#endif
