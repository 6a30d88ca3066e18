/* Reasoning on congruences. Bounds alone take a step for each value to see that no X is both
 * 2 * Y and 2 * Z + 1, or to find one with given remainders. */
#ifndef PD_CONVERGENCE_RESIDUES_H
#define PD_CONVERGENCE_RESIDUES_H

#include "kernel/propagator.h"

/* A list in scratch memory. NULL is the empty one. */
typedef struct pd_congruent_sum pd_congruent_sum;

/* Adds: the sum of the terms is congruent to the constant, or equal to it if the modulus is 0.
 * No open variable is repeated. */
void pd_list_congruent_sum(pd_store *s, pd_congruent_sum **list, const pd_term *terms, size_t count,
                           pd_int constant, pd_int modulus);

/* Finds a congruence for each variable, in about `budget` steps, and moves its bounds onto that. */
pd_status pd_narrow_to_residues(pd_store *s, const pd_congruent_sum *list, uint64_t budget);

#endif
