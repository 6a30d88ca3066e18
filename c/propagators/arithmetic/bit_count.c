/* The places of the highest and the lowest set bit, and the number of set bits. */
#include "propagators/arithmetic/operation.h"
#include "propagators/arithmetic/pattern.h"

/* Bounds with more bits are not moved to the nearest value with the right number of ones. */
enum {
    MAX_COUNTED_BITS = 1024
};

static pd_int highest_place(pd_int x)
{
    return pd_is_finite(x) ? pd_small((int64_t)pd_bit_length(x) - 1) : x;
}

static pd_int lowest_place(pd_int x)
{
    return pd_small((int64_t)pd_trailing_zeros(x));
}

static int64_t ones_in(pd_int x)
{
    return (int64_t)pd_count_ones(x);
}

static bool apply_msb(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)s, (void)y, (void)max_bits;
    *z = highest_place(x);
    return true;
}

static bool apply_lsb(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)s, (void)y, (void)max_bits;
    *z = lowest_place(x);
    return true;
}

static bool apply_popcount(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)s, (void)y, (void)max_bits;
    *z = pd_small(ones_in(x));
    return true;
}

/* Bounds on 2^exponent. */
static pd_range powers_of_two(pd_store *s, pd_range exponent)
{
    pd_range power = {pd_small(1), PD_SUP};
    pd_shrink_power_of_two(s, &exponent, &power);
    return power;
}

static bool shrink_msb(pd_store *s, pd_case *c)
{
    if (c->z_sign < 0 || !pd_meet(&c->z, highest_place(c->x.lo), highest_place(c->x.hi)))
        return false;
    const pd_range power = powers_of_two(s, c->z);
    return pd_meet(&c->x, power.lo, pd_pred(s, pd_add(s, power.hi, power.hi)));
}

static bool shrink_lsb(pd_store *s, pd_case *c)
{
    if (c->z_sign < 0 || !pd_meet(&c->z, PD_INF, highest_place(c->x.hi)))
        return false;
    if (pd_is_single(c->x))
        return pd_meet(&c->z, lowest_place(c->x.lo), lowest_place(c->x.lo));
    const pd_range bit = powers_of_two(s, c->z);
    const pd_pattern pattern = {pd_is_single(bit) ? bit.lo : pd_small(0), pd_pred(s, bit.lo)};
    return pd_shrink_to_pattern(s, &c->x, pattern);
}

/* The least number from x up with least..most ones, or PD_SUP. */
static pd_int raise_to_count(pd_store *s, pd_int x, int64_t least, int64_t most)
{
    if (most <= 0)
        return pd_is(x, 0) && most == 0 ? x : PD_SUP;
    while (ones_in(x) > most)
        x = pd_add(s, x, pd_bit_and(s, x, pd_neg(x)));
    for (int64_t ones = ones_in(x); ones < least; ones++)
        x = pd_bit_or(s, x, pd_succ(s, x));
    return x;
}

static bool shrink_popcount(pd_store *s, pd_case *c)
{
    if (c->z_sign != c->x_sign)
        return false;
    if (c->x_sign == 0)
        return true;
    if (pd_is_finite(c->x.hi)) {
        const pd_pattern known = pd_pattern_of(s, c->x);
        if (!pd_meet(&c->z, pd_small(ones_in(known.ones)),
                     pd_small(ones_in(pd_bit_not(s, known.zeros)))))
            return false;
    }
    if (!pd_meet(&c->x, pd_pred(s, powers_of_two(s, c->z).lo), PD_SUP))
        return false;
    if (pd_bit_length(c->x.lo) > MAX_COUNTED_BITS)
        return true;
    const int64_t least = c->z.lo.word, most = c->z.hi.word;
    if (!pd_meet(&c->x, raise_to_count(s, c->x.lo, least, most), PD_SUP))
        return false;
    if (highest_place(c->x.hi).word >= MAX_COUNTED_BITS)
        return true;

    /* Going down in ones is going up in zeros. */
    const int64_t width = (int64_t)pd_bit_length(c->x.hi);
    const pd_int all = pd_low_bits(s, (uint64_t)width);
    const pd_int zeros = raise_to_count(s, pd_sub(s, all, c->x.hi), width - most, width - least);
    return pd_meet(&c->x, PD_INF, pd_sub(s, all, zeros));
}

static void add_differences(pd_store *s, const pd_prop *p, pd_differences *graph);

static const pd_function msb = {
    {"pmsb", PD_BINARY, pd_propagate_function, .differences = add_differences},
    apply_msb,
    .shrink = shrink_msb};

static const pd_function lsb = {
    {"plsb", PD_BINARY, pd_propagate_function, .differences = add_differences},
    apply_lsb,
    .shrink = shrink_lsb};

static const pd_function popcount = {
    {"ppopcount", PD_BINARY, pd_propagate_function, .differences = add_differences},
    apply_popcount,
    .shrink = shrink_popcount};

/* The result is below the operand, but for the counts of 0 and 1. A lowest bit is a residue. */
static void add_differences(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    const pd_operation *const op = (const pd_operation *)p;
    const bool may_be_equal = pd_function_of(op) == &popcount && pd_min(op->x) <= 1;
    pd_add_difference(graph, 1, op->z, -1, op->x, pd_small(may_be_equal ? 0 : -1));
    if (pd_function_of(op) == &lsb && pd_is_fixed(op->z)) {
        const pd_range bit = powers_of_two(s, pd_bounds(op->z));
        if (pd_is_single(bit))
            pd_add_congruence(graph, &(const pd_term){pd_small(1), op->x}, 1, bit.lo,
                              pd_add(s, bit.lo, bit.lo));
    }
}

static pd_status post_place(pd_store *s, const pd_function *f, pd_var *x, pd_var *z)
{
    PD_TRY(pd_set_min(s, x, 1));
    return x == z ? PD_FAILED : pd_post_function(s, f, x, x, z);
}

static pd_status post_msb(pd_store *s, const pd_arg *args)
{
    return post_place(s, &msb, args[0].var, args[1].var);
}

static pd_status post_lsb(pd_store *s, const pd_arg *args)
{
    return post_place(s, &lsb, args[0].var, args[1].var);
}

static pd_status post_popcount(pd_store *s, const pd_arg *args)
{
    pd_var *const x = args[0].var, *const z = args[1].var;
    PD_TRY(pd_set_min(s, x, 0));
    return x == z ? pd_set_max(s, x, 1) : pd_post_function(s, &popcount, x, x, z);
}

const pd_primitive pd_bit_count_primitives[] = {
    {"pmsb", "vv", post_msb},
    {"plsb", "vv", post_lsb},
    {"ppopcount", "vv", post_popcount},
    {0},
};
