/* Interval arithmetic. A function that shrinks ranges says whether any solution may be left. */
#ifndef PD_PROPAGATORS_ARITHMETIC_RANGES_H
#define PD_PROPAGATORS_ARITHMETIC_RANGES_H

#include "kernel/variable.h"

/* Bounds grow without end under products and powers, so one that would have more bits than this
 * is given up for a weaker one. The lesser limit is for bounds that may come again and again. */
#define PD_BOUND_BITS (UINT64_C(1) << 22)
#define PD_CHEAP_BITS (UINT64_C(1) << 14)

static inline bool pd_is_single(pd_range range)
{
    return pd_eq(range.lo, range.hi);
}

/* The range times a sign, where 0 counts as 1. */
static inline pd_range pd_oriented(pd_range range, int sign)
{
    return sign < 0 ? (pd_range){pd_neg(range.hi), pd_neg(range.lo)} : range;
}

static inline pd_range pd_moved(pd_store *s, pd_range range, int64_t distance)
{
    return (pd_range){pd_add(s, range.lo, pd_small(distance)),
                      pd_add(s, range.hi, pd_small(distance))};
}

static inline pd_range pd_hull(pd_range a, pd_range b)
{
    return (pd_range){pd_lesser(a.lo, b.lo), pd_greater(a.hi, b.hi)};
}

static inline bool pd_meet(pd_range *range, pd_int lo, pd_int hi)
{
    if (pd_lt(range->lo, lo))
        range->lo = lo;
    if (pd_lt(hi, range->hi))
        range->hi = hi;
    return pd_le(range->lo, range->hi);
}

/* a = b. */
static inline bool pd_shrink_equal(pd_range *a, pd_range *b)
{
    const bool overlap = pd_meet(a, b->lo, b->hi);
    *b = *a;
    return overlap;
}

/* a + b = c. */
bool pd_shrink_sum(pd_store *s, pd_range *a, pd_range *b, pd_range *c);

/* a * b = c, for a and c from 0 up and b from 1 up. */
bool pd_shrink_product(pd_store *s, pd_range *a, pd_range *b, pd_range *c);

/* a / b rounds to c, for a and b from 1 up and c from 0 up. */
bool pd_shrink_quotient(pd_store *s, pd_range *a, pd_range *b, pd_range *c, pd_rounding rounding);

/* a ^ b = c, for a and c from 1 up and b from 0 up. */
bool pd_shrink_power(pd_store *s, pd_range *a, pd_range *b, pd_range *c);

/* 2 ^ exponent = power. */
static inline bool pd_shrink_power_of_two(pd_store *s, pd_range *exponent, pd_range *power)
{
    pd_range two = {pd_small(2), pd_small(2)};
    return pd_shrink_power(s, &two, exponent, power);
}

/* The product, or an infinity of its sign if it is sure to have more than max_bits bits. */
pd_int pd_limited_product(pd_store *s, pd_int a, pd_int b, uint64_t max_bits);

#endif
