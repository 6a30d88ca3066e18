/* Products, and the exact quotient, which is a product read backwards. */
#include "propagators/arithmetic/divisors.h"
#include "propagators/arithmetic/magnitude.h"
#include "propagators/arithmetic/operation.h"

static bool apply_times(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    *z = pd_limited_product(s, x, y, max_bits);
    return true;
}

static bool shrink_times(pd_store *s, pd_case *c)
{
    return c->z_sign == c->x_sign * c->y_sign &&
           (c->z_sign == 0 || pd_shrink_product(s, &c->x, &c->y, &c->z));
}

/* x * y = x: x is 0 or y is 1. */
static pd_status absorb(pd_store *s, pd_var *x, pd_var *y)
{
    if (!pd_contains(x, 0))
        return pd_entailed_by(pd_fix(s, y, 1));
    if (!pd_contains(y, 1))
        return pd_entailed_by(pd_fix(s, x, 0));
    return pd_is_fixed(x) || pd_is_fixed(y) ? PD_ENTAILED : PD_FIXPOINT;
}

static pd_status simplify_factors(pd_store *s, const pd_operation *op)
{
    for (size_t i = 0; i < 2; i++) {
        pd_var *const factor = op->vars[i], *const other = op->vars[1 - i];
        if (factor == op->z)
            return absorb(s, factor, other);
        if (pd_is_fixed_to(factor, 1) || pd_is_fixed_to(factor, -1))
            return pd_become_equal(s, op->z, (int)pd_min(factor), other);
    }
    return PD_OK;
}

/* The small lane */

/* More rounds than these are trial division, which the general propagator does better. */
enum {
    SMALL_LANE_ROUNDS = 64
};

/* For variables from 0 up. A division is made only when it will prune. */
static inline pd_status narrow_natural_factor(pd_store *s, pd_var *x, const pd_var *y,
                                              const pd_var *z)
{
    if (pd_max(x) * pd_min(y) > pd_max(z))
        PD_TRY(pd_lower_max(s, x, pd_max(z) / pd_min(y)));
    if (pd_min(x) * pd_max(y) >= pd_min(z))
        return PD_OK;
    return pd_max(y) == 0 ? PD_FAILED : pd_raise_min(s, x, (pd_min(z) - 1) / pd_max(y) + 1);
}

static pd_status narrow_naturals(pd_store *s, pd_var *x, pd_var *y, pd_var *z)
{
    PD_TRY(pd_set_bounds(s, z, pd_min(x) * pd_min(y), pd_max(x) * pd_max(y)));
    PD_TRY(narrow_natural_factor(s, x, y, z));
    return narrow_natural_factor(s, y, x, z);
}

/* Widens min..max by the quotients of lo..hi over the positive least..most. */
static void add_quotients(int64_t lo, int64_t hi, int64_t least, int64_t most, int64_t *min,
                          int64_t *max)
{
    const int64_t first = pd_ceil_div(lo, lo > 0 ? most : least);
    const int64_t last = pd_floor_div(hi, hi < 0 ? most : least);
    if (first <= last) {
        *min = pd_lesser64(*min, first);
        *max = pd_greater64(*max, last);
    }
}

static pd_status narrow_factor(pd_store *s, pd_var *x, const pd_var *y, const pd_var *z)
{
    if (pd_contains(y, 0) && pd_contains(z, 0))
        return PD_OK;
    int64_t min = INT64_MAX, max = -INT64_MAX;
    if (pd_max(y) > 0)
        add_quotients(pd_min(z), pd_max(z), pd_greater64(pd_min(y), 1), pd_max(y), &min, &max);
    if (pd_min(y) < 0)
        add_quotients(-pd_max(z), -pd_min(z), pd_greater64(-pd_max(y), 1), -pd_min(y), &min, &max);
    return min > max ? PD_FAILED : pd_set_bounds(s, x, min, max);
}

static pd_status narrow_integers(pd_store *s, pd_var *x, pd_var *y, pd_var *z)
{
    const int64_t a = pd_min(x) * pd_min(y), b = pd_min(x) * pd_max(y);
    const int64_t c = pd_max(x) * pd_min(y), d = pd_max(x) * pd_max(y);
    PD_TRY(pd_set_bounds(s, z, pd_lesser64(pd_lesser64(a, b), pd_lesser64(c, d)),
                         pd_greater64(pd_greater64(a, b), pd_greater64(c, d))));
    PD_TRY(narrow_factor(s, x, y, z));
    return narrow_factor(s, y, x, z);
}

