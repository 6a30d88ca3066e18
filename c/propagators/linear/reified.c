/* Linear constraints under a control. While the control is open, they wait until the domains
 * decide the relation: exactly for a difference, and else by bounds. */
#include "propagators/linear/forms.h"

/* x against y + c. */
typedef struct {
    pd_prop base;
    pd_control control;
    pd_var *x, *y;
    int64_t c;
} comparison;

static pd_status become_plain(pd_store *s, const comparison *p, pd_relation relation)
{
    pd_term terms[] = {{pd_small(1), p->x}, {pd_small(-1), p->y}};
    PD_TRY(pd_post_controlled(s, (pd_linear){terms, 2, relation, pd_small(p->c)}, p->control));
    return PD_ENTAILED;
}

/* In search an equality is enforced in place, which is cheaper than posting another. */
static pd_status equals_propagate(pd_store *s, pd_prop *base)
{
    const comparison *const p = (const comparison *)base;
    if (pd_is_fixed(p->control.var) && !s->searching)
        return become_plain(s, p, PD_EQ);
    if (!pd_may_be_equal(s, p->x, p->y, pd_small(p->c)))
        return pd_conclude(s, &p->control, false);
    if (pd_is_fixed(p->x) && pd_is_fixed(p->y))
        return pd_conclude(s, &p->control, true);
    if (!pd_is_fixed(p->control.var))
        return PD_FIXPOINT;
    if (pd_is_imposed(&p->control))
        return pd_equalise(s, p->x, p->y, p->c);
    if (!pd_is_forbidden(&p->control))
        return PD_ENTAILED;
    if (!pd_is_fixed(p->x) && !pd_is_fixed(p->y))
        return PD_FIXPOINT;
    PD_TRY(pd_is_fixed(p->x) ? pd_remove(s, p->y, pd_min(p->x) - p->c)
                             : pd_remove(s, p->x, pd_min(p->y) + p->c));
    return PD_ENTAILED;
}

/* The plain precedence wakes on half of the events, so it is worth posting even in search. */
static pd_status precedes_propagate(pd_store *s, pd_prop *base)
{
    const comparison *const p = (const comparison *)base;
    const bool holds = pd_max(p->x) <= pd_min(p->y) + p->c;
    if (holds || pd_min(p->x) > pd_max(p->y) + p->c)
        return pd_conclude(s, &p->control, holds);
    if (!pd_is_fixed(p->control.var))
        return PD_FIXPOINT;
    if (pd_is_imposed(&p->control))
        PD_TRY(pd_post_precedence(s, p->x, p->y, p->c));
    else if (pd_is_forbidden(&p->control))
        PD_TRY(pd_post_precedence(s, p->y, p->x, -p->c - 1));
    return PD_ENTAILED;
}

static void equals_differences(pd_store *s, const pd_prop *base, pd_differences *graph)
{
    (void)s;
    const comparison *const p = (const comparison *)base;
    if (pd_is_fixed(p->control.var) && pd_is_imposed(&p->control)) {
        pd_add_difference(graph, 1, p->x, -1, p->y, pd_small(p->c));
        pd_add_difference(graph, -1, p->x, 1, p->y, pd_small(-p->c));
    }
}

static const pd_prop_type equals_type = {.name = "equals_iff",
                                         .priority = PD_TERNARY,
                                         .propagate = equals_propagate,
                                         .differences = equals_differences};
static const pd_prop_type precedes_type = {
    .name = "precedence_iff", .priority = PD_TERNARY, .propagate = precedes_propagate};

pd_status pd_post_reified_binary(pd_store *s, pd_var *x, pd_relation relation, pd_var *y, int64_t c,
                                 const pd_control *control)
{
    const bool is_equality = relation == PD_EQ;
    comparison *const p =
        PD_NEW_PROP(s, comparison, is_equality ? &equals_type : &precedes_type, 0);
    if (p == NULL)
        return PD_ERROR;
    *p = (comparison){p->base, *control, x, y, c};
    pd_subscribe_all(s, &p->base, (pd_var *const[]){x, y}, 2,
                     is_equality ? PD_ON_DOMAIN : PD_ON_BOUNDS);
    pd_subscribe(s, &p->base, control->var, PD_ON_FIX);
    return pd_post(s, &p->base);
}

typedef struct {
    pd_prop base;
    pd_control control;
    pd_relation relation;
    pd_open_terms sum;
    pd_term terms[];
} reified_sum;

static pd_status reified_sum_propagate(pd_store *s, pd_prop *base)
{
    reified_sum *const p = (reified_sum *)base;
    const size_t were_open = p->sum.open;
    const pd_extent extent = pd_drop_fixed_terms(s, &p->sum);
    const int64_t c = p->sum.constant;
    if (extent.min > c || (p->relation == PD_EQ && extent.max < c))
        return pd_conclude(s, &p->control, false);
    if (extent.max <= c && (p->relation == PD_LE || p->sum.open == 0))
        return pd_conclude(s, &p->control, true);
    const bool may_see_holes =
        p->relation == PD_EQ && p->sum.open < were_open && p->sum.open <= (s->searching ? 1U : 2U);
    if (pd_is_fixed(p->control.var) || may_see_holes)
        return pd_repost_linear(s, pd_linear_of(&p->sum, p->relation), &p->control);
    return PD_FIXPOINT;
}

static const pd_prop_type reified_sum_type = {
    .name = "sum_iff", .priority = PD_LINEAR, .propagate = reified_sum_propagate};

pd_status pd_post_reified_sum(pd_store *s, const pd_linear *linear, const pd_control *control)
{
    reified_sum *const p =
        PD_NEW_PROP(s, reified_sum, &reified_sum_type, linear->count * sizeof(pd_term));
    if (p == NULL)
        return PD_ERROR;
    p->control = *control;
    p->relation = linear->relation;
    p->sum = pd_keep_terms(p->terms, linear);
    for (size_t i = 0; i < linear->count; i++)
        pd_subscribe(s, &p->base, p->terms[i].var, PD_ON_BOUNDS);
    pd_subscribe(s, &p->base, control->var, PD_ON_FIX);
    return pd_post(s, &p->base);
}
