/* x = factor * y + c, in either lane. Bounds consistent, and outside search the holes of each
 * variable carry over to the other, which they do not in a sum. */
#include "propagators/linear/forms.h"

typedef struct {
    pd_prop base;
    pd_var *x, *y;
    pd_int factor, c;
} scaled;

static inline pd_range in_order(const scaled *p, pd_range range)
{
    return pd_sign(p->factor) > 0 ? range : (pd_range){range.hi, range.lo};
}

static inline pd_range image(pd_store *s, const scaled *p, pd_range ys)
{
    return in_order(p, (pd_range){pd_add(s, pd_mul(s, p->factor, ys.lo), p->c),
                                  pd_add(s, pd_mul(s, p->factor, ys.hi), p->c)});
}

/* It may be empty. */
static inline pd_range preimage(pd_store *s, const scaled *p, pd_range xs)
{
    const pd_range ends = in_order(p, xs);
    return (pd_range){pd_divide(s, pd_sub(s, ends.lo, p->c), p->factor, PD_CEILING),
                      pd_divide(s, pd_sub(s, ends.hi, p->c), p->factor, PD_FLOOR)};
}

static pd_set mapped(pd_store *s, const scaled *p, const pd_var *var,
                     pd_range (*map)(pd_store *, const scaled *, pd_range))
{
    const pd_set domain = pd_domain(s, var);
    pd_set result = {0};
    for (size_t i = 0; i < domain.count; i++) {
        const size_t place = pd_sign(p->factor) > 0 ? i : domain.count - 1 - i;
        const pd_range range = map(s, p, domain.ranges[place]);
        pd_set_append(s, &result, range.lo, range.hi);
    }
    return result;
}

static inline bool has_bounds(const pd_var *x, pd_range range)
{
    return pd_eq(pd_wide_min(x), range.lo) && pd_eq(pd_wide_max(x), range.hi);
}

static pd_status scaled_propagate(pd_store *s, pd_prop *base)
{
    const scaled *const p = (const scaled *)base;
    pd_var *const x = p->x, *const y = p->y;
    if (!s->searching && !(pd_is_interval(x) && pd_is_interval(y))) {
        PD_TRY(pd_restrict(s, y, mapped(s, p, x, preimage)));
        PD_TRY(pd_restrict(s, x, mapped(s, p, y, image)));
        return pd_is_fixed(y) ? PD_ENTAILED : PD_FIXPOINT;
    }
    pd_range xs = image(s, p, pd_bounds(y));
    if (pd_lt(xs.lo, pd_wide_min(x)) || pd_lt(pd_wide_max(x), xs.hi)) {
        const pd_range ys = preimage(s, p, pd_bounds(x));
        PD_TRY(pd_wide_set_bounds(s, y, ys.lo, ys.hi));
        xs = image(s, p, pd_bounds(y));
    }
    PD_TRY(pd_wide_set_bounds(s, x, xs.lo, xs.hi));
    if (pd_is_fixed(y))
        return PD_ENTAILED;
    return has_bounds(x, xs) ? PD_FIXPOINT : PD_OK;
}

static void scaled_differences(pd_store *s, const pd_prop *base, pd_differences *graph)
{
    const scaled *const p = (const scaled *)base;
    pd_term terms[] = {{pd_small(1), p->x}, {pd_neg(p->factor), p->y}};
    pd_linear_differences(s, &(const pd_linear){terms, 2, PD_EQ, p->c}, graph);
}

static const pd_prop_type scaled_type = {.name = "scaled",
                                         .priority = PD_BINARY,
                                         .propagate = scaled_propagate,
                                         .differences = scaled_differences};

pd_status pd_post_scaled(pd_store *s, pd_term unit, pd_term other, pd_int constant)
{
    scaled *const p = PD_NEW_PROP(s, scaled, &scaled_type, 0);
    if (p == NULL)
        return PD_ERROR;
    const bool is_positive = pd_sign(unit.coefficient) > 0;
    *p = (scaled){p->base, unit.var, other.var,
                  pd_keep(s, is_positive ? pd_neg(other.coefficient) : other.coefficient),
                  pd_keep(s, is_positive ? constant : pd_neg(constant))};
    pd_subscribe_all(s, &p->base, (pd_var *const[]){p->x, p->y}, 2, PD_ON_DOMAIN | PD_ON_SHOW);
    return pd_post(s, &p->base);
}
