/* z is x if b is 1, and y if b is 0. Domain consistent, but for the holes of z during search. */
#include "propagators/arithmetic/operation.h"

typedef struct {
    pd_prop base;
    pd_var *b, *x, *y, *z;
} choice;

static bool can_be_equal(pd_store *s, const pd_var *x, const pd_var *z)
{
    if (x->bits != 0)
        return (x->bits & pd_word(z, x->base)) != 0;
    pd_range common = pd_bounds(x);
    if (!pd_meet(&common, pd_wide_min(z), pd_wide_max(z)))
        return false;
    return (pd_is_interval(x) && pd_is_interval(z)) ||
           pd_set_intersection(s, pd_domain(s, x), pd_domain(s, z)).count != 0;
}

static bool are_the_same(const pd_var *x, const pd_var *y)
{
    return x == y || (pd_is_fixed(x) && pd_is_fixed(y) && pd_eq(pd_wide_min(x), pd_wide_min(y)));
}

static pd_status propagate_choice(pd_store *s, pd_prop *p)
{
    const choice *const c = (const choice *)p;
    if (!pd_is_fixed(c->b) && !can_be_equal(s, c->x, c->z))
        PD_TRY(pd_fix(s, c->b, 0));
    if (!pd_is_fixed(c->b) && !can_be_equal(s, c->y, c->z))
        PD_TRY(pd_fix(s, c->b, 1));
    if (pd_is_fixed(c->b) || are_the_same(c->x, c->y))
        return pd_become_equal(s, c->z, 1, pd_min(c->b) == 1 ? c->x : c->y);
    if (s->searching)
        return pd_wide_set_bounds(s, c->z, pd_lesser(pd_wide_min(c->x), pd_wide_min(c->y)),
                                  pd_greater(pd_wide_max(c->x), pd_wide_max(c->y)));
    return pd_restrict(s, c->z, pd_set_union(s, pd_domain(s, c->x), pd_domain(s, c->y)));
}

static const pd_prop_type choice_type = {"pchoose", PD_TERNARY, .propagate = propagate_choice};

static pd_status post_choice(pd_store *s, const pd_arg *args)
{
    PD_TRY(pd_set_bounds(s, args[0].var, 0, 1));
    choice *const c = PD_NEW_PROP(s, choice, &choice_type, 0);
    if (c == NULL)
        return PD_ERROR;
    c->b = args[0].var;
    c->x = args[1].var;
    c->y = args[2].var;
    c->z = args[3].var;
    for (size_t i = 0; i < 4; i++)
        pd_subscribe(s, &c->base, args[i].var, PD_ON_DOMAIN | PD_ON_SHOW);
    return pd_post(s, &c->base);
}

const pd_primitive pd_choice_primitives[] = {
    {"pchoose", "vvvv", post_choice},
    {0},
};
