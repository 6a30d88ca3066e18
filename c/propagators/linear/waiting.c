/* Linear constraints in the small lane that wait until the bounds decide them: under a control, or
 * disequations. */
#include "propagators/linear/forms.h"

/* x <= y + c under a control. As a sum it takes 20% more instructions on `jobshop`. */
typedef struct {
    pd_prop base;
    pd_control control;
    pd_var *x, *y;
    int64_t c;
} precedence;

/* The plain precedence wakes on half of the events, so it is worth posting even in search. */
static pd_status precedence_propagate(pd_store *s, pd_prop *base)
{
    const precedence *const p = (const precedence *)base;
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

static const pd_prop_type precedence_type = {
    .name = "precedence_iff", .priority = PD_TERNARY, .propagate = precedence_propagate};

pd_status pd_post_reified_precedence(pd_store *s, pd_var *x, pd_var *y, int64_t c,
                                     const pd_control *control)
{
    precedence *const p = PD_NEW_PROP(s, precedence, &precedence_type, 0);
    if (p == NULL)
        return PD_ERROR;
    *p = (precedence){p->base, *control, x, y, c};
    pd_subscribe_all(s, &p->base, (pd_var *const[]){x, y}, 2, PD_ON_BOUNDS);
    pd_subscribe(s, &p->base, control->var, PD_ON_FIX);
    return pd_post(s, &p->base);
}

/* The wide lane takes 2.1 times the instructions on `depots`, and 1.7 times on `costas`. */
typedef struct {
    pd_prop base;
    pd_control control; /* unused for PD_NE */
    pd_relation relation;
    pd_open_terms sum;
    pd_term terms[];
} waiting_sum;

static pd_status keep_unequal(pd_store *s, const pd_open_terms *sum, pd_extent extent)
{
    if (sum->constant < extent.min || sum->constant > extent.max)
        return PD_ENTAILED;
    if (sum->open != 1)
        return sum->open == 0 ? PD_FAILED : PD_FIXPOINT;
    const int64_t a = sum->terms[0].coefficient.word;
    if (sum->constant % a == 0)
        PD_TRY(pd_remove(s, sum->terms[0].var, sum->constant / a));
    return PD_ENTAILED;
}

static pd_status waiting_sum_propagate(pd_store *s, pd_prop *base)
{
    waiting_sum *const p = (waiting_sum *)base;
    const size_t were_open = p->sum.open;
    const pd_extent extent = pd_drop_fixed_terms(s, &p->sum);
    if (p->relation == PD_NE)
        return keep_unequal(s, &p->sum, extent);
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

static const pd_prop_type waiting_sum_type = {
    .name = "waiting_sum", .priority = PD_LINEAR, .propagate = waiting_sum_propagate};

/* The same for two terms that must differ, as engines rank and draw it. */
static const pd_prop_type disequality_type = {
    .name = "disequality", .priority = PD_BINARY, .propagate = waiting_sum_propagate};

pd_status pd_post_waiting_sum(pd_store *s, const pd_linear *linear, const pd_control *control)
{
    const pd_prop_type *const type =
        control == NULL && linear->count == 2 ? &disequality_type : &waiting_sum_type;
    waiting_sum *const p = PD_NEW_PROP(s, waiting_sum, type, linear->count * sizeof(pd_term));
    if (p == NULL)
        return PD_ERROR;
    p->relation = linear->relation;
    p->sum = pd_keep_terms(p->terms, linear);
    for (size_t i = 0; i < linear->count; i++)
        pd_subscribe(s, &p->base, p->terms[i].var, control == NULL ? PD_ON_FIX : PD_ON_BOUNDS);
    if (control != NULL) {
        p->control = *control;
        pd_subscribe(s, &p->base, control->var, PD_ON_FIX);
    }
    return pd_post(s, &p->base);
}
