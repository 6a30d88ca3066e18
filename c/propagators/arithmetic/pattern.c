#include "propagators/arithmetic/pattern.h"

pd_pattern pd_pattern_of(pd_store *s, pd_range range)
{
    if (!pd_is_finite(range.lo) || !pd_is_finite(range.hi))
        return (pd_pattern){pd_small(0), pd_small(0)};
    const pd_int varying = pd_low_bits(s, pd_bit_length(pd_bit_xor(s, range.lo, range.hi)));
    return (pd_pattern){pd_bit_and(s, range.lo, pd_bit_not(s, varying)),
                        pd_bit_not(s, pd_bit_or(s, range.lo, varying))};
}

/* Raises lo to the least match of its sign. False if there is none. */
static bool raise_to_match(pd_store *s, pd_int *lo, pd_pattern pattern)
{
    if (!pd_is_finite(*lo)) {
        if (pd_sign(pattern.ones) < 0)
            *lo = pattern.ones;
        return true;
    }
    const pd_int clear = pd_bit_not(s, *lo);
    const pd_int wrong =
        pd_bit_or(s, pd_bit_and(s, *lo, pattern.zeros), pd_bit_and(s, clear, pattern.ones));
    if (pd_sign(wrong) <= 0)
        return pd_is(wrong, 0);

    /* Set the lowest bit that can be set from the highest wrong one up, and start afresh below. */
    const uint64_t highest = pd_bit_length(wrong) - 1;
    const pd_int settable =
        pd_shift_right(s, pd_bit_and(s, clear, pd_bit_not(s, pattern.zeros)), highest);
    if (pd_is(settable, 0))
        return false;
    const pd_int below = pd_low_bits(s, highest + pd_trailing_zeros(settable));
    *lo = pd_bit_or(s, pd_succ(s, pd_bit_or(s, *lo, below)), pd_bit_and(s, pattern.ones, below));
    return true;
}

bool pd_shrink_to_pattern(pd_store *s, pd_range *range, pd_pattern pattern)
{
    pd_int lo = range->lo, not_hi = pd_bit_not(s, range->hi);
    return pd_is(pd_bit_and(s, pattern.ones, pattern.zeros), 0) &&
           raise_to_match(s, &lo, pattern) &&
           raise_to_match(s, &not_hi, (pd_pattern){pattern.zeros, pattern.ones}) &&
           pd_meet(range, lo, pd_bit_not(s, not_hi));
}
