/* Powers. A negative exponent is defined only for the bases 1 and -1. */
#include "kernel/binary.h"
#include "kernel/powers.h"
#include "propagators/arithmetic/magnitude.h"

static bool is_odd(pd_int a)
{
    return pd_is_small(a) ? (a.word & 1) != 0 : pd_trailing_zeros(a) == 0;
}

static bool apply_power(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    if (pd_sign(y) < 0 && !pd_is(pd_abs(x), 1))
        return false;
    const pd_int magnitude = pd_power(s, pd_abs(x), pd_abs(y), max_bits);
    *z = pd_sign(x) < 0 && is_odd(y) ? pd_neg(magnitude) : magnitude;
    return true;
}

static bool shrink_to_parity(pd_store *s, pd_range *range, bool odd)
{
    if (is_odd(range->lo) != odd)
        range->lo = pd_succ(s, range->lo);
    if (pd_is_finite(range->hi) && is_odd(range->hi) != odd)
        range->hi = pd_pred(s, range->hi);
    return pd_le(range->lo, range->hi);
}

static bool shrink_power(pd_store *s, pd_case *c)
{
    const pd_int one = pd_small(1);
    if (c->y_sign == 0)
        return c->z_sign > 0 && pd_meet(&c->z, one, one);
    if (c->x_sign == 0 || c->z_sign == 0)
        return c->x_sign == c->z_sign && c->y_sign > 0;
    if (c->y_sign < 0 && !pd_meet(&c->x, one, one))
        return false;
    if (c->x_sign > 0 ? c->z_sign < 0 : !shrink_to_parity(s, &c->y, c->z_sign < 0))
        return false;
    return pd_shrink_power(s, &c->x, &c->y, &c->z);
}

static pd_status simplify_power(pd_store *s, const pd_operation *op)
{
    if (pd_is_fixed_to(op->y, 1))
        return pd_become_equal(s, op->z, 1, op->x);
    if (pd_is_fixed_to(op->y, 2))
        return pd_entailed_by(pd_post_function(s, &pd_square, op->x, op->x, op->z));

    /* Every other power outgrows its exponent. */
    return op->y == op->z ? pd_set_bounds(s, op->y, -1, 1) : PD_OK;
}

static bool is_total(const pd_operation *op)
{
    return pd_min(op->y) >= 0 || (pd_is_within(op->x, 1) && !pd_contains(op->x, 0));
}

static void add_differences(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    (void)s;
    const pd_operation *const op = (const pd_operation *)p;
    if (pd_min(op->x) >= 0 && pd_min(op->y) >= 1)
        pd_add_difference(graph, 1, op->x, -1, op->z, pd_small(0));
    if (pd_min(op->x) >= 2)
        pd_add_difference(graph, 1, op->y, -1, op->z, pd_small(-1));
}

static const pd_function power = {
    {"pexp", PD_TERNARY, pd_propagate_function, .differences = add_differences},
    apply_power,
    shrink_power,
    .simplify = simplify_power,
    .is_total = is_total};

PD_DEFINE_POST(post_power, power, 2)

const pd_primitive pd_power_primitives[] = {
    {"pexp", "vvv", post_power},
    {0},
};
