#include "propagators/arithmetic/ranges.h"

#include "kernel/binary.h"
#include "kernel/powers.h"

bool pd_shrink_sum(pd_store *s, pd_range *a, pd_range *b, pd_range *c)
{
    return pd_meet(c, pd_add(s, a->lo, b->lo), pd_add(s, a->hi, b->hi)) &&
           pd_meet(a, pd_sub(s, c->lo, b->hi), pd_sub(s, c->hi, b->lo)) &&
           pd_meet(b, pd_sub(s, c->lo, a->hi), pd_sub(s, c->hi, a->lo));
}

pd_int pd_limited_product(pd_store *s, pd_int a, pd_int b, uint64_t max_bits)
{
    if ((pd_is_small(a) && pd_is_small(b)) || !pd_is_finite(a) || !pd_is_finite(b) || pd_is(a, 0) ||
        pd_is(b, 0) || pd_bit_length(a) + pd_bit_length(b) <= max_bits + 1)
        return pd_mul(s, a, b);
    return pd_sign(a) == pd_sign(b) ? PD_SUP : PD_INF;
}

/* A lower bound can only run away while there is no upper bound to meet. */
static uint64_t lower_bound_bits(pd_int upper_bound)
{
    return pd_is_finite(upper_bound) ? PD_BOUND_BITS : PD_CHEAP_BITS;
}

/* A lower bound in place of one that was given up for having more than PD_CHEAP_BITS bits. */
static pd_int saturated(pd_store *s, pd_int bound)
{
    return pd_is_finite(bound) ? bound : pd_shift_left(s, pd_small(1), PD_CHEAP_BITS);
}

/* Bounds for the product of ranges from 0 up, to be met with `known`. */
static pd_range product_of(pd_store *s, pd_range a, pd_range b, pd_range known)
{
    const pd_int hi = pd_limited_product(s, a.hi, b.hi, PD_BOUND_BITS);
    const bool grows_slowly = pd_is_small(a.lo) || pd_is_small(b.lo);
    const uint64_t bits = grows_slowly ? PD_BOUND_BITS : lower_bound_bits(pd_lesser(hi, known.hi));
    return (pd_range){saturated(s, pd_limited_product(s, a.lo, b.lo, bits)), hi};
}

/* For ranges from 0 up. */
static bool shrink_factor(pd_store *s, pd_range *factor, pd_range other, pd_range product)
{
    if (pd_sign(product.lo) > 0 && pd_sign(other.hi) > 0 &&
        !pd_meet(factor, pd_divide(s, product.lo, other.hi, PD_CEILING), PD_SUP))
        return false;
    return pd_sign(other.lo) <= 0 ||
           pd_meet(factor, PD_INF, pd_divide(s, product.hi, other.lo, PD_FLOOR));
}

bool pd_shrink_product(pd_store *s, pd_range *a, pd_range *b, pd_range *c)
{
    if (!shrink_factor(s, a, *b, *c) || !shrink_factor(s, b, *a, *c))
        return false;
    const pd_range product = product_of(s, *a, *b, *c);
    return pd_meet(c, product.lo, product.hi);
}

static bool shrink_floor(pd_store *s, pd_range *a, pd_range *b, pd_range *c)
{
    if (!pd_meet(c, pd_divide(s, a->lo, b->hi, PD_FLOOR), pd_divide(s, a->hi, b->lo, PD_FLOOR)))
        return false;
    const pd_int above = pd_succ(s, c->hi);
    const pd_range multiples = product_of(s, (pd_range){c->lo, above}, *b, *a);
    return pd_meet(a, multiples.lo, pd_pred(s, multiples.hi)) &&
           pd_meet(b, pd_succ(s, pd_divide(s, a->lo, above, PD_FLOOR)),
                   pd_sign(c->lo) > 0 ? pd_divide(s, a->hi, c->lo, PD_FLOOR) : PD_SUP);
}

bool pd_shrink_quotient(pd_store *s, pd_range *a, pd_range *b, pd_range *c, pd_rounding rounding)
{
    if (rounding != PD_CEILING)
        return shrink_floor(s, a, b, c);

    /* The ceiling of a / b is one more than the floor of (a - 1) / b. */
    pd_range dividend = pd_moved(s, *a, -1);
    pd_range quotient = pd_moved(s, *c, -1);
    if (!shrink_floor(s, &dividend, b, &quotient))
        return false;
    *a = pd_moved(s, dividend, 1);
    *c = pd_moved(s, quotient, 1);
    return true;
}

static bool has_at_most(pd_int a, uint64_t bits)
{
    return pd_is_small(a) || (pd_is_finite(a) && pd_bit_length(a) <= bits);
}

bool pd_shrink_power(pd_store *s, pd_range *a, pd_range *b, pd_range *c)
{
    /* Labeling an exponent would meet its greatest power again at every value. */
    const uint64_t bits = s->searching && !pd_is_single(*b) ? PD_CHEAP_BITS : PD_BOUND_BITS;
    const pd_int hi = pd_power(s, a->hi, b->hi, bits);
    const pd_int lo = pd_power(s, a->lo, b->lo, lower_bound_bits(pd_lesser(hi, c->hi)));
    if (!pd_meet(c, saturated(s, lo), hi))
        return false;

    if (pd_lt(c->hi, hi) && has_at_most(c->hi, bits)) {
        if (pd_sign(b->lo) > 0 && !pd_meet(a, PD_INF, pd_root(s, c->hi, b->lo, PD_FLOOR)))
            return false;
        if (a->lo.word > 1 && !pd_meet(b, PD_INF, pd_logarithm(s, c->hi, a->lo, PD_FLOOR)))
            return false;
    }
    if (pd_lt(lo, c->lo) && has_at_most(c->lo, bits)) {
        if (pd_sign(b->hi) > 0 && !pd_meet(a, pd_root(s, c->lo, b->hi, PD_CEILING), PD_SUP))
            return false;
        if (a->hi.word > 1 && !pd_meet(b, pd_logarithm(s, c->lo, a->hi, PD_CEILING), PD_SUP))
            return false;
    }
    return true;
}
