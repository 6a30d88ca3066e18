/* The absolute value, the square and the sign. */
#include "propagators/arithmetic/magnitude.h"

#include "kernel/powers.h"

/* Moves the bounds of a small variable onto magnitudes in least..most. */
static inline pd_status set_magnitude(pd_store *s, pd_var *x, int64_t least, int64_t most)
{
    PD_TRY(pd_set_bounds(s, x, -most, most));
    if (pd_min(x) > -least)
        return pd_set_min(s, x, least);
    return pd_max(x) < least ? pd_set_max(s, x, -least) : PD_OK;
}

/* Ends a run in the small lane. A fixed result may leave two values, which bounds cannot say. */
static inline pd_status conclude(pd_store *s, pd_prop *p)
{
    const pd_operation *const op = (const pd_operation *)p;
    if (pd_is_fixed(op->x))
        return PD_ENTAILED;
    return pd_is_fixed(op->z) ? pd_propagate_function(s, p) : PD_FIXPOINT;
}

/* z >= x and z >= -x. */
static void add_lower_bounds(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    (void)s;
    const pd_operation *const op = (const pd_operation *)p;
    pd_add_difference(graph, 1, op->x, -1, op->z, pd_small(0));
    pd_add_difference(graph, -1, op->x, -1, op->z, pd_small(0));
}

/* The absolute value */

static bool apply_abs(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)s, (void)y, (void)max_bits;
    *z = pd_abs(x);
    return true;
}

static bool shrink_abs(pd_store *s, pd_case *c)
{
    (void)s;
    return c->z_sign >= 0 && pd_shrink_equal(&c->x, &c->z);
}

static pd_status simplify_abs(pd_store *s, const pd_operation *op)
{
    const int sign = pd_weak_sign(op->x);
    return sign == 0 ? PD_OK : pd_become_equal(s, op->z, sign, op->x);
}

static pd_status propagate_abs(pd_store *s, pd_prop *p)
{
    const pd_operation *const op = (const pd_operation *)p;
    if (!pd_in_small_lane(s, op))
        return pd_propagate_function(s, p);
    pd_var *const x = op->x, *const z = op->z;
    uint64_t before = 0;
    do {
        PD_TRY(pd_set_bounds(s, z, pd_least_magnitude(x), pd_most_magnitude(x)));
        before = s->narrowings;
        PD_TRY(set_magnitude(s, x, pd_min(z), pd_max(z)));
    } while (s->narrowings != before);
    return conclude(s, p);
}

static void add_abs_differences(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    const pd_operation *const op = (const pd_operation *)p;
    add_lower_bounds(s, p, graph);
    const int sign = pd_weak_sign(op->x);
    if (sign != 0)
        pd_add_difference(graph, 1, op->z, -sign, op->x, pd_small(0));
    else
        pd_add_alternatives(graph, 1, op->z, 1, op->x, -1, op->x);
}

static const pd_function absolute = {
    {"pabs", PD_BINARY, propagate_abs, .differences = add_abs_differences},
    apply_abs,
    shrink_abs,
    .simplify = simplify_abs};

/* The square */

static bool apply_square(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    *z = pd_limited_product(s, x, y, max_bits);
    return true;
}

static bool shrink_square(pd_store *s, pd_case *c)
{
    pd_range two = {pd_small(2), pd_small(2)};
    return c->z_sign == c->x_sign * c->x_sign &&
           (c->z_sign == 0 || pd_shrink_power(s, &c->x, &two, &c->z));
}

static pd_status simplify_square(pd_store *s, const pd_operation *op)
{
    if (op->z == op->x)
        return pd_entailed_by(pd_set_bounds(s, op->x, 0, 1));
    return PD_OK;
}

static pd_status propagate_square(pd_store *s, pd_prop *p)
{
    const pd_operation *const op = (const pd_operation *)p;
    pd_var *const x = op->x, *const z = op->z;
    if (!pd_in_small_lane(s, op) || !pd_is_within(x, INT32_MAX))
        return pd_propagate_function(s, p);
    for (;;) {
        int64_t least = pd_least_magnitude(x), most = pd_most_magnitude(x);
        if (pd_max(z) < most * most) {
            if (pd_max(z) < 0)
                return PD_FAILED;
            most = pd_floor_sqrt(pd_max(z));
        }
        if (pd_min(z) > least * least)
            least = pd_floor_sqrt(pd_min(z) - 1) + 1;
        PD_TRY(set_magnitude(s, x, least, most));
        if (pd_weak_sign(x) != 0)
            least = pd_least_magnitude(x);
        most = pd_most_magnitude(x);
        PD_TRY(pd_set_bounds(s, z, least * least, most * most));
        if (pd_min(z) == least * least && pd_max(z) == most * most)
            return conclude(s, p);
    }
}

const pd_function pd_square = {
    {"psquare", PD_BINARY, propagate_square, .differences = add_lower_bounds},
    apply_square,
    shrink_square,
    .simplify = simplify_square};

/* The sign */

static bool apply_sign(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)s, (void)y, (void)max_bits;
    *z = pd_small(pd_sign(x));
    return true;
}

static bool shrink_sign(pd_store *s, pd_case *c)
{
    (void)s;
    return c->z_sign == c->x_sign && pd_meet(&c->z, PD_INF, pd_small(1));
}

static const pd_function sign = {
    {"psign", PD_BINARY, .propagate = pd_propagate_function}, apply_sign, .shrink = shrink_sign};

PD_DEFINE_POST(post_abs, absolute, 1)
PD_DEFINE_POST(post_square, pd_square, 1)
PD_DEFINE_POST(post_sign, sign, 1)

const pd_primitive pd_magnitude_primitives[] = {
    {"pabs", "vv", post_abs},
    {"psquare", "vv", post_square},
    {"psign", "vv", post_sign},
    {0},
};
