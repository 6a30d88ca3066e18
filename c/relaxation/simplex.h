/* The dual simplex method, in floating point, by GLPK. Nothing that it gives is trusted.
 *
 * GLPK's memory belongs to a thread, and a solver may move between threads. So GLPK has the program
 * only from the first lp_solve until lp_suspend, and the basis is kept here. */
#ifndef PD_RELAXATION_SIMPLEX_H
#define PD_RELAXATION_SIMPLEX_H

#include "relaxation/rows.h"

typedef struct lp_simplex lp_simplex;

typedef enum {
    LP_OPTIMAL,    /* there are values and multipliers */
    LP_CUT_OFF,    /* the cost is above its bound: there are multipliers */
    LP_INFEASIBLE, /* there are multipliers, but perhaps of the opposite sign */
    LP_UNFINISHED, /* the next call goes on */
    LP_FAILED
} lp_outcome;

typedef struct {
    double value; /* above 0 for the row's upper limit */
    const lp_row *row;
} lp_multiplier;

typedef struct {
    double cost;
    double *values; /* by column */
    LCG_ARRAY(lp_multiplier) multipliers;
} lp_result;

/* Whether the build knows GLPK, and it can be loaded. The first call loads it. */
bool lp_is_available(void);

/* These need lp_is_available. The program must outlive the result. */
lp_simplex *lp_new_simplex(lcg_solver *l, const lp_program *program);

/* Minimises the cost within the learner's present bounds, for a limited number of pivots. */
lp_outcome lp_solve(lcg_solver *l, lp_simplex *s, lp_result *result);

/* Must follow lp_solve in the same thread, even if the task was abandoned. It needs no task. */
void lp_suspend(lp_simplex *s);

uint64_t lp_ticks_to_resume(const lp_simplex *s);

#endif
