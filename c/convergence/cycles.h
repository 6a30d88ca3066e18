/* Refuting X < Y < Z < X at once, where bounds would close in by a few values a round. */
#ifndef PD_CONVERGENCE_CYCLES_H
#define PD_CONVERGENCE_CYCLES_H

#include "kernel/propagator.h"

/* Asks the propagators what they imply, and spends about `budget` steps on it. Fails on a negative
 * cycle of differences, and narrows to the congruences (residues.h). */
pd_status pd_take_shortcut(pd_store *s, uint64_t budget);

#endif
