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

/* The small lane, for a divisor of one sign. That sign goes to the dividend, and each step is made
 * for side 1 and then, with the dividend and the quotient negated, for side -1. */

typedef struct {
    pd_var *x, *y, *z;
    int y_sign;
    bool floors;
} division;

/* The least dividend with this quotient is (quotient - up) * divisor + up. */
static inline int64_t rounds_up(division d, int side, int64_t quotient)
{
    return d.floors ? side < 0 : quotient <= 0;
}

/* A division is made only when it will prune. */
static inline pd_status raise_quotient(pd_store *s, division d, int side)
{
    const int64_t dividend = pd_least(d.x, side * d.y_sign);
    const int64_t divisor = dividend >= 0 ? pd_most(d.y, d.y_sign) : pd_least(d.y, d.y_sign);
    const int64_t next = pd_least(d.z, side) + 1, up = rounds_up(d, side, next);
    if (dividend < (next - up) * divisor + up)
        return PD_OK;
    return pd_set_least(s, d.z, side,
                        d.floors ? side * pd_floor_div(side * dividend, divisor)
                                 : dividend / divisor);
}

/* dividend >= factor * divisor + up, for the least quotient. */
static inline pd_status narrow_operands(pd_store *s, division d, int side)
{
    const int64_t up = rounds_up(d, side, pd_least(d.z, side));
    const int64_t factor = pd_least(d.z, side) - up;
    const int64_t near = pd_least(d.y, d.y_sign), far = pd_most(d.y, d.y_sign);
    PD_TRY(pd_set_least(s, d.x, side * d.y_sign, factor * (factor > 0 ? near : far) + up));
    const int64_t room = pd_most(d.x, side * d.y_sign) - up;
    if (factor == 0 || factor * (factor > 0 ? far : near) <= room)
        return PD_OK;
    return factor > 0 ? pd_set_most(s, d.y, d.y_sign, room / factor)
                      : pd_set_least(s, d.y, d.y_sign, pd_ceil_div(room, factor));
}

PD_INLINE pd_status narrow_division(pd_store *s, division d)
{
    for (;;) {
        PD_TRY(raise_quotient(s, d, 1));
        PD_TRY(raise_quotient(s, d, -1));
        const bool is_decided = pd_is_fixed(d.y) && pd_is_fixed(d.z);
        const uint64_t before = s->narrowings;
        PD_TRY(narrow_operands(s, d, 1));
        PD_TRY(narrow_operands(s, d, -1));
        if (is_decided || s->narrowings == before)
            return is_decided ? PD_ENTAILED : PD_FIXPOINT;
        PD_TRY(pd_poll(s, 1));
    }
}

static pd_status propagate_division(pd_store *s, pd_prop *p)
{
    const pd_operation *const op = (const pd_operation *)p;
    pd_var *const x = op->x, *const y = op->y, *const z = op->z;
    int64_t largest = 0;
    if (!pd_in_small_lane(s, op) || pd_weak_sign(y) == 0 ||
        __builtin_mul_overflow(pd_most_magnitude(z) + 1, pd_most_magnitude(y), &largest) ||
        !pd_fits(largest))
        return pd_propagate_function(s, p);
    const bool floors = pd_function_of(op) == &pd_flooring;
    if (pd_min(y) > 0 && (floors || pd_min(x) >= 0)) /* the usual case gets code of its own */
        return narrow_division(s, (division){x, y, z, 1, true});
    return narrow_division(s, (division){x, y, z, pd_weak_sign(y), floors});
}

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
    if (pd_is_fixed(op->y) && pd_has_small_bounds(op->y)) {
        const int64_t most = pd_most_magnitude(op->y) - 1;
        const int sign = pd_function_of(op) == &pd_flooring ? pd_weak_sign(op->y) : x_sign;
        pd_add_near_multiple(graph, op->x, pd_min(op->y), op->z, sign > 0 ? 0 : -most,
                             sign < 0 ? 0 : most);
    }
}

static const pd_function truncating = {
    {"ptzdiv", PD_TERNARY, propagate_division, .differences = add_differences},
    apply_truncating,
    shrink_truncating,
    .simplify = simplify_division};

const pd_function pd_flooring = {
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
    return pd_post_division(s, &pd_flooring, args);
}

const pd_primitive pd_quotient_primitives[] = {
    {"ptzdiv", "vvv", post_truncating},
    {"pdiv", "vvv", post_flooring},
    {0},
};
