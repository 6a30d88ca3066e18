/* Any primitive as a constraint of the learner: the kernel's own propagators do the pruning. */
#ifndef PD_LEARNING_HOSTING_HOSTED_H
#define PD_LEARNING_HOSTING_HOSTED_H

#include "learning/solver.h"

/* At level 0. The learner takes all variables of the constraint. */
void lcg_host(lcg_solver *l, const pd_constraint *constraint, lcg_literal condition);

/* Only once something is hosted. The events from `position` on are being undone, and the solver has
 * its new depth. */
void lcg_backtrack_host(lcg_solver *l, uint32_t position);

void lcg_destroy_host(lcg_solver *l);

#endif
