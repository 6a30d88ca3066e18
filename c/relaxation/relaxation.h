/* The linear relaxation as a propagator of a learner, and branching by its solution.
 * docs/learning.md explains it. */
#ifndef PD_RELAXATION_RELAXATION_H
#define PD_RELAXATION_RELAXATION_H

#include "learning/branching.h"
#include "relaxation/surrogate.h"

/* What a unit of change of a column has added to the cost: downwards, and upwards. */
typedef struct {
    double gains[2], counts[2];
} lp_pseudocost;

typedef struct {
    lcg_propagator base;
    lp_program program;
    lp_simplex *simplex;
    lp_result result;
    lp_surrogates surrogates;

    uint64_t last_tick; /* after which it leaves its work unfinished */
    bool is_solved;     /* the result is an optimum */
    uint64_t retreats;  /* the conflicts and restarts before that was found */
    double root_cost;   /* the best optimum at level 0 */
    uint64_t conflicts; /* that it has found */

    lcg_values guide; /* by variable */
    lp_pseudocost *pseudocosts, usual;
    struct {
        uint32_t column; /* 0 if the last decision is accounted for */
        bool is_up;
        double distance, cost;
    } branch;
} lp_relaxation;

/* For a learner at level 0 that has learned nothing. NULL if there is no simplex solver, or the
 * model has no relaxation of a useful size. */
lp_relaxation *lp_add_relaxation(lcg_solver *l);

/* Lets it work for so many ticks from now. lp_suspend must follow. */
void lp_allow(lcg_solver *l, lp_relaxation *r, uint64_t ticks);

/* Branches on fractional columns, and then towards the relaxation's solution. */
lcg_style lp_style(lp_relaxation *r);

#endif
