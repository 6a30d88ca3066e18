/* Shifts. A shift to the right rounds down, and a negative count shifts the other way. */
#include "kernel/binary.h"
#include "propagators/arithmetic/magnitude.h"

static bool apply_left(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    const uint64_t count = (uint64_t)pd_lesser(pd_abs(y), pd_small(PD_LIMIT)).word;
    if (pd_sign(y) <= 0 || pd_is(x, 0))
        *z = pd_shift_right(s, x, count);
    else if (pd_bit_length(x) + count <= max_bits)
        *z = pd_shift_left(s, x, count);
    else
        *z = pd_sign(x) > 0 ? PD_SUP : PD_INF;
    return true;
}

static bool apply_right(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    return apply_left(s, x, pd_neg(y), max_bits, z);
}

/* A product with, or a quotient by, the power of two. */
static bool shrink_shift(pd_store *s, pd_case *c, bool to_the_right)
{
    if (c->z_sign != c->x_sign && (c->z_sign != 0 || !to_the_right))
        return false;
    pd_range scale = {pd_small(1), PD_SUP};
    if (c->x_sign == 0)
        return true;
    if (!pd_shrink_power_of_two(s, &c->y, &scale))
        return false;
    const pd_rounding rounding = c->x_sign < 0 ? PD_CEILING : PD_FLOOR;
    const bool feasible = to_the_right ? pd_shrink_quotient(s, &c->x, &scale, &c->z, rounding)
                                       : pd_shrink_product(s, &c->x, &scale, &c->z);
    return feasible && pd_shrink_power_of_two(s, &c->y, &scale);
}

static bool shrink_left(pd_store *s, pd_case *c)
{
    return shrink_shift(s, c, c->y_sign < 0);
}

static bool shrink_right(pd_store *s, pd_case *c)
{
    return shrink_shift(s, c, c->y_sign > 0);
}

static const pd_function left;

/* The counts, as counts to the left. */
static pd_range left_counts(const pd_operation *op)
{
    return pd_oriented(pd_bounds(op->y), pd_function_of(op) == &left ? 1 : -1);
}

static pd_status become_scaling(pd_store *s, const pd_operation *op)
{
    pd_var *const scale = pd_constant(s, pd_small(INT64_C(1) << pd_most_magnitude(op->y)));
    if (scale == NULL)
        return PD_ERROR;
    const pd_function *const f = pd_sign(left_counts(op).lo) > 0 ? &pd_times : &pd_flooring;
    return pd_entailed_by(pd_post_function(s, f, op->x, scale, op->z));
}

static pd_status simplify_shift(pd_store *s, const pd_operation *op)
{
    if (pd_is_fixed_to(op->y, 0))
        return pd_become_equal(s, op->z, 1, op->x);
    if (op->x != op->z)
        return pd_is_fixed(op->y) && pd_is_within(op->y, pd_highest_bit(PD_LIMIT))
                   ? become_scaling(s, op)
                   : PD_OK;

    /* Only 0 survives a shift to the left, and -1 too a shift to the right. */
    if (!pd_contains(op->y, 0))
        return pd_set_bounds(s, op->x, -(pd_sign(left_counts(op).lo) < 0), 0);
    return pd_contains(op->x, 0) || pd_contains(op->x, -1) ? PD_OK
                                                           : pd_entailed_by(pd_fix(s, op->y, 0));
}

/* A shift to the left moves away from 0, and one to the right towards it. */
static void add_differences(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    (void)s;
    const pd_operation *const op = (const pd_operation *)p;
    const pd_range counts = left_counts(op);
    const int sign = pd_weak_sign(op->x);
    if (sign != 0 && pd_sign(counts.lo) >= 0)
        pd_add_difference(graph, sign, op->x, -sign, op->z, pd_small(0));
    if (sign != 0 && pd_sign(counts.hi) <= 0)
        pd_add_difference(graph, sign, op->z, -sign, op->x, pd_small(0));
}

static const pd_function left = {
    {"pshift_left", PD_TERNARY, pd_propagate_function, .differences = add_differences},
    apply_left,
    shrink_left,
    .simplify = simplify_shift};

static const pd_function right = {
    {"pshift_right", PD_TERNARY, pd_propagate_function, .differences = add_differences},
    apply_right,
    shrink_right,
    .simplify = simplify_shift};

PD_DEFINE_POST(post_left, left, 2)
PD_DEFINE_POST(post_right, right, 2)

const pd_primitive pd_shift_primitives[] = {
    {"pshift_left", "vvv", post_left},
    {"pshift_right", "vvv", post_right},
    {0},
};
