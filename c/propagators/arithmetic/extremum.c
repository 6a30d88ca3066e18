/* The greater and the lesser of two. The lesser is the greater with all signs turned, so each
 * algorithm takes a direction: 1 for max, and -1 for min. */
#include "propagators/arithmetic/magnitude.h"
#include "propagators/linear/linear.h"

static const pd_function maximum;

static int direction_of(const pd_operation *op)
{
    return pd_function_of(op) == &maximum ? 1 : -1;
}

static bool apply_max(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)s, (void)max_bits;
    *z = pd_greater(x, y);
    return true;
}

static bool apply_min(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)s, (void)max_bits;
    *z = pd_lesser(x, y);
    return true;
}

static bool shrink_extremum(pd_case *c, int direction)
{
    pd_range *const upper = c->order > 0 ? &c->x : &c->y;
    pd_range *const lower = c->order > 0 ? &c->y : &c->x;
    return pd_meet(upper, lower->lo, PD_SUP) && pd_meet(lower, PD_INF, upper->hi) &&
           pd_shrink_equal(direction > 0 ? upper : lower, &c->z);
}

static bool shrink_max(pd_store *s, pd_case *c)
{
    (void)s;
    return shrink_extremum(c, 1);
}

static bool shrink_min(pd_store *s, pd_case *c)
{
    (void)s;
    return shrink_extremum(c, -1);
}

/* Whether the result is sure to be x, whatever the other operand y is. */
static inline bool prevails(const pd_var *x, const pd_var *y, const pd_var *z, int direction)
{
    const pd_int y_reach = pd_oriented(pd_bounds(y), direction).hi;
    return pd_le(y_reach, pd_oriented(pd_bounds(x), direction).lo) ||
           pd_lt(y_reach, pd_oriented(pd_bounds(z), direction).lo);
}

static pd_status simplify_extremum(pd_store *s, const pd_operation *op)
{
    const int direction = direction_of(op);
    for (size_t i = 0; i < 2; i++) {
        pd_var *const x = op->vars[i], *const y = op->vars[1 - i];
        if (x == y || prevails(x, y, op->z, direction))
            return pd_become_equal(s, op->z, 1, x);
        if (x == op->z)
            return pd_entailed_by(
                pd_post_binary(s, direction, y, -direction, x, PD_LE, pd_small(0)));
    }
    return PD_OK;
}

/* The small lane */

PD_INLINE pd_status propagate_extremum(pd_store *s, pd_prop *p, int d)
{
    const pd_operation *const op = (const pd_operation *)p;
    if (!pd_in_small_lane(s, op))
        return pd_propagate_function(s, p);
    pd_var *const x = op->x, *const y = op->y, *const z = op->z;
    uint64_t before = 0;
    do {
        PD_TRY(pd_set_least(s, z, d, pd_least(pd_least(x, d) > pd_least(y, d) ? x : y, d)));
        PD_TRY(pd_set_most(s, z, d, pd_most(pd_most(x, d) > pd_most(y, d) ? x : y, d)));
        before = s->narrowings;
        PD_TRY(pd_set_most(s, x, d, pd_most(z, d)));
        PD_TRY(pd_set_most(s, y, d, pd_most(z, d)));
        if (pd_most(x, d) < pd_least(z, d))
            PD_TRY(pd_set_least(s, y, d, pd_least(z, d)));
        if (pd_most(y, d) < pd_least(z, d))
            PD_TRY(pd_set_least(s, x, d, pd_least(z, d)));
    } while (s->narrowings != before);
    const bool reached = pd_least(x, d) == pd_most(z, d) || pd_least(y, d) == pd_most(z, d);
    return reached ? PD_ENTAILED : PD_FIXPOINT;
}

static pd_status propagate_max(pd_store *s, pd_prop *p)
{
    return propagate_extremum(s, p, 1);
}

static pd_status propagate_min(pd_store *s, pd_prop *p)
{
    return propagate_extremum(s, p, -1);
}

static void add_differences(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    (void)s;
    const pd_operation *const op = (const pd_operation *)p;
    const int direction = direction_of(op);
    pd_add_alternatives(graph, direction, op->z, 1, op->x, 1, op->y);
    for (size_t i = 0; i < 2; i++) {
        pd_add_difference(graph, direction, op->vars[i], -direction, op->z, pd_small(0));
        if (prevails(op->vars[i], op->vars[1 - i], op->z, direction))
            pd_add_difference(graph, direction, op->z, -direction, op->vars[i], pd_small(0));
    }
}

static const pd_function maximum = {
    {"pmax", PD_TERNARY, propagate_max, .differences = add_differences},
    apply_max,
    shrink_max,
    .simplify = simplify_extremum,
    .splits_by_order = true};

static const pd_function minimum = {
    {"pmin", PD_TERNARY, propagate_min, .differences = add_differences},
    apply_min,
    shrink_min,
    .simplify = simplify_extremum,
    .splits_by_order = true};

PD_DEFINE_POST(post_max, maximum, 2)
PD_DEFINE_POST(post_min, minimum, 2)

const pd_primitive pd_extremum_primitives[] = {
    {"pmax", "vvv", post_max},
    {"pmin", "vvv", post_min},
    {0},
};
