/* x <= y + c in the small lane. Domain consistent. As a sum it takes 21% more instructions on
 * `jobshop`, under the engine `prop`. */
#include "propagators/linear/forms.h"
#include "propagators/linear/links.h"

typedef struct {
    pd_prop base;
    pd_var *x, *y;
    int64_t c;
} precedence;

/* Idempotent: it never moves the bounds that it prunes from. */
static inline pd_status prune(pd_store *s, pd_var *x, pd_var *y, int64_t c)
{
    PD_TRY(pd_set_max(s, x, pd_max(y) + c));
    PD_TRY(pd_set_min(s, y, pd_min(x) - c));
    return pd_max(x) <= pd_min(y) + c ? PD_ENTAILED : PD_FIXPOINT;
}

static pd_status precedence_propagate(pd_store *s, pd_prop *base)
{
    const precedence *const p = (const precedence *)base;
    return prune(s, p->x, p->y, p->c);
}

static void precedence_differences(pd_store *s, const pd_prop *base, pd_differences *graph)
{
    (void)s;
    const precedence *const p = (const precedence *)base;
    pd_add_difference(graph, 1, p->x, -1, p->y, pd_small(p->c));
}

static const pd_prop_type precedence_type = {.name = "precedence",
                                             .priority = PD_BINARY,
                                             .propagate = precedence_propagate,
                                             .differences = precedence_differences};

static const pd_prop_type successors_type, predecessors_type;

/* Fused, x has a link to each y with x <= y + offset, and y has one back. Separate
 * propagators take 19% more instructions on `jobshop`. */
static pd_status successors_propagate(pd_store *s, pd_prop *base)
{
    const pd_links *const list = (const pd_links *)base;
    const int64_t min = pd_min(list->x);
    pd_spend_on_links(s, list);
    PD_EACH_LINK(link, list)
        PD_TRY_LINK(link, &predecessors_type, pd_set_min(s, link->var, min - link->offset));
    return PD_FIXPOINT;
}

static pd_status predecessors_propagate(pd_store *s, pd_prop *base)
{
    const pd_links *const list = (const pd_links *)base;
    const int64_t max = pd_max(list->x);
    pd_spend_on_links(s, list);
    PD_EACH_LINK(link, list)
        PD_TRY_LINK(link, &successors_type, pd_set_max(s, link->var, max + link->offset));
    return PD_FIXPOINT;
}

static void successors_differences(pd_store *s, const pd_prop *base, pd_differences *graph)
{
    (void)s;
    const pd_links *const list = (const pd_links *)base;
    PD_EACH_LINK(link, list)
        pd_add_difference(graph, 1, list->x, -1, link->var, pd_small(link->offset));
}

static size_t count_links(const pd_prop *base, bool count_entailed)
{
    const pd_links *const list = (const pd_links *)base;
    const bool is_first = base->type->propagate == successors_propagate;
    size_t count = 0;
    PD_EACH_LINK(link, list)
        count += count_entailed || pd_max(is_first ? list->x : link->var) >
                                       pd_min(is_first ? link->var : list->x) + link->offset;
    return count;
}

static const pd_prop_type successors_type = {.name = "successors",
                                             .priority = PD_UNARY,
                                             .propagate = successors_propagate,
                                             .differences = successors_differences,
                                             .multiplicity = count_links};

static const pd_prop_type predecessors_type = {.name = "predecessors",
                                               .priority = PD_UNARY,
                                               .propagate = predecessors_propagate,
                                               .multiplicity = count_links};

static pd_status fuse(pd_store *s, pd_var *x, pd_var *y, int64_t c)
{
    const pd_status status = prune(s, x, y, c);
    if (status != PD_FIXPOINT)
        return status == PD_ENTAILED ? PD_OK : status;
    PD_TRY(pd_add_link(s, pd_links_for(s, x, &successors_type, PD_ON_MIN), (pd_link){y, {c}}));
    return pd_add_link(s, pd_links_for(s, y, &predecessors_type, PD_ON_MAX), (pd_link){x, {c}});
}

pd_status pd_post_precedence(pd_store *s, pd_var *x, pd_var *y, int64_t c)
{
    if (pd_may_fuse(s))
        return fuse(s, x, y, c);
    if (pd_max(x) <= pd_min(y) + c)
        return PD_OK;
    precedence *const p = PD_NEW_PROP(s, precedence, &precedence_type, 0);
    if (p == NULL)
        return PD_ERROR;
    *p = (precedence){p->base, x, y, c};
    pd_subscribe(s, &p->base, x, PD_ON_MIN);
    pd_subscribe(s, &p->base, y, PD_ON_MAX);
    return pd_post(s, &p->base);
}
