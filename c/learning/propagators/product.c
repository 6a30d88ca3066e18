/* x * y = z on bounds, where none is negative. */
#include "learning/propagators/propagators.h"

typedef struct {
    lcg_propagator base;
    lcg_view factors[2], z;
} product;

/* A product beyond all domains is cut short. */
static int64_t times(int64_t a, int64_t b)
{
    int64_t result = 0;
    return __builtin_mul_overflow(a, b, &result) || result > PD_LIMIT ? PD_LIMIT : result;
}

static bool prune_product(lcg_solver *l, const product *p)
{
    const lcg_view x = p->factors[0], y = p->factors[1];
    const lcg_literal low = lcg_at_least(p->z, times(lcg_min(l, x), lcg_min(l, y)));
    if (!lcg_is_true(l, low)) {
        lcg_because_min(l, x);
        lcg_because_min(l, y);
        if (!lcg_conclude(l, &p->base, low))
            return false;
    }
    const lcg_literal high = lcg_at_most(p->z, times(lcg_max(l, x), lcg_max(l, y)));
    if (lcg_is_true(l, high))
        return true;
    if (lcg_max(l, y) != 0)
        lcg_because_max(l, x);
    if (lcg_max(l, x) != 0 || lcg_max(l, y) == 0)
        lcg_because_max(l, y);
    return lcg_conclude(l, &p->base, high);
}

/* The bound of z is the weakest that gives the new one of x. */
static bool prune_factor(lcg_solver *l, const product *p, lcg_view x, lcg_view y)
{
    const int64_t y_min = lcg_min(l, y), y_max = lcg_max(l, y);
    if (y_max > 0 && times(lcg_min(l, x), y_max) < lcg_min(l, p->z)) {
        const int64_t min = pd_ceil_div(lcg_min(l, p->z), y_max);
        if (min > 1)
            lcg_because(l, lcg_at_most(y, y_max));
        lcg_because(l, lcg_at_least(p->z, (min - 1) * y_max + 1));
        if (!lcg_conclude(l, &p->base, lcg_at_least(x, min)))
            return false;
    }
    if (times(lcg_max(l, x), y_min) <= lcg_max(l, p->z))
        return true;
    const int64_t max = lcg_max(l, p->z) / y_min;
    lcg_because(l, lcg_at_least(y, y_min));
    lcg_because(l, lcg_at_most(p->z, (max + 1) * y_min - 1));
    return lcg_conclude(l, &p->base, lcg_at_most(x, max));
}

static bool propagate(lcg_solver *l, lcg_propagator *base)
{
    const product *const p = (const product *)base;
    l->statistics.ticks += 8;
    return prune_product(l, p) && prune_factor(l, p, p->factors[0], p->factors[1]) &&
           prune_factor(l, p, p->factors[1], p->factors[0]);
}

static bool holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    (void)l;
    const product *const p = (const product *)base;
    return times(lcg_value_in(values, p->factors[0]), lcg_value_in(values, p->factors[1])) ==
           lcg_value_in(values, p->z);
}

static const lcg_propagator_type type = {
    .name = "product", .priority = LCG_CHEAP, .propagate = propagate, .holds = holds};

void lcg_add_product(lcg_solver *l, lcg_view x, lcg_view y, lcg_view z)
{
    product *const p = LCG_NEW_PROPAGATOR(l, product, &type, 0);
    p->factors[0] = x;
    p->factors[1] = y;
    p->z = z;
    lcg_wake_on_bounds(l, &p->base, x);
    lcg_wake_on_bounds(l, &p->base, y);
    lcg_wake_on_bounds(l, &p->base, z);
}
