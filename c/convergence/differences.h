/* What a propagator's `differences` function can say that its constraint implies. */
#ifndef PD_CONVERGENCE_DIFFERENCES_H
#define PD_CONVERGENCE_DIFFERENCES_H

#include "kernel/propagator.h"

/* States a * x + b * y <= bound, for small a and b other than 0. */
PD_API void pd_add_difference(pd_differences *graph, int64_t a, const pd_var *x, int64_t b,
                              const pd_var *y, pd_int bound);

/* States z <= x_sign * x or z <= y_sign * y if the direction is 1, and the same with >= if -1. */
void pd_add_alternatives(pd_differences *graph, int direction, const pd_var *z, int x_sign,
                         const pd_var *x, int y_sign, const pd_var *y);

/* States that the sum of the terms is congruent to the constant, or equal to it if the modulus is
 * 0. No open variable is repeated. */
void pd_add_congruence(pd_differences *graph, const pd_term *terms, size_t count, pd_int constant,
                       pd_int modulus);

#endif
