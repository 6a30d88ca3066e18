/* The divisors of an integer, by trial division and Pollard's rho method. */
#ifndef PD_PROPAGATORS_ARITHMETIC_DIVISORS_H
#define PD_PROPAGATORS_ARITHMETIC_DIVISORS_H

#include "kernel/set.h"

/* The positive and negative divisors of n, which is not 0. The empty set if there are too many,
 * or if they are too hard to find. */
pd_set pd_divisors(pd_store *s, pd_int n);

#endif