static pd_status propagate_times(pd_store *s, pd_prop *p)
{
    const pd_operation *const op = (const pd_operation *)p;
    pd_var *const x = op->x, *const y = op->y, *const z = op->z;
    int64_t largest = 0;
    if (!pd_in_small_lane(s, op) ||
        __builtin_mul_overflow(pd_most_magnitude(x), pd_most_magnitude(y), &largest))
        return pd_propagate_function(s, p);

    for (int round = 0; round < SMALL_LANE_ROUNDS; round++, pd_spend(s, 1)) {
        const uint64_t before = s->narrowings;
        if (pd_is_fixed(x) && pd_is_fixed(y))
            return pd_entailed_by(pd_fix(s, z, pd_min(x) * pd_min(y)));
        PD_TRY(pd_min(x) >= 0 && pd_min(y) >= 0 ? narrow_naturals(s, x, y, z)
                                                : narrow_integers(s, x, y, z));
        if (s->narrowings == before)
            return pd_is_fixed_to(x, 0) || pd_is_fixed_to(y, 0) ? PD_ENTAILED : PD_FIXPOINT;
    }
    return pd_propagate_function(s, p);
}

/* A factor of one sign is no farther from 0 than the product, unless the other can be 0. */
static void add_differences(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    (void)s;
    const pd_operation *const op = (const pd_operation *)p;
    for (size_t i = 0; i < 2; i++)
        if (pd_is_fixed(op->vars[i]) && pd_has_small_bounds(op->vars[i]) &&
            pd_min(op->vars[i]) != 0)
            pd_add_near_multiple(graph, op->z, pd_min(op->vars[i]), op->vars[1 - i], 0, 0);
    const int signs[] = {pd_weak_sign(op->x), pd_weak_sign(op->y)};
    const int z_sign = signs[0] * signs[1];
    for (size_t i = 0; i < 2 && z_sign != 0; i++) {
        if (!pd_contains(op->vars[1 - i], 0))
            pd_add_difference(graph, signs[i], op->vars[i], -z_sign, op->z, pd_small(0));
        if (pd_is_within(op->vars[1 - i], 1))
            pd_add_difference(graph, z_sign, op->z, -signs[i], op->vars[i], pd_small(0));
    }
}

/* A fixed product that has been factored, or has resisted. */
static const pd_function factored = {
    {"times_eq_c", PD_BINARY, propagate_times, .differences = add_differences},
    apply_times,
    shrink_times,
    .simplify = simplify_factors};

static pd_status simplify_times(pd_store *s, const pd_operation *op)
{
    const pd_status status = simplify_factors(s, op);
    if (status != PD_OK || pd_is_fixed(op->x) || pd_is_fixed(op->y) || !pd_is_fixed(op->z) ||
        pd_is_fixed_to(op->z, 0) || pd_has_few_pairs(s, op))
        return status;
    const pd_set divisors = pd_divisors(s, pd_wide_min(op->z));
    if (divisors.count != 0) {
        PD_TRY(pd_restrict(s, op->x, divisors));
        PD_TRY(pd_restrict(s, op->y, divisors));
    }
    return pd_entailed_by(pd_post_function(s, &factored, op->x, op->y, op->z));
}

const pd_function pd_times = {
    {"ptimes", PD_TERNARY, propagate_times, .differences = add_differences},
    apply_times,
    shrink_times,
    .simplify = simplify_times};

static pd_status post_product(pd_store *s, pd_var *x, pd_var *y, pd_var *z)
{
    return pd_post_function(s, x == y ? &pd_square : &pd_times, x, y, z);
}

static pd_status post_times(pd_store *s, const pd_arg *args)
{
    return post_product(s, args[0].var, args[1].var, args[2].var);
}

static pd_status post_exact_quotient(pd_store *s, const pd_arg *args)
{
    PD_TRY(pd_remove(s, args[1].var, 0));
    return post_product(s, args[2].var, args[1].var, args[0].var);
}

const pd_primitive pd_times_primitives[] = {
    {"ptimes", "vvv", post_times},
    {"times_eq_c", "vvv", post_times},
    {"prdiv", "vvv", post_exact_quotient},
    {0},
};
