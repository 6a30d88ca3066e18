/* The rows of the linear relaxation: what a learner's constraints imply in linear form. */
#ifndef PD_RELAXATION_ROWS_H
#define PD_RELAXATION_ROWS_H

#include "learning/solver.h"

#define LP_NO_LIMIT INT64_MAX

typedef struct {
    int64_t coefficient;
    uint32_t column;
} lp_entry;

/* lo <= sum <= hi, where -LP_NO_LIMIT and LP_NO_LIMIT say nothing. */
typedef struct {
    lp_entry *entries;
    uint32_t count;
    int64_t lo, hi;
    double magnitude; /* above each limit, coefficient and partial sum */
} lp_row;

typedef struct {
    LCG_ARRAY(lp_row) rows;
    lcg_views columns; /* each is a variable of the learner; the first is that of the cost */
    size_t entry_count;
} lp_program;

/* For a learner at level 0 that has learned nothing, and whose cost is open. It may add variables.
 * False if the program would be too large. */
bool lp_linearise(lcg_solver *l, lp_program *program);

#endif
