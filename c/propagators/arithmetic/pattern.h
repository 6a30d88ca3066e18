/* What is known of the bits of an integer, in two's complement, and how that bears on its range. */
#ifndef PD_PROPAGATORS_ARITHMETIC_PATTERN_H
#define PD_PROPAGATORS_ARITHMETIC_PATTERN_H

#include "kernel/binary.h"
#include "propagators/arithmetic/ranges.h"

/* The bits that are known to be 1, and those known to be 0. */
typedef struct {
    pd_int ones, zeros;
} pd_pattern;

/* The bitwise complements of all values. */
static inline pd_range pd_complements(pd_store *s, pd_range range)
{
    return (pd_range){pd_bit_not(s, range.hi), pd_bit_not(s, range.lo)};
}

/* Both take a range whose values are all negative, or all from 0 up. */
pd_pattern pd_pattern_of(pd_store *s, pd_range range);
bool pd_shrink_to_pattern(pd_store *s, pd_range *range, pd_pattern pattern);

#endif
