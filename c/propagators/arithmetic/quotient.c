/* Integer division, truncating and flooring. */
#include "propagators/arithmetic/magnitude.h"

static bool apply_truncating(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)max_bits;
    *z = pd_divide(s, x, y, PD_TRUNCATE);
    return true;
}

static bool apply_flooring(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)max_bits;
    *z = pd_divide(s, x, y, PD_FLOOR);
    return true;
}

/* `if_negative` rounds the magnitude of a negative quotient. */
static bool shrink_division(pd_store *s, pd_case *c, pd_rounding if_negative)
{
    const int sign = c->x_sign * c->y_sign;
    if (c->z_sign != 0 && c->z_sign != sign)
        return false;
    return sign == 0 ||
           pd_shrink_quotient(s, &c->x, &c->y, &c->z, sign < 0 ? if_negative : PD_FLOOR);
}

static bool shrink_truncating(pd_store *s, pd_case *c)
{
    return shrink_division(s, c, PD_FLOOR);
}

static bool shrink_flooring(pd_store *s, pd_case *c)
{
    return shrink_division(s, c, PD_CEILING);
}

static pd_status simplify_division(pd_store *s, const pd_operation *op)
{
    if (op->x == op->y)
        return pd_entailed_by(pd_fix(s, op->z, 1));
    if (pd_is_fixed_to(op->y, 1) || pd_is_fixed_to(op->y, -1))
        return pd_become_equal(s, op->z, (int)pd_min(op->y), op->x);
    return PD_OK;
}

/* The narrow lane, for a dividend from 0 up and a positive divisor, where both roundings agree. */
static pd_status propagate_division(pd_store *s, pd_prop *p)
{
    const pd_operation *const op = (const pd_operation *)p;
    pd_var *const x = op->x, *const y = op->y, *const z = op->z;
    int64_t largest = 0;
    if (!pd_in_narrow_lane(s, op) || pd_min(x) < 0 || pd_min(y) <= 0 || pd_min(z) < 0 ||
        __builtin_mul_overflow(pd_max(z) + 1, pd_max(y), &largest))
        return pd_propagate_function(s, p);

    uint64_t before = 0;
    do {
        if (pd_max(z) * pd_min(y) > pd_max(x))
            PD_TRY(pd_lower_max(s, z, pd_max(x) / pd_min(y)));
        if ((pd_min(z) + 1) * pd_max(y) <= pd_min(x))
            PD_TRY(pd_raise_min(s, z, pd_min(x) / pd_max(y)));
        before = s->narrowings;
        PD_TRY(pd_set_bounds(s, x, pd_min(z) * pd_min(y), (pd_max(z) + 1) * pd_max(y) - 1));
        if (pd_min(z) * pd_max(y) > pd_max(x))
            PD_TRY(pd_lower_max(s, y, pd_max(x) / pd_min(z)));
        if ((pd_max(z) + 1) * pd_min(y) <= pd_min(x))
            PD_TRY(pd_raise_min(s, y, pd_min(x) / (pd_max(z) + 1) + 1));
        PD_TRY(pd_poll(s, 1));
    } while (s->narrowings != before);
    return pd_is_fixed(y) && pd_is_fixed(z) ? PD_ENTAILED : PD_FIXPOINT;
}

static const pd_function flooring;

/* The quotient is no farther from 0 than the dividend, and its multiple is off by a remainder. */
static void add_differences(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    (void)s;
    const pd_operation *const op = (const pd_operation *)p;
    const int x_sign = pd_weak_sign(op->x);
    if (x_sign != 0) {
        pd_add_difference(graph, 1, op->z, -x_sign, op->x, pd_small(0));
        pd_add_difference(graph, -1, op->z, -x_sign, op->x, pd_small(0));
    }
    if (pd_is_fixed(op->y) && pd_is_narrow(op->y)) {
        const int64_t most = pd_most_magnitude(op->y) - 1;
        const int sign = pd_function_of(op) == &flooring ? pd_weak_sign(op->y) : x_sign;
        pd_add_near_multiple(graph, op->x, pd_min(op->y), op->z, sign > 0 ? 0 : -most,
                             sign < 0 ? 0 : most);
    }
}

static const pd_function truncating = {
    {"ptzdiv", PD_TERNARY, propagate_division, .differences = add_differences},
    apply_truncating,
    shrink_truncating,
    .simplify = simplify_division};

static const pd_function flooring = {
    {"pdiv", PD_TERNARY, propagate_division, .differences = add_differences},
    apply_flooring,
    shrink_flooring,
    .simplify = simplify_division};

static pd_status post_truncating(pd_store *s, const pd_arg *args)
{
    return pd_post_division(s, &truncating, args);
}

static pd_status post_flooring(pd_store *s, const pd_arg *args)
{
    return pd_post_division(s, &flooring, args);
}

const pd_primitive pd_quotient_primitives[] = {
    {"ptzdiv", "vvv", post_truncating},
    {"pdiv", "vvv", post_flooring},
    {0},
};
