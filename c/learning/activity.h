/* Activity search: branching on the literals that took part in the most recent conflicts. */
#ifndef PD_LEARNING_ACTIVITY_H
#define PD_LEARNING_ACTIVITY_H

#include "learning/solver.h"

/* For a literal that level 0 leaves open. A weight of 1 is that of one conflict. */
void lcg_bump(lcg_solver *l, lcg_literal p, double weight);

/* Called after each conflict. */
void lcg_decay_activities(lcg_solver *l);

/* The most active open literal or its negation, if any has been bumped. */
bool lcg_most_active(lcg_solver *l, lcg_literal *p);

/* Takes back the atoms that were skipped after the first so many. */
void lcg_restore_atoms(lcg_solver *l, uint32_t count);

#endif
