/* Powers, roots and logarithms. An infinite operand gives the limit. Faults are as in integer.h. */
#ifndef PD_KERNEL_POWERS_H
#define PD_KERNEL_POWERS_H

#include <math.h>

#include "kernel/integer.h"

/* For operands that are not negative. Gives PD_SUP, at once, in place of 2^max_bits or more;
 * max_bits is from 64 to PD_MAX_BITS. */
pd_int pd_power(pd_store *s, pd_int base, pd_int exponent, uint64_t max_bits);

/* For a and degree from 1 up, not both infinite. */
pd_int pd_root(pd_store *s, pd_int a, pd_int degree, pd_rounding rounding);

/* For a from 1 up and base from 2 up, not both infinite. */
pd_int pd_logarithm(pd_store *s, pd_int a, pd_int base, pd_rounding rounding);

/* For a small number that is not negative. */
static inline int64_t pd_floor_sqrt(int64_t a)
{
    /* Rounding to double can only carry the root up to the next integer. */
    const int64_t root = (int64_t)sqrt((double)a);
    return root - (root * root > a);
}

#endif
